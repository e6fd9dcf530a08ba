#include "code/locator.h"

#include "gf/representation.h"

enum {
    MOST_LENGTH = 256,
    MOST_TABLE_BYTES = 1 << 20,
    SPARE_PRODUCTS = 32 /* past the length, so that random products span all of them */
};

/* Row j of the table is what the unit word at position j contributes. It starts with a record: the
 * syndrome, the word itself, and the message if the word is a codeword. Then comes a block for each
 * u of a basis, with the products of u times the word with a basis of V. */
struct locator {
    const ff_packing *K;
    slong length, dimension, radius;
    slong functions, checks;         /* the dimensions of U and V */
    slong record_bytes, block_bytes; /* whole vectors, as is all that follows */
    slong table_bytes, trial_bytes;  /* of a plane of the table, and of a row to be eliminated */
    uint8_t *table;
    uint8_t *trials; /* for each u: an empty block, and its values */
};

static slong bytes_of(slong entries, const ff_packing *K)
{
    return ceil_div(entries * K->entry_bytes, PACKED_VECTOR) * PACKED_VECTOR;
}

static uint8_t *row_at(uint8_t *rows, slong i, slong plane_bytes, const locator *L)
{
    return rows + i * L->K->planes * plane_bytes;
}

bool locator_suits(const encoder *X, slong radius)
{
    const ff_packing *K = X->packing;
    slong length = X->code->points.count;
    return K != NULL && !X->trivial && radius > 0 && radius + X->code->curve->genus < length &&
           length <= MOST_LENGTH &&
           length * (radius + 1) * bytes_of(radius + 1, K) * K->planes <= MOST_TABLE_BYTES;
}

/* Initialises the values of a basis of L(degree P). */
static bool find_functions(fmatrix *U, const ag_code *C, omf_place *P, slong degree,
                           omf_context *ctx)
{
    const ffield *F = C->curve->model->F;
    divisor_sum sum = {0};
    sections S = {0};
    sum_add_place(&sum, 1, degree, P, ctx);
    divisor *A = divisor_new(C->curve, &sum, ctx);
    if (A != NULL && sections_init(&S, A, 1, false, &C->points, ctx))
        fmatrix_init(U, space_dimension(&S.L), C->points.count, F);
    for (slong j = 0; j < U->columns; j++) {
        const fibre *X = place_fibre(C->points.items[j]);
        for (slong i = 0, row = 0; i < S.count; row += S.counts[i++]) {
            slong first = X->infinite ? S.counts[i] - 1 : 0;
            *fmatrix_at(U, row + first, j, F) = S.values[j * S.count + i];
            for (slong k = row + first + 1; k < row + S.counts[i]; k++)
                F->op.mul(fmatrix_at(U, k, j, F), fmatrix_at(U, k - 1, j, F), X->root, F);
        }
    }
    sections_clear(&S, C->curve->model->A);
    divisor_free(A);
    return ctx_ok(ctx);
}

static void random_combination(ulong *r, const fmatrix *M, flint_rand_t state, const ffield *F)
{
    ulong c = 0;
    ff_vec_zero(r, M->columns, F);
    for (slong i = 0; i < M->rows; i++) {
        ff_random(&c, state, F);
        F->op.vec_addmul(r, fmatrix_at(M, i, 0, F), M->columns, &c, F);
    }
}

/* Initialises V. If the products should fall short, the short cut only fails more often. */
static bool find_checks(fmatrix *V, const fmatrix *U, const fmatrix *G, const ffield *F,
                        omf_context *ctx)
{
    fmatrix products;
    flint_rand_t state;
    ulong *factor = ff_vec_new(G->columns, F);
    flint_rand_init(state);
    fmatrix_init(&products, G->columns + SPARE_PRODUCTS, G->columns, F);
    for (slong i = 0; i < products.rows; i++) {
        ulong *row = fmatrix_at(&products, i, 0, F);
        random_combination(row, U, state, F);
        random_combination(factor, G, state, F);
        F->op.vec_mul(row, row, factor, G->columns, F);
    }
    fmatrix_kernel(V, &products, F, ctx);
    fmatrix_clear(&products);
    flint_rand_clear(state);
    flint_free(factor);
    return ctx_ok(ctx);
}

