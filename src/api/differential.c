#include "differential/differential.h"
#include "api/exchange.h"
#include "curve/cartier.h"
#include "model/residue.h"

struct omf_differential {
    omf_element *coefficient;
};

/* Takes the coefficient over, which is NULL after a failure. */
static omf_status deliver_differential(omf_differential **result, omf_element *coefficient,
                                       omf_context *ctx)
{
    *result = coefficient != NULL ? NEW(omf_differential, 1) : NULL;
    if (coefficient != NULL)
        (*result)->coefficient = coefficient;
    return ctx->status;
}

typedef bool model_operation(fraction *r, const fraction *g, curve *C, omf_context *ctx);

static omf_status apply_on_model(omf_differential **result, model_operation *operation,
                                 const omf_element *g, omf_context *ctx)
{
    embedding *E = embedding_of(g->field);
    omf_element *coefficient = NULL;
    fraction image = {0}, value = {0};
    ctx_begin(ctx);
    if (require_curve(g->field, ctx) && function_to_model(&image, &g->value, E, ctx))
        operation(&value, &image, E->curve, ctx);
    deliver_from_model(&coefficient, g->field, &value, ctx);
    fraction_clear(&image, E->model->A);
    return deliver_differential(result, coefficient, ctx);
}

omf_status omf_differential_of(omf_differential **result, const omf_element *g, omf_context *ctx)
{
    return apply_on_model(result, function_derivative, g, ctx);
}

omf_status omf_differential_cartier(omf_differential **result, const omf_differential *w,
                                    omf_context *ctx)
{
    return apply_on_model(result, cartier_image, w->coefficient, ctx);
}

omf_status omf_differential_from_coefficient(omf_differential **result, const omf_element *g,
                                             omf_context *ctx)
{
    omf_element *coefficient = NULL;
    fraction copy = {0};
    ctx_begin(ctx);
    if (require_curve(g->field, ctx))
        fraction_set(&copy, &g->value, &g->field->names.ring);
    deliver_element(&coefficient, g->field, &copy, ctx);
    return deliver_differential(result, coefficient, ctx);
}

void omf_differential_free(omf_differential *w)
{
    if (w != NULL)
        omf_element_free(w->coefficient);
    flint_free(w);
}

const omf_element *omf_differential_coefficient(const omf_differential *w)
{
    return w->coefficient;
}

omf_status omf_differential_text(char **text, const omf_differential *w, omf_context *ctx)
{
    const omf_element *g = w->coefficient;
    buffer coefficient = {0}, out = {0};
    ctx_begin(ctx);
    const char *variable = separating_variable(g->field, ctx);
    print_fraction(&coefficient, &g->value, &g->field->names);
    const char *written = buffer_text(&coefficient);
    if (omf_element_is_zero(g))
        buffer_puts(&out, "0");
    else if (variable != NULL && strcmp(written, "1") == 0)
        buffer_printf(&out, "d%s", variable);
    else if (variable != NULL)
        buffer_printf(&out, strpbrk(written, " /") != NULL ? "(%s)*d%s" : "%s*d%s", written,
                      variable);
    buffer_clear(&coefficient);
    return deliver_text(text, &out, ctx);
}

omf_status omf_differential_add(omf_differential **result, const omf_differential *a,
                                const omf_differential *b, omf_context *ctx)
{
    omf_element *sum = NULL;
    omf_element_add(&sum, a->coefficient, b->coefficient, ctx);
    return deliver_differential(result, sum, ctx);
}

omf_status omf_differential_sub(omf_differential **result, const omf_differential *a,
                                const omf_differential *b, omf_context *ctx)
{
    omf_element *difference = NULL;
    omf_element_sub(&difference, a->coefficient, b->coefficient, ctx);
    return deliver_differential(result, difference, ctx);
}

omf_status omf_differential_mul(omf_differential **result, const omf_element *g,
                                const omf_differential *w, omf_context *ctx)
{
    omf_element *product = NULL;
    omf_element_mul(&product, g, w->coefficient, ctx);
    return deliver_differential(result, product, ctx);
}

static bool require_nonzero(const omf_differential *w, const char *what, omf_context *ctx)
{
    return !omf_element_is_zero(w->coefficient) ||
           ctx_refuse(ctx, "the differential is zero, so it has no %s", what);
}

omf_status omf_differential_divisor(omf_divisor **result, const omf_differential *w,
                                    omf_context *ctx)
{
    omf_field *field = w->coefficient->field;
    divisor_sum sum = {.canonical = 1};
    long_call call = begin_long_call(field, ctx);
    if (require_nonzero(w, "divisor", ctx))
        sum_add_part(&sum, 1, PART_ALL, &w->coefficient->value, embedding_of(field), ctx);
    deliver_divisor(result, field, divisor_new(embedding_of(field)->curve, &sum, ctx), ctx);
    return end_long_call(call, ctx);
}

omf_status omf_differential_valuation(int64_t *valuation, const omf_differential *w,
                                      omf_place *place, omf_context *ctx)
{
    fraction image = {0};
    slong value = 0;
    ctx_begin(ctx);
    if (require_nonzero(w, "valuation", ctx) && image_at(&image, place, w->coefficient, ctx))
        differential_valuation(&value, place, &image, ctx);
    fraction_clear(&image, &w->coefficient->field->names.ring);
    *valuation = value;
    return ctx->status;
}

