/* From what the user writes to places, and back. */
#ifndef OMF_MODEL_NAMING_H
#define OMF_MODEL_NAMING_H

#include "model/place.h"

/* The fibre of a prime as typed, once it is proved to be one. NULL on failure. */
fibre *fibre_named(omf_field *K, const char *text, omf_context *ctx);

/* Appends places, each once, among which are all the zeros and poles of the polynomial g. */
bool places_on(place_list *list, omf_field *K, const rpoly *g, omf_context *ctx);
/* Appends the places where all the reduced fractions vanish; they are not all zero. */
bool common_zeros(place_list *list, omf_field *K, const fraction *g, slong count, omf_context *ctx);

/* The one place that a point, inf or Place(...) names. NULL on failure. */
omf_place *place_named(omf_field *K, divisor_term *term, omf_context *ctx);
bool print_place(buffer *out, omf_place *P, omf_context *ctx);

#endif