/* Beside the echelon form of G stands the matrix that takes the entries at its pivots to the
 * message. The syndrome is the rest of the word, less what those entries encode to. */
static bool fill_records(locator *L, const fmatrix *G, omf_context *ctx)
{
    const ffield *F = L->K->F;
    slong n = L->length, k = L->dimension, *pivots = NEW(slong, k);
    fmatrix M;
    fmatrix_init(&M, k, n + k, F);
    for (slong i = 0; i < k; i++) {
        ff_vec_copy(fmatrix_at(&M, i, 0, F), fmatrix_at(G, i, 0, F), n, F);
        ff_one(fmatrix_at(&M, i, n + i, F), F);
    }
    fmatrix_rref(&M, pivots, F, ctx);
    for (slong j = 0, passed = 0; j < n && ctx_ok(ctx); j++) {
        uint8_t *row = row_at(L->table, j, L->table_bytes, L);
        packed_set(row, n - k + j, L->K->elements[1], L->table_bytes, L->K);
        if (passed < k && pivots[passed] == j) {
            for (slong i = 0; i < k; i++)
                packed_set(row, 2 * n - k + i, *fmatrix_at(&M, passed, n + i, F), L->table_bytes,
                           L->K);
            passed++;
            continue;
        }
        packed_set(row, j - passed, L->K->elements[L->K->p - 1], L->table_bytes, L->K);
        for (slong i = 0; i < passed; i++)
            packed_set(row_at(L->table, pivots[i], L->table_bytes, L), j - passed,
                       *fmatrix_at(&M, i, j, F), L->table_bytes, L->K);
    }
    fmatrix_clear(&M);
    flint_free(pivots);
    return ctx_ok(ctx);
}

static void fill_blocks(locator *L, const fmatrix *U, const fmatrix *V)
{
    const ffield *F = L->K->F;
    for (slong j = 0; j < L->length; j++) {
        for (slong i = 0; i < U->rows; i++) {
            uint8_t *block =
                row_at(L->table, j, L->table_bytes, L) + L->record_bytes + i * L->block_bytes;
            ulong u = *fmatrix_at(U, i, j, F), product = 0;
            packed_set(row_at(L->trials, i, L->trial_bytes, L) + L->block_bytes, j, u,
                       L->trial_bytes, L->K);
            for (slong k = 0; k < V->rows; k++) {
                F->op.mul(&product, &u, fmatrix_at(V, k, j, F), F);
                packed_set(block, k, product, L->table_bytes, L->K);
            }
        }
    }
}

locator *locator_new(ag_code *C, omf_place *P, slong radius, omf_context *ctx)
{
    const ff_packing *K = C->encoder->packing;
    const fmatrix *G = code_find_matrix(C, ctx);
    fmatrix U = {0}, V = {0};
    locator *L = NEW(locator, 1);
    if (G != NULL && find_functions(&U, C, P, radius + C->curve->genus, ctx) &&
        find_checks(&V, &U, G, K->F, ctx)) {
        *L = (locator){K, G->columns, G->rows, radius, .functions = U.rows, .checks = V.rows};
        L->record_bytes = bytes_of(2 * L->length, K);
        L->block_bytes = bytes_of(V.rows, K);
        L->table_bytes = L->record_bytes + U.rows * L->block_bytes;
        L->trial_bytes = FLINT_MAX(L->record_bytes, L->block_bytes + bytes_of(L->length, K));
        L->table = NEW(uint8_t, L->length * K->planes * L->table_bytes);
        L->trials = NEW(uint8_t, U.rows * K->planes * L->trial_bytes);
        fill_blocks(L, &U, &V);
        fill_records(L, G, ctx);
    }
    fmatrix_clear(&U);
    fmatrix_clear(&V);
    if (ctx_ok(ctx))
        return L;
    locator_free(L);
    return NULL;
}

void locator_free(locator *L)
{
    if (L == NULL)
        return;
    flint_free(L->table);
    flint_free(L->trials);
    flint_free(L);
}

/* The work on one word. */
typedef struct {
    const locator *L;
    uint8_t *sum, *space; /* the word's row of the table, and the rows below */
    uint8_t *rows[MOST_LENGTH + 1];
    ulong column[MOST_LENGTH + 1];
    slong count;
} attempt;

