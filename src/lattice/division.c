/* Division by a matrix in weak Popov form, from the top down. A long quotient is found in halves,
 * so that most of the work is in products of matrices. */
#include <math.h>

#include "gf/block.h"
#include "lattice/popov.h"

enum { MIN_BLOCK_WIDTH = 4, SHORT_DEGREE = 16, SHORT_ROW = 1024 };

/* The quotient is found in stretches of one index for each column, counted from the lowest. */
typedef struct {
    pmatrix *A;
    const prow **divisors; /* by pivot column */
    ulong *inverses;       /* of their last coefficients, negated */
    slong lowest;          /* the least top of a divisor: no term below it affects the quotient */
    /* If the divisors are long and dense: what each has below a stretch, when its top lies in it.
     */
    ff_block tails;
    const ffield *F;
} division;

static void list_tails(division *d, slong width)
{
    const ffield *F = d->F;
    slong low, top, length = 0;
    double filled = 0;
    if (!(F->lazy_sums || ff_block_is_narrow(F)) || width < MIN_BLOCK_WIDTH ||
        !pmatrix_indices(&low, &top, d->A))
        return;
    for (slong k = 0; k < width; k++) {
        slong terms = FLINT_MIN(d->divisors[k]->terms.length, top - d->lowest);
        length = FLINT_MAX(length, terms);
        filled += (double)terms;
    }
    if (length < 2 * width || 2 * filled < (double)(length * width))
        return;
    ff_block_init(&d->tails, width, length, F);
    for (slong k = 0; k < width; k++) {
        const prow *b = d->divisors[column_of(d->lowest + k, width)];
        slong below = b->terms.length - 1 - k, count = FLINT_MIN(below, length);
        if (count > 0)
            ff_block_set(&d->tails, k, length - count, FF_AT(b->terms.c, below - count, F), count,
                         F);
    }
}

/* Cancels the terms of rest from the index start on, with no regard for those below the floor. The
 * factors are the negated terms of the quotient. */
static void divide_stretch(prow *rest, fpoly *factors, slong start, slong floor, const division *d,
                           omf_context *ctx)
{
    const ffield *F = d->F;
    FF_TEMP(c, F);
    while (!prow_is_zero(rest) && prow_top(rest) >= start) {
        slong top = prow_top(rest), column = pivot_column(rest, d->A->width);
        if (top < prow_top(d->divisors[column])) {
            ctx_fail(ctx, OMF_FAILED, "internal error: a matrix division is not exact");
            return;
        }
        F->op.mul(c, fpoly_lead(&rest->terms, F), FF_AT(d->inverses, column, F), F);
        fpoly_set_coeff(factors, top - d->lowest, c, F);
        prow_addmul(rest, d->divisors[column], c, top - prow_top(d->divisors[column]), floor, F);
    }
}

static void divide_row(void *data, slong i, omf_context *worker)
{
    const division *d = data;
    const ffield *F = d->F;
    slong width = d->A->width, length = d->tails.columns;
    /* A copy of the row, whose neighbours in memory other threads are changing. */
    prow own = d->A->rows[i], *rest = &own, quotient = {.low = d->lowest};
    while (!prow_is_zero(rest) && prow_top(rest) >= d->lowest &&
           ctx_poll(worker, "matrix division", i, d->A->count)) {
        slong passed = (prow_top(rest) - d->lowest) / width * width, start = d->lowest + passed;
        slong terms = prow_top(rest) + 1 - start, count = FLINT_MIN(length, passed);
        divide_stretch(rest, &quotient.terms, start, length > 0 ? start : d->lowest, d, worker);
        if (count == 0 || quotient.terms.c == NULL || !ctx_ok(worker))
            continue;
        prow_cover(rest, start - count, start - 1, F);
        ff_block_addmul(FF_AT(rest->terms.c, start - count - rest->low, F), &d->tails, 0, terms,
                        length - count, count, FF_AT(quotient.terms.c, passed, F), F);
        fpoly_normalise(&rest->terms, F);
    }
    fpoly_clear(&rest->terms);
    fpoly_neg(&quotient.terms, &quotient.terms, F);
    prow_trim(&quotient, F);
    d->A->rows[i] = quotient;
}

