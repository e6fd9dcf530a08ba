/* Polynomial arithmetic and factoring against FLINT's. */
#include "poly/fpoly_internal.h"
#include "sample_fields.h"

#include <flint/fq_poly_factor.h>

/* Two operands and a result, here and in FLINT. */
typedef struct {
    sample *s;
    fpoly a, b, r, t;
    fq_poly_t x, y, z, w;
} operands;

static void to_flint(fq_poly_t r, const fpoly *a, sample *s)
{
    fq_t c;
    fq_init(c, s->reference);
    fq_poly_zero(r, s->reference);
    for (slong i = a->length - 1; i >= 0; i--) {
        ff_get_fmpz_poly(c, FF_AT(a->c, i, s->F), s->F);
        fq_poly_set_coeff(r, i, c, s->reference);
    }
    fq_clear(c, s->reference);
}

static bool agrees(const fpoly *a, const fq_poly_t expected, sample *s)
{
    fq_poly_t found;
    fq_poly_init(found, s->reference);
    to_flint(found, a, s);
    bool same = a->length == expected->length && fq_poly_equal(found, expected, s->reference);
    fq_poly_clear(found, s->reference);
    return same;
}

static void check_ring(operands *o, slong length)
{
    sample *s = o->s;
    const ffield *F = s->F;
    fpoly_set(&o->r, &o->b, F);
    fpoly_sub(&o->r, &o->a, &o->r, F);
    fq_poly_sub(o->z, o->x, o->y, s->reference);
    CHECK(agrees(&o->r, o->z, s));
    fpoly_add(&o->r, &o->r, &o->b, F);
    CHECK(fpoly_equal(&o->r, &o->a, F));
    fpoly_mul(&o->r, &o->r, &o->b, F);
    fq_poly_mul(o->z, o->x, o->y, s->reference);
    CHECK(agrees(&o->r, o->z, s));
    fpoly pair[2] = {o->a, o->b};
    fpoly_dot(&o->r, pair, 1, pair + 1, -1, 2, length, F);
    fq_poly_add(o->z, o->z, o->z, s->reference);
    fq_poly_truncate(o->z, length, s->reference);
    CHECK(agrees(&o->r, o->z, s));
    fpoly_reverse(&o->r, &o->a, o->a.length + 2, F);
    fq_poly_reverse(o->z, o->x, o->a.length + 2, s->reference);
    CHECK(agrees(&o->r, o->z, s));
    if (o->a.length > 0 && !ff_is_zero(o->a.c, F)) {
        fpoly_inv_series(&o->r, &o->a, length + 1, F);
        fpoly_mullow(&o->r, &o->r, &o->a, length + 1, F);
        CHECK(fpoly_is_one(&o->r, F));
    }
}

static void check_translation(operands *o, slong length)
{
    const ffield *F = o->s->F;
    FF_TEMP(c, F);
    FF_TEMP(point, F);
    FF_TEMP(value, F);
    ff_random(c, o->s->state, F);
    ff_random(point, o->s->state, F);
    fpoly_translate(&o->r, &o->a, c, WORD_MAX, F);
    fpoly_evaluate(value, &o->r, point, F);
    F->op.add(point, point, c, F);
    fpoly_evaluate(point, &o->a, point, F);
    CHECK(ff_equal(point, value, F));
    fpoly_translate(&o->t, &o->a, c, length, F);
    fpoly_truncate(&o->r, &o->r, length, F);
    CHECK(fpoly_equal(&o->r, &o->t, F));
}

static void check_division(operands *o)
{
    sample *s = o->s;
    const ffield *F = s->F;
    fpoly_divrem(&o->t, &o->r, &o->a, &o->b, F);
    fq_poly_divrem(o->w, o->z, o->x, o->y, s->reference);
    CHECK(agrees(&o->t, o->w, s) && agrees(&o->r, o->z, s));
    fpoly_divrem(&o->r, NULL, &o->a, &o->b, F);
    CHECK(fpoly_equal(&o->r, &o->t, F));
    fmpz_t five = {5};
    fpoly_powmod(&o->r, &o->a, five, &o->b, F);
    fpoly_pow(&o->t, &o->a, 5, F);
    fpoly_divrem(NULL, &o->t, &o->t, &o->b, F);
    CHECK(fpoly_equal(&o->r, &o->t, F));
    fpoly_gcd(&o->t, &o->a, &o->b, F);
    fq_poly_gcd(o->z, o->x, o->y, s->reference);
    CHECK(agrees(&o->t, o->z, s));
    CHECK(fpoly_invmod(&o->r, &o->a, &o->b, F) == (o->t.length == 1));
    if (o->t.length == 1 && o->b.length > 1) {
        CHECK(o->r.length < o->b.length);
        fpoly_mulmod(&o->r, &o->r, &o->a, &o->b, F);
        CHECK(fpoly_is_one(&o->r, F));
    }
}

