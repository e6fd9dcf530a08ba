/* Polynomial bases of small degree d over a small prime: products stay unreduced in words, and
 * F->reduction holds the coordinates of a^d, ..., a^(2 d - 2). */
#include "gf/representation.h"

/* 2 MAX_DEGREE products of MAX_PRIME_BITS bits sum to less than 2^63. */
enum { DEGREE_BITS = 3, MAX_DEGREE = 1 << DEGREE_BITS, MAX_PRIME_BITS = 29 };

static FF_INLINE ulong residue(ulong x, const ffield *F)
{
    return small_prime_reduce(x, F->mod.n, F->prime->small.reciprocal);
}

static FF_INLINE void accumulate(ulong *t, const ulong *a, const ulong *b, slong d)
{
    FF_UNROLL
    for (slong k = 0; k < 2 * d - 1; k++) {
        ulong sum = t[k];
        for (slong i = FLINT_MAX(0, k - d + 1); i <= FLINT_MIN(k, d - 1); i++)
            sum += a[i] * b[k - i];
        t[k] = sum;
    }
}

static FF_INLINE void fold(ulong *r, ulong *t, slong d, const ffield *F)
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

/* r = x a, where r is not x. */
static FF_INLINE void times_generator(ulong *r, const ulong *x, slong d, const ffield *F)
{
    for (slong j = 0; j < d; j++)
        r[j] = residue((j > 0 ? x[j - 1] : 0) + x[d - 1] * F->reduction[j], F);
}

/* The matrix of the multiplication by c halves the work on each element. */
static FF_INLINE void scale(ulong *r, const ulong *a, slong n, const ulong *c, bool adding, slong d,
                            const ffield *F)
{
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

static FF_INLINE void multiply(ulong *r, slong n, const ff_sums *s, slong count, slong d,
                               const ffield *F)
{
    slong prime_bits = FLINT_BITS - (slong)F->mod.norm;
    slong batch = WORD(1) << (62 - DEGREE_BITS - 2 * prime_bits);
    for (slong j = 0; j < n; j++, r += d) {
        ulong t[2 * MAX_DEGREE];
        for (slong k = 0; k < 2 * d - 1; k++)
            t[k] = s->adding && k < d ? r[k] : 0;
        for (slong i = 0; i < count; i++) {
            for (slong k = 0; i > 0 && (i & (batch - 1)) == 0 && k < 2 * d - 1; k++)
                t[k] = residue(t[k], F);
            accumulate(t, s->a + (j + i * s->a_stride) * d, s->b + (j * s->b_step + i) * d, d);
        }
        fold(r, t, d, F);
    }
}

static FF_INLINE void sums_of_degree(ulong *r, slong n, ff_sums s, slong d, const ffield *F)
{
    if (s.count != 1)
        multiply(r, n, &s, s.count, d, F);
    else if (s.b_step == 0 && n >= d)
        scale(r, s.a, n, s.b, s.adding, d, F);
    else
        multiply(r, n, &s, 1, d, F);
}

FF_DEFINE_SUMS(sums_of_degree, 2)
FF_DEFINE_SUMS(sums_of_degree, 3)
FF_DEFINE_SUMS(sums_of_degree, 4)
FF_DEFINE_SUMS(sums_of_degree, 5)
FF_DEFINE_SUMS(sums_of_degree, 6)
FF_DEFINE_SUMS(sums_of_degree, 7)
FF_DEFINE_SUMS(sums_of_degree, 8)

void ff_init_small_coordinates(ffield *F)
{
    static ff_sums_kernel *const UNROLLED[] = {sums_2, sums_3, sums_4, sums_5,
                                               sums_6, sums_7, sums_8};
    if (F->degree <= MAX_DEGREE && fmpz_bits(F->p) <= MAX_PRIME_BITS)
        ff_use_sums(F, UNROLLED[F->degree - 2]);
}
