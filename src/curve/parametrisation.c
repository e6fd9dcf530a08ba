/* Series at a rational place, in any characteristic and at any singularity.
 *
 * Let s be the prime in the fibre's chart. The completion is F_q[[s]][t], so linear algebra gives
 * theta and t^e as polynomials in t of degree below e over F_q[[s]]. The second is Eisenstein's
 * equation, a smooth curve on which Newton's method finds s as a series in t. That takes
 * compositions of long series, so it gives only the first terms; Newton's method on the equations
 * of the curve and of t gives the rest. */
#include "basis/hermite.h"
#include "curve/series.h"
#include "curve/substitution.h"
#include "curve/zoom.h"

enum { FIRST_TERMS = 128 }; /* from which Newton's method is tried */

/* The uniformizer s^shift numerator/denominator, in the coordinate of the zoom, which is called
 * theta below. */
typedef struct {
    om_prime *prime;
    const om_local *local;
    zoom zoom;
    rpoly numerator, denominator;
    slong shift;
} local_parameter;

static void local_parameter_init(local_parameter *T, omf_place *P, const fraction *t, slong terms,
                                 omf_context *ctx)
{
    fibre *X = place_fibre(P);
    *T = (local_parameter){place_prime(P, ctx), .local = fibre_local(X)};
    zoom_init(&T->zoom, T->prime, terms, X->model->F);
    T->shift = fibre_localise(&T->numerator, &t->num, X);
    T->shift += zoom_apply(&T->numerator, OM_INFINITY, &T->zoom, T->local->A);
    T->shift -= fibre_localise(&T->denominator, &t->den, X);
}

static void local_parameter_clear(local_parameter *T)
{
    zoom_clear(&T->zoom);
    rpoly_clear(&T->numerator, T->local->A);
    rpoly_clear(&T->denominator, T->local->A);
}

/* Rows e + 1, ..., 2e hold t^0, ..., t^(e-1), and rows 0 and 1 hold t^e and theta: all times s to
 * the place's exponent, in the powers of theta from degree e + 1 on, over a record of their
 * make-up. */
