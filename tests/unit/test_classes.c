/* The group law on divisor classes, against its axioms, Riemann-Roch spaces and Cantor's algorithm.
 */
#include "classes.h"

#include "base/compat.h"

#include <flint/nmod_poly_factor.h>

static omf_context *ctx;

static void check_axioms(omf_field *K)
{
    omf_class *a = drawn(K, 1, ctx), *b = drawn(K, 2, ctx), *c = class_of(K, "K", ctx);
    omf_class *zero = class_of(K, "0", ctx), **difference = new_class();
    CHECK(omf_class_is_zero(zero) && omf_class_equal(a, drawn(K, 1, ctx)));
    CHECK(omf_class_equal(plus(a, zero, ctx), a));
    CHECK(omf_class_equal(plus(a, c, ctx), plus(c, a, ctx)));
    CHECK(omf_class_hash(plus(a, c, ctx)) == omf_class_hash(plus(c, a, ctx)));
    CHECK(omf_class_equal(plus(plus(a, b, ctx), c, ctx), plus(a, plus(b, c, ctx), ctx)));
    CHECK(omf_class_is_zero(plus(c, times((fmpz_t){-1}, c, ctx), ctx)));
    CHECK(omf_class_equal(times((fmpz_t){3}, a, ctx), plus(a, plus(a, a, ctx), ctx)));
    CHECK(omf_class_equal(times((fmpz_t){-77}, a, ctx),
                          times((fmpz_t){7}, times((fmpz_t){-11}, a, ctx), ctx)));
    OK(omf_class_sub(difference, plus(a, b, ctx), b, ctx));
    CHECK(omf_class_equal(*difference, a));
    CHECK(omf_class_is_zero(class_of(K, "div(x^2*y + y + x^3 + 1) - 3*div(y)", ctx)));
}

static omf_divisor *combined(omf_divisor *a, int64_t t, omf_divisor *b)
{
    omf_divisor *sum;
    OK(omf_divisor_combine(&sum, 1, a, t, b, ctx));
    omf_divisor_free(a);
    return sum;
}

/* D = E + m base is reduced if E is effective and L(E - base) = 0. */
static void check_reduced(omf_field *K, omf_class *a, omf_place *base)
{
    omf_divisor *D, *step;
    omf_place *const *places;
    const int64_t *multiplicities;
    int64_t count, m = 0;
    char *text;
    OK(omf_class_reduce(&D, a, base, ctx));
    OK(omf_class_text(&text, a, base, ctx));
    CHECK(omf_class_equal(class_of_sum(D, ctx), a) && omf_class_equal(class_of(K, text, ctx), a));
    OK(omf_divisor_support(&count, &places, &multiplicities, D, ctx));
    for (int64_t i = 0; i < count; i++) {
        CHECK(places[i] == base || multiplicities[i] > 0);
        m = places[i] == base ? multiplicities[i] : m;
    }
    OK(omf_divisor_from_places(&step, K, &base, NULL, 1, ctx));
    D = combined(D, -m - 1, step);
    CHECK(dimension_of(D, ctx) == 0);
    omf_divisor_free(D);
    omf_divisor_free(step);
    omf_string_free(text);
}

/* The divisors of the factors, with their exponents, add up to D. */
static void check_witness(omf_field *K, omf_divisor *D)
{
    omf_witness *witness;
    char *text;
    fmpz_t exponent = {0};
    OK(omf_divisor_text(&text, D, ctx));
    OK(omf_witness_parse(&witness, K, text, "0", ctx));
    CHECK(witness != NULL);
    omf_divisor *rest = divisor_of(K, text, ctx), *part;
    for (int64_t i = 0; i < omf_witness_length(witness); i++) {
        omf_element *g;
        OK(omf_witness_factor(&g, exponent, witness, i, ctx));
        OK(omf_divisor_principal(&part, g, ctx));
        rest = combined(rest, -fmpz_get_si(exponent), part);
        omf_divisor_free(part);
        omf_element_free(g);
    }
    omf_string_free(text);
    OK(omf_divisor_text(&text, rest, ctx));
    CHECK(strcmp(text, "0") == 0);
    omf_string_free(text);
    omf_divisor_free(rest);
    omf_witness_free(witness);
}

