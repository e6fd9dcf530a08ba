/* The zeros and poles of functions in the user's coordinates. */
#include "model/zeros.h"
#include "embedding/function.h"
#include "embedding/points.h"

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
    } else if (function_to_model(&image, &vector, E, ctx) &&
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
