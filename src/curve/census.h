/* Counting and listing the places of a curve by degree, and its zeta function. */
#ifndef OMF_CURVE_CENSUS_H
#define OMF_CURVE_CENSUS_H

#include "model/place.h"

/* q^exponent, roughly, to hold against a limit. */
double order_to_the(const omf_field *K, slong exponent);
bool count_places(slong *count, omf_field *K, slong degree, omf_context *ctx);
/* In order, into an empty list. */
bool list_places(place_list *list, omf_field *K, slong degree, omf_context *ctx);
bool l_polynomial(fmpz_poly_t L, omf_field *K, omf_context *ctx);

#endif
