#include "curve/gaps.h"

#include "curve/exchange.h"
#include "curve/genus.h"
#include "curve/jets.h"
#include "curve/space.h"
#include "curve/tower/basis.h"
#include "poly/matrix.h"

/* k is a gap when the k-th term puts deg P new conditions on the differentials. */
static bool gaps_by_jets(integer_list *gaps, curve *C, omf_place *P, slong terms, omf_context *ctx)
{
    const ffield *F = place_model(P)->F;
    const differentials *W = find_differentials(C, 0, ctx);
    const ulong *rows = W != NULL ? find_jets(C, P, terms, W, ctx) : NULL;
    if (rows == NULL)
        return false;
    slong d = place_degree(P), width = W->count, *pivots = NEW(slong, width);
    fmatrix M;
    fmatrix_init(&M, width, terms * d, F);
    for (slong i = 0; i < width; i++)
        for (slong j = 0; j < M.columns; j++)
            ff_set(fmatrix_at(&M, i, j, F), FF_AT(rows, j * width + i, F), F);
    slong rank = fmatrix_rref(&M, pivots, F, ctx);
    for (slong i = 0; i + d <= rank; i++)
        if (pivots[i] % d == 0 && pivots[i + d - 1] == pivots[i] + d - 1)
            *APPEND(int64_t, gaps->items, gaps->count) = pivots[i] / d + 1;
    fmatrix_clear(&M);
    flint_free(pivots);
    return ctx_ok(ctx);
}

/* At a totally ramified infinity, the reduced basis has the least pole order in each class mod n.
 */
static void gaps_by_degrees(bool *occurs, curve *C, omf_context *ctx)
{
    slong n = C->model->n, *least = NEW(slong, n);
    tower_basis *B = C->tower != NULL ? tower_basis_new(&(divisor){.curve = C}, ctx) : NULL;
    for (slong i = 0; i < n && ctx_ok(ctx); i++) {
        const adjoint_basis *S = &C->basis;
        ratio degree =
            B != NULL ? B->degrees[i]
                      : ratio_neg(degree_of_index(prow_top(S->measured.rows + i), S->fractions, n));
        slong order = degree.num * n / degree.den;
        least[order % n] = order;
    }
    for (slong k = 1; k < 2 * C->genus; k++)
        occurs[k - 1] = k < least[k % n];
    tower_basis_free(B);
    flint_free(least);
}

/* A space of a canonical divisor, and the valuation at P for a differential that is a unit there.
 */
static bool canonical_space(space *L, slong *from, divisor *canonical, omf_place *P,
                            omf_context *ctx)
{
    tower *T = canonical->curve->tower;
    if (T != NULL && P->f == 1)
        return tower_space(L, canonical, ctx) && tower_differential_order(from, P, T, ctx);
    return riemann_roch(L, canonical, ctx) && differential_order(from, P, 0, ctx);
}

/* k is a gap at a point when a differential vanishes to the order k - 1 there. */
static void gaps_by_orders(bool *occurs, curve *C, omf_place *P, omf_context *ctx)
{
    slong from = 0;
    divisor *canonical = divisor_new(C, &(divisor_sum){.canonical = 1}, ctx);
    space L = {0};
    if (canonical != NULL && canonical_space(&L, &from, canonical, P, ctx))
        vanishing_orders(occurs, &L, P, from, 2 * C->genus - 1, ctx);
    space_clear(&L, C->model->A);
    divisor_free(canonical);
}

/* It stays with the curve. NULL on failure. */
static const bool *find_gaps(curve *C, omf_place *P, omf_context *ctx)
{
    bool *occurs = *annex_at(&C->gaps, P);
    if (occurs != NULL)
        return occurs;
    occurs = NEW(bool, 2 * C->genus - 1);
    if (place_fibre(P)->infinite && P->e == C->model->n)
        gaps_by_degrees(occurs, C, ctx);
    else
        gaps_by_orders(occurs, C, P, ctx);
    if (ctx_ok(ctx))
        return *annex_at(&C->gaps, P) = occurs;
    flint_free(occurs);
    return NULL;
}

/* Moves to the model on which they are found. */
static bool has_gaps(curve **C, omf_place **P, omf_context *ctx)
{
    curve *other = exchanged_if_far_cheaper(*C);
    if (other != NULL) {
        *C = other;
        *P = exchange_place(*P, other, ctx);
    }
    return *P != NULL && curve_genus_for_spaces(*C, ctx) && (*C)->genus > 0;
}

bool geometric_gaps(integer_list *gaps, curve *C, omf_place *P, omf_context *ctx)
{
    const bool *occurs = has_gaps(&C, &P, ctx) ? find_gaps(C, P, ctx) : NULL;
    for (slong k = 1; occurs != NULL && k < 2 * C->genus; k++)
        if (occurs[k - 1])
            *APPEND(int64_t, gaps->items, gaps->count) = k;
    return ctx_ok(ctx);
}

bool place_gaps(integer_list *gaps, curve *C, omf_place *P, omf_context *ctx)
{
    if (!has_gaps(&C, &P, ctx))
        return ctx_ok(ctx);
    if (place_degree(P) == C->constant_degree)
        return geometric_gaps(gaps, C, P, ctx);
    double width = (double)(C->genus * C->constant_degree);
    return ctx_within(ctx, LIMIT_SIZE, 4 * width * width, "the expansion of the differentials") &&
           gaps_by_jets(gaps, C, P, 2 * half_canonical_degree(C) / place_degree(P) + 1, ctx);
}

/* A generator is a member that is no smaller generator plus a member; none is past the last gap
 * plus the least member. */
void semigroup_generators(integer_list *generators, const integer_list *gaps)
{
    slong least = 1, last = gaps->count > 0 ? gaps->items[gaps->count - 1] : 0;
    while (least <= gaps->count && gaps->items[least - 1] == least)
        least++;
    bool *is_gap = NEW(bool, last + least + 1);
    for (slong i = 0; i < gaps->count; i++)
        is_gap[gaps->items[i]] = true;
    for (slong k = least; k <= last + least; k++) {
        bool needed = !is_gap[k];
        for (slong i = 0; needed && i < generators->count; i++)
            needed = is_gap[k - generators->items[i]];
        if (needed)
            *APPEND(int64_t, generators->items, generators->count) = k;
    }
    flint_free(is_gap);
}
