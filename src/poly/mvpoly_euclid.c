/* Remainders, resultants and gcds in one of the variables, by the subresultant sequence of Collins
 * and Brown. */
#include "poly/mvpoly.h"

enum { TERM_COST = 20 }; /* of a product of two terms, in cycles */

typedef struct {
    mvpoly *window, *multiples; /* of the divisor, by the top of the window */
    const mvpoly *divisor;
    slong d;
    const mvring *R;
} elimination;

/* Two products for each coefficient of the window. */
static void cross_multiply(void *data, slong task, omf_context *worker)
{
    const elimination *E = data;
    slong i = task / 2;
    if (task % 2 == 0 && E->window[i].length > 0)
        mvpoly_mul(E->window + i, E->window + i, E->divisor + E->d, E->R, worker);
    else if (task % 2 == 1 && E->window[E->d].length > 0 && E->divisor[i].length > 0)
        mvpoly_mul(E->multiples + i, E->window + E->d, E->divisor + i, E->R, worker);
}

/* Takes the leading term off a window of d + 1 coefficients, with the divisor of degree d. */
static void eliminate_top(mvpoly *window, const mvpoly *divisor, slong d, const mvring *R,
                          omf_context *ctx)
{
    elimination E = {window, NEW(mvpoly, d), divisor, d, R};
    double products = 0;
    for (slong i = 0; i < d; i++)
        products += (double)(window[i].length * divisor[d].length) +
                    (double)(window[d].length * divisor[i].length);
    parallel_for_work(ctx, "eliminating", 2 * d, products * TERM_COST, cross_multiply, &E);
    for (slong i = 0; i < d && ctx_ok(ctx); i++)
        if (E.multiples[i].length > 0)
            mvpoly_sub(window + i, window + i, E.multiples + i, R);
    mvpoly_clear(window + d);
    mvpoly_array_free(E.multiples, d);
}

/* A coefficient gets its power of lc(b) only when it enters the window. */
bool mvpoly_pseudo_rem(mvpoly *r, const mvpoly *a, const mvpoly *b, slong variable, const mvring *R,
                       omf_context *ctx)
{
    slong length, b_length;
    mvpoly *c = mvpoly_coefficients(&length, a, variable, R), scale = {0};
    mvpoly *divisor = mvpoly_coefficients(&b_length, b, variable, R);
    mvpoly_power_of(&scale, 0, 0, R);
    for (slong low = length - b_length; low >= 0 && ctx_poll(ctx, "eliminating", 0, 0); low--) {
        mvpoly_mul(c + low, c + low, &scale, R, ctx);
        eliminate_top(c + low, divisor, b_length - 1, R, ctx);
        if (low > 0)
            mvpoly_mul(&scale, &scale, divisor + b_length - 1, R, ctx);
    }
    mvpoly_from_coefficients(r, c, length, variable, R);
    mvpoly_array_free(c, length);
    mvpoly_array_free(divisor, b_length);
    mvpoly_clear(&scale);
    return ctx_ok(ctx);
}

static void leading_coefficient(mvpoly *r, const mvpoly *a, slong variable, const mvring *R)
{
    slong length;
    mvpoly *c = mvpoly_coefficients(&length, a, variable, R);
    mvpoly_swap(r, c + length - 1);
    mvpoly_array_free(c, length);
}

/* h = g^k/h^(k - 1) */
static bool next_scale(mvpoly *h, const mvpoly *g, slong k, const mvring *R, omf_context *ctx)
{
    mvpoly power = {0};
    if (k > 0 && mvpoly_pow(&power, g, k, R, ctx) && mvpoly_pow(h, h, k - 1, R, ctx))
        mvpoly_divexact(h, &power, h, R, ctx);
    mvpoly_clear(&power);
    return ctx_ok(ctx);
}

/* Sets u and v to the first two neighbours in the sequence of which v has no positive degree. If v
 * is not zero, h becomes the resultant. */
