/* Polynomial bases of small degree d over a small prime: products stay unreduced in words, and
 * F->reduction holds the coordinates of a^d, ..., a^(2 d - 2). */
#include "gf/representation.h"

/* 2 MAX_DEGREE products of MAX_PRIME_BITS bits sum to less than 2^63. */
enum { DEGREE_BITS = 3, MAX_DEGREE = 1 << DEGREE_BITS, MAX_PRIME_BITS = 29 };

#define UNROLLED __attribute__((always_inline)) inline
/* Calls function(..., d, F) with the commonest degrees as constants, so that its loops unroll. */
#define WITH_DEGREE(function, F, ...)                 \
    ((F)->degree == 2   ? function(__VA_ARGS__, 2, F) \
     : (F)->degree == 3 ? function(__VA_ARGS__, 3, F) \
     : (F)->degree == 4 ? function(__VA_ARGS__, 4, F) \
                        : function(__VA_ARGS__, (F)->degree, F))

static UNROLLED ulong residue(ulong x, const ffield *F)
{
    return small_prime_reduce(x, F->mod.n, F->prime->small.reciprocal);
}

static UNROLLED void accumulate(ulong *t, const ulong *a, const ulong *b, slong d)
{
    for (slong k = 0; k < 2 * d - 1; k++) {
        ulong sum = t[k];
        for (slong i = FLINT_MAX(0, k - d + 1); i <= FLINT_MIN(k, d - 1); i++)
            sum += a[i] * b[k - i];
        t[k] = sum;
    }
}

static UNROLLED void fold(ulong *r, ulong *t, slong d, const ffield *F)
{
    for (slong i = d; i < 2 * d - 1; i++)
        t[i] = residue(t[i], F);
    for (slong j = 0; j < d; j++) {
        ulong sum = t[j];
        for (slong i = 0; i < d - 1; i++)
            sum += t[d + i] * F->reduction[i * d + j];
        r[j] = residue(sum, F);
    }
}

/* r[i] = a[i] b[i step], or that is added. */
static UNROLLED void multiply(ulong *r, const ulong *a, const ulong *b, slong step, slong n,
                              bool adding, slong d, const ffield *F)
{
    for (slong i = 0; i < n; i++) {
        ulong t[2 * MAX_DEGREE];
        for (slong j = 0; j < 2 * d - 1; j++)
            t[j] = adding && j < d ? r[i * d + j] : 0;
        accumulate(t, a + i * d, b + i * step * d, d);
        fold(r + i * d, t, d, F);
    }
}

/* r = x a, where r is not x. */
static UNROLLED void times_generator(ulong *r, const ulong *x, slong d, const ffield *F)
{
    for (slong j = 0; j < d; j++)
        r[j] = residue((j > 0 ? x[j - 1] : 0) + x[d - 1] * F->reduction[j], F);
}

/* The matrix of the multiplication by c halves the work on each element. */
static UNROLLED void scale(ulong *r, const ulong *a, slong n, const ulong *c, bool adding, slong d,
                           const ffield *F)
{
    if (n < d) {
        multiply(r, a, c, 0, n, adding, d, F);
        return;
    }
    ulong matrix[MAX_DEGREE * MAX_DEGREE], p = F->mod.n, reciprocal = F->prime->small.reciprocal;
    for (slong j = 0; j < d; j++)
        matrix[j] = c[j];
    for (slong i = 1; i < d; i++)
        times_generator(matrix + i * d, matrix + (i - 1) * d, d, F);
    for (slong k = 0; k < n; k++, r += d, a += d) {
        ulong t[MAX_DEGREE];
        for (slong j = 0; j < d; j++) {
            t[j] = adding ? r[j] : 0;
            for (slong i = 0; i < d; i++)
                t[j] += a[i] * matrix[i * d + j];
        }
        for (slong j = 0; j < d; j++)
            r[j] = small_prime_reduce(t[j], p, reciprocal);
    }
}

static UNROLLED void dot(ulong *r, const ulong *a, const ulong *b, slong n, slong d,
                         const ffield *F)
{
    slong prime_bits = FLINT_BITS - (slong)F->mod.norm;
    slong batch = WORD(1) << (62 - DEGREE_BITS - 2 * prime_bits);
    ulong t[2 * MAX_DEGREE] = {0};
    for (slong i = 0; i < n;) {
        for (slong end = FLINT_MIN(n, i + batch); i < end; i++)
            accumulate(t, a + i * d, b + i * d, d);
        for (slong j = 0; i < n && j < 2 * d - 1; j++)
            t[j] = residue(t[j], F);
    }
    fold(r, t, d, F);
}

static void vec_mul(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    WITH_DEGREE(multiply, F, r, a, b, 1, n, false);
}

static void mul(ulong *r, const ulong *a, const ulong *b, const ffield *F)
{
    vec_mul(r, a, b, 1, F);
}

static void vec_addmul_each(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    WITH_DEGREE(multiply, F, r, a, b, 1, n, true);
}

static void vec_scale(ulong *r, const ulong *a, slong n, const ulong *c, const ffield *F)
{
    WITH_DEGREE(scale, F, r, a, n, c, false);
}

static void vec_addmul(ulong *r, const ulong *a, slong n, const ulong *c, const ffield *F)
{
    WITH_DEGREE(scale, F, r, a, n, c, true);
}

static void vec_dot(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    WITH_DEGREE(dot, F, r, a, b, n);
}

void ff_init_small_coordinates(ffield *F)
{
    if (F->degree > MAX_DEGREE || fmpz_bits(F->p) > MAX_PRIME_BITS)
        return;
    F->op.mul = mul;
    F->op.vec_mul = vec_mul;
    F->op.vec_scale = vec_scale;
    F->op.vec_addmul = vec_addmul;
    F->op.vec_addmul_each = vec_addmul_each;
    F->op.vec_dot = vec_dot;
}
