/* The series of a map at one point of its source. Private to src/map. */
#ifndef OMF_MAP_LOCAL_MAP_H
#define OMF_MAP_LOCAL_MAP_H

#include "map/map.h"

/* A map at a point, and some functions of its images. */
typedef struct {
    curve_map *m;
    geometric_point p;
    pole_table poles;   /* of the source */
    mvfraction *images; /* as terms */
    mvfraction *outer;  /* over the source's F_q */
    slong outer_count;
} local_map;

/* The outer functions are in the target's coordinates. It is to be cleared even after a failure. */
bool local_map_init(local_map *G, curve_map *m, const mvfraction *outer, slong count,
                    omf_context *ctx);
void local_map_clear(local_map *G);

/* Sources of series, whose data is a local map. The first gives the coordinates of the source and
 * then the outer functions; the second, the images and then the coordinates of the source. */
bool expand_pullbacks(expansion *r, slong terms, void *data, omf_context *ctx);
bool expand_inverse(expansion *r, slong terms, void *data, omf_context *ctx);

/* Clears each entry of an array from NEW, then releases the array. */
void mvfraction_array_free(mvfraction *array, slong count);

#endif
