/* Products and quotients of vectors of coefficients, on which both polynomials and extension fields
 * rest. Private to src/gf and src/poly. */
#ifndef OMF_GF_CONVOLUTION_H
#define OMF_GF_CONVOLUTION_H

#include "gf/representation.h"

/* A sum of products modulo x^length, in a vector that none of the factors overlaps. */
typedef struct {
    ulong *c;
    slong length;
    slong pending; /* over a small prime: products in a coefficient since it was last reduced */
} product_sum;

static inline product_sum product_sum_start(ulong *c, slong length, const ffield *F)
{
    ff_vec_zero(c, length, F);
    return (product_sum){c, length, 0};
}

void product_sum_add(product_sum *sum, const ulong *a, slong a_length, const ulong *b,
                     slong b_length, const ffield *F);

static inline void product_sum_finish(product_sum *sum, const ffield *F)
{
    if (sum->pending > 0)
        F->small.vec_reduce(sum->c, sum->length, F);
    sum->pending = 0;
}

/* The n lowest coefficients of a b; r overlaps neither. */
void ff_vec_mullow(ulong *r, slong n, const ulong *a, slong a_length, const ulong *b,
                   slong b_length, const ffield *F);
/* The same in softly linear time, for 1 <= a_length <= b_length <= n < a_length + b_length. */
void ff_vec_mullow_kronecker(ulong *r, slong n, const ulong *a, slong a_length, const ulong *b,
                             slong b_length, const ffield *F);

/* The first n >= 1 terms of 1/a; r does not overlap a. */
void ff_vec_inv_series(ulong *r, slong n, const ulong *a, slong a_length, const ffield *F);
/* Divides a in place, leaving the remainder in its b_length - 1 lowest coefficients and the others
 * undefined. Needs a_length >= b_length and a nonzero leading coefficient in b. */
void ff_vec_divide(ulong *q, ulong *a, slong a_length, const ulong *b, slong b_length,
                   const ffield *F);
/* A new vector: the inverse series of the reverse of b, to the precision. */
ulong *ff_vec_divisor_inverse(const ulong *b, slong b_length, slong precision, const ffield *F);
void ff_vec_divide_newton(ulong *q, ulong *a, slong a_length, const ulong *b, slong b_length,
                          const ulong *inverse, slong precision, const ffield *F);

/* Makes each row after the first x times the one before, where x^n = tail. */
void ff_vec_multiples_by_x(ulong *rows, slong count, const ulong *tail, slong n, const ffield *F);
/* A new matrix: count > 0 powers of x from x^n on, modulo a monic polynomial of degree n > 0. */
ulong *ff_vec_high_powers(const ulong *monic, slong n, slong count, const ffield *F);

#endif
