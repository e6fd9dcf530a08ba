/* Many steps of a recurrence at once, in about the square root of their number, by the method of
 * Bostan, Gaudry and Schost.
 *
 * The recurrence is n g_n = the sum of the (c_t + n d_t) g_(n - order + t) over t < order. */
#ifndef OMF_ZETA_LEAPS_H
#define OMF_ZETA_LEAPS_H

#include "gf/galois_ring.h"

/* Leap i takes the last terms up to g_(i length) to those up to g_((i + 1) length). It is a matrix
 * followed by its denominator, and each entry is a polynomial in i of degree `length`. */
typedef struct {
    const galois_ring *W;
    slong order, length;
    const ulong *weights; /* c_0, d_0, c_1, d_1, ...; borrowed */
    ulong *first;         /* the leaps from 0 to length */
    ulong *window;        /* as many from window_start on */
    slong window_start;
} leaps;

/* The best length for so many steps, or 0 if p is too small. *cost is in cycles. */
slong leap_length(double *cost, double steps, slong order, const ffield *F, slong digits);
/* In words. */
double leaps_size(slong length, slong order, const ffield *F, slong digits);

/* J is fit to be cleared after a failure. */
bool leaps_init(leaps *J, const ulong *weights, slong order, slong length, const galois_ring *W,
                omf_context *ctx);
void leaps_clear(leaps *J);
/* Applies leap i to `order` terms and a denominator after them. It is quick for rising i. */
bool leap(ulong *terms, leaps *J, slong i, omf_context *ctx);

#endif
