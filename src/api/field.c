#include "api/classes.h"

omf_status omf_field_parse(omf_field **field, const char *text, size_t length,
                           const char *const *options, omf_context *ctx)
{
    notation names = {0};
    rpoly f = {0};
    equations system = {0};
    ctx_begin(ctx);
    read_equation(&names, &f, &system, text, length, options, ctx);
    return deliver_field(field, &names, &f, &system, ctx);
}

void omf_field_free(omf_field *field)
{
    if (field == NULL)
        return;
    for (int i = 0; i < PROPERTY_COUNT; i++)
        flint_free(field->properties[i]);
    flint_free(field->generator);
    jacobian_free(field->jacobian);
    fmpz_poly_clear(&field->l_polynomial);
    equations_clear(&field->system);
    notation_clear(&field->names);
    flint_free(field);
}

int64_t omf_field_degree(const omf_field *field)
{
    return model_of(field)->n;
}

static void print_modulus(buffer *out, const omf_field *K)
{
    fmpz_poly_t m;
    notation integers = {.ring = ring_of_integers(), .generator = K->names.gen};
    rpoly a = {0};
    fmpz_poly_init(m);
    ff_get_modulus(m, K->names.constants);
    rpoly_resize(&a, m->length, &integers.ring);
    for (slong i = 0; i < m->length; i++)
        fmpz_set(&a.c[i].z, m->coeffs + i);
    print_rpoly(out, &a, &integers);
    rpoly_clear(&a, &integers.ring);
    fmpz_poly_clear(m);
}

static void print_equations(buffer *out, const omf_field *K)
{
    if (K->system.count == 0)
        print_rpoly(out, &model_of(K)->f, &K->names);
    for (slong i = 0; i < K->system.count; i++) {
        buffer_puts(out, i > 0 ? ", " : "");
        print_equation(out, K->system.items + i, &K->names);
    }
}

static void print_coordinates(buffer *out, const notation *N)
{
    for (slong i = 0; i < N->coordinate_count; i++)
        buffer_printf(out, "%s%s", i > 0 ? "," : "", N->coordinates[i]);
}

enum { EQUATION, ORDER, CHARACTERISTIC, MODULUS, COORDINATES };

static const char *printed_property(omf_field *K, int property)
{
    if (K->properties[property] == NULL) {
        buffer text = {0};
        if (property == EQUATION)
            print_equations(&text, K);
        else if (property == COORDINATES)
            print_coordinates(&text, &K->names);
        else if (property == MODULUS)
            print_modulus(&text, K);
        else
            buffer_fmpz(&text, property == ORDER ? K->names.constants->q : K->names.constants->p);
        K->properties[property] = buffer_take(&text);
    }
    return K->properties[property];
}

const char *omf_field_property(omf_field *field, const char *name)
{
    if (strcmp(name, "equation") == 0)
        return printed_property(field, EQUATION);
    if (strcmp(name, "generator") == 0)
        return field->names.generator;
    if (field->names.constants == NULL)
        return NULL;
    if (strcmp(name, "coordinates") == 0)
        return field->names.coordinates != NULL ? printed_property(field, COORDINATES) : NULL;
    if (strcmp(name, "base") == 0)
        return field->names.base;
    if (strcmp(name, "q") == 0 || strcmp(name, "p") == 0)
        return printed_property(field, name[0] == 'q' ? ORDER : CHARACTERISTIC);
    if (field->names.constants->degree == 1)
        return NULL;
    if (strcmp(name, "gen") == 0)
        return field->names.gen;
    return strcmp(name, "modulus") == 0 ? printed_property(field, MODULUS) : NULL;
}
