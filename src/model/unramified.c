/* Where N is unramified, whatever is nilpotent modulo N is a multiple of N in the maximal order.
 *
 * Let alpha be integral, and g the squarefree part of its characteristic polynomial modulo N. Then
 * g(alpha)/N is integral too, and its conjugates are one power of N less close than those of alpha.
 * Starting from x, this ends at an alpha whose polynomial is squarefree modulo N, so that its
 * powers span the maximal order there. Nothing is assumed: the traces prove that each alpha is
 * integral. The work is done modulo G, the N-adic factor of F that has its repeated roots. */
#include "model/unramified.h"

#include <flint/fmpz_mat.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>

enum { SPARE_ROUNDS = 4 }; /* for generators that happen to bring conjugates together */

/* num(x)/N^exponent. */
typedef struct {
    rpoly num;
    slong exponent;
} quotient;

typedef struct {
    const ring *A;
    const rpoly *F;
    modulus N;
    fmpz_mod_ctx_t residues;
    fmpz *factor; /* 1, until a non-unit is met */

    rpoly G, inverse; /* of F/G modulo G, to half the precision */
    slong m;          /* the degree of G */
    modulus known;    /* the precision of G and the traces */
    relem *traces;    /* of 1, x, ..., x^(m - 1) */
    quotient *powers; /* 1, alpha, ..., alpha^m */
} algebra;

static void to_flint(fmpz_mod_poly_t r, const rpoly *a, const algebra *R)
{
    fmpz_mod_poly_init(r, R->residues);
    for (slong i = a->length - 1; i >= 0; i--)
        fmpz_mod_poly_set_coeff_fmpz(r, i, &a->c[i].z, R->residues);
}

/* Modulo N: the monic gcd of a and the monic b, or the inverse of a modulo b. */
static bool euclid(rpoly *r, const rpoly *a, const rpoly *b, bool invert, algebra *R)
{
    fmpz_mod_poly_t left, right, result;
    to_flint(left, a, R);
    to_flint(right, b, R);
    fmpz_mod_poly_init(result, R->residues);
    bool done = true;
    if (invert)
        done = fmpz_mod_poly_invmod_f(R->factor, result, left, right, R->residues);
    else
        fmpz_mod_poly_gcd_f(R->factor, result, right, left, R->residues);
    done = done && fmpz_is_one(R->factor);
    rpoly_resize(r, done ? result->length : 0, R->A);
    for (slong i = 0; i < r->length; i++)
        fmpz_smod(&r->c[i].z, result->coeffs + i, &R->N.value.z);
    fmpz_mod_poly_clear(left, R->residues);
    fmpz_mod_poly_clear(right, R->residues);
    fmpz_mod_poly_clear(result, R->residues);
    return done;
}

/* a = radical * excess modulo N, for a monic a. */
static bool squarefree_part(rpoly *radical, rpoly *excess, const rpoly *a, algebra *R)
{
    rpoly_derivative(radical, a, R->A);
    if (!euclid(excess, radical, a, false, R))
        return false;
    rpoly_divrem(radical, NULL, a, excess, &R->N, R->A);
    return true;
}

/* The sum in Newton's identity k, of a_(m - i) s_(k - i) over 0 < i < k. */
static void newton_sum(relem *sum, const rpoly *a, const relem *s, slong k, const ring *A)
{
    A->op->dot(sum, rpoly_lead(a) - 1, -1, s + k - 1, -1, k - 1, NULL, A);
}

static void find_traces(algebra *R)
{
    fmpz_set_si(&R->traces[0].z, R->m);
    for (slong k = 1; k < R->m; k++) {
        relem *s = R->traces + k;
        newton_sum(s, &R->G, R->traces, k, R->A);
        fmpz_addmul_ui(&s->z, &R->G.c[R->m - k].z, (ulong)k);
        fmpz_neg(&s->z, &s->z);
        R->A->op->reduce(s, s, 1, &R->known, R->A);
    }
}

