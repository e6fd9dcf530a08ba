/* The same curve with x and y exchanged, where that lowers the degree n of the model. Places, K
 * and the generators over F_q[x] belong to the curve's own model, and cost at least n^2; whatever
 * does not depend on them is asked of the other. */
#ifndef OMF_CURVE_EXCHANGE_H
#define OMF_CURVE_EXCHANGE_H

#include "curve/divisor.h"
#include "model/bases.h"

/* The exchanged curve if it repays carrying places there; else NULL. */
curve *exchanged_if_far_cheaper(curve *C);

/* These carry either way, and give NULL on failure. */

omf_place *exchange_place(omf_place *P, curve *to, omf_context *ctx);
/* K goes to the other model's K, which is equivalent to it. */
divisor *exchange_divisor(const divisor *D, curve *to, omf_context *ctx);
/* In place. */
bool exchange_places(place_list *list, curve *to, omf_context *ctx);

/* As riemann_roch_basis. False without a failure, and with B left empty, if the other model is not
 * far cheaper, or its functions would be long on this one. */
bool basis_by_exchange(element_basis *B, divisor *D, bool compact, omf_context *ctx);

#endif
