/* Laurent expansions at a place, in the uniformizer t of place_uniformizer. */
#ifndef OMF_CURVE_SERIES_H
#define OMF_CURVE_SERIES_H

#include "model/place.h"

/* For each polynomial g[i], of valuation at least `from`: g[i]/t^from modulo t^terms, over the
 * residue field. */
bool place_series(fpoly *series, omf_place *P, const rpoly *g, slong count, slong from, slong terms,
                  omf_context *ctx);
/* g = t^valuation series, modulo t^terms, for a fraction that is not zero. */
bool place_laurent(fpoly *series, slong *valuation, omf_place *P, const fraction *g, slong terms,
                   omf_context *ctx);

/* place_series at a rational place, for any uniformizer with a denominator in x. */
bool rational_series(fpoly *series, omf_place *P, const fraction *t, const rpoly *g, slong count,
                     slong from, slong terms, omf_context *ctx);

#endif
