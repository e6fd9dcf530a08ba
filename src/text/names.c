#include "text/names.h"

static size_t prefix_length(const char *at, const char *name, bool exact)
{
    size_t length = 0;
    for (; name[length] != '\0'; length++)
        if (exact ? at[length] != name[length] : lower_case(at[length]) != lower_case(name[length]))
            return 0;
    return length > 0 && is_digit(name[length - 1]) && is_digit(at[length]) ? 0 : length;
}

size_t name_prefix(const char *at, const char *name)
{
    return prefix_length(at, name, true);
}

static size_t longest_match(slong *role, const vocabulary *V, const char *at, bool exact)
{
    size_t longest = 0;
    for (slong i = 0; i < ROLE_COUNT + V->coordinate_count; i++) {
        const char *name = i < ROLE_COUNT ? V->names[i] : V->coordinates[i - ROLE_COUNT];
        size_t length = name != NULL ? prefix_length(at, name, exact) : 0;
        if (length > 0 && exact && !continues_word(at[length])) {
            *role = i;
            return length;
        }
        if (length > longest) {
            longest = length;
            *role = i;
        }
    }
    return longest;
}

size_t vocabulary_match(slong *role, const vocabulary *V, const char *at)
{
    size_t length = longest_match(role, V, at, true);
    return length > 0 ? length : longest_match(role, V, at, false);
}

int compare_names(const char *a, const char *b)
{
    for (; *a != '\0' && lower_case(*a) == lower_case(*b); a++)
        b++;
    return lower_case(*a) - lower_case(*b);
}

bool is_word(const char *start, const char *end, const char *word)
{
    return end > start && prefix_length(start, word, false) == (size_t)(end - start);
}

bool is_infinity(const char *start, const char *end)
{
    return is_word(start, end, "inf") || is_word(start, end, "infinity") ||
           is_word(start, end, "infty") || is_word(start, end, "oo");
}

const char *first_mention(const char *text, const char *name)
{
    for (const char *at = text; (at = strstr(at, name)) != NULL; at = skip_word(at + 1)) {
        const char *start = at;
        while (start > text && continues_word(start[-1]) && !is_letter(start[-1]))
            start--;
        if ((start == text || !is_letter(start[-1])) && !continues_word(at[strlen(name)]))
            return at;
    }
    return text + strlen(text);
}

void name_list_clear(name_list *list)
{
    for (slong i = 0; i < list->count; i++)
        flint_free(list->names[i]);
    flint_free((void *)list->names);
    *list = (name_list){0};
}

slong name_list_find(const name_list *list, const char *name)
{
    for (slong i = 0; i < list->count; i++)
        if (list->names[i][0] == name[0] && list->names[i][1] == name[1] &&
            strcmp(list->names[i], name) == 0)
            return i;
    return -1;
}

bool name_list_add(name_list *list, const source *s, const char *start, const char *end)
{
    if (end - start > MAX_NAME_LENGTH)
        return source_refuse(s, start, "a name has at most %d characters", MAX_NAME_LENGTH);
    char name[MAX_NAME_LENGTH + 1] = {0};
    memcpy(name, start, (size_t)(end - start));
    if (name_list_find(list, name) >= 0)
        return true;
    *APPEND(char *, list->names, list->count) = string_copy(name);
    /* A curve in n coordinates has n - 1 equations at least, whose terms have n exponents. */
    return list->count <= PLANE_VARIABLES ||
           (ctx_within(s->ctx, LIMIT_SIZE, (double)list->count * (double)list->count,
                       "the square of the number of variables") &&
            ctx_poll(s->ctx, "reading", 0, 0));
}

bool read_name_list(name_list *list, const source *s, const char *at)
{
    for (at = skip_blanks(at);;) {
        slong count = list->count;
        if (!is_letter(*at))
            return source_refuse(s, at, "expected a name: a letter, then letters, digits or _");
        if (!name_list_add(list, s, at, skip_word(at)))
            return false;
        if (list->count == count)
            return source_refuse(s, at, "this name is given twice");
        at = skip_blanks(skip_word(at));
        if (*at == '\0')
            return true;
        at = skip_blanks(at + (*at == ','));
    }
}
