/* The choice of points, and interpolation on a geometric progression 1, g, ..., g^(n - 1). */
#include "poly/interpolate.h"

#include "poly/fpoly_internal.h"

#include <math.h>

slong interpolation_degree(double length, const ffield *F)
{
    slong degree = 1;
    double q = (double)F->small_q, order = q;
    for (; q > 0 && order < length + 2; degree++)
        order *= q;
    return degree;
}

void interpolator_init(interpolator *I, slong length, double workload, const ffield *F)
{
    slong degree = interpolation_degree((double)length, F);
    *I = (interpolator){.base = F, .field = F};
    if (degree == 1) {
        progression_init(I, length);
        return;
    }
    double operations = fmin(workload * (double)length / (double)degree, 1e18);
    I->extension = ff_extension_of_degree(F, degree, (slong)operations);
    I->field = I->extension->field;
    orbits_init(I, length);
}

void interpolator_clear(interpolator *I)
{
    ff_extension_free(I->extension);
    flint_free(I->points);
    flint_free(I->weights);
    fpoly_clear(&I->reversed_product);
    flint_free(I->chirp);
    flint_free(I->inverse_chirp);
    fpoly_array_free(I->tree, 2 * I->count - 1);
}

/* By Lagrange, r/M is the sum of weight value / (x - point) over all points and their conjugates.
 */
void interpolate(fpoly *r, ulong *values, const interpolator *I)
{
    I->field->op.vec_mul(values, values, I->weights, I->count, I->field);
    if (I->extension == NULL)
        progression_interpolate(r, values, I);
    else
        orbits_interpolate(r, values, I);
}

/* The powers up to g^(2 n) of the first g that has order above n. */
static ulong *list_progression(slong n, const ffield *F)
{
    ulong *powers = ff_vec_new(2 * n + 1, F);
    FF_TEMP(g, F);
    /* The prime field is passed over when its orders are too small. */
    ulong number = F->degree > 1 && fmpz_cmp_si(F->p, n + 1) <= 0 ? F->mod.n : 2;
    for (slong order = 0; order <= n; number++) {
        ff_set_number(g, number, F);
        ff_powers(powers, g, 2 * n + 1, F);
        for (order = 1; order <= n && !ff_is_one(FF_AT(powers, order, F), F);)
            order++;
    }
    return powers;
}

/* r[i] is the product of the a[j] with j < i, for i < n. */
static ulong *running_products(const ulong *a, slong n, const ffield *F)
{
    ulong *r = ff_vec_new(n, F);
    ff_one(r, F);
    for (slong i = 1; i < n; i++)
        F->op.mul(FF_AT(r, i, F), FF_AT(r, i - 1, F), FF_AT(a, i - 1, F), F);
    return r;
}

static void negate_odd_terms(ulong *r, slong n, const ffield *F)
{
    for (slong i = 1; i < n; i += 2)
        F->op.neg(FF_AT(r, i, F), FF_AT(r, i, F), F);
}

/* With [k] = (1 - g) ... (1 - g^k) and c(i) = g^(i (i - 1)/2), the q-binomial theorem gives the
 * coefficients (-1)^i c(i) [n] / ([i] [n - i]) of the reverse of M. Directly,
 * M'(g^i) = (-1)^i [i] [n - 1 - i] c(n - 1) / c(n - 1 - i). */
void progression_init(interpolator *I, slong n)
{
    const ffield *F = I->base;
    I->count = n;
    I->points = list_progression(n, F);
    I->chirp = running_products(I->points, 2 * n, F);
    I->inverse_chirp = ff_vec_new(n, F);
    ff_vec_inv(I->inverse_chirp, I->chirp, n, F);
    ulong *t = ff_vec_new(n + 1, F), *inverses = ff_vec_new(n + 1, F);
    for (slong i = 0; i < n; i++)
        ff_one(FF_AT(t, i, F), F);
    F->op.vec_sub(t, t, FF_AT(I->points, 1, F), n, F);
    ulong *factorials = running_products(t, n + 1, F);
    ff_vec_inv(inverses, factorials, n + 1, F);

    F->op.vec_mul(t, inverses, I->chirp, n + 1, F);
    ulong *w = I->weights = ff_vec_new(n + 1, F);
    ff_vec_reverse(w, inverses, n + 1, F);
    F->op.vec_mul(w, w, t, n + 1, F);
    F->op.vec_scale(w, w, n + 1, FF_AT(factorials, n, F), F);
    negate_odd_terms(w, n + 1, F);
    fpoly_set_vec(&I->reversed_product, w, n + 1, F);

    ff_vec_reverse(w, t, n, F);
    F->op.vec_mul(w, w, inverses, n, F);
    F->op.vec_scale(w, w, n, FF_AT(I->inverse_chirp, n - 1, F), F);
    negate_odd_terms(w, n, F);
    flint_free(t);
    flint_free(inverses);
    flint_free(factorials);
}

/* The reverse of r over that of M is the series whose term j is the sum of u_i g^(i j). Since
 * g^(i j) = c(i + j) / (c(i) c(j)), these sums are the middle of a product. */
void progression_interpolate(fpoly *r, ulong *u, const interpolator *I)
{
    const ffield *F = I->base;
    slong n = I->count;
    ulong *reversed = ff_vec_new(n, F), *product = ff_vec_new(2 * n - 1, F);
    F->op.vec_mul(u, u, I->inverse_chirp, n, F);
    ff_vec_reverse(reversed, u, n, F);
    ff_vec_mullow(product, 2 * n - 1, reversed, n, I->chirp, 2 * n - 1, F);
    F->op.vec_mul(u, FF_AT(product, n - 1, F), I->inverse_chirp, n, F);
    ff_vec_mullow(reversed, n, u, n, I->reversed_product.c, n, F);
    ff_vec_reverse(u, reversed, n, F);
    fpoly_set_vec(r, u, n, F);
    flint_free(reversed);
    flint_free(product);
}
