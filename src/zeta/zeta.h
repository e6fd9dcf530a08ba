/* The L-polynomial of a curve over its exact constant field. */
#ifndef OMF_ZETA_ZETA_H
#define OMF_ZETA_ZETA_H

#include <omfield/zeta.h>

#include "curve/curve.h"

bool l_polynomial(fmpz_poly_t L, curve *C, omf_zeta_method method, omf_context *ctx);
/* The same by the cheapest method, but only if its estimate in cycles is below this. Otherwise L is
 * left zero, which is no failure. */
bool l_polynomial_if_cheaper(fmpz_poly_t L, curve *C, double cost, omf_context *ctx);

#endif
