#include "text/layout.h"

#include "text/names.h"

enum { MOST_WRAPPERS = 3 };

static char *writable(source *s, const char *at)
{
    return s->plain.text + (at - s->plain.text);
}

void source_blank(source *s, const char *start, const char *end)
{
    memset(writable(s, start), ' ', (size_t)(end - start));
}

const char *find_outside_brackets(const char *at, const char *characters)
{
    char stops[16] = "([{<)]}>";
    memcpy(stops + 8, characters, strlen(characters) + 1);
    for (slong depth = 0; *(at += strcspn(at, stops)) != '\0'; at++) {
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

static bool only_ending_follows(const char *at)
{
    return at[strspn(at, " \n;.")] == '\0';
}

bool unwrap_list(source *s, const char *at)
{
    int count = 0;
    for (; count < MOST_WRAPPERS; count++) {
        const char *opening = at = skip_blanks(at);
        if (is_word(at, skip_word(at), "ideal"))
            opening = skip_blanks(skip_word(at));
        const char *closing = closing_bracket(opening);
        if (closing == NULL || !only_ending_follows(closing + 1))
            break;
        source_blank(s, at, opening + 1);
        source_blank(s, closing, closing + 1);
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

static bool ends_operand(const char *start, const char *end)
{
    while (end > start && (end[-1] == ' ' || end[-1] == '\n'))
        end--;
    return end > start && (continues_word(end[-1]) || is_one_of(end[-1], ")]}"));
}

bool separate_equations(slong *count, source *s, const char *at, bool by_lines)
{
    const char *start = at, *equation = at = skip_blanks(at);
    bool lines_seen = false;
    *count = 1;
    while (is_one_of(*(at = find_outside_brackets(at, ",;\n")), ",;\n")) {
        const char *next = skip_blanks(at + 1);
        bool separates = *at != '\n';
        if (!separates && ends_operand(equation, at)) {
            separates = continues_word(*next) || is_one_of(*next, "([{\\");
            lines_seen |= separates;
            if (*next == '-' && by_lines && !judge_minus(&separates, s, equation, next))
                return false;
            if (separates && by_lines)
                *writable(s, at) = ',';
        }
        at = next;
        if (separates) {
            equation = next;
            *count += !is_one_of(*next, ";.") && *next != '\0';
        }
    }
    return by_lines || !lines_seen || separate_equations(count, s, start, true);
}
