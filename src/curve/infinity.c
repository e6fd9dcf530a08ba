/* The reduced basis at infinity, as its pairings with the powers of y. */
#include "curve/adjoints.h"
#include "curve/pairing.h"
#include "model/bases.h"
#include "om/polygon.h"

/* The quotients for the maximal order, and MaxMin for another ideal. */
static bool reduced_family(om_family *B, fibre *X, const slong *multiplicities, omf_context *ctx)
{
    if (multiplicities == NULL)
        return fibre_family(B, X, OMF_METHOD_QUOTIENTS, ctx);
    om_primes primes;
    slong index;
    fibre_primes(&primes, &index, X, ctx);
    slong *exponents = NEW(slong, primes.count);
    for (slong i = 0; i < primes.count; i++)
        exponents[i] = -multiplicities[i];
    if (ctx_ok(ctx))
        om_maxmin_basis(B, primes, exponents, ctx);
    flint_free(exponents);
    flint_free((void *)primes.items);
    return ctx_ok(ctx);
}

/* The dual of theta^k is the quotient of the local polynomial by theta^(k+1). By Theorem 3.3 its
 * value is at least the ordinate of the polygon of the coefficients at k + 1. */
static ratio *values_of_duals(const om_local *L)
{
    slong n = rpoly_degree(&L->f), *ordinates = NEW(slong, n + 1), count = 0;
    ratio *values = NEW(ratio, n);
    for (slong s = 0; s <= n; s++)
        ordinates[s] = L->f.c[s].poly.length > 0 ? fpoly_valuation(&L->f.c[s].poly, L->A->constants)
                                                 : OM_INFINITY;
    ordinates[0] = ordinates[0] == OM_INFINITY ? 0 : ordinates[0];
    om_side *sides = om_lower_hull(&count, ordinates, n);
    FOR_EACH (const om_side, side, sides, count)
        for (slong s = side->start + 1; s <= side->end; s++)
            values[s - 1] =
                (ratio){side->e * ordinates[side->start] - side->h * (s - side->start), side->e};
    flint_free(sides);
    flint_free(ordinates);
    return values;
}

/* With u = 1/x, <y^k, N> = u^(twist - k scale) <theta^k, N>. The multiplicities are not negative,
 * so N may be changed by anything whose value for the maximal order is above its own. That cuts
 * each pairing short. */
static void set_pairings(adjoint_basis *S, rpoly *column, slong offset, ratio value,
                         const ratio *duals, const fibre *X)
{
    slong n = X->model->n;
    for (slong i = 0, k = n - 1; i < column->length; i++, k--) {
        fpoly *entry = &column->c[i].poly;
        if (entry->length == 0)
            continue;
        slong length = ratio_floor(ratio_add(value, ratio_neg(duals[k]))) + 1;
        fpoly_truncate(entry, entry, FLINT_MAX(length, 0), X->model->F);
        prow_set_entry(S->pairing.rows + k, entry, offset + (X->scale * k - X->twist) * n, -n,
                       X->model->F);
    }
}

static bool pair_family(adjoint_basis *S, const om_family *B, const fibre *X, omf_context *ctx)
{
    const om_local *L = &X->local;
    slong n = B->count, *offsets = NEW(slong, n);
    ratio *shifts = NEW(ratio, n), *duals = values_of_duals(L);
    pairing G = {.n = n, .A = L->A};
    rpoly column = {0};
    modulus m = {0};
    for (slong j = 0; j < n; j++)
        shifts[j] = B->items[j].value;
    offsets_for_shifts(offsets, S->fractions, shifts, n);
    if (om_modulus(&G.m, om_family_top(B) + 1, n, L, ctx))
        om_monic(&G.monic, L, &G.m);
    for (slong j = 0; j < n && om_modulus(&m, ratio_floor(shifts[j]) + 1, n, L, ctx); j++) {
        pair_with_powers(&column, &B->items[j].numerator, &G, &m);
        set_pairings(S, &column, offsets[j], shifts[j], duals, X);
    }
    pairing_clear(&G);
    rpoly_clear(&column, L->A);
    L->A->op->clear(&m.value);
    flint_free(offsets);
    flint_free(shifts);
    flint_free(duals);
    return ctx_ok(ctx);
}

/* For a reduced basis whose member j is dual to theta^powers[j], and has the value shifts[j]. */
static void pair_diagonally(adjoint_basis *S, const slong *powers, const ratio *shifts,
                            const fibre *X)
{
    slong n = X->model->n, *offsets = NEW(slong, n);
    offsets_for_shifts(offsets, S->fractions, shifts, n);
    for (slong j = 0; j < n; j++) {
        prow *row = S->pairing.rows + powers[j];
        fpoly_monomial(&row->terms, 0, X->model->F);
        row->low = offsets[j] + (X->scale * powers[j] - X->twist) * n;
    }
    flint_free(offsets);
}

/* The first polygon of a monic equation, if that alone decomposes the fibre; else NULL. */
static const om_node *sole_polygon(fibre *X, omf_context *ctx)
{
    om_primes primes = {0};
    slong index;
    bool found = model_is_monic(X->model) && fibre_primes(&primes, &index, X, ctx);
    flint_free((void *)primes.items);
    if (!found || X->point_count > 1 || X->points[0]->tree->node_count != 1)
        return NULL;
    const om_node *node = X->points[0]->tree->nodes[0];
    return node->phi.length == 2 && node->phi.c->poly.length == 0 ? node : NULL;
}

/* The duals of the powers of theta are reduced where the local polynomial stays squarefree, with
 * w = 0; and where one polygon decomposes it, since they are its quotients. False otherwise. */
static bool pair_duals(adjoint_basis *S, fibre *X, omf_context *ctx)
{
    bool squarefree = fibre_is_squarefree(X);
    const om_node *node = squarefree ? NULL : sole_polygon(X, ctx);
    if (!squarefree && node == NULL)
        return false;
    slong n = X->model->n, j = 0, *powers = NEW(slong, n);
    ratio *shifts = NEW(ratio, n), *duals = squarefree ? NULL : values_of_duals(&X->local);
    for (; squarefree && j < n; j++) {
        powers[j] = j;
        shifts[j] = (ratio){0, 1};
    }
    for (slong i = 0; !squarefree && i < node->side_count; i++) {
        for (slong k = node->sides[i].end - 1; k >= node->sides[i].start; k--, j++) {
            powers[j] = k;
            shifts[j] = ratio_of(duals[k].num, duals[k].den);
        }
    }
    pair_diagonally(S, powers, shifts, X);
    flint_free(powers);
    flint_free(shifts);
    flint_free(duals);
    return true;
}

bool pair_at_infinity(adjoint_basis *S, model *K, const slong *multiplicities, omf_context *ctx)
{
    fibre *X = model_fibre(K, NULL);
    om_family B = {0};
    pmatrix_init(&S->pairing, K->n, K->n);
    S->fractions = NEW(ratio, K->n);
    if ((multiplicities != NULL || !pair_duals(S, X, ctx)) && ctx_ok(ctx) &&
        reduced_family(&B, X, multiplicities, ctx))
        pair_family(S, &B, X, ctx);
    om_family_clear(&B, K->A);
    return ctx_ok(ctx);
}
