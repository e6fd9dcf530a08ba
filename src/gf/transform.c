/* An element of F_(p^d) takes a slot of 2 d - 1 integers, by Kronecker's substitution. The integers
 * are multiplied modulo enough primes m_k, whose product is M, and come back by Bernstein's
 * explicit Chinese remainder theorem: if y_k = x / (M/m_k) modulo m_k and 0 <= x < M/2, then x =
 * sum y_k M/m_k - t M, where t is the sum of the y_k/m_k, plus 1/4, rounded down. */
#include "gf/transform.h"

#include "gf/convolution.h"
#include "gf/ntt.h"

#ifdef FF_HAVE_AVX2

_Static_assert((int)TRANSFORM_CHUNK == NTT_LANES && (int)TRANSFORM_ROWS == NTT_ROWS, "one layout");

enum { DIGIT_BITS = 28, BATCH_INTEGERS = 2048 };

static slong slot_of(const ffield *F)
{
    return 2 * F->degree - 1;
}

static slong whole_vectors(slong n)
{
    return (n + NTT_LANES - 1) / NTT_LANES * NTT_LANES;
}

bool ff_transform_plan(ff_transform *T, slong points, slong terms, const ffield *F)
{
    if (!F->has_transform || points > NTT_MAX_SIZE / slot_of(F))
        return false;
    slong bits = (slong)fmpz_bits(F->p);
    *T = (ff_transform){
        .F = F, .size = NTT_MIN_SIZE, .digits = (bits + DIGIT_BITS - 1) / DIGIT_BITS};
    while (T->size < points * slot_of(F))
        T->size *= 2;
    double p_bits = F->mod.n != 0 ? log2((double)F->mod.n) : (double)bits;
    double missing = 2 * p_bits + log2((double)terms * (double)F->degree) + 1;
    for (; missing > 0 && T->primes < NTT_PRIMES; T->primes++)
        missing -= log2(ntt_prime(T->primes));
    T->points = T->size / slot_of(F);
    T->values = T->primes * T->size;
    return missing <= 0;
}

double ff_transform_init_cost(const ff_transform *T)
{
    return (double)(T->values + T->primes * (700 + 20 * T->primes));
}

static slong coefficient_cost(const ff_transform *T)
{
    const ffield *F = T->F;
    slong integer = F->prime->words == 1 ? 3 * T->primes : (2 + F->prime->words) * T->primes + 40;
    return F->degree == 1 ? integer : slot_of(F) * (integer + 2) + 20;
}

double ff_transform_cost(const ff_transform *T, slong length)
{
    return (double)T->primes * ntt_cost(T->size) +
           (double)(length * coefficient_cost(T) + 60 * T->primes + 100);
}

double ff_transform_product_cost(const ff_transform *T)
{
    return 0.2 * (double)T->values;
}

/* The M/m_k and then -M, modulo p, by planes of limbs. */
static void list_cofactors(ff_transform *T)
{
    slong count = T->primes + 1, w = T->F->prime->words;
    ulong limbs[w];
    fmpz_t M, cofactor;
    fmpz_init_set_ui(M, 1);
    fmpz_init(cofactor);
    for (slong k = 0; k < T->primes; k++)
        fmpz_mul_ui(M, M, T->ntts[k].m);
    T->cofactors = NEW(ulong, count * w);
    for (slong k = 0; k < count; k++) {
        if (k < T->primes) {
            /* The scale also undoes the size, and two of Montgomery's divisions by 2^32. */
            ulong m = T->ntts[k].m, unit = (UWORD(1) << 32) % m;
            fmpz_divexact_ui(cofactor, M, m);
            ulong inverse = n_invmod(fmpz_fdiv_ui(cofactor, m) * (ulong)T->size % m, m);
            T->scales[k] = (uint32_t)(inverse * unit % m * unit % m);
        } else {
            fmpz_neg(cofactor, M);
        }
        fmpz_mod(cofactor, cofactor, T->F->p);
        fmpz_get_ui_array(limbs, w, cofactor);
        for (slong i = 0; i < w; i++)
            T->cofactors[i * count + k] = limbs[i];
    }
    fmpz_clear(M);
    fmpz_clear(cofactor);
}

/* Each thread takes the same primes at every stage, so that their values stay in its cache. */
static void for_all_primes(range_task task, void *data, const ff_transform *T)
{
    crew_for_ranges(ff_crew(T->F), T->primes, (double)T->primes * ntt_cost(T->size), task, data);
}

static void init_primes(void *data, slong from, slong end)
{
    const ff_transform *T = data;
    for (slong k = from; k < end; k++) {
        ntt_init(T->ntts + k, k, T->size, T->tables + k * T->size);
        T->ntts[k].crew = ff_crew(T->F);
        ulong m = T->ntts[k].m, weight = (UWORD(1) << 32) % m;
        for (slong j = 0; j < T->digits; j++, weight = (weight << DIGIT_BITS) % m)
            T->weights[k * T->digits + j] = (uint32_t)weight;
    }
}

