/* The arithmetic of elements. Quotients are kept as they come, since a denominator in the base ring
 * can multiply the size by n. */
#include "embedding/function.h"

#include "model/element.h"
#include "ring/bivariate.h"

bool function_reduce(fraction *a, embedding *E, omf_context *ctx)
{
    /* A vector is never so long that this would divide it by the model's equation. */
    return element_reduce(a, E->model, ctx);
}

/* The product of two vectors, over a denominator in the base ring. For one equation it is not yet
 * reduced. */
static bool product(fraction *r, const rpoly *a, const rpoly *b, embedding *E, omf_context *ctx)
{
    const ring *A = E->model->A;
    double words =
        (double)(a->length + b->length) * (widest_coefficient(a, A) + widest_coefficient(b, A));
    if (!ctx_within(ctx, LIMIT_SIZE, words, "a product of elements"))
        return false;
    if (E->projection != NULL)
        return algebra_mul(r, a, b, &E->projection->algebra, ctx);
    rpoly_mul(&r->num, a, b, NULL, A);
    rpoly_monomial(&r->den, 0, A);
    return true;
}

static void scale_by(rpoly *a, const rpoly *constant, const ring *A)
{
    if (!rpoly_is_one(constant, A))
        rpoly_scale(a, a, constant->c, A);
}

/* r = above/below for two such products, which are used up. */
static bool quotient(fraction *r, fraction *above, fraction *below, embedding *E, omf_context *ctx)
{
    const ring *A = E->model->A;
    if (ctx_ok(ctx)) {
        scale_by(&above->num, &below->den, A);
        scale_by(&below->num, &above->den, A);
        rpoly_swap(&r->num, &above->num);
        rpoly_swap(&r->den, &below->num);
        function_reduce(r, E, ctx);
    }
    fraction_clear(above, A);
    fraction_clear(below, A);
    return ctx_ok(ctx);
}

bool function_add(fraction *r, const fraction *a, int sign, const fraction *b, embedding *E,
                  omf_context *ctx)
{
    const ring *A = E->model->A;
    if (rpoly_equal(&a->den, &b->den, A)) {
        (sign > 0 ? rpoly_add : rpoly_sub)(&r->num, &a->num, &b->num, A);
        rpoly_set(&r->den, &a->den, A);
        return function_reduce(r, E, ctx);
    }
    fraction above = {0}, term = {0}, below = {0};
    if (product(&above, &a->num, &b->den, E, ctx) && product(&term, &b->num, &a->den, E, ctx) &&
        product(&below, &a->den, &b->den, E, ctx)) {
        scale_by(&above.num, &term.den, A);
        scale_by(&term.num, &above.den, A);
        scale_by(&above.den, &term.den, A);
        (sign > 0 ? rpoly_add : rpoly_sub)(&above.num, &above.num, &term.num, A);
    }
    fraction_clear(&term, A);
    return quotient(r, &above, &below, E, ctx);
}

bool function_mul(fraction *r, const fraction *a, const fraction *b, embedding *E, omf_context *ctx)
{
    fraction above = {0}, below = {0};
    if (product(&above, &a->num, &b->num, E, ctx))
        product(&below, &a->den, &b->den, E, ctx);
    return quotient(r, &above, &below, E, ctx);
}

bool function_pow(fraction *r, const fraction *a, slong exponent, embedding *E, omf_context *ctx)
{
    const ring *A = E->model->A;
    fraction base = exponent < 0 ? fraction_inverse(a) : *a, square = {0};
    ulong k = exponent < 0 ? -(ulong)exponent : (ulong)exponent;
    rpoly_monomial(&r->num, 0, A);
    rpoly_monomial(&r->den, 0, A);
    for (int bit = (int)FLINT_BIT_COUNT(k) - 1; bit >= 0 && function_mul(&square, r, r, E, ctx);
         bit--) {
        if ((k >> bit) & 1)
            function_mul(r, &square, &base, E, ctx);
        else
            fraction_set(r, &square, A);
    }
    fraction_clear(&square, A);
    return ctx_ok(ctx);
}

bool function_normal_form(fraction *r, const fraction *a, embedding *E, omf_context *ctx)
{
    if (E->projection != NULL)
        return algebra_divide(r, a, E->model->n, &E->projection->algebra, ctx);
    return element_normal_form(r, a, E->model, ctx);
}

static bool vector_from_terms(fraction *r, const mvpoly *a, embedding *E, omf_context *ctx)
{
    if (E->projection != NULL)
        return algebra_evaluate(r, a, &E->projection->algebra, ctx);
    rpoly_monomial(&r->den, 0, E->model->A);
    return rpoly_set_mvpoly(&r->num, a, 0, 1, &E->ring, ctx);
}

bool function_from_terms(fraction *r, const mvfraction *a, embedding *E, omf_context *ctx)
{
    fraction above = {0}, below = {0};
    if (vector_from_terms(&above, &a->num, E, ctx))
        vector_from_terms(&below, &a->den, E, ctx);
    return quotient(r, &above, &below, E, ctx);
}

static void vector_terms(mvpoly *r, const rpoly *a, const embedding *E)
{
    const ffield *F = E->ring.F;
    mvpoly_clear(r);
    for (slong j = a->length - 1; j >= 0; j--) {
        const int32_t power[] = {0, (int32_t)j};
        const int32_t *monomial =
            E->projection != NULL ? monomials_at(&E->projection->algebra.basis, j) : power;
        for (slong i = a->c[j].poly.length - 1; i >= 0; i--) {
            const ulong *c = FF_AT(a->c[j].poly.c, i, F);
            if (!ff_is_zero(c, F))
                mvpoly_append(r, c, monomial, &E->ring)[E->base] = (int32_t)i;
        }
    }
    mvpoly_normalise(r, &E->ring);
}

void function_terms(mvfraction *r, const fraction *a, const embedding *E)
{
    vector_terms(&r->num, &a->num, E);
    vector_terms(&r->den, &a->den, E);
}

bool function_coordinate(fraction *r, slong i, embedding *E, omf_context *ctx)
{
    mvfraction a = {0};
    mvpoly_power_of(&a.num, i == E->chart ? 0 : i, i != E->chart, &E->ring);
    mvpoly_power_of(&a.den, 0, 0, &E->ring);
    function_from_terms(r, &a, E, ctx);
    mvfraction_clear(&a);
    return ctx_ok(ctx);
}
