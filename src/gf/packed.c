#include "gf/packed.h"

#include "gf/avx2.h"

void ff_packing_free(ff_packing *K)
{
    if (K == NULL)
        return;
    flint_free(K->coordinates);
    flint_free(K->elements);
    flint_free(K->products);
    flint_free(K);
}

static inline ulong odd_entry(const uint8_t *at, slong plane_bytes, const ff_packing *K)
{
    ulong number = 0;
    for (slong k = K->planes - 1; k >= 0; k--) {
        uint16_t coordinate;
        memcpy(&coordinate, at + k * plane_bytes, sizeof coordinate);
        number = number * K->p + coordinate;
    }
    return K->elements[number];
}

void packed_get_column(ulong *restrict r, uint8_t *const *rows, slong count, slong index,
                       slong plane_bytes, const ff_packing *K)
{
    for (slong i = 0; i < count; i++)
        r[i] =
            K->entry_bytes == 1 ? rows[i][index] : odd_entry(rows[i] + 2 * index, plane_bytes, K);
}

void packed_get(ulong *restrict r, const uint8_t *row, slong index, slong count, slong plane_bytes,
                const ff_packing *K)
{
    for (slong j = 0; j < count; j++)
        r[j] =
            K->entry_bytes == 1 ? row[index + j] : odd_entry(row + 2 * (index + j), plane_bytes, K);
}

#ifdef FF_HAVE_AVX2

enum { MAX_ORDER = 1 << 13, NIBBLES = 16 };

/* A product by a constant is linear over F_2, so it is a shuffle of each nibble. */
typedef struct {
    __m256i low, high;
} nibble_tables;

AVX2_INLINE static nibble_tables tables_of(ulong c, const ff_packing *K)
{
    const __m128i *table = (const __m128i *)(K->products + c * NIBBLES);
    return (nibble_tables){_mm256_broadcastsi128_si256(_mm_loadu_si128(table)),
                           _mm256_broadcastsi128_si256(_mm_loadu_si128(table + 1))};
}

AVX2_INLINE static __m256i binary_product(__m256i x, nibble_tables c)
{
    __m256i mask = _mm256_set1_epi8(NIBBLES - 1);
    return _mm256_xor_si256(
        _mm256_shuffle_epi8(c.low, _mm256_and_si256(x, mask)),
        _mm256_shuffle_epi8(c.high, _mm256_and_si256(_mm256_srli_epi16(x, 4), mask)));
}

/* Two rows at a time share the nibbles of a. */
AVX2 static void binary_addmul(uint8_t *const *rows, const ulong *c, slong count, const uint8_t *a,
                               packed_span span, const ff_packing *K)
{
    for (slong i = 0; i + 1 < count; i += 2) {
        nibble_tables first = tables_of(c[i], K), second = tables_of(c[i + 1], K);
        uint8_t *r = rows[i], *s = rows[i + 1];
        for (slong j = span.from; j < span.end; j += PACKED_VECTOR) {
            __m256i x = load(a + j);
            store(r + j, _mm256_xor_si256(load(r + j), binary_product(x, first)));
            store(s + j, _mm256_xor_si256(load(s + j), binary_product(x, second)));
        }
    }
    if (count % 2 == 0)
        return;
    nibble_tables last = tables_of(c[count - 1], K);
    uint8_t *r = rows[count - 1];
    for (slong j = span.from; j < span.end; j += PACKED_VECTOR)
        store(r + j, _mm256_xor_si256(load(r + j), binary_product(load(a + j), last)));
}

AVX2_INLINE static __m256i lagging(const uint8_t *plane, slong j, const packed_operator *X)
{
    return _mm256_and_si256(load(plane + j - X->lag), load(X->mask + j));
}

