/* A plane equation as a Laurent polynomial with its Newton polygon N.
 *
 * A change of monomials, which is an automorphism of the torus, has made one vertex the origin,
 * with the coefficient 1, and has put all other terms in the rows y > 0. */
#ifndef OMF_ZETA_TORIC_H
#define OMF_ZETA_TORIC_H

#include "model/model.h"

typedef struct {
    slong x, y;
} exponent;

/* The integers from low to high; empty if low > high. */
typedef struct {
    slong low, high;
} span;

typedef struct {
    const ffield *F;
    slong count; /* of the terms besides the 1 */
    exponent *exponents;
    ulong *c;
    slong vertex_count;
    exponent *vertices; /* anticlockwise */
    span columns;
    slong height, twice_area, boundary_points;
} toric_equation;

/* For a curve of positive genus, whose polygon has interior points. */
void toric_init(toric_equation *T, const model *K);
void toric_clear(toric_equation *T);

/* The lattice points in row y of k N, or of its interior. */
span toric_row(const toric_equation *T, slong k, slong y, bool interior);
/* The number of those in the interior of k N. */
double toric_interior(const toric_equation *T, slong k);
/* The terms on the edge that starts at this vertex, as a polynomial in one variable. */
void toric_edge(fpoly *r, const toric_equation *T, slong vertex);

static inline slong span_length(span a)
{
    return FLINT_MAX(a.high - a.low + 1, 0);
}

static inline span span_hull(span a, span b)
{
    if (a.low > a.high || b.low > b.high)
        return a.low > a.high ? b : a;
    return (span){FLINT_MIN(a.low, b.low), FLINT_MAX(a.high, b.high)};
}

#endif
