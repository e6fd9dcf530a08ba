/* Rewrites Unicode, TeX, comments and continuations as plain text. */
#include "text/source.h"

#include "text/comment.h"
#include "text/encoding.h"

enum { BLOCK = 64, SHORT_RUN = 16 }; /* blocks are tried once a run is no longer short */

typedef struct {
    const char *at, *end;
    buffer *out;
    const vocabulary *names;
} rewriter;

static const struct {
    uint32_t first, last;
    const char *plain;
} CHARACTERS[] = {
    {'\n', '\n', "\n"},    {'\t', '\t', " "},      {0x1A, 0x1A, " "},         {'$', '$', " "},
    {'/', '/', "/"},       {'@', '@', "@"},        {0xA0, 0xA0, " "},         {0x2261, 0x2261, "="},
    {0x27E8, 0x27E8, "<"}, {0x27E9, 0x27E9, ">"},  {0x3001, 0x3001, ","},     {0xB7, 0xB7, "*"},
    {0xD7, 0xD7, "*"},     {0xF7, 0xF7, "/"},      {0x02C6, 0x02C6, "^"},     {0x2000, 0x200A, " "},
    {0x200B, 0x200F, ""},  {0x2010, 0x2015, "-"},  {0x2022, 0x2022, "*"},     {0x202A, 0x202E, ""},
    {0x202F, 0x202F, " "}, {0x2044, 0x2044, "/"},  {0x205F, 0x205F, " "},     {0x2060, 0x2061, ""},
    {0x2062, 0x2062, "*"}, {0x2212, 0x2212, "-"},  {0x2215, 0x2215, "/"},     {0x2217, 0x2219, "*"},
    {0x2236, 0x2236, ":"}, {0x2254, 0x2254, ":="}, {0x221E, 0x221E, " inf "}, {0x22C5, 0x22C5, "*"},
    {0x3000, 0x3000, " "}, {0xFEFF, 0xFEFF, ""},   {0x1D53D, 0x1D53D, "F"},
};

static const struct {
    const char *name, *plain;
} TEX_COMMANDS[] = {
    {"cdot", "*"},    {"times", "*"},     {"left", " "},      {"right", " "},
    {"frac", "\\"},   {"dfrac", "\\"},    {"tfrac", "\\"},    {"infty", " inf "},
    {"quad", " "},    {"equiv", "="},     {"pmod", " mod "},  {"bmod", " mod "},
    {"mod", " mod "}, {"mathbb{F}", "F"}, {"mathbf{F}", "F"}, {"Bold{F}", "F"},
    {"langle", "<"},  {"rangle", ">"},
};

/* Without branches, so that a block of characters is tested with vector instructions. */
static inline unsigned char is_special(unsigned char c, unsigned char next)
{
    return ((c < ' ') & (c != '\n')) + (c > '~') + (c == '#') + (c == '$') + (c == '/') +
           (c == '_') + (c == '\\') + (c == '@') + ((c == '*') & (next == '*'));
}

/* Looks at one character past the block. */
static inline bool is_plain_block(const char *at)
{
    unsigned char special = 0;
    for (int i = 0; i < BLOCK; i++)
        special |= is_special((unsigned char)at[i], (unsigned char)at[i + 1]);
    return !special;
}

static bool accept_text(rewriter *R, const char *text)
{
    size_t length = strlen(text);
    if ((size_t)(R->end - R->at) < length || memcmp(R->at, text, length) != 0)
        return false;
    R->at += length;
    return true;
}

/* The plain form of a raised or lowered character, or 0. */
static char superscript(uint32_t c)
{
    if (c == 0x2070 || (c >= 0x2074 && c <= 0x2079))
        return (char)('0' + c - 0x2070);
    if (c == 0x207A || c == 0x207B)
        return c == 0x207A ? '+' : '-';
    return (char)(c == 0xB9 ? '1' : c == 0xB2 ? '2' : c == 0xB3 ? '3' : 0);
}

