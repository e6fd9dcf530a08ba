#include <omfield/text.h>

#include "text/list.h"

omf_status omf_text_decode(char **text, const char *bytes, size_t length, omf_context *ctx)
{
    buffer out = {0};
    ctx_begin(ctx);
    *text = decode_text(&out, bytes, length, ctx) ? buffer_take(&out) : NULL;
    buffer_clear(&out);
    return ctx->status;
}

omf_status omf_list_split(char ***items, int64_t *count, const char *text, omf_context *ctx)
{
    buffer all = {0};
    slong length = 0;
    ctx_begin(ctx);
    *items = NULL;
    *count = 0;
    if (split_list(&all, &length, text, ctx)) {
        *items = NEW(char *, length + 1);
        for (const char *next = buffer_text(&all); *count < length; next += strlen(next) + 1)
            (*items)[(*count)++] = string_copy(next);
    }
    buffer_clear(&all);
    return ctx->status;
}
