/* The compact form of a space: its order, its normalisation, and the basis it stands for. */
#include "curve/space.h"
#include "curve/tower/basis.h"

void space_clear(space *L, const ring *A)
{
    for (slong i = 0; i < L->count; i++)
        rpoly_clear(&L->generators[i].numerator, A);
    flint_free(L->generators);
    tower_basis_free(L->climbed);
    rpoly_clear(&L->denominator, A);
    *L = (space){0};
}

slong space_dimension(const space *L)
{
    slong dimension = 0;
    for (slong i = 0; i < L->count; i++)
        dimension += L->generators[i].count;
    return dimension;
}

rpoly *space_numerators(const space *L, const model *K)
{
    rpoly *numerators = NEW(rpoly, space_dimension(L)), *next = numerators;
    relem x = {0};
    fpoly_monomial(&x.poly, 1, K->F);
    FOR_EACH (const struct generator, g, L->generators, L->count)
        for (slong j = 0; j < g->count; j++)
            rpoly_scale_power(next++, &g->numerator, &x, j, K->A);
    fpoly_clear(&x.poly);
    return numerators;
}

struct basis_term *space_terms(const space *L)
{
    slong dimension = space_dimension(L), *used = NEW(slong, L->count);
    struct basis_term *terms = NEW(struct basis_term, dimension);
    for (slong t = 0; t < dimension; t++) {
        slong best = -1;
        for (slong i = 0; i < L->count; i++)
            if (used[i] < L->generators[i].count &&
                (best < 0 || ratio_compare(ratio_plus(L->generators[i].degree, used[i]),
                                           ratio_plus(L->generators[best].degree, used[best])) < 0))
                best = i;
        terms[t] = (struct basis_term){best, used[best]++};
    }
    flint_free(used);
    return terms;
}

/* Stable, by insertion: there are n of them. */
static void sort_generators(space *L)
{
    for (slong i = 1; i < L->count; i++) {
        struct generator g = L->generators[i];
        slong j = i;
        for (; j > 0 && ratio_compare(L->generators[j - 1].degree, g.degree) > 0; j--)
            L->generators[j] = L->generators[j - 1];
        L->generators[j] = g;
    }
}

static bool is_monomial(const rpoly *g, const ffield *F)
{
    for (slong k = 0; k + 1 < g->length; k++)
        if (g->c[k].poly.length > 0)
            return false;
    return fpoly_valuation(&rpoly_lead(g)->poly, F) == fpoly_degree(&rpoly_lead(g)->poly);
}

/* A generator that is a monomial takes its multiples out of those of no lower degree, so that the
 * basis of a plane curve without singularities comes out as monomials. */
static void remove_monomials(space *L, const model *K)
{
    FOR_EACH (struct generator, g, L->generators, L->count) {
        if (!is_monomial(&g->numerator, K->F))
            continue;
        slong k = rpoly_degree(&g->numerator), first = fpoly_degree(&g->numerator.c[k].poly);
        for (struct generator *later = g + 1; later < L->generators + L->count; later++) {
            if (later->numerator.length <= k || later->numerator.c[k].poly.length <= first)
                continue;
            fpoly *c = &later->numerator.c[k].poly;
            slong last = first + ratio_floor(ratio_add(later->degree, ratio_neg(g->degree)));
            for (slong d = first; d <= last && d < c->length; d++)
                ff_zero(FF_AT(c->c, d, K->F), K->F);
            fpoly_normalise(c, K->F);
            rpoly_normalise(&later->numerator, K->A);
        }
    }
}

static void make_monic(rpoly *g, const ring *A)
{
    relem unit = {0};
    A->op->normaliser(&unit, rpoly_lead(g), A);
    if (!A->op->is_one(&unit, A))
        rpoly_scale(g, g, &unit, A);
    A->op->clear(&unit);
}

void space_tidy(space *L, const model *K)
{
    sort_generators(L);
    remove_monomials(L, K);
    make_monic(&L->denominator, K->A);
    FOR_EACH (struct generator, g, L->generators, L->count)
        make_monic(&g->numerator, K->A);
}