AVX2 static void binary_apply(uint8_t *r, const packed_operator *restrict X, ulong c,
                              packed_span span, const ff_packing *K)
{
    nibble_tables tables = tables_of(c, K);
    int degree = X->diagonal != NULL ? (int)K->F->degree : 0;
    for (slong j = span.end - PACKED_VECTOR; j >= span.from; j -= PACKED_VECTOR) {
        __m256i x = load(r + j), bits = _mm256_slli_epi16(x, 8 - degree);
        __m256i sum = _mm256_xor_si256(binary_product(x, tables), lagging(r, j, X));
        for (int k = degree - 1; k >= 0; k--, bits = _mm256_add_epi8(bits, bits)) {
            __m256i chosen = _mm256_cmpgt_epi8(_mm256_setzero_si256(), bits);
            sum = _mm256_xor_si256(sum, _mm256_and_si256(chosen, load(X->diagonal[k] + j)));
        }
        store(r + j, sum);
    }
}

/* Barrett's reduction. */
AVX2_INLINE static __m256i reduced(__m256i x, __m256i p, __m256i reciprocal)
{
    x = _mm256_sub_epi16(x, _mm256_mullo_epi16(_mm256_mulhi_epu16(x, reciprocal), p));
    return _mm256_min_epu16(x, _mm256_sub_epi16(x, p));
}

/* The number of planes is a constant in each kernel. */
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

static ulong number_of_product(ulong a, ulong number, const ff_packing *K)
{
    ulong product = number < K->F->small_q ? K->elements[number] : 0;
    K->F->op.mul(&product, &product, &a, K->F);
    return ff_get_number(&product, K->F);
}

static void set_coordinates(uint16_t *coordinates, ulong number, const ff_packing *K)
{
    for (slong k = 0; k < K->planes; k++, number /= K->p)
        coordinates[k] = (uint16_t)(number % K->p);
}

static void tabulate(ff_packing *K, ulong a)
{
    uint16_t *products = K->products + (slong)a * K->product_size;
    set_coordinates(K->coordinates + (slong)a * K->planes, ff_get_number(&a, K->F), K);
    for (ulong nibble = 0; K->entry_bytes == 1 && nibble < NIBBLES; nibble++) {
        ((uint8_t *)products)[nibble] = (uint8_t)number_of_product(a, nibble, K);
        ((uint8_t *)products)[NIBBLES + nibble] =
            (uint8_t)number_of_product(a, nibble * NIBBLES, K);
    }
    for (slong k = 0; K->entry_bytes == 2 && k < K->planes; k++)
        set_coordinates(products + k * K->planes, number_of_product(a, n_pow(K->p, (ulong)k), K),
                        K);
}

/* The words of the elements are those below q, and a sum of products fits in 16 bits. */
static bool can_pack(const ffield *F)
{
    ulong q = F->small_q, p = F->mod.n;
    if (q == 0 || q > MAX_ORDER || (F->degree > 1 && !ff_has_tables(F)))
        return false;
    return p == 2 ? q <= NIBBLES * NIBBLES
                  : F->degree <= PACKED_MAX_PLANES && 2 * (ulong)F->degree * p * p <= UINT16_MAX;
}

ff_packing *ff_packing_new(const ffield *F)
{
    if (!can_pack(F) || !__builtin_cpu_supports("avx2"))
        return NULL;
    ff_packing *K = NEW(ff_packing, 1);
    slong q = (slong)F->small_q, planes = F->mod.n == 2 ? 1 : F->degree;
    bool binary = F->mod.n == 2;
    *K = (ff_packing){F, planes, binary ? 1 : 2, .p = (uint16_t)F->mod.n,
                      .product_size = binary ? NIBBLES : planes * planes};
    K->reciprocal = (uint16_t)(UINT16_MAX / K->p);
    K->addmul = binary ? binary_addmul : odd_addmul;
    K->apply = binary ? binary_apply : odd_apply;
    K->coordinates = NEW(uint16_t, q * planes);
    K->elements = NEW(uint16_t, q);
    K->products = NEW(uint16_t, q * K->product_size);
    for (ulong number = 0, a = 0; number < F->small_q; number++) {
        ff_set_number(&a, number, F);
        K->elements[number] = (uint16_t)a;
    }
    for (ulong a = 0; a < F->small_q; a++)
        tabulate(K, a);
    return K;
}

#else

ff_packing *ff_packing_new(const ffield *F)
{
    (void)F;
    return NULL;
}

#endif