static bool divide_directly(pmatrix *A, const pmatrix *B, const ffield *F, omf_context *ctx)
{
    division d = {A, NEW(const prow *, B->count), ff_vec_new(B->count, F), WORD_MAX, .F = F};
    FOR_EACH (const prow, b, B->rows, B->count) {
        slong column = pivot_column(b, B->width);
        ulong *inverse = FF_AT(d.inverses, column, F);
        d.divisors[column] = b;
        F->op.inv(inverse, fpoly_lead(&b->terms, F), F);
        F->op.neg(inverse, inverse, F);
        d.lowest = FLINT_MIN(d.lowest, prow_top(b));
    }
    list_tails(&d, B->count);
    double work = ff_row_work(pmatrix_terms(A) * pmatrix_terms(B) / (double)B->count, F);
    parallel_for_work(ctx, "matrix division", A->count, work, divide_row, &d);
    ff_block_clear(&d.tails);
    flint_free((void *)d.divisors);
    flint_free(d.inverses);
    return ctx_ok(ctx);
}

static void shift_indices(pmatrix *M, slong shift)
{
    FOR_EACH (prow, row, M->rows, M->count)
        row->low += shift;
}

/* A += sign z^shift B, without the negative indices. */
static void add_shifted(pmatrix *A, int sign, slong shift, const pmatrix *B, const ffield *F)
{
    FF_TEMP(c, F);
    ff_set_si(c, sign, F);
    for (slong i = 0; i < A->count; i++)
        prow_addmul(A->rows + i, B->rows + i, c, shift, 0, F);
}

/* Whether halves pay, for a quotient with this many indices. */
static bool is_long(slong indices, const pmatrix *B)
{
    double reach = fmin((double)indices, pmatrix_terms(B) / (double)B->count);
    return reach > (double)(SHORT_DEGREE * B->count + SHORT_ROW);
}

/* Row k of B has the top k, so that the quotient has the plain offsets. */
static bool divide_in_halves(pmatrix *A, const pmatrix *B, const ffield *F, omf_context *ctx)
{
    slong n = B->count, low, top;
    if (!pmatrix_indices(&low, &top, A) || !is_long(top, B))
        return divide_directly(A, B, F, ctx);
    slong half = (top / n + 1) / 2 * n;
    pmatrix upper, near, effect = {0};
    pmatrix_init_window(&upper, A, half, top + 1, F);
    pmatrix_init_window(&near, B, -top, n, F);
    shift_indices(&upper, -half);
    if (divide_in_halves(&upper, &near, F, ctx) &&
        pmatrix_mul_range(&effect, &upper, &near, -half, 0, F, ctx)) {
        FOR_EACH (prow, row, A->rows, A->count)
            prow_truncate(row, half, F);
        add_shifted(A, -1, half, &effect, F);
        pmatrix_clear(&effect);
        divide_in_halves(A, &near, F, ctx);
        add_shifted(A, 1, half, &upper, F);
    }
    pmatrix_clear(&upper);
    pmatrix_clear(&near);
    pmatrix_clear(&effect);
    return ctx_ok(ctx);
}

bool pmatrix_divide(pmatrix *A, const pmatrix *B, const ffield *F, omf_context *ctx)
{
    slong n = B->count, lowest = WORD_MAX, low, top;
    FOR_EACH (const prow, b, B->rows, n)
        lowest = FLINT_MIN(lowest, prow_top(b));
    if (!pmatrix_indices(&low, &top, A) || !is_long(top - lowest, B))
        return divide_directly(A, B, F, ctx);
    pmatrix level; /* borrows the terms of B */
    pmatrix_init(&level, n, n);
    FOR_EACH (const prow, b, B->rows, n) {
        slong k = column_of(prow_top(b) - lowest, n);
        level.rows[k] = (prow){b->terms, k + 1 - b->terms.length};
    }
    shift_indices(A, -lowest);
    divide_in_halves(A, &level, F, ctx);
    shift_indices(A, lowest);
    flint_free(level.rows);
    return ctx_ok(ctx);
}
