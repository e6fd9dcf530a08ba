/* The commands about a whole curve: genus, model, places and differentials. */
#include "commands.h"

bool run_genus(job *j)
{
    int64_t genus, constant_field_degree;
    if (!succeeds(j, omf_curve_genus(&genus, &constant_field_degree, j->field, j->ctx)))
        return false;
    put_modulus(j, ONLY_NUMBERS);
    show(j->writer, SHOW_BARE);
    put_integer(j->writer, "genus", genus);
    show(j->writer, constant_field_degree > 1 ? SHOW_COMMENT : SHOW_NEVER);
    put_integer(j->writer, "constant_field_degree", constant_field_degree);
    return true;
}

bool run_model(job *j)
{
    omf_field *plane;
    omf_basis *to_model, *from_model;
    if (has(j->request, OPT_KIND))
        return run_special_model(j);
    if (!succeeds(j, omf_curve_model(&plane, &to_model, &from_model, j->field, j->ctx)))
        return false;
    put_modulus(j, WITH_ELEMENTS);
    put_string(j->writer, "equation", omf_field_property(plane, "equation"));
    put_elements(j, "to_model", MEANS_ELEMENT, to_model);
    put_elements(j, "from_model", MEANS_TEXT, from_model);
    omf_basis_free(to_model);
    omf_basis_free(from_model);
    omf_field_free(plane);
    return is_sound(j);
}

static bool list_places(job *j, int64_t degree)
{
    omf_place **places;
    int64_t count;
    if (!succeeds(j, omf_curve_places(&places, &count, j->field, degree, j->ctx)))
        return false;
    start_streaming(j);
    put_modulus(j, WITH_ELEMENTS);
    show(j->writer, count == 0 ? SHOW_COMMENT : SHOW_NEVER);
    put_integer(j->writer, "count", count);
    show(j->writer, SHOW_BARE);
    open_list(j->writer, "places", LINE_EACH);
    for (int64_t i = 0; i < count && is_sound(j); i++)
        put_place(j, NULL, places[i]);
    close_group(j->writer);
    omf_places_free(places);
    return is_sound(j);
}

static bool draw_place(job *j, int64_t degree)
{
    omf_place *place;
    uint64_t seed = (uint64_t)j->request->number[OPT_SEED];
    if (has(j->request, OPT_COUNT))
        return refuse(j->outcome, "--seed gives one place; leave out --count");
    if (succeeds(j, omf_curve_random_place(&place, j->field, degree, seed, j->ctx))) {
        put_modulus(j, WITH_ELEMENTS);
        show(j->writer, SHOW_BARE);
        put_place(j, "place", place);
    }
    return is_sound(j);
}

bool run_places(job *j)
{
    int64_t degree = number_or(j->request, OPT_DEGREE, 1);
    if (has(j->request, OPT_SEED))
        return draw_place(j, degree);
    return has(j->request, OPT_COUNT) ? run_place_count(j, degree) : list_places(j, degree);
}

bool run_differentials(job *j)
{
    omf_divisor *divisor = NULL;
    omf_basis *basis = NULL;
    const char *text = has(j->request, OPT_DIVISOR) ? j->text[OPT_DIVISOR] : "0";
    if (succeeds(j, omf_divisor_parse(&divisor, j->field, text, j->ctx)) &&
        succeeds(j, omf_differential_space(&basis, divisor, j->ctx))) {
        put_modulus(j, WITH_ELEMENTS);
        show(j->writer, SHOW_COMMENT);
        put_integer(j->writer, "dimension", omf_basis_length(basis));
        if (put_basic_differential(j))
            put_basis(j, basis);
    }
    omf_basis_free(basis);
    omf_divisor_free(divisor);
    return is_sound(j);
}
