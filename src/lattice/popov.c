#include "lattice/popov.h"

#include "gf/block.h"

enum { MIN_BLOCK_WIDTH = 4 };

typedef struct {
    ratio fraction;
    slong column;
} ranked;

static int compare_ranked(const void *left, const void *right)
{
    const ranked *a = left, *b = right;
    int order = ratio_compare(a->fraction, b->fraction);
    return order != 0 ? order : (a->column > b->column) - (a->column < b->column);
}

void offsets_for_shifts(slong *offsets, ratio *fractions, const ratio *shifts, slong n)
{
    ranked *order = NEW(ranked, n);
    for (slong j = 0; j < n; j++)
        order[j] = (ranked){ratio_fraction(shifts[j]), j};
    qsort(order, (size_t)n, sizeof(ranked), compare_ranked);
    for (slong i = 0; i < n; i++) {
        fractions[i] = order[i].fraction;
        offsets[order[i].column] = ratio_floor(shifts[order[i].column]) * n + i;
    }
    flint_free(order);
}

static slong column_of(slong index, slong width)
{
    return index - floor_div(index, width) * width;
}

static slong pivot_column(const prow *a, slong width)
{
    return column_of(prow_top(a), width);
}

/* Cancels the last term of row i with row j, whose own is in the same column and not higher. */
static void cancel(pmatrix *M, pmatrix *companion, slong i, slong j, const ffield *F)
{
    slong shift = prow_top(M->rows + i) - prow_top(M->rows + j);
    FF_TEMP(c, F);
    ff_div(c, fpoly_lead(&M->rows[i].terms, F), fpoly_lead(&M->rows[j].terms, F), F);
    F->op.neg(c, c, F);
    prow_addmul(M->rows + i, M->rows + j, c, shift, WORD_MIN, F);
    prow_addmul(companion->rows + i, companion->rows + j, c, shift / M->width * companion->width,
                WORD_MIN, F);
}

bool pmatrix_weak_popov(pmatrix *M, pmatrix *companion, const ffield *F, omf_context *ctx)
{
    slong *owner = NEW(slong, M->width); /* one more than the row that has the column's pivot */
    for (slong next = 0; next < M->count && ctx_ok(ctx); next++) {
        for (slong i = next; ctx_poll(ctx, "row reduction", next, M->count);) {
            if (prow_is_zero(M->rows + i)) {
                ctx_fail(ctx, OMF_FAILED, "internal error: a lattice is singular");
                break;
            }
            slong column = pivot_column(M->rows + i, M->width), j = owner[column] - 1;
            if (j >= 0 && prow_top(M->rows + j) <= prow_top(M->rows + i)) {
                cancel(M, companion, i, j, F);
                continue;
            }
            owner[column] = i + 1;
            i = j;
            if (i < 0)
                break;
        }
    }
    flint_free(owner);
    return ctx_ok(ctx);
}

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
    if (!F->lazy_sums || width < MIN_BLOCK_WIDTH || !pmatrix_indices(&low, &top, d->A))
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
    prow *rest = d->A->rows + i, quotient = {.low = d->lowest};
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
    *rest = quotient;
}

bool pmatrix_divide(pmatrix *A, const pmatrix *B, const ffield *F, omf_context *ctx)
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
    parallel_for(ctx, "matrix division", A->count, divide_row, &d);
    ff_block_clear(&d.tails);
    flint_free((void *)d.divisors);
    flint_free(d.inverses);
    return ctx_ok(ctx);
}

void pmatrix_align(pmatrix *M, const slong *offsets, const ffield *F)
{
    fpoly entry = {0};
    FOR_EACH (prow, row, M->rows, M->count) {
        prow aligned = {0};
        for (slong j = 0; j < M->width; j++) {
            prow_get_entry(&entry, row, j, M->width, F);
            prow_set_entry(&aligned, &entry, offsets[j], M->width, F);
        }
        fpoly_clear(&row->terms);
        *row = aligned;
    }
    fpoly_clear(&entry);
}

void pmatrix_transpose(pmatrix *T, const pmatrix *M, const slong *offsets, const ffield *F)
{
    fpoly entry = {0};
    pmatrix_init(T, M->width, M->count);
    for (slong i = 0; i < M->count; i++) {
        for (slong j = 0; j < M->width; j++) {
            prow_get_entry(&entry, M->rows + i, offsets[j], M->width, F);
            prow_set_entry(T->rows + j, &entry, i, M->count, F);
        }
    }
    fpoly_clear(&entry);
}
