#include "api/api.h"
#include "code/distance.h"

static bool check_points(const place_list *points, omf_divisor *g, omf_context *ctx)
{
    static const char *const FAULTS[] = {[POINT_NOT_RATIONAL] = "is not rational",
                                         [POINT_IN_SUPPORT] =
                                             "lies in the support of G; leave it out, or move G",
                                         [POINT_REPEATED] = "is given more than once"};
    point_fault fault;
    omf_place *P = unfit_point(&fault, points, g->sum, ctx);
    buffer name = {0};
    if (P != NULL && print_place(&name, P, &g->field->names, ctx))
        ctx_refuse(ctx, "the evaluation point %.300s %s", buffer_text(&name), FAULTS[fault]);
    buffer_clear(&name);
    return ctx_ok(ctx);
}

static bool choose_points(place_list *list, omf_divisor *g, omf_place *const *points, int64_t count,
                          omf_context *ctx)
{
    if (points == NULL)
        return default_points(list, g->sum, ctx) &&
               sort_places(list->items, NULL, list->count, embedding_of(g->field), ctx);
    for (slong i = 0; require_count(count, ctx) && i < count; i++)
        if (require_same(g->field, owner_of(points[i]), ctx))
            *APPEND(omf_place *, list->items, list->count) = points[i];
    return ctx_ok(ctx) && check_points(list, g, ctx);
}

omf_status omf_code_new(omf_code **result, omf_divisor *g, omf_place *const *points, int64_t count,
                        unsigned flags, omf_context *ctx)
{
    omf_code *code = NEW(omf_code, 1);
    place_list list = {0};
    long_call call = begin_long_call(g->field, ctx);
    code->field = g->field;
    if (flags > (OMF_CODE_DUAL | OMF_CODE_SYSTEMATIC | OMF_CODE_PARAMETERS))
        ctx_refuse(ctx, "there is no such flag for a code");
    else if (choose_points(&list, g, points, count, ctx))
        code_init(&code->value, g->sum, &list, flags, ctx);
    flint_free((void *)list.items);
    *result = ctx_ok(ctx) ? code : NULL;
    if (!ctx_ok(ctx))
        omf_code_free(code);
    return end_long_call(call, ctx);
}

void omf_code_free(omf_code *code)
{
    if (code == NULL)
        return;
    row_printer_clear(&code->printer);
    code_clear(&code->value);
    flint_free(code);
}

int64_t omf_code_length(const omf_code *code)
{
    return code->value.points.count;
}

int64_t omf_code_dimension(const omf_code *code)
{
    return code->value.dimension;
}

int64_t omf_code_designed_distance(const omf_code *code)
{
    return code->value.designed_distance;
}

omf_status omf_code_order_bound(int64_t *bound, omf_code *code, omf_context *ctx)
{
    slong value = 0;
    long_call call = begin_long_call(code->field, ctx);
    order_bound(&value, &code->value, ctx);
    *bound = value;
    return end_long_call(call, ctx);
}

omf_status omf_code_minimum_distance(int64_t *distance, omf_code *code, omf_context *ctx)
{
    slong value = 0;
    long_call call = begin_long_call(code->field, ctx);
    minimum_distance(&value, &code->value, ctx);
    *distance = value;
    return end_long_call(call, ctx);
}

omf_place *omf_code_point(const omf_code *code, int64_t column)
{
    return column >= 0 && column < code->value.points.count ? code->value.points.items[column]
                                                            : NULL;
}

static bool require_row(const omf_code *code, int64_t row, omf_context *ctx)
{
    if (!code->value.has_matrix)
        return ctx_refuse(ctx, "the code was made with its parameters alone");
    return require_index(row, code->value.dimension, ctx);
}

omf_status omf_code_entry(fmpz_poly_t entry, const omf_code *code, int64_t row, int64_t column,
                          omf_context *ctx)
{
    ctx_begin(ctx);
    if (require_row(code, row, ctx) && require_index(column, code->value.points.count, ctx))
        ff_get_fmpz_poly(entry,
                         fmatrix_at(&code->value.matrix, row, column, code->field->names.constants),
                         code->field->names.constants);
    return ctx->status;
}

omf_status omf_code_rows(int64_t *entries, const omf_code *code, int64_t first, int64_t count,
                         omf_context *ctx)
{
    const ffield *F = code->field->names.constants;
    slong length = code->value.points.count;
    ctx_begin(ctx);
    if (F->small_q == 0)
        ctx_refuse(ctx, "the entries are machine integers only where q is below 2^62");
    for (slong i = 0; require_count(count, ctx) && i < count && ctx_poll(ctx, "rows", i, count) &&
                      require_row(code, first + i, ctx);
         i++) {
        const ulong *row = fmatrix_at(&code->value.matrix, first + i, 0, F);
        for (slong j = 0; j < length; j++)
            *entries++ = (int64_t)ff_get_number(FF_AT(row, j, F), F);
    }
    return ctx->status;
}

omf_status omf_code_format_row(const char **text, size_t *length, omf_code *code, int64_t row,
                               const char *separator, omf_context *ctx)
{
    ctx_begin(ctx);
    buffer *out = require_row(code, row, ctx) ? format_row(&code->printer, &code->value.matrix, row,
                                                           separator, &code->field->names)
                                              : NULL;
    *text = out != NULL ? buffer_text(out) : NULL;
    *length = out != NULL ? out->length : 0;
    return ctx->status;
}
