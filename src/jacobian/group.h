/* Finite groups of classes of degree 0, with their invariants, generators and logarithms. */
#ifndef OMF_JACOBIAN_GROUP_H
#define OMF_JACOBIAN_GROUP_H

#include "jacobian/relations.h"
#include "jacobian/sylow.h"

/* Logarithms come from one of the first two, and the span turns them into coordinates. */
typedef struct {
    const relation_group *relations; /* borrowed */
    sylow_bases *bases;
    vector_span span;
    ideal *generators;
    const affine_ring *R;
} class_group;

/* These give NULL on failure. The first takes the bases over. */
class_group *group_of_bases(sylow_bases *bases, omf_context *ctx);
/* The span of the rows, or of all the classes of degree 0 if they are NULL. */
class_group *group_of_relations(const relation_group *G, const fmpz_mat_t vectors,
                                omf_context *ctx);
void class_group_free(class_group *H);

/* Whether a reduced class of degree 0 lies in the group; if so its coordinates are set, unless they
 * are NULL. False on failure too. */
bool group_log(fmpz *coordinates, const class_group *H, const ideal *a, omf_context *ctx);

#endif
