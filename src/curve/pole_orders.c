/* Through a space in compact form, one order at a place at a time. The generator with the most
 * multiples among those that have a term of that order gives the basis element of that order. It
 * clears the term from the others, and then loses one multiple: its first, by a factor x - x(P), or
 * at infinity its last. So n series do the work of one for each dimension. */
#include "curve/series.h"
#include "curve/space.h"
#include "curve/tower/basis.h"

typedef struct {
    space *L;
    const fibre *X;
    const ffield *E; /* the residue field */
    slong count, terms;
    fpoly *series; /* of the multiple of each generator that is next in turn */
    fpoly prime;   /* the series of x - x(P), or of 1/x */
} descent;

static void next_multiple(rpoly *r, const struct generator *g, const fibre *X)
{
    rpoly_scale_power(r, &g->numerator, &X->local.prime, X->infinite ? g->count - 1 : 0,
                      X->model->A);
}

static bool expand_prime(descent *d, omf_place *P, omf_context *ctx)
{
    const ring *A = d->X->model->A;
    fraction x = {0};
    slong value = 0;
    if (P->e == 1 && d->X->degree == 1) { /* it is the uniformizer */
        fpoly_monomial(&d->prime, 1, d->E);
        return true;
    }
    rpoly_monomial(&x.num, 0, A);
    rpoly_monomial(&x.den, 0, A);
    fpoly_monomial(&(d->X->infinite ? x.den : x.num).c->poly, 1, A->constants);
    if (place_laurent(&d->prime, &value, P, &x, d->terms, ctx)) {
        fpoly_shift(&d->prime, &d->prime, value, d->E);
        ff_zero(d->prime.c, d->E);
        fpoly_normalise(&d->prime, d->E);
    }
    fraction_clear(&x, A);
    return ctx_ok(ctx);
}

/* The rows of a tower have their first terms where series do, and the prime shifts them. */
static bool expand_on_tower(descent *d, omf_place *P, slong from, omf_context *ctx)
{
    pmatrix rows;
    d->E = d->X->local.k.field;
    fpoly_monomial(&d->prime, P->e, d->E);
    if (tower_basis_series(&rows, d->L->climbed, P, from, d->terms, ctx))
        for (slong i = 0; i < d->count; i++)
            fpoly_shift(d->series + i, &rows.rows[i].terms, rows.rows[i].low, d->E);
    pmatrix_clear(&rows);
    return ctx_ok(ctx);
}

/* The numerators have valuations from `from` on; on a tower, the functions. */
static bool descent_init(descent *d, space *L, omf_place *P, slong from, slong terms,
                         omf_context *ctx)
{
    *d = (descent){L, place_fibre(P), .terms = terms, .series = NEW(fpoly, L->count)};
    while (d->count < L->count && L->generators[d->count].count > 0)
        d->count++;
    if (L->climbed != NULL)
        return expand_on_tower(d, P, from, ctx);
    om_prime *prime = place_prime(P, ctx);
    if (prime == NULL)
        return false;
    d->E = om_prime_field(prime);
    rpoly *multiples = NEW(rpoly, d->count);
    for (slong i = 0; i < d->count; i++)
        next_multiple(multiples + i, L->generators + i, d->X);
    if (place_series(d->series, P, multiples, d->count, from, terms, ctx))
        expand_prime(d, P, ctx);
    rpoly_array_free(multiples, d->count, d->X->model->A);
    return ctx_ok(ctx);
}

static void descent_clear(descent *d)
{
    fpoly_array_free(d->series, d->L->count);
    fpoly_clear(&d->prime);
}

static bool has_term(const descent *d, slong i, slong index)
{
    return d->L->generators[i].count > 0 && index < d->series[i].length &&
           !ff_is_zero(FF_AT(d->series[i].c, index, d->E), d->E);
}

/* The numerators follow only at a rational place, where the factor lies in F_q. */
static void clear_term(descent *d, slong i, slong pivot, slong index, bool with_numerators)
{
    const model *K = d->X->model;
    const ffield *E = d->E;
    struct generator *g = d->L->generators + i, *p = d->L->generators + pivot;
    FF_TEMP(c, E);
    ff_div(c, FF_AT(d->series[i].c, index, E), FF_AT(d->series[pivot].c, index, E), E);
    E->op.neg(c, c, E);
    fpoly tail = {FF_AT(d->series[pivot].c, index, E), d->series[pivot].length - index, 0};
    fpoly_addmul_term(d->series + i, &tail, c, index, E);
    if (!with_numerators)
        return;
    rpoly_resize(&g->numerator, K->n, K->A);
    for (slong k = 0; k < p->numerator.length; k++)
        fpoly_addmul_term(&g->numerator.c[k].poly, &p->numerator.c[k].poly, c,
                          d->X->infinite ? p->count - g->count : 0, E);
    rpoly_normalise(&g->numerator, K->A);
}

typedef struct {
    descent *d;
    slong pivot, index;
    bool with_numerators;
} clearing;

static void clear_terms(void *data, slong from, slong end)
{
    const clearing *c = data;
    for (slong i = from; i < end; i++)
        if (i != c->pivot && has_term(c->d, i, c->index))
            clear_term(c->d, i, c->pivot, c->index, c->with_numerators);
}

/* False if no element has this order. r may be NULL. */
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
    double work = (double)(d->count * (d->terms - index)) * fmax(d->E->term_cost, 1);
    crew_for_ranges(ff_crew(d->E), d->count, work, clear_terms,
                    &(clearing){d, pivot, index, r != NULL});
    if (r != NULL)
        next_multiple(r, g + pivot, X);
    if (r != NULL && !X->infinite)
        rpoly_scale(&g[pivot].numerator, r, &X->prime, X->model->A);
    g[pivot].count--;
    fpoly_mullow(d->series + pivot, d->series + pivot, &d->prime, d->terms, d->E);
    return true;
}

bool pole_order_basis(rpoly *numerators, space *L, omf_place *P, slong m, omf_context *ctx)
{
    descent d;
    slong left = space_dimension(L), value = 0;
    if (L->climbed == NULL)
        place_value(&value, NULL, P, &L->denominator, OM_INFINITY, ctx);
    descent_init(&d, L, P, value - m, m + 1, ctx);
    for (slong index = 0; left > 0 && index <= m && ctx_poll(ctx, "pole orders", index, m); index++)
        left -= take_element(numerators + left - 1, &d, index);
    descent_clear(&d);
    return ctx_ok(ctx);
}

bool vanishing_orders(bool *occurs, space *L, omf_place *P, slong from, slong terms,
                      omf_context *ctx)
{
    descent d;
    descent_init(&d, L, P, from, terms, ctx);
    for (slong index = 0; index < terms && ctx_poll(ctx, "orders", index, terms); index++)
        occurs[index] = take_element(NULL, &d, index);
    descent_clear(&d);
    return ctx_ok(ctx);
}
