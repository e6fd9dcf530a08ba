/* A subgroup of classes, by a basis of each of its Sylow subgroups. It needs the group law alone,
 * and about l^(r/2) additions for a prime l at which its rank is r (Teske; Sutherland). */
#ifndef OMF_JACOBIAN_SYLOW_H
#define OMF_JACOBIAN_SYLOW_H

#include "jacobian/steps.h"

typedef struct {
    fmpz_t prime;
    slong rank;
    ideal *basis;
    slong *exponents; /* the order of a member is the prime to this power */
    ideal *socle;     /* its multiple of prime order */

    /* Of the socle, once a logarithm needs them. */
    baby_table babies;
    grid giants;
    ideal *steps;
    slong *counts;
} sylow;

typedef struct {
    const affine_ring *R;
    sylow *parts;
    slong count;
    fmpz_t order;
    fmpz_t bound;     /* on the class number */
    double allowance; /* the machine operations that one search may take */
    double needed; /* what one would have taken past that, which leaves the bases useless; or 0 */
} sylow_bases;

/* The zero group. */
sylow_bases *sylow_bases_new(const affine_ring *R, const fmpz_t bound, double allowance);
void sylow_bases_free(sylow_bases *H);
/* The total rank. Logarithms have this many entries, in the order of the parts. */
slong sylow_bases_width(const sylow_bases *H);

/* Adds a class of degree 0, given a positive integer that kills it. */
bool sylow_bases_add(sylow_bases *H, const ideal *a, const fmpz_t annihilator, omf_context *ctx);
/* Whether the class lies in H; if so the logarithm is set, unless it is NULL. False on failure. */
bool sylow_bases_log(fmpz *logarithm, sylow_bases *H, const ideal *a, omf_context *ctx);

/* Lowers an integer that kills the class to its order. */
bool lower_to_order(fmpz_t annihilator, const ideal *a, const affine_ring *R, omf_context *ctx);

#endif
