/* Elements in the user's coordinates, and the exact maps to the model and back. A result is not an
 * operand. */
#ifndef OMF_EMBEDDING_FUNCTION_H
#define OMF_EMBEDDING_FUNCTION_H

#include "embedding/embedding.h"
#include "model/bases.h"

/* A quotient of polynomials in a curve's coordinates, and back. A denominator that vanishes on the
 * curve is refused. */
bool function_from_terms(fraction *r, const mvfraction *a, embedding *E, omf_context *ctx);
void function_terms(mvfraction *r, const fraction *a, const embedding *E);
/* A coordinate of a curve; i may also be the chart of an affine one. */
bool function_coordinate(fraction *r, slong i, embedding *E, omf_context *ctx);

/* Reduces in place a fraction that has just been read: for one equation its degrees in y may be
 * any. Refuses a denominator that is zero. */
bool function_reduce(fraction *a, embedding *E, omf_context *ctx);
/* sign is 1 or -1. */
bool function_add(fraction *r, const fraction *a, int sign, const fraction *b, embedding *E,
                  omf_context *ctx);
bool function_mul(fraction *r, const fraction *a, const fraction *b, embedding *E,
                  omf_context *ctx);
bool function_pow(fraction *r, const fraction *a, slong exponent, embedding *E, omf_context *ctx);
/* The same element with a denominator in the base ring. */
bool function_normal_form(fraction *r, const fraction *a, embedding *E, omf_context *ctx);

bool function_to_model(fraction *r, const fraction *a, embedding *E, omf_context *ctx);
/* In place. */
bool function_from_model(fraction *a, embedding *E, omf_context *ctx);

/* A coordinate of a curve as a reduced fraction on the model. */
bool coordinate_on_model(fraction *r, slong i, embedding *E, omf_context *ctx);
/* Polynomials on the model that are proportional to the homogeneous coordinates. They stay with E;
 * NULL on failure. */
const rpoly *homogeneous_coordinates(embedding *E, omf_context *ctx);

/* What may be done to a basis to make it short in the user's coordinates. */
typedef enum {
    KEEP_ELEMENTS, /* nothing */
    KEEP_DEGREES,  /* an element may gain multiples of others that keep its value; if there are no
 values, constant multiples of earlier ones */
    KEEP_MODULE    /* it is brought to Hermite form */
} basis_freedom;

bool basis_from_model(element_basis *B, basis_freedom freedom, embedding *E, omf_context *ctx);

#endif
