/* Theorems on maps, groups and quotients of random curves; and cancellation at any poll. */
#include "curves.h"

static int64_t canonical_degree(omf_field *K, omf_context *ctx)
{
    int64_t k, genus = genus_of(&k, K, ctx);
    return k * (2 * genus - 2);
}

/* The text of a map is read back, which checks that it satisfies the target's equations. */
static void check_map(const omf_map *m, omf_field *source, omf_field *target, omf_context *ctx)
{
    char *text;
    omf_map *again;
    OK(omf_map_text(&text, m, ctx));
    OK(omf_map_parse(&again, source, target, text, ctx));
    CHECK(omf_map_degree(again) == omf_map_degree(m));
    omf_map_free(again);
    omf_string_free(text);
}

/* Riemann-Hurwitz, and pushforward after pullback. */
static void check_cover(omf_map *m, omf_field *source, omf_field *target, omf_context *ctx)
{
    omf_divisor *D = divisor_of(target, "zeros(x + 1) - K", ctx), *up, *down, *rest, *different;
    int64_t count;
    omf_place *const *places;
    const int64_t *multiplicities;
    check_map(m, source, target, ctx);
    OK(omf_map_ramification(&different, m, ctx));
    CHECK(canonical_degree(source, ctx) ==
          omf_map_degree(m) * canonical_degree(target, ctx) + omf_divisor_degree(different));
    OK(omf_map_pullback_divisor(&up, m, D, ctx));
    OK(omf_map_pushforward_divisor(&down, m, up, ctx));
    OK(omf_divisor_combine(&rest, 1, down, -omf_map_degree(m), D, ctx));
    OK(omf_divisor_support(&count, &places, &multiplicities, rest, ctx));
    CHECK(count == 0);
    omf_divisor *all[] = {D, up, down, rest, different};
    for (int i = 0; i < 5; i++)
        omf_divisor_free(all[i]);
}

/* (x, y) -> (y + 1, x + y^2) keeps the curve, and changes all else about the model. */
static omf_field *disguised(const char *q, const char *equation, omf_context *ctx)
{
    buffer text = {0};
    for (const char *c = equation; *c != '\0'; c++)
        buffer_puts(&text, *c == 'x' ? "(y + 1)" : *c == 'y' ? "(x + y^2)" : (char[]){*c, '\0'});
    omf_field *K = try_curve(q, "x,y", buffer_text(&text), ctx);
    buffer_clear(&text);
    return K;
}

static void check_symmetries(omf_field *K, omf_field *other, omf_context *ctx)
{
    omf_map **generators, **others, *m;
    omf_field *quotient;
    int64_t count, other_count;
    fmpz *orders = _fmpz_vec_init(2);
    OK(omf_curve_isomorphism(&m, other, K, ctx));
    CHECK(m != NULL);
    check_map(m, other, K, ctx);
    omf_map_free(m);
    OK(omf_curve_automorphisms(orders, &generators, &count, K, ctx));
    OK(omf_curve_automorphisms(orders + 1, &others, &other_count, other, ctx));
    CHECK(fmpz_equal(orders, orders + 1));
    for (int64_t i = 0; i < count; i++)
        check_map(generators[i], K, K, ctx);
    /* The whole group has its order as the degree of its quotient. */
    if (fmpz_cmp_si(orders, 24) <= 0) {
        OK(omf_curve_quotient(&quotient, &m, K, generators, count, ctx));
        CHECK(fmpz_equal_si(orders, omf_map_degree(m)));
        check_cover(m, K, quotient, ctx);
        omf_map_free(m);
        omf_field_free(quotient);
    }
    omf_maps_free(generators, count);
    omf_maps_free(others, other_count);
    _fmpz_vec_clear(orders, 2);
}

static void test_random_curves(omf_context *ctx)
{
    static const char *const FIELDS[] = {"2", "3", "4", "5", "9", "4099"};
    flint_rand_t state;
    buffer equation = {0};
    flint_rand_init(state);
    for (int tested = 0; tested < 30;) {
        const char *q = FIELDS[tested % 6];
        int64_t k;
        random_equation(&equation, *q == '9' || strcmp(q, "4") == 0, state);
        omf_field *K = try_curve(q, "x,y", buffer_text(&equation), ctx);
        int64_t genus = K != NULL ? genus_of(&k, K, ctx) : -1;
        omf_field *other = genus >= tested % 5 / 2 && genus <= 5
                               ? disguised(q, omf_field_property(K, "equation"), ctx)
                               : NULL;
        if (other != NULL) {
            check_symmetries(K, other, ctx);
            tested++;
        }
        omf_field_free(K);
        omf_field_free(other);
    }
    buffer_clear(&equation);
    flint_rand_clear(state);
}

static bool count_down(void *data, const char *stage, int64_t done, int64_t total)
{
    CHECK(stage[0] != '\0' && done >= 0 && total >= 0);
    return --*(long *)data < 0;
}

static omf_status record(buffer *answer, const omf_map *m, omf_context *ctx)
{
    char *text;
    omf_status status = omf_map_text(&text, m, ctx);
    buffer_puts(answer, text);
    omf_string_free(text);
    return status;
}

typedef omf_status (*job)(buffer *answer, omf_field *K, omf_context *ctx);

