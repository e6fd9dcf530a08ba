/* Finite arithmetic progressions. */
#ifndef OMF_ZETA_PROGRESSION_H
#define OMF_ZETA_PROGRESSION_H

#include "base/memory.h"

/* The integers first + i step for 0 <= i < count, where step > 0. All zeros is fit to be set. */
typedef struct {
    fmpz_t first, step, count;
} progression;

void progression_clear(progression *P);
/* The integers within the radius of the centre. */
void progression_around(progression *P, const fmpz_t centre, const fmpz_t radius);
/* The least progression through count > 0 integers, into a zero one. */
void progression_through(progression *P, const fmpz *values, slong count);
/* Keeps the members that are congruent to the residue. */
void progression_meet(progression *P, const fmpz_t residue, const fmpz_t modulus);

/* Whether P has a member in a progression of step 1. */
bool progression_overlaps(const progression *P, const progression *interval);
bool progression_has(const progression *P, const fmpz_t n);

#endif
