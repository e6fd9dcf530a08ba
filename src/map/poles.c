/* The poles of the coordinates, and short forms of functions in them. */
#include "embedding/points.h"
#include "map/relations.h"

bool pole_table_init(pole_table *T, embedding *E, omf_context *ctx)
{
    const rpoly *coordinates = homogeneous_coordinates(E, ctx);
    place_list places = {0};
    if (coordinates != NULL && finite_poles(&places, E, ctx))
        fibre_places(&places, model_fibre(E->model, NULL), ctx);
    slong n = E->ring.variables;
    *T = (pole_table){NEW(slong, places.count * n), places.count, n};
    for (slong r = 0; r < places.count && ctx_ok(ctx); r++) {
        omf_place *P = places.items[r];
        slong chart = 0, value = 0;
        place_value_with(E->memos + E->chart, &chart, NULL, P, coordinates + E->chart, OM_INFINITY,
                         ctx);
        for (slong i = 0; i < n && ctx_ok(ctx); i++)
            if (coordinates[i].length > 0 &&
                place_value_with(E->memos + i, &value, NULL, P, coordinates + i, chart, ctx))
                T->entries[r * n + i] = FLINT_MAX(chart - value, 0) * place_degree(P);
    }
    flint_free((void *)places.items);
    return ctx_ok(ctx);
}

slong pole_table_weight(const pole_table *T, slong variable)
{
    slong weight = 0;
    for (slong r = 0; r < T->rows; r++)
        weight += T->entries[r * T->variables + variable];
    return FLINT_MAX(weight, 1);
}

static double worst_pole(const slong *row, const mvpoly *a, const mvring *R)
{
    double worst = 0;
    for (slong term = 0; term < a->length; term++) {
        double pole = 0;
        for (slong i = 0; i < R->variables; i++)
            pole += (double)row[i] * mvpoly_exponents(a, term, R)[i];
        worst = FLINT_MAX(worst, pole);
    }
    return worst;
}

double pole_table_bound(const pole_table *T, const mvfraction *a)
{
    mvring R = {NULL, T->variables};
    double bound = 0;
    for (slong r = 0; r < T->rows; r++) {
        const slong *row = T->entries + r * T->variables;
        double above = worst_pole(row, &a->num, &R), below = worst_pole(row, &a->den, &R);
        bound += FLINT_MAX(above, below);
    }
    return bound;
}

static bool expand_given(expansion *r, slong terms, void *data, omf_context *ctx)
{
    given_fractions *G = data;
    slong first = G->E != NULL ? G->E->ring.variables : 0;
    return (first == 0 || point_expand_coordinates(r, G->p, G->E, terms, ctx)) &&
           point_expand_fractions(r + first, G->p, G->g, G->count, terms, ctx);
}

series_source fraction_source(given_fractions *G)
{
    slong first = G->E != NULL ? G->E->ring.variables : 0;
    return (series_source){expand_given, G, first + G->count, G->p->X};
}

bool express_fractions(fraction *r, const fraction *g, slong count, const slong *degrees,
                       embedding *E, omf_context *ctx)
{
    geometric_point p = {0};
    pole_table T = {0};
    slong greatest = 0;
    for (slong i = 0; i < count; i++)
        greatest = FLINT_MAX(greatest, degrees[i]);
    if (greatest > SHORT_FORM_DEGREE) {
        for (slong i = 0; i < count && ctx_ok(ctx); i++) {
            fraction_set(r + i, g + i, E->model->A);
            if (function_reduce(r + i, E, ctx))
                function_from_model(r + i, E, ctx);
        }
    } else if (point_open_easiest(&p, E->curve, ctx) && pole_table_init(&T, E, ctx)) {
        given_fractions G = {&p, E, g, count};
        series_source S = fraction_source(&G);
        express_series(r, &S, degrees, E, &T, ctx);
    }
    flint_free(T.entries);
    point_close(&p);
    return ctx_ok(ctx);
}
