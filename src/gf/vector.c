/* Vector kernels in terms of the scalar ones, for representations that have nothing better. */
#include "gf/representation.h"

static void vec_add(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    for (slong i = 0; i < n; i++)
        F->op.add(FF_AT(r, i, F), FF_AT(a, i, F), FF_AT(b, i, F), F);
}

static void vec_sub(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    for (slong i = 0; i < n; i++)
        F->op.sub(FF_AT(r, i, F), FF_AT(a, i, F), FF_AT(b, i, F), F);
}

static void vec_mul(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    for (slong i = 0; i < n; i++)
        F->op.mul(FF_AT(r, i, F), FF_AT(a, i, F), FF_AT(b, i, F), F);
}

static void vec_scale(ulong *r, const ulong *a, slong n, const ulong *c, const ffield *F)
{
    for (slong i = 0; i < n; i++)
        F->op.mul(FF_AT(r, i, F), FF_AT(a, i, F), c, F);
}

static void add_product(ulong *r, const ulong *a, const ulong *b, const ffield *F)
{
    FF_TEMP(product, F);
    F->op.mul(product, a, b, F);
    F->op.add(r, r, product, F);
}

void ff_generic_vec_addmul(ulong *r, const ulong *a, slong n, const ulong *c, const ffield *F)
{
    for (slong i = 0; i < n; i++)
        if (!ff_is_zero(FF_AT(a, i, F), F))
            add_product(FF_AT(r, i, F), FF_AT(a, i, F), c, F);
}

static void vec_addmul_each(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    for (slong i = 0; i < n; i++)
        add_product(FF_AT(r, i, F), FF_AT(a, i, F), FF_AT(b, i, F), F);
}

void ff_generic_vec_addmul_rows(ulong *r, const ulong *rows, slong stride, slong count, slong n,
                                const ulong *c, const ffield *F)
{
    for (slong i = 0; i < count; i++)
        if (!ff_is_zero(FF_AT(c, i, F), F))
            F->op.vec_addmul(r, FF_AT(rows, i * stride, F), n, FF_AT(c, i, F), F);
}

void ff_generic_vec_convolve(ulong *r, slong n, const ulong *a, slong a_length, const ulong *b,
                             slong b_length, const ffield *F)
{
    for (slong i = 0; i < a_length; i++)
        if (!ff_is_zero(FF_AT(a, i, F), F))
            F->op.vec_addmul(FF_AT(r, i, F), b, FLINT_MIN(b_length, n - i), FF_AT(a, i, F), F);
}

void ff_init_generic(ffield *F)
{
    F->op = (ff_kernels){.vec_add = vec_add,
                         .vec_sub = vec_sub,
                         .vec_mul = vec_mul,
                         .vec_scale = vec_scale,
                         .vec_addmul = ff_generic_vec_addmul,
                         .vec_addmul_each = vec_addmul_each,
                         .vec_addmul_rows = ff_generic_vec_addmul_rows,
                         .vec_convolve = ff_generic_vec_convolve};
}

/* 1/x = y/(x y) and 1/y = x/(x y), for x in the lower half and y in the upper. */
void ff_vec_inv(ulong *r, const ulong *a, slong n, const ffield *F)
{
    if (n == 1) {
        F->op.inv(r, a, F);
        return;
    }
    slong half = n / 2, rest = n - half;
    scratch space;
    ulong *products = scratch_take(&space, rest * F->words);
    ff_set(FF_AT(products, rest - 1, F), FF_AT(a, rest - 1, F), F);
    F->op.vec_mul(products, a, FF_AT(a, rest, F), half, F);
    ff_vec_inv(r, products, rest, F);
    F->op.vec_mul(FF_AT(r, rest, F), r, a, half, F);
    F->op.vec_mul(r, r, FF_AT(a, rest, F), half, F);
    scratch_release(&space);
}

void ff_vec_pow(ulong *r, const ulong *a, slong n, const fmpz_t k, const ffield *F)
{
    ff_vec_copy(r, a, n, F);
    for (slong bit = (slong)fmpz_bits(k) - 2; bit >= 0; bit--) {
        F->op.vec_mul(r, r, r, n, F);
        if (fmpz_tstbit(k, (ulong)bit))
            F->op.vec_mul(r, r, a, n, F);
    }
}

void ff_vec_gather(ulong *r, const ulong *a, slong step, slong n, const ffield *F)
{
    if (F->words == 1)
        for (slong i = 0; i < n; i++)
            r[i] = a[i * step];
    else
        for (slong i = 0; i < n; i++)
            ff_set(FF_AT(r, i, F), FF_AT(a, i * step, F), F);
}

void ff_vec_reverse(ulong *r, const ulong *a, slong n, const ffield *F)
{
    if (n > 0)
        ff_vec_gather(r, FF_AT(a, n - 1, F), -1, n, F);
}
