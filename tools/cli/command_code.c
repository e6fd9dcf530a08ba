/* code: an algebraic-geometry code and its generator matrix. */
#include "commands.h"

static unsigned code_flags(const request *r, bool with_matrix)
{
    return (has(r, OPT_DUAL) ? OMF_CODE_DUAL : 0) |
           (has(r, OPT_SYSTEMATIC) ? OMF_CODE_SYSTEMATIC : 0) |
           (with_matrix ? 0 : OMF_CODE_PARAMETERS);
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

static void put_distance(job *j, const char *key, int64_t distance)
{
    if (distance > 0)
        put_integer(j->writer, key, distance);
    else
        put_null(j->writer, key, "-");
}

static void put_parameters(job *j, omf_code *code)
{
    int64_t distance = 0;
    put_integer(j->writer, "length", omf_code_length(code));
    put_integer(j->writer, "dimension", omf_code_dimension(code));
    put_integer(j->writer, "designed_distance", omf_code_designed_distance(code));
    if (has(j->request, OPT_BOUND) && succeeds(j, omf_code_order_bound(&distance, code, j->ctx)))
        put_distance(j, "order_bound", distance);
    if (has(j->request, OPT_DISTANCE) && is_sound(j) &&
        succeeds(j, omf_code_minimum_distance(&distance, code, j->ctx)))
        put_distance(j, "minimum_distance", distance);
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
    open_matrix(j->writer, "generator_matrix", omf_code_dimension(code), omf_code_length(code));
    for (int64_t i = 0; i < omf_code_dimension(code); i++) {
        if (!is_sound(j) ||
            !succeeds(j, omf_code_format_row(&row, &length, code, i, separator, j->ctx)))
            return;
        put_row(j->writer, row, length);
    }
    close_group(j->writer);
}

static void put_checks(job *j, omf_code *code)
{
    omf_words *rows = NULL;
    if (!succeeds(j, omf_code_parity_check(&rows, code, j->ctx)))
        return;
    start_streaming(j);
    open_matrix(j->writer, "parity_check_matrix", omf_words_count(rows), omf_code_length(code));
    for (int64_t i = 0; i < omf_words_count(rows) && is_sound(j); i++)
        put_word(j, NULL, rows, i);
    close_group(j->writer);
    omf_words_free(rows);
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
        (has(j->request, OPT_PARITY_CHECK) ? put_checks : put_matrix)(j, code);
}

omf_code *make_code(job *j, bool with_matrix)
{
    omf_divisor *g = NULL;
    omf_place **points = NULL;
    omf_code *code = NULL;
    int64_t count = 0;
    if (succeeds(j, omf_divisor_parse(&g, j->field, j->text[OPT_G], j->ctx)) &&
        parse_points(&points, &count, j))
        succeeds(
            j, omf_code_new(&code, g, points, count, code_flags(j->request, with_matrix), j->ctx));
    omf_places_free(points);
    omf_divisor_free(g);
    return code;
}

bool run_code(job *j)
{
    omf_code *code =
        make_code(j, !has(j->request, OPT_PARAMETERS) && !has(j->request, OPT_PARITY_CHECK));
    if (code != NULL)
        put_code(j, code);
    omf_code_free(code);
    return is_sound(j);
}
