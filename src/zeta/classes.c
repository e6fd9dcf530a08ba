/* The order of the group over F_(q^m) is the resultant of L and T^m - 1, and it kills every class.
 * A candidate is dropped only when a class shows that it fails this, so the true L is never lost:
 * the classes are random, and the answer is not. */
#include "zeta/classes.h"

#include "curve/smooth_branch.h"
#include "jacobian/sampling.h"
#include "jacobian/sylow.h"
#include "zeta/atlas.h"

enum {
    GREATEST_EXTENSION = 6,
    IDLE_CLASSES = 3, /* that rule nothing out, before the next extension */
    MOST_CANDIDATES = 200000,
    FACTORED_BITS = 128, /* an order is found by factoring up to this, */
    SHORT_SEARCH = 4096  /* unless so few multiples have to be excluded */
};

static const double CANDIDATE_COST = 3e4;

/* The members usually lie this much nearer to the middle than Weil's bound allows. */
static double concentration(slong genus)
{
    return 3 * sqrt((double)genus);
}

/* Some member that kills a, by giant steps to both sides of the middle. b is a times the step. */
static bool find_member(fmpz_t member, const progression *P, const ideal *a, const ideal *b,
                        const affine_ring *R, omf_context *ctx)
{
    double count = fmpz_get_d(P->count), usual = count / concentration(R->curve->genus);
    slong stride = (slong)fmin(sqrt(usual) + 1, (double)baby_room(ctx));
    if (!ctx_within(ctx, LIMIT_SEARCH, count / (double)stride, "the number of giant steps"))
        return false;
    slong giants = (slong)(count / 2 / (double)stride) + 3;
    ideal origin = {0}, steps[2] = {{0}, {0}};
    baby_table T = {0};
    fmpz_t k;
    meeting m;
    fmpz_init(k);
    fmpz_fdiv_q_2exp(k, P->count, 1);
    fmpz_set(member, P->first);
    fmpz_addmul(member, k, P->step);
    fmpz_neg(k, member);
    class_multiple(&origin, k, a, R, ctx);
    fmpz_set_si(k, stride);
    if (class_multiple(steps + 1, k, b, R, ctx))
        class_negate(steps, NULL, steps + 1, R);
    bool met = false, ready = ctx_ok(ctx) && baby_table_init(&T, &(grid){b, &stride, 1}, R, ctx);
    for (slong first = 0, end; ready && !met && first < giants && ctx_ok(ctx); first = end) {
        end = FLINT_MIN(giants, first + 128 + first / 4);
        for (slong side = 0; side < 2 && !met; side++) {
            met = find_meeting(&m, &origin, &(grid){steps + side, &giants, 1}, first, end, &T, R,
                               ctx);
            fmpz_set_si(k, met ? (1 - 2 * side) * m.giant : 0);
            fmpz_mul_si(k, k, stride);
            fmpz_add_si(k, k, met ? m.baby : 0);
            fmpz_addmul(member, k, P->step);
        }
    }
    baby_table_clear(&T);
    ideal_clear(&origin);
    ideal_clear(steps);
    ideal_clear(steps + 1);
    fmpz_clear(k);
    return met || ctx_fail(ctx, OMF_FAILED, "internal error: no candidate kills a class");
}

/* The order of b, which the member kills; or a number beyond the count, if the order is so too. */
static void find_period(fmpz_t period, const fmpz_t member, const fmpz_t count, const ideal *b,
                        const affine_ring *R, omf_context *ctx)
{
    if (fmpz_cmp_si(count, SHORT_SEARCH) > 0 && fmpz_sgn(member) > 0 &&
        fmpz_bits(member) <= FACTORED_BITS) {
        fmpz_set(period, member);
        lower_to_order(period, b, R, ctx);
        return;
    }
    const fmpz one = 1;
    find_annihilator(period, b, &(interval){&one, &one, count, fmpz_get_d(count)}, R, ctx);
    if (fmpz_is_zero(period))
        fmpz_mul_2exp(period, count, 2);
}

