/* Long power series at a smooth point of the plane model, which need no OM representation. */
#ifndef OMF_CURVE_SMOOTH_BRANCH_H
#define OMF_CURVE_SMOOTH_BRANCH_H

#include "model/fibre.h"
#include "poly/extension.h"

/* The uniformizer is t = x - x0, and f_y does not vanish at the point. If f is inseparable in y,
 * the two variables change roles here. */
typedef struct {
    const model *K;
    slong degree_step; /* every point's degree is a multiple of this */
    ff_extension *X;   /* holds the point */
    ring over;         /* the polynomials over it */
    ulong *x0;
    rpoly f; /* in t and y */
    fpoly y; /* modulo t^precision */
    slong precision;
    ulong tried; /* values of x in this field */
    flint_rand_t state;
} smooth_branch;

/* Starts at a point over as small a field as a short search finds. The model need only be
 * squarefree. The points and their order are the same on every run. */
void smooth_branch_init(smooth_branch *B, const model *K, slong degree_step);
/* Moves on to a point in another fibre, or over a larger field. */
void smooth_branch_next(smooth_branch *B);
void smooth_branch_clear(smooth_branch *B);

bool smooth_branch_lift(smooth_branch *B, slong precision, omf_context *ctx);
/* A polynomial on the model as one in t and the other variable, over the branch's field. */
void smooth_branch_localise(rpoly *r, const rpoly *g, const smooth_branch *B);
/* The series of a polynomial on the model, modulo t^precision. */
void smooth_branch_series(fpoly *r, const rpoly *g, const smooth_branch *B);
/* The series s for which dx/f_y = s dt, up to a sign that is the same for all. */
void smooth_branch_differential(fpoly *r, const smooth_branch *B);

/* Writes the coordinates over the model's constants of the first terms of a series, that is
 * terms X->degree elements, step elements apart. */
void smooth_branch_coordinates(ulong *r, slong step, const fpoly *series, slong terms,
                               const smooth_branch *B);

/* The same polynomial over an extension of the constants; r is not g. */
void rpoly_embed(rpoly *r, const rpoly *g, const ff_extension *X);

#endif
