/* The minimum distance of a code. Both give 0 for the zero code, which has none. */
#ifndef OMF_CODE_DISTANCE_H
#define OMF_CODE_DISTANCE_H

#include "code/code.h"

/* The order bound of Feng and Rao, in Beelen's form for any G. */
bool order_bound(slong *bound, const ag_code *C, omf_context *ctx);
/* The exact distance, under the limit on searches. */
bool minimum_distance(slong *distance, ag_code *C, omf_context *ctx);

#endif
