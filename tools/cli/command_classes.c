/* The commands about divisor classes: equivalent, reduce, order and class-group. */
#include "commands.h"

#include <flint/fmpz_vec.h>

static const char *divisor_text(const job *j, option_id option)
{
    return has(j->request, option) ? j->text[option] : "0";
}

static omf_status expanded_witness(omf_element **witness, job *j)
{
    omf_divisor *a = NULL, *b = NULL;
    omf_status status = omf_divisor_parse(&a, j->field, divisor_text(j, OPT_DIVISOR), j->ctx);
    if (status == OMF_OK)
        status = omf_divisor_parse(&b, j->field, divisor_text(j, OPT_TO), j->ctx);
    if (status == OMF_OK)
        status = omf_divisor_equivalence(witness, a, b, j->ctx);
    omf_divisor_free(a);
    omf_divisor_free(b);
    return status;
}

static void put_verdict(job *j, bool is_equivalent)
{
    put_modulus(j, is_equivalent ? WITH_ELEMENTS : ONLY_NUMBERS);
    put_boolean(j->writer, "is_equivalent", is_equivalent);
}

static void put_factors(job *j, const omf_witness *witness)
{
    fmpz_t exponent;
    fmpz_init(exponent);
    open_list(j->writer, "factors", LINE_EACH);
    for (int64_t i = 0; i < omf_witness_length(witness) && is_sound(j); i++) {
        omf_element *function = NULL;
        open_record(j->writer, NULL, ONE_LINE);
        if (succeeds(j, omf_witness_factor(&function, exponent, witness, i, j->ctx)) &&
            put_element(j, "function", function))
            put_long_integer(j, "exponent", exponent);
        close_group(j->writer);
        omf_element_free(function);
    }
    close_group(j->writer);
    fmpz_clear(exponent);
}

bool run_equivalent(job *j)
{
    omf_element *function = NULL;
    omf_witness *product = NULL;
    omf_status status = has(j->request, OPT_FACTORED) ? OMF_LIMIT : expanded_witness(&function, j);
    if (status == OMF_LIMIT)
        status = omf_witness_parse(&product, j->field, divisor_text(j, OPT_DIVISOR),
                                   divisor_text(j, OPT_TO), j->ctx);
    if (succeeds(j, status))
        put_verdict(j, function != NULL || product != NULL);
    if (function != NULL)
        put_element(j, "witness", function);
    if (product != NULL)
        put_factors(j, product);
    omf_element_free(function);
    omf_witness_free(product);
    return is_sound(j);
}

/* The class of -D, with the random one of --seed. NULL after a failure. */
static omf_class *read_class(job *j)
{
    omf_class *given = NULL, *drawn = NULL, *sum = NULL;
    succeeds(j, omf_class_parse(&given, j->field, divisor_text(j, OPT_DIVISOR), j->ctx));
    if (given == NULL || !has(j->request, OPT_SEED))
        return given;
    uint64_t seed = (uint64_t)j->request->number[OPT_SEED];
    if (succeeds(j, omf_class_random(&drawn, j->field, seed, j->ctx)))
        succeeds(j, omf_class_add(&sum, given, drawn, j->ctx));
    omf_class_free(given);
    omf_class_free(drawn);
    return sum;
}

static void put_class(job *j, const char *key, const omf_class *a, omf_place *base)
{
    char *text = NULL;
    put_result(j, key, omf_class_text(&text, a, base, j->ctx), &text);
}

bool run_reduce(job *j)
{
    if (!has(j->request, OPT_DIVISOR) && !has(j->request, OPT_SEED))
        return refuse(j->outcome, "reduce needs -D DIVISOR, or --seed N for a random class");
    omf_place *base = NULL;
    omf_class *a = read_class(j);
    if (a != NULL && has(j->request, OPT_BASE))
        succeeds(j, omf_place_parse(&base, j->field, j->text[OPT_BASE], j->ctx));
    if (is_sound(j)) {
        put_modulus(j, WITH_ELEMENTS);
        show(j->writer, SHOW_BARE);
        put_class(j, "divisor", a, base);
    }
    omf_class_free(a);
    return is_sound(j);
}

static void put_number_alone(job *j, const char *key, omf_status status, const fmpz_t number)
{
    if (succeeds(j, status)) {
        put_modulus(j, ONLY_NUMBERS);
        show(j->writer, SHOW_BARE);
        put_long_integer(j, key, number);
    }
}

