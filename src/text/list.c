#include "text/list.h"

#include "text/encoding.h"
#include "text/layout.h"

enum { ITEMS_PER_POLL = 1 << 12 };

typedef struct {
    source text;
    bool wrapped;
    char separator; /* a comma or a semicolon, once one has been met */
} splitter;

static void append_decoded(buffer *out, span bytes)
{
    while (bytes.start < bytes.end)
        append_character(out, next_character(&bytes.start, bytes.end));
}

bool decode_text(buffer *out, const char *bytes, size_t length, omf_context *ctx)
{
    buffer wide = {0};
    span text = {length > 0 ? bytes : "", NULL};
    if (!ctx_within(ctx, LIMIT_SIZE, (double)length / sizeof(ulong), "the length of the text"))
        return false;
    if (transcode_wide(&wide, bytes, length)) {
        text.start = wide.text;
        length = wide.length;
    }
    text.end = text.start + length;
    text.start += length >= 3 && memcmp(text.start, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    append_decoded(out, text);
    buffer_clear(&wide);
    return strlen(buffer_text(out)) == out->length ||
           ctx_refuse(ctx, "this is no text: it holds a zero byte");
}

/* Programs break a long list of sums before a sign, and people start a line with one. */
static bool judge_minus(bool *separates, const splitter *L, const char *minus)
{
    *separates = minus[1] != ' ' && !(L->wrapped && L->separator != 0);
    return *separates || source_refuse(&L->text, minus,
                                       "this line could start an item or go on with the last; end "
                                       "each item with a comma, and break a long one after a sign");
}

/* Whether a line break or a tab stands among the blanks. */
static bool has_break(const splitter *L, span blanks)
{
    for (const char *at = blanks.start; at < blanks.end; at++)
        if (*at == '\n' || *source_origin(&L->text, at) == '\t')
            return true;
    return false;
}

/* NULL on failure. */
static const char *item_end(const splitter *L, const char *at)
{
    for (;;) {
        at = find_outside_brackets(at, ",; \n");
        if (*at == ',' || *at == ';' || *at == '\0')
            return at;
        const char *next = skip_blanks(at);
        bool separates = next > at && !is_one_of(at[-1], "+-*/^") && !is_one_of(*next, ",;+*/^") &&
                         has_break(L, (span){at, next});
        if (separates && *next == '-' && !judge_minus(&separates, L, next))
            return NULL;
        if (separates)
            return next;
        at = next + (next == at); /* a stray bracket is left to the reader of the item */
    }
}

/* "x x + 1" would pass for one product. */
static bool check_lone_item(const splitter *L, const char *at)
{
    for (at = skip_blanks(at); *(at = find_outside_brackets(at, " ")) == ' '; at++)
        if (parts_operands(at) && *skip_blanks(at) != '-')
            return source_refuse(&L->text, at,
                                 "this blank could part two items or two factors; write a comma "
                                 "for the one, * for the other");
    return true;
}

static bool split_items(buffer *items, slong *count, splitter *L, const char *at)
{
    for (at = skip_blanks(at); *at != '\0'; at = skip_blanks(at)) {
        const char *end = item_end(L, at);
        if (end == NULL)
            return false;
        if (end == at)
            return source_refuse(&L->text, at, "an item of the list is missing here");
        append_decoded(items, source_original(&L->text, trimmed((span){at, end})));
        buffer_append(items, "", 1);
        at = end;
        if (*end == ',' || *end == ';') {
            at = skip_blanks(end + 1);
            if (L->separator != 0 && *end != L->separator && *at != '\0')
                return source_refuse(&L->text, end,
                                     "commas and semicolons together make a table; give one list");
            L->separator = *end;
        }
        if (++*count % ITEMS_PER_POLL == 0 && !ctx_poll(L->text.ctx, "reading", 0, 0))
            return false;
    }
    return true;
}

bool split_list(buffer *items, slong *count, const char *text, omf_context *ctx)
{
    splitter L = {0};
    *count = 0;
    bool ok = source_open_string(&L.text, "the list", text, ctx) && undress_list(&L.text);
    if (ok) {
        const char *at = skip_blanks(L.text.plain.text), *closing = list_bracket(at);
        /* Round brackets may be those of a lone item. */
        L.wrapped = closing != NULL && (*at != '(' || *find_outside_brackets(at + 1, ",") == ',');
        if (L.wrapped)
            source_blank(&L.text, closing, source_text(&L.text).end);
        ok = split_items(items, count, &L, at + L.wrapped) &&
             (*count != 1 || check_lone_item(&L, at + L.wrapped));
    }
    source_clear(&L.text);
    return ok;
}
