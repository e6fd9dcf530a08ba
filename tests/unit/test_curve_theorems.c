/* Theorems on seeded random singular curves. An argument multiplies the number of curves. */
#include "api/api.h"
#include "curves.h"

typedef struct {
    const char *q, *equation;
    omf_field *K;
    int64_t genus, k;
    omf_place **pool; /* places to build divisors from */
    slong pool_size;
} sample;

static void add_places(sample *s, const char *prime, omf_context *ctx)
{
    omf_decomposition *d;
    if (omf_decompose(&d, s->K, prime, ctx) == OMF_REFUSED)
        return;
    int64_t sum = 0;
    CHECK(d != NULL);
    for (int64_t i = 0; i < omf_decomposition_length(d); i++) {
        omf_place *P = *APPEND(omf_place *, s->pool, s->pool_size) = omf_decomposition_place(d, i);
        sum += omf_place_ramification_index(P) * omf_place_residue_degree(P);
        CHECK(omf_place_degree(P) % s->k == 0);
    }
    CHECK(sum == omf_field_degree(s->K));
    omf_decomposition_free(d);
}

static void printed_place_reads_back(sample *s, omf_place *P, omf_context *ctx)
{
    char *text;
    omf_place *Q;
    omf_element *t;
    OK(omf_place_text(&text, P, ctx));
    OK(omf_place_parse(&Q, s->K, text, ctx));
    OK(omf_place_uniformizer(&t, P, ctx));
    CHECK(P == Q && valuation_of(P, t, ctx) == 1);
    omf_string_free(text);
    omf_element_free(t);
}

static void genus_is_birational(const sample *s, omf_context *ctx)
{
    buffer changed = {0};
    for (const char *c = s->equation; *c != '\0'; c++)
        buffer_append(&changed, *c == 'y' ? "((y + x^2)/(x + 1))" : c, *c == 'y' ? 19 : 1);
    omf_field *models[] = {curve_of(s->q, buffer_text(&changed), ctx),
                           try_curve(s->q, "y,x", omf_field_property(s->K, "equation"), ctx)};
    for (int i = 0; i < 2; i++) {
        int64_t k;
        CHECK(models[i] == NULL || (genus_of(&k, models[i], ctx) == s->genus && k == s->k));
        omf_field_free(models[i]);
    }
    buffer_clear(&changed);
}

static omf_divisor *combined(int64_t a, const omf_divisor *A, int64_t b, const omf_divisor *B,
                             omf_context *ctx)
{
    omf_divisor *D;
    OK(omf_divisor_combine(&D, a, A, b, B, ctx));
    return D;
}

/* deg div(g) = 0 and div(g) + D >= 0; and D is equivalent to that divisor. */
static void lies_in_space(const omf_element *g, omf_divisor *D, omf_context *ctx)
{
    omf_divisor *principal;
    omf_element *witness;
    omf_place *const *places;
    const int64_t *multiplicities;
    int64_t count;
    OK(omf_divisor_principal(&principal, g, ctx));
    CHECK(omf_divisor_degree(principal) == 0);
    omf_divisor *sum = combined(1, principal, 1, D, ctx);
    OK(omf_divisor_support(&count, &places, &multiplicities, sum, ctx));
    for (int64_t i = 0; i < count; i++)
        CHECK(multiplicities[i] > 0);
    OK(omf_divisor_equivalence(&witness, sum, D, ctx));
    CHECK(witness != NULL);
    for (int64_t i = 0; i < count; i++)
        CHECK(valuation_of(places[i], witness, ctx) == valuation_of(places[i], g, ctx));
    omf_element_free(witness);
    omf_divisor_free(principal);
    omf_divisor_free(sum);
}

/* The size of a basis whose first, middle and last elements lie in the space. */
static int64_t checked_basis(omf_divisor *D, omf_context *ctx)
{
    omf_basis *B;
    OK(omf_riemann_roch(&B, D, ctx));
    int64_t length = omf_basis_length(B);
    for (int64_t i = 0; i < length; i += FLINT_MAX((length - 1) / 2, 1)) {
        omf_element *g;
        OK(omf_basis_element(&g, B, i, ctx));
        lies_in_space(g, D, ctx);
        omf_element_free(g);
    }
    CHECK(length == dimension_of(D, ctx));
    omf_basis_free(B);
    return length;
}

static void riemann_roch_theorem(const sample *s, bool effective, flint_rand_t state,
                                 omf_context *ctx)
{
    omf_place *places[4];
    int64_t multiplicities[4], count = 1 + (int64_t)n_randint(state, 4);
    omf_divisor *D, *K = divisor_of(s->K, "K", ctx);
    for (int64_t i = 0; i < count; i++) {
        places[i] = s->pool[n_randint(state, (ulong)s->pool_size)];
        multiplicities[i] = (int64_t)n_randint(state, 6) - (effective ? 0 : 2);
    }
    OK(omf_divisor_from_places(&D, s->K, places, multiplicities, count, ctx));
    omf_divisor *residual = combined(1, K, -1, D, ctx);
    CHECK(checked_basis(D, ctx) - checked_basis(residual, ctx) ==
          omf_divisor_degree(D) + s->k * (1 - s->genus));
    omf_divisor_free(D);
    omf_divisor_free(K);
    omf_divisor_free(residual);
}

