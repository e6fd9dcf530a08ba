/* A function in the user's coordinates, made ready for its valuations at many places. A tower takes
 * it as it is; otherwise it goes to the model. */
#ifndef OMF_EMBEDDING_PROBE_H
#define OMF_EMBEDDING_PROBE_H

#include "embedding/function.h"

/* It starts as zeros, but for the first two, which are borrowed. */
typedef struct {
    const fraction *function;
    embedding *E;
    mvfraction terms; /* these two have zero denominators until they are needed */
    fraction image;
} probe;

void probe_clear(probe *p);
/* The valuation, or the bound if that is less; OM_INFINITY needs a function that is not zero.
 * Unless it is NULL, the value is set where the valuation is 0, as place_value sets a residue. */
slong probe_at(ulong *value, probe *p, omf_place *P, slong bound, omf_context *ctx);
/* The same, but on a tower the value lies in tower_residue_field, which spares the plane model. */
slong probe_in_own_field(ulong *value, probe *p, omf_place *P, slong bound, omf_context *ctx);
/* As place_laurent. */
bool probe_laurent(fpoly *series, slong *valuation, probe *p, omf_place *P, slong terms,
                   omf_context *ctx);

#endif
