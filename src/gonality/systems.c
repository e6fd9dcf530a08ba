/* One member of each linear system: the one with the greatest multiplicity at the first place, then
 * at the second, and so on. A divisor shows by itself whether it is that member, so nothing is
 * compared, and the parts of a search need not meet. */
#include "curve/census.h"
#include "curve/genus.h"
#include "curve/space.h"
#include "gonality/gonality.h"

/* The dimension of D less a multiple of P; if `keep`, D becomes that divisor. */
static slong dimension_less(divisor **D, slong multiplicity, omf_place *P, bool keep,
                            omf_context *ctx)
{
    divisor_sum sum = {0};
    slong dimension = 0;
    if (sum_add_divisor(&sum, 1, *D, ctx))
        sum_add_place(&sum, -1, multiplicity, P, ctx);
    divisor *rest = divisor_new((*D)->curve, &sum, ctx);
    if (rest != NULL)
        divisor_dimension(&dimension, rest, ctx);
    divisor_free(keep && rest != NULL ? *D : rest);
    *D = keep && rest != NULL ? rest : *D;
    return dimension;
}

/* `places` has all those up to the degree `listed`, and grows as needed. */
static bool is_first_member(const divisor *D, place_list *places, slong *listed, omf_context *ctx)
{
    curve *C = D->curve;
    divisor *rest = divisor_combine(1, D, 0, D, ctx);
    slong dimension = 0;
    bool first = rest != NULL && divisor_dimension(&dimension, rest, ctx);
    for (slong i = 0; first && dimension > C->constant_degree && ctx_poll(ctx, "listing", 0, 0);) {
        if (i == places->count) {
            place_list more = {0};
            list_places(&more, C, ++*listed, ctx);
            for (slong j = 0; j < more.count; j++)
                *APPEND(omf_place *, places->items, places->count) = more.items[j];
            flint_free((void *)more.items);
            continue;
        }
        omf_place *P = places->items[i++];
        slong multiplicity = divisor_multiplicity(rest, P);
        first = dimension_less(&rest, multiplicity + 1, P, false, ctx) == 0;
        if (first && multiplicity > 0)
            dimension = dimension_less(&rest, multiplicity, P, true, ctx);
    }
    divisor_free(rest);
    return first;
}

static void keep_first_members(divisor_list *list, omf_context *ctx)
{
    place_list places = {0};
    slong kept = 0, listed = 0;
    for (slong i = 0; i < list->count; i++) {
        if (ctx_ok(ctx) && is_first_member(list->items[i], &places, &listed, ctx))
            list->items[kept++] = list->items[i];
        else
            divisor_free(list->items[i]);
    }
    list->count = kept;
    flint_free((void *)places.items);
}

/* Riemann's inequality gives every system the dimension d - g, and Clifford's bounds the special
 * ones. */
bool linear_systems(divisor_list *list, curve *C, slong degree, slong rank, share s,
                    omf_context *ctx)
{
    slong points = 0;
    if (!curve_genus(C, ctx) || degree % C->constant_degree != 0)
        return ctx_ok(ctx);
    slong d = degree / C->constant_degree;
    if (rank > FLINT_MAX(d - C->genus, d / 2))
        return true;
    if (count_places(&points, C, C->constant_degree, ctx) &&
        search_systems(list, C, d, FLINT_MAX(rank, d - C->genus), points, s, ctx) && points == 0)
        keep_first_members(list, ctx);
    return ctx_ok(ctx);
}