/* A divisor less its reduction is principal, by the Riemann-Roch space that knows no classes. */
static void check_reduction(omf_field *K, const char *text)
{
    omf_divisor *D = divisor_of(K, text, ctx), *reduced;
    OK(omf_class_reduce(&reduced, class_of_sum(D, ctx), NULL, ctx));
    D = combined(D, -1, reduced);
    CHECK(omf_divisor_degree(D) == 0 && dimension_of(D, ctx) > 0);
    check_witness(K, D);
    omf_divisor_free(D);
    omf_divisor_free(reduced);
}

static void check_bases(omf_field *K)
{
    omf_place **places = NULL;
    int64_t count = 0;
    for (int64_t degree = 1; count == 0; degree++) {
        omf_places_free(places);
        OK(omf_curve_places(&places, &count, K, degree, ctx));
    }
    check_reduced(K, drawn(K, 3, ctx), places[0]);
    check_reduced(K, plus(drawn(K, 4, ctx), class_of(K, "poles(x)", ctx), ctx), places[count - 1]);
    omf_places_free(places);
}

static void check_curve(omf_field *K, bool can_list)
{
    check_axioms(K);
    check_reduction(K, "5*zeros(x + y + 1) - 3*poles(x)");
    check_reduction(K, "zeros(x^7 + x + y) - 2*zeros(x)");
    if (can_list)
        check_bases(K);
    forget_classes();
    omf_field_free(K);
}

static void test_kinds_of_curves(void)
{
    for (int i = 0; i < CURVE_COUNT; i++)
        check_curve(curve_over(CURVES[i][0], CURVES[i][1], ctx), true);
    static const char *const LARGE[] = {"2^61 - 1", "2^127 - 1", "2^70", "3^13"};
    for (int i = 0; i < 4; i++)
        check_curve(curve_over(LARGE[i], "y^3 + x*y = x^4 + x + 1", ctx), false);
}

static void test_random_curves(void)
{
    static const char *const FIELDS[] = {"2", "3", "4", "5"};
    flint_rand_t state;
    buffer equation = {0};
    flint_rand_init(state);
    for (int i = 0, tested = 0; tested < 24; i++) {
        int64_t constants;
        random_equation(&equation, i % 4 == 2, state);
        omf_field *K = try_curve(FIELDS[i % 4], "x,y", buffer_text(&equation), ctx);
        int64_t genus = K != NULL ? genus_of(&constants, K, ctx) : 0;
        if (genus == 0 || genus > 6) {
            omf_field_free(K);
            continue;
        }
        check_curve(K, true);
        tested++;
    }
    buffer_clear(&equation);
    flint_rand_clear(state);
}

/* Mumford's (u, v) on y^2 = f. */
typedef struct {
    nmod_poly_t u, v;
} mumford;

