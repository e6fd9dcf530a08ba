#include "gonality/gonality.h"
#include "api/api.h"

enum { MOST_PARTS = 1000000 };

static bool require_search(const omf_field *curve, int64_t degree, int64_t part, int64_t parts,
                           omf_context *ctx)
{
    if (degree < 0)
        return ctx_refuse(ctx, "the degree is negative");
    if (parts < 1 || parts > MOST_PARTS)
        return ctx_refuse(ctx, "the number of parts must be from 1 to %d", MOST_PARTS);
    if (part < 1 || part > parts)
        return ctx_refuse(ctx, "there is no part %lld of %lld; they count from 1", (long long)part,
                          (long long)parts);
    return require_curve(curve, ctx);
}

/* As a basis, the function gets its shortest form in the user's coordinates. It is used up. */
static omf_status deliver_function(omf_element **result, omf_field *curve, fraction *function,
                                   omf_context *ctx)
{
    element_basis *B = basis_new(model_of(curve));
    fraction value = {0};
    basis_append(B)->element = *function;
    if (result != NULL && function->num.length > 0 && ctx_ok(ctx) &&
        basis_from_model(B, KEEP_DEGREES, embedding_of(curve), ctx)) {
        basis_element(&value, B, 0);
        deliver_element(result, curve, &value, ctx);
    }
    basis_free(B);
    return ctx->status;
}

omf_status omf_curve_gonality(int64_t *gonality, omf_element **function, omf_field *curve,
                              omf_context *ctx)
{
    fraction found = {0};
    slong degree = 0;
    long_call call = begin_long_call(curve, ctx);
    if (function != NULL)
        *function = NULL;
    if (require_curve(curve, ctx))
        curve_gonality(&degree, &found, embedding_of(curve), ctx);
    *gonality = degree;
    deliver_function(function, curve, &found, ctx);
    return end_long_call(call, ctx);
}

omf_status omf_curve_function_of_degree_at_most(omf_element **function, omf_field *curve,
                                                int64_t degree, int64_t part, int64_t parts,
                                                omf_context *ctx)
{
    fraction found = {0};
    long_call call = begin_long_call(curve, ctx);
    *function = NULL;
    if (require_search(curve, degree, part, parts, ctx))
        function_of_degree_at_most(&found, embedding_of(curve), degree, (share){part - 1, parts},
                                   ctx);
    deliver_function(function, curve, &found, ctx);
    return end_long_call(call, ctx);
}

omf_status omf_curve_linear_systems(omf_divisor ***divisors, int64_t *count, omf_field *curve,
                                    int64_t degree, int64_t rank, int64_t part, int64_t parts,
                                    omf_context *ctx)
{
    divisor_list list = {0};
    long_call call = begin_long_call(curve, ctx);
    *divisors = NULL;
    *count = 0;
    if (require_search(curve, degree, part, parts, ctx) &&
        (rank >= 0 || ctx_refuse(ctx, "the rank of a linear system is at least 0")) &&
        linear_systems(&list, embedding_of(curve)->curve, degree, rank, (share){part - 1, parts},
                       ctx)) {
        *divisors = NEW(omf_divisor *, list.count);
        for (; *count < list.count; ++*count)
            deliver_divisor(*divisors + *count, curve, list.items[*count], ctx);
        list.count = 0;
    }
    divisor_list_clear(&list);
    return end_long_call(call, ctx);
}

void omf_divisors_free(omf_divisor **divisors, int64_t count)
{
    for (int64_t i = 0; divisors != NULL && i < count; i++)
        omf_divisor_free(divisors[i]);
    flint_free((void *)divisors);
}
