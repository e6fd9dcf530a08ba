/* The strong approximation theorem. */
#ifndef OMF_CURVE_APPROXIMATION_H
#define OMF_CURVE_APPROXIMATION_H

#include "curve/curve.h"

/* A function with exactly these valuations. Its other poles are those of x, or one more place if
 * some of these are poles of x. A place that is repeated is refused. */
bool approximate(fraction *g, omf_place *const *places, const int64_t *valuations, slong count,
                 curve *C, omf_context *ctx);

#endif
