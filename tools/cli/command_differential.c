/* The commands about differentials: derivative, residue, cartier and weierstrass. */
#include "commands.h"

typedef omf_status differential_maker(omf_differential **, const omf_element *, omf_context *);

/* Runs a command on a differential that is made from --element. */
static bool with_differential(job *j, differential_maker *make,
                              void (*command)(job *, const omf_differential *))
{
    omf_element *g = NULL;
    omf_differential *w = NULL;
    if (succeeds(j, omf_element_parse(&g, j->field, j->text[OPT_ELEMENT], j->ctx)) &&
        succeeds(j, make(&w, g, j->ctx))) {
        put_modulus(j, WITH_ELEMENTS);
        command(j, w);
    }
    omf_differential_free(w);
    omf_element_free(g);
    return is_sound(j);
}

bool put_basic_differential(job *j)
{
    omf_element *one = NULL;
    omf_differential *w = NULL;
    char *text = NULL;
    show(j->writer, SHOW_COMMENT);
    if (succeeds(j, omf_element_parse(&one, j->field, "1", j->ctx)) &&
        succeeds(j, omf_differential_from_coefficient(&w, one, j->ctx)))
        put_result(j, "differential", omf_differential_text(&text, w, j->ctx), &text);
    omf_differential_free(w);
    omf_element_free(one);
    return is_sound(j);
}

static void put_coefficient(job *j, const char *key, const omf_differential *w)
{
    if (put_basic_differential(j)) {
        show(j->writer, SHOW_BARE);
        put_element(j, key, omf_differential_coefficient(w));
    }
}

static void put_derivative(job *j, const omf_differential *w)
{
    put_coefficient(j, "derivative", w);
}

bool run_derivative(job *j)
{
    return with_differential(j, omf_differential_of, put_derivative);
}

static void put_residue(job *j, const omf_differential *w)
{
    omf_place *place;
    char *residue = NULL, *trace = NULL;
    int64_t valuation = 0;
    bool is_zero = omf_element_is_zero(omf_differential_coefficient(w));
    if (succeeds(j, omf_place_parse(&place, j->field, j->text[OPT_AT], j->ctx)) &&
        succeeds(j, omf_differential_residue_text(&residue, &trace, w, place, j->ctx)) &&
        (is_zero || succeeds(j, omf_differential_valuation(&valuation, w, place, j->ctx))) &&
        put_basic_differential(j) && put_residue_field(j, place)) {
        if (!is_zero)
            put_integer(j->writer, "valuation", valuation);
        show(j->writer, omf_place_degree(place) > 1 ? SHOW_COMMENT : SHOW_NEVER);
        put_value(j->writer, "trace", MEANS_CONSTANT, trace);
        show(j->writer, SHOW_BARE);
        put_value(j->writer, "residue", meaning_of_values(j, place), residue);
    }
    omf_string_free(residue);
    omf_string_free(trace);
}

bool run_residue(job *j)
{
    return with_differential(j, omf_differential_from_coefficient, put_residue);
}

static void put_image(job *j, const omf_differential *w)
{
    omf_differential *image = NULL;
    if (succeeds(j, omf_differential_cartier(&image, w, j->ctx)))
        put_coefficient(j, "image", image);
    omf_differential_free(image);
}

static void put_square_matrix(job *j, char **entries)
{
    int64_t size = 0;
    while (entries[size * size] != NULL)
        size++;
    start_streaming(j);
    open_list(j->writer, "matrix", LINE_EACH);
    for (int64_t row = 0; row < size && is_sound(j); row++)
        put_strings(j, NULL, MEANS_CONSTANT, entries + row * size, size);
    close_group(j->writer);
}

bool run_cartier(job *j)
{
    if (has(j->request, OPT_ELEMENT))
        return with_differential(j, omf_differential_from_coefficient, put_image);
    char **entries = NULL;
    int64_t p_rank, a_number;
    if (succeeds(j, omf_curve_cartier_text(&entries, &p_rank, &a_number, j->field, j->ctx))) {
        put_modulus(j, WITH_CONSTANTS);
        put_integer(j->writer, "p_rank", p_rank);
        put_integer(j->writer, "a_number", a_number);
        put_square_matrix(j, entries);
    }
    omf_strings_free(entries);
    return is_sound(j);
}

bool run_weierstrass(job *j)
{
    int64_t *orders = NULL, count;
    omf_divisor *divisor = NULL;
    char *text = NULL;
    if (succeeds(j, omf_curve_weierstrass(&orders, &count, &divisor, j->field, j->ctx))) {
        put_modulus(j, WITH_ELEMENTS);
        put_integers(j, "orders", orders, count);
        put_integer(j->writer, "degree", omf_divisor_degree(divisor));
        put_result(j, "divisor", omf_divisor_text(&text, divisor, j->ctx), &text);
    }
    omf_integers_free(orders);
    omf_divisor_free(divisor);
    return is_sound(j);
}
