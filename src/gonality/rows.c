/* A row is too short to repay a call through the field's table. Over a small field it is packed
 * into lanes, for tables or for loops that compilers turn into a few vector instructions. */
#include "gonality/rows.h"

#include <math.h>

#include "elimination/sampling.h"

enum {
    SAFETY_BITS = 16, /* against a dependence that only the map has made */
    PACKED_ORDER = 256,
    LANES = 8
};

typedef uint16_t __attribute__((may_alias)) lane;

/* The columns are the kernel's basis, or fewer combinations of it that look random. */
static void choose_map(row_space *R, const fmatrix *kernel, slong columns)
{
    const ffield *F = R->F;
    ulong *c = ff_vec_new(kernel->rows + kernel->columns, F), *form = FF_AT(c, kernel->rows, F);
    uint64_t state = 1;
    fmatrix_init(&R->map, kernel->columns, FLINT_MAX(columns, 1), F);
    for (slong j = 0; j < columns; j++) {
        for (slong i = 0; i < kernel->rows; i++) {
            ff_set_si(FF_AT(c, i, F), i == j, F);
            if (columns < kernel->rows)
                scattered_element(FF_AT(c, i, F), &state, F);
        }
        memset(form, 0, (size_t)(kernel->columns * F->words) * sizeof(ulong));
        F->op.vec_addmul_rows(form, kernel->entries, kernel->columns, kernel->rows, kernel->columns,
                              c, F);
        for (slong i = 0; i < kernel->columns; i++)
            ff_set(fmatrix_at(&R->map, i, j, F), FF_AT(form, i, F), F);
    }
    flint_free(c);
}

static void make_tables(row_space *R)
{
    const ffield *F = R->F;
    ulong q = F->small_q, r;
    R->q = (uint16_t)q;
    R->reciprocal = (uint16_t)(65536 / q);
    R->scales = NEW(uint8_t, (slong)q);
    R->products = F->degree > 1 ? NEW(uint8_t, (slong)(q * q)) : NULL;
    R->sums = F->degree > 1 && q % 2 == 1 ? NEW(uint8_t, (slong)(q * q)) : NULL;
    for (ulong a = 1; a < q; a++) {
        F->op.inv(&r, &a, F);
        F->op.neg(&r, &r, F);
        R->scales[a] = (uint8_t)r;
    }
    for (ulong at = 0; R->products != NULL && at < q * q; at++) {
        ulong a = at / q, b = at % q;
        F->op.mul(&r, &a, &b, F);
        R->products[at] = (uint8_t)r;
        F->op.add(&r, &a, &b, F);
        if (R->sums != NULL)
            R->sums[at] = (uint8_t)r;
    }
}

void row_space_init(row_space *R, fmatrix *killed, slong independent, const ffield *F)
{
    fmatrix kernel;
    slong columns = independent + (slong)ceil(SAFETY_BITS * log(2) / fmpz_dlog(F->q));
    *R = (row_space){F, .packed = F->words == 1 && fmpz_cmp_ui(F->q, PACKED_ORDER) <= 0};
    fmatrix_kernel(&kernel, killed, F, NULL);
    columns += R->packed ? -columns & (LANES - 1) : 0;
    choose_map(R, &kernel, FLINT_MIN(columns, kernel.rows));
    fmatrix_clear(&kernel);
    R->words = R->map.columns * F->words;
    if (!R->packed)
        return;
    R->words = (R->map.columns + LANES - 1) / LANES * (slong)(LANES * sizeof(lane) / sizeof(ulong));
    make_tables(R);
}

void row_space_clear(row_space *R)
{
    fmatrix_clear(&R->map);
    flint_free(R->scales);
    flint_free(R->products);
    flint_free(R->sums);
    *R = (row_space){0};
}

void rows_from_jets(ulong *rows, const ulong *jets, slong count, const row_space *R)
{
    const ffield *F = R->F;
    const fmatrix *M = &R->map;
    ulong image[M->columns * F->words];
    memset(rows, 0, (size_t)(count * R->words) * sizeof(ulong));
    for (slong r = 0; r < count; r++) {
        ulong *row = rows + r * R->words;
        memset(image, 0, sizeof image);
        F->op.vec_addmul_rows(R->packed ? image : row, M->entries, M->columns, M->rows, M->columns,
                              FF_AT(jets, r * M->rows, F), F);
        for (slong j = 0; R->packed && j < M->columns; j++)
            ((lane *)row)[j] = (lane)image[j];
    }
}

/* to = from + c times the row, by Barrett's reduction. from may be `to`, or NULL for zeros. */
static inline void lanes_addmul(ulong *to, const ulong *from, uint16_t c, const ulong *row,
                                slong words, uint16_t p, uint16_t reciprocal)
{
    for (slong at = 0; at < words; at += (slong)(LANES * sizeof(lane) / sizeof(ulong))) {
        uint16_t a[LANES] = {0}, b[LANES];
        if (from != NULL)
            memcpy(a, from + at, sizeof a);
        memcpy(b, row + at, sizeof b);
#pragma GCC unroll 1
        for (int j = 0; j < LANES; j++) {
            uint16_t sum = (uint16_t)(a[j] + c * b[j]);
            uint16_t quotient = (uint16_t)((uint32_t)sum * reciprocal >> 16);
            int16_t excess = (int16_t)(sum - quotient * p - p);
            a[j] = (uint16_t)(excess + (excess < 0 ? p : 0));
        }
        memcpy(to + at, a, sizeof a);
    }
}

