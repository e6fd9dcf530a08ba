/* One root of an irreducible polynomial in an extension of its own degree, by Berlekamp's traces.
 * The trace of b y to F_q is a polynomial T in y, and the roots with one value of T are a factor.
 * Those values lie in F_q, so no power to the order of the extension is taken. */
#include "elimination/sampling.h"
#include "symmetry/search.h"

/* The sum of the (b y)^(q^i), from the y^(q^i) over F_q. */
static void trace_polynomial(fpoly *r, ulong *b, const fpoly *conjugates, const ff_extension *X)
{
    const ffield *E = X->field;
    fpoly embedded = {0};
    r->length = 0;
    for (slong i = 0; i < X->degree; i++) {
        fpoly_embed(&embedded, conjugates + i, X);
        fpoly_addmul_term(r, &embedded, b, 0, E);
        ff_pow_fmpz(b, b, X->base->q, E);
    }
    fpoly_clear(&embedded);
}

/* One value of T at the roots of a factor: a root of its minimal polynomial, which is over F_q. */
static void trace_value(ulong *r, const fpoly *T, const fpoly *factor, const ff_extension *X)
{
    const ffield *F = X->base, *E = X->field;
    slong n = fpoly_degree(factor);
    ulong *roots = ff_vec_new(n, F);
    fpoly power = {0}, minimal = {0};
    fmatrix M;
    fmatrix_init(&M, n, n + 1, E);
    fpoly_monomial(&power, 0, E);
    for (slong j = 0; j <= n; j++) {
        for (slong i = 0; i < power.length; i++)
            ff_set(fmatrix_at(&M, i, j, E), FF_AT(power.c, i, E), E);
        fpoly_mulmod(&power, &power, T, factor, E);
    }
    slong degree = fmatrix_rref(&M, NULL, E, NULL);
    fpoly_monomial(&minimal, degree, F);
    for (slong i = 0; i < degree; i++) {
        ff_to_poly(&power, fmatrix_at(&M, i, degree, E), X);
        fpoly_neg(&power, &power, F);
        fpoly_get_coeff(FF_AT(minimal.c, i, F), &power, 0, F);
    }
    fpoly_roots(roots, &minimal, F);
    ff_embed(r, roots, X);
    fmatrix_clear(&M);
    fpoly_clear(&power);
    fpoly_clear(&minimal);
    flint_free(roots);
}

void extension_root(ulong *r, const fpoly *psi, const ff_extension *X)
{
    const ffield *E = X->field;
    fpoly *conjugates = NEW(fpoly, X->degree), factor = {0}, T = {0}, value = {0};
    uint64_t state = 0;
    fpoly_monomial(conjugates, 1, X->base);
    for (slong i = 1; i < X->degree; i++)
        fpoly_powmod(conjugates + i, conjugates + i - 1, X->base->q, psi, X->base);
    fpoly_embed(&factor, psi, X);
    while (factor.length > 2) {
        scattered_element(r, &state, E);
        trace_polynomial(&T, r, conjugates, X);
        trace_value(r, &T, &factor, X);
        fpoly_set_vec(&value, r, 1, E);
        fpoly_sub(&T, &T, &value, E);
        fpoly_gcd(&factor, &factor, &T, E);
    }
    E->op.neg(r, factor.c, E);
    fpoly_array_free(conjugates, X->degree);
    fpoly_clear(&factor);
    fpoly_clear(&T);
    fpoly_clear(&value);
}
