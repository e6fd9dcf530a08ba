/* The choice of methods by estimated cost. */
#ifndef OMF_ZETA_PLAN_H
#define OMF_ZETA_PLAN_H

#include <omfield/zeta.h>

#include "zeta/atlas.h"
#include "zeta/sums.h"

typedef enum { DIGITS_NONE, DIGITS_CARTIER, DIGITS_KEDLAYA, DIGITS_HARVEY } digit_source;

/* Count the points up to some degree, find p-adic digits of the other sums, and let orders of
 * classes decide what those leave open. */
typedef struct {
    slong counted;
    digit_source source;
    slong digits;
    bool classes;
    double cost; /* in cycles; INFINITY if there is no plan */
    double size; /* in words */
} zeta_plan;

/* Classes that have failed to decide get another turn only with more knowledge. */
typedef enum { CLASSES_ALLOWED, CLASSES_AFTER_MORE, CLASSES_BARRED } classes_use;

/* The cheapest way on from what is known, within the limit on points. It is within the limit on
 * size too, unless none is. */
zeta_plan cheapest_plan(const atlas *A, const power_sums *S, omf_zeta_method method,
                        classes_use classes, const omf_context *ctx);
/* The digits of s_r that a source gives. */
slong digits_of_sum(digit_source source, slong digits, slong r, const ffield *F);
/* Of the places of one degree, in cycles. */
double census_cost(const model *K, slong degree);

#endif
