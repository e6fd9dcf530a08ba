#include "poly/extension.h"

#include "poly/fpoly_internal.h"
#include "poly/matrix.h"

/* The first coordinates of the leading count terms of a series, from the top down. */
static void project(fpoly *r, const fpoly *series, slong count, const ffield *F)
{
    const ffield *P = F->prime;
    ulong coordinates[F->degree * P->words];
    r->length = 0;
    fpoly_resize(r, count, P);
    for (slong i = 0; i < FLINT_MIN(count, series->length); i++) {
        ff_vec_get_coordinates(coordinates, FF_AT(series->c, i, F), 1, F);
        ff_set(FF_AT(r->c, count - 1 - i, P), coordinates, P);
    }
    fpoly_normalise(r, P);
}

/* The terms of the inverse series of psi(t - shift), reversed, are the values of an F-linear form
 * at the powers of t. Their projection has the minimal polynomial of t over F_p. */
static void try_shift(fpoly *minimal, fpoly *series, ff_extension *X)
{
    const ffield *F = X->base;
    slong size = F->degree * X->degree;
    FF_TEMP(back, F);
    F->op.neg(back, X->shift, F);
    fpoly_translate(&X->shifted, &X->modulus, back, X->degree + 1, F);
    fpoly_reverse(series, &X->shifted, X->degree + 1, F);
    fpoly_inv_series(series, series, 2 * size, F);
    project(minimal, series, 2 * size, F);
    fpoly_recurrence(minimal, minimal, size, F->prime);
}

/* The numerator over the minimal polynomial of the projected series, as an element of E. */
static void numerator(ulong *r, const fpoly *series, const fpoly *minimal, const ff_extension *X)
{
    const ffield *P = X->base->prime;
    slong size = X->field->degree;
    fpoly terms = {0};
    project(&terms, series, size, X->base);
    fpoly_mul(&terms, &terms, minimal, P);
    fpoly_resize(&terms, 2 * size, P);
    ff_vec_set_coordinates(r, FF_AT(terms.c, size, P), 1, X->field);
    fpoly_clear(&terms);
}

/* To multiply the series by an element of F multiplies its numerator by the same element of E. */
static void find_embedding(ff_extension *X, fpoly *series, const fpoly *minimal)
{
    const ffield *F = X->base, *E = X->field;
    FF_TEMP(generator, F);
    FF_TEMP(below, E);
    FF_TEMP(image, E);
    ff_generator(generator, F);
    numerator(below, series, minimal, X);
    fpoly_scale(series, series, generator, F);
    numerator(image, series, minimal, X);
    ff_div(image, image, below, E);
    X->embedding = ff_vec_new(F->degree, E);
    ff_powers(X->embedding, image, F->degree, E);
}

/* Some z + c with c in F generates E over F_p: a maximal subfield that holds one of them cannot
 * contain F, so it excludes one coset of a proper subfield of F. The c are tried as multiples of
 * F's generator, since for large p the first p elements would all fail together. */
static void flatten_tower(ff_extension *X, slong workload)
{
    const ffield *F = X->base;
    slong size = F->degree * X->degree;
    fpoly minimal = {0}, series = {0};
    FF_TEMP(generator, F);
    ff_generator(generator, F);
    X->shift = ff_vec_new(1, F);
    for (ulong number = 0; fpoly_degree(&minimal) < size; number++) {
        ff_set_number(X->shift, number, F);
        F->op.mul(X->shift, X->shift, generator, F);
        try_shift(&minimal, &series, X);
    }
    X->field = ff_new_over(F->prime, minimal.c, size, workload);
    find_embedding(X, &series, &minimal);
    fpoly_clear(&minimal);
    fpoly_clear(&series);
}

ff_extension *ff_extension_new(const ffield *F, const fpoly *psi, slong workload)
{
    ff_extension *X = NEW(ff_extension, 1);
    X->base = F;
    X->degree = fpoly_degree(psi);
    fpoly_set(&X->modulus, psi, F);
    if (X->degree == 1)
        X->field = F;
    else if (F->degree == 1)
        X->field = ff_new_over(F, psi->c, X->degree, workload);
    else
        flatten_tower(X, workload);
    X->root = ff_vec_new(1, X->field);
    ulong z[2 * F->words];
    ff_zero(z, F);
    ff_one(FF_AT(z, 1, F), F);
    ff_from_poly(X->root, &(fpoly){z, 2, 0}, X);
    return X;
}

ff_extension *ff_extension_of_degree(const ffield *F, slong degree, slong workload)
{
    fpoly psi = {0};
    fpoly_first_irreducible(&psi, degree, F);
    ff_extension *X = ff_extension_new(F, &psi, workload);
    fpoly_clear(&psi);
    return X;
}

void ff_extension_free(ff_extension *X)
{
    if (X == NULL)
        return;
    if (X->degree > 1)
        ff_free((ffield *)X->field);
    fpoly_clear(&X->modulus);
    flint_free(X->root);
    flint_free(X->shift);
    fpoly_clear(&X->shifted);
    flint_free(X->embedding);
    flint_free(X);
}

