#include "api/classes.h"
#include "curve/space.h"

omf_status deliver_divisor(omf_divisor **result, omf_field *field, divisor *D, omf_context *ctx)
{
    *result = D != NULL ? NEW(omf_divisor, 1) : NULL;
    if (D != NULL)
        **result = (omf_divisor){.field = field, .sum = D};
    return ctx->status;
}

static omf_status deliver_sum(omf_divisor **result, omf_field *field, divisor_sum *sum,
                              omf_context *ctx)
{
    return deliver_divisor(result, field, divisor_new(embedding_of(field)->curve, sum, ctx), ctx);
}

omf_status omf_divisor_parse(omf_divisor **result, omf_field *curve, const char *text,
                             omf_context *ctx)
{
    long_call call = begin_long_call(curve, ctx);
    divisor *D = require_curve(curve, ctx) ? divisor_named(text, &curve->names, ctx) : NULL;
    deliver_divisor(result, curve, D, ctx);
    return end_long_call(call, ctx);
}

omf_status omf_divisor_from_places(omf_divisor **result, omf_field *curve, omf_place *const *places,
                                   const int64_t *multiplicities, int64_t count, omf_context *ctx)
{
    divisor_sum sum = {0};
    ctx_begin(ctx);
    if (require_curve(curve, ctx) && require_count(count, ctx))
        for (slong i = 0; i < count && require_same(curve, owner_of(places[i]), ctx); i++)
            sum_add_place(&sum, 1, multiplicities != NULL ? multiplicities[i] : 1, places[i], ctx);
    return deliver_sum(result, curve, &sum, ctx);
}

omf_status omf_divisor_canonical(omf_divisor **result, omf_field *curve, omf_context *ctx)
{
    long_call call = begin_long_call(curve, ctx);
    require_curve(curve, ctx);
    deliver_sum(result, curve, &(divisor_sum){.canonical = 1}, ctx);
    return end_long_call(call, ctx);
}

omf_status omf_divisor_combine(omf_divisor **result, int64_t s, const omf_divisor *a, int64_t t,
                               const omf_divisor *b, omf_context *ctx)
{
    ctx_begin(ctx);
    bool same = require_same(a->field, b->field, ctx);
    return deliver_divisor(result, a->field,
                           same ? divisor_combine(s, a->sum, t, b->sum, ctx) : NULL, ctx);
}

void omf_divisor_free(omf_divisor *divisor)
{
    if (divisor == NULL)
        return;
    divisor_free(divisor->sum);
    divisor_free(divisor->listed);
    flint_free(divisor);
}

int64_t omf_divisor_degree(const omf_divisor *divisor)
{
    return divisor->sum->degree;
}

/* NULL on failure. */
static const divisor *listed(omf_divisor *D, omf_context *ctx)
{
    embedding *E = embedding_of(D->field);
    const divisor *support = divisor_expanded(D->sum, ctx);
    if (support == NULL || E->projection == NULL)
        return support;
    if (D->listed == NULL) {
        divisor *copy = divisor_combine(1, support, 0, support, ctx);
        if (copy != NULL && sort_places(copy->places, copy->multiplicities, copy->count, E, ctx))
            D->listed = copy;
        else
            divisor_free(copy);
    }
    return D->listed;
}

omf_status omf_divisor_support(int64_t *count, omf_place *const **places,
                               const int64_t **multiplicities, omf_divisor *divisor,
                               omf_context *ctx)
{
    long_call call = begin_long_call(divisor->field, ctx);
    const struct divisor *D = listed(divisor, ctx);
    *count = D != NULL ? D->count : 0;
    *places = D != NULL ? D->places : NULL;
    *multiplicities = D != NULL ? D->multiplicities : NULL;
    return end_long_call(call, ctx);
}

omf_status omf_divisor_text(char **text, omf_divisor *divisor, omf_context *ctx)
{
    buffer out = {0};
    long_call call = begin_long_call(divisor->field, ctx);
    const struct divisor *D = listed(divisor, ctx);
    if (D != NULL)
        print_divisor(&out, D->places, D->multiplicities, D->count, &divisor->field->names, ctx);
    deliver_text(text, &out, ctx);
    return end_long_call(call, ctx);
}

omf_status omf_divisor_dimension(int64_t *dimension, omf_divisor *divisor, omf_context *ctx)
{
    slong found = 0;
    long_call call = begin_long_call(divisor->field, ctx);
    dimension_of_divisor(&found, divisor, ctx);
    *dimension = found;
    return end_long_call(call, ctx);
}

static omf_status space_basis(omf_basis **result, omf_divisor *D, bool compact, omf_context *ctx)
{
    element_basis *B = basis_new(model_of(D->field));
    slong dimension = 1;
    long_call call = begin_long_call(D->field, ctx);
    if (is_heavy(D->sum, ctx))
        dimension_of_divisor(&dimension, D, ctx);
    if (dimension > 0 && ctx_ok(ctx))
        riemann_roch_basis(B, D->sum, compact, ctx);
    deliver_basis(result, D->field, B, KEEP_DEGREES, ctx);
    return end_long_call(call, ctx);
}

omf_status omf_riemann_roch(omf_basis **result, omf_divisor *divisor, omf_context *ctx)
{
    return space_basis(result, divisor, false, ctx);
}

omf_status omf_riemann_roch_compact(omf_basis **result, omf_divisor *divisor, omf_context *ctx)
{
    return space_basis(result, divisor, true, ctx);
}

/* In degree 0, any function in L(b - a) has exactly the divisor a - b. */
omf_status omf_divisor_equivalence(omf_element **witness, omf_divisor *a, omf_divisor *b,
                                   omf_context *ctx)
{
    omf_divisor *difference = NULL;
    omf_basis *B = NULL;
    *witness = NULL;
    omf_divisor_combine(&difference, -1, a, 1, b, ctx);
    if (difference != NULL && difference->sum->degree == 0 &&
        omf_riemann_roch_compact(&B, difference, ctx) == OMF_OK && omf_basis_length(B) > 0)
        omf_basis_element(witness, B, 0, ctx);
    omf_basis_free(B);
    omf_divisor_free(difference);
    return ctx->status;
}
