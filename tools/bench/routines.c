/* usage: routines PRIME DEGREE
 *
 * Times our routines for the finite field beside FLINT's, and checks that they agree. After FLINT's
 * version, each line has a routine, its size, and the two processor times in seconds. FLINT's
 * includes the conversions, except for single elements. */
#include <time.h>

#include "flint_twin.h"
#include "poly/matrix.h"

#define REPEAT_SECONDS 0.04
#define TIMED_SECONDS 0.0002

enum { ELEMENTS = 64 };

/* a and b have n terms, and `longer` twice as many; all are monic. */
typedef struct {
    twin T;
    slong n;
    fpoly a, b, longer, result, spare;
    fq_default_poly_t x, y, z, u, v;
    fq_default_struct elements[ELEMENTS];
} bench;

typedef void action(bench *B);

static void our_elements(bench *B)
{
    const ffield *F = B->T.F;
    fpoly_resize(&B->result, 1, F);
    F->op.vec_dot(B->result.c, B->a.c, B->a.c, ELEMENTS, F);
}

static void their_elements(bench *B)
{
    fq_default_t sum;
    fq_default_init(sum, B->T.flint);
    for (slong i = 0; i < ELEMENTS; i++) {
        fq_default_mul(B->T.c, B->elements + i, B->elements + i, B->T.flint);
        fq_default_add(sum, sum, B->T.c, B->T.flint);
    }
    fpoly_resize(&B->result, 1, B->T.F);
    element_from_flint(B->result.c, sum, &B->T);
    fq_default_clear(sum, B->T.flint);
}

static void our_inverses(bench *B)
{
    const ffield *F = B->T.F;
    fpoly_resize(&B->result, 1, F);
    for (slong i = 0; i < ELEMENTS; i++)
        F->op.inv(B->result.c, FF_AT(B->a.c, i, F), F);
}

static void their_inverses(bench *B)
{
    for (slong i = 0; i < ELEMENTS; i++)
        fq_default_inv(B->T.c, B->elements + i, B->T.flint);
    fpoly_resize(&B->result, 1, B->T.F);
    element_from_flint(B->result.c, B->T.c, &B->T);
}

static void convert(bench *B, const fpoly *x, const fpoly *y)
{
    poly_to_flint(B->x, x, &B->T);
    poly_to_flint(B->y, y, &B->T);
}

static void our_product(bench *B)
{
    fpoly_mul(&B->result, &B->a, &B->b, B->T.F);
}

static void their_product(bench *B)
{
    convert(B, &B->a, &B->b);
    fq_default_poly_mul(B->z, B->x, B->y, B->T.flint);
    poly_from_flint(&B->result, B->z, &B->T);
}

static void our_division(bench *B)
{
    fpoly_divrem(&B->spare, &B->result, &B->longer, &B->b, B->T.F);
}

static void their_division(bench *B)
{
    convert(B, &B->longer, &B->b);
    fq_default_poly_divrem(B->u, B->z, B->x, B->y, B->T.flint);
    poly_from_flint(&B->spare, B->u, &B->T);
    poly_from_flint(&B->result, B->z, &B->T);
}

static void our_series(bench *B)
{
    fpoly_inv_series(&B->result, &B->a, B->n, B->T.F);
}

static void their_series(bench *B)
{
    convert(B, &B->a, &(fpoly){0});
    fq_default_poly_inv_series(B->z, B->x, B->n, B->T.flint);
    poly_from_flint(&B->result, B->z, &B->T);
}

static void our_gcd(bench *B)
{
    fpoly_gcd(&B->result, &B->a, &B->b, B->T.F);
}

static void their_gcd(bench *B)
{
    convert(B, &B->a, &B->b);
    fq_default_poly_gcd(B->z, B->x, B->y, B->T.flint);
    poly_from_flint(&B->result, B->z, &B->T);
}

static void our_modular_inverse(bench *B)
{
    if (!fpoly_invmod(&B->result, &B->a, &B->b, B->T.F))
        B->result.length = 0;
}

static void their_modular_inverse(bench *B)
{
    convert(B, &B->a, &B->b);
    fq_default_poly_zero(B->u, B->T.flint);
    fq_default_poly_zero(B->v, B->T.flint);
    fq_default_poly_xgcd(B->z, B->u, B->v, B->x, B->y, B->T.flint);
    poly_from_flint(&B->result, B->u, &B->T);
    if (!fq_default_poly_is_one(B->z, B->T.flint))
        B->result.length = 0;
}

