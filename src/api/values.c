/* A field's variables and equations, and its elements, as FLINT's polynomials. */
#include "api/exchange.h"

int64_t omf_field_constants(fmpz_t p, fmpz_poly_t minimal, const omf_field *field)
{
    const ffield *F = field->names.constants;
    fmpz_zero(p);
    fmpz_poly_zero(minimal);
    if (F != NULL)
        fmpz_set(p, F->p);
    if (has_gen(F))
        ff_get_modulus(minimal, F);
    return F != NULL ? F->degree : 0;
}

int64_t omf_field_variable_count(const omf_field *field)
{
    const ffield *F = field->names.constants;
    return F != NULL ? embedding_of(field)->ring.variables + has_gen(F) : 1;
}

const char *omf_field_variable_name(const omf_field *field, int64_t i)
{
    const notation *N = &field->names;
    if (i < 0 || i >= omf_field_variable_count(field))
        return NULL;
    if (i == embedding_of(field)->ring.variables)
        return N->gen;
    if (N->coordinates != NULL)
        return N->coordinates[i];
    return i == 0 && N->base != NULL ? N->base : N->generator;
}

int64_t omf_field_base_variable(const omf_field *field)
{
    return field->names.constants != NULL ? embedding_of(field)->base : -1;
}

int64_t omf_field_chart_variable(const omf_field *field)
{
    return embedding_is_projective(embedding_of(field)) ? embedding_of(field)->chart : -1;
}

int64_t omf_field_equation_count(const omf_field *field)
{
    return FLINT_MAX(field->system.count, 1);
}

omf_status omf_field_equation(fmpz_mpoly_t numerator, fmpz_mpoly_t denominator,
                              const omf_field *field, int64_t i, const fmpz_mpoly_ctx_t parent,
                              omf_context *ctx)
{
    const equations *S = &field->system;
    ctx_begin(ctx);
    if (!require_index(i, omf_field_equation_count(field), ctx))
        return ctx->status;
    fmpz_mpoly_one(denominator, parent);
    if (S->count == 0)
        export_rpoly(numerator, &model_of(field)->f, parent, &field->names.ring, ctx);
    else if (export_terms(numerator, &S->items[i].num, parent, &S->ring, ctx) &&
             mvpoly_total_degree(&S->items[i].den, &S->ring) > 0)
        export_terms(denominator, &S->items[i].den, parent, &S->ring, ctx);
    return ctx->status;
}

omf_status omf_field_equation_text(char **text, const omf_field *field, int64_t i, omf_context *ctx)
{
    buffer out = {0};
    ctx_begin(ctx);
    if (require_index(i, omf_field_equation_count(field), ctx) && field->system.count > 0)
        print_equation(&out, field->system.items + i, &field->names);
    else if (ctx_ok(ctx))
        print_rpoly(&out, &model_of(field)->f, &field->names);
    return deliver_text(text, &out, ctx);
}

static void import_number(fraction *r, const fmpz_mpoly_t numerator,
                          const fmpz_mpoly_struct *denominator, const fmpz_mpoly_ctx_t parent,
                          embedding *E, omf_context *ctx)
{
    rpoly_monomial(&r->den, 0, E->model->A);
    if (import_over_z(&r->num, numerator, parent, ctx) &&
        (denominator == NULL || import_over_z(&r->den, denominator, parent, ctx)))
        function_reduce(r, E, ctx);
}

static void import_function(fraction *r, const fmpz_mpoly_t numerator,
                            const fmpz_mpoly_struct *denominator, const fmpz_mpoly_ctx_t parent,
                            embedding *E, omf_context *ctx)
{
    mvfraction a = {0};
    mvpoly_power_of(&a.den, 0, 0, &E->ring);
    if (import_terms(&a.num, numerator, parent, &E->ring, ctx) &&
        (denominator == NULL || import_terms(&a.den, denominator, parent, &E->ring, ctx)) &&
        (a.den.length > 0 || ctx_refuse(ctx, "the denominator is zero over F_q")))
        function_from_terms(r, &a, E, ctx);
    mvfraction_clear(&a);
}

omf_status omf_element_from_fmpz_mpoly(omf_element **result, omf_field *field,
                                       const fmpz_mpoly_t numerator,
                                       const fmpz_mpoly_struct *denominator,
                                       const fmpz_mpoly_ctx_t parent, omf_context *ctx)
{
    fraction a = {0};
    ctx_begin(ctx);
    if (field->names.constants == NULL)
        import_number(&a, numerator, denominator, parent, embedding_of(field), ctx);
    else
        import_function(&a, numerator, denominator, parent, embedding_of(field), ctx);
    return deliver_element(result, field, &a, ctx);
}

omf_status omf_element_get_fmpz_mpoly(fmpz_mpoly_t numerator, fmpz_mpoly_t denominator,
                                      const omf_element *a, const fmpz_mpoly_ctx_t parent,
                                      omf_context *ctx)
{
    const embedding *E = embedding_of(a->field);
    ctx_begin(ctx);
    if (E->projection == NULL) {
        if (export_rpoly(numerator, &a->value.num, parent, E->model->A, ctx))
            export_rpoly(denominator, &a->value.den, parent, E->model->A, ctx);
        return ctx->status;
    }
    mvfraction terms = {0};
    function_terms(&terms, &a->value, E);
    if (export_terms(numerator, &terms.num, parent, &E->ring, ctx))
        export_terms(denominator, &terms.den, parent, &E->ring, ctx);
    mvfraction_clear(&terms);
    return ctx->status;
}

/* An invariant is there if its text is. */
static omf_status deliver_invariant(omf_element **result, const omf_basis *basis, const char *text,
                                    const relem *value, omf_context *ctx)
{
    const ring *A = &basis->field->names.ring;
    fraction a = {0};
    ctx_begin(ctx);
    *result = NULL;
    if (text == NULL)
        return ctx->status;
    rpoly_set_constant(&a.num, value, A);
    rpoly_monomial(&a.den, 0, A);
    return deliver_from_model(result, basis->field, &a, ctx);
}

omf_status omf_basis_discriminant(omf_element **result, const omf_basis *basis, omf_context *ctx)
{
    return deliver_invariant(result, basis, basis->discriminant, &basis->elements->discriminant,
                             ctx);
}

omf_status omf_basis_index(omf_element **result, const omf_basis *basis, omf_context *ctx)
{
    return deliver_invariant(result, basis, basis->index, &basis->elements->index, ctx);
}
