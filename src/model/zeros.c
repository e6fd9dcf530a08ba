#include "model/zeros.h"

#include "poly/subresultant.h"

/* A step of Euclid's algorithm over a residue field costs about so many steps of a resultant, for
 * each unit of its degree. Below the least degrees neither matters. */
enum { RESIDUE_STEP_COST = 32, LEAST_PRIME_DEGREE = 8, LEAST_DEGREE_IN_Y = 4 };

static bool subresultant_repays(const ring_factors *primes, const model *K, const rpoly *g)
{
    if (K->F == NULL || g == NULL || rpoly_degree(g) < LEAST_DEGREE_IN_Y || g->length > K->f.length)
        return false;
    slong degrees = 0;
    FOR_EACH (const struct ring_factor, p, primes->items, primes->count)
        if (fpoly_degree(&p->prime.poly) >= LEAST_PRIME_DEGREE)
            degrees += fpoly_degree(&p->prime.poly);
    return RESIDUE_STEP_COST * degrees >
           K->n * greatest_length(g) + g->length * greatest_length(&K->f);
}

/* The first subresultant is linear in y, and vanishes wherever f and g do. */
static bool line_through_zeros(rpoly *line, const model *K, const rpoly *g, omf_context *ctx)
{
    rpoly_resize(line, 2, K->A);
    bivariate_first_subresultant(&line->c->poly, (bivariate){&K->f.c->poly, K->f.length},
                                 (bivariate){&g->c->poly, g->length}, K->F, ctx);
    rpoly_normalise(line, K->A);
    return ctx_ok(ctx);
}

/* Whether it has one root in the fibre. */
static bool is_transversal(const rpoly *line, const fibre *X)
{
    fpoly reduction = {0};
    if (line->length == 2)
        fibre_reduce(&reduction, line, X);
    bool transversal = reduction.length == 2;
    fpoly_clear(&reduction);
    return transversal;
}

bool places_above(place_list *list, model *K, const relem *a, const rpoly *g, omf_context *ctx)
{
    ring_factors primes = {0};
    rpoly line = {0};
    if (K->A->op->factor(&primes, a, 1, K->A, ctx) && subresultant_repays(&primes, K, g))
        line_through_zeros(&line, K, g, ctx);
    for (slong i = 0; i < primes.count && ctx_poll(ctx, "places", i, primes.count); i++) {
        fibre *X = model_fibre(K, &primes.items[i].prime);
        if (g != NULL)
            fibre_places_on(list, X, is_transversal(&line, X) ? &line : g, ctx);
        else
            fibre_places(list, X, ctx);
    }
    rpoly_clear(&line, K->A);
    ring_factors_clear(&primes, K->A);
    return ctx_ok(ctx);
}

bool polynomial_norm(relem *norm, const model *K, const rpoly *g, omf_context *ctx)
{
    const ring *A = K->A;
    return A->op->resultant(norm, NULL, K->f.c, K->f.length, g->c, g->length, A, ctx);
}

/* They lie above infinity, the leading coefficient, and the norm of g. */
bool places_on(place_list *list, model *K, const rpoly *g, omf_context *ctx)
{
    const ring *A = K->A;
    relem content = {0}, norm = {0};
    rpoly primitive = {0};
    rpoly_content(&content, g, A);
    rpoly_divexact(&primitive, g, &content, A);
    if (polynomial_norm(&norm, K, &primitive, ctx)) {
        A->op->mul(&norm, &norm, &content, A);
        A->op->mul(&norm, &norm, rpoly_lead(&K->f), A);
        if (places_above(list, K, &norm, g, ctx) && K->F != NULL)
            fibre_places(list, model_fibre(K, NULL), ctx);
    }
    rpoly_clear(&primitive, A);
    A->op->clear(&content);
    A->op->clear(&norm);
    return ctx_ok(ctx);
}

/* Places among which are all the zeros of g, or those that also lie on h unless it is NULL. */
static bool possible_zeros(place_list *list, model *K, const fraction *g, const rpoly *h,
                           omf_context *ctx)
{
    if (g->num.length > 1 || g->den.length > 1)
        return places_on(list, K, &g->num, ctx);
    if (K->F != NULL && g->num.c->poly.length < g->den.c->poly.length)
        fibre_places(list, model_fibre(K, NULL), ctx);
    return ctx_ok(ctx) && places_above(list, K, g->num.c, h, ctx);
}

double cost_of_zeros(const fraction *g, const ring *A)
{
    if (g->num.length == 0)
        return 1e300;
    return (g->num.length > 1 || g->den.length > 1 ? 1e12 : 0) + (double)rpoly_words(&g->num, A);
}

/* Of least positive degree in y, or NULL. It saves factoring whole fibres. */
static const rpoly *lowest_numerator(const fraction *g, slong count)
{
    const rpoly *lowest = NULL;
    for (slong i = 0; i < count; i++)
        if (g[i].num.length > 1 && (lowest == NULL || g[i].num.length < lowest->length))
            lowest = &g[i].num;
    return lowest;
}

bool common_zeros(place_list *list, model *K, const fraction *g, slong count, omf_context *ctx)
{
    place_list candidates = {0};
    const fraction *simplest = g;
    for (slong i = 1; i < count; i++)
        if (cost_of_zeros(g + i, K->A) < cost_of_zeros(simplest, K->A))
            simplest = g + i;
    possible_zeros(&candidates, K, simplest, lowest_numerator(g, count), ctx);
    for (slong j = 0; j < candidates.count && ctx_ok(ctx); j++) {
        slong value = 1;
        for (slong i = 0; i < count && value > 0 && ctx_ok(ctx); i++)
            place_value_of_fraction(&value, NULL, candidates.items[j], g + i, 1, ctx);
        if (value > 0)
            *APPEND(omf_place *, list->items, list->count) = candidates.items[j];
    }
    flint_free((void *)candidates.items);
    return ctx_ok(ctx);
}
