/* omfield/values.h, against FLINT's own arithmetic in F_q and against the functions on text. */
#include <string.h>

#include <omfield/omfield.h>

#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fq.h>
#include <flint/fq_poly.h>
#include <flint/fq_poly_factor.h>

#include "base/compat.h"
#include "check.h"

#define OK(call) CHECK((call) == OMF_OK)
#define FAILS(call, status, words) \
    CHECK((call) == (status) && strstr(omf_context_message(ctx), words) != NULL)

static omf_context *ctx;

typedef struct {
    omf_field *field;
    fmpz_mpoly_ctx_t parent;
    const char *names[6];
    fmpz_mpoly_t num, den; /* scratch */
} sample;

static void set_text(fmpz_mpoly_t r, const char *text, sample *S)
{
    CHECK(fmpz_mpoly_set_str_pretty(r, text, S->names, S->parent) == 0);
}

/* Each letter is a variable. The equations end with NULL; p and the modulus may be NULL. */
static omf_status sample_init(sample *S, const char *letters, const char *p, const char *minimal,
                              const char *const *equations)
{
    static const char NAMES[] = "x\0y\0z\0w\0a";
    slong variables = (slong)strlen(letters), count = 0;
    fmpz_mpoly_struct f[4];
    fmpz_t prime;
    fmpz_poly_t m;
    fmpz_mpoly_ctx_init(S->parent, variables, variables % 2 == 0 ? ORD_LEX : ORD_DEGREVLEX);
    fmpz_mpoly_init(S->num, S->parent);
    fmpz_mpoly_init(S->den, S->parent);
    fmpz_init(prime);
    fmpz_poly_init(m);
    for (slong i = 0; i < variables; i++)
        S->names[i] = memchr(NAMES, letters[i], sizeof NAMES);
    for (; equations[count] != NULL; count++) {
        fmpz_mpoly_init(f + count, S->parent);
        set_text(f + count, equations[count], S);
    }
    CHECK(p == NULL || fmpz_set_str(prime, p, 10) == 0);
    CHECK(minimal == NULL || fmpz_poly_set_str(m, minimal) == 0);
    omf_status status = omf_field_from_fmpz_mpoly(&S->field, f, count, S->parent, p ? prime : NULL,
                                                  minimal ? m : NULL, S->names, ctx);
    while (count > 0)
        fmpz_mpoly_clear(f + --count, S->parent);
    fmpz_clear(prime);
    fmpz_poly_clear(m);
    return status;
}

static void sample_clear(sample *S)
{
    omf_field_free(S->field);
    fmpz_mpoly_clear(S->num, S->parent);
    fmpz_mpoly_clear(S->den, S->parent);
    fmpz_mpoly_ctx_clear(S->parent);
}

#define LIST(...) ((const char *[]){__VA_ARGS__, NULL})

static omf_element *scratch_element(sample *S)
{
    omf_element *g;
    OK(omf_element_from_fmpz_mpoly(&g, S->field, S->num, S->den, S->parent, ctx));
    return g;
}

static omf_element *element(const char *num, const char *den, sample *S)
{
    set_text(S->num, num, S);
    set_text(S->den, den, S);
    return scratch_element(S);
}

/* Uses the element up. */
static void check_element(omf_element *g, const char *text, sample *S)
{
    omf_element *read, *difference;
    OK(omf_element_parse(&read, S->field, text, ctx));
    OK(omf_element_sub(&difference, g, read, ctx));
    CHECK(omf_element_is_zero(difference));
    omf_element_free(difference);
    omf_element_free(read);
    omf_element_free(g);
}

/* Uses the text up. */
static void check_scratch(char *text, sample *S)
{
    check_element(scratch_element(S), text, S);
    omf_string_free(text);
}

static void check_round_trips(const omf_basis *basis, sample *S)
{
    CHECK(omf_basis_length(basis) > 0);
    for (int64_t i = 0; i < omf_basis_length(basis); i++) {
        omf_element *g;
        char *text;
        OK(omf_basis_element(&g, basis, i, ctx));
        OK(omf_element_text(&text, g, ctx));
        OK(omf_element_get_fmpz_mpoly(S->num, S->den, g, S->parent, ctx));
        CHECK(fmpz_mpoly_is_canonical(S->num, S->parent));
        check_scratch(text, S);
        omf_element_free(g);
    }
}