/* Results that are counts are kept as powers of x. */
static void set_count(bench *B, slong count)
{
    fpoly_monomial(&B->result, count, B->T.F);
}

static void our_factors(bench *B)
{
    fpoly_factors factors = {0};
    fpoly_factor(&factors, &B->a, B->T.F);
    set_count(B, factors.count);
    fpoly_factors_clear(&factors);
}

static void take_factors(bench *B, fq_default_poly_factor_t factors)
{
    slong count = fq_default_poly_factor_length(factors, B->T.flint);
    for (slong i = 0; i < count; i++) {
        fq_default_poly_factor_get_poly(B->z, factors, i, B->T.flint);
        poly_from_flint(&B->spare, B->z, &B->T);
    }
    set_count(B, count);
    fq_default_poly_factor_clear(factors, B->T.flint);
}

static void their_factors(bench *B)
{
    fq_default_poly_factor_t factors;
    fq_default_poly_factor_init(factors, B->T.flint);
    convert(B, &B->a, &(fpoly){0});
    fq_default_poly_factor(factors, B->T.c, B->x, B->T.flint);
    take_factors(B, factors);
}

static void our_roots(bench *B)
{
    fpoly_reserve(&B->spare, B->n, B->T.F);
    set_count(B, fpoly_roots(B->spare.c, &B->a, B->T.F));
}

static void their_roots(bench *B)
{
    fq_default_poly_factor_t factors;
    fq_default_poly_factor_init(factors, B->T.flint);
    convert(B, &B->a, &(fpoly){0});
    fq_default_poly_roots(factors, B->x, 0, B->T.flint);
    take_factors(B, factors);
}

/* The terms of `longer`, scattered over a matrix. */
static const ulong *matrix_entry(const bench *B, slong i, slong j)
{
    return FF_AT(B->longer.c, (i * (j + 1) + j * j) % B->longer.length, B->T.F);
}

static void our_rank(bench *B)
{
    fmatrix A;
    fmatrix_init(&A, B->n, B->n, B->T.F);
    for (slong i = 0; i < B->n; i++)
        for (slong j = 0; j < B->n; j++)
            ff_set(fmatrix_at(&A, i, j, B->T.F), matrix_entry(B, i, j), B->T.F);
    set_count(B, fmatrix_rank(&A, B->T.F));
    fmatrix_clear(&A);
}

static void their_rank(bench *B)
{
    fq_default_mat_t A;
    slong order[B->n];
    fq_default_mat_init(A, B->n, B->n, B->T.flint);
    for (slong i = 0; i < B->n; i++) {
        order[i] = i;
        for (slong j = 0; j < B->n; j++) {
            element_to_flint(B->T.c, matrix_entry(B, i, j), &B->T);
            fq_default_mat_entry_set(A, i, j, B->T.c, B->T.flint);
        }
    }
    set_count(B, fq_default_mat_lu(order, A, 0, B->T.flint));
    fq_default_mat_clear(A, B->T.flint);
}

static const struct {
    const char *name;
    action *ours, *theirs;
    slong sizes[3];
    bool slow; /* then the last size is left out where an element has several words */
} ROUTINES[] = {
    {"sum of products", our_elements, their_elements, {ELEMENTS}, false},
    {"inverses", our_inverses, their_inverses, {ELEMENTS}, false},
    {"product", our_product, their_product, {16, 200, 3000}, false},
    {"division", our_division, their_division, {16, 200, 3000}, false},
    {"inverse series", our_series, their_series, {16, 3000}, false},
    {"gcd", our_gcd, their_gcd, {16, 1000}, false},
    {"modular inverse", our_modular_inverse, their_modular_inverse, {16, 1000}, false},
    {"roots", our_roots, their_roots, {16}, false},
    {"factors", our_factors, their_factors, {8, 60, 1000}, true},
    {"rank", our_rank, their_rank, {16, 150}, false},
};

static double processor_seconds(void)
{
    struct timespec t;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &t);
    return (double)t.tv_sec + 1e-9 * (double)t.tv_nsec;
}

