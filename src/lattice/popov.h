/* Weak Popov form: the rows' last coefficients lie in different columns. Such rows are reduced for
 * the shift that their offsets stand for. */
#ifndef OMF_LATTICE_POPOV_H
#define OMF_LATTICE_POPOV_H

#include "lattice/row.h"

/* Offsets for rational shifts: x^d in column j has the degree d + shifts[j], and the indices rise
 * with the degree. fractions[i] is the fractional part of the degrees of the indices i modulo n. */
void offsets_for_shifts(slong *offsets, ratio *fractions, const ratio *shifts, slong n);

static inline slong column_of(slong index, slong width)
{
    return index - floor_div(index, width) * width;
}

static inline slong pivot_column(const prow *a, slong width)
{
    return column_of(prow_top(a), width);
}

static inline ratio degree_of_index(slong index, const ratio *fractions, slong n)
{
    return ratio_plus(fractions[column_of(index, n)], floor_div(index, n));
}

/* Mulders and Storjohann's reduction of a nonsingular M. The companion undergoes the same steps. */
bool pmatrix_weak_popov(pmatrix *M, pmatrix *companion, const ffield *F, omf_context *ctx);

/* Replaces each row of A by its coordinates in the basis B, which is in weak Popov form and spans
 * it. The offset of coordinate j is the top of row j of B. */
bool pmatrix_divide(pmatrix *A, const pmatrix *B, const ffield *F, omf_context *ctx);

/* Moves the columns from the plain offsets to these. */
void pmatrix_align(pmatrix *M, const slong *offsets, const ffield *F);
/* Initialises the transpose, with the plain offsets, of a matrix that has these. */
void pmatrix_transpose(pmatrix *T, const pmatrix *M, const slong *offsets, const ffield *F);

#endif
