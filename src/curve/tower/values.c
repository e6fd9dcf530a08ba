/* A basis in the tower's form gives series, values or coefficients by the same steps: multiply by
 * the powers of the next coordinate, and then by the matrix of that level. */
#include "curve/tower/basis.h"
#include "curve/tower/sheet.h"

/* At infinity the nominal degrees are those of a divisor that is less by the twist. */
static slong twist_at(const tower_basis *B, const germ *g)
{
    return g->fibre->infinite ? B->twist * g->e : 0;
}

static bool expand(stack *S, const tower_basis *B, slong from, slong terms, omf_context *ctx)
{
    stack_start(S, &B->numerator, &B->denominator, B->levels->degrees[0], from, terms, ctx);
    for (slong k = 1; k <= B->tower->height && ctx_ok(ctx) && stack_climb(S, k, ctx); k++) {
        const struct tower_level *level = B->levels + k;
        pmatrix reflected = {0};
        if (S->fibre->infinite) {
            slong *before = tower_product_degrees(B, k);
            pmatrix_reflect(&reflected, &level->matrix, level->degrees, before, B->tower->ring.F);
            flint_free(before);
        }
        stack_apply(S, S->fibre->infinite ? &reflected : &level->matrix, k, false, ctx);
        pmatrix_clear(&reflected);
    }
    return ctx_ok(ctx);
}

bool tower_basis_series(pmatrix *rows, const tower_basis *B, omf_place *P, slong from, slong terms,
                        omf_context *ctx)
{
    germ *g = place_germ(P, B->tower, ctx);
    *rows = (pmatrix){0};
    if (g == NULL)
        return false;
    stack S = {.fibre = g->fibre};
    APPEND(sheet, S.sheets, S.count)->germ = g;
    from += twist_at(B, g);
    if (expand(&S, B, from, terms, ctx)) {
        *rows = S.sheets->rows;
        S.sheets->rows = (pmatrix){0};
    }
    FOR_EACH (prow, row, rows->rows, rows->count)
        row->low -= from * g->f;
    stack_clear(&S);
    return ctx_ok(ctx);
}

/* Some columns of the result, whose points lie in one fibre. */
typedef struct {
    germ_list germs;
    slong *columns;
} batch;

static void batch_add(batch *b, germ *g, slong column)
{
    slong count = b->germs.count;
    *APPEND(slong, b->columns, count) = column;
    *APPEND(germ *, b->germs.items, b->germs.count) = g;
}

static void batch_clear(batch *b)
{
    flint_free((void *)b->germs.items);
    flint_free(b->columns);
}

/* The points at infinity go one by one, as the twist moves their constant terms apart. */
static void evaluate_by_series(fmatrix *values, const tower_basis *B, const batch *b,
                               omf_context *ctx)
{
    const ffield *F = B->tower->ring.F;
    for (slong first = 0, next = 0; first < b->germs.count && ctx_ok(ctx); first = next) {
        slong constant = twist_at(B, b->germs.items[first]);
        stack S = {.fibre = b->germs.items[first]->fibre};
        while (next < b->germs.count && twist_at(B, b->germs.items[next]) == constant)
            APPEND(sheet, S.sheets, S.count)->germ = b->germs.items[next++];
        expand(&S, B, constant, 1, ctx);
        for (slong j = 0; j < S.count && ctx_ok(ctx); j++) {
            for (slong i = 0; i < values->rows; i++) {
                const ulong *c = prow_at(S.sheets[j].rows.rows + i, constant, F);
                if (c != NULL)
                    ff_set(fmatrix_at(values, i, b->columns[first + j], F), c, F);
            }
        }
        stack_clear(&S);
    }
}

/* The values of the products b_i y_k^j, after those of the b_i. */
static void multiply_by_powers(fmatrix *M, slong below, slong k, const batch *b, const ffield *F)
{
    slong n = below * b->germs.items[0]->tower->steps[k].degree;
    ulong *y = ff_vec_new(M->columns, F);
    for (slong j = 0; j < M->columns; j++) {
        const ulong *c = prow_at(&b->germs.items[j]->known[k].series, 0, F);
        if (c != NULL)
            ff_set(FF_AT(y, j, F), c, F);
    }
    for (slong i = below; i < n; i++)
        F->op.vec_mul(fmatrix_at(M, i, 0, F), fmatrix_at(M, i - below, 0, F), y, M->columns, F);
    flint_free(y);
}

typedef struct {
    fmatrix *values;
    const tower_basis *B;
    batch *batches;
} substitution_job;

