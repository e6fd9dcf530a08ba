/* Kedlaya's method, with psi in the place of Frobenius.
 *
 * Let F be the product of the f_e, of degree d. For 0 < j < m let w_j be that of the f_e^(-b_e/m),
 * where b_e = j e modulo m and 0 < b_e <= m. The x^i w_j dx/x with 0 < i < d are a basis of the
 * cohomology of the cover of F != 0, apart from that of the line. If p j' = j modulo m, then w_j =
 * A w_j'^p for a polynomial A. Write w_j' = P^(-t/m) with P as small as can be. Then, with
 * expansion_weights,
 *
 *     psi(x^i w_j dx/x) = sum_k c_k psi(x^i A P^(p k)) w_j' P^(-k) dx/x.
 *
 * So the poles have orders up to the precision, not p times that, all i share the powers, and no
 * reduction at infinity is needed.
 *
 * Precision. Term r of the binomial series is divisible by p^r, and by Kedlaya's lemma its
 * reduction loses at most log_p(m r) digits if P = F; that bounds the growth of rounding errors
 * too. The binomial coefficient cancels the denominators t/m, ..., t/m + r - 1 of the reduction but
 * for r!, which divides p^r, so every division is exact. With several f_e we ask that p exceed all
 * the denominators. */
#include "zeta/kedlaya.h"

#include "zeta/cohomology.h"
#include "zeta/samples.h"

typedef struct {
    slong terms;  /* of the binomial series */
    slong digits; /* of the ring */
    slong height; /* bounds the exponents in P */
} precision;

/* What psi does to one w_j. The arrays b, in_a and in_p are the exponents, by the parts. */
typedef struct {
    slong *b, *in_a, *in_p;
    slong height, degree; /* the greatest exponent in P, and its degree */
    ulong *weights;       /* by k, like the next two */
    ulong **samples;      /* entry (v - 1, i - 1) is the coefficient of x^(p v - i) in A P^(p k) */
    fpoly *fillers;       /* (F^height/P)^k */
} eigenspace;

typedef struct {
    lifted_cover L;
    slong d, terms;
    slong width;      /* of a row of samples */
    fpoly *untwisted; /* the parts, under the inverse of sigma */
    eigenspace *spaces;
    slong *targets; /* j' - 1, by j - 1 */
    fmatrix *blocks;
} frobenius;

static precision choose_precision(const cyclic_cover *cover, slong digits, ulong p)
{
    slong terms = digits, height = cover->parts.count > 1 ? cover->m : 1;
    double m = (double)cover->m, d = (double)(cyclic_cover_degree(cover) * height);
    while (terms - floor_log(m * (double)terms, p) < digits)
        terms++;
    slong in_powers = floor_log(d * (double)terms, p) + 1;
    return (precision){terms, digits + floor_log(m * (double)terms, p) + in_powers, height};
}

/* The denominators are at most m times the greatest level. Above them, there is a term for each
 * digit. */
bool kedlaya_needs_larger_p(const cyclic_cover *cover, slong digits, const ffield *F)
{
    double m = (double)cover->m;
    return cover->parts.count > 1 && fmpz_get_d(F->p) <= m * (m * (double)(digits - 1) + 1);
}

double kedlaya_cost(const cyclic_cover *cover, slong digits, const ffield *F)
{
    if (cover->m == 0 || F->mod.n == 0)
        return INFINITY;
    precision N = choose_precision(cover, digits, F->mod.n);
    slong degree = cyclic_cover_degree(cover);
    double d = (double)degree, k = (double)N.terms, m = (double)cover->m, p = (double)F->mod.n;
    double levels = (k - 1) * (double)N.height + 1, size;
    if (!galois_ring_exists(F, N.digits) || p * m * d * k > 0x1p60 ||
        kedlaya_needs_larger_p(cover, digits, F))
        return INFINITY;
    double powers = k * sampling_cost(&size, degree, p * (k + levels) / 4, F, N.digits);
    double products = levels * (levels / 2 + 4 + 2 * (double)cover->parts.count) +
                      (double)F->degree + (m - 1) * d / 2;
    return (m - 1) * (powers + d * d * products * (d + 8) * galois_term_cost(F, N.digits)) + 1e5;
}

