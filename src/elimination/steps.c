/* Norms from the steps of a tower, and the fibres in which its equations are not smooth. */
#include "elimination/steps.h"

#include "curve/tower/tower.h"

enum {
    FEW_PRIMES = 4,      /* up to this degree, ramified primes are taken as special unexamined */
    LONG_TANGENT = 2000, /* and all are, once the tangent has so many terms */
};

/* Whether the remainder by a step is smaller: it brings in no coordinate, and no factor but one in
 * x. */
static bool shortens(const step *s, const mvpoly *a, const mvring *R)
{
    bool shorter = mvpoly_degree(a, s->coordinate, R) >= s->degree;
    for (slong v = 1; v < R->variables && shorter; v++) {
        shorter = mvpoly_degree(&s->polynomial, v, R) == 0 || mvpoly_degree(a, v, R) > 0;
        for (slong i = 0; i < s->polynomial.length && v != s->coordinate; i++) {
            const int32_t *exponents = mvpoly_exponents(&s->polynomial, i, R);
            shorter &= exponents[s->coordinate] < s->degree || exponents[v] == 0;
        }
    }
    return shorter;
}

bool take_norm(mvpoly *a, bool *is_power, slong height, const ascent *T, omf_context *ctx)
{
    const mvring *R = &T->ring;
    for (slong k = height - 1;
         k >= 0 && a->length > 0 && ctx_poll(ctx, "norms", height - k, height); k--) {
        const step *s = T->steps + k;
        for (slong below = k - 1; below >= 0 && ctx_ok(ctx); below--)
            if (shortens(T->steps + below, a, R))
                mvpoly_pseudo_rem(a, a, &T->steps[below].polynomial, T->steps[below].coordinate, R,
                                  ctx);
        if (mvpoly_degree(a, s->coordinate, R) > 0)
            mvpoly_resultant(a, a, &s->polynomial, s->coordinate, R, ctx);
        else
            *is_power |= s->degree > 1;
    }
    return ctx_ok(ctx);
}

/* The squarefree part of the norm, or zero. */
static bool primes_of_norm(fpoly *r, const mvpoly *a, slong height, const ascent *T,
                           omf_context *ctx)
{
    const ffield *F = T->ring.F;
    mvpoly norm = {0};
    fpoly_factors parts = {0};
    bool is_power = false;
    mvpoly_set(&norm, a, &T->ring);
    r->length = 0;
    if (take_norm(&norm, &is_power, height, T, ctx))
        for (slong i = 0; i < norm.length; i++)
            fpoly_set_coeff(r, mvpoly_exponents(&norm, i, &T->ring)[0], FF_AT(norm.c, i, F), F);
    if (r->length > 0) {
        fpoly_squarefree(&parts, r, F);
        fpoly_monomial(r, 0, F);
    }
    FOR_EACH (const struct fpoly_factor, part, parts.items, parts.count)
        fpoly_mul(r, r, &part->poly, F);
    fpoly_factors_clear(&parts);
    mvpoly_clear(&norm);
    return r->length > 0;
}

static void remove_common(fpoly *a, const fpoly *b, const ffield *F)
{
    fpoly common = {0};
    fpoly_gcd(&common, a, b, F);
    fpoly_divrem(a, NULL, a, &common, F);
    fpoly_clear(&common);
}

/* The least common multiple of squarefree polynomials. */
static void add_primes(fpoly *r, const fpoly *a, const ffield *F)
{
    remove_common(r, a, F);
    fpoly_mul(r, r, a, F);
}

static void differentiate(mvpoly *r, const mvpoly *a, slong variable, const mvring *R)
{
    FF_TEMP(c, R->F);
    mvpoly_clear(r);
    for (slong i = 0; i < a->length; i++) {
        ff_set_si(c, mvpoly_exponents(a, i, R)[variable], R->F);
        R->F->op.mul(c, c, FF_AT(a->c, i, R->F), R->F);
        if (!ff_is_zero(c, R->F))
            mvpoly_append(r, c, mvpoly_exponents(a, i, R), R)[variable]--;
    }
}

/* The derivative of step k along a tangent of the steps below, which vanishes only where those are
 * singular. False if that would be long. */
