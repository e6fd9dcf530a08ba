/* Dense matrices over a finite field, stored by rows. */
#ifndef OMF_POLY_MATRIX_H
#define OMF_POLY_MATRIX_H

#include "gf/field.h"

typedef struct {
    ulong *entries;
    slong rows, columns;
} fmatrix;

/* The zero matrix. */
void fmatrix_init(fmatrix *A, slong rows, slong columns, const ffield *F);
void fmatrix_clear(fmatrix *A);

static inline ulong *fmatrix_at(const fmatrix *A, slong i, slong j, const ffield *F)
{
    return FF_AT(A->entries, i * A->columns + j, F);
}

/* Reduced row echelon form in place. Returns the rank, or -1 when cancelled. pivots is NULL or
 * receives the pivot column of each nonzero row. ctx may be NULL. */
slong fmatrix_rref(fmatrix *A, slong *pivots, const ffield *F, omf_context *ctx);
/* The rank; A is destroyed. Quick on tiny matrices. */
slong fmatrix_rank(fmatrix *A, const ffield *F);
/* Initialises N with rows that are a basis of {v : A v = 0}; A is left in reduced echelon form. */
bool fmatrix_kernel(fmatrix *N, fmatrix *A, const ffield *F, omf_context *ctx);

#endif
