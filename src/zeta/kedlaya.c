/* Kedlaya's method, with psi in the place of Frobenius.
 *
 * For f of degree d and b = j/m, 0 < j < m, the x^i f^(-b) dx/x with 0 < i < d are a basis of the
 * cohomology of the affine curve. With c = j'/m and an integer e = p c - b < p,
 *
 *     psi(x^i f^(-b) dx/x) = sum_k w_k psi(x^i f^(e + p k)) f^(-c-k) dx/x,
 *
 * where the w_k are expansion_weights. So the poles have orders up to the precision, not p times
 * that, all i share the powers of f, and no reduction at infinity is needed.
 *
 * Precision. Term r of the binomial series is divisible by p^r, and by Kedlaya's lemma its
 * reduction loses at most log_p(m r) digits; that bounds the growth of rounding errors too. The
 * binomial coefficient cancels the denominators c, ..., c + r - 1 of the reduction but for r!,
 * which divides p^r, so every division is exact. */
#include "zeta/kedlaya.h"

#include "zeta/padic.h"

enum { CHUNK = 512 }; /* terms of a power between two polls */

typedef struct {
    slong terms;  /* of the binomial series */
    slong digits; /* of the ring */
} precision;

typedef struct {
    slong m, d, terms;
    slong width; /* of a row of samples */
    galois_ring W;
    fpoly monic, derivative, inverse; /* f/lc(f), its derivative, and 1/that modulo f */
    fpoly untwisted;                  /* f, under the inverse of sigma */
    ulong *lead_inverse;
    slong *targets;  /* j' - 1, by j - 1 */
    ulong **samples; /* by j - 1 and k; entry (v - 1, i - 1) is the coefficient of x^(p v - i) */
    ulong *weights;  /* likewise: w_k/lc(f)^k */
    fmatrix *blocks;
} frobenius;

static precision choose_precision(const cyclic_cover *cover, slong digits, ulong p)
{
    double m = (double)cover->m, d = (double)fpoly_degree(&cover->f);
    slong terms = digits;
    while (terms - floor_log(m * (double)terms, p) < digits)
        terms++;
    slong in_powers = floor_log(d * (double)terms, p) + 1;
    return (precision){terms, digits + floor_log(m * (double)terms, p) + in_powers};
}

double kedlaya_cost(const cyclic_cover *cover, slong digits, const ffield *F)
{
    if (cover->m == 0 || F->mod.n == 0 || F->mod.n >> 40 != 0)
        return INFINITY;
    precision N = choose_precision(cover, digits, F->mod.n);
    if (!galois_ring_exists(F, N.digits))
        return INFINITY;
    double d = (double)fpoly_degree(&cover->f), k = (double)N.terms, m = (double)cover->m;
    double term = galois_term_cost(F, N.digits), steps = (double)F->mod.n * d * k * k / 2;
    double products = k * k / 2 + 6 * k + (double)F->degree + (m - 1) * d / 2;
    return (m - 1) * (steps * ((2 * d + 12) * term + 70) + d * d * products * (d + 8) * term) + 1e5;
}

double kedlaya_size(const cyclic_cover *cover, slong digits, const ffield *F)
{
    precision N = choose_precision(cover, digits, F->mod.n);
    double d = (double)fpoly_degree(&cover->f), k = (double)N.terms, p = (double)F->mod.n;
    double words = (double)F->degree * ceil((double)N.digits * log2(p) / FLINT_BITS);
    return (double)(cover->m - 1) * d * (fmin(p, d) * k * k / 2 + 4 * d) * words;
}

/* The power g = u^e of a polynomial with u(0) = 1 obeys u x g' = e x u' g. With h = x g', term n of
 * h is one dot product with the earlier terms of g and h, which are kept in pairs. A division by n
 * leaves digits arbitrary, but n (g/u^e)_n = 0 still holds, so only log_p(n) digits are lost in
 * all.
 */