typedef struct {
    slong repeats;
    double best;
} timing;

static void time_again(timing *t, action *run, bench *B)
{
    double start = processor_seconds();
    for (slong i = 0; i < t->repeats; i++)
        run(B);
    double seconds = processor_seconds() - start;
    t->best = fmin(t->best, seconds / (double)t->repeats);
    t->repeats *= seconds < TIMED_SECONDS ? 4 : 1;
}

/* The constant terms are not zero, nor any of the first ELEMENTS in a vector of that length. */
static void random_monic(fpoly *a, slong n, flint_rand_t state, const ffield *F)
{
    fpoly_monomial(a, n - 1, F);
    for (slong i = 0; i < n - 1; i++) {
        do
            ff_random(FF_AT(a->c, i, F), state, F);
        while ((i == 0 || n == ELEMENTS) && ff_is_zero(FF_AT(a->c, i, F), F));
    }
}

/* The two take turns, so that both see the same load on the machine. */
static bool compare(bench *B, size_t routine, flint_rand_t state)
{
    const ffield *F = B->T.F;
    random_monic(&B->a, B->n, state, F);
    random_monic(&B->b, B->n, state, F);
    random_monic(&B->longer, 2 * B->n, state, F);
    for (slong i = 0; i < FLINT_MIN(ELEMENTS, B->n); i++)
        element_to_flint(B->elements + i, FF_AT(B->a.c, i, F), &B->T);
    timing ours = {1, INFINITY}, theirs = ours;
    fpoly expected = {0};
    for (double start = processor_seconds(); processor_seconds() - start < REPEAT_SECONDS;) {
        time_again(&theirs, ROUTINES[routine].theirs, B);
        fpoly_set(&expected, &B->result, F);
        time_again(&ours, ROUTINES[routine].ours, B);
    }
    bool agree = fpoly_equal(&expected, &B->result, F);
    fpoly_clear(&expected);
    printf("%s\t%ld\t%g\t%g\n", ROUTINES[routine].name, (long)B->n, ours.best, theirs.best);
    if (!agree)
        (void)fprintf(stderr, "%s: FLINT has another result\n", ROUTINES[routine].name);
    return agree;
}

static bool compare_all(const fmpz_t p, slong degree)
{
    bench B = {0};
    flint_rand_t state;
    flint_rand_init(state);
    twin_init(&B.T, p, degree);
    fq_default_poly_struct *theirs[] = {B.x, B.y, B.z, B.u, B.v};
    fpoly *ours[] = {&B.a, &B.b, &B.longer, &B.result, &B.spare};
    for (size_t i = 0; i < sizeof theirs / sizeof theirs[0]; i++)
        fq_default_poly_init(theirs[i], B.T.flint);
    for (slong i = 0; i < ELEMENTS; i++)
        fq_default_init(B.elements + i, B.T.flint);
    bool agree = true;
    for (size_t i = 0; i < sizeof ROUTINES / sizeof ROUTINES[0]; i++)
        for (int k = 0; k < 3 && (B.n = ROUTINES[i].sizes[k]) > 0; k++)
            if (k < 2 || !ROUTINES[i].slow || B.T.F->words == 1)
                agree &= compare(&B, i, state);
    for (size_t i = 0; i < sizeof theirs / sizeof theirs[0]; i++) {
        fq_default_poly_clear(theirs[i], B.T.flint);
        fpoly_clear(ours[i]);
    }
    for (slong i = 0; i < ELEMENTS; i++)
        fq_default_clear(B.elements + i, B.T.flint);
    twin_clear(&B.T);
    flint_rand_clear(state);
    return agree;
}

int main(int argc, char **argv)
{
    fmpz_t p;
    fmpz_init(p);
    slong degree = argc == 3 ? strtol(argv[2], NULL, 10) : 0;
    int status = 2;
    if (degree < 1 || fmpz_set_str(p, argv[1], 10) != 0 || !fmpz_is_probabprime(p) ||
        (degree > 1 && !fmpz_abs_fits_ui(p))) {
        (void)fputs("usage: routines PRIME DEGREE, where a prime above one word has the degree 1\n",
                    stderr);
    } else {
        puts(FLINT_VERSION);
        status = !compare_all(p, degree);
    }
    fmpz_clear(p);
    return status;
}
