/* Text that is made from other text, and the way back to what the user typed. */
#include "text/source.h"

source source_derived(const source *parent)
{
    return (source){.what = parent->what,
                    .original = parent->original,
                    .original_end = parent->original_end,
                    .parent = parent,
                    .ctx = parent->ctx};
}

void source_trace(source *s, size_t offset, span from, bool verbatim)
{
    if (offset == s->plain.length)
        return;
    piece *last = s->piece_count > 0 ? &s->pieces[s->piece_count - 1] : NULL;
    if (last != NULL && verbatim && last->verbatim && last->from.end == from.start)
        last->from.end = from.end;
    else
        *APPEND(piece, s->pieces, s->piece_count) = (piece){offset, from, verbatim};
}

void source_copy(source *s, span from)
{
    size_t offset = s->plain.length;
    buffer_append(&s->plain, from.start, span_length(from));
    source_trace(s, offset, from, true);
}

void source_put(source *s, span from, const char *text)
{
    size_t offset = s->plain.length;
    buffer_puts(&s->plain, text);
    source_trace(s, offset, from, false);
}

bool source_within(const source *s)
{
    double bytes = (double)s->plain.length + (double)s->piece_count * sizeof(piece) / 8;
    return ctx_within(s->ctx, LIMIT_SIZE, bytes / sizeof(ulong), "the length of the text");
}

/* What the character at the offset came from, in the parent; past the end, an empty span. */
static span trace_character(const source *s, size_t offset)
{
    if (s->piece_count == 0) {
        const char *start = s->parent != NULL ? s->parent->plain.text : s->original;
        return (span){start, start};
    }
    slong low = 0;
    for (slong high = s->piece_count; high - low > 1;)
        *(s->pieces[(low + high) / 2].offset <= offset ? &low : &high) = (low + high) / 2;
    const piece *found = &s->pieces[low];
    if (offset >= s->plain.length)
        return (span){found->from.end, found->from.end};
    const char *at = found->from.start + (found->verbatim ? offset - found->offset : 0);
    return (span){at, found->verbatim ? at + 1 : found->from.end};
}

const char *source_origin(const source *s, const char *at)
{
    for (; s != NULL; s = s->parent)
        at = trace_character(s, (size_t)(at - s->plain.text)).start;
    return at;
}

span source_original(const source *s, span text)
{
    const char *start = source_origin(s, text.start), *end = text.end;
    for (; s != NULL && end > s->plain.text; s = s->parent)
        end = trace_character(s, (size_t)(end - 1 - s->plain.text)).end;
    return (span){start, s == NULL && end > start ? end : start};
}

void source_clear(source *s)
{
    buffer_clear(&s->transcoded);
    buffer_clear(&s->plain);
    flint_free(s->pieces);
    s->pieces = NULL;
    s->piece_count = 0;
}
