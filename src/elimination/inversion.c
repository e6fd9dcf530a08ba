/* In a fibre where theta has a pole of order k, the engine works on pi^k theta, with k n more
 * digits throughout. The generator of a wild tower has such poles with k near n; 1/(theta - c)
 * seldom has. */
#include "elimination/projection.h"

enum { SMALL_DEGREE = 16, SMALL_SCALE = 2, SHIFTS = 6 };

/* The greatest order of a pole over a finite prime. f is used up. */
static slong greatest_scale(rpoly *f, const ffield *F)
{
    model *K = model_new(F, f, NULL);
    fpoly_factors primes = {0};
    slong greatest = 0;
    fpoly_squarefree(&primes, &rpoly_lead(&K->f)->poly, F);
    fpoly repeated = {0};
    fpoly_monomial(&repeated, 0, F);
    FOR_EACH (const struct fpoly_factor, part, primes.items, primes.count)
        if (part->exponent > SMALL_SCALE)
            fpoly_mul(&repeated, &repeated, &part->poly, F);
    fpoly_factor(&primes, &repeated, F);
    FOR_EACH (const struct fpoly_factor, prime, primes.items, primes.count) {
        const fibre *X = model_fibre(K, &(relem){.poly = prime->poly});
        greatest = FLINT_MAX(greatest, X->scale);
    }
    fpoly_factors_clear(&primes);
    fpoly_clear(&repeated);
    model_free(K);
    return greatest;
}

/* T^n f(c + 1/T) */
static void transform(rpoly *r, const rpoly *f, const ulong *c, const ring *A)
{
    rpoly_set(r, f, A);
    for (slong first = 0; first < f->length; first++)
        for (slong k = f->length - 2; k >= first; k--)
            fpoly_addmul_term(&r->c[k].poly, &r->c[k + 1].poly, c, 0, A->constants);
    rpoly_reverse(r, r, f->length, A);
}

bool invert_generator(mvpoly *generator, rpoly *f, const mvring *R)
{
    if (rpoly_degree(f) < SMALL_DEGREE)
        return false;
    const ffield *F = R->F;
    ring A = ring_of_polynomials(F);
    rpoly other = {0};
    mvpoly shift = {0};
    FF_TEMP(c, F);
    rpoly_set(&other, f, &A);
    slong least = greatest_scale(&other, F), best = -1;
    for (slong i = 0; least > SMALL_SCALE && i < SHIFTS && fmpz_cmp_si(F->q, i) > 0; i++) {
        ff_set_number(c, (ulong)i, F);
        transform(&other, f, c, &A);
        slong scale = other.length == f->length ? greatest_scale(&other, F) : least;
        best = scale < least ? i : best;
        least = FLINT_MIN(least, scale);
    }
    if (best >= 0) {
        ff_set_number(c, (ulong)best, F);
        transform(&other, f, c, &A);
        rpoly_swap(f, &other);
        mvpoly_append(&shift, c, NULL, R);
        mvpoly_sub(generator, generator, &shift, R);
    }
    rpoly_clear(&other, &A);
    mvpoly_clear(&shift);
    return best >= 0;
}
