/* Riemann-Roch spaces in compact form. */
#ifndef OMF_CURVE_SPACE_H
#define OMF_CURVE_SPACE_H

#include "curve/divisor.h"
#include "model/bases.h"

/* L(D) has the basis x^j numerator/denominator, over the generators and j < count. The generators
 * are a basis of O(D) that is reduced at infinity. All zeros is the zero space. */
typedef struct {
    rpoly denominator;
    struct generator {
        rpoly numerator;
        ratio degree; /* at infinity; for a divisor other than 0, up to a common constant */
        slong count;
    } * generators; /* by rising degree */
    slong count;
    struct tower_basis *climbed; /* see riemann_roch_for_values */
} space;

void space_clear(space *L, const ring *A);
slong space_dimension(const space *L);
bool riemann_roch(space *L, divisor *D, omf_context *ctx);
/* The same, but generators without a multiple in L(D) may be missing. */
bool riemann_roch_generators(space *L, divisor *D, omf_context *ctx);
/* That, for evaluate_space and the counts and degrees alone. On a tower it is far quicker, and
 * leaves out the polynomials, for which `climbed` stands. */
bool riemann_roch_for_values(space *L, divisor *D, omf_context *ctx);
/* Sorts the generators, simplifies them, and makes all leading terms 1. */
void space_tidy(space *L, const model *K);
/* The x^j g by rising degree, in an array for flint_free. */
struct basis_term *space_terms(const space *L);
/* The polynomials x^j numerator, in an array for rpoly_array_free. */
rpoly *space_numerators(const space *L, const model *K);

/* Numerators of a basis of L = L(m P), for a rational P, with rising pole orders. L is used up. */
bool pole_order_basis(rpoly *numerators, space *L, omf_place *P, slong m, omf_context *ctx);

/* For each k < terms, whether a numerator of L has the valuation from + k at a point above P; none
 * has less. On a tower the valuations are those of the functions, and f is 1. L is used up. */
bool vanishing_orders(bool *occurs, space *L, omf_place *P, slong from, slong terms,
                      omf_context *ctx);
/* From a reduced basis, whatever the degree of D. */
bool dimension_by_basis(slong *dimension, const divisor *D, omf_context *ctx);
/* For D without a multiple of K, and effective at the finite places. */
bool dimension_by_adjoints(slong *dimension, const divisor *D, omf_context *ctx);
bool divisor_dimension(slong *dimension, divisor *D, omf_context *ctx);

/* These append to B, which is empty; on a tower, in its monomials. */
bool riemann_roch_basis(element_basis *B, divisor *D, bool compact, omf_context *ctx);
bool reduced_basis(element_basis *B, curve *C, omf_context *ctx);

#endif
