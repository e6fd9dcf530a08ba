/* Power series f at which a space of polynomials in Z takes few values, found a term at a time.
 *
 * Let V be a space of polynomials of degree at most l over F_q[[t]], and let the Q(f) with Q in V
 * span at most b dimensions, where dim V > (l + 1) b. Given m terms of f, put Z = f_m + t^m Z' and
 * sort V by order in t. Each order at which some leading form in Z' is not zero at the next term c
 * of f is the order of a Q(f), so it is a vote against c, and more than b votes rule c out. Values
 * at l + 1 points determine a form, so at most l terms c are left.
 *
 * For l = 1 this is the majority voting of Feng and Rao, and for one polynomial and b = 0 it is
 * the root finding of Roth and Ruckenstein. */
#ifndef OMF_CODE_VOTING_H
#define OMF_CODE_VOTING_H

#include "lattice/row.h"

/* V has the basis s^k Q_i with k < counts[i], and is known modulo t^terms. */
typedef struct {
    const fpoly *coefficients; /* list + 1 for each Q_i */
    const slong *counts;
    slong rank, list, terms, bound;
    const fpoly *unit; /* s = t^e unit */
    slong e;
    const ffield *F;
} electorate;

/* Initialises a matrix of combinations of the Q_i over F_q[s] that lie in V and are not zero. For
 * each f within the bound, one of them vanishes at f modulo t^terms. */
bool vote(pmatrix *winners, const electorate *V, omf_context *ctx);

typedef struct {
    fpoly *items;
    slong count;
} series_list;

/* Appends at most `list` series modulo t^terms, among which are the roots of the polynomial with
 * these coefficients. They are known modulo t^precision, which exceeds the order of the leading
 * one by more than terms - 1 times the degree. */
bool series_roots(series_list *roots, const fpoly *coefficients, slong list, slong precision,
                  slong terms, const ffield *F, omf_context *ctx);

#endif
