/* Places, semigroups, zeta functions and series, against closed formulas and the equation itself.
 */
#include "api/api.h"
#include "curve/series.h"
#include "curves.h"
#include "model/element.h"
#include "model/residue.h"

static void has_semigroup_everywhere(const char *q, const char *equation, int64_t genus,
                                     int64_t points, const int64_t *expected, int64_t length,
                                     omf_context *ctx)
{
    omf_field *K = curve_of(q, equation, ctx);
    omf_place **places;
    int64_t count, k;
    OK(omf_curve_places(&places, &count, K, 1, ctx));
    CHECK(genus_of(&k, K, ctx) == genus && k == 1 && count == points);
    for (int64_t i = 0; i < points; i++) {
        int64_t *generators;
        CHECK(i == 0 || omf_place_compare(places[i - 1], places[i]) < 0);
        OK(omf_place_semigroup(&generators, &count, places[i], ctx));
        CHECK(count == length &&
              memcmp(generators, expected, (size_t)length * sizeof(int64_t)) == 0);
        omf_integers_free(generators);
    }
    omf_places_free(places);
    omf_field_free(K);
}

/* L(T) = (1 + r T)^(2g) for the Hermitian curve over F_(r^2). */
static void hermitian_curve_is_maximal(omf_context *ctx)
{
    omf_field *K = curve_of("9", "y^3 + y = x^4", ctx);
    fmpz_poly_t L, expected;
    fmpz_poly_init(L);
    fmpz_poly_init(expected);
    fmpz_poly_set_str(expected, "2  1 3");
    fmpz_poly_pow(expected, expected, 6);
    OK(omf_curve_l_polynomial(L, K, ctx));
    CHECK(fmpz_poly_equal(L, expected));
    fmpz_poly_clear(L);
    fmpz_poly_clear(expected);
    omf_field_free(K);
}

/* The functional equation predicts the places of degree g + 1, which it has not counted. */
static void zeta_predicts_next_degree(omf_field *K, omf_context *ctx)
{
    int64_t k, g = genus_of(&k, K, ctx), r = g + 1, count, listed, points = 0;
    if (pow(fmpz_get_d(K->names.constants->q), (double)(r * k)) > 800)
        return;
    fmpz_poly_t L, sums;
    fmpz_t predicted;
    fmpz_poly_init(L);
    fmpz_poly_init(sums);
    fmpz_init(predicted);
    OK(omf_curve_l_polynomial(L, K, ctx));
    for (int64_t d = 1; d <= r; d++) {
        omf_place **places;
        OK(omf_curve_count_places(&count, K, d * k, ctx));
        OK(omf_curve_places(&places, &listed, K, d * k, ctx));
        CHECK(listed == count);
        points += r % d == 0 ? d * count : 0;
        omf_places_free(places);
    }
    fmpz_poly_reverse(L, L, 2 * g + 1);
    fmpz_poly_power_sums(sums, L, r + 1);
    fmpz_poly_get_coeff_fmpz(predicted, sums, r);
    CHECK((int64_t)n_pow(K->names.constants->small_q, (ulong)(r * k)) + 1 -
              fmpz_get_si(predicted) ==
          points);
    fmpz_poly_clear(L);
    fmpz_poly_clear(sums);
    fmpz_clear(predicted);
}

/* The survey's field has tables, and that of a fibre has wider elements. The cover is ramified at
 * one place of degree 2. */
static void lists_ramified_places(const char *q, const char *equation, omf_context *ctx)
{
    omf_field *K = curve_of(q, equation, ctx);
    omf_place **places;
    int64_t count, listed, ramified = 0;
    OK(omf_curve_count_places(&count, K, 2, ctx));
    OK(omf_curve_places(&places, &listed, K, 2, ctx));
    for (int64_t i = 0; i < listed; i++)
        ramified += places[i]->e > 1;
    CHECK(listed == count && ramified == 1);
    omf_places_free(places);
    omf_field_free(K);
}

enum { TERMS = 12 };

typedef struct {
    fpoly terms;
    slong valuation;
} laurent;

static laurent expansion_of(const fraction *g, omf_place *P, omf_context *ctx)
{
    laurent s = {0};
    CHECK(g->num.length == 0 || place_laurent(&s.terms, &s.valuation, P, g, TERMS, ctx));
    return s;
}

/* Each term of f is right to TERMS places from its valuation on, so the sum vanishes that far from
 * the least of them. */
