/* Polynomials in s and theta at series in t. */
#ifndef OMF_CURVE_SUBSTITUTION_H
#define OMF_CURVE_SUBSTITUTION_H

#include "ring/rpoly.h"

/* One series of valuation e for s in many polynomials, by baby steps and giant steps; or by
 * halves of each polynomial, if the series is short. */
typedef struct {
    fpoly *powers; /* s^i for i up to count, or by halves s^(2^i); NULL if s = t */
    bool by_halves;
    slong count, e, precision;
    const ffield *F;
} substitution;

/* For so many coefficients of at most this length. */
void substitution_init(substitution *S, const fpoly *s, slong e, slong precision, slong uses,
                       slong length, const ffield *F);
void substitution_clear(substitution *S);
/* g(s, z) for a series z. */
void substitution_apply(fpoly *r, const rpoly *g, const fpoly *z, const substitution *S);
/* The same for an array, which shares the powers of z. */
bool substitution_apply_all(fpoly *r, const rpoly *g, slong count, const fpoly *z,
                            const substitution *S, omf_context *ctx);

/* A branch of f(s, theta) = 0 on which t = numerator/denominator, with the denominator in s. */
typedef struct {
    rpoly f, numerator, denominator;
    fpoly s, theta; /* modulo t^precision */
    slong e, precision;
} branch;

/* Newton's method. It leaves the branch as it is if its precision is too low to start from. */
bool branch_lift(branch *b, slong precision, const ring *A, omf_context *ctx);

#endif
