#include "text/comment.h"

enum { REMEMBERED = 400 }; /* so many characters before the mark are searched for a name */

static const char *word_end(const char *at, const char *end)
{
    while (at < end && continues_word(*at))
        at++;
    return at;
}

static bool occurs_in(span text, span word)
{
    for (const char *at = text.start; at < text.end; at++) {
        const char *start = at;
        at = word_end(at, text.end);
        if (spans_equal((span){start, at}, word))
            return true;
    }
    return false;
}

static bool may_be_variable(span word, span before, const vocabulary *V)
{
    char name[MAX_NAME_LENGTH + 1] = {0};
    slong role;
    if (span_length(word) > MAX_NAME_LENGTH)
        return false;
    memcpy(name, word.start, span_length(word));
    if (strspn(name, "aotuvwxyzXYZ0123456789_") == span_length(word) && !is_letter(name[1]))
        return true;
    if (span_length(before) > REMEMBERED)
        before.start = before.end - REMEMBERED;
    return strspn(name, "xyz") == span_length(word) || strcmp(name, "mod") == 0 ||
           occurs_in(before, word) ||
           (V != NULL && vocabulary_match(&role, V, name) == span_length(word));
}

/* Whether the rest of the line, up to any comment, reads as a formula. */
static bool is_formula(span after, span before, const vocabulary *V)
{
    bool has_operand = false;
    for (const char *at = after.start; at < after.end && !is_one_of(*at, "\n\r#");) {
        const char *next = is_letter(*at) ? word_end(at, after.end) : at + 1;
        if (next < after.end && is_one_of(*at, "/\\") && *next == *at)
            break;
        if (is_letter(*at) ? !may_be_variable((span){at, next}, before, V)
                           : !is_digit(*at) && !is_one_of(*at, " \t+-*/^=()[]{},;.&"))
            return false;
        has_operand |= continues_word(*at);
        at = next;
    }
    return has_operand;
}

/* Two words in a row, of which the first is no variable. */
static bool starts_as_prose(span after, span before, const vocabulary *V)
{
    const char *end = word_end(after.start, after.end);
    return is_letter(*after.start) && after.end - end > 1 && *end == ' ' &&
           continues_word(end[1]) && !may_be_variable((span){after.start, end}, before, V);
}

mark_meaning judge_mark(char mark, span before, span after, const vocabulary *V)
{
    const char *last = before.end;
    while (last > before.start && last[-1] == ' ')
        last--;
    if (last == before.start || after.start == after.end || !ends_operand(last[-1]))
        return MARK_COMMENT;
    bool tight = last == before.end && (continues_word(*after.start) || *after.start == '(');
    if (mark == '/' && tight && !starts_as_prose(after, before, V))
        return MARK_OPERATOR;
    return is_formula(after, before, V) ? MARK_DOUBTFUL : MARK_COMMENT;
}

bool is_spreadsheet_error(span after)
{
    const char *at = after.start;
    while (at < after.end && ((*at >= 'A' && *at <= 'Z') || is_one_of(*at, "/0")))
        at++;
    bool is_marked = at - after.start >= 2 && at < after.end && is_one_of(*at, "!?");
    return is_marked || spans_equal((span){after.start, at}, span_of("N/A"));
}
