/* Primes below 2^31, where a product and more fits a word: the portable kernels. */
#include "gf/representation.h"

enum { STORED_INVERSES = 1024 };

static void mul(ulong *r, const ulong *a, const ulong *b, const ffield *F)
{
    *r = small_prime_reduce(*a * *b, F->mod.n, F->small.reciprocal);
}

/* From p = k x + y follows 1/x = -k/y, with y < x. */
static void inv(ulong *r, const ulong *a, const ffield *F)
{
    uint32_t p = (uint32_t)F->mod.n, x = (uint32_t)*a;
    ulong factor = 1;
    for (; x >= STORED_INVERSES; x = p % x)
        factor = small_prime_reduce(factor * (p - p / x), p, F->small.reciprocal);
    ulong stored = F->small.inverses[x];
    *r = factor == 1 ? stored : small_prime_reduce(factor * stored, p, F->small.reciprocal);
}

static void vec_mul(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    ulong p = F->mod.n, reciprocal = F->small.reciprocal;
    for (slong i = 0; i < n; i++)
        r[i] = small_prime_reduce(a[i] * b[i], p, reciprocal);
}

static void vec_scale(ulong *r, const ulong *a, slong n, const ulong *c, const ffield *F)
{
    ulong p = F->mod.n, reciprocal = F->small.reciprocal, scalar = *c;
    for (slong i = 0; i < n; i++)
        r[i] = small_prime_reduce(a[i] * scalar, p, reciprocal);
}

static void vec_addmul(ulong *r, const ulong *a, slong n, const ulong *c, const ffield *F)
{
    ulong p = F->mod.n, reciprocal = F->small.reciprocal, scalar = *c;
    for (slong i = 0; i < n; i++)
        r[i] = small_prime_reduce(r[i] + a[i] * scalar, p, reciprocal);
}

static void vec_addmul_each(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    ulong p = F->mod.n, reciprocal = F->small.reciprocal;
    for (slong i = 0; i < n; i++)
        r[i] = small_prime_reduce(r[i] + a[i] * b[i], p, reciprocal);
}

static void vec_dot(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    ulong sum = 0;
    for (slong i = 0; i < n;) {
        for (slong end = FLINT_MIN(n, i + F->small.lazy_terms); i < end; i++)
            sum += a[i] * b[i];
        sum = small_prime_reduce(sum, F->mod.n, F->small.reciprocal);
    }
    *r = sum;
}

static void vec_reduce(ulong *r, slong n, const ffield *F)
{
    ulong p = F->mod.n, reciprocal = F->small.reciprocal;
    for (slong i = 0; i < n; i++)
        r[i] = small_prime_reduce(r[i], p, reciprocal);
}

/* The casts let a compiler use whatever widening vector product the processor has. */
static inline void accumulate(ulong *restrict sum, const ulong *restrict a, slong n, ulong c)
{
    for (slong i = 0; c != 0 && i < n; i++)
        sum[i] += (ulong)(uint32_t)a[i] * (uint32_t)c;
}

static void vec_addmul_rows(ulong *r, const ulong *rows, slong stride, slong count, slong n,
                            const ulong *c, const ffield *F)
{
    for (slong i = 0; i < count;) {
        for (slong end = FLINT_MIN(count, i + F->small.lazy_terms); i < end; i++)
            accumulate(r, rows + i * stride, n, c[i]);
        vec_reduce(r, n, F);
    }
}

static void convolve(ulong *sum, slong n, const ulong *a, slong a_length, const ulong *b,
                     slong b_length)
{
    for (slong i = 0; i < a_length; i++)
        accumulate(sum + i, b, FLINT_MIN(b_length, n - i), a[i]);
}

void ff_use_small_prime_kernels(ffield *F)
{
    ff_init_word_prime(F);
    F->representation = FF_SMALL_PRIME;
    F->op.mul = mul;
    F->op.inv = inv;
    F->op.vec_mul = vec_mul;
    F->op.vec_scale = vec_scale;
    F->op.vec_addmul = vec_addmul;
    F->op.vec_addmul_each = vec_addmul_each;
    F->op.vec_addmul_rows = vec_addmul_rows;
    F->op.vec_dot = vec_dot;
    F->op.vec_convolve = ff_generic_vec_convolve;
    F->small.convolve = convolve;
    F->small.addmul_pairs = NULL;
    F->small.vec_reduce = vec_reduce;
}

void ff_init_small_prime(ffield *F)
{
    uint32_t p = (uint32_t)F->mod.n, count = FLINT_MIN(p, STORED_INVERSES);
    F->small.reciprocal = UWORD_MAX / p;
    /* The vector reduction takes sums with up to 31 more bits than p. */
    ulong ceiling = UWORD(1) << (FLINT_BIT_COUNT(p) + 31);
    F->small.lazy_terms = (slong)((ceiling - p) / ((ulong)(p - 1) * (p - 1)));
    uint32_t *inverses = F->small.inverses = NEW(uint32_t, count);
    inverses[1] = 1;
    for (uint32_t x = 2; x < count; x++)
        inverses[x] = (uint32_t)small_prime_reduce((ulong)(p - p / x) * inverses[p % x], p,
                                                   F->small.reciprocal);
    ff_use_small_prime_kernels(F);
}
