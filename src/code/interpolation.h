/* Polynomials in Z with functions as coefficients that pass through the entries of a word. They
 * form a module over F_q[x], of which lattice/ finds a reduced basis. */
#ifndef OMF_CODE_INTERPOLATION_H
#define OMF_CODE_INTERPOLATION_H

#include "code/sections.h"
#include "code/words.h"
#include "gf/packed.h"

/* The columns are the generators of the coefficients of Z^0, Z^1, ... in turn. A row has as many
 * multiples x^k within the bounds on all coefficients as its count, which is continued below 0. */
typedef struct {
    pmatrix rows;
    slong *counts, *column_counts;
} reduced_module;

typedef struct {
    const sections *const *coefficients; /* of Z^0, ..., Z^list */
    slong list, multiplicity;
    const place_list *points;
    slong chosen, order;       /* all coefficients vanish to this order more at the chosen point */
    const ff_packing *packing; /* may be NULL */
} interpolation;

void reduced_module_clear(reduced_module *M);
/* Those with a zero of the multiplicity at each point and entry that is not erased. */
bool interpolate_word(reduced_module *M, const interpolation *I, word received, omf_context *ctx);
/* The f + c Z that vanish modulo t^terms at S's chosen point P, where Z is the series with these
 * digits, f is a function of S, and c is a constant. */
bool interpolate_series(reduced_module *M, const sections *S, const omf_place *P,
                        const ulong *digits, slong terms, const ff_packing *K, omf_context *ctx);
/* Where the last column is a constant c: -f/c for a row with c not 0, as a row of the other
 * columns. False if there is none. */
bool solved_function(prow *f, const reduced_module *M, const ffield *F);

#endif
