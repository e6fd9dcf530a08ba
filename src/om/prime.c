#include "om/prime.h"

#include "om/lifting.h"

const om_type *om_prime_level(const om_prime *P, slong order)
{
    const om_type *t = P->type;
    while (t->order > order)
        t = t->below;
    return t;
}

/* The numerator is x^j_0 phi_1^j_1 ... phi_r^j_r, with the digits of j in the base m_1, ..., m_r.
 */
slong om_okutsu_value(const om_prime *P, slong j, const slong *frame_values)
{
    slong value = 0;
    for (const om_type *t = P->type; t->order > 0; j %= t->below->degree, t = t->below)
        value += j / t->below->degree *
                 (frame_values != NULL ? frame_values[t->order - 1]
                                       : t->G * (P->type->ramification / t->ramification));
    return value;
}

slong om_prime_exponent(const om_prime *P)
{
    return om_okutsu_value(P, P->type->degree - 1, NULL) / P->type->ramification;
}

slong om_prime_index(const om_prime *P)
{
    slong index = 0;
    for (slong j = 0; j < P->type->degree; j++)
        index += om_okutsu_value(P, j, NULL) / P->type->ramification;
    return index;
}

bool om_prime_is_isolated(const om_prime *P)
{
    return !om_is_refinement(P->leaf);
}

/* Moves two branches up to where they part; neither lies above the other. */
static void part_ways(const om_branch **a, const om_branch **b)
{
    while ((*a)->node != (*b)->node) {
        const om_branch **deeper = (*a)->depth >= (*b)->depth ? a : b;
        *deeper = (*deeper)->node->parent;
    }
}

slong om_coincidence(const om_prime *P, const om_prime *Q)
{
    const om_branch *a = P->leaf, *b = Q->leaf;
    part_ways(&a, &b);
    return a->type.order;
}

/* v_Q of an irreducible polynomial of this degree that grows from a branch on which Q does not lie:
 * the paper's formula with the hidden slopes, in the proof of Lemma 5.14. */
static slong value_across(const om_prime *Q, const om_branch *other, slong degree)
{
    const om_branch *own = Q->leaf;
    part_ways(&own, &other);
    if (own->node == NULL)
        return 0;
    ratio a = {own->type.G, own->type.ramification}, b = {other->type.G, other->type.ramification};
    ratio least = ratio_compare(a, b) <= 0 ? a : b;
    return degree / own->node->type->degree * least.num * Q->type->ramification / least.den;
}

slong om_value_of_frame(const om_prime *Q, const om_prime *P, slong order)
{
    const om_branch *level = P->leaf, *own = Q->leaf;
    while (om_is_refinement(level) || level->type.order > order)
        level = level->node->parent;
    while (own->depth > level->depth)
        own = own->node->parent;
    if (own->node == level->node)
        return own->type.G * (Q->type->ramification / own->type.ramification);
    return value_across(Q, level->node->parent, level->node->type->degree);
}

slong om_value_of_factor(const om_prime *Q, const om_prime *P)
{
    return value_across(Q, P->leaf, P->type->degree);
}

/* The order of the local factor is Gorenstein, so its conductor has twice the length of its index;
 * the other factors contribute their values. */
slong om_conductor_exponent(om_primes primes, slong i)
{
    const om_prime *P = primes.items[i];
    slong exponent = 2 * om_prime_index(P) / P->type->residue_degree;
    for (slong j = 0; j < primes.count; j++)
        if (j != i)
            exponent += om_value_of_factor(P, primes.items[j]);
    return exponent;
}

/* The error has degree below n_P, so a value of N + exponent makes it divisible by prime^N. */
bool om_prime_factor(rpoly *factor, om_prime *P, const modulus *m, omf_context *ctx)
{
    const om_local *L = P->type->local;
    const om_branch *root = om_root_of(P);
    if (P->type->degree == root->multiplicity * root->type.f)
        return om_hensel_factor(factor, &root->type.psi, root->multiplicity, m, L, ctx);
    if (!om_prime_lift(P, (m->exponent + om_prime_exponent(P)) * P->type->ramification, ctx))
        return false;
    rpoly_reduce(factor, &P->lifted, m, L->A);
    return true;
}

const ffield *om_prime_field(om_prime *P)
{
    om_type_extend(P->type);
    return om_type_field(P->type);
}

/* g = a modulo the approximation, so they have the same value if that is below the approximation's.
 * Gives OM_INFINITY if the value is not below `quality`. */
static slong value_below(ulong *residue, om_prime *P, const rpoly *g, slong quality,
                         omf_context *ctx)
{
    const om_local *L = P->type->local;
    slong value = OM_INFINITY;
    rpoly a = {0}, phi = {0};
    modulus m = {0};
    bool reduced = g->length <= P->type->degree;
    if (om_modulus(&m, ceil_div(quality, P->type->ramification), g->length, L, ctx) &&
        (reduced || om_prime_lift(P, quality, ctx))) {
        rpoly_reduce(&a, g, &m, L->A);
        if (!reduced) {
            rpoly_reduce(&phi, &P->lifted, &m, L->A);
            rpoly_divrem(NULL, &a, &a, &phi, &m, L->A);
        }
        value = om_value(residue, &a, P->type, &m);
    }
    rpoly_clear(&a, L->A);
    rpoly_clear(&phi, L->A);
    L->A->op->clear(&m.value);
    return value < quality ? value : OM_INFINITY;
}

bool om_prime_value(slong *value, ulong *residue, om_prime *P, const rpoly *g, slong bound,
                    omf_context *ctx)
{
    const om_local *L = P->type->local;
    const ffield *F = om_prime_field(P);
    *value = bound;
    if (g->length == 0)
        return true;
    rpoly primitive = {0};
    slong content = rpoly_valuation(g, &L->prime, L->A), offset = content * P->type->ramification;
    slong found = OM_INFINITY, tried = 0, quality = P->type->V + om_branch_cut(P->leaf) + 1;
    rpoly_scale_power(&primitive, g, &L->prime, -content, L->A);
    for (; found == OM_INFINITY && offset + tried < bound && ctx_ok(ctx); quality *= 2) {
        tried = FLINT_MIN(quality, bound - offset);
        found = value_below(residue, P, &primitive, tried, ctx);
    }
    if (found != OM_INFINITY)
        *value = offset + found;
    if (found != OM_INFINITY && residue != NULL && content > 0) {
        FF_TEMP(factor, F);
        om_residue_of_prime(factor, content, P->type);
        F->op.mul(residue, residue, factor, F);
    }
    rpoly_clear(&primitive, L->A);
    return ctx_ok(ctx);
}

slong om_prime_uniformizer(rpoly *r, om_prime *P)
{
    const om_type *t = P->type;
    const om_local *L = t->local;
    slong j = 0;
    while ((om_okutsu_value(P, j, NULL) - 1) % t->ramification != 0)
        j++;
    slong k = (om_okutsu_value(P, j, NULL) - 1) / t->ramification;
    rpoly_monomial(r, 0, L->A);
    for (; t->order > 0; j %= t->below->degree, t = t->below)
        for (slong power = j / t->below->degree; power > 0; power--)
            rpoly_mul(r, r, t->phi, NULL, L->A);
    return k;
}
