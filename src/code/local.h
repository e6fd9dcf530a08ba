/* Series at a rational place P. The uniformizer t is that of the place's germ if a tower T is
 * given, and otherwise that of place_uniformizer. The prime s below P is x - x(P), or 1/x; it is t
 * itself unless P is ramified, and in general t^e times a unit. */
#ifndef OMF_CODE_LOCAL_H
#define OMF_CODE_LOCAL_H

#include "curve/tower/basis.h"

/* s/t^e modulo t^terms. */
bool prime_unit(fpoly *unit, omf_place *P, slong terms, tower *T, omf_context *ctx);
/* numerators[i]/(denominator t^from) modulo t^terms, where none has a valuation below `from`. */
bool expand_quotients(fpoly *series, omf_place *P, const rpoly *numerators, slong count,
                      const rpoly *denominator, slong from, slong terms, omf_context *ctx);
/* The same for the first functions of a basis on a tower, at infinity as tower_basis_series has
 * them and times s^twist. */
bool expand_climbed(fpoly *series, omf_place *P, const tower_basis *B, slong count, slong twist,
                    slong from, slong terms, omf_context *ctx);
/* The leading coefficient of the differential whose divisor is K, over dt. */
bool canonical_lead(ulong *lead, omf_place *P, tower *T, omf_context *ctx);

/* The first terms of a series in the basis of the t^i s^k with i < e, where that has the index
 * i + e k. These digits vanish with the terms, and s moves them on by e. */
void series_digits(ulong *digits, const fpoly *series, slong terms, const fpoly *unit, slong e,
                   const ffield *F);
/* Replaces a polynomial in s by its series in t. */
void substitute_prime(fpoly *a, slong terms, const fpoly *unit, slong e, const ffield *F);

#endif
