/* The zeros and poles of functions in the user's coordinates. */
#include "model/zeros.h"
#include "curve/tower/tower.h"
#include "embedding/points.h"
#include "embedding/probe.h"

bool finite_poles(place_list *list, embedding *E, omf_context *ctx)
{
    relem poles = {0};
    if (E->projection == NULL)
        return places_above(list, E->model, rpoly_lead(&E->model->f), NULL, ctx);
    if (algebra_poles(&poles, &E->projection->algebra, ctx))
        places_above(list, E->model, &poles, NULL, ctx);
    fpoly_clear(&poles.poly);
    return ctx_ok(ctx);
}

static bool zeros_on_tower(place_list *list, const fraction *vector, embedding *E, omf_context *ctx)
{
    mvfraction terms = {0};
    function_terms(&terms, vector, E);
    bool found = tower_zeros(list, &terms.num, E->curve->tower, ctx);
    mvfraction_clear(&terms);
    return found;
}

/* The norm of a vector is that of its image over that of G. Where the coordinates are integral, it
 * vanishes below every zero. */
static bool finite_zeros(place_list *list, const rpoly *a, embedding *E, omf_context *ctx)
{
    model *K = E->model;
    fraction image = {0}, vector = {.num = *a};
    relem above = {0}, below = {0};
    rpoly_monomial(&vector.den, 0, K->A);
    if (a->length == 1) {
        places_above(list, K, a->c, NULL, ctx);
    } else if ((E->curve->tower == NULL || !zeros_on_tower(list, &vector, E, ctx)) &&
               function_to_model(&image, &vector, E, ctx) &&
               polynomial_norm(&above, K, &image.num, ctx) &&
               polynomial_norm(&below, K, &image.den, ctx)) {
        K->A->op->gcd(&below, &below, &above, K->A);
        K->A->op->divrem(&above, NULL, &above, &below, K->A);
        K->A->op->mul(&above, &above, rpoly_lead(&K->f), K->A);
        places_above(list, K, &above, &image.num, ctx);
    }
    fraction_clear(&image, K->A);
    rpoly_clear(&vector.den, K->A);
    K->A->op->clear(&above);
    K->A->op->clear(&below);
    return ctx_ok(ctx);
}

/* Appends places among which are the zeros and poles of a vector that is not zero. */
static bool places_on_vector(place_list *list, const rpoly *a, embedding *E, omf_context *ctx)
{
    if (E->projection == NULL)
        return places_on(list, E->model, a, ctx);
    return finite_zeros(list, a, E, ctx) && finite_poles(list, E, ctx) &&
           fibre_places(list, model_fibre(E->model, NULL), ctx);
}

static void remove_repetitions(place_list *list)
{
    slong kept = 0;
    if (list->count > 1)
        qsort((void *)list->items, (size_t)list->count, sizeof(omf_place *),
              place_compare_pointers);
    for (slong i = 0; i < list->count; i++)
        if (kept == 0 || list->items[kept - 1] != list->items[i])
            list->items[kept++] = list->items[i];
    list->count = kept;
}

bool sum_add_part(divisor_sum *sum, slong factor, divisor_part part, const fraction *g,
                  embedding *E, omf_context *ctx)
{
    if (g->num.length == 0)
        return ctx_refuse(ctx, "the function is zero on the curve, so it has no divisor");
    place_list places = {0};
    probe p = {g, .E = E};
    /* Either side has its poles where the other may. */
    if (part != PART_POLES)
        places_on_vector(&places, &g->num, E, ctx);
    if (part == PART_POLES || (part == PART_ALL && !rpoly_is_one(&g->den, E->model->A)))
        places_on_vector(&places, &g->den, E, ctx);
    remove_repetitions(&places);
    for (slong i = 0; i < places.count && ctx_poll(ctx, "divisor", i, places.count); i++) {
        slong m = probe_at(NULL, &p, places.items[i], part == PART_POLES ? 0 : OM_INFINITY, ctx);
        m = part == PART_POLES ? -m : m;
        if (ctx_ok(ctx) && (m > 0 || part == PART_ALL))
            sum_add_place(sum, factor, m, places.items[i], ctx);
    }
    probe_clear(&p);
    flint_free((void *)places.items);
    return ctx_ok(ctx);
}

/* Among the zeros of the shortest function. */
static bool common_zeros_on_tower(place_list *list, const fraction *g, slong count, embedding *E,
                                  omf_context *ctx)
{
    const ring *A = E->model->A;
    const fraction *simplest = g;
    place_list places = {0};
    FOR_EACH (const fraction, item, g, count)
        if (cost_of_zeros(item, A) < cost_of_zeros(simplest, A))
            simplest = item;
    if (simplest->num.length > 1 || simplest->den.length > 1)
        places_on_vector(&places, &simplest->num, E, ctx);
    else
        common_zeros(&places, E->model, simplest, 1, ctx);
    remove_repetitions(&places);
    FOR_EACH (const fraction, item, g, count) {
        probe p = {item, .E = E};
        slong kept = 0;
        for (slong i = 0; i < places.count && ctx_poll(ctx, "places", i, places.count); i++)
            if (probe_at(NULL, &p, places.items[i], 1, ctx) > 0)
                places.items[kept++] = places.items[i];
        places.count = kept;
        probe_clear(&p);
    }
    for (slong i = 0; i < places.count; i++)
        *APPEND(omf_place *, list->items, list->count) = places.items[i];
    flint_free((void *)places.items);
    return ctx_ok(ctx);
}

bool places_at_zeros(place_list *list, const fraction *g, slong count, embedding *E,
                     omf_context *ctx)
{
    if (E->curve != NULL && E->curve->tower != NULL)
        return common_zeros_on_tower(list, g, count, E, ctx);
    fraction *images = NEW(fraction, count);
    for (slong i = 0; i < count && ctx_ok(ctx); i++)
        function_to_model(images + i, g + i, E, ctx);
    if (ctx_ok(ctx))
        common_zeros(list, E->model, images, count, ctx);
    fraction_array_free(images, count, E->model->A);
    return ctx_ok(ctx);
}
