/* Division of coefficient vectors: by the schoolbook, or by Newton's inverse series. */
#include "gf/convolution.h"

/* Over a small prime, blocks of the quotient are cheap in the unreduced kernels. */
enum { QUOTIENT_BLOCK = 32, BLOCKED_DIVISION_WORK = 2000 };
/* FLINT starts a series over a prime of one word. */
enum { FLINT_SERIES_LENGTH = 24 };

/* r = a b, and r += a b. Over a small prime, a call would cost more than the work. */
static inline void multiply(ulong *r, const ulong *a, const ulong *b, const ffield *F)
{
    if (F->representation == FF_SMALL_PRIME)
        *r = small_prime_reduce(*a * *b, F->mod.n, F->small.reciprocal);
    else
        F->op.mul(r, a, b, F);
}

static inline void add_product(ulong *r, const ulong *a, const ulong *b, const ffield *F)
{
    if (F->representation == FF_SMALL_PRIME)
        *r = small_prime_reduce(*r + *a * *b, F->mod.n, F->small.reciprocal);
    else
        F->op.vec_addmul(r, a, 1, b, F);
}

/* Two terms of the quotient at a time, so that each step of Euclid's algorithm is one pass. A term
 * is held negated until it has been used. */
static void divide_schoolbook(ulong *q, ulong *a, slong a_length, const ulong *b, slong b_length,
                              const ffield *F)
{
    slong n = b_length - 1, i = a_length - b_length;
    FF_TEMP(factor, F);
    if (ff_is_one(FF_AT(b, n, F), F))
        ff_one(factor, F);
    else
        F->op.inv(factor, FF_AT(b, n, F), F);
    if (n == 0) {
        F->op.vec_scale(q, a, a_length, factor, F);
        return;
    }
    F->op.neg(factor, factor, F);
    for (; i >= 1; i -= 2) {
        ulong *upper = FF_AT(q, i, F), *lower = FF_AT(q, i - 1, F);
        ulong *next = FF_AT(a, i + n - 1, F), *lowest = FF_AT(a, i - 1, F);
        multiply(upper, FF_AT(a, i + n, F), factor, F);
        add_product(next, upper, FF_AT(b, n - 1, F), F);
        multiply(lower, next, factor, F);
        add_product(lowest, lower, b, F);
        F->op.vec_addmul_rows(FF_AT(a, i, F), FF_AT(b, 1, F), -1, 2, n - 1, lower, F);
        F->op.neg(upper, upper, F);
        F->op.neg(lower, lower, F);
    }
    if (i == 0) {
        multiply(q, FF_AT(a, n, F), factor, F);
        F->op.vec_addmul(a, b, n, q, F);
        F->op.neg(q, q, F);
    }
}

/* The first n terms of 1/a. If r is right to h terms and a r = 1 + x^h e, then r (1 - x^h e) is
 * right to 2 h. */
void ff_vec_inv_series(ulong *r, slong n, const ulong *a, slong a_length, const ffield *F)
{
    if (F->degree == 1 && F->words == 1 && n <= FLINT_SERIES_LENGTH) {
        _nmod_poly_inv_series(r, a, FLINT_MIN(a_length, n), n, F->mod);
        return;
    }
    if (n == 1) {
        F->op.inv(r, a, F);
        return;
    }
    slong half = (n + 1) / 2;
    ff_vec_inv_series(r, half, a, a_length, F);
    scratch space;
    ulong *product = scratch_take(&space, n * F->words), *upper = FF_AT(r, half, F);
    ff_vec_mullow(product, n, a, a_length, r, half, F);
    ff_vec_mullow(upper, n - half, r, half, FF_AT(product, half, F), n - half, F);
    ff_vec_zero(product, n - half, F);
    F->op.vec_sub(upper, product, upper, n - half, F);
    scratch_release(&space);
}

