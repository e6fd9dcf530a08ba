/* A place of higher degree is expanded on the curve over its residue field, at the one rational
 * place above it where every function has the same value as at the place itself. */
#include "curve/series.h"

#include "basis/family.h"
#include "model/residue.h"
#include "model/zeros.h"

static void extend_polynomial(rpoly *r, const rpoly *g, const omf_place *P, const ring *over)
{
    const ffield *F = place_model(P)->F, *E = over->constants;
    r->length = 0;
    rpoly_resize(r, g->length, over);
    for (slong k = 0; k < g->length; k++) {
        fpoly_resize(&r->c[k].poly, g->c[k].poly.length, E);
        for (slong d = 0; d < g->c[k].poly.length; d++)
            residue_of_constant(FF_AT(r->c[k].poly.c, d, E), FF_AT(g->c[k].poly.c, d, F), P);
    }
}

static void extend_fraction(fraction *r, const fraction *g, const omf_place *P, const ring *over)
{
    extend_polynomial(&r->num, &g->num, P, over);
    extend_polynomial(&r->den, &g->den, P, over);
}

/* r = g - g(P), over the residue field. */
static bool less_its_value(fraction *r, const fraction *g, omf_place *P, const ring *over,
                           omf_context *ctx)
{
    FF_TEMP(residue, over->constants);
    slong value = 1;
    extend_fraction(r, g, P, over);
    if (ctx_ok(ctx) && place_value_of_fraction(&value, residue, P, g, 1, ctx) && value == 0) {
        relem c = {0};
        rpoly term = {0};
        fpoly_set_vec(&c.poly, residue, 1, over->constants);
        rpoly_scale(&term, &r->den, &c, over);
        rpoly_sub(&r->num, &r->num, &term, over);
        rpoly_clear(&term, over);
        fpoly_clear(&c.poly);
    }
    return ctx_ok(ctx);
}

/* The place is singled out by x, by its separator, and by the units of Okutsu's basis,
 * whose values span the residue field. */
static omf_place *place_above(model *extended, omf_place *P, omf_context *ctx)
{
    const fibre *X = place_fibre(P);
    const model *K = X->model;
    fraction *equations = NEW(fraction, P->f + 2), g = {0};
    om_family units = {0};
    place_list found = {0};
    slong count = 0;
    place_first_generator(&g, P);
    if (!X->infinite)
        fpoly_monomial(&g.num.c->poly, 1, K->F);
    less_its_value(equations + count++, &g, P, extended->A, ctx);
    if (ctx_ok(ctx) && P->e * P->f < K->n && place_separator(&g, P, ctx))
        extend_fraction(equations + count++, &g, P, extended->A);
    om_okutsu_basis(&units, place_prime(P, ctx), ctx);
    for (slong j = 1; j < units.count && ctx_ok(ctx); j++) {
        if (units.items[j].value.den == 1) {
            fibre_globalise(&g, &units.items[j].numerator, units.items[j].value.num, X->scale, X);
            less_its_value(equations + count++, &g, P, extended->A, ctx);
        }
    }
    if (ctx_ok(ctx) && common_zeros(&found, extended, equations, count, ctx) && found.count != 1)
        ctx_fail(ctx, OMF_FAILED, "internal error: a place is lost over its residue field");
    omf_place *above = ctx_ok(ctx) ? found.items[0] : NULL;
    for (slong i = 0; i < count; i++)
        fraction_clear(equations + i, extended->A);
    flint_free(equations);
    flint_free((void *)found.items);
    fraction_clear(&g, K->A);
    om_family_clear(&units, K->A);
    return above;
}

static bool extended_series(fpoly *series, omf_place *P, const fraction *t, const rpoly *g,
                            slong count, slong from, slong terms, omf_context *ctx)
{
    om_prime *prime = place_prime(P, ctx);
    if (prime == NULL)
        return false;
    ring over = ring_of_polynomials(om_prime_field(prime));
    rpoly *polynomials = NEW(rpoly, count), f = {0};
    fraction uniformizer = {0};
    extend_polynomial(&f, &place_model(P)->f, P, &over);
    extend_fraction(&uniformizer, t, P, &over);
    for (slong i = 0; i < count; i++)
        extend_polynomial(polynomials + i, g + i, P, &over);
    model *extended = model_new(over.constants, &f, NULL);
    omf_place *above = place_above(extended, P, ctx);
    if (above != NULL)
        rational_series(series, above, &uniformizer, polynomials, count, from, terms, ctx);
    model_free(extended);
    fraction_clear(&uniformizer, &over);
    rpoly_array_free(polynomials, count, &over);
    return ctx_ok(ctx);
}

bool place_series(fpoly *series, omf_place *P, const rpoly *g, slong count, slong from, slong terms,
                  omf_context *ctx)
{
    fraction t = {0};
    double words =
        (double)count * (double)terms * (double)(place_degree(P) * place_model(P)->F->words);
    if (ctx_within(ctx, LIMIT_PRECISION, (double)terms, "the number of terms") &&
        ctx_within(ctx, LIMIT_SIZE, words, "the expansion") && place_uniformizer(&t, P, ctx))
        (place_degree(P) == 1 ? rational_series : extended_series)(series, P, &t, g, count, from,
                                                                   terms, ctx);
    fraction_clear(&t, place_model(P)->A);
    return ctx_ok(ctx);
}

bool place_laurent(fpoly *series, slong *valuation, omf_place *P, const fraction *g, slong terms,
                   omf_context *ctx)
{
    slong above = 0, below = 0;
    fpoly denominator = {0};
    if (place_value(&above, NULL, P, &g->num, OM_INFINITY, ctx) &&
        place_value(&below, NULL, P, &g->den, OM_INFINITY, ctx) &&
        place_series(series, P, &g->num, 1, above, terms, ctx) &&
        place_series(&denominator, P, &g->den, 1, below, terms, ctx)) {
        const ffield *E = om_prime_field(place_prime(P, ctx));
        fpoly_inv_series(&denominator, &denominator, terms, E);
        fpoly_mullow(series, series, &denominator, terms, E);
    }
    *valuation = above - below;
    fpoly_clear(&denominator);
    return ctx_ok(ctx);
}
