/* Theorems on seeded random curves with several equations. An argument multiplies their number. */
#include "curves.h"

enum { MOST_PLACES = 12 };

typedef struct {
    const char *q;
    buffer equations;
    omf_field *K;
} sample;

/* The text with x, y and z replaced, for flint_free. */
static char *substituted(const char *text, const char *const *images, int count)
{
    buffer out = {0};
    for (const char *c = text; *c != '\0'; c++) {
        if (*c >= 'x' && *c < 'x' + count)
            buffer_printf(&out, "(%s)", images[*c - 'x']);
        else
            buffer_append(&out, c, 1);
    }
    return buffer_take(&out);
}

static bool are_equal(const omf_element *a, const omf_element *b, omf_context *ctx)
{
    omf_element *difference;
    OK(omf_element_sub(&difference, a, b, ctx));
    bool equal = omf_element_is_zero(difference);
    omf_element_free(difference);
    return equal;
}

static bool denote_the_same(omf_field *K, const char *a, const char *b, omf_context *ctx)
{
    omf_element *left = element_of(K, a, ctx), *right = element_of(K, b, ctx);
    bool equal = are_equal(left, right, ctx);
    omf_element_free(left);
    omf_element_free(right);
    return equal;
}

static char *text_of(const omf_basis *B, int64_t i, omf_context *ctx)
{
    omf_element *g;
    char *text;
    OK(omf_basis_element(&g, B, i, ctx));
    OK(omf_element_text(&text, g, ctx));
    omf_element_free(g);
    return text;
}

static int64_t dimension_at(omf_field *K, const char *text, omf_context *ctx)
{
    omf_divisor *D = divisor_of(K, text, ctx);
    int64_t dimension = dimension_of(D, ctx);
    omf_divisor_free(D);
    return dimension;
}

/* The images are the sample's coordinates in the other field. */
static void same_invariants(const sample *s, omf_field *other, const char *const *images,
                            omf_context *ctx)
{
    int64_t k[2], counts[2];
    CHECK(other != NULL && genus_of(k, s->K, ctx) == genus_of(k + 1, other, ctx) && k[0] == k[1]);
    for (int64_t degree = 1; degree <= 2; degree++) {
        OK(omf_curve_count_places(counts, s->K, degree, ctx));
        OK(omf_curve_count_places(counts + 1, other, degree, ctx));
        CHECK(counts[0] == counts[1]);
    }
    const char *own = "poles(x) + poles(z) - poles(y)";
    char *theirs = substituted(own + strlen("poles"), images, 3);
    buffer text = {0};
    buffer_printf(&text, "poles%s", theirs);
    if (!denote_the_same(s->K, "y*z", "0", ctx))
        CHECK(dimension_at(s->K, own, ctx) == dimension_at(other, buffer_text(&text), ctx));
    flint_free(theirs);
    buffer_clear(&text);
}

static void model_is_birational(const sample *s, omf_context *ctx)
{
    omf_field *plane;
    omf_basis *to, *from;
    char *down[2], *up[3];
    OK(omf_curve_model(&plane, &to, &from, s->K, ctx));
    CHECK(omf_basis_length(to) == 2 && omf_basis_length(from) == 3);
    for (int i = 0; i < 5; i++)
        *(i < 2 ? down + i : up + i - 2) = text_of(i < 2 ? to : from, i < 2 ? i : i - 2, ctx);
    for (int i = 0; i < 5; i++) {
        char *round = i < 2 ? substituted(down[i], (const char *const *)up, 3)
                            : substituted(up[i - 2], (const char *const *)down, 2);
        char name[] = {(char)('x' + (i < 2 ? i : i - 2)), '\0'};
        CHECK(denote_the_same(i < 2 ? plane : s->K, round, name, ctx));
        flint_free(round);
    }
    omf_field *again = curve_of(s->q, omf_field_property(plane, "equation"), ctx);
    same_invariants(s, again, (const char *const *)up, ctx);
    for (int i = 0; i < 5; i++)
        omf_string_free(i < 2 ? down[i] : up[i - 2]);
    omf_basis_free(to);
    omf_basis_free(from);
    omf_field_free(plane);
    omf_field_free(again);
}

/* A product of a lower and an upper triangular matrix with ones on the diagonals. The equations are
 * then no tower. */
