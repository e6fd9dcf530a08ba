/* Both methods for subresultants against their definition as determinants. */
#include "poly/resultant_internal.h"
#include "sample_fields.h"

#include <math.h>

/* Bareiss's elimination; the matrix is destroyed. */
static void determinant(fpoly *r, fpoly *M, slong size, const ffield *F)
{
    fpoly t = {0};
    bool negated = false;
    fpoly_monomial(r, 0, F);
    for (slong k = 0; k < size && r->length > 0; k++) {
        slong found = k;
        while (found < size - 1 && M[found * size + k].length == 0)
            found++;
        negated ^= found != k;
        for (slong j = 0; j < size; j++)
            fpoly_swap(M + k * size + j, M + found * size + j);
        for (slong i = k + 1; i < size; i++)
            for (slong j = k + 1; j < size; j++) {
                fpoly *entry = M + i * size + j;
                fpoly_mul(entry, entry, M + k * size + k, F);
                fpoly_mul(&t, M + i * size + k, M + k * size + j, F);
                fpoly_sub(entry, entry, &t, F);
                fpoly_divrem(entry, NULL, entry, r, F);
            }
        fpoly_set(r, M + k * size + k, F);
    }
    if (negated)
        fpoly_neg(r, r, F);
    fpoly_clear(&t);
}

/* The coefficient of y^k in S_j. */
static void subresultant(fpoly *r, slong j, slong k, bivariate a, bivariate b, const ffield *F)
{
    slong a_rows = b.length - 1 - j, size = a_rows + a.length - 1 - j;
    fpoly *M = NEW(fpoly, size * size);
    for (slong i = 0; i < size; i++) {
        bivariate source = i < a_rows ? a : b;
        slong shift = (i < a_rows ? a_rows : size) - 1 - i;
        for (slong column = 0; column < size; column++) {
            slong index = (column == size - 1 ? k : size - 1 - column + j) - shift;
            if (index >= 0 && index < source.length)
                fpoly_set(M + i * size + column, source.c + index, F);
        }
    }
    determinant(r, M, size, F);
    fpoly_array_free(M, size * size);
}

static bool has_repeated_factor(const fpoly *a, const ffield *F)
{
    if (a->length == 0)
        return true;
    fpoly_factors parts = {0};
    fpoly_squarefree(&parts, a, F);
    bool repeated = parts.count > 0 && parts.items[parts.count - 1].exponent > 1;
    fpoly_factors_clear(&parts);
    return repeated;
}

static void check_values(const fpoly *expected, bivariate a, bivariate b, const ffield *F,
                         omf_context *ctx)
{
    FF_TEMP(point, F);
    FF_TEMP(value, F);
    ff_set_number(point, F->small_q == 2 ? 1 : 2, F);
    ulong *values = ff_vec_new(SUBRESULTANT_PARTS, F);
    CHECK(subresultants_at_points(values, point, 1, a, b, F, ctx));
    for (slong part = 0; part < SUBRESULTANT_PARTS; part++) {
        fpoly_evaluate(value, expected + part, point, F);
        CHECK(ff_equal(value, FF_AT(values, part, F), F));
    }
    flint_free(values);
}

static void check_pair(bivariate a, bivariate b, const ffield *F, omf_context *ctx)
{
    fpoly *expected = NEW(fpoly, SUBRESULTANT_PARTS), *found = NEW(fpoly, SUBRESULTANT_PARTS);
    subresultant(expected, 0, 0, a, b, F);
    for (slong k = 0; k < 2 && a.length >= 3 && b.length >= 2; k++)
        subresultant(expected + FIRST_CONSTANT + k, 1, k, a, b, F);
    if (b.length >= 2)
        check_values(expected, a, b, F, ctx);
    if (a.c[a.length - 1].length > 0) {
        CHECK(subresultants_by_sequence(found, a, b, INFINITY, F, ctx));
        for (slong part = 0; part < SUBRESULTANT_PARTS; part++)
            CHECK(fpoly_equal(found + part, expected + part, F));
    }
    CHECK(bivariate_resultant(found, found + FIRST_CONSTANT, a, b, F, ctx));
    if (a.length >= 3 && b.length >= 2 && !has_repeated_factor(expected, F)) {
        fpoly_monomial(expected + FIRST_CONSTANT, 0, F);
        expected[FIRST_LINEAR].length = 0;
    }
    for (slong part = 0; part < SUBRESULTANT_PARTS; part++)
        CHECK(fpoly_equal(found + part, expected + part, F));
    CHECK(bivariate_resultant(found, NULL, a, b, F, ctx) && fpoly_equal(found, expected, F));
    fpoly_array_free(expected, SUBRESULTANT_PARTS);
    fpoly_array_free(found, SUBRESULTANT_PARTS);
}

/* Zero coefficients give abnormal sequences, and powers of x repeated factors. */
static void random_coefficients(fpoly *c, slong count, slong x_length, sample *s)
{
    slong zeros = random_below(s, 3), slope = random_below(s, 3);
    for (slong i = 0; i < count; i++) {
        random_polynomial(c + i, x_length, s);
        fpoly_shift(c + i, c + i, slope * (count - 1 - i) / 2, s->F);
        if (random_below(s, 4) < zeros)
            c[i].length = 0;
    }
}

/* The resultant of y^3 + x^1000 and y^2 has degree 2000. */
static void check_limit(const ffield *F)
{
    omf_context *ctx = omf_context_new();
    fpoly *a = NEW(fpoly, 4), *b = NEW(fpoly, 3), r = {0};
    fpoly_monomial(a, 1000, F);
    fpoly_monomial(a + 3, 0, F);
    fpoly_monomial(b + 2, 0, F);
    ctx->limits[LIMIT_DEGREE] = 2000;
    CHECK(bivariate_resultant(&r, NULL, (bivariate){a, 4}, (bivariate){b, 3}, F, ctx));
    CHECK(fpoly_degree(&r) == 2000);
    ctx->limits[LIMIT_DEGREE] = 1999;
    CHECK(!bivariate_resultant(&r, NULL, (bivariate){a, 4}, (bivariate){b, 3}, F, ctx));
    CHECK(ctx->status == OMF_LIMIT);
    fpoly_array_free(a, 4);
    fpoly_array_free(b, 3);
    fpoly_clear(&r);
    omf_context_free(ctx);
}

static void check_resultants(sample *s)
{
    const ffield *F = s->F;
    omf_context *ctx = omf_context_new();
    FF_TEMP(exponent, F);
    for (slong round = 0; round < (F->words == 1 ? 100 : 8); round++) {
        slong m = random_below(s, F->words == 1 ? 8 : 5), n = random_below(s, m + 1);
        fpoly *a = NEW(fpoly, m + 1), *b = NEW(fpoly, m + 1);
        random_coefficients(a, m + 1, round % 5 == 0 && m < 4 ? 300 : 6, s);
        random_coefficients(b, n + 1, 6, s);
        if (m > 0 && round % 3 == 0) {
            n = m - 1;
            for (slong i = 1; i <= m; i++) {
                ff_set_si(exponent, i, F);
                fpoly_scale(b + i - 1, a + i, exponent, F);
            }
        }
        ctx->threads = 1 + round % 2;
        check_pair((bivariate){a, m + 1}, (bivariate){b, n + 1}, F, ctx);
        fpoly_array_free(a, m + 1);
        fpoly_array_free(b, m + 1);
    }
    check_limit(F);
    omf_context_free(ctx);
}

int main(void)
{
    for_each_sample(check_resultants);
    return 0;
}
