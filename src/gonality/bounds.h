/* What is known of a curve's gonality, and the theorems that add to it without a search. Degrees
 * count in units of the degree of the constant field. */
#ifndef OMF_GONALITY_BOUNDS_H
#define OMF_GONALITY_BOUNDS_H

#include "curve/divisor.h"
#include "embedding/embedding.h"

typedef struct {
    embedding *E;
    curve *C; /* the cheapest model, on which the work is done */
    double q; /* the order of the constant field */
    slong lower, upper;
    fraction function;    /* of degree at most `upper`, on the user's model */
    slong map_degrees[3]; /* of x, y and the best function whose degree is exact */
    bool *local_degrees;  /* NULL, or up to n: whether a place of C has been seen with this e f */
    slong points;         /* the rational places; -1 until they are counted */
    omf_place *point;     /* NULL, or a rational place */
} gonality_bounds;

/* The bounds from the genus and the degrees of x and y. */
bool gonality_bounds_init(gonality_bounds *B, embedding *E, omf_context *ctx);
void gonality_bounds_clear(gonality_bounds *B);

/* Keeps a function on B->C, if the degree, which is exact or else a bound, is the best so far. */
bool offer_function(gonality_bounds *B, const fraction *g, slong degree, bool exact,
                    omf_context *ctx);
/* The same for a function from a divisor that moves, and that is used up. The degree is worked out
 * if it is given as 0. */
bool offer_pencil(gonality_bounds *B, divisor *D, slong degree, omf_context *ctx);
bool know_rational_places(gonality_bounds *B, omf_context *ctx);
/* Whether the gonality cannot be this degree, which is below the upper bound. */
bool is_excluded(const gonality_bounds *B, slong degree);

/* Each improves the bounds where it can. */
bool bound_by_plane_model(gonality_bounds *B, omf_context *ctx);
bool bound_by_points(gonality_bounds *B, omf_context *ctx);
bool bound_by_quadratic_points(gonality_bounds *B, omf_context *ctx);
bool bound_by_fibres(gonality_bounds *B, omf_context *ctx);
bool bound_by_coordinates(gonality_bounds *B, omf_context *ctx);
/* This one looks for B->point, which the next two need. */
bool bound_by_gaps(gonality_bounds *B, omf_context *ctx);
bool bound_by_trisecants(gonality_bounds *B, omf_context *ctx);
/* Tries to exclude the degrees up to this one, if that takes at most so many field operations. */
bool bound_by_syzygies(gonality_bounds *B, slong degree, double budget, omf_context *ctx);

#endif
