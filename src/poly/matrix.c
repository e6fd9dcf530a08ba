#include "poly/matrix.h"

#include "gf/representation.h"

#include <flint/nmod_mat.h>

enum {
    PANEL_ROWS = 16,
    VECTOR_ELEMENTS = 4,
    PACKED_COLUMNS = 64,
    /* FLINT cannot be interrupted, so it gets only what it finishes in about a second. */
    MIN_FLINT_SIZE = 12,
    MAX_FLINT_ENTRIES = 1 << 20
};

void fmatrix_init(fmatrix *A, slong rows, slong columns, const ffield *F)
{
    *A = (fmatrix){ff_vec_new(rows * columns, F), rows, columns};
}

void fmatrix_clear(fmatrix *A)
{
    flint_free(A->entries);
    *A = (fmatrix){0};
}

static bool may_continue(omf_context *ctx, slong done, slong total)
{
    return ctx == NULL || ctx_poll(ctx, "row reduction", done, total);
}

static void swap_bytes(void *a, void *b, size_t count)
{
    unsigned char *x = a, *y = b;
    for (size_t i = 0; x != y && i < count; i++) {
        unsigned char t = x[i];
        x[i] = y[i];
        y[i] = t;
    }
}

static void swap_rows(fmatrix *A, slong i, slong k, const ffield *F)
{
    swap_bytes(fmatrix_at(A, i, 0, F), fmatrix_at(A, k, 0, F),
               (size_t)(A->columns * F->words) * sizeof(ulong));
}

/* Gauss's elimination; Jordan's too if pivots is not NULL. */
static slong eliminate(fmatrix *A, slong *pivots, const ffield *F)
{
    FF_TEMP(c, F);
    slong rank = 0;
    for (slong j = 0; j < A->columns && rank < A->rows; j++) {
        slong found = rank, width = A->columns - j;
        while (found < A->rows && ff_is_zero(fmatrix_at(A, found, j, F), F))
            found++;
        if (found == A->rows)
            continue;
        swap_rows(A, rank, found, F);
        /* Some zeros before the pivot round the width up to whole vectors. */
        slong spare = FLINT_MIN(j, -width & (VECTOR_ELEMENTS - 1)), padding = spare * F->words;
        ulong *pivot = fmatrix_at(A, rank, j, F);
        F->op.inv(c, pivot, F);
        F->op.neg(c, c, F);
        F->op.vec_scale(pivot, pivot, width, c, F);
        for (slong i = pivots != NULL ? 0 : found + 1; i < A->rows; i++) {
            ulong *row = fmatrix_at(A, i, j, F);
            if (i == rank || ff_is_zero(row, F))
                continue;
            ff_set(c, row, F);
            F->op.vec_addmul(row - padding, pivot - padding, width + spare, c, F);
        }
        if (pivots != NULL) {
            ff_set_si(c, -1, F);
            F->op.vec_scale(pivot, pivot, width, c, F);
            pivots[rank] = j;
        }
        rank++;
    }
    return rank;
}

/* A reduced panel, and the rows outside it: the rank before a gap, and all after that. */
typedef struct {
    fmatrix *A;
    fmatrix panel;
    const slong *pivots;
    slong rank, gap;
    const ffield *F;
} clearing;

/* Clears the panel's pivot columns from some of those rows. */
static void clear_columns(void *data, slong from, slong end)
{
    const clearing *C = data;
    const fmatrix *panel = &C->panel;
    const ffield *F = C->F;
    scratch space;
    ulong *c = scratch_take(&space, panel->rows * F->words);
    for (slong i = from; i < end; i++) {
        ulong *row = fmatrix_at(C->A, i < C->rank ? i : i + C->gap, 0, F);
        for (slong k = 0; k < panel->rows; k++)
            F->op.neg(FF_AT(c, k, F), FF_AT(row, C->pivots[k], F), F);
        slong k = ff_vec_valuation(c, panel->rows, F);
        if (k < panel->rows)
            F->op.vec_addmul_rows(
                FF_AT(row, C->pivots[k], F), fmatrix_at(panel, k, C->pivots[k], F), panel->columns,
                panel->rows - k, panel->columns - C->pivots[k], FF_AT(c, k, F), F);
    }
    scratch_release(&space);
}

