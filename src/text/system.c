/* Several equations, between commas or semicolons. */
#include "text/equation_reader.h"
#include "text/layout.h"

/* "q = 7" or "p = 7" among the equations would pass for one of them. */
static bool check_no_setting(const reader *R, const char *at)
{
    const char *end = skip_word(at), *sign = skip_blanks(end);
    if (*sign != '=' || (setting_named(at, end) < 0 && !is_word(at, end, "p")))
        return true;
    const char *value_end = sign + 1 + strspn(sign + 1, "0123456789^ \n");
    return (end == at + 1 && *value_end != '\0' && !is_one_of(*value_end, ",;")) ||
           source_refuse(R->text, at,
                         "this could be an equation or describe the field; put lines such as "
                         "'q = 7' before the equations, or rename this variable");
}

/* Among several equations, "c = x^2" brings in the coordinate c. */
static bool blank_labels(reader *R)
{
    const char *rest;
    for (const char *at = R->equations; ctx_poll(R->text->ctx, "reading", 0, 0); at++) {
        at = skip_blanks(at);
        if (!check_no_setting(R, at))
            break;
        if (find_label(&rest, at, R) == LABEL_CERTAIN)
            source_blank(R->text, at, rest);
        at = find_outside_brackets(at, ",;");
        if (*at == '\0')
            return true;
    }
    return false;
}

/* A title or a remark would pass for variables: a word that is a whole equation, or two in a row.
 */
static bool check_no_prose(const reader *R)
{
    char before = ',';
    for (const char *at = R->equations; *at != '\0'; at = skip_blanks(at)) {
        const char *end = is_letter(*at) ? skip_word(at) : at + 1, *next = skip_blanks(end);
        bool is_alone = is_one_of(before, ",;") && (*next == '\0' || is_one_of(*next, ",;"));
        if (is_letter(*at) && is_letter(at[1]) && R->declared.count == 0 &&
            (is_alone || (is_letter(*next) && is_letter(next[1])))) {
            for (slong i = 0; i < R->found.count; i++)
                if (spans_equal((span){at, end}, span_of(R->found.names[i])))
                    return source_refuse(R->text, at,
                                         "this could be a remark or a variable; start a comment "
                                         "with #, or name the variables with --vars");
        }
        before = end[-1];
        at = end;
    }
    return true;
}

static bool parse_system(equations *system, parser *P)
{
    double words = 0;
    do {
        outline sum;
        mvfraction *item = APPEND(mvfraction, system->items, system->count);
        if (!parse_sum(P, &sum, true) || !evaluate_terms(item, P, &sum, &system->ring))
            return false;
        words += (double)(terms_words(&item->num, &system->ring) +
                          terms_words(&item->den, &system->ring));
        if (!ctx_within(P->ctx, LIMIT_SIZE, words, "the size of the equations"))
            return false;
    } while ((parser_accept(P, ',') || parser_accept(P, ';')) && *P->at != '\0' &&
             !is_one_of(*P->at, ";."));
    return parser_finish(P);
}

bool read_system(notation *N, equations *system, reader *R)
{
    const char *text = R->equations;
    name_list coordinates = {0};
    if (N->constants == NULL)
        return source_refuse(R->text, find_outside_brackets(text, ",;"),
                             "the first equation of a list ends here, but a number field has one "
                             "polynomial; a curve needs -q");
    if (!blank_labels(R) || !find_variables(&R->found, &R->declared, N->gen, R->text, text) ||
        !check_no_prose(R) ||
        !order_coordinates(&coordinates, &R->found, &R->declared, &R->vocabulary, R->gen,
                           R->text->ctx))
        return false;
    N->coordinates = coordinates.names;
    N->coordinate_count = coordinates.count;
    system->ring = (mvring){N->constants, coordinates.count};
    parser P = parser_of_notation(R->text, text, &R->vocabulary, N);
    bool ok = parse_system(system, &P);
    parser_clear(&P);
    return ok;
}
