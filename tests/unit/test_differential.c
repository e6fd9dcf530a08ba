/* Theorems on differentials, the Cartier operator and Weierstrass points, on random curves. */
#include "api/api.h"
#include "curves.h"

typedef omf_status element_operation(omf_element **, const omf_element *, const omf_element *,
                                     omf_context *);

/* These use their arguments up. */

static omf_element *combined(element_operation *operation, omf_element *a, omf_element *b,
                             omf_context *ctx)
{
    omf_element *r;
    OK(operation(&r, a, b, ctx));
    omf_element_free(a);
    omf_element_free(b);
    return r;
}

static void check_equal(omf_element *a, omf_element *b, omf_context *ctx)
{
    omf_element *difference = combined(omf_element_sub, a, b, ctx);
    CHECK(omf_element_is_zero(difference));
    omf_element_free(difference);
}

static omf_element *power(const omf_element *g, int64_t exponent, omf_context *ctx)
{
    omf_element *r;
    OK(omf_element_pow(&r, g, exponent, ctx));
    return r;
}

static omf_element *coefficient(omf_differential *w, omf_context *ctx)
{
    omf_element *g = power(omf_differential_coefficient(w), 1, ctx);
    omf_differential_free(w);
    return g;
}

static omf_element *derivative(omf_element *g, omf_context *ctx)
{
    omf_differential *w;
    OK(omf_differential_of(&w, g, ctx));
    omf_element_free(g);
    return coefficient(w, ctx);
}

static omf_element *cartier(omf_element *g, omf_context *ctx)
{
    omf_differential *w, *image;
    OK(omf_differential_from_coefficient(&w, g, ctx));
    OK(omf_differential_cartier(&image, w, ctx));
    omf_differential_free(w);
    omf_element_free(g);
    return coefficient(image, ctx);
}

static omf_element *random_function(omf_field *K, flint_rand_t state, omf_context *ctx)
{
    buffer text = {0};
    omf_element *g = NULL;
    while (g == NULL || omf_element_is_zero(g)) {
        omf_element_free(g);
        text.length = 0;
        buffer_puts(&text, "(y");
        random_term(&text, omf_field_property(K, "gen") != NULL, 2, 1, state);
        buffer_puts(&text, ")/(x*y + 1");
        random_term(&text, false, 2, 1, state);
        buffer_printf(&text, ")^%lu", (unsigned long)(1 + n_randint(state, 2)));
        CHECK(omf_element_parse(&g, K, buffer_text(&text), ctx) != OMF_FAILED);
    }
    buffer_clear(&text);
    return g;
}

/* The traces of the residues of g dv sum to 0. For a logarithmic dg/g each is deg P times the
 * valuation of g, and for an exact differential it is 0. */
static void check_residues(omf_element *g, const omf_element *logarithm_of, bool exact,
                           omf_context *ctx)
{
    omf_field *K = g->field;
    omf_differential *w;
    omf_divisor *D = NULL;
    omf_place *const *places;
    const int64_t *multiplicities;
    int64_t count = 0, valuation, k;
    omf_element *sum = element_of(K, "0", ctx);
    OK(omf_differential_from_coefficient(&w, g, ctx));
    if (!omf_element_is_zero(g)) {
        OK(omf_differential_divisor(&D, w, ctx));
        OK(omf_divisor_support(&count, &places, &multiplicities, D, ctx));
        int64_t genus = genus_of(&k, K, ctx);
        CHECK(omf_divisor_degree(D) == k * (2 * genus - 2));
    }
    for (int64_t i = 0; i < count; i++) {
        char *residue, *trace, expected[32];
        OK(omf_differential_valuation(&valuation, w, places[i], ctx));
        CHECK(valuation == multiplicities[i]);
        if (valuation > 0)
            continue;
        OK(omf_differential_residue_text(&residue, &trace, w, places[i], ctx));
        CHECK(!exact || strcmp(residue, "0") == 0);
        if (logarithm_of != NULL) {
            (void)sprintf(expected, "%ld", (long)valuation_of(places[i], logarithm_of, ctx));
            check_equal(element_of(K, residue, ctx), element_of(K, expected, ctx), ctx);
        }
        sum = combined(omf_element_add, sum, element_of(K, trace, ctx), ctx);
        omf_string_free(residue);
        omf_string_free(trace);
    }
    check_equal(sum, element_of(K, "0", ctx), ctx);
    omf_divisor_free(D);
    omf_differential_free(w);
    omf_element_free(g);
}

