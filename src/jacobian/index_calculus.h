/* The class group from relations, with its proof. */
#ifndef OMF_JACOBIAN_INDEX_CALCULUS_H
#define OMF_JACOBIAN_INDEX_CALCULUS_H

#include "jacobian/group.h"

/* The bounds are within a factor of 2. The relations, which the group borrows, are set too. NULL on
 * failure. */
class_group *group_by_relations(relation_group **relations, const class_bounds *B,
                                const affine_ring *R, omf_context *ctx);

#endif