/* The field's F_q in FLINT. */
static void constants_init(fq_ctx_t F, const sample *S)
{
    fmpz_t p;
    fmpz_poly_t m;
    fmpz_mod_ctx_t Fp;
    fmpz_mod_poly_t reduced;
    fmpz_init(p);
    fmpz_poly_init(m);
    if (omf_field_constants(p, m, S->field) == 1)
        fmpz_poly_set_coeff_si(m, 1, 1);
    fmpz_mod_ctx_init(Fp, p);
    fmpz_mod_poly_init(reduced, Fp);
    fmpz_mod_poly_set_fmpz_poly(reduced, m, Fp);
    fq_ctx_init_modulus(F, reduced, Fp, "a");
    fmpz_mod_poly_clear(reduced, Fp);
    fmpz_mod_ctx_clear(Fp);
    fmpz_poly_clear(m);
    fmpz_clear(p);
}

static void line_to_poly(fq_poly_t r, const fmpz_poly_mat_t M, slong row, const fq_ctx_t F)
{
    fq_poly_zero(r, F);
    for (slong j = 0; j < (row >= 0 ? M->c : M->r); j++)
        fq_poly_set_coeff(r, j, fmpz_poly_mat_entry(M, row >= 0 ? row : j, row >= 0 ? j : 0), F);
}

enum { COLUMN = -1, TERMS = 9 };

/* The series of g h is the product of the series. */
static void check_series(omf_place *P, sample *S, const fq_ctx_t F)
{
    const char *texts[] = {"y + 2*x", "x*y - 1", "(y + 2*x)*(x*y - 1)"};
    fq_poly_struct series[3];
    int64_t orders[3];
    fmpz_poly_mat_t M;
    fmpz_poly_mat_init(M, 1, 5);
    for (int i = 0; i < 3; i++) {
        omf_element *g = element(texts[i], "1", S);
        OK(omf_place_series(M, orders + i, P, g, TERMS, ctx));
        CHECK(M->r == TERMS && M->c == 1 && !fmpz_poly_is_zero(fmpz_poly_mat_entry(M, 0, 0)));
        fq_poly_init(series + i, F);
        line_to_poly(series + i, M, COLUMN, F);
        omf_element_free(g);
    }
    fq_poly_mullow(series, series, series + 1, TERMS, F);
    CHECK(orders[0] + orders[1] == orders[2] && fq_poly_equal(series, series + 2, F));
    for (int i = 0; i < 3; i++)
        fq_poly_clear(series + i, F);
    fmpz_poly_mat_clear(M);
}

/* At an affine centre, the value of x y + 1 in F_q[b]/(minimal). */
static void check_value(omf_place *P, const fmpz_poly_mat_t centre, sample *S, const fq_ctx_t F)
{
    omf_element *g = element("x*y + 1", "1", S);
    fq_poly_t x, y, minimal;
    fmpz_poly_mat_t M;
    fq_poly_init(x, F);
    fq_poly_init(y, F);
    fq_poly_init(minimal, F);
    fmpz_poly_mat_init(M, 0, 0);
    OK(omf_place_residue_modulus(M, P, ctx));
    line_to_poly(minimal, M, 0, F);
    CHECK(fq_poly_degree(minimal, F) == omf_place_degree(P) && fq_poly_is_irreducible(minimal, F));
    line_to_poly(x, centre, 0, F);
    line_to_poly(y, centre, 1, F);
    fq_poly_mulmod(x, x, y, minimal, F);
    fq_poly_one(y, F);
    fq_poly_add(x, x, y, F);
    OK(omf_place_evaluate(M, P, g, ctx));
    line_to_poly(y, M, 0, F);
    CHECK(M->r == 1 && M->c == omf_place_degree(P) && fq_poly_equal(x, y, F));
    fq_poly_clear(x, F);
    fq_poly_clear(y, F);
    fq_poly_clear(minimal, F);
    fmpz_poly_mat_clear(M);
    omf_element_free(g);
}

/* A rational place is found again from its centre, unless it shares that. */
static void check_point(omf_place *P, const fmpz_poly_mat_t centre, bool affine, sample *S)
{
    fmpz_poly_struct point[5];
    omf_place *Q;
    for (slong i = 0; i < centre->r; i++)
        point[i] = *fmpz_poly_mat_entry(centre, i, 0);
    for (slong count = centre->r - affine; count <= centre->r; count++)
        if (omf_place_from_point(&Q, S->field, point, count, ctx) == OMF_OK)
            CHECK(Q == P);
        else
            CHECK(Q == NULL && strstr(omf_context_message(ctx), "several branches") != NULL);
    FAILS(omf_place_from_point(&Q, S->field, point, 1, ctx), OMF_REFUSED, "coordinates");
}

