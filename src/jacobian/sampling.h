/* Places and classes that are found without listing: the default base, and seeded random ones. The
 * sequence of a seed does not depend on the machine or on FLINT. */
#ifndef OMF_JACOBIAN_SAMPLING_H
#define OMF_JACOBIAN_SAMPLING_H

#include "jacobian/class.h"

/* Steele, Lea and Flood's SplitMix64. */
static inline uint64_t next_random(uint64_t *state)
{
    uint64_t z = *state += UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ z >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ z >> 27) * UINT64_C(0x94D049BB133111EB);
    return z ^ z >> 31;
}

/* For a bound of at most 2^32. */
static inline slong random_below(uint64_t *state, slong bound)
{
    return (slong)((next_random(state) >> 32) * (uint64_t)bound >> 32);
}

/* Into an empty list: the places of least degree in one fibre, which is that at infinity if it has
 * any of the least degree on the curve, and otherwise the first that has. */
bool least_places(place_list *list, curve *C, omf_context *ctx);
/* The ring of the first of them. NULL on failure. */
affine_ring *default_affine_ring(curve *C, omf_context *ctx);

/* The class of one random place, of a degree in which the places generate the classes of degree 0.
 */
bool random_place_class(ideal *r, uint64_t *state, const affine_ring *R, omf_context *ctx);
/* A sum of enough of those to be close to uniform. */
bool random_class(ideal *r, uint64_t *state, const affine_ring *R, omf_context *ctx);

#endif
