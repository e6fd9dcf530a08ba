/* The first places of the curve, and the search for functions whose zeros are all among them.
 *
 * The functions of one ideal and pole order are known by their values at the places. Each place
 * that they are made to vanish at lowers their dimension, until a pencil is left. One pass over the
 * places then tells for each which member of the pencil vanishes there, so all q + 1 members are
 * tried at once, as in the sieves of Diem and of Vitse and Wallet. A member whose distinct zeros
 * add up to its degree has no others: nothing is ever factored. */
#ifndef OMF_JACOBIAN_FACTOR_BASE_H
#define OMF_JACOBIAN_FACTOR_BASE_H

#include "ideal/ideal.h"
#include "jacobian/bounds.h"

/* What a factor base of some size is expected to do. */
typedef struct {
    slong size;
    slong order;    /* relations come from the functions with this pole order, and the next */
    double pencils; /* for one relation */
    double relation_cost, cost; /* machine operations for one, and for the class group */
} sieve_plan;

/* The cheapest with at least this size. Its cost is infinite if there is none. */
sieve_plan plan_sieve(slong least_size, const class_bounds *B, const affine_ring *R);

typedef struct {
    const affine_ring *R;
    sieve_plan plan;
    place_list places; /* in order, without the base */
    slong *starts;     /* the first column of each place, and the end of the last */
    fmatrix values;    /* a row for each monomial */
    ulong *inverses;   /* of every constant, and 0 for 0 */
} factor_base;

/* The base is fit to be cleared after a failure. */
bool factor_base_init(factor_base *S, const sieve_plan *plan, const affine_ring *R,
                      omf_context *ctx);
void factor_base_clear(factor_base *S);

/* Distinct places of a factor base, by their numbers. All zeros is the empty list. */
typedef struct {
    slong *items;
    slong count;
} smooth_divisor;

/* Looks in so many pencils for places whose sum is opposite to a reduced ideal in the class group.
 * The seed decides whether the pole order is the plan's or the next; the place `first` is among
 * them unless it is -1. False if there are none, or on failure. */
bool find_smooth(smooth_divisor *found, const ideal *I, slong first, uint64_t seed, double pencils,
                 const factor_base *S, omf_context *ctx);

#endif
