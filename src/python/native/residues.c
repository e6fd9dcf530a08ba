#include "residues.h"

#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fq.h>
#include <flint/fq_poly.h>

static void init_constants(fq_ctx_t F, const fmpz_t p, const fmpz_poly_t modulus)
{
    fmpz_mod_ctx_t prime;
    fmpz_mod_poly_t reduced;
    fmpz_mod_ctx_init(prime, p);
    fmpz_mod_poly_init(reduced, prime);
    fmpz_mod_poly_set_fmpz_poly(reduced, modulus, prime);
    fq_ctx_init_modulus(F, reduced, prime, "a");
    fmpz_mod_poly_clear(reduced, prime);
    fmpz_mod_ctx_clear(prime);
}

static void init_from_row(fq_poly_t r, const fmpz_poly_mat_t row, const fq_ctx_t F)
{
    fq_poly_init(r, F);
    for (slong j = 0; j < row->c; j++)
        fq_poly_set_coeff(r, j, fmpz_poly_mat_entry(row, 0, j), F);
}

void residue_product(fmpz_poly_mat_t r, const fmpz_poly_mat_t numbers,
                     const fmpz_poly_mat_t minimal, const fmpz_poly_mat_t a,
                     const fmpz_poly_mat_t b)
{
    fq_ctx_t F;
    fq_poly_t m, u, v, power, unwanted[2];
    fmpz_t k = {0};
    init_constants(F, fmpz_poly_mat_entry(numbers, 0, 0)->coeffs,
                   fmpz_poly_mat_entry(numbers, 0, 1));
    fmpz_poly_get_coeff_fmpz(k, fmpz_poly_mat_entry(numbers, 0, 2), 0);
    init_from_row(m, minimal, F);
    init_from_row(u, a, F);
    init_from_row(v, b, F);
    fq_poly_init(power, F);
    fq_poly_init(unwanted[0], F);
    fq_poly_init(unwanted[1], F);
    if (fmpz_sgn(k) < 0) {
        fq_poly_xgcd(unwanted[0], unwanted[1], power, m, v, F);
        fq_poly_swap(v, power, F);
        fmpz_neg(k, k);
    }
    fq_poly_powmod_fmpz_binexp(power, v, k, m, F);
    if (fmpz_is_zero(k))
        fq_poly_one(power, F);
    fq_poly_mulmod(v, u, power, m, F);
    for (slong j = 0; j < r->c; j++)
        fq_poly_get_coeff(fmpz_poly_mat_entry(r, 0, j), v, j, F);
    fq_poly_struct *const all[] = {m, u, v, power, unwanted[0], unwanted[1]};
    for (size_t i = 0; i < sizeof all / sizeof(fq_poly_struct *); i++)
        fq_poly_clear(all[i], F);
    fq_ctx_clear(F);
    fmpz_clear(k);
}
