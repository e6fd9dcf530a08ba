/* A tower that is climbed step by step gives what its plane model gives, and what theorems say. */
#include "api/api.h"
#include "curve/tower/tower.h"
#include "curves.h"

static const struct {
    const char *q, *equations;
    int64_t genus, constants;
} TOWERS[] = {
    /* Garcia and Stichtenoth's: wild, with poles, and many branches of the model at one point. */
    {"4", "y^2+y = x^2/(x+1), z^2+z = y^2/(y+1), w^2+w = z^2/(z+1), t^2+t = w^2/(w+1)", 21, 1},
    {"16", "y^4 + y = x^4/(x^3 + 1), z^4 + z = y^4/(y^3 + 1)", 45, 1},
    /* Tame, with a special prime of degree 2 and several places at infinity. */
    {"3", "y^2 = (x^2 + 1)/x, z^2 = (y^2 + 1)/y, w^2 = (z^2 + 1)/z, t^2 = (w^2 + 1)/w", -1, 1},
    /* Mixed, with a step of degree 1 and steps that involve two coordinates. */
    {"2", "y^3 = x^2 + x + 1, z = y^2/x, w^2 + x*w = z, t^3 = w + y", -1, 1},
    /* Ramified primes that are not special. */
    {"5", "y^4 = x^3 + x + 1, z^4 = y^3 + y + 1", -1, 1},
    /* A step that extends the constants. */
    {"2", "y^4 + y = x^3, z^2 + z = 1, w^2 + w = z*y", -1, 2},
};

static omf_field *tower_of(const char *q, const char *equations, bool climbed, omf_context *ctx)
{
    omf_field *K;
    OK(omf_field_parse(&K, equations, strlen(equations), (const char *[]){"q", q, NULL}, ctx));
    curve *C = embedding_of(K)->curve;
    CHECK(C->tower != NULL);
    if (!climbed) {
        tower_free(C->tower);
        C->tower = NULL;
    }
    return K;
}

static bool record_place(buffer *out, omf_place *P, omf_context *ctx)
{
    char *text;
    if (omf_place_text(&text, P, ctx) == OMF_OK)
        buffer_printf(out, "%s\n", text);
    flint_free(text);
    return ctx_ok(ctx);
}

static bool record_gaps(buffer *out, omf_place *P, omf_context *ctx)
{
    int64_t *gaps, count;
    omf_place_gaps(&gaps, &count, P, ctx);
    for (int64_t i = 0; i < count; i++)
        buffer_printf(out, "%ld ", (long)gaps[i]);
    omf_integers_free(gaps);
    return ctx_ok(ctx);
}

static bool record_code(buffer *out, omf_divisor *G, omf_context *ctx)
{
    omf_code *code;
    if (omf_code_new(&code, G, NULL, 0, OMF_CODE_SYSTEMATIC, ctx) == OMF_REFUSED)
        ctx_begin(ctx);
    for (int64_t i = 0; code != NULL && ctx_ok(ctx) && i < omf_code_dimension(code); i++) {
        const char *row;
        size_t length;
        if (omf_code_format_row(&row, &length, code, i, " ", ctx) == OMF_OK)
            buffer_append(out, row, length);
    }
    omf_code_free(code);
    return ctx_ok(ctx);
}

/* m P - 2 Q + k K */
static omf_divisor *divisor_on(omf_place *P, omf_place *Q, slong m, slong k, omf_context *ctx)
{
    divisor_sum sum = {.canonical = k};
    omf_divisor *D = NULL;
    sum_add_place(&sum, 1, m, P, ctx);
    sum_add_place(&sum, 1, P != Q ? -2 : 0, Q, ctx);
    deliver_divisor(&D, owner_of(P), divisor_new(embedding_of(owner_of(P))->curve, &sum, ctx), ctx);
    return D;
}