static void check_arithmetic(operands *o, slong max_length)
{
    random_polynomial(&o->a, max_length, o->s);
    random_polynomial(&o->b, max_length, o->s);
    to_flint(o->x, &o->a, o->s);
    to_flint(o->y, &o->b, o->s);
    check_ring(o, random_below(o->s, 2 * max_length));
    check_translation(o, random_below(o->s, 2 * max_length));
    if (o->b.length > 0)
        check_division(o);
}

/* The product of a list, with or without its exponents, is the monic a. */
static bool multiplies_to(const fpoly_factors *list, bool powers, const fpoly *a, const ffield *F)
{
    fpoly product = {0}, t = {0};
    fpoly_monomial(&product, 0, F);
    for (slong i = 0; i < list->count; i++) {
        fpoly_pow(&t, &list->items[i].poly, powers ? list->items[i].exponent : 1, F);
        fpoly_mul(&product, &product, &t, F);
    }
    fpoly_make_monic(&t, a, F);
    bool same = fpoly_equal(&product, &t, F);
    fpoly_clear(&product);
    fpoly_clear(&t);
    return same;
}

static void check_roots(const fpoly *a, slong expected, const ffield *F)
{
    ulong *roots = ff_vec_new(fpoly_degree(a), F);
    FF_TEMP(value, F);
    CHECK(fpoly_count_roots(a, F) == expected && fpoly_roots(roots, a, F) == expected);
    for (slong i = 0; i < expected; i++) {
        fpoly_evaluate(value, a, FF_AT(roots, i, F), F);
        CHECK(ff_is_zero(value, F));
        CHECK(i == 0 || ff_compare(FF_AT(roots, i - 1, F), FF_AT(roots, i, F), F) < 0);
    }
    flint_free(roots);
}

/* FLINT finds the same factors in their product. */
static void check_bridge(const fpoly_factors *factors, const fpoly *product, const ffield *F)
{
    fpoly_factors found = {0};
    fpoly_factor_by_flint(&found, product, 1, F);
    fpoly_factors_sort(&found, F);
    CHECK(found.count == factors->count);
    for (slong i = 0; i < found.count; i++)
        CHECK(fpoly_equal(&found.items[i].poly, &factors->items[i].poly, F));
    fpoly_factors_clear(&found);
}

static void check_factors(operands *o, bool ask_flint)
{
    const ffield *F = o->s->F;
    fpoly_factors factors = {0}, parts = {0};
    fpoly_factor(&factors, &o->a, F);
    CHECK(multiplies_to(&factors, true, &o->a, F));
    slong linear = 0;
    fpoly_monomial(&o->r, 0, F);
    for (slong i = 0; i < factors.count; i++) {
        const fpoly *factor = &factors.items[i].poly;
        to_flint(o->x, factor, o->s);
        CHECK(!ask_flint || fq_poly_is_irreducible(o->x, o->s->reference));
        CHECK(i == 0 || fpoly_compare(&factors.items[i - 1].poly, factor, F) < 0);
        linear += factor->length == 2;
        fpoly_mul(&o->r, &o->r, factor, F);
    }
    check_roots(&o->a, linear, F);
    if (F->degree == 1 && F->words == 1 && factors.count > 0)
        check_bridge(&factors, &o->r, F);
    CHECK(fpoly_is_irreducible(&o->a, F) == (factors.count == 1 && factors.items[0].exponent == 1));
    fpoly_squarefree(&parts, &o->a, F);
    CHECK(multiplies_to(&parts, true, &o->a, F) && multiplies_to(&parts, false, &o->r, F));
    for (slong i = 1; i < parts.count; i++)
        CHECK(parts.items[i - 1].exponent < parts.items[i].exponent);
    fpoly_distinct_degree(&parts, &o->r, F);
    CHECK(multiplies_to(&parts, false, &o->r, F));
    for (slong i = 0, next = 0; i < parts.count; i++)
        for (slong left = fpoly_degree(&parts.items[i].poly); left > 0;
             left -= parts.items[i].exponent)
            CHECK(fpoly_degree(&factors.items[next++].poly) == parts.items[i].exponent);
    fpoly_factors_clear(&factors);
    fpoly_factors_clear(&parts);
}

static void random_product(operands *o, slong count, slong max_length, slong max_exponent)
{
    fpoly_monomial(&o->a, 0, o->s->F);
    for (slong i = 0; i < count; i++) {
        random_polynomial(&o->t, max_length, o->s);
        fpoly_pow(&o->t, &o->t, 1 + random_below(o->s, max_exponent), o->s->F);
        if (o->t.length > 0)
            fpoly_mul(&o->a, &o->a, &o->t, o->s->F);
    }
}

