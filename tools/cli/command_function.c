/* The command about one function or algebraic number. */
#include "commands.h"

#include <stdlib.h>

typedef omf_status element_map(omf_element **, const omf_element *, omf_context *);
typedef omf_status divisor_map(omf_divisor **, const omf_element *, omf_context *);

static void put_image(job *j, const char *key, element_map *map, const omf_element *g)
{
    omf_element *image = NULL;
    if (is_sound(j) && succeeds(j, map(&image, g, j->ctx)))
        put_element(j, key, image);
    omf_element_free(image);
}

/* Returns the degree. */
static int64_t put_part(job *j, const char *key, divisor_map *map, const omf_element *g)
{
    omf_divisor *part = NULL;
    char *text = NULL;
    if (is_sound(j) && succeeds(j, map(&part, g, j->ctx)))
        put_result(j, key, omf_divisor_text(&text, part, j->ctx), &text);
    int64_t degree = part != NULL ? omf_divisor_degree(part) : 0;
    omf_divisor_free(part);
    return degree;
}

static void put_minimal_polynomial(job *j, const omf_element *g)
{
    omf_basis *coefficients = NULL;
    if (is_sound(j) && succeeds(j, omf_element_minimal_polynomial(&coefficients, g, j->ctx)))
        put_elements(j, "minimal_polynomial", MEANS_ELEMENT, coefficients);
    omf_basis_free(coefficients);
}

static void describe(job *j, const omf_element *g)
{
    put_image(j, "norm", omf_element_norm, g);
    put_image(j, "trace", omf_element_trace, g);
    put_minimal_polynomial(j, g);
    if (omf_field_property(j->field, "q") != NULL && !omf_element_is_zero(g)) {
        put_part(j, "zeros", omf_divisor_zeros, g);
        put_integer(j->writer, "degree", put_part(j, "poles", omf_divisor_poles, g));
    }
}

static void find_function(omf_element **g, job *j)
{
    omf_place **places = NULL;
    int64_t place_count = 0, count = 0;
    int64_t *valuations = read_integers(&count, j, OPT_VALUATIONS);
    if (is_sound(j) &&
        succeeds(j,
                 omf_places_parse(&places, &place_count, j->field, j->text[OPT_POINTS], j->ctx)) &&
        place_count != count)
        refuse(j->outcome, "--points has %lld places, but --valuations has %lld numbers",
               (long long)place_count, (long long)count);
    if (is_sound(j))
        succeeds(j, omf_element_with_valuations(g, j->field, places, valuations, count, j->ctx));
    omf_places_free(places);
    free(valuations);
}

bool run_function(job *j)
{
    omf_element *g = NULL;
    if (has(j->request, OPT_ELEMENT) == has(j->request, OPT_POINTS) ||
        has(j->request, OPT_POINTS) != has(j->request, OPT_VALUATIONS))
        return refuse(j->outcome,
                      "function needs either --element G, or --points and --valuations");
    put_modulus(j, WITH_ELEMENTS);
    if (has(j->request, OPT_POINTS)) {
        find_function(&g, j);
        show(j->writer, SHOW_BARE);
        if (g != NULL)
            put_element(j, "function", g);
    } else if (succeeds(j, omf_element_parse(&g, j->field, j->text[OPT_ELEMENT], j->ctx))) {
        describe(j, g);
    }
    omf_element_free(g);
    return is_sound(j);
}
