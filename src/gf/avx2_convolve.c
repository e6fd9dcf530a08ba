/* Unreduced products of short polynomials over a small prime, in AVX2. Each block of the product is
 * summed in registers while a copy of b, padded with zeros, slides past. */
#include "gf/avx2.h"

#ifdef FF_HAVE_AVX2

enum {
    WIDE_BLOCK = BLOCK * LANES,
    NARROW_BLOCK = BLOCK * NARROW_LANES,
    UNPADDED_ROWS = 2 /* so few rows do not repay a padded copy */
};

AVX2_INLINE static void convolve_by_rows(ulong *sum, slong n, const ulong *a, slong a_length,
                                         const ulong *b, slong b_length)
{
    for (slong i = 0; i < a_length; i++) {
        slong j = 0, end = FLINT_MIN(b_length, n - i);
        ulong c = a[i], *r = sum + i;
        for (; j + LANES <= end; j += LANES)
            store(r + j, add_product(load(r + j), spread(c), load(b + j)));
        for (; j < end; j++)
            r[j] += c * b[j];
    }
}

/* Adds the first n lanes of x, if there are any, to the sums. */
AVX2_INLINE static void add_lanes(ulong *sum, __m256i x, slong n)
{
    if (n >= LANES) {
        store(sum, _mm256_add_epi64(load(sum), x));
    } else if (n > 0) {
        sum[0] += (ulong)_mm256_extract_epi64(x, 0);
        if (n > 1)
            sum[1] += (ulong)_mm256_extract_epi64(x, 1);
        if (n > 2)
            sum[2] += (ulong)_mm256_extract_epi64(x, 2);
    }
}

AVX2_INLINE static void add_narrow_lanes(ulong *sum, __m256i x, slong n)
{
    add_lanes(sum, _mm256_cvtepu32_epi64(_mm256_castsi256_si128(x)), n);
    add_lanes(sum + LANES, _mm256_cvtepu32_epi64(_mm256_extracti128_si256(x, 1)), n - LANES);
}

/* The words from i on, with zeros from the length on. */
AVX2_INLINE static __m256i load_padded(const ulong *a, slong i, slong length)
{
    if (i + LANES <= length)
        return load(a + i);
    if (i >= length)
        return _mm256_setzero_si256();
    __m256i mask = _mm256_cmpgt_epi64(spread((ulong)(length - i)), _mm256_setr_epi64x(0, 1, 2, 3));
    return _mm256_maskload_epi64((const long long *)a + i, mask);
}

/* The same, eight of them as half words. */
AVX2_INLINE static __m256i load_narrowed(const ulong *a, slong i, slong length)
{
    __m256i upper = _mm256_slli_epi64(load_padded(a, i + LANES, length), 32);
    return _mm256_permutevar8x32_epi32(_mm256_or_si256(load_padded(a, i, length), upper),
                                       _mm256_setr_epi32(0, 2, 4, 6, 1, 3, 5, 7));
}

AVX2_INLINE static void clear_block(void *r)
{
    for (int v = 0; v < BLOCK; v++)
        store((__m256i *)r + v, _mm256_setzero_si256());
}

/* The coefficients from k on, in a constant number of vectors. */
AVX2_INLINE static void wide_block(ulong *sum, slong n, slong k, slong vectors, const ulong *a,
                                   slong a_length, const ulong *padded, slong b_length)
{
    __m256i sums[BLOCK] = {0};
    slong end = FLINT_MIN(a_length, k + vectors * LANES);
    for (slong i = FLINT_MAX(0, k - b_length + 1); i < end; i++)
        for (slong v = 0; v < vectors; v++)
            sums[v] = add_product(sums[v], spread(a[i]), load(padded + k - i + v * LANES));
    for (slong v = 0; v < vectors; v++)
        add_lanes(sum + k + v * LANES, sums[v], n - k - v * LANES);
}

AVX2 static void convolve_wide(ulong *sum, slong n, const ulong *a, slong a_length, const ulong *b,
                               slong b_length)
{
    if (a_length <= UNPADDED_ROWS) {
        convolve_by_rows(sum, n, a, a_length, b, b_length);
        return;
    }
    _Alignas(__m256i) ulong space[FF_CONVOLUTION_LENGTH + 2 * WIDE_BLOCK];
    ulong *padded = space + WIDE_BLOCK;
    slong j = 0, k = 0;
    clear_block(space);
    for (; j < b_length; j += LANES)
        store(padded + j, load_padded(b, j, b_length));
    clear_block(padded + j);
    n = FLINT_MIN(n, a_length + b_length - 1);
    for (; n - k > WIDE_BLOCK / 2; k += WIDE_BLOCK)
        wide_block(sum, n, k, BLOCK, a, a_length, padded, b_length);
    if (k < n)
        wide_block(sum, n, k, BLOCK / 2, a, a_length, padded, b_length);
}

