/* Subresultants at points, by Euclid's algorithm on a block of points in lockstep. Coefficient i of
 * a polynomial is a row that has one lane for each point, so all work is on whole rows and the
 * inversions of a step are shared. For formal degrees m, n > j:
 *
 *   S_j(a, b) = a_m S_j(a, b with formal degree n - 1)   if b_n = 0,
 *   S_j(a, b) = S_j(a mod b, b)                          if m >= n, with the same formal degrees,
 *   S_j(a, b) = (-1)^((m - j) (n - j)) S_j(b, a),
 *
 * and S_j(a, b) = b_j^(m - j - 1) b for n = j. A point at which a degree drops further than at the
 * others is run again by itself. */
#include "gf/representation.h"
#include "poly/resultant_internal.h"

enum { LANES = 32, BLOCKS_IN_TASK = 4, POWER_ROWS = 128, LINE_WORDS = 8 };

typedef struct {
    const ffield *F;
    bivariate a, b;
    bool b_is_derivative;
    slong x_length, count;
    const ulong *points;
    ulong *values;
} problem;

typedef struct {
    const ffield *F;
    slong lanes;
    ulong *a, *b;
    slong m, n;
    ulong *scale, *inverse, *quotient, *powers; /* the last has POWER_ROWS + 1 rows */
    bool negated[2];                            /* S_0 and S_1 */
    bool strayed[LANES];
} block;

static ulong *row(ulong *rows, slong i, const block *B)
{
    return FF_AT(rows, i * B->lanes, B->F);
}

/* r *= a^k; the quotient row is overwritten. */
static void multiply_by_power(ulong *r, const ulong *a, slong k, block *B)
{
    for (; k > 0; k /= 2, a = B->quotient) {
        if (k % 2 == 1)
            B->F->op.vec_mul(r, r, a, B->lanes, B->F);
        if (k > 1)
            B->F->op.vec_mul(B->quotient, a, a, B->lanes, B->F);
    }
}

static void negate(ulong *r, const block *B)
{
    FF_TEMP(minus_one, B->F);
    ff_set_si(minus_one, -1, B->F);
    B->F->op.vec_scale(r, r, B->lanes, minus_one, B->F);
}

/* Adds the terms of a whose exponents of x start at first and have their powers listed. */
static void add_terms(ulong *rows, bivariate a, slong first, block *B)
{
    const ffield *F = B->F;
    for (slong i = 0; i < a.length; i++) {
        slong count = FLINT_MIN(a.c[i].length - first, POWER_ROWS);
        if (count <= 0)
            continue;
        const ulong *c = FF_AT(a.c[i].c, first, F);
        slong low = ff_vec_valuation(c, count, F);
        F->op.vec_addmul_rows(row(rows, i, B), row(B->powers, low, B), B->lanes, count - low,
                              B->lanes, FF_AT(c, low, F), F);
    }
}

static void evaluate(block *B, const ulong *points, const problem *P)
{
    const ffield *F = B->F;
    ff_vec_zero(B->a, P->a.length * B->lanes, F);
    ff_vec_zero(B->b, P->b.length * B->lanes, F);
    for (slong l = 0; l < B->lanes; l++)
        ff_one(FF_AT(B->scale, l, F), F);
    for (slong first = 0; first < P->x_length; first += POWER_ROWS) {
        ff_vec_copy(B->powers, first == 0 ? B->scale : row(B->powers, POWER_ROWS, B), B->lanes, F);
        for (slong j = 0; j < POWER_ROWS && first + j + 1 < P->x_length; j++)
            F->op.vec_mul(row(B->powers, j + 1, B), row(B->powers, j, B), points, B->lanes, F);
        add_terms(B->a, P->a, first, B);
        if (!P->b_is_derivative)
            add_terms(B->b, P->b, first, B);
    }
    FF_TEMP(exponent, F);
    for (slong i = 1; P->b_is_derivative && i < P->a.length; i++) {
        ff_set_si(exponent, i, F);
        F->op.vec_scale(row(B->b, i - 1, B), row(B->a, i, B), B->lanes, exponent, F);
    }
}

/* Lowers the formal degree of b past its zero rows, but not below the floor. */
static void drop_zero_rows(block *B, slong floor)
{
    slong start = B->n;
    while (B->n > floor && ff_vec_is_zero(row(B->b, B->n, B), B->lanes, B->F))
        B->n--;
    multiply_by_power(B->scale, row(B->a, B->m, B), start - B->n, B);
}

/* Minus the inverse of the leading row of b, whose zeros are given up. */
static void invert_lead(block *B)
{
    const ffield *F = B->F;
    ulong *lead = row(B->b, B->n, B);
    for (slong l = 0; l < B->lanes; l++)
        if (lead[l * F->words] == 0 && ff_is_zero(FF_AT(lead, l, F), F)) {
            B->strayed[l] = true;
            ff_one(FF_AT(lead, l, F), F);
        }
    ff_vec_inv(B->inverse, lead, B->lanes, F);
    negate(B->inverse, B);
}