uint32_t *ff_transform_init(ff_transform *T, slong polynomials)
{
    T->ntts = NEW(ntt, T->primes);
    T->tables = flint_malloc((size_t)((polynomials + 1) * T->values + T->primes * (T->digits + 1)) *
                             sizeof(uint32_t));
    T->scales = T->tables + (polynomials + 1) * T->values;
    T->weights = T->scales + T->primes;
    for_all_primes(init_primes, T, T);
    list_cofactors(T);
    return T->tables + T->values;
}

void ff_transform_clear(ff_transform *T)
{
    flint_free(T->ntts);
    flint_free(T->tables);
    flint_free(T->cofactors);
}

/* The digits of n integers, by planes of this width. */
AVX2 static void split_digits(uint32_t *planes, slong width, const ulong *a, slong n,
                              const ff_transform *T)
{
    slong w = T->F->prime->words;
    for (slong j = 0; j < T->digits; j++, planes += width) {
        slong limb = j * DIGIT_BITS / FLINT_BITS, shift = j * DIGIT_BITS % FLINT_BITS;
        ulong mask = (UWORD(1) << DIGIT_BITS) - 1;
        if (w == 1)
            for (slong i = 0; i < n; i++)
                planes[i] = (uint32_t)(a[i] >> shift & mask);
        else if (shift + DIGIT_BITS <= FLINT_BITS || limb + 1 == w)
            for (slong i = 0; i < n; i++)
                planes[i] = (uint32_t)(a[i * w + limb] >> shift & mask);
        else
            for (slong i = 0; i < n; i++)
                planes[i] = (uint32_t)((a[i * w + limb] >> shift | a[i * w + limb + 1]
                                                                       << (FLINT_BITS - shift)) &
                                       mask);
    }
}

typedef struct {
    const ff_transform *T;
    const ulong *a;
    uint32_t *planes, *values;
    slong width, stride;
} way_there;

static void split_coefficients(void *data, slong from, slong end)
{
    const way_there *W = data;
    const ffield *F = W->T->F;
    slong n = (end - from) * slot_of(F);
    scratch space;
    ulong *slots = scratch_take(&space, F->degree > 1 ? n * F->prime->words : 0);
    if (F->degree > 1)
        ff_vec_to_slots(slots, FF_AT(W->a, from, F), end - from, F);
    split_digits(W->planes + from * slot_of(F), W->width,
                 F->degree > 1 ? slots : FF_AT(W->a, from, F), n, W->T);
    scratch_release(&space);
}

static void forward_primes(void *data, slong from, slong end)
{
    const way_there *W = data;
    const ff_transform *T = W->T;
    uint32_t *spare = W->stride > 1 ? flint_malloc((size_t)T->size * sizeof *spare) : NULL;
    for (slong k = from; k < end; k++) {
        uint32_t *values = W->values + k * T->size * W->stride;
        uint32_t *residues = spare != NULL ? spare : values;
        ntt_combine(residues, W->planes, W->width, T->weights + k * T->digits, T->digits,
                    T->ntts + k);
        memset(residues + W->width, 0, (size_t)(T->size - W->width) * sizeof *residues);
        ntt_forward(values, W->stride * NTT_LANES, residues, T->size, T->ntts + k);
    }
    flint_free(spare);
}

void ff_transform_forward(uint32_t *values, slong stride, const ulong *a, slong length,
                          const ff_transform *T)
{
    slong n = length * slot_of(T->F), width = whole_vectors(n);
    uint32_t *planes = flint_malloc((size_t)(T->digits * width + 1) * sizeof *planes);
    way_there W = {T, a, planes, values, width, stride};
    for (slong j = 0; j < T->digits; j++)
        memset(planes + j * width + n, 0, (size_t)(width - n) * sizeof *planes);
    if (length > 0)
        crew_for_ranges(ff_crew(T->F), length, (double)(2 * n * T->digits), split_coefficients, &W);
    for_all_primes(forward_primes, &W, T);
    flint_free(planes);
}

/* Plane k becomes the y_k of n integers from first on, and a last plane their t. */
AVX2 static void list_remainders(uint32_t *restrict planes, float *restrict sums, slong first,
                                 slong n, const uint32_t *restrict values, const ff_transform *T)
{
    slong width = whole_vectors(n), size = T->size;
    for (slong i = 0; i < width; i++)
        sums[i] = 0.25F;
    for (slong k = 0; k < T->primes; k++, planes += width, values += size) {
        planes[0] = values[-first & (size - 1)];
        for (slong i = 1; i < n; i++)
            planes[i] = values[size - first - i];
        for (slong i = n; i < width; i++)
            planes[i] = 0;
        ntt_scale(planes, width, T->scales[k], T->ntts + k);
        float reciprocal = 1 / (float)T->ntts[k].m;
        for (slong i = 0; i < width; i++)
            sums[i] += (float)(int32_t)planes[i] * reciprocal;
    }
    for (slong i = 0; i < width; i++)
        planes[i] = (uint32_t)(int32_t)sums[i];
}

