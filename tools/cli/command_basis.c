/* basis and verify. */
#include "commands.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static omf_form chosen_form(const job *j, form_choice otherwise)
{
    bool reduced = number_or(j->request, OPT_FORM, otherwise) == FORM_REDUCED;
    return reduced ? OMF_FORM_REDUCED : OMF_FORM_HERMITE;
}

/* The values w of a basis that has them, times the sign. */
static void put_values(job *j, const char *key, const omf_basis *basis, int sign)
{
    int64_t numerator, denominator;
    if (!omf_basis_value(&numerator, &denominator, basis, 0))
        return;
    open_list(j->writer, key, ONE_LINE);
    for (int64_t i = 0; i < omf_basis_length(basis); i++) {
        char text[48];
        omf_basis_value(&numerator, &denominator, basis, i);
        int length = sprintf(text, "%" PRId64, sign * numerator);
        if (denominator != 1)
            (void)sprintf(text + length, "/%" PRId64, denominator);
        put_string(j->writer, NULL, text);
    }
    close_group(j->writer);
}

static void put_property(job *j, const omf_basis *basis, const char *name)
{
    const char *value = omf_basis_property(basis, name);
    if (value != NULL)
        put_string(j->writer, name, value);
}

typedef struct {
    char **items;
    int64_t count;
} word_list;

/* Empty if the option is refused. */
static word_list list_of(job *j, option_id option)
{
    word_list list = {0};
    succeeds(j, omf_list_split(&list.items, &list.count, j->text[option], j->ctx));
    return list;
}

static bool order_at_primes(omf_basis **basis, job *j)
{
    if (chosen_form(j, FORM_HERMITE) != OMF_FORM_HERMITE)
        return refuse(j->outcome, "--primes gives the Hermite form only; drop --form");
    word_list primes = list_of(j, OPT_PRIMES);
    if (is_sound(j) &&
        succeeds(j, omf_order_maximal_at(basis, j->field, (const char *const *)primes.items,
                                         primes.count, j->ctx))) {
        open_list(j->writer, "only_known_maximal_at", ONE_LINE);
        for (int64_t i = 0; i < primes.count; i++)
            put_string(j->writer, NULL, primes.items[i]);
        close_group(j->writer);
    }
    omf_strings_free(primes.items);
    return is_sound(j);
}

static bool order_with_factors(omf_basis **basis, job *j)
{
    if (chosen_form(j, FORM_HERMITE) != OMF_FORM_HERMITE)
        return refuse(j->outcome, "--factors gives the Hermite form only; drop --form");
    word_list factors = list_of(j, OPT_FACTORS);
    if (is_sound(j))
        succeeds(j,
                 omf_maximal_order_with_factors(basis, j->field, (const char *const *)factors.items,
                                                factors.count, j->ctx));
    omf_strings_free(factors.items);
    return is_sound(j);
}

static bool global_basis(omf_basis **basis, job *j)
{
    omf_form form = chosen_form(j, FORM_HERMITE);
    if (has(j->request, OPT_PRIMES) ? !order_at_primes(basis, j)
        : has(j->request, OPT_FACTORS)
            ? !order_with_factors(basis, j)
            : !succeeds(j, omf_maximal_order(basis, j->field, form, j->ctx)))
        return false;
    put_property(j, *basis, "discriminant");
    put_property(j, *basis, "index");
    if (form == OMF_FORM_REDUCED)
        put_values(j, "degrees", *basis, -1);
    return true;
}

static bool ideal_basis(omf_basis **basis, job *j, omf_decomposition *d, omf_form form)
{
    int64_t count, *exponents = read_integers(&count, j, OPT_EXPONENTS);
    if (is_sound(j))
        succeeds(j, omf_local_ideal(basis, d, exponents, count, form, j->ctx));
    free(exponents);
    return is_sound(j);
}

static bool choose_local_method(omf_method *method, job *j)
{
    static const omf_method METHODS[] = {[METHOD_QUOTIENTS] = OMF_METHOD_QUOTIENTS,
                                         [METHOD_MULTIPLIERS] = OMF_METHOD_MULTIPLIERS,
                                         [METHOD_MAXMIN] = OMF_METHOD_MAXMIN};
    int64_t choice = j->request->number[OPT_METHOD];
    *method = OMF_METHOD_DEFAULT;
    if (!has(j->request, OPT_METHOD))
        return true;
    if (choice > METHOD_MAXMIN)
        return refuse(j->outcome, "--method %s needs --completion PLACE", j->text[OPT_METHOD]);
    if (choice != METHOD_MAXMIN && has(j->request, OPT_EXPONENTS))
        return refuse(j->outcome, "--exponents goes with --method maxmin only");
    *method = METHODS[choice];
    return true;
}