/* The same by tables. In characteristic 2 the serial numbers add as bits. */
static inline void tables_addmul(ulong *to, const ulong *from, uint16_t c, const ulong *row,
                                 const row_space *R)
{
    const uint8_t *times = R->products + (slong)c * R->q, *sums = R->sums;
    for (slong at = 0, words = R->words, q = R->q; at < words; at++) {
        ulong a = from != NULL ? from[at] : 0, b = row[at], result = 0;
        for (int bit = 0; bit < FLINT_BITS; bit += 16) {
            ulong product = times[(uint16_t)(b >> bit)];
            result |= (sums != NULL ? sums[(uint16_t)(a >> bit) * q + (slong)product] : product)
                      << bit;
        }
        to[at] = sums != NULL ? result : result ^ a;
    }
}

/* Scales a row so that its first entry is -1, and gives that column; or -1 for the zero row. */
static inline slong normalise(ulong *to, const ulong *row, const row_space *R)
{
    const ffield *F = R->F;
    slong word = 0;
    while (word < R->words && row[word] == 0)
        word++;
    if (word == R->words)
        return -1;
    if (R->packed) {
        slong column = word * (slong)(sizeof(ulong) / sizeof(lane));
        while (((const lane *)row)[column] == 0)
            column++;
        uint16_t scale = R->scales[((const lane *)row)[column]];
        if (R->products != NULL)
            tables_addmul(to, NULL, scale, row, R);
        else
            lanes_addmul(to, NULL, scale, row, R->words, R->q, R->reciprocal);
        return column;
    }
    slong column = F->words == 1 ? word : word / F->words;
    FF_TEMP(scale, F);
    F->op.inv(scale, FF_AT(row, column, F), F);
    F->op.neg(scale, scale, F);
    F->op.vec_scale(to, row, R->map.columns, scale, F);
    return column;
}

void rows_to_pivots(pivot_rows *P, const ulong *rows, slong count, const row_space *R)
{
    P->count = 0;
    for (slong r = 0; r < count; r++) {
        ulong *next = P->rows + P->count * R->words;
        if (P->count > 0)
            rows_reduce(next, rows + r * R->words, 1, 1, 0, P, R);
        P->columns[P->count] = normalise(next, P->count > 0 ? next : rows + r * R->words, R);
        P->count += P->columns[P->count] >= 0;
    }
}

static void reduce_packed(ulong *to, const ulong *from, slong runs, slong count, slong stride,
                          const pivot_rows *P, const row_space *R)
{
    slong words = R->words;
    bool is_prime = R->products == NULL;
    uint16_t p = R->q, reciprocal = R->reciprocal;
    for (slong k = 0; k < P->count; k++, from = to) {
        const ulong *pivot = P->rows + k * words;
        slong column = P->columns[k];
        for (slong run = 0; run < runs; run++) {
            for (slong at = run * stride * words, end = at + count * words; at < end; at += words) {
                uint16_t c = ((const lane *)(from + at))[column];
                if (is_prime)
                    lanes_addmul(to + at, from + at, c, pivot, words, p, reciprocal);
                else
                    tables_addmul(to + at, from + at, c, pivot, R);
            }
        }
    }
}

void rows_reduce(ulong *to, const ulong *from, slong runs, slong count, slong stride,
                 const pivot_rows *P, const row_space *R)
{
    if (R->packed && P->count > 0) {
        reduce_packed(to, from, runs, count, stride, P, R);
        return;
    }
    const ffield *F = R->F;
    FF_TEMP(c, F);
    for (slong run = 0; run < runs; run++) {
        ulong *row = to + run * stride * R->words;
        memcpy(row, from + run * stride * R->words, (size_t)(count * R->words) * sizeof(ulong));
        for (slong r = 0; r < count; r++, row += R->words) {
            for (slong k = 0; k < P->count; k++) {
                slong column = P->columns[k];
                ff_set(c, FF_AT(row, column, F), F);
                F->op.vec_addmul(FF_AT(row, column, F), FF_AT(P->rows + k * R->words, column, F),
                                 R->map.columns - column, c, F);
            }
        }
    }
}

uint64_t row_key(const ulong *row, const row_space *R)
{
    ulong scaled[R->words];
    uint64_t hash = 0;
    if (normalise(scaled, row, R) < 0)
        return 0;
    for (slong i = 0; i < R->words; i++) {
        hash = (hash + scaled[i]) * UINT64_C(0x9E3779B97F4A7C15);
        hash ^= hash >> 32;
    }
    return hash | UINT64_C(1) << 63;
}
