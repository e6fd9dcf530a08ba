/* Products of packed matrices at the points of a transform. The degrees of the result are cut into
 * windows, each a middle product with a piece of B, so that a short A needs only a short transform.
 */
#include "gf/transform.h"
#include "lattice/product.h"

#ifdef FF_HAVE_AVX2

enum { MAX_VALUES = 1 << 24 }; /* of the part of B that is transformed at a time */

typedef struct {
    const product_task *task;
    ff_transform T;
    slong base;               /* the index of degree 0 in B and in the result */
    slong a_length, b_length; /* one more than the degrees */
    slong from, end, window;  /* in degrees */
    slong first, count;       /* the present pieces: piece k is column k % width of a window */
    uint32_t *pieces;
} job;

/* The degrees of the result that a piece gives, and the first of B that it needs. */
typedef struct {
    slong column, from, end, b_from;
} piece;

static piece piece_at(const job *J, slong k)
{
    slong width = J->task->B->width, from = J->from + (J->first + k) / width * J->window;
    return (piece){(J->first + k) % width, from, FLINT_MIN(J->end, from + J->window),
                   FLINT_MAX(0, from - J->a_length + 1)};
}

static slong count_pieces(const job *J)
{
    return ceil_div(J->end - J->from, J->window) * J->task->B->width;
}

static slong batch_of_pieces(const job *J)
{
    return FLINT_MAX(MAX_VALUES / ((J->task->B->count + TRANSFORM_ROWS) * J->T.values), 1);
}

/* The transform of the entry with this offset, without its terms from the index `end` on. */
static void transform_entry(uint32_t *values, slong stride, const prow *row, slong offset,
                            slong width, slong end, fpoly *entry, const job *J)
{
    prow part = *row;
    prow_truncate(&part, end, J->T.F);
    prow_get_entry(entry, &part, offset, width, J->T.F);
    ff_transform_forward(values, stride, entry->c, entry->length, &J->T);
}

static void transform_piece(void *data, slong k, omf_context *worker)
{
    (void)worker;
    const job *J = data;
    const pmatrix *B = J->task->B;
    piece P = piece_at(J, k);
    fpoly entry = {0};
    for (slong i = 0; i < B->count; i++)
        transform_entry(J->pieces + (k * B->count + i) * TRANSFORM_CHUNK, J->count * B->count,
                        B->rows + i, J->base + P.b_from * B->width + P.column, B->width,
                        J->base + P.end * B->width, &entry, J);
    fpoly_clear(&entry);
}

static void store_piece(prow *r, uint32_t *values, piece P, fpoly *entry, const job *J)
{
    const ffield *F = J->T.F;
    slong width = J->task->B->width, start = (P.from - J->from) * width + P.column;
    fpoly_reserve(entry, P.end - P.from, F);
    ff_transform_backward(entry->c, P.from - P.b_from, P.end - P.from, values, &J->T);
    for (slong d = 0; d < P.end - P.from; d++)
        ff_set(FF_AT(r->terms.c, start + d * width, F), FF_AT(entry->c, d, F), F);
}

/* TRANSFORM_ROWS rows of A, or the last few. Threads that find no group left share its stages. */
typedef struct {
    const job *J;
    slong first, rows;
    uint32_t *left, *products;
} row_group;

static void transform_left(void *data, slong from, slong end)
{
    const row_group *G = data;
    const job *J = G->J;
    slong n = J->task->B->count;
    fpoly entry = {0};
    for (slong k = from; k < end; k++)
        transform_entry(G->left + k * TRANSFORM_CHUNK, TRANSFORM_ROWS * n,
                        J->task->A->rows + G->first + k / n, k % n, n, J->a_length * n, &entry, J);
    fpoly_clear(&entry);
}

static void store_rows(void *data, slong from, slong end)
{
    const row_group *G = data;
    const job *J = G->J;
    fpoly entry = {0};
    for (slong i = from; i < end; i++) {
        prow *r = J->task->C->rows + G->first + i;
        fpoly_resize(&r->terms, (J->end - J->from) * J->task->B->width, J->T.F);
        for (slong k = 0; k < J->count; k++)
            store_piece(r, G->products + (k * TRANSFORM_ROWS + i) * J->T.values, piece_at(J, k),
                        &entry, J);
    }
    fpoly_clear(&entry);
}