/* The element c(t), for at most deg psi coefficients and psi not linear. Each coordinate of the
 * coefficients makes a polynomial in t over F_p, which is an element of E as it stands. */
static void from_coefficients(ulong *r, const ulong *c, slong length, const ff_extension *X)
{
    const ffield *F = X->base, *E = X->field, *P = F->prime;
    slong d = F->degree;
    ulong tower[E->degree * P->words], absolute[E->degree * P->words];
    scratch space;
    ulong *parts = d == 1 ? r : scratch_take(&space, d * E->words);
    ff_vec_get_coordinates(tower, c, length, F);
    ff_vec_zero(absolute, E->degree, P);
    for (slong j = 0; j < d; j++) {
        for (slong k = 0; k < length; k++)
            ff_set(FF_AT(absolute, k, P), FF_AT(tower, k * d + j, P), P);
        ff_vec_set_coordinates(FF_AT(parts, j, E), absolute, 1, E);
    }
    if (d > 1) {
        E->op.vec_dot(r, parts, X->embedding, d, E);
        scratch_release(&space);
    }
}

void ff_embed(ulong *r, const ulong *a, const ff_extension *X)
{
    if (X->degree == 1)
        ff_set(r, a, X->base);
    else if (ff_is_zero(a, X->base))
        ff_zero(r, X->field);
    else if (X->base->degree == 1 && X->base->words == 1)
        ff_set_number(r, *a, X->field);
    else
        from_coefficients(r, a, 1, X);
}

void fpoly_embed(fpoly *r, const fpoly *a, const ff_extension *X)
{
    fpoly_reserve(r, a->length, X->field);
    r->length = a->length;
    for (slong i = 0; i < a->length; i++)
        ff_embed(FF_AT(r->c, i, X->field), FF_AT(a->c, i, X->base), X);
}

static bool is_shifted(const ff_extension *X)
{
    return X->shift != NULL && !ff_is_zero(X->shift, X->base);
}

void ff_from_poly(ulong *r, const fpoly *a, const ff_extension *X)
{
    const ffield *F = X->base;
    if (X->degree == 1) {
        FF_TEMP(root, F);
        F->op.neg(root, X->modulus.c, F);
        fpoly_evaluate(r, a, root, F);
    } else if (a->length <= X->degree && !is_shifted(X)) {
        from_coefficients(r, a->c, a->length, X);
    } else {
        fpoly rest = {0};
        fpoly_divrem(NULL, &rest, a, &X->modulus, F);
        if (is_shifted(X)) {
            FF_TEMP(back, F);
            F->op.neg(back, X->shift, F);
            fpoly_translate(&rest, &rest, back, X->degree, F);
        }
        from_coefficients(r, rest.c, rest.length, X);
        fpoly_clear(&rest);
    }
}

/* The coordinates are a polynomial in t, which is reduced over F and moved back to z. */
static void to_tower(fpoly *r, const ulong *a, const ff_extension *X)
{
    const ffield *F = X->base, *E = X->field, *P = F->prime;
    ulong absolute[E->degree * P->words];
    ff_vec_get_coordinates(absolute, a, 1, E);
    r->length = 0;
    fpoly_resize(r, E->degree, F);
    for (slong i = 0; i < E->degree; i++) {
        if (P->words == 1)
            ff_set_number(FF_AT(r->c, i, F), absolute[i], F);
        else
            ff_set(FF_AT(r->c, i, F), FF_AT(absolute, i, P), P);
    }
    fpoly_normalise(r, F);
    fpoly_divrem(NULL, r, r, &X->shifted, F);
    fpoly_translate(r, r, X->shift, X->degree, F);
}

void ff_to_poly(fpoly *r, const ulong *a, const ff_extension *X)
{
    const ffield *F = X->base;
    if (X->degree == 1) {
        fpoly_set_vec(r, a, 1, F);
    } else if (F->degree > 1) {
        to_tower(r, a, X);
    } else {
        fpoly_resize(r, X->degree, F);
        ff_vec_get_coordinates(r->c, a, 1, X->field);
        fpoly_normalise(r, F);
    }
}

/* With the powers of a as columns, the first that is not a pivot gives the relation. */
void ff_minimal_polynomial(fpoly *r, const ulong *a, const ff_extension *X)
{
    const ffield *F = X->base, *E = X->field;
    if (ff_equal(a, X->root, E)) {
        fpoly_set(r, &X->modulus, F);
        return;
    }
    fmatrix powers;
    fmatrix_init(&powers, X->degree, X->degree + 1, F);
    FF_TEMP(power, E);
    ff_one(power, E);
    for (slong j = 0; j <= X->degree; j++) {
        ff_to_poly(r, power, X);
        for (slong i = 0; i < r->length; i++)
            ff_set(fmatrix_at(&powers, i, j, F), FF_AT(r->c, i, F), F);
        E->op.mul(power, power, a, E);
    }
    slong degree = fmatrix_rref(&powers, NULL, F, NULL);
    fpoly_monomial(r, degree, F);
    for (slong i = 0; i < degree; i++)
        F->op.neg(FF_AT(r->c, i, F), fmatrix_at(&powers, i, degree, F), F);
    fmatrix_clear(&powers);
}
