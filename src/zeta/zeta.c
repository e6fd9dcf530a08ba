/* Carrying out a plan, and planning again if it leaves more than one candidate. */
#include "zeta/zeta.h"

#include "curve/cartier.h"
#include "curve/census.h"
#include "curve/genus.h"
#include "zeta/classes.h"
#include "zeta/harvey.h"
#include "zeta/padic.h"
#include "zeta/plan.h"

/* What may lower the cost, a better model or a count that meets Weil's bound, gets this share of
 * it; and before a refusal, these many cycles. */
static const double SHARE = 0.1, COUNTING_SHARE = 0.01, BEFORE_REFUSAL = 1e9;

typedef struct {
    atlas A;
    power_sums S;
    slong *places, counted; /* by degree, up to this one */
    omf_zeta_method method;
    double ceiling; /* the cost from which the caller has another way */
} zeta_job;

static bool is_done(const zeta_job *J)
{
    return J->S.exact == J->S.genus;
}

/* Counts the points over the field of the first sum that is not known. */
static bool count_next(zeta_job *J, omf_context *ctx)
{
    slong r = J->S.exact + 1;
    for (; J->counted < r && ctx_ok(ctx); J->counted++)
        count_places(J->places + J->counted + 1, J->A.lowest, J->counted + 1, ctx);
    fmpz_t sum;
    fmpz_init(sum);
    fmpz_pow_ui(sum, J->S.q, (ulong)r);
    fmpz_add_ui(sum, sum, 1);
    for (slong d = 1; d <= r; d++)
        if (r % d == 0)
            fmpz_sub_si(sum, sum, d * J->places[d]);
    if (ctx_ok(ctx))
        power_sums_append(&J->S, sum);
    fmpz_clear(sum);
    return ctx_ok(ctx);
}

/* Manin's congruence: the Cartier operator is psi modulo p, and its other eigenvalues vanish. */
static bool cartier_sums(fmpz *sums, const atlas *A, omf_context *ctx)
{
    fmatrix M;
    if (cartier_matrix(&M, A->lowest, ctx)) {
        galois_ring W;
        galois_ring_init(&W, A->F, 1);
        fmatrix *lifted = squares_new(1, M.rows, false, W.R);
        galois_convert(lifted->entries, W.R, M.entries, A->F, M.rows * M.rows);
        block_traces(sums, A->genus, lifted, (slong[]){0}, 1, &W, ctx);
        squares_free(lifted, 1);
        galois_ring_clear(&W);
    }
    fmatrix_clear(&M);
    return ctx_ok(ctx);
}

static bool find_digits(zeta_job *J, const zeta_plan *P, omf_context *ctx)
{
    const atlas *A = &J->A;
    fmpz *sums = _fmpz_vec_init(A->genus + 1), *modulus = sums;
    if (P->source == DIGITS_CARTIER)
        cartier_sums(sums, A, ctx);
    else if (P->source == DIGITS_KEDLAYA)
        kedlaya_sums(sums, A->genus, &A->cover, P->digits, A->F, ctx);
    else if (P->source == DIGITS_HARVEY)
        harvey_sums(sums, A->genus, A->smallest->model, &A->toric, P->digits, ctx);
    for (slong r = 1; r <= A->genus && ctx_ok(ctx); r++) {
        fmpz_pow_ui(modulus, A->F->p, (ulong)digits_of_sum(P->source, P->digits, r, A->F));
        if (r <= J->S.exact) {
            fmpz_sub(sums + r, sums + r, J->S.sums + r);
            if (!fmpz_divisible(sums + r, modulus))
                ctx_fail(ctx, OMF_FAILED, "a count of points disagrees with its p-adic digits");
        }
        power_sums_refine(&J->S, r, sums + r, modulus);
    }
    _fmpz_vec_clear(sums, A->genus + 1);
    return ctx_ok(ctx);
}