/* Keeps the members that kill a. The one that is met first may lie a little beyond the ends. */
static bool keep_annihilators(progression *P, const ideal *a, const affine_ring *R,
                              omf_context *ctx)
{
    ideal b = {0};
    fmpz *t = _fmpz_vec_init(3), *member = t, *period = t + 1, *reach = t + 2;
    if (class_multiple(&b, P->step, a, R, ctx) && find_member(member, P, a, &b, R, ctx)) {
        fmpz_sub(reach, member, P->first);
        fmpz_divexact(reach, reach, P->step);
        fmpz_sub(period, P->count, reach);
        fmpz_add_ui(reach, reach, 1);
        if (fmpz_cmp(reach, period) < 0)
            fmpz_swap(reach, period);
        find_period(period, member, reach, &b, R, ctx);
        fmpz_mul(period, period, P->step);
    }
    if (ctx_ok(ctx))
        progression_meet(P, member, period);
    ideal_clear(&b);
    _fmpz_vec_clear(t, 3);
    return ctx_ok(ctx);
}

static bool narrow_class_number(progression *h, curve *C, omf_context *ctx)
{
    affine_ring *R = default_affine_ring(C, ctx);
    ideal a = {0};
    uint64_t state = 0;
    fmpz_t before;
    fmpz_init(before);
    for (slong idle = 0; ctx_ok(ctx) && idle < IDLE_CLASSES && fmpz_cmp_ui(h->count, 1) > 0;) {
        fmpz_set(before, h->count);
        if (random_place_class(&a, &state, R, ctx) && keep_annihilators(h, &a, R, ctx))
            idle += fmpz_equal(before, h->count);
    }
    fmpz_clear(before);
    ideal_clear(&a);
    affine_ring_free(R);
    return ctx_ok(ctx);
}

/* The order of the group over the extension of degree m. */
static void group_order(fmpz_t order, const fmpz_poly_t L, slong m)
{
    fmpz_poly_t cycle, rest;
    fmpz_poly_init(cycle);
    fmpz_poly_init(rest);
    fmpz_poly_set_coeff_si(cycle, 0, -1);
    fmpz_poly_set_coeff_si(cycle, m, 1);
    fmpz_poly_rem(rest, L, cycle);
    fmpz_poly_resultant_euclidean(order, cycle, rest);
    fmpz_abs(order, order);
    fmpz_poly_clear(cycle);
    fmpz_poly_clear(rest);
}

typedef struct {
    candidates list;
    double budget; /* what is left of it */
    uint64_t state;
} contest;

/* Drops the candidates whose order over this extension does not kill one random class. The orders
 * are tried one by one, or by baby steps and giant steps if that is quicker. */
static void test_candidates(contest *X, slong m, const affine_ring *R, omf_context *ctx)
{
    slong count = X->list.count, kept = 0;
    fmpz *orders = _fmpz_vec_init(count + 1), *common = orders + count;
    progression P = {0};
    ideal a = {0}, multiple = {0};
    for (slong i = 0; i < count && ctx_poll(ctx, "candidates", i, count); i++)
        group_order(orders + i, X->list.items + i, m);
    _fmpz_vec_content(common, orders, count);
    if (ctx_ok(ctx))
        _fmpz_vec_scalar_divexact_fmpz(orders, orders, count, common);
    progression_through(&P, orders, count);
    double each = 1.5 * (double)fmpz_bits(P.first), steps = 3 * sqrt(fmpz_get_d(P.count));
    bool together = steps + 2 * each < each * (double)count;
    X->budget -= (together ? steps : each * (double)count) * class_addition_cost(R);
    if (X->budget > 0 && ctx_ok(ctx) && !fmpz_is_one(P.count) &&
        random_place_class(&a, &X->state, R, ctx) && class_multiple(&a, common, &a, R, ctx) &&
        (!together || keep_annihilators(&P, &a, R, ctx))) {
        for (slong i = 0; i < count; i++)
            if (together
                    ? progression_has(&P, orders + i)
                    : class_multiple(&multiple, orders + i, &a, R, ctx) && class_is_zero(&multiple))
                fmpz_poly_swap(X->list.items + kept++, X->list.items + i);
        while (X->list.count > kept)
            fmpz_poly_clear(X->list.items + --X->list.count);
    }
    ideal_clear(&a);
    ideal_clear(&multiple);
    progression_clear(&P);
    _fmpz_vec_clear(orders, count + 1);
}

