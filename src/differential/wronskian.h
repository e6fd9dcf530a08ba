/* The Wronskian of the numerators h of the regular differentials h dx/f_y, with Hasse derivatives,
 * on a whole fibre at once: in the algebra E[y]/(f(x0, y)). These are the samples of
 * elimination/sampling.h. */
#ifndef OMF_DIFFERENTIAL_WRONSKIAN_H
#define OMF_DIFFERENTIAL_WRONSKIAN_H

#include "elimination/sampling.h"
#include "model/fibre.h"

typedef struct {
    slong n, genus;
    slong rows, terms; /* the numerators, and the derivatives of each that are looked at */
    slong derivatives; /* in x, that the inputs hold of each polynomial */
    fpoly *inputs;
    slong input_count;

    slong *orders, *chosen; /* the genus many columns and rows of the determinant */
    atomic_bool refuted;    /* whether a fibre has had lower orders */
} wronskian;

/* f is separable in y. The determinant is multiplied by the factor. orders and chosen are
 * borrowed. */
void wronskian_init(wronskian *W, const model *K, const rpoly *numerators, slong rows, slong terms,
                    const fpoly *factor);
void wronskian_clear(wronskian *W);

/* Sets the orders that all points of the fibre have, and rows that are independent there. */
bool sample_orders(ulong *results, const ulong *inputs, const ffield *E, void *data);
/* The n coefficients of the determinant of all the rows times (f_y)^(the sum of the orders), if
 * every point of the fibre has these orders. */
bool sample_wronskian(ulong *results, const ulong *inputs, const ffield *E, void *data);

#endif
