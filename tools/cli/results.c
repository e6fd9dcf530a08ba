/* The pieces of results that several commands share. */
#include "commands.h"

#include <string.h>

static void put_coordinates(job *j, const char *names)
{
    bytes name = {0};
    open_list(j->writer, "coordinates", ONE_LINE);
    for (; *names != '\0'; names += name.length + (names[name.length] == ',')) {
        bytes_truncate(&name, 0);
        bytes_add(&name, names, strcspn(names, ","));
        put_string(j->writer, NULL, name.data);
    }
    close_group(j->writer);
    bytes_clear(&name);
}

void put_modulus(job *j, result_kind kind)
{
    const char *modulus = omf_field_property(j->field, "modulus");
    bool is_wanted = kind != ONLY_NUMBERS && j->writer->format != AS_LIST_SCRIPT;
    if (kind != ONLY_NUMBERS)
        define_field(j->writer, j->field, kind == WITH_CONSTANTS);
    show(j->writer, is_wanted ? SHOW_COMMENT : SHOW_NEVER);
    if (modulus != NULL)
        put_string(j->writer, "modulus", modulus);
    if (omf_field_property(j->field, "coordinates") != NULL)
        put_coordinates(j, omf_field_property(j->field, "coordinates"));
    show(j->writer, SHOW_LABELLED);
}

void put_modulus_alone(job *j)
{
    define_field(j->writer, j->field, false);
    show(j->writer, SHOW_COMMENT);
    if (omf_field_property(j->field, "modulus") != NULL)
        put_string(j->writer, "modulus", omf_field_property(j->field, "modulus"));
    show(j->writer, SHOW_LABELLED);
}

int64_t *read_integers(int64_t *count, job *j, option_id option)
{
    char **items = NULL;
    *count = 0;
    succeeds(j, omf_list_split(&items, count, j->text[option], j->ctx));
    int64_t *values = allocate((size_t)*count, sizeof *values);
    for (int64_t i = 0; i < *count && items != NULL; i++)
        if (!read_integer(&values[i], items[i]))
            refuse(j->outcome, "%s needs whole numbers such as 1,0,-2, not '%.40s'",
                   OPTIONS[option].name, items[i]);
    omf_strings_free(items);
    return values;
}

bool put_result_as(job *j, const char *key, meaning m, omf_status status, char **text)
{
    if (succeeds(j, status) && *text != NULL)
        put_value(j->writer, key, m, *text);
    omf_string_free(*text);
    return is_sound(j);
}

bool put_result(job *j, const char *key, omf_status status, char **text)
{
    return put_result_as(j, key, MEANS_TEXT, status, text);
}

void put_strings(job *j, const char *key, meaning m, char *const *texts, int64_t count)
{
    open_list(j->writer, key, ONE_LINE);
    for (int64_t i = 0; i != count && texts[i] != NULL; i++)
        put_value(j->writer, NULL, m, texts[i]);
    close_group(j->writer);
}

bool put_element(job *j, const char *key, const omf_element *a)
{
    char *text = NULL;
    return put_result_as(j, key, MEANS_ELEMENT, omf_element_text(&text, a, j->ctx), &text);
}

bool put_place(job *j, const char *key, omf_place *place)
{
    char *text = NULL;
    return put_result(j, key, omf_place_text(&text, place, j->ctx), &text);
}

bool put_uniformizer(job *j, omf_place *place)
{
    omf_element *uniformizer = NULL;
    if (succeeds(j, omf_place_uniformizer(&uniformizer, place, j->ctx)))
        put_element(j, "uniformizer", uniformizer);
    omf_element_free(uniformizer);
    return is_sound(j);
}

bool put_basis_element(job *j, const char *key, const omf_basis *basis, int64_t i)
{
    omf_element *element = NULL;
    if (succeeds(j, omf_basis_element(&element, basis, i, j->ctx)))
        put_element(j, key, element);
    omf_element_free(element);
    return is_sound(j);
}

void put_elements(job *j, const char *key, meaning m, const omf_basis *elements)
{
    open_list(j->writer, key, ONE_LINE);
    for (int64_t i = 0; i < omf_basis_length(elements) && is_sound(j); i++) {
        omf_element *element = NULL;
        char *text = NULL;
        if (succeeds(j, omf_basis_element(&element, elements, i, j->ctx)))
            put_result_as(j, NULL, m, omf_element_text(&text, element, j->ctx), &text);
        omf_element_free(element);
    }
    close_group(j->writer);
}

bool put_basis(job *j, const omf_basis *basis)
{
    start_streaming(j);
    open_basis(j->writer);
    for (int64_t i = 0; i < omf_basis_length(basis); i++)
        if (!put_basis_element(j, NULL, basis, i))
            return false;
    close_group(j->writer);
    return true;
}

void put_long_integer(job *j, const char *key, const fmpz_t value)
{
    char *digits = fmpz_get_str(NULL, 10, value);
    put_value(j->writer, key, MEANS_NUMBER, digits);
    flint_free(digits);
}

void put_integers(job *j, const char *key, const int64_t *values, int64_t count)
{
    open_list(j->writer, key, ONE_LINE);
    for (int64_t i = 0; i < count; i++)
        put_integer(j->writer, NULL, values[i]);
    close_group(j->writer);
}
