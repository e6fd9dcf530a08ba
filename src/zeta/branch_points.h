/* Cyclic covers in any equations, from their totally ramified places. */
#ifndef OMF_ZETA_BRANCH_POINTS_H
#define OMF_ZETA_BRANCH_POINTS_H

#include "zeta/atlas.h"

/* Looks for such a place until the atlas has a cover, at about this cost at most. */
void search_branch_points(atlas *A, double budget, omf_context *ctx);
/* Offers y^m = f(x) if P, a place of C of any degree, is totally ramified in such a cover. It does
 * nothing unless p is above about six times the genus. */
void offer_cover_at(atlas *A, curve *C, omf_place *P, omf_context *ctx);

#endif