static void recurrence_weights(ulong *weights, const ulong *u, slong order, slong e,
                               const galois_ring *W)
{
    const ffield *R = W->R;
    FF_TEMP(inverse, R);
    FF_TEMP(factor, R);
    galois_inverse(inverse, u, W);
    for (slong t = 1; t <= order; t++) {
        ulong *pair = FF_AT(weights, 2 * (order - t), R), *second = FF_AT(pair, 1, R);
        R->op.mul(second, FF_AT(u, t, R), inverse, R);
        ff_set_si(factor, e * t, R);
        R->op.mul(pair, second, factor, R);
        R->op.neg(second, second, R);
    }
}

/* Appends the terms from first on to the pairs, which begin with the order many before. */
static void continue_power(ulong *pairs, const ulong *weights, slong order, slong first,
                           slong count, const galois_ring *W)
{
    const ffield *R = W->R, *P = R->prime;
    ulong *reciprocals = ff_vec_new(count, P);
    galois_reciprocals(reciprocals, (ulong)first, count, W);
    slong multiple = ceil_div(first, (slong)W->p) * (slong)W->p;
    for (slong i = 0; i < count; i++) {
        ulong *g = FF_AT(pairs, 2 * (order + i), R), *h = FF_AT(g, 1, R);
        R->op.vec_dot(h, weights, FF_AT(pairs, 2 * i, R), 2 * order, R);
        for (slong j = 0; j < R->degree; j++)
            P->op.mul(FF_AT(g, j, P), FF_AT(h, j, P), FF_AT(reciprocals, i, P), P);
        if (first + i == multiple) {
            galois_divide_by_p_part(g, 1, (ulong)multiple, W);
            multiple += (slong)W->p;
        }
    }
    flint_free(reciprocals);
}

/* Keeps those of the terms from x^first on that psi will ask for. */
static void keep_samples(ulong *samples, const ulong *pairs, slong first, slong count,
                         const frobenius *S)
{
    const ffield *R = S->W.R;
    slong p = (slong)S->W.p;
    for (slong v = first / p + 1; p * v - S->width < first + count; v++)
        for (slong i = 1; i <= S->width; i++)
            if (p * v - i >= first && p * v - i < first + count)
                ff_set(FF_AT(samples, (v - 1) * S->width + i - 1, R),
                       FF_AT(pairs, 2 * (p * v - i - first), R), R);
}

static void sample_power(void *data, slong task, omf_context *worker)
{
    const frobenius *S = data;
    const ffield *R = S->W.R;
    slong p = (slong)S->W.p, j = task / S->terms + 1, k = task % S->terms;
    slong e = (p * (S->targets[j - 1] + 1) - j) / S->m + p * k;
    slong zeros = fpoly_valuation(&S->untwisted, R), order = S->d - zeros, last = e * order;
    const ulong *u = FF_AT(S->untwisted.c, zeros, R);
    ulong *samples = S->samples[task] = ff_vec_new(S->d * (k + 1) * S->width, R);
    ulong *weights = ff_vec_new(2 * (2 * order + CHUNK), R), *pairs = FF_AT(weights, 2 * order, R);
    ulong *start = FF_AT(pairs, 2 * (order - 1), R);
    recurrence_weights(weights, u, order, e, &S->W);
    ff_pow_si(start, u, e, R);
    keep_samples(samples, start, zeros * e, 1, S);
    for (slong n = 1; n <= last && ctx_poll(worker, "powers", task, (S->m - 1) * S->terms);
         n += CHUNK) {
        slong count = FLINT_MIN(CHUNK, last + 1 - n);
        continue_power(pairs, weights, order, n, count, &S->W);
        keep_samples(samples, FF_AT(pairs, 2 * order, R), zeros * e + n, count, S);
        memmove(pairs, FF_AT(pairs, 2 * count, R), (size_t)(2 * order * R->words) * sizeof(ulong));
    }
    flint_free(weights);
}

