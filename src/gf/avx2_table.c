/* AVX2 kernels for fields with tables: shuffles for binary fields of at most 256 elements, and
 * gathers for Zech logarithms. */
#include "gf/avx2.h"

#ifdef FF_HAVE_AVX2

/* Multiplication by a constant is linear over F_2, so it is a shuffle of each nibble. */
typedef struct {
    __m256i low, high;
} shuffles;

AVX2_INLINE static shuffles load_shuffles(const uint8_t *nibbles)
{
    return (shuffles){_mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)nibbles)),
                      _mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)nibbles + 1))};
}

AVX2_INLINE static __m256i add_multiple(__m256i sum, __m256i x, shuffles c)
{
    __m256i mask = _mm256_set1_epi8(15);
    __m256i y = _mm256_shuffle_epi8(c.low, _mm256_and_si256(x, mask));
    __m256i z = _mm256_shuffle_epi8(c.high, _mm256_and_si256(_mm256_srli_epi16(x, 4), mask));
    return _mm256_xor_si256(sum, _mm256_xor_si256(y, z));
}

AVX2_INLINE static slong shuffle_addmul(uint8_t *r, const uint8_t *a, slong n,
                                        const uint8_t *nibbles)
{
    shuffles c = load_shuffles(nibbles);
    slong i = 0;
    for (; i + (slong)sizeof(__m256i) <= n; i += sizeof(__m256i))
        store(r + i, add_multiple(load(r + i), load(a + i), c));
    return i;
}

typedef struct {
    const uint8_t *row, *nibbles;
} byte_term;

/* The sums of FF_BYTE_PADDING columns at a time stay in registers. */
AVX2 static void add_byte_terms(ulong *r, slong n, const byte_term *terms, slong count)
{
    enum { VECTORS = FF_BYTE_PADDING / sizeof(__m256i) };
    for (slong first = 0; first < n; first += FF_BYTE_PADDING) {
        __m256i sums[VECTORS] = {0};
        uint8_t bytes[FF_BYTE_PADDING];
        for (slong i = 0; i < count; i++) {
            shuffles c = load_shuffles(terms[i].nibbles);
            for (size_t k = 0; k < VECTORS; k++)
                sums[k] = add_multiple(sums[k], load(terms[i].row + first + k * sizeof *sums), c);
        }
        for (size_t k = 0; k < VECTORS; k++)
            store(bytes + k * sizeof *sums, sums[k]);
        for (slong j = 0; j < FLINT_MIN(n - first, FF_BYTE_PADDING); j++)
            r[first + j] ^= bytes[j];
    }
}

static void addmul_byte_rows(ulong *r, const uint8_t *rows, slong stride, slong count, slong n,
                             const ulong *c, const ffield *F)
{
    enum { BATCH = 256 };
    byte_term terms[BATCH];
    for (slong i = 0; i < count;) {
        slong listed = 0;
        for (; i < count && listed < BATCH; i++) {
            terms[listed] =
                (byte_term){rows + i * stride, F->table.nibbles + c[i] * FF_NIBBLE_TABLE_BYTES};
            listed += c[i] != 0;
        }
        if (listed > 0)
            add_byte_terms(r, n, terms, listed);
    }
}

AVX2 static void bytes_addmul(uint8_t *r, const uint8_t *a, slong n, const uint8_t *nibbles)
{
    for (slong i = shuffle_addmul(r, a, n, nibbles); i < n; i++)
        r[i] ^= nibbles[a[i] & 15] ^ nibbles[16 + (a[i] >> 4)];
}

/* The seven zero bytes of an element are multiplied too, and stay zero. */
AVX2 static void binary_vec_addmul(ulong *r, const ulong *a, slong n, const ulong *c,
                                   const ffield *F)
{
    const uint8_t *nibbles = F->table.nibbles + *c * FF_NIBBLE_TABLE_BYTES;
    slong size = sizeof(ulong);
    for (slong i = shuffle_addmul((uint8_t *)r, (const uint8_t *)a, n * size, nibbles) / size;
         i < n; i++)
        r[i] ^= nibbles[a[i] & 15] ^ nibbles[16 + (a[i] >> 4)];
}

/* Eight elements as half words, interleaved. */
AVX2_INLINE static __m256i load_eight(const ulong *a)
{
    return _mm256_or_si256(load(a), _mm256_slli_epi64(load(a + LANES), 32));
}

