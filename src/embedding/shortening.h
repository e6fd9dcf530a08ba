/* Bases as a person would write them. Their elements are vectors over denominators in x. */
#ifndef OMF_EMBEDDING_SHORTENING_H
#define OMF_EMBEDDING_SHORTENING_H

#include "elimination/algebra.h"
#include "model/bases.h"

/* Simplifies as KEEP_DEGREES allows, and changes to a denominator in all the coordinates where that
 * is shorter. */
bool shorten_basis(element_basis *B, algebra *U, omf_context *ctx);
/* The Hermite form in the monomials, for a basis of n elements. */
bool hermite_basis(element_basis *B, omf_context *ctx);

/* The numerators over the common denominator, which is set; for rpoly_array_free. */
rpoly *common_numerators(relem *denominator, const element_basis *B);
/* A vector h of least degree, and products[i] = h numerators[i]/denominator, which are vectors too.
 * h stays zero if the search would cost too much. */
bool least_denominator(rpoly *h, rpoly *products, const rpoly *numerators, slong count,
                       const relem *denominator, algebra *U, omf_context *ctx);

#endif
