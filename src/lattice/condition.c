#include "lattice/condition.h"

#include "gf/block.h"
#include "gf/representation.h"

enum {
    BLOCK_ORDER = 16,  /* up to this order for each column, a Taylor shift is by binomials */
    WEIGHT_ROWS = 128, /* about so many weights for each point stay in the cache */
    ROWS_PER_DOT = 4   /* so many rows repay the table for each degree of a modulus */
};

void conditions_clear(conditions *list)
{
    FOR_EACH (condition, c, list->items, list->count) {
        pmatrix_clear(&c->values);
        flint_free(c->root);
        flint_free(c->base);
        fpoly_clear(&c->modulus);
    }
    flint_free(list->items);
    *list = (conditions){0};
}

bool conditions_modulus(fpoly *start, const conditions *list, slong bound, const ffield *F)
{
    fpoly m = {0}, common = {0};
    for (slong i = 0; i < list->count && fpoly_degree(start) <= bound; i++) {
        const condition *c = list->items + i;
        if (c->root != NULL) {
            fpoly_linear(&m, c->root, F);
            fpoly_pow(&m, &m, c->digits, F);
        } else {
            fpoly_set(&m, &c->modulus, F);
        }
        fpoly_gcd(&common, start, &m, F);
        fpoly_divrem(&m, NULL, &m, &common, F);
        fpoly_mul(start, start, &m, F);
    }
    fpoly_clear(&m);
    fpoly_clear(&common);
    return fpoly_degree(start) <= bound;
}

/* One more than the degree. */
static slong count_blocks(const pmatrix *M)
{
    slong blocks = 1;
    for (slong i = 0; i < M->count; i++)
        blocks = FLINT_MAX(blocks, prow_top(M->rows + i) / M->width + 1);
    return blocks;
}

/* Row k holds coefficient k of the x^d V_j modulo m, at d n + j; those for d = 0 are given. Each
 * round multiplies all that there are by the next power of x. */
static void extend_weights(ulong *weights, slong n, slong length, const fpoly *m, const ffield *F)
{
    slong degree = fpoly_degree(m);
    fpoly power = {0}, image = {0};
    fpoly_monomial(&power, 1, F);
    for (slong done = n; done < length; done *= 2) {
        for (slong k = 0; k < degree; k++) {
            fpoly_shift(&image, k == 0 ? &power : &image, k > 0, F);
            fpoly_divrem(NULL, &image, &image, m, F);
            for (slong t = 0; t < image.length; t++)
                F->op.vec_addmul(FF_AT(weights, t * length + done, F),
                                 FF_AT(weights, k * length, F), FLINT_MIN(done, length - done),
                                 FF_AT(image.c, t, F), F);
        }
        fpoly_mulmod(&power, &power, &power, m, F);
    }
    fpoly_clear(&power);
    fpoly_clear(&image);
}

/* M V modulo a short monic m, for a single reduced column V. Each coefficient of the result is the
 * dot product of a row of M with that coefficient of all the x^d V_j. */
static void apply_by_dots(pmatrix *V, const pmatrix *M, const fpoly *m, const ffield *F)
{
    slong n = M->width, degree = fpoly_degree(m), length = count_blocks(M) * n;
    ulong *weights = ff_vec_new(degree * length, F), *sums = ff_vec_new(degree, F);
    for (slong k = 0; k < degree; k++)
        for (slong j = 0; j < n; j++)
            if (prow_at(V->rows + j, k, F) != NULL)
                ff_set(FF_AT(weights, k * length + j, F), prow_at(V->rows + j, k, F), F);
    extend_weights(weights, n, length, m, F);
    for (slong i = 0; i < M->count; i++) {
        const prow *row = M->rows + i;
        for (slong k = 0; k < degree; k++)
            F->op.vec_dot(FF_AT(sums, k, F), row->terms.c, FF_AT(weights, k * length + row->low, F),
                          row->terms.length, F);
        fpoly_set_vec(&V->rows[i].terms, sums, degree, F);
        V->rows[i].low = 0;
    }
    flint_free(weights);
    flint_free(sums);
}

/* sum is zero to begin with; leap is what x^d is for the first d past the rows of weights. */
static void horner_by_blocks(ulong *sum, const prow *a, const ff_block *weights, slong rows,
                             const ulong *leap, const ffield *F)
{
    for (slong first = prow_top(a) / rows * rows; first >= 0 && !prow_is_zero(a); first -= rows) {
        slong low = FLINT_MAX(a->low, first), end = FLINT_MIN(prow_top(a) + 1, first + rows);
        if (low < end)
            ff_block_addmul(sum, weights, low - first, end - low, 0, weights->columns,
                            FF_AT(a->terms.c, low - a->low, F), F);
        if (first > 0)
            F->op.vec_mul(sum, sum, leap, weights->columns, F);
    }
}

/* A product over F, in which the term x^d of column k has the weights x^d V_k. By Horner's rule,
 * those of the first few d serve for all. */
