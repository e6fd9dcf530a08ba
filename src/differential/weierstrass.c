/* The theory of Stoehr and Voloch. For the orders e_i of the canonical system, let H be the
 * Wronskian of the numerators times (f_y)^(sum e_i), and m the genus plus that sum. Then
 * H (dx/f_y)^m is regular, and its divisor is the ramification divisor R. H is interpolated from
 * its values on fibres.
 *
 * The orders are those of a fibre. If the true ones were lower, every point with these would lie
 * in a divisor of lower degree than R; so they are proved once more than deg R points have them. */
#include "curve/genus.h"
#include "curve/jets.h"
#include "curve/smooth_branch.h"
#include "differential/differential.h"
#include "differential/wronskian.h"
#include "model/bases.h"
#include "model/element.h"
#include "model/zeros.h"
#include "ring/bivariate.h"

typedef struct {
    wronskian W; /* first, so that the samples find it */
    curve *C;
    model *K;          /* separable in y: the curve's own, or else with x and y exchanged */
    rpoly *numerators; /* on it */
    slong count, m;
    fraction H;
} ramification;

static double sample_work(const wronskian *W)
{
    double n = (double)W->n, terms = (double)W->terms, rows = (double)W->rows;
    return n * n * terms * (n * terms + rows * ((double)W->genus + (double)W->derivatives));
}

/* From a fibre over a field with more than so many elements. */
static bool guess_orders(ramification *R, double useless, omf_context *ctx)
{
    wronskian *W = &R->W;
    fpoly one = {0};
    fpoly_monomial(&one, 0, R->K->F);
    wronskian_init(W, R->K, R->numerators, R->count, 2 * W->genus - 1, &one);
    sampling job = {W->inputs, W->input_count, 1, sample_work(W), sample_orders, .data = W};
    bool found = ctx_poll(ctx, "orders", 0, 0) && succeeds_somewhere(&job, useless, R->K->F);
    R->m = W->genus;
    for (slong i = 0; i < W->genus; i++)
        R->m += W->orders[i];
    wronskian_clear(W);
    fpoly_clear(&one);
    return found;
}

/* The least k for which H times the fibre's prime to the power k vanishes there as an adjoint must.
 */
static slong exponent_needed(fibre *X, slong m, omf_context *ctx)
{
    place_list places = {0};
    slong exponent = WORD_MIN, order = 0;
    fibre_places(&places, X, ctx);
    for (slong i = 0; i < places.count && differential_order(&order, places.items[i], 0, ctx); i++)
        exponent = FLINT_MAX(exponent, ceil_div(-(m - 1) * order, places.items[i]->e));
    flint_free((void *)places.items);
    return ctx_ok(ctx) ? exponent : 0;
}

/* Sets u in F_q[x] so that u H is an adjoint, hence a polynomial, and bounds its length in x. If
 * u H dx/f_y has at worst the poles of x^N, its degree is at most N + deg_x f - 2. */
static slong clear_denominators(fpoly *u, model *K, slong m, omf_context *ctx)
{
    fpoly_factors primes = {0};
    fpoly power = {0};
    fpoly_factor(&primes, &rpoly_lead(&K->f)->poly, K->F);
    fpoly_monomial(u, 0, K->F);
    for (slong i = 0; i < primes.count && ctx_ok(ctx); i++) {
        slong k = exponent_needed(model_fibre(K, &(relem){.poly = primes.items[i].poly}), m, ctx);
        fpoly_pow(&power, &primes.items[i].poly, FLINT_MAX(k, 0), K->F);
        fpoly_mul(u, u, &power, K->F);
    }
    fpoly_factors_clear(&primes);
    fpoly_clear(&power);
    slong poles = fpoly_degree(u) + exponent_needed(model_fibre(K, NULL), m, ctx);
    return poles + greatest_length(&K->f) - 2;
}

static bool accept_wronskian(fpoly *numerators, const fpoly *denominator, void *data,
                             omf_context *ctx)
{
    ramification *R = data;
    (void)denominator;
    rpoly_resize(&R->H.num, R->K->n, R->K->A);
    for (slong k = 0; k < R->K->n; k++)
        fpoly_swap(&R->H.num.c[k].poly, numerators + k);
    rpoly_normalise(&R->H.num, R->K->A);
    return ctx_ok(ctx);
}

/* False if the orders are refuted, and on failure. */
static bool interpolate_wronskian(ramification *R, omf_context *ctx)
{
    wronskian *W = &R->W;
    model *K = R->K;
    double degree = 2 * (double)R->m * (double)half_canonical_degree(R->C);
    if (!ctx_within(ctx, LIMIT_DEGREE, degree, "the degree of the ramification divisor"))
        return false;
    rpoly_monomial(&R->H.den, 0, K->A);
    slong length = clear_denominators(&R->H.den.c->poly, K, R->m, ctx);
    rpoly *rows = NEW(rpoly, W->genus);
    for (slong i = 0; i < W->genus; i++)
        rows[i] = R->numerators[W->chosen[i]];
    wronskian_init(W, K, rows, W->genus, W->orders[W->genus - 1] + 1, &R->H.den.c->poly);
    sampling job = {W->inputs,        W->input_count,   K->n, sample_work(W),
                    sample_wronskian, accept_wronskian, R};
    length = FLINT_MAX(length, (slong)degree / K->n + 1);
    if (ctx_within(ctx, LIMIT_COST, (double)length * job.work, "the Wronskian"))
        reconstruct_polynomials(&job, length, K->F, ctx);
    wronskian_clear(W);
    flint_free(rows);
    return ctx_ok(ctx) && !atomic_load(&W->refuted);
}

