#include "map/expansion.h"

#include "curve/tower/laurent.h"

void expansion_clear(expansion *a)
{
    fpoly_clear(&a->terms);
}

void expansion_array_free(expansion *array, slong count)
{
    FOR_EACH (expansion, a, array, count)
        expansion_clear(a);
    flint_free(array);
}

void expansion_set(expansion *r, const expansion *a, const ffield *E)
{
    fpoly_set(&r->terms, &a->terms, E);
    r->valuation = a->valuation;
    r->end = a->end;
}

void expansion_normalise(expansion *a, const ffield *E)
{
    if (FLINT_ABS(a->end) > EXPANSION_EXACT / 2)
        a->end = a->end > 0 ? EXPANSION_EXACT : -EXPANSION_EXACT;
    fpoly_truncate(&a->terms, &a->terms, FLINT_MAX(a->end - a->valuation, 0), E);
    slong zeros = fpoly_valuation(&a->terms, E);
    if (zeros > 0)
        fpoly_shift(&a->terms, &a->terms, -zeros, E);
    a->valuation = a->terms.length > 0 ? a->valuation + zeros : a->end;
}

void expansion_set_constant(expansion *r, const ulong *c, const ffield *E)
{
    if (c != NULL)
        fpoly_set_vec(&r->terms, c, 1, E);
    else
        fpoly_monomial(&r->terms, 0, E);
    r->valuation = 0;
    r->end = EXPANSION_EXACT;
    expansion_normalise(r, E);
}

static void set_zero(expansion *r, slong end)
{
    r->terms.length = 0;
    r->valuation = r->end = end;
}

void expansion_addmul(expansion *r, const expansion *a, const ulong *c, const ffield *E)
{
    r->end = FLINT_MIN(r->end, a->end);
    if (a->terms.length > 0 && a->valuation < r->end) {
        if (a->valuation < r->valuation) {
            if (r->terms.length > 0)
                fpoly_shift(&r->terms, &r->terms, r->valuation - a->valuation, E);
            r->valuation = a->valuation;
        }
        fpoly_addmul_term(&r->terms, &a->terms, c, a->valuation - r->valuation, E);
    }
    expansion_normalise(r, E);
}

void expansion_mul(expansion *r, const expansion *a, const expansion *b, const ffield *E)
{
    slong valuation = a->valuation + b->valuation;
    slong end = FLINT_MIN(a->valuation + b->end, b->valuation + a->end);
    if (a->end == -EXPANSION_EXACT || b->end == -EXPANSION_EXACT) {
        set_zero(r, -EXPANSION_EXACT);
        return;
    }
    slong length = FLINT_MIN(end - valuation, a->terms.length + b->terms.length);
    fpoly_mullow(&r->terms, &a->terms, &b->terms, length, E);
    r->valuation = valuation;
    r->end = end;
    expansion_normalise(r, E);
}

void expansion_div(expansion *r, const expansion *a, const expansion *b, const ffield *E)
{
    expansion inverse = {.valuation = -b->valuation, .end = b->end - 2 * b->valuation};
    if (b->terms.length == 0)
        set_zero(&inverse, -EXPANSION_EXACT);
    else
        fpoly_inv_series(&inverse.terms, &b->terms,
                         b->terms.length == 1 ? 1 : b->end - b->valuation, E);
    expansion_mul(r, a, &inverse, E);
    expansion_clear(&inverse);
}

void expansion_derivative(expansion *r, const expansion *a, const ffield *E)
{
    FF_TEMP(exponent, E);
    expansion_set(r, a, E);
    for (slong i = 0; i < r->terms.length; i++) {
        ff_set_si(exponent, r->valuation + i, E);
        E->op.mul(FF_AT(r->terms.c, i, E), FF_AT(r->terms.c, i, E), exponent, E);
    }
    fpoly_normalise(&r->terms, E);
    r->valuation--;
    r->end--;
    expansion_normalise(r, E);
}

void series_compose(fpoly *r, const fpoly *a, const fpoly *s, slong length, const ffield *E)
{
    prow value = {0}, inner = {0};
    laurent_set(&value, a, 0, length, E);
    laurent_set(&inner, s, 0, FLINT_MAX(length, 2), E);
    laurent_compose(&value, &value, &inner, length, E);
    fpoly_shift(r, &value.terms, value.low, E);
    fpoly_clear(&value.terms);
    fpoly_clear(&inner.terms);
}

/* Newton's method, where r' stands in for 1/s'(r) and costs one of the doubled terms. */
void series_revert(fpoly *r, const fpoly *s, slong length, const ffield *E)
{
    fpoly root = {0}, error = {0}, slope = {0}, t = {0};
    fpoly_monomial(&t, 1, E);
    fpoly_monomial(&root, 1, E);
    E->op.inv(fpoly_lead(&root, E), FF_AT(s->c, 1, E), E);
    for (slong known = 2; known < length;) {
        known = FLINT_MIN(2 * known - 1, length);
        series_compose(&error, s, &root, known, E);
        fpoly_sub(&error, &error, &t, E);
        fpoly_derivative(&slope, &root, E);
        fpoly_mullow(&error, &error, &slope, known, E);
        fpoly_sub(&root, &root, &error, E);
    }
    fpoly_swap(r, &root);
    fpoly_clear(&root);
    fpoly_clear(&error);
    fpoly_clear(&slope);
    fpoly_clear(&t);
}

