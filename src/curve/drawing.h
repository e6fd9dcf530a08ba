/* Places that are found without listing: the first of least degree, and seeded random ones. The
 * sequence of a seed does not depend on the machine or on FLINT. */
#ifndef OMF_CURVE_DRAWING_H
#define OMF_CURVE_DRAWING_H

#include "curve/curve.h"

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

/* A fibre apart from the model's table, of this degree and with places of that same degree, which
 * are put in the list. There must be one. NULL on failure. */
fibre *random_fibre(place_list *list, slong degree, uint64_t *state, model *K, omf_context *ctx);
/* From this q^d on there are such fibres in plenty, and their places are spread evenly. */
double plentiful_order(const curve *C);
/* NULL if there is none, and on failure. */
omf_place *random_place(slong degree, uint64_t *state, curve *C, omf_context *ctx);

#endif