static omf_status symmetries(buffer *answer, omf_field *K, omf_context *ctx)
{
    omf_map **generators, *m = NULL;
    int64_t count;
    fmpz_t order;
    fmpz_init(order);
    omf_status status = omf_curve_automorphisms(order, &generators, &count, K, ctx);
    for (int64_t i = 0; i < count; i++)
        record(answer, generators[i], ctx);
    if (status == OMF_OK)
        status = omf_curve_isomorphism(&m, K, K, ctx);
    if (status == OMF_OK)
        record(answer, m, ctx);
    omf_map_free(m);
    omf_maps_free(generators, count);
    fmpz_clear(order);
    return status;
}

/* Each step runs unless an earlier one has failed. */
#define STEP(call) (status = status == OMF_OK ? (call) : status)

static omf_status covers(buffer *answer, omf_field *K, omf_context *ctx)
{
    omf_map *turn = NULL, *down = NULL, *both = NULL, *projection = NULL;
    omf_field *quotient = NULL, *large = NULL;
    omf_element *g = NULL, *norm = NULL, *back = NULL;
    omf_divisor *different = NULL;
    omf_class *a = NULL, *b = NULL;
    const char *images = omf_field_property(K, "coordinates") != NULL ? "-x, y, z" : "-x, y";
    omf_status status = omf_map_parse(&turn, K, K, images, ctx);
    STEP(omf_curve_quotient(&quotient, &down, K, &turn, 1, ctx));
    STEP(omf_curve_extend(&large, &projection, K, 2, ctx));
    STEP(omf_map_compose(&both, down, projection, ctx));
    STEP(omf_map_ramification(&different, both, ctx));
    STEP(omf_element_parse(&g, large, "x + a*y", ctx));
    STEP(omf_map_pushforward_element(&norm, both, g, ctx));
    STEP(omf_map_pullback_element(&back, down, norm, ctx));
    STEP(omf_class_random(&a, K, 1, ctx));
    STEP(omf_map_pushforward_class(&b, down, a, ctx));
    STEP(record(answer, both, ctx));
    omf_class_free(a);
    omf_class_free(b);
    omf_element_free(g);
    omf_element_free(norm);
    omf_element_free(back);
    omf_divisor_free(different);
    omf_map *maps[] = {turn, down, both, projection};
    for (int i = 0; i < 4; i++)
        omf_map_free(maps[i]);
    omf_field_free(quotient);
    omf_field_free(large);
    return status;
}

/* A curve has just one kind of model. */
static omf_status models(buffer *answer, omf_field *K, omf_context *ctx)
{
    omf_map *m = NULL, *inverse = NULL;
    omf_field *model = NULL;
    omf_status status = OMF_REFUSED;
    for (omf_model_kind kind = OMF_MODEL_CANONICAL;
         kind <= OMF_MODEL_RATIONAL && status == OMF_REFUSED; kind++)
        status = omf_curve_special_model(&model, &m, K, kind, ctx);
    STEP(omf_map_inverse(&inverse, m, ctx));
    STEP(record(answer, inverse, ctx));
    omf_map_free(m);
    omf_map_free(inverse);
    omf_field_free(model);
    return status;
}

/* A cancelled call says so, leaks nothing, and leaves the curve able to give the right answer. */
static void cancel_everywhere(job run, const char *q, const char *equation, omf_context *ctx)
{
    buffer expected = {0}, answer = {0};
    omf_field *K = try_curve(q, NULL, equation, ctx);
    OK(run(&expected, K, ctx));
    omf_field_free(K);
    omf_status status = OMF_CANCELLED;
    for (long polls = 0; status == OMF_CANCELLED; polls += 1 + polls / 5) {
        long left = polls;
        K = try_curve(q, NULL, equation, ctx);
        omf_context_set_progress(ctx, count_down, &left);
        status = run(&answer, K, ctx);
        CHECK(status == (left < 0 ? OMF_CANCELLED : OMF_OK));
        omf_context_set_progress(ctx, NULL, NULL);
        answer.length = 0;
        OK(run(&answer, K, ctx));
        CHECK(strcmp(buffer_text(&answer), buffer_text(&expected)) == 0);
        omf_field_free(K);
    }
    buffer_clear(&expected);
    buffer_clear(&answer);
}

int main(void)
{
    omf_context *ctx = omf_context_new();
    test_random_curves(ctx);
    cancel_everywhere(symmetries, "3", "x^2 + y^2", ctx);
    cancel_everywhere(symmetries, "4", "y^2 + y = x^3", ctx);
    cancel_everywhere(symmetries, "3", "y^2 = 2*x^6 + 2*x^4 + 2*x^2 + 2", ctx);
    cancel_everywhere(symmetries, "4099", "x^4 + y^4 + x*y + 1", ctx);
    cancel_everywhere(symmetries, "263", "(x + y)^2 = y^5 + 1", ctx);
    cancel_everywhere(covers, "7", "y^2 = x^6 + x^2 + 3", ctx);
    cancel_everywhere(covers, "3", "y^2 = x^2 + 1, z^2 = y^3 + y + 1", ctx);
    cancel_everywhere(models, "3", "x^2 + y^2 + 1", ctx);
    cancel_everywhere(models, "7", "x^3 + y^3 + 2", ctx);
    cancel_everywhere(models, "3", "y^2 = 2*(x + y)^6 + 2*(x + y)^4 + 2*(x + y)^2 + 2", ctx);
    cancel_everywhere(models, "7", "y^3 = x^5 + 1", ctx);
    omf_context_free(ctx);
    flint_cleanup();
    return 0;
}
