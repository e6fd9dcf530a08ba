/* A basis of L(D) from the exchanged model. Its functions have a low degree in x and any degree in
 * y, so they serve where little is left to reduce modulo the curve's own equation. */
#include "curve/exchange.h"
#include "curve/space.h"
#include "model/element.h"
#include "ring/bivariate.h"

/* A reduction may multiply the degree in x by the first, and take the second in steps for each
 * power of y. */
enum { SWELLING = 4, STEPS = 64 };

/* What one step of a pseudo-division by f adds to the degree in x, on average. */
static double growth_per_step(const model *K)
{
    double lead = (double)fpoly_degree(&rpoly_lead(&K->f)->poly), slope = 0;
    for (slong i = 0; i < K->n; i++)
        slope = fmax(slope, ((double)fpoly_degree(&K->f.c[i].poly) - lead) / (double)(K->n - i));
    return lead + slope;
}

static bool reduces_cheaply(slong length, const model *K)
{
    double n = (double)K->n, excess = (double)length - n;
    double cost = model_is_monic(K) ? nonzero_terms(&K->f, K->F) : n;
    return excess * cost <= STEPS * n &&
           excess * growth_per_step(K) <=
               SWELLING * (double)greatest_length(&K->f) * (1 + fmax(excess, 0) / n);
}

/* The two canonical divisors are those of one differential times the two derivatives. So g in L(K')
 * goes to g times the other model's derivative over this one's; the first is mostly g's
 * denominator.
 */
static void change_canonical(fraction *g, const rpoly *other, const rpoly *own, const ring *A)
{
    relem c = {0};
    rpoly multiple = {0};
    A->op->divrem(&c, NULL, rpoly_lead(other), rpoly_lead(&g->den), A);
    rpoly_scale(&multiple, &g->den, &c, A);
    if (rpoly_equal(&multiple, other, A)) {
        rpoly_scale(&g->num, &g->num, &c, A);
        rpoly_set(&g->den, own, A);
    } else {
        rpoly_mul(&g->num, &g->num, other, NULL, A);
        rpoly_mul(&g->den, &g->den, own, NULL, A);
    }
    rpoly_clear(&multiple, A);
    A->op->clear(&c);
}

static void change_all_canonical(element_basis *B, const model *K)
{
    rpoly other = {0}, own = {0};
    model_derivative(&other, B->model);
    model_derivative(&own, K);
    rpoly_transpose(&own, &own, K->A);
    FOR_EACH (struct basis_member, g, B->members, B->member_count)
        change_canonical(&g->element, &other, &own, K->A);
    rpoly_clear(&other, K->A);
    rpoly_clear(&own, K->A);
}

/* Of the longest numerator or denominator, in the base variable. */
static slong longest_multiple(const element_basis *B)
{
    slong length = 0;
    FOR_EACH (const struct basis_member, g, B->members, B->member_count)
        length = FLINT_MAX(length, FLINT_MAX(greatest_length(&g->element.num) + g->count - 1,
                                             greatest_length(&g->element.den)));
    return length;
}

/* The multiples of each generator in turn. */
static void list_multiples(element_basis *B)
{
    B->length = 0;
    for (slong i = 0; i < B->member_count; i++)
        for (slong power = 0; power < B->members[i].count; power++)
            *APPEND(struct basis_term, B->terms, B->length) = (struct basis_term){i, power};
}

/* Leaves the other basis empty. */
static bool carry_back(element_basis *B, element_basis *other, omf_context *ctx)
{
    model *K = B->model;
    *B = *other;
    *other = (element_basis){.model = B->model};
    B->model = K;
    B->powers_of_y = true;
    if (B->terms == NULL)
        list_multiples(B);
    for (slong i = 0; i < B->member_count && ctx_poll(ctx, "basis", i, B->member_count); i++) {
        fraction *g = &B->members[i].element;
        fraction_transpose(g, K->A);
        if (element_reduce(g, K, ctx))
            fraction_make_monic(g, K->A);
    }
    return ctx_ok(ctx);
}

static slong dimension_of(const element_basis *B)
{
    slong dimension = 0;
    FOR_EACH (const struct basis_member, g, B->members, B->member_count)
        dimension += g->count;
    return dimension;
}

/* A compact basis has at most n generators, which here are single functions. */
static bool serves(const element_basis *other, bool compact, const model *K)
{
    return (!compact || dimension_of(other) <= K->n) && reduces_cheaply(longest_multiple(other), K);
}

bool basis_by_exchange(element_basis *B, divisor *D, bool compact, omf_context *ctx)
{
    curve *C = exchanged_if_far_cheaper(D->curve);
    /* Past this degree, functions are long in y whatever the divisor. */
    if (C == NULL || D->degree < 0 || D->degree / C->model->n > (STEPS + 1) * B->model->n)
        return false;
    const divisor *given = D->canonical == 1 ? D : divisor_expanded(D, ctx);
    divisor *E = given != NULL ? exchange_divisor(given, C, ctx) : NULL;
    element_basis *other = basis_new(C->model);
    bool found = E != NULL && riemann_roch_basis(other, E, compact, ctx);
    if (found && E->canonical == 1)
        change_all_canonical(other, B->model);
    found = found && serves(other, compact, B->model) && carry_back(B, other, ctx);
    basis_free(other);
    divisor_free(E);
    return found;
}
