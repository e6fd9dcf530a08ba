/* The commands about one place: value, expand and gaps. */
#include "commands.h"

enum { DEFAULT_TERMS = 10 };

static bool parse_place(omf_place **place, job *j)
{
    return succeeds(j, omf_place_parse(place, j->field, j->text[OPT_AT], j->ctx));
}

bool put_residue_field(job *j, omf_place *place)
{
    char *name = NULL, *modulus = NULL;
    show(j->writer, SHOW_COMMENT);
    if (succeeds(j, omf_place_residue_field(&name, &modulus, place, j->ctx)) && name != NULL) {
        put_string(j->writer, "residue_generator", name);
        put_string(j->writer, "residue_modulus", modulus);
    }
    omf_string_free(name);
    omf_string_free(modulus);
    return is_sound(j);
}

meaning meaning_of_values(job *j, omf_place *place)
{
    bool is_curve = omf_field_property(j->field, "q") != NULL;
    return is_curve && omf_place_degree(place) == 1 ? MEANS_CONSTANT : MEANS_TEXT;
}

/* Runs a command on the place of --at and the element of --element. */
static bool with_element(job *j, void (*command)(job *, omf_place *, const omf_element *))
{
    omf_place *place;
    omf_element *element = NULL;
    put_modulus(j, WITH_ELEMENTS);
    if (parse_place(&place, j) &&
        succeeds(j, omf_element_parse(&element, j->field, j->text[OPT_ELEMENT], j->ctx)) &&
        put_residue_field(j, place))
        command(j, place, element);
    omf_element_free(element);
    return is_sound(j);
}

/* A pole is an answer too: the valuation is negative and there is no value. */
static void evaluate(job *j, omf_place *place, const omf_element *element)
{
    int64_t valuation = 0;
    char *value = NULL;
    if (!omf_element_is_zero(element)) {
        if (!succeeds(j, omf_place_valuation(&valuation, place, element, j->ctx)))
            return;
        show(j->writer, valuation != 0 ? SHOW_COMMENT : SHOW_NEVER);
        put_integer(j->writer, "valuation", valuation);
    }
    show(j->writer, SHOW_BARE);
    if (valuation >= 0)
        put_result_as(j, "value", meaning_of_values(j, place),
                      omf_place_value(&value, place, element, j->ctx), &value);
    else
        put_null(j->writer, "value", "pole");
}

bool run_value(job *j)
{
    return with_element(j, evaluate);
}

static void expand(job *j, omf_place *place, const omf_element *element)
{
    int64_t terms = number_or(j->request, OPT_TERMS, DEFAULT_TERMS), valuation;
    char **coefficients = NULL;
    show(j->writer, SHOW_LABELLED);
    if (succeeds(j, omf_place_expand(&coefficients, &valuation, place, element, terms, j->ctx)) &&
        put_uniformizer(j, place)) {
        put_integer(j->writer, "valuation", valuation);
        put_strings(j, "coefficients", meaning_of_values(j, place), coefficients, -1);
    }
    omf_strings_free(coefficients);
}

bool run_expand(job *j)
{
    return with_element(j, expand);
}

/* Text leaves them out where they are the gaps. */
static void put_geometric_gaps(job *j, omf_place *place)
{
    int64_t *gaps = NULL, count;
    show(j->writer, omf_place_degree(place) > 1 ? SHOW_LABELLED : SHOW_NEVER);
    if (succeeds(j, omf_place_geometric_gaps(&gaps, &count, place, j->ctx)))
        put_integers(j, "geometric_gaps", gaps, count);
    omf_integers_free(gaps);
}

bool run_gaps(job *j)
{
    omf_place *place;
    int64_t *gaps = NULL, *generators = NULL, gap_count, generator_count;
    if (parse_place(&place, j) && succeeds(j, omf_place_gaps(&gaps, &gap_count, place, j->ctx)) &&
        succeeds(j, omf_place_semigroup(&generators, &generator_count, place, j->ctx))) {
        put_modulus(j, ONLY_NUMBERS);
        put_integers(j, "gaps", gaps, gap_count);
        put_integers(j, "semigroup_generators", generators, generator_count);
        put_geometric_gaps(j, place);
    }
    omf_integers_free(gaps);
    omf_integers_free(generators);
    return is_sound(j);
}
