/* Functions that tell a place from the others of its fibre. On a curve with several equations they
 * are relations among the values of the coordinates, as in a lexicographic Groebner basis of the
 * point. Branches through one point differ in the value of some m^a/t^b, where m and t vanish
 * there, as in MacLane's chains of key polynomials. Where no short function is found so, and for
 * one equation, the model's separator serves. */
#include "curve/tower/tower.h"
#include "embedding/points.h"
#include "embedding/probe.h"
#include "model/element.h"
#include "model/residue.h"

enum { MAX_WEIGHT = 48, SPARE_WORDS = 64 };

/* A function that vanishes at the place. Each coordinate starts a chain of them. */
typedef struct {
    fraction function;
    slong chain;
    slong weight;    /* the number of coordinates in it, as a product */
    slong valuation; /* 0 until it is needed */
    bool has_successor;
} parameter;

/* The quotient m^a/t^b of valuation 0, for two parameters. */
typedef struct {
    slong m, t, a, b, weight;
} unit;

typedef struct {
    embedding *E;
    omf_place *P;
    tower *T;          /* if there is one, the chains are its levels */
    const ffield *k;   /* the residue field of P, and the tower's own if there is one */
    place_list rivals; /* where all the functions so far vanish too */
    fraction *names;
    slong name_count;
    fraction *span; /* functions whose values are a basis of a subfield of k */
    ulong *values;
    slong span_count;
    parameter *parameters;
    slong parameter_count;
} separation;

/* The valuation if that is not positive, and the value if it is 0; else the value is zero. */
static slong value_at(ulong *value, const fraction *g, separation *s, omf_context *ctx)
{
    probe p = {g, .E = s->E};
    slong valuation = probe_in_own_field(value, &p, s->P, 1, ctx);
    if (valuation > 0)
        ff_zero(value, s->k);
    probe_clear(&p);
    return valuation;
}

/* Keeps a function that vanishes at the place as a name, if it rules a rival out. */
static void offer(const fraction *g, separation *s, omf_context *ctx)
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
        if (s->T != NULL)
            tower_residue_coordinates(column, FF_AT(s->values, j, s->k), s->P, s->T, ctx);
        else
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

/* Extends the subfield by the value of u. Its minimal polynomial over the old one, or 1/u if it has
 * a pole, is offered and becomes a parameter. */
static void adjoin(const fraction *u, slong chain, slong weight, separation *s, omf_context *ctx)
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
    if (ctx_ok(ctx) && relation.num.length > 0) {
        offer(&relation, s, ctx);
        *APPEND(parameter, s->parameters, s->parameter_count) =
            (parameter){relation, chain, .weight = weight};
    } else {
        fraction_clear(&relation, s->E->model->A);
    }
}

/* The centre in a product of lines, with x first. */
static void adjoin_coordinates(separation *s, omf_context *ctx)
{
    embedding *E = s->E;
    slong count = s->T != NULL ? s->T->height + 1 : embedding_width(E);
    fraction u = {0};
    for (slong step = 0; step < count && s->rivals.count > 0 && ctx_ok(ctx); step++) {
        slong i = s->T != NULL ? s->T->steps[step].coordinate : (E->base + step) % count;
        if (i != E->chart && function_coordinate(&u, i, E, ctx))
            adjoin(&u, step, 1, s, ctx);
    }
    fraction_clear(&u, E->model->A);
}

static bool find_valuations(separation *s, omf_context *ctx)
{
    FOR_EACH (parameter, m, s->parameters, s->parameter_count) {
        probe p = {&m->function, .E = s->E};
        if (m->valuation == 0 && ctx_ok(ctx))
            m->valuation = probe_at(NULL, &p, s->P, OM_INFINITY, ctx);
        probe_clear(&p);
    }
    return ctx_ok(ctx);
}

/* On a tower, the coordinates above the level where a rival parts from the place tell nothing. */
static slong last_useful_chain(const separation *s, omf_context *ctx)
{
    slong last = s->T == NULL ? WORD_MAX : 0;
    for (slong i = 0; s->T != NULL && i < s->rivals.count; i++) {
        slong level = tower_parting_level(s->P, s->rivals.items[i], s->T, ctx);
        last = FLINT_MAX(last, level);
    }
    return last;
}

/* Where m ends a chain up to the last, and t lies in an earlier one. Its weight is past the most if
 * there is none. */
static unit lightest_unit(const parameter *list, slong count, slong last)
{
    unit best = {.weight = MAX_WEIGHT + 1};
    FOR_EACH (const parameter, m, list, count) {
        if (m->has_successor || m->chain > last)
            continue;
        FOR_EACH (const parameter, t, list, count) {
            slong gcd = (slong)n_gcd((ulong)m->valuation, (ulong)t->valuation);
            slong a = t->valuation / gcd, b = m->valuation / gcd;
            if (t->chain < m->chain && a * m->weight + b * t->weight < best.weight)
                best = (unit){m - list, t - list, a, b, a * m->weight + b * t->weight};
        }
    }
    return best;
}

/* The model's separator is about as long as its equation. */
static bool is_short(const fraction *g, const model *K)
{
    slong words = rpoly_words(&g->num, K->A) + rpoly_words(&g->den, K->A);
    return words <= SPARE_WORDS + rpoly_words(&K->f, K->A);
}

/* False if no chain can go on. */
static bool extend_a_chain(separation *s, omf_context *ctx)
{
    if (!find_valuations(s, ctx))
        return false;
    unit u = lightest_unit(s->parameters, s->parameter_count, last_useful_chain(s, ctx));
    if (u.weight > MAX_WEIGHT)
        return false;
    parameter *m = s->parameters + u.m;
    fraction *g = NEW(fraction, 3);
    m->has_successor = true;
    if (function_pow(g, &m->function, u.a, s->E, ctx) &&
        function_pow(g + 1, &s->parameters[u.t].function, -u.b, s->E, ctx) &&
        function_mul(g + 2, g, g + 1, s->E, ctx) && is_short(g + 2, s->E->model))
        adjoin(g + 2, m->chain, u.weight, s, ctx);
    fraction_array_free(g, 3, s->E->model->A);
    return ctx_ok(ctx);
}

static void separate_by_coordinates(separation *s, omf_context *ctx)
{
    embedding *E = s->E;
    slong d = place_degree(s->P);
    s->span = NEW(fraction, d + 1);
    s->values = ff_vec_new(d + 1, s->k);
    s->span_count = 1;
    function_coordinate(s->span, E->chart, E, ctx);
    ff_one(s->values, s->k);
    adjoin_coordinates(s, ctx);
    while (s->rivals.count > 0 && extend_a_chain(s, ctx))
        continue;
    FOR_EACH (parameter, m, s->parameters, s->parameter_count)
        fraction_clear(&m->function, E->model->A);
    flint_free(s->parameters);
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
    return ctx_ok(ctx);
}

static bool find_residue_field(separation *s, omf_context *ctx)
{
    if (s->T != NULL)
        s->k = tower_residue_field(s->P, s->T, ctx);
    else if (place_prime(s->P, ctx) != NULL)
        s->k = om_prime_field(place_prime(s->P, ctx));
    return s->k != NULL;
}

fraction *naming_functions(slong *count, omf_place *P, embedding *E, omf_context *ctx)
{
    separation s = {.E = E, .P = P, .T = E->curve != NULL ? E->curve->tower : NULL};
    bool alone = P->e * P->f == E->model->n;
    place_first_generator(APPEND(fraction, s.names, s.name_count), P);
    if (!alone && E->projection != NULL && find_rivals(&s, ctx) && find_residue_field(&s, ctx)) {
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