static ulong *residue_at(const omf_differential *w, omf_place *P, omf_context *ctx)
{
    fraction image = {0};
    ctx_begin(ctx);
    ulong *found =
        image_at(&image, P, w->coefficient, ctx) ? differential_residue(P, &image, ctx) : NULL;
    fraction_clear(&image, &w->coefficient->field->names.ring);
    return found;
}

omf_status omf_differential_residue(fmpz_poly_mat_t residue_and_trace, const omf_differential *w,
                                    omf_place *place, omf_context *ctx)
{
    ulong *found = residue_at(w, place, ctx);
    if (found != NULL)
        export_residues(residue_and_trace, found, 2, place);
    flint_free(found);
    return ctx->status;
}

omf_status omf_differential_residue_text(char **residue, char **trace, const omf_differential *w,
                                         omf_place *place, omf_context *ctx)
{
    ulong *found = residue_at(w, place, ctx);
    for (slong i = 0; i < 2; i++) {
        buffer out = {0};
        if (found != NULL)
            print_residue(&out, FF_AT(found, i, place->residue_basis->field), place,
                          &owner_of(place)->names);
        deliver_text(i == 0 ? residue : trace, &out, ctx);
    }
    flint_free(found);
    return ctx->status;
}

omf_status omf_differential_space(omf_basis **result, const omf_divisor *divisor, omf_context *ctx)
{
    omf_divisor *canonical = NULL, *residual = NULL;
    *result = NULL;
    if (omf_divisor_canonical(&canonical, divisor->field, ctx) == OMF_OK &&
        omf_divisor_combine(&residual, 1, canonical, -1, divisor, ctx) == OMF_OK)
        omf_riemann_roch(result, residual, ctx);
    omf_divisor_free(canonical);
    omf_divisor_free(residual);
    return ctx->status;
}

static bool to_printed_basis(fmatrix *M, omf_field *field, omf_context *ctx)
{
    embedding *E = embedding_of(field);
    omf_basis *basis = NULL;
    const char *variable;
    fraction *images = NEW(fraction, M->rows), element = {0};
    omf_curve_differentials(&basis, &variable, field, ctx);
    for (slong i = 0; i < M->rows && ctx_ok(ctx); i++) {
        basis_element(&element, basis->elements, i);
        function_to_model(images + i, &element, E, ctx);
    }
    if (ctx_ok(ctx))
        cartier_change_basis(M, images, E->curve, ctx);
    fraction_clear(&element, E->model->A);
    fraction_array_free(images, M->rows, E->model->A);
    omf_basis_free(basis);
    return ctx_ok(ctx);
}

/* The invariants alone may come from any model. */
static bool find_cartier(fmatrix *M, bool wanted, int64_t *p_rank, int64_t *a_number,
                         omf_field *field, omf_context *ctx)
{
    slong rank = 0, corank = 0;
    ctx_begin(ctx);
    if (!require_curve(field, ctx))
        return false;
    long_call call = gather_threads(field->names.constants, ctx);
    curve *C = wanted ? embedding_of(field)->curve : curve_cheapest(embedding_of(field)->curve);
    if (cartier_matrix(M, C, ctx) && cartier_invariants(&rank, &corank, M, C, ctx) && wanted)
        to_printed_basis(M, field, ctx);
    *p_rank = rank;
    *a_number = corank;
    return end_long_call(call, ctx) == OMF_OK;
}

omf_status omf_curve_cartier(fmpz_poly_mat_t matrix, int64_t *p_rank, int64_t *a_number,
                             omf_field *curve, omf_context *ctx)
{
    const ffield *F = curve->names.constants;
    fmatrix M = {0};
    if (find_cartier(&M, matrix != NULL, p_rank, a_number, curve, ctx) && matrix != NULL) {
        fmpz_poly_mat_clear(matrix);
        fmpz_poly_mat_init(matrix, M.rows, M.columns);
        for (slong i = 0; i < M.rows; i++)
            for (slong j = 0; j < M.columns; j++)
                ff_get_fmpz_poly(fmpz_poly_mat_entry(matrix, i, j), fmatrix_at(&M, i, j, F), F);
    }
    fmatrix_clear(&M);
    return ctx->status;
}

omf_status omf_curve_cartier_text(char ***entries, int64_t *p_rank, int64_t *a_number,
                                  omf_field *curve, omf_context *ctx)
{
    const ffield *F = curve->names.constants;
    fmatrix M = {0};
    buffer out = {0};
    bool found = find_cartier(&M, true, p_rank, a_number, curve, ctx);
    *entries = found ? NEW(char *, M.rows *M.columns + 1) : NULL;
    for (slong i = 0; found && i < M.rows * M.columns; i++) {
        out.length = 0;
        print_constant(&out, FF_AT(M.entries, i, F), F, curve->names.gen);
        (*entries)[i] = string_copy(buffer_text(&out));
    }
    buffer_clear(&out);
    fmatrix_clear(&M);
    return ctx->status;
}

omf_status omf_curve_weierstrass(int64_t **orders, int64_t *count, omf_divisor **divisor,
                                 omf_field *curve, omf_context *ctx)
{
    integer_list list = {0};
    long_call call = begin_long_call(curve, ctx);
    struct divisor *D = require_curve(curve, ctx)
                            ? weierstrass_divisor(&list, embedding_of(curve)->curve, ctx)
                            : NULL;
    *orders = list.items;
    *count = list.count;
    deliver_divisor(divisor, curve, D, ctx);
    return end_long_call(call, ctx);
}
