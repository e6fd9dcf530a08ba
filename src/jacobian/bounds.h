/* Proved bounds on the class number, from the first terms of its Euler product (Hess):
 *
 *     log h = g log Q + the sum over r of (N_r - Q^r - 1)/(r Q^r),
 *
 * where N_r counts the points over the extension of degree r of the exact constants F_Q. By Weil,
 * term r is at most 2 g Q^(-r/2)/r. */
#ifndef OMF_JACOBIAN_BOUNDS_H
#define OMF_JACOBIAN_BOUNDS_H

#include "curve/curve.h"

/* All zeros but for the curve, whose genus is known, at the start. */
typedef struct {
    curve *curve;
    slong *places; /* the number of each degree over F_Q, from 1 on */
    slong terms;
    fmpz_t low, centre, high; /* all equal once the class number is known */
} class_bounds;

void bounds_clear(class_bounds *B);
void bounds_init_copy(class_bounds *B, const class_bounds *source);
/* Uses at least so many terms. */
bool bounds_refine(class_bounds *B, slong terms, omf_context *ctx);
void bounds_set_exact(class_bounds *B, const fmpz_t class_number);

static inline bool bounds_are_exact(const class_bounds *B)
{
    return !fmpz_is_zero(B->low) && fmpz_equal(B->low, B->high);
}

/* The terms with which the bounds are within a factor of 2, leaving room to spare. */
slong decisive_terms(const class_bounds *B);
/* How far h usually is from the centre, with so many terms. */
double expected_error(const class_bounds *B, slong terms);
/* The machine operations to count the places up to this degree, less those already counted. */
double counting_cost(const class_bounds *B, slong terms);
/* Q^r, and the number of places of degree r: counted if it has been, and else estimated. */
double constants_to_the(const class_bounds *B, double r);
double places_of_degree(const class_bounds *B, slong r);

#endif
