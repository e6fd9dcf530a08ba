/* Odd fields of moderate degree d over a tiny prime, with the coordinates in lanes of 16 bits.
 * An element is a few vectors, padded with zeros. The compiler maps them to whatever vectors the
 * processor has, and once more to AVX2.
 *
 * F->reduction holds the elements a^d, ..., a^(2 d - 2), and then a mask of the d lanes. */
#include "gf/avx2.h"
#include "gf/convolution.h"

enum {
    WIDTH = 16, /* lanes in a vector */
    MAX_VECTORS = 4,
    MIN_DEGREE = 4,
    MATRIX_USES = 5, /* so many products by one element repay its matrix */
    GROUP = 4        /* vectors of results that stay in registers */
};

typedef uint16_t lane __attribute__((may_alias));
typedef uint16_t vector __attribute__((vector_size(2 * WIDTH), aligned(2), may_alias));
typedef uint32_t lane_pairs __attribute__((vector_size(2 * WIDTH)));

/* A copy of the constants that stores cannot change. size counts the vectors of an element. */
typedef struct {
    slong degree, size;
    uint16_t p;
    uint32_t reciprocal;
    const vector *high_powers, *mask;
} layout;

/* Barrett's quotient is short by at most one. It is found for even and odd lanes apart. */
static FF_INLINE void reduce(vector *x, slong count, const layout *L)
{
    for (slong v = 0; v < count; v++) {
        lane_pairs pairs = (lane_pairs)x[v];
        lane_pairs even = (pairs & 0xffff) * L->reciprocal >> 16;
        lane_pairs odd = (pairs >> 16) * L->reciprocal & 0xffff0000;
        vector rest = x[v] - (vector)(even | odd) * L->p - L->p;
        x[v] = rest + (rest >> 8 & L->p); /* the high byte is all ones or zero */
    }
}

/* The same for lanes below 2^8, whose quotient needs no wider product. */
static FF_INLINE void reduce_bytes(vector *x, slong count, const layout *L)
{
    for (slong v = 0; v < count; v++) {
        vector rest = x[v] - (x[v] * (uint16_t)(L->reciprocal >> 8) >> 8) * L->p - L->p;
        x[v] = rest + (rest >> 8 & L->p);
    }
}

/* r = the first d lanes of low, plus the count residues of high times a^d, a^(d + 1), ... */
static FF_INLINE void fold(vector *r, const vector *low, const lane *high, slong count,
                           const layout *L)
{
    vector sum[MAX_VECTORS];
    for (slong v = 0; v < L->size; v++)
        sum[v] = low[v] & L->mask[v];
    for (slong i = 0; i < count; i++)
        for (slong v = 0; v < L->size; v++)
            sum[v] += L->high_powers[i * L->size + v] * high[i];
    reduce(sum, L->size, L);
    for (slong v = 0; v < L->size; v++)
        r[v] = sum[v];
}

/* Copies b between zeros, where a window that starts i lanes early shows it times a^i. */
static FF_INLINE const lane *pad(vector *space, const vector *b, const layout *L)
{
    for (slong v = 0; v < L->size; v++)
        space[L->size + v] = b[v];
    return (const lane *)(space + L->size);
}

/* t += a b as polynomials, for a padded b. */
static FF_INLINE void accumulate(vector *t, const lane *a, const lane *b, const layout *L)
{
    FF_UNROLL
    for (slong u = 0; u < L->size; u++)
        for (slong i = 0; i < FLINT_MIN(WIDTH, L->degree - u * WIDTH); i++)
            for (slong v = 0; v <= L->size; v++)
                t[u + v] += *(const vector *)(b + v * WIDTH - i) * a[u * WIDTH + i];
}

