/* The searches through divisors: gonality and linear-systems. */
#include "commands.h"

#include <string.h>

typedef struct {
    int64_t part, parts;
} share;

/* The library checks the range. */
static bool read_part(share *s, job *j)
{
    *s = (share){1, 1};
    if (!has(j->request, OPT_PART))
        return true;
    const char *text = j->text[OPT_PART], *slash = strchr(text, '/');
    bytes first = {0};
    if (slash != NULL)
        bytes_add(&first, text, (size_t)(slash - text));
    bool read = first.length > 0 && read_integer(&s->part, first.data) &&
                read_integer(&s->parts, slash + 1);
    bytes_clear(&first);
    return read || refuse(j->outcome, "--part needs I/N, such as 3/8, not '%.40s'", text);
}

static void put_part(job *j, share s)
{
    show(j->writer, SHOW_COMMENT);
    if (has(j->request, OPT_PART)) {
        put_integer(j->writer, "part", s.part);
        put_integer(j->writer, "parts", s.parts);
    }
    show(j->writer, SHOW_LABELLED);
}

/* One part alone proves nothing, so its answer has another key. */
static void bound_gonality(omf_element **function, job *j)
{
    share s;
    if (!read_part(&s, j) || !succeeds(j, omf_curve_function_of_degree_at_most(
                                              function, j->field, j->request->number[OPT_AT_MOST],
                                              s.part, s.parts, j->ctx)))
        return;
    put_modulus(j, *function != NULL ? WITH_ELEMENTS : ONLY_NUMBERS);
    put_part(j, s);
    put_boolean(j->writer, has(j->request, OPT_PART) ? "found" : "exists", *function != NULL);
}

bool run_gonality(job *j)
{
    omf_element *function = NULL;
    int64_t gonality;
    if (has(j->request, OPT_AT_MOST)) {
        bound_gonality(&function, j);
    } else if (has(j->request, OPT_PART)) {
        refuse(j->outcome, "--part needs --at-most: a search is cut into parts for one degree");
    } else if (succeeds(j, omf_curve_gonality(&gonality, &function, j->field, j->ctx))) {
        put_modulus(j, WITH_ELEMENTS);
        put_integer(j->writer, "gonality", gonality);
    }
    if (function != NULL)
        put_element(j, "function", function);
    omf_element_free(function);
    return is_sound(j);
}

static void put_systems(job *j, omf_divisor **divisors, int64_t count)
{
    start_streaming(j);
    show(j->writer, SHOW_BARE);
    open_list(j->writer, "divisors", LINE_EACH);
    for (int64_t i = 0; i < count && is_sound(j); i++) {
        char *text = NULL;
        put_result(j, NULL, omf_divisor_text(&text, divisors[i], j->ctx), &text);
    }
    close_group(j->writer);
}

bool run_linear_systems(job *j)
{
    omf_divisor **divisors = NULL;
    int64_t count = 0, rank = 1;
    share s;
    if (has(j->request, OPT_RANK) && !read_integer(&rank, j->text[OPT_RANK]))
        return refuse(j->outcome, "--rank needs a whole number, not '%.40s'", j->text[OPT_RANK]);
    if (!read_part(&s, j) || !succeeds(j, omf_curve_linear_systems(&divisors, &count, j->field,
                                                                   j->request->number[OPT_DEGREE],
                                                                   rank, s.part, s.parts, j->ctx)))
        return false;
    bool listed = !has(j->request, OPT_COUNT);
    put_modulus(j, listed ? WITH_ELEMENTS : ONLY_NUMBERS);
    put_part(j, s);
    show(j->writer, !listed ? SHOW_BARE : count == 0 ? SHOW_COMMENT : SHOW_NEVER);
    put_integer(j->writer, "count", count);
    if (listed)
        put_systems(j, divisors, count);
    omf_divisors_free(divisors, count);
    return is_sound(j);
}
