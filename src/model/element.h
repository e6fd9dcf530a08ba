/* Elements of the field, as quotients of polynomials in y of degree below n. A denominator that
 * involves y is kept, because removing it can multiply the size by n. */
#ifndef OMF_MODEL_ELEMENT_H
#define OMF_MODEL_ELEMENT_H

#include "model/model.h"

/* The words of the largest coefficient. */
double widest_coefficient(const rpoly *a, const ring *A);
/* Removes the common content, and normalises the denominator's leading coefficient. */
void fraction_cancel(fraction *a, const ring *A);
/* The same, and scales a fraction that is not zero so that its numerator is normalised too. */
void fraction_make_monic(fraction *a, const ring *A);
double nonzero_terms(const rpoly *g, const ffield *F);
/* Reduces g modulo f, and multiplies its partner by the power of a_n that this took. */
void reduce_beside(rpoly *g, rpoly *partner, const model *K);
/* Reduces any fraction modulo f, and cancels; refuses a denominator that is zero in the field. */
bool element_reduce(fraction *a, const model *K, omf_context *ctx);
/* The same element with a denominator in the base ring. */
bool element_normal_form(fraction *r, const fraction *a, const model *K, omf_context *ctx);

/* A view of 1/a. */
static inline fraction fraction_inverse(const fraction *a)
{
    return (fraction){a->den, a->num};
}

#endif
