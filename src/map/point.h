/* Points of a curve over the residue field of a place, and series at them. */
#ifndef OMF_MAP_POINT_H
#define OMF_MAP_POINT_H

#include "embedding/function.h"
#include "map/expansion.h"

/* A place, and an isomorphism of its residue field with X->field. All is borrowed. */
typedef struct {
    omf_place *place;
    const ff_extension *X;
    const ulong *root; /* the image of the generator in place_residue_basis */
} geometric_point;

/* Makes the residue field, for point_close. That is to be called even after a failure. */
bool point_open(geometric_point *p, omf_place *P, omf_context *ctx);
/* For results that do not depend on the point: one of least degree, where series come cheap. */
bool point_open_easiest(geometric_point *p, curve *C, omf_context *ctx);
void point_close(geometric_point *p);

/* Polynomials on the model, each to so many terms from its own first. */
bool point_expand(expansion *r, const geometric_point *p, const rpoly *g, slong count, slong terms,
                  omf_context *ctx);
/* The same for fractions on the model, and for all the coordinates. */
bool point_expand_fractions(expansion *r, const geometric_point *p, const fraction *g, slong count,
                            slong terms, omf_context *ctx);
bool point_expand_coordinates(expansion *r, const geometric_point *p, embedding *E, slong terms,
                              omf_context *ctx);

/* The point of projective space that polynomials on the model give, in some scale. None of them is
 * zero. */
bool point_in_space(ulong *r, const geometric_point *p, const rpoly *g, slong count,
                    omf_context *ctx);

/* The value of a fraction on the model, at a rational place or one that has its residue basis.
 * False at a pole, and on failure. */
bool place_finite_value(ulong *r, omf_place *P, const fraction *g, omf_context *ctx);

/* One of least degree, at infinity if possible. NULL on failure. */
omf_place *least_place(curve *C, omf_context *ctx);

#endif
