/* The dual code as an evaluation code.
 *
 * Let h be the polynomial in x whose zeros are the fibres that lie mostly in D. With the
 * differential w of divisor K, the dual code consists of the residues of the f w/h for f in
 * L(K - G + D - div h). For whole fibres D - div h is only a multiple of the poles of x. */
#ifndef OMF_CODE_RESIDUES_H
#define OMF_CODE_RESIDUES_H

#include "code/code.h"

/* D - div h, and h unless that is NULL. NULL on failure. */
divisor *small_equivalent(fpoly *h, const divisor *D, omf_context *ctx);
/* That divisor E, and for each point the factor from the value of f t^E(P) to the residue. NULL on
 * failure. */
divisor *dual_divisor(ulong *factors, const ag_code *C, omf_context *ctx);

#endif