static void survives_linear_change(const sample *s, flint_rand_t state, omf_context *ctx)
{
    char upper[3][40];
    const char *lower[] = {"x", n_randint(state, 2) ? "y + x" : "y", "z + y + x"};
    char *images[3];
    for (int i = 0; i < 3; i++) {
        (void)snprintf(upper[i], sizeof upper[i], "%c + %d*y + %d*z + %d", 'x' + i,
                       i < 1 ? (int)n_randint(state, 3) : 0, i < 2, (int)n_randint(state, 3));
        images[i] = substituted(upper[i], lower, 3);
    }
    char *changed = substituted(s->equations.text, (const char *const *)images, 3);
    omf_field *other = try_curve(s->q, "x,y,z", changed, ctx);
    same_invariants(s, other, (const char *const *)images, ctx);
    omf_field_free(other);
    flint_free(changed);
    for (int i = 0; i < 3; i++)
        flint_free(images[i]);
}

static void redundancy_changes_nothing(const sample *s, omf_context *ctx)
{
    buffer text = {0};
    const char *printed = omf_field_property(s->K, "equation");
    buffer_printf(&text, "(x + z)*(%.*s), %s, %s", (int)strcspn(printed, ","), printed,
                  s->equations.text, printed);
    omf_field *other = try_curve(s->q, "x,y,z", buffer_text(&text), ctx);
    same_invariants(s, other, (const char *[]){"x", "y", "z"}, ctx);
    omf_field_free(other);
    buffer_clear(&text);
}

static void lies_in_space(const omf_element *g, const omf_divisor *D, omf_context *ctx)
{
    omf_divisor *principal, *sum;
    omf_place *const *places;
    const int64_t *multiplicities;
    int64_t count;
    OK(omf_divisor_principal(&principal, g, ctx));
    OK(omf_divisor_combine(&sum, 1, principal, 1, D, ctx));
    OK(omf_divisor_support(&count, &places, &multiplicities, sum, ctx));
    CHECK(omf_divisor_degree(principal) == 0);
    for (int64_t i = 0; i < count; i++)
        CHECK(multiplicities[i] > 0 && (i == 0 || omf_place_compare(places[i - 1], places[i]) < 0));
    omf_divisor_free(principal);
    omf_divisor_free(sum);
}

/* For a multiple of one rational place, distinct pole orders show that the basis is one. */
static void basis_lies_in_space(const sample *s, const char *text, omf_place *P, omf_context *ctx)
{
    omf_divisor *D = divisor_of(s->K, text, ctx);
    omf_basis *B;
    int64_t last = 1;
    OK(omf_riemann_roch(&B, D, ctx));
    CHECK(omf_basis_length(B) == dimension_of(D, ctx));
    for (int64_t i = 0; i < omf_basis_length(B); i++) {
        char *printed = text_of(B, i, ctx);
        omf_element *g = element_of(s->K, printed, ctx);
        lies_in_space(g, D, ctx);
        CHECK(P == NULL || valuation_of(P, g, ctx) < last);
        last = P != NULL ? valuation_of(P, g, ctx) : last;
        omf_element_free(g);
        omf_string_free(printed);
    }
    omf_basis_free(B);
    omf_divisor_free(D);
}

/* A printed affine point holds the values of the coordinates. */
static void check_coordinates(const sample *s, omf_place *P, const char *name, omf_context *ctx)
{
    buffer point = {0};
    for (int i = 0; i < 3; i++) {
        omf_element *coordinate = element_of(s->K, (char[]){(char)('x' + i), '\0'}, ctx);
        char *value;
        OK(omf_place_value(&value, P, coordinate, ctx));
        buffer_printf(&point, "%s%s%s", i == 0 ? "(" : ",", value, i == 2 ? ")" : "");
        omf_string_free(value);
        omf_element_free(coordinate);
    }
    CHECK(strcmp(buffer_text(&point), name) == 0);
    buffer_clear(&point);
}

static void place_pastes_back(const sample *s, omf_place *P, buffer *divisor, omf_context *ctx)
{
    char *name;
    omf_place *Q;
    omf_element *t;
    OK(omf_place_text(&name, P, ctx));
    OK(omf_place_parse(&Q, s->K, name, ctx));
    OK(omf_place_uniformizer(&t, P, ctx));
    CHECK(P == Q && valuation_of(P, t, ctx) == 1);
    if (*name == '(' && strchr(name, ':') == NULL)
        check_coordinates(s, P, name, ctx);
    divisor->length = 0;
    buffer_printf(divisor, "5*%s", name);
    omf_string_free(name);
    omf_element_free(t);
}