/* Products of short factors have every number of roots, repeated ones too. */
static void check_counts_together(operands *o, slong count, slong degree)
{
    const ffield *F = o->s->F;
    fpoly *a = NEW(fpoly, count);
    slong *counts = NEW(slong, count);
    for (slong i = 0; i < count; i++) {
        do
            random_product(o, 1 + random_below(o->s, degree), degree / 2 + 2, 1);
        while (i % 9 != 8 && fpoly_degree(&o->a) != degree);
        fpoly_swap(a + i, &o->a);
    }
    fpoly_count_roots_together(counts, a, count, degree, F);
    for (slong i = 0; i < count; i++) {
        fpoly_derivative(&o->t, a + i, F);
        fpoly_gcd(&o->t, &o->t, a + i, F);
        bool ordinary = o->t.length == 1 && fpoly_degree(a + i) == degree;
        CHECK(counts[i] == (ordinary ? fpoly_count_roots(a + i, F) : -1));
    }
    fpoly_array_free(a, count);
    flint_free(counts);
}

static void check_polynomials(sample *s)
{
    ffield *F = s->F;
    operands o = {.s = s};
    fq_poly_struct *references[] = {o.x, o.y, o.z, o.w};
    for (int i = 0; i < 4; i++)
        fq_poly_init(references[i], s->reference);
    bool quick = F->words == 1;
    for (slong round = 0; round < (quick ? 24 : 6); round++) {
        check_arithmetic(&o, 1 + round);
        random_product(&o, 1 + round % (quick ? 6 : 3), 5, round % 2 == 0 ? 1 : 10);
        check_factors(&o, true);
    }
    for (slong degree = 2; degree <= (quick ? 7 : 3); degree++)
        check_counts_together(&o, F->small_q != 0 && degree < 5 ? 70 : 5, degree);
    if (F->small_q == 3 || F->small_q == 65521) {
        check_arithmetic(&o, 1200);
        fpoly_random(&o.a, s->state, F->small_q == 3 ? 600 : 100, F);
        check_factors(&o, false);
        random_product(&o, 4, 4, 500);
        check_factors(&o, true);
    }
    /* Giant steps begin at degree 64. */
    for (slong round = 0; quick && F->small_q != 0 && F->small_q < 1000 && round < 3; round++) {
        random_product(&o, 2 + 2 * round, 150 / (round + 1), 1);
        check_factors(&o, F->degree == 1);
    }
    /* Low thresholds bring short polynomials to the methods for long ones. */
    F->kronecker_length = 3;
    F->newton_length = 6;
    F->half_gcd_length = 16;
    for (slong round = 0; round < (quick ? 6 : 2); round++)
        check_arithmetic(&o, quick ? 130 : 50);
    fpoly *polynomials[] = {&o.a, &o.b, &o.r, &o.t};
    for (int i = 0; i < 4; i++) {
        fq_poly_clear(references[i], s->reference);
        fpoly_clear(polynomials[i]);
    }
}

/* Fields of a high degree take their Frobenius map by doubling. */
static void check_high_degree(const char *prime, slong degree)
{
    sample s;
    sample_init(&s, prime, degree, 0);
    operands o = {.s = &s};
    fpoly_factors factors = {0};
    fpoly_monomial(&o.a, 0, s.F);
    for (slong i = 0; i < 5; i++) {
        fpoly_random(&o.t, s.state, i < 4 ? 2 : 5, s.F);
        fpoly_mul(&o.a, &o.a, &o.t, s.F);
    }
    fpoly_factor(&factors, &o.a, s.F);
    CHECK(multiplies_to(&factors, true, &o.a, s.F) && factors.count >= 5);
    CHECK(fpoly_count_roots(&o.a, s.F) == 4 + fpoly_count_roots(&o.t, s.F));
    for (slong i = 0; i < factors.count; i++) {
        fpoly_monomial(&o.b, 1, s.F);
        fpoly_divrem(NULL, &o.b, &o.b, &factors.items[i].poly, s.F);
        fpoly_set(&o.r, &o.b, s.F);
        for (slong k = fpoly_degree(&factors.items[i].poly); k > 0; k--) {
            fpoly_powmod(&o.r, &o.r, s.F->q, &factors.items[i].poly, s.F);
            CHECK(fpoly_equal(&o.r, &o.b, s.F) == (k == 1));
        }
    }
    fpoly_factors_clear(&factors);
    fpoly *polynomials[] = {&o.a, &o.b, &o.r, &o.t};
    for (int i = 0; i < 4; i++)
        fpoly_clear(polynomials[i]);
    sample_clear(&s);
}

/* Past the longest transform. Evaluation respects products. */
static void check_longest_product(void)
{
    sample s;
    sample_init(&s, "65521", 1, 0);
    fpoly *v = NEW(fpoly, 3);
    fpoly_random(v, s.state, 530000, s.F);
    fpoly_random(v + 1, s.state, 540000, s.F);
    fpoly_mul(v + 2, v, v + 1, s.F);
    for (ulong x = 2; x < 5; x++) {
        ulong values[3];
        for (int i = 0; i < 3; i++)
            fpoly_evaluate(values + i, v + i, &x, s.F);
        CHECK(values[0] * values[1] % 65521 == values[2]);
    }
    fpoly_array_free(v, 3);
    sample_clear(&s);
}

int main(void)
{
    check_high_degree("2", 409);
    check_high_degree("3", 101);
    check_high_degree("10007", 27);
    check_longest_product();
    for_each_sample(check_polynomials);
    return 0;
}