/* The support of K, summed as places, has the degree and dimension that K has by its adjoints. */
static void canonical_class(const sample *s, omf_context *ctx)
{
    char *text;
    omf_divisor *K = divisor_of(s->K, "K", ctx);
    OK(omf_divisor_text(&text, K, ctx));
    omf_divisor *D = divisor_of(s->K, text, ctx);
    CHECK(omf_divisor_degree(D) == 2 * s->k * (s->genus - 1));
    CHECK(checked_basis(D, ctx) == s->k * s->genus);
    omf_string_free(text);
    omf_divisor_free(K);
    omf_divisor_free(D);
}

static void pole_orders_and_gaps(const sample *s, omf_place *P, omf_context *ctx)
{
    omf_divisor *D;
    omf_basis *B;
    int64_t *gaps, count, bound = 2 * s->genus + 1, next = 0;
    OK(omf_divisor_from_places(&D, s->K, &P, &bound, 1, ctx));
    OK(omf_riemann_roch(&B, D, ctx));
    OK(omf_place_gaps(&gaps, &count, P, ctx));
    CHECK(count == s->genus);
    for (int64_t order = 0, i = 0; order <= bound; order++) {
        omf_element *g;
        if (next < count && gaps[next] == order) {
            next++;
            continue;
        }
        OK(omf_basis_element(&g, B, i++, ctx));
        CHECK(valuation_of(P, g, ctx) == -order);
        omf_element_free(g);
    }
    omf_integers_free(gaps);
    omf_basis_free(B);
    omf_divisor_free(D);
}

static unsigned verified(omf_basis *B, omf_decomposition *d, omf_context *ctx)
{
    int64_t n = omf_basis_length(B);
    omf_element **family = NEW(omf_element *, n);
    unsigned flags;
    char *reason;
    for (int64_t i = 0; i < n; i++)
        OK(omf_basis_element(family + i, B, i, ctx));
    OK(omf_verify(&flags, &reason, d, (const omf_element *const *)family, n, ctx));
    for (int64_t i = 0; i < n; i++)
        omf_element_free(family[i]);
    flint_free((void *)family);
    omf_string_free(reason);
    omf_basis_free(B);
    return flags;
}

static void bases_verify(const sample *s, const char *prime, omf_context *ctx)
{
    const unsigned basis = OMF_IS_INTEGRAL | OMF_IS_BASIS;
    omf_decomposition *d;
    omf_basis *B;
    if (omf_decompose(&d, s->K, prime, ctx) == OMF_REFUSED)
        return;
    for (omf_method method = OMF_METHOD_QUOTIENTS; method <= OMF_METHOD_MAXMIN; method++) {
        OK(omf_local_order(&B, d, method, OMF_FORM_REDUCED, ctx));
        CHECK(verified(B, d, ctx) == (basis | OMF_IS_REDUCED));
    }
    for (omf_form form = OMF_FORM_HERMITE; form <= OMF_FORM_REDUCED; form++) {
        OK(omf_maximal_order(&B, s->K, form, ctx));
        unsigned flags = verified(B, d, ctx);
        CHECK(strcmp(prime, "inf") != 0
                  ? (flags & basis) == basis
                  : form == OMF_FORM_HERMITE || (flags & OMF_IS_REDUCED) != 0);
    }
    omf_decomposition_free(d);
}

static void test_sample(sample *s, flint_rand_t state, omf_context *ctx)
{
    static const char *const PRIMES[] = {"x", "x + 1", "x^2 + x + 1", "inf"};
    s->genus = genus_of(&s->k, s->K, ctx);
    genus_is_birational(s, ctx);
    for (int i = 0; i < 4; i++) {
        add_places(s, PRIMES[i], ctx);
        bases_verify(s, PRIMES[i], ctx);
    }
    for (slong i = 0; i < s->pool_size; i++)
        printed_place_reads_back(s, s->pool[i], ctx);
    canonical_class(s, ctx);
    for (int round = 0; round < 3; round++)
        riemann_roch_theorem(s, round == 0, state, ctx);
    omf_place *P = s->pool[n_randint(state, (ulong)s->pool_size)];
    if (omf_place_degree(P) == 1)
        pole_orders_and_gaps(s, P, ctx);
}

/* Equations that local degrees cannot settle, with the degree of the constant field; 0 if
 * reducible. */
