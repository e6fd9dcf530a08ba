/* A dense matrix that many vectors are to be multiplied by, in the layout that suits the field. */
#ifndef OMF_GF_BLOCK_H
#define OMF_GF_BLOCK_H

#include "gf/field.h"

typedef struct {
    slong columns;
    ulong *entries;  /* by rows; or, for the narrow kernel, NULL */
    uint32_t *pairs; /* rows 2i and 2i + 1 together, in half words */
} ff_block;

/* The zero matrix. */
void ff_block_init(ff_block *B, slong rows, slong columns, const ffield *F);
void ff_block_clear(ff_block *B);
/* Sets n entries of a row, once, from this column on. */
void ff_block_set(ff_block *B, slong row, slong column, const ulong *a, slong n, const ffield *F);
/* r += the sum of c[i] times row + i, over i < count, in the n columns from this one on. */
void ff_block_addmul(ulong *r, const ff_block *B, slong row, slong count, slong column, slong n,
                     const ulong *c, const ffield *F);

#endif