static void places_and_spaces(const sample *s, omf_context *ctx)
{
    buffer divisor = {0};
    for (int64_t degree = 1; degree <= 2; degree++) {
        omf_place **places;
        int64_t count;
        OK(omf_curve_places(&places, &count, s->K, degree, ctx));
        for (int64_t i = 0; i < count; i++)
            if (i < MOST_PLACES / 2 || i >= count - MOST_PLACES / 2)
                place_pastes_back(s, places[i], &divisor, ctx);
        if (count > 0)
            basis_lies_in_space(s, buffer_text(&divisor), degree == 1 ? places[count - 1] : NULL,
                                ctx);
        omf_places_free(places);
    }
    basis_lies_in_space(s, "K", NULL, ctx);
    basis_lies_in_space(s, "2*poles(x) + zeros(x^2 + x + 1) - zeros(x)", NULL, ctx);
    buffer_clear(&divisor);
}

/* The Hermite basis and the reduced one are bases at a prime, after all their simplification. */
static void orders_are_maximal(const sample *s, omf_context *ctx)
{
    omf_decomposition *d;
    OK(omf_decompose(&d, s->K, "x", ctx));
    for (omf_form form = OMF_FORM_HERMITE; form <= OMF_FORM_REDUCED; form++) {
        omf_basis *B;
        omf_element *family[16];
        unsigned flags;
        char *reason;
        OK(omf_maximal_order(&B, s->K, form, ctx));
        for (int64_t i = 0; i < omf_basis_length(B); i++)
            OK(omf_basis_element(family + i, B, i, ctx));
        OK(omf_verify(&flags, &reason, d, (const omf_element *const *)family, omf_basis_length(B),
                      ctx));
        CHECK(flags & OMF_IS_BASIS);
        for (int64_t i = 0; i < omf_basis_length(B); i++)
            omf_element_free(family[i]);
        omf_string_free(reason);
        omf_basis_free(B);
    }
    omf_decomposition_free(d);
}

/* Monic steps leave no components but the tower's. */
static void random_step(buffer *out, char name, bool monic, bool extension, flint_rand_t state)
{
    ulong degree = 1 + n_randint(state, 4) % 3 + (name == 'y' && n_randint(state, 2));
    degree = FLINT_MIN(degree, 3);
    buffer_puts(out, "(1");
    if (!monic)
        random_term(out, extension, 1, name == 'z', state);
    buffer_printf(out, ")*%c^%lu = 0", name, (unsigned long)degree);
    for (ulong terms = 2 + n_randint(state, 2); terms > 0; terms--) {
        random_term(out, extension, 2 + (name == 'y'), name == 'z', state);
        buffer_printf(out, "*%c^%lu", name, (unsigned long)n_randint(state, degree));
    }
    if (!monic && n_randint(state, 2))
        buffer_puts(out, name == 'y' ? " + 1/x" : " + 1/(x + y)");
}

static bool try_sample(const char *q, bool extension, bool monic, flint_rand_t state,
                       omf_context *ctx)
{
    sample s = {.q = q};
    random_step(&s.equations, 'y', monic, extension, state);
    buffer_puts(&s.equations, ", ");
    random_step(&s.equations, 'z', monic, extension, state);
    (void)fprintf(stderr, "-q %s '%s'\n", q, buffer_text(&s.equations));
    s.K = try_curve(q, "x,y,z", buffer_text(&s.equations), ctx);
    bool accepted = s.K != NULL && *omf_context_note(ctx) == '\0' &&
                    strcmp(omf_field_property(s.K, "base"), "x") == 0 &&
                    omf_field_chart_variable(s.K) < 0;
    if (accepted) {
        model_is_birational(&s, ctx);
        redundancy_changes_nothing(&s, ctx);
        places_and_spaces(&s, ctx);
        orders_are_maximal(&s, ctx);
    }
    if (accepted && monic)
        survives_linear_change(&s, state, ctx);
    omf_field_free(s.K);
    buffer_clear(&s.equations);
    return accepted;
}

int main(int argc, char **argv)
{
    static const char *const FIELDS[] = {"2", "3", "2", "7", "4", "9"};
    long rounds = 60 * (argc > 1 ? strtol(argv[1], NULL, 10) : 1), accepted = 0;
    omf_context *ctx = omf_context_new();
    flint_rand_t state;
    flint_rand_init(state);
    for (long i = 0; i < rounds; i++)
        accepted += try_sample(FIELDS[i % 6], i % 6 >= 4, i / 6 % 2 == 0, state, ctx);
    CHECK(3 * accepted > rounds);
    flint_rand_clear(state);
    omf_context_free(ctx);
    flint_cleanup();
    return 0;
}
