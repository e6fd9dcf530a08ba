#include "code/local.h"

#include "curve/series.h"
#include "curve/tower/germ.h"
#include "gf/representation.h"

bool prime_unit(fpoly *unit, omf_place *P, slong terms, tower *T, omf_context *ctx)
{
    const model *K = place_model(P);
    fraction prime = {0};
    slong e = P->e;
    fpoly_monomial(unit, 0, K->F);
    if (e > 1 && T != NULL) {
        germ *g = place_germ(P, T, ctx);
        const prow *s = g != NULL ? germ_parameter(g, e + terms, ctx) : NULL;
        if (s != NULL && ctx_ok(ctx))
            fpoly_truncate(unit, &s->terms, terms, K->F);
    } else if (e > 1) {
        place_first_generator(&prime, P);
        place_laurent(unit, &e, P, &prime, terms, ctx);
    }
    fraction_clear(&prime, K->A);
    return ctx_ok(ctx);
}

/* Copies of polynomials that agree with them to this valuation. Where x and y are integral they
 * are reduced modulo a power of the prime, since a short series needs little of a long function. */
static rpoly *shortened(const rpoly *g, slong count, const omf_place *P, slong valuation)
{
    const model *K = place_model(P);
    bool reduces = fibre_is_affine(place_fibre(P));
    rpoly *r = NEW(rpoly, count);
    fpoly power = {0};
    if (reduces)
        fpoly_pow(&power, &place_fibre(P)->prime.poly, FLINT_MAX(ceil_div(valuation, P->e), 1),
                  K->F);
    for (slong i = 0; i < count; i++) {
        rpoly_set(r + i, g + i, K->A);
        for (slong k = 0; reduces && k < r[i].length; k++)
            fpoly_divrem(NULL, &r[i].c[k].poly, &r[i].c[k].poly, &power, K->F);
        rpoly_normalise(r + i, K->A);
    }
    fpoly_clear(&power);
    return r;
}

static slong valuation_of(const rpoly *g, omf_place *P, omf_context *ctx)
{
    slong value = 0;
    for (slong bound = 2; ctx_ok(ctx); bound *= 4) {
        rpoly *start = shortened(g, 1, P, bound);
        value = bound;
        if (start->length > 0)
            place_value(&value, NULL, P, start, bound, ctx);
        rpoly_array_free(start, 1, place_model(P)->A);
        if (value < bound)
            break;
    }
    return value;
}

bool expand_quotients(fpoly *series, omf_place *P, const rpoly *numerators, slong count,
                      const rpoly *denominator, slong from, slong terms, omf_context *ctx)
{
    const model *K = place_model(P);
    slong below = valuation_of(denominator, P, ctx);
    rpoly *above = shortened(numerators, count, P, below + from + terms);
    rpoly *divisor = shortened(denominator, 1, P, below + terms);
    fpoly inverse = {0};
    if (ctx_ok(ctx) && place_series(&inverse, P, divisor, 1, below, terms, ctx) &&
        place_series(series, P, above, count, below + from, terms, ctx)) {
        fpoly_inv_series(&inverse, &inverse, terms, K->F);
        for (slong i = 0; i < count; i++)
            fpoly_mullow(series + i, series + i, &inverse, terms, K->F);
    }
    fpoly_clear(&inverse);
    rpoly_array_free(above, count, K->A);
    rpoly_array_free(divisor, 1, K->A);
    return ctx_ok(ctx);
}

/* Replaces the digits of a function from the index `from` on by its series over t^from. */
static void series_of_digits(fpoly *a, slong from, slong terms, const fpoly *unit, slong e,
                             const ffield *F)
{
    slong first = floor_div(from, e), skipped = from - first * e, length = terms + skipped;
    fpoly sum = {0}, part = {0};
    fpoly_shift(a, a, skipped, F);
    for (slong k = ceil_div(a->length, e) - 1; k >= 0; k--) {
        fpoly_mullow(&sum, &sum, unit, FLINT_MAX(length - (k + 1) * e, 0), F);
        fpoly_shift(&sum, &sum, e, F);
        fpoly_set_vec(&part, FF_AT(a->c, k * e, F), FLINT_MIN(e, a->length - k * e), F);
        fpoly_add(&sum, &sum, &part, F);
    }
    fpoly_shift(a, &sum, -skipped, F);
    fpoly_truncate(&part, unit, terms, F);
    if (first < 0)
        fpoly_inv_series(&part, &part, terms, F);
    for (ulong bits = (ulong)FLINT_ABS(first); bits > 0; bits >>= 1) {
        if (bits & 1)
            fpoly_mullow(a, a, &part, terms, F);
        fpoly_mullow(&part, &part, &part, terms, F);
    }
    fpoly_clear(&sum);
    fpoly_clear(&part);
}