static FF_INLINE void sum_directly(vector *r, slong n, const ff_sums *s, const layout *L)
{
    slong size = L->size, term = L->degree * (L->p - 1) * (L->p - 1);
    vector space[3 * MAX_VECTORS], residues[2 * MAX_VECTORS];
    for (slong v = 0; v < 3 * size; v++)
        space[v] = (vector){0};
    for (slong j = 0; j < n; j++, r += size) {
        const vector *a = (const vector *)s->a + j * size;
        const vector *b = (const vector *)s->b + j * s->b_step * size;
        vector t[2 * MAX_VECTORS];
        for (slong v = 0; v < 2 * size; v++)
            t[v] = s->adding && v < size ? r[v] : (vector){0};
        for (slong i = 0, bound = L->p; i < s->count; i++, bound += term) {
            if (bound + term > UINT16_MAX) {
                reduce(t, 2 * size, L);
                bound = L->p;
            }
            accumulate(t, (const lane *)(a + i * s->a_stride * size), pad(space, b + i * size, L),
                       L);
        }
        reduce(t, 2 * size, L);
        for (slong v = 0; v < 2 * size; v++)
            residues[v] = t[v];
        fold(r, residues, (const lane *)residues + L->degree, L->degree - 1, L);
    }
}

/* Adds a constant number of elements of a, times the matrix, and does not reduce. */
static FF_INLINE void add_images(vector *sum, const vector *a, slong elements, const vector *matrix,
                                 const layout *L)
{
    slong size = L->size;
    for (slong i = 0; i < L->degree; i++)
        for (slong j = 0; j < elements; j++)
            for (slong v = 0; v < size; v++)
                sum[j * size + v] += matrix[i * size + v] * ((const lane *)(a + j * size))[i];
}

static FF_INLINE void apply_matrix(vector *r, const vector *a, slong elements, const vector *matrix,
                                   bool adding, const layout *L)
{
    vector sum[GROUP];
    for (slong v = 0; v < elements * L->size; v++)
        sum[v] = adding ? r[v] : (vector){0};
    add_images(sum, a, elements, matrix, L);
    reduce(sum, elements * L->size, L);
    for (slong v = 0; v < elements * L->size; v++)
        r[v] = sum[v];
}

/* Twice as many elements, where a coordinate of a product fits a byte: two share their lanes. */
static FF_INLINE void apply_matrix_to_pairs(vector *r, const vector *a, slong pairs,
                                            const vector *matrix, bool adding, const layout *L)
{
    slong count = pairs * L->size;
    vector both[GROUP], sum[GROUP];
    for (slong v = 0; v < count; v++) {
        both[v] = a[v] | a[count + v] << 8;
        sum[v] = (vector){0};
        if (adding)
            sum[v] = r[v] | r[count + v] << 8;
    }
    add_images(sum, both, pairs, matrix, L);
    for (slong v = 0; v < count; v++) {
        vector halves[] = {sum[v] & UINT8_MAX, sum[v] >> 8};
        reduce_bytes(halves, 2, L);
        r[v] = halves[0];
        r[count + v] = halves[1];
    }
}

/* r = c a or r += c a, by the matrix of the c a^i. */
static FF_INLINE void scale(vector *r, const vector *a, slong n, const vector *c, bool adding,
                            const layout *L)
{
    slong size = L->size, group = GROUP / size, j = 0;
    _Alignas(sizeof(vector)) vector matrix[WIDTH * MAX_VECTORS * MAX_VECTORS];
    vector space[2 * MAX_VECTORS];
    for (slong v = 0; v < size; v++)
        space[v] = (vector){0};
    const lane *padded = pad(space, c, L);
    for (slong i = 0; i < L->degree; i++)
        fold(matrix + i * size, (const vector *)(padded - i), padded + L->degree - i, i, L);
    bool fits_bytes = L->degree * (L->p - 1) * (L->p - 1) + L->p - 1 <= UINT8_MAX;
    for (; fits_bytes && j + 2 * group <= n; j += 2 * group)
        apply_matrix_to_pairs(r + j * size, a + j * size, group, matrix, adding, L);
    for (; j + group <= n; j += group)
        apply_matrix(r + j * size, a + j * size, group, matrix, adding, L);
    for (; j < n; j++)
        apply_matrix(r + j * size, a + j * size, 1, matrix, adding, L);
}

