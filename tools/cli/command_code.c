/* code: an algebraic-geometry code and its generator matrix. */
#include "commands.h"

static unsigned code_flags(const request *r)
{
    return (has(r, OPT_DUAL) ? OMF_CODE_DUAL : 0) |
           (has(r, OPT_SYSTEMATIC) ? OMF_CODE_SYSTEMATIC : 0) |
           (has(r, OPT_PARAMETERS) ? OMF_CODE_PARAMETERS : 0);
}

static bool parse_points(omf_place ***points, int64_t *count, job *j)
{
    if (!has(j->request, OPT_POINTS))
        return true;
    if (succeeds(j, omf_places_parse(points, count, j->field, j->text[OPT_POINTS], j->ctx)) &&
        *count == 0)
        refuse(j->outcome, "--points names no place");
    return is_sound(j);
}

static void put_parameters(job *j, const omf_code *code)
{
    put_integer(j->writer, "length", omf_code_length(code));
    put_integer(j->writer, "dimension", omf_code_dimension(code));
    put_integer(j->writer, "designed_distance", omf_code_designed_distance(code));
}

static void put_points(job *j, const omf_code *code)
{
    open_list(j->writer, "points", ONE_LINE);
    for (int64_t i = 0; i < omf_code_length(code) && is_sound(j); i++)
        put_place(j, NULL, omf_code_point(code, i));
    close_group(j->writer);
}

static void put_matrix(job *j, omf_code *code)
{
    const char *separator = entry_separator(j->writer), *row;
    size_t length;
    start_streaming(j);
    open_matrix(j->writer, omf_code_dimension(code), omf_code_length(code));
    for (int64_t i = 0; i < omf_code_dimension(code); i++) {
        if (!is_sound(j) ||
            !succeeds(j, omf_code_format_row(&row, &length, code, i, separator, j->ctx)))
            return;
        put_row(j->writer, row, length);
    }
    close_group(j->writer);
}

static void put_code(job *j, omf_code *code)
{
    if (has(j->request, OPT_PARAMETERS)) {
        put_modulus(j, ONLY_NUMBERS);
        put_parameters(j, code);
        return;
    }
    put_modulus(j, WITH_ELEMENTS);
    show(j->writer, SHOW_COMMENT);
    put_parameters(j, code);
    put_points(j, code);
    if (is_sound(j))
        put_matrix(j, code);
}

bool run_code(job *j)
{
    omf_divisor *g = NULL;
    omf_place **points = NULL;
    omf_code *code = NULL;
    int64_t count = 0;
    if (succeeds(j, omf_divisor_parse(&g, j->field, j->text[OPT_G], j->ctx)) &&
        parse_points(&points, &count, j) &&
        succeeds(j, omf_code_new(&code, g, points, count, code_flags(j->request), j->ctx)))
        put_code(j, code);
    omf_code_free(code);
    omf_places_free(points);
    omf_divisor_free(g);
    return is_sound(j);
}
