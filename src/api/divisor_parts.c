/* Divisors that are made from the parts of others. */
#include "api/classes.h"
#include "curve/genus.h"

static omf_status deliver_part(omf_divisor **result, divisor_part part, const omf_element *g,
                               omf_context *ctx)
{
    divisor_sum sum = {0};
    embedding *E = embedding_of(g->field);
    long_call call = begin_long_call(g->field, ctx);
    if (require_curve(g->field, ctx))
        sum_add_part(&sum, 1, part, &g->value, E, ctx);
    deliver_divisor(result, g->field, divisor_new(E->curve, &sum, ctx), ctx);
    return end_long_call(call, ctx);
}

omf_status omf_divisor_principal(omf_divisor **result, const omf_element *g, omf_context *ctx)
{
    return deliver_part(result, PART_ALL, g, ctx);
}

omf_status omf_divisor_zeros(omf_divisor **result, const omf_element *g, omf_context *ctx)
{
    return deliver_part(result, PART_ZEROS, g, ctx);
}

omf_status omf_divisor_poles(omf_divisor **result, const omf_element *g, omf_context *ctx)
{
    return deliver_part(result, PART_POLES, g, ctx);
}

/* div(dx) is the different less twice the poles of x. */
omf_status omf_divisor_different(omf_divisor **result, omf_field *curve, omf_context *ctx)
{
    divisor_sum sum = {.canonical = 1};
    long_call call = begin_long_call(curve, ctx);
    if (require_curve(curve, ctx) && model_of(curve)->inseparable)
        ctx_refuse(ctx, "the curve is inseparable over %s, so it has no different",
                   curve->names.base);
    if (ctx_ok(ctx))
        sum_add_fibre(&sum, 2, model_fibre(model_of(curve), NULL), ctx);
    deliver_divisor(result, curve, divisor_new(embedding_of(curve)->curve, &sum, ctx), ctx);
    return end_long_call(call, ctx);
}

/* b, and the terms of a - b that have this sign. */
static omf_status deliver_extreme(omf_divisor **result, int sign, omf_divisor *a, omf_divisor *b,
                                  omf_context *ctx)
{
    divisor_sum sum = {0};
    ctx_begin(ctx);
    bool same = require_same(a->field, b->field, ctx);
    divisor *difference = same ? divisor_combine(1, a->sum, -1, b->sum, ctx) : NULL;
    const divisor *D = difference != NULL ? divisor_expanded(difference, ctx) : NULL;
    if (D != NULL)
        sum_add_divisor(&sum, 1, b->sum, ctx);
    for (slong i = 0; D != NULL && i < D->count; i++)
        if (sign * D->multiplicities[i] > 0)
            sum_add_place(&sum, 1, D->multiplicities[i], D->places[i], ctx);
    divisor_free(difference);
    return deliver_divisor(result, a->field, divisor_new(a->sum->curve, &sum, ctx), ctx);
}

omf_status omf_divisor_gcd(omf_divisor **result, omf_divisor *a, omf_divisor *b, omf_context *ctx)
{
    return deliver_extreme(result, -1, a, b, ctx);
}

omf_status omf_divisor_lcm(omf_divisor **result, omf_divisor *a, omf_divisor *b, omf_context *ctx)
{
    return deliver_extreme(result, 1, a, b, ctx);
}

omf_status omf_divisor_speciality(int64_t *index, omf_divisor *divisor, omf_context *ctx)
{
    if (omf_divisor_dimension(index, divisor, ctx) == OMF_OK &&
        curve_genus(divisor->sum->curve, ctx))
        *index += half_canonical_degree(divisor->sum->curve) - divisor->sum->degree;
    return ctx->status;
}
