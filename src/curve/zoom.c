#include "curve/zoom.h"

/* The first key polynomial is theta - centre, and its slope is the value of that. */
void zoom_init(zoom *Z, const om_prime *P, slong terms, const ffield *F)
{
    slong e = P->type->degree;
    *Z = (zoom){0};
    if (e == 1)
        return;
    const om_type *first = om_prime_level(P, 1);
    slong depth = first->h / first->e;
    if ((double)depth * (double)e * (double)(e - 1) <= (double)terms)
        return;
    Z->depth = depth;
    fpoly_truncate(&Z->centre, &first->phi->c->poly, depth, F);
    fpoly_neg(&Z->centre, &Z->centre, F);
}

void zoom_clear(zoom *Z)
{
    fpoly_clear(&Z->centre);
}

/* Taylor's shift, as far as the coefficients that s^depth leaves below s^digits. */
static void move_to_centre(rpoly *g, slong digits, const zoom *Z, const ffield *F)
{
    fpoly term = {0};
    for (slong i = 0; i < g->length && i * Z->depth < digits; i++) {
        for (slong j = g->length - 2; j >= i; j--) {
            const fpoly *above = &g->c[j + 1].poly;
            slong length = FLINT_MIN(digits - i * Z->depth, above->length + Z->centre.length);
            fpoly_mullow(&term, above, &Z->centre, length, F);
            fpoly_add(&g->c[j].poly, &g->c[j].poly, &term, F);
        }
    }
    fpoly_clear(&term);
}

slong zoom_apply(rpoly *g, slong digits, const zoom *Z, const ring *A)
{
    const ffield *F = A->constants;
    slong content = digits;
    if (Z->depth == 0 || g->length == 0)
        return 0;
    if (Z->centre.length > 0)
        move_to_centre(g, digits, Z, F);
    for (slong i = 0; i < g->length; i++) {
        fpoly *c = &g->c[i].poly;
        fpoly_truncate(c, c, FLINT_MAX(digits - i * Z->depth, 0), F);
        if (c->length > 0)
            content = FLINT_MIN(content, fpoly_valuation(c, F) + i * Z->depth);
    }
    for (slong i = 0; i < g->length; i++)
        fpoly_shift(&g->c[i].poly, &g->c[i].poly, i * Z->depth - content, F);
    rpoly_normalise(g, A);
    return content;
}

/* Okutsu's numerator of degree e - 1 has the greatest value, and loses depth for each degree. */
slong zoom_exponent(const om_prime *P, const zoom *Z)
{
    return om_prime_exponent(P) - Z->depth * (P->type->degree - 1);
}

bool zoom_factor(rpoly *factor, om_prime *P, slong digits, const zoom *Z, omf_context *ctx)
{
    const om_local *L = P->type->local;
    slong e = P->type->degree;
    modulus m = {0};
    if (om_modulus(&m, digits + e * Z->depth, e, L, ctx) && om_prime_factor(factor, P, &m, ctx))
        zoom_apply(factor, m.exponent, Z, L->A);
    L->A->op->clear(&m.value);
    return ctx_ok(ctx);
}
