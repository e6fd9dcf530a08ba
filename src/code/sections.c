#include "code/sections.h"

#include "code/code.h"
#include "code/local.h"
#include "curve/genus.h"
#include "gf/representation.h"

static bool expand_on_model(fpoly *series, const sections *S, omf_place *P, slong from, slong terms,
                            omf_context *ctx)
{
    const model *K = place_model(P);
    bool infinite = place_fibre(P)->infinite;
    rpoly *g = NEW(rpoly, S->count + 1);
    relem x = {0};
    fpoly_monomial(&x.poly, 1, K->F);
    for (slong i = 0; i < S->count; i++)
        rpoly_scale_power(g + i, &S->L.generators[i].numerator, &x,
                          infinite ? S->L.generators[i].count - 1 : 0, K->A);
    rpoly_scale_power(g + S->count, &S->L.denominator, &x, infinite ? S->twist : 0, K->A);
    expand_quotients(series, P, g, S->count, g + S->count, from, terms, ctx);
    fpoly_clear(&x.poly);
    rpoly_array_free(g, S->count + 1, K->A);
    return ctx_ok(ctx);
}

/* The series of all generators, and their digits. */
static bool expand(fpoly *series, ulong *digits, const sections *S, omf_place *P, slong terms,
                   omf_context *ctx)
{
    const ffield *F = place_model(P)->F;
    const tower_basis *B = S->L.climbed;
    slong from = -divisor_multiplicity(S->support, P);
    fpoly unit = {0};
    if (B != NULL)
        expand_climbed(series, P, B, S->count, place_fibre(P)->infinite ? S->twist : 0, from, terms,
                       ctx);
    else
        expand_on_model(series, S, P, from, terms, ctx);
    if (ctx_ok(ctx) &&
        (terms <= P->e || prime_unit(&unit, P, terms, B != NULL ? B->tower : NULL, ctx)))
        for (slong i = 0; i < S->count; i++)
            series_digits(FF_AT(digits, i * terms, F), series + i, terms, &unit, P->e, F);
    fpoly_clear(&unit);
    return ctx_ok(ctx);
}

static bool find_digits(ulong *digits, const sections *S, omf_place *P, slong terms,
                        omf_context *ctx)
{
    fpoly *series = NEW(fpoly, S->count);
    expand(series, digits, S, P, terms, ctx);
    fpoly_array_free(series, S->count);
    return ctx_ok(ctx);
}

/* Initialises the matrix with a row for each generator, at finite points outside E. */
static bool evaluate_generators(fmatrix *M, const sections *S, const place_list *points,
                                omf_context *ctx)
{
    space once = S->L;
    once.generators = NEW(struct generator, once.count);
    for (slong i = 0; i < once.count; i++) {
        once.generators[i] = S->L.generators[i];
        once.generators[i].count = i < S->count;
    }
    evaluate_space(M, &once, points, S->E->curve->model, ctx);
    flint_free(once.generators);
    return ctx_ok(ctx);
}

static bool needs_series(const omf_place *P, const divisor *support)
{
    return place_fibre(P)->infinite || divisor_multiplicity(support, P) != 0;
}

static bool find_values(sections *S, const place_list *points, omf_context *ctx)
{
    const ffield *F = S->E->curve->model->F;
    place_list ordinary = {0};
    fmatrix M = {0};
    S->values = ff_vec_new(points->count * S->count, F);
    for (slong j = 0; j < points->count; j++)
        if (!needs_series(points->items[j], S->support))
            *APPEND(omf_place *, ordinary.items, ordinary.count) = points->items[j];
    if (ordinary.count > 0)
        evaluate_generators(&M, S, &ordinary, ctx);
    for (slong j = 0, column = 0;
         j < points->count && ctx_poll(ctx, "evaluation", j, points->count); j++) {
        ulong *values = FF_AT(S->values, j * S->count, F);
        if (needs_series(points->items[j], S->support))
            find_digits(values, S, points->items[j], 1, ctx);
        else
            ff_vec_gather(values, fmatrix_at(&M, 0, column++, F), M.columns, S->count, F);
    }
    fmatrix_clear(&M);
    flint_free((void *)ordinary.items);
    return ctx_ok(ctx);
}

