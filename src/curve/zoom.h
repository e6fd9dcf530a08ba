/* The coordinate theta' = (theta - centre)/s^depth at a rational place, for the prime s. Where the
 * roots of the local factor agree in many digits, series in theta cancel to a far higher order than
 * series in theta' do. */
#ifndef OMF_CURVE_ZOOM_H
#define OMF_CURVE_ZOOM_H

#include "om/prime.h"

/* All zeros leaves theta as it is. */
typedef struct {
    fpoly centre;
    slong depth;
} zoom;

/* The deepest for which theta' is integral, if that spares more than so many terms of a series. */
void zoom_init(zoom *Z, const om_prime *P, slong terms, const ffield *F);
void zoom_clear(zoom *Z);

/* Rewrites g, known modulo s^digits, in theta', and divides it by the s^k whose k it returns. */
slong zoom_apply(rpoly *g, slong digits, const zoom *Z, const ring *A);
/* The exponent and the local factor of the prime, for theta'. */
slong zoom_exponent(const om_prime *P, const zoom *Z);
bool zoom_factor(rpoly *factor, om_prime *P, slong digits, const zoom *Z, omf_context *ctx);

#endif
