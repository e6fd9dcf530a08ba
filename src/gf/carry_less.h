/* Polynomials over F_2 as the bits of words, with the processor's carry-less product. Private to
 * src/gf and src/poly, and empty on other processors. */
#ifndef OMF_GF_CARRY_LESS_H
#define OMF_GF_CARRY_LESS_H

#include "gf/avx2.h"

#ifdef FF_HAVE_AVX2

#define CARRY_LESS __attribute__((target("pclmul")))
#define CARRY_LESS_INLINE __attribute__((target("pclmul"), always_inline)) inline

/* Prepares F->binary in a field of characteristic 2, if the processor has the instruction. */
void ff_use_carry_less(ffield *F);
/* The representation that rests on it. */
void ff_init_binary(ffield *F);

CARRY_LESS_INLINE static __m128i load_pair(const ulong *a)
{
    return _mm_loadu_si128((const __m128i *)a);
}

/* The sum of the a[i] b[-i] over i < count. */
CARRY_LESS_INLINE static __m128i bits_column(const ulong *a, const ulong *b, slong count)
{
    __m128i sum = _mm_setzero_si128();
    if (count % 2 == 1)
        sum = _mm_clmulepi64_si128(_mm_cvtsi64_si128((long long)*a),
                                   _mm_cvtsi64_si128((long long)*b), 0);
    for (slong i = count % 2; i < count; i += 2) {
        __m128i x = load_pair(a + i), y = load_pair(b - i - 1);
        sum = _mm_xor_si128(
            sum, _mm_xor_si128(_mm_clmulepi64_si128(x, y, 0x10), _mm_clmulepi64_si128(x, y, 0x01)));
    }
    return sum;
}

/* r += the columns of a b from first to before end, with no carry from those below. */
CARRY_LESS_INLINE static void bits_add_columns(ulong *r, slong first, slong end, const ulong *a,
                                               slong a_words, const ulong *b, slong b_words)
{
    __m128i sum = _mm_setzero_si128();
    for (slong k = first; k < end; k++) {
        slong low = FLINT_MAX(0, k - b_words + 1);
        sum =
            _mm_xor_si128(sum, bits_column(a + low, b + k - low, FLINT_MIN(a_words, k + 1) - low));
        r[k] ^= (ulong)_mm_cvtsi128_si64(sum);
        sum = _mm_srli_si128(sum, sizeof(ulong));
    }
}

/* The element that 2 w words of degree below d + 64 w stand for, where w is F->words; t is
 * destroyed. Barrett's quotient is exact for polynomials. */
CARRY_LESS_INLINE static void bits_reduce(ulong *r, ulong *t, slong w, const ffield *F)
{
    if (w < 1)
        __builtin_unreachable();
    ulong space[3 * w], *high = space, *product = space + w, *quotient = product + w;
    slong used = F->degree - (w - 1) * FLINT_BITS; /* bits of the last word */
    for (slong i = 0; i < w; i++) {
        high[i] = quotient[i] = t[w - 1 + i] >> 1 >> (used - 1) | t[w + i] << (FLINT_BITS - used);
        product[i] = 0;
    }
    bits_add_columns(product, w - 1, 2 * w, high, w, F->binary.reciprocal, w);
    bits_add_columns(t, 0, w, quotient, w, F->binary.modulus, w);
    for (slong i = 0; i < w; i++)
        r[i] = t[i];
}

/* a += b x^shift, where b has this many words and a has room for one more beyond the shift. */
static inline void bits_add_shifted(ulong *a, const ulong *b, slong words, slong shift)
{
    slong bits = shift % FLINT_BITS;
    a += shift / FLINT_BITS;
    for (slong i = 0; i < words; i++) {
        a[i] ^= b[i] << bits;
        a[i + 1] ^= b[i] >> 1 >> (FLINT_BITS - 1 - bits);
    }
}

#endif
#endif