static void check_places(omf_decomposition *d, sample *S, const fq_ctx_t F)
{
    fmpz_poly_mat_t centre;
    fmpz_poly_mat_init(centre, 0, 0);
    for (int64_t i = 0; i < omf_decomposition_length(d); i++) {
        omf_place *P = omf_decomposition_place(d, i);
        OK(omf_place_centre(centre, P, ctx));
        bool affine = !fmpz_poly_is_zero(fmpz_poly_mat_entry(centre, centre->r - 1, 0));
        if (affine)
            check_value(P, centre, S, F);
        if (omf_place_degree(P) == 1) {
            check_point(P, centre, affine, S);
            check_series(P, S, F);
        }
    }
    fmpz_poly_mat_clear(centre);
}

static void check_levels(omf_decomposition *d, int64_t i, sample *S)
{
    int64_t depth = omf_decomposition_okutsu(d, i, OMF_OKUTSU_DEPTH), degree = 1, e, f, m;
    char *text;
    for (int64_t level = 0; level <= depth + 1; level++) {
        OK(omf_decomposition_level_number(&e, d, i, level, OMF_LEVEL_E, ctx));
        OK(omf_decomposition_level_number(&f, d, i, level, OMF_LEVEL_F, ctx));
        OK(omf_decomposition_level_number(&m, d, i, level, OMF_LEVEL_M, ctx));
        CHECK(m == degree);
        degree *= e * f;
        if (level == 0)
            continue;
        OK(omf_decomposition_phi(S->num, S->den, d, i, level, S->parent, ctx));
        OK(omf_decomposition_level(&text, d, i, level, "phi", ctx));
        CHECK(fmpz_mpoly_degree_si(S->num, omf_field_base_variable(S->field) + 1, S->parent) == m);
        check_scratch(text, S);
    }
    omf_place *P = omf_decomposition_place(d, i);
    CHECK(degree == omf_place_ramification_index(P) * omf_place_residue_degree(P));
    OK(omf_decomposition_local_factor(S->num, S->den, d, i, 5, S->parent, ctx));
    OK(omf_decomposition_factor(&text, d, i, 5, ctx));
    check_scratch(text, S);
    FAILS(omf_decomposition_phi(S->num, S->den, d, i, 0, S->parent, ctx), OMF_REFUSED, "no phi");
    FAILS(omf_decomposition_level_number(&e, d, i, depth + 2, OMF_LEVEL_E, ctx), OMF_REFUSED,
          "levels");
}

static omf_decomposition *check_decomposition(const char *num, const char *den, sample *S)
{
    omf_element *g = element(num, den, S);
    omf_decomposition *d;
    char *text;
    OK(omf_decompose_at(&d, g, ctx));
    omf_element_free(g);
    OK(omf_decomposition_local_generator(&g, d, ctx));
    OK(omf_decomposition_generator(&text, d, ctx));
    check_element(g, text, S);
    omf_string_free(text);
    for (int64_t i = 0; omf_field_equation_count(S->field) == 1 && i < omf_decomposition_length(d);
         i++)
        check_levels(d, i, S);
    return d;
}

static void check_order_and_equations(sample *S)
{
    omf_basis *basis;
    omf_element *g;
    char *text;
    OK(omf_maximal_order(&basis, S->field, OMF_FORM_HERMITE, ctx));
    check_round_trips(basis, S);
    OK(omf_basis_discriminant(&g, basis, ctx));
    check_element(g, omf_basis_property(basis, "discriminant"), S);
    OK(omf_basis_index(&g, basis, ctx));
    CHECK((g == NULL) == (omf_basis_property(basis, "index") == NULL));
    if (g != NULL)
        check_element(g, omf_basis_property(basis, "index"), S);
    omf_basis_free(basis);
    for (int64_t i = 0; i < omf_field_equation_count(S->field); i++) {
        OK(omf_field_equation(S->num, S->den, S->field, i, S->parent, ctx));
        CHECK(!fmpz_mpoly_is_zero(S->num, S->parent));
        check_element(scratch_element(S), "0", S);
        OK(omf_field_equation_text(&text, S->field, i, ctx));
        CHECK(strstr(omf_field_property(S->field, "equation"), text) != NULL);
        omf_string_free(text);
    }
    slong variables = fmpz_mpoly_ctx_nvars(S->parent);
    CHECK(omf_field_variable_count(S->field) == variables);
    for (slong i = 0; i < variables; i++)
        CHECK(strcmp(omf_field_variable_name(S->field, i), S->names[i]) == 0);
    CHECK(omf_field_variable_name(S->field, variables) == NULL);
}

