#include "embedding/linear.h"

#include "model/element.h"
#include "model/zeros.h"
#include "poly/matrix.h"

/* The norm of a polynomial in y is its resultant with f, over a_n to its degree. */
static bool multiply_by_norm(rpoly *above, rpoly *below, const rpoly *g, const model *K,
                             omf_context *ctx)
{
    relem factor = {0};
    if (polynomial_norm(&factor, K, g, ctx)) {
        rpoly_scale(above, above, &factor, K->A);
        K->A->op->pow(&factor, rpoly_lead(&K->f), rpoly_degree(g), K->A);
        rpoly_scale(below, below, &factor, K->A);
    }
    K->A->op->clear(&factor);
    return ctx_ok(ctx);
}

bool function_norm(fraction *r, const fraction *a, embedding *E, omf_context *ctx)
{
    const model *K = E->model;
    fraction image = {0};
    rpoly_monomial(&r->den, 0, K->A);
    if (a->num.length > 0 && function_to_model(&image, a, E, ctx)) {
        rpoly_monomial(&r->num, 0, K->A);
        if (multiply_by_norm(&r->num, &r->den, &image.num, K, ctx) &&
            multiply_by_norm(&r->den, &r->num, &image.den, K, ctx))
            fraction_cancel(r, K->A);
    }
    fraction_clear(&image, K->A);
    return ctx_ok(ctx);
}

/* By Euler, the trace of g is the coefficient of y^(n-1) in g f'/a_n. */
bool function_trace(fraction *r, const fraction *a, embedding *E, omf_context *ctx)
{
    const model *K = E->model;
    fraction image = {0}, normal = {0};
    rpoly derivative = {0};
    rpoly_derivative(&derivative, &K->f, K->A);
    if (function_to_model(&image, a, E, ctx)) {
        rpoly_mul(&image.num, &image.num, &derivative, NULL, K->A);
        if (element_reduce(&image, K, ctx) && element_normal_form(&normal, &image, K, ctx)) {
            rpoly_shift(&r->num, &normal.num, 1 - K->n, K->A);
            rpoly_scale(&r->den, &normal.den, rpoly_lead(&K->f), K->A);
            fraction_cancel(r, K->A);
        }
    }
    fraction_clear(&image, K->A);
    fraction_clear(&normal, K->A);
    rpoly_clear(&derivative, K->A);
    return ctx_ok(ctx);
}

/* A row has the combination of the powers in its first n + 1 entries, and its vector after them.
 * Bareiss's steps keep the entries to the size of minors. */
static void eliminate_power(rpoly *row, const rpoly *pivots, slong count, const ring *A)
{
    rpoly term = {0};
    for (slong i = 0; i < count; i++) {
        slong top = rpoly_degree(pivots + i);
        term.length = 0;
        if (top < row->length)
            rpoly_scale(&term, pivots + i, row->c + top, A);
        rpoly_scale(row, row, rpoly_lead(pivots + i), A);
        rpoly_sub(row, row, &term, A);
        if (i > 0)
            rpoly_divexact(row, row, rpoly_lead(pivots + i - 1), A);
    }
    rpoly_clear(&term, A);
}

static void append_coefficients(element_basis *B, const rpoly *relation, const ring *A)
{
    for (slong k = 0; k < relation->length; k++) {
        fraction *c = &basis_append(B)->element;
        rpoly_set_constant(&c->num, relation->c + k, A);
        rpoly_set_constant(&c->den, rpoly_lead(relation), A);
        fraction_cancel(c, A);
    }
}

