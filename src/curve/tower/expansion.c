/* Series at a germ. What belongs to the field below is expanded there and composed with that
 * field's uniformizer; the germ's own coordinate is lifted by Newton's method. */
#include "curve/tower/germ.h"

/* A series of the parent. */
static void inherit(prow *r, const prow *a, slong end, const germ *g)
{
    prow part = *a;
    prow_truncate(&part, ceil_div(end, g->below.low), g->parent->field);
    germ_embed_series(r, &part.terms, part.low, g->parent->link_count, g);
    laurent_compose(r, r, &g->below, end, g->field);
}

prow *germ_own_equation(germ *g, slong end, omf_context *ctx)
{
    slong length = g->tower->steps[g->level].degree + 1;
    prow *c = NEW(prow, length);
    for (slong j = 0; j < length && ctx_ok(ctx); j++)
        inherit(c + j, germ_coefficient(g->parent, j, ceil_div(end, g->below.low), ctx), end, g);
    return c;
}

static prow *derivative_of(const prow *c, slong degree, const ffield *E)
{
    prow *derivative = NEW(prow, degree);
    FF_TEMP(factor, E);
    for (slong j = 1; j <= degree; j++) {
        ff_set_si(factor, j, E);
        fpoly_scale(&derivative[j - 1].terms, &c[j].terms, factor, E);
        derivative[j - 1].low = c[j].low;
    }
    return derivative;
}

/* A step doubles the number of terms that are right beyond the radius. */
static void lift(germ *g, slong end, omf_context *ctx)
{
    const ffield *E = g->field;
    approximation *y = g->known + g->level;
    slong degree = g->tower->steps[g->level].degree;
    slong pole = -laurent_valuation(&y->series, FLINT_MIN(y->end, 0));
    prow *c = germ_own_equation(g, end + g->slope + degree * pole, ctx);
    prow *derivative = derivative_of(c, degree, E), value = {0}, slope = {0};
    while (y->end < end && ctx_poll(ctx, "series", y->end, end)) {
        slong goal = end;
        while (degree > 1 && goal > y->end + 1 && goal > 2 * y->end - g->radius)
            goal = FLINT_MAX(g->radius + (goal - g->radius + 1) / 2, y->end + 1);
        laurent_horner(&value, c, degree + 1, &y->series, goal + g->slope, E);
        if (!prow_is_zero(&value)) {
            laurent_horner(&slope, derivative, degree, &y->series, goal + 2 * g->slope - value.low,
                           E);
            laurent_power(&slope, &slope, -1, goal - value.low, E);
            laurent_mul(&value, &value, &slope, goal, E);
            fpoly_neg(&value.terms, &value.terms, E);
            laurent_add(&y->series, &value, goal, E);
        }
        y->end = goal;
    }
    laurent_array_free(c, degree + 1);
    laurent_array_free(derivative, degree);
    fpoly_clear(&value.terms);
    fpoly_clear(&slope.terms);
}

/* Whether more terms are needed and allowed. They grow by half, so that many requests cost little
 * more than the last. */
static bool falls_short(slong *end, const approximation *a, omf_context *ctx)
{
    if (a->end >= *end || !ctx_ok(ctx))
        return false;
    *end = FLINT_MAX(*end, a->end + FLINT_MAX(a->end, 0) / 2);
    return ctx_within(ctx, LIMIT_PRECISION, (double)*end, "the number of terms");
}

static void keep(approximation *a, slong end, const omf_context *ctx)
{
    a->end = ctx_ok(ctx) ? end : WORD_MIN / 4;
}

const prow *germ_coordinate(germ *g, slong k, slong end, omf_context *ctx)
{
    approximation *a = g->known + k;
    if (!falls_short(&end, a, ctx))
        return &a->series;
    if (k == g->level) {
        lift(g, end, ctx);
    } else {
        slong own = k < g->level ? k : k - 1;
        inherit(&a->series, germ_coordinate(g->parent, own, ceil_div(end, g->below.low), ctx), end,
                g);
        keep(a, end, ctx);
    }
    return &a->series;
}

const prow *germ_parameter(germ *g, slong end, omf_context *ctx)
{
    return germ_coordinate(g, g->level + 1, FLINT_MAX(end, g->e + 1), ctx);
}

const prow *germ_coefficient(germ *g, slong j, slong end, omf_context *ctx)
{
    approximation *a = g->equation + j;
    if (falls_short(&end, a, ctx)) {
        germ_evaluate(&a->series, g, g->tower->steps[g->level + 1].coefficients + j, end, ctx);
        keep(a, end, ctx);
    }
    return &a->series;
}