/* (a, b) becomes (b, a mod b), and the formal degree of the remainder falls below that of b. */
static void euclid_step(block *B)
{
    const ffield *F = B->F;
    slong m = B->m, n = B->n;
    invert_lead(B);
    for (slong i = m - n; i >= 0; i--) {
        if (ff_vec_is_zero(row(B->a, i + n, B), B->lanes, F))
            continue;
        F->op.vec_mul(B->quotient, row(B->a, i + n, B), B->inverse, B->lanes, F);
        if (B->lanes == 1)
            F->op.vec_addmul(row(B->a, i, B), B->b, n, B->quotient, F);
        else
            for (slong j = 0; j < n; j++)
                F->op.vec_addmul_each(row(B->a, i + j, B), row(B->b, j, B), B->quotient, B->lanes,
                                      F);
    }
    multiply_by_power(B->scale, row(B->b, n, B), m - n + 1, B);
    B->negated[0] ^= m * n % 2 == 1;
    B->negated[1] ^= (m - 1) * (n - 1) % 2 == 1;
    ulong *remainder = B->a;
    B->a = B->b;
    B->b = remainder;
    B->m = n;
    B->n = n - 1;
}

/* Runs until b has formal degree j, and writes the coefficients of S_j, stride elements apart. */
static void descend_to(ulong *values, slong stride, slong j, block *B)
{
    for (drop_zero_rows(B, j); B->n > j; drop_zero_rows(B, j))
        euclid_step(B);
    ulong *factor = B->inverse;
    ff_vec_copy(factor, B->scale, B->lanes, B->F);
    multiply_by_power(factor, row(B->b, j, B), B->m - j - 1, B);
    if (B->negated[j])
        negate(factor, B);
    for (slong i = 0; i <= j; i++)
        B->F->op.vec_mul(FF_AT(values, i * stride, B->F), factor, row(B->b, i, B), B->lanes, B->F);
}

static slong rows_in_block(const problem *P)
{
    return P->a.length + P->b.length + 3 + FLINT_MIN(P->x_length, POWER_ROWS) + 1;
}

static void run_block(const problem *P, slong start, slong lanes, ulong *space)
{
    const ffield *F = P->F;
    block B = {.F = F, .lanes = lanes, .a = space, .m = P->a.length - 1, .n = P->b.length - 1};
    B.b = row(B.a, P->a.length, &B);
    B.scale = row(B.b, P->b.length, &B);
    B.inverse = row(B.scale, 1, &B);
    B.quotient = row(B.scale, 2, &B);
    B.powers = row(B.scale, 3, &B);
    evaluate(&B, FF_AT(P->points, start, F), P);
    if (B.m >= 2)
        descend_to(FF_AT(P->values, FIRST_CONSTANT * P->count + start, F), P->count, 1, &B);
    descend_to(FF_AT(P->values, start, F), 0, 0, &B);
    for (slong l = 0; l < lanes; l++)
        if (B.strayed[l])
            run_block(P, start + l, 1, space);
}

static void run_task(void *data, slong task, omf_context *worker)
{
    const problem *P = data;
    slong start = task * BLOCKS_IN_TASK * LANES,
          end = FLINT_MIN(P->count, start + BLOCKS_IN_TASK * LANES);
    /* So that no vector straddles two lines of the cache. */
    ulong *memory = ff_vec_new(rows_in_block(P) * LANES + LINE_WORDS, P->F);
    ulong *space = memory + -((uintptr_t)memory / sizeof(ulong)) % LINE_WORDS;
    for (; start < end && ctx_poll(worker, "resultant", start, P->count); start += LANES)
        run_block(P, start, FLINT_MIN(LANES, end - start), space);
    flint_free(memory);
}

static bool is_derivative(bivariate b, bivariate a, const ffield *F)
{
    bool same = b.length == a.length - 1;
    fpoly term = {0};
    FF_TEMP(exponent, F);
    for (slong i = 1; same && i < a.length; i++) {
        ff_set_si(exponent, i, F);
        fpoly_scale(&term, a.c + i, exponent, F);
        same = fpoly_equal(&term, b.c + i - 1, F);
    }
    fpoly_clear(&term);
    return same;
}

bool subresultants_at_points(ulong *values, const ulong *points, slong count, bivariate a,
                             bivariate b, const ffield *F, omf_context *ctx)
{
    problem P = {F, a, b, is_derivative(b, a, F), 0, count, points, values};
    for (slong i = 0; i < a.length; i++)
        P.x_length =
            FLINT_MAX(P.x_length, FLINT_MAX(a.c[i].length, i < b.length ? b.c[i].length : 0));
    slong size = BLOCKS_IN_TASK * LANES;
    double words = (double)rows_in_block(&P) * LANES * (double)F->words;
    return ctx_within(ctx, LIMIT_SIZE, words, "the working space of a resultant") &&
           parallel_for(ctx, "resultant", (count + size - 1) / size, run_task, &P);
}
