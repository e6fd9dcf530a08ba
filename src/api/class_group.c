/* Orders, class numbers and groups of classes. */
#include "api/classes.h"

struct omf_class_group {
    omf_field *field;
    const class_group *value;
    class_group *owned; /* NULL for the whole group, which stays with the field */
};

omf_status omf_class_order(fmpz_t order, const omf_class *a, omf_context *ctx)
{
    ctx_begin(ctx);
    if (require_degree_zero(a, a->field, ctx))
        class_order(order, &a->reduced, a->field->jacobian, ctx);
    return ctx->status;
}

omf_status omf_curve_class_number(fmpz_t number, omf_field *curve, omf_context *ctx)
{
    const fmpz_poly_struct *L = &curve->l_polynomial;
    long_call call = begin_long_call(curve, ctx);
    if (L->length > 0)
        _fmpz_vec_sum(number, L->coeffs, L->length);
    else if (jacobian_of(curve, ctx) != NULL)
        class_number(number, curve->jacobian, ctx);
    return end_long_call(call, ctx);
}

static omf_status deliver_group(omf_class_group **result, omf_field *field,
                                const class_group *value, class_group *owned, omf_context *ctx)
{
    *result = value != NULL ? NEW(omf_class_group, 1) : NULL;
    if (value != NULL)
        **result = (omf_class_group){field, value, owned};
    return ctx->status;
}

omf_status omf_curve_class_group(omf_class_group **result, omf_field *curve, omf_context *ctx)
{
    long_call call = begin_long_call(curve, ctx);
    jacobian *J = jacobian_of(curve, ctx);
    deliver_group(result, curve, J != NULL ? whole_class_group(J, ctx) : NULL, NULL, ctx);
    return end_long_call(call, ctx);
}

omf_status omf_curve_class_subgroup(omf_class_group **result, omf_field *curve,
                                    const omf_class *const *classes, int64_t count,
                                    omf_context *ctx)
{
    ctx_begin(ctx);
    jacobian *J = require_count(count, ctx) ? jacobian_of(curve, ctx) : NULL;
    ideal *views = NEW(ideal, count);
    for (slong i = 0; J != NULL && i < count && require_degree_zero(classes[i], curve, ctx); i++)
        views[i] = classes[i]->reduced;
    class_group *H = J != NULL && ctx_ok(ctx) ? spanned_subgroup(views, count, J, ctx) : NULL;
    flint_free(views);
    return deliver_group(result, curve, H, H, ctx);
}

void omf_class_group_free(omf_class_group *group)
{
    if (group != NULL)
        class_group_free(group->owned);
    flint_free(group);
}

int64_t omf_class_group_rank(const omf_class_group *group)
{
    return group->value->span.rank;
}

const fmpz *omf_class_group_invariants(const omf_class_group *group)
{
    return group->value->span.invariants;
}

omf_status omf_class_group_generator(omf_class **result, const omf_class_group *group, int64_t i,
                                     omf_context *ctx)
{
    ideal copy = {0};
    ctx_begin(ctx);
    if (require_index(i, group->value->span.rank, ctx))
        ideal_set(&copy, group->value->generators + i, group->value->R);
    return deliver_class(result, group->field, &copy, NULL, ctx);
}

omf_status omf_class_group_contains(bool *contains, fmpz *coordinates, omf_class_group *group,
                                    const omf_class *a, omf_context *ctx)
{
    ctx_begin(ctx);
    *contains = require_degree_zero(a, group->field, ctx) &&
                ((group->owned == NULL && coordinates == NULL) ||
                 group_log(coordinates, group->value, &a->reduced, ctx));
    return ctx->status;
}