static bool record_spaces(buffer *out, omf_place *P, omf_place *Q, int64_t genus, omf_context *ctx)
{
    for (slong k = 0; k < 2 && ctx_ok(ctx); k++) {
        int64_t dimension = 0;
        omf_divisor *D = divisor_on(P, Q, k == 0 ? (genus + 3) / place_degree(P) : -1, k, ctx);
        if (D != NULL && omf_divisor_dimension(&dimension, D, ctx) == OMF_OK)
            record_code(out, D, ctx);
        buffer_printf(out, "dimension %ld\n", (long)dimension);
        omf_divisor_free(D);
    }
    return ctx_ok(ctx);
}

static bool record_element(buffer *out, omf_element *g, omf_context *ctx)
{
    char *text = NULL;
    if (g != NULL && ctx_ok(ctx) && omf_element_text(&text, g, ctx) == OMF_OK)
        buffer_printf(out, "%s\n", text);
    flint_free(text);
    omf_element_free(g);
    return ctx_ok(ctx);
}

static void record_divisor(buffer *out, omf_field *K, const char *name, omf_context *ctx)
{
    char *text;
    omf_divisor *D = divisor_of(K, name, ctx);
    OK(omf_divisor_text(&text, D, ctx));
    buffer_printf(out, "%s\n", text);
    flint_free(text);
    space L = {0};
    CHECK(riemann_roch(&L, D->sum, ctx) && space_dimension(&L) == dimension_of(D, ctx));
    space_clear(&L, model_of(K)->A);
    omf_divisor_free(D);
}

/* The Hermite basis, divisors, and what the model says of the last place. */
static void record_functions(buffer *out, omf_field *K, omf_context *ctx)
{
    omf_basis *B;
    omf_element *g, *prime;
    omf_place **places, *again;
    int64_t count, valuation;
    char **terms, *name;
    OK(omf_maximal_order(&B, K, OMF_FORM_HERMITE, ctx));
    for (int64_t i = 0; i < omf_basis_length(B); i++) {
        OK(omf_basis_element(&g, B, i, ctx));
        record_element(out, g, ctx);
    }
    buffer_puts(out, B->discriminant);
    omf_basis_free(B);
    record_divisor(out, K, "K", ctx);
    record_divisor(out, K, "div((y + 1)/(x + 1)) + poles(x)", ctx);
    OK(omf_curve_places(&places, &count, K, 1, ctx));
    for (int64_t i = 0; i < count; i += 1 + count / 3) {
        OK(omf_place_generators(&prime, &g, places[i], ctx));
        CHECK(record_element(out, prime, ctx) && record_element(out, g, ctx));
        g = element_of(K, "(y + 1)/(y^2 + x)", ctx);
        OK(omf_place_expand(&terms, &valuation, places[i], g, 6, ctx));
        for (char **term = terms; *term != NULL; term++)
            buffer_printf(out, "%s t^%ld ", *term, (long)valuation++);
        omf_strings_free(terms);
        omf_element_free(g);
        OK(omf_place_text(&name, places[i], ctx));
        OK(omf_place_parse(&again, K, name, ctx));
        CHECK(again == places[i]);
        flint_free(name);
    }
    omf_places_free(places);
}

/* All that does not depend on a choice of basis, at the first, middle and last places of a degree.
 */
static bool record(buffer *out, omf_field *K, int64_t degree, omf_context *ctx)
{
    int64_t genus, constants, count = 0;
    omf_place **places = NULL;
    if (omf_curve_genus(&genus, &constants, K, ctx) == OMF_OK)
        buffer_printf(out, "genus %ld %ld\n", (long)genus, (long)constants);
    if (ctx_ok(ctx))
        omf_curve_places(&places, &count, K, degree, ctx);
    for (int64_t i = 0; i < count && ctx_ok(ctx); i++)
        record_place(out, places[i], ctx);
    for (int64_t i = 0; i < 3 && count > 0 && ctx_ok(ctx); i++) {
        omf_place *P = places[i * (count - 1) / 2];
        if (record_spaces(out, P, places[(i + 1) % count], genus, ctx) && degree == 1)
            record_gaps(out, P, ctx);
    }
    omf_places_free(places);
    return ctx_ok(ctx);
}

