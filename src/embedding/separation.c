/* Functions that tell a place from the others of its fibre. On a curve with several equations they
 * are relations among the values of the coordinates, as in a lexicographic Groebner basis of the
 * point. Where those do not suffice, and for one equation, the model's separator does. */
#include "embedding/points.h"
#include "embedding/probe.h"
#include "model/element.h"
#include "model/residue.h"

typedef struct {
    embedding *E;
    omf_place *P;
    const ffield *k;   /* its residue field */
    place_list rivals; /* where all the functions so far vanish too */
    fraction *names;
    slong name_count;
    fraction *span; /* functions whose values are a basis of a subfield of k */
    ulong *values;
    slong span_count;
} separation;

/* The valuation if that is not positive, and the value if it is 0; else the value is zero. */
static slong value_at(ulong *value, const fraction *g, separation *s, omf_context *ctx)
{
    probe p = {g, .E = s->E};
    slong valuation = probe_at(value, &p, s->P, 1, ctx);
    if (valuation > 0)
        ff_zero(value, s->k);
    probe_clear(&p);
    return valuation;
}

/* Keeps a function that vanishes at the place if it rules a rival out, and uses it up. */
static void offer(fraction *g, separation *s, omf_context *ctx)
{
    probe p = {g, .E = s->E};
    slong kept = 0;
    for (slong i = 0; i < s->rivals.count && ctx_ok(ctx); i++)
        if (probe_at(NULL, &p, s->rivals.items[i], 1, ctx) > 0)
            s->rivals.items[kept++] = s->rivals.items[i];
    if (ctx_ok(ctx) && kept < s->rivals.count)
        fraction_set(APPEND(fraction, s->names, s->name_count), g, s->E->model->A);
    s->rivals.count = kept;
    probe_clear(&p);
    fraction_clear(g, s->E->model->A);
}

/* Whether the value after the first `count` depends on them, and if so the function after those
 * less that combination of them. */
static bool find_relation(fraction *r, slong count, separation *s, omf_context *ctx)
{
    const ring *A = s->E->model->A;
    const ffield *F = A->constants;
    slong d = place_degree(s->P);
    fmatrix M;
    ulong *column = ff_vec_new(d, F);
    fmatrix_init(&M, d, count + 1, F);
    for (slong j = 0; j <= count; j++) {
        residue_coordinates(column, FF_AT(s->values, j, s->k), s->P);
        for (slong i = 0; i < d; i++)
            ff_set(fmatrix_at(&M, i, j, F), FF_AT(column, i, F), F);
    }
    bool dependent = fmatrix_rref(&M, NULL, F, ctx) == count;
    fraction term = {0}, rest = {0};
    fraction_set(r, s->span + count, A);
    for (slong j = 0; j < count && dependent && ctx_ok(ctx); j++) {
        relem c = {0};
        fpoly_set_vec(&c.poly, fmatrix_at(&M, j, count, F), 1, F);
        fraction_set(&term, s->span + j, A);
        rpoly_scale(&term.num, &term.num, &c, A);
        if (c.poly.length > 0 && function_add(&rest, r, -1, &term, s->E, ctx))
            fraction_set(r, &rest, A);
        fpoly_clear(&c.poly);
    }
    fraction_clear(&term, A);
    fraction_clear(&rest, A);
    fmatrix_clear(&M);
    flint_free(column);
    return dependent && ctx_ok(ctx);
}

/* Extends the subfield by the value of u, and offers its minimal polynomial over the old one; or
 * 1/u, if it has a pole. */
static void adjoin(const fraction *u, separation *s, omf_context *ctx)
{
    const ffield *k = s->k;
    fraction relation = {0};
    FF_TEMP(value, k);
    if (value_at(value, u, s, ctx) < 0) {
        fraction_set(&relation, &(fraction){u->den, u->num}, s->E->model->A);
        function_reduce(&relation, s->E, ctx);
    } else {
        for (slong old = s->span_count, j = old; ctx_ok(ctx); s->span_count = ++j) {
            k->op.mul(FF_AT(s->values, j, k), FF_AT(s->values, j - old, k), value, k);
            if (function_mul(s->span + j, s->span + j - old, u, s->E, ctx) && j % old == 0 &&
                find_relation(&relation, j, s, ctx))
                break;
        }
    }
    if (ctx_ok(ctx))
        offer(&relation, s, ctx);
    fraction_clear(&relation, s->E->model->A);
}

/* Each coordinate over the one given, with x first. */
static void adjoin_coordinates(slong divisor, separation *s, omf_context *ctx)
{
    embedding *E = s->E;
    slong width = embedding_width(E);
    fraction *g = NEW(fraction, 3);
    function_coordinate(g, divisor, E, ctx);
    for (slong step = 0; step < width && s->rivals.count > 0 && ctx_ok(ctx); step++) {
        slong i = (E->base + step) % width;
        if (i != divisor && function_coordinate(g + 1, i, E, ctx) &&
            function_mul(g + 2, g + 1, &(fraction){g->den, g->num}, E, ctx))
            adjoin(g + 2, s, ctx);
    }
    fraction_array_free(g, 3, E->model->A);
}

/* First as a point of a product of lines, and then in the projective chart of its centre. */
static void separate_by_coordinates(separation *s, omf_context *ctx)
{
    embedding *E = s->E;
    slong d = place_degree(s->P), first = 0;
    s->k = om_prime_field(place_prime(s->P, ctx));
    s->span = NEW(fraction, d + 1);
    s->values = ff_vec_new(d + 1, s->k);
    s->span_count = 1;
    function_coordinate(s->span, E->chart, E, ctx);
    ff_one(s->values, s->k);
    adjoin_coordinates(E->chart, s, ctx);
    const ulong *centre = s->rivals.count > 0 && ctx_ok(ctx) ? place_centre(s->P, E, ctx) : NULL;
    while (centre != NULL && ff_is_zero(FF_AT(centre, first, s->k), s->k))
        first++;
    if (centre != NULL && ff_is_zero(FF_AT(centre, E->chart, s->k), s->k))
        adjoin_coordinates(first, s, ctx);
    fraction_array_free(s->span, d + 1, E->model->A);
    flint_free(s->values);
}

static bool find_rivals(separation *s, omf_context *ctx)
{
    slong kept = 0;
    fibre_places(&s->rivals, place_fibre(s->P), ctx);
    for (slong i = 0; i < s->rivals.count; i++)
        if (s->rivals.items[i] != s->P)
            s->rivals.items[kept++] = s->rivals.items[i];
    s->rivals.count = kept;
    return ctx_ok(ctx) && place_prime(s->P, ctx) != NULL;
}

fraction *naming_functions(slong *count, omf_place *P, embedding *E, omf_context *ctx)
{
    separation s = {.E = E, .P = P};
    bool alone = P->e * P->f == E->model->n;
    place_first_generator(APPEND(fraction, s.names, s.name_count), P);
    if (!alone && E->projection != NULL && find_rivals(&s, ctx)) {
        separate_by_coordinates(&s, ctx);
        alone = s.rivals.count == 0;
    }
    for (; !alone && s.name_count > 1; s.name_count--)
        fraction_clear(s.names + s.name_count - 1, E->model->A);
    fraction *separator = !alone && ctx_ok(ctx) ? APPEND(fraction, s.names, s.name_count) : NULL;
    if (separator != NULL && place_separator(separator, P, ctx))
        function_from_model(separator, E, ctx);
    flint_free((void *)s.rivals.items);
    *count = s.name_count;
    return s.names;
}