void expansion_compose(expansion *a, slong count, const expansion *s, const ffield *E)
{
    FOR_EACH (expansion, item, a, count) {
        prow value = {item->terms, item->valuation};
        item->end = FLINT_MIN(item->end, item->valuation + s->end - 1);
        laurent_compose(&value, &value, &(prow){s->terms, 1}, item->end, E);
        item->terms = value.terms;
        expansion_normalise(item, E);
    }
}

void evaluator_init(evaluator *V, const expansion *values, slong count, const ff_extension *X)
{
    *V = (evaluator){values, {X->base, count}, X, NEW(struct power_list, count)};
}

void evaluator_clear(evaluator *V)
{
    FOR_EACH (struct power_list, list, V->powers, V->ring.variables)
        expansion_array_free(list->items, list->count);
    flint_free(V->powers);
}

/* It stays until a higher power of that variable is asked for. */
static const expansion *power_of(evaluator *V, slong variable, slong k)
{
    struct power_list *list = V->powers + variable;
    while (list->count <= k) {
        expansion *next = APPEND(expansion, list->items, list->count);
        if (list->count == 1)
            expansion_set_constant(next, NULL, V->X->field);
        else
            expansion_mul(next, next - 1, V->values + variable, V->X->field);
    }
    return list->items + k;
}

/* The terms from `first` to before `end` agree in the earlier variables, which are left out. */
static void evaluate_terms(expansion *r, const mvpoly *a, slong first, slong end, slong variable,
                           evaluator *V, omf_context *ctx)
{
    const ffield *E = V->X->field;
    expansion inner = {0};
    FF_TEMP(c, E);
    set_zero(r, EXPANSION_EXACT);
    for (slong i = first, next; i < end && ctx_poll(ctx, "series", 0, 0); i = next) {
        slong k = mvpoly_exponents(a, i, &V->ring)[variable];
        for (next = i + 1; next < end && mvpoly_exponents(a, next, &V->ring)[variable] == k;)
            next++;
        if (variable + 1 == V->ring.variables) {
            ff_embed(c, FF_AT(a->c, i, V->ring.F), V->X);
            expansion_addmul(r, power_of(V, variable, k), c, E);
            continue;
        }
        evaluate_terms(&inner, a, i, next, variable + 1, V, ctx);
        if (k > 0)
            expansion_mul(&inner, &inner, power_of(V, variable, k), E);
        ff_one(c, E);
        expansion_addmul(r, &inner, c, E);
    }
    expansion_clear(&inner);
}

bool evaluator_apply(expansion *r, const mvpoly *a, evaluator *V, omf_context *ctx)
{
    double words = 0;
    for (slong i = 0; i < V->ring.variables; i++)
        words += (double)mvpoly_degree(a, i, &V->ring) * (double)V->values[i].terms.length;
    if (ctx_within(ctx, LIMIT_SIZE, words * (double)V->X->field->words, "the powers of a series"))
        evaluate_terms(r, a, 0, a->length, 0, V, ctx);
    return ctx_ok(ctx);
}

bool evaluator_apply_fraction(expansion *r, const mvfraction *a, evaluator *V, omf_context *ctx)
{
    expansion below = {0};
    if (evaluator_apply(r, &a->num, V, ctx) && evaluator_apply(&below, &a->den, V, ctx))
        expansion_div(r, r, &below, V->X->field);
    expansion_clear(&below);
    return ctx_ok(ctx);
}

void expansion_window(ulong *r, const expansion *a, slong from, slong terms, const ffield *E)
{
    slong end = FLINT_MIN(from + terms, a->valuation + a->terms.length);
    for (slong k = FLINT_MAX(from, a->valuation); k < end; k++)
        ff_set(FF_AT(r, k - from, E), FF_AT(a->terms.c, k - a->valuation, E), E);
}

void expansion_flatten(ulong *r, const expansion *a, slong from, slong terms, const ff_extension *X)
{
    const ffield *F = X->base;
    if (X->degree == 1) {
        expansion_window(r, a, from, terms, F);
        return;
    }
    slong end = FLINT_MIN(from + terms, a->valuation + a->terms.length);
    fpoly c = {0};
    for (slong k = FLINT_MAX(from, a->valuation); k < end; k++) {
        ff_to_poly(&c, FF_AT(a->terms.c, k - a->valuation, X->field), X);
        for (slong j = 0; j < c.length; j++)
            ff_set(FF_AT(r, (k - from) * X->degree + j, F), FF_AT(c.c, j, F), F);
    }
    fpoly_clear(&c);
}
