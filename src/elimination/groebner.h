/* Groebner bases of homogeneous ideals, and what their leading monomials tell. */
#ifndef OMF_ELIMINATION_GROEBNER_H
#define OMF_ELIMINATION_GROEBNER_H

#include "elimination/monomials.h"
#include "poly/mvpoly.h"

/* All zeros is the zero ideal. */
typedef struct {
    mvpoly *items;
    slong count;
    monomial_table leads; /* of a Groebner basis: that of each item */
} mvideal;

void mvideal_clear(mvideal *I);

/* Two blocks of variables, each in the degree reverse lexicographic order. Among monomials of one
 * degree, the first block decides before the second. */
typedef struct {
    mvring ring;
    slong *sequence; /* the variables from the greatest to the least */
    slong split;     /* the length of the first block, which may be 0 */
} monomial_order;

/* The reduced basis of homogeneous generators, in which the leading terms are monic; r may be I.
 * The terms are not in the order of mvpoly_normalise: the leading one comes first. */
bool groebner_basis(mvideal *r, const mvideal *I, const monomial_order *order, omf_context *ctx);

/* Of the affine cone; its dimension is -1 if it is empty. */
typedef struct {
    slong dimension;
    double degree;
} cone_size;

cone_size monomial_cone(const monomial_table *generators, omf_context *ctx);
/* That of a basis and some more forms. Only their pairs are reduced, and forms in the least
 * variables have few. */
cone_size groebner_section(const mvideal *basis, const mvideal *forms, const monomial_order *order,
                           omf_context *ctx);

#endif