/* The plane model finds the valuations, also where the tower has spared it a tree. The pole orders
 * of a basis of L(m P) rise, and end at m. */
static void pole_orders_rise(omf_field *K, int64_t genus, omf_context *ctx)
{
    int64_t count;
    omf_place **places;
    OK(omf_curve_places(&places, &count, K, 1, ctx));
    for (int64_t i = 0; i < count; i += 1 + count / 2) {
        omf_divisor *D = divisor_on(places[i], places[i], 2 * genus, 0, ctx);
        omf_basis *B;
        int64_t last = -1;
        OK(omf_riemann_roch(&B, D, ctx));
        CHECK(omf_basis_length(B) == genus + 1);
        for (int64_t j = 0; j <= genus; j += j + 5 < genus ? 5 : 1) {
            omf_element *g;
            OK(omf_basis_element(&g, B, j, ctx));
            CHECK(-valuation_of(places[i], g, ctx) > last);
            last = -valuation_of(places[i], g, ctx);
            CHECK(valuation_of(places[(i + 1) % count], g, ctx) >= 0 || count == 1);
            omf_element_free(g);
        }
        CHECK(last == 2 * genus);
        omf_basis_free(B);
        omf_divisor_free(D);
    }
    omf_places_free(places);
}

static void agrees_with_model(size_t i, omf_context *ctx)
{
    buffer answers[2] = {{0}};
    for (int climbed = 0; climbed < 2; climbed++) {
        omf_field *K = tower_of(TOWERS[i].q, TOWERS[i].equations, climbed, ctx);
        int64_t constants, genus = genus_of(&constants, K, ctx);
        CHECK((TOWERS[i].genus < 0 || genus == TOWERS[i].genus) &&
              constants == TOWERS[i].constants);
        CHECK(record(answers + climbed, K, 1, ctx));
        CHECK(strlen(TOWERS[i].q) > 1 || record(answers + climbed, K, 2, ctx));
        record_functions(answers + climbed, K, ctx);
        if (climbed)
            pole_orders_rise(K, genus, ctx);
        omf_field_free(K);
    }
    CHECK(strcmp(buffer_text(answers), buffer_text(answers + 1)) == 0);
    buffer_clear(answers);
    buffer_clear(answers + 1);
}

static bool stop_at_zero(void *data, const char *stage, int64_t done, int64_t total)
{
    (void)stage;
    (void)done;
    (void)total;
    return --*(slong *)data == 0;
}

/* Work that is cancelled at any time leaves nothing behind that changes the answer. */
static void survives_cancellation(size_t i, omf_context *ctx)
{
    omf_field *K = tower_of(TOWERS[i].q, TOWERS[i].equations, true, ctx);
    buffer expected = {0}, answer = {0};
    CHECK(record(&expected, K, 1, ctx));
    omf_field_free(K);
    K = tower_of(TOWERS[i].q, TOWERS[i].equations, true, ctx);
    slong left = 0;
    omf_context_set_progress(ctx, stop_at_zero, &left);
    for (slong allowed = 1; left = allowed, !record(&answer, K, 1, ctx);
         allowed += 1 + allowed / 8) {
        CHECK(ctx->status == OMF_CANCELLED);
        answer.length = 0;
    }
    omf_context_set_progress(ctx, NULL, NULL);
    CHECK(strcmp(buffer_text(&expected), buffer_text(&answer)) == 0);
    buffer_clear(&expected);
    buffer_clear(&answer);
    omf_field_free(K);
}

int main(void)
{
    omf_context *ctx = omf_context_new();
    for (size_t i = 0; i < sizeof TOWERS / sizeof *TOWERS; i++)
        agrees_with_model(i, ctx);
    survives_cancellation(0, ctx);
    survives_cancellation(2, ctx);
    omf_context_free(ctx);
    flint_cleanup();
    return 0;
}
