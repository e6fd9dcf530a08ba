/* The trace formula of Dwork and Reich, in the form of Harvey and Kyng, for any plane model. */
#ifndef OMF_ZETA_HARVEY_H
#define OMF_ZETA_HARVEY_H

#include "zeta/toric.h"

/* In cycles, or INFINITY where the method cannot run; and in words of memory. */
double harvey_cost(const toric_equation *T, slong last, slong digits);
double harvey_size(const toric_equation *T, slong digits);

/* traces[r], for 1 <= r <= last: that of psi^(a r), where q = p^a, on the h/f^k with h inside k N.
 * It is right modulo p^digits and q^r, whichever is less. */
bool harvey_traces(fmpz *traces, slong last, const toric_equation *T, slong digits,
                   omf_context *ctx);
/* sums[r] = q^r + 1 - N_r for the smooth curve, to the same precision. T is the equation of K. */
bool harvey_sums(fmpz *sums, slong last, model *K, const toric_equation *T, slong digits,
                 omf_context *ctx);

#endif
