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

/* One allocation holds the pointers, a NULL, and then the items. */
omf_status omf_list_split(char ***items, int64_t *count, const char *text, omf_context *ctx)
{
    buffer all = {0};
    slong length = 0;
    ctx_begin(ctx);
    *items = NULL;
    *count = 0;
    if (split_list(&all, &length, text, ctx)) {
        *items = NEW(char *, length + 2 + (slong)(all.length / sizeof(char *)));
        char *next = memcpy((void *)(*items + length + 1), buffer_text(&all), all.length);
        for (; *count < length; next += strlen(next) + 1)
            (*items)[(*count)++] = next;
    }
    buffer_clear(&all);
    return ctx->status;
}

void omf_list_free(char **items)
{
    flint_free((void *)items);
}
