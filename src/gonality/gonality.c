/* The choice between theorems and searches. */
#include "gonality/gonality.h"

#include "base/buffer.h"
#include "gonality/bounds.h"

enum {
    FIRST_THEOREMS = 2,           /* which are always tried */
    QUICK_WORK = 10000,           /* so many candidates, times g^3, are quicker than the others */
    QUICK_GENUS = 64,             /* and above this the differentials alone are not */
    OPERATIONS_PER_CANDIDATE = 20 /* of a large elimination, in the same time */
};

static bool (*const THEOREMS[])(gonality_bounds *, omf_context *) = {
    bound_by_plane_model, bound_by_points, bound_by_fibres,    bound_by_quadratic_points,
    bound_by_coordinates, bound_by_gaps,   bound_by_trisecants};

/* The degree to try next, or 0 if the question is answered. Without a target it is the least that
 * is open; one search settles all those up to a target. */
static slong open_degree(gonality_bounds *B, slong target)
{
    while (B->lower < B->upper && is_excluded(B, B->lower))
        B->lower++;
    if (B->upper <= FLINT_MAX(target, B->lower) || (target > 0 && target < B->lower))
        return 0;
    slong degree = FLINT_MAX(target, B->lower);
    while (degree > B->lower && is_excluded(B, degree))
        degree--;
    return degree;
}

static double search_work(const gonality_bounds *B, slong degree)
{
    return pencil_work(degree, B->points >= 0 ? B->points : (slong)fmin(B->q, 1e15), B->q);
}

static bool is_quick(const gonality_bounds *B, slong degree)
{
    double genus = (double)B->C->genus;
    return genus <= QUICK_GENUS && search_work(B, degree) <= QUICK_WORK * pow(genus, 3);
}

static void settle(gonality_bounds *B, slong degree, share s, omf_context *ctx)
{
    double budget = OPERATIONS_PER_CANDIDATE * fmin(search_work(B, degree) / (double)s.parts,
                                                    (double)ctx->limits[LIMIT_SEARCH]);
    divisor_list found = {0};
    if (bound_by_syzygies(B, degree, budget, ctx) && B->lower <= degree &&
        know_rational_places(B, ctx) && search_pencil(&found, B->C, degree, B->points, s, ctx)) {
        if (found.count > 0)
            offer_pencil(B, found.items[--found.count], degree, ctx);
        else
            B->lower = degree + 1;
    }
    divisor_list_clear(&found);
}

static void tell_bounds(const gonality_bounds *B, omf_context *ctx)
{
    char *cause = string_copy(ctx->message);
    slong unit = B->C->constant_degree;
    ctx_begin(ctx);
    ctx_fail(ctx, OMF_LIMIT, "the gonality is at least %ld and at most %ld, but %s",
             (long)(B->lower * unit), (long)(B->upper * unit), cause);
    flint_free(cause);
}

static bool decide(gonality_bounds *B, slong target, share s, omf_context *ctx)
{
    size_t next = 0;
    for (slong degree; ctx_ok(ctx) && (degree = open_degree(B, target)) > 0;) {
        if (next < FIRST_THEOREMS ||
            (next < sizeof THEOREMS / sizeof *THEOREMS && !is_quick(B, degree)))
            THEOREMS[next++](B, ctx);
        else
            settle(B, degree, s, ctx);
    }
    if (ctx->status == OMF_LIMIT)
        tell_bounds(B, ctx);
    return ctx_ok(ctx);
}

bool curve_gonality(slong *gonality, fraction *function, embedding *E, omf_context *ctx)
{
    gonality_bounds B;
    if (gonality_bounds_init(&B, E, ctx) && decide(&B, 0, (share){0, 1}, ctx)) {
        *gonality = B.upper * B.C->constant_degree;
        fraction_set(function, &B.function, E->model->A);
    }
    gonality_bounds_clear(&B);
    return ctx_ok(ctx);
}

bool function_of_degree_at_most(fraction *function, embedding *E, slong degree, share s,
                                omf_context *ctx)
{
    gonality_bounds B;
    slong target = gonality_bounds_init(&B, E, ctx) ? degree / B.C->constant_degree : 0;
    /* Every curve has a divisor of degree g + 1, and that moves. */
    if (target > 0 && decide(&B, FLINT_MIN(target, B.C->genus + 1), s, ctx) && B.upper <= target)
        fraction_set(function, &B.function, E->model->A);
    gonality_bounds_clear(&B);
    return ctx_ok(ctx);
}
