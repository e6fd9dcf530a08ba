/* Buchberger's algorithm, a degree at a time. Among the elements whose leads divide a monomial, two
 * are linked if their own S-polynomial has a lower degree, or if their leads are coprime. Only one
 * multiple from each linked class needs reducing: these are the minimal syzygies of the leads. */
#include "elimination/groebner.h"

#include "elimination/macaulay.h"

void mvideal_clear(mvideal *I)
{
    mvpoly_array_free(I->items, I->count);
    monomials_clear(&I->leads);
    *I = (mvideal){0};
}

/* The degree of the lcm of two leads, which is set; 0 if they are coprime. */
static slong pair_degree(int32_t *lcm, const monomial_table *leads, slong i, slong j)
{
    if ((leads->supports[i] & leads->supports[j]) == 0)
        return 0;
    const int32_t *a = monomials_at(leads, i), *b = monomials_at(leads, j);
    slong degree = 0;
    bool coprime = true;
    for (slong v = 0; v < leads->variables; v++) {
        degree += lcm[v] = FLINT_MAX(a[v], b[v]);
        coprime &= a[v] == 0 || b[v] == 0;
    }
    return coprime ? 0 : degree;
}

/* The least degree above `done` of a pair or a generator, or WORD_MAX. The lcms of the pairs of
 * that degree go into the table. The first `known` elements are a basis by themselves. */
static slong next_degree(monomial_table *lcms, slong done, const mvideal *basis, slong known,
                         const mvideal *given, const mvring *R, omf_context *ctx)
{
    slong least = WORD_MAX;
    int32_t *lcm = NEW(int32_t, R->variables);
    FOR_EACH (const mvpoly, g, given->items, given->count)
        if (g->length > 0 && mvpoly_term_degree(g, 0, R) > done)
            least = FLINT_MIN(least, mvpoly_term_degree(g, 0, R));
    for (slong j = known;
         j < basis->count && ctx_poll(ctx, "Groebner basis: pairs", j, basis->count); j++) {
        for (slong i = 0; i < j; i++) {
            slong degree = pair_degree(lcm, &basis->leads, i, j);
            if (degree <= done || degree > least)
                continue;
            if (degree < least)
                monomials_clear(lcms);
            least = degree;
            monomials_add(lcms, lcm);
        }
    }
    flint_free(lcm);
    return least;
}

/* The class of the first divisor is left out, as that one is the reducer. */
static void add_classes(macaulay_matrix *M, const monomial_table *lcms, slong k,
                        const mvideal *basis, slong known)
{
    slong count = 0, degree = monomials_degree(lcms, k), *divisors = NULL;
    int32_t *lcm = NEW(int32_t, lcms->variables);
    for (slong i = 0; i < basis->count; i++)
        if (monomials_divides(&basis->leads, i, lcms, k))
            *APPEND(slong, divisors, count) = i;
    for (slong next = 0, reached = 1; next < count; next++) {
        if (next == reached) {
            slong column = monomials_add(&M->columns, monomials_at(lcms, k));
            *APPEND(macaulay_row, M->rows, M->row_count) =
                (macaulay_row){basis->items + divisors[reached++], column};
        }
        for (slong j = reached; j < count; j++) {
            slong linked = divisors[j];
            if (FLINT_MAX(divisors[next], linked) < known ||
                pair_degree(lcm, &basis->leads, divisors[next], linked) < degree) {
                divisors[j] = divisors[reached];
                divisors[reached++] = linked;
            }
        }
    }
    flint_free(divisors);
    flint_free(lcm);
}

/* Extends a basis to one of its sum with the given ideal. */
static bool extend_basis(mvideal *basis, const mvideal *given, const monomial_order *order,
                         omf_context *ctx)
{
    const mvring *R = &order->ring;
    macaulay_matrix M = {.columns.variables = R->variables};
    monomial_table lcms = {.variables = R->variables};
    slong degree = -1, known = basis->count;
    while ((degree = next_degree(&lcms, degree, basis, known, given, R, ctx)) < WORD_MAX &&
           ctx_within(ctx, LIMIT_DEGREE, (double)degree, "the degree of the Groebner basis")) {
        for (slong k = 0; k < lcms.count && ctx_poll(ctx, "Groebner basis: pairs", k, lcms.count);
             k++)
            add_classes(&M, &lcms, k, basis, known);
        FOR_EACH (const mvpoly, g, given->items, given->count)
            if (g->length > 0 && mvpoly_term_degree(g, 0, R) == degree)
                *APPEND(macaulay_row, M.rows, M.row_count) =
                    (macaulay_row){g, monomials_add(&M.columns, g->exponents)};
        macaulay_reduce(basis, &M, order, ctx);
        monomials_clear(&lcms);
    }
    monomials_clear(&lcms);
    return ctx_ok(ctx);
}

bool groebner_basis(mvideal *r, const mvideal *I, const monomial_order *order, omf_context *ctx)
{
    mvideal basis = {.leads.variables = order->ring.variables};
    extend_basis(&basis, I, order, ctx);
    mvideal_clear(r);
    *r = basis;
    return ctx_ok(ctx);
}

cone_size groebner_section(const mvideal *basis, const mvideal *forms, const monomial_order *order,
                           omf_context *ctx)
{
    mvideal sum = {.leads.variables = order->ring.variables};
    cone_size size = {0};
    for (slong i = 0; i < basis->count; i++) {
        *APPEND(mvpoly, sum.items, sum.count) = basis->items[i];
        monomials_add(&sum.leads, monomials_at(&basis->leads, i));
    }
    if (extend_basis(&sum, forms, order, ctx))
        size = monomial_cone(&sum.leads, ctx);
    for (slong i = 0; i < basis->count; i++)
        sum.items[i] = (mvpoly){0};
    mvideal_clear(&sum);
    return size;
}
