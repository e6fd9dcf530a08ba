/* Products and quotients of vectors of coefficients, on which both polynomials and extension fields
 * rest. Private to src/gf and src/poly. */
#ifndef OMF_GF_CONVOLUTION_H
#define OMF_GF_CONVOLUTION_H

#include "gf/representation.h"

enum { FF_SCALAR_PRODUCTS = 9 }; /* so few do not repay a call */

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

void product_sum_add_any(product_sum *sum, const ulong *a, slong a_length, const ulong *b,
                         slong b_length, const ffield *F);

/* The commonest case goes straight to the kernel: a small prime, and factors that fit it. */
static FF_INLINE void product_sum_add(product_sum *sum, const ulong *a, slong a_length,
                                      const ulong *b, slong b_length, const ffield *F)
{
    slong rows = FLINT_MIN(a_length, b_length), n = sum->length;
    if (F->representation != FF_SMALL_PRIME || sum->pending + rows > F->small.lazy_terms ||
        rows >= FLINT_MIN(F->transform_length, F->kronecker_length) ||
        FLINT_MAX(a_length, b_length) > FF_CONVOLUTION_LENGTH) {
        product_sum_add_any(sum, a, a_length, b, b_length, F);
        return;
    }
    slong a_low = ff_words_valuation(a, FLINT_MIN(a_length, n));
    slong b_low = ff_words_valuation(b, FLINT_MIN(b_length, n - a_low));
    if (a_low >= a_length || b_low >= b_length || a_low + b_low >= n)
        return;
    ulong *r = sum->c + a_low + b_low;
    n -= a_low + b_low;
    a += a_low;
    b += b_low;
    a_length = FLINT_MIN(a_length - a_low, n);
    b_length = FLINT_MIN(b_length - b_low, n);
    sum->pending += rows;
    if (a_length * b_length <= FF_SCALAR_PRODUCTS) {
        for (slong i = 0; i < a_length; i++)
            for (slong j = 0; j < b_length && i + j < n; j++)
                r[i + j] += a[i] * b[j];
    } else if (a_length <= b_length) {
        F->small.convolve(r, n, a, a_length, b, b_length);
    } else {
        F->small.convolve(r, n, b, b_length, a, a_length);
    }
}

/* Two vectors to multiply, where 1 <= a_length <= b_length. */
typedef struct {
    const ulong *a, *b;
    slong a_length, b_length;
} ff_factors;

/* In either order, modulo x^n. */
static inline ff_factors ff_factors_of(const ulong *a, slong a_length, const ulong *b,
                                       slong b_length, slong n)
{
    a_length = FLINT_MIN(a_length, n);
    b_length = FLINT_MIN(b_length, n);
    return a_length <= b_length ? (ff_factors){a, b, a_length, b_length}
                                : (ff_factors){b, a, b_length, a_length};
}

/* Several products of factors no longer than the sum, which may share a transform. */
void product_sum_add_all(product_sum *sum, const ff_factors *list, slong count, const ffield *F);
/* Of a product modulo x^n, in the unit of F->term_cost. */
double ff_schoolbook_cost(slong n, slong a_length, slong b_length, const ffield *F);
/* The most terms that the shorter factor may have for a transform. */
slong ff_longest_transformed_factor(const ffield *F);
/* r gains the products modulo x^n, with only as many terms of each b as the number returned. That
 * is 0 if it would cost more than the budget. */
slong ff_add_products_by_transform(ulong *r, slong n, const ff_factors *list, slong count,
                                   double budget, const ffield *F);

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
/* Its cost in odd characteristic, in the unit of F->term_cost. */
double ff_kronecker_cost(slong a_length, slong b_length, const ffield *F);
/* That, in characteristic 2. */
void ff_vec_mullow_bits(ulong *r, slong n, const ulong *a, slong a_length, const ulong *b,
                        slong b_length, const ffield *F);

/* Kronecker's slots of 2 d - 1 elements of F_p, for n elements of a field of degree d > 1. On the
 * way back they may hold unreduced products, and are destroyed. */
void ff_vec_to_slots(ulong *slots, const ulong *a, slong n, const ffield *F);
void ff_vec_from_slots(ulong *r, ulong *slots, slong n, const ffield *F);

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
