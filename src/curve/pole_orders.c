/* From L(m P) down to L(0), one pole order at a time. The generator of least degree that still has
 * the pole is the basis element of that order. It clears the pole from the others, and then loses
 * one multiple: its first, by a factor x - root, or at infinity its last. */
#include "curve/series.h"
#include "curve/space.h"

typedef struct {
    space *L;
    const fibre *X;
    slong count, terms;
    fpoly *series; /* of the multiple of each generator that is next in turn */
    fpoly prime;   /* the series of x - root, or of 1/x */
} descent;

static void next_multiple(rpoly *r, const struct generator *g, const fibre *X)
{
    rpoly_scale_power(r, &g->numerator, &X->local.prime, X->infinite ? g->count - 1 : 0,
                      X->model->A);
}

static bool expand_generators(descent *d, omf_place *P, slong m, omf_context *ctx)
{
    const fibre *X = d->X;
    const model *K = X->model;
    rpoly *multiples = NEW(rpoly, d->count);
    fraction prime = {0};
    slong value = 0;
    for (slong i = 0; i < d->count; i++)
        next_multiple(multiples + i, d->L->generators + i, X);
    place_first_generator(&prime, P);
    if (place_value(&value, NULL, P, &d->L->denominator, OM_INFINITY, ctx) &&
        place_series(d->series, P, multiples, d->count, value - m, d->terms, ctx) &&
        place_laurent(&d->prime, &value, P, &prime, d->terms, ctx))
        fpoly_shift(&d->prime, &d->prime, value, K->F);
    rpoly_array_free(multiples, d->count, K->A);
    fraction_clear(&prime, K->A);
    return ctx_ok(ctx);
}

static bool has_term(const descent *d, slong i, slong index)
{
    const ffield *F = d->X->model->F;
    return d->L->generators[i].count > 0 && index < d->series[i].length &&
           !ff_is_zero(FF_AT(d->series[i].c, index, F), F);
}

static void clear_term(descent *d, slong i, slong pivot, slong index)
{
    const model *K = d->X->model;
    struct generator *g = d->L->generators + i, *p = d->L->generators + pivot;
    FF_TEMP(c, K->F);
    ff_div(c, FF_AT(d->series[i].c, index, K->F), FF_AT(d->series[pivot].c, index, K->F), K->F);
    K->F->op.neg(c, c, K->F);
    fpoly_addmul_term(d->series + i, d->series + pivot, c, 0, K->F);
    rpoly_resize(&g->numerator, K->n, K->A);
    for (slong k = 0; k < p->numerator.length; k++)
        fpoly_addmul_term(&g->numerator.c[k].poly, &p->numerator.c[k].poly, c,
                          d->X->infinite ? p->count - g->count : 0, K->F);
    rpoly_normalise(&g->numerator, K->A);
}

/* False at a gap. */
static bool take_element(rpoly *r, descent *d, slong index)
{
    const fibre *X = d->X;
    struct generator *g = d->L->generators;
    slong pivot = -1;
    for (slong i = 0; i < d->count; i++)
        if (has_term(d, i, index) && (pivot < 0 || g[i].count > g[pivot].count))
            pivot = i;
    if (pivot < 0)
        return false;
    for (slong i = 0; i < d->count; i++)
        if (i != pivot && has_term(d, i, index))
            clear_term(d, i, pivot, index);
    next_multiple(r, g + pivot, X);
    if (!X->infinite)
        rpoly_scale(&g[pivot].numerator, r, &X->prime, X->model->A);
    g[pivot].count--;
    fpoly_mullow(d->series + pivot, d->series + pivot, &d->prime, d->terms, X->model->F);
    return true;
}

bool pole_order_basis(rpoly *numerators, space *L, omf_place *P, slong m, omf_context *ctx)
{
    descent d = {.L = L, .X = place_fibre(P), .terms = m + 1, .series = NEW(fpoly, L->count)};
    slong left = space_dimension(L);
    while (d.count < L->count && L->generators[d.count].count > 0)
        d.count++;
    expand_generators(&d, P, m, ctx);
    for (slong index = 0; left > 0 && index <= m && ctx_poll(ctx, "pole orders", index, m); index++)
        left -= take_element(numerators + left - 1, &d, index);
    fpoly_array_free(d.series, L->count);
    fpoly_clear(&d.prime);
    return ctx_ok(ctx);
}
