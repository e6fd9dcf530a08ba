/* Factors of a curve as products of the local factors G of its equation f in one fibre, after van
 * Hoeij and Lecerf. Summed over the G of a true factor, y f G'/G is a polynomial within the Newton
 * polygon of f, so its terms beyond are linear conditions on which G belong together. They may
 * allow other solutions, and then nothing is decided. */
#include <math.h>

#include "model/place.h"
#include "om/polygon.h"
#include "poly/matrix.h"

enum {
    SIZE_SHARE = 4, /* the test is left out if it needs more than this part of the limit */
    MOST_ROWS = 10007,
    RATIONAL_TRIES = 8, /* values of x among which a squarefree fibre is sought */
};

typedef struct {
    const om_local *L;
    modulus m; /* a power of the fibre's variable t, beyond the degree of a_n f */
    rpoly *factors;
    slong count;
} local_factors;

/* For each k < n, the least power of t that lies above the polygon at y^(k + 1). */
static slong *first_beyond(const rpoly *f)
{
    slong n = rpoly_degree(f), *depths = NEW(slong, n + 1), *first = NEW(slong, n), count = 0;
    for (slong k = 0; k <= n; k++)
        depths[k] = f->c[k].poly.length > 0 ? -f->c[k].poly.length : OM_INFINITY;
    om_side *sides = om_lower_hull(&count, depths, n);
    FOR_EACH (const om_side, side, sides, count)
        for (slong k = side->start; k < side->end; k++)
            first[k] = floor_div(side->h * (k + 1 - side->start), side->e) - depths[side->start];
    flint_free(sides);
    flint_free(depths);
    return first;
}

/* Conditions past the last row are added to the earlier ones, which loses no solution. */
static void set_conditions(fmatrix *M, slong column, const slong *first, const local_factors *G)
{
    const ring *A = G->L->A;
    const ffield *F = A->constants;
    FF_TEMP(c, F);
    rpoly term = {0}, derivative = {0};
    rpoly_divrem(&term, NULL, &G->L->f, G->factors + column, &G->m, A);
    rpoly_derivative(&derivative, G->factors + column, A);
    rpoly_mul(&term, &term, &derivative, &G->m, A);
    for (slong k = 0, row = 0; k < term.length; k++)
        for (slong d = first[k]; d < G->m.exponent; d++) {
            ulong *entry = fmatrix_at(M, row++ % M->rows, column, F);
            fpoly_get_coeff(c, &term.c[k].poly, d, F);
            F->op.add(entry, entry, c, F);
        }
    rpoly_clear(&term, A);
    rpoly_clear(&derivative, A);
}

/* The degree of the product H of the G with a nonzero entry if it is a true factor, else 0. The
 * product of f/H and a_n H is a_n f modulo m, and it is that exactly if their degrees in t add up
 * to less than m's. */
static slong true_degree(const ulong *chosen, const local_factors *G, omf_context *ctx)
{
    const ring *A = G->L->A;
    rpoly product = {0}, cofactor = {0};
    rpoly_monomial(&product, 0, A);
    for (slong i = 0; i < G->count && ctx_poll(ctx, "irreducibility", i, G->count); i++)
        if (!ff_is_zero(FF_AT(chosen, i, A->constants), A->constants))
            rpoly_mul(&product, &product, G->factors + i, &G->m, A);
    rpoly_divrem(&cofactor, NULL, &G->L->f, &product, &G->m, A);
    rpoly_scale(&product, &product, rpoly_lead(&G->L->f), A);
    rpoly_reduce(&product, &product, &G->m, A);
    bool exact = greatest_length(&product) + greatest_length(&cofactor) - 2 < G->m.exponent;
    slong degree = exact ? rpoly_degree(&product) : 0;
    rpoly_clear(&product, A);
    rpoly_clear(&cofactor, A);
    return degree;
}

/* Gives the dimension of the solutions. The product of all the G is always one, and no vector of an
 * echelon basis of several stands for it. */
