/* Every method gives the L-polynomial that counting gives, and it obeys the theorems. */
#include "api/api.h"
#include "curve/cartier.h"
#include "curves.h"
#include "gf/galois_ring.h"

/* With L(T) = T^g h(q T + 1/T), the roots of h are real and their squares are at most 4 q. */
static void check_riemann_hypothesis(const fmpz_poly_t L, const fmpz_t q)
{
    slong g = fmpz_poly_degree(L) / 2;
    fmpz_poly_struct polys[4] = {{0}}, *rest = polys, *h = polys + 1, *a = polys + 2,
                     *b = polys + 3;
    fmpz_t c;
    fmpz_init(c);
    fmpz_poly_set(rest, L);
    fmpz_poly_one(a);
    fmpz_poly_set_coeff_fmpz(a, 2, q);
    for (slong k = g; k >= 0; k--) {
        fmpz_poly_get_coeff_fmpz(c, rest, g - k);
        fmpz_poly_set_coeff_fmpz(h, k, c);
        fmpz_poly_pow(b, a, (ulong)k);
        fmpz_poly_shift_left(b, b, g - k);
        fmpz_poly_scalar_submul_fmpz(rest, b, c);
    }
    CHECK(fmpz_poly_is_zero(rest));
    fmpz_poly_derivative(a, h);
    fmpz_poly_gcd(a, a, h);
    fmpz_poly_div(a, h, a);
    CHECK(g == 0 || fmpz_poly_num_real_roots_sturm(a) == fmpz_poly_degree(a));
    fmpz_poly_set(a, h);
    for (slong k = g - 1; k >= 0; k -= 2)
        fmpz_neg(a->coeffs + k, a->coeffs + k);
    fmpz_poly_mul(a, a, h);
    fmpz_poly_zero(b);
    for (slong k = 0; k <= g; k++)
        fmpz_poly_set_coeff_fmpz(b, k, a->coeffs + 2 * k);
    fmpz_mul_2exp(c, q, 2);
    fmpz_poly_taylor_shift(b, b, c);
    for (slong k = 0; k <= g; k++)
        CHECK(fmpz_sgn(b->coeffs + k) >= 0);
    for (slong i = 0; i < 4; i++)
        fmpz_poly_clear(polys + i);
    fmpz_clear(c);
}

static void check_theorems(const fmpz_poly_t L, omf_field *K, omf_context *ctx)
{
    int64_t k, g = genus_of(&k, K, ctx);
    fmpz_t n;
    fmpz_init(n);
    fmpz_pow_ui(n, model_of(K)->F->q, (ulong)k);
    CHECK(fmpz_poly_degree(L) == 2 * g);
    check_riemann_hypothesis(L, n);
    _fmpz_vec_sum(n, L->coeffs, L->length);
    for (uint64_t seed = 100; seed < 102; seed++) {
        omf_class *a, *multiple;
        OK(omf_class_random(&a, K, seed, ctx));
        OK(omf_class_multiple(&multiple, n, a, ctx));
        CHECK(omf_class_is_zero(multiple));
        omf_class_free(a);
        omf_class_free(multiple);
    }
    fmpz_clear(n);
}

/* Gives the set of the methods that answered. Only a limit, or the lack of a cover, excuses one. */
static unsigned compare_methods(omf_field *K, omf_context *ctx)
{
    fmpz_poly_t L, first;
    unsigned answered = 0;
    fmpz_poly_init(L);
    fmpz_poly_init(first);
    for (omf_zeta_method method = OMF_ZETA_AUTO; method <= OMF_ZETA_CLASSES; method++) {
        omf_status status = omf_curve_l_polynomial_by(L, K, method, ctx);
        if (status == OMF_LIMIT || (status == OMF_REFUSED && method == OMF_ZETA_KEDLAYA))
            continue;
        OK(status);
        if (answered == 0)
            fmpz_poly_set(first, L);
        CHECK(fmpz_poly_equal(L, first));
        answered |= 1U << method;
    }
    if (answered != 0)
        check_theorems(first, K, ctx);
    fmpz_poly_clear(L);
    fmpz_poly_clear(first);
    return answered;
}

static void test_random_curves(omf_context *ctx)
{
    static const char *const ORDERS[] = {"2", "3", "4", "5", "7", "8", "9", "13", "25", "31"};
    static const bool EXTENSION[] = {0, 0, 1, 0, 0, 1, 1, 0, 1, 0};
    slong answers[OMF_ZETA_CLASSES + 1] = {0};
    buffer text = {0};
    flint_rand_t state;
    flint_rand_init(state);
    for (slong tested = 0; tested < 60;) {
        random_equation(&text, EXTENSION[tested % 10], state);
        omf_field *K = try_curve(ORDERS[tested % 10], "x,y", buffer_text(&text), ctx);
        int64_t k, g = K != NULL ? genus_of(&k, K, ctx) : 0;
        unsigned answered = g >= 1 && g <= 5 ? compare_methods(K, ctx) : 0;
        for (unsigned method = 0; method <= OMF_ZETA_CLASSES; method++)
            answers[method] += answered >> method & 1;
        tested += answered != 0;
        omf_field_free(K);
    }
    for (unsigned method = 0; method <= OMF_ZETA_CLASSES; method++)
        CHECK(answers[method] >= (method == OMF_ZETA_KEDLAYA ? 10 : 30));
    buffer_clear(&text);
    flint_rand_clear(state);
}