/* h += weight psi(x^i g)/x, where g has these samples, and the degree is below length. */
static void add_image(fpoly *h, const ulong *samples, slong i, slong length, const ulong *weight,
                      const frobenius *S)
{
    const ffield *R = S->W.R;
    slong shift = (i - 1) / (slong)S->W.p, column = (i - 1) % (slong)S->W.p;
    fpoly image = {0};
    fpoly_resize(&image, length - shift, R);
    ff_vec_gather(image.c, FF_AT(samples, column, R), S->width, image.length, R);
    fpoly_normalise(&image, R);
    fpoly_addmul_term(h, &image, weight, shift, R);
    fpoly_clear(&image);
}

/* For h = u f + v f' with the monic f: h f^(-c-1) dx is cohomologous to (u + v'/c) f^(-c) dx. */
static void lower_pole(fpoly *h, const ulong *unit_inverse, slong numerator, const frobenius *S)
{
    const ffield *R = S->W.R;
    fpoly rest = {0}, v = {0}, product = {0};
    fpoly_divrem(h, &rest, h, &S->monic, R);
    fpoly_mulmod(&v, &rest, &S->inverse, &S->monic, R);
    fpoly_mul(&product, &v, &S->derivative, R);
    fpoly_divrem(&product, NULL, &product, &S->monic, R);
    fpoly_sub(h, h, &product, R);
    galois_divide_by_p_part(v.c, v.length, (ulong)numerator, &S->W);
    fpoly_normalise(&v, R);
    fpoly_derivative(&v, &v, R);
    fpoly_normalise(&v, R);
    fpoly_addmul_term(h, &v, unit_inverse, 0, R);
    fpoly_clear(&rest);
    fpoly_clear(&v);
    fpoly_clear(&product);
}

static void reduce_image(void *data, slong task, omf_context *worker)
{
    const frobenius *S = data;
    const ffield *R = S->W.R;
    slong block = task / (S->d - 1), row = task % (S->d - 1);
    fpoly h = {0};
    FF_TEMP(factor, R);
    FF_TEMP(m, R);
    ff_set_si(m, S->m, R);
    for (slong k = S->terms - 1; ctx_poll(worker, "reduction", task, (S->m - 1) * (S->d - 1));
         k--) {
        slong at = block * S->terms + k, numerator = S->targets[block] + 1 + (k - 1) * S->m;
        add_image(&h, S->samples[at], row + 1, S->d * (k + 1) - 1, FF_AT(S->weights, at, R), S);
        if (k == 0)
            break;
        ff_zero(factor, R);
        galois_reciprocals(factor, (ulong)numerator, 1, &S->W);
        R->op.mul(factor, factor, m, R);
        lower_pole(&h, factor, numerator, S);
    }
    for (slong i = 0; i < S->d - 1; i++)
        fpoly_get_coeff(fmatrix_at(S->blocks + block, row, i, R), &h, i, R);
    fpoly_clear(&h);
}

static void lift(fpoly *r, const fpoly *a, const galois_ring *W)
{
    fpoly_resize(r, a->length, W->R);
    galois_convert(r->c, W->R, a->c, W->F, a->length);
}

/* Newton's method, from the inverse over F_q. */
static void invert_derivative(frobenius *S, const fpoly *f)
{
    const ffield *R = S->W.R, *F = S->W.F;
    fpoly monic = {0}, t = {0};
    fpoly_make_monic(&monic, f, F);
    fpoly_derivative(&t, &monic, F);
    fpoly_invmod(&t, &t, &monic, F);
    lift(&S->inverse, &t, &S->W);
    for (slong known = 1; known < S->W.digits; known *= 2) {
        fpoly_mulmod(&t, &S->inverse, &S->derivative, &S->monic, R);
        fpoly_mulmod(&t, &t, &S->inverse, &S->monic, R);
        fpoly_add(&S->inverse, &S->inverse, &S->inverse, R);
        fpoly_sub(&S->inverse, &S->inverse, &t, R);
    }
    fpoly_clear(&monic);
    fpoly_clear(&t);
}

