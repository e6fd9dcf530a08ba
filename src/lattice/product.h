/* What the methods behind pmatrix_mul_range share. Private to src/lattice. */
#ifndef OMF_LATTICE_PRODUCT_H
#define OMF_LATTICE_PRODUCT_H

#include "lattice/row.h"

typedef struct {
    pmatrix *C; /* with zero rows to begin with */
    const pmatrix *A, *B;
    slong from, end;
    const ffield *F;
} product_task;

/* False, with nothing done, if it would cost more than the budget, in the unit of F->term_cost. */
bool product_by_transform(const product_task *task, double budget, omf_context *ctx);

#endif
