/* Work that is large enough to be shared gives the same result on any number of threads. */
#include "curves.h"
#include "poly/fpoly.h"

enum { OUTER = 7, INNER = 23 };

typedef struct {
    crew *C;
    slong visits[OUTER][INNER];
} nest;

static void visit_range(void *row, slong from, slong end)
{
    for (slong i = from; i < end; i++)
        ((slong *)row)[i]++;
}

static void visit_row(void *data, slong i)
{
    nest *N = data;
    crew_for_ranges(N->C, INNER, INFINITY, visit_range, N->visits[i]);
}

static void test_nested_tasks(slong size)
{
    nest N = {crew_new(size), {{0}}};
    for (int round = 0; round < 200; round++)
        crew_for(N.C, OUTER, INFINITY, visit_row, &N);
    crew_free(N.C);
    for (slong i = 0; i < OUTER * INNER; i++)
        CHECK(N.visits[i / INNER][i % INNER] == 200);
}

static void fail_from_five(void *data, slong i, omf_context *worker)
{
    if (i + *(const slong *)data >= 5)
        ctx_refuse(worker, "%ld and %ld", (long)*(const slong *)data, (long)i);
}

static void run_inner_loop(void *data, slong i, omf_context *worker)
{
    (void)data;
    parallel_for(worker, "inner", 3, fail_from_five, &i);
}

static void test_least_failure(omf_context *ctx)
{
    OK(omf_context_set_threads(ctx, 4));
    CHECK(!parallel_for(ctx, "outer", 9, run_inner_loop, NULL));
    CHECK(strcmp(omf_context_message(ctx), "3 and 2") == 0);
}

static void test_polynomials(ulong p, slong degree, slong length, slong factored)
{
    fmpz_t prime;
    fmpz_poly_t modulus;
    flint_rand_t state;
    fmpz_init_set_ui(prime, p);
    fmpz_poly_init(modulus);
    flint_rand_init(state);
    ff_standard_modulus(modulus, prime, degree, NULL);
    ffield *F = ff_new(prime, modulus, 0);
    fpoly *a = NEW(fpoly, 5), *products = a + 3;
    fpoly_factors factors[2] = {0};
    fpoly_random(a, state, length, F);
    fpoly_random(a + 1, state, length / 3, F);
    fpoly_random(a + 2, state, factored, F);
    for (slong i = 0; i < 2; i++) {
        crew *C = crew_new(1 + 2 * i);
        ff_lend_crew(F, C);
        fpoly_mul(products + i, a, a + 1, F);
        fpoly_factor(factors + i, a + 2, F);
        ff_lend_crew(F, NULL);
        crew_free(C);
    }
    CHECK(fpoly_equal(products, products + 1, F) && factors[0].count == factors[1].count);
    for (slong i = 0; i < factors[0].count; i++)
        CHECK(fpoly_equal(&factors[0].items[i].poly, &factors[1].items[i].poly, F));
    fpoly_factors_clear(factors);
    fpoly_factors_clear(factors + 1);
    fpoly_array_free(a, 5);
    ff_free(F);
    flint_rand_clear(state);
    fmpz_poly_clear(modulus);
    fmpz_clear(prime);
}

/* Of a space on a curve through the origin, with the gaps there. */
static void describe(buffer *out, const char *q, const char *equation, const char *divisor,
                     omf_context *ctx)
{
    omf_field *K = curve_of(q, equation, ctx);
    omf_divisor *D = divisor_of(K, divisor, ctx);
    omf_place *P;
    omf_basis *B;
    int64_t *gaps, count;
    OK(omf_place_parse(&P, K, "(0,0)", ctx));
    OK(omf_place_gaps(&gaps, &count, P, ctx));
    for (slong i = 0; i < count; i++)
        buffer_printf(out, "%ld ", (long)gaps[i]);
    OK(omf_riemann_roch_compact(&B, D, ctx));
    for (slong i = 0; i < omf_basis_length(B); i++) {
        omf_element *g;
        char *text;
        OK(omf_basis_element(&g, B, i, ctx));
        OK(omf_element_text(&text, g, ctx));
        buffer_puts(out, text);
        omf_string_free(text);
        omf_element_free(g);
    }
    omf_integers_free(gaps);
    omf_basis_free(B);
    omf_divisor_free(D);
    omf_field_free(K);
}

static void test_space(const char *q, const char *equation, const char *divisor, omf_context *ctx)
{
    buffer texts[2] = {0};
    for (int i = 0; i < 2; i++) {
        OK(omf_context_set_threads(ctx, 1 + 2 * i));
        describe(texts + i, q, equation, divisor, ctx);
    }
    CHECK(texts[0].length > 1000 && strcmp(buffer_text(texts), buffer_text(texts + 1)) == 0);
    buffer_clear(texts);
    buffer_clear(texts + 1);
}

int main(void)
{
    omf_context *ctx = omf_context_new();
    for (slong size = 1; size <= 5; size += 2)
        test_nested_tasks(size);
    test_least_failure(ctx);
    test_polynomials(3, 1, 70000, 300);
    test_polynomials(UWORD(2305843009213693951), 1, 9000, 220);
    test_polynomials(3, 13, 2000, 70);
    test_polynomials(2, 8, 20000, 200);
    const char *dense = "(x + 2*y + 1)^24 + (x*y + 3*y + 2)^12 + y^24 + 5*x^23 = 1 + 2^12";
    test_space("10007", dense, "2500*(0,0) - 40*poles(x)", ctx);
    test_space("2^127-1", "(x + y + 1)^9 + 2*y^9 + x*y = 1", "600*(0,0)", ctx);
    test_space("256", "(x + a*y + 1)^21 + y^21 + x^3*y = 1", "1500*(0,0)", ctx);
    omf_context_free(ctx);
    flint_cleanup_master();
    return 0;
}
