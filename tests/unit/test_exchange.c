/* The model with x and y exchanged gives the answers of the curve's own. */
#include "api/api.h"
#include "curve/census.h"
#include "curve/exchange.h"
#include "curve/gaps.h"
#include "curve/genus.h"
#include "curves.h"
#include "ring/bivariate.h"

static curve *inner(const omf_field *K)
{
    return embedding_of(K)->curve;
}

/* Those at infinity and above x, x + 1 and x^2 + x + 1, where the samples are singular. */
static place_list some_places(omf_field *K, omf_context *ctx)
{
    omf_divisor *D = divisor_of(K, "poles(x) + zeros(x*(x + 1)*(x^2 + x + 1))", ctx);
    place_list list = {0};
    for (slong i = 0; i < D->sum->count; i++)
        *APPEND(omf_place *, list.items, list.count) = D->sum->places[i];
    omf_divisor_free(D);
    return list;
}

static void check_place(omf_place *P, omf_field *K, curve *other, omf_context *ctx)
{
    static const char *const FUNCTIONS[] = {"x", "y", "x + 1", "y + x", "y^2 + x^3 + x*y + 1"};
    omf_place *image = exchange_place(P, other, ctx);
    CHECK(image != NULL && exchange_place(image, inner(K), ctx) == P);
    for (size_t i = 0; i < sizeof FUNCTIONS / sizeof FUNCTIONS[0]; i++) {
        omf_element *g = element_of(K, FUNCTIONS[i], ctx);
        fraction moved = {0};
        slong value = 0;
        fraction_set(&moved, &g->value, other->model->A);
        fraction_transpose(&moved, other->model->A);
        CHECK(moved.num.length == 0 ||
              (place_value_of_fraction(&value, NULL, image, &moved, OM_INFINITY, ctx) &&
               value == valuation_of(P, g, ctx)));
        fraction_clear(&moved, other->model->A);
        omf_element_free(g);
    }
}

static void test_places_of_small_curves(omf_context *ctx)
{
    static const char *const FIELDS[] = {"2", "3", "4", "5", "9"};
    flint_rand_t state;
    flint_rand_init(state);
    buffer equation = {0};
    for (int tested = 0, round = 0; tested < 60; round++) {
        random_equation(&equation, round % 5 == 2 || round % 5 == 4, state);
        omf_field *K = try_curve(FIELDS[round % 5], "x,y", buffer_text(&equation), ctx);
        if (K != NULL && curve_cheapest(inner(K)) != inner(K)) {
            place_list places = some_places(K, ctx);
            for (slong i = 0; i < places.count; i++)
                check_place(places.items[i], K, curve_cheapest(inner(K)), ctx);
            flint_free((void *)places.items);
            tested++;
        }
        omf_field_free(K);
    }
    buffer_clear(&equation);
    flint_rand_clear(state);
}

/* Some elements lie in L(D) at the places given, and the last one everywhere. */
static void check_elements(const omf_basis *B, omf_divisor *D, const place_list *places,
                           omf_context *ctx)
{
    const divisor *support = divisor_expanded(D->sum, ctx);
    slong length = omf_basis_length(B);
    for (slong i = length - 1; i >= 0; i -= 1 + length / 3) {
        omf_element *g;
        OK(omf_basis_element(&g, B, i, ctx));
        CHECK(g->value.num.length > 0 && g->value.num.length <= model_of(D->field)->n);
        for (slong k = 0; k < places->count; k++)
            CHECK(valuation_of(places->items[k], g, ctx) >=
                  -divisor_multiplicity(support, places->items[k]));
        omf_divisor *principal = NULL;
        if (i == length - 1)
            OK(omf_divisor_principal(&principal, g, ctx));
        for (slong k = 0; principal != NULL && k < principal->sum->count; k++)
            CHECK(principal->sum->multiplicities[k] >=
                  -divisor_multiplicity(support, principal->sum->places[k]));
        omf_divisor_free(principal);
        omf_element_free(g);
    }
}

static void check_space(omf_divisor *D, const place_list *places, omf_context *ctx)
{
    slong own = 0, total = 0;
    omf_basis *B, *compact;
    CHECK(dimension_by_basis(&own, divisor_expanded(D->sum, ctx), ctx));
    OK(omf_riemann_roch(&B, D, ctx));
    OK(omf_riemann_roch_compact(&compact, D, ctx));
    for (slong i = 0; i < omf_basis_length(compact); i++)
        total += omf_basis_multiples(compact, i);
    CHECK(dimension_of(D, ctx) == own && omf_basis_length(B) == own && total == own);
    CHECK(omf_basis_length(compact) <= model_of(D->field)->n);
    check_elements(B, D, places, ctx);
    omf_basis_free(B);
    omf_basis_free(compact);
    omf_divisor_free(D);
}

static omf_divisor *multiple_of(omf_place *P, int64_t m, omf_context *ctx)
{
    omf_divisor *D;
    OK(omf_divisor_from_places(&D, owner_of(P), &P, &m, 1, ctx));
    return D;
}

static void check_spaces(omf_field *K, const place_list *places, omf_context *ctx)
{
    omf_place *first = places->items[0], *last = places->items[places->count - 1];
    slong genus = inner(K)->genus;
    omf_divisor *canonical = divisor_of(K, "K", ctx), *P = multiple_of(first, 1, ctx), *D;
    for (int64_t m = -3; m <= 2; m += 5) {
        OK(omf_divisor_combine(&D, 1, canonical, m, P, ctx));
        check_space(D, places, ctx);
    }
    OK(omf_divisor_from_places(&D, K, (omf_place *[]){first, last},
                               (int64_t[]){-2, genus / place_degree(last) + 6}, 2, ctx));
    check_space(D, places, ctx);
    check_space(canonical, places, ctx);
    omf_divisor_free(P);
}