static bool run_sequence(mvpoly *u, mvpoly *v, mvpoly *h, slong variable, const mvring *R,
                         omf_context *ctx)
{
    mvpoly g = {0}, divisor = {0};
    if (mvpoly_degree(u, variable, R) < mvpoly_degree(v, variable, R))
        mvpoly_swap(u, v);
    mvpoly_power_of(&g, 0, 0, R);
    mvpoly_power_of(h, 0, 0, R);
    while (ctx_ok(ctx) && mvpoly_degree(v, variable, R) > 0) {
        slong gap = mvpoly_degree(u, variable, R) - mvpoly_degree(v, variable, R);
        if (mvpoly_pseudo_rem(u, u, v, variable, R, ctx) && mvpoly_pow(&divisor, h, gap, R, ctx) &&
            mvpoly_mul(&divisor, &divisor, &g, R, ctx))
            mvpoly_divexact(u, u, &divisor, R, ctx);
        mvpoly_swap(u, v);
        leading_coefficient(&g, u, variable, R);
        next_scale(h, &g, gap, R, ctx);
    }
    if (ctx_ok(ctx) && v->length > 0)
        next_scale(h, v, mvpoly_degree(u, variable, R), R, ctx);
    else
        mvpoly_clear(h);
    mvpoly_clear(&g);
    mvpoly_clear(&divisor);
    return ctx_ok(ctx);
}

bool mvpoly_resultant(mvpoly *r, const mvpoly *a, const mvpoly *b, slong variable, const mvring *R,
                      omf_context *ctx)
{
    mvpoly u = {0}, v = {0};
    mvpoly_set(&u, a, R);
    mvpoly_set(&v, b, R);
    run_sequence(&u, &v, r, variable, R, ctx);
    mvpoly_clear(&u);
    mvpoly_clear(&v);
    return ctx_ok(ctx);
}

/* The gcd of g and the coefficients of a, into g. The shortest comes first. */
static bool add_content(mvpoly *g, const mvpoly *a, slong variable, const mvring *R,
                        omf_context *ctx)
{
    slong length;
    mvpoly *c = mvpoly_coefficients(&length, a, variable, R);
    for (slong k = 0; k < length; k++)
        if (c[k].length > 0 && c[k].length < c[length - 1].length)
            mvpoly_swap(c + k, c + length - 1);
    for (slong k = length - 1; k >= 0 && mvpoly_total_degree(g, R) != 0 && ctx_ok(ctx); k--)
        mvpoly_gcd(g, g, c + k, R, ctx);
    mvpoly_array_free(c, length);
    return ctx_ok(ctx);
}

bool mvpoly_content(mvpoly *r, const mvpoly *a, slong variable, const mvring *R, omf_context *ctx)
{
    mvpoly_clear(r);
    return add_content(r, a, variable, R, ctx);
}

/* One that stands in only one of a and b, which spares the sequence, or else the first. */
static slong main_variable(const mvpoly *a, const mvpoly *b, const mvring *R)
{
    slong shared = -1;
    for (slong v = R->variables - 1; v >= 0; v--) {
        bool in_a = mvpoly_degree(a, v, R) > 0, in_b = mvpoly_degree(b, v, R) > 0;
        if (in_a != in_b)
            return v;
        shared = in_a ? v : shared;
    }
    return shared;
}

static void gcd_of_nonconstants(mvpoly *g, const mvpoly *a, const mvpoly *b, const mvring *R,
                                omf_context *ctx)
{
    slong variable = main_variable(a, b, R);
    bool a_first = mvpoly_degree(a, variable, R) <= mvpoly_degree(b, variable, R);
    mvpoly u = {0}, v = {0}, resultant = {0}, content = {0};
    mvpoly_set(&u, a_first ? a : b, R);
    mvpoly_set(&v, a_first ? b : a, R);
    if (add_content(g, &u, variable, R, ctx) && add_content(g, &v, variable, R, ctx) &&
        mvpoly_degree(&u, variable, R) > 0 && run_sequence(&u, &v, &resultant, variable, R, ctx) &&
        v.length == 0 && add_content(&content, &u, variable, R, ctx) &&
        mvpoly_divexact(&u, &u, &content, R, ctx))
        mvpoly_mul(g, g, &u, R, ctx);
    mvpoly_clear(&u);
    mvpoly_clear(&v);
    mvpoly_clear(&resultant);
    mvpoly_clear(&content);
}

bool mvpoly_gcd(mvpoly *r, const mvpoly *a, const mvpoly *b, const mvring *R, omf_context *ctx)
{
    mvpoly g = {0};
    if (a->length == 0 || b->length == 0)
        mvpoly_add(&g, a, b, R);
    else if (mvpoly_total_degree(a, R) == 0 || mvpoly_total_degree(b, R) == 0)
        mvpoly_power_of(&g, 0, 0, R);
    else
        gcd_of_nonconstants(&g, a, b, R, ctx);
    if (g.length > 0) {
        FF_TEMP(inverse, R->F);
        R->F->op.inv(inverse, g.c, R->F);
        mvpoly_scale(&g, &g, inverse, R);
    }
    mvpoly_swap(r, &g);
    mvpoly_clear(&g);
    return ctx_ok(ctx);
}
