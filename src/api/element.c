#include "model/element.h"
#include "api/api.h"

omf_status deliver_element(omf_element **result, omf_field *field, fraction *value,
                           omf_context *ctx)
{
    *result = ctx_ok(ctx) ? NEW(omf_element, 1) : NULL;
    if (*result != NULL)
        **result = (omf_element){field, *value};
    else
        fraction_clear(value, &field->names.ring);
    *value = (fraction){0};
    return ctx->status;
}

omf_status deliver_from_model(omf_element **result, omf_field *field, fraction *value,
                              omf_context *ctx)
{
    if (ctx_ok(ctx))
        function_from_model(value, embedding_of(field), ctx);
    return deliver_element(result, field, value, ctx);
}

omf_status omf_element_parse(omf_element **result, omf_field *field, const char *text,
                             omf_context *ctx)
{
    fraction a = {0};
    ctx_begin(ctx);
    if (read_fraction(&a, text, &field->names, ctx))
        function_reduce(&a, embedding_of(field), ctx);
    return deliver_element(result, field, &a, ctx);
}

void omf_element_free(omf_element *a)
{
    if (a != NULL)
        fraction_clear(&a->value, &a->field->names.ring);
    flint_free(a);
}

omf_status omf_element_text(char **text, const omf_element *a, omf_context *ctx)
{
    buffer out = {0};
    long_call call = begin_long_call(a->field, ctx);
    print_fraction(&out, &a->value, &a->field->names);
    deliver_text(text, &out, ctx);
    return end_long_call(call, ctx);
}

omf_status omf_element_normal_form(omf_element **result, const omf_element *a, omf_context *ctx)
{
    fraction r = {0};
    long_call call = begin_long_call(a->field, ctx);
    function_normal_form(&r, &a->value, embedding_of(a->field), ctx);
    deliver_element(result, a->field, &r, ctx);
    return end_long_call(call, ctx);
}

bool omf_element_is_zero(const omf_element *a)
{
    return a->value.num.length == 0;
}

static omf_status signed_sum(omf_element **result, const omf_element *a, int sign,
                             const omf_element *b, omf_context *ctx)
{
    fraction r = {0};
    ctx_begin(ctx);
    if (require_same(a->field, b->field, ctx))
        function_add(&r, &a->value, sign, &b->value, embedding_of(a->field), ctx);
    return deliver_element(result, a->field, &r, ctx);
}

omf_status omf_element_add(omf_element **result, const omf_element *a, const omf_element *b,
                           omf_context *ctx)
{
    return signed_sum(result, a, 1, b, ctx);
}

omf_status omf_element_sub(omf_element **result, const omf_element *a, const omf_element *b,
                           omf_context *ctx)
{
    return signed_sum(result, a, -1, b, ctx);
}

omf_status omf_element_mul(omf_element **result, const omf_element *a, const omf_element *b,
                           omf_context *ctx)
{
    fraction r = {0};
    ctx_begin(ctx);
    if (require_same(a->field, b->field, ctx))
        function_mul(&r, &a->value, &b->value, embedding_of(a->field), ctx);
    return deliver_element(result, a->field, &r, ctx);
}

omf_status omf_element_div(omf_element **result, const omf_element *a, const omf_element *b,
                           omf_context *ctx)
{
    return omf_element_mul(result, a, &(omf_element){b->field, fraction_inverse(&b->value)}, ctx);
}

omf_status omf_element_pow(omf_element **result, const omf_element *a, int64_t exponent,
                           omf_context *ctx)
{
    fraction r = {0};
    ctx_begin(ctx);
    function_pow(&r, &a->value, exponent, embedding_of(a->field), ctx);
    return deliver_element(result, a->field, &r, ctx);
}
