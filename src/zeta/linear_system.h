/* The members of a space of differentials that vanish most at a point. */
#ifndef OMF_ZETA_LINEAR_SYSTEM_H
#define OMF_ZETA_LINEAR_SYSTEM_H

#include "curve/curve.h"
#include "curve/smooth_branch.h"

/* A linear system of this degree, which has more than one function. */
typedef struct {
    curve *C;
    const differentials *W;
    slong degree;
    smooth_branch B;
    rpoly top[3]; /* the numerators of the highest orders at the point, from the highest down */
    slong third_order;
} linear_system;

/* Sets top and third_order, for the point of B. */
bool linear_system_top(linear_system *L, omf_context *ctx);
/* Of top and B; the rest is borrowed. */
void linear_system_clear(linear_system *L);
/* The sum of the numerators times these constants. */
void combine_numerators(rpoly *r, const ulong *factors, const differentials *W, const model *K);

#endif
