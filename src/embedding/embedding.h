/* The user's field: a number field, or a curve in its own coordinates, beside the model that we
 * compute on. One equation is its own model; several are projected to one.
 *
 * An element is a fraction of vectors over the base ring, whose coefficient j belongs to y^j for
 * one equation, and to the monomial m_j of the projection's algebra for several. */
#ifndef OMF_EMBEDDING_EMBEDDING_H
#define OMF_EMBEDDING_EMBEDDING_H

#include "curve/curve.h"
#include "elimination/projection.h"

typedef struct {
    model *model;
    curve *curve; /* owns the model; NULL for a number field */
    mvring ring;  /* of a curve's coordinates, in the user's order */
    slong base;   /* the coordinate x */
    slong chart;  /* the coordinate that is set to 1; ring.variables if the curve is affine */
    projection *projection; /* NULL where the coordinates are x and y of the model */
    rpoly *coordinates;     /* homogeneous ones on the model, once they are needed */
    value_memo *memos;      /* for each of them */
    annex centres;          /* by place */
} embedding;

/* Both prove that there is one field, and give NULL on failure. The constants are borrowed. */

/* Takes over f, and gives its content. F is NULL for a number field. */
embedding *embedding_of_equation(const ffield *F, rpoly *f, relem *content, omf_context *ctx);
/* Notes what it drops. */
embedding *embedding_of_equations(const equations *S, omf_context *ctx);
void embedding_free(embedding *E);

static inline bool embedding_is_projective(const embedding *E)
{
    return E->chart < E->ring.variables;
}

/* The number of homogeneous coordinates of a point. */
static inline slong embedding_width(const embedding *E)
{
    return E->ring.variables + !embedding_is_projective(E);
}

/* The model's generator, in the coordinates; and the coordinate that it is, or -1. */
void embedding_generator(mvfraction *r, const embedding *E);
slong embedding_generator_coordinate(const embedding *E);

#endif
