/* Shanks's baby steps and giant steps. */
#ifndef OMF_JACOBIAN_STEPS_H
#define OMF_JACOBIAN_STEPS_H

#include "jacobian/class.h"

/* The classes that are sums of digit times step, numbered with the first digit running fastest.
 * Each step but the last has its count as its order. The steps are borrowed. */
typedef struct {
    const ideal *steps;
    const slong *counts;
    slong axes;
} grid;

slong grid_size(const grid *G);

/* The hashes of the points of a grid, which must outlive it. All zeros is fit to be cleared. */
typedef struct {
    grid points;
    struct baby {
        uint64_t hash;
        slong number; /* plus one; 0 in an empty slot */
    } * slots;
    uint64_t mask;
    slong period; /* the first number above 0 whose point is zero, where the table ends; else 0 */
} baby_table;

/* The most points that the limit on size allows. */
slong baby_room(const omf_context *ctx);
bool baby_table_init(baby_table *T, const grid *points, const affine_ring *R, omf_context *ctx);
void baby_table_clear(baby_table *T);

typedef struct {
    slong giant, baby;
} meeting;

/* Whether origin plus a giant step, numbered from first to before end, is a point of the table. The
 * first that is gets checked in full. False on failure too. */
bool find_meeting(meeting *found, const ideal *origin, const grid *giants, slong first, slong end,
                  const baby_table *T, const affine_ring *R, omf_context *ctx);

/* An interval of positive integers, in which the search starts from the centre. */
typedef struct {
    const fmpz *low, *centre, *high;
    double error; /* the distance from the centre that is expected */
} interval;

/* Some t > 0 with t a = 0. It is 0 only if there is none in the interval. */
bool find_annihilator(fmpz_t t, const ideal *a, const interval *within, const affine_ring *R,
                      omf_context *ctx);

#endif
