/* Weierstrass gaps and semigroups. */
#ifndef OMF_CURVE_GAPS_H
#define OMF_CURVE_GAPS_H

#include "curve/curve.h"

/* All zeros is the empty list. */
typedef struct {
    int64_t *items;
    slong count;
} integer_list;

/* The g gaps at a point above the place. */
bool geometric_gaps(integer_list *gaps, curve *C, omf_place *P, omf_context *ctx);
/* The k with L(kP) = L((k - 1)P), which are those if the place is one point. */
bool place_gaps(integer_list *gaps, curve *C, omf_place *P, omf_context *ctx);
void semigroup_generators(integer_list *generators, const integer_list *gaps);

#endif
