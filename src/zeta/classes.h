/* Deciding between candidates for L by the orders of divisor classes. */
#ifndef OMF_ZETA_CLASSES_H
#define OMF_ZETA_CLASSES_H

#include "curve/curve.h"
#include "zeta/sums.h"

/* Once the earlier coefficients are fixed, a_r lies in an interval of this width, and is known
 * modulo this step. Both are logarithms to the base 2. */
typedef struct {
    double width, step;
} doubt;

/* In cycles, if the coefficients from the first on are open. */
double classes_cost(const curve *C, const doubt *open, slong first);
/* Sets L if the classes rule out every other candidate, and otherwise leaves it zero. The budget,
 * in cycles, is for the work after the class number. The curve's constant field is exact. */
bool decide_by_classes(fmpz_poly_t L, curve *C, const power_sums *S, double budget,
                       omf_context *ctx);

#endif
