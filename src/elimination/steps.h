/* The steps of a tower, as they are found. Private to src/elimination. */
#ifndef OMF_ELIMINATION_STEPS_H
#define OMF_ELIMINATION_STEPS_H

#include "elimination/projection.h"

typedef struct {
    slong coordinate, equation, degree;
    mvpoly polynomial;
} step;

typedef struct {
    const equations *S;
    mvring ring; /* the coordinates, and then the variable of the generator's equation */
    step *steps;
    slong height;
    bool *known, *used; /* of the coordinates, and of the equations */
    mvpoly generator;
    bool inverted;
    slong shortened_equation;
    curve *curve; /* of the steps that have been climbed */
} ascent;

/* Replaces a by its norm from the first `height` steps, up to a factor in x. Where it does not
 * involve a step, its power is left out; that is then noted. */
bool take_norm(mvpoly *a, bool *is_power, slong height, const ascent *T, omf_context *ctx);
/* Gives the curve all its steps, if it can gain by them. */
bool offer_tower(const ascent *T, omf_context *ctx);

#endif
