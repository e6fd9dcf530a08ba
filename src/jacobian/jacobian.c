#include "jacobian/jacobian.h"

#include "jacobian/index_calculus.h"
#include "jacobian/sampling.h"

/* Work of so many machine operations is not worth avoiding. */
static const double TRIFLING_COST = 1e9;
static const char COST[] = "the cost of the class group";

jacobian *jacobian_new(affine_ring *R)
{
    jacobian *J = R != NULL ? NEW(jacobian, 1) : NULL;
    if (J != NULL)
        *J = (jacobian){R, .first.curve = R->curve};
    return J;
}

void jacobian_free(jacobian *J)
{
    if (J == NULL)
        return;
    class_group_free(J->group);
    relation_group_free(J->relations);
    bounds_clear(&J->first);
    bounds_clear(&J->bounds);
    affine_ring_free(J->R);
    flint_free(J);
}

static double cost_of_steps(const jacobian *J, slong terms)
{
    double bits = log2(constants_to_the(&J->first, 1)) * (double)J->R->curve->genus;
    double additions = 2.5 * sqrt(expected_error(&J->first, terms)) + 30 * bits;
    return counting_cost(&J->first, terms) + additions * class_addition_cost(J->R);
}

/* Relations need the first terms of the Euler product, which also sharpen the estimates. */
static bool estimate_costs(jacobian *J, omf_context *ctx)
{
    class_bounds *B = &J->first;
    slong terms = decisive_terms(B);
    bool affordable = B->terms > 0 || counting_cost(B, terms) < TRIFLING_COST;
    if (J->cost.known || !bounds_refine(B, affordable ? terms : 0, ctx))
        return ctx_ok(ctx);
    while (cost_of_steps(J, terms + 1) < cost_of_steps(J, terms) &&
           constants_to_the(B, (double)(terms + 1)) < (double)ctx->limits[LIMIT_POINTS])
        terms++;
    J->cost.known = true;
    J->cost.terms = terms;
    J->cost.by_steps = cost_of_steps(J, terms);
    J->cost.by_relations = affordable ? plan_sieve(0, B, J->R).cost : INFINITY;
    bounds_init_copy(&J->bounds, B);
    return true;
}

static double least_cost(const jacobian *J)
{
    return fmin(J->cost.by_steps, J->cost.by_relations);
}

/* Its searches are given up where relations would be quicker. */
static sylow_bases *new_bases(const jacobian *J, const omf_context *ctx)
{
    return sylow_bases_new(J->R, isfinite(J->cost.by_relations) ? J->first.high : J->bounds.high,
                           fmin(J->cost.by_relations, (double)ctx->limits[LIMIT_COST]));
}

/* A multiple of the order of a. The class number is a multiple of `known` between the bounds. */
static bool annihilator_within(fmpz_t t, const ideal *a, const fmpz_t known, const jacobian *J,
                               omf_context *ctx)
{
    const class_bounds *B = &J->bounds;
    fmpz *ends = _fmpz_vec_init(3);
    ideal multiple = {0};
    fmpz_cdiv_q(ends, B->low, known);
    fmpz_cdiv_q(ends + 1, B->centre, known);
    fmpz_cdiv_q(ends + 2, B->high, known);
    interval within = {ends, ends + 1, ends + 2, expected_error(B, 0) / fmpz_get_d(known)};
    if (class_multiple(&multiple, known, a, J->R, ctx) &&
        find_annihilator(t, &multiple, &within, J->R, ctx) && fmpz_is_zero(t))
        ctx_fail(ctx, OMF_FAILED, "internal error: the class number is outside its bounds");
    fmpz_mul(t, t, known);
    ideal_clear(&multiple);
    _fmpz_vec_clear(ends, 3);
    return ctx_ok(ctx);
}

/* Whether one multiple of the order of H lies between the bounds, which it then replaces. */
static bool settles_class_number(const sylow_bases *H, class_bounds *B)
{
    fmpz *ends = _fmpz_vec_init(2);
    fmpz_cdiv_q(ends, B->low, H->order);
    fmpz_fdiv_q(ends + 1, B->high, H->order);
    bool settled = fmpz_equal(ends, ends + 1);
    fmpz_mul(ends, ends, H->order);
    if (settled)
        bounds_set_exact(B, ends);
    _fmpz_vec_clear(ends, 2);
    return settled;
}

/* Random classes are added until they settle the class number, or until they are the whole group.
 */
static void grow_by_steps(sylow_bases *H, bool whole, jacobian *J, omf_context *ctx)
{
    class_bounds *B = &J->bounds;
    ideal a = {0};
    uint64_t state = 0;
    fmpz_t t;
    fmpz_init(t);
    while (H->needed == 0 && ctx_ok(ctx) &&
           !(settles_class_number(H, B) && (!whole || fmpz_equal(H->order, B->high)))) {
        fmpz_set(t, B->high);
        if (random_place_class(&a, &state, J->R, ctx) &&
            (bounds_are_exact(B) || annihilator_within(t, &a, H->order, J, ctx)))
            sylow_bases_add(H, &a, t, ctx);
    }
    ideal_clear(&a);
    fmpz_clear(t);
}

/* What the bases needed is the cost to report if relations are out of reach. */
static bool find_relations(jacobian *J, double needed, omf_context *ctx)
{
    if (J->relations != NULL ||
        !ctx_within(ctx, LIMIT_COST, fmin(needed, J->cost.by_relations), COST))
        return ctx_ok(ctx);
    class_group *H = group_by_relations(&J->relations, &J->first, J->R, ctx);
    if (H != NULL)
        bounds_set_exact(&J->bounds, H->span.order);
    class_group_free(H);
    return ctx_ok(ctx);
}