bool expand_climbed(fpoly *series, omf_place *P, const tower_basis *B, slong count, slong twist,
                    slong from, slong terms, omf_context *ctx)
{
    const ffield *F = place_model(P)->F;
    pmatrix rows;
    fpoly unit = {0};
    if (tower_basis_series(&rows, B, P, from - twist * P->e, terms, ctx) &&
        prime_unit(&unit, P, terms, B->tower, ctx)) {
        for (slong i = 0; i < count; i++) {
            fpoly_shift(series + i, &rows.rows[i].terms, rows.rows[i].low, F);
            fpoly_truncate(series + i, series + i, terms, F);
            if (P->e > 1)
                series_of_digits(series + i, from, terms, &unit, P->e, F);
        }
    }
    fpoly_clear(&unit);
    pmatrix_clear(&rows);
    return ctx_ok(ctx);
}

/* The leading coefficient of the derivative of t^valuation series; false if it shows none. */
static bool derivative_lead(ulong *lead, const fpoly *series, slong valuation, const ffield *F)
{
    for (slong k = 0; k < series->length; k++) {
        ff_set_si(lead, valuation + k, F);
        F->op.mul(lead, lead, FF_AT(series->c, k, F), F);
        if (!ff_is_zero(lead, F))
            return true;
    }
    return false;
}

/* A series with the derivative of x, or of y if the model is inseparable. */
static bool expand_variable(fpoly *series, slong *valuation, omf_place *P, slong terms, tower *T,
                            omf_context *ctx)
{
    const model *K = place_model(P);
    if (!K->inseparable) {
        *valuation = place_fibre(P)->infinite ? -P->e : P->e;
        if (prime_unit(series, P, terms, T, ctx) && *valuation < 0)
            fpoly_inv_series(series, series, terms, K->F);
        return ctx_ok(ctx);
    }
    fraction y = {0};
    rpoly_monomial(&y.num, 1, K->A);
    rpoly_monomial(&y.den, 0, K->A);
    place_laurent(series, valuation, P, &y, terms, ctx);
    fraction_clear(&y, K->A);
    return ctx_ok(ctx);
}

bool canonical_lead(ulong *lead, omf_place *P, tower *T, omf_context *ctx)
{
    fpoly series = {0};
    slong valuation = 0, terms = 2;
    while (expand_variable(&series, &valuation, P, terms, T, ctx) &&
           !derivative_lead(lead, &series, valuation, place_model(P)->F))
        terms *= 2;
    fpoly_clear(&series);
    return ctx_ok(ctx);
}

void series_digits(ulong *digits, const fpoly *series, slong terms, const fpoly *unit, slong e,
                   const ffield *F)
{
    slong step = e == 1 ? terms : e;
    fpoly rest = {0}, inverse = {0};
    fpoly_truncate(&rest, series, terms, F);
    if (terms > step)
        fpoly_inv_series(&inverse, unit, terms, F);
    ff_vec_zero(digits, terms, F);
    for (slong done = 0; done < terms && rest.length > 0; done += step) {
        ff_vec_copy(FF_AT(digits, done, F), rest.c, FLINT_MIN(step, rest.length), F);
        fpoly_shift(&rest, &rest, -step, F);
        fpoly_mullow(&rest, &rest, &inverse, FLINT_MAX(terms - done - step, 0), F);
    }
    fpoly_clear(&rest);
    fpoly_clear(&inverse);
}

void substitute_prime(fpoly *a, slong terms, const fpoly *unit, slong e, const ffield *F)
{
    fpoly_truncate(a, a, ceil_div(terms, e), F);
    if (e == 1)
        return;
    fpoly sum = {0};
    for (slong k = fpoly_degree(a); k >= 0; k--) {
        fpoly_mullow(&sum, &sum, unit, FLINT_MAX(terms - (k + 1) * e, 0), F);
        fpoly_shift(&sum, &sum, e, F);
        fpoly_set_coeff(&sum, 0, FF_AT(a->c, k, F), F);
    }
    fpoly_swap(a, &sum);
    fpoly_clear(&sum);
}