static void test_chosen_curves(omf_context *ctx)
{
    enum {
        COUNT = 1 << OMF_ZETA_COUNT,
        HARVEY = 1 << OMF_ZETA_HARVEY,
        KEDLAYA = 1 << OMF_ZETA_KEDLAYA,
        CLASSES = 1 << OMF_ZETA_CARTIER | 1 << OMF_ZETA_CLASSES,
        ALL = COUNT | HARVEY | KEDLAYA | CLASSES
    };
    static const struct {
        const char *q, *equation;
        unsigned methods;
    } CURVES[] = {
        /* covers: with p below m, with a root at 0, with points at infinity, in disguise */
        {"2", "y^5 = x^3 + x + 1", ALL},
        {"4", "y^3 = a*x^6 + x^3 + x", ALL},
        {"3", "y^4 = 2*x^4 + x^2 + x", ALL},
        {"13", "y^3 = 2*(x^4 + x + 3)^2*(x + 1)^3", ALL},
        {"13", "y^4 = 2*(x^3 + x + 3)*(x + 5)^2", CLASSES | HARVEY},
        {"13", "y^5 = (x^3 + x + 3)*(x + 5)^2", KEDLAYA | HARVEY},
        {"11", "(x*y + 1)^3 = (x^4 + x + 3)*(y + x)^3", ALL},
        {"11", "(y + x^2)^2 = (x + (y + x^2)^2)^5 + x + (y + x^2)^2 + 3", ALL},
        {"5", "(y^2 + x)^2 = (x*y + 1)^3 + 2", COUNT | HARVEY | CLASSES},
        {"307", "(y + 2*x)^4 = (x + 5*y + 1)^5 + 3*(x + 5*y + 1)^2 + 7", KEDLAYA},
        {"307", "(y + 2*x)^3*(x - y + 3) = (x + 5*y)^4 + (x - y + 3)^3*(8*x - 2*y + 21)",
         KEDLAYA | CLASSES},
        {"211", "(y + x^2)^5 = (x + (y + x^2)^2)^3 + x + (y + x^2)^2 + 3", KEDLAYA | HARVEY},
        /* covers with several multiplicities, some of them not prime to m */
        {"101", "y^5 = 3*x*(x - 1)^2*(x - 7)^3", KEDLAYA | HARVEY | CLASSES},
        {"103", "y^6 = 5*x^3*(x^2 + 1)^2*(x - 7)", KEDLAYA | HARVEY},
        {"67^2", "y^4 = a*(x^2 + a)^2*(x^2 + x + 3)", KEDLAYA | HARVEY},
        /* leaps */
        {"1000003", "y^2 = 2*x^5 + 3*x^2 + x", KEDLAYA},
        {"1000003", "y^3 = (x^2 + 3)^2*(x^2 + x + 5)", KEDLAYA},
        /* wild, inseparable in y, with more constants, and without a rational place */
        {"3", "(x^2 + 1)*(y^3 - y) = x^3 + x^2", COUNT | HARVEY | CLASSES},
        {"4", "y^4 + x*y^2 = x^5 + a*x^2 + x", COUNT | HARVEY | CLASSES},
        {"3", "(y^2 - x^5 - 1)^2 + x^2", ALL},
        {"3", "y^2 = 2*(x^3 - x)^2 + 2", ALL},
        /* groups of small exponent */
        {"121", "y^2 = x^3 + x", ALL},
        {"103", "x^4 + y^4 + 1", HARVEY | KEDLAYA | CLASSES},
        {"1009", "y^2 = x^6 + 1", KEDLAYA | CLASSES},
        /* precisions of several words */
        {"3^9", "y^2 = x^5 + a*x^2 + 1", KEDLAYA | CLASSES},
        {"3^25", "y^2 = x^3 + a*x^2 + 1", KEDLAYA | CLASSES},
        {"211", "y^2 = x^23 + 5*x^4 + x", KEDLAYA},
    };
    for (size_t i = 0; i < sizeof CURVES / sizeof *CURVES; i++) {
        omf_field *K = curve_of(CURVES[i].q, CURVES[i].equation, ctx);
        if ((compare_methods(K, ctx) & CURVES[i].methods) != CURVES[i].methods)
            check_failed(__FILE__, __LINE__, CURVES[i].equation);
        omf_field_free(K);
    }
}