/* The pole orders of the basis of L(m P) rise through the numbers that are no gaps. */
static void check_pole_orders(omf_place *P, slong m, omf_context *ctx)
{
    omf_divisor *D = multiple_of(P, m, ctx);
    omf_basis *B;
    int64_t *gaps, count;
    slong own = 0, i = 0, passed = 0;
    OK(omf_place_gaps(&gaps, &count, P, ctx));
    OK(omf_riemann_roch(&B, D, ctx));
    for (slong order = 0; order <= m; order++) {
        omf_element *g = NULL;
        if (passed < count && gaps[passed] == order)
            passed++;
        else
            OK(omf_basis_element(&g, B, i++, ctx));
        CHECK(g == NULL || valuation_of(P, g, ctx) == -order);
        omf_element_free(g);
    }
    CHECK(count == D->sum->curve->genus && dimension_by_basis(&own, D->sum, ctx) && own == i);
    omf_integers_free(gaps);
    omf_basis_free(B);
    omf_divisor_free(D);
}

static void check_list(const place_list *listed, model *K, omf_context *ctx)
{
    slong next = 0;
    FF_TEMP(root, K->F);
    for (ulong x = 0; x <= K->F->small_q; x++) {
        place_list above = {0};
        ff_set_number(root, x % K->F->small_q, K->F);
        CHECK(fibre_places(&above, x < K->F->small_q ? model_fibre_at(K, root) : K->infinity, ctx));
        keep_places_of_degree(&above, 0, 1);
        for (slong i = 0; i < above.count; i++, next++)
            CHECK(next < listed->count && listed->items[next] == above.items[i]);
        flint_free((void *)above.items);
    }
    CHECK(next == listed->count);
}

/* The first row, with an error in the last place, is decoded to the first unit vector. */
static void check_decoder(omf_code *code, omf_context *ctx)
{
    int64_t length = omf_code_length(code), *entries = NEW(int64_t, length);
    omf_decoder *decoder;
    omf_words *word, *codeword, *message;
    OK(omf_decoder_new(&decoder, code, ctx));
    OK(omf_code_rows(entries, code, 0, 1, ctx));
    if (omf_decoder_radius(decoder, 0) > 0)
        entries[length - 1] = entries[length - 1] == 0;
    OK(omf_words_new(&word, code->field, entries, 1, length, ctx));
    OK(omf_decode(&codeword, &message, decoder, word, ctx));
    OK(omf_words_numbers(entries, message, ctx));
    for (slong i = 0; i < omf_code_dimension(code); i++)
        CHECK(entries[i] == (i == 0));
    omf_words_free(word);
    omf_words_free(codeword);
    omf_words_free(message);
    omf_decoder_free(decoder);
    flint_free(entries);
}

static void check_code(omf_place *P, slong m, omf_context *ctx)
{
    model *K = place_model(P);
    omf_divisor *G = multiple_of(P, m, ctx);
    omf_code *code;
    space L = {0};
    fmatrix M;
    OK(omf_code_new(&code, G, NULL, 0, OMF_CODE_SYSTEMATIC, ctx));
    CHECK(riemann_roch(&L, G->sum, ctx) && evaluate_space(&M, &L, &code->value.points, K, ctx));
    CHECK(fmatrix_rref(&M, NULL, K->F, ctx) == omf_code_dimension(code));
    CHECK(memcmp(M.entries, code->value.matrix.entries,
                 (size_t)(omf_code_dimension(code) * M.columns) * sizeof(ulong)) == 0);
    check_decoder(code, ctx);
    fmatrix_clear(&M);
    space_clear(&L, K->A);
    omf_code_free(code);
    omf_divisor_free(G);
}

static void test_long_curve(const char *q, const char *equation, omf_context *ctx)
{
    omf_field *K = curve_of(q, equation, ctx);
    CHECK(exchanged_if_far_cheaper(inner(K)) != NULL && curve_genus(inner(K), ctx));
    place_list places = some_places(K, ctx), rational = {0};
    for (slong i = 0; i < places.count; i++)
        check_place(places.items[i], K, inner(K)->exchanged, ctx);
    check_spaces(K, &places, ctx);
    CHECK(list_places(&rational, inner(K), 1, ctx) && rational.count > 1);
    check_list(&rational, model_of(K), ctx);
    check_pole_orders(rational.items[0], inner(K)->genus + 9, ctx);
    check_pole_orders(rational.items[rational.count - 1], 2 * inner(K)->genus + 20, ctx);
    check_code(rational.items[0], inner(K)->genus + rational.count / 2, ctx);
    flint_free((void *)places.items);
    flint_free((void *)rational.items);
    omf_field_free(K);
}

int main(void)
{
    omf_context *ctx = omf_context_new();
    test_places_of_small_curves(ctx);
    test_long_curve("101", "x^2 = y^65 + y + 1", ctx);
    test_long_curve("16", "x^2 + x = y^67 + a*y^3", ctx);
    test_long_curve("4", "y^64 + y^2 = x^3 + x", ctx);              /* inseparable in y */
    test_long_curve("9", "x^3 = y^64 + a*x^3*y + y", ctx);          /* in x */
    test_long_curve("5", "x*y^64 + y^31 + x^2*(y^2 + 1)", ctx);     /* not monic, and singular */
    test_long_curve("11", "x^2 = (y^2 - 1)^2*(y^60 + y + 3)", ctx); /* with nodes */
    omf_context_free(ctx);
    flint_cleanup_master();
    return 0;
}
