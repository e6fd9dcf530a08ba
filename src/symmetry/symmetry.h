/* Isomorphisms and automorphisms of function fields over F_q. */
#ifndef OMF_SYMMETRY_SYMMETRY_H
#define OMF_SYMMETRY_SYMMETRY_H

#include "jacobian/jacobian.h"
#include "map/map.h"

/* All zeros is the empty list. */
typedef struct {
    curve_map **items;
    slong count;
} map_list;

/* Appends generators, also on failure. The Jacobian is that of a curve of genus 1, else NULL. */
bool find_automorphisms(map_list *generators, fmpz_t order, embedding *E, jacobian *J,
                        omf_context *ctx);
/* For fields of constants that are made alike. NULL if there is none, and on failure. */
curve_map *find_isomorphism(embedding *from, embedding *to, omf_context *ctx);

#endif