/* Counted on one field, and taken from L on the other. */
static void test_counts(const char *q, const char *equation, omf_context *ctx)
{
    omf_field *fields[2] = {curve_of(q, equation, ctx), curve_of(q, equation, ctx)};
    fmpz *n = _fmpz_vec_init(4);
    fmpz_poly_t L;
    fmpz_poly_init(L);
    OK(omf_curve_l_polynomial(L, fields[1], ctx));
    for (int64_t degree = 1; degree <= 6; degree++) {
        for (slong i = 0; i < 2; i++) {
            OK(omf_curve_number_of_places(n + i, fields[i], degree, ctx));
            OK(omf_curve_number_of_points(n + 2 + i, fields[i], degree, ctx));
        }
        CHECK(fmpz_equal(n, n + 1) && fmpz_equal(n + 2, n + 3));
    }
    CHECK(fields[0]->l_polynomial.length == 0);
    fmpz_poly_clear(L);
    _fmpz_vec_clear(n, 4);
    omf_field_free(fields[0]);
    omf_field_free(fields[1]);
}

/* The operator is zero on the Hermitian curve over F_(p^2), and bijective on an ordinary one. */
static void test_cartier_rank(const char *q, const char *equation, slong rank, omf_context *ctx)
{
    omf_field *K = curve_of(q, equation, ctx);
    fmatrix M;
    CHECK(cartier_matrix(&M, embedding_of(K)->curve, ctx));
    CHECK(M.rows > 0 && fmatrix_rank(&M, model_of(K)->F) == rank);
    fmatrix_clear(&M);
    omf_field_free(K);
}

/* The inverse of Frobenius is a ring automorphism of the order of the degree. */
static void test_galois_ring(const char *q, slong digits, omf_context *ctx)
{
    omf_field *K = curve_of(q, "y - x", ctx);
    galois_ring W;
    galois_ring_init(&W, model_of(K)->F, digits);
    const ffield *R = W.R;
    ulong *v = ff_vec_new(4, R), *inverse = FF_AT(v, 1, R), *t = FF_AT(v, 2, R);
    ff_generator(v, R);
    ff_pow_si(v, v, 1000, R);
    galois_inverse(inverse, v, &W);
    ff_set(FF_AT(v, 3, R), v, R);
    for (slong i = 1; i <= R->degree; i++) {
        galois_untwist(v, 2, &W);
        R->op.mul(t, v, inverse, R);
        CHECK(ff_is_one(t, R) && ff_equal(v, FF_AT(v, 3, R), R) == (i == R->degree));
    }
    flint_free(v);
    galois_ring_clear(&W);
    omf_field_free(K);
}

static bool stop_at_zero(void *data, const char *stage, int64_t done, int64_t total)
{
    (void)stage, (void)done, (void)total;
    return --*(slong *)data <= 0;
}

/* Cancelled at any poll, a method leaves the field fit to give the same answer, on two threads. */
static void test_cancellation(const char *q, const char *equation, omf_context *ctx)
{
    fmpz_poly_t L, expected;
    fmpz_poly_init(L);
    fmpz_poly_init(expected);
    for (omf_zeta_method method = OMF_ZETA_HARVEY; method <= OMF_ZETA_CLASSES; method++) {
        omf_field *K = curve_of(q, equation, ctx);
        omf_status status = OMF_CANCELLED;
        slong left = 0, cancelled = -1;
        omf_context_set_progress(ctx, stop_at_zero, &left);
        for (slong polls = 1; status == OMF_CANCELLED; polls += 1 + polls / 4, cancelled++) {
            left = polls;
            status = omf_curve_l_polynomial_by(L, K, method, ctx);
        }
        omf_context_set_progress(ctx, NULL, NULL);
        CHECK(status == OMF_OK && cancelled > 3);
        OK(omf_context_set_threads(ctx, 2));
        OK(omf_curve_l_polynomial_by(expected, K, OMF_ZETA_HARVEY, ctx));
        OK(omf_context_set_threads(ctx, 1));
        CHECK(fmpz_poly_equal(L, expected));
        omf_field_free(K);
    }
    fmpz_poly_clear(L);
    fmpz_poly_clear(expected);
}

int main(void)
{
    omf_context *ctx = omf_context_new();
    test_galois_ring("8", 40, ctx);
    test_galois_ring("3^11", 90, ctx);
    test_cartier_rank("25", "y^5 + y = x^6", 0, ctx);
    test_cartier_rank("2", "x^3*y + y^3 + x", 3, ctx);
    test_counts("3", "x^3*y + y^3 + x", ctx);
    test_counts("3", "(y^2 - x^3 - 1)^2 + x^2", ctx);
    test_counts("2", "y^2 + y + 1", ctx);
    test_cancellation("47", "(x*y + 1)^3 = (x^4 + x + 3)*(y + x)^3", ctx);
    OK(omf_context_set_limit(ctx, "points", 20000));
    OK(omf_context_set_limit(ctx, "cost", 1000000000));
    test_chosen_curves(ctx);
    OK(omf_context_set_limit(ctx, "cost", 50000000));
    test_random_curves(ctx);
    omf_context_free(ctx);
    flint_cleanup_master();
    return 0;
}
