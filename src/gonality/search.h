/* Searches through the effective divisors of a curve whose genus is known. Degrees count in units
 * of the degree of the constant field. */
#ifndef OMF_GONALITY_SEARCH_H
#define OMF_GONALITY_SEARCH_H

#include "curve/divisor.h"
#include "gonality/tasks.h"

/* All zeros is the empty list. */
typedef struct {
    divisor **items;
    slong count;
} divisor_list;

void divisor_list_clear(divisor_list *list);

/* About how many candidates search_pencil looks at to find nothing. */
double pencil_work(slong degree, slong points, double q);
/* Appends a divisor of at most this degree that moves, if the share has one. If the curve has a
 * function of at most this degree, one of the shares has. `points` counts the rational places. */
bool search_pencil(divisor_list *found, curve *C, slong degree, slong points, share s,
                   omf_context *ctx);
/* Appends the divisors of this degree that move in a system of at least this dimension. With a
 * rational place, just the member of each system that contains the first one most often. */
bool search_systems(divisor_list *found, curve *C, slong degree, slong rank, slong points, share s,
                    omf_context *ctx);

#endif
