/* The canonical curve by the series of the differentials w_i at a rational place. A quadratic
 * differential is known by 4g - 3 terms, so these give the quadrics at a cost that does not grow
 * with q. */
#ifndef OMF_GONALITY_CANONICAL_H
#define OMF_GONALITY_CANONICAL_H

#include "gonality/bounds.h"
#include "poly/matrix.h"

typedef struct {
    const ffield *F;
    const differentials *W;
    slong genus, terms;
    fpoly *series;
} canonical_curve;

/* False, with nothing to clear, on failure or if the curve does not suit. */
bool canonical_curve_init(canonical_curve *X, const gonality_bounds *B, omf_context *ctx);
void canonical_curve_clear(canonical_curve *X);
/* Initialises the matrix whose columns are the w_i w_j for i <= j, in the lexicographic order. */
void canonical_products(fmatrix *M, const canonical_curve *X);

static inline slong product_column(slong i, slong j, slong genus)
{
    slong low = FLINT_MIN(i, j), high = FLINT_MAX(i, j);
    return low * genus - low * (low + 1) / 2 + high;
}

#endif
