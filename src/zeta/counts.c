#include "zeta/counts.h"

#include "curve/census.h"
#include "curve/genus.h"
#include "zeta/plan.h"
#include "zeta/zeta.h"

/* A count that takes fewer cycles than the genus and a plan is simply made. */
static double planning_cost(const curve *C, const model *K)
{
    double n = (double)K->n;
    return 2e7 + (C->genus_known ? 0 : 30 * n * n * n * (double)greatest_length(&K->f));
}

/* The points over the extension of degree r of the exact constants. The power sum of the roots is
 * the trace of T^r modulo their polynomial. */
static void points_from_l(fmpz_t count, const fmpz_poly_t L, const curve *C, slong r)
{
    fmpz_poly_t roots, power, sums;
    fmpz_t trace;
    fmpz_poly_init(roots);
    fmpz_poly_init(power);
    fmpz_poly_init(sums);
    fmpz_init(trace);
    fmpz_poly_reverse(roots, L, L->length);
    fmpz_poly_one(power);
    for (slong bit = (slong)FLINT_BIT_COUNT((ulong)r) - 1; bit >= 0; bit--) {
        fmpz_poly_sqr(power, power);
        fmpz_poly_shift_left(power, power, r >> bit & 1);
        fmpz_poly_rem(power, power, roots);
    }
    fmpz_poly_power_sums(sums, roots, power->length);
    _fmpz_vec_dot(trace, power->coeffs, sums->coeffs, FLINT_MIN(power->length, sums->length));
    fmpz_pow_ui(count, C->model->F->q, (ulong)(r * C->constant_degree));
    fmpz_add_ui(count, count, 1);
    fmpz_sub(count, count, trace);
    fmpz_poly_clear(roots);
    fmpz_poly_clear(power);
    fmpz_poly_clear(sums);
    fmpz_clear(trace);
}

/* Whether the answer is to come from L. Otherwise the count runs, or reports its own limit. */
static bool prefers_l(fmpz_poly_t L, curve *C, slong degree, omf_context *ctx)
{
    if (degree < 1)
        return ctx_refuse(ctx, "the degree of a place is at least 1");
    const model *K = curve_cheapest(C)->model;
    bool allowed = q_to_the(K, degree) <= (double)ctx->limits[LIMIT_POINTS];
    double cost = allowed ? census_cost(K, degree) : INFINITY;
    double words = (double)degree * (double)fmpz_bits(K->F->q) / FLINT_BITS;
    if (words > (double)ctx->limits[LIMIT_SIZE])
        return false;
    if (L->length == 0 && cost > planning_cost(C, K))
        l_polynomial_if_cheaper(L, C, cost, ctx);
    return L->length > 0 &&
           ctx_within(ctx, LIMIT_SIZE, 16 * words * (double)L->length, "the number of points");
}

bool number_of_places(fmpz_t count, fmpz_poly_t L, curve *C, slong degree, omf_context *ctx)
{
    slong counted = 0;
    if (!prefers_l(L, C, degree, ctx)) {
        if (ctx_ok(ctx) && count_places(&counted, C, degree, ctx))
            fmpz_set_si(count, counted);
        return ctx_ok(ctx);
    }
    fmpz_t points;
    fmpz_init(points);
    fmpz_zero(count);
    slong r = degree % C->constant_degree == 0 ? degree / C->constant_degree : 0;
    for (slong d = 1; d <= r; d++)
        if (r % d == 0 && n_moebius_mu((ulong)(r / d)) != 0 && ctx_poll(ctx, "places", d, r)) {
            points_from_l(points, L, C, d);
            fmpz_mul_si(points, points, n_moebius_mu((ulong)(r / d)));
            fmpz_add(count, count, points);
        }
    fmpz_tdiv_q_si(count, count, FLINT_MAX(r, 1));
    fmpz_clear(points);
    return ctx_ok(ctx);
}

/* Over an extension that holds the k conjugate components, each has the same number of points. */
bool number_of_points(fmpz_t count, fmpz_poly_t L, curve *C, slong degree, omf_context *ctx)
{
    fmpz_zero(count);
    if (degree < 1)
        return ctx_refuse(ctx, "the degree of an extension is at least 1");
    if (prefers_l(L, C, degree, ctx)) {
        if (degree % C->constant_degree == 0)
            points_from_l(count, L, C, degree / C->constant_degree);
        fmpz_mul_si(count, count, C->constant_degree);
        return true;
    }
    for (slong d = degree, places = 0; d >= 1 && ctx_ok(ctx); d--)
        if (degree % d == 0 && count_places(&places, C, d, ctx))
            fmpz_add_si(count, count, d * places);
    return ctx_ok(ctx);
}

void newton_slopes(ratio *slopes, const fmpz_poly_t L, const curve *C)
{
    const ffield *F = C->model->F;
    slong *values = NEW(slong, L->length), unit = F->degree * C->constant_degree;
    fmpz_t rest;
    fmpz_init(rest);
    for (slong i = 0; i < L->length; i++)
        values[i] = fmpz_is_zero(L->coeffs + i) ? -1 : fmpz_remove(rest, L->coeffs + i, F->p);
    for (slong from = 0; from < L->length - 1;) {
        ratio least = {2, 1};
        slong to = from;
        for (slong i = from + 1; i < L->length; i++) {
            ratio slope = ratio_of(values[i] - values[from], (i - from) * unit);
            if (values[i] >= 0 && ratio_compare(slope, least) <= 0) {
                least = slope;
                to = i;
            }
        }
        while (from < to)
            slopes[from++] = least;
    }
    fmpz_clear(rest);
    flint_free(values);
}
