#include "om/type.h"

#include "ring/expansion.h"

void om_type_init_root(om_type *t, const fpoly *psi, const om_local *L)
{
    slong f = fpoly_degree(psi);
    *t = (om_type){.local = L, .e = 1, .f = f, .ramification = 1, .residue_degree = f, .degree = f};
    fpoly_set(&t->psi, psi, L->k.field);
}

void om_type_init(om_type *t, const om_type *below, const rpoly *phi, slong h, slong e,
                  const fpoly *psi)
{
    *t = (om_type){.local = below->local, .below = below, .order = below->order + 1, .phi = phi};
    fpoly_set(&t->psi, psi, om_type_field(below));
    t->e = e;
    t->f = fpoly_degree(psi);
    t->h = h;
    t->l = e == 1 ? 0 : (slong)n_invmod((ulong)(h % e), (ulong)e);
    t->G = e * below->V + h;
    t->ramification = below->ramification * e;
    t->residue_degree = below->residue_degree * t->f;
    t->degree = below->degree * e * t->f;
    t->V = e * t->f * t->G;
}

void om_type_clear(om_type *t)
{
    fpoly_clear(&t->psi);
    if (t->extension != NULL)
        ff_extension_free(t->extension);
    t->extension = NULL;
}

void om_type_extend(om_type *t)
{
    if (t->extension == NULL)
        t->extension = ff_extension_new(om_type_field_below(t), &t->psi, RESIDUE_WORKLOAD);
}

/* Order 0: the least valuation v of a coefficient, and a/prime^v modulo the prime. */
static slong value_of_content(fpoly *residual, const rpoly *a, const om_local *L)
{
    const ring *A = L->A;
    if (residual == NULL)
        return FLINT_MIN(rpoly_valuation(a, &L->prime, A), OM_INFINITY);
    slong least = OM_INFINITY;
    relem unit = {0};
    for (slong i = 0; i < a->length; i++) {
        slong v =
            A->op->is_zero(a->c + i) ? WORD_MAX : A->op->remove(&unit, a->c + i, &L->prime, A);
        if (v < least)
            residual->length = 0;
        if (v <= least) {
            least = v;
            fpoly_resize(residual, i + 1, L->k.field);
            A->op->residue(fpoly_lead(residual, L->k.field), &unit, 1, &L->k);
        }
    }
    A->op->clear(&unit);
    return least;
}

/* Higher order: v = min (e v(a_s) + s G), and the sum of res(a_s) y^floor(s/e) over the s that
 * attain it, which are congruent modulo e. */
static slong value_of_expansion(fpoly *residual, const rpoly *a, const om_type *t, const modulus *m)
{
    const ffield *F = om_type_field(t->below);
    slong count = ceil_div(a->length, t->below->degree), least = OM_INFINITY;
    rpoly *coefficients = NEW(rpoly, count);
    FF_TEMP(residue, F);
    rpoly_expand(coefficients, count, a, t->phi, m, t->local->A);
    for (slong s = 0; s < count && s * t->G <= least; s++) {
        slong v = om_value(residual != NULL ? residue : NULL, coefficients + s, t->below, m);
        if (v == OM_INFINITY)
            continue;
        v = t->e * v + s * t->G;
        if (v > least)
            continue;
        if (residual != NULL) {
            if (v < least)
                residual->length = 0;
            fpoly_set_coeff(residual, s / t->e, residue, F);
        }
        least = v;
    }
    rpoly_array_free(coefficients, count, t->local->A);
    return least;
}

/* r = a z^(sign floor(l v/e)): the exponent (s - l v)/e of z is floor(s/e) - floor(l v/e). */
static void twist(ulong *r, const ulong *a, slong value, int sign, const om_type *t)
{
    const ffield *F = om_type_field(t);
    FF_TEMP(power, F);
    ff_pow_si(power, t->extension->root, sign * floor_div(t->l * value, t->e), F);
    F->op.mul(r, a, power, F);
}

slong om_value(ulong *residue, const rpoly *a, const om_type *t, const modulus *m)
{
    if (a->length == 0)
        return OM_INFINITY;
    fpoly residual = {0}, *wanted = residue != NULL ? &residual : NULL;
    slong value =
        t->order == 0 ? value_of_content(wanted, a, t->local) : value_of_expansion(wanted, a, t, m);
    if (m != NULL && value >= m->exponent * t->ramification)
        value = OM_INFINITY;
    if (residue != NULL && value != OM_INFINITY) {
        ff_from_poly(residue, &residual, t->extension);
        if (t->l != 0)
            twist(residue, residue, value, -1, t);
    }
    fpoly_clear(&residual);
    return value;
}

void om_residue_of_prime(ulong *residue, slong k, const om_type *t)
{
    rpoly prime = {0};
    rpoly_set_constant(&prime, &t->local->prime, t->local->A);
    om_value(residue, &prime, t, NULL);
    ff_pow_si(residue, residue, k, om_type_field(t));
    rpoly_clear(&prime, t->local->A);
}

static void power_of_phi(rpoly *r, slong k, const om_type *t)
{
    rpoly_monomial(r, 0, t->local->A);
    for (int bit = (int)FLINT_BIT_COUNT((ulong)k) - 1; bit >= 0; bit--) {
        rpoly_mul(r, r, r, NULL, t->local->A);
        if ((k >> bit) & 1)
            rpoly_mul(r, r, t->phi, NULL, t->local->A);
    }
}

/* The sum of lift(c_j) phi^(first + j e), with every term of the given value, by Horner's rule. */
static void lift_residual(rpoly *r, const fpoly *c, slong first, slong value, const om_type *t)
{
    const ring *A = t->local->A;
    rpoly step = {0}, term = {0};
    if (c->length > 1)
        power_of_phi(&step, t->e, t);
    r->length = 0;
    for (slong j = c->length - 1; j >= 0; j--) {
        rpoly_mul(r, r, &step, NULL, A);
        om_lift(&term, FF_AT(c->c, j, om_type_field(t->below)),
                (value - (first + j * t->e) * t->G) / t->e, t->below);
        rpoly_add(r, r, &term, A);
    }
    if (first > 0) {
        power_of_phi(&step, first, t);
        rpoly_mul(r, r, &step, NULL, A);
    }
    rpoly_clear(&step, A);
    rpoly_clear(&term, A);
}

void om_lift(rpoly *r, const ulong *residue, slong value, const om_type *t)
{
    const om_local *L = t->local;
    const ffield *F = om_type_field(t);
    if (value == 0 && ff_is_one(residue, F)) {
        rpoly_monomial(r, 0, L->A);
        return;
    }
    fpoly c = {0};
    FF_TEMP(twisted, F);
    twist(twisted, residue, value, 1, t);
    ff_to_poly(&c, twisted, t->extension);
    if (t->order == 0) {
        rpoly_lift(r, &c, &L->k, L->A);
        rpoly_scale_power(r, r, &L->prime, value, L->A);
    } else {
        lift_residual(r, &c, (t->l * value) % t->e, value, t);
    }
    fpoly_clear(&c);
}

void om_representative(rpoly *r, const om_type *t)
{
    if (t->order == 0)
        rpoly_lift(r, &t->psi, &t->local->k, t->local->A);
    else
        lift_residual(r, &t->psi, 0, t->V, t);
}
