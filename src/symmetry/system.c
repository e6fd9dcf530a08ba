#include "symmetry/system.h"

#include "curve/space.h"

static bool system_init(ample_system *S, divisor_sum *sum, omf_context *ctx)
{
    curve *C = S->E->curve;
    const ring *A = C->model->A;
    divisor *D = divisor_new(C, sum, ctx);
    space L = {0};
    if (D != NULL && riemann_roch(&L, D, ctx)) {
        S->count = space_dimension(&L);
        S->dimension = S->count / C->constant_degree;
        S->degree = D->degree / C->constant_degree;
        rpoly *numerators = space_numerators(&L, C->model);
        S->polynomials = NEW(rpoly, S->count + 2);
        memcpy(S->polynomials, numerators, (size_t)S->count * sizeof(rpoly));
        flint_free(numerators);
        rpoly_swap(S->polynomials + S->count, &L.denominator);
        rpoly *v = S->polynomials + S->count + 1;
        rpoly_monomial(v, C->model->inseparable, A);
        fpoly_monomial(&rpoly_lead(v)->poly, !C->model->inseparable, A->constants);
        /* The ideal has generators of degree up to 4 for a plane quartic, else 3 by Petri's theorem
         * or by Saint-Donat's, and 2 from the degree 2g + 2 on. */
        bool is_quartic = S->dimension == 3 && S->degree == 4;
        S->decisive = S->degree * (is_quartic ? 4 : S->degree >= 2 * C->genus + 2 ? 2 : 3);
    }
    space_clear(&L, A);
    divisor_free(D);
    return ctx_ok(ctx);
}

bool system_init_canonical(ample_system *S, embedding *E, bool hyperelliptic, omf_context *ctx)
{
    *S = (ample_system){E, .power = E->curve->genus == 2 ? 3 : 1 + hyperelliptic};
    return system_init(S, &(divisor_sum){.canonical = S->power}, ctx);
}

bool system_init_pointed(ample_system *S, embedding *E, omf_place *P, omf_context *ctx)
{
    divisor_sum sum = {0};
    *S = (ample_system){E, .shift = -(2 * E->curve->genus + 1)};
    sum_add_place(&sum, 1, -S->shift, P, ctx);
    return system_init(S, &sum, ctx);
}

void system_clear(ample_system *S)
{
    if (S->polynomials != NULL)
        rpoly_array_free(S->polynomials, S->count + 2, S->E->model->A);
    flint_free(S->poles.entries);
    *S = (ample_system){0};
}

static bool expand_sections(expansion *r, slong terms, void *data, omf_context *ctx)
{
    const site *s = data;
    const ample_system *S = s->S;
    const ffield *E = s->p.X->field;
    expansion *series = NEW(expansion, S->count + 3), *slope = series + S->count + 1,
              *unit = slope + 1;
    if (point_expand(series, &s->p, S->polynomials, S->count + 2, terms, ctx)) {
        expansion_derivative(slope, slope, E);
        expansion_set_constant(unit, NULL, E);
        for (slong i = 0; i < S->power; i++)
            expansion_mul(unit, unit, slope, E);
        expansion_div(unit, unit, series + S->count, E);
        unit->valuation -= S->shift;
        unit->end -= S->shift;
        for (slong i = 0; i < S->count; i++)
            expansion_mul(r + i, series + i, unit, E);
    }
    expansion_array_free(series, S->count + 3);
    return ctx_ok(ctx);
}

bool site_expand(site *s, slong terms, omf_context *ctx)
{
    const ffield *E = s->p.X->field;
    slong count = s->S->count;
    if (s->terms.columns >= terms)
        return ctx_ok(ctx);
    expansion *series = NEW(expansion, count);
    if (expand_to(series, &(series_source){expand_sections, s, count, s->p.X}, terms, ctx)) {
        fmatrix_clear(&s->terms);
        fmatrix_init(&s->terms, count, terms, E);
        for (slong i = 0; i < count; i++)
            expansion_window(fmatrix_at(&s->terms, i, 0, E), series + i, 0, terms, E);
    }
    expansion_array_free(series, count);
    return ctx_ok(ctx);
}

bool site_form(form *V, site *s, slong last, slong reach, omf_context *ctx)
{
    const ample_system *S = s->S;
    const ffield *E = s->p.X->field;
    *V = (form){0};
    if (!site_expand(s, last + reach + 1, ctx))
        return false;
    slong *orders = NEW(slong, S->count);
    fmatrix M;
    fmatrix_init(&M, S->count, last + reach + 1, E);
    for (slong i = 0; i < S->count; i++)
        memcpy(fmatrix_at(&M, i, 0, E), fmatrix_at(&s->terms, i, 0, E),
               (size_t)(M.columns * E->words) * sizeof(ulong));
    if (fmatrix_rref(&M, orders, E, ctx) == S->dimension && orders[S->dimension - 1] <= last)
        form_init(V, &M, orders, S->dimension, S->power, S->shift, reach, E);
    fmatrix_clear(&M);
    flint_free(orders);
    return V->rows > 0;
}
