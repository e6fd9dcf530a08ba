/* Messages that point at a place in the user's text. */
#include <stdarg.h>

#include "text/encoding.h"
#include "text/source.h"

enum { CONTEXT_BEFORE = 44, CONTEXT_AFTER = 24, SHORTENED_LENGTH = 60 };

typedef struct {
    const char *line_start;
    slong line, column; /* both count from 0 */
} location;

static location locate(const source *s, const char *place)
{
    location where = {.line_start = s->original};
    for (const char *at = s->original; at < place;) {
        uint32_t c = next_character(&at, s->original_end);
        if (c == '\n')
            where = (location){at, where.line + 1, 0};
        else if (c == 0xFEFF && where.column == 0)
            where.line_start = at;
        else
            where.column++;
    }
    return where;
}

/* Controls could drive a terminal, and invisible characters would displace the caret. */
static uint32_t harmless(uint32_t c)
{
    bool invisible = c == 0xAD || (c >= 0x200B && c <= 0x200F) || (c >= 0x202A && c <= 0x202E) ||
                     (c >= 0x2060 && c <= 0x206F) || c == 0xFEFF;
    if (c == '\t' || invisible)
        return ' ';
    return c < ' ' || (c >= 0x7F && c < 0xA0) ? '?' : c;
}

static void append_excerpt(buffer *out, const source *s, location where)
{
    slong first = FLINT_MAX(where.column - CONTEXT_BEFORE, 0);
    const char *indent = first > 0 ? "  ..." : "  ";
    buffer_puts(out, indent);
    const char *at = where.line_start;
    for (slong column = 0; at < s->original_end; column++) {
        uint32_t c = next_character(&at, s->original_end);
        if (c == '\n')
            break;
        if (column > first + CONTEXT_BEFORE + CONTEXT_AFTER) {
            buffer_puts(out, "...");
            break;
        }
        if (column >= first)
            append_character(out, harmless(c));
    }
    buffer_printf(out, "\n%*s^", (int)strlen(indent) + (int)(where.column - first), "");
}

bool source_refuse_original(const source *s, const char *place, const char *reason)
{
    location where = locate(s, place);
    buffer excerpt = {0};
    append_excerpt(&excerpt, s, where);
    ctx_refuse(s->ctx, "in %s at line %lld, column %lld: %s\n%s", s->what,
               (long long)where.line + 1, (long long)where.column + 1, reason,
               buffer_text(&excerpt));
    buffer_clear(&excerpt);
    return false;
}

bool source_refuse(const source *s, const char *at, const char *format, ...)
{
    char reason[640];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);
    /* What is missing at the end belongs after the last thing written, not on a later line. */
    if (*skip_blanks(at) == '\0')
        while (at > s->plain.text && (at[-1] == ' ' || at[-1] == '\n'))
            at--;
    return source_refuse_original(s, source_origin(s, at), reason);
}

char *source_quote(const source *s, span text)
{
    span typed = source_original(s, trimmed(text));
    buffer quote = {0};
    for (int length = 0; typed.start < typed.end && length < SHORTENED_LENGTH; length++) {
        uint32_t c = next_character(&typed.start, typed.end);
        append_character(&quote, c == '\n' ? ' ' : harmless(c));
    }
    buffer_puts(&quote, typed.start < typed.end ? "..." : "");
    return buffer_take(&quote);
}
