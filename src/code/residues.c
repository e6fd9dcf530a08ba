#include "code/residues.h"

#include "code/local.h"
#include "code/sections.h"

divisor *small_equivalent(fpoly *h, const divisor *D, omf_context *ctx)
{
    model *K = D->curve->model;
    divisor_sum sum = {0};
    slong moved = 0;
    sum_add_divisor(&sum, 1, D, ctx);
    if (h != NULL)
        fpoly_monomial(h, 0, K->F);
    for (slong i = 0; i < D->count && ctx_poll(ctx, "fibres", i, D->count);) {
        fibre *X = place_fibre(D->places[i]);
        slong first = i;
        while (i < D->count && place_fibre(D->places[i]) == X)
            i++;
        if (X->infinite || 2 * (i - first) <= K->n)
            continue;
        sum_add_fibre(&sum, -1, X, ctx);
        moved++;
        if (h != NULL)
            fpoly_mul(h, h, &X->prime.poly, K->F);
    }
    if (moved > 0 && ctx_ok(ctx))
        sum_add_fibre(&sum, moved, model_fibre(K, NULL), ctx);
    return divisor_new(D->curve, &sum, ctx);
}

/* The leading coefficient of h, as a series in the prime, and its order. */
static slong lead_in_fibre(ulong *lead, const fpoly *h, const fibre *X)
{
    const ffield *F = X->model->F;
    fpoly start = {0};
    if (X->infinite) {
        ff_one(lead, F);
        return -fpoly_degree(h);
    }
    fpoly_translate(&start, h, X->root, 2, F);
    slong order = fpoly_valuation(&start, F);
    fpoly_get_coeff(lead, &start, order, F);
    fpoly_clear(&start);
    return order;
}

static bool find_factors(ulong *factors, const place_list *points, const fpoly *h, tower *T,
                         omf_context *ctx)
{
    const ffield *F = place_model(points->items[0])->F;
    fpoly unit = {0};
    slong order = 0;
    FF_TEMP(lead, F);
    FF_TEMP(power, F);
    for (slong j = 0; j < points->count && ctx_poll(ctx, "residues", j, points->count); j++) {
        omf_place *P = points->items[j];
        ulong *factor = FF_AT(factors, j, F);
        if (j == 0 || place_fibre(P) != place_fibre(points->items[j - 1]))
            order = lead_in_fibre(lead, h, place_fibre(P));
        if (canonical_lead(factor, P, T, ctx) && prime_unit(&unit, P, 1, T, ctx)) {
            ff_pow_si(power, unit.c, order, F);
            F->op.mul(power, power, lead, F);
            ff_div(factor, factor, power, F);
        }
    }
    fpoly_clear(&unit);
    return ctx_ok(ctx);
}

divisor *dual_divisor(ulong *factors, const ag_code *C, omf_context *ctx)
{
    fpoly h = {0};
    divisor_sum sum = {0};
    divisor *D = small_equivalent(&h, C->D, ctx);
    if (D != NULL && sum_add_canonical(&sum, 1, ctx) && sum_add_divisor(&sum, -1, C->G, ctx))
        sum_add_divisor(&sum, 1, D, ctx);
    divisor *E = divisor_new(C->curve, &sum, ctx);
    if (E != NULL && !find_factors(factors, &C->points, &h, tower_of(E, ctx), ctx)) {
        divisor_free(E);
        E = NULL;
    }
    divisor_free(D);
    fpoly_clear(&h);
    return E;
}