double kedlaya_size(const cyclic_cover *cover, slong digits, const ffield *F)
{
    precision N = choose_precision(cover, digits, F->mod.n);
    slong degree = cyclic_cover_degree(cover);
    double d = (double)degree, k = (double)N.terms, p = (double)F->mod.n, size;
    double words = (double)F->degree * ceil((double)N.digits * log2(p) / FLINT_BITS);
    double samples = (fmin(p, d) + 1) * (double)N.height * k * k / 2;
    sampling_cost(&size, degree, p * k, F, N.digits);
    return size + (double)(cover->m - 1) * d * (samples + 4 * d) * words;
}

static void find_samples(void *data, slong task, omf_context *worker)
{
    const frobenius *S = data;
    const galois_ring *W = &S->L.W;
    eigenspace *E = S->spaces + task / S->terms;
    slong k = task % S->terms, *exponents = NEW(slong, S->L.count);
    for (slong i = 0; i < S->L.count; i++)
        exponents[i] = E->in_a[i] + (slong)W->p * k * E->in_p[i];
    E->samples[k] = ff_vec_new((S->d + k * E->degree) * S->width, W->R);
    sample_product(E->samples[k], S->width, S->untwisted, exponents, S->L.count, W, worker);
    flint_free(exponents);
}

/* h += term k of the image of x^i w_j dx/x, at the level k height. */
static void add_image(fpoly *h, const eigenspace *E, slong k, slong i, const frobenius *S)
{
    const ffield *R = S->L.W.R;
    slong p = (slong)S->L.W.p, shift = (i - 1) / p;
    fpoly image = {0};
    fpoly_resize(&image, S->d + k * E->degree - 1 - shift, R);
    ff_vec_gather(image.c, FF_AT(E->samples[k], (i - 1) % p, R), S->width, image.length, R);
    fpoly_normalise(&image, R);
    if (E->fillers[k].length > 1)
        fpoly_mul(&image, &image, E->fillers + k, R);
    fpoly_addmul_term(h, &image, FF_AT(E->weights, k, R), shift, R);
    fpoly_clear(&image);
}

static void reduce_image(void *data, slong task, omf_context *worker)
{
    const frobenius *S = data;
    const ffield *R = S->L.W.R;
    slong j = task / (S->d - 1), row = task % (S->d - 1), tasks = (S->L.m - 1) * (S->d - 1);
    const eigenspace *E = S->spaces + j;
    fpoly h = {0};
    for (slong level = (S->terms - 1) * E->height;
         level >= 0 && ctx_poll(worker, "reduction", task, tasks); level--) {
        if (level % E->height == 0)
            add_image(&h, E, level / E->height, row + 1, S);
        if (level > 0)
            lower_pole(&h, E->b, level, &S->L);
    }
    for (slong i = 0; i < S->d - 1; i++)
        fpoly_get_coeff(fmatrix_at(S->blocks + j, row, i, R), &h, i, R);
    fpoly_clear(&h);
}

/* Sets the exponents for the image j', and gives t. */
static slong find_exponents(eigenspace *E, slong image, const cyclic_cover *cover, slong p)
{
    slong m = cover->m, count = cover->parts.count, t = 0;
    E->b = NEW(slong, 3 * count);
    E->in_a = E->b + count;
    E->in_p = E->in_a + count;
    for (slong i = 0; i < count; i++) {
        E->b[i] = (image * cover->parts.items[i].exponent - 1) % m + 1;
        E->in_a[i] = (p * E->b[i] - 1) / m;
        t = (slong)n_gcd((ulong)t, (ulong)E->b[i]);
    }
    for (slong i = 0; i < count; i++) {
        E->in_p[i] = E->b[i] / t;
        E->height = FLINT_MAX(E->height, E->in_p[i]);
        E->degree += E->in_p[i] * fpoly_degree(&cover->parts.items[i].poly);
    }
    return t;
}

