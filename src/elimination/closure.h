/* The projective scheme that equations stand for, as a homogeneous ideal. */
#ifndef OMF_ELIMINATION_CLOSURE_H
#define OMF_ELIMINATION_CLOSURE_H

#include "elimination/equations.h"
#include "elimination/groebner.h"

typedef struct {
    monomial_order order; /* its ring has one more variable if the equations are affine */
    mvideal mvideal;      /* a Groebner basis */
    cone_size size;
    slong chart;
    bool drops_points; /* whether isolated or embedded points have been seen */
} closure;

/* Succeeds if the scheme has dimension 1, and chooses a chart that meets all of its curves. It is
 * to be cleared even after a failure. */
bool closure_init(closure *X, const equations *S, omf_context *ctx);
void closure_clear(closure *X);

/* The degree of the part of the curve on which a polynomial of the chart vanishes. */
double closure_degree_within(closure *X, const mvpoly *a, omf_context *ctx);
/* Refuses the scheme, a part of which has this degree. */
bool closure_refuse_part(const closure *X, double degree, omf_context *ctx);
/* The Groebner basis for the order in which the other coordinates count before this one and the
 * chart. */
bool closure_basis_over(mvideal *basis, const closure *X, slong base, omf_context *ctx);

#endif
