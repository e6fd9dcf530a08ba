/* The two methods behind bivariate_resultant. Private to src/gf and src/poly.
 *
 * With m >= n the formal degrees of a and b, the subresultant S_j is the determinant polynomial of
 * the rows y^(n - j - 1) a, ..., a, y^(m - j - 1) b, ..., b. Both methods give S_0 and S_1 exactly.
 */
#ifndef OMF_POLY_RESULTANT_INTERNAL_H
#define OMF_POLY_RESULTANT_INTERNAL_H

#include "poly/subresultant.h"

/* S_0, and the coefficients of 1 and y in S_1. */
enum { RESULTANT, FIRST_CONSTANT, FIRST_LINEAR, SUBRESULTANT_PARTS };

/* Bounds on the exponents of x that occur in a polynomial. */
typedef struct {
    double low, high;
} exponent_range;

/* For n >= 1; the ranges of S_1 mean something only if m >= 2. */
void subresultant_ranges(exponent_range *ranges, bivariate a, bivariate b, const ffield *F);

/* The cost of a product of polynomials, in the unit of budgets: about one field operation. */
double product_cost(double a_length, double b_length, const ffield *F);
/* By the remainder sequence over F[x], where a has its formal degree or n = 0. Gives up, returning
 * false with ctx in order, once it has spent the budget. */
bool subresultants_by_sequence(fpoly *parts, bivariate a, bivariate b, double budget,
                               const ffield *F, omf_context *ctx);

/* For n >= 1: the values of the parts at count nonzero points, one part after another. */
bool subresultants_at_points(ulong *values, const ulong *points, slong count, bivariate a,
                             bivariate b, const ffield *F, omf_context *ctx);

#endif
