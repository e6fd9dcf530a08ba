/* Divisors. A multiple of K is kept apart from the places, because its support is as large as the
 * discriminant and is rarely needed. */
#ifndef OMF_CURVE_DIVISOR_H
#define OMF_CURVE_DIVISOR_H

#include "curve/curve.h"

typedef struct divisor divisor;
struct divisor {
    curve *curve;
    omf_place **places;      /* in order */
    int64_t *multiplicities; /* not zero */
    slong count;
    slong canonical;   /* the multiple of K besides */
    slong degree;      /* of the whole */
    divisor *expanded; /* see divisor_expanded */
};

/* A sum in the making: places in any order, with repetition. All zeros is the empty sum. */
typedef struct {
    struct summand {
        omf_place *place;
        slong multiplicity;
    } * items;
    slong count, canonical;
} divisor_sum;

/* Each adds factor times its argument. */
bool sum_add_place(divisor_sum *sum, slong factor, slong multiplicity, omf_place *P,
                   omf_context *ctx);
bool sum_add_divisor(divisor_sum *sum, slong factor, const divisor *D, omf_context *ctx);
bool sum_add_canonical(divisor_sum *sum, slong factor, omf_context *ctx);
/* The zeros of the fibre's prime, or of 1/x. */
bool sum_add_fibre(divisor_sum *sum, slong factor, fibre *X, omf_context *ctx);
typedef enum { PART_ALL, PART_ZEROS, PART_POLES } divisor_part;
/* That part of the divisor of a reduced fraction, whose zeros and poles are among these places,
 * each given once. */
bool sum_add_function(divisor_sum *sum, slong factor, divisor_part part, const fraction *g,
                      const place_list *places, omf_context *ctx);
/* Uses the sum up. NULL on failure, also an earlier one. */
divisor *divisor_new(curve *C, divisor_sum *sum, omf_context *ctx);
void divisor_free(divisor *D);

/* These give NULL on failure. */

divisor *divisor_combine(slong s, const divisor *a, slong t, const divisor *b, omf_context *ctx);
/* The same divisor with K written out. It stays with D. */
const divisor *divisor_expanded(divisor *D, omf_context *ctx);

slong divisor_multiplicity(const divisor *D, const omf_place *P);

#endif
