/* A curve as a tower F_q(x) = F_0 < F_1 < ... < F_h of separable steps F_k = F_(k-1)(y_k), beside
 * its plane model. That model's index can be as large as n^2, so what would cost one linear
 * condition for each unit of it is done here, one step at a time. The places are still the model's.
 */
#ifndef OMF_CURVE_TOWER_TOWER_H
#define OMF_CURVE_TOWER_TOWER_H

#include "curve/divisor.h"
#include "poly/mvpoly.h"

typedef struct {
    slong coordinate, degree;
    mvpoly *coefficients; /* of its equation, in the coordinates below */
} tower_step;

typedef struct tower {
    model *model;
    mvring ring;       /* x is variable 0 */
    tower_step *steps; /* from 1 to the height */
    slong height;
    mvpoly generator; /* that of the model, or its inverse */
    bool inverted;
    /* Away from the special primes, every coordinate is integral and the first k equations are a
     * smooth curve, for each k. So there the monomials are a basis of the maximal order. */
    fpoly_factors special;
    fpoly ramified; /* a multiple of the other primes that ramify */
    annex bases;    /* the germ of F_0, by fibre */
    annex germs;    /* that of F_h, by place; they belong to the former */
} tower;

/* Gives the curve a tower that is filled in but for its model and annexes, unless the plane model
 * is the cheaper. The tower is used up. */
void curve_adopt_tower(curve *C, tower *T);
void tower_free(tower *T);

/* Whether a tower of this degree can gain, and whether all the germs above a prime are cheap. */
bool tower_degree_suffices(slong n);
bool tower_fibre_is_cheap(slong degree, slong n);
/* Whether the fibre is infinity or a special prime. */
bool tower_is_special(const tower *T, const fibre *X);
/* The fibres of the special primes, and last infinity. */
fibre *tower_special_fibre(const tower *T, slong i);

/* deg K, and the gcd of the degrees of some places. */
bool tower_canonical_degree(slong *degree, slong *degree_gcd, tower *T, omf_context *ctx);
/* The least valuation of g for which g dx/(g_1'(y_1) ... g_h'(y_h)) is regular at the place. */
bool tower_differential_order(slong *order, omf_place *P, tower *T, omf_context *ctx);
/* Adds factor times the divisor of dx. False without a failure if the plane model is cheaper. */
bool tower_add_canonical(divisor_sum *sum, slong factor, tower *T, omf_context *ctx);

/* The tower's own residue field of a place, which is F_q for a rational one. NULL on failure. */
const ffield *tower_residue_field(omf_place *P, tower *T, omf_context *ctx);
/* The coordinates over F_q of one of its elements. */
void tower_residue_coordinates(ulong *r, const ulong *value, omf_place *P, tower *T,
                               omf_context *ctx);
/* The least k such that two places of one fibre differ on F_k. */
slong tower_parting_level(omf_place *P, omf_place *Q, tower *T, omf_context *ctx);
/* As place_value_of_fraction, for a fraction in the coordinates. The value, unless it is NULL, is
 * for the valuation 0, and lies in the tower's residue field. */
bool tower_value(slong *valuation, ulong *value, omf_place *P, const mvfraction *g, slong bound,
                 tower *T, omf_context *ctx);
/* As place_laurent, at a rational place that is unramified. */
bool tower_laurent(fpoly *series, slong *valuation, omf_place *P, const mvfraction *g, slong terms,
                   tower *T, omf_context *ctx);
/* Appends the places of some fibres, among which are all the zeros of a polynomial in the
 * coordinates at which those are integral. False without a failure if the plane model is cheaper.
 */
bool tower_zeros(place_list *list, const mvpoly *a, tower *T, omf_context *ctx);
/* Whether the centre of a place is rational, and if so its homogeneous coordinates: the affine ones
 * and then 1, in some scale. False on failure too. */
bool tower_centre(ulong *centre, omf_place *P, tower *T, omf_context *ctx);

#endif