static void solves_equation(const laurent *x, const laurent *y, omf_place *P)
{
    const model *K = place_model(P);
    const ffield *E = P->residue_basis->field;
    enum { OFFSET = 1000 };
    fpoly sum = {0}, term = {0}, power = {0};
    slong least = WORD_MAX;
    FF_TEMP(c, E);
    for (slong j = 0; j <= K->n; j++) {
        for (slong i = 0; i < K->f.c[j].poly.length; i++) {
            residue_of_constant(c, FF_AT(K->f.c[j].poly.c, i, K->F), P);
            fpoly_pow(&term, &x->terms, i, E);
            fpoly_pow(&power, &y->terms, j, E);
            fpoly_mullow(&term, &term, &power, TERMS, E);
            slong shift = OFFSET + i * x->valuation + j * y->valuation;
            least = ff_is_zero(c, E) ? least : FLINT_MIN(least, shift);
            fpoly_addmul_term(&sum, &term, c, shift, E);
        }
    }
    fpoly_truncate(&sum, &sum, least + TERMS, E);
    CHECK(sum.length == 0);
    fpoly_clear(&sum);
    fpoly_clear(&term);
    fpoly_clear(&power);
}

static void series_are_right(omf_place *P, omf_context *ctx)
{
    omf_field *K = owner_of(P);
    omf_element *g[3] = {element_of(K, "x", ctx), element_of(K, "y", ctx)};
    laurent s[3];
    OK(omf_place_uniformizer(g + 2, P, ctx));
    const ffield *E = place_residue_basis(P, ctx)->field;
    FF_TEMP(residue, E);
    for (int i = 0; i < 3; i++) {
        slong value;
        s[i] = expansion_of(&g[i]->value, P, ctx);
        CHECK(place_value_of_fraction(&value, residue, P, &g[i]->value, 1, ctx));
        CHECK(value != 0 || (s[i].terms.c != NULL && ff_equal(residue, s[i].terms.c, E)));
    }
    CHECK(s[2].valuation == 1 && fpoly_is_one(&s[2].terms, E));
    solves_equation(s, s + 1, P);
    for (int i = 0; i < 3; i++) {
        fpoly_clear(&s[i].terms);
        omf_element_free(g[i]);
    }
}

static void on_random_curves(const char *q, bool extension, int count, flint_rand_t state,
                             omf_context *ctx)
{
    static const char *const PRIMES[] = {"x", "x + 1", "x^2 + x + 1", "inf"};
    buffer equation = {0};
    while (count > 0) {
        random_equation(&equation, extension, state);
        omf_field *K = try_curve(q, "x,y", buffer_text(&equation), ctx);
        if (K == NULL)
            continue;
        zeta_predicts_next_degree(K, ctx);
        for (int i = 0; i < 4; i++) {
            omf_decomposition *d;
            omf_decompose(&d, K, PRIMES[i], ctx);
            for (int64_t j = 0; d != NULL && j < omf_decomposition_length(d); j++)
                series_are_right(omf_decomposition_place(d, j), ctx);
            omf_decomposition_free(d);
        }
        omf_field_free(K);
        count--;
    }
    buffer_clear(&equation);
}

int main(void)
{
    omf_context *ctx = omf_context_new();
    flint_rand_t state;
    flint_rand_init(state);
    has_semigroup_everywhere("4", "y^2 + y = x^3", 1, 9, (int64_t[]){2, 3}, 2, ctx);
    has_semigroup_everywhere("9", "y^3 + y = x^4", 3, 28, (int64_t[]){3, 4}, 2, ctx);
    has_semigroup_everywhere("16", "y^4 + y = x^5", 6, 65, (int64_t[]){4, 5}, 2, ctx);
    has_semigroup_everywhere("25", "y^5 + y = x^6", 10, 126, (int64_t[]){5, 6}, 2, ctx);
    has_semigroup_everywhere("8", "y^8 + y = x^2*(x^8 + x)", 14, 65, (int64_t[]){8, 10, 12, 13}, 4,
                             ctx);
    hermitian_curve_is_maximal(ctx);
    lists_ramified_places("49", "y^3 = x^2 - a", ctx);
    lists_ramified_places("101", "y^9 = x^2 - 2", ctx);
    on_random_curves("2", false, 60, state, ctx);
    on_random_curves("3", false, 40, state, ctx);
    on_random_curves("4", true, 20, state, ctx);
    on_random_curves("101", false, 10, state, ctx);
    flint_rand_clear(state);
    omf_context_free(ctx);
    flint_cleanup();
    return 0;
}
