/* Values at a place, and the elements that go with it, in the model's variables. */
#include "basis/family.h"
#include "model/place.h"

/* Where g does not vanish at an affine point its valuation is 0, with no tree needed. */
static bool is_unit_at_point(ulong *residue, const omf_place *P, const fpoly *reduction)
{
    const fibre *X = place_fibre(P);
    const ffield *k = X->local.k.field;
    if (!fibre_is_affine(X) || (residue != NULL && P->f > 1))
        return false;
    fpoly value = {0};
    fpoly_divrem(NULL, &value, reduction, &P->point->psi, k);
    bool unit = value.length > 0;
    if (unit && residue != NULL)
        ff_set(residue, value.c, k);
    fpoly_clear(&value);
    return unit;
}

void value_memo_clear(value_memo *memo)
{
    if (memo->fibre != NULL)
        rpoly_clear(&memo->local, memo->fibre->model->A);
    fpoly_clear(&memo->reduction);
    memo->fibre = NULL;
}

static void enter_fibre(value_memo *memo, const rpoly *g, const fibre *X)
{
    if (memo->fibre == X)
        return;
    value_memo_clear(memo);
    memo->fibre = X;
    if (fibre_is_affine(X))
        fibre_reduce(&memo->reduction, g, X);
}

const rpoly *value_memo_localise(value_memo *memo, const rpoly *g, const fibre *X)
{
    enter_fibre(memo, g, X);
    if (memo->local.length == 0)
        memo->power = fibre_localise(&memo->local, g, X);
    return &memo->local;
}

bool place_value_with(value_memo *memo, slong *value, ulong *residue, omf_place *P, const rpoly *g,
                      slong bound, omf_context *ctx)
{
    const fibre *X = place_fibre(P);
    if (g->length == 1 && residue == NULL && !X->infinite) {
        *value =
            FLINT_MIN(P->e * X->model->A->op->remove(NULL, g->c, &X->prime, X->model->A), bound);
        return true;
    }
    enter_fibre(memo, g, X);
    *value = FLINT_MIN(0, bound);
    if (is_unit_at_point(residue, P, &memo->reduction))
        return true;
    om_prime *prime = place_prime(P, ctx);
    if (prime == NULL)
        return false;
    const rpoly *local = value_memo_localise(memo, g, place_fibre(P));
    slong k = memo->power;
    om_prime_value(value, residue, prime, local, bound - k * P->e, ctx);
    *value += k * P->e;
    if (ctx_ok(ctx) && *value < bound && residue != NULL && k != 0) {
        const ffield *E = om_prime_field(prime);
        FF_TEMP(factor, E);
        om_residue_of_prime(factor, k, prime->type);
        E->op.mul(residue, residue, factor, E);
    }
    return ctx_ok(ctx);
}

bool place_value(slong *value, ulong *residue, omf_place *P, const rpoly *g, slong bound,
                 omf_context *ctx)
{
    value_memo memo = {0};
    place_value_with(&memo, value, residue, P, g, bound, ctx);
    value_memo_clear(&memo);
    return ctx_ok(ctx);
}

const ffield *place_residue_field(omf_place *P, omf_context *ctx)
{
    om_prime *prime = P->f > 1 ? place_prime(P, ctx) : NULL;
    if (!ctx_ok(ctx))
        return NULL;
    return prime != NULL ? om_prime_field(prime) : place_fibre(P)->local.k.field;
}

bool place_value_of_fraction(slong *value, ulong *residue, omf_place *P, const fraction *g,
                             slong bound, omf_context *ctx)
{
    const ffield *E = residue != NULL ? place_residue_field(P, ctx) : place_fibre(P)->local.k.field;
    if (E == NULL || !ctx_ok(ctx))
        return false;
    FF_TEMP(below, E);
    slong pole = 0;
    if (!place_value(&pole, residue != NULL ? below : NULL, P, &g->den, OM_INFINITY, ctx) ||
        !place_value(value, residue, P, &g->num, bound + pole, ctx))
        return false;
    *value -= pole;
    if (residue != NULL && *value < bound)
        ff_div(residue, residue, below, E);
    return true;
}

bool place_conductor(slong *exponent, omf_place *P, omf_context *ctx)
{
    *exponent = -P->e * place_fibre(P)->twist;
    if (P->point->multiplicity > 1)
        *exponent += om_conductor_exponent(point_primes(P->point, ctx), P->ordinal);
    return ctx_ok(ctx);
}