/* G modulo N. The cofactor is prime to it, and so is squarefree. */
static bool find_repeated_part(algebra *R)
{
    const ring *A = R->A;
    rpoly radical = {0}, excess = {0}, unused = {0};
    bool found = squarefree_part(&radical, &excess, R->F, R) &&
                 squarefree_part(&radical, &unused, &excess, R);
    if (found) {
        rpoly_mul(&R->G, &radical, &excess, &R->N, A);
        rpoly_divrem(&radical, NULL, R->F, &R->G, &R->N, A);
        rpoly_divrem(NULL, &radical, &radical, &R->G, &R->N, A);
        found = euclid(&R->inverse, &radical, &R->G, true, R);
    }
    rpoly_clear(&radical, A);
    rpoly_clear(&excess, A);
    rpoly_clear(&unused, A);
    return found;
}

/* One step of Hensel's lemma, to at most twice the precision. */
static void lift(algebra *R, slong precision)
{
    const ring *A = R->A;
    const modulus *old = &R->known;
    modulus finer = {0};
    rpoly t = {0}, error = {0};
    modulus_set(&finer, &R->N.value, precision, A);
    rpoly_divrem(&t, &error, R->F, &R->G, &finer, A);
    rpoly_divrem(NULL, &t, &t, &R->G, old, A);
    rpoly_mulmod(&t, &t, &R->inverse, &R->G, old, A);
    rpoly_mulmod(&t, &t, &R->inverse, &R->G, old, A);
    rpoly_sub(&t, &R->inverse, &t, A);
    rpoly_add(&R->inverse, &R->inverse, &t, A);
    rpoly_mulmod(&error, &error, &R->inverse, &R->G, &finer, A);
    rpoly_add(&R->G, &R->G, &error, A);
    A->op->clear(&R->known.value);
    R->known = finer;
    rpoly_clear(&t, A);
    rpoly_clear(&error, A);
}

static bool require_precision(algebra *R, slong precision, omf_context *ctx)
{
    if (precision <= R->known.exponent)
        return true;
    double words = (double)precision * (double)fmpz_size(&R->N.value.z);
    if (!ctx_within(ctx, LIMIT_PRECISION, (double)precision, "the precision") ||
        !ctx_within(ctx, LIMIT_SIZE, words * (double)R->m * (double)R->m, "the maximal order"))
        return false;
    for (slong k = R->known.exponent; k < precision; k = R->known.exponent)
        lift(R, FLINT_MIN(2 * k, FLINT_MAX(precision, k + k / 2)));
    find_traces(R);
    return true;
}

static void cancel(quotient *a, const algebra *R)
{
    slong common = FLINT_MIN(a->exponent, rpoly_valuation(&a->num, &R->N.value, R->A));
    rpoly_scale_power(&a->num, &a->num, &R->N.value, -common, R->A);
    a->exponent -= common;
}

/* The trace of a modulo N; false if it is not integral. */
static bool find_trace(relem *trace, const quotient *a, algebra *R)
{
    const ring *A = R->A;
    relem rest = {0};
    A->op->dot(trace, a->num.c, 1, R->traces, 1, a->num.length, NULL, A);
    bool integral =
        A->op->is_zero(trace) || A->op->remove(&rest, trace, &R->N.value, A) >= a->exponent;
    if (!integral)
        fmpz_gcd(R->factor, &rest.z, &R->N.value.z);
    relem_shift(trace, trace, &R->N.value, -a->exponent, A);
    A->op->reduce(trace, trace, 1, &R->N, A);
    A->op->clear(&rest);
    return integral;
}

/* The powers of alpha and their traces; false if alpha is not integral.
 *
 * Each product is right modulo N Z[x] only, which is enough. If the least valuation of a conjugate
 * at a prime of N is -d < 0, then for some k <= m the trace of alpha^k has valuation -kd
 * (Vandermonde), and its error has a greater one. If there is no such d, all the errors are
 * multiples of N in the maximal order. */