bool run_order(job *j)
{
    omf_class *a = read_class(j);
    fmpz_t order;
    fmpz_init(order);
    if (a != NULL)
        put_number_alone(j, "order", omf_class_order(order, a, j->ctx), order);
    fmpz_clear(order);
    omf_class_free(a);
    return is_sound(j);
}

static void put_long_integers(job *j, const char *key, const fmpz *values, int64_t count)
{
    open_list(j->writer, key, ONE_LINE);
    for (int64_t i = 0; i < count; i++)
        put_long_integer(j, NULL, values + i);
    close_group(j->writer);
}

static void put_group(job *j, const omf_class_group *group)
{
    int64_t rank = omf_class_group_rank(group);
    fmpz_t order;
    fmpz_init(order);
    _fmpz_vec_prod(order, omf_class_group_invariants(group), rank);
    if (has(j->request, OPT_DIVISOR))
        put_modulus_alone(j);
    else
        put_modulus(j, WITH_ELEMENTS);
    put_long_integer(j, has(j->request, OPT_SPAN) ? "order" : "class_number", order);
    put_long_integers(j, "invariants", omf_class_group_invariants(group), rank);
    open_list(j->writer, "generators", LINE_EACH);
    for (int64_t i = 0; i < rank && is_sound(j); i++) {
        omf_class *generator = NULL;
        if (succeeds(j, omf_class_group_generator(&generator, group, i, j->ctx)))
            put_class(j, NULL, generator, NULL);
        omf_class_free(generator);
    }
    close_group(j->writer);
    fmpz_clear(order);
}

static void put_coordinates(job *j, omf_class_group *group, const omf_class *a)
{
    int64_t rank = omf_class_group_rank(group);
    fmpz *coordinates = _fmpz_vec_init(rank + 1);
    bool contains = false;
    if (succeeds(j, omf_class_group_contains(&contains, coordinates, group, a, j->ctx))) {
        if (has(j->request, OPT_SPAN))
            put_boolean(j->writer, "is_member", contains);
        if (contains)
            put_long_integers(j, "coordinates", coordinates, rank);
    }
    _fmpz_vec_clear(coordinates, rank + 1);
}

static void read_subgroup(omf_class_group **group, job *j)
{
    char **items = NULL;
    int64_t count = 0;
    if (!succeeds(j, omf_list_split(&items, &count, j->text[OPT_SPAN], j->ctx)))
        return;
    omf_class **classes = (omf_class **)flint_calloc((size_t)count + 1, sizeof(omf_class *));
    for (int64_t i = 0; i < count && is_sound(j); i++)
        succeeds(j, omf_class_parse(classes + i, j->field, items[i], j->ctx));
    if (is_sound(j))
        succeeds(j, omf_curve_class_subgroup(group, j->field, (const omf_class *const *)classes,
                                             count, j->ctx));
    for (int64_t i = 0; i < count; i++)
        omf_class_free(classes[i]);
    flint_free((void *)classes);
    omf_strings_free(items);
}

/* The zero subgroup refuses a class of the wrong degree, before the long work starts. */
static bool has_degree_zero(job *j, const omf_class *a)
{
    omf_class_group *zero = NULL;
    if (succeeds(j, omf_curve_class_subgroup(&zero, j->field, NULL, 0, j->ctx)))
        succeeds(j, omf_class_group_contains(&(bool){false}, NULL, zero, a, j->ctx));
    omf_class_group_free(zero);
    return is_sound(j);
}

static bool run_class_number(job *j)
{
    if (has(j->request, OPT_DIVISOR))
        return refuse(j->outcome, "--count gives the class number alone; leave out -D");
    fmpz_t number;
    fmpz_init(number);
    put_number_alone(j, "class_number", omf_curve_class_number(number, j->field, j->ctx), number);
    fmpz_clear(number);
    return is_sound(j);
}

bool run_class_group(job *j)
{
    if (has(j->request, OPT_COUNT))
        return run_class_number(j);
    omf_class *a = has(j->request, OPT_DIVISOR) ? read_class(j) : NULL;
    omf_class_group *group = NULL;
    if (a != NULL)
        has_degree_zero(j, a);
    if (is_sound(j) && has(j->request, OPT_SPAN))
        read_subgroup(&group, j);
    else if (is_sound(j))
        succeeds(j, omf_curve_class_group(&group, j->field, j->ctx));
    if (group != NULL)
        put_group(j, group);
    if (group != NULL && a != NULL && is_sound(j))
        put_coordinates(j, group, a);
    omf_class_group_free(group);
    omf_class_free(a);
    return is_sound(j);
}
