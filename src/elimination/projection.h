/* From several equations to a plane model f(x, theta) = 0, with the maps both ways.
 *
 * theta is a polynomial in the coordinates, or the inverse of one. Its equation f is irreducible,
 * of the degree n of the algebra; so the algebra is the field F_q(x)[theta], and the projection is
 * birational. */
#ifndef OMF_ELIMINATION_PROJECTION_H
#define OMF_ELIMINATION_PROJECTION_H

#include "curve/curve.h"
#include "elimination/algebra.h"
#include "elimination/equations.h"

typedef struct projection {
    algebra algebra;
    slong chart; /* the coordinate that is set to 1; their number if the curve is affine */
    bool drops_points;
    slong shortened_equation; /* from 1: a step that lost a factor without its coordinate; or 0 */
    mvpoly generator;         /* theta, or 1/theta if it is inverted */
    bool inverted;
    algebra_matrix theta;  /* of the multiplication by it, once that is needed */
    algebra_matrix images; /* likewise: row j is m_j G in the powers of theta, for some G */
    slong image_rows;      /* those found so far */
    fraction *powers;      /* 1, theta, ... as vectors, as far as they have been needed */
    slong power_count;
} projection;

/* Fills in a projection that starts as zeros, and gives the curve of the model. NULL on failure. */
curve *eliminate(projection *p, const equations *S, omf_context *ctx);
void projection_clear(projection *p);

/* A vector times G, as a polynomial in theta. G is the image of 1. */
bool projection_to_model(rpoly *r, const rpoly *a, projection *p, const model *K, omf_context *ctx);
/* Turns fractions on the model into vectors over denominators in x. */
bool projection_from_model(fraction *a, slong count, projection *p, const model *K,
                           omf_context *ctx);

/* The same for one fraction with a denominator in x, from the powers of theta. It needs no matrix,
 * and is the quicker where many fractions have low degrees. */
bool projection_from_powers(fraction *a, projection *p, omf_context *ctx);
/* theta as a vector. It stays with the projection; NULL on failure. */
const fraction *projection_theta(projection *p, omf_context *ctx);

/* What the two routes to a model share. */

#define FINITE_IN_PROJECTIVE_SPACE \
    " (in projective space the equations cut out a set of dimension 0)"

/* These give NULL on failure; the first also if the equations are no tower. */
curve *project_tower(projection *p, const equations *S, omf_context *ctx);
curve *project_ideal(projection *p, const equations *S, omf_context *ctx);

/* A candidate for a generator of what theta and a coordinate generate: the coordinate, and then
 * theta + c times it for ever more varied c in F_q[x]. False after the last attempt, by which a
 * generator of a field of degree n is missed with a chance below 2^-60. */
bool candidate_generator(mvpoly *r, const mvpoly *theta, slong coordinate, slong attempt, slong n,
                         slong base, const mvring *R);
/* Finds a generator of the algebra, and its equation. f is zero if there is none. */
bool find_generator(rpoly *f, projection *p, omf_context *ctx);
/* Replaces a generator with a pole of high order by 1/(generator - c), if that has none, and its
 * equation likewise. Tells whether it did. */
bool invert_generator(mvpoly *generator, rpoly *f, const mvring *R);
/* True proves it; false is wrong with a chance of 2^-18. */
bool is_squarefree(const rpoly *f, const ffield *F);
/* The curve f = 0, which takes f over. NULL on failure; or without one if f is reducible, and then
 * *factor_degree, unless that is NULL, is that of a factor, or 0 if none was found. */
curve *irreducible_curve(slong *factor_degree, rpoly *f, const ffield *F, omf_context *ctx);

#endif
