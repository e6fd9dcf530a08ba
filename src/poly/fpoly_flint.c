/* The bridge to FLINT's polynomials, in a characteristic of one word. */
#include "poly/fpoly_internal.h"

#include <flint/fq_nmod.h>
#include <flint/fq_nmod_poly.h>
#include <flint/fq_nmod_poly_factor.h>
#include <flint/nmod_poly_factor.h>

static void set_residues(nmod_poly_t r, const ulong *residues, slong length)
{
    nmod_poly_zero(r);
    for (slong i = length - 1; i >= 0; i--)
        nmod_poly_set_coeff_ui(r, i, residues[i]);
}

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

static void factor_over_prime(fpoly_factors *factors, const fpoly *a, slong exponent,
                              const ffield *F)
{
    nmod_poly_t input;
    nmod_poly_factor_t found;
    nmod_poly_init(input, F->mod.n);
    nmod_poly_factor_init(found);
    set_residues(input, a->c, a->length);
    nmod_poly_factor(found, input);
    for (slong i = 0; i < found->num; i++) {
        fpoly factor = {0};
        fpoly_set_vec(&factor, found->p[i].coeffs, found->p[i].length, F);
        fpoly_factors_take(factors, &factor, exponent);
    }
    nmod_poly_factor_clear(found);
    nmod_poly_clear(input);
}

static void from_flint(fpoly *r, const fq_nmod_poly_t a, const ffield *F)
{
    ulong coordinates[F->degree];
    fpoly_resize(r, a->length, F);
    for (slong i = 0; i < a->length; i++) {
        for (slong j = 0; j < F->degree; j++)
            coordinates[j] = nmod_poly_get_coeff_ui(a->coeffs + i, j);
        ff_vec_set_coordinates(FF_AT(r->c, i, F), coordinates, 1, F);
    }
}

static void factor_over_extension(fpoly_factors *factors, const fpoly *a, slong exponent,
                                  const fq_nmod_ctx_t field, const ffield *F)
{
    fq_nmod_t c;
    fq_nmod_poly_t input;
    fq_nmod_poly_factor_t found;
    fq_nmod_init(c, field);
    fq_nmod_poly_init(input, field);
    fq_nmod_poly_factor_init(found, field);
    ulong coordinates[F->degree];
    for (slong i = a->length - 1; i >= 0; i--) {
        ff_vec_get_coordinates(coordinates, FF_AT(a->c, i, F), 1, F);
        set_residues(c, coordinates, F->degree);
        fq_nmod_poly_set_coeff(input, i, c, field);
    }
    fq_nmod_poly_factor(found, c, input, field);
    for (slong i = 0; i < found->num; i++) {
        fpoly factor = {0};
        from_flint(&factor, found->poly + i, F);
        fpoly_factors_take(factors, &factor, exponent);
    }
    fq_nmod_poly_factor_clear(found, field);
    fq_nmod_poly_clear(input, field);
    fq_nmod_clear(c, field);
}

void fpoly_factor_by_flint(fpoly_factors *factors, const fpoly *a, slong exponent, const ffield *F)
{
    if (F->degree == 1) {
        factor_over_prime(factors, a, exponent, F);
        return;
    }
    nmod_poly_t modulus;
    fq_nmod_ctx_t field;
    nmod_poly_init(modulus, F->mod.n);
    set_residues(modulus, F->modulus, F->degree + 1);
    fq_nmod_ctx_init_modulus(field, modulus, "a");
    factor_over_extension(factors, a, exponent, field, F);
    fq_nmod_ctx_clear(field);
    nmod_poly_clear(modulus);
}