static void substitute(void *data, slong index, omf_context *worker)
{
    const substitution_job *job = data;
    const tower_basis *B = job->B;
    const batch *b = job->batches + index;
    const ffield *F = B->tower->ring.F;
    const ulong *root = b->germs.items[0]->fibre->root;
    slong m = b->germs.count, count = 1;
    fmatrix M;
    FF_TEMP(above, F);
    FF_TEMP(below, F);
    fmatrix_init(&M, B->tower->model->n, m, F);
    fpoly_evaluate(above, &B->numerator, root, F);
    fpoly_evaluate(below, &B->denominator, root, F);
    ff_div(above, above, below, F);
    ff_vec_gather(M.entries, above, 0, m, F);
    for (slong k = 1; k <= B->tower->height && ctx_poll(worker, "evaluation", 0, 0); k++) {
        pmatrix R = B->levels[k].matrix, local;
        fmatrix next;
        multiply_by_powers(&M, count, k, b, F);
        count = R.count = k < B->tower->height ? R.count : job->values->rows;
        pmatrix_translate(&local, &R, root, 1, F);
        fmatrix_init(&next, M.rows, m, F);
        for (slong i = 0; i < count; i++)
            if (!prow_is_zero(local.rows + i))
                F->op.vec_addmul_rows(fmatrix_at(&next, i, 0, F),
                                      fmatrix_at(&M, local.rows[i].low, 0, F), m,
                                      local.rows[i].terms.length, m, local.rows[i].terms.c, F);
        pmatrix_clear(&local);
        fmatrix_clear(&M);
        M = next;
    }
    for (slong i = 0; i < job->values->rows; i++)
        for (slong j = 0; j < m; j++)
            ff_set(fmatrix_at(job->values, i, b->columns[j], F), fmatrix_at(&M, i, j, F), F);
    fmatrix_clear(&M);
}

static bool has_finite_coordinates(germ *g, omf_context *ctx)
{
    bool finite = true;
    for (slong k = 0; k <= g->level && finite; k++)
        finite = laurent_pole(germ_coordinate(g, k, 1, ctx)) == 0;
    return finite;
}

static bool is_pole(const tower_basis *B, const fibre *X)
{
    FF_TEMP(value, X->model->F);
    if (!X->infinite)
        fpoly_evaluate(value, &B->denominator, X->root, X->model->F);
    return X->infinite || ff_is_zero(value, X->model->F);
}

bool tower_basis_values(fmatrix *values, const tower_basis *B, slong count,
                        const place_list *points, omf_context *ctx)
{
    substitution_job job = {values, B, NULL};
    slong batches = 0, n = B->tower->model->n;
    fmatrix_init(values, count, points->count, B->tower->ring.F);
    for (slong j = 0;
         j < points->count && count > 0 && ctx_poll(ctx, "evaluation", j, points->count);) {
        const fibre *X = place_fibre(points->items[j]);
        bool pole = is_pole(B, X);
        batch plain = {0}, singular = {0};
        for (; j < points->count && place_fibre(points->items[j]) == X && ctx_ok(ctx); j++) {
            germ *g = place_germ(points->items[j], B->tower, ctx);
            if (g != NULL)
                batch_add(!pole && has_finite_coordinates(g, ctx) ? &plain : &singular, g, j);
        }
        evaluate_by_series(values, B, &singular, ctx);
        batch_clear(&singular);
        if (plain.germs.count > 0)
            *APPEND(batch, job.batches, batches) = plain;
    }
    if (ctx_ok(ctx))
        parallel_for_work(ctx, "evaluation", batches, (double)(n * count) * (double)points->count,
                          substitute, &job);
    FOR_EACH (batch, b, job.batches, batches)
        batch_clear(b);
    flint_free(job.batches);
    return ctx_ok(ctx);
}

/* The columns of R that belong to y^j give those of the monomials with y^j. */
static void climb_vectors(pmatrix *vectors, const pmatrix *R, const ffield *F, omf_context *ctx)
{
    slong below = vectors->count;
    pmatrix all;
    pmatrix_init(&all, R->count, R->width);
    for (slong first = 0;
         first < R->width && ctx_within(ctx, LIMIT_SIZE, pmatrix_terms(&all) * (double)F->words,
                                        "the size of the basis");
         first += below) {
        pmatrix block, product;
        pmatrix_init(&block, R->count, below);
        pmatrix_copy_columns(&block, 0, R, first, WORD_MAX, below, F);
        pmatrix_mul(&product, &block, vectors, F, ctx);
        pmatrix_copy_columns(&all, first, &product, 0, WORD_MAX, below, F);
        pmatrix_clear(&block);
        pmatrix_clear(&product);
    }
    pmatrix_clear(vectors);
    *vectors = all;
}

bool tower_basis_vectors(pmatrix *vectors, const tower_basis *B, slong count, omf_context *ctx)
{
    const ffield *F = B->tower->ring.F;
    pmatrix_init(vectors, 1, 1);
    fpoly_set(&vectors->rows->terms, &B->numerator, F);
    for (slong k = 1; k <= B->tower->height && ctx_ok(ctx); k++) {
        pmatrix R = B->levels[k].matrix;
        R.count = k < B->tower->height ? R.count : count;
        climb_vectors(vectors, &R, F, ctx);
    }
    return ctx_ok(ctx);
}
