/* The different of a map: div(dg) on the source less the pullback of div(dg), for a separating g.
 */
#include "map/map.h"
#include "model/element.h"
#include "model/zeros.h"

/* dg = (g_x f_y - g_y f_x) dx/f_y */
static void polynomial_differential(rpoly *r, const rpoly *g, const model *K)
{
    rpoly left = {0}, right = {0};
    partial_in_x(&left, g, K->A);
    rpoly_derivative(&right, &K->f, K->A);
    rpoly_mul(r, &left, &right, NULL, K->A);
    rpoly_derivative(&left, g, K->A);
    partial_in_x(&right, &K->f, K->A);
    rpoly_mul(&left, &left, &right, NULL, K->A);
    rpoly_sub(r, r, &left, K->A);
    rpoly_clear(&left, K->A);
    rpoly_clear(&right, K->A);
}

/* The r with dg = r dx/(den^2 f_y), reduced. */
static bool differential_numerator(fraction *r, const fraction *g, const model *K, omf_context *ctx)
{
    rpoly term = {0};
    polynomial_differential(&r->num, &g->num, K);
    rpoly_mul(&r->num, &r->num, &g->den, NULL, K->A);
    polynomial_differential(&term, &g->den, K);
    rpoly_mul(&term, &term, &g->num, NULL, K->A);
    rpoly_sub(&r->num, &r->num, &term, K->A);
    rpoly_monomial(&r->den, 0, K->A);
    rpoly_clear(&term, K->A);
    return element_reduce(r, K, ctx);
}

static bool sum_add_polynomial(divisor_sum *sum, slong factor, const rpoly *g, model *K,
                               omf_context *ctx)
{
    place_list places = {0};
    fraction whole = {.num = *g};
    rpoly_monomial(&whole.den, 0, K->A);
    if (ctx_ok(ctx) && places_on(&places, K, g, ctx))
        sum_add_function(sum, factor, PART_ALL, &whole, &places, ctx);
    flint_free((void *)places.items);
    rpoly_clear(&whole.den, K->A);
    return ctx_ok(ctx);
}

bool sum_add_exact_differential(divisor_sum *sum, const fraction *g, curve *C, omf_context *ctx)
{
    model *K = C->model;
    fraction numerator = {0};
    rpoly derivative = {0};
    model_derivative(&derivative, K);
    if (differential_numerator(&numerator, g, K, ctx)) {
        sum_add_polynomial(sum, 1, &numerator.num, K, ctx);
        sum_add_polynomial(sum, -1, &numerator.den, K, ctx);
        sum_add_polynomial(sum, -2, &g->den, K, ctx);
        sum_add_polynomial(sum, -1, &derivative, K, ctx);
        sum_add_canonical(sum, 1, ctx);
    }
    fraction_clear(&numerator, K->A);
    rpoly_clear(&derivative, K->A);
    return ctx_ok(ctx);
}

/* The image of the variable whose differential gives the target's K. */
static const fraction *separating_image(const curve_map *m)
{
    return m->on_model + m->target->model->inseparable;
}

bool map_is_separable(curve_map *m, omf_context *ctx)
{
    fraction numerator = {0};
    bool separable =
        map_find_plane(m, ctx) &&
        differential_numerator(&numerator, separating_image(m), m->source->model, ctx) &&
        numerator.num.length > 0;
    fraction_clear(&numerator, m->source->model->A);
    return separable;
}

divisor *map_ramification(curve_map *m, omf_context *ctx)
{
    if (!map_is_separable(m, ctx)) {
        ctx_refuse(ctx, "the map is inseparable, so it has no ramification divisor");
        return NULL;
    }
    divisor_sum sum = {0};
    divisor *canonical = divisor_new(m->target->curve, &(divisor_sum){.canonical = 1}, ctx);
    divisor *pulled = canonical != NULL ? map_pull_divisor(m, canonical, ctx) : NULL;
    if (pulled != NULL && sum_add_divisor(&sum, -1, pulled, ctx))
        sum_add_exact_differential(&sum, separating_image(m), m->source->curve, ctx);
    divisor *with_canonical = divisor_new(m->source->curve, &sum, ctx);
    const divisor *places = with_canonical != NULL ? divisor_expanded(with_canonical, ctx) : NULL;
    divisor *different = places != NULL ? divisor_combine(1, places, 0, places, ctx) : NULL;
    divisor_free(with_canonical);
    divisor_free(pulled);
    divisor_free(canonical);
    return different;
}
