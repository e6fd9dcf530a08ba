/* Nonzero points whose values determine a polynomial over F of bounded length. Private to
 * src/gf and src/poly.
 *
 * If F is large enough they are a geometric progression. Otherwise they lie in an extension, one in
 * each orbit of the Frobenius map, since the value at a point gives those at its conjugates. */
#ifndef OMF_POLY_INTERPOLATE_H
#define OMF_POLY_INTERPOLATE_H

#include "poly/extension.h"

typedef struct {
    const ffield *base, *field; /* F, and the field of the points */
    ff_extension *extension;    /* NULL if they are the same */
    slong count;
    ulong *points;
    ulong *weights; /* 1/M'(point), for the product M of the minimal polynomials */
    /* For a progression: M reversed; g^(i (i - 1)/2) for i < 2 count; the inverses of count of
     * them. */
    fpoly reversed_product;
    ulong *chirp, *inverse_chirp;
    /* For orbits: the products over the nodes of a binary tree in preorder, the first being M. */
    fpoly *tree;
} interpolator;

/* The degree over F of the field that the points for this length lie in. */
slong interpolation_degree(double length, const ffield *F);
/* workload estimates the operations to come at each point. */
void interpolator_init(interpolator *I, slong length, double workload, const ffield *F);
void interpolator_clear(interpolator *I);
/* The values are destroyed. */
void interpolate(fpoly *r, ulong *values, const interpolator *I);

/* The two cases. */
void progression_init(interpolator *I, slong n);
void progression_interpolate(fpoly *r, ulong *u, const interpolator *I);
void orbits_init(interpolator *I, slong length);
void orbits_interpolate(fpoly *r, const ulong *weighted, const interpolator *I);

#endif