static void sort_by_pivots(fmatrix *A, slong *pivots, slong rank, const ffield *F)
{
    for (slong i = 0; i < rank; i++) {
        slong least = i;
        for (slong k = i + 1; k < rank; k++)
            if (pivots[k] < pivots[least])
                least = k;
        swap_rows(A, i, least, F);
        swap_bytes(pivots + i, pivots + least, sizeof(slong));
    }
}

/* A few rows are reduced among themselves and then cleared from all others in one pass, which keeps
 * them in the cache and lets the kernel reduce once. */
static slong rref_by_panels(fmatrix *A, slong *pivots, const ffield *F, omf_context *ctx)
{
    slong rank = 0;
    for (slong next = 0; next < A->rows && rank < A->columns; next += PANEL_ROWS) {
        if (!may_continue(ctx, next, A->rows))
            return -1;
        slong end = FLINT_MIN(next + PANEL_ROWS, A->rows);
        fmatrix panel = {fmatrix_at(A, next, 0, F), end - next, A->columns};
        panel.rows = eliminate(&panel, pivots + rank, F);
        slong others = A->rows - (end - rank);
        double work = ff_row_work((double)(others * panel.rows) * (double)A->columns, F);
        crew_for_ranges(ff_crew(F), others, work, clear_columns,
                        &(clearing){A, panel, pivots + rank, rank, end - rank, F});
        for (slong k = 0; k < panel.rows; k++)
            swap_rows(A, rank++, next + k, F);
    }
    sort_by_pivots(A, pivots, rank, F);
    return rank;
}

/* row += c pivot, where the pivot row is zero before column j. */
static void add_bytes(uint8_t *row, const uint8_t *pivot, slong j, slong columns, ulong c,
                      const ffield *F)
{
    slong start = j - j % FF_NIBBLE_TABLE_BYTES;
    if (c != 0)
        F->table.bytes_addmul(row + start, pivot + start, columns - start,
                              F->table.nibbles + c * FF_NIBBLE_TABLE_BYTES);
}

typedef struct {
    uint8_t *bytes, **row_of;
    slong columns, first, end;      /* the rows of the panel */
    slong found[PANEL_ROWS], count; /* its pivot columns */
    const ffield *F;
} byte_panel;

static void clear_byte_columns(void *data, slong from, slong end)
{
    const byte_panel *P = data;
    for (slong i = from; i < end; i++) {
        uint8_t *row = P->bytes + i * P->columns;
        for (slong k = 0; k < P->count && (i < P->first || i >= P->end); k++)
            add_bytes(row, P->row_of[P->found[k]], P->found[k], P->columns, row[P->found[k]], P->F);
    }
}

/* Reduces the rows first, ..., end - 1 among themselves, and then clears their pivot columns from
 * the others. Records the row of each pivot column. */
static void pivot_on_bytes(uint8_t *bytes, uint8_t **row_of, slong first, slong end,
                           const fmatrix *A, const ffield *F)
{
    slong n = A->columns;
    byte_panel P = {bytes, row_of, n, first, end, .F = F};
    for (uint8_t *pivot = bytes + first * n; pivot < bytes + end * n; pivot += n) {
        slong j = 0;
        while (j < n && pivot[j] == 0)
            j++;
        if (j == n)
            continue;
        ulong inverse = pivot[j];
        F->op.inv(&inverse, &inverse, F);
        add_bytes(pivot, pivot, j, n, inverse ^ 1, F);
        for (uint8_t *row = bytes + first * n; row < bytes + end * n; row += n)
            if (row != pivot)
                add_bytes(row, pivot, j, n, row[j], F);
        row_of[j] = pivot;
        P.found[P.count++] = j;
    }
    double vectors = (double)(A->rows * P.count) * (double)n / FF_NIBBLE_TABLE_BYTES;
    crew_for_ranges(ff_crew(F), A->rows, vectors, clear_byte_columns, &P);
}

