/* Products of packed matrices: term by term, as products of matrices over F_q, or through long
 * polynomial products, by the shape of the factors. */
#include "lattice/product.h"

#include "gf/block.h"

enum {
    DENSE_ENTRY = 96,      /* an entry with more terms multiplies a row by one polynomial product */
    BLOCK_DEGREE = 400,    /* from this degree on that also beats products of dense blocks */
    CACHE_WORDS = 1 << 14, /* of the right factor that several rows use in turn */
    ROW_GROUP = 8,
    ENTRY_COST = 150, /* in cycles */
    FEW_TERMS = 4,
    SHORT_PRODUCT = 512 /* products of coefficients that cost less than taking an entry apart */
};

/* r += entry(x) b, as one product in z. */
static void addmul_dense(prow *r, const fpoly *entry, const prow *b, slong width, slong end,
                         const ffield *F)
{
    prow product = {0};
    FF_TEMP(one, F);
    ff_one(one, F);
    prow_set_entry(&product, entry, b->low, width, F);
    slong length = product.terms.length + b->terms.length - 1;
    if (end != WORD_MAX)
        length = FLINT_MIN(length, end - product.low);
    if (length > 0) {
        fpoly_mullow(&product.terms, &product.terms, &b->terms, length, F);
        prow_addmul(r, &product, one, 0, WORD_MIN, F);
    }
    fpoly_clear(&product.terms);
}

static void addmul_sparse(prow *r, const fpoly *entry, const prow *b, slong width, slong end,
                          const ffield *F)
{
    for (slong d = 0; d < entry->length && b->low + d * width < end; d++) {
        prow part = *b;
        if (ff_is_zero(FF_AT(entry->c, d, F), F))
            continue;
        prow_truncate(&part, end - d * width, F);
        prow_addmul(r, &part, FF_AT(entry->c, d, F), d * width, WORD_MIN, F);
    }
}

/* The same for a short b, one term of it at a time. */
static void addmul_strided(prow *r, const fpoly *entry, const prow *b, slong width, slong end,
                           const ffield *F)
{
    ulong *sums = ff_vec_new(entry->length, F);
    for (slong index = b->low; index <= prow_top(b) && index < end; index++) {
        const ulong *c = FF_AT(b->terms.c, index - b->low, F);
        slong count = end == WORD_MAX ? entry->length
                                      : FLINT_MIN(entry->length, ceil_div(end - index, width));
        if (ff_is_zero(c, F))
            continue;
        prow_cover(r, index, index + (count - 1) * width, F);
        /* NOLINTNEXTLINE(clang-analyzer-core.NullPointerArithm): prow_cover has made room */
        ulong *first = FF_AT(r->terms.c, index - r->low, F);
        ff_vec_gather(sums, first, width, count, F);
        F->op.vec_addmul(sums, entry->c, count, c, F);
        for (slong d = 0; d < count; d++)
            ff_set(FF_AT(first, d * width, F), FF_AT(sums, d, F), F);
    }
    fpoly_normalise(&r->terms, F);
    flint_free(sums);
}

/* For a single column B, whose rows are polynomials as they stand but for their shifts. */
static void mul_column(prow *r, const prow *a, const pmatrix *B, slong end, const ffield *F)
{
    slong n = B->count, low = WORD_MAX;
    fpoly *entries = NEW(fpoly, 2 * n), *column = entries + n;
    FOR_EACH (const prow, b, B->rows, n)
        low = prow_is_zero(b) ? low : FLINT_MIN(low, b->low);
    for (slong j = 0; j < n; j++) {
        column[j] = B->rows[j].terms;
        if (column[j].length > 0)
            prow_get_entry(entries + j, a, j - (B->rows[j].low - low) * n, n, F);
    }
    r->low = low == WORD_MAX ? 0 : low;
    fpoly_dot(&r->terms, entries, 1, column, 1, n, end == WORD_MAX ? end : end - r->low, F);
    fpoly_array_free(entries, n);
}

void prow_mul(prow *r, const prow *a, const pmatrix *B, slong end, const ffield *F)
{
    if (B->width == 1) {
        mul_column(r, a, B, end, F);
        return;
    }
    fpoly entry = {0};
    r->terms.length = 0;
    for (slong index = a->low; index <= FLINT_MIN(prow_top(a), a->low + B->count - 1); index++) {
        const prow *b = B->rows + index % B->count;
        if (prow_is_zero(b))
            continue;
        prow_get_entry(&entry, a, index % B->count, B->count, F);
        slong terms = entry.length - fpoly_valuation(&entry, F);
        if (terms > FEW_TERMS && b->terms.length <= FEW_TERMS)
            addmul_strided(r, &entry, b, B->width, end, F);
        else if (terms > DENSE_ENTRY)
            addmul_dense(r, &entry, b, B->width, end, F);
        else
            addmul_sparse(r, &entry, b, B->width, end, F);
    }
    fpoly_clear(&entry);
}

