/* Series at a rational place, in any characteristic and at any singularity.
 *
 * Let s be the prime in the fibre's chart. The completion is F_q[[s]][t], so linear algebra gives
 * theta and t^e as polynomials in t of degree below e over F_q[[s]]. The second is Eisenstein's
 * equation, a smooth curve on which Newton's method finds s as a series in t. */
#include "basis/hermite.h"
#include "curve/series.h"

/* Substitutes one series for s in many polynomials, by baby steps and giant steps. */
typedef struct {
    fpoly *powers; /* s^0, ..., s^count; NULL if s = t */
    slong count, e, precision;
    const ffield *F;
} substitution;

static void substitution_init(substitution *S, const fpoly *s, slong e, slong precision, slong uses,
                              const ffield *F)
{
    slong useful = precision / e + 1;
    *S = (substitution){NULL,
                        FLINT_MIN(useful, (slong)n_sqrt((ulong)(useful * FLINT_MIN(uses, 64))) + 1),
                        e, precision, F};
    if (s->length == 2 && ff_is_one(fpoly_lead(s, F), F))
        return;
    S->powers = NEW(fpoly, S->count + 1);
    fpoly_monomial(S->powers, 0, F);
    for (slong i = 1; i <= S->count; i++)
        fpoly_mullow(S->powers + i, S->powers + i - 1, s, precision, F);
}

static void substitute(fpoly *r, const fpoly *c, const substitution *S)
{
    slong length = FLINT_MIN(c->length, S->precision / S->e + 1);
    if (S->powers == NULL) {
        fpoly_truncate(r, c, S->precision, S->F);
        return;
    }
    r->length = 0;
    for (slong i = length - 1; i >= 0; i--) {
        fpoly_addmul_term(r, S->powers + i % S->count, FF_AT(c->c, i, S->F), 0, S->F);
        if (i % S->count == 0 && i > 0)
            fpoly_mullow(r, r, S->powers + S->count, S->precision, S->F);
    }
}

/* g(s, z) for a series z, by Horner's rule. */
static void evaluate(fpoly *r, const rpoly *g, const fpoly *z, const substitution *S)
{
    fpoly c = {0};
    r->length = 0;
    for (slong k = g->length - 1; k >= 0; k--) {
        fpoly_mullow(r, r, z, S->precision, S->F);
        substitute(&c, &g->c[k].poly, S);
        fpoly_add(r, r, &c, S->F);
    }
    fpoly_clear(&c);
}

/* Rows e + 1, ..., 2e hold t^0, ..., t^(e-1), and rows 0 and 1 hold t^e and theta: all times s to
 * the place's exponent, in the powers of theta from degree e + 1 on, over a record of their
 * make-up. */
static bool set_up_rows(om_family *rows, const modulus *m, om_prime *P, const fraction *t,
                        const fibre *X, omf_context *ctx)
{
    const om_local *L = &X->local;
    const ring *A = L->A;
    slong e = P->type->degree;
    rpoly *v = NEW(rpoly, 4), *factor = v, *T = v + 1, *unit = v + 2, *power = v + 3;
    slong shift = fibre_localise(T, &t->num, X) - fibre_localise(unit, &t->den, X);
    modulus wide = {0};
    if (om_modulus(&wide, m->exponent + FLINT_MAX(-shift, 0), 4 * e * e, L, ctx) &&
        om_prime_factor(factor, P, &wide, ctx)) {
        A->op->invmod(unit->c, unit->c, &wide.value, A);
        rpoly_mulmod(T, T, unit, factor, &wide, A);
        rpoly_monomial(power, 0, A);
        rpoly_scale_power(power, power, &L->prime, om_prime_exponent(P), A);
        rpoly_shift(unit, power, 1, A);
        rpoly_divrem(NULL, unit, unit, factor, m, A);
        rpoly_shift(&rows->items[1].numerator, unit, e + 1, A);
    }
    for (slong j = 0; j <= e && ctx_poll(ctx, "series", j, e); j++) {
        rpoly *row = &rows->items[j < e ? e + 1 + j : 0].numerator;
        rpoly_reduce(power, power, m, A);
        rpoly_shift(row, power, e + 1, A);
        if (j < e) {
            A->op->set_si(row->c + j, -1, A);
            rpoly_mulmod(power, power, T, factor, &wide, A);
            rpoly_scale_power(power, power, &L->prime, shift, A);
        }
    }
    rpoly_array_free(v, 4, A);
    A->op->clear(&wide.value);
    return ctx_ok(ctx);
}