static bool along_tangent(mvpoly *r, slong k, const ascent *T, omf_context *ctx)
{
    const mvring *R = &T->ring;
    mvpoly *tangent = NEW(mvpoly, R->variables), partial = {0};
    slong terms = 0;
    mvpoly_power_of(tangent, 0, 0, R);
    for (const step *s = T->steps; s <= T->steps + k && terms <= LONG_TANGENT && ctx_ok(ctx); s++) {
        mvpoly_clear(r);
        for (slong v = 0; v < R->variables && ctx_ok(ctx); v++) {
            differentiate(&partial, &s->polynomial, v, R);
            if (mvpoly_mul(&partial, &partial, tangent + v, R, ctx))
                mvpoly_sub(r, r, &partial, R);
        }
        differentiate(&partial, &s->polynomial, s->coordinate, R);
        for (slong v = 0; v < R->variables && s < T->steps + k && ctx_ok(ctx); v++)
            mvpoly_mul(tangent + v, tangent + v, &partial, R, ctx);
        mvpoly_set(tangent + s->coordinate, r, R);
        terms = r->length;
    }
    mvpoly_array_free(tangent, R->variables);
    mvpoly_clear(&partial);
    return terms <= LONG_TANGENT && ctx_ok(ctx);
}

/* A multiple of the primes below the zeros of that derivative, or zero. Where the step has one
 * other coordinate, it is a product of short polynomials: its partial derivative, the same for the
 * step of that coordinate, and the slopes of the steps between, whose primes are those that ramify.
 */
static void critical_primes(fpoly *r, slong k, const fpoly *ramified, const ascent *T,
                            omf_context *ctx)
{
    const step *s = T->steps + k;
    slong others = 0, other = 0;
    mvpoly partial = {0};
    fpoly below = {0};
    for (slong v = 0; v < T->ring.variables; v++) {
        differentiate(&partial, &s->polynomial, v, &T->ring);
        others += v != s->coordinate && partial.length > 0;
        other = v != s->coordinate && partial.length > 0 ? v : other;
    }
    r->length = 0;
    differentiate(&partial, &s->polynomial, other, &T->ring);
    if (others <= 1 || along_tangent(&partial, k, T, ctx))
        primes_of_norm(r, &partial, k + 1, T, ctx);
    for (slong j = 0; j < k && others == 1; j++) {
        if (T->steps[j].coordinate == other) {
            critical_primes(&below, j, ramified, T, ctx);
            fpoly_mul(r, r, &below, T->ring.F);
        }
    }
    if (others == 1)
        fpoly_mul(r, r, ramified, T->ring.F);
    mvpoly_clear(&partial);
    fpoly_clear(&below);
}

/* Adds the primes below the zeros of the step's leading coefficient and its singular points, and
 * those that may ramify. False if it is inseparable. */
static bool survey_step(fpoly *special, tower *R, slong k, const ascent *T, omf_context *ctx)
{
    const step *s = T->steps + k;
    const ffield *F = T->ring.F;
    slong length;
    mvpoly *c = mvpoly_coefficients(&length, &s->polynomial, s->coordinate, &T->ring), slope = {0};
    fpoly primes = {0}, singular = {0};
    if (primes_of_norm(&primes, c + s->degree, k, T, ctx))
        add_primes(special, &primes, F);
    differentiate(&slope, &s->polynomial, s->coordinate, &T->ring);
    bool separable = ctx_ok(ctx) && primes_of_norm(&primes, &slope, k + 1, T, ctx);
    if (separable) {
        remove_common(&primes, special, F);
        if (fpoly_degree(&primes) > FEW_PRIMES)
            critical_primes(&singular, k, &R->ramified, T, ctx);
        add_primes(&R->ramified, &primes, F);
        fpoly_gcd(&singular, &singular, &primes, F);
        add_primes(special, &singular, F);
    }
    for (slong j = 0; j < length; j++)
        mvpoly_change_ring(c + j, c + j, &R->ring, &T->ring);
    R->steps[k + 1] = (tower_step){s->coordinate, s->degree, c};
    mvpoly_clear(&slope);
    fpoly_clear(&primes);
    fpoly_clear(&singular);
    return separable && ctx_ok(ctx);
}

bool offer_tower(const ascent *T, omf_context *ctx)
{
    const ffield *F = T->ring.F;
    slong n = T->curve->model->n;
    bool gains = tower_degree_suffices(n);
    FOR_EACH (const step, s, T->steps, T->height)
        gains &= s->degree < n;
    if (!gains)
        return true;
    tower *R = NEW(tower, 1);
    fpoly special = {0};
    *R = (tower){.ring = T->S->ring,
                 .steps = NEW(tower_step, T->height + 1),
                 .height = T->height,
                 .inverted = T->inverted};
    mvpoly_change_ring(&R->generator, &T->generator, &R->ring, &T->ring);
    fpoly_monomial(&special, 0, F);
    fpoly_monomial(&R->ramified, 0, F);
    for (slong k = 0; k < T->height && gains; k++)
        gains = survey_step(&special, R, k, T, ctx);
    if (gains) {
        remove_common(&R->ramified, &special, F);
        fpoly_factor(&R->special, &special, F);
        curve_adopt_tower(T->curve, R);
    } else {
        tower_free(R);
    }
    fpoly_clear(&special);
    return ctx_ok(ctx);
}
