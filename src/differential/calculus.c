/* Derivatives, valuations and residues. */
#include "curve/series.h"
#include "differential/differential.h"
#include "model/element.h"
#include "model/residue.h"

typedef void derivation(rpoly *r, const rpoly *g, const ring *A);

/* The numerator of a partial derivative of g, over the square of its denominator if that varies. */
static void quotient_rule(rpoly *r, const fraction *g, derivation *partial, bool squared,
                          const ring *A)
{
    rpoly term = {0};
    partial(r, &g->num, A);
    if (squared) {
        rpoly_mul(r, r, &g->den, NULL, A);
        partial(&term, &g->den, A);
        rpoly_mul(&term, &term, &g->num, NULL, A);
        rpoly_sub(r, r, &term, A);
    }
    rpoly_clear(&term, A);
}

/* dy/dx = -f_x/f_y. If f is inseparable in y, then dx = 0. */
bool function_derivative(fraction *r, const fraction *g, curve *C, omf_context *ctx)
{
    const model *K = C->model;
    const ring *A = K->A;
    double width = 2 * widest_coefficient(&g->den, A) + widest_coefficient(&g->num, A);
    if (!ctx_within(ctx, LIMIT_SIZE, 3 * (double)K->n * (width + widest_coefficient(&K->f, A)),
                    "the derivative"))
        return false;
    rpoly in_y = {0}, partial = {0};
    bool squared = !rpoly_is_one(&g->den, A);
    quotient_rule(&r->num, g, K->inseparable ? rpoly_derivative : partial_in_x, squared, A);
    rpoly_mul(&r->den, &g->den, &g->den, NULL, A);
    if (!K->inseparable)
        quotient_rule(&in_y, g, rpoly_derivative, squared, A);
    if (in_y.length > 0) {
        partial_in_x(&partial, &K->f, A);
        rpoly_mul(&in_y, &in_y, &partial, NULL, A);
        rpoly_derivative(&partial, &K->f, A);
        rpoly_mul(&r->num, &r->num, &partial, NULL, A);
        rpoly_sub(&r->num, &r->num, &in_y, A);
        rpoly_mul(&r->den, &r->den, &partial, NULL, A);
    }
    rpoly_clear(&in_y, A);
    rpoly_clear(&partial, A);
    return element_reduce(r, K, ctx);
}

/* dv = f_y dx/f_y, and the valuation of dx/f_y is known from the OM representation. */
static bool valuation_of_dv(slong *valuation, omf_place *P, omf_context *ctx)
{
    const model *K = place_model(P);
    slong order = 0;
    rpoly derivative = {0};
    model_derivative(&derivative, K);
    if (differential_order(&order, P, 0, ctx))
        place_value(valuation, NULL, P, &derivative, OM_INFINITY, ctx);
    *valuation -= order;
    rpoly_clear(&derivative, K->A);
    return ctx_ok(ctx);
}

bool differential_valuation(slong *valuation, omf_place *P, const fraction *g, omf_context *ctx)
{
    slong own = 0;
    *valuation = 0;
    if (valuation_of_dv(valuation, P, ctx))
        place_value_of_fraction(&own, NULL, P, g, OM_INFINITY, ctx);
    *valuation += own;
    return ctx_ok(ctx);
}

/* The series of dv/dt from its first term on. In wild ramification that of v starts far earlier. */
static bool series_of_dv(fpoly *r, omf_place *P, slong terms, omf_context *ctx)
{
    const model *K = place_model(P);
    const ffield *E = P->residue_basis->field;
    slong order = 0, first = 0;
    fraction v = {0};
    FF_TEMP(exponent, E);
    rpoly_monomial(&v.num, K->inseparable, K->A);
    fpoly_monomial(&rpoly_lead(&v.num)->poly, !K->inseparable, K->F);
    rpoly_monomial(&v.den, 0, K->A);
    if (valuation_of_dv(&order, P, ctx) &&
        place_value_of_fraction(&first, NULL, P, &v, OM_INFINITY, ctx) &&
        place_laurent(r, &first, P, &v, order + 1 - first + terms, ctx)) {
        fpoly_shift(r, r, first - order - 1, E);
        for (slong i = 0; i < r->length; i++) {
            ff_set_si(exponent, order + 1 + i, E);
            E->op.mul(FF_AT(r->c, i, E), FF_AT(r->c, i, E), exponent, E);
        }
        fpoly_normalise(r, E);
    }
    fraction_clear(&v, K->A);
    return ctx_ok(ctx);
}

static void trace_to_constants(ulong *trace, const ulong *a, const omf_place *P)
{
    const ffield *E = P->residue_basis->field;
    FF_TEMP(conjugate, E);
    ff_set(conjugate, a, E);
    ff_set(trace, a, E);
    for (slong i = 1; i < place_degree(P) && !ff_is_zero(a, E); i++) {
        ff_pow_fmpz(conjugate, conjugate, place_model(P)->F->q, E);
        E->op.add(trace, trace, conjugate, E);
    }
}

ulong *differential_residue(omf_place *P, const fraction *g, omf_context *ctx)
{
    slong valuation = 0, first = 0;
    if (place_residue_basis(P, ctx) == NULL ||
        (g->num.length > 0 && !differential_valuation(&valuation, P, g, ctx)))
        return NULL;
    const ffield *E = P->residue_basis->field;
    ulong *result = ff_vec_new(2, E);
    fpoly series = {0}, dv = {0};
    if (valuation < 0 && place_laurent(&series, &first, P, g, -valuation, ctx) &&
        series_of_dv(&dv, P, -valuation, ctx)) {
        fpoly_mullow(&series, &series, &dv, -valuation, E);
        fpoly_get_coeff(result, &series, -valuation - 1, E);
        trace_to_constants(FF_AT(result, 1, E), result, P);
    }
    fpoly_clear(&series);
    fpoly_clear(&dv);
    if (ctx_ok(ctx))
        return result;
    flint_free(result);
    return NULL;
}
