#include "zeta/padic.h"

#include <flint/fmpq.h>

/* So many words of shifted vectors are laid side by side for one call of the kernel. */
enum { GATHERED_WORDS = 3072, LEAST_RUN = 32 };

slong floor_log(double n, ulong p)
{
    slong k = 0;
    for (; n >= (double)p; k++)
        n /= (double)p;
    return k;
}

/* Multiplies by the binomial coefficient of top/den over k. */
static void times_binomial(fmpq_t r, slong top, slong den, slong k)
{
    fmpq_t factor;
    fmpq_init(factor);
    for (slong i = 0; i < k; i++) {
        fmpq_set_si(factor, top - i * den, (ulong)(den * (i + 1)));
        fmpq_mul(r, r, factor);
    }
    fmpq_clear(factor);
}

/* c_k = C(-b, k) C(b + terms - 1, terms - 1 - k), an alternating sum of binomials in closed form.
 */
void expansion_weights(ulong *c, ratio b, slong terms, const ffield *R)
{
    fmpq_t weight;
    fmpz_t residue;
    fmpq_init(weight);
    fmpz_init(residue);
    for (slong k = 0; k < terms; k++) {
        fmpq_one(weight);
        times_binomial(weight, -b.num, b.den, k);
        times_binomial(weight, b.num + (terms - 1) * b.den, b.den, terms - 1 - k);
        fmpq_mod_fmpz(residue, weight, R->p);
        ff_set_fmpz(FF_AT(c, k, R), residue, R);
    }
    fmpq_clear(weight);
    fmpz_clear(residue);
}

void add_shifted(ulong *r, slong n, const ulong *a, const slong *offsets, const ulong *c,
                 slong count, const ffield *R)
{
    slong run = LEAST_RUN * FLINT_MAX(1, GATHERED_WORDS / (LEAST_RUN * count * R->words));
    ulong *rows = flint_malloc((size_t)(count * run * R->words) * sizeof(ulong));
    for (slong first = 0; first < n; first += run) {
        slong length = FLINT_MIN(run, n - first);
        for (slong t = 0; t < count; t++)
            memcpy(FF_AT(rows, t * run, R), FF_AT(a, offsets[t] + first, R),
                   (size_t)(length * R->words) * sizeof(ulong));
        R->op.vec_addmul_rows(FF_AT(r, first, R), rows, run, count, length, c, R);
    }
    flint_free(rows);
}

void square_addmul(fmatrix *r, const fmatrix *a, const fmatrix *b, const ffield *R)
{
    slong n = r->rows;
    for (slong i = 0; i < n; i++)
        R->op.vec_addmul_rows(fmatrix_at(r, i, 0, R), b->entries, n, n, n, fmatrix_at(a, i, 0, R),
                              R);
}

void square_trace_of_product(ulong *r, const fmatrix *a, const fmatrix *b, const ffield *R)
{
    slong n = a->rows;
    ulong *transposed = ff_vec_new(n * n, R);
    for (slong i = 0; i < n; i++)
        ff_vec_gather(FF_AT(transposed, i * n, R), fmatrix_at(b, 0, i, R), n, n, R);
    R->op.vec_dot(r, a->entries, transposed, n * n, R);
    flint_free(transposed);
}

fmatrix *squares_new(slong count, slong size, bool identity, const ffield *R)
{
    fmatrix *squares = NEW(fmatrix, count);
    FOR_EACH (fmatrix, A, squares, count) {
        fmatrix_init(A, size, size, R);
        for (slong i = 0; identity && i < size; i++)
            ff_one(fmatrix_at(A, i, i, R), R);
    }
    return squares;
}

void squares_free(fmatrix *squares, slong count)
{
    FOR_EACH (fmatrix, A, squares, count)
        fmatrix_clear(A);
    flint_free(squares);
}

void constant_coordinate(fmpz_t r, const ulong *a, const ffield *R)
{
    fmpz_poly_t lift;
    fmpz_poly_init(lift);
    ff_get_fmpz_poly(lift, a, R);
    fmpz_poly_get_coeff_fmpz(r, lift, 0);
    fmpz_poly_clear(lift);
}

/* A linear map that takes each space into one other. */
typedef struct {
    fmatrix *blocks;
    slong *targets, count;
} block_map;

static block_map block_identity(slong count, slong size, const ffield *R)
{
    block_map A = {squares_new(count, size, true, R), NEW(slong, count), count};
    for (slong j = 0; j < count; j++)
        A.targets[j] = j;
    return A;
}

static void block_map_clear(block_map *A)
{
    squares_free(A->blocks, A->count);
    flint_free(A->targets);
}

/* Follows A by the other map. */
static void compose(block_map *A, const fmatrix *blocks, const slong *targets, const ffield *R)
{
    fmatrix *products = squares_new(A->count, blocks->rows, false, R);
    for (slong j = 0; j < A->count; j++) {
        square_addmul(products + j, A->blocks + j, blocks + A->targets[j], R);
        A->targets[j] = targets[A->targets[j]];
    }
    squares_free(A->blocks, A->count);
    A->blocks = products;
}

static void block_trace(fmpz_t r, const block_map *A, const ffield *R)
{
    FF_TEMP(sum, R);
    ff_zero(sum, R);
    for (slong j = 0; j < A->count; j++)
        for (slong i = 0; A->targets[j] == j && i < A->blocks->rows; i++)
            R->op.add(sum, sum, fmatrix_at(A->blocks + j, i, i, R), R);
    constant_coordinate(r, sum, R);
}

bool block_traces(fmpz *traces, slong last, const fmatrix *blocks, const slong *targets,
                  slong count, const galois_ring *W, omf_context *ctx)
{
    const ffield *R = W->R;
    slong size = blocks->rows;
    block_map norm = block_identity(count, size, R), power = block_identity(count, size, R);
    for (slong i = 0; i < R->degree && ctx_poll(ctx, "traces", i, R->degree + last); i++) {
        FOR_EACH (fmatrix, A, norm.blocks, count)
            galois_untwist(A->entries, size * size, W);
        compose(&norm, blocks, targets, R);
    }
    for (slong r = 1; r <= last && ctx_poll(ctx, "traces", R->degree + r, R->degree + last); r++) {
        compose(&power, norm.blocks, norm.targets, R);
        block_trace(traces + r, &power, R);
    }
    block_map_clear(&norm);
    block_map_clear(&power);
    return ctx_ok(ctx);
}

void tally_roots(slong *counts, slong last, const fpoly *a, slong degree, slong factor,
                 const ffield *F)
{
    fpoly_factors parts = {0}, products = {0};
    fpoly_squarefree(&parts, a, F);
    FOR_EACH (struct fpoly_factor, part, parts.items, parts.count) {
        fpoly_distinct_degree(&products, &part->poly, F);
        FOR_EACH (struct fpoly_factor, same, products.items, products.count)
            for (slong r = degree * same->exponent; r <= last; r += degree * same->exponent)
                counts[r] += factor * fpoly_degree(&same->poly);
    }
    fpoly_factors_clear(&parts);
    fpoly_factors_clear(&products);
}