static void check_curve(const char *letters, const char *p, const char *minimal,
                        const char *const *equations)
{
    static const char *const PRIMES[][2] = {{"x", "1"}, {"x + 1", "1"}, {"x - 2", "1"}, {"1", "x"}};
    sample S;
    fq_ctx_t F;
    OK(sample_init(&S, letters, p, minimal, equations));
    constants_init(F, &S);
    check_order_and_equations(&S);
    for (size_t i = 0; i < sizeof PRIMES / sizeof *PRIMES; i++) {
        omf_decomposition *d = check_decomposition(PRIMES[i][0], PRIMES[i][1], &S);
        check_places(d, &S, F);
        omf_decomposition_free(d);
    }
    if (minimal != NULL)
        check_element(element("-a^1000003*y^7", "x - a", &S), "a^1000003*y^7/(a - x)", &S);
    fq_ctx_clear(F);
    sample_clear(&S);
}

static void test_curves(void)
{
    const char *mersenne = "618970019642690137449562111"; /* 2^89 - 1 */
    check_curve("xy", "7", NULL, LIST("y^2 - x^2*(x^3 + x + 1)"));
    check_curve("xy", "5", NULL, LIST("(x^2 + x)*y^3 + x*y - x^3 - 2"));
    check_curve("xy", "3", NULL, LIST("y^3 - x^4 - x^2 - x"));
    check_curve("xy", "18446744073709551557", NULL, LIST("y^3 - x^4 - 1"));
    check_curve("xy", mersenne, NULL, LIST("y^3 - x^4 - 1"));
    check_curve("xya", "2", "5  1 1 0 0 1", LIST("y^4 + y + a*x^5"));
    check_curve("xya", "3", "3  -1 3 2", LIST("y^3 + a*y - x^4 - x"));
    check_curve("xya", "10007", "3  1 0 1", LIST("y^2 - x^5 - a*x - 1"));
    check_curve("xya", mersenne, "3  1 0 1", LIST("y^2 - x^3 - a*x - 1"));
    check_curve("xyz", "7", NULL, LIST("y^2 - x^3 - 1", "z^3 - x*y - 2"));
    check_curve("xyza", "2", "3  1 1 1", LIST("y^2 + y - x^3", "x*z^2 + z - a*y"));
    check_curve("xyzw", "5", NULL, LIST("x^2 + y^2 + z^2 - w^2", "x*y + 2*z^2 - x*w + w^2"));
}

static void test_number_field(void)
{
    sample S;
    fmpz_poly_mat_t M;
    omf_place *P;
    fmpz_poly_mat_init(M, 0, 0);
    OK(sample_init(&S, "w", NULL, NULL, LIST("(w^2 + 2)^2 + 16*w + 64")));
    check_order_and_equations(&S);
    omf_decomposition_free(check_decomposition("2", "1", &S));
    omf_decomposition *d = check_decomposition("10^40 + 121", "1", &S);
    omf_element *g = element("w^4 + 4*w^2 + 16*w", "-34", &S), *zero;
    OK(omf_place_evaluate(M, omf_decomposition_place(d, 0), g, ctx));
    CHECK(fmpz_equal_si(fmpz_poly_mat_entry(M, 0, 0)->coeffs, 2));
    FAILS(omf_place_centre(M, omf_decomposition_place(d, 0), ctx), OMF_REFUSED, "curve");
    FAILS(omf_place_from_point(&P, S.field, NULL, 0, ctx), OMF_REFUSED, "curve");
    fmpz_mpoly_zero(S.den, S.parent);
    FAILS(omf_element_from_fmpz_mpoly(&zero, S.field, S.num, S.den, S.parent, ctx), OMF_REFUSED,
          "zero");
    omf_element_free(g);
    omf_decomposition_free(d);
    fmpz_poly_mat_clear(M);
    sample_clear(&S);
}

