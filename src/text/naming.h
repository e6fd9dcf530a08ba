/* From what the user writes to places and divisors, and back. */
#ifndef OMF_TEXT_NAMING_H
#define OMF_TEXT_NAMING_H

#include "embedding/points.h"
#include "jacobian/class.h"
#include "text/text.h"

/* These give NULL on failure. */

/* The fibre of a prime as typed, once it is proved to be one. */
fibre *fibre_named(const char *text, const notation *N, omf_context *ctx);
fibre *fibre_of_element(const fraction *a, const notation *N, omf_context *ctx);
/* The one place that a point, inf or Place(...) names. */
omf_place *place_named(divisor_term *term, const notation *N, omf_context *ctx);
divisor *divisor_named(const char *text, const notation *N, omf_context *ctx);
/* The one place at a point of a curve, or its refusal under this description. */
omf_place *place_at_point(const ulong *point, const char *description, const notation *N,
                          omf_context *ctx);

/* Adds or subtracts a divisor whose multiplicities may have any size. */
bool long_divisor_add_named(long_divisor *D, int sign, const char *text, const notation *N,
                            omf_context *ctx);

bool print_place(buffer *out, omf_place *P, const notation *N, omf_context *ctx);
bool print_divisor(buffer *out, omf_place *const *places, const int64_t *multiplicities,
                   slong count, const notation *N, omf_context *ctx);

/* A name for the generator of a residue field that the user's notation leaves free, to be released
 * with flint_free. */
char *residue_generator_name(const notation *N);
/* The place's residue basis exists. */
void print_residue(buffer *out, const ulong *residue, const omf_place *P, const notation *N);

#endif
