/* At a rational place that is unramified over the base, theta is a power series in the prime. One
 * term of g(theta) is then a linear form in the coefficients of g, which many g can share. */
#ifndef OMF_MODEL_BRANCH_H
#define OMF_MODEL_BRANCH_H

#include "model/place.h"

/* All zeros but for the place, at the start. */
typedef struct {
    omf_place *place;
    slong terms;
    ulong *powers; /* that many terms of 1, theta, ..., theta^(n-1), each from the last term down */
} branch;

static inline bool place_is_branch(const omf_place *P)
{
    return place_model(P)->F != NULL && P->e == 1 && place_degree(P) == 1;
}

/* The coefficient of this power of the prime in g, whose degree is below n. */
bool branch_term(ulong *term, branch *b, value_memo *memo, const rpoly *g, slong power,
                 omf_context *ctx);
void branch_clear(branch *b);

#endif