static void multiply_rows(void *data, slong group, omf_context *worker)
{
    const job *J = data;
    slong n = J->task->B->count, first = group * TRANSFORM_ROWS;
    slong rows = FLINT_MIN(TRANSFORM_ROWS, J->task->A->count - first);
    slong values = TRANSFORM_ROWS * J->T.values;
    double row_cost = (double)rows * ff_transform_cost(&J->T, J->a_length);
    uint32_t *left = flint_malloc((size_t)((n + J->count) * values) * sizeof(uint32_t));
    row_group G = {J, first, rows, left, left + n * values};
    if (rows < TRANSFORM_ROWS)
        memset(left, 0, (size_t)(n * values) * sizeof(uint32_t));
    crew_for_ranges(worker->crew, rows * n, (double)n * row_cost, transform_left, &G);
    ff_transform_matrix_product(G.products, left, J->pieces, n, J->count, &J->T);
    if (ctx_poll(worker, "matrix product", first, J->task->A->count))
        crew_for_ranges(worker->crew, rows, (double)J->count * row_cost, store_rows, &G);
    flint_free(left);
}

/* False if the product is plainly zero. */
static bool find_degrees(job *J)
{
    const product_task *task = J->task;
    slong width = task->B->width, low, top, a_low, a_top;
    if (!pmatrix_indices(&low, &top, task->B) || !pmatrix_indices(&a_low, &a_top, task->A))
        return false;
    J->base = low;
    J->a_length = a_top / task->B->count + 1;
    J->b_length = (top - low) / width + 1;
    J->from = task->from > low ? (task->from - low) / width : 0;
    J->end = J->a_length + J->b_length - 1;
    if (task->end < low + J->end * width)
        J->end = ceil_div(task->end - low, width);
    J->a_length = FLINT_MIN(J->a_length, J->end);
    J->b_length = FLINT_MIN(J->b_length, J->end);
    return J->from < J->end;
}

static double estimate(const job *J)
{
    const ff_transform *T = &J->T;
    slong pieces = count_pieces(J), window = FLINT_MIN(J->window, J->end - J->from);
    double rows = (double)J->task->A->count, n = (double)J->task->B->count;
    double groups = (double)ceil_div(J->task->A->count, TRANSFORM_ROWS);
    double piece = n * ff_transform_cost(T, FLINT_MIN(J->b_length, T->points) / 2) +
                   rows * ff_transform_cost(T, window) +
                   TRANSFORM_ROWS * groups * (n + 4) * ff_transform_product_cost(T);
    return ff_transform_init_cost(T) + (double)pieces * piece +
           (double)ceil_div(pieces, batch_of_pieces(J)) * rows * n *
               ff_transform_cost(T, J->a_length / 2);
}

/* Tries every size from the least that holds A to the least that needs one window. */
static double choose_size(job *J)
{
    double least = INFINITY;
    slong b_from = FLINT_MAX(0, J->from - J->a_length + 1);
    slong whole = FLINT_MAX(J->end - b_from, J->a_length + J->b_length - 1 - J->from);
    slong terms = J->task->B->count * FLINT_MIN(J->a_length, J->b_length);
    job trial = *J;
    for (slong points = J->a_length;
         trial.T.points < whole && ff_transform_plan(&trial.T, points, terms, J->task->F);
         points = trial.T.points + 1) {
        trial.window =
            trial.T.points >= whole ? J->end - J->from : trial.T.points - J->a_length + 1;
        double cost = estimate(&trial);
        if (cost < least) {
            least = cost;
            *J = trial;
        }
    }
    return least;
}

bool product_by_transform(const product_task *task, double budget, omf_context *ctx)
{
    job J = {.task = task};
    double cost = budget > FF_MIN_TRANSFORM_COST && find_degrees(&J) ? choose_size(&J) : INFINITY;
    if (cost >= budget)
        return false;
    slong pieces = count_pieces(&J), batch = FLINT_MIN(pieces, batch_of_pieces(&J));
    J.pieces = ff_transform_init(&J.T, batch * task->B->count);
    for (; J.first < pieces && ctx_ok(ctx); J.first += batch) {
        J.count = FLINT_MIN(batch, pieces - J.first);
        parallel_for_work(ctx, "matrix product", J.count, cost / 3, transform_piece, &J);
        parallel_for_work(ctx, "matrix product", ceil_div(task->A->count, TRANSFORM_ROWS), cost,
                          multiply_rows, &J);
    }
    FOR_EACH (prow, r, task->C->rows, task->C->count) {
        r->low = J.base + J.from * task->B->width;
        fpoly_normalise(&r->terms, task->F);
        prow_truncate(r, task->end, task->F);
        prow_trim(r, task->F);
    }
    ff_transform_clear(&J.T);
    return true;
}

#else

bool product_by_transform(const product_task *task, double budget, omf_context *ctx)
{
    (void)task, (void)budget, (void)ctx;
    return false;
}

#endif