static bool narrow_by_counting(jacobian *J, omf_context *ctx)
{
    fmpz_t h;
    fmpz_init(h);
    double budget = fmin(J->cost.by_steps, (double)ctx->limits[LIMIT_COST]);
    if (!bounds_are_exact(&J->bounds) && J->other_method != NULL &&
        J->other_method(h, J->R->curve, budget, ctx))
        bounds_set_exact(&J->bounds, h);
    fmpz_clear(h);
    return ctx_ok(ctx) &&
           (bounds_are_exact(&J->bounds) || (ctx_within(ctx, LIMIT_COST, J->cost.by_steps, COST) &&
                                             bounds_refine(&J->bounds, J->cost.terms, ctx)));
}

/* Settles the class number, and finds the group if it is wanted. */
static bool investigate(jacobian *J, bool whole, omf_context *ctx)
{
    double needed = INFINITY;
    bool by_relations = J->cost.by_relations < J->cost.by_steps &&
                        J->cost.by_relations <= (double)ctx->limits[LIMIT_COST];
    if (!by_relations && narrow_by_counting(J, ctx)) {
        sylow_bases *H = new_bases(J, ctx);
        grow_by_steps(H, whole, J, ctx);
        needed = H->needed;
        if (whole && needed == 0 && ctx_ok(ctx))
            J->group = group_of_bases(H, ctx);
        else
            sylow_bases_free(H);
    }
    if (needed > 0 && ctx_ok(ctx) && find_relations(J, needed, ctx) && whole)
        J->group = group_of_relations(J->relations, NULL, ctx);
    return ctx_ok(ctx);
}

bool class_number(fmpz_t h, jacobian *J, omf_context *ctx)
{
    if (estimate_costs(J, ctx) && (bounds_are_exact(&J->bounds) || investigate(J, false, ctx)))
        fmpz_set(h, J->bounds.low);
    return ctx_ok(ctx);
}

const class_group *whole_class_group(jacobian *J, omf_context *ctx)
{
    if (J->group == NULL && estimate_costs(J, ctx))
        investigate(J, true, ctx);
    return J->group;
}

/* A small order, as of a torsion point from characteristic 0, is found long before the class number
 * could be. t stays 0 if there is none within this cost. */
static bool small_annihilator(fmpz_t t, const ideal *a, double cost, const affine_ring *R,
                              omf_context *ctx)
{
    fmpz *ends = _fmpz_vec_init(2);
    fmpz_one(ends);
    fmpz_zero(t);
    for (slong steps = 32; 3 * (double)steps * class_addition_cost(R) < cost || steps == 32;
         steps *= 4) {
        fmpz_set_si(ends + 1, steps * steps);
        interval within = {ends, ends, ends + 1, (double)(steps * steps) / 2};
        if (!find_annihilator(t, a, &within, R, ctx) || !fmpz_is_zero(t) || steps > 1 << 28)
            break;
    }
    _fmpz_vec_clear(ends, 2);
    return ctx_ok(ctx);
}

static bool some_annihilator(fmpz_t t, const ideal *a, jacobian *J, omf_context *ctx)
{
    double limit = (double)ctx->limits[LIMIT_COST];
    fmpz_zero(t);
    if (estimate_costs(J, ctx) && !bounds_are_exact(&J->bounds))
        small_annihilator(t, a, fmin(least_cost(J) / 10, limit / 200), J->R, ctx);
    return ctx_ok(ctx) && (!fmpz_is_zero(t) || class_number(t, J, ctx));
}

bool class_order(fmpz_t order, const ideal *a, jacobian *J, omf_context *ctx)
{
    return some_annihilator(order, a, J, ctx) && lower_to_order(order, a, J->R, ctx);
}

static class_group *span_by_relations(const ideal *classes, slong count, const relation_group *G,
                                      omf_context *ctx)
{
    fmpz_mat_t vectors;
    fmpz_mat_init(vectors, count, G->width);
    for (slong i = 0; i < count && G->width > 0 && ctx_poll(ctx, "logarithms", i, count); i++)
        relation_log(matrix_row(vectors, i), classes + i, WORD_MAX, G, ctx);
    class_group *H = ctx_ok(ctx) ? group_of_relations(G, vectors, ctx) : NULL;
    fmpz_mat_clear(vectors);
    return H;
}

/* The group law alone is tried first, and relations if its searches would take longer. */
class_group *spanned_subgroup(const ideal *classes, slong count, jacobian *J, omf_context *ctx)
{
    if (!estimate_costs(J, ctx))
        return NULL;
    sylow_bases *H = new_bases(J, ctx);
    fmpz_t t;
    fmpz_init(t);
    for (slong i = 0; i < count && H->needed == 0 && some_annihilator(t, classes + i, J, ctx); i++)
        sylow_bases_add(H, classes + i, t, ctx);
    fmpz_clear(t);
    double needed = H->needed;
    if (ctx_ok(ctx) && needed == 0)
        return group_of_bases(H, ctx);
    sylow_bases_free(H);
    bool found = ctx_ok(ctx) && find_relations(J, needed, ctx);
    return found ? span_by_relations(classes, count, J->relations, ctx) : NULL;
}
