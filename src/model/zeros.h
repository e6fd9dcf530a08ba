/* The places where elements vanish. */
#ifndef OMF_MODEL_ZEROS_H
#define OMF_MODEL_ZEROS_H

#include "model/place.h"

/* Appends the places above the primes that divide a; unless g is NULL, perhaps only those at which
 * it is no unit. */
bool places_above(place_list *list, model *K, const relem *a, const rpoly *g, omf_context *ctx);
/* The norm of a polynomial g, which is not zero, up to primes of the leading coefficient of f. */
bool polynomial_norm(relem *norm, const model *K, const rpoly *g, omf_context *ctx);
/* Appends places, each once, among which are all the zeros and poles of the polynomial g. */
bool places_on(place_list *list, model *K, const rpoly *g, omf_context *ctx);
/* A rank by which to choose the function whose zeros are looked for. */
double cost_of_zeros(const fraction *g, const ring *A);
/* Appends the places where all the reduced fractions vanish; they are not all zero. */
bool common_zeros(place_list *list, model *K, const fraction *g, slong count, omf_context *ctx);

#endif
