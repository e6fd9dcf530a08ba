/* Elements of the field, as quotients of polynomials in y of degree below n. A denominator that
 * involves y is kept, because removing it can multiply the size by n. */
#ifndef OMF_MODEL_ELEMENT_H
#define OMF_MODEL_ELEMENT_H

#include "model/model.h"

struct omf_element {
    omf_field *field;
    fraction value;
};

/* Takes the fraction over. */
omf_element *element_new(omf_field *K, fraction *value);

/* Removes the common content, and normalises the denominator's leading coefficient. */
void fraction_cancel(fraction *a, const ring *A);
/* Reduces any fraction modulo f, and cancels; refuses a denominator that is zero in the field. */
bool element_reduce(fraction *a, const omf_field *K, omf_context *ctx);
/* In these, r is not an operand. sign is 1 or -1. */
bool element_add(fraction *r, const fraction *a, int sign, const fraction *b, const omf_field *K,
                 omf_context *ctx);
bool element_mul(fraction *r, const fraction *a, const fraction *b, const omf_field *K,
                 omf_context *ctx);
bool element_pow(fraction *r, const fraction *a, slong exponent, const omf_field *K,
                 omf_context *ctx);
/* The same element with a denominator in the base ring. */
bool element_normal_form(fraction *r, const fraction *a, const omf_field *K, omf_context *ctx);

/* A view of 1/a. */
static inline fraction fraction_inverse(const fraction *a)
{
    return (fraction){a->den, a->num};
}

#endif
