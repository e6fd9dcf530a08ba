/* Kedlaya's method, for cyclic covers of the line. */
#ifndef OMF_ZETA_KEDLAYA_H
#define OMF_ZETA_KEDLAYA_H

#include "zeta/cyclic.h"

/* Whether p is too small for so many digits on a cover with several parts. */
bool kedlaya_needs_larger_p(const cyclic_cover *cover, slong digits, const ffield *F);
/* In cycles, or INFINITY where the method cannot run; and in words of memory. */
double kedlaya_cost(const cyclic_cover *cover, slong digits, const ffield *F);
double kedlaya_size(const cyclic_cover *cover, slong digits, const ffield *F);
/* sums[r] = q^r + 1 - N_r modulo p^digits, for 1 <= r <= last. */
bool kedlaya_sums(fmpz *sums, slong last, const cyclic_cover *cover, slong digits, const ffield *F,
                  omf_context *ctx);

#endif
