/* The searches against every effective divisor tried in turn, and the theorems against the
 * searches. */
#include "api/api.h"
#include "curve/census.h"
#include "curve/space.h"
#include "curves.h"
#include "gonality/bounds.h"
#include "gonality/gonality.h"

enum { MOST_DIMENSION = 16 };

typedef struct {
    curve *C;
    place_list places;
    omf_place *chosen[MOST_DIMENSION];
    slong by_dimension[MOST_DIMENSION + 1]; /* the effective divisors, by dim L(D) over F_(q^k) */
} tally;

static void try_all(tally *T, slong depth, slong first, slong left, omf_context *ctx)
{
    if (left == 0) {
        divisor_sum sum = {0};
        slong dimension;
        for (slong i = 0; i < depth; i++)
            sum_add_place(&sum, 1, 1, T->chosen[i], ctx);
        divisor *D = divisor_new(T->C, &sum, ctx);
        CHECK(D != NULL && dimension_by_adjoints(&dimension, D, ctx));
        T->by_dimension[dimension / T->C->constant_degree]++;
        divisor_free(D);
    }
    for (slong i = first; i < T->places.count && place_degree(T->places.items[i]) <= left; i++) {
        T->chosen[depth] = T->places.items[i];
        try_all(T, depth + 1, i, left - place_degree(T->chosen[depth]), ctx);
    }
}

/* A system with dim L(D) = l has 1 + q + ... + q^(l-1) members. */
static slong systems_in(const tally *T, slong rank)
{
    slong count = 0, members = 0;
    slong q = (slong)n_pow(T->C->model->F->small_q, (ulong)T->C->constant_degree);
    for (slong l = 1; l <= MOST_DIMENSION && members < 1000000; l++) {
        members = members * q + 1;
        slong seen = T->by_dimension[l];
        CHECK(seen % members == 0);
        count += l > rank ? seen / members : 0;
    }
    return count;
}

static int64_t degree_of(omf_field *K, omf_element *g, omf_context *ctx)
{
    divisor_sum sum = {0};
    CHECK(sum_add_part(&sum, 1, PART_POLES, &g->value, embedding_of(K), ctx));
    divisor *D = divisor_new(embedding_of(K)->curve, &sum, ctx);
    int64_t degree = D->degree;
    divisor_free(D);
    omf_element_free(g);
    return degree;
}

static int64_t gonality_of(omf_field *K, omf_context *ctx)
{
    int64_t gonality;
    omf_element *g;
    OK(omf_curve_gonality(&gonality, &g, K, ctx));
    CHECK(degree_of(K, g, ctx) == gonality);
    return gonality;
}

static void check_systems(omf_field *K, slong degree, slong rank, slong expected, slong parts,
                          omf_context *ctx)
{
    for (slong part = 1; part <= parts; part++) {
        omf_divisor **list;
        int64_t count, k;
        genus_of(&k, K, ctx);
        OK(omf_curve_linear_systems(&list, &count, K, degree, rank, part, parts, ctx));
        for (slong i = 0; i < FLINT_MIN(count, 4); i++) {
            omf_element *witness = NULL;
            CHECK(omf_divisor_degree(list[i]) == degree && dimension_of(list[i], ctx) > rank * k);
            if (i > 0)
                OK(omf_divisor_equivalence(&witness, list[i - 1], list[i], ctx));
            CHECK(witness == NULL);
        }
        expected -= count;
        omf_divisors_free(list, count);
    }
    CHECK(expected == 0);
}

/* The search alone, which the theorems would often spare. */
static bool search_finds(curve *C, slong degree, slong parts, omf_context *ctx)
{
    slong points, found = 0;
    CHECK(count_places(&points, C, C->constant_degree, ctx));
    for (slong part = 0; part < parts; part++) {
        divisor_list list = {0};
        CHECK(search_pencil(&list, C, degree / C->constant_degree, points, (share){part, parts},
                            ctx));
        CHECK(list.count == 0 || list.items[0]->degree <= degree);
        found += list.count;
        divisor_list_clear(&list);
    }
    return found > 0;
}

static void compare_with_all_divisors(omf_field *K, double most, omf_context *ctx)
{
    int64_t k, gonality = gonality_of(K, ctx);
    tally T = {.C = embedding_of(K)->curve};
    bool moved = false;
    genus_of(&k, K, ctx);
    for (slong d = k; q_to_the(T.C->model, d) <= most && d <= (T.C->genus + 2) * k; d += k) {
        place_list more = {0};
        omf_element *g;
        CHECK(list_places(&more, T.C, d, ctx));
        for (slong i = 0; i < more.count; i++)
            *APPEND(omf_place *, T.places.items, T.places.count) = more.items[i];
        flint_free((void *)more.items);
        memset(T.by_dimension, 0, sizeof T.by_dimension);
        try_all(&T, 0, 0, d, ctx);
        moved |= systems_in(&T, 1) > 0;
        CHECK(moved == (gonality <= d) && moved == search_finds(T.C, d, 1 + d % 3, ctx));
        OK(omf_curve_function_of_degree_at_most(&g, K, d, 1, 1, ctx));
        CHECK(moved == (g != NULL) && (!moved || degree_of(K, g, ctx) <= d));
        for (slong rank = 0; rank <= 2; rank++)
            check_systems(K, d, rank, systems_in(&T, rank), 1 + rank, ctx);
    }
    flint_free((void *)T.places.items);
}

