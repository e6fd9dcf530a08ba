/* Automorphisms and isomorphisms. */
#include "symmetry/symmetry.h"
#include "api/classes.h"
#include "api/map.h"
#include "curve/genus.h"

omf_status omf_curve_automorphisms(fmpz_t order, omf_map ***generators, int64_t *count,
                                   omf_field *curve, omf_context *ctx)
{
    embedding *E = embedding_of(curve);
    map_list found = {0};
    long_call call = begin_long_call(curve, ctx);
    if (require_curve(curve, ctx) && curve_genus(E->curve, ctx)) {
        jacobian *J = E->curve->genus == 1 ? jacobian_of(curve, ctx) : NULL;
        if (ctx_ok(ctx))
            find_automorphisms(&found, order, E, J, ctx);
    }
    *generators = NEW(omf_map *, found.count);
    *count = found.count;
    for (slong i = 0; i < found.count; i++)
        deliver_map(*generators + i, curve, curve, found.items[i], ctx);
    flint_free((void *)found.items);
    if (!ctx_ok(ctx)) {
        flint_free((void *)*generators);
        *generators = NULL;
        *count = 0;
    }
    return end_long_call(call, ctx);
}

void omf_maps_free(omf_map **maps, int64_t count)
{
    for (slong i = 0; maps != NULL && i < count; i++)
        omf_map_free(maps[i]);
    flint_free((void *)maps);
}

omf_status omf_curve_isomorphism(omf_map **result, omf_field *source, omf_field *target,
                                 omf_context *ctx)
{
    curve_map *m = NULL;
    long_call call = begin_long_call(source, ctx);
    if (require_curve(source, ctx) && require_curve(target, ctx) &&
        (same_constants(source->names.constants, target->names.constants) ||
         ctx_refuse(ctx, "the curves are over different fields; give both one q and one modulus")))
        m = find_isomorphism(embedding_of(source), embedding_of(target), ctx);
    deliver_map(result, source, target, m, ctx);
    return end_long_call(call, ctx);
}