static void check_rows(const char *letters, const char *p, const char *minimal)
{
    sample S;
    omf_divisor *G;
    omf_code *code;
    int64_t entries[2 * 200];
    fmpz_poly_t entry;
    fmpz_t prime, number;
    fmpz_poly_init(entry);
    fmpz_init(prime);
    fmpz_init(number);
    OK(sample_init(&S, letters, p, minimal, LIST("y^2 + y - x^3")));
    omf_field_constants(prime, entry, S.field);
    OK(omf_divisor_parse(&G, S.field, "3*inf", ctx));
    OK(omf_code_new(&code, G, NULL, 0, 0, ctx));
    OK(omf_code_rows(entries, code, 1, 2, ctx));
    for (int64_t k = 0, n = omf_code_length(code); k < 2 * n; k++) {
        OK(omf_code_entry(entry, code, 1 + k / n, k % n, ctx));
        fmpz_poly_evaluate_fmpz(number, entry, prime);
        CHECK(fmpz_equal_si(number, entries[k]));
    }
    FAILS(omf_code_rows(entries, code, 2, 2, ctx), OMF_REFUSED, "range");
    FAILS(omf_code_rows(entries, code, INT64_MAX, 2, ctx), OMF_REFUSED, "range");
    omf_code_free(code);
    omf_divisor_free(G);
    fmpz_poly_clear(entry);
    fmpz_clear(prime);
    fmpz_clear(number);
    sample_clear(&S);
}

static void test_refusals(void)
{
    static const struct {
        const char *letters, *p, *minimal, *equation, *words;
    } CASES[] = {{"xy", "6", NULL, "y - x", "not prime"},
                 {"xy", "-7", NULL, "y - x", "not prime"},
                 {"xya", "5", "3  1 0 1", "y - x", "reducible"},
                 {"xya", "5", "3  1 1 5", "y - x", "below 2"},
                 {"xya", "5", "0", "y - x", "below 2"},
                 {"xa", "3", "3  1 0 1", "a - x", "two coordinates"},
                 {"xyz", "5", NULL, "y - x*z", "homogeneous"},
                 {"xx", "5", NULL, "x", "twice"},
                 {"xy", "5", NULL, "5*y + x", "constant"},
                 {"xy", "5", NULL, "y^2 - x^2", "reducible"},
                 {"xy", "5", NULL, "y - x^2000000", "'degree'"},
                 {"xy", "5", NULL, "y - x^100000000000000000000000", "'degree'"},
                 {"xy", "5", NULL, NULL, "at least one"},
                 {"xy", NULL, NULL, "y - x", "needs 1"},
                 {"x", NULL, "3  1 0 1", "x", "give p"},
                 {"x", NULL, NULL, "0", "zero"}};
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        sample S;
        omf_status status = sample_init(&S, CASES[i].letters, CASES[i].p, CASES[i].minimal,
                                        LIST(CASES[i].equation));
        FAILS(status, CASES[i].words[0] == '\'' ? OMF_LIMIT : OMF_REFUSED, CASES[i].words);
        CHECK(S.field == NULL);
        sample_clear(&S);
    }
}

/* The parent that made a projective plane curve has one variable too many for its functions. */
static void test_projective_plane(void)
{
    sample S;
    omf_element *g;
    omf_place *P;
    OK(sample_init(&S, "xyz", "2", NULL, LIST("x^3*y + y^3*z + z^3*x")));
    CHECK(strcmp(omf_field_property(S.field, "equation"), "y^3 + x^3*y + x") == 0);
    FAILS(omf_element_from_fmpz_mpoly(&g, S.field, S.num, NULL, S.parent, ctx), OMF_REFUSED,
          "needs 2");
    FAILS(omf_place_from_point(&P, S.field, (fmpz_poly_struct[3]){{0}}, 3, ctx), OMF_REFUSED,
          "not all zero");
    sample_clear(&S);
}

static void test_nmod_mpoly(void)
{
    nmod_mpoly_ctx_t parent;
    nmod_mpoly_t f;
    omf_field *curve;
    nmod_mpoly_ctx_init(parent, 2, ORD_DEGLEX, 7);
    nmod_mpoly_init(f, parent);
    nmod_mpoly_set_str_pretty(f, "v^2 - u^3 - 2", LIST("u", "v"), parent);
    OK(omf_field_from_nmod_mpoly(&curve, f, parent, ctx));
    CHECK(strcmp(omf_field_property(curve, "equation"), "y^2 + 6*x^3 + 5") == 0);
    omf_field_free(curve);
    nmod_mpoly_clear(f, parent);
    nmod_mpoly_ctx_clear(parent);
}

int main(void)
{
    ctx = omf_context_new();
    test_curves();
    test_number_field();
    check_rows("xy", "101", NULL);
    check_rows("xya", "2", "5  1 1 0 0 1");
    check_rows("xya", "7", "3  1 0 1");
    test_refusals();
    test_projective_plane();
    test_nmod_mpoly();
    omf_context_free(ctx);
    flint_cleanup_master();
    return 0;
}