static slong recombine(const local_factors *G, model *K, omf_context *ctx)
{
    fmatrix M, solutions = {0};
    slong *first = first_beyond(&G->L->f), rows = 0;
    for (slong k = 0; k < K->n; k++)
        rows += G->m.exponent - first[k];
    fmatrix_init(&M, FLINT_MIN(rows, MOST_ROWS), G->count, K->F);
    for (slong i = 0; i < G->count && ctx_poll(ctx, "irreducibility", i, G->count); i++)
        set_conditions(&M, i, first, G);
    if (ctx_ok(ctx))
        fmatrix_kernel(&solutions, &M, K->F, ctx);
    slong dimension = solutions.rows;
    for (slong i = 0; i < dimension && dimension > 1 && ctx_ok(ctx); i++) {
        K->factor_degree = true_degree(fmatrix_at(&solutions, i, 0, K->F), G, ctx);
        if (K->factor_degree > 0)
            model_refuse_reducible(K, ctx);
    }
    flint_free(first);
    fmatrix_clear(&M);
    fmatrix_clear(&solutions);
    return dimension;
}

/* Infinity or x = 0, whichever has the shorter equation. */
static fibre *shortest_fibre(model *K)
{
    FF_TEMP(zero, K->F);
    ff_zero(zero, K->F);
    fibre *far = model_fibre(K, NULL), *near = model_fibre_at(K, zero);
    bool shorter = greatest_length(&fibre_local(near)->f) < greatest_length(&fibre_local(far)->f);
    return shorter ? near : far;
}

static bool has_few_factors(const fibre *X)
{
    return X->point_count <= 2 * (slong)FLINT_BIT_COUNT((ulong)X->model->n);
}

/* There the local factors need only Hensel's lemma, which each of them costs. NULL if none is
 * found.
 */
static fibre *squarefree_fibre(model *K, omf_context *ctx)
{
    fibre *best = NULL;
    place_list places = {0};
    FF_TEMP(root, K->F);
    for (ulong i = 0; i < RATIONAL_TRIES && fmpz_cmp_ui(K->F->q, i) > 0 && ctx_ok(ctx) &&
                      (best == NULL || !has_few_factors(best));
         i++) {
        ff_set_number(root, i, K->F);
        fibre *X = model_fibre_at(K, root);
        if (fibre_is_affine(X) && fibre_is_squarefree(X) && fibre_places(&places, X, ctx) &&
            (best == NULL || X->point_count < best->point_count))
            best = X;
    }
    flint_free((void *)places.items);
    return best;
}

static bool is_affordable(slong precision, slong count, const model *K, const omf_context *ctx)
{
    double terms = (double)K->n * (double)precision;
    double words = (terms + fmin(terms, MOST_ROWS) * (double)count) * (double)K->F->words;
    return SIZE_SHARE * words <= (double)ctx->limits[LIMIT_SIZE] &&
           SIZE_SHARE * precision <= ctx->limits[LIMIT_PRECISION];
}

/* With so many times the least precision that can show a factor. */
static bool recombine_in(fibre *X, slong times, omf_context *ctx)
{
    model *K = X->model;
    om_primes primes;
    slong index;
    fibre_primes(&primes, &index, X, ctx);
    local_factors G = {.L = &X->local, .factors = NEW(rpoly, primes.count), .count = primes.count};
    slong precision = times * (greatest_length(&G.L->f) + rpoly_lead(&G.L->f)->poly.length);
    bool lifted =
        is_affordable(precision, G.count, K, ctx) && om_modulus(&G.m, precision, K->n, G.L, ctx);
    for (slong i = 0; i < G.count && lifted; i++)
        lifted = om_prime_factor(G.factors + i, primes.items[i], &G.m, ctx);
    bool proved = lifted && recombine(&G, K, ctx) == 1;
    rpoly_array_free(G.factors, G.count, K->A);
    K->A->op->clear(&G.m.value);
    flint_free((void *)primes.items);
    return proved;
}

bool model_recombine(model *K, omf_context *ctx)
{
    fibre *first = shortest_fibre(K), *second = squarefree_fibre(K, ctx);
    bool is_short = 2 * greatest_length(&fibre_local(first)->f) <= greatest_length(&K->f);
    if (second != NULL && !is_short) {
        fibre *shortest = first;
        first = second;
        second = shortest;
    }
    return recombine_in(first, 1, ctx) || (ctx_ok(ctx) && recombine_in(first, 2, ctx)) ||
           (ctx_ok(ctx) && second != NULL && second != first && recombine_in(second, 1, ctx));
}
