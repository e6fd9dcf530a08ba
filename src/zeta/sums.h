/* What is known of the power sums s_r = q^r + 1 - N_r of the roots of Frobenius, and the
 * L-polynomials that agree with it. Every method only adds to this knowledge, and an answer is the
 * one candidate that is left. */
#ifndef OMF_ZETA_SUMS_H
#define OMF_ZETA_SUMS_H

#include "base/context.h"
#include "zeta/progression.h"

/* The arrays run from 1 to the genus. */
typedef struct {
    slong genus;
    fmpz_t q;
    slong exact; /* so many are known; the others modulo their moduli */
    fmpz *sums, *moduli;
    fmpz *bounds; /* Serre's, g floor(2 q^(r/2)) */
} power_sums;

typedef struct {
    fmpz_poly_struct *items;
    slong count;
} candidates;

void power_sums_init(power_sums *S, slong genus, const fmpz_t q);
void power_sums_clear(power_sums *S);
/* Records the next sum. If it meets a bound that forces all the roots, the rest follow. */
void power_sums_append(power_sums *S, const fmpz_t sum);
/* Records a congruence modulo a power of the characteristic. */
void power_sums_refine(power_sums *S, slong r, const fmpz_t sum, const fmpz_t modulus);
/* Makes exact the next sums for which one value is left. False if none is left for one. */
bool power_sums_settle(power_sums *S);
/* For sums that are all exact. */
void power_sums_polynomial(fmpz_poly_t L, const power_sums *S);

/* A progression that holds L(1), into a zero one, where some sum is not exact. */
void possible_class_numbers(progression *h, const power_sums *S);
/* Appends every possible L with L(1) in h. False if there are more than most, or on failure. */
bool list_candidates(candidates *list, const power_sums *S, const progression *h, slong most,
                     omf_context *ctx);
void candidates_clear(candidates *list);

#endif
