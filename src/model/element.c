#include "model/element.h"

void fraction_cancel(fraction *a, const ring *A)
{
    relem c = {0};
    if (a->num.length == 0)
        rpoly_monomial(&a->den, 0, A);
    rpoly_content(&c, &a->den, A);
    for (slong i = a->num.length - 1; i >= 0 && !A->op->is_one(&c, A); i--)
        A->op->gcd(&c, &c, a->num.c + i, A);
    if (!A->op->is_one(&c, A)) {
        rpoly_divexact(&a->num, &a->num, &c, A);
        rpoly_divexact(&a->den, &a->den, &c, A);
    }
    A->op->normaliser(&c, rpoly_lead(&a->den), A);
    if (!A->op->is_one(&c, A)) {
        rpoly_scale(&a->num, &a->num, &c, A);
        rpoly_scale(&a->den, &a->den, &c, A);
    }
    A->op->clear(&c);
}

void fraction_make_monic(fraction *a, const ring *A)
{
    relem unit = {0};
    fraction_cancel(a, A);
    A->op->normaliser(&unit, rpoly_lead(&a->num), A);
    rpoly_scale(&a->num, &a->num, &unit, A);
    if (rpoly_equal(&a->num, &a->den, A)) {
        rpoly_monomial(&a->num, 0, A);
        rpoly_monomial(&a->den, 0, A);
    }
    A->op->clear(&unit);
}

double nonzero_terms(const rpoly *g, const ffield *F)
{
    slong terms = 0;
    for (slong k = 0; k < g->length; k++)
        terms += fpoly_weight(&g->c[k].poly, F);
    return (double)terms;
}

double widest_coefficient(const rpoly *a, const ring *A)
{
    slong words = 0;
    for (slong i = 0; i < a->length; i++)
        words = FLINT_MAX(words, A->op->words(a->c + i, A));
    return (double)words;
}

void reduce_beside(rpoly *g, rpoly *partner, const model *K)
{
    const ring *A = K->A;
    relem power = {0};
    A->op->pow(&power, rpoly_lead(&K->f), rpoly_pseudo_rem(g, g, &K->f, A), A);
    if (!A->op->is_one(&power, A))
        rpoly_scale(partner, partner, &power, A);
    A->op->clear(&power);
}

static bool reduce_part(rpoly *g, rpoly *partner, const model *K, omf_context *ctx)
{
    const ring *A = K->A;
    if (g->length <= K->n)
        return ctx_ok(ctx);
    double growth = (double)(g->length - K->n) * (widest_coefficient(&K->f, A) - (K->F != NULL));
    if (!ctx_within(ctx, LIMIT_SIZE, (growth + widest_coefficient(g, A)) * (double)g->length / 8,
                    "the reduction of an element modulo the equation"))
        return false;
    reduce_beside(g, partner, K);
    return ctx_poll(ctx, "arithmetic", 0, 0);
}

bool element_reduce(fraction *a, const model *K, omf_context *ctx)
{
    if (!reduce_part(&a->num, &a->den, K, ctx) || !reduce_part(&a->den, &a->num, K, ctx))
        return false;
    if (a->den.length == 0)
        return ctx_refuse(ctx, "division by zero: a denominator vanishes in the field");
    fraction_cancel(a, K->A);
    return true;
}

/* A remainder of Euclid's algorithm as `den`, beside the `num` with num = a den in the field. This
 * cancels the leading term of u's remainder with v's. */
static void euclid_step(fraction *u, const fraction *v, const ring *A)
{
    relem left = {0}, right = {0}, common = {0};
    rpoly term = {0};
    slong shift = u->den.length - v->den.length;
    A->op->gcd(&common, rpoly_lead(&u->den), rpoly_lead(&v->den), A);
    A->op->divrem(&left, NULL, rpoly_lead(&v->den), &common, A);
    A->op->divrem(&right, NULL, rpoly_lead(&u->den), &common, A);
    for (int i = 0; i < 2; i++) {
        rpoly *part = i == 0 ? &u->num : &u->den;
        rpoly_scale(part, part, &left, A);
        rpoly_scale(&term, i == 0 ? &v->num : &v->den, &right, A);
        rpoly_shift(&term, &term, shift, A);
        rpoly_sub(part, part, &term, A);
    }
    rpoly_clear(&term, A);
    A->op->clear(&left);
    A->op->clear(&right);
    A->op->clear(&common);
}

bool element_normal_form(fraction *r, const fraction *a, const model *K, omf_context *ctx)
{
    const ring *A = K->A;
    fraction other = {0};
    rpoly_set(&other.den, &K->f, A);
    fraction_set(r, a, A);
    while (r->den.length > 1 && ctx_ok(ctx)) {
        while (other.den.length >= r->den.length && ctx_poll(ctx, "normal form", 0, 0))
            euclid_step(&other, r, A);
        if (ctx_ok(ctx) && other.num.length > 0)
            fraction_cancel(&other, A);
        rpoly_swap(&r->num, &other.num);
        rpoly_swap(&r->den, &other.den);
        ctx_within(ctx, LIMIT_SIZE, (double)rpoly_words(&r->num, A),
                   "the normal form of an element");
    }
    fraction_clear(&other, A);
    return ctx_ok(ctx) && element_reduce(r, K, ctx);
}
