/* If A - D - (the places) is not special, the first terms of L(A - D) at the places are arbitrary.
 */
#include "curve/approximation.h"

#include "curve/drawing.h"
#include "curve/genus.h"
#include "curve/space.h"
#include "model/element.h"
#include "model/residue.h"

/* Adds enough other poles to bring the degree up by at least this much. */
static bool add_spare_poles(divisor_sum *sum, slong missing, const divisor *taken, omf_context *ctx)
{
    enum { DRAWS_IN_A_DEGREE = 4 };
    model *K = taken->curve->model;
    bool at_infinity = false;
    for (slong i = 0; i < taken->count; i++)
        at_infinity |= place_fibre(taken->places[i])->infinite;
    if (missing <= 0 || !at_infinity)
        return missing <= 0 ||
               sum_add_fibre(sum, ceil_div(missing, K->n), model_fibre(K, NULL), ctx);
    uint64_t state = 0;
    for (slong draws = DRAWS_IN_A_DEGREE; ctx_ok(ctx); draws++) {
        omf_place *P = random_place(draws / DRAWS_IN_A_DEGREE, &state, taken->curve, ctx);
        if (P != NULL && divisor_multiplicity(taken, P) == 0)
            return sum_add_place(sum, 1, ceil_div(missing, place_degree(P)), P, ctx);
    }
    return false;
}

/* A - D. NULL on failure. */
static divisor *allowed_poles(omf_place *const *places, const int64_t *valuations, slong count,
                              curve *C, omf_context *ctx)
{
    divisor_sum once = {0}, sum = {0};
    for (slong i = 0; i < count; i++) {
        sum_add_place(&once, 1, 1, places[i], ctx);
        sum_add_place(&sum, -1, valuations[i], places[i], ctx);
    }
    divisor *taken = divisor_new(C, &once, ctx), *D = divisor_new(C, &sum, ctx);
    if (taken != NULL && taken->count < count)
        ctx_refuse(ctx, "a place is given twice");
    if (taken != NULL && D != NULL && ctx_ok(ctx) && curve_genus(C, ctx) &&
        sum_add_divisor(&sum, 1, D, ctx))
        add_spare_poles(&sum, 2 * half_canonical_degree(C) + 1 + taken->degree - D->degree, taken,
                        ctx);
    divisor_free(taken);
    divisor_free(D);
    return divisor_new(C, &sum, ctx);
}

/* One coordinate of the term of each numerator at this valuation of the functions, and then 1. */
static void first_terms(ulong *row, const rpoly *numerators, const space *L, omf_place *P,
                        slong valuation, omf_context *ctx)
{
    const ffield *F = place_model(P)->F;
    om_prime *prime = place_prime(P, ctx);
    slong count = space_dimension(L), shift = 0, value = 0;
    if (prime == NULL || !place_value(&shift, NULL, P, &L->denominator, OM_INFINITY, ctx))
        return;
    ulong *coordinates = ff_vec_new(place_degree(P), F);
    FF_TEMP(residue, om_prime_field(prime));
    for (slong j = 0; j < count && ctx_poll(ctx, "approximation", j, count); j++) {
        if (place_value(&value, residue, P, numerators + j, shift + valuation + 1, ctx) &&
            value == shift + valuation) {
            coordinates_at(coordinates, residue, P);
            ff_set(FF_AT(row, j, F), coordinates, F);
        }
    }
    ff_one(FF_AT(row, count, F), F);
    flint_free(coordinates);
}

static bool solve_in(fraction *g, const space *L, omf_place *const *places,
                     const int64_t *valuations, slong count, const model *K, omf_context *ctx)
{
    slong dimension = space_dimension(L), *pivots = NEW(slong, count);
    rpoly *numerators = space_numerators(L, K), term = {0};
    relem c = {0};
    fmatrix M;
    fmatrix_init(&M, count, dimension + 1, K->F);
    for (slong i = 0; i < count && ctx_ok(ctx); i++)
        first_terms(fmatrix_at(&M, i, 0, K->F), numerators, L, places[i], valuations[i], ctx);
    slong rank = ctx_ok(ctx) ? fmatrix_rref(&M, pivots, K->F, ctx) : 0;
    for (slong i = 0; i < rank; i++) {
        fpoly_set_vec(&c.poly, fmatrix_at(&M, i, dimension, K->F), 1, K->F);
        rpoly_scale(&term, numerators + pivots[i], &c, K->A);
        rpoly_add(&g->num, &g->num, &term, K->A);
    }
    rpoly_set(&g->den, &L->denominator, K->A);
    fraction_cancel(g, K->A);
    fmatrix_clear(&M);
    fpoly_clear(&c.poly);
    rpoly_clear(&term, K->A);
    rpoly_array_free(numerators, dimension, K->A);
    flint_free(pivots);
    return ctx_ok(ctx);
}

bool approximate(fraction *g, omf_place *const *places, const int64_t *valuations, slong count,
                 curve *C, omf_context *ctx)
{
    const model *K = C->model;
    if (count == 0) {
        rpoly_monomial(&g->num, 0, K->A);
        rpoly_monomial(&g->den, 0, K->A);
        return true;
    }
    divisor *D = allowed_poles(places, valuations, count, C, ctx);
    space L = {0};
    if (D != NULL &&
        ctx_within(ctx, LIMIT_SIZE, (double)D->degree * (double)(D->degree + count),
                   "the approximation") &&
        riemann_roch(&L, D, ctx))
        solve_in(g, &L, places, valuations, count, K, ctx);
    space_clear(&L, K->A);
    divisor_free(D);
    return ctx_ok(ctx);
}