static void copy_planes(uint8_t *row, const uint8_t *source, slong bytes, const locator *L)
{
    for (slong k = 0; k < L->K->planes; k++)
        memcpy(row + k * L->trial_bytes, source + k * L->table_bytes, (size_t)bytes);
}

/* Gauss's elimination in the first columns, which keeps only the rows that vanish there. The first
 * `kept` rows are no pivots; false if one would have to be. */
static bool eliminate(attempt *a, slong columns, slong bytes, slong kept)
{
    const ff_packing *K = a->L->K;
    packed_span span = {0, bytes, a->L->trial_bytes};
    for (slong j = 0; j < columns; j++) {
        slong pivot = a->count - 1;
        packed_get_column(a->column, a->rows, a->count, j, span.plane_bytes, K);
        while (pivot >= 0 && a->column[pivot] == 0)
            pivot--;
        if (pivot < 0)
            continue;
        if (pivot < kept)
            return false;
        ulong scale = a->column[pivot];
        K->F->op.inv(&scale, &scale, K->F);
        K->F->op.neg(&scale, &scale, K->F);
        K->F->op.vec_scale(a->column, a->column, pivot, &scale, K->F);
        K->addmul(a->rows, a->column, pivot, a->rows[pivot], span, K);
        a->rows[pivot] = a->rows[--a->count];
    }
    return true;
}

/* The common zeros of the locators, and their number. */
static slong find_zeros(slong *zeros, attempt *a)
{
    const locator *L = a->L;
    slong count = 0;
    memcpy(a->space, L->trials, (size_t)(L->functions * L->K->planes * L->trial_bytes));
    for (a->count = 0; a->count < L->functions; a->count++) {
        a->rows[a->count] = row_at(a->space, a->count, L->trial_bytes, L);
        copy_planes(a->rows[a->count], a->sum + L->record_bytes + a->count * L->block_bytes,
                    L->block_bytes, L);
    }
    eliminate(a, L->checks, L->block_bytes + bytes_of(L->length, L->K), 0);
    for (; count < L->length && a->count > 0; count++)
        zeros[count] = count;
    for (slong i = 0; i < a->count; i++) {
        slong left = 0;
        packed_get(a->column, a->rows[i] + L->block_bytes, 0, L->length, L->trial_bytes, L->K);
        for (slong k = 0; k < count; k++) {
            zeros[left] = zeros[k];
            left += a->column[zeros[k]] == 0;
        }
        count = left;
    }
    return count;
}

/* The records of those positions clear the syndrome in that of the word, if they can. */
static bool correct(attempt *a, const slong *zeros, slong count)
{
    const locator *L = a->L;
    for (a->count = 0; a->count <= count; a->count++) {
        a->rows[a->count] = row_at(a->space, a->count, L->trial_bytes, L);
        copy_planes(a->rows[a->count],
                    a->count == 0 ? a->sum
                                  : row_at(L->table, zeros[a->count - 1], L->table_bytes, L),
                    L->record_bytes, L);
    }
    return eliminate(a, L->length - L->dimension, L->record_bytes, 1);
}

bool locate_errors(codeword *c, const locator *L, const ulong *entries)
{
    const ff_packing *K = L->K;
    slong zeros[MOST_LENGTH], n = L->length, k = L->dimension;
    slong sum_bytes = K->planes * L->table_bytes;
    attempt a;
    a.L = L;
    a.sum = flint_malloc((size_t)(sum_bytes + (n + 1) * K->planes * L->trial_bytes));
    a.space = a.sum + sum_bytes;
    memset(a.sum, 0, (size_t)sum_bytes);
    for (slong j = 0; j < n; j++)
        K->addmul(&a.sum, entries + j, 1, row_at(L->table, j, L->table_bytes, L),
                  (packed_span){0, L->table_bytes, L->table_bytes}, K);
    bool found = correct(&a, zeros, find_zeros(zeros, &a));
    if (found) {
        packed_get(c->entries, a.rows[0], n - k, n, L->trial_bytes, K);
        packed_get(c->message, a.rows[0], 2 * n - k, k, L->trial_bytes, K);
    }
    flint_free(a.sum);
    return found && word_distance((word){entries, NULL}, c->entries, n, K->F) <= L->radius;
}
