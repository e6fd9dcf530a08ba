/* Sparse polynomials in two variables as dense ones over F_q[x]. */
#ifndef OMF_RING_BIVARIATE_H
#define OMF_RING_BIVARIATE_H

#include "poly/mvpoly.h"
#include "ring/rpoly.h"

/* a involves no variables but these two. */
bool rpoly_set_mvpoly(rpoly *r, const mvpoly *a, slong x, slong y, const mvring *R,
                      omf_context *ctx);
/* Both exchange x and y. */
void rpoly_transpose(rpoly *r, const rpoly *a, const ring *A);
void fraction_transpose(fraction *a, const ring *A);

#endif