static void test_over_extension(contest *X, slong m, const curve *C, omf_context *ctx)
{
    ff_extension *E = ff_extension_of_degree(C->model->F, m, 1 << 14);
    rpoly f = {0};
    rpoly_embed(&f, &C->model->f, E);
    curve *extended = curve_of_equation(&f, E->field);
    affine_ring *R = default_affine_ring(extended, ctx);
    for (slong idle = 0;
         ctx_ok(ctx) && idle < IDLE_CLASSES && X->list.count > 1 && X->budget > 0;) {
        slong before = X->list.count;
        test_candidates(X, m, R, ctx);
        idle += X->list.count == before ? 1 + (m == 2) : 0;
    }
    affine_ring_free(R);
    curve_free(extended);
    ff_extension_free(E);
}

bool decide_by_classes(fmpz_poly_t L, curve *C, const power_sums *S, double budget,
                       omf_context *ctx)
{
    progression h = {0};
    contest X = {.budget = budget};
    slong most = (slong)fmin(budget / CANDIDATE_COST + 2, MOST_CANDIDATES);
    possible_class_numbers(&h, S);
    if (narrow_class_number(&h, C, ctx) && list_candidates(&X.list, S, &h, most, ctx)) {
        for (slong m = 2;
             m <= GREATEST_EXTENSION && X.list.count > 1 && X.budget > 0 && ctx_ok(ctx); m++)
            test_over_extension(&X, m, C, ctx);
        if (X.list.count == 0)
            ctx_fail(ctx, OMF_FAILED, "internal error: no L-polynomial suits the classes");
        if (X.list.count == 1 && ctx_ok(ctx))
            fmpz_poly_swap(L, X.list.items);
    }
    candidates_clear(&X.list);
    progression_clear(&h);
    return ctx_ok(ctx);
}

/* How many choices of a_first, a_(first + stride), ... give the same value to the sum of these with
 * their weights in L(1). */
static double ambiguity(const doubt *open, slong first, slong stride, slong genus, double q_bits)
{
    double choices = 1, later = 0;
    for (slong r = genus - (genus - first) % stride; r >= first; r -= stride) {
        double unit = exp2(open[r].step - open[genus].step + (double)(genus - r) * q_bits);
        double values = exp2(open[r].width - open[r].step);
        choices *= fmax(1, fmin(values, later / unit));
        later += values > 1 ? values * unit : 0;
    }
    return choices;
}

double classes_cost(const curve *C, const doubt *open, slong first)
{
    const ffield *F = C->model->F;
    slong genus = C->genus;
    double q_bits = fmpz_dlog(F->q) / log(2), g = (double)genus, n = (double)C->model->n;
    double step = INFINITY, width = -INFINITY;
    for (slong r = first; r <= genus; r++) {
        step = fmin(step, open[r].step);
        if (open[r].width >= open[r].step)
            width = fmax(width, open[r].width + (double)(genus - r) * q_bits);
    }
    double range = exp2(width - step), left = ambiguity(open, first, 1, genus, q_bits);
    double last = ambiguity(open, first, 2, genus, q_bits) *
                  (first < genus ? ambiguity(open, first + 1, 2, genus, q_bits) : 1);
    double addition = (g + 1) * (g + 1) * (1000 + 40 * (g + 1) * F->term_cost) +
                      (g + 1) * (F->prime->words > 1 ? 6000 * (double)F->words : 0); /* inverses */
    double bits = g * q_bits, ring = 2e6 + 2000 * (n * n * n * n + g * g * g);
    double steps = (bits <= FACTORED_BITS ? 2.5 / sqrt(concentration(genus)) : 3) * sqrt(range);
    if (!(left <= MOST_CANDIDATES / 4.0))
        return INFINITY;
    double cost = ring + (steps + 6 * bits) * addition + left * CANDIDATE_COST;
    if (left > 1 || (genus > 1 && open[genus].width - open[genus].step > q_bits - 6))
        cost += 4 * (ring + (fmin(3 * sqrt(range), 2 * left * bits) + 6 * bits) * addition);
    return cost + (last > 1 ? 8 * (ring + 8 * last * bits * addition) : 0);
}
