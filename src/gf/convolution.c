/* Sums of products of coefficient vectors. */
#include "gf/convolution.h"

enum { TRANSFORMED_PARTS = 4 };

/* Unreduced over a small prime, in pieces that suit the kernel. */
static void add_convolution(product_sum *sum, ulong *r, slong n, const ulong *a, slong a_length,
                            const ulong *b, slong b_length, const ffield *F)
{
    slong step = FLINT_MIN(F->small.lazy_terms, FF_CONVOLUTION_LENGTH);
    for (slong i = 0; i < a_length; i += step) {
        slong rows = FLINT_MIN(step, a_length - i);
        if (sum->pending + rows > F->small.lazy_terms)
            product_sum_finish(sum, F);
        sum->pending += rows;
        for (slong j = 0; j < b_length && i + j < n; j += FF_CONVOLUTION_LENGTH) {
            slong room = n - i - j, columns = FLINT_MIN(FF_CONVOLUTION_LENGTH, b_length - j);
            F->small.convolve(r + i + j, room, a + i, FLINT_MIN(rows, room), b + j,
                              FLINT_MIN(columns, room));
        }
    }
}

static void add_long_product(product_sum *sum, ulong *r, slong n, const ulong *a, slong a_length,
                             const ulong *b, slong b_length, const ffield *F)
{
    scratch space;
    ulong *product = scratch_take(&space, n * F->words);
    ff_vec_mullow_kronecker(product, n, a, a_length, b, b_length, F);
    product_sum_finish(sum, F);
    F->op.vec_add(r, r, product, n, F);
    scratch_release(&space);
}

static double triangle(slong side)
{
    return side > 0 ? (double)side * (double)(side + 1) / 2 : 0;
}

double ff_schoolbook_cost(slong n, slong a_length, slong b_length, const ffield *F)
{
    a_length = FLINT_MIN(a_length, n);
    b_length = FLINT_MIN(b_length, n);
    double terms = (double)a_length * (double)b_length - triangle(a_length + b_length - 1 - n);
    return (terms + 2 * (double)(a_length + b_length)) * F->term_cost;
}

static void add_product(product_sum *sum, ulong *r, slong n, ff_factors f, const ffield *F);

/* What a transform does not take goes the usual way. */
static bool add_by_transform(product_sum *sum, ulong *r, slong n, const ff_factors *list,
                             slong count, const ffield *F)
{
    double budget = 0;
    for (const ff_factors *f = list; f < list + count; f++)
        budget += fmin(ff_schoolbook_cost(n, f->a_length, f->b_length, F),
                       ff_kronecker_cost(f->a_length, f->b_length, F));
    if (budget < FF_MIN_TRANSFORM_COST)
        return false;
    product_sum_finish(sum, F);
    slong done = ff_add_products_by_transform(r, n, list, count, budget, F);
    for (const ff_factors *f = list; done > 0 && f < list + count; f++)
        if (f->b_length > done)
            add_product(sum, FF_AT(r, done, F), n - done,
                        ff_factors_of(f->a, f->a_length, FF_AT(f->b, done, F), f->b_length - done,
                                      n - done),
                        F);
    return done > 0;
}

/* A few products of the longest transform still beat Kronecker's. */
static bool add_in_halves(product_sum *sum, ulong *r, slong n, ff_factors f, const ffield *F)
{
    slong longest = ff_longest_transformed_factor(F), half = (f.a_length + 1) / 2;
    if (f.a_length <= longest || f.a_length > TRANSFORMED_PARTS * longest)
        return false;
    add_product(sum, r, n, ff_factors_of(f.a, half, f.b, f.b_length, n), F);
    add_product(sum, FF_AT(r, half, F), n - half,
                ff_factors_of(FF_AT(f.a, half, F), f.a_length - half, f.b, f.b_length, n - half),
                F);
    return true;
}

/* r, which has n coefficients and lies in the sum, gains the product. */
static void add_product(product_sum *sum, ulong *r, slong n, ff_factors f, const ffield *F)
{
    n = FLINT_MIN(n, f.a_length + f.b_length - 1);
    if (f.a_length >= F->transform_length &&
        (add_by_transform(sum, r, n, &f, 1, F) || add_in_halves(sum, r, n, f, F)))
        return;
    /* Truncation halves the schoolbook work, and saves Kronecker nothing. */
    if (f.a_length >= F->kronecker_length && n >= 2 * F->kronecker_length - 1)
        add_long_product(sum, r, n, f.a, f.a_length, f.b, f.b_length, F);
    else if (F->representation == FF_SMALL_PRIME)
        add_convolution(sum, r, n, f.a, f.a_length, f.b, f.b_length, F);
    else
        F->op.vec_convolve(r, n, f.a, f.a_length, f.b, f.b_length, F);
}

void product_sum_add_any(product_sum *sum, const ulong *a, slong a_length, const ulong *b,
                         slong b_length, const ffield *F)
{
    slong a_low = ff_vec_valuation(a, FLINT_MIN(a_length, sum->length), F);
    slong b_low = ff_vec_valuation(b, FLINT_MIN(b_length, sum->length - a_low), F);
    slong n = sum->length - a_low - b_low;
    if (n > 0 && a_length > a_low && b_length > b_low)
        add_product(sum, FF_AT(sum->c, a_low + b_low, F), n,
                    ff_factors_of(FF_AT(a, a_low, F), a_length - a_low, FF_AT(b, b_low, F),
                                  b_length - b_low, n),
                    F);
}

void product_sum_add_all(product_sum *sum, const ff_factors *list, slong count, const ffield *F)
{
    if (count > 1 && add_by_transform(sum, sum->c, sum->length, list, count, F))
        return;
    for (const ff_factors *f = list; f < list + count; f++)
        product_sum_add(sum, f->a, f->a_length, f->b, f->b_length, F);
}

void ff_vec_mullow(ulong *r, slong n, const ulong *a, slong a_length, const ulong *b,
                   slong b_length, const ffield *F)
{
    product_sum sum = product_sum_start(r, n, F);
    product_sum_add(&sum, a, a_length, b, b_length, F);
    product_sum_finish(&sum, F);
}
