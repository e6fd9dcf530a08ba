/* Class groups: against the zeta function and known structures, and the two methods against each
 * other. */
#include "classes.h"

#include "api/classes.h"
#include "jacobian/index_calculus.h"

static omf_context *ctx;

static omf_class *generator_of(const omf_class_group *G, int64_t i)
{
    omf_class **r = new_class();
    OK(omf_class_group_generator(r, G, i, ctx));
    return *r;
}

static bool locate(fmpz *coordinates, omf_class_group *G, const omf_class *a)
{
    bool inside, quickly;
    OK(omf_class_group_contains(&inside, coordinates, G, a, ctx));
    OK(omf_class_group_contains(&quickly, NULL, G, a, ctx));
    CHECK(inside == quickly);
    return inside;
}

/* The generators have their orders, and coordinates are a homomorphism that they invert. */
static void check_structure(omf_field *K, omf_class_group *G, omf_class *a, omf_class *b)
{
    slong rank = omf_class_group_rank(G);
    const fmpz *invariants = omf_class_group_invariants(G);
    fmpz *u = _fmpz_vec_init(3 * rank + 1), *v = u + rank, *w = v + rank, *order = w + rank;
    omf_class *sum = class_of(K, "0", ctx);
    CHECK(locate(u, G, a) && locate(v, G, b) && locate(w, G, plus(a, b, ctx)));
    for (slong i = 0; i < rank; i++) {
        OK(omf_class_order(order, generator_of(G, i), ctx));
        CHECK(fmpz_equal(order, invariants + i) && !fmpz_is_one(order));
        CHECK(i == 0 || fmpz_divisible(order, invariants + i - 1));
        sum = plus(sum, times(u + i, generator_of(G, i), ctx), ctx);
        fmpz_add(v + i, v + i, u + i);
        fmpz_mod(v + i, v + i, order);
    }
    CHECK(omf_class_equal(sum, a) && _fmpz_vec_equal(v, w, rank));
    _fmpz_vec_clear(u, 3 * rank + 1);
}

/* Twice the generators span a subgroup of index 2^(the number of even invariants). */
static void check_doubles(omf_field *K, omf_class_group *G)
{
    slong rank = omf_class_group_rank(G), kept = 0;
    const fmpz *invariants = omf_class_group_invariants(G);
    const omf_class **doubles = NEW(const omf_class *, rank + 1);
    fmpz *scratch = _fmpz_vec_init(rank + 1);
    omf_class_group *H;
    for (slong i = 0; i < rank; i++)
        doubles[i] = times((fmpz_t){2}, generator_of(G, i), ctx);
    doubles[rank] = times((fmpz_t){2}, drawn(K, 7, ctx), ctx);
    OK(omf_curve_class_subgroup(&H, K, doubles, rank + 1, ctx));
    for (slong i = 0; i < rank; i++) {
        CHECK(locate(scratch, H, generator_of(G, i)) == fmpz_is_odd(invariants + i));
        fmpz_divexact_ui(scratch, invariants + i, fmpz_is_odd(invariants + i) ? 1 : 2);
        CHECK(fmpz_is_one(scratch) || fmpz_equal(scratch, omf_class_group_invariants(H) + kept++));
    }
    CHECK(kept == omf_class_group_rank(H));
    check_structure(K, H, times((fmpz_t){2}, drawn(K, 8, ctx), ctx), class_of(K, "0", ctx));
    omf_class_group_free(H);
    _fmpz_vec_clear(scratch, rank + 1);
    flint_free((void *)doubles);
}

static void check_class_number(omf_field *K, const omf_class_group *G)
{
    fmpz *h = _fmpz_vec_init(3);
    fmpz_poly_t L;
    fmpz_poly_init(L);
    OK(omf_curve_l_polynomial(L, K, ctx));
    OK(omf_curve_class_number(h, K, ctx));
    fmpz_poly_evaluate_fmpz(h + 1, L, (fmpz_t){1});
    _fmpz_vec_prod(h + 2, omf_class_group_invariants(G), omf_class_group_rank(G));
    CHECK(fmpz_equal(h, h + 1) && fmpz_equal(h, h + 2));
    fmpz_poly_clear(L);
    _fmpz_vec_clear(h, 3);
}

/* The costs are overruled, so that each method is met on every curve. */
static omf_class_group *group_by(omf_field *K, bool relations)
{
    omf_class_group *G;
    OK(omf_curve_class_subgroup(&G, K, NULL, 0, ctx));
    omf_class_group_free(G);
    jacobian *J = K->jacobian;
    J->other_method = NULL;
    if (!relations)
        J->cost.by_relations = INFINITY;
    else if (isfinite(J->cost.by_relations))
        J->cost.by_steps = 2 * J->cost.by_relations;
    OK(omf_curve_class_group(&G, K, ctx));
    CHECK((J->relations != NULL) == (relations && J->R->curve->genus > 0));
    return G;
}

static void check_curve(const char *q, const char *equations)
{
    omf_field *K[2];
    omf_class_group *G[2];
    for (int i = 0; i < 2; i++) {
        K[i] = curve_over(q, equations, ctx);
        G[i] = group_by(K[i], i == 1);
        check_class_number(K[i], G[i]);
        check_structure(K[i], G[i], drawn(K[i], 5, ctx), drawn(K[i], 6, ctx));
        check_doubles(K[i], G[i]);
        forget_classes();
    }
    CHECK(omf_class_group_rank(G[0]) == omf_class_group_rank(G[1]));
    CHECK(_fmpz_vec_equal(omf_class_group_invariants(G[0]), omf_class_group_invariants(G[1]),
                          omf_class_group_rank(G[0])));
    for (int i = 0; i < 2; i++) {
        omf_class_group_free(G[i]);
        omf_field_free(K[i]);
    }
}

