/* What the AVX2 kernels share. Private to src/gf and src/poly, and empty on other processors. */
#ifndef OMF_GF_AVX2_H
#define OMF_GF_AVX2_H

#include "gf/representation.h"

#if defined(__x86_64__) && defined(__GNUC__) && !defined(OMF_PORTABLE)
#define FF_HAVE_AVX2

#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))
#define AVX2_INLINE __attribute__((target("avx2"), always_inline)) inline

enum {
    LANES = 4,        /* words in a vector */
    NARROW_LANES = 8, /* half words */
    BLOCK = 4         /* vectors of sums that stay in registers */
};

void ff_use_avx2_prime(ffield *F);
void ff_use_avx2_convolution(ffield *F);
void ff_use_avx2_lanes(ffield *F);
void ff_use_avx2_tables(ffield *F);

AVX2_INLINE static __m256i load(const void *a)
{
    return _mm256_loadu_si256((const __m256i *)a);
}

AVX2_INLINE static void store(void *r, __m256i x)
{
    _mm256_storeu_si256((__m256i *)r, x);
}

AVX2_INLINE static __m256i spread(ulong c)
{
    return _mm256_set1_epi64x((long long)c);
}

AVX2_INLINE static __m256i add_product(__m256i sum, __m256i a, __m256i b)
{
    return _mm256_add_epi64(sum, _mm256_mul_epu32(a, b));
}

/* From below 2 p to below p, in each half word. */
AVX2_INLINE static __m256i correct(__m256i x, __m256i p)
{
    return _mm256_min_epu32(x, _mm256_sub_epi32(x, p));
}

#endif
#endif
