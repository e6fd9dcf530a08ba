/* The relations give a group H that maps to the class group. Once its order lies between the
 * bounds, which are within a factor of 2, the map is bijective if it is either injective or
 * surjective. The cheaper of the two is proved. */
#include "jacobian/index_calculus.h"

#include "curve/census.h"
#include "jacobian/class.h"

enum {
    ROUNDS = 4,  /* of relations, before the factor base is enlarged */
    ATTEMPTS = 2 /* at the logarithm of a place that may lie outside the image */
};

/* If the image is not everything, a character of the class group is 1 on it and is not trivial. By
 * Weil, its sum over the points of F_(Q^m) is at most (2g - 2) Q^(m/2). So it is enough that the
 * points in the image outnumber the others by more than that. */
static double points_to_cover(double points, slong m, const class_bounds *B)
{
    double weil = (double)(2 * B->curve->genus - 2) * constants_to_the(B, (double)m / 2);
    return (points + weil * (1 + 1e-9)) / 2;
}

static double points_of(slong m, const class_bounds *B)
{
    double points = 0;
    for (slong d = 1; d <= m; d++)
        points += m % d == 0 ? (double)d * places_of_degree(B, d) : 0;
    return points;
}

/* The points over F_(Q^m) that the base and the factor base account for. */
static double points_in_base(slong m, const factor_base *S)
{
    slong k = S->R->curve->constant_degree, points = 0;
    for (slong i = -1; i < S->places.count; i++) {
        slong degree = place_degree(i < 0 ? S->R->base : S->places.items[i]) / k;
        points += m % degree == 0 ? degree : 0;
    }
    return (double)points;
}

/* The first m from this one on that should have enough points. */
static slong covering_degree(slong m, const class_bounds *B)
{
    while (points_of(m, B) * (m <= B->terms ? 1 : 0.95) <= points_to_cover(points_of(m, B), m, B))
        m++;
    return m;
}

static double covering_cost(slong m, const factor_base *S, const class_bounds *B)
{
    double missing = points_to_cover(points_of(m, B), m, B) - points_in_base(m, S);
    return fmax(missing, 0) / (double)m * (S->plan.relation_cost + 2 * class_addition_cost(S->R));
}

static bool is_in_image(omf_place *P, const relation_group *G, omf_context *ctx)
{
    const factor_base *S = &G->base;
    if (P == S->R->base || place_compare(P, S->places.items[S->places.count - 1]) <= 0)
        return true;
    ideal a = {0};
    fmpz *logarithm = _fmpz_vec_init(G->width + 1);
    if (ideal_of_place(&a, P, S->R, ctx))
        class_reduce(&a, NULL, &a, S->R);
    bool inside = ctx_ok(ctx) && relation_log(logarithm, &a, ATTEMPTS, G, ctx);
    _fmpz_vec_clear(logarithm, G->width + 1);
    ideal_clear(&a);
    return inside;
}

/* Into an empty list. Returns the number of their points. */
static double places_dividing(place_list *list, slong m, curve *C, omf_context *ctx)
{
    double points = 0;
    for (slong d = 1; d <= m && ctx_ok(ctx); d++) {
        place_list own = {0};
        if (m % d == 0)
            list_places(&own, C, d * C->constant_degree, ctx);
        for (slong i = 0; i < own.count; i++)
            *APPEND(omf_place *, list->items, list->count) = own.items[i];
        points += (double)(d * own.count);
        flint_free((void *)own.items);
    }
    return points;
}

static bool is_surjective(const relation_group *G, slong m, const class_bounds *B, omf_context *ctx)
{
    place_list places = {0};
    double points = places_dividing(&places, m, B->curve, ctx), covered = 0, possible = points;
    double needed = points_to_cover(points, m, B);
    for (slong i = 0; i < places.count && covered <= needed && possible > needed &&
                      ctx_poll(ctx, "generators", (slong)covered, (slong)needed);
         i++) {
        slong degree = place_degree(places.items[i]) / B->curve->constant_degree;
        if (is_in_image(places.items[i], G, ctx))
            covered += (double)degree;
        else
            possible -= (double)degree;
    }
    flint_free((void *)places.items);
    if (ctx_ok(ctx) && points <= needed)
        return is_surjective(G, covering_degree(m + 1, B), B, ctx);
    return ctx_ok(ctx) && covered > needed;
}

static bool is_bijective(const class_group *H, const class_bounds *B, omf_context *ctx)
{
    slong m = covering_degree(1, B);
    double cost = covering_cost(m, &H->relations->base, B);
    sylow_bases *image = sylow_bases_new(H->R, H->span.order, cost);
    image->needed = cost == 0;
    for (slong i = H->span.rank - 1; i >= 0 && image->needed == 0 && ctx_ok(ctx); i--)
        sylow_bases_add(image, H->generators + i, H->span.invariants + i, ctx);
    double other = image->needed;
    bool injective = other == 0 && fmpz_equal(image->order, H->span.order);
    sylow_bases_free(image);
    if (other == 0 || !ctx_within(ctx, LIMIT_COST, cost, "the cost of proving the class group"))
        return injective && ctx_ok(ctx);
    return is_surjective(H->relations, m, B, ctx);
}

/* NULL if this factor base does not serve, and on failure. */
static class_group *try_factor_base(relation_group *G, const class_bounds *B, omf_context *ctx)
{
    for (slong round = 0; round < ROUNDS && ctx_ok(ctx); round++) {
        class_group *H = relation_group_extend(G, ctx) ? group_of_relations(G, NULL, ctx) : NULL;
        bool too_large = H == NULL || fmpz_cmp(H->span.order, B->high) > 0;
        if (!too_large && fmpz_cmp(H->span.order, B->low) >= 0 && is_bijective(H, B, ctx))
            return H;
        class_group_free(H);
        if (!too_large)
            break;
    }
    return NULL;
}

class_group *group_by_relations(relation_group **relations, const class_bounds *B,
                                const affine_ring *R, omf_context *ctx)
{
    class_group *H = NULL;
    for (slong least = 0; H == NULL && ctx_ok(ctx);) {
        sieve_plan plan = plan_sieve(least, B, R);
        bool fits = ctx_within(ctx, LIMIT_COST, plan.cost, "the cost of the class group");
        *relations = fits ? relation_group_new(&plan, R, ctx) : NULL;
        H = *relations != NULL ? try_factor_base(*relations, B, ctx) : NULL;
        if (H == NULL) {
            relation_group_free(*relations);
            *relations = NULL;
        }
        least = plan.size + plan.size / 2;
    }
    return H;
}