AVX2_INLINE static void store_eight(ulong *r, __m256i x)
{
    store(r, _mm256_blend_epi32(x, _mm256_setzero_si256(), 0xaa));
    store(r + LANES, _mm256_srli_epi64(x, 32));
}

AVX2_INLINE static __m256i is_zero(__m256i x)
{
    return _mm256_cmpeq_epi32(x, _mm256_setzero_si256());
}

/* As if neither were zero. */
AVX2_INLINE static __m256i unit_product(__m256i a, __m256i b, __m256i units)
{
    __m256i exponent = _mm256_sub_epi32(_mm256_add_epi32(a, b), _mm256_set1_epi32(2));
    return _mm256_add_epi32(correct(exponent, units), _mm256_set1_epi32(1));
}

AVX2_INLINE static __m256i zech_product(__m256i a, __m256i b, __m256i units)
{
    return _mm256_andnot_si256(is_zero(_mm256_min_epu32(a, b)), unit_product(a, b, units));
}

/* Where a or b is zero the look-up is idle; its index may then be the spare entry of the table. */
AVX2_INLINE static __m256i zech_sum(__m256i a, __m256i b, __m256i units, const uint32_t *zech)
{
    __m256i ratio = correct(_mm256_add_epi32(_mm256_sub_epi32(a, b), units), units);
    __m256i factor = _mm256_i32gather_epi32((const int *)zech, ratio, sizeof(uint32_t));
    __m256i sum = _mm256_andnot_si256(is_zero(factor), unit_product(factor, b, units));
    return _mm256_blendv_epi8(sum, _mm256_or_si256(a, b), is_zero(_mm256_min_epu32(a, b)));
}

/* r += a b on the whole vectors, where b is a vector or a scalar; gives the elements done. */
AVX2_INLINE static slong zech_addmul(ulong *r, const ulong *a, const ulong *b, slong n, bool scalar,
                                     const ffield *F)
{
    __m256i units = _mm256_set1_epi32((int)F->small_q - 1);
    __m256i c = _mm256_set1_epi32(scalar ? (int)*b : 0);
    const uint32_t *zech = F->table.zech;
    slong i = 0;
    for (; i + NARROW_LANES <= n; i += NARROW_LANES) {
        __m256i product = zech_product(load_eight(a + i), scalar ? c : load_eight(b + i), units);
        store_eight(r + i, zech_sum(load_eight(r + i), product, units, zech));
    }
    return i;
}

AVX2 static void zech_vec_addmul(ulong *r, const ulong *a, slong n, const ulong *c, const ffield *F)
{
    slong done = zech_addmul(r, a, c, n, true, F);
    if (done < n)
        ff_table_vec_addmul(r + done, a + done, n - done, c, F);
}

AVX2 static void zech_vec_addmul_each(ulong *r, const ulong *a, const ulong *b, slong n,
                                      const ffield *F)
{
    slong done = zech_addmul(r, a, b, n, false, F);
    if (done < n)
        ff_table_vec_addmul_each(r + done, a + done, b + done, n - done, F);
}

/* Short rows are left to the portable kernel, which makes no call for each. */
static void vec_addmul_rows(ulong *r, const ulong *rows, slong stride, slong count, slong n,
                            const ulong *c, const ffield *F)
{
    if (n < NARROW_LANES) {
        ff_table_vec_addmul_rows(r, rows, stride, count, n, c, F);
        return;
    }
    for (slong i = 0; i < count; i++)
        if (c[i] != 0)
            F->op.vec_addmul(r, rows + i * stride, n, c + i, F);
}

void ff_use_avx2_tables(ffield *F)
{
    if (F->table.nibbles != NULL) {
        F->table.bytes_addmul = bytes_addmul;
        F->table.addmul_byte_rows = addmul_byte_rows;
        F->op.vec_addmul = binary_vec_addmul;
        F->op.vec_addmul_rows = vec_addmul_rows;
    } else if (F->representation == FF_ZECH_TABLE) {
        F->op.vec_addmul = zech_vec_addmul;
        F->op.vec_addmul_each = zech_vec_addmul_each;
        F->op.vec_addmul_rows = vec_addmul_rows;
    }
}

#endif