static void check_calculus(omf_field *K, flint_rand_t state, omf_context *ctx)
{
    omf_element *f = random_function(K, state, ctx), *g = random_function(K, state, ctx);
    omf_element *df = derivative(power(f, 1, ctx), ctx);
    omf_element *logarithmic = combined(omf_element_div, power(df, 1, ctx), power(f, 1, ctx), ctx);
    int64_t p = strtol(omf_field_property(K, "p"), NULL, 10);
    omf_element *left = combined(omf_element_mul, power(df, 1, ctx), power(g, 1, ctx), ctx);
    omf_element *right =
        combined(omf_element_mul, derivative(power(g, 1, ctx), ctx), power(f, 1, ctx), ctx);
    check_equal(derivative(combined(omf_element_mul, power(f, 1, ctx), power(g, 1, ctx), ctx), ctx),
                combined(omf_element_add, left, right, ctx), ctx);
    check_residues(power(g, 1, ctx), NULL, false, ctx);
    check_residues(power(df, 1, ctx), NULL, true, ctx);
    check_residues(power(logarithmic, 1, ctx), f, false, ctx);
    check_equal(cartier(power(df, 1, ctx), ctx), element_of(K, "0", ctx), ctx);
    check_equal(cartier(power(logarithmic, 1, ctx), ctx), logarithmic, ctx);
    if (p <= 3)
        check_equal(
            cartier(combined(omf_element_mul, power(f, p, ctx), power(g, 1, ctx), ctx), ctx),
            combined(omf_element_mul, cartier(power(g, 1, ctx), ctx), power(f, 1, ctx), ctx), ctx);
    omf_element_free(f);
    omf_element_free(g);
    omf_element_free(df);
}

static omf_element *member(const omf_basis *B, int64_t i, omf_context *ctx)
{
    omf_element *g;
    OK(omf_basis_element(&g, B, i, ctx));
    return g;
}

/* The p-rank is the degree of L(T) modulo p. */
static void check_cartier(omf_field *K, omf_context *ctx)
{
    char **entries;
    const char *variable;
    int64_t p_rank, a_number, rank, corank, k, genus = genus_of(&k, K, ctx);
    omf_basis *B;
    fmpz_poly_t L;
    fmpz_poly_init(L);
    OK(omf_curve_cartier_text(&entries, &p_rank, &a_number, K, ctx));
    OK(omf_curve_cartier(NULL, &rank, &corank, K, ctx));
    OK(omf_curve_l_polynomial(L, K, ctx));
    fmpz_poly_scalar_mod_fmpz(L, L, K->names.constants->p);
    CHECK(p_rank == fmpz_poly_degree(L) && rank == p_rank && corank == a_number);
    CHECK(a_number <= genus - p_rank && (a_number > 0) == (p_rank < genus));
    OK(omf_curve_differentials(&B, &variable, K, ctx));
    for (int64_t i = 0, n = genus * k; i < n; i++) {
        omf_element *sum = element_of(K, "0", ctx);
        for (int64_t j = 0; j < n; j++)
            sum = combined(omf_element_add, sum,
                           combined(omf_element_mul, element_of(K, entries[i * n + j], ctx),
                                    member(B, j, ctx), ctx),
                           ctx);
        check_equal(cartier(member(B, i, ctx), ctx), sum, ctx);
    }
    omf_basis_free(B);
    omf_strings_free(entries);
    fmpz_poly_clear(L);
}

/* The weight is at least the excess of the orders at the place, and is 0 only if that is. */
static void check_weight(omf_place *P, int64_t weight, const int64_t *orders, omf_context *ctx)
{
    int64_t *gaps, count, excess = 0;
    OK(omf_place_geometric_gaps(&gaps, &count, P, ctx));
    for (int64_t i = 0; i < count; i++) {
        CHECK(gaps[i] - 1 >= orders[i]);
        excess += gaps[i] - 1 - orders[i];
    }
    CHECK(weight >= excess && (weight == 0) == (excess == 0));
    omf_integers_free(gaps);
}

static void check_weierstrass(omf_field *K, omf_context *ctx)
{
    int64_t *orders, count, k, genus = genus_of(&k, K, ctx), sum = genus;
    omf_divisor *R;
    omf_place **places;
    OK(omf_curve_weierstrass(&orders, &count, &R, K, ctx));
    CHECK(count == genus);
    for (int64_t i = 0; i < count; i++)
        sum += orders[i];
    CHECK(omf_divisor_degree(R) == sum * k * (2 * genus - 2));
    for (slong i = 0; i < R->sum->count; i++)
        if (place_degree(R->sum->places[i]) <= 4)
            check_weight(R->sum->places[i], R->sum->multiplicities[i], orders, ctx);
        else
            CHECK(R->sum->multiplicities[i] > 0);
    OK(omf_curve_places(&places, &count, K, k, ctx));
    for (int64_t i = 0; i < count; i++)
        check_weight(places[i], divisor_multiplicity(R->sum, places[i]), orders, ctx);
    omf_places_free(places);
    omf_integers_free(orders);
    omf_divisor_free(R);
}

