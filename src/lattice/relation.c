/* The algorithm of Beckermann and Labahn. One linear condition is met by the row of least key
 * among those that violate it, which is then multiplied by x - root. A long run of conditions is
 * halved, and the bases of the halves are multiplied. */
#include "lattice/relation.h"

/* Runs of up to this many conditions, and as many for each row, are met one at a time. */
enum { SHORT_RUN = 48, SHORT_RUN_PER_ROW = 2 };

typedef struct {
    slong *keys;
    slong n; /* what x adds to a key */
    const ffield *F;
    omf_context *ctx;
} solver;

static bool is_short(slong run, const solver *s)
{
    return run <= SHORT_RUN + SHORT_RUN_PER_ROW * s->n;
}

static void multiply_by_linear(prow *row, slong width, const ulong *root, const ffield *F)
{
    row->low += width;
    if (root != NULL && !ff_is_zero(root, F)) {
        prow copy = {.low = row->low};
        FF_TEMP(c, F);
        F->op.neg(c, root, F);
        fpoly_set(&copy.terms, &row->terms, F);
        prow_addmul(row, &copy, c, -width, WORD_MIN, F);
        fpoly_clear(&copy.terms);
    }
}

/* Clears the coefficient with this index in the residuals, which are zero below it. */
static void meet(pmatrix *basis, pmatrix *residual, slong index, slong end, const ulong *root,
                 const solver *s)
{
    const ffield *F = s->F;
    prow *rows = residual->rows;
    slong pivot = -1;
    for (slong i = 0; i < residual->count; i++)
        if (prow_at(rows + i, index, F) != NULL && (pivot < 0 || s->keys[i] < s->keys[pivot]))
            pivot = i;
    if (pivot < 0)
        return;
    FF_TEMP(inverse, F);
    FF_TEMP(c, F);
    F->op.inv(inverse, prow_at(rows + pivot, index, F), F);
    F->op.neg(inverse, inverse, F);
    for (slong i = 0; i < residual->count; i++) {
        const ulong *violation = prow_at(rows + i, index, F);
        if (i == pivot || violation == NULL)
            continue;
        F->op.mul(c, violation, inverse, F);
        prow_addmul(rows + i, rows + pivot, c, 0, index, F);
        prow_addmul(basis->rows + i, basis->rows + pivot, c, 0, WORD_MIN, F);
    }
    multiply_by_linear(basis->rows + pivot, basis->width, root, F);
    s->keys[pivot] += s->n;
    rows[pivot].low += residual->width;
    prow_truncate(rows + pivot, end, F);
}

/* Initialises a copy of the terms of M with indices from `from` to before `end`. */
static void window(pmatrix *W, const pmatrix *M, slong from, slong end, const ffield *F)
{
    pmatrix_init(W, M->count, M->width);
    for (slong i = 0; i < M->count; i++) {
        const prow *row = M->rows + i;
        slong low = W->rows[i].low = FLINT_MAX(row->low, from);
        slong length = FLINT_MIN(prow_top(row) + 1, end) - low;
        if (length > 0)
            fpoly_set_vec(&W->rows[i].terms, FF_AT(row->terms.c, low - row->low, F), length, F);
    }
}

/* Initialises the basis that clears these indices of a residual that is zero below them. */
static void approximate(pmatrix *basis, const pmatrix *residual, slong from, slong end,
                        const solver *s)
{
    slong digits = (end - from) / residual->width;
    pmatrix part, rest, second;
    window(&part, residual, from, end, s->F);
    if (digits == 1 || is_short(end - from, s) || !ctx_ok(s->ctx)) {
        pmatrix_init_identity(basis, part.count, s->F);
        for (slong index = from; index < end && ctx_poll(s->ctx, "linear conditions", 0, 0);
             index++)
            meet(basis, &part, index, end, NULL, s);
    } else {
        slong middle = from + digits / 2 * part.width;
        approximate(basis, &part, from, middle, s);
        pmatrix_mul_range(&rest, basis, &part, middle, end, s->F, s->ctx);
        approximate(&second, &rest, middle, end, s);
        pmatrix_clear(&rest);
        pmatrix_premultiply(basis, &second, WORD_MAX, s->F, s->ctx);
        pmatrix_clear(&second);
    }
    pmatrix_clear(&part);
}

static void solve_series(pmatrix *basis, const pmatrix *residual, const condition *c,
                         const solver *s)
{
    pmatrix local;
    FF_TEMP(back, s->F);
    s->F->op.neg(back, c->root, s->F);
    approximate(&local, residual, 0, c->digits * residual->width, s);
    pmatrix_translate(basis, &local, back, WORD_MAX, s->F);
    pmatrix_clear(&local);
}

static bool rows_vanish(const pmatrix *M, slong count)
{
    for (slong i = 0; i < count; i++)
        if (!prow_is_zero(M->rows + i))
            return false;
    return true;
}

