#include "model/naming.h"

#include "model/element.h"

enum { LISTED_PLACES = 24 }; /* in one refusal */

fibre *fibre_named(omf_field *K, const char *text, omf_context *ctx)
{
    relem prime = {0};
    bool infinite = false;
    fibre *X = NULL;
    if (read_prime(&prime, &infinite, text, &K->names, ctx) &&
        (infinite || K->A->op->require_prime(&prime, K->A, ctx)))
        X = field_fibre(K, infinite ? NULL : &prime);
    K->A->op->clear(&prime);
    return X;
}

/* The fraction (c[0] + c[1] x + c[2] y)/(c[3] + c[4] x + c[5] y), reduced; NULL stands for 0. */
static void linear_fraction(fraction *g, const ulong *const *c, const omf_field *K,
                            omf_context *ctx)
{
    for (int i = 0; i < 6; i++) {
        rpoly *side = i < 3 ? &g->num : &g->den;
        rpoly_resize(side, 2, K->A);
        if (c[i] != NULL)
            fpoly_set_coeff(&side->c[i % 3 == 2].poly, i % 3 == 1, c[i], K->F);
        rpoly_normalise(side, K->A);
    }
    element_reduce(g, K, ctx);
}

/* The places centred at (a : b : c), normalised so that its first nonzero one of c, a, b is 1. */
static bool places_at_point(place_list *list, omf_field *K, const ulong *a, const ulong *b,
                            const ulong *c, omf_context *ctx)
{
    const ffield *F = K->F;
    FF_TEMP(one, F);
    FF_TEMP(minus_a, F);
    FF_TEMP(minus_b, F);
    ff_one(one, F);
    F->op.neg(minus_a, a, F);
    F->op.neg(minus_b, b, F);
    const ulong *const charts[3][2][6] = {
        {{minus_a, one, NULL, one, NULL, NULL}, {minus_b, NULL, one, one, NULL, NULL}},
        {{one, NULL, NULL, NULL, one, NULL}, {NULL, minus_b, one, NULL, one, NULL}},
        {{one, NULL, NULL, NULL, NULL, one}, {NULL, one, NULL, NULL, NULL, one}},
    };
    int chart = !ff_is_zero(c, F) ? 0 : !ff_is_zero(a, F) ? 1 : 2;
    if (chart == 2 && K->A->op->is_zero(K->f.c))
        return true; /* the line y = 0 */
    fraction g[2] = {0};
    linear_fraction(g, charts[chart][0], K, ctx);
    linear_fraction(g + 1, charts[chart][1], K, ctx);
    if (ctx_ok(ctx))
        common_zeros(list, K, g, 2, ctx);
    fraction_clear(g, K->A);
    fraction_clear(g + 1, K->A);
    return ctx_ok(ctx);
}

/* The same for an affine point, without a look at the rest of its fibre where possible. */
static bool places_at_affine_point(place_list *list, omf_field *K, const ulong *a, const ulong *b,
                                   omf_context *ctx)
{
    const ffield *F = K->F;
    fibre *X = field_fibre_at(K, a);
    FF_TEMP(value, F);
    ff_one(value, F);
    if (!fibre_is_affine(X))
        return places_at_point(list, K, a, b, value, ctx);
    fpoly reduction = {0}, psi = {0};
    fibre_reduction(&reduction, X);
    fpoly_evaluate(value, &reduction, b, F);
    fpoly_linear(&psi, b, F);
    point *p = ff_is_zero(value, F) ? fibre_point(X, &psi, &reduction, ctx) : NULL;
    for (slong i = 0; p != NULL && i < p->place_count; i++)
        *APPEND(omf_place *, list->items, list->count) = p->places + i;
    fpoly_clear(&reduction);
    fpoly_clear(&psi);
    return ctx_ok(ctx);
}

static bool places_at_term(place_list *list, omf_field *K, const divisor_term *term,
                           omf_context *ctx)
{
    const ffield *F = K->F;
    ulong *v = ff_vec_new(4, F), *a = v, *b = FF_AT(v, 1, F), *c = FF_AT(v, 2, F);
    ulong *scale = FF_AT(v, 3, F);
    ff_one(c, F);
    for (slong i = 0; i < term->argument_count; i++) {
        const rpoly *coordinate = &term->arguments[i].num;
        fpoly_get_coeff(FF_AT(v, i, F), coordinate->length > 0 ? &coordinate->c->poly : &(fpoly){0},
                        0, F);
    }
    if (!ff_is_one(c, F)) {
        F->op.inv(scale, !ff_is_zero(c, F) ? c : !ff_is_zero(a, F) ? a : b, F);
        F->op.vec_scale(v, v, 3, scale, F);
    }
    if (ff_is_zero(c, F))
        places_at_point(list, K, a, b, c, ctx);
    else
        places_at_affine_point(list, K, a, b, ctx);
    flint_free(v);
    return ctx_ok(ctx);
}

static bool places_of_functions(place_list *list, omf_field *K, divisor_term *term,
                                omf_context *ctx)
{
    bool all_zero = true;
    for (slong i = 0; i < term->argument_count; i++) {
        if (!element_reduce(term->arguments + i, K, ctx))
            return false;
        all_zero &= term->arguments[i].num.length == 0;
    }
    if (all_zero)
        return ctx_refuse(ctx, "%s names no single place: its functions are zero", term->source);
    return common_zeros(list, K, term->arguments, term->argument_count, ctx);
}

