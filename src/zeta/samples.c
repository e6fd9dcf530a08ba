/* A product g of powers of polynomials, with g(0) != 0, obeys U x g' = N g, where U is the product
 * of those polynomials. With h = x g', term n of h is one dot product with the earlier terms of g
 * and h, which are kept in pairs. A division by n leaves digits arbitrary. But n (result/g)_n = 0
 * still holds, so only log_p(n) digits are lost in all.
 *
 * For a large p, leaps pass over the stretches that hold no sample and no multiple of p. */
#include "zeta/samples.h"

#include "zeta/leaps.h"

enum { CHUNK = 512 }; /* terms between two polls */

typedef struct {
    const galois_ring *W;
    slong order, next; /* of the recurrence; the first term that is not known */
    ulong *weights;
    ulong *pairs; /* the order many before that, and room for a chunk */
    ulong *samples;
    slong width, shift; /* the product is x^shift g */
} power_walk;

/* The length of the leaps, or 0 if single steps are cheaper. */
static slong choose_leaps(double *cost, slong order, double e, const ffield *F, slong digits)
{
    double steps = e * (double)order, term = galois_term_cost(F, digits);
    double step = (double)(2 * order + 12) * term + 50;
    slong length = leap_length(cost, steps, order, F, digits);
    *cost += step * (double)length * (2 * steps / (double)F->mod.n + 1);
    if (*cost < steps * step)
        return length;
    *cost = steps * step;
    return 0;
}

double sampling_cost(double *size, slong degree, double e, const ffield *F, slong digits)
{
    double cost;
    *size = leaps_size(choose_leaps(&cost, degree, e, F, digits), degree, F, digits);
    return cost;
}

/* Takes one more factor u^e into U, N and the first term of g. */
static void add_factor(fpoly *U, fpoly *N, ulong *first, const fpoly *u, slong e, const ffield *R)
{
    fpoly term = {0};
    FF_TEMP(c, R);
    fpoly_derivative(&term, u, R);
    fpoly_mul(&term, &term, U, R);
    fpoly_mul(N, N, u, R);
    ff_set_si(c, e, R);
    fpoly_addmul_term(N, &term, c, 1, R);
    fpoly_mul(U, U, u, R);
    ff_pow_si(c, u->c, e, R);
    R->op.mul(first, first, c, R);
    fpoly_clear(&term);
}

static void set_weights(power_walk *G, const fpoly *U, const fpoly *N)
{
    const ffield *R = G->W->R;
    FF_TEMP(inverse, R);
    for (slong t = 1; t <= G->order; t++) {
        ulong *pair = FF_AT(G->weights, 2 * (G->order - t), R);
        fpoly_get_coeff(pair, N, t, R);
        R->op.neg(FF_AT(pair, 1, R), FF_AT(U->c, t, R), R);
    }
    galois_inverse(inverse, U->c, G->W);
    R->op.vec_scale(G->weights, G->weights, 2 * G->order, inverse, R);
}

/* Finds the recurrence and the first term, and gives the degree of g. */
static slong start_walk(power_walk *G, const fpoly *factors, const slong *exponents, slong count)
{
    const ffield *R = G->W->R;
    fpoly U = {0}, N = {0}, u = {0};
    slong degree = 0;
    FF_TEMP(first, R);
    ff_one(first, R);
    fpoly_monomial(&U, 0, R);
    for (slong k = 0; k < count; k++) {
        fpoly_shift(&u, factors + k, -fpoly_valuation(factors + k, R), R);
        add_factor(&U, &N, first, &u, exponents[k], R);
        G->shift += exponents[k] * (factors[k].length - u.length);
        degree += exponents[k] * fpoly_degree(&u);
    }
    G->order = fpoly_degree(&U);
    G->weights = ff_vec_new(2 * (2 * G->order + CHUNK), R);
    G->pairs = FF_AT(G->weights, 2 * G->order, R);
    set_weights(G, &U, &N);
    ff_set(FF_AT(G->pairs, 2 * (G->order - 1), R), first, R);
    fpoly_clear(&U);
    fpoly_clear(&N);
    fpoly_clear(&u);
    return degree;
}

/* Of so many pairs from term n on. */
static void keep_samples(const power_walk *G, const ulong *pairs, slong n, slong count)
{
    const ffield *R = G->W->R;
    slong p = (slong)G->W->p, first = G->shift + n;
    for (slong v = first / p + 1; p * v - G->width < first + count; v++)
        for (slong i = 1; i <= G->width; i++)
            if (p * v - i >= first && p * v - i < first + count)
                ff_set(FF_AT(G->samples, (v - 1) * G->width + i - 1, R),
                       FF_AT(pairs, 2 * (p * v - i - first), R), R);
}

