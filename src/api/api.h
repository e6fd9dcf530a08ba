/* What the public entry points share. Each starts with ctx_begin, checks what the layers below take
 * for granted, and hands its result over only on success. */
#ifndef OMF_API_API_H
#define OMF_API_API_H

#include "model/bases.h"
#include "model/element.h"

static inline bool require_curve(const omf_field *K, omf_context *ctx)
{
    return K->F != NULL ||
           ctx_refuse(ctx, "this needs a curve; give the field of constants with -q");
}

static inline bool require_same(const omf_field *a, const omf_field *b, omf_context *ctx)
{
    return a == b || ctx_refuse(ctx, "the arguments belong to different fields");
}

static inline bool require_index(int64_t i, int64_t length, omf_context *ctx)
{
    return (i >= 0 && i < length) ||
           ctx_refuse(ctx, "the index %lld is out of range", (long long)i);
}

static inline bool require_count(int64_t count, omf_context *ctx)
{
    return count >= 0 || ctx_refuse(ctx, "a count is negative");
}

/* Empty text is given as NULL. */
static inline omf_status deliver_text(char **result, buffer *text, omf_context *ctx)
{
    *result = ctx_ok(ctx) && text->length > 0 ? buffer_take(text) : NULL;
    buffer_clear(text);
    return ctx->status;
}

static inline omf_status deliver_element(omf_element **result, omf_field *K, fraction *value,
                                         omf_context *ctx)
{
    *result = ctx_ok(ctx) ? element_new(K, value) : NULL;
    fraction_clear(value, K->A);
    return ctx->status;
}

static inline omf_status deliver_basis(omf_basis **result, omf_basis *B, omf_context *ctx)
{
    *result = ctx_ok(ctx) ? B : NULL;
    if (!ctx_ok(ctx))
        basis_free(B);
    return ctx->status;
}

static inline omf_status deliver_places(omf_place ***result, int64_t *count, place_list *list,
                                        omf_context *ctx)
{
    if (!ctx_ok(ctx)) {
        flint_free((void *)list->items);
        *list = (place_list){0};
    } else if (list->items == NULL) {
        list->items = NEW(omf_place *, 1);
    }
    *result = list->items;
    *count = list->count;
    return ctx->status;
}

#endif