static void hard_irreducibility(omf_context *ctx)
{
    static const struct {
        const char *q, *equation;
        int64_t k;
    } CASES[] = {
        {"7", "y^200 = x^2", 0},
        {"7", "y^200 = 3*x^2", 2},
        {"5", "(y^3 + x*y + 1)*y", 0},
        {"5", "(y^3 + x*y + 1)*(y^2 + 2)", 0},
        {"2", "(y^2 + x)*(y + x^2)", 0},
        {"2", "(y^2 + x)*(y^2 + x^3)", 0},
        {"3", "(y^2 + x^2)*(y^2 + (x + 1)^2)", 0},
        {"3", "(y^2 - x^5 - 1)^2", 0},
        {"2", "y^127 + y + 1", 127},
        {"2", "y^8 + y + 1", 0},
        {"7", "y^1000 = x^1000", 0},
        {"7", "y^60 + y^7 + y = x^60 + x^7 + x", 0},
        {"7", "(y^30 + x^30 + x*y + 1)*(y^30 + x^29*y + x^3 + 2)", 0},
        {"7", "(x*y^40 + y + x^9)*((x + 1)*y^49 + x^5 + y^7)", 0},
    };
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        omf_field *K = try_curve(CASES[i].q, "x,y", CASES[i].equation, ctx);
        int64_t k = 0;
        CHECK(K != NULL ? genus_of(&k, K, ctx) == 0
                        : strstr(omf_context_message(ctx), "reducible") != NULL);
        CHECK(k == CASES[i].k);
        omf_field_free(K);
    }
}

static void append_random_equation(buffer *text, ulong p, flint_rand_t state)
{
    buffer_printf(text, "(x^%lu*y^%lu", n_randint(state, 3), 4 + n_randint(state, 3));
    for (ulong terms = 2 + n_randint(state, 6); terms > 0; terms--)
        buffer_printf(text, " + %lu*x^%lu*y^%lu", n_randint(state, p), n_randint(state, 7),
                      n_randint(state, 4));
    buffer_puts(text, ")");
}

/* Recombination by itself never refuses a curve, and every product is refused. */
static void products_are_refused(flint_rand_t state, omf_context *ctx)
{
    static const char *const FIELDS[] = {"2", "3", "4", "5", "101"};
    slong proved = 0;
    for (int round = 0; round < 150; round++) {
        const char *q = FIELDS[round % 5];
        buffer text = {0};
        append_random_equation(&text, strtoul(q, NULL, 10), state);
        omf_field *K = try_curve(q, "x,y", buffer_text(&text), ctx);
        proved += K != NULL && model_recombine(model_of(K), ctx);
        CHECK(K == NULL || ctx_ok(ctx));
        omf_field_free(K);
        buffer_puts(&text, "*");
        append_random_equation(&text, strtoul(q, NULL, 10), state);
        CHECK(try_curve(q, "x,y", buffer_text(&text), ctx) == NULL);
        CHECK(strstr(omf_context_message(ctx), "reducible") != NULL);
        buffer_clear(&text);
    }
    CHECK(proved > 50);
}

/* Large covers whose genus Hurwitz's formula gives, and whose discriminant is mostly ramification.
 */
static void known_genera(omf_context *ctx)
{
    static const struct {
        const char *q, *equation;
        int64_t genus;
    } CASES[] = {
        {"2^20", "y^1024 + y = x^1025", 523776},
        {"101", "y^3 = x^200 - 2", 199},
        {"101", "y^3 = (x^200 - 2)*(x^3 + 3)^2", 202},
        {"2", "y^2 + (x^127 + x + 1)*y = x*(x^127 + x + 1)", 126},
        {"7", "y^1000 = x^3 + 1", 999},
    };
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        omf_field *K = curve_of(CASES[i].q, CASES[i].equation, ctx);
        int64_t k;
        CHECK(genus_of(&k, K, ctx) == CASES[i].genus && k == 1);
        omf_field_free(K);
    }
}

int main(int argc, char **argv)
{
    static const struct {
        const char *q;
        bool extension;
        long curves;
    } FIELDS[] = {{"2", false, 40},  {"3", false, 30},
                  {"4", true, 12},   {"9", true, 8},
                  {"7", false, 12},  {"65521", false, 8},
                  {"2^70", true, 3}, {"18446744073709551629", false, 4}};
    long factor = argc > 1 ? strtol(argv[1], NULL, 10) : 1;
    omf_context *ctx = omf_context_new();
    buffer equation = {0};
    flint_rand_t state;
    flint_rand_init(state);
    hard_irreducibility(ctx);
    products_are_refused(state, ctx);
    known_genera(ctx);
    for (size_t i = 0; i < sizeof FIELDS / sizeof *FIELDS; i++) {
        for (long found = 0; found < factor * FIELDS[i].curves;) {
            random_equation(&equation, FIELDS[i].extension, state);
            sample s = {.q = FIELDS[i].q, .equation = buffer_text(&equation)};
            if (argc > 1)
                (void)fprintf(stderr, "-q %s '%s'\n", s.q, s.equation);
            s.K = try_curve(s.q, "x,y", s.equation, ctx);
            if (s.K != NULL) {
                test_sample(&s, state, ctx);
                found++;
            }
            omf_field_free(s.K);
            flint_free((void *)s.pool);
        }
    }
    buffer_clear(&equation);
    flint_rand_clear(state);
    omf_context_free(ctx);
    flint_cleanup();
    return 0;
}