static void find_weights(frobenius *S)
{
    const ffield *R = S->W.R;
    ulong *scales = ff_vec_new(S->terms, R);
    ff_powers(scales, S->lead_inverse, S->terms, R);
    for (slong j = 1; j < S->m; j++) {
        slong source = (slong)(S->W.p % (ulong)S->m) * j % S->m - 1;
        ulong *weights = FF_AT(S->weights, source * S->terms, R);
        S->targets[source] = j - 1;
        expansion_weights(weights, (ratio){j, S->m}, S->terms, R);
        R->op.vec_mul(weights, weights, scales, S->terms, R);
    }
    flint_free(scales);
}

static void frobenius_init(frobenius *S, const cyclic_cover *cover, slong digits, const ffield *F)
{
    precision N = choose_precision(cover, digits, F->mod.n);
    slong m = cover->m, d = fpoly_degree(&cover->f);
    *S = (frobenius){m, d, N.terms, .width = FLINT_MIN((slong)F->mod.n, d - 1)};
    galois_ring_init(&S->W, F, N.digits);
    const ffield *R = S->W.R;
    lift(&S->untwisted, &cover->f, &S->W);
    S->lead_inverse = ff_vec_new(1, R);
    galois_inverse(S->lead_inverse, fpoly_lead(&S->untwisted, R), &S->W);
    fpoly_scale(&S->monic, &S->untwisted, S->lead_inverse, R);
    galois_untwist(S->untwisted.c, d + 1, &S->W);
    fpoly_derivative(&S->derivative, &S->monic, R);
    invert_derivative(S, &cover->f);
    S->targets = NEW(slong, m - 1);
    S->samples = NEW(ulong *, (m - 1) * N.terms);
    S->weights = ff_vec_new((m - 1) * N.terms, R);
    S->blocks = squares_new(m - 1, d - 1, false, R);
    find_weights(S);
}

static void frobenius_clear(frobenius *S)
{
    for (slong i = 0; i < (S->m - 1) * S->terms; i++)
        flint_free(S->samples[i]);
    flint_free((void *)S->samples);
    flint_free(S->weights);
    flint_free(S->targets);
    flint_free(S->lead_inverse);
    squares_free(S->blocks, S->m - 1);
    fpoly_clear(&S->monic);
    fpoly_clear(&S->derivative);
    fpoly_clear(&S->inverse);
    fpoly_clear(&S->untwisted);
    galois_ring_clear(&S->W);
}

/* The affine curve has q^r - trace points, and those at infinity are the roots of z^k = lc(f) for
 * k = gcd(m, d). */
static void add_infinity(fmpz *sums, slong last, const cyclic_cover *cover, const ffield *F)
{
    slong *counts = NEW(slong, last + 1);
    fpoly equation = {0};
    fpoly_monomial(&equation, (slong)n_gcd((ulong)cover->m, (ulong)fpoly_degree(&cover->f)), F);
    F->op.neg(equation.c, fpoly_lead(&cover->f, F), F);
    tally_roots(counts, last, &equation, 1, 1, F);
    for (slong r = 1; r <= last; r++)
        fmpz_add_si(sums + r, sums + r, 1 - counts[r]);
    fpoly_clear(&equation);
    flint_free(counts);
}

bool kedlaya_sums(fmpz *sums, slong last, const cyclic_cover *cover, slong digits, const ffield *F,
                  omf_context *ctx)
{
    frobenius S;
    double work = kedlaya_cost(cover, digits, F);
    frobenius_init(&S, cover, digits, F);
    if (parallel_for_work(ctx, "powers", (S.m - 1) * S.terms, work, sample_power, &S) &&
        parallel_for_work(ctx, "reduction", (S.m - 1) * (S.d - 1), work, reduce_image, &S) &&
        block_traces(sums, last, S.blocks, S.targets, S.m - 1, &S.W, ctx))
        add_infinity(sums, last, cover, F);
    frobenius_clear(&S);
    return ctx_ok(ctx);
}
