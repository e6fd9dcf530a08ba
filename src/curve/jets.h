/* The first terms of the regular differentials at a place. For an effective D, the dimension of
 * L(K - D) is the corank of the jets at its places, so these give small dimensions and gaps. */
#ifndef OMF_CURVE_JETS_H
#define OMF_CURVE_JETS_H

#include "curve/divisor.h"

/* Both stay in their caches, and are NULL on failure. The jets have at least this many terms; each
 * takes deg P rows over F_q, with a column for each differential. */
const differentials *find_differentials(curve *C, slong poles, omf_context *ctx);
const ulong *find_jets(curve *C, omf_place *P, slong terms, const differentials *W,
                       omf_context *ctx);

/* The poles that differentials need to make up for the negative part of D, or at least JET_POLES.
 */
slong jets_pole_order(const divisor *D);
/* dim L(K - D), for D without a multiple of K and with a pole order below JET_POLES. */
bool jets_speciality(slong *dimension, const divisor *D, omf_context *ctx);

#endif
