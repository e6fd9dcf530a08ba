/* Divisors. A multiple of K is kept apart from the places, because its support is as large as the
 * discriminant and is rarely needed. */
#ifndef OMF_CURVE_DIVISOR_H
#define OMF_CURVE_DIVISOR_H

#include "model/place.h"

struct omf_divisor {
    omf_field *field;
    omf_place **places;      /* in order */
    int64_t *multiplicities; /* not zero */
    slong count;
    slong canonical;       /* the multiple of K besides */
    slong degree;          /* of the whole */
    omf_divisor *expanded; /* see divisor_expanded */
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
bool sum_add_divisor(divisor_sum *sum, slong factor, const omf_divisor *D, omf_context *ctx);
/* The zeros of the fibre's prime, or of 1/x. */
bool sum_add_fibre(divisor_sum *sum, slong factor, fibre *X, omf_context *ctx);
/* The zeros, the poles or the principal divisor of a reduced fraction. */
bool sum_add_function(divisor_sum *sum, slong factor, term_kind part, const fraction *g,
                      omf_field *K, omf_context *ctx);
/* Uses the sum up. NULL on failure, also an earlier one. */
omf_divisor *divisor_new(omf_field *K, divisor_sum *sum, omf_context *ctx);
void divisor_free(omf_divisor *D);

/* These give NULL on failure. */
omf_divisor *divisor_read(omf_field *K, const char *text, omf_context *ctx);
omf_divisor *divisor_combine(slong s, const omf_divisor *a, slong t, const omf_divisor *b,
                             omf_context *ctx);
/* The same divisor with K written out. It stays with D. */
const omf_divisor *divisor_expanded(omf_divisor *D, omf_context *ctx);

slong divisor_multiplicity(const omf_divisor *D, const omf_place *P);
bool print_divisor(buffer *out, const omf_divisor *D, omf_context *ctx);

#endif
