/* The commands about divisors: divisor and rr. */
#include "commands.h"

static bool parse_divisor(omf_divisor **divisor, job *j, option_id option)
{
    const char *text = has(j->request, option) ? j->text[option] : "0";
    return succeeds(j, omf_divisor_parse(divisor, j->field, text, j->ctx));
}

/* Runs a command on the divisor of -D. */
static bool with_divisor(job *j, void (*command)(job *, omf_divisor *))
{
    omf_divisor *divisor = NULL;
    if (parse_divisor(&divisor, j, OPT_DIVISOR))
        command(j, divisor);
    omf_divisor_free(divisor);
    return is_sound(j);
}

static void put_support(job *j, omf_divisor *divisor)
{
    omf_place *const *places;
    const int64_t *multiplicities;
    int64_t count;
    if (!succeeds(j, omf_divisor_support(&count, &places, &multiplicities, divisor, j->ctx)))
        return;
    open_list(j->writer, "support", LINE_EACH);
    for (int64_t i = 0; i < count && is_sound(j); i++) {
        open_record(j->writer, NULL, ONE_LINE);
        put_place(j, "place", places[i]);
        put_integer(j->writer, "degree", omf_place_degree(places[i]));
        put_integer(j->writer, "multiplicity", multiplicities[i]);
        close_group(j->writer);
    }
    close_group(j->writer);
}

void put_divisor(job *j, omf_divisor *divisor)
{
    char *text = NULL;
    if (put_result(j, "divisor", omf_divisor_text(&text, divisor, j->ctx), &text)) {
        put_integer(j->writer, "degree", omf_divisor_degree(divisor));
        put_support(j, divisor);
    }
}

static void describe(job *j, omf_divisor *divisor)
{
    put_modulus(j, WITH_ELEMENTS);
    put_divisor(j, divisor);
}

static void describe_extreme(job *j, omf_divisor *divisor)
{
    bool lesser = has(j->request, OPT_GCD);
    omf_divisor *other = NULL, *extreme = NULL;
    if (parse_divisor(&other, j, lesser ? OPT_GCD : OPT_LCM) &&
        succeeds(j, (lesser ? omf_divisor_gcd : omf_divisor_lcm)(&extreme, divisor, other, j->ctx)))
        describe(j, extreme);
    omf_divisor_free(other);
    omf_divisor_free(extreme);
}

bool run_divisor(job *j)
{
    bool plain = !has(j->request, OPT_GCD) && !has(j->request, OPT_LCM);
    return with_divisor(j, plain ? describe : describe_extreme);
}

static void put_size(job *j, const omf_divisor *divisor, int64_t dimension, visibility v)
{
    show(j->writer, SHOW_NEVER);
    put_integer(j->writer, "degree", omf_divisor_degree(divisor));
    show(j->writer, v);
    put_integer(j->writer, "dimension", dimension);
}

static void find_dimension(job *j, omf_divisor *divisor)
{
    int64_t dimension;
    if (succeeds(j, omf_divisor_dimension(&dimension, divisor, j->ctx))) {
        put_modulus(j, ONLY_NUMBERS);
        put_size(j, divisor, dimension, SHOW_BARE);
    }
}

static void put_compact_basis(job *j, const omf_basis *basis)
{
    start_streaming(j);
    show(j->writer, SHOW_BARE);
    open_list(j->writer, "generators", LINE_EACH);
    for (int64_t i = 0; i < omf_basis_length(basis) && is_sound(j); i++) {
        open_record(j->writer, NULL, ONE_LINE);
        put_basis_element(j, "element", basis, i);
        put_integer(j->writer, "count", omf_basis_multiples(basis, i));
        close_group(j->writer);
    }
    close_group(j->writer);
}

static void find_basis(job *j, omf_divisor *divisor)
{
    bool compact = has(j->request, OPT_COMPACT);
    omf_basis *basis;
    if (!succeeds(j,
                  (compact ? omf_riemann_roch_compact : omf_riemann_roch)(&basis, divisor, j->ctx)))
        return;
    int64_t dimension = 0;
    for (int64_t i = 0; i < omf_basis_length(basis); i++)
        dimension += omf_basis_multiples(basis, i);
    put_modulus(j, WITH_ELEMENTS);
    /* Text gives the dimension where it is not plain from the number of lines. */
    put_size(j, divisor, dimension, compact || dimension == 0 ? SHOW_COMMENT : SHOW_NEVER);
    if (compact)
        put_compact_basis(j, basis);
    else
        put_basis(j, basis);
    omf_basis_free(basis);
}

static void find_coefficients(job *j, omf_divisor *divisor)
{
    omf_element *g = NULL;
    omf_basis *basis = NULL;
    char **coefficients = NULL;
    if (succeeds(j, omf_element_parse(&g, j->field, j->text[OPT_ELEMENT], j->ctx)) &&
        succeeds(j, omf_riemann_roch(&basis, divisor, j->ctx)) &&
        succeeds(j, omf_basis_coordinates_text(&coefficients, basis, g, j->ctx))) {
        put_modulus(j, WITH_CONSTANTS);
        put_boolean(j->writer, "is_member", coefficients != NULL);
    }
    if (coefficients != NULL)
        put_strings(j, "coefficients", MEANS_CONSTANT, coefficients, -1);
    omf_strings_free(coefficients);
    omf_basis_free(basis);
    omf_element_free(g);
}

bool run_rr(job *j)
{
    if (has(j->request, OPT_ELEMENT))
        return with_divisor(j, find_coefficients);
    return with_divisor(j, has(j->request, OPT_DIMENSION) ? find_dimension : find_basis);
}
