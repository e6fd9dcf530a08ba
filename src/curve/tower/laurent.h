/* Laurent series in s, kept as rows of width 1 without zeros below their first term. An operand is
 * taken as exact, a result is given modulo s^end, and it may be an operand. */
#ifndef OMF_CURVE_TOWER_LAURENT_H
#define OMF_CURVE_TOWER_LAURENT_H

#include "lattice/row.h"

/* The valuation, or `end` if that is less. */
static inline slong laurent_valuation(const prow *a, slong end)
{
    return prow_is_zero(a) ? end : FLINT_MIN(a->low, end);
}

/* The order of the pole, or 0. */
static inline slong laurent_pole(const prow *a)
{
    return -laurent_valuation(a, 0);
}

/* Clears each entry of an array from NEW, then releases the array, which may be NULL. */
void laurent_array_free(prow *array, slong count);
/* s^low a */
void laurent_set(prow *r, const fpoly *a, slong low, slong end, const ffield *F);
/* r += a, where a is not r. */
void laurent_add(prow *r, const prow *a, slong end, const ffield *F);
void laurent_mul(prow *r, const prow *a, const prow *b, slong end, const ffield *F);
/* k may be negative if a is not zero. */
void laurent_power(prow *r, const prow *a, slong k, slong end, const ffield *F);
/* a(t), where t has a positive valuation. */
void laurent_compose(prow *r, const prow *a, const prow *t, slong end, const ffield *F);
/* The polynomial with these coefficients at y, which is not r. */
void laurent_horner(prow *r, const prow *c, slong length, const prow *y, slong end,
                    const ffield *F);
/* Rewrites a as a sum of terms c t^d s^j, where j is below the valuation e of t; that term gets the
 * index d e + j. t is right to as many terms as a, and e more. */
void laurent_digits(prow *a, const prow *t, slong end, const ffield *F);

#endif