static bool find_powers(relem *traces, const quotient *alpha, algebra *R, omf_context *ctx)
{
    modulus m = {0};
    bool integral = true;
    for (slong k = 1; k <= R->m && integral; k++) {
        quotient *power = R->powers + k;
        power->exponent = power[-1].exponent + alpha->exponent;
        integral = ctx_poll(ctx, "maximal order", k, R->m) &&
                   require_precision(R, power->exponent + 1, ctx);
        if (integral) {
            modulus_set(&m, &R->N.value, power->exponent + 1, R->A);
            rpoly_mulmod(&power->num, &power[-1].num, &alpha->num, &R->G, &m, R->A);
            cancel(power, R);
            integral = find_trace(traces + k, power, R);
        }
    }
    R->A->op->clear(&m.value);
    return integral;
}

/* Modulo N, by Newton's identities. */
static bool characteristic_polynomial(rpoly *chi, const quotient *alpha, algebra *R,
                                      omf_context *ctx)
{
    relem *traces = NEW(relem, R->m + 1);
    fmpz inverse = 0;
    bool integral = find_powers(traces, alpha, R, ctx);
    rpoly_monomial(chi, R->m, R->A);
    for (slong k = 1; k <= R->m && integral; k++) {
        relem *c = chi->c + R->m - k;
        newton_sum(c, chi, traces, k, R->A);
        fmpz_add(&c->z, &c->z, &traces[k].z);
        fmpz_invmod(&inverse, &(fmpz){-k}, &R->N.value.z);
        fmpz_mul(&c->z, &c->z, &inverse);
        R->A->op->reduce(c, c, 1, &R->N, R->A);
    }
    relem_array_free(traces, R->m + 1, R->A);
    fmpz_clear(&inverse);
    return integral;
}

static slong greatest_exponent(const quotient *list, slong count)
{
    slong greatest = 0;
    for (slong i = 0; i < count; i++)
        greatest = FLINT_MAX(greatest, list[i].exponent);
    return greatest;
}

/* g(alpha)/N + c alpha, where a random c keeps apart the conjugates that were apart. */
static void next_generator(quotient *alpha, rpoly *g, flint_rand_t state, const algebra *R)
{
    const ring *A = R->A;
    slong top = greatest_exponent(R->powers, g->length);
    rpoly term = {0};
    modulus m = {0};
    if (rpoly_degree(g) > 1)
        fmpz_addmul_ui(&g->c[1].z, &R->N.value.z, n_randbits(state, 30));
    alpha->num.length = 0;
    for (slong i = 0; i < g->length; i++) {
        rpoly_scale(&term, &R->powers[i].num, g->c + i, A);
        rpoly_scale_power(&term, &term, &R->N.value, top - R->powers[i].exponent, A);
        rpoly_add(&alpha->num, &alpha->num, &term, A);
    }
    alpha->exponent = top + 1;
    modulus_set(&m, &R->N.value, top + 2, A);
    rpoly_reduce(&alpha->num, &alpha->num, &m, A);
    cancel(alpha, R);
    rpoly_clear(&term, A);
    A->op->clear(&m.value);
}

/* Leaves the powers of a generator of the maximal order. */
static bool find_generator(algebra *R, slong rounds, omf_context *ctx)
{
    quotient alpha = {0};
    rpoly chi = {0}, radical = {0}, excess = {0};
    flint_rand_t state;
    bool found = false;
    flint_rand_init(state);
    rpoly_monomial(&alpha.num, 1, R->A);
    rpoly_monomial(&R->powers[0].num, 0, R->A);
    while (!found && rounds-- >= 0 && characteristic_polynomial(&chi, &alpha, R, ctx) &&
           squarefree_part(&radical, &excess, &chi, R)) {
        found = rpoly_degree(&excess) == 0;
        if (!found)
            next_generator(&alpha, &radical, state, R);
    }
    flint_rand_clear(state);
    rpoly_clear(&alpha.num, R->A);
    rpoly_clear(&chi, R->A);
    rpoly_clear(&radical, R->A);
    rpoly_clear(&excess, R->A);
    return found;
}