/* The first dependence between the powers. */
bool function_minimal_polynomial(element_basis *B, const fraction *a, embedding *E,
                                 omf_context *ctx)
{
    const ring *A = E->model->A;
    slong n = E->model->n;
    rpoly *rows = NEW(rpoly, n + 1);
    fraction normal = {0}, power = {0}, next = {0};
    rpoly_monomial(&power.num, 0, A);
    rpoly_monomial(&power.den, 0, A);
    function_normal_form(&normal, a, E, ctx);
    for (slong k = 0; ctx_poll(ctx, "minimal polynomial", k, n); k++) {
        rpoly_shift(rows + k, &power.num, n + 1, A);
        rpoly_resize(rows + k, FLINT_MAX(rows[k].length, k + 1), A);
        A->op->set(rows[k].c + k, power.den.c, A);
        eliminate_power(rows + k, rows, k, A);
        if (rows[k].length <= n + 1) {
            append_coefficients(B, rows + k, A);
            break;
        }
        if (ctx_within(ctx, LIMIT_SIZE, (double)k * (double)rpoly_words(rows + k, A),
                       "the search for a minimal polynomial") &&
            function_mul(&next, &power, &normal, E, ctx))
            fraction_set(&power, &next, A);
    }
    rpoly_array_free(rows, n + 1, A);
    fraction_clear(&normal, A);
    fraction_clear(&power, A);
    fraction_clear(&next, A);
    return ctx_ok(ctx);
}

/* The elements, and g last, over denominators in x. A basis mostly has one denominator, which is
 * then inverted once. */
static fraction *normal_forms(const element_basis *B, const fraction *g, embedding *E,
                              omf_context *ctx)
{
    const ring *A = E->model->A;
    fraction *forms = NEW(fraction, B->length + 1), element = {0}, last = {0}, inverse = {0};
    rpoly_monomial(&last.num, 0, A);
    for (slong i = 0; i < B->length && ctx_poll(ctx, "coordinates", i, B->length); i++) {
        basis_element(&element, B, i);
        if (!rpoly_equal(&element.den, &last.den, A)) {
            rpoly_set(&last.den, &element.den, A);
            function_normal_form(&inverse, &last, E, ctx);
        }
        if (ctx_ok(ctx))
            function_mul(forms + i, &(fraction){element.num, last.num}, &inverse, E, ctx);
    }
    if (ctx_ok(ctx))
        function_normal_form(forms + B->length, g, E, ctx);
    fraction_clear(&element, A);
    fraction_clear(&last, A);
    fraction_clear(&inverse, A);
    return forms;
}

/* Initialises a column for each fraction, with its terms over the common denominator. */
static bool terms_as_columns(fmatrix *M, fraction *forms, slong count, const model *K,
                             omf_context *ctx)
{
    relem common = {0};
    slong length = 0;
    common_denominator(&common, forms, count, K->A);
    for (slong j = 0; j < count; j++) {
        numerator_over(&forms[j].num, forms + j, &common, K->A);
        length = FLINT_MAX(length, greatest_length(&forms[j].num));
    }
    fpoly_clear(&common.poly);
    if (!ctx_within(ctx, LIMIT_SIZE, (double)(length * K->n) * (double)(count * K->F->words),
                    "the matrix of a basis"))
        return false;
    fmatrix_init(M, length * K->n, count, K->F);
    for (slong j = 0; j < count; j++)
        for (slong k = 0; k < forms[j].num.length; k++)
            for (slong d = 0; d < forms[j].num.c[k].poly.length; d++)
                fpoly_get_coeff(fmatrix_at(M, k * length + d, j, K->F), &forms[j].num.c[k].poly, d,
                                K->F);
    return true;
}

bool function_coordinates(ulong *coefficients, const element_basis *B, const fraction *g,
                          embedding *E, omf_context *ctx)
{
    const model *K = E->model;
    slong count = B->length, *pivots = NEW(slong, count + 1), rank = -1;
    fraction *forms = normal_forms(B, g, E, ctx);
    fmatrix M = {0};
    if (ctx_ok(ctx) && terms_as_columns(&M, forms, count + 1, K, ctx))
        rank = fmatrix_rref(&M, pivots, K->F, ctx);
    if (rank >= 0 && count > 0 && (rank < count || pivots[count - 1] != count - 1))
        ctx_refuse(ctx, "the functions are not independent over the constants");
    bool inside = ctx_ok(ctx) && rank == count;
    for (slong i = 0; i < count && inside; i++)
        ff_set(FF_AT(coefficients, i, K->F), fmatrix_at(&M, i, count, K->F), K->F);
    fmatrix_clear(&M);
    fraction_array_free(forms, count + 1, K->A);
    flint_free(pivots);
    return inside;
}
