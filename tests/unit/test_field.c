/* Elements against FLINT's, vector kernels against scalar ones, and the maps of extensions. */
#include "gf/bits.h"
#include "gf/convolution.h"
#include "poly/extension.h"
#include "sample_fields.h"

#include <flint/nmod_poly_factor.h>

static bool agrees(const ulong *a, const fq_t expected, const ffield *F)
{
    fmpz_poly_t found;
    fmpz_poly_init(found);
    ff_get_fmpz_poly(found, a, F);
    FF_TEMP(back, F);
    ff_set_fmpz_poly(back, expected, F);
    bool same = fmpz_poly_equal(found, expected) && ff_equal(a, back, F);
    fmpz_poly_clear(found);
    return same;
}

static void check_elements(sample *s)
{
    const ffield *F = s->F;
    FF_TEMP(a, F);
    FF_TEMP(b, F);
    FF_TEMP(r, F);
    fq_t x, y, z;
    fq_init(x, s->reference);
    fq_init(y, s->reference);
    fq_init(z, s->reference);
    for (int round = 0; round < 100; round++) {
        random_vector(a, 1, s);
        random_vector(b, 1, s);
        ff_get_fmpz_poly(x, a, F);
        ff_get_fmpz_poly(y, b, F);
        F->op.add(r, a, b, F);
        fq_add(z, x, y, s->reference);
        CHECK(agrees(r, z, F));
        F->op.sub(r, a, b, F);
        fq_sub(z, x, y, s->reference);
        CHECK(agrees(r, z, F));
        F->op.neg(r, a, F);
        fq_neg(z, x, s->reference);
        CHECK(agrees(r, z, F));
        F->op.mul(r, a, b, F);
        fq_mul(z, x, y, s->reference);
        CHECK(agrees(r, z, F));
        ff_pow_si(r, a, round, F);
        fq_pow_ui(z, x, (ulong)round, s->reference);
        CHECK(agrees(r, z, F));
        ff_pow_fmpz(r, a, F->q, F);
        CHECK(ff_equal(r, a, F));
        if (!ff_is_zero(a, F)) {
            ff_div(r, a, a, F);
            CHECK(ff_is_one(r, F));
        }
        if (F->small_q != 0) {
            ulong m = ff_get_number(a, F), n = ff_get_number(b, F);
            ff_set_number(r, m, F);
            CHECK(ff_equal(r, a, F) && ff_compare(a, b, F) == (m > n) - (m < n));
        }
    }
    fq_clear(x, s->reference);
    fq_clear(y, s->reference);
    fq_clear(z, s->reference);
}

static void add_product(ulong *r, const ulong *a, const ulong *b, const ffield *F)
{
    FF_TEMP(t, F);
    F->op.mul(t, a, b, F);
    F->op.add(r, r, t, F);
}

static bool same_vectors(const ulong *a, const ulong *b, slong n, const ffield *F)
{
    return memcmp(a, b, (size_t)(n * F->words) * sizeof(ulong)) == 0;
}

static void check_kernels(sample *s, slong n, const ffield *F)
{
    slong count = random_below(s, 5) * random_below(s, 12);
    ulong *a = ff_vec_new(n + count, F), *b = ff_vec_new(n, F), *c = ff_vec_new(count + 1, F);
    ulong *r = ff_vec_new(n + 1, F), *expected = ff_vec_new(n + 1, F);
    random_vector(a, n + count, s);
    random_vector(b, n, s);
    random_vector(c, count + 1, s);
    F->op.vec_dot(r, a, b, n, F);
    for (slong i = 0; i < n; i++)
        add_product(expected, FF_AT(a, i, F), FF_AT(b, i, F), F);
    CHECK(ff_equal(r, expected, F));
    /* r = c (a b + a - b) + c a + a b + the rows */
    F->op.vec_mul(r, a, b, n, F);
    F->op.vec_add(r, r, a, n, F);
    F->op.vec_sub(r, r, b, n, F);
    F->op.vec_scale(r, r, n, c, F);
    F->op.vec_addmul(r, a, n, c, F);
    F->op.vec_addmul_each(r, a, b, n, F);
    F->op.vec_addmul_rows(r, a, 1, count, n, c, F);
    for (slong i = 0; i < n; i++) {
        ulong *e = FF_AT(expected, i, F), *x = FF_AT(a, i, F), *y = FF_AT(b, i, F);
        F->op.sub(e, x, y, F);
        add_product(e, x, y, F);
        F->op.mul(e, e, c, F);
        add_product(e, x, c, F);
        add_product(e, x, y, F);
        for (slong k = 0; k < count; k++)
            add_product(e, FF_AT(x, k, F), FF_AT(c, k, F), F);
    }
    CHECK(same_vectors(r, expected, n, F));
    flint_free(a);
    flint_free(b);
    flint_free(c);
    flint_free(r);
    flint_free(expected);
}