static void dense_equation(buffer *out, ulong q, slong in_x, slong in_y, slong total,
                           flint_rand_t state)
{
    out->length = 0;
    buffer_puts(out, "0");
    for (long i = 0; i <= in_x; i++)
        for (long j = 0; j <= in_y && i + j <= total; j++)
            buffer_printf(out, " + %s%lu*x^%ld*y^%ld", n_is_prime(q) ? "" : "a^",
                          (unsigned long)n_randint(state, q), i, j);
}

static void random_curves(slong rounds, flint_rand_t state, omf_context *ctx)
{
    static const char *const ORDERS[] = {"2", "3", "4", "5"};
    buffer text = {0};
    for (slong i = 0; i < rounds; i++) {
        int64_t k;
        if (i % 8 < 4)
            random_equation(&text, i % 4 == 2, state);
        else
            dense_equation(&text, (ulong)(2 + i % 4), 4 + i % 3, 4 + i % 5 / 3, 7, state);
        omf_field *K = try_curve(ORDERS[i % 4], "x,y", buffer_text(&text), ctx);
        if (K != NULL && genus_of(&k, K, ctx) <= 14)
            compare_with_all_divisors(K, 82, ctx);
        omf_field_free(K);
    }
    buffer_clear(&text);
}

static void unusual_curves(omf_context *ctx)
{
    static const struct {
        const char *q, *equation;
        int64_t gonality;
    } CURVES[] = {
        {"5", "x^4 + y^4 + 1", 4},                                         /* no rational place */
        {"3", "y^2 = -(x^3 - x)^2 - 1", 2},                                /* likewise */
        {"2", "x^4 + y^4 + 1 + x^2*y^2 + x^2 + y^2 + x*y*(x + y + 1)", 4}, /* likewise */
        {"2", "y^4 + x^3*y^2 + x^5 + x + 1", 2},                           /* inseparable */
        {"3", "x^2 + y^2", 2},                                             /* over F_9, */
        {"3", "(y^2 - x^5 - 1)^2 + x^2", 4},                               /* of genus 2 */
        {"2", "y^2 + y + 1", 2},
        {"2", "y + x", 1},
    };
    for (size_t i = 0; i < sizeof CURVES / sizeof *CURVES; i++) {
        omf_field *K = curve_of(CURVES[i].q, CURVES[i].equation, ctx);
        CHECK(gonality_of(K, ctx) == CURVES[i].gonality);
        compare_with_all_divisors(K, 625, ctx);
        omf_field_free(K);
    }
}

/* Each theorem by itself must leave the true gonality between its bounds. */
static void check_theorems(omf_field *K, omf_context *ctx)
{
    gonality_bounds B;
    CHECK(gonality_bounds_init(&B, embedding_of(K), ctx));
    slong gonality = 1, genus = B.C->genus, unit = B.C->constant_degree;
    while (!search_finds(B.C, gonality * unit, 1, ctx))
        gonality++;
    CHECK(bound_by_gaps(&B, ctx) && bound_by_trisecants(&B, ctx));
    if (B.point != NULL && unit == 1)
        CHECK(gonality > 3 ? B.lower == 4 : B.upper == gonality);
    for (slong d = 2; d <= FLINT_MIN(gonality, 4) && genus > 3; d++) {
        gonality_bounds alone = {.C = B.C, .point = B.point};
        CHECK(bound_by_syzygies(&alone, d, 1e9, ctx) && alone.lower <= gonality);
        CHECK(d > 2 || gonality == 2 || B.point == NULL || unit > 1 || alone.lower == 3);
    }
    CHECK(bound_by_plane_model(&B, ctx) && bound_by_points(&B, ctx) && bound_by_fibres(&B, ctx) &&
          bound_by_quadratic_points(&B, ctx));
    CHECK(!is_excluded(&B, gonality) && gonality <= B.upper);
    CHECK(gonality_of(K, ctx) == gonality * unit);
    gonality_bounds_clear(&B);
}

