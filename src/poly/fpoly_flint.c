/* The bridge to FLINT's polynomials, over a prime field of one word. */
#include "poly/fpoly_internal.h"

#include <flint/nmod_poly_factor.h>

/* For reading only. */
static nmod_poly_struct view(const fpoly *a, const ffield *F)
{
    return (nmod_poly_struct){
        .coeffs = a->c, .alloc = a->length, .length = a->length, .mod = F->mod};
}

void fpoly_gcd_by_flint(fpoly *g, const fpoly *a, const fpoly *b, const ffield *F)
{
    nmod_poly_struct x = view(a, F), y = view(b, F), common = {.mod = F->mod};
    nmod_poly_gcd(&common, &x, &y);
    fpoly_set_vec(g, common.coeffs, common.length, F);
    nmod_poly_clear(&common);
}

bool fpoly_invmod_by_flint(fpoly *r, const fpoly *a, const fpoly *m, const ffield *F)
{
    fpoly rest = {0};
    fpoly_divrem(NULL, &rest, a, m, F);
    nmod_poly_struct x = view(&rest, F), y = view(m, F), inverse = {.mod = F->mod};
    bool invertible = rest.length > 0 && nmod_poly_invmod(&inverse, &x, &y);
    if (invertible)
        fpoly_set_vec(r, inverse.coeffs, inverse.length, F);
    nmod_poly_clear(&inverse);
    fpoly_clear(&rest);
    return invertible;
}

void fpoly_factor_by_flint(fpoly_factors *factors, const fpoly *a, slong exponent, const ffield *F)
{
    nmod_poly_struct input = view(a, F);
    nmod_poly_factor_t found;
    nmod_poly_factor_init(found);
    nmod_poly_factor(found, &input);
    for (slong i = 0; i < found->num; i++) {
        fpoly factor = {0};
        fpoly_set_vec(&factor, found->p[i].coeffs, found->p[i].length, F);
        fpoly_factors_take(factors, &factor, exponent);
    }
    nmod_poly_factor_clear(found);
}
