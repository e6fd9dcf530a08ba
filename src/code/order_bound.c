/* For a rational place Q, let H(E) be the set of the i with L(E + iQ) larger than L(E + (i - 1)Q).
 * A function of C_L(D, G) can be chosen with its i in H(G) but not in H(G - D). Its products with
 * functions that have the pole orders a in H(0) at Q and no other poles have independent values, as
 * far as the a + i are not in H(G - D) either; and there are at most as many of those as its
 * weight. The dual code is that of K + D - G, and i is in H(K - E) exactly when 1 - i is not in
 * H(E). */
#include "code/distance.h"
#include "code/residues.h"
#include "curve/exchange.h"
#include "curve/genus.h"

enum { MOST_PLACES = 8 }; /* at which the bound is tried */

/* H(E) has nothing below -deg E, and everything from 2g - deg E on. */
typedef struct {
    slong first, count;
    bool *members; /* from the last of those 2g down */
} order_set;

static bool has_order(const order_set *H, slong i)
{
    slong index = H->first + H->count - 1 - i;
    return index < 0 || (index < H->count && H->members[index]);
}

static bool find_orders_on_model(order_set *H, const divisor *E, omf_place *Q, omf_context *ctx)
{
    divisor_sum sum = {0};
    space L = {0};
    slong below = 0;
    *H = (order_set){-E->degree, 2 * E->curve->genus, NEW(bool, 2 * E->curve->genus)};
    if (H->count == 0)
        return ctx_ok(ctx);
    if (sum_add_divisor(&sum, 1, E, ctx))
        sum_add_place(&sum, 1, H->first + H->count - 1, Q, ctx);
    divisor *top = divisor_new(E->curve, &sum, ctx);
    const divisor *support = top != NULL ? divisor_expanded(top, ctx) : NULL;
    if (support != NULL && riemann_roch_for_values(&L, top, ctx) &&
        (L.climbed != NULL || place_value(&below, NULL, Q, &L.denominator, OM_INFINITY, ctx)))
        vanishing_orders(H->members, &L, Q, below - divisor_multiplicity(support, Q), H->count,
                         ctx);
    space_clear(&L, E->curve->model->A);
    divisor_free(top);
    return ctx_ok(ctx);
}

static bool find_orders(order_set *H, const divisor *E, omf_place *Q, omf_context *ctx)
{
    curve *other = exchanged_if_far_cheaper(E->curve);
    if (other == NULL)
        return find_orders_on_model(H, E, Q, ctx);
    divisor *moved = exchange_divisor(E, other, ctx);
    omf_place *image = exchange_place(Q, other, ctx);
    if (moved != NULL && image != NULL && curve_genus(other, ctx))
        find_orders_on_model(H, moved, image, ctx);
    divisor_free(moved);
    return ctx_ok(ctx);
}

/* From H(E) to H(K - E). */
static void reflect(order_set *H)
{
    H->first = 2 - H->first - H->count;
    for (slong i = 0, k = H->count - 1; i < k; i++, k--) {
        bool low = H->members[i];
        H->members[i] = !H->members[k];
        H->members[k] = !low;
    }
}

/* If Q is one of the points it is left out of D, and counts by itself for the functions that do not
 * vanish there. */
static slong least_weight(const order_set *poles, const order_set *code, const order_set *kernel,
                          bool is_point)
{
    slong least = WORD_MAX, end = kernel->first + kernel->count;
    for (slong i = 0; i >= code->first && kernel->first - i < least; i--) {
        slong weight = is_point && i == 0;
        if (!has_order(code, i) || (has_order(kernel, i) && weight == 0))
            continue;
        for (slong a = 0; a + i < end; a++)
            weight += has_order(poles, a) && !has_order(kernel, a + i);
        least = FLINT_MIN(least, weight);
    }
    return least;
}

/* The kernel is any divisor of the class of G - D. */
static bool bound_at(slong *bound, const ag_code *C, const divisor *kernel, omf_place *Q,
                     omf_context *ctx)
{
    order_set H[3] = {0};
    bool is_point = divisor_multiplicity(C->D, Q) != 0, dual = code_is_dual(C);
    if (find_orders(H, &(divisor){.curve = C->curve}, Q, ctx) &&
        find_orders(H + 1, dual ? kernel : C->G, Q, ctx) &&
        find_orders(H + 2, dual ? C->G : kernel, Q, ctx)) {
        for (int i = 1; dual && i < 3; i++)
            reflect(H + i);
        H[2].first -= is_point;
        *bound = FLINT_MAX(*bound, least_weight(H, H + 1, H + 2, is_point));
    }
    for (int i = 0; i < 3; i++)
        flint_free(H[i].members);
    return ctx_ok(ctx);
}

/* The rational places of G with the greatest multiplicities, or else the first point. */
static void choose_places(place_list *places, const divisor *G, const ag_code *C)
{
    for (slong i = 0; i < G->count; i++) {
        slong greater = 0;
        for (slong k = 0; k < G->count && greater < MOST_PLACES; k++)
            greater += place_degree(G->places[k]) == 1 &&
                       FLINT_ABS(G->multiplicities[k]) + (k < i) > FLINT_ABS(G->multiplicities[i]);
        if (place_degree(G->places[i]) == 1 && greater < MOST_PLACES)
            *APPEND(omf_place *, places->items, places->count) = G->places[i];
    }
    if (places->count == 0)
        *APPEND(omf_place *, places->items, places->count) = C->D->places[0];
}

bool order_bound(slong *bound, const ag_code *C, omf_context *ctx)
{
    *bound = C->dimension > 0;
    if (C->dimension == 0 || C->dimension == C->points.count)
        return ctx_ok(ctx);
    const divisor *G = divisor_expanded(C->G, ctx);
    divisor *D = G != NULL ? small_equivalent(NULL, C->D, ctx) : NULL;
    divisor *kernel = D != NULL ? divisor_combine(1, G, -1, D, ctx) : NULL;
    place_list places = {0};
    if (kernel != NULL)
        choose_places(&places, G, C);
    for (slong i = 0; i < places.count && ctx_ok(ctx); i++)
        bound_at(bound, C, kernel, places.items[i], ctx);
    flint_free((void *)places.items);
    divisor_free(kernel);
    divisor_free(D);
    return ctx_ok(ctx);
}
