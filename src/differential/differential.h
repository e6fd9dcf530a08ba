/* Differentials g dv on a model, where v is x, or y if the equation is inseparable in y. So K is
 * the divisor of dv. Fractions are reduced, and a result is not an operand. */
#ifndef OMF_DIFFERENTIAL_DIFFERENTIAL_H
#define OMF_DIFFERENTIAL_DIFFERENTIAL_H

#include "curve/divisor.h"
#include "curve/gaps.h"
#include "poly/matrix.h"

/* dg/dv */
bool function_derivative(fraction *r, const fraction *g, curve *C, omf_context *ctx);
/* g is not zero. */
bool differential_valuation(slong *valuation, omf_place *P, const fraction *g, omf_context *ctx);
/* The residue and then its trace to F_q, in the field of the place's residue basis. For flint_free;
 * NULL on failure. */
ulong *differential_residue(omf_place *P, const fraction *g, omf_context *ctx);

/* C(g dv) = r dv */
bool cartier_image(fraction *r, const fraction *g, curve *C, omf_context *ctx);
/* Of the matrix of curve/cartier.h. */
bool cartier_invariants(slong *p_rank, slong *a_number, const fmatrix *M, const curve *C,
                        omf_context *ctx);
/* Changes that matrix to the basis of these g dv. */
bool cartier_change_basis(fmatrix *M, const fraction *basis, curve *C, omf_context *ctx);

/* The ramification divisor of the canonical system, and into an empty list its orders. NULL on
 * failure. */
divisor *weierstrass_divisor(integer_list *orders, curve *C, omf_context *ctx);
/* From genus 2 on: a polynomial in v that vanishes below every Weierstrass place at which v is
 * finite, and at least twice if its weight is above 1. Its other roots are below singular points
 * and poles of the other variable. The genus many orders are set unless they are NULL. */
bool weierstrass_norm(fpoly *norm, slong *orders, curve *C, omf_context *ctx);

#endif
