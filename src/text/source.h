/* What the user wrote, and the plain ASCII that stands for it.
 *
 * The parsers see only the plain text: no comments, continuations, Unicode or TeX, and ' ' and '\n'
 * as the only blanks. Each place in it can be traced back to the original, for messages. */
#ifndef OMF_TEXT_SOURCE_H
#define OMF_TEXT_SOURCE_H

#include "base/buffer.h"

/* In the plain text, TeX's \frac. */
#define FRACTION_MARK '\\'

typedef struct {
    const char *start, *end;
} span;

/* The plain text from the offset up to the next piece stands for a span of the parent's. */
typedef struct {
    size_t offset;
    span from;
    bool verbatim;
} piece;

typedef struct source {
    const char *what; /* such as "the equation" */
    const char *original, *original_end;
    buffer transcoded;           /* holds the original if it came in UTF-16 or UTF-32 */
    buffer plain;                /* terminated */
    const struct source *parent; /* NULL if the pieces come from the original */
    piece *pieces;
    slong piece_count;
    omf_context *ctx;
} source;

struct vocabulary;

/* The bytes outlive the source, which is to be cleared even after a failure. The names, which may
 * be NULL, help to tell a comment from a formula. */
bool source_open_among(source *s, const char *what, const char *bytes, size_t length,
                       const struct vocabulary *names, omf_context *ctx);
bool source_open_string(source *s, const char *what, const char *text, omf_context *ctx);
void source_clear(source *s);

/* An empty text that is to be written from the parent's, and then terminated. */
source source_derived(const source *parent);
/* Both append: a span of the parent's text, and other text in its place. */
void source_copy(source *s, span from);
void source_put(source *s, span from, const char *text);
/* Records where the text from the offset on came from. */
void source_trace(source *s, size_t offset, span from, bool verbatim);
bool source_within(const source *s);

/* The place in the original that a place in the plain text came from, and the same for a span. */
const char *source_origin(const source *s, const char *at);
span source_original(const source *s, span text);

/* Both refuse with the line, the column, the reason and an excerpt with a caret. The first takes a
 * place in the plain text, and the second one in the original. */
bool source_refuse(const source *s, const char *at, const char *format, ...) PRINTF_LIKE(3);
bool source_refuse_original(const source *s, const char *place, const char *reason);
/* What the user typed for a span, on one line and cut short; released with flint_free. */
char *source_quote(const source *s, span text);

/* Unlike those of ctype.h, these do not depend on the locale. */
static inline bool is_digit(char c)
{
    return (unsigned char)(c - '0') < 10;
}

static inline bool is_letter(char c)
{
    return (unsigned char)((c | 0x20) - 'a') < 26;
}

static inline bool continues_word(char c)
{
    return (int)is_letter(c) | is_digit(c) | (c == '_');
}

static inline char lower_case(char c)
{
    return is_letter(c) ? (char)(c | 0x20) : c;
}

static inline bool is_one_of(char c, const char *set)
{
    return c != '\0' && strchr(set, c) != NULL;
}

static inline const char *skip_blanks(const char *at)
{
    while (*at == ' ' || *at == '\n')
        at++;
    return at;
}

static inline const char *skip_digits(const char *at)
{
    while (is_digit(*at))
        at++;
    return at;
}

static inline const char *skip_word(const char *at)
{
    while (continues_word(*at))
        at++;
    return at;
}

static inline bool ends_operand(char c)
{
    return continues_word(c) || is_one_of(c, ")]}");
}

static inline span span_of(const char *text)
{
    return (span){text, text + strlen(text)};
}

static inline span source_text(const source *s)
{
    return (span){s->plain.text, s->plain.text + s->plain.length};
}

static inline size_t span_length(span text)
{
    return text.start != NULL ? (size_t)(text.end - text.start) : 0;
}

/* An empty span equals none. */
static inline bool spans_equal(span a, span b)
{
    size_t length = span_length(a);
    return length > 0 && length == span_length(b) && *a.start == *b.start &&
           memcmp(a.start, b.start, length) == 0;
}

static inline span trimmed(span text)
{
    while (text.end > text.start && (text.end[-1] == ' ' || text.end[-1] == '\n'))
        text.end--;
    return (span){text.start < text.end ? skip_blanks(text.start) : text.end, text.end};
}

#endif