static void find_fillers(eigenspace *E, const frobenius *S)
{
    const ffield *R = S->L.W.R;
    E->fillers = NEW(fpoly, S->terms);
    fpoly_monomial(E->fillers, 0, R);
    for (slong k = 1; k < S->terms; k++) {
        fpoly_set(E->fillers + k, E->fillers + k - 1, R);
        for (slong i = 0; i < S->L.count; i++)
            for (slong n = E->in_p[i]; n < E->height; n++)
                fpoly_mul(E->fillers + k, E->fillers + k, S->L.parts + i, R);
    }
}

/* The constant c is lifted to a root of unity. Its share of A is then the power (p j' - j)/m. */
static void find_spaces(frobenius *S, const cyclic_cover *cover)
{
    const galois_ring *W = &S->L.W;
    const ffield *R = W->R;
    slong m = cover->m, p = (slong)W->p;
    FF_TEMP(c, R);
    FF_TEMP(share, R);
    galois_teichmuller(c, cover->c.c, W);
    galois_untwist(c, 1, W);
    for (slong image = 1; image < m; image++) {
        slong j = p * image % m;
        eigenspace *E = S->spaces + j - 1;
        slong t = find_exponents(E, image, cover, p);
        S->targets[j - 1] = image - 1;
        E->samples = NEW(ulong *, S->terms);
        E->weights = ff_vec_new(S->terms, R);
        expansion_weights(E->weights, (ratio){t, m}, S->terms, R);
        ff_pow_si(share, c, p * image / m, R);
        R->op.vec_scale(E->weights, E->weights, S->terms, share, R);
        find_fillers(E, S);
    }
}

static void frobenius_init(frobenius *S, const cyclic_cover *cover, slong digits, const ffield *F)
{
    precision N = choose_precision(cover, digits, F->mod.n);
    slong m = cover->m, d = cyclic_cover_degree(cover);
    *S = (frobenius){.d = d, .terms = N.terms, .width = FLINT_MIN((slong)F->mod.n, d - 1)};
    lifted_cover_init(&S->L, cover, N.digits, F);
    S->untwisted = NEW(fpoly, S->L.count);
    for (slong i = 0; i < S->L.count; i++) {
        fpoly_set(S->untwisted + i, S->L.parts + i, S->L.W.R);
        galois_untwist(S->untwisted[i].c, S->untwisted[i].length, &S->L.W);
    }
    S->spaces = NEW(eigenspace, m - 1);
    S->targets = NEW(slong, m - 1);
    S->blocks = squares_new(m - 1, d - 1, false, S->L.W.R);
    find_spaces(S, cover);
}

static void frobenius_clear(frobenius *S)
{
    FOR_EACH (eigenspace, E, S->spaces, S->L.m - 1) {
        for (slong k = 0; k < S->terms; k++)
            flint_free(E->samples[k]);
        flint_free((void *)E->samples);
        flint_free(E->b);
        flint_free(E->weights);
        fpoly_array_free(E->fillers, S->terms);
    }
    flint_free(S->spaces);
    flint_free(S->targets);
    squares_free(S->blocks, S->L.m - 1);
    fpoly_array_free(S->untwisted, S->L.count);
    lifted_cover_clear(&S->L);
}

/* Where F != 0, the cover has as many points as the affine line, less the trace. */
bool kedlaya_sums(fmpz *sums, slong last, const cyclic_cover *cover, slong digits, const ffield *F,
                  omf_context *ctx)
{
    frobenius S;
    slong spaces = cover->m - 1, *excess = NEW(slong, last + 1);
    double work = kedlaya_cost(cover, digits, F);
    frobenius_init(&S, cover, digits, F);
    if (parallel_for_work(ctx, "powers", spaces * S.terms, work, find_samples, &S) &&
        parallel_for_work(ctx, "reduction", spaces * (S.d - 1), work, reduce_image, &S) &&
        block_traces(sums, last, S.blocks, S.targets, spaces, &S.L.W, ctx))
        count_branch_excess(excess, last, cover, F);
    for (slong r = 1; r <= last; r++)
        fmpz_sub_si(sums + r, sums + r, excess[r]);
    flint_free(excess);
    frobenius_clear(&S);
    return ctx_ok(ctx);
}