typedef struct {
    pmatrix *C;
    const pmatrix *A, *B;
    slong from, end;
    const ffield *F;
    ff_block block; /* B with its rows padded to the same indices; empty if that does not pay */
    ulong *stack;   /* for a short single column instead: its coefficients, from the last down */
    slong low, length;
    slong groups; /* of rows of A */
} product_job;

/* Sums of many rows are reduced once, which is several times faster than adding them one by one.
 */
static void prepare_block(product_job *job)
{
    const pmatrix *B = job->B;
    const ffield *F = job->F;
    slong low = WORD_MAX, top = WORD_MIN, longest = 0;
    double filled = pmatrix_terms(B), terms = 0, blocks = 0;
    FOR_EACH (const prow, b, B->rows, B->count) {
        low = prow_is_zero(b) ? low : FLINT_MIN(low, b->low);
        top = prow_is_zero(b) ? top : FLINT_MAX(top, prow_top(b));
    }
    if (B->count < 4 || filled == 0)
        return;
    FOR_EACH (const prow, a, job->A->rows, job->A->count) {
        terms += (double)fpoly_weight(&a->terms, F);
        blocks += (double)(a->terms.length + B->count);
        longest = FLINT_MAX(longest, a->terms.length / B->count);
    }
    double length = (double)(top - low + 1), gain = ff_block_is_narrow(F) ? 20 : 6;
    if ((double)longest * ff_block_term_cost(F) > BLOCK_DEGREE * F->term_cost ||
        blocks * length > gain * terms * (filled / (double)B->count + 32))
        return;
    job->low = low;
    job->length = top - low + 1;
    ff_block_init(&job->block, B->count, job->length, F);
    for (slong j = 0; j < B->count; j++)
        if (!prow_is_zero(B->rows + j))
            ff_block_set(&job->block, j, B->rows[j].low - low, B->rows[j].terms.c,
                         B->rows[j].terms.length, F);
}

/* Each coefficient of a row times a single column is then one dot product. */
static void prepare_stack(product_job *job)
{
    const pmatrix *B = job->B;
    const ffield *F = job->F;
    slong n = B->count, low, top, a_low, a_top;
    if (!pmatrix_indices(&low, &top, B) || !pmatrix_indices(&a_low, &a_top, job->A) ||
        (a_top / n + 1) * (top - low + 1) > SHORT_PRODUCT / (F->lazy_sums ? 1 : 32))
        return;
    job->low = low;
    job->length = top - low + 1;
    job->stack = ff_vec_new(job->length * n, F);
    for (slong j = 0; j < n; j++)
        for (slong k = 0; k < B->rows[j].terms.length; k++)
            ff_set(FF_AT(job->stack, (top - B->rows[j].low - k) * n + j, F),
                   FF_AT(B->rows[j].terms.c, k, F), F);
}

static void multiply_by_stack(prow *r, const prow *a, const product_job *job)
{
    const ffield *F = job->F;
    slong n = job->B->count, length = job->length + prow_top(a) / n;
    r->low = job->low;
    if (job->end < r->low + length)
        length = FLINT_MAX(job->end - r->low, 0);
    fpoly_resize(&r->terms, prow_is_zero(a) ? 0 : length, F);
    for (slong k = 0; k < r->terms.length; k++) {
        slong origin = (k - job->length + 1) * n; /* the index of a that meets the stack's start */
        slong first = FLINT_MAX(origin, a->low), end = FLINT_MIN((k + 1) * n, prow_top(a) + 1);
        if (first < end)
            F->op.vec_dot(FF_AT(r->terms.c, k, F), FF_AT(a->terms.c, first - a->low, F),
                          FF_AT(job->stack, first - origin, F), end - first, F);
    }
    fpoly_normalise(&r->terms, F);
}

/* Adds to r the product of a with the columns of the block from `first` on. */
static void addmul_columns(prow *r, const prow *a, slong first, slong count, const product_job *job)
{
    const ffield *F = job->F;
    slong n = job->B->count;
    for (slong index = a->low; index <= prow_top(a); index += n - index % n) {
        slong rows = FLINT_MIN(n - index % n, prow_top(a) + 1 - index);
        slong target = job->low + first + index / n * job->B->width - r->low;
        slong skipped = FLINT_MAX(-target, 0);
        slong length = FLINT_MIN(count, r->terms.length - target) - skipped;
        if (length > 0)
            ff_block_addmul(FF_AT(r->terms.c, target + skipped, F), &job->block, index % n, rows,
                            first + skipped, length, FF_AT(a->terms.c, index - a->low, F), F);
    }
}

