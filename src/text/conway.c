#include "text/conway.h"

#include "poly/fpoly.h"

static void least_root(ulong *root, const fmpz_poly_t a, const ffield *F)
{
    fpoly image = {0};
    ulong *roots = ff_vec_new(a->length, F);
    for (slong i = 0; i < a->length; i++) {
        ff_set_fmpz(roots, a->coeffs + i, F);
        fpoly_set_coeff(&image, i, roots, F);
    }
    fpoly_roots(roots, &image, F);
    ff_set(root, roots, F);
    flint_free(roots);
    fpoly_clear(&image);
}

bool conway_root(ulong *root, const ffield *F)
{
    if (!fmpz_fits_si(F->p))
        return false;
    if (F->degree == 1) {
        ff_set_si(root, (slong)n_primitive_root_prime(fmpz_get_ui(F->p)), F);
        return true;
    }
    fmpz_poly_t conway;
    fmpz_poly_init(conway);
    bool known = conway_polynomial(conway, F->p, F->degree);
    if (known) {
        ff_set_fmpz_poly(root, conway, F);
        if (ff_is_zero(root, F))
            ff_generator(root, F);
        else
            least_root(root, conway, F);
    }
    fmpz_poly_clear(conway);
    return known;
}

void conway_subfield_root(ulong *r, const ulong *root, slong degree, const ffield *F)
{
    fmpz_t units, index;
    fmpz_init(units);
    fmpz_init(index);
    fmpz_pow_ui(units, F->p, (ulong)degree);
    fmpz_sub_ui(units, units, 1);
    fmpz_sub_ui(index, F->q, 1);
    fmpz_divexact(index, index, units);
    ff_pow_fmpz(r, root, index, F);
    fmpz_clear(units);
    fmpz_clear(index);
}
