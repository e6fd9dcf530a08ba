/* The zeros and poles of functions in the user's coordinates. */
#include "model/zeros.h"
#include "embedding/function.h"
#include "embedding/points.h"

bool finite_poles(place_list *list, embedding *E, omf_context *ctx)
{
    return places_above(list, E->model, rpoly_lead(&E->model->f), NULL, ctx);
}

/* Appends places among which are the zeros and poles of a vector that is not zero. */
static bool places_on_vector(place_list *list, const rpoly *a, embedding *E, omf_context *ctx)
{
    return places_on(list, E->model, a, ctx);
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
    fraction image = {0};
    /* Either side has its poles where the other may. */
    if (part != PART_POLES)
        places_on_vector(&places, &g->num, E, ctx);
    if (part == PART_POLES || (part == PART_ALL && !rpoly_is_one(&g->den, E->model->A)))
        places_on_vector(&places, &g->den, E, ctx);
    remove_repetitions(&places);
    if (ctx_ok(ctx) && function_to_model(&image, g, E, ctx))
        sum_add_function(sum, factor, part, &image, &places, ctx);
    fraction_clear(&image, E->model->A);
    flint_free((void *)places.items);
    return ctx_ok(ctx);
}

bool places_at_zeros(place_list *list, const fraction *g, slong count, embedding *E,
                     omf_context *ctx)
{
    fraction *images = NEW(fraction, count);
    for (slong i = 0; i < count && ctx_ok(ctx); i++)
        function_to_model(images + i, g + i, E, ctx);
    if (ctx_ok(ctx))
        common_zeros(list, E->model, images, count, ctx);
    fraction_array_free(images, count, E->model->A);
    return ctx_ok(ctx);
}
