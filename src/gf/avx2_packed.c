/* The kernels for packed rows. */
#include "gf/avx2.h"
#include "gf/packed.h"

#ifdef FF_HAVE_AVX2

enum { BINARY_PLANES = 2 };

/* A product by a constant is linear over F_2, so it is a shuffle of each nibble. The tables take
 * plane k of the factor to plane m of the product. In each kernel the number of planes is a
 * constant. */
typedef struct {
    __m256i of[BINARY_PLANES][BINARY_PLANES][2];
} nibble_tables;

AVX2_INLINE static void load_tables(nibble_tables *T, ulong c, const ff_packing *K, slong planes)
{
    const __m128i *table =
        (const __m128i *)(K->products + (slong)c * PACKED_NIBBLES * planes * planes);
    for (slong k = 0; k < planes; k++)
        for (slong m = 0; m < planes; m++)
            for (int half = 0; half < 2; half++)
                T->of[k][m][half] = _mm256_broadcastsi128_si256(_mm_loadu_si128(table++));
}

AVX2_INLINE static __m256i add_shuffles(__m256i sum, const __m256i *x, const nibble_tables *T,
                                        slong m, slong planes)
{
    __m256i mask = _mm256_set1_epi8(PACKED_NIBBLES - 1);
    for (slong k = 0; k < planes; k++) {
        __m256i low = _mm256_and_si256(x[k], mask);
        __m256i high = _mm256_and_si256(_mm256_srli_epi16(x[k], 4), mask);
        sum = _mm256_xor_si256(sum, _mm256_xor_si256(_mm256_shuffle_epi8(T->of[k][m][0], low),
                                                     _mm256_shuffle_epi8(T->of[k][m][1], high)));
    }
    return sum;
}

/* So many rows, one or two, share the nibbles of a. */
AVX2_INLINE static void add_to_rows(uint8_t *const *rows, const ulong *c, slong count,
                                    const uint8_t *a, packed_span span, const ff_packing *K,
                                    slong planes)
{
    nibble_tables T[2];
    uint8_t *r[2];
    __m256i x[BINARY_PLANES];
    for (slong i = 0; i < count; i++) {
        load_tables(T + i, c[i], K, planes);
        r[i] = rows[i];
    }
    for (slong j = span.from; j < span.end; j += PACKED_VECTOR) {
        for (slong k = 0; k < planes; k++)
            x[k] = load(a + k * span.plane_bytes + j);
        for (slong i = 0; i < count; i++) {
            for (slong m = 0; m < planes; m++) {
                uint8_t *at = r[i] + m * span.plane_bytes + j;
                store(at, add_shuffles(load(at), x, T + i, m, planes));
            }
        }
    }
}

AVX2 static void binary_addmul(uint8_t *const *rows, const ulong *c, slong count, const uint8_t *a,
                               packed_span span, const ff_packing *K)
{
    slong i = 0;
    for (; K->planes == 2 && i < count; i++)
        add_to_rows(rows + i, c + i, 1, a, span, K, 2);
    for (; i + 1 < count; i += 2)
        add_to_rows(rows + i, c + i, 2, a, span, K, 1);
    if (i < count)
        add_to_rows(rows + i, c + i, 1, a, span, K, 1);
}

AVX2_INLINE static __m256i lagging(const uint8_t *plane, slong j, const packed_operator *X)
{
    return _mm256_and_si256(load(plane + j - X->lag), load(X->mask + j));
}

/* Each bit of an entry chooses a multiple of the diagonal. */
AVX2_INLINE static void bytes_apply(uint8_t *r, const packed_operator *restrict X, ulong c,
                                    packed_span span, const ff_packing *K, slong planes)
{
    nibble_tables T;
    __m256i x[BINARY_PLANES];
    slong degree = X->diagonal != NULL ? K->F->degree : 0;
    load_tables(&T, c, K, planes);
    for (slong j = span.end - PACKED_VECTOR; j >= span.from; j -= PACKED_VECTOR) {
        for (slong k = 0; k < planes; k++)
            x[k] = load(r + k * span.plane_bytes + j);
        for (slong m = 0; m < planes; m++) {
            slong plane = m * span.plane_bytes;
            __m256i sum = add_shuffles(lagging(r + plane, j, X), x, &T, m, planes);
            for (slong k = 0; k < planes; k++) {
                __m256i bit = _mm256_set1_epi8(1);
                for (slong b = 8 * k; b < FLINT_MIN(degree, 8 * k + 8); b++) {
                    __m256i chosen = _mm256_cmpeq_epi8(_mm256_and_si256(x[k], bit), bit);
                    sum = _mm256_xor_si256(
                        sum, _mm256_and_si256(chosen, load(X->diagonal[b] + plane + j)));
                    bit = _mm256_add_epi8(bit, bit);
                }
            }
            store(r + plane + j, sum);
        }
    }
}

