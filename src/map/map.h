/* A map of curves that is not constant, which is an embedding of the target's field of functions in
 * the source's. The target's F_q is the source's, or a subfield of it.
 *
 * Functions are in the coordinates of their curve unless stated. What gives a pointer gives NULL on
 * failure. */
#ifndef OMF_MAP_MAP_H
#define OMF_MAP_MAP_H

#include "curve/divisor.h"
#include "map/relations.h"

typedef struct {
    embedding *source, *target; /* borrowed */
    fraction *images;           /* of the target's coordinates, with 1 for a chart */
    slong count;
    ulong *constant; /* the image of the generator of F_q; NULL if the two fields are made alike */
    slong degree;    /* of the extension of fields */
    /* The images of x and y of the target's model, and the same on the source's; once needed. */
    fraction plane[2], on_model[2];
} curve_map;

/* Takes over the array of images and the constant. These are trusted, as the degree is. */
curve_map *map_new(embedding *source, embedding *target, fraction *images, ulong *constant,
                   slong degree);
void map_free(curve_map *m);
/* Both set the degree, and refuse a constant map. The second also refuses one that misses the
 * target, whose equations are the system if there are several. */
bool map_find_degree(curve_map *m, omf_context *ctx);
bool map_check(curve_map *m, const equations *system, omf_context *ctx);
bool map_find_plane(curve_map *m, omf_context *ctx);

/* The degree of the source's F_q over the target's. */
static inline slong map_constant_degree(const curve_map *m)
{
    return m->source->ring.F->degree / m->target->ring.F->degree;
}

/* The pullback of a constant. */
void map_constant(ulong *r, const ulong *c, const curve_map *m);
/* The same for the coefficients of terms in the target's coordinates; r starts as zeros. */
void map_coefficients(mvfraction *r, const mvfraction *a, const curve_map *m);
/* In its shortest form, unless its degree is high. */
bool map_pull_function(fraction *r, curve_map *m, const fraction *g, omf_context *ctx);
/* The pullback of a fraction on the target's model by substitution, as it comes. The result is on
 * the source's model, or else in its coordinates. */
bool map_substitute(fraction *r, curve_map *m, const fraction *g, bool on_model, omf_context *ctx);
/* The norm. */
bool map_push_function(fraction *r, curve_map *m, const fraction *g, omf_context *ctx);

/* outer after inner. A birational result has its shortest form, so equal maps have equal images. */
curve_map *map_compose(const curve_map *outer, curve_map *inner, omf_context *ctx);
curve_map *map_inverse(curve_map *m, omf_context *ctx);

omf_place *map_image(curve_map *m, omf_place *P, omf_context *ctx);
divisor *map_pull_divisor(curve_map *m, divisor *D, omf_context *ctx);
divisor *map_push_divisor(curve_map *m, divisor *D, omf_context *ctx);
/* False on failure too. */
bool map_is_separable(curve_map *m, omf_context *ctx);
/* The different; an inseparable map is refused. */
divisor *map_ramification(curve_map *m, omf_context *ctx);
/* Adds the divisor of dg, for a reduced fraction on the model that is no p-th power. */
bool sum_add_exact_differential(divisor_sum *sum, const fraction *g, curve *C, omf_context *ctx);

/* A view of a model as a plane curve, for arithmetic on it. */
static inline embedding model_as_plane(model *K)
{
    return (embedding){.model = K, .ring = {K->F, 2}, .chart = 2};
}

/* The coordinates over F_p of an element in a basis of a subspace of E that holds it. */
void prime_coordinates(fmpz *r, const ulong *a, const ulong *basis, slong count, const ffield *E);

#endif
