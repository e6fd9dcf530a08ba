/* The code C_L(D, G) of the values of L(G) at the points of D, and its dual. */
#ifndef OMF_CODE_CODE_H
#define OMF_CODE_CODE_H

#include <omfield/code.h>

#include "curve/space.h"
#include "poly/matrix.h"

/* All zeros is fit to be cleared. */
typedef struct {
    curve *curve;
    place_list points;
    slong dimension, designed_distance;
    bool has_matrix;
    fmatrix matrix;
} ag_code;

typedef enum { POINT_NOT_RATIONAL, POINT_IN_SUPPORT, POINT_REPEATED } point_fault;

/* The rational places outside G, in order, into an empty list. */
bool default_points(place_list *points, divisor *G, omf_context *ctx);
/* A point at which L(G) cannot be evaluated, and why; NULL if there is none, or on failure. */
omf_place *unfit_point(point_fault *fault, const place_list *points, divisor *G, omf_context *ctx);

/* Takes over the points, of which none is unfit. The flags are those of omf_code_new. */
bool code_init(ag_code *code, divisor *G, place_list *points, unsigned flags, omf_context *ctx);
void code_clear(ag_code *code);

/* Initialises the matrix of the values of a basis of L, which has no poles at the points. */
bool evaluate_space(fmatrix *M, const space *L, const place_list *points, model *K,
                    omf_context *ctx);

#endif
