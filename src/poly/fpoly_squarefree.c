/* Lists of factors, and the squarefree decomposition. */
#include "poly/fpoly_internal.h"

void fpoly_factors_clear(fpoly_factors *factors)
{
    for (slong i = 0; i < factors->count; i++)
        fpoly_clear(&factors->items[i].poly);
    flint_free(factors->items);
    *factors = (fpoly_factors){0};
}

void fpoly_factors_take(fpoly_factors *factors, fpoly *a, slong exponent)
{
    *APPEND(struct fpoly_factor, factors->items, factors->count) =
        (struct fpoly_factor){*a, exponent};
    *a = (fpoly){0};
}

void fpoly_factors_merge(fpoly_factors *factors, fpoly *a, slong exponent, const ffield *F)
{
    slong i = factors->count;
    while (i > 0 && factors->items[i - 1].exponent > exponent)
        i--;
    if (i > 0 && factors->items[i - 1].exponent == exponent) {
        fpoly_mul(&factors->items[i - 1].poly, &factors->items[i - 1].poly, a, F);
        fpoly_clear(a);
        return;
    }
    fpoly_factors_take(factors, a, exponent);
    struct fpoly_factor *items = factors->items, last = items[factors->count - 1];
    memmove(items + i + 1, items + i, (size_t)(factors->count - 1 - i) * sizeof last);
    items[i] = last;
}

/* Yun's algorithm, which in characteristic p finds the multiplicities modulo p. With w the product
 * of the factors that are left, z/w is the sum of (multiplicity - i) f'/f over them. Sets common
 * to gcd(a, a'). */
static void split_modulo_p(fpoly_factors *classes, fpoly *common, const fpoly *a, const ffield *F)
{
    fpoly w = {0}, z = {0}, t = {0};
    fpoly_derivative(&z, a, F);
    fpoly_gcd(common, a, &z, F);
    fpoly_divrem(&w, NULL, a, common, F);
    fpoly_divrem(&z, NULL, &z, common, F);
    for (slong i = 1; w.length > 1; i++) {
        fpoly_derivative(&t, &w, F);
        fpoly_sub(&z, &z, &t, F);
        fpoly_gcd(&t, &w, &z, F);
        if (t.length > 1) {
            fpoly_divrem(&w, NULL, &w, &t, F);
            fpoly_divrem(&z, NULL, &z, &t, F);
            fpoly_factors_take(classes, &t, i);
        }
    }
    fpoly_clear(&w);
    fpoly_clear(&z);
    fpoly_clear(&t);
}

/* In place, for a polynomial in x^p. */
static void take_pth_root(fpoly *a, slong p, const ffield *F)
{
    fmpz_t exponent;
    fmpz_init(exponent);
    fmpz_divexact(exponent, F->q, F->p);
    a->length = fpoly_degree(a) / p + 1;
    for (slong i = 0; i < a->length; i++)
        ff_pow_fmpz(FF_AT(a->c, i, F), FF_AT(a->c, i * p, F), exponent, F);
    fmpz_clear(exponent);
}

static void decompose(fpoly_factors *factors, const fpoly *a, const ffield *F);

/* What the classes leave of common is a p-th power h^p. A factor in class i that has multiplicity j
 * in h has multiplicity i + p j. */
static void add_pth_powers(fpoly_factors *factors, fpoly_factors *classes, fpoly *common,
                           const ffield *F)
{
    slong p = (slong)F->mod.n;
    fpoly t = {0};
    for (slong i = 0; i < classes->count; i++) {
        fpoly_pow(&t, &classes->items[i].poly, classes->items[i].exponent - 1, F);
        fpoly_divrem(common, NULL, common, &t, F);
    }
    take_pth_root(common, p, F);
    fpoly_factors roots = {0};
    decompose(&roots, common, F);
    FOR_EACH (struct fpoly_factor, root, roots.items, roots.count) {
        for (slong i = 0; i < classes->count; i++) {
            struct fpoly_factor *residue = classes->items + i;
            fpoly_gcd(&t, &residue->poly, &root->poly, F);
            if (t.length == 1)
                continue;
            fpoly_divrem(&residue->poly, NULL, &residue->poly, &t, F);
            fpoly_divrem(&root->poly, NULL, &root->poly, &t, F);
            fpoly_factors_merge(factors, &t, residue->exponent + p * root->exponent, F);
        }
        if (root->poly.length > 1)
            fpoly_factors_merge(factors, &root->poly, p * root->exponent, F);
    }
    fpoly_factors_clear(&roots);
    fpoly_clear(&t);
}

/* a is monic and not constant; the list starts empty. */
static void decompose(fpoly_factors *factors, const fpoly *a, const ffield *F)
{
    fpoly_factors classes = {0};
    fpoly common = {0};
    split_modulo_p(&classes, &common, a, F);
    slong found = 0;
    for (slong i = 0; i < classes.count; i++)
        found += classes.items[i].exponent * fpoly_degree(&classes.items[i].poly);
    if (found < fpoly_degree(a))
        add_pth_powers(factors, &classes, &common, F);
    for (slong i = 0; i < classes.count; i++)
        if (classes.items[i].poly.length > 1)
            fpoly_factors_merge(factors, &classes.items[i].poly, classes.items[i].exponent, F);
    fpoly_factors_clear(&classes);
    fpoly_clear(&common);
}

/* Replaces a monic a = (x + c)^n by x + c. For n < p such powers are known by
 * (n - i) a[i] = c (i + 1) a[i + 1], which says that a'/a = n/(x + c). */
static bool take_linear_root(fpoly *a, const ffield *F)
{
    slong n = fpoly_degree(a);
    if (fmpz_cmp_si(F->p, n) <= 0)
        return false;
    FF_TEMP(c, F);
    FF_TEMP(left, F);
    FF_TEMP(right, F);
    ff_set_si(c, n, F);
    ff_div(c, FF_AT(a->c, n - 1, F), c, F);
    for (slong i = n - 2; i >= 0; i--) {
        ff_set_si(left, n - i, F);
        F->op.mul(left, left, FF_AT(a->c, i, F), F);
        ff_set_si(right, i + 1, F);
        F->op.mul(right, right, FF_AT(a->c, i + 1, F), F);
        F->op.mul(right, right, c, F);
        if (!ff_equal(left, right, F))
            return false;
    }
    fpoly_monomial(a, 1, F);
    ff_set(a->c, c, F);
    return true;
}

void fpoly_squarefree(fpoly_factors *factors, const fpoly *a, const ffield *F)
{
    slong valuation = fpoly_valuation(a, F);
    fpoly rest = {0};
    fpoly_shift(&rest, a, -valuation, F);
    fpoly_make_monic(&rest, &rest, F);
    fpoly_factors_clear(factors);
    slong n = fpoly_degree(&rest);
    if (n == 1 || (n > 1 && take_linear_root(&rest, F)))
        fpoly_factors_take(factors, &rest, n);
    else if (n > 1)
        decompose(factors, &rest, F);
    if (valuation > 0) {
        fpoly_monomial(&rest, 1, F);
        fpoly_factors_merge(factors, &rest, valuation, F);
    }
    fpoly_clear(&rest);
}