static void theorems(slong rounds, flint_rand_t state, omf_context *ctx)
{
    static const char *const ORDERS[] = {"8", "9", "11", "13"};
    static const slong SHAPES[][3] = {{3, 3, 6}, {4, 3, 7}, {5, 2, 7}, {4, 4, 6},
                                      {5, 5, 5}, {4, 4, 5}, {4, 4, 8}};
    buffer text = {0};
    for (slong i = 0; i < rounds; i++) {
        int64_t k;
        const slong *shape = SHAPES[i % 7];
        if (i % 3 == 0)
            random_equation(&text, i % 4 < 2, state);
        else
            dense_equation(&text, strtoul(ORDERS[i % 4], NULL, 10), shape[0], shape[1], shape[2],
                           state);
        omf_field *K = try_curve(ORDERS[i % 4], "x,y", buffer_text(&text), ctx);
        if (K != NULL && genus_of(&k, K, ctx) <= 10 && k == 1)
            check_theorems(K, ctx);
        omf_field_free(K);
    }
    buffer_clear(&text);
}

/* Models that hide their functions of low degree, over a field that no search could cover. A
 * quadric has rational rulings if its discriminant is a square, and -1 is none modulo 2^61 - 1. */
static void large_fields(omf_context *ctx)
{
    static const struct {
        const char *vars, *equations;
        int64_t gonality;
    } CURVES[] = {
        {"x,y", "x^2 + y^2 + 1", 1},
        {"x,y", "x^3 + y^3 + 7", 2},
        {"x,y", "(y + (x + y^2)^2)^2 - (x + y^2)^7 - 3", 2},
        {"x,y", "x^9 + y^9 + x*y + 1", 8},
        {"x,y", "x^6*y^6 + x^6 + 2*y^6 + x*y + x^2*y^5 + 3", 6},
        {"x,y,z,w", "x^2 + y^2 + z^2 + w^2, x^3 + 2*y^3 + 3*z^3 + 5*w^3 + x*y*z", 3},
        {"x,y,z,w", "x^2 + y^2 + z^2 - w^2, x^3 + 2*y^3 + 3*z^3 + 5*w^3 + x*y*z", 4},
        {"x,y,z", "y^3 = x^5 + x + 1, z = x*y + y^2 + x^3", 3},
    };
    for (size_t i = 0; i < sizeof CURVES / sizeof *CURVES; i++) {
        omf_field *K = try_curve("2305843009213693951", CURVES[i].vars, CURVES[i].equations, ctx);
        CHECK(gonality_of(K, ctx) == CURVES[i].gonality);
        omf_field_free(K);
    }
}

static bool count_down(void *data, const char *stage, int64_t done, int64_t total)
{
    CHECK(stage[0] != '\0' && done >= 0 && total >= 0);
    return --*(long *)data < 0;
}

static char *systems_as_text(omf_field *K, omf_context *ctx)
{
    omf_divisor **list;
    int64_t count;
    buffer all = {0};
    omf_status status = omf_curve_linear_systems(&list, &count, K, 6, 1, 1, 1, ctx);
    CHECK(status == OMF_OK || (status == OMF_CANCELLED && list == NULL));
    omf_context_set_progress(ctx, NULL, NULL);
    for (slong i = 0; i < count; i++) {
        char *text;
        OK(omf_divisor_text(&text, list[i], ctx));
        buffer_puts(&all, text);
        omf_string_free(text);
    }
    omf_divisors_free(list, count);
    return status == OMF_OK ? buffer_take(&all) : NULL;
}

static void threads_limits_and_cancellation(omf_context *ctx)
{
    omf_field *K = curve_of("7", "x^4*y^4 + x^4 + 3*y^4 + x*y^3 + x^2*y + x + 2", ctx);
    char *alone = systems_as_text(K, ctx), *together = NULL;
    OK(omf_context_set_threads(ctx, 3));
    for (long polls = 0; together == NULL; polls = 3 * polls + 1) {
        long left = polls;
        omf_context_set_progress(ctx, count_down, &left);
        together = systems_as_text(K, ctx);
    }
    CHECK(alone[0] != '\0' && strcmp(alone, together) == 0);
    omf_divisor **list;
    int64_t count;
    OK(omf_context_set_limit(ctx, "search", 10000));
    CHECK(omf_curve_linear_systems(&list, &count, K, 6, 1, 1, 1, ctx) == OMF_LIMIT);
    CHECK(omf_curve_linear_systems(&list, &count, K, 3, 1, 3, 2, ctx) == OMF_REFUSED);
    CHECK(omf_curve_linear_systems(&list, &count, K, 3, -1, 1, 1, ctx) == OMF_REFUSED);
    flint_free(alone);
    flint_free(together);
    omf_field_free(K);
}

/* An argument multiplies the number of random curves. */
int main(int argc, char **argv)
{
    slong scale = argc > 1 ? strtol(argv[1], NULL, 10) : 1;
    omf_context *ctx = omf_context_new();
    flint_rand_t state;
    flint_rand_init(state);
    unusual_curves(ctx);
    random_curves(24 * scale, state, ctx);
    theorems(42 * scale, state, ctx);
    large_fields(ctx);
    threads_limits_and_cancellation(ctx);
    flint_rand_clear(state);
    omf_context_free(ctx);
    flint_cleanup();
    return 0;
}