static char subscript(uint32_t c)
{
    return (char)(c >= 0x2080 && c <= 0x2089 ? '0' + c - 0x2080 : 0);
}

static void rewrite_script(rewriter *R, char (*plain)(uint32_t), const char *open,
                           const char *close)
{
    buffer_puts(R->out, open);
    for (const char *next = R->at; next < R->end; R->at = next) {
        char c = plain(next_character(&next, R->end));
        if (c == 0)
            break;
        buffer_append(R->out, &c, 1);
    }
    buffer_puts(R->out, close);
}

static bool rewrite_character(rewriter *R)
{
    const char *next = R->at;
    uint32_t c = next_character(&next, R->end);
    if (superscript(c) != 0) {
        rewrite_script(R, superscript, "^(", ")");
        return true;
    }
    if (subscript(c) != 0) {
        rewrite_script(R, subscript, "_", " ");
        return true;
    }
    R->at = next;
    if (c >= 0xFF01 && c <= 0xFF5E && c != 0xFF3C) { /* full-width ASCII */
        append_character(R->out, c - 0xFF00 + ' ');
        return true;
    }
    for (size_t i = 0; i < sizeof CHARACTERS / sizeof *CHARACTERS; i++)
        if (c >= CHARACTERS[i].first && c <= CHARACTERS[i].last) {
            buffer_puts(R->out, CHARACTERS[i].plain);
            return true;
        }
    return false;
}

/* Magma and GAP break lines inside numbers, so a continuation leaves nothing behind. */
static bool skip_continuation(rewriter *R)
{
    for (const char *next = R->at; next < R->end;) {
        uint32_t c = next_character(&next, R->end);
        if (c == '\n') {
            R->at = next;
            return true;
        }
        if (c != ' ' && c != '\t')
            return false;
    }
    return true;
}

static bool rewrite_after_backslash(rewriter *R)
{
    if (skip_continuation(R))
        return true;
    if (is_one_of(*R->at, " ,;!()[]")) {
        R->at++;
        buffer_puts(R->out, " ");
        return true;
    }
    if (is_one_of(*R->at, "{}"))
        return true;
    const char *name = R->at;
    for (size_t i = 0; i < sizeof TEX_COMMANDS / sizeof *TEX_COMMANDS; i++, R->at = name)
        if (accept_text(R, TEX_COMMANDS[i].name) && (R->at == R->end || !is_letter(*R->at))) {
            buffer_puts(R->out, TEX_COMMANDS[i].plain);
            return true;
        }
    return false;
}

/* x_{1} is the name x_1; other braces, as in F_{2^4}, stay. */
static void rewrite_after_underscore(rewriter *R)
{
    const char *brace = R->at;
    buffer_puts(R->out, "_");
    if (!accept_text(R, "{"))
        return;
    while (R->at < R->end && is_digit(*R->at))
        R->at++;
    if (accept_text(R, "}")) {
        buffer_append(R->out, brace + 1, (size_t)(R->at - brace) - 2);
        buffer_puts(R->out, " ");
    } else {
        R->at = brace;
    }
}

static bool skip_block_comment(rewriter *R)
{
    buffer_puts(R->out, " ");
    for (; R->at < R->end; R->at++)
        if (accept_text(R, "*/"))
            return true;
    return false;
}

static bool skip_line_comment(rewriter *R)
{
    for (const char *next = R->at; next < R->end && next_character(&next, R->end) != '\n';)
        R->at = next;
    return true;
}

static bool rewrite_after_mark(rewriter *R)
{
    const char *written = buffer_text(R->out);
    mark_meaning meaning = judge_mark(R->at[-1], (span){written, written + R->out->length},
                                      (span){R->at, R->end}, R->names);
    if (meaning == MARK_OPERATOR)
        buffer_puts(R->out, "/");
    return meaning == MARK_COMMENT ? skip_line_comment(R) : meaning == MARK_OPERATOR;
}

