/* The classes of degree 0 on a curve, and the choice of a method for each question on them. */
#ifndef OMF_JACOBIAN_JACOBIAN_H
#define OMF_JACOBIAN_JACOBIAN_H

#include "jacobian/group.h"

/* Sets the class number if some other method finds it within so many machine operations, and tells
 * whether it did. */
typedef bool other_class_number(fmpz_t h, curve *C, double budget, omf_context *ctx);

typedef struct jacobian {
    affine_ring *R;
    other_class_number *other_method; /* the caller's, or NULL */

    /* The choices rest on these alone, so that no generator depends on the earlier questions. */
    class_bounds first;
    struct {
        bool known;
        slong terms; /* of the Euler product, before baby steps and giant steps */
        double by_steps, by_relations;
    } cost;

    class_bounds bounds; /* the best so far */
    relation_group *relations;
    class_group *group;
} jacobian;

/* Takes over a ring, which may be NULL after a failure; the result is then NULL too. */
jacobian *jacobian_new(affine_ring *R);
void jacobian_free(jacobian *J);

bool class_number(fmpz_t h, jacobian *J, omf_context *ctx);
/* It stays with J. NULL on failure. */
const class_group *whole_class_group(jacobian *J, omf_context *ctx);

/* The classes here are reduced and have degree 0. */
bool class_order(fmpz_t order, const ideal *a, jacobian *J, omf_context *ctx);
/* NULL on failure. */
class_group *spanned_subgroup(const ideal *classes, slong count, jacobian *J, omf_context *ctx);

#endif
