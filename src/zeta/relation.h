/* The equation between two functions, from their series at a point. */
#ifndef OMF_ZETA_RELATION_H
#define OMF_ZETA_RELATION_H

#include "curve/smooth_branch.h"

/* Bounds on the equation's degrees in u, in v and in both; and on the number of poles of a
 * polynomial in u and v within them. One that has more zeros than that is zero. */
typedef struct {
    slong u, v, total, poles;
} relation_shape;

/* The irreducible f with f(u, v) = 0, where u takes the place of x. False if no f has this shape,
 * if u or v has a pole at the branch's point, if the matrix is past the limit on size, or on
 * failure. */
bool find_relation(rpoly *f, const fraction *u, const fraction *v, relation_shape shape,
                   smooth_branch *B, omf_context *ctx);
/* x and y, into two zero fractions. */
void set_coordinates(fraction *xy, const model *K);
/* In cycles, and in words. */
double relation_cost(relation_shape shape, const ffield *F);
double relation_size(relation_shape shape, const smooth_branch *B);

#endif