static bool set_up_rows(om_family *rows, const modulus *m, const local_parameter *t,
                        omf_context *ctx)
{
    const om_local *L = t->local;
    om_prime *P = t->prime;
    const ring *A = L->A;
    slong e = P->type->degree;
    rpoly *v = NEW(rpoly, 4), *factor = v, *T = v + 1, *unit = v + 2, *power = v + 3;
    slong shift = t->shift;
    rpoly_set(unit, &t->denominator, A);
    modulus wide = {0};
    if (om_modulus(&wide, m->exponent + FLINT_MAX(-shift, 0), 4 * e * e, L, ctx) &&
        zoom_factor(factor, P, wide.exponent, &t->zoom, ctx)) {
        A->op->invmod(unit->c, unit->c, &wide.value, A);
        rpoly_mulmod(T, &t->numerator, unit, factor, &wide, A);
        rpoly_monomial(power, 0, A);
        rpoly_scale_power(power, power, &L->prime, zoom_exponent(P, &t->zoom), A);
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
static bool find_equations(rpoly *eisenstein, rpoly *theta, const local_parameter *t, slong digits,
                           omf_context *ctx)
{
    const om_local *L = t->local;
    slong e = t->prime->type->degree;
    om_family rows = {.items = NEW(struct om_member, 2 * e + 1), .count = 2 * e + 1};
    modulus m = {0};
    if (om_modulus(&m, digits + zoom_exponent(t->prime, &t->zoom), e, L, ctx))
        set_up_rows(&rows, &m, t, ctx);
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
    partial_in_x(&derivative, eisenstein, A);
    for (int halvings = (int)FLINT_CLOG2(precision) - 1;
         halvings >= 0 && ctx_poll(ctx, "series", 0, 0); halvings--) {
        substitution S;
        substitution_init(&S, s, e, ((precision - 1) >> halvings) + 1, 2 * e, precision, F);
        substitution_apply(&value, eisenstein, &t, &S);
        if (value.length > 0) {
            substitution_apply(&slope, &derivative, &t, &S);
            fpoly_inv_series(&slope, &slope, S.precision, F);
            fpoly_mullow(&value, &value, &slope, S.precision, F);
            fpoly_sub(s, s, &value, F);
        }
        substitution_clear(&S);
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

static bool start_branch(branch *b, const local_parameter *t, slong precision, omf_context *ctx)
{
    const ring *A = t->local->A;
    rpoly eisenstein = {0}, theta = {0};
    fpoly variable = {0};
    b->s.length = 0;
    b->precision = precision;
    if (find_equations(&eisenstein, &theta, t, precision / b->e + 2, ctx) &&
        solve_for_prime(&b->s, &eisenstein, precision, A, ctx)) {
        substitution S;
        substitution_init(&S, &b->s, b->e, precision, b->e, precision, A->constants);
        fpoly_monomial(&variable, 1, A->constants);
        substitution_apply(&b->theta, &theta, &variable, &S);
        substitution_clear(&S);
    }
    rpoly_clear(&eisenstein, A);
    rpoly_clear(&theta, A);
    fpoly_clear(&variable);
    return ctx_ok(ctx);
}

/* Where s is t there is nothing to compose, and the lifted local factor is Newton's method. */
static bool find_branch(branch *b, const local_parameter *t, slong precision, omf_context *ctx)
{
    const om_local *L = t->local;
    slong e = b->e = t->prime->type->degree;
    rpoly_scale_power(&b->numerator, &t->numerator, &L->prime, FLINT_MAX(t->shift, 0), L->A);
    rpoly_scale_power(&b->denominator, &t->denominator, &L->prime, FLINT_MAX(-t->shift, 0), L->A);
    for (slong first = FIRST_TERMS + 4 * e; b->precision < precision && ctx_ok(ctx); first *= 4) {
        if (!start_branch(b, t, e == 1 || 4 * first > precision ? precision : first, ctx) ||
            b->precision >= precision)
            break;
        rpoly_set(&b->f, &L->f, L->A);
        zoom_apply(&b->f, OM_INFINITY, &t->zoom, L->A);
        branch_lift(b, precision, L->A, ctx);
    }
    rpoly_clear(&b->f, L->A);
    rpoly_clear(&b->numerator, L->A);
    rpoly_clear(&b->denominator, L->A);
    return ctx_ok(ctx);
}

bool rational_series(fpoly *series, omf_place *P, const fraction *t, const rpoly *g, slong count,
                     slong from, slong terms, omf_context *ctx)
{
    if (place_prime(P, ctx) == NULL)
        return false;
    const fibre *X = place_fibre(P);
    const model *K = X->model;
    rpoly *local = NEW(rpoly, count);
    slong *powers = NEW(slong, count), precision = terms + P->e, longest = 0;
    local_parameter T;
    branch b = {0};
    local_parameter_init(&T, P, t, terms, ctx);
    for (slong i = 0; i < count && ctx_poll(ctx, "series", i, count); i++) {
        powers[i] = fibre_localise(local + i, g + i, X);
        slong digits = FLINT_MAX(floor_div(from + terms, P->e) + 1 - powers[i], 0);
        powers[i] += zoom_apply(local + i, digits, &T.zoom, K->A);
        precision = FLINT_MAX(precision, from + terms - powers[i] * P->e);
        longest = FLINT_MAX(longest, greatest_length(local + i));
    }
    if (find_branch(&b, &T, precision, ctx)) {
        substitution S;
        substitution_init(&S, &b.s, P->e, precision, count * K->n, longest, K->F);
        substitution_apply_all(series, local, count, &b.theta, &S, ctx);
        for (slong i = 0; i < count && ctx_poll(ctx, "series", i, count); i++)
            rescale(series + i, &b.s, P->e, powers[i], from, terms, K->F);
        substitution_clear(&S);
    }
    rpoly_array_free(local, count, K->A);
    local_parameter_clear(&T);
    fpoly_clear(&b.s);
    fpoly_clear(&b.theta);
    flint_free(powers);
    return ctx_ok(ctx);
}
