#include "lattice/popov.h"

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

typedef struct {
    pmatrix *result;
    const pmatrix *M;
    const slong *offsets;
    const ffield *F;
} rearrangement;

static void align_rows(void *data, slong from, slong end)
{
    const rearrangement *R = data;
    slong width = R->M->width;
    fpoly entry = {0};
    for (slong i = from; i < end; i++) {
        prow aligned = {0}, *row = R->result->rows + i;
        for (slong j = 0; j < width; j++) {
            prow_get_entry(&entry, row, j, width, R->F);
            prow_set_entry(&aligned, &entry, R->offsets[j], width, R->F);
        }
        fpoly_clear(&row->terms);
        *row = aligned;
    }
    fpoly_clear(&entry);
}

void pmatrix_align(pmatrix *M, const slong *offsets, const ffield *F)
{
    pmatrix_pass(M->count, M, align_rows, &(rearrangement){M, M, offsets, F}, F);
}

static void transpose_columns(void *data, slong from, slong end)
{
    const rearrangement *R = data;
    const pmatrix *M = R->M;
    fpoly entry = {0};
    for (slong i = 0; i < M->count; i++) {
        for (slong j = from; j < end; j++) {
            prow_get_entry(&entry, M->rows + i, R->offsets[j], M->width, R->F);
            prow_set_entry(R->result->rows + j, &entry, i, M->count, R->F);
        }
    }
    fpoly_clear(&entry);
}

void pmatrix_transpose(pmatrix *T, const pmatrix *M, const slong *offsets, const ffield *F)
{
    pmatrix_init(T, M->width, M->count);
    pmatrix_pass(M->width, M, transpose_columns, &(rearrangement){T, M, offsets, F}, F);
}