/* Outside the zeros of the numerator, the poles of y and infinity, H and dx/f_y are units. */
static divisor *divisor_of_wronskian(ramification *R, omf_context *ctx)
{
    model *K = R->C->model;
    place_list places = {0};
    divisor_sum sum = {0};
    fraction H = {0};
    void (*carry)(rpoly *, const rpoly *, const ring *) = K == R->K ? rpoly_set : rpoly_transpose;
    carry(&H.num, &R->H.num, K->A);
    carry(&H.den, &R->H.den, K->A);
    if (element_reduce(&H, K, ctx) && places_on(&places, K, &H.num, ctx))
        sum_add_function(&sum, 1, PART_ALL, &H, &places, ctx);
    for (slong i = 0, order = 0;
         i < places.count && ctx_ok(ctx) && differential_order(&order, places.items[i], 0, ctx);
         i++)
        sum_add_place(&sum, -R->m, order, places.items[i], ctx);
    flint_free((void *)places.items);
    fraction_clear(&H, K->A);
    divisor *D = divisor_new(R->C, &sum, ctx);
    if (D == NULL || D->degree == 2 * R->m * half_canonical_degree(R->C))
        return D;
    ctx_fail(ctx, OMF_FAILED, "internal error: the ramification divisor has the wrong degree");
    divisor_free(D);
    return NULL;
}

static bool find_wronskian(ramification *R, omf_context *ctx)
{
    double genus = (double)R->W.genus, useless = 4 * genus * genus * genus;
    double terms = 2 * genus * (double)R->K->n;
    if (!ctx_within(ctx, LIMIT_DEGREE, genus * genus * genus - genus,
                    "the degree of the ramification divisor") ||
        !ctx_within(ctx, LIMIT_SIZE, 4 * terms * (double)(R->K->n + R->count), "the Wronskian"))
        return false;
    while (!(guess_orders(R, useless, ctx) && interpolate_wronskian(R, ctx)) && ctx_ok(ctx))
        useless *= 16;
    return ctx_ok(ctx);
}

/* Finds the orders and H. R starts as zeros, and can be cleared after a failure too. */
static bool ramification_init(ramification *R, curve *C, omf_context *ctx)
{
    model *K = C->model;
    const differentials *W = find_differentials(C, 0, ctx);
    if (W == NULL)
        return false;
    *R = (ramification){.C = C, .K = K, .numerators = W->numerators, .count = W->count};
    R->W = (wronskian){
        .genus = C->genus, .orders = NEW(slong, C->genus), .chosen = NEW(slong, W->count)};
    if (K->inseparable) {
        rpoly f = {0};
        rpoly_transpose(&f, &K->f, K->A);
        R->K = model_new(K->F, &f, NULL);
        R->numerators = NEW(rpoly, W->count);
        for (slong i = 0; i < W->count; i++)
            rpoly_transpose(R->numerators + i, W->numerators + i, K->A);
    }
    return find_wronskian(R, ctx);
}

static void ramification_clear(ramification *R)
{
    if (R->C == NULL)
        return;
    const model *K = R->C->model;
    if (K->inseparable) {
        rpoly_array_free(R->numerators, R->count, K->A);
        model_free(R->K);
    }
    fraction_clear(&R->H, K->A);
    flint_free(R->W.orders);
    flint_free(R->W.chosen);
}

divisor *weierstrass_divisor(integer_list *orders, curve *C, omf_context *ctx)
{
    if (curve_genus(C, ctx) && C->genus == 1)
        *APPEND(int64_t, orders->items, orders->count) = 0;
    if (!ctx_ok(ctx) || C->genus < 2)
        return divisor_new(C, &(divisor_sum){0}, ctx);
    ramification R = {0};
    divisor *D = ramification_init(&R, C, ctx) ? divisor_of_wronskian(&R, ctx) : NULL;
    for (slong i = 0; D != NULL && i < C->genus; i++)
        *APPEND(int64_t, orders->items, orders->count) = R.W.orders[i];
    ramification_clear(&R);
    return D;
}

/* H vanishes to a high order at each singular point, which the square of the index shows as well.
 */
static void remove_singular_powers(fpoly *norm, model *K, omf_context *ctx)
{
    relem index = {0};
    fpoly common = {0};
    if (model_index(&index, K, ctx)) {
        for (fpoly_gcd(&common, norm, &index.poly, K->F); common.length > 1;) {
            fpoly_divrem(norm, NULL, norm, &common, K->F);
            fpoly_mul(&common, &common, &common, K->F);
            fpoly_gcd(&common, &common, norm, K->F);
        }
        fpoly_mul(norm, norm, &index.poly, K->F);
        fpoly_mul(norm, norm, &index.poly, K->F);
    }
    fpoly_clear(&index.poly);
    fpoly_clear(&common);
}

bool weierstrass_norm(fpoly *norm, slong *orders, curve *C, omf_context *ctx)
{
    ramification R = {0};
    relem resultant = {0};
    if (ramification_init(&R, C, ctx) && polynomial_norm(&resultant, R.K, &R.H.num, ctx)) {
        remove_singular_powers(&resultant.poly, R.K, ctx);
        fpoly_mul(norm, &resultant.poly, &rpoly_lead(&R.K->f)->poly, R.K->F);
        fpoly_mul(norm, norm, &rpoly_lead(&R.K->f)->poly, R.K->F);
        if (orders != NULL)
            memcpy(orders, R.W.orders, (size_t)C->genus * sizeof(slong));
    }
    fpoly_clear(&resultant.poly);
    ramification_clear(&R);
    return ctx_ok(ctx);
}
