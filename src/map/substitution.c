/* Pullbacks by exact arithmetic. Numerators and denominators are kept apart, as forms in those of
 * the images, since nothing would cancel the common factors of a sum of quotients. */
#include "map/map.h"

typedef struct {
    const curve_map *m;
    embedding *E;
    fraction above[2], below[2]; /* of the images of x and y, each over 1 */
    fraction *monomials;         /* above^i below^(degree - i), for x */
    slong degree;
} substituter;

static void multiply(fraction *r, const fraction *a, embedding *E, omf_context *ctx)
{
    fraction product = {0};
    if (ctx_poll(ctx, "pullback", 0, 0))
        function_mul(&product, r, a, E, ctx);
    fraction_clear(r, E->model->A);
    *r = product;
}

static void add(fraction *r, const fraction *a, embedding *E, omf_context *ctx)
{
    fraction sum = {0};
    if (ctx_ok(ctx))
        function_add(&sum, r, 1, a, E, ctx);
    fraction_clear(r, E->model->A);
    *r = sum;
}

static void set_polynomial(fraction *r, const rpoly *a, const ring *A)
{
    rpoly_set(&r->num, a, A);
    rpoly_monomial(&r->den, 0, A);
}

static void set_one(fraction *r, const ring *A)
{
    rpoly_monomial(&r->num, 0, A);
    rpoly_monomial(&r->den, 0, A);
}

static void list_monomials(substituter *S, omf_context *ctx)
{
    const ring *A = S->E->model->A;
    fraction power = {0};
    set_one(S->monomials, A);
    set_one(&power, A);
    for (slong i = 1; i <= S->degree && ctx_ok(ctx); i++) {
        fraction_set(S->monomials + i, S->monomials + i - 1, A);
        multiply(S->monomials + i, S->above, S->E, ctx);
        ctx_within(ctx, LIMIT_SIZE, (double)i * (double)rpoly_words(&S->monomials[i].num, A),
                   "a pullback");
    }
    for (slong i = S->degree - 1; i >= 0 && ctx_ok(ctx); i--) {
        multiply(&power, S->below, S->E, ctx);
        multiply(S->monomials + i, &power, S->E, ctx);
    }
    fraction_clear(&power, A);
}

static void form_in_x(fraction *r, const fpoly *c, const substituter *S, omf_context *ctx)
{
    const ring *A = S->E->model->A;
    const ffield *from = S->m->target->ring.F;
    fraction term = {0};
    relem constant = {0};
    set_polynomial(r, &(rpoly){0}, A);
    for (slong i = 0; i < c->length && ctx_ok(ctx); i++) {
        if (ff_is_zero(FF_AT(c->c, i, from), from))
            continue;
        fpoly_monomial(&constant.poly, 0, A->constants);
        map_constant(constant.poly.c, FF_AT(c->c, i, from), S->m);
        fraction_set(&term, S->monomials + i, A);
        rpoly_scale(&term.num, &term.num, &constant, A);
        add(r, &term, S->E, ctx);
    }
    fraction_clear(&term, A);
    fpoly_clear(&constant.poly);
}

/* By Horner's rule, as a form of degree length - 1 in y. */
static void form_in_both(fraction *r, const rpoly *g, slong length, const substituter *S,
                         omf_context *ctx)
{
    const ring *A = S->E->model->A;
    fraction power = {0}, term = {0};
    set_polynomial(r, &(rpoly){0}, A);
    set_one(&power, A);
    for (slong k = length - 1; k >= 0 && ctx_ok(ctx); k--) {
        multiply(r, S->above + 1, S->E, ctx);
        if (k < g->length) {
            form_in_x(&term, &g->c[k].poly, S, ctx);
            multiply(&term, &power, S->E, ctx);
            add(r, &term, S->E, ctx);
        }
        if (k > 0)
            multiply(&power, S->below + 1, S->E, ctx);
    }
    fraction_clear(&power, A);
    fraction_clear(&term, A);
}

bool map_substitute(fraction *r, curve_map *m, const fraction *g, bool on_model, omf_context *ctx)
{
    if (!map_find_plane(m, ctx))
        return false;
    const ring *A = m->source->model->A;
    const fraction *images = on_model ? m->on_model : m->plane;
    embedding plane = model_as_plane(m->source->model);
    slong length = FLINT_MAX(g->num.length, g->den.length);
    slong terms = FLINT_MAX(greatest_length(&g->num), greatest_length(&g->den));
    substituter S = {m, on_model ? &plane : m->source, .monomials = NEW(fraction, terms),
                     .degree = terms - 1};
    fraction above = {0}, below = {0};
    for (int i = 0; i < 2; i++) {
        set_polynomial(S.above + i, &images[i].num, A);
        set_polynomial(S.below + i, &images[i].den, A);
    }
    list_monomials(&S, ctx);
    form_in_both(&above, &g->num, length, &S, ctx);
    form_in_both(&below, &g->den, length, &S, ctx);
    if (ctx_ok(ctx))
        function_mul(r, &above, &(fraction){below.den, below.num}, S.E, ctx);
    for (int i = 0; i < 2; i++) {
        fraction_clear(S.above + i, A);
        fraction_clear(S.below + i, A);
    }
    fraction_array_free(S.monomials, terms, A);
    fraction_clear(&above, A);
    fraction_clear(&below, A);
    return ctx_ok(ctx);
}
