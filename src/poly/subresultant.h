/* Resultants in y of polynomials over F_q[x]. */
#ifndef OMF_POLY_SUBRESULTANT_H
#define OMF_POLY_SUBRESULTANT_H

#include "poly/fpoly.h"

/* The polynomial sum c[i] y^i, of formal degree length - 1: c[length - 1] may be zero. */
typedef struct {
    const fpoly *c;
    slong length;
} bivariate;

/* Sylvester's resultant for the formal degrees, where a.length >= b.length >= 1.
 * If first is not NULL and a.length >= 3, and if the resultant has a repeated factor, then
 * first[0] + first[1] y is the first subresultant up to a constant factor; if it has none, 1. */
bool bivariate_resultant(fpoly *resultant, fpoly *first, bivariate a, bivariate b, const ffield *F,
                         omf_context *ctx);
/* The two coefficients of the first subresultant in any case, for a.length >= b.length >= 3. */
bool bivariate_first_subresultant(fpoly *first, bivariate a, bivariate b, const ffield *F,
                                  omf_context *ctx);

#endif