AVX2 static void binary_apply(uint8_t *r, const packed_operator *X, ulong c, packed_span span,
                              const ff_packing *K)
{
    if (K->planes == 1)
        bytes_apply(r, X, c, span, K, 1);
    else
        bytes_apply(r, X, c, span, K, 2);
}

/* Barrett's reduction. */
AVX2_INLINE static __m256i reduced(__m256i x, __m256i p, __m256i reciprocal)
{
    x = _mm256_sub_epi16(x, _mm256_mullo_epi16(_mm256_mulhi_epu16(x, reciprocal), p));
    return _mm256_min_epu16(x, _mm256_sub_epi16(x, p));
}

AVX2_INLINE static void planes_addmul(uint8_t *const *rows, const ulong *c, slong count,
                                      const uint8_t *a, packed_span span, const ff_packing *K,
                                      slong planes)
{
    __m256i p = _mm256_set1_epi16((short)K->p),
            reciprocal = _mm256_set1_epi16((short)K->reciprocal);
    __m256i matrix[PACKED_MAX_PLANES * PACKED_MAX_PLANES], x[PACKED_MAX_PLANES];
    for (slong i = 0; i < count; i++) {
        uint8_t *r = rows[i];
        for (slong k = 0; k < planes * planes; k++)
            matrix[k] = _mm256_set1_epi16((short)K->products[(slong)c[i] * planes * planes + k]);
        for (slong j = span.from; j < span.end; j += PACKED_VECTOR) {
            for (slong k = 0; k < planes; k++)
                x[k] = load(a + k * span.plane_bytes + j);
            for (slong m = 0; m < planes; m++) {
                __m256i sum = load(r + m * span.plane_bytes + j);
                for (slong k = 0; k < planes; k++)
                    sum = _mm256_add_epi16(sum, _mm256_mullo_epi16(x[k], matrix[k * planes + m]));
                store(r + m * span.plane_bytes + j, reduced(sum, p, reciprocal));
            }
        }
    }
}

AVX2_INLINE static void planes_apply(uint8_t *r, const packed_operator *restrict X, ulong c,
                                     packed_span span, const ff_packing *K, slong planes)
{
    __m256i p = _mm256_set1_epi16((short)K->p),
            reciprocal = _mm256_set1_epi16((short)K->reciprocal);
    __m256i x[PACKED_MAX_PLANES];
    const uint16_t *matrix = K->products + (slong)c * planes * planes;
    for (slong j = span.end - PACKED_VECTOR; j >= span.from; j -= PACKED_VECTOR) {
        for (slong k = 0; k < planes; k++)
            x[k] = load(r + k * span.plane_bytes + j);
        for (slong m = 0; m < planes; m++) {
            slong plane = m * span.plane_bytes;
            __m256i sum = lagging(r + plane, j, X);
            for (slong k = 0; k < planes; k++) {
                __m256i factor = _mm256_set1_epi16((short)matrix[k * planes + m]);
                if (X->diagonal != NULL)
                    factor = _mm256_add_epi16(factor, load(X->diagonal[k] + plane + j));
                sum = _mm256_add_epi16(sum, _mm256_mullo_epi16(x[k], factor));
            }
            store(r + plane + j, reduced(sum, p, reciprocal));
        }
    }
}

#define WITH_PLANES(K, kernel, ...)                 \
    ((K)->planes == 1   ? kernel(__VA_ARGS__, K, 1) \
     : (K)->planes == 2 ? kernel(__VA_ARGS__, K, 2) \
     : (K)->planes == 3 ? kernel(__VA_ARGS__, K, 3) \
     : (K)->planes == 4 ? kernel(__VA_ARGS__, K, 4) \
                        : kernel(__VA_ARGS__, K, FLINT_MIN((K)->planes, PACKED_MAX_PLANES)))

AVX2 static void odd_addmul(uint8_t *const *rows, const ulong *c, slong count, const uint8_t *a,
                            packed_span span, const ff_packing *K)
{
    WITH_PLANES(K, planes_addmul, rows, c, count, a, span);
}

AVX2 static void odd_apply(uint8_t *r, const packed_operator *X, ulong c, packed_span span,
                           const ff_packing *K)
{
    WITH_PLANES(K, planes_apply, r, X, c, span);
}

void packing_use_avx2(ff_packing *K)
{
    K->addmul = K->p == 2 ? binary_addmul : odd_addmul;
    K->apply = K->p == 2 ? binary_apply : odd_apply;
}

#endif
