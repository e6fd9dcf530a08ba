/* Cyclic covers of the line, and Kedlaya's method for them. */
#ifndef OMF_ZETA_KEDLAYA_H
#define OMF_ZETA_KEDLAYA_H

#include "model/model.h"

/* y^m = f(x), where p does not divide m, and f is squarefree. All zeros is no cover. */
typedef struct {
    slong m;
    fpoly f;
} cyclic_cover;

/* Whether a change of y makes such a cover of the model, with either variable as y. The model is
 * absolutely irreducible, of positive genus. */
bool cyclic_cover_of_model(cyclic_cover *cover, const model *K);

/* In cycles, or INFINITY where the method cannot run; and in words of memory. */
double kedlaya_cost(const cyclic_cover *cover, slong digits, const ffield *F);
double kedlaya_size(const cyclic_cover *cover, slong digits, const ffield *F);
/* sums[r] = q^r + 1 - N_r modulo p^digits, for 1 <= r <= last. */
bool kedlaya_sums(fmpz *sums, slong last, const cyclic_cover *cover, slong digits, const ffield *F,
                  omf_context *ctx);

#endif
