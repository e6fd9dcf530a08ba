/* Expands parsed expressions in any number of coordinates. As in evaluate.c, an empty denominator
 * stands for 1 until the end. */
#include <math.h>

#include "text/expression.h"

enum { POLL_INTERVAL = 1 << 10 };

typedef struct {
    const node *next;
    const parser *parser;
    const mvring *R;
    omf_context *ctx;
} evaluator;

static bool evaluate_sum(mvfraction *value, evaluator *E);

/* r *= a, where either may be an empty denominator. */
static bool multiply_denominator(mvpoly *r, const mvpoly *a, const evaluator *E)
{
    if (r->length == 0)
        mvpoly_set(r, a, E->R);
    else if (a->length > 0)
        return mvpoly_mul(r, r, a, E->R, E->ctx);
    return true;
}

static bool scale_numerator(mvpoly *r, const mvpoly *denominator, const evaluator *E)
{
    return denominator->length == 0 || mvpoly_mul(r, r, denominator, E->R, E->ctx);
}

static bool evaluate_factor(mvfraction *value, evaluator *E)
{
    const node *factor = E->next;
    if (factor->children > 0) {
        if (!evaluate_sum(value, E))
            return false;
    } else {
        FF_TEMP(c, E->R->F);
        leaf_constant(c, E->next++, E->parser);
        if (!ff_is_zero(c, E->R->F))
            mvpoly_append(&value->num, c, NULL, E->R);
    }
    if (factor->power < 0) {
        if (value->num.length == 0)
            return source_refuse(E->parser->source, factor->at,
                                 "this denominator is zero over F_q");
        if (value->den.length == 0)
            mvpoly_power_of(&value->den, 0, 0, E->R);
        mvpoly_swap(&value->num, &value->den);
    }
    slong k = FLINT_ABS(factor->power);
    return k == 1 ||
           (mvpoly_pow(&value->num, &value->num, k, E->R, E->ctx) &&
            (value->den.length == 0 || mvpoly_pow(&value->den, &value->den, k, E->R, E->ctx)));
}

static bool multiply_coordinate(int32_t *exponents, evaluator *E)
{
    const node *factor = E->next++;
    slong k = exponents[factor->coefficient] + factor->power;
    exponents[factor->coefficient] = (int32_t)k;
    return FLINT_ABS(k) <= FLINT_MIN(E->ctx->limits[LIMIT_DEGREE], INT32_MAX) ||
           ctx_within(E->ctx, LIMIT_DEGREE, INFINITY, "an exponent");
}

static void move_negative_powers(mvfraction *value, const mvring *R)
{
    for (slong v = 0; v < R->variables; v++) {
        if (value->num.exponents[v] >= 0)
            continue;
        if (value->den.length == 0)
            mvpoly_power_of(&value->den, 0, 0, R);
        value->den.exponents[v] = -value->num.exponents[v];
        value->num.exponents[v] = 0;
    }
}

/* The value has no terms yet, but may have room for them. */
static bool evaluate_term(mvfraction *value, evaluator *E)
{
    const node *term = E->next++;
    const ffield *F = E->R->F;
    FF_TEMP(c, F);
    monomial_constant(c, &(monomial){.coefficient = term->coefficient, .gen_power = term->power},
                      F);
    int32_t *exponents = mvpoly_append(&value->num, c, NULL, E->R);
    mvfraction product = {0};
    bool ok = true, has_product = false;
    for (slong i = 0; ok && i < term->children; i++) {
        mvfraction factor = {0};
        if (E->next->children == LEAF_COORDINATE) {
            ok = multiply_coordinate(exponents, E);
        } else if (!has_product) {
            ok = has_product = evaluate_factor(&product, E);
        } else {
            ok = evaluate_factor(&factor, E) &&
                 mvpoly_mul(&product.num, &product.num, &factor.num, E->R, E->ctx) &&
                 multiply_denominator(&product.den, &factor.den, E) &&
                 ctx_poll(E->ctx, "expanding", i, term->children);
            mvfraction_clear(&factor);
        }
    }
    move_negative_powers(value, E->R);
    value->num.length = !ff_is_zero(c, F);
    if (ok && has_product)
        ok = mvpoly_mul(&value->num, &value->num, &product.num, E->R, E->ctx) &&
             multiply_denominator(&value->den, &product.den, E);
    mvfraction_clear(&product);
    return ok;
}

/* Over the lcm of the denominators. The term is spent. */
static bool add_fraction(mvfraction *sum, mvfraction *term, const evaluator *E)
{
    mvpoly common = {0}, cofactor = {0};
    bool ok = true;
    mvpoly_set(&cofactor, &sum->den, E->R);
    if (cofactor.length > 0 && term->den.length > 0)
        ok = mvpoly_gcd(&common, &cofactor, &term->den, E->R, E->ctx) &&
             mvpoly_divexact(&cofactor, &cofactor, &common, E->R, E->ctx) &&
             mvpoly_divexact(&term->den, &term->den, &common, E->R, E->ctx);
    ok = ok && scale_numerator(&sum->num, &term->den, E) &&
         scale_numerator(&term->num, &cofactor, E) &&
         multiply_denominator(&sum->den, &term->den, E);
    if (ok)
        mvpoly_add(&sum->num, &sum->num, &term->num, E->R);
    mvpoly_clear(&common);
    mvpoly_clear(&cofactor);
    return ok && ctx_poll(E->ctx, "expanding", 0, 0);
}

static bool append_terms(mvpoly *sum, const mvpoly *a, const evaluator *E)
{
    const mvring *R = E->R;
    for (slong i = 0; i < a->length; i++)
        mvpoly_append(sum, FF_AT(a->c, i, R->F), mvpoly_exponents(a, i, R), R);
    return ctx_within(E->ctx, LIMIT_SIZE, (double)terms_words(sum, R),
                      "the size of the expanded expression");
}

/* Terms without a denominator are gathered apart, and sorted once. */
static bool evaluate_sum(mvfraction *value, evaluator *E)
{
    slong count = E->next++->children;
    mvfraction whole = {0}, term = {0};
    bool ok = true;
    for (slong i = 1; ok && i <= count; i++) {
        term.num.length = term.den.length = 0;
        ok = evaluate_term(&term, E) &&
             (term.den.length > 0 ? add_fraction(value, &term, E)
                                  : append_terms(&whole.num, &term.num, E)) &&
             (i % POLL_INTERVAL != 0 || ctx_poll(E->ctx, "expanding", i, count));
    }
    if (ok)
        mvpoly_normalise(&whole.num, E->R);
    ok = ok && add_fraction(value, &whole, E);
    mvfraction_clear(&whole);
    mvfraction_clear(&term);
    return ok;
}

bool evaluate_terms(mvfraction *value, parser *P, const outline *sum, const mvring *R)
{
    evaluator E = {P->nodes + sum->root, P, R, P->ctx};
    P->count = sum->root;
    mvfraction_clear(value);
    bool ok = evaluate_sum(value, &E);
    if (value->den.length == 0)
        mvpoly_power_of(&value->den, 0, 0, R);
    return ok;
}