static void refuse_several(const place_list *list, const divisor_term *term, omf_context *ctx)
{
    buffer names = {0};
    for (slong i = 0; i < FLINT_MIN(list->count, LISTED_PLACES) && ctx_ok(ctx); i++) {
        buffer_puts(&names, "\n  ");
        print_place(&names, list->items[i], ctx);
    }
    ctx_refuse(ctx, "%s could mean %ld places%s; type one of them%s:%s%s", term->source,
               (long)list->count,
               term->kind == TERM_POINT ? " (the point has several branches)" : "",
               term->kind == TERM_INFINITY ? ", or poles() of the base variable for them all" : "",
               buffer_text(&names), list->count > LISTED_PLACES ? "\n  ..." : "");
    buffer_clear(&names);
}

omf_place *place_named(omf_field *K, divisor_term *term, omf_context *ctx)
{
    place_list list = {0};
    if (term->kind == TERM_PLACE)
        places_of_functions(&list, K, term, ctx);
    else if (term->kind == TERM_POINT && K->F != NULL)
        places_at_term(&list, K, term, ctx);
    else if (term->kind == TERM_INFINITY && K->F != NULL)
        fibre_places(&list, field_fibre(K, NULL), ctx);
    else
        ctx_refuse(ctx, "%s is not a place; type %sPlace(g1, g2)", term->source,
                   K->F != NULL ? "a point, inf or " : "");
    if (list.count == 0 && term->kind == TERM_POINT)
        ctx_refuse(ctx, "the point %s is not on the curve; type one of its listed places",
                   term->source);
    else if (list.count == 0)
        ctx_refuse(ctx, "%s is no place: its functions have no common zero on the curve",
                   term->source);
    else if (list.count > 1 && ctx_ok(ctx))
        refuse_several(&list, term, ctx);
    omf_place *P = list.count == 1 && ctx_ok(ctx) ? list.items[0] : NULL;
    flint_free((void *)list.items);
    return P;
}

/* The value of y/x^k at a rational place, if it has one. */
static bool value_of_y(ulong *value, omf_place *P, slong k, omf_context *ctx)
{
    const omf_field *K = place_field(P);
    fraction g = {0};
    slong valuation = -1;
    rpoly_monomial(&g.num, 1, K->A);
    rpoly_monomial(&g.den, 0, K->A);
    fpoly_monomial(&g.den.c->poly, k, K->F);
    if (element_reduce(&g, K, ctx) && place_value_of_fraction(&valuation, value, P, &g, 1, ctx) &&
        valuation > 0)
        ff_zero(value, K->F);
    fraction_clear(&g, K->A);
    return ctx_ok(ctx) && valuation >= 0;
}

/* Sets the centre (a : b : c) of a rational place; true if no other place has it. */
static bool named_by_centre(ulong *a, ulong *b, ulong *c, omf_place *P, omf_context *ctx)
{
    const fibre *X = place_fibre(P);
    const ffield *F = X->field->F;
    ff_zero(a, F);
    ff_zero(c, F);
    if (fibre_is_affine(X)) {
        F->op.neg(b, P->point->psi.c, F);
    } else if (!value_of_y(b, P, X->infinite, ctx)) {
        ff_one(b, F);
        X = NULL;
    }
    if (X != NULL)
        ff_one(X->infinite ? a : c, F);
    if (X != NULL && !X->infinite)
        ff_set(a, X->root, F);
    if (X != NULL && fibre_is_affine(X))
        return P->point->place_count == 1;
    place_list list = {0};
    bool alone =
        ctx_ok(ctx) && places_at_point(&list, place_field(P), a, b, c, ctx) && list.count == 1;
    flint_free((void *)list.items);
    return alone;
}

static bool print_point(buffer *out, omf_place *P, omf_context *ctx)
{
    const omf_field *K = place_field(P);
    FF_TEMP(a, K->F);
    FF_TEMP(b, K->F);
    FF_TEMP(c, K->F);
    if (place_degree(P) > 1 || !named_by_centre(a, b, c, P, ctx))
        return false;
    bool affine = !ff_is_zero(c, K->F);
    buffer_puts(out, "(");
    print_constant(out, a, K->F, K->names.gen);
    buffer_puts(out, affine ? "," : ":");
    print_constant(out, b, K->F, K->names.gen);
    buffer_puts(out, affine ? ")" : ":0)");
    return true;
}

bool print_place(buffer *out, omf_place *P, omf_context *ctx)
{
    const fibre *X = place_fibre(P);
    const omf_field *K = X->field;
    bool alone = P->e * P->f == K->n;
    if (X->infinite && alone) {
        buffer_puts(out, "inf");
        return true;
    }
    if (K->F != NULL && print_point(out, P, ctx))
        return true;
    fraction g = {0};
    place_first_generator(&g, P);
    buffer_puts(out, "Place(");
    print_fraction(out, &g, &K->names);
    if (!alone && ctx_ok(ctx) && place_separator(&g, P, ctx)) {
        buffer_puts(out, ", ");
        print_fraction(out, &g, &K->names);
    }
    buffer_puts(out, ")");
    fraction_clear(&g, K->A);
    return ctx_ok(ctx);
}