/* a += b, by Cantor's composition and reduction. */
static void cantor_add(mumford *a, const mumford *b, const nmod_poly_t f)
{
    enum { D1, D, E1, E2, C1, C2, SUM, TERM, COUNT };
    nmod_poly_t t[COUNT];
    for (int i = 0; i < COUNT; i++)
        nmod_poly_init_mod(t[i], f->mod);
    nmod_poly_xgcd(t[D1], t[E1], t[E2], a->u, b->u);
    nmod_poly_add(t[SUM], a->v, b->v);
    nmod_poly_xgcd(t[D], t[C1], t[C2], t[D1], t[SUM]);
    nmod_poly_mul(t[SUM], t[E1], a->u);
    nmod_poly_mul(t[SUM], t[SUM], b->v);
    nmod_poly_mul(t[TERM], t[E2], b->u);
    nmod_poly_mul(t[TERM], t[TERM], a->v);
    nmod_poly_add(t[SUM], t[SUM], t[TERM]);
    nmod_poly_mul(t[SUM], t[SUM], t[C1]);
    nmod_poly_mul(t[TERM], a->v, b->v);
    nmod_poly_add(t[TERM], t[TERM], f);
    nmod_poly_mul(t[TERM], t[TERM], t[C2]);
    nmod_poly_add(t[SUM], t[SUM], t[TERM]);
    nmod_poly_div(a->v, t[SUM], t[D]);
    nmod_poly_mul(a->u, a->u, b->u);
    nmod_poly_mul(t[D], t[D], t[D]);
    nmod_poly_div(a->u, a->u, t[D]);
    nmod_poly_rem(a->v, a->v, a->u);
    while (2 * nmod_poly_degree(a->u) > nmod_poly_degree(f)) {
        nmod_poly_mul(t[TERM], a->v, a->v);
        nmod_poly_sub(t[TERM], f, t[TERM]);
        nmod_poly_div(a->u, t[TERM], a->u);
        nmod_poly_neg(a->v, a->v);
        nmod_poly_rem(a->v, a->v, a->u);
    }
    for (int i = 0; i < COUNT; i++)
        nmod_poly_clear(t[i]);
}

static void print_polynomial(buffer *out, const nmod_poly_t a)
{
    buffer_puts(out, "(0");
    for (slong i = 0; i < a->length; i++)
        buffer_printf(out, " + %lu*x^%ld", (unsigned long)a->coeffs[i], (long)i);
    buffer_puts(out, ")");
}

/* The sum of the Place(p, y - v) over the prime factors p of u, less as many times inf. */
static omf_divisor *mumford_divisor(omf_field *K, const mumford *a)
{
    buffer text = {0};
    nmod_poly_factor_t factors;
    nmod_poly_factor_init(factors);
    nmod_poly_factor(factors, a->u);
    buffer_printf(&text, "-%ld*inf", (long)nmod_poly_degree(a->u));
    for (slong i = 0; i < factors->num; i++) {
        buffer_printf(&text, " + %ld*Place(", (long)factors->exp[i]);
        print_polynomial(&text, factors->p + i);
        buffer_puts(&text, ", y - ");
        print_polynomial(&text, a->v);
        buffer_puts(&text, ")");
    }
    omf_divisor *D = divisor_of(K, buffer_text(&text), ctx);
    nmod_poly_factor_clear(factors);
    buffer_clear(&text);
    return D;
}

static void check_same_divisor(omf_field *K, const mumford *a, const omf_class *same)
{
    omf_divisor *expected = mumford_divisor(K, a), *found;
    int64_t count;
    OK(omf_class_reduce(&found, same, NULL, ctx));
    expected = combined(expected, -1, found);
    OK(omf_divisor_support(&count, &(omf_place *const *){0}, &(const int64_t *){0}, expected, ctx));
    CHECK(count == 0);
    omf_divisor_free(expected);
    omf_divisor_free(found);
}

/* On y^2 = x^(2g + 1) + x + 1, from the point (0, 1): two Fibonacci sequences side by side. */
static void test_cantor(ulong p, slong genus)
{
    buffer q = {0}, equation = {0};
    buffer_printf(&q, "%lu", (unsigned long)p);
    buffer_printf(&equation, "y^2 = x^%ld + x + 1", (long)(2 * genus + 1));
    omf_field *K = curve_of(buffer_text(&q), buffer_text(&equation), ctx);
    omf_class *classes[2];
    mumford pairs[2];
    nmod_poly_t f;
    nmod_poly_init(f, p);
    for (int i = 0; i < 2; i++) {
        nmod_poly_set_coeff_ui(f, i, 1);
        nmod_poly_init(pairs[i].u, p);
        nmod_poly_init(pairs[i].v, p);
        nmod_poly_set_coeff_ui(pairs[i].u, 1, 1);
        nmod_poly_one(pairs[i].v);
        classes[i] = class_of(K, "(0,1) - inf", ctx);
    }
    nmod_poly_set_coeff_ui(f, 2 * genus + 1, 1);
    for (int step = 0; step < 30; step++) {
        cantor_add(pairs + step % 2, pairs + 1 - step % 2, f);
        classes[step % 2] = plus(classes[0], classes[1], ctx);
        check_same_divisor(K, pairs + step % 2, classes[step % 2]);
    }
    for (int i = 0; i < 2; i++) {
        nmod_poly_clear(pairs[i].u);
        nmod_poly_clear(pairs[i].v);
    }
    nmod_poly_clear(f);
    buffer_clear(&q);
    buffer_clear(&equation);
    forget_classes();
    omf_field_free(K);
}