/* In 16 bits there are sixteen products at a time: a lane multiplies the pair (a[i], a[i + 1]) with
 * the pair (b[j], b[j - 1]) and adds the two products. */
AVX2_INLINE static void narrow_block(ulong *sum, slong n, slong k, slong vectors,
                                     const uint32_t *a_pairs, slong a_length,
                                     const uint32_t *b_pairs, slong b_length)
{
    __m256i sums[BLOCK] = {0};
    slong end = (FLINT_MIN(a_length, k + vectors * NARROW_LANES) + 1) / 2;
    for (slong i = FLINT_MAX(0, k - b_length + 1) / 2; i < end; i++) {
        __m256i pair = _mm256_set1_epi32((int)a_pairs[i]);
        const uint32_t *window = b_pairs + k - 2 * i;
        for (slong v = 0; v < vectors; v++)
            sums[v] =
                _mm256_add_epi32(sums[v], _mm256_madd_epi16(pair, load(window + v * NARROW_LANES)));
    }
    for (slong v = 0; v < vectors; v++, k += NARROW_LANES)
        add_narrow_lanes(sum + k, sums[v], n - k);
}

AVX2_INLINE static void pair_disjoint(uint32_t *pairs, const ulong *a, slong length)
{
    for (slong i = 0; i < length; i += NARROW_LANES) {
        __m256i x = load_narrowed(a, i, length);
        _mm_storeu_si128(
            (__m128i *)(pairs + i / 2),
            _mm_packus_epi32(_mm256_castsi256_si128(x), _mm256_extracti128_si256(x, 1)));
    }
}

/* With a block of zeros on each side. */
AVX2_INLINE static void pair_overlapping(uint32_t *pairs, const ulong *b, slong length)
{
    __m256i last = _mm256_setzero_si256(), rotation = _mm256_setr_epi32(7, 0, 1, 2, 3, 4, 5, 6);
    slong j = 0;
    clear_block(pairs - NARROW_BLOCK);
    for (; j <= length; j += NARROW_LANES) {
        __m256i x = load_narrowed(b, j, length);
        __m256i rotated = _mm256_slli_epi32(_mm256_permutevar8x32_epi32(x, rotation), 16);
        store(pairs + j, _mm256_or_si256(x, _mm256_blend_epi32(rotated, last, 1)));
        last = rotated;
    }
    clear_block(pairs + j);
}

AVX2 static void convolve_narrow(ulong *sum, slong n, const ulong *a, slong a_length,
                                 const ulong *b, slong b_length)
{
    if (a_length <= UNPADDED_ROWS) {
        convolve_by_rows(sum, n, a, a_length, b, b_length);
        return;
    }
    _Alignas(__m256i) uint32_t space[FF_CONVOLUTION_LENGTH + NARROW_LANES + 2 * NARROW_BLOCK];
    uint32_t a_pairs[FF_CONVOLUTION_LENGTH / 2], *b_pairs = space + NARROW_BLOCK;
    pair_disjoint(a_pairs, a, a_length);
    pair_overlapping(b_pairs, b, b_length);
    n = FLINT_MIN(n, a_length + b_length - 1);
    slong k = 0;
    for (; n - k > 2 * NARROW_LANES; k += NARROW_BLOCK)
        narrow_block(sum, n, k, BLOCK, a_pairs, a_length, b_pairs, b_length);
    if (n - k > NARROW_LANES)
        narrow_block(sum, n, k, 2, a_pairs, a_length, b_pairs, b_length);
    else if (k < n)
        narrow_block(sum, n, k, 1, a_pairs, a_length, b_pairs, b_length);
}

/* The same lanes multiply a row of pairs into a matrix of pairs. */
AVX2 static void addmul_pairs(ulong *sum, slong n, const uint32_t *rows, slong stride,
                              const uint32_t *factors, slong count)
{
    enum { VECTORS = FF_PAIR_PADDING / NARROW_LANES };
    for (slong k = 0; k < n;) {
        __m256i sums[VECTORS] = {0};
        for (slong i = 0; i < count; i++) {
            __m256i pair = _mm256_set1_epi32((int)factors[i]);
            for (slong v = 0; v < VECTORS; v++)
                sums[v] = _mm256_add_epi32(
                    sums[v],
                    _mm256_madd_epi16(pair, load(rows + i * stride + k + v * NARROW_LANES)));
        }
        for (slong v = 0; v < VECTORS; v++, k += NARROW_LANES)
            add_narrow_lanes(sum + k, sums[v], n - k);
    }
}

void ff_use_avx2_convolution(ffield *F)
{
    F->small.convolve = F->mod.n < FF_NARROW_PRIME_BOUND ? convolve_narrow : convolve_wide;
    F->small.addmul_pairs = F->mod.n < FF_NARROW_PRIME_BOUND ? addmul_pairs : NULL;
}

#endif
