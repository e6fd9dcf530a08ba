/* Linear algebra on elements: over the fractions of the base ring, and over the constants. */
#ifndef OMF_EMBEDDING_LINEAR_H
#define OMF_EMBEDDING_LINEAR_H

#include "embedding/function.h"

bool function_norm(fraction *r, const fraction *a, embedding *E, omf_context *ctx);
bool function_trace(fraction *r, const fraction *a, embedding *E, omf_context *ctx);
/* Appends the coefficients of the monic polynomial, the constant term first. */
bool function_minimal_polynomial(element_basis *B, const fraction *a, embedding *E,
                                 omf_context *ctx);

/* Whether g is a combination over F_q of the elements, which are refused unless independent; if so
 * the coefficients are set. False on failure too. */
bool function_coordinates(ulong *coefficients, const element_basis *B, const fraction *g,
                          embedding *E, omf_context *ctx);

#endif