static void carry_out(fmpz_poly_t L, zeta_job *J, const zeta_plan *P, omf_context *ctx)
{
    while (J->S.exact < P->counted && count_next(J, ctx)) {
    }
    if (!is_done(J) && ctx_ok(ctx) && find_digits(J, P, ctx) && !power_sums_settle(&J->S))
        ctx_fail(ctx, OMF_FAILED, "no L-polynomial has the p-adic digits that were found");
    if (is_done(J) || !ctx_ok(ctx) || !P->classes)
        return;
    double otherwise = cheapest_plan(&J->A, &J->S, J->method, CLASSES_BARRED, ctx).cost;
    double budget = fmin(fmax(otherwise, 4 * P->cost), (double)ctx->limits[LIMIT_COST]);
    decide_by_classes(L, J->A.lowest, &J->S, budget, ctx);
}

static double share_of(double cost, double share, const omf_context *ctx)
{
    double limit = (double)ctx->limits[LIMIT_COST];
    return cost <= limit ? share * cost : fmin(BEFORE_REFUSAL, limit);
}

/* A count can meet Weil's bound only on a supersingular curve, where q^(r/2) divides each s_r.
 * Tells whether that has held so far, and too often for chance. */
static bool looks_supersingular(const power_sums *S)
{
    fmpz *t = _fmpz_vec_init(2);
    bool holds = true;
    for (slong r = 1; r <= S->exact && holds; r++) {
        fmpz_mul(t, S->sums + r, S->sums + r);
        fmpz_pow_ui(t + 1, S->q, (ulong)r);
        holds = fmpz_divisible(t, t + 1);
    }
    _fmpz_vec_clear(t, 2);
    return holds && fmpz_dlog(S->q) * (double)(S->exact * (S->exact + 1)) / 4 >= log(100);
}

static void count_while_cheap(zeta_job *J, omf_context *ctx)
{
    const model *K = J->A.lowest->model;
    double cost =
        fmin(cheapest_plan(&J->A, &J->S, J->method, CLASSES_ALLOWED, ctx).cost, J->ceiling);
    double limit = (double)ctx->limits[LIMIT_COST], budget = share_of(cost, COUNTING_SHARE, ctx);
    while (!is_done(J) && q_to_the(K, J->S.exact + 1) <= (double)ctx->limits[LIMIT_POINTS]) {
        double allowed = J->S.exact == 0 ? fmin(4 * budget, limit) : budget;
        if (looks_supersingular(&J->S))
            allowed = fmax(budget, fmin(cost, limit) / 4);
        if (census_cost(K, J->S.exact + 1) > allowed || !count_next(J, ctx))
            return;
    }
}

static double search_budget(const zeta_job *J, const omf_context *ctx)
{
    double cost = cheapest_plan(&J->A, &J->S, J->method, CLASSES_ALLOWED, ctx).cost;
    double budget = share_of(fmin(cost, J->ceiling), SHARE, ctx);
    if (J->method == OMF_ZETA_KEDLAYA && J->A.cover.m == 0)
        budget = fmax(budget, 4 * atlas_search_cost(&J->A));
    return fmin(budget, (double)ctx->limits[LIMIT_COST]);
}

/* Over a large field a better model may spare even the first count, so it is looked for first. */
static void look_for_shortcuts(zeta_job *J, omf_context *ctx)
{
    double least = atlas_search_cost(&J->A), first_count = census_cost(J->A.lowest->model, 1);
    double early = least < first_count ? fmin(search_budget(J, ctx), first_count) : 0;
    if (least <= early) {
        atlas_search(&J->A, early, ctx);
        least = early;
    }
    if (J->method == OMF_ZETA_AUTO && ctx_ok(ctx))
        count_while_cheap(J, ctx);
    double budget = !is_done(J) && ctx_ok(ctx) ? search_budget(J, ctx) : 0;
    if (least < budget)
        atlas_search(&J->A, budget, ctx);
}

