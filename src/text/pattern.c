#include "text/pattern.h"

#include "text/layout.h"

enum { STEPS_PER_CHARACTER = 8, FIRST_STEPS = 256 };

typedef struct {
    match *match;
    const char *end;
    const form_query *query;
    slong steps; /* that are left: text that needs more is none of the forms */
} matcher;

static bool match_from(matcher *M, const char *pattern, const char *at);

static const char *next_token(const char *pattern)
{
    while (*pattern != ' ' && *pattern != '\0')
        pattern++;
    return pattern + (*pattern == ' ');
}

static const char *skip_group(const char *pattern)
{
    int depth = 0;
    do {
        depth += (*pattern == '{') - (*pattern == '}');
        pattern = next_token(pattern);
    } while (depth > 0);
    return pattern;
}

/* Where one alternative ends in the text, or NULL. */
static const char *skip_literal(span literal, const char *at, const char *end)
{
    bool exact = span_length(literal) == 1;
    for (const char *c = literal.start; c < literal.end; c++, at++) {
        if (at == end || (exact ? *at != *c : lower_case(*at) != lower_case(*c)))
            return NULL;
        at += is_letter(*c) && at + 1 < end && at[1] == '_';
    }
    char last = literal.end[-1];
    return at < end && (is_letter(last) ? is_letter(*at) : is_one_of(last, ":=") && *at == '=')
               ? NULL
               : at;
}

static bool match_literal(matcher *M, const char *pattern, const char *at)
{
    for (const char *word = pattern, *end = word + 1;; end++) {
        if (*end != '|' && *end != ' ' && *end != '\0')
            continue;
        const char *after = skip_literal((span){word, end}, at, M->end);
        if (after != NULL && match_from(M, next_token(end), after))
            return true;
        if (*end != '|')
            return false;
        word = ++end;
    }
}

/* The rest comes first, since it is the cheaper test. */
static bool try_capture(matcher *M, const char *pattern, span text, const char *after)
{
    const form_query *query = M->query;
    span *slot = M->match->captures + (strchr(CAPTURE_LETTERS, pattern[1]) - CAPTURE_LETTERS);
    if (!match_from(M, next_token(pattern), after))
        return false;
    M->steps -= (slong)span_length(text);
    /* Captures are made from the last to the first, so these all come from the rest. */
    if (slot->start != NULL || !query->accepts(query->data, pattern[1], text)) {
        memset(M->match->captures, 0, sizeof M->match->captures);
        return false;
    }
    *slot = text;
    return true;
}

static bool match_name(matcher *M, const char *pattern, const char *at)
{
    const char *start = at + (pattern[1] != 'n' && is_one_of(*at, "'\":")), *end = skip_word(start);
    const char *after = end + (start > at && *end == *at);
    return end > start && !is_digit(*start) && after <= M->end &&
           try_capture(M, pattern, (span){start, end}, after);
}

typedef struct {
    char characters[96];
    size_t count;
} character_set;

static void add_character(character_set *set, char c)
{
    if (!is_one_of(c, set->characters))
        set->characters[set->count++] = c;
}

/* Those with which the pattern can start; a text capture is never followed by another. */
static void add_first_characters(character_set *set, const char *pattern)
{
    for (; *pattern == '{' || *pattern == '}'; pattern = next_token(pattern))
        if (*pattern == '{')
            add_first_characters(set, skip_group(pattern));
    for (const char *c = pattern; *c != ' ' && *c != '\0'; c++) {
        if (c > pattern && c[-1] != '|')
            continue;
        add_character(set, lower_case(*c));
        add_character(set, is_letter(*c) ? (char)(*c & ~0x20) : *c);
    }
}

/* The shortest text with balanced brackets that will do. */
static bool match_text(matcher *M, const char *pattern, const char *start)
{
    bool in_words = pattern[1] == 'R' && is_letter(*skip_blanks(skip_word(start)));
    const char *stops = in_words || is_one_of(pattern[1], "evx") ? ")]}>" : ")]}>,;=";
    character_set marks = {"([{<)]}>,;=\n", 12};
    add_first_characters(&marks, next_token(pattern));
    for (const char *at = start; M->steps > 0; at++) {
        const char *from = at;
        at += at < M->end ? strcspn(at, marks.characters) : 0;
        at = FLINT_MIN(at, M->end);
        bool in_word = at > start && at < M->end && is_letter(*at) && is_letter(at[-1]);
        if (at > start && !in_word && (*at != '\n' || at == M->end)) {
            span text = trimmed((span){start, at});
            if (try_capture(M, pattern, text, text.end))
                return true;
        }
        if (at == M->end || is_one_of(*at, stops))
            return false;
        at = is_one_of(*at, "([{<") ? closing_bracket(at) : at;
        if (at == NULL || at >= M->end)
            return false;
        M->steps -= at + 1 - from;
    }
    return false;
}

static bool match_from(matcher *M, const char *pattern, const char *at)
{
    const char *next = skip_blanks(at);
    if (*pattern == '\0') {
        M->match->text.end = at;
        return !M->query->whole || next >= M->end;
    }
    if (*pattern == '{' || *pattern == '}')
        return match_from(M, next_token(pattern), at) ||
               (*pattern == '{' && match_from(M, skip_group(pattern), at));
    if (next >= M->end)
        return false;
    if (*pattern != '%')
        return match_literal(M, pattern, next);
    if (pattern[1] == 'i')
        return is_digit(*next) &&
               try_capture(M, pattern, (span){next, skip_digits(next)}, skip_digits(next));
    return is_one_of(pattern[1], "ngy") ? match_name(M, pattern, next)
                                        : match_text(M, pattern, next);
}

bool match_form(match *m, span text, const form_query *query)
{
    *m = (match){.text = text};
    for (const pasted_form *form = PASTED_FORMS; form < PASTED_FORMS + PASTED_FORM_COUNT; form++) {
        matcher M = {m, text.end, query,
                     FIRST_STEPS + STEPS_PER_CHARACTER * (slong)span_length(text)};
        m->form = form;
        if (form->kind >= query->first && form->kind <= query->last &&
            match_from(&M, form->pattern, text.start))
            return true;
    }
    return false;
}

/* Without branches, so that it runs on vector instructions. */
bool may_be_pasted(const char *text)
{
    unsigned char found = 0;
    for (size_t i = 0, length = strlen(text); i < length; i++) {
        unsigned char c = (unsigned char)text[i], next = (unsigned char)text[i + 1];
        unsigned char starts_form = is_letter(text[i + 1]) + (next == '(');
        unsigned char is_index = is_digit(text[i + 1]) + (next == '_');
        found |= ((unsigned char)is_letter(text[i]) & starts_form) | ((c == 'z') & is_index);
    }
    return found || strpbrk(text, "[.:!%>?") != NULL;
}
