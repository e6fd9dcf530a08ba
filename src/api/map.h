/* What the entry points for maps share. */
#ifndef OMF_API_MAP_H
#define OMF_API_MAP_H

#include "api/api.h"
#include "map/map.h"

struct omf_map {
    omf_field *source, *target;
    curve_map *value;
};

/* Uses the map up, which may be NULL, also after a failure. */
omf_status deliver_map(omf_map **result, omf_field *source, omf_field *target, curve_map *m,
                       omf_context *ctx);
/* Whether two fields of constants are made alike, so that their elements have the same words. */
bool same_constants(const ffield *a, const ffield *b);
/* The image of the generator of a subfield: by Conway's convention if both have a Conway root, and
 * else the least. For flint_free. */
ulong *subfield_generator(const ffield *subfield, const ffield *F);

static inline bool require_automorphism(const omf_map *map, omf_context *ctx)
{
    if (map->source != map->target)
        return ctx_refuse(ctx, "the map is no automorphism: it goes to another curve");
    return map->value->degree == 1 ||
           ctx_refuse(ctx, "the map is no automorphism: its degree is %ld",
                      (long)map->value->degree);
}

#endif