/* The Hermite form of Z[x] and the powers, times the cofactor of G. */
static void triangulate(triangular *T, const algebra *R)
{
    const ring *A = R->A;
    slong m = R->m, top = greatest_exponent(R->powers, m);
    modulus common = {0};
    rpoly row = {0}, cofactor = {0};
    fmpz_mat_t H;
    fmpz_mat_init(H, m, m);
    modulus_set(&common, &R->N.value, top, A);
    for (slong i = 0; i < m; i++) {
        rpoly_scale_power(&row, &R->powers[i].num, &R->N.value, top - R->powers[i].exponent, A);
        for (slong j = 0; j < row.length; j++)
            fmpz_mod(fmpz_mat_entry(H, m - 1 - i, m - 1 - j), &row.c[j].z, &common.value.z);
    }
    fmpz_mat_hnf_modular_eldiv(H, &common.value.z);
    rpoly_divrem(&cofactor, NULL, R->F, &R->G, &common, A);
    triangular_init(T, m, A);
    for (slong i = 0; i < m; i++) {
        const fmpz *pivot = fmpz_mat_entry(H, m - 1 - i, m - 1 - i);
        fmpz_divexact(&T->denominators[i].z, &common.value.z, pivot);
        for (slong j = 0; j < i; j++)
            fmpz_divexact(&T->numerators[i].c[j].z, fmpz_mat_entry(H, m - 1 - i, m - 1 - j), pivot);
        rpoly_mul(T->numerators + i, T->numerators + i, &cofactor, &common, A);
    }
    fmpz_mat_clear(H);
    rpoly_clear(&row, A);
    rpoly_clear(&cofactor, A);
    A->op->clear(&common.value);
}

/* Factoring first gets a share of the time that the rounds are likely to take. */
static bool factoring_is_quicker(algebra *R, slong weight, omf_context *ctx)
{
    const fmpz *N = &R->N.value.z;
    double m = (double)R->m, rounds = 1 + (double)weight / (m * m);
    double words = (double)fmpz_size(N) * (1 + (double)weight / m);
    double effort = rounds * m * m * m * (20 + pow(words, 1.5)) / 10000;
    if (integer_is_easy_prime(N, effort, ctx) || integer_try_split(R->factor, N, effort, ctx))
        return true;
    fmpz_one(R->factor);
    return false;
}

static bool find_order(triangular *T, algebra *R, slong weight, omf_context *ctx)
{
    R->m = rpoly_degree(&R->G);
    if (factoring_is_quicker(R, weight, ctx))
        return false;
    R->traces = NEW(relem, R->m);
    R->powers = NEW(quotient, R->m + 1);
    find_traces(R);
    bool found = find_generator(R, weight / 2 + SPARE_ROUNDS, ctx);
    if (found)
        triangulate(T, R);
    FOR_EACH (quotient, power, R->powers, R->m + 1)
        rpoly_clear(&power->num, R->A);
    flint_free(R->powers);
    relem_array_free(R->traces, R->m, R->A);
    return found;
}

part_outcome unramified_order(triangular *T, fmpz_t factor, const rpoly *F, const fmpz_t N,
                              slong weight, const ring *A, omf_context *ctx)
{
    algebra R = {.A = A, .F = F, .N = {.value = {.z = *N}, .exponent = 1}, .factor = factor};
    fmpz_mod_ctx_init(R.residues, N);
    modulus_set(&R.known, &R.N.value, 1, A);
    /* Derivatives and traces need primes above the degree. */
    fmpz_fac_ui(factor, (ulong)rpoly_degree(F));
    fmpz_gcd(factor, factor, N);
    bool settled = fmpz_is_one(factor) && find_repeated_part(&R) && find_order(T, &R, weight, ctx);
    rpoly_clear(&R.G, A);
    rpoly_clear(&R.inverse, A);
    A->op->clear(&R.known.value);
    fmpz_mod_ctx_clear(R.residues);
    if (settled)
        return PART_SETTLED;
    return fmpz_cmp_ui(factor, 1) > 0 && fmpz_cmp(factor, N) < 0 ? PART_SPLIT : PART_OPEN;
}
