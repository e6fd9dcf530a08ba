/* The code C_L(D, G) of the values of L(G) at the points of D, and its dual. */
#ifndef OMF_CODE_CODE_H
#define OMF_CODE_CODE_H

#include <omfield/code.h>

#include "curve/space.h"
#include "poly/matrix.h"

/* All zeros is fit to be cleared. */
typedef struct ag_code {
    curve *curve;
    place_list points;
    divisor *G, *D;
    unsigned flags;
    slong dimension, designed_distance;
    bool echelon; /* the matrix is in reduced row echelon form, and not a basis of L(G) */
    bool has_matrix;
    fmatrix matrix; /* which code_find_matrix fills in later if the flags leave it out */
    struct ag_code *dual;
    struct encoder *encoder; /* see encoder.h */
} ag_code;

typedef enum { POINT_NOT_RATIONAL, POINT_IN_SUPPORT, POINT_REPEATED } point_fault;

/* The rational places outside G, in order, into an empty list. */
bool default_points(place_list *points, divisor *G, omf_context *ctx);
/* A point at which L(G) cannot be evaluated, and why; NULL if there is none, or on failure. */
omf_place *unfit_point(point_fault *fault, const place_list *points, divisor *G, omf_context *ctx);

/* Takes over the points, of which none is unfit. The flags are those of omf_code_new. */
bool code_init(ag_code *code, divisor *G, place_list *points, unsigned flags, omf_context *ctx);
/* The code on the same G and points with other flags. */
bool code_init_like(ag_code *code, const ag_code *source, unsigned flags, omf_context *ctx);
/* The same code without its matrix, on the model that is cheapest and has the same messages. */
bool code_init_cheapest(ag_code *code, const ag_code *source, omf_context *ctx);
void code_clear(ag_code *code);

static inline bool code_is_dual(const ag_code *code)
{
    return (code->flags & OMF_CODE_DUAL) != 0;
}

/* Both stay with the code, and are NULL on failure. */
const fmatrix *code_find_matrix(ag_code *code, omf_context *ctx);
const fmatrix *code_find_checks(ag_code *code, omf_context *ctx);

/* Initialises the matrix of the values of a basis of L, which has no poles at the points. */
bool evaluate_space(fmatrix *M, const space *L, const place_list *points, model *K,
                    omf_context *ctx);

#endif