static void check_all(omf_field *K, flint_rand_t state, omf_context *ctx)
{
    int64_t k;
    if (K != NULL && genus_of(&k, K, ctx) <= 6) {
        check_calculus(K, state, ctx);
        check_cartier(K, ctx);
        check_weierstrass(K, ctx);
    }
    omf_field_free(K);
}

static void chosen_curves(flint_rand_t state, omf_context *ctx)
{
    static const char *const CURVES[][3] = {
        {"2", "x,y", "y^4 + x^3*y^2 + x^5 + x + 1"},       /* inseparable in y */
        {"3", "x,y", "x*y^3 + x^4 + x^2 + 2"},             /* likewise, and not monic */
        {"3", "x,y", "(y^2 - x^5 - 1)^2 + x^2"},           /* over F_9 */
        {"5", "x,y", "x^4 + y^4 + 1"},                     /* no rational place */
        {"9", "x,y", "y^3 + y + a*x^4"},                   /* not classical */
        {"4", "x,y", "y^2 + y = a*x^7 + 1/(x^2 + x + a)"}, /* wild at a place of degree 2 */
        {"4", "x,y,z", "y^2 + y = a*x^3, z^2 + z = x*y"},
        {"2", "x,y,z", "x^2 = y^3 + y, z^2 + z = x*y"},
        {"7", "x,y,z,w", "x*w = y*z + w^2, x^3 + y^3 + 2*z^3 + w^3"},
    };
    for (size_t i = 0; i < sizeof CURVES / sizeof *CURVES; i++) {
        omf_field *K = try_curve(CURVES[i][0], CURVES[i][1], CURVES[i][2], ctx);
        CHECK(K != NULL);
        check_all(K, state, ctx);
    }
}

static bool count_down(void *data, const char *stage, int64_t done, int64_t total)
{
    CHECK(stage[0] != '\0' && done >= 0 && total >= 0);
    return --*(long *)data < 0;
}

static omf_status run_everything(omf_field *K, const omf_differential *w, omf_place *P,
                                 omf_context *ctx)
{
    int64_t *orders = NULL, count, p_rank, a_number;
    char **entries = NULL, *residue = NULL, *trace = NULL;
    omf_divisor *R = NULL;
    omf_differential *image = NULL;
    if (omf_differential_residue_text(&residue, &trace, w, P, ctx) == OMF_OK &&
        omf_differential_cartier(&image, w, ctx) == OMF_OK &&
        omf_curve_cartier_text(&entries, &p_rank, &a_number, K, ctx) == OMF_OK)
        omf_curve_weierstrass(&orders, &count, &R, K, ctx);
    omf_string_free(residue);
    omf_string_free(trace);
    omf_strings_free(entries);
    omf_integers_free(orders);
    omf_divisor_free(R);
    omf_differential_free(image);
    return ctx->status;
}

static void cancellation(omf_context *ctx)
{
    omf_field *K = curve_of("3", "x*y^3 + y + x^4 + x^2 + 2", ctx);
    omf_element *g = element_of(K, "y/(x^2 + 1)^2", ctx);
    omf_differential *w;
    omf_place **places;
    int64_t count;
    omf_status status = OMF_CANCELLED;
    OK(omf_differential_from_coefficient(&w, g, ctx));
    OK(omf_curve_places(&places, &count, K, 2, ctx));
    CHECK(count > 0);
    for (long polls = 0; status == OMF_CANCELLED; polls += 1 + polls / 12) {
        long left = polls;
        omf_context_set_progress(ctx, count_down, &left);
        status = run_everything(K, w, places[0], ctx);
    }
    omf_context_set_progress(ctx, NULL, NULL);
    CHECK(status == OMF_OK);
    check_weierstrass(K, ctx);
    omf_places_free(places);
    omf_differential_free(w);
    omf_element_free(g);
    omf_field_free(K);
}

/* An argument multiplies the number of random curves. */
int main(int argc, char **argv)
{
    static const char *const ORDERS[] = {"2", "3", "4", "5", "8", "9", "11"};
    slong rounds = 140 * (argc > 1 ? strtol(argv[1], NULL, 10) : 1);
    omf_context *ctx = omf_context_new();
    buffer text = {0};
    flint_rand_t state;
    flint_rand_init(state);
    chosen_curves(state, ctx);
    for (slong i = 0; i < rounds; i++) {
        random_equation(&text, !n_is_prime(strtoul(ORDERS[i % 7], NULL, 10)), state);
        check_all(try_curve(ORDERS[i % 7], "x,y", buffer_text(&text), ctx), state, ctx);
    }
    cancellation(ctx);
    buffer_clear(&text);
    flint_rand_clear(state);
    omf_context_free(ctx);
    flint_cleanup();
    return 0;
}
