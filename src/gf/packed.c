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

static inline ulong entry_at(const uint8_t *row, slong index, slong plane_bytes,
                             const ff_packing *K)
{
    const uint8_t *at = row + index * K->entry_bytes;
    if (K->entry_bytes == 1)
        return K->planes == 1 ? *at : *at | (ulong)at[plane_bytes] << 8;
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
        r[i] = entry_at(rows[i], index, plane_bytes, K);
}

void packed_get(ulong *restrict r, const uint8_t *row, slong index, slong count, slong plane_bytes,
                const ff_packing *K)
{
    for (slong j = 0; j < count; j++)
        r[j] = entry_at(row, index + j, plane_bytes, K);
}

#ifdef FF_HAVE_AVX2

enum { MAX_ORDER = 1 << 12 };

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

static void tabulate_nibbles(uint8_t *table, ulong a, const ff_packing *K)
{
    for (slong k = 0; k < K->planes; k++)
        for (slong m = 0; m < K->planes; m++)
            for (slong shift = 8 * k; shift < 8 * k + 8; shift += 4)
                for (ulong nibble = 0; nibble < PACKED_NIBBLES; nibble++)
                    *table++ = (uint8_t)(number_of_product(a, nibble << shift, K) >> 8 * m);
}

static void tabulate(ff_packing *K, ulong a)
{
    uint16_t *products = K->products + (slong)a * K->product_size;
    if (K->entry_bytes == 1) {
        tabulate_nibbles((uint8_t *)products, a, K);
        return;
    }
    set_coordinates(K->coordinates + (slong)a * K->planes, ff_get_number(&a, K->F), K);
    for (slong k = 0; k < K->planes; k++)
        set_coordinates(products + k * K->planes, number_of_product(a, n_pow(K->p, (ulong)k), K),
                        K);
}

/* The words of the elements are those below q, and a sum of products fits in 16 bits. */
static bool can_pack(const ffield *F)
{
    ulong q = F->small_q, p = F->mod.n;
    if (q == 0 || q > MAX_ORDER || (F->degree > 1 && !ff_has_tables(F)))
        return false;
    return p == 2 || (F->degree <= PACKED_MAX_PLANES && 2 * (ulong)F->degree * p * p <= UINT16_MAX);
}

ff_packing *ff_packing_new(const ffield *F)
{
    if (!can_pack(F) || !__builtin_cpu_supports("avx2"))
        return NULL;
    ff_packing *K = NEW(ff_packing, 1);
    slong q = (slong)F->small_q, planes = F->mod.n == 2 ? (F->degree + 7) / 8 : F->degree;
    bool binary = F->mod.n == 2;
    *K = (ff_packing){F, planes, binary ? 1 : 2, .p = (uint16_t)F->mod.n,
                      .product_size = planes * planes * (binary ? PACKED_NIBBLES : 1)};
    K->reciprocal = (uint16_t)(UINT16_MAX / K->p);
    packing_use_avx2(K);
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
