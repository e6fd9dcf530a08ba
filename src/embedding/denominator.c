/* The denominators h of some functions z/d are the solutions of the linear conditions h z = 0
 * modulo d. A few of the z usually imply the rest, so each is brought in only if it must be. */
#include "embedding/shortening.h"

#include "lattice/relation.h"

/* A matrix costs about n^3 operations for each term of d. */
static const double MOST_WORK = 2e8;

/* All the columns together, which the solver then takes by products of matrices. */
static void append_at_root(conditions *list, const algebra_matrix *M,
                           const struct fpoly_factor *linear, const ffield *F)
{
    condition *c = APPEND(condition, list->items, list->count);
    fpoly series = {0};
    c->root = ff_vec_new(1, F);
    c->digits = linear->exponent;
    F->op.neg(c->root, linear->poly.c, F);
    pmatrix_init(&c->values, M->n, M->n);
    for (slong k = 0; k < M->n * M->n; k++) {
        fpoly_translate(&series, M->entries + k, c->root, c->digits, F);
        prow_set_entry(c->values.rows + k / M->n, &series, k % M->n, M->n, F);
    }
    fpoly_clear(&series);
}

static void append_columns(conditions *list, const algebra_matrix *M, const fpoly *modulus,
                           const ffield *F)
{
    for (slong l = 0; l < M->n; l++) {
        condition *c = APPEND(condition, list->items, list->count);
        pmatrix_init(&c->values, M->n, 1);
        fpoly_set(&c->modulus, modulus, F);
        for (slong j = 0; j < M->n; j++)
            fpoly_divrem(NULL, &c->values.rows[j].terms, M->entries + j * M->n + l, modulus, F);
    }
}

static void append_conditions(conditions *list, const algebra_matrix *M, const relem *d,
                              const ffield *F)
{
    fpoly rest = {0}, power = {0};
    fpoly_factors primes = {0};
    fpoly_mul(&rest, &d->poly, &algebra_matrix_denominator(M)->poly, F);
    fpoly_factor(&primes, &rest, F);
    FOR_EACH (const struct fpoly_factor, prime, primes.items, primes.count) {
        if (fpoly_degree(&prime->poly) > 1)
            continue;
        append_at_root(list, M, prime, F);
        fpoly_pow(&power, &prime->poly, prime->exponent, F);
        fpoly_divrem(&rest, NULL, &rest, &power, F);
    }
    if (rest.length > 1)
        append_columns(list, M, &rest, F);
    fpoly_factors_clear(&primes);
    fpoly_clear(&rest);
    fpoly_clear(&power);
}

static bool least_solution(rpoly *h, const conditions *list, const algebra *U, omf_context *ctx)
{
    slong n = U->n, *keys = NEW(slong, n), least = 0;
    pmatrix solutions = {0};
    for (slong j = 0; j < n; j++)
        keys[j] = monomials_degree(&U->basis, j) * n + j;
    if (relation_basis(&solutions, keys, n, NULL, list, U->ring.F, ctx)) {
        for (slong j = 1; j < n; j++)
            least = keys[j] < keys[least] ? j : least;
        rpoly_resize(h, n, &U->A);
        for (slong j = 0; j < n; j++)
            prow_get_entry(&h->c[j].poly, solutions.rows + least, j, n, U->ring.F);
        rpoly_normalise(h, &U->A);
    }
    pmatrix_clear(&solutions);
    flint_free(keys);
    return ctx_ok(ctx);
}

/* Whether the product of the numerator and the matrix is divisible by d, and the quotient. */
static bool clears(rpoly *product, const rpoly *numerator, const algebra_matrix *M, const relem *d,
                   const ring *A)
{
    relem whole = {0}, rest = {0};
    A->op->mul(&whole, d, algebra_matrix_denominator(M), A);
    algebra_matrix_apply(product, numerator, M, false, A);
    for (slong j = 0; j < product->length && A->op->is_zero(&rest); j++)
        A->op->divrem(product->c + j, &rest, product->c + j, &whole, A);
    bool exact = A->op->is_zero(&rest);
    A->op->clear(&whole);
    A->op->clear(&rest);
    return exact;
}

bool least_denominator(rpoly *h, rpoly *products, const rpoly *numerators, slong count,
                       const relem *denominator, algebra *U, omf_context *ctx)
{
    double n = (double)U->n, work = n * n * n * (double)denominator->poly.length;
    conditions list = {0};
    algebra_matrix M = {0};
    slong failing = count - 1;
    for (slong round = 1; failing >= 0 && (double)round * work <= MOST_WORK && ctx_ok(ctx);
         round++) {
        if (algebra_matrix_of(&M, numerators + failing, U->n, U, ctx))
            append_conditions(&list, &M, denominator, U->ring.F);
        algebra_matrix_clear(&M);
        if (!ctx_ok(ctx) || !least_solution(h, &list, U, ctx) ||
            !algebra_matrix_of(&M, h, U->n, U, ctx))
            break;
        for (failing = count - 1; failing >= 0 && ctx_poll(ctx, "simplifying", 0, 0); failing--)
            if (!clears(products + failing, numerators + failing, &M, denominator, &U->A))
                break;
        algebra_matrix_clear(&M);
    }
    if (failing >= 0)
        rpoly_clear(h, &U->A);
    conditions_clear(&list);
    return ctx_ok(ctx);
}
