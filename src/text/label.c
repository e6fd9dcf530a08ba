/* The names that people give to their equations. */
#include "text/equation_reader.h"

/* Steps over the "(x, y)" of "f(x, y) =". */
static const char *skip_parameters(const char *start)
{
    const char *at = start;
    for (char separator = '('; *at == separator && is_letter(*skip_blanks(at + 1)); separator = ',')
        at = skip_blanks(skip_word(skip_blanks(at + 1)));
    return at > start && *at == ')' ? skip_blanks(at + 1) : start;
}

static bool mentioned_before(const reader *R, const char *place, const char *name)
{
    return first_mention(R->equations, name) < place;
}

label_kind find_label(const char **rest, const char *start, const reader *R)
{
    const char *end = skip_word(start);
    bool typed = (is_word(start, end, "poly") || is_word(start, end, "ideal")) &&
                 is_letter(*skip_blanks(end));
    if (typed)
        end = skip_word(start = skip_blanks(end));
    const char *sign = skip_parameters(skip_blanks(end));
    if (!is_letter(*start) || end - start > MAX_NAME_LENGTH || !is_one_of(*sign, ":=") ||
        (sign[0] == '=' && sign[1] == '='))
        return LABEL_NONE;
    *rest = sign + (sign[1] == '=' ? 2 : 1);
    if (typed || *sign == ':')
        return LABEL_CERTAIN;
    char name[MAX_NAME_LENGTH + 1] = {0};
    memcpy(name, start, (size_t)(end - start));
    if (lower_case(*name) >= 's' || mentioned_before(R, start, name) ||
        (R->gen != NULL && name_prefix(name, R->gen) > 0) ||
        name_list_find(&R->declared, name) >= 0 || mentions(*rest, name))
        return LABEL_NONE;
    bool usual = is_one_of(*name, "fghFGH") && skip_digits(start + 1) == end;
    return usual ? LABEL_CERTAIN : LABEL_POSSIBLE;
}