static void take_steps(power_walk *G, slong count)
{
    const galois_ring *W = G->W;
    const ffield *R = W->R, *P = R->prime;
    ulong *reciprocals = ff_vec_new(count, P);
    galois_reciprocals(reciprocals, (ulong)G->next, count, W);
    slong multiple = ceil_div(G->next, (slong)W->p) * (slong)W->p;
    for (slong i = 0; i < count; i++) {
        ulong *g = FF_AT(G->pairs, 2 * (G->order + i), R), *h = FF_AT(g, 1, R);
        R->op.vec_dot(h, G->weights, FF_AT(G->pairs, 2 * i, R), 2 * G->order, R);
        for (slong j = 0; j < R->degree; j++)
            P->op.mul(FF_AT(g, j, P), FF_AT(h, j, P), FF_AT(reciprocals, i, P), P);
        if (G->next + i == multiple) {
            galois_divide_by_p_part(g, 1, (ulong)multiple, W);
            multiple += (slong)W->p;
        }
    }
    keep_samples(G, FF_AT(G->pairs, 2 * G->order, R), G->next, count);
    memmove(G->pairs, FF_AT(G->pairs, 2 * count, R),
            (size_t)(2 * G->order * R->words) * sizeof(ulong));
    G->next += count;
    flint_free(reciprocals);
}

static bool may_leap(const power_walk *G, slong length)
{
    slong p = (slong)G->W->p, known = G->next - 1;
    return length > 0 && known % length == 0 && known % p + length < p &&
           (G->shift + G->next) % p + length + G->width <= p;
}

static void take_leaps(power_walk *G, leaps *J, slong last, omf_context *ctx)
{
    const ffield *R = G->W->R;
    ulong *terms = ff_vec_new(G->order + 1, R), *denominator = FF_AT(terms, G->order, R);
    FF_TEMP(n, R);
    ff_vec_gather(terms, G->pairs, 2, G->order, R);
    ff_one(denominator, R);
    while (G->next <= last && may_leap(G, J->length) && leap(terms, J, G->next / J->length, ctx))
        G->next += J->length;
    galois_inverse(denominator, denominator, G->W);
    for (slong t = 0; t < G->order; t++) {
        ulong *g = FF_AT(G->pairs, 2 * t, R);
        ff_set_si(n, G->next - G->order + t, R);
        R->op.mul(g, FF_AT(terms, t, R), denominator, R);
        R->op.mul(FF_AT(g, 1, R), g, n, R);
    }
    flint_free(terms);
}

/* The weights of g alone, as h_m = m g_m. */
static ulong *leap_weights(const power_walk *G)
{
    const ffield *R = G->W->R;
    ulong *weights = ff_vec_new(2 * G->order, R);
    for (slong t = 0; t < G->order; t++) {
        const ulong *pair = FF_AT(G->weights, 2 * t, R);
        ulong *c = FF_AT(weights, 2 * t, R), *d = FF_AT(c, 1, R);
        ff_set(d, FF_AT(pair, 1, R), R);
        ff_set_si(c, t - G->order, R);
        R->op.mul(c, c, d, R);
        R->op.add(c, c, pair, R);
    }
    return weights;
}

bool sample_product(ulong *samples, slong width, const fpoly *factors, const slong *exponents,
                    slong count, const galois_ring *W, omf_context *ctx)
{
    power_walk G = {.W = W, .next = 1, .width = width};
    G.samples = samples;
    slong last = start_walk(&G, factors, exponents, count), order = G.order;
    keep_samples(&G, FF_AT(G.pairs, 2 * (order - 1), W->R), 0, 1);
    double cost;
    slong length = choose_leaps(&cost, order, (double)last / (double)order, W->F, W->digits);
    ulong *weights = leap_weights(&G);
    leaps J = {0};
    if (length > 0)
        leaps_init(&J, weights, order, length, W, ctx);
    while (G.next <= last && ctx_poll(ctx, "powers", G.next, last)) {
        slong end = length > 0 ? ceil_div(G.next, length) * length : last;
        if (may_leap(&G, length))
            take_leaps(&G, &J, last, ctx);
        else
            take_steps(&G, FLINT_MIN(CHUNK, FLINT_MIN(end, last) + 1 - G.next));
    }
    leaps_clear(&J);
    flint_free(weights);
    flint_free(G.weights);
    return ctx_ok(ctx);
}