void pmatrix_apply_at_points(pmatrix *V, const pmatrix *M, const ulong *points, const ffield *F)
{
    slong n = M->width, width = V->width, blocks = count_blocks(M);
    slong degrees = FLINT_MIN(blocks, ceil_div(WEIGHT_ROWS, n)), rows = degrees * n;
    ulong *weights = ff_vec_new((rows + M->count + 1) * width, F);
    ulong *sums = FF_AT(weights, rows * width, F), *leap = FF_AT(sums, M->count * width, F);
    for (slong k = 0; k < n; k++)
        if (!prow_is_zero(V->rows + k))
            ff_vec_copy(FF_AT(weights, k * width + V->rows[k].low, F), V->rows[k].terms.c,
                        V->rows[k].terms.length, F);
    for (slong k = n; k < rows; k++)
        F->op.vec_mul(FF_AT(weights, k * width, F), FF_AT(weights, (k - n) * width, F), points,
                      width, F);
    if (blocks > degrees)
        ff_vec_pow(leap, points, width, (fmpz[]){degrees}, F);
    ff_block block;
    ff_block_init(&block, rows, width, F);
    for (slong k = 0; k < rows; k++)
        ff_block_set(&block, k, 0, FF_AT(weights, k * width, F), width, F);
    for (slong i = 0; i < M->count; i++) {
        ulong *sum = FF_AT(sums, i * width, F);
        horner_by_blocks(sum, M->rows + i, &block, rows, leap, F);
        fpoly_set_vec(&V->rows[i].terms, sum, width, F);
        V->rows[i].low = 0;
    }
    ff_block_clear(&block);
    flint_free(weights);
}

/* Entry by entry. */
static void translate_entries(pmatrix *moved, const pmatrix *M, const ulong *root, slong order,
                              const ffield *F)
{
    fpoly entry = {0};
    for (slong i = 0; i < M->count; i++) {
        for (slong j = 0; j < M->width; j++) {
            prow_get_entry(&entry, M->rows + i, j, M->width, F);
            fpoly_translate(&entry, &entry, root, order, F);
            prow_set_entry(moved->rows + i, &entry, j, M->width, F);
        }
    }
    fpoly_clear(&entry);
}

/* Digit t of a row is a combination of its blocks d, with the weights binomial(d, t) root^(d - t).
 */
static void translate_blocks(pmatrix *moved, const pmatrix *M, const ulong *root, slong order,
                             slong blocks, const ffield *F)
{
    slong n = M->width;
    ulong *weights = ff_vec_new(order * blocks, F);
    fpoly padded = {0};
    ff_powers(weights, root, blocks, F);
    for (slong t = 1; t < order; t++) {
        for (slong d = t; d < blocks; d++) {
            ulong *w = FF_AT(weights, t * blocks + d, F);
            F->op.mul(w, FF_AT(w, -1, F), root, F);
            F->op.add(w, w, FF_AT(w, -1 - blocks, F), F);
        }
    }
    for (slong i = 0; i < M->count; i++) {
        fpoly *digits = &moved->rows[i].terms;
        fpoly_shift(&padded, &M->rows[i].terms, M->rows[i].low, F);
        slong used = ceil_div(padded.length, n);
        fpoly_resize(&padded, used * n, F);
        fpoly_resize(digits, FLINT_MIN(order, used) * n, F);
        for (slong t = 0; t < FLINT_MIN(order, used); t++)
            F->op.vec_addmul_rows(FF_AT(digits->c, t * n, F), FF_AT(padded.c, t * n, F), n,
                                  used - t, n, FF_AT(weights, t * blocks + t, F), F);
        fpoly_normalise(digits, F);
    }
    fpoly_clear(&padded);
    flint_free(weights);
}

void pmatrix_translate(pmatrix *moved, const pmatrix *M, const ulong *root, slong order,
                       const ffield *F)
{
    slong blocks = count_blocks(M);
    order = FLINT_MIN(order, blocks);
    if (ff_is_zero(root, F)) {
        pmatrix_init_copy(moved, M, F);
        for (slong i = 0; i < M->count; i++)
            prow_truncate(moved->rows + i, order * M->width, F);
        return;
    }
    pmatrix_init(moved, M->count, M->width);
    if (order <= BLOCK_ORDER * M->width)
        translate_blocks(moved, M, root, order, blocks, F);
    else
        translate_entries(moved, M, root, order, F);
}

void condition_apply(pmatrix *V, const pmatrix *M, const condition *c, const ffield *F,
                     omf_context *ctx)
{
    pmatrix moved = {0};
    if (c->root == NULL && fpoly_degree(&c->modulus) <= M->count / ROWS_PER_DOT) {
        apply_by_dots(V, M, &c->modulus, F);
    } else if (c->root == NULL) {
        pmatrix_premultiply(V, M, WORD_MAX, F, ctx);
        FOR_EACH (prow, row, V->rows, V->count) {
            fpoly_shift(&row->terms, &row->terms, row->low, F);
            fpoly_divrem(NULL, &row->terms, &row->terms, &c->modulus, F);
            row->low = 0;
        }
    } else if (c->digits == 1 && V->width == 1) {
        pmatrix_apply_at_points(V, M, c->root, F);
    } else {
        pmatrix_translate(&moved, M, c->root, c->digits, F);
        pmatrix_premultiply(V, &moved, c->digits * V->width, F, ctx);
    }
    pmatrix_clear(&moved);
}
