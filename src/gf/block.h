/* A dense matrix that many vectors are to be multiplied by, in the layout that suits the field. */
#ifndef OMF_GF_BLOCK_H
#define OMF_GF_BLOCK_H

#include "gf/field.h"

typedef struct {
    slong columns;
    /* It is in one of these, and the others are NULL. */
    ulong *entries;  /* by rows */
    uint32_t *pairs; /* rows 2i and 2i + 1 together, in half words */
    uint8_t *bytes;  /* by rows */
} ff_block;

/* Whether a block has several entries in a word; and the cycles for one term of a product by it. */
static inline bool ff_block_is_narrow(const ffield *F)
{
    return F->small.addmul_pairs != NULL || F->table.addmul_byte_rows != NULL;
}

static inline double ff_block_term_cost(const ffield *F)
{
    return F->table.addmul_byte_rows != NULL ? 0.1 : F->term_cost;
}

/* How many entries take the room of one element. */
static inline slong ff_block_density(const ff_block *B)
{
    if (B->bytes != NULL)
        return 8;
    return B->pairs != NULL ? 4 : 1;
}

/* The zero matrix. */
void ff_block_init(ff_block *B, slong rows, slong columns, const ffield *F);
void ff_block_clear(ff_block *B);
/* Sets n entries of a row, once, from this column on. */
void ff_block_set(ff_block *B, slong row, slong column, const ulong *a, slong n, const ffield *F);
/* r += the sum of c[i] times row + i, over i < count, in the n columns from this one on. */
void ff_block_addmul(ulong *r, const ff_block *B, slong row, slong count, slong column, slong n,
                     const ulong *c, const ffield *F);

#endif
