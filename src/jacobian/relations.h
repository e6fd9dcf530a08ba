/* The group that a factor base generates, subject to the relations that have been found. It maps to
 * the ideal classes; jacobian/group.c proves that the map is bijective in degree 0. */
#ifndef OMF_JACOBIAN_RELATIONS_H
#define OMF_JACOBIAN_RELATIONS_H

#include "jacobian/factor_base.h"
#include "jacobian/span.h"

typedef struct {
    factor_base base;
    smooth_divisor *found; /* principal divisors; an empty one where the search gave up */
    slong count;

    /* If the relations have full rank, the group is Z^width/(the triangular relations). */
    slong width;
    fmpz_mat_t triangular;
    fmpz_mat_t logarithms; /* a row for each place */
    slong *essential;      /* the places that stand for the unit vectors */
} relation_group;

/* NULL on failure. */
relation_group *relation_group_new(const sieve_plan *plan, const affine_ring *R, omf_context *ctx);
void relation_group_free(relation_group *G);
/* Looks for more relations, and tells whether they have full rank. False on failure too. */
bool relation_group_extend(relation_group *G, omf_context *ctx);
/* The logarithm of a reduced class. Unless it is known to be in the image, `attempts` should be
 * few. False if they all fail, and on failure. */
bool relation_log(fmpz *logarithm, const ideal *a, slong attempts, const relation_group *G,
                  omf_context *ctx);

/* Sets the second group of members; false, with nothing set, unless the rank is full. */
bool solve_relations(relation_group *G, omf_context *ctx);

#endif