/* The reduction by the field has room for one such product, beside a much smaller term. */
AVX2 static void join_small(ulong *restrict r, const uint32_t *restrict planes, slong n,
                            const ff_transform *T)
{
    const ffield *P = T->F->prime;
    slong width = whole_vectors(n);
    for (slong i = 0; i < n; i++)
        r[i] = (ulong)planes[T->primes * width + i] * (uint32_t)T->cofactors[T->primes];
    for (slong k = 0; k < T->primes; k++) {
        uint32_t cofactor = (uint32_t)T->cofactors[k];
        for (slong i = 0; i < n; i++)
            r[i] += (ulong)planes[k * width + i] * cofactor;
        P->small.vec_reduce(r, n, P);
    }
}

static void join_limbs(ulong *r, const uint32_t *planes, slong n, const ff_transform *T)
{
    const ffield *P = T->F->prime;
    slong w = P->words, width = whole_vectors(n), count = T->primes + 1;
    ulong limbs[w + 1];
    for (slong i = 0; i < n; i++) {
        unsigned __int128 sum = 0;
        for (slong j = 0; j < w; j++, sum >>= FLINT_BITS) {
            for (slong k = 0; k < count; k++)
                sum += (unsigned __int128)planes[k * width + i] * T->cofactors[j * count + k];
            limbs[j] = (ulong)sum;
        }
        limbs[w] = (ulong)sum;
        if (w == 1)
            NMOD_RED2(r[i], limbs[1], limbs[0], P->mod);
        else
            ff_large_prime_reduce(r + i * w, limbs, w + 1, P);
    }
}

typedef struct {
    const ff_transform *T;
    ulong *r;
    slong first;
    uint32_t *values;
} way_back;

static void backward_primes(void *data, slong from, slong end)
{
    const way_back *W = data;
    for (slong k = from; k < end; k++)
        ntt_backward(W->values + k * W->T->size, W->T->size, W->T->ntts + k);
}

/* By batches, which stay in the cache. */
static void join_coefficients(void *data, slong from, slong end)
{
    const way_back *W = data;
    const ff_transform *T = W->T;
    const ffield *F = T->F;
    slong slot = slot_of(F), batch = FLINT_MIN(end - from, FLINT_MAX(BATCH_INTEGERS / slot, 16));
    slong width = whole_vectors(batch * slot);
    uint32_t *planes = flint_malloc((size_t)((T->primes + 2) * width) * sizeof *planes);
    scratch space;
    ulong *slots = scratch_take(&space, F->degree > 1 ? width * F->prime->words : 0);
    for (slong done = from; done < end; done += batch) {
        slong count = FLINT_MIN(batch, end - done);
        list_remainders(planes, (float *)(planes + (T->primes + 1) * width),
                        (W->first + done) * slot, count * slot, W->values, T);
        (F->prime->representation == FF_SMALL_PRIME ? join_small : join_limbs)(
            F->degree > 1 ? slots : FF_AT(W->r, done, F), planes, count * slot, T);
        if (F->degree > 1)
            ff_vec_from_slots(FF_AT(W->r, done, F), slots, count, F);
    }
    scratch_release(&space);
    flint_free(planes);
}

void ff_transform_backward(ulong *r, slong first, slong n, uint32_t *values, const ff_transform *T)
{
    way_back W = {T, r, first, values};
    for_all_primes(backward_primes, &W, T);
    crew_for_ranges(ff_crew(T->F), n, (double)(n * coefficient_cost(T)), join_coefficients, &W);
}

typedef struct {
    const ff_transform *T;
    uint32_t *r;
    const uint32_t *a, *b;
    bool adding;
} pointwise;

static void multiply_primes(void *data, slong from, slong end)
{
    const pointwise *P = data;
    slong size = P->T->size;
    for (slong k = from, at = from * size; k < end; k++, at += size) {
        if (!P->adding)
            memset(P->r + at, 0, (size_t)size * sizeof *P->r);
        ntt_addmul(P->r + at, P->a + at, P->b + at, size, P->T->ntts + k);
    }
}

void ff_transform_mul(uint32_t *r, bool adding, const uint32_t *a, const uint32_t *b,
                      const ff_transform *T)
{
    for_all_primes(multiply_primes, &(pointwise){T, r, a, b, adding}, T);
}

typedef struct {
    const ff_transform *T;
    uint32_t *r;
    const uint32_t *a, *b;
    slong inner, columns;
} matrix_product;

static void multiply_chunks(void *data, slong from, slong end)
{
    const matrix_product *P = data;
    const ff_transform *T = P->T;
    for (slong at = from * NTT_LANES; at < end * NTT_LANES; at += NTT_LANES)
        ntt_matrix_product(P->r + at, T->values, P->a + at * NTT_ROWS * P->inner,
                           P->b + at * P->columns * P->inner, P->inner, P->columns,
                           T->ntts + at / T->size);
}

void ff_transform_matrix_product(uint32_t *r, const uint32_t *a, const uint32_t *b, slong inner,
                                 slong columns, const ff_transform *T)
{
    double work = (double)(NTT_ROWS * inner * columns) * ff_transform_product_cost(T);
    crew_for_ranges(ff_crew(T->F), T->values / NTT_LANES, work, multiply_chunks,
                    &(matrix_product){T, r, a, b, inner, columns});
}

#endif