/* Initialises M without its last row and column. */
static void drop_last(pmatrix *basis, const pmatrix *M, const ffield *F)
{
    slong n = M->count - 1;
    fpoly entry = {0};
    pmatrix_init(basis, n, n);
    for (slong i = 0; i < n; i++) {
        for (slong j = 0; j < n; j++) {
            prow_get_entry(&entry, M->rows + i, j, n + 1, F);
            prow_set_entry(basis->rows + i, &entry, j, n, F);
        }
    }
    fpoly_clear(&entry);
}

/* A modulus m without a root in sight: solve c V + q m = 0 exactly, from the constant term up. The
 * extra row stands for q, with a key so low that it decides nothing in a solution. */
static void solve_modulus(pmatrix *basis, pmatrix *residual, const fpoly *m, const solver *s)
{
    slong n = s->n;
    pmatrix whole = {0}, next;
    residual->rows = flint_realloc(residual->rows, (size_t)(n + 1) * sizeof(prow));
    residual->rows[residual->count++] = (prow){0};
    fpoly_set(&residual->rows[n].terms, m, s->F);
    s->keys[n] = s->keys[0] - 1;
    for (slong i = 1; i < n; i++)
        s->keys[n] = FLINT_MIN(s->keys[n], s->keys[i] - 1);
    slong end = m->length + m->length / n + 1;
    approximate(&whole, residual, 0, end, s);
    pmatrix_premultiply(residual, &whole, WORD_MAX, s->F, s->ctx);
    for (slong run = 4; ctx_ok(s->ctx) && !rows_vanish(residual, n); end += run, run *= 2) {
        approximate(&next, residual, end, end + run, s);
        pmatrix_premultiply(residual, &next, WORD_MAX, s->F, s->ctx);
        pmatrix_premultiply(&whole, &next, WORD_MAX, s->F, s->ctx);
        pmatrix_clear(&next);
    }
    drop_last(basis, &whole, s->F);
    pmatrix_clear(&whole);
}

/* The basis so far is the product of these factors, each at least twice as heavy as the next. */
typedef struct {
    pmatrix factors[FLINT_BITS];
    slong weights[FLINT_BITS];
    slong count;
} chain;

static void merge_last(chain *c, const solver *s)
{
    slong last = --c->count;
    pmatrix_premultiply(c->factors + last - 1, c->factors + last, WORD_MAX, s->F, s->ctx);
    pmatrix_clear(c->factors + last);
    c->weights[last - 1] += c->weights[last];
}

/* Short conditions go straight into a light last factor. */
static void add_condition(chain *bases, pmatrix *residual, const condition *c, const solver *s)
{
    slong weight = c->root != NULL ? c->digits * residual->width : fpoly_degree(&c->modulus);
    bool direct = c->root != NULL && is_short(weight, s);
    if (!direct || !is_short(bases->weights[bases->count - 1], s)) {
        while (bases->count > 1 &&
               bases->weights[bases->count - 2] <= 2 * bases->weights[bases->count - 1])
            merge_last(bases, s);
        bases->weights[bases->count++] = 0;
    }
    pmatrix *last = bases->factors + bases->count - 1;
    bases->weights[bases->count - 1] += weight;
    if (direct && last->rows == NULL)
        pmatrix_init_identity(last, s->n, s->F);
    if (direct)
        for (slong index = 0; index < weight; index++)
            meet(last, residual, index, weight, c->root, s);
    else if (c->root != NULL)
        solve_series(last, residual, c, s);
    else
        solve_modulus(last, residual, &c->modulus, s);
}

bool relation_basis(pmatrix *R, slong *keys, slong n, const pmatrix *M, const conditions *list,
                    const ffield *F, omf_context *ctx)
{
    solver s = {NEW(slong, n + 1), n, F, ctx};
    chain bases = {.count = 1};
    pmatrix_init_identity(bases.factors, n, F);
    memcpy(s.keys, keys, (size_t)n * sizeof(slong));
    for (slong i = 0; i < list->count && ctx_poll(ctx, "linear conditions", i, list->count); i++) {
        const condition *c = list->items + i;
        pmatrix residual;
        pmatrix_init_copy(&residual, &c->values, F);
        if (M != NULL)
            condition_apply(&residual, M, c, F, ctx);
        for (slong j = 0; j < bases.count && i > 0; j++)
            condition_apply(&residual, bases.factors + j, c, F, ctx);
        if (!rows_vanish(&residual, n))
            add_condition(&bases, &residual, c, &s);
        pmatrix_clear(&residual);
    }
    while (R != NULL && bases.count > 1)
        merge_last(&bases, &s);
    if (R != NULL)
        *R = bases.factors[0];
    for (slong j = R != NULL; j < bases.count; j++)
        pmatrix_clear(bases.factors + j);
    memcpy(keys, s.keys, (size_t)n * sizeof(slong));
    flint_free(s.keys);
    return ctx_ok(ctx);
}
