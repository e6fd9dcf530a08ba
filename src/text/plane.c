/* One equation: of a number field, or of a plane curve. */
#include "text/equation_reader.h"

/* Finds where the equation starts, and its variables. */
static bool survey_equation(reader *R, int variables_needed)
{
    const char *gen = R->vocabulary.names[ROLE_GEN];
    label_kind label = find_label(&R->start, R->equations, R);
    if (label != LABEL_NONE) {
        if (!find_variables(&R->found, &R->declared, gen, R->text, R->start))
            return false;
        if (label == LABEL_CERTAIN || R->found.count >= variables_needed)
            return true;
    }
    R->start = R->equations;
    return find_variables(&R->found, &R->declared, gen, R->text, R->start);
}

static bool read_names(const notation *N, reader *R)
{
    vocabulary *V = &R->vocabulary;
    *V = (vocabulary){.names = {[ROLE_GEN] = N->gen}};
    omf_context *ctx = R->text->ctx;
    if (N->constants == NULL)
        return survey_equation(R, 1) && assign_number_field_roles(V, &R->found, &R->declared, ctx);
    if (!survey_equation(R, 2) || !assign_curve_roles(V, &R->found, &R->declared, R->gen, ctx))
        return false;
    const char *base = V->names[ROLE_BASE];
    if (R->declared.count == 0 && name_list_find(&R->settings.generator, base) == 0) {
        V->names[ROLE_BASE] = V->names[ROLE_GENERATOR];
        V->names[ROLE_GENERATOR] = base;
    }
    return true;
}

static bool check_degree(const rpoly *f, const vocabulary *V, omf_context *ctx)
{
    const char *base = V->names[ROLE_BASE], *generator = V->names[ROLE_GENERATOR];
    const char *where = base != NULL ? " over F_q" : "";
    if (f->length > 1)
        return true;
    if (f->length == 0)
        return ctx_refuse(ctx, "the equation is zero%s: all its terms cancel", where);
    if (base == NULL || f->c->poly.length == 1)
        return ctx_refuse(ctx, "the equation is a nonzero constant%s; it must involve %s", where,
                          generator);
    return ctx_refuse(ctx,
                      "over F_q the equation is in the base variable %s alone; a curve must "
                      "involve %s too, and a number field is given without -q",
                      base, generator);
}

/* Says what setting the third variable to 1 has done, unless it is what everyone expects. */
static void note_homogeniser(const fraction *value, const outline *sum, const reader *R)
{
    const char *name = R->vocabulary.names[ROLE_HOMOGENISER];
    slong degree = 0, affine_degree = 0;
    for (int role = 0; role <= ROLE_HOMOGENISER; role++)
        degree += sum->lowest[role];
    for (slong j = 0; j < value->num.length; j++)
        if (value->num.c[j].poly.length > 0)
            affine_degree = FLINT_MAX(affine_degree, j + fpoly_degree(&value->num.c[j].poly));
    if (affine_degree < degree)
        ctx_note(R->text->ctx, "%s is set to 1, which drops the factor %s of the equation", name,
                 name);
    else if (R->declared.count < PLANE_VARIABLES && compare_names(name, "z") != 0)
        ctx_note(R->text->ctx, "the equation is homogeneous, and %s is set to 1", name);
}

static bool read_polynomial(rpoly *f, const notation *N, const reader *R)
{
    parser P = parser_new(R->text, R->start, &N->ring, &R->vocabulary);
    outline sum;
    fraction value = {0};
    bool ok = parse_sum(&P, &sum, true) && parser_finish(&P) && evaluate(&value, &P, &sum);
    parser_clear(&P);
    if (ok && value.num.length > 1 && R->vocabulary.names[ROLE_HOMOGENISER] != NULL)
        note_homogeniser(&value, &sum, R);
    ok = ok && numerator_in_lowest_terms(&value, &N->ring, P.ctx) &&
         check_degree(&value.num, &R->vocabulary, P.ctx);
    if (ok)
        rpoly_swap(f, &value.num);
    fraction_clear(&value, &N->ring);
    return ok;
}

bool read_plane(notation *N, rpoly *f, reader *R)
{
    if (!read_names(N, R) || !read_polynomial(f, N, R))
        return false;
    N->base = string_copy(R->vocabulary.names[ROLE_BASE]);
    N->homogeniser = string_copy(R->vocabulary.names[ROLE_HOMOGENISER]);
    const name_list *given = &R->settings.generator; /* as in K.<a> = NumberField(x^2 + 1) */
    bool renamed = given->count > 0 && name_list_find(&R->found, given->names[0]) < 0 &&
                   (N->gen == NULL || strcmp(N->gen, given->names[0]) != 0) &&
                   (N->base == NULL || strcmp(N->base, given->names[0]) != 0);
    N->generator = string_copy(renamed ? given->names[0] : R->vocabulary.names[ROLE_GENERATOR]);
    return true;
}
