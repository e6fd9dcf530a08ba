/* The subgroup that some vectors span in a finite group Z^width/(relations), in Smith's form. */
#ifndef OMF_JACOBIAN_SPAN_H
#define OMF_JACOBIAN_SPAN_H

#include "base/context.h"

#include <flint/fmpz_mat.h>

typedef struct {
    slong width, rank;
    fmpz *invariants; /* each divides the next, and none is 1 */
    fmpz_t order;
    fmpz_mat_t generators; /* a row for each invariant, in the whole group */
    fmpz_mat_t lattice;    /* Hermite's basis of the vectors and the relations */
    fmpz_mat_t smith;      /* from the coordinates in that basis to those in the generators */
} vector_span;

/* The relations are an upper triangular matrix. NULL vectors stand for the whole group. */
void span_init(vector_span *S, const fmpz_mat_t vectors, const fmpz_mat_t relations);
void span_clear(vector_span *S);
/* Whether the vector lies in the span; if so its least coordinates are set. */
bool span_coordinates(fmpz *coordinates, const vector_span *S, const fmpz *vector);

/* The least vector of its coset. */
void reduce_by_relations(fmpz *v, const fmpz_mat_t relations);

/* FLINT keeps no rows for a matrix without columns. */
static inline fmpz *matrix_row(const fmpz_mat_t M, slong i)
{
    return fmpz_mat_ncols(M) > 0 ? fmpz_mat_entry(M, i, 0) : NULL;
}

#endif
