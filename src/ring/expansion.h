/* Expansions of a polynomial in the powers of a monic one. */
#ifndef OMF_RING_EXPANSION_H
#define OMF_RING_EXPANSION_H

#include "ring/rpoly.h"

/* The first count coefficients of a = sum a_s phi^s, modulo the optional m. */
void rpoly_expand(rpoly *coefficients, slong count, const rpoly *a, const rpoly *phi,
                  const modulus *m, const ring *A);
/* Whether so many together cost far less than one division for each. */
bool expansion_has_shortcut(slong count, const ring *A);

#endif