/* Magma's $.1 and {@ ... @}; any other dollar sign is TeX's. */
static bool rewrite_magma_sign(rewriter *R)
{
    if (R->end - R->at > 2 && R->at[0] == '$' && R->at[1] == '.' && is_digit(R->at[2]))
        buffer_puts(R->out, "$");
    else if (*R->at == '@' && ((R->end - R->at > 1 && R->at[1] == '}') ||
                               (R->out->length > 0 && R->out->text[R->out->length - 1] == '{')))
        buffer_puts(R->out, " ");
    else
        return false;
    R->at++;
    return true;
}

/* Rewrites one item that does not stand for itself; false if it has no meaning. */
static bool rewrite_special(rewriter *R)
{
    if (accept_text(R, "**")) {
        buffer_append(R->out, "^", 1);
        return true;
    }
    if (accept_text(R, "#"))
        return !is_spreadsheet_error((span){R->at, R->end}) && skip_line_comment(R);
    if (accept_text(R, "//") || accept_text(R, "\\\\"))
        return rewrite_after_mark(R);
    if (rewrite_magma_sign(R))
        return true;
    if (accept_text(R, "/*"))
        return skip_block_comment(R);
    if (accept_text(R, "_")) {
        rewrite_after_underscore(R);
        return true;
    }
    return accept_text(R, "\\") ? rewrite_after_backslash(R) : rewrite_character(R);
}

/* Copies the longest stretch that needs no change. */
static void copy_plain_run(source *s, rewriter *R)
{
    const char *at = R->at;
    while (at < R->end &&
           !is_special((unsigned char)*at, at + 1 < R->end ? (unsigned char)at[1] : 0))
        if (++at - R->at == SHORT_RUN)
            while (R->end - at > BLOCK && is_plain_block(at))
                at += BLOCK;
    source_copy(s, (span){R->at, at});
    R->at = at;
}

static bool refuse_item(const source *s, const char *item)
{
    bool doubled = item + 1 < s->original_end && item[1] == *item;
    if (*item == '#')
        return source_refuse_original(s, item,
                                      "this is a spreadsheet's error, in place of a value");
    if (doubled && *item == '/')
        return source_refuse_original(
            s, item, "this could be a division or a comment; write / for the one, # for the other");
    if (doubled && *item == '\\')
        return source_refuse_original(
            s, item,
            "this could end a line or start a comment; write a comma for the one, # for the other");
    if (*item == '/')
        return source_refuse_original(s, item, "this comment is not closed with */");
    if (*item == '\\')
        return source_refuse_original(
            s, item, "a backslash ends a line, or starts \\cdot, \\times, \\frac or \\infty");
    char reason[128];
    const char *next = item;
    (void)snprintf(reason, sizeof reason,
                   "the character U+%04X has no meaning here; write names in ASCII letters, and "
                   "comments after #",
                   (unsigned)next_character(&next, s->original_end));
    return source_refuse_original(s, item, reason);
}

bool source_open_among(source *s, const char *what, const char *bytes, size_t length,
                       const vocabulary *names, omf_context *ctx)
{
    *s = (source){.what = what, .ctx = ctx, .original = length > 0 ? bytes : ""};
    if (!ctx_within(ctx, LIMIT_SIZE, (double)length / sizeof(ulong), "the length of the text"))
        return false;
    if (transcode_wide(&s->transcoded, bytes, length)) {
        s->original = s->transcoded.text;
        length = s->transcoded.length;
    }
    s->original_end = s->original + length;
    rewriter R = {s->original, s->original_end, &s->plain, names};
    buffer_reserve(R.out, length);
    for (copy_plain_run(s, &R); R.at < R.end; copy_plain_run(s, &R)) {
        const char *item = R.at;
        size_t offset = R.out->length;
        if (!rewrite_special(&R))
            return refuse_item(s, item);
        source_trace(s, offset, (span){item, R.at},
                     R.at == item + 1 && R.out->length == offset + 1);
    }
    buffer_text(R.out);
    return true;
}

bool source_open_string(source *s, const char *what, const char *text, omf_context *ctx)
{
    return source_open_among(s, what, text, strlen(text), NULL, ctx);
}
