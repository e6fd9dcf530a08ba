/* The cokernel of the relations. Structured elimination by pivots of 1 and -1, in machine words,
 * leaves a small dense core for FLINT's Hermite form. */
#include "jacobian/relations.h"

/* Two entries below this bound have a product that a word holds with room to spare. */
static const int64_t GREATEST_ENTRY = INT64_C(1) << 30;

typedef struct {
    slong rows, columns;
    int64_t *entries;
    slong *weights;  /* the nonzero entries of each row; 0 once it is a pivot */
    slong *pivot_of; /* the row that eliminated each column, or -1 */
    slong *sequence; /* those columns in turn, and after them the core's */
    slong eliminated;
    int64_t largest;
} sparse_stage;

static int64_t *row_at(const sparse_stage *s, slong i)
{
    return s->entries + i * s->columns;
}

static slong lightest_unit_row(const sparse_stage *s, slong column)
{
    slong best = -1;
    for (slong i = 0; i < s->rows; i++)
        if (s->weights[i] > 0 && FLINT_ABS(row_at(s, i)[column]) == 1 &&
            (best < 0 || s->weights[i] < s->weights[best]))
            best = i;
    return best;
}

static void eliminate_column(sparse_stage *s, slong column, slong pivot_row, slong *support)
{
    const int64_t *pivot = row_at(s, pivot_row);
    slong count = 0;
    for (slong j = 0; j < s->columns; j++)
        if (pivot[j] != 0)
            support[count++] = j;
    s->weights[pivot_row] = 0;
    s->pivot_of[column] = pivot_row;
    s->sequence[s->eliminated++] = column;
    for (slong i = 0; i < s->rows; i++) {
        int64_t *row = row_at(s, i), factor = s->weights[i] > 0 ? row[column] * pivot[column] : 0;
        for (slong k = 0; k < count && factor != 0; k++) {
            int64_t old = row[support[k]], entry = old - factor * pivot[support[k]];
            row[support[k]] = entry;
            s->weights[i] += (entry != 0) - (old != 0);
            s->largest = FLINT_MAX(s->largest, FLINT_ABS(entry));
        }
    }
}

/* The places of high degree are the rarest, so they go first. */
static void eliminate_units(sparse_stage *s, omf_context *ctx)
{
    slong *support = NEW(slong, s->columns);
    for (slong j = s->columns - 1; j >= 0; j--) {
        bool going = s->largest < GREATEST_ENTRY &&
                     ctx_poll(ctx, "relation matrix", s->columns - j, s->columns);
        slong row = going ? lightest_unit_row(s, j) : -1;
        s->pivot_of[j] = -1;
        if (row >= 0)
            eliminate_column(s, j, row, support);
    }
    for (slong j = s->columns - 1, next = s->eliminated; j >= 0; j--)
        if (s->pivot_of[j] < 0)
            s->sequence[next++] = j;
    flint_free(support);
}

/* Initialises Hermite's form of the core, and tells whether it has full rank. */
static bool reduce_core(fmpz_mat_t H, const sparse_stage *s)
{
    slong width = s->columns - s->eliminated, count = 0;
    for (slong i = 0; i < s->rows; i++)
        count += s->weights[i] > 0;
    fmpz_mat_init(H, count, width);
    if (count < width || width == 0)
        return width == 0;
    fmpz_mat_t core;
    fmpz_mat_init(core, count, width);
    for (slong i = 0, k = 0; i<s->rows; k += s->weights[i++]> 0)
        for (slong j = 0; j < width && s->weights[i] > 0; j++)
            fmpz_set_si(fmpz_mat_entry(core, k, j), row_at(s, i)[s->sequence[s->eliminated + j]]);
    fmpz_mat_hnf(H, core);
    fmpz_mat_clear(core);
    return !fmpz_is_zero(fmpz_mat_entry(H, width - 1, width - 1));
}

/* Above a pivot of 1 there are only zeros, so such a row gives its place in the essential ones. */
static void read_core(relation_group *G, const fmpz_mat_t H, const slong *places)
{
    slong core = fmpz_mat_ncols(H), *columns = NEW(slong, core);
    G->width = 0;
    for (slong j = 0; j < core; j++)
        if (!fmpz_is_one(fmpz_mat_entry(H, j, j)))
            columns[G->width++] = j;
    flint_free(G->essential);
    fmpz_mat_clear(G->triangular);
    fmpz_mat_clear(G->logarithms);
    G->essential = NEW(slong, G->width);
    fmpz_mat_init(G->triangular, G->width, G->width);
    fmpz_mat_init(G->logarithms, G->base.places.count, G->width);
    for (slong k = 0; k < G->width; k++) {
        G->essential[k] = places[columns[k]];
        for (slong j = 0; j < core; j++)
            if (fmpz_is_one(fmpz_mat_entry(H, j, j)))
                fmpz_neg(fmpz_mat_entry(G->logarithms, places[j], k),
                         fmpz_mat_entry(H, j, columns[k]));
        fmpz_one(fmpz_mat_entry(G->logarithms, G->essential[k], k));
        for (slong i = 0; i <= k; i++)
            fmpz_set(fmpz_mat_entry(G->triangular, i, k),
                     fmpz_mat_entry(H, columns[i], columns[k]));
    }
    flint_free(columns);
}

static void substitute_back(relation_group *G, const sparse_stage *s)
{
    for (slong k = s->eliminated - 1; k >= 0; k--) {
        slong column = s->sequence[k];
        const int64_t *row = row_at(s, s->pivot_of[column]);
        fmpz *logarithm = matrix_row(G->logarithms, column);
        for (slong j = 0; j < s->columns; j++)
            if (row[j] != 0 && j != column)
                _fmpz_vec_scalar_submul_si(logarithm, matrix_row(G->logarithms, j), G->width,
                                           row[j] * row[column]);
        reduce_by_relations(logarithm, G->triangular);
    }
}

bool solve_relations(relation_group *G, omf_context *ctx)
{
    slong size = G->base.places.count;
    if (!ctx_within(ctx, LIMIT_SIZE, (double)G->count * (double)size, "the matrix of relations"))
        return false;
    sparse_stage s = {G->count,
                      size,
                      NEW(int64_t, G->count * size),
                      NEW(slong, G->count),
                      NEW(slong, size),
                      NEW(slong, size),
                      0,
                      1};
    for (slong i = 0; i < G->count; i++) {
        s.weights[i] = G->found[i].count;
        for (slong k = 0; k < G->found[i].count; k++)
            row_at(&s, i)[G->found[i].items[k]] = 1;
    }
    eliminate_units(&s, ctx);
    bool full = ctx_ok(ctx);
    if (full) {
        fmpz_mat_t H;
        full = reduce_core(H, &s);
        if (full) {
            read_core(G, H, s.sequence + s.eliminated);
            substitute_back(G, &s);
        }
        fmpz_mat_clear(H);
    }
    flint_free(s.entries);
    flint_free(s.weights);
    flint_free(s.pivot_of);
    flint_free(s.sequence);
    return full;
}
