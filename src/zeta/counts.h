/* What follows from the L-polynomial. */
#ifndef OMF_ZETA_COUNTS_H
#define OMF_ZETA_COUNTS_H

#include "curve/curve.h"

/* Over the curve's F_q: its places of this degree, and its points over the field of this degree.
 * They are counted, or taken from L. That is zero if it is not known, and is set if it is cheaper.
 */
bool number_of_places(fmpz_t count, fmpz_poly_t L, curve *C, slong degree, omf_context *ctx);
bool number_of_points(fmpz_t count, fmpz_poly_t L, curve *C, slong degree, omf_context *ctx);

/* The 2 g slopes, rising. The genus is known. */
void newton_slopes(ratio *slopes, const fmpz_poly_t L, const curve *C);

#endif
