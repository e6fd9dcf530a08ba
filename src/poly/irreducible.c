/* Irreducible polynomials that are the same on every run and with every FLINT. */
#include "poly/fpoly_internal.h"

#include <flint/fmpz_mod_poly.h>
#include <flint/fq.h>

enum { RING_DEGREE = 64 }; /* from here on, a search multiplies by the kernels of a field */

static bool is_prime_to(const ulong *element, const fpoly *a, const ffield *R)
{
    fpoly common = {0};
    fpoly_resize(&common, R->degree, R->prime);
    ff_vec_get_coordinates(common.c, element, 1, R);
    fpoly_normalise(&common, R->prime);
    fpoly_gcd(&common, &common, a, R->prime);
    bool coprime = common.length == 1;
    fpoly_clear(&common);
    return coprime;
}

/* Ben-Or's test over F_p: a is prime to every x^(p^i) - x up to half its degree. Most candidates
 * fail early. Products in R = F_p[x]/(a) are right whether or not it is a field. */
static bool passes_ben_or(const fpoly *a, const ffield *F, omf_context *ctx)
{
    ffield *R = ff_new_over(F, a->c, fpoly_degree(a), 0);
    ulong *x = ff_vec_new(4, R), *power = FF_AT(x, 1, R), *product = FF_AT(x, 2, R);
    ulong *difference = FF_AT(x, 3, R);
    bool passes = true;
    ff_generator(x, R);
    ff_set(power, x, R);
    ff_one(product, R);
    for (slong i = 1; passes && 2 * i <= R->degree; i++) {
        ff_vec_pow(difference, power, 1, F->p, R);
        ff_set(power, difference, R);
        R->op.sub(difference, power, x, R);
        R->op.mul(product, product, difference, R);
        if ((i & (i - 1)) == 0 || i == R->degree / 2)
            passes = is_prime_to(product, a, R);
        passes &= ctx == NULL || ctx_poll(ctx, "finding a modulus", 0, 0);
    }
    flint_free(x);
    ff_free(R);
    return passes;
}

/* Counts through the monic polynomials with coefficients below 2, then below 3, and so on. Counting
 * in base p would start with p binomials, all of which may be reducible. ctx may be NULL. */
static bool search_by_height(fpoly *r, slong degree, const ffield *F, omf_context *ctx)
{
    FF_TEMP(one, F);
    FF_TEMP(bound, F);
    ff_one(one, F);
    for (slong height = 2;; height++) {
        ff_set_si(bound, height, F);
        fpoly_monomial(r, degree, F);
        for (slong i = 0; i < degree;) {
            if (degree < RING_DEGREE ? fpoly_is_irreducible(r, F)
                                     : !ff_is_zero(r->c, F) && passes_ben_or(r, F, ctx))
                return true;
            if (ctx != NULL && !ctx_poll(ctx, "finding a modulus", 0, 0))
                return false;
            for (i = 0; i < degree; i++) {
                ulong *digit = FF_AT(r->c, i, F);
                F->op.add(digit, digit, one, F);
                if (!ff_equal(digit, bound, F))
                    break;
                ff_zero(digit, F);
            }
        }
    }
}

/* Small coefficients may all lie in a subfield, or have trace zero. So the coordinates come from
 * the high bits of a linear congruential sequence. */
static void search_scattered(fpoly *r, slong degree, const ffield *F)
{
    const ffield *P = F->prime;
    ulong state = 1, *coordinates = ff_vec_new(degree * F->degree, P);
    fpoly_monomial(r, degree, F);
    do {
        for (slong i = 0; i < degree * F->degree; i++) {
            state = state * UWORD(6364136223846793005) + 1;
            ff_set_si(FF_AT(coordinates, i, P), (slong)(state >> 33), P);
        }
        ff_vec_set_coordinates(r->c, coordinates, degree, F);
    } while (!fpoly_is_irreducible(r, F));
    flint_free(coordinates);
}

void fpoly_first_irreducible(fpoly *r, slong degree, const ffield *F)
{
    if (F->degree == 1 || degree == 1)
        search_by_height(r, degree, F, NULL);
    else
        search_scattered(r, degree, F);
}

bool conway_polynomial(fmpz_poly_t modulus, const fmpz_t p, slong degree)
{
    fq_ctx_t field;
    if (!_fq_ctx_init_conway(field, p, degree, "a"))
        return false;
    for (slong i = degree; i >= 0; i--)
        fmpz_poly_set_coeff_fmpz(modulus, i, fq_ctx_modulus(field)->coeffs + i);
    fq_ctx_clear(field);
    return true;
}

bool ff_standard_modulus(fmpz_poly_t modulus, const fmpz_t p, slong degree, omf_context *ctx)
{
    fmpz_poly_zero(modulus);
    if (conway_polynomial(modulus, p, degree))
        return true;
    ffield *F = ff_new_prime(p);
    fpoly first = {0};
    bool found = search_by_height(&first, degree, F, ctx);
    ff_lift_residues(modulus, first.c, first.length, F);
    fpoly_clear(&first);
    ff_free(F);
    return found;
}