static bool local_basis(omf_basis **basis, omf_decomposition **d, job *j)
{
    omf_form form = chosen_form(j, FORM_REDUCED);
    omf_method method;
    if (!choose_local_method(&method, j) ||
        !succeeds(j, omf_decompose(d, j->field, j->text[OPT_AT], j->ctx)))
        return false;
    if (has(j->request, OPT_EXPONENTS)
            ? !ideal_basis(basis, j, *d, form)
            : !succeeds(j, omf_local_order(basis, *d, method, form, j->ctx)))
        return false;
    put_integer(j->writer, "index_valuation", omf_decomposition_index_valuation(*d));
    if (form == OMF_FORM_REDUCED)
        put_values(j, "values", *basis, 1);
    return true;
}

static bool completion_basis(omf_basis **basis, job *j)
{
    int64_t choice = number_or(j->request, OPT_METHOD, METHOD_QUOTIENTS);
    if (choice == METHOD_MULTIPLIERS || choice == METHOD_MAXMIN)
        return refuse(j->outcome, "--method %s needs --at P", j->text[OPT_METHOD]);
    omf_completion_method method = choice == METHOD_OKUTSU       ? OMF_COMPLETION_OKUTSU
                                   : choice == METHOD_SIMPLIFIED ? OMF_COMPLETION_SIMPLIFIED
                                                                 : OMF_COMPLETION_QUOTIENTS;
    omf_place *place;
    if (!succeeds(j, omf_place_parse(&place, j->field, j->text[OPT_COMPLETION], j->ctx)) ||
        !succeeds(j, omf_completion_basis(basis, place, method, j->ctx)))
        return false;
    put_values(j, "values", *basis, 1);
    return true;
}

bool run_basis(job *j)
{
    if (number_or(j->request, OPT_METHOD, 0) >= METHOD_ZETA)
        return refuse(j->outcome, "--method %s belongs to zeta", j->text[OPT_METHOD]);
    omf_basis *basis = NULL;
    omf_decomposition *d = NULL;
    put_modulus(j, WITH_ELEMENTS);
    show(j->writer, SHOW_COMMENT);
    if (has(j->request, OPT_AT)           ? local_basis(&basis, &d, j)
        : has(j->request, OPT_COMPLETION) ? completion_basis(&basis, j)
                                          : global_basis(&basis, j))
        put_basis(j, basis);
    omf_basis_free(basis);
    omf_decomposition_free(d);
    return is_sound(j);
}

static void put_verdict(job *j, const omf_element *const *family, int64_t count)
{
    omf_decomposition *d = NULL;
    char *reasons = NULL;
    unsigned flags;
    if (succeeds(j, omf_decompose(&d, j->field, j->text[OPT_AT], j->ctx)) &&
        succeeds(j, omf_verify(&flags, &reasons, d, family, count, j->ctx))) {
        put_modulus(j, reasons != NULL ? WITH_ELEMENTS : ONLY_NUMBERS);
        put_boolean(j->writer, "is_integral", flags & OMF_IS_INTEGRAL);
        put_boolean(j->writer, "is_basis", flags & OMF_IS_BASIS);
        put_boolean(j->writer, "is_reduced", flags & OMF_IS_REDUCED);
        show(j->writer, SHOW_BARE);
        put_lines(j->writer, "reasons", reasons != NULL ? reasons : "");
    }
    omf_string_free(reasons);
    omf_decomposition_free(d);
}

bool run_verify(job *j)
{
    word_list words = list_of(j, OPT_FAMILY);
    omf_element **family = (omf_element **)allocate((size_t)words.count, sizeof(omf_element *));
    for (int64_t i = 0; i < words.count && is_sound(j); i++)
        succeeds(j, omf_element_parse(&family[i], j->field, words.items[i], j->ctx));
    if (is_sound(j))
        put_verdict(j, (const omf_element *const *)family, words.count);
    for (int64_t i = 0; i < words.count; i++)
        omf_element_free(family[i]);
    free((void *)family);
    omf_strings_free(words.items);
    return is_sound(j);
}
