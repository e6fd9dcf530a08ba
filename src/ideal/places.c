/* From places to ideals and back. */
#include "curve/genus.h"
#include "ideal/rows.h"
#include "model/zeros.h"

/* The kernel of the evaluation. Past the degree of K + P + base, every index is a top. */
bool ideal_of_place(ideal *r, omf_place *P, const affine_ring *R, omf_context *ctx)
{
    if (P == R->base) {
        ideal_one(r, R);
        return true;
    }
    const ffield *F = R->F;
    slong d = place_degree(P);
    slong count = 2 * (half_canonical_degree(R->curve) + R->base_degree) + d + R->n + 2;
    fmatrix values = {0}, conditions = {0}, kernel = {0};
    if (ctx_within(ctx, LIMIT_SIZE, 3.0 * (double)count * (double)(count * F->words),
                   "the ideal of a place") &&
        affine_values(&values, count, P, R, ctx)) {
        ideal I = {0};
        ideal_one(&I, R);
        fmatrix_init(&conditions, d, count, F);
        for (slong j = 0; j < d; j++)
            ff_vec_gather(fmatrix_at(&conditions, j, 0, F), FF_AT(values.entries, j, F), d, count,
                          F);
        fmatrix_kernel(&kernel, &conditions, F, ctx);
        ideal_clear(r);
        module_init(r, count, R);
        for (slong i = 0; i < kernel.rows; i++) {
            ulong *row = fmatrix_at(&kernel, i, 0, F);
            slong top = top_from(row, count - 1, F);
            if (top >= I.tops[column_at(top, R)]) /* the others stand at gaps */
                module_insert(r, row, top, d, R);
        }
        ideal_clear(&I);
    }
    fmatrix_clear(&values);
    fmatrix_clear(&conditions);
    fmatrix_clear(&kernel);
    return ctx_ok(ctx);
}

/* The primes below the finite zeros of an element are those of its norm, but for the base's own and
 * those of the leading coefficient, where the norms of polynomials mislead. */
static bool possible_zeros(place_list *list, const rpoly *numerator, affine_ring *R,
                           omf_context *ctx)
{
    model *K = R->curve->model;
    const ffield *F = R->F;
    relem norm = {0}, common = {0};
    if (R->norm.poly.length == 0 && !polynomial_norm(&R->norm, K, &R->denominator, ctx))
        R->norm.poly.length = 0;
    if (ctx_ok(ctx) && polynomial_norm(&norm, K, numerator, ctx)) {
        fpoly_gcd(&common.poly, &norm.poly, &R->norm.poly, F);
        fpoly_divrem(&norm.poly, NULL, &norm.poly, &common.poly, F);
        fpoly_mul(&norm.poly, &norm.poly, &rpoly_lead(&K->f)->poly, F);
        if (!place_fibre(R->base)->infinite)
            fpoly_mul(&norm.poly, &norm.poly, &place_fibre(R->base)->prime.poly, F);
        if (places_above(list, K, &norm, numerator, ctx))
            fibre_places(list, model_fibre(K, NULL), ctx);
    }
    fpoly_clear(&norm.poly);
    fpoly_clear(&common.poly);
    return ctx_ok(ctx);
}

static slong multiplicity_in(const ideal *I, omf_place *P, const affine_ring *R, omf_context *ctx)
{
    ideal prime = {0}, power = {0};
    slong multiplicity = 0;
    if (P != R->base && place_degree(P) <= I->degree && ideal_of_place(&prime, P, R, ctx))
        for (ideal_set(&power, &prime, R); ideal_divides(&power, I, R); multiplicity++)
            ideal_mul(&power, &power, &prime, R);
    ideal_clear(&prime);
    ideal_clear(&power);
    return multiplicity;
}

bool sum_add_ideal(divisor_sum *sum, const ideal *I, affine_ring *R, omf_context *ctx)
{
    slong c = ideal_least_row(I, R), missing = I->degree;
    place_list candidates = {0};
    rpoly numerator = {0};
    affine_numerator(&numerator, &(fpoly){ideal_row(I, c, R), I->tops[c] + 1, 0}, R);
    if (missing > 0)
        possible_zeros(&candidates, &numerator, R, ctx);
    for (slong i = 0; i < candidates.count && missing > 0 && ctx_poll(ctx, "divisor", 0, 0); i++) {
        slong multiplicity = multiplicity_in(I, candidates.items[i], R, ctx);
        sum_add_place(sum, 1, multiplicity, candidates.items[i], ctx);
        missing -= multiplicity * place_degree(candidates.items[i]);
    }
    flint_free((void *)candidates.items);
    rpoly_clear(&numerator, R->curve->model->A);
    return missing == 0 ? ctx_ok(ctx)
                        : ctx_fail(ctx, OMF_FAILED, "internal error: an ideal has lost a place");
}