static FF_INLINE void sums_of_size(ulong *r, slong n, const ff_sums *s, slong size, const ffield *F)
{
    const vector *table = (const vector *)F->reduction;
    /* The top of the stored reciprocal is that of a lane. */
    layout L = {F->degree,
                size,
                (uint16_t)F->mod.n,
                (uint16_t)(F->prime->small.reciprocal >> 48),
                table,
                table + (F->degree - 1) * size};
    if (s->b_step != 0 || s->count == 0 || n < MATRIX_USES * FLINT_MIN(s->count, size + 3) * size) {
        sum_directly((vector *)r, n, s, &L);
        return;
    }
    for (slong i = 0; i < s->count; i++)
        scale((vector *)r, (const vector *)s->a + i * s->a_stride * size, n,
              (const vector *)s->b + i * size, s->adding || i > 0, &L);
}

static FF_INLINE void sums(ulong *r, slong n, const ff_sums *s, const ffield *F)
{
    if (F->degree <= WIDTH)
        sums_of_size(r, n, s, 1, F);
    else if (F->degree <= 2 * WIDTH)
        sums_of_size(r, n, s, 2, F);
    else if (F->degree <= 3 * WIDTH)
        sums_of_size(r, n, s, 3, F);
    else
        sums_of_size(r, n, s, 4, F);
}

static void portable_sums(ulong *r, slong n, const ff_sums *s, const ffield *F)
{
    sums(r, n, s, F);
}

#ifdef FF_HAVE_AVX2
AVX2 static void avx2_sums(ulong *r, slong n, const ff_sums *s, const ffield *F)
{
    sums(r, n, s, F);
}

void ff_use_avx2_lanes(ffield *F)
{
    F->sums = avx2_sums;
}
#endif

/* Four lanes in a word: a lane below 2 p loses p if adding 2^15 - p sets its top bit. */
static inline ulong correct_word(ulong x, ulong p)
{
    const ulong ones = UWORD_MAX / UINT16_MAX;
    return x - ((x + (0x8000 - p) * ones) >> 15 & ones) * p;
}

static void vec_add(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    for (slong i = 0, words = n * F->words; i < words; i++)
        r[i] = correct_word(a[i] + b[i], F->mod.n);
}

static void vec_sub(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    ulong p = F->mod.n;
    for (slong i = 0, words = n * F->words; i < words; i++)
        r[i] = correct_word(a[i] + UWORD_MAX / UINT16_MAX * p - b[i], p);
}

void ff_lanes_get(ulong *coordinates, const ulong *a, const ffield *F)
{
    for (slong i = 0, d = F->degree; i < d; i++)
        coordinates[i] = ((const lane *)a)[i];
}

void ff_lanes_set(ulong *r, const ulong *coordinates, const ffield *F)
{
    ff_zero(r, F);
    for (slong i = 0, d = F->degree; i < d; i++)
        ((lane *)r)[i] = (uint16_t)coordinates[i];
}

/* A lane must hold a coefficient of a product, and the first lane be the low end of its word. */
bool ff_fits_lanes(const ffield *F)
{
    ulong p = F->mod.n, d = (ulong)F->degree;
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ && p > 2 && p <= UINT8_MAX &&
           d >= MIN_DEGREE && d <= WIDTH * MAX_VECTORS && d * (p - 1) * (p - 1) + p <= UINT16_MAX;
}

void ff_init_lanes(ffield *F)
{
    slong d = F->degree;
    F->representation = FF_LANES;
    F->words = (d + WIDTH - 1) / WIDTH * (slong)(sizeof(vector) / sizeof(ulong));
    ulong *powers = ff_vec_high_powers(F->modulus, d, d - 1, F->prime);
    F->reduction = ff_vec_new(d, F);
    ff_vec_set_coordinates(F->reduction, powers, d - 1, F);
    memset(FF_AT(F->reduction, d - 1, F), UINT8_MAX, (size_t)d * sizeof(lane));
    flint_free(powers);
    F->op.vec_add = vec_add;
    F->op.vec_sub = vec_sub;
    ff_use_coordinate_scalars(F);
    ff_use_sums(F, portable_sums);
    F->op.vec_convolve =
        ff_generic_vec_convolve; /* one matrix for each term of the shorter factor */
}
