/* The genus, the constant field, and the last word on irreducibility. */
#ifndef OMF_CURVE_GENUS_H
#define OMF_CURVE_GENUS_H

#include "curve/curve.h"

/* Fills in the curve's genus and the degree k of its constant field. */
bool curve_genus(curve *C, omf_context *ctx);

/* The same where spaces will follow, whose adjoints give the genus for nothing. */
bool curve_genus_for_spaces(curve *C, omf_context *ctx);

/* deg K/2 = k (g - 1) */
static inline slong half_canonical_degree(const curve *C)
{
    return C->constant_degree * (C->genus - 1);
}

/* Succeeds if the equation is irreducible. */
bool curve_require_irreducible(curve *C, omf_context *ctx);

#endif
