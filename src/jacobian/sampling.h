/* The default base, and seeded random classes. */
#ifndef OMF_JACOBIAN_SAMPLING_H
#define OMF_JACOBIAN_SAMPLING_H

#include "curve/drawing.h"
#include "jacobian/class.h"

/* The ring of the first of least_places. NULL on failure. */
affine_ring *default_affine_ring(curve *C, omf_context *ctx);

/* The class of one random place, of a degree in which the places generate the classes of degree 0.
 */
bool random_place_class(ideal *r, uint64_t *state, const affine_ring *R, omf_context *ctx);
/* A sum of enough of those to be close to uniform. */
bool random_class(ideal *r, uint64_t *state, const affine_ring *R, omf_context *ctx);

#endif
