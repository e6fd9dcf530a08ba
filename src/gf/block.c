#include "gf/block.h"

#include "gf/representation.h"

void ff_block_init(ff_block *B, slong rows, slong columns, const ffield *F)
{
    *B = (ff_block){.columns = columns};
    if (F->small.addmul_pairs != NULL && rows <= FF_CONVOLUTION_LENGTH)
        B->pairs = NEW(uint32_t, (rows + 1) / 2 * columns + FF_PAIR_PADDING);
    else if (F->table.addmul_byte_rows != NULL)
        B->bytes = NEW(uint8_t, rows * columns + FF_BYTE_PADDING);
    else
        B->entries = ff_vec_new(rows * columns, F);
}

void ff_block_clear(ff_block *B)
{
    flint_free(B->entries);
    flint_free(B->pairs);
    flint_free(B->bytes);
    *B = (ff_block){0};
}

void ff_block_set(ff_block *B, slong row, slong column, const ulong *a, slong n, const ffield *F)
{
    if (B->entries != NULL)
        ff_vec_copy(FF_AT(B->entries, row * B->columns + column, F), a, n, F);
    for (slong j = 0; B->bytes != NULL && j < n; j++)
        B->bytes[row * B->columns + column + j] = (uint8_t)a[j];
    if (B->pairs == NULL)
        return;
    uint32_t *pairs = B->pairs + row / 2 * B->columns + column;
    for (slong j = 0; j < n; j++)
        pairs[j] |= (uint32_t)a[j] << (row % 2 * 16);
}

void ff_block_addmul(ulong *r, const ff_block *B, slong row, slong count, slong column, slong n,
                     const ulong *c, const ffield *F)
{
    if (B->bytes != NULL) {
        F->table.addmul_byte_rows(r, B->bytes + row * B->columns + column, B->columns, count, n, c,
                                  F);
        return;
    }
    if (B->entries != NULL) {
        F->op.vec_addmul_rows(r, FF_AT(B->entries, row * B->columns + column, F), B->columns, count,
                              n, c, F);
        return;
    }
    slong odd = row % 2, used = (odd + count + 1) / 2;
    uint32_t factors[used];
    memset(factors, 0, sizeof factors);
    for (slong i = 0; i < count; i++)
        factors[(i + odd) / 2] |= (uint32_t)c[i] << ((i + odd) % 2 * 16);
    F->small.addmul_pairs(r, n, B->pairs + row / 2 * B->columns + column, B->columns, factors,
                          used);
    F->small.vec_reduce(r, n, F);
}