/* (0,1) - inf has order 5, so the multiplicities count modulo 5. */
static void test_long_multiplicities(void)
{
    omf_field *K = curve_of("2^61 - 1", "y^2 = x^5 + 1", ctx);
    omf_witness *witness;
    omf_divisor *D;
    char *text;
    OK(omf_class_text(&text, class_of(K, "(10^40 + 1)*(0,1)", ctx), NULL, ctx));
    CHECK(strcmp(text, "(0,1) + 10000000000000000000000000000000000000000*inf") == 0);
    CHECK(omf_class_reduce(&D, class_of(K, text, ctx), NULL, ctx) == OMF_LIMIT && D == NULL);
    omf_string_free(text);
    OK(omf_witness_parse(&witness, K, "(10^40 + 1)*(0,1)", "(10^40 + 1)*inf", ctx));
    CHECK(witness == NULL);
    static const int64_t DIMENSIONS[] = {2, 1, 1, 1, 1};
    for (int i = 0; i < 5; i++) {
        buffer heavy = {0};
        buffer_printf(&heavy, "(10^14 + %d)*((0,1) - inf) + 2*inf", i);
        D = divisor_of(K, buffer_text(&heavy), ctx);
        CHECK(dimension_of(D, ctx) == DIMENSIONS[i]);
        omf_divisor_free(D);
        buffer_clear(&heavy);
    }
    forget_classes();
    omf_field_free(K);
}

static void test_refusals(void)
{
    omf_field *K = curve_of("7", "y^2 = x^3 + 1", ctx),
              *other = curve_of("7", "y^2 = x^3 + 2", ctx);
    omf_field *numbers = try_curve(NULL, NULL, "x^2 + 1", ctx);
    omf_class *a = class_of(K, "(0,1)", ctx), *b = class_of(other, "inf", ctx), *r;
    omf_place *P;
    omf_divisor *D;
    fmpz_t order = {0};
    CHECK(omf_class_add(&r, a, b, ctx) == OMF_REFUSED && r == NULL && !omf_class_equal(a, b));
    CHECK(omf_class_order(order, a, ctx) == OMF_REFUSED);
    CHECK(strstr(omf_context_message(ctx), "degree 1") != NULL);
    CHECK(omf_class_random(&r, numbers, 1, ctx) == OMF_REFUSED && r == NULL);
    CHECK(omf_class_parse(&r, K, "9^9^9*inf", ctx) == OMF_LIMIT);
    OK(omf_place_parse(&P, other, "inf", ctx));
    CHECK(omf_class_reduce(&D, a, P, ctx) == OMF_REFUSED);
    OK(omf_place_parse(&P, other, "Place(x - 1)", ctx));
    CHECK(omf_class_reduce(&D, b, P, ctx) == OMF_REFUSED);
    CHECK(strstr(omf_context_message(ctx), "least degree") != NULL);
    forget_classes();
    omf_field_free(K);
    omf_field_free(other);
    omf_field_free(numbers);
}

int main(void)
{
    ctx = omf_context_new();
    test_kinds_of_curves();
    test_random_curves();
    test_cantor(5, 2);
    test_cantor(13, 3);
    test_cantor(1000003, 6);
    test_long_multiplicities();
    test_refusals();
    omf_context_free(ctx);
    flint_cleanup_master();
    return 0;
}
