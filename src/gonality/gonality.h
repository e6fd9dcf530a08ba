/* Functions of low degree, and linear systems. Degrees are over F_q. */
#ifndef OMF_GONALITY_GONALITY_H
#define OMF_GONALITY_GONALITY_H

#include "embedding/embedding.h"
#include "gonality/search.h"

/* The function is on the model. */
bool curve_gonality(slong *gonality, fraction *function, embedding *E, omf_context *ctx);
/* The function stays zero if the share has none. */
bool function_of_degree_at_most(fraction *function, embedding *E, slong degree, share s,
                                omf_context *ctx);
/* Appends a member of each complete linear system of this degree whose dimension over the constant
 * field is at least the rank. Each is in just one share. */
bool linear_systems(divisor_list *list, curve *C, slong degree, slong rank, share s,
                    omf_context *ctx);

#endif