/* By panels again, with one byte for each entry, for a field with nibble tables. */
static slong rref_packed(fmatrix *A, slong *pivots, const ffield *F, omf_context *ctx)
{
    slong rank = 0, n = A->columns, next = 0;
    uint8_t *bytes = NEW(uint8_t, A->rows * n), **row_of = NEW(uint8_t *, n);
    for (slong i = 0; i < A->rows * n; i++)
        bytes[i] = (uint8_t)A->entries[i];
    for (; next < A->rows && may_continue(ctx, next, A->rows); next += PANEL_ROWS)
        pivot_on_bytes(bytes, row_of, next, FLINT_MIN(next + PANEL_ROWS, A->rows), A, F);
    for (slong j = 0; j < n; j++) {
        if (row_of[j] == NULL)
            continue;
        for (slong k = 0; k < n; k++)
            A->entries[rank * n + k] = row_of[j][k];
        pivots[rank++] = j;
    }
    ff_vec_zero(A->entries + rank * n, (A->rows - rank) * n, F);
    flint_free(bytes);
    flint_free((void *)row_of);
    return next < A->rows ? -1 : rank;
}

static bool suits_flint(const fmatrix *A, const ffield *F)
{
    return F->representation == FF_WORD_PRIME && FLINT_MIN(A->rows, A->columns) >= MIN_FLINT_SIZE &&
           A->rows * A->columns <= MAX_FLINT_ENTRIES;
}

static void init_flint_copy(nmod_mat_t M, const fmatrix *A, const ffield *F)
{
    nmod_mat_init(M, A->rows, A->columns, F->mod.n);
    for (slong i = 0; i < A->rows; i++)
        ff_vec_copy(&nmod_mat_entry(M, i, 0), fmatrix_at(A, i, 0, F), A->columns, F);
}

static slong rref_by_flint(fmatrix *A, slong *pivots, const ffield *F, omf_context *ctx)
{
    if (!may_continue(ctx, 0, A->rows))
        return -1;
    nmod_mat_t M;
    init_flint_copy(M, A, F);
    slong rank = nmod_mat_rref(M);
    for (slong i = 0; i < A->rows; i++)
        ff_vec_copy(fmatrix_at(A, i, 0, F), &nmod_mat_entry(M, i, 0), A->columns, F);
    for (slong i = 0; i < rank; i++)
        pivots[i] = ff_vec_valuation(fmatrix_at(A, i, 0, F), A->columns, F);
    nmod_mat_clear(M);
    return rank;
}

slong fmatrix_rref(fmatrix *A, slong *pivots, const ffield *F, omf_context *ctx)
{
    slong size = FLINT_MIN(A->rows, A->columns), rank;
    slong *columns = pivots != NULL ? pivots : NEW(slong, size);
    if (F->table.nibbles != NULL && A->columns >= PACKED_COLUMNS)
        rank = rref_packed(A, columns, F, ctx);
    else if (suits_flint(A, F))
        rank = rref_by_flint(A, columns, F, ctx);
    else
        rank = rref_by_panels(A, columns, F, ctx);
    if (pivots == NULL)
        flint_free(columns);
    return rank;
}

slong fmatrix_rank(fmatrix *A, const ffield *F)
{
    if (suits_flint(A, F)) {
        nmod_mat_t M;
        init_flint_copy(M, A, F);
        slong rank = nmod_mat_rank(M);
        nmod_mat_clear(M);
        return rank;
    }
    return A->rows <= 4 * PANEL_ROWS ? eliminate(A, NULL, F) : fmatrix_rref(A, NULL, F, NULL);
}

bool fmatrix_kernel(fmatrix *N, fmatrix *A, const ffield *F, omf_context *ctx)
{
    slong *pivots = NEW(slong, A->rows), rank = fmatrix_rref(A, pivots, F, ctx);
    fmatrix_init(N, rank < 0 ? 0 : A->columns - rank, A->columns, F);
    /* One vector for each column j that is not a pivot; passed pivots lie to its left. */
    for (slong j = 0, passed = 0; j - passed < N->rows; j++) {
        if (passed < rank && pivots[passed] == j) {
            passed++;
            continue;
        }
        ff_one(fmatrix_at(N, j - passed, j, F), F);
        for (slong i = 0; i < passed; i++)
            F->op.neg(fmatrix_at(N, j - passed, pivots[i], F), fmatrix_at(A, i, j, F), F);
    }
    flint_free(pivots);
    return rank >= 0;
}
