#include "text/layout.h"

#include "text/names.h"

enum { MOST_WRAPPERS = 3 };

static char *writable(source *s, const char *at)
{
    return s->plain.text + (at - s->plain.text);
}

void source_overwrite(source *s, const char *at, char c)
{
    *writable(s, at) = c;
}

void source_blank(source *s, const char *start, const char *end)
{
    memset(writable(s, start), ' ', (size_t)(end - start));
}

static bool is_arrow(const char *start, const char *at)
{
    return *at == '>' && at > start && at[-1] == '=';
}

/* A # stands for digits. */
static const char *skip_prompt(const char *at)
{
    static const char *const PROMPTS[] = {
        "sage:", "....:", "gap>", "julia>", ">>>",   "> ",    "? ",
        "%# =",  "i# :",  "o# =", "_[#]=",  "I[#]=", "J[#]=", "i[#]="};
    for (size_t i = 0; i < sizeof PROMPTS / sizeof *PROMPTS; i++) {
        const char *c = PROMPTS[i], *end = at;
        for (; *c != '\0' && (*c == '#' ? is_digit(*end) : *c == *end); c++)
            end = *c == '#' ? skip_digits(end) : end + 1;
        if (*c == '\0' && (*at != '>' || continues_word(end[strspn(end, " ")])))
            return end;
    }
    return at;
}

void blank_prompts(source *s, const char *at)
{
    bool in_ideal = false; /* Singular numbers its generators, one a line */
    for (at = skip_blanks(at); *at != '\0'; at = skip_blanks(at + strcspn(at, "\n"))) {
        const char *end = skip_prompt(at);
        bool is_generator = end > at && at[1] == '[';
        source_blank(s, at, end);
        if (is_generator && in_ideal)
            source_overwrite(s, at, ',');
        in_ideal |= is_generator;
    }
}

span without_ending(span text)
{
    text = trimmed(text);
    text.end -= text.end > text.start && text.end[-1] == '.';
    while (text.end > text.start && is_one_of(text.end[-1], " \n;"))
        text.end--;
    return text;
}

bool check_nesting(const source *s, const char *at)
{
    slong depth = 0, deepest = 0;
    for (; *(at += strcspn(at, "([{<)]}>")) != '\0'; at++) {
        depth += is_one_of(*at, "([{<") ? 1 : -(depth > 0 && !is_arrow(s->plain.text, at));
        deepest = FLINT_MAX(deepest, depth);
    }
    return ctx_within(s->ctx, LIMIT_NESTING, (double)deepest,
                      "the depth of brackets and exponents");
}

const char *find_outside_brackets(const char *at, const char *characters)
{
    const char *start = at;
    char stops[16] = "([{<)]}>";
    memcpy(stops + 8, characters, strlen(characters) + 1);
    for (slong depth = 0; *(at += strcspn(at, stops)) != '\0'; at++) {
        if (is_arrow(start, at))
            continue;
        if (depth == 0 && (is_one_of(*at, characters) || is_one_of(*at, ")]}>")))
            break;
        depth += is_one_of(*at, "([{<") - is_one_of(*at, ")]}>");
    }
    return at;
}

const char *closing_bracket(const char *opening)
{
    static const char OPENING[] = "([{<", CLOSING[] = ")]}>";
    if (!is_one_of(*opening, OPENING))
        return NULL;
    const char *end = find_outside_brackets(opening + 1, "");
    return *end == CLOSING[strchr(OPENING, *opening) - OPENING] ? end : NULL;
}

const char *list_bracket(const char *opening)
{
    const char *closing = closing_bracket(opening);
    if (closing == NULL)
        return NULL;
    const char *after = closing + 1 + (closing[1] == '~');
    return after[strspn(after, " \n;.")] == '\0' ? closing : NULL;
}

bool parts_operands(const char *blank)
{
    if (!ends_operand(blank[-1]))
        return false;
    const char *next = blank + strspn(blank, " ");
    return continues_word(*next) || *next == '(' || (*next == '-' && next[1] != ' ');
}

static bool blank_quotes(source *s, const char *at)
{
    while ((at = strpbrk(at, "\"'")) != NULL) {
        const char *closing = strchr(at + 1, *at);
        if (closing == NULL)
            return source_refuse(s, at, "this quote is not closed");
        source_overwrite(s, at, ' ');
        source_overwrite(s, closing, ' ');
        at = closing;
    }
    return true;
}

bool undress_list(source *s)
{
    blank_prompts(s, s->plain.text);
    const char *at = skip_blanks(s->plain.text), *sign = skip_blanks(skip_word(at));
    sign += *sign == ':';
    if (strncmp(at, "sep=", 4) == 0 && is_one_of(at[4], ",; |") && at[5] == '\n')
        source_blank(s, at, at + 5);
    else if (is_letter(*at) && *sign == '=' && list_bracket(skip_blanks(sign + 1)) != NULL)
        source_blank(s, at, sign + 1);
    return blank_quotes(s, at);
}

bool unwrap_list(source *s, const char *at)
{
    int count = 0;
    for (; count < MOST_WRAPPERS; count++) {
        const char *opening = at = skip_blanks(at);
        if (is_word(at, skip_word(at), "ideal"))
            opening = skip_blanks(skip_word(at));
        const char *closing = list_bracket(opening);
        if (closing == NULL)
            break;
        source_blank(s, at, opening + 1);
        source_blank(s, closing, closing + 1 + (closing[1] == '~'));
    }
    return count > 0;
}

static bool has_on_line(const char *at, char c)
{
    return *find_outside_brackets(at, (char[]){c, ',', ';', '\n', '\0'}) == c;
}

/* Whether the minus sign that starts a line starts an equation too. One that goes on with a sum is
 * spaced like the other signs of that sum. */
static bool judge_minus(bool *separates, const source *s, const char *equation, const char *minus)
{
    const char *sign = find_outside_brackets(equation + 1, "+-\n");
    bool has_sides = has_on_line(equation, '='), spaced = *sign != '\n' && sign[-1] == ' ';
    *separates = has_sides ? has_on_line(minus, '=') : minus[1] != ' ' && spaced;
    return has_sides || *separates ||
           source_refuse(s, minus,
                         "this line could start an equation or go on with the last; end each "
                         "equation with a comma, and break a long one after a sign");
}

static bool is_whole(span text)
{
    text = trimmed(text);
    return text.end > text.start && ends_operand(text.end[-1]);
}

bool separate_equations(slong *count, source *s, const char *at, bool by_lines)
{
    const char *start = at, *equation = at = skip_blanks(at);
    bool lines_seen = false;
    *count = 1;
    while (is_one_of(*(at = find_outside_brackets(at, ",;\n")), ",;\n")) {
        const char *next = skip_blanks(at + 1);
        bool separates = *at != '\n';
        if (!separates && is_whole((span){equation, at})) {
            separates = continues_word(*next) || is_one_of(*next, "([{\\");
            lines_seen |= separates;
            if (*next == '-' && by_lines && !judge_minus(&separates, s, equation, next))
                return false;
            if (separates && by_lines)
                source_overwrite(s, at, ',');
        }
        at = next;
        if (separates) {
            equation = next;
            *count += !is_one_of(*next, ";.") && *next != '\0';
        }
    }
    return by_lines || !lines_seen || separate_equations(count, s, start, true);
}