static bool is_within_limits(const zeta_plan *P, const zeta_job *J, omf_context *ctx)
{
    if (J->method == OMF_ZETA_KEDLAYA && J->A.cover.m == 0)
        return ctx_refuse(ctx, "Kedlaya's method needs a model y^m = f(x) with m prime to p, and "
                               "none was found");
    if (J->method == OMF_ZETA_KEDLAYA && P->cost == INFINITY &&
        kedlaya_needs_larger_p(&J->A.cover, J->A.genus * J->A.F->degree + 8, J->A.F))
        return ctx_refuse(ctx, "Kedlaya's method needs a larger p for y^m = f(x), unless the "
                               "factors of f have one multiplicity");
    return ctx_within(ctx, LIMIT_COST, P->cost, "the estimated cost of the zeta function") &&
           ctx_within(ctx, LIMIT_SIZE, P->size, "the memory for the zeta function");
}

static bool is_worth_it(const zeta_plan *P, const zeta_job *J, const omf_context *ctx)
{
    return J->ceiling == INFINITY ||
           (P->cost < J->ceiling && P->cost <= (double)ctx->limits[LIMIT_COST] &&
            P->size <= (double)ctx->limits[LIMIT_SIZE]);
}

static void follow_plans(fmpz_poly_t L, zeta_job *J, omf_context *ctx)
{
    look_for_shortcuts(J, ctx);
    for (classes_use use = CLASSES_ALLOWED; ctx_ok(ctx) && !is_done(J) && L->length == 0;
         use = CLASSES_AFTER_MORE) {
        zeta_plan P = cheapest_plan(&J->A, &J->S, J->method, use, ctx);
        if (!is_worth_it(&P, J, ctx) || !is_within_limits(&P, J, ctx))
            return;
        carry_out(L, J, &P, ctx);
    }
}

static bool find_l_polynomial(fmpz_poly_t result, curve *C, omf_zeta_method method, double ceiling,
                              omf_context *ctx)
{
    if (!curve_genus(C, ctx))
        return false;
    if (C->genus == 0) {
        fmpz_poly_one(result);
        return true;
    }
    if (method == OMF_ZETA_COUNT &&
        !ctx_within(ctx, LIMIT_POINTS, q_to_the(C->model, C->genus * C->constant_degree),
                    "q to the power of the genus"))
        return false;
    double genus = (double)C->genus, bits = (double)fmpz_bits(C->model->F->q);
    double words = 2 * genus * genus * bits * (double)C->constant_degree / FLINT_BITS;
    if (ceiling < INFINITY && words > fmin((double)ctx->limits[LIMIT_SIZE], ceiling / 1000))
        return true;
    if (!ctx_within(ctx, LIMIT_SIZE, words, "the L-polynomial"))
        return false;
    zeta_job J = {.places = NEW(slong, C->genus + 1), .method = method, .ceiling = ceiling};
    fmpz_poly_zero(result);
    if (atlas_init(&J.A, C, ctx)) {
        power_sums_init(&J.S, C->genus, J.A.F->q);
        while (method == OMF_ZETA_COUNT && !is_done(&J) && count_next(&J, ctx)) {
        }
        follow_plans(result, &J, ctx);
        if (ctx_ok(ctx) && is_done(&J))
            power_sums_polynomial(result, &J.S);
        power_sums_clear(&J.S);
    }
    atlas_clear(&J.A);
    flint_free(J.places);
    return ctx_ok(ctx);
}

bool l_polynomial(fmpz_poly_t L, curve *C, omf_zeta_method method, omf_context *ctx)
{
    return find_l_polynomial(L, C, method, INFINITY, ctx);
}

bool l_polynomial_if_cheaper(fmpz_poly_t L, curve *C, double cost, omf_context *ctx)
{
    if (!find_l_polynomial(L, C, OMF_ZETA_AUTO, fmin(cost, 1e300), ctx))
        fmpz_poly_zero(L);
    return ctx_ok(ctx);
}
