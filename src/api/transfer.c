/* Places, functions, divisors and classes along a map. */
#include "api/classes.h"
#include "api/map.h"

static bool require_on(const omf_field *field, const omf_map *map, bool target, omf_context *ctx)
{
    return field == (target ? map->target : map->source) ||
           ctx_refuse(ctx, "the argument does not lie on the %s of the map",
                      target ? "target" : "source");
}

omf_status omf_map_place(omf_place **image, omf_map *map, omf_place *place, omf_context *ctx)
{
    ctx_begin(ctx);
    *image =
        require_on(owner_of(place), map, false, ctx) ? map_image(map->value, place, ctx) : NULL;
    return ctx->status;
}

omf_status omf_map_permutation(int64_t **images, int64_t *count, omf_map *map, int64_t degree,
                               omf_context *ctx)
{
    omf_place **places = NULL;
    annex positions = {0};
    ctx_begin(ctx);
    *count = 0;
    if (require_automorphism(map, ctx))
        omf_curve_places(&places, count, map->source, degree, ctx);
    *images = NEW(int64_t, *count);
    for (slong i = 0; i < *count; i++)
        *annex_at(&positions, places[i]) = (void *)(places + i);
    for (slong i = 0; i < *count && ctx_poll(ctx, "permutation", i, *count); i++) {
        omf_place *image = map_image(map->value, places[i], ctx);
        if (image != NULL)
            (*images)[i] = (omf_place **)*annex_at(&positions, image) - places;
    }
    flint_free(positions.entries);
    omf_places_free(places);
    if (!ctx_ok(ctx)) {
        flint_free(*images);
        *images = NULL;
    }
    return ctx->status;
}

omf_status omf_map_pullback_element(omf_element **result, omf_map *map, const omf_element *g,
                                    omf_context *ctx)
{
    fraction r = {0};
    ctx_begin(ctx);
    if (require_on(g->field, map, true, ctx))
        map_pull_function(&r, map->value, &g->value, ctx);
    return deliver_element(result, map->source, &r, ctx);
}

omf_status omf_map_pushforward_element(omf_element **result, omf_map *map, const omf_element *g,
                                       omf_context *ctx)
{
    fraction r = {0};
    ctx_begin(ctx);
    if (require_on(g->field, map, false, ctx))
        map_push_function(&r, map->value, &g->value, ctx);
    return deliver_element(result, map->target, &r, ctx);
}

static divisor *transfer(omf_map *map, bool pulling, divisor *D, omf_context *ctx)
{
    return (pulling ? map_pull_divisor : map_push_divisor)(map->value, D, ctx);
}

static omf_status transfer_divisor(omf_divisor **result, omf_map *map, bool pulling, omf_divisor *D,
                                   omf_context *ctx)
{
    long_call call = begin_long_call(D->field, ctx);
    bool fits = require_on(D->field, map, pulling, ctx);
    deliver_divisor(result, pulling ? map->source : map->target,
                    fits ? transfer(map, pulling, D->sum, ctx) : NULL, ctx);
    return end_long_call(call, ctx);
}

omf_status omf_map_pullback_divisor(omf_divisor **result, omf_map *map, omf_divisor *divisor,
                                    omf_context *ctx)
{
    return transfer_divisor(result, map, true, divisor, ctx);
}

omf_status omf_map_pushforward_divisor(omf_divisor **result, omf_map *map, omf_divisor *divisor,
                                       omf_context *ctx)
{
    return transfer_divisor(result, map, false, divisor, ctx);
}

/* Adds k times the image of a sum, which is used up. */
static void add_transfer(long_divisor *total, const fmpz_t k, omf_map *map, bool pulling,
                         divisor_sum *sum, omf_context *ctx)
{
    divisor *D = divisor_new((pulling ? map->value->target : map->value->source)->curve, sum, ctx);
    divisor *image = D != NULL ? transfer(map, pulling, D, ctx) : NULL;
    if (image != NULL)
        long_divisor_add(total, k, image, ctx);
    divisor_free(image);
    divisor_free(D);
}

/* Through the reduced divisor E + m base, where m may have any size. */
static omf_status transfer_class(omf_class **result, omf_map *map, bool pulling, const omf_class *a,
                                 omf_context *ctx)
{
    long_divisor total = {0};
    ctx_begin(ctx);
    if (require_on(a->field, map, pulling, ctx)) {
        affine_ring *R = a->field->jacobian->R;
        divisor_sum sum = {0};
        fmpz_t m = {1};
        sum_add_ideal(&sum, &a->reduced, R, ctx);
        add_transfer(&total, m, map, pulling, &sum, ctx);
        fmpz_sub_si(m, a->degree, a->reduced.degree);
        fmpz_divexact_si(m, m, R->base_degree);
        sum_add_place(&sum, 1, 1, R->base, ctx);
        add_transfer(&total, m, map, pulling, &sum, ctx);
        fmpz_clear(m);
    }
    return deliver_class_of(result, pulling ? map->source : map->target, &total, ctx);
}

omf_status omf_map_pullback_class(omf_class **result, omf_map *map, const omf_class *a,
                                  omf_context *ctx)
{
    return transfer_class(result, map, true, a, ctx);
}

omf_status omf_map_pushforward_class(omf_class **result, omf_map *map, const omf_class *a,
                                     omf_context *ctx)
{
    return transfer_class(result, map, false, a, ctx);
}
