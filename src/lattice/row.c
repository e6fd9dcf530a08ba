#include "lattice/row.h"

#include "gf/representation.h"

void prow_cover(prow *r, slong first, slong last, const ffield *F)
{
    if (prow_is_zero(r))
        r->low = first;
    if (first < r->low) {
        fpoly_shift(&r->terms, &r->terms, r->low - first, F);
        r->low = first;
    }
    if (last > prow_top(r))
        fpoly_resize(&r->terms, last - r->low + 1, F);
}

void prow_addmul(prow *r, const prow *a, const ulong *c, slong shift, slong from, const ffield *F)
{
    slong first = FLINT_MAX(a->low + shift, from), last = prow_top(a) + shift;
    if (prow_is_zero(a) || first > last)
        return;
    prow_cover(r, first, last, F);
    F->op.vec_addmul(FF_AT(r->terms.c, first - r->low, F),
                     FF_AT(a->terms.c, first - shift - a->low, F), last - first + 1, c, F);
    fpoly_normalise(&r->terms, F);
}

void prow_multiply_by_linear(prow *r, slong width, const ulong *root, const ffield *F)
{
    if (ff_is_zero(root, F) || prow_is_zero(r)) {
        r->low += width;
        return;
    }
    slong length = r->terms.length;
    scratch space;
    ulong *multiple = scratch_take(&space, length * F->words);
    F->op.vec_scale(multiple, r->terms.c, length, root, F);
    fpoly_shift(&r->terms, &r->terms, width, F);
    F->op.vec_sub(r->terms.c, r->terms.c, multiple, length, F);
    scratch_release(&space);
}

void prow_truncate(prow *r, slong end, const ffield *F)
{
    if (prow_top(r) >= end) {
        r->terms.length = FLINT_MAX(end - r->low, 0);
        fpoly_normalise(&r->terms, F);
    }
}

void prow_trim(prow *r, const ffield *F)
{
    slong zeros = fpoly_valuation(&r->terms, F);
    if (zeros > 0)
        fpoly_shift(&r->terms, &r->terms, -zeros, F);
    r->low += zeros;
}

void prow_set_entry(prow *r, const fpoly *entry, slong offset, slong step, const ffield *F)
{
    if (entry->length == 0)
        return;
    slong low = fpoly_valuation(entry, F);
    slong a = offset + low * step, b = offset + fpoly_degree(entry) * step;
    prow_cover(r, FLINT_MIN(a, b), FLINT_MAX(a, b), F);
    for (slong d = low; d < entry->length; d++)
        /* NOLINTNEXTLINE(clang-analyzer-core.NullPointerArithm): prow_cover has made room */
        ff_set(FF_AT(r->terms.c, offset + d * step - r->low, F), FF_AT(entry->c, d, F), F);
}

/* The number of the indices offset + d step, for d from 0, that lie below the end. A wide sparse
 * matrix asks this of every entry, where a division would be most of the work. */
static slong steps_below(slong end, slong offset, slong step)
{
    return end <= offset ? 0 : end - offset <= step ? 1 : ceil_div(end - offset, step);
}

void prow_get_entry(fpoly *entry, const prow *a, slong offset, slong step, const ffield *F)
{
    slong first = steps_below(a->low, offset, step);
    slong last = steps_below(prow_top(a) + 1, offset, step) - 1;
    entry->length = 0;
    if (prow_is_zero(a) || first > last)
        return;
    fpoly_resize(entry, last + 1, F);
    ff_vec_gather(FF_AT(entry->c, first, F), FF_AT(a->terms.c, offset + first * step - a->low, F),
                  step, last - first + 1, F);
    fpoly_normalise(entry, F);
}

void pmatrix_init(pmatrix *M, slong count, slong width)
{
    *M = (pmatrix){NEW(prow, count), count, width};
}

void pmatrix_init_identity(pmatrix *M, slong n, const ffield *F)
{
    pmatrix_init(M, n, n);
    for (slong i = 0; i < n; i++) {
        fpoly_monomial(&M->rows[i].terms, 0, F);
        M->rows[i].low = i;
    }
}

void pmatrix_init_copy(pmatrix *M, const pmatrix *source, const ffield *F)
{
    pmatrix_init(M, source->count, source->width);
    for (slong i = 0; i < M->count; i++) {
        fpoly_set(&M->rows[i].terms, &source->rows[i].terms, F);
        M->rows[i].low = source->rows[i].low;
    }
}

typedef struct {
    pmatrix *W;
    const pmatrix *M;
    slong from, end;
    const ffield *F;
} window;

static void copy_window(void *data, slong first_row, slong end_row)
{
    const window *w = data;
    for (slong i = first_row; i < end_row; i++) {
        const prow *row = w->M->rows + i;
        prow *r = w->W->rows + i;
        r->low = FLINT_MAX(row->low, w->from);
        slong length = FLINT_MIN(prow_top(row) + 1, w->end) - r->low;
        if (length > 0)
            fpoly_set_vec(&r->terms, FF_AT(row->terms.c, r->low - row->low, w->F), length, w->F);
    }
}

void pmatrix_init_window(pmatrix *W, const pmatrix *M, slong from, slong end, const ffield *F)
{
    pmatrix_init(W, M->count, M->width);
    pmatrix_pass(M->count, M, copy_window, &(window){W, M, from, end, F}, F);
}

void pmatrix_clear(pmatrix *M)
{
    for (slong i = 0; i < M->count; i++)
        fpoly_clear(&M->rows[i].terms);
    flint_free(M->rows);
    *M = (pmatrix){0};
}

void pmatrix_copy_columns(pmatrix *M, slong to, const pmatrix *A, slong from, slong end,
                          slong count, const ffield *F)
{
    for (slong i = 0; i < A->count; i++) {
        prow a = A->rows[i], *r = M->rows + i;
        prow_truncate(&a, end, F);
        slong first = FLINT_MAX(floor_div(a.low - from, A->width), 0);
        slong last = floor_div(prow_top(&a) - from, A->width);
        if (prow_is_zero(&a) || last < first)
            continue;
        prow_cover(r, to + first * M->width, to + last * M->width + count - 1, F);
        for (slong d = first; d <= last; d++) {
            slong start = from + d * A->width, low = FLINT_MAX(start, a.low);
            slong length = FLINT_MIN(start + count, prow_top(&a) + 1) - low;
            if (length > 0)
                /* NOLINTNEXTLINE(clang-analyzer-core.NullPointerArithm): the row has room */
                ff_vec_copy(FF_AT(r->terms.c, to + d * M->width + low - start - r->low, F),
                            FF_AT(a.terms.c, low - a.low, F), length, F);
        }
        fpoly_normalise(&r->terms, F);
    }
}

bool pmatrix_indices(slong *low, slong *top, const pmatrix *M)
{
    *low = WORD_MAX;
    *top = WORD_MIN;
    FOR_EACH (const prow, row, M->rows, M->count) {
        *low = prow_is_zero(row) ? *low : FLINT_MIN(*low, row->low);
        *top = prow_is_zero(row) ? *top : FLINT_MAX(*top, prow_top(row));
    }
    return *low <= *top;
}

double pmatrix_terms(const pmatrix *M)
{
    double terms = 0;
    FOR_EACH (const prow, row, M->rows, M->count)
        terms += (double)row->terms.length;
    return terms;
}

void pmatrix_pass(slong count, const pmatrix *M, range_task task, void *data, const ffield *F)
{
    double work = ff_crew(F) != NULL ? pmatrix_terms(M) * (double)F->words : 0;
    crew_for_ranges(ff_crew(F), count, work, task, data);
}