bool differential_order(slong *order, omf_place *P, slong poles, omf_context *ctx)
{
    place_conductor(order, P, ctx);
    *order += place_fibre(P)->infinite ? (2 - poles) * P->e : 0;
    return ctx_ok(ctx);
}

void place_first_generator(fraction *r, const omf_place *P)
{
    rpoly one = {0};
    rpoly_monomial(&one, 0, place_model(P)->A);
    fibre_globalise(r, &one, -1, 0, place_fibre(P));
    rpoly_clear(&one, place_model(P)->A);
}

bool place_uniformizer(fraction *r, omf_place *P, omf_context *ctx)
{
    if (P->e == 1) {
        place_first_generator(r, P);
        return true;
    }
    rpoly numerator = {0};
    slong exponent = om_prime_uniformizer(&numerator, place_prime(P, ctx));
    fibre_globalise(r, &numerator, exponent, place_fibre(P)->scale, place_fibre(P));
    rpoly_clear(&numerator, place_model(P)->A);
    return true;
}

/* The local factor over the prime to the greatest value that it has at another place. */
bool place_separator(fraction *r, omf_place *P, omf_context *ctx)
{
    fibre *X = place_fibre(P);
    const ring *A = X->model->A;
    rpoly factor = {0};
    modulus m = {0};
    slong exponent = 0;
    om_primes primes = P->point->place_count > 1 ? point_primes(P->point, ctx) : (om_primes){0};
    for (slong i = 0; i < primes.count; i++) {
        const om_prime *Q = primes.items[i];
        if (i != P->ordinal)
            exponent = FLINT_MAX(exponent, ceil_div(om_value_of_factor(Q, primes.items[P->ordinal]),
                                                    Q->type->ramification));
    }
    if (primes.count == 0)
        rpoly_lift(&factor, &P->point->psi, &X->local.k, A);
    else if (om_modulus(&m, exponent + 1, X->model->n, &X->local, ctx))
        om_prime_factor(&factor, primes.items[P->ordinal], &m, ctx);
    fibre_globalise(r, &factor, exponent, X->scale, X);
    rpoly_clear(&factor, A);
    A->op->clear(&m.value);
    return ctx_ok(ctx);
}

/* A lift of psi will do at a point that has one place, if e = 1 or the lift is a uniformizer. */
static bool psi_generates(const omf_place *P)
{
    const point *p = P->point;
    if (p->multiplicity == 1 || p->place_count > 1)
        return p->multiplicity == 1;
    const om_node *first = p->tree->root.child;
    return first->side_count == 1 && first->sides[0].h == 1 && first->sides[0].e == p->multiplicity;
}

/* y times the leading coefficient is integral, so its part that is a unit at the prime clears the
 * poles elsewhere. */
static void clear_other_poles(fraction *r, const fibre *X)
{
    const model *K = X->model;
    relem unit = {0};
    if (X->infinite || model_is_monic(K) || r->num.length <= 1)
        return;
    K->A->op->remove(&unit, rpoly_lead(&K->f), &X->prime, K->A);
    K->A->op->pow(&unit, &unit, rpoly_degree(&r->num), K->A);
    rpoly_scale(&r->num, &r->num, &unit, K->A);
    K->A->op->clear(&unit);
}

bool place_second_generator(fraction *r, omf_place *P, omf_context *ctx)
{
    fibre *X = place_fibre(P);
    rpoly numerator = {0};
    om_primes primes = {0};
    slong exponent = 0, index, position = 0;
    if (P->f == X->model->n) {
        rpoly_set_constant(&numerator, &X->local.prime, X->model->A);
    } else if (psi_generates(P)) {
        rpoly_lift(&numerator, &P->point->psi, &X->local.k, X->model->A);
    } else if (fibre_leaves(&primes, NULL, &index, X, ctx)) {
        while (primes.items[position] != P->point->tree->primes[P->ordinal])
            position++;
        om_second_generator(&numerator, &exponent, primes, position, ctx);
    }
    fibre_globalise(r, &numerator, exponent, X->scale, X);
    clear_other_poles(r, X);
    rpoly_clear(&numerator, X->model->A);
    flint_free((void *)primes.items);
    return ctx_ok(ctx);
}
