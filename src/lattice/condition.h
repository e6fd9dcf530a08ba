/* Linear conditions c V = 0 on a row c of polynomials, modulo a polynomial. */
#ifndef OMF_LATTICE_CONDITION_H
#define OMF_LATTICE_CONDITION_H

#include "lattice/row.h"

/* With a root: V is a matrix of series in x - root, and the modulus is (x - root)^digits.
 * Without: V is one column of polynomials in x, and the modulus is given. */
typedef struct {
    pmatrix values; /* V, with the plain offsets */
    ulong *root;
    slong digits;
    fpoly modulus;
    ulong *base; /* unless NULL: there is one digit, and V is left out, being the powers of this */
} condition;

/* All zeros is the empty list. */
typedef struct {
    condition *items;
    slong count;
} conditions;

void conditions_clear(conditions *list);
/* The least common multiple of start and the moduli, if its degree is at most the bound. */
bool conditions_modulus(fpoly *start, const conditions *list, slong bound, const ffield *F);

/* V = M V for a square M, where V is of the same kind as the condition's values. */
void condition_apply(pmatrix *V, const pmatrix *M, const condition *c, const ffield *F,
                     omf_context *ctx);
/* The same where column j of V holds values at point j. */
void pmatrix_apply_at_points(pmatrix *V, const pmatrix *M, const ulong *points, const ffield *F);
/* Initialises M(root + x) modulo x^order. */
void pmatrix_translate(pmatrix *moved, const pmatrix *M, const ulong *root, slong order,
                       const ffield *F);

#endif
