/* Polynomial bases of tiny degree d over any prime of one word: products stay unreduced in three
 * words, and F->reduction holds the coordinates of a^d, ..., a^(2 d - 2). */
#include "gf/representation.h"

enum { MAX_DEGREE = 4 };

static FF_INLINE void sums_of_degree(ulong *r, slong n, ff_sums s, slong d, const ffield *F)
{
    nmod_t mod = F->mod;
    for (slong j = 0; j < n; j++, r += d) {
        const ulong *a = s.a + j * d, *b = s.b + j * s.b_step * d;
        ulong t[2 * MAX_DEGREE];
        FF_UNROLL
        for (slong k = 2 * d - 2; k >= 0; k--) {
            wide_sum sum = {s.adding && k < d ? r[k] : 0, 0, 0};
            for (slong term = 0; term < s.count; term++)
                for (slong i = FLINT_MAX(0, k - d + 1); i <= FLINT_MIN(k, d - 1); i++)
                    wide_sum_addmul(&sum, a[term * s.a_stride * d + i], b[term * d + k - i]);
            for (slong i = 0; k < d && i < d - 1; i++)
                wide_sum_addmul(&sum, t[d + i], F->reduction[i * d + k]);
            t[k] = wide_sum_residue(sum, mod);
        }
        for (slong k = 0; k < d; k++)
            r[k] = t[k];
    }
}

FF_DEFINE_SUMS(sums_of_degree, 2)
FF_DEFINE_SUMS(sums_of_degree, 3)
FF_DEFINE_SUMS(sums_of_degree, 4)

void ff_init_word_coordinates(ffield *F)
{
    static ff_sums_kernel *const UNROLLED[] = {sums_2, sums_3, sums_4};
    if (F->degree <= MAX_DEGREE && F->prime->words == 1)
        ff_use_sums(F, UNROLLED[F->degree - 2]);
}