static void check_portable_kernels(sample *s)
{
    ffield plain = *s->F;
    if (plain.representation == FF_SMALL_PRIME)
        ff_use_small_prime_kernels(&plain);
    else if (ff_has_tables(&plain))
        ff_use_table_kernels(&plain);
    else if (plain.representation != FF_BINARY)
        return;
    if (plain.mod.n == 2)
        ff_use_combs(&plain);
    if (plain.representation == FF_BINARY)
        ff_init_binary(&plain);
    fpoly a = {0}, b = {0}, tuned = {0}, portable = {0};
    for (slong n = 0; n < 100; n += plain.representation == FF_BINARY ? 7 : 1) {
        check_kernels(s, n, &plain);
        random_polynomial(&a, n * n / 8, s);
        random_polynomial(&b, n * n / 8, s);
        slong length = random_below(s, n * n / 4 + 1);
        fpoly_mullow(&tuned, &a, &b, length, s->F);
        fpoly_mullow(&portable, &a, &b, length, &plain);
        CHECK(fpoly_equal(&tuned, &portable, s->F));
    }
    fpoly_clear(&a);
    fpoly_clear(&b);
    fpoly_clear(&tuned);
    fpoly_clear(&portable);
    if (plain.mod.n == 2)
        flint_free(plain.binary.reduction);
}

/* Sums of long products, at lengths on both sides of the sizes of a transform. */
static void check_long_products(sample *s, slong count)
{
    const ffield *F = s->F;
    slong limit = 1 + 1500 / F->degree / F->prime->words, n = 1 + random_below(s, 2 * limit);
    ulong *a = ff_vec_new(2 * limit, F), *expected = ff_vec_new(n, F), *r = ff_vec_new(n, F);
    ff_factors list[count];
    random_vector(a, 2 * limit, s);
    for (slong i = 0; i < count; i++) {
        slong length = 1 + random_below(s, limit);
        list[i] = ff_factors_of(a, 1 + random_below(s, length),
                                FF_AT(a, random_below(s, 2) * limit, F), length, n);
    }
    product_sum sum = product_sum_start(r, n, F);
    product_sum_add_all(&sum, list, count, F);
    product_sum_finish(&sum, F);
    for (const ff_factors *f = list; f < list + count; f++)
        ff_generic_vec_convolve(expected, n, f->a, f->a_length, f->b, f->b_length, F);
    CHECK(same_vectors(r, expected, n, F));
    /* By a transform whatever it costs, for as many terms as it takes. */
    ff_vec_zero(r, n, F);
    ff_vec_zero(expected, n, F);
    slong done = ff_add_products_by_transform(r, n, list, count, INFINITY, F);
    for (const ff_factors *f = list; done > 0 && f < list + count; f++)
        ff_generic_vec_convolve(expected, n, f->a, f->a_length, f->b, FLINT_MIN(f->b_length, done),
                                F);
    CHECK((done > 0) == F->has_transform && same_vectors(r, expected, n, F));
    flint_free(a);
    flint_free(expected);
    flint_free(r);
}

