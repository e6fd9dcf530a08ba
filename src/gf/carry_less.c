/* Characteristic 2 with the carry-less product of x86 processors. */
#include "gf/avx2.h"
#include "gf/bits.h"

#ifdef FF_HAVE_AVX2

#define CARRY_LESS __attribute__((target("pclmul")))
#define CARRY_LESS_INLINE __attribute__((target("pclmul"), always_inline)) inline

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
    for (slong i = 0; i < w; i++) {
        high[i] = quotient[i] = bits_high_word(t, i, F->degree, w);
        product[i] = 0;
    }
    bits_add_columns(product, w - 1, 2 * w, high, w, F->binary.reduction, w);
    bits_add_columns(t, 0, w, quotient, w, F->binary.modulus, w);
    for (slong i = 0; i < w; i++)
        r[i] = t[i];
}

CARRY_LESS_INLINE static void multiply(ulong *r, slong n, ff_sums s, slong count, slong w,
                                       const ffield *F)
{
    for (slong j = 0; j < n; j++) {
        ulong t[2 * w];
        for (slong k = 0; k < 2 * w; k++)
            t[k] = s.adding && k < w ? r[j * w + k] : 0;
        for (slong i = 0; i < count; i++)
            bits_add_columns(t, 0, 2 * w, s.a + (j + i * s.a_stride) * w, w,
                             s.b + (j * s.b_step + i) * w, w);
        bits_reduce(r + j * w, t, w, F);
    }
}

CARRY_LESS static void sums(ulong *r, slong n, const ff_sums *s, const ffield *F)
{
    if (s->count == 1)
        WITH_WIDTH(multiply, F, r, n, *s, 1);
    else
        WITH_WIDTH(multiply, F, r, n, *s, s->count);
}

CARRY_LESS_INLINE static void reduce_all(ulong *r, ulong *t, slong n, slong w, const ffield *F)
{
    for (slong i = 0; i < n; i++)
        bits_reduce(r + i * w, t + 2 * i * w, w, F);
}

CARRY_LESS static void reduce(ulong *r, ulong *t, slong n, const ffield *F)
{
    WITH_WIDTH(reduce_all, F, r, t, n);
}

CARRY_LESS static void addmul(ulong *r, const ulong *a, slong a_words, const ulong *b,
                              slong b_words)
{
    bits_add_columns(r, 0, a_words + b_words, a, a_words, b, b_words);
}

/* The quotient of x^(d + 64 w) by the modulus is x^(64 w) plus the reciprocal. */
bool ff_use_carry_less(ffield *F)
{
    if (!__builtin_cpu_supports("pclmul"))
        return false;
    slong d = F->degree, w = (d + FLINT_BITS - 1) / FLINT_BITS;
    ulong *modulus = F->binary.modulus, *reciprocal = NEW(ulong, w), *rest = NEW(ulong, 2 * w + 2);
    bits_add_shifted(rest, modulus, w + 1, w * FLINT_BITS);
    for (slong i = w * FLINT_BITS - 1; i >= 0; i--) {
        if (rest[(d + i) / FLINT_BITS] >> (d + i) % FLINT_BITS & 1) {
            reciprocal[i / FLINT_BITS] |= UWORD(1) << i % FLINT_BITS;
            bits_add_shifted(rest, modulus, w + 1, i);
        }
    }
    flint_free(rest);
    F->binary = (ff_binary){true, modulus, reciprocal, sums, reduce, addmul, .karatsuba_words = 48};
    return true;
}

#else

bool ff_use_carry_less(ffield *F)
{
    (void)F;
    return false;
}

#endif