static void test_random_curves(void)
{
    static const char *const FIELDS[] = {"2", "3", "4", "5"};
    flint_rand_t state;
    buffer equation = {0};
    flint_rand_init(state);
    for (int i = 0, tested = 0; tested < 12; i++) {
        int64_t constants = 1;
        random_equation(&equation, i % 4 == 2, state);
        omf_field *K = try_curve(FIELDS[i % 4], "x,y", buffer_text(&equation), ctx);
        int64_t genus = K != NULL ? genus_of(&constants, K, ctx) : 0;
        omf_field_free(K);
        if (genus > 0 && genus * constants <= 5) {
            check_curve(FIELDS[i % 4], buffer_text(&equation));
            tested++;
        }
    }
    buffer_clear(&equation);
    flint_rand_clear(state);
}

/* The group is a power of one cyclic group. */
static void test_power(const char *q, const char *equation, slong order, slong rank)
{
    omf_field *K = curve_of(q, equation, ctx);
    omf_class_group *G;
    OK(omf_curve_class_group(&G, K, ctx));
    CHECK(omf_class_group_rank(G) == rank);
    for (slong i = 0; i < rank; i++)
        CHECK(fmpz_equal_si(omf_class_group_invariants(G) + i, order));
    check_structure(K, G, drawn(K, 1, ctx), drawn(K, 2, ctx));
    forget_classes();
    omf_class_group_free(G);
    omf_field_free(K);
}

/* The Weierstrass points span the 2-torsion, over a field where the class number is out of reach.
 */
static void test_torsion(void)
{
    static const char *const POINTS[] = {"(0,0) - inf", "(1,0) - inf", "(2,0) - inf",
                                         "(3,0) - inf"};
    omf_field *K = curve_of("2^127 - 1", "y^2 = x*(x - 1)*(x - 2)*(x - 3)*(x - 4)", ctx);
    const omf_class *points[4];
    omf_class_group *G;
    fmpz coordinates[4] = {0};
    CHECK(omf_curve_class_group(&G, K, ctx) == OMF_LIMIT && G == NULL);
    CHECK(strstr(omf_context_message(ctx), "'cost'") != NULL);
    for (int i = 0; i < 4; i++)
        points[i] = class_of(K, POINTS[i], ctx);
    OK(omf_curve_class_subgroup(&G, K, points, 4, ctx));
    CHECK(omf_class_group_rank(G) == 4 && fmpz_equal_si(omf_class_group_invariants(G) + 3, 2));
    CHECK(locate(coordinates, G, class_of(K, "(4,0) - inf", ctx)));
    CHECK(!locate(coordinates, G, drawn(K, 1, ctx)));
    omf_class_group_free(G);
    forget_classes();
    omf_field_free(K);
}

static bool cancel_later(void *data, const char *stage, int64_t done, int64_t total)
{
    (void)stage, (void)done, (void)total;
    return --*(int64_t *)data < 0;
}

static char *last_generator(omf_field *K)
{
    omf_class_group *G;
    char *text;
    OK(omf_curve_class_group(&G, K, ctx));
    OK(omf_class_text(&text, generator_of(G, omf_class_group_rank(G) - 1), NULL, ctx));
    omf_class_group_free(G);
    forget_classes();
    return text;
}

/* Neither threads, nor cancelled calls, nor earlier questions change the generators. */
static void test_same_generators(const char *q, const char *equation)
{
    omf_field *fresh = curve_of(q, equation, ctx), *used = curve_of(q, equation, ctx);
    char *expected = last_generator(fresh);
    omf_status status = OMF_CANCELLED;
    fmpz_t h = {0};
    for (int64_t polls = 1; status == OMF_CANCELLED; polls += 1 + polls / 2) {
        int64_t left = polls;
        omf_context_set_progress(ctx, cancel_later, &left);
        status = omf_curve_class_number(h, used, ctx);
    }
    CHECK(status == OMF_OK);
    omf_context_set_progress(ctx, NULL, NULL);
    OK(omf_context_set_threads(ctx, 3));
    OK(omf_class_order(h, drawn(used, 1, ctx), ctx));
    char *found = last_generator(used);
    CHECK(strcmp(expected, found) == 0);
    OK(omf_context_set_threads(ctx, 1));
    omf_string_free(expected);
    omf_string_free(found);
    omf_field_free(fresh);
    omf_field_free(used);
    fmpz_clear(h);
}

int main(void)
{
    ctx = omf_context_new();
    for (int i = 0; i < CURVE_COUNT; i++)
        check_curve(CURVES[i][0], CURVES[i][1]);
    test_random_curves();
    /* Frobenius is -sqrt(q) on a maximal curve, so the group is the (sqrt(q) + 1)-torsion. */
    test_power("16", "y^4 + y = x^5", 5, 12);
    test_power("1019^2", "y^2 = x^3 + x", 1020, 2);
    test_power("1000003^2", "y^2 = x^3 + x", 1000004, 2);
    test_torsion();
    test_same_generators("1009", "y^2 = x*(x + 1)*(x^3 + 5)");
    test_same_generators("7", "y^5 + x*y^2 + 3*x^3*y + x^5 + x^2*y^3 + x + y");
    omf_context_free(ctx);
    flint_cleanup_master();
    return 0;
}