/* Takes X over. */
static void check_extension(sample *s, ff_extension *X)
{
    const ffield *F = s->F;
    slong degree = X->degree;
    /* Tables change neither the modulus nor the maps. */
    ff_extension *Y = ff_extension_new(F, &X->modulus, 0);
    const ffield *E = X->field;
    CHECK(E->degree == degree * F->degree);
    FF_TEMP(x, E);
    FF_TEMP(y, E);
    FF_TEMP(other, Y->field);
    fpoly a = {0}, b = {0};
    for (int round = 0; round < 5; round++) {
        random_polynomial(&a, 3 * degree, s);
        ff_from_poly(x, &a, X);
        ff_from_poly(other, &a, Y);
        CHECK(E->small_q == 0 || ff_get_number(x, E) == ff_get_number(other, Y->field));
        fpoly_embed(&b, &a, X);
        fpoly_evaluate(y, &b, X->root, E);
        CHECK(ff_equal(x, y, E));
        ff_to_poly(&b, x, X);
        fpoly_divrem(NULL, &a, &a, &X->modulus, F);
        CHECK(fpoly_equal(&a, &b, F));
        ff_minimal_polynomial(&a, x, X);
        fpoly_embed(&b, &a, X);
        fpoly_evaluate(y, &b, x, E);
        CHECK(ff_is_zero(y, E) && fpoly_is_irreducible(&a, F));
    }
    fpoly_clear(&a);
    fpoly_clear(&b);
    ff_extension_free(X);
    ff_extension_free(Y);
}

/* By a polynomial over F_p of a degree prime to F's. Its root does not generate the whole. */
static ff_extension *extension_from_below(const ffield *F)
{
    slong degree = 2;
    while (n_gcd((ulong)degree, (ulong)F->degree) > 1)
        degree++;
    fmpz_poly_t modulus;
    fpoly psi = {0};
    fmpz_poly_init(modulus);
    ff_standard_modulus(modulus, F->p, degree, NULL);
    fpoly_resize(&psi, degree + 1, F);
    for (slong i = 0; i <= degree; i++)
        ff_set_fmpz(FF_AT(psi.c, i, F), modulus->coeffs + i, F);
    ff_extension *X = ff_extension_new(F, &psi, 0);
    fpoly_clear(&psi);
    fmpz_poly_clear(modulus);
    return X;
}

static void check_field(sample *s)
{
    check_elements(s);
    for (slong n = 0; n < 40; n++)
        check_kernels(s, n, s->F);
    check_portable_kernels(s);
    for (slong round = 0; round < 9; round++)
        check_long_products(s, 1 + round % 3);
    for (slong degree = 1; degree <= 4; degree++)
        check_extension(s, ff_extension_of_degree(s->F, degree, 10000));
    if (s->F->degree > 1)
        check_extension(s, extension_from_below(s->F));
}

/* Stored results depend on this choice: without a Conway polynomial, the irreducible one whose
 * coefficients, all 0 or 1, spell the least number. */
static void check_searched_modulus(ulong p, slong degree)
{
    fmpz_poly_t modulus;
    nmod_poly_t candidate;
    fmpz_poly_init(modulus);
    nmod_poly_init(candidate, p);
    CHECK(ff_standard_modulus(modulus, (fmpz[]){(fmpz)p}, degree, NULL));
    nmod_poly_set_coeff_ui(candidate, degree, 1);
    for (ulong number = 1; !nmod_poly_is_irreducible(candidate); number++)
        for (slong i = 0; number >> i != 0; i++)
            nmod_poly_set_coeff_ui(candidate, i, number >> i & 1);
    CHECK(modulus->length == degree + 1);
    for (slong i = 0; i <= degree; i++)
        CHECK(fmpz_equal_ui(modulus->coeffs + i, nmod_poly_get_coeff_ui(candidate, i)));
    fmpz_poly_clear(modulus);
    nmod_poly_clear(candidate);
}

int main(void)
{
    check_searched_modulus(2, 210);
    check_searched_modulus(3, 130);
    check_searched_modulus(1000003, 65);
    check_searched_modulus(1000003, 12);
    for_each_sample(check_field);
    return 0;
}