/* Eisenstein's equation, and theta, as polynomials in t over F_q[s] modulo s^digits. */
static bool find_equations(rpoly *eisenstein, rpoly *theta, om_prime *P, const fraction *t,
                           slong digits, const fibre *X, omf_context *ctx)
{
    const om_local *L = &X->local;
    slong e = P->type->degree;
    om_family rows = {.items = NEW(struct om_member, 2 * e + 1), .count = 2 * e + 1};
    modulus m = {0};
    if (om_modulus(&m, digits + om_prime_exponent(P), e, L, ctx))
        set_up_rows(&rows, &m, P, t, X, ctx);
    for (slong j = 2 * e; j > e && ctx_poll(ctx, "series", 2 * e - j, e); j--)
        om_family_pivot(&rows, j, &m, L);
    rpoly_monomial(eisenstein, e, L->A);
    rpoly_sub(eisenstein, eisenstein, &rows.items[0].numerator, L->A);
    rpoly_swap(theta, &rows.items[1].numerator);
    om_family_clear(&rows, L->A);
    L->A->op->clear(&m.value);
    return ctx_ok(ctx);
}

/* The root s of Eisenstein's equation, modulo t^precision. */
static bool solve_for_prime(fpoly *s, const rpoly *eisenstein, slong precision, const ring *A,
                            omf_context *ctx)
{
    const ffield *F = A->constants;
    slong e = rpoly_degree(eisenstein);
    fpoly t = {0}, value = {0}, slope = {0};
    rpoly derivative = {0};
    fpoly_monomial(&t, 1, F);
    rpoly_set(&derivative, eisenstein, A);
    for (slong j = 0; j <= e; j++)
        fpoly_derivative(&derivative.c[j].poly, &derivative.c[j].poly, F);
    for (int halvings = (int)FLINT_CLOG2(precision) - 1;
         halvings >= 0 && ctx_poll(ctx, "series", 0, 0); halvings--) {
        substitution S;
        substitution_init(&S, s, e, ((precision - 1) >> halvings) + 1, 2 * e, F);
        evaluate(&value, eisenstein, &t, &S);
        if (value.length > 0) {
            evaluate(&slope, &derivative, &t, &S);
            fpoly_inv_series(&slope, &slope, S.precision, F);
            fpoly_mullow(&value, &value, &slope, S.precision, F);
            fpoly_sub(s, s, &value, F);
        }
        fpoly_array_free(S.powers, S.count + 1);
    }
    fpoly_clear(&t);
    fpoly_clear(&value);
    fpoly_clear(&slope);
    rpoly_clear(&derivative, A);
    return ctx_ok(ctx);
}

/* r = r s^k/t^from modulo t^terms, where s = t^e unit. */
static void rescale(fpoly *r, const fpoly *s, slong e, slong k, slong from, slong terms,
                    const ffield *F)
{
    fpoly unit = {0};
    fpoly_shift(r, r, k * e - from, F);
    fpoly_truncate(r, r, terms, F);
    fpoly_shift(&unit, s, -e, F);
    if (k < 0)
        fpoly_inv_series(&unit, &unit, terms, F);
    for (ulong bits = fpoly_is_one(&unit, F) ? 0 : (ulong)FLINT_ABS(k); bits > 0; bits >>= 1) {
        if (bits & 1)
            fpoly_mullow(r, r, &unit, terms, F);
        if (bits > 1)
            fpoly_mullow(&unit, &unit, &unit, terms, F);
    }
    fpoly_clear(&unit);
}

bool rational_series(fpoly *series, omf_place *P, const fraction *t, const rpoly *g, slong count,
                     slong from, slong terms, omf_context *ctx)
{
    const fibre *X = place_fibre(P);
    const model *K = X->model;
    rpoly *local = NEW(rpoly, count), eisenstein = {0}, theta = {0};
    slong *powers = NEW(slong, count), precision = terms + P->e;
    fpoly s = {0}, root = {0}, variable = {0};
    for (slong i = 0; i < count; i++) {
        powers[i] = fibre_localise(local + i, g + i, X);
        precision = FLINT_MAX(precision, from + terms - powers[i] * P->e);
    }
    om_prime *prime = place_prime(P, ctx);
    if (prime != NULL &&
        find_equations(&eisenstein, &theta, prime, t, precision / P->e + 2, X, ctx) &&
        solve_for_prime(&s, &eisenstein, precision, K->A, ctx)) {
        substitution S;
        substitution_init(&S, &s, P->e, precision, count * K->n, K->F);
        fpoly_monomial(&variable, 1, K->F);
        evaluate(&root, &theta, &variable, &S);
        for (slong i = 0; i < count && ctx_poll(ctx, "series", i, count); i++) {
            evaluate(series + i, local + i, &root, &S);
            rescale(series + i, &s, P->e, powers[i], from, terms, K->F);
        }
        fpoly_array_free(S.powers, S.count + 1);
    }
    rpoly_array_free(local, count, K->A);
    rpoly_clear(&eisenstein, K->A);
    rpoly_clear(&theta, K->A);
    fpoly_clear(&s);
    fpoly_clear(&root);
    fpoly_clear(&variable);
    flint_free(powers);
    return ctx_ok(ctx);
}
