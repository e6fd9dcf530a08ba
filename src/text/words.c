/* Finds the variables of an expression. The difficulty is a word of several characters: theta and
 * x1 are names, while xy and Singular's x3y are products. The rest of the text decides. */
#include <limits.h>

#include "text/names.h"

enum { LETTERS = 128 };

typedef struct {
    const source *source;
    const name_list *declared;
    const char *gen;
    name_list *found;
    bool alone[LETTERS];    /* the letter is a word */
    bool numbered[LETTERS]; /* it begins a word and a digit follows */
    bool indexed[LETTERS];  /* digits after it cannot be an exponent: x0, x1, x_2, x2^3 */
    bool has_carets;        /* some name has an exponent written with ^ */
    bool has_short_form;    /* some word has a letter after a digit */
    const char *two_letter; /* a word of two letters that was taken for a name */
} survey;

static const char *next_word(const char *at)
{
    while (*at != '\0' && !is_letter(*at))
        at++;
    return at;
}

/* The length of the longest name given by the user that begins the text, else 0. */
static size_t given_prefix(const survey *S, const char *at)
{
    size_t longest = S->gen != NULL ? name_prefix(at, S->gen) : 0;
    for (slong i = 0; i < S->declared->count; i++)
        longest = FLINT_MAX(longest, name_prefix(at, S->declared->names[i]));
    return longest;
}

/* A piece is a given name or a letter, with the digits that follow. */
static const char *skip_piece(const survey *S, const char *at)
{
    size_t given = given_prefix(S, at);
    at += FLINT_MAX(given, 1);
    return skip_digits(at + (at[0] == '_' && is_digit(at[1])));
}

static bool has_letter_after_digit(const char *word, const char *end)
{
    for (const char *at = word + 1; at < end; at++)
        if (is_digit(at[-1]) && is_letter(*at))
            return true;
    return false;
}

static void survey_long_word(survey *S, const char *word, const char *end)
{
    S->has_short_form |= has_letter_after_digit(word, end);
    S->numbered[(int)*word] |= is_digit(word[1]);
    for (const char *at = word, *next; at < end; at = next) {
        next = skip_piece(S, at);
        if (next > at + 1 && given_prefix(S, at) == 0 &&
            (is_unlike_exponent(at + 1) || *next == '^'))
            S->indexed[(int)*at] = true;
    }
}

static bool add_variable(survey *S, const char *start, const char *end)
{
    if (S->gen != NULL && name_prefix(start, S->gen) == (size_t)(end - start))
        return true;
    return name_list_add(S->found, S->source, start, end);
}

static void survey_words(survey *S, const char *text)
{
    for (const char *at = next_word(text), *end; *at != '\0'; at = next_word(end)) {
        end = skip_word(at + 1);
        S->has_carets |= *end == '^';
        if (end > at + 1) {
            survey_long_word(S, at, end);
        } else if (!S->alone[(int)*at]) {
            S->alone[(int)*at] = true;
            add_variable(S, at, end);
        }
    }
}

/* The usual text has none, and this loop tells so with vector instructions. */
static bool has_long_words(const char *text)
{
    unsigned char found = 0;
    for (size_t i = 0, length = strlen(text); i < length; i++)
        found |= (unsigned char)is_letter(text[i]) & (unsigned char)continues_word(text[i + 1]);
    return found;
}

/* Finding the range of the letters first saves most of the searches. */
static void add_letters(survey *S, const char *text)
{
    unsigned char first = UCHAR_MAX, last = 0;
    for (size_t i = 0, length = strlen(text); i < length; i++) {
        unsigned char c = (unsigned char)text[i], letter = c & -is_letter(text[i]);
        unsigned char before = (unsigned char)(letter - 1);
        first = FLINT_MIN(first, before);
        last = FLINT_MAX(last, letter);
    }
    for (int c = first + 1; c <= last; c++) {
        const char *letter = is_letter((char)c) ? strchr(text, c) : NULL;
        if (letter != NULL)
            add_variable(S, letter, letter + 1);
    }
}

static bool is_product(const survey *S, const char *word, const char *end)
{
    bool short_form = has_letter_after_digit(word, end);
    for (const char *at = word, *next; at < end; at = next) {
        next = skip_piece(S, at);
        if (!is_letter(*at) || (!short_form && next < end && *at == *next))
            return false;
        bool known = given_prefix(S, at) > 0 || S->alone[(int)*at] || S->numbered[(int)*at] ||
                     S->indexed[(int)*at] || is_one_of(*at, "txyzTXYZ");
        if (!known && !short_form)
            return false;
    }
    return true;
}

/* x3 among powers written with ^, where nothing else shows that x is a variable. */
static bool is_doubtful_power(const survey *S, const char *at)
{
    size_t given = given_prefix(S, at);
    bool is_gen = S->gen != NULL && name_prefix(at, S->gen) > 0;
    return is_digit(at[1]) && given <= 1 && S->has_carets && !S->has_short_form &&
           (is_gen || (given == 0 && !S->alone[(int)*at]));
}

static bool add_piece(survey *S, const char *at, const char *next)
{
    size_t given = given_prefix(S, at);
    if (given == 0 && S->indexed[(int)*at])
        return add_variable(S, at, next);
    if (!is_doubtful_power(S, at))
        return add_variable(S, at, at + FLINT_MAX(given, 1));
    int digits = (int)FLINT_MIN(next - at - 1, MAX_NAME_LENGTH);
    return source_refuse(S->source, at,
                         "this could be a power or a name; write %c^%.*s, or declare the name with "
                         "--vars or --gen",
                         *at, digits, at + 1);
}

static bool add_long_word(survey *S, const char *word, const char *end)
{
    if (given_prefix(S, word) == (size_t)(end - word))
        return add_variable(S, word, end);
    if (is_product(S, word, end)) {
        for (const char *at = word; at < end; at = skip_piece(S, at))
            if (!add_piece(S, at, skip_piece(S, at)))
                return false;
        return true;
    }
    if (*end == '(' || *end == '{')
        return source_refuse(S->source, word,
                             "there are no functions; if this is a variable, write * after it");
    if (is_letter(word[1]) && skip_digits(word + 2) == end)
        S->two_letter = word;
    return add_variable(S, word, end);
}

/* uv next to u, where v does not occur otherwise. */
static bool check_two_letter_name(const survey *S)
{
    const char *word = S->two_letter;
    if (word == NULL)
        return true;
    for (int i = 0; i < 2; i++)
        if (name_list_find(S->found, (char[]){word[i], '\0'}) >= 0)
            return source_refuse(S->source, word,
                                 "this could be a product or a name; write %c*%c, or name the "
                                 "variables with --vars",
                                 word[0], word[1]);
    return true;
}

bool find_variables(name_list *found, const name_list *declared, const char *gen, const source *s,
                    const char *at)
{
    survey S = {.source = s, .declared = declared, .gen = gen, .found = found};
    name_list_clear(found);
    if (!has_long_words(at)) {
        add_letters(&S, at);
        return ctx_ok(s->ctx);
    }
    survey_words(&S, at);
    for (at = next_word(at); *at != '\0'; at = next_word(skip_word(at)))
        if (skip_word(at) > at + 1 && !add_long_word(&S, at, skip_word(at)))
            return false;
    return ctx_ok(s->ctx) && check_two_letter_name(&S);
}