bool germ_in_chart(prow *r, germ *g, const fpoly *a, slong low, bool moved, slong end,
                   omf_context *ctx)
{
    const fibre *X = g->fibre;
    germ_embed_series(r, a, low, 0, g);
    if (moved && r->low + r->terms.length > 1) {
        FF_TEMP(root, g->field);
        germ_embed(root, X->root != NULL ? X->root : X->local.k.extension->root, fibre_links(g), g);
        fpoly_shift(&r->terms, &r->terms, r->low, g->field);
        fpoly_translate(&r->terms, &r->terms, root, FLINT_MAX(ceil_div(end, g->e), 1), g->field);
        laurent_set(r, &r->terms, 0, OM_INFINITY, g->field);
    }
    if (prow_is_zero(r) || (r->low == 0 && r->terms.length == 1)) {
        prow_truncate(r, end, g->field);
        return true;
    }
    const prow *parameter = germ_parameter(g, end + (1 - FLINT_MIN(r->low, 1)) * g->e, ctx);
    if (ctx_ok(ctx))
        laurent_compose(r, r, parameter, end, g->field);
    return ctx_ok(ctx);
}

static void evaluate_in_x(prow *r, germ *g, const mvpoly *a, slong end, omf_context *ctx)
{
    const mvring *R = &g->tower->ring;
    bool infinite = g->fibre->infinite;
    slong degree = mvpoly_degree(a, 0, R);
    fpoly c = {0};
    for (slong i = 0; i < a->length; i++) {
        slong k = mvpoly_exponents(a, i, R)[0];
        fpoly_set_coeff(&c, infinite ? degree - k : k, FF_AT(a->c, i, R->F), R->F);
    }
    germ_in_chart(r, g, &c, infinite ? -degree : 0, !infinite, end, ctx);
    fpoly_clear(&c);
}

/* By Horner's rule in the last coordinate up to level k. Every series is cut at the same term. */
static void evaluate_up_to(prow *r, germ *g, const mvpoly *a, slong k, slong end, omf_context *ctx)
{
    const tower *T = g->tower;
    while (k > 0 && mvpoly_degree(a, T->steps[k].coordinate, &T->ring) <= 0)
        k--;
    if (k == 0) {
        evaluate_in_x(r, g, a, end, ctx);
        return;
    }
    slong length;
    mvpoly *c = mvpoly_coefficients(&length, a, T->steps[k].coordinate, &T->ring);
    prow *values = NEW(prow, length);
    for (slong j = 0; j < length && ctx_ok(ctx); j++)
        if (c[j].length > 0)
            evaluate_up_to(values + j, g, c + j, k - 1, end, ctx);
    const prow *y = germ_coordinate(g, k, end, ctx);
    if (ctx_poll(ctx, "series", 0, 0))
        laurent_horner(r, values, length, y, end, g->field);
    laurent_array_free(values, length);
    mvpoly_array_free(c, length);
}

/* The greatest order of a pole among the terms, which is the precision that a product can lose. */
static slong greatest_pole(germ *g, const mvpoly *a, omf_context *ctx)
{
    const tower *T = g->tower;
    slong greatest = 0;
    for (slong i = 0; i < a->length; i++) {
        slong pole = 0;
        for (slong k = 0; k <= g->level; k++) {
            slong exponent = mvpoly_exponents(a, i, &T->ring)[T->steps[k].coordinate];
            pole += exponent > 0 ? exponent * laurent_pole(germ_coordinate(g, k, 0, ctx)) : 0;
        }
        greatest = FLINT_MAX(greatest, pole);
    }
    return greatest;
}

bool germ_evaluate(prow *r, germ *g, const mvpoly *a, slong end, omf_context *ctx)
{
    slong working = FLINT_MAX(end, 0) + greatest_pole(g, a, ctx);
    r->terms.length = 0;
    if (a->length > 0 && ctx_within(ctx, LIMIT_PRECISION, (double)working, "the number of terms"))
        evaluate_up_to(r, g, a, g->level, working, ctx);
    prow_truncate(r, end, g->field);
    return ctx_ok(ctx);
}

bool germ_leading_terms(prow *r, germ *g, const mvpoly *a, slong terms, omf_context *ctx)
{
    for (slong end = 1; germ_evaluate(r, g, a, end, ctx);) {
        if (!prow_is_zero(r) && r->low + terms <= end)
            return true;
        end = prow_is_zero(r) ? 2 * end : r->low + terms;
    }
    return false;
}