static void multiply_by_block(const product_job *job, slong first_row, slong end_row)
{
    slong n = job->B->count, width = job->B->width;
    slong step =
        FLINT_MAX(CACHE_WORDS / (n * job->F->words) / 64, 1) * 64 * ff_block_density(&job->block);
    for (slong i = first_row; i < end_row; i++) {
        const prow *a = job->A->rows + i;
        prow *r = job->C->rows + i;
        slong end = FLINT_MIN(job->end, job->low + job->length + prow_top(a) / n * width);
        r->low = FLINT_MAX(job->low + a->low / n * width, job->from);
        fpoly_resize(&r->terms, prow_is_zero(a) ? 0 : FLINT_MAX(end - r->low, 0), job->F);
    }
    for (slong first = 0; first < job->length; first += step)
        for (slong i = first_row; i < end_row; i++)
            addmul_columns(job->C->rows + i, job->A->rows + i, first,
                           FLINT_MIN(step, job->length - first), job);
    for (slong i = first_row; i < end_row; i++)
        fpoly_normalise(&job->C->rows[i].terms, job->F);
}

static void multiply_rows(void *data, slong group, omf_context *worker)
{
    (void)worker;
    const product_job *job = data;
    slong rows = job->A->count;
    slong first = rows * group / job->groups, end = rows * (group + 1) / job->groups;
    if (job->stack != NULL) {
        for (slong i = first; i < end; i++)
            multiply_by_stack(job->C->rows + i, job->A->rows + i, job);
    } else if (job->length > 0) {
        multiply_by_block(job, first, end);
    } else {
        prow r = {0}; /* apart from its neighbours, which other threads are changing */
        prow_mul(&r, job->A->rows + group, job->B, job->end, job->F);
        job->C->rows[group] = r;
    }
}

/* Rows share the passes over a block, in as many groups for each thread. */
static slong count_groups(const product_job *job, slong threads)
{
    slong rows = job->A->count;
    return job->length > 0 ? FLINT_MIN(rows, threads * ceil_div(rows, threads * ROW_GROUP)) : rows;
}

/* A sum over the rows of B is reduced once. */
static double term_cost(const product_job *job)
{
    double cost = job->B->width > 1 ? ff_block_term_cost(job->F) : job->F->term_cost;
    return cost + 2 / (double)FLINT_MAX(job->B->count, 16);
}

static double schoolbook_cost(const product_job *job)
{
    const pmatrix *B = job->B;
    double terms = 0, length = pmatrix_terms(B) / (double)FLINT_MAX(B->count, 1);
    FOR_EACH (const prow, a, job->A->rows, job->A->count)
        terms += (double)fpoly_weight(&a->terms, job->F);
    if (job->from != WORD_MIN && job->end != WORD_MAX)
        length = fmin(length, (double)(job->end - job->from));
    return terms * (length * term_cost(job) + 2);
}

bool pmatrix_mul_range(pmatrix *C, const pmatrix *A, const pmatrix *B, slong from, slong end,
                       const ffield *F, omf_context *ctx)
{
    product_job job = {.C = C, .A = A, .B = B, .from = from, .end = end, .F = F};
    pmatrix_init(C, A->count, B->width);
    double cost = schoolbook_cost(&job);
    if (product_by_transform(&(product_task){C, A, B, from, end, F}, cost, ctx))
        return ctx_ok(ctx);
    (B->width == 1 ? prepare_stack : prepare_block)(&job);
    /* Zeros cost as much as anything in a block, and without one each entry is taken apart. */
    if (job.length > 0)
        cost = pmatrix_terms(A) * (double)job.length * term_cost(&job);
    else
        cost += (double)(A->count * B->count * ENTRY_COST) + 2 * pmatrix_terms(A);
    job.groups = count_groups(&job, ctx->threads);
    parallel_for_work(ctx, "matrix product", job.groups, cost, multiply_rows, &job);
    ff_block_clear(&job.block);
    flint_free(job.stack);
    return ctx_ok(ctx);
}

bool pmatrix_premultiply(pmatrix *B, const pmatrix *A, slong end, const ffield *F, omf_context *ctx)
{
    pmatrix product;
    pmatrix_mul_range(&product, A, B, WORD_MIN, end, F, ctx);
    pmatrix_clear(B);
    *B = product;
    return ctx_ok(ctx);
}
