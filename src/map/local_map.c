#include "map/local_map.h"

void mvfraction_array_free(mvfraction *array, slong count)
{
    FOR_EACH (mvfraction, a, array, count)
        mvfraction_clear(a);
    flint_free(array);
}

bool local_map_init(local_map *G, curve_map *m, const mvfraction *outer, slong count,
                    omf_context *ctx)
{
    *G = (local_map){m, .images = NEW(mvfraction, m->count), NEW(mvfraction, count), count};
    for (slong i = 0; i < m->count; i++)
        function_terms(G->images + i, m->images + i, m->source);
    for (slong i = 0; i < count; i++)
        map_coefficients(G->outer + i, outer + i, m);
    return point_open_easiest(&G->p, m->source->curve, ctx) &&
           pole_table_init(&G->poles, m->source, ctx);
}

void local_map_clear(local_map *G)
{
    mvfraction_array_free(G->images, G->m->count);
    mvfraction_array_free(G->outer, G->outer_count);
    flint_free(G->poles.entries);
    point_close(&G->p);
}

static bool evaluate_all(expansion *r, const mvfraction *a, slong count, const expansion *values,
                         slong variables, const ff_extension *X, omf_context *ctx)
{
    evaluator V;
    evaluator_init(&V, values, variables, X);
    for (slong i = 0; i < count && ctx_ok(ctx); i++)
        evaluator_apply_fraction(r + i, a + i, &V, ctx);
    evaluator_clear(&V);
    return ctx_ok(ctx);
}

static bool expand_images(expansion *images, expansion *coordinates, slong terms, local_map *G,
                          omf_context *ctx)
{
    embedding *E = G->m->source;
    return point_expand_coordinates(coordinates, &G->p, E, terms, ctx) &&
           evaluate_all(images, G->images, G->m->count, coordinates, E->ring.variables, G->p.X,
                        ctx);
}

bool expand_pullbacks(expansion *r, slong terms, void *data, omf_context *ctx)
{
    local_map *G = data;
    expansion *images = NEW(expansion, G->m->count);
    if (expand_images(images, r, terms, G, ctx))
        evaluate_all(r + G->poles.variables, G->outer, G->outer_count, images, G->m->count, G->p.X,
                     ctx);
    expansion_array_free(images, G->m->count);
    return ctx_ok(ctx);
}

bool expand_inverse(expansion *r, slong terms, void *data, omf_context *ctx)
{
    local_map *G = data;
    return expand_images(r, r + G->m->count, terms, G, ctx);
}