static bool find_generators(sections *S, bool whole, bool on_tower, omf_context *ctx)
{
    model *K = S->E->curve->model;
    divisor_sum sum = {0};
    /* Every generator lies in L(E) once E less the poles of x is not special. */
    slong missing = 2 * half_canonical_degree(S->E->curve) + 1 + K->n - S->E->degree;
    S->twist = whole ? FLINT_MAX(ceil_div(missing, K->n), 0) : 0;
    if (sum_add_divisor(&sum, 1, on_tower ? S->support : S->E, ctx) && S->twist > 0)
        sum_add_fibre(&sum, S->twist, model_fibre(K, NULL), ctx);
    divisor *twisted = divisor_new(S->E->curve, &sum, ctx);
    if (twisted != NULL &&
        (on_tower ? riemann_roch_for_values : riemann_roch)(&S->L, twisted, ctx)) {
        S->counts = NEW(slong, S->L.count);
        for (; S->count < S->L.count && S->L.generators[S->count].count > 0; S->count++)
            S->counts[S->count] = S->L.generators[S->count].count - S->twist;
    }
    divisor_free(twisted);
    return ctx_ok(ctx);
}

tower *tower_of(divisor *G, omf_context *ctx)
{
    const divisor *support = divisor_expanded(G, ctx);
    return support != NULL && tower_suits(support) ? G->curve->tower : NULL;
}

bool sections_init(sections *S, divisor *G, slong multiple, bool whole, const place_list *points,
                   omf_context *ctx)
{
    divisor_sum sum = {0};
    *S = (sections){0};
    if (multiple != 0)
        sum_add_divisor(&sum, multiple, G, ctx);
    S->E = divisor_new(G->curve, &sum, ctx);
    S->support = S->E != NULL ? divisor_expanded(S->E, ctx) : NULL;
    return S->support != NULL && find_generators(S, whole, tower_of(G, ctx) != NULL, ctx) &&
           ctx_within(ctx, LIMIT_SIZE,
                      (double)points->count * (double)(S->count * G->curve->model->F->words),
                      "the table of values") &&
           find_values(S, points, ctx);
}

void sections_init_constants(sections *S, slong length, const ffield *F)
{
    *S = (sections){.count = 1, .counts = NEW(slong, 1), .values = ff_vec_new(length, F)};
    S->counts[0] = 1;
    for (slong j = 0; j < length; j++)
        ff_one(FF_AT(S->values, j, F), F);
}

static void forget_series(sections *S)
{
    fpoly_array_free(S->series, S->count);
    flint_free(S->digits);
    S->series = NULL;
    S->digits = NULL;
    S->precision = 0;
}

void sections_clear(sections *S, const ring *A)
{
    forget_series(S);
    space_clear(&S->L, A);
    divisor_free(S->E);
    flint_free(S->counts);
    flint_free(S->values);
    flint_free(S->jets);
    *S = (sections){0};
}

bool sections_find_jets(sections *S, const place_list *points, slong terms, omf_context *ctx)
{
    const ffield *F = S->E->curve->model->F;
    if (terms <= FLINT_MAX(S->terms, 1))
        return ctx_ok(ctx);
    flint_free(S->jets);
    S->jets = ff_vec_new(points->count * S->count * terms, F);
    for (slong j = 0; j < points->count && ctx_poll(ctx, "expansions", j, points->count); j++)
        find_digits(FF_AT(S->jets, j * S->count * terms, F), S, points->items[j], terms, ctx);
    S->terms = ctx_ok(ctx) ? terms : 0;
    return ctx_ok(ctx);
}

bool sections_find_series(sections *S, omf_place *P, slong precision, omf_context *ctx)
{
    if (precision <= S->precision)
        return ctx_ok(ctx);
    fpoly *series = NEW(fpoly, S->count);
    ulong *digits = ff_vec_new(S->count * precision, place_model(P)->F);
    if (!expand(series, digits, S, P, precision, ctx)) {
        fpoly_array_free(series, S->count);
        flint_free(digits);
        return false;
    }
    forget_series(S);
    S->series = series;
    S->digits = digits;
    S->precision = precision;
    return true;
}
