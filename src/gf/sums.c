/* All the products of a field from one kernel, which reduces a sum of products once. */
#include "gf/representation.h"

static void vec_mul(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    F->sums(r, n, &(ff_sums){a, b, .b_step = 1, .count = 1}, F);
}

static void mul(ulong *r, const ulong *a, const ulong *b, const ffield *F)
{
    vec_mul(r, a, b, 1, F);
}

static void vec_scale(ulong *r, const ulong *a, slong n, const ulong *c, const ffield *F)
{
    F->sums(r, n, &(ff_sums){a, c, .count = 1}, F);
}

static void vec_addmul_each(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    F->sums(r, n, &(ff_sums){a, b, .b_step = 1, .count = 1, .adding = true}, F);
}

static void vec_dot(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    F->sums(r, 1, &(ff_sums){a, b, .a_stride = 1, .count = n}, F);
}

static void vec_addmul_rows(ulong *r, const ulong *rows, slong stride, slong count, slong n,
                            const ulong *c, const ffield *F)
{
    while (count > 0 && ff_is_zero(FF_AT(c, count - 1, F), F))
        count--;
    slong first = ff_vec_valuation(c, count, F);
    if (count > 0 && n > 0)
        F->sums(r, n,
                &(ff_sums){FF_AT(rows, first * stride, F), FF_AT(c, first, F), .a_stride = stride,
                           .count = count - first, .adding = true},
                F);
}

static void vec_addmul(ulong *r, const ulong *a, slong n, const ulong *c, const ffield *F)
{
    F->sums(r, n, &(ff_sums){a, c, .count = 1, .adding = true}, F);
}

static void vec_convolve(ulong *r, slong n, const ulong *a, slong a_length, const ulong *b,
                         slong b_length, const ffield *F)
{
    for (slong k = 0, run; k < n; k += run) {
        slong first = FLINT_MAX(0, k - b_length + 1), last = FLINT_MIN(k, a_length - 1);
        /* In the middle, every coefficient takes all of a. */
        run = last - first + 1 == a_length ? FLINT_MIN(n, b_length) - k : 1;
        ff_sums s = {FF_AT(b, k - first, F), FF_AT(a, first, F), .a_stride = -1,
                     .count = last - first + 1, .adding = true};
        F->sums(FF_AT(r, k, F), run, &s, F);
    }
}

void ff_use_sums(ffield *F, ff_sums_kernel *sums)
{
    F->sums = sums;
    F->op.mul = mul;
    F->op.vec_mul = vec_mul;
    F->op.vec_scale = vec_scale;
    F->op.vec_addmul = vec_addmul;
    F->op.vec_addmul_each = vec_addmul_each;
    F->op.vec_dot = vec_dot;
    F->op.vec_addmul_rows = vec_addmul_rows;
    F->op.vec_convolve = vec_convolve;
}
