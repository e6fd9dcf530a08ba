/* The genus, the constant field, and the last word on irreducibility. */
#ifndef OMF_CURVE_GENUS_H
#define OMF_CURVE_GENUS_H

#include "curve/adjoints.h"

/* Fills in the genus and the constant field's degree k of the cache. NULL on failure. */
const curve_cache *curve_genus(omf_field *K, omf_context *ctx);

/* deg K/2 = k (g - 1) */
static inline slong half_canonical_degree(const curve_cache *cache)
{
    return cache->constant_degree * (cache->genus - 1);
}

/* Succeeds if the equation, of a curve or a number field, is irreducible. */
bool require_irreducible(omf_field *K, omf_context *ctx);

#endif