ulong *ff_vec_divisor_inverse(const ulong *b, slong b_length, slong precision, const ffield *F)
{
    slong length = FLINT_MIN(b_length, precision);
    scratch space;
    ulong *reversed = scratch_take(&space, length * F->words), *inverse = ff_vec_new(precision, F);
    ff_vec_reverse(reversed, FF_AT(b, b_length - length, F), length, F);
    ff_vec_inv_series(inverse, precision, reversed, length, F);
    scratch_release(&space);
    return inverse;
}

/* Reversed, the top of the quotient is the top of a times the inverse. */
void ff_vec_divide_newton(ulong *q, ulong *a, slong a_length, const ulong *b, slong b_length,
                          const ulong *inverse, slong precision, const ffield *F)
{
    slong n = b_length - 1;
    scratch space;
    ulong *top = scratch_take(&space, (precision + FLINT_MAX(precision, n)) * F->words);
    ulong *product = FF_AT(top, precision, F);
    for (slong left = a_length - n; left > 0;) {
        slong count = FLINT_MIN(left, precision);
        left -= count;
        ff_vec_reverse(top, FF_AT(a, left + n, F), count, F);
        ff_vec_mullow(product, count, top, count, inverse, count, F);
        ff_vec_reverse(FF_AT(q, left, F), product, count, F);
        ff_vec_mullow(product, n, FF_AT(q, left, F), count, b, n, F);
        F->op.vec_sub(FF_AT(a, left, F), FF_AT(a, left, F), product, n, F);
    }
    scratch_release(&space);
}

static void divide_by_flint(ulong *q, ulong *a, slong a_length, const ulong *b, slong b_length,
                            const ffield *F)
{
    scratch space;
    ulong *rest = scratch_take(&space, b_length);
    _nmod_poly_divrem(q, rest, a, a_length, b, b_length, F->mod);
    ff_vec_copy(a, rest, b_length - 1, F);
    scratch_release(&space);
}

/* How many terms of the quotient to find at a time from an inverse; 0 for none. */
static slong newton_precision(slong q_length, slong b_length, const ffield *F)
{
    slong shorter = FLINT_MIN(q_length, b_length);
    if (F->representation != FF_SMALL_PRIME || shorter >= 2 * F->kronecker_length)
        return shorter >= F->newton_length ? shorter : 0;
    bool repays = 2 * q_length >= QUOTIENT_BLOCK && q_length * b_length >= BLOCKED_DIVISION_WORK;
    return repays && b_length > 1 ? FLINT_MIN(q_length, FLINT_MAX(QUOTIENT_BLOCK, shorter / 8)) : 0;
}

void ff_vec_divide(ulong *q, ulong *a, slong a_length, const ulong *b, slong b_length,
                   const ffield *F)
{
    slong precision = newton_precision(a_length - b_length + 1, b_length, F);
    if (precision == 0 && b_length > 1 && ff_suits_nmod_poly(a_length, F)) {
        divide_by_flint(q, a, a_length, b, b_length, F);
        return;
    }
    if (precision == 0) {
        divide_schoolbook(q, a, a_length, b, b_length, F);
        return;
    }
    ulong *inverse = ff_vec_divisor_inverse(b, b_length, precision, F);
    ff_vec_divide_newton(q, a, a_length, b, b_length, inverse, precision, F);
    flint_free(inverse);
}

void ff_vec_multiples_by_x(ulong *rows, slong count, const ulong *tail, slong n, const ffield *F)
{
    for (slong i = 1; i < count; i++) {
        ulong *last = FF_AT(rows, (i - 1) * n, F), *next = FF_AT(rows, i * n, F);
        ff_zero(next, F);
        ff_vec_copy(FF_AT(next, 1, F), last, n - 1, F);
        F->op.vec_addmul(next, tail, n, FF_AT(last, n - 1, F), F);
    }
}

ulong *ff_vec_high_powers(const ulong *monic, slong n, slong count, const ffield *F)
{
    ulong *powers = ff_vec_new(n * count, F);
    F->op.vec_sub(powers, powers, monic, n, F);
    ff_vec_multiples_by_x(powers, count, powers, n, F);
    return powers;
}
