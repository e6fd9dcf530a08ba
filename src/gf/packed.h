/* Long rows over a small field, packed for the vector unit.
 *
 * A row has one or more planes. In characteristic 2 each holds one byte of every entry's number;
 * otherwise it holds one coordinate, in 16 bits. A vector then has 32 or 16 entries and not 4. */
#ifndef OMF_GF_PACKED_H
#define OMF_GF_PACKED_H

#include "gf/field.h"

enum {
    PACKED_VECTOR = 32, /* bytes */
    PACKED_NIBBLES = 16,
    PACKED_MAX_PLANES = 6
};

typedef struct ff_packing ff_packing;

/* A stretch of whole vectors in the first plane, in bytes from the start of a row. */
typedef struct {
    slong from, end, plane_bytes;
} packed_span;

/* The map that takes each entry to its product with a diagonal entry, plus the entry that lies
 * `lag` bytes before it wherever the mask is all ones. */
typedef struct {
    uint8_t *const *diagonal; /* times each power of the generator; NULL if it is zero */
    const uint8_t *mask;      /* one plane */
    slong lag;
} packed_operator;

/* Its tables go by an element's word. It never changes, so threads may share it. */
struct ff_packing {
    const ffield *F;
    slong planes, entry_bytes;
    uint16_t *coordinates; /* for odd p, `planes` for each element */
    uint16_t *elements;    /* by number */
    uint16_t *products;    /* the matrix of the product by each element; for p = 2, by nibbles */
    slong product_size;
    uint16_t p, reciprocal;
    /* rows[i] += c[i] a, for i < count */
    void (*addmul)(uint8_t *const *rows, const ulong *c, slong count, const uint8_t *a,
                   packed_span span, const ff_packing *K);
    /* r = (X + c) r */
    void (*apply)(uint8_t *r, const packed_operator *X, ulong c, packed_span span,
                  const ff_packing *K);
};

/* NULL if the field is too large, or the processor has no kernels. */
ff_packing *ff_packing_new(const ffield *F);
void ff_packing_free(ff_packing *K);
/* Private to src/gf. */
void packing_use_avx2(ff_packing *K);

/* Entry `index` of each of so many rows; and so many entries of one row from that one on. */
void packed_get_column(ulong *r, uint8_t *const *rows, slong count, slong index, slong plane_bytes,
                       const ff_packing *K);
void packed_get(ulong *r, const uint8_t *row, slong index, slong count, slong plane_bytes,
                const ff_packing *K);

static inline void packed_set(uint8_t *restrict row, slong index, ulong a, slong plane_bytes,
                              const ff_packing *K)
{
    for (slong k = 0; k < K->planes; k++)
        if (K->entry_bytes == 1)
            row[k * plane_bytes + index] = (uint8_t)(a >> 8 * k);
        else
            memcpy(row + k * plane_bytes + 2 * index, K->coordinates + (slong)a * K->planes + k, 2);
}

#endif
