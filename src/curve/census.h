/* Counting and listing the places of a curve by degree. */
#ifndef OMF_CURVE_CENSUS_H
#define OMF_CURVE_CENSUS_H

#include "curve/curve.h"

/* q^exponent, roughly, to hold against a limit. */
double q_to_the(const model *K, slong exponent);
bool count_places(slong *count, curve *C, slong degree, omf_context *ctx);
/* In order, into an empty list. */
bool list_places(place_list *list, curve *C, slong degree, omf_context *ctx);

#endif
