/* The Hermite form of an order in the monomials of the user's coordinates. */
#include "curve/adjoints.h"
#include "embedding/shortening.h"
#include "model/element.h"

/* The model's triangular basis has needlessly long entries here. */
static bool make_entries_short(rpoly *vectors, const model *K, omf_context *ctx)
{
    pmatrix M, unused;
    pmatrix_init(&M, K->n, K->n);
    pmatrix_init(&unused, K->n, K->n);
    for (slong i = 0; i < K->n; i++)
        rpoly_to_row(M.rows + i, vectors + i, K);
    pmatrix_weak_popov(&M, &unused, K->F, ctx);
    for (slong i = 0; i < K->n; i++)
        row_to_rpoly(vectors + i, M.rows + i, K);
    pmatrix_clear(&M);
    pmatrix_clear(&unused);
    return ctx_ok(ctx);
}

/* Reduces the entry of a in the last column of b. */
static void reduce_entry(rpoly *a, const rpoly *b, const ring *A)
{
    if (a->length < b->length)
        return;
    relem quotient = {0};
    rpoly multiple = {0};
    A->op->divrem(&quotient, NULL, a->c + b->length - 1, rpoly_lead(b), A);
    rpoly_scale(&multiple, b, &quotient, A);
    rpoly_sub(a, a, &multiple, A);
    rpoly_clear(&multiple, A);
    A->op->clear(&quotient);
}

/* Euclid's algorithm on column j of the vectors up to j, which leaves its one entry in the last. */
static bool clear_column(rpoly *vectors, slong j, const ring *A, omf_context *ctx)
{
    for (slong others = 1; others > 0 && ctx_poll(ctx, "Hermite form", 0, 0);) {
        for (slong i = 0; i < j; i++)
            if (vectors[i].length > j &&
                (vectors[j].length <= j ||
                 vectors[i].c[j].poly.length < vectors[j].c[j].poly.length))
                rpoly_swap(vectors + i, vectors + j);
        others = 0;
        for (slong i = 0; i < j; i++) {
            reduce_entry(vectors + i, vectors + j, A);
            others += vectors[i].length > j;
        }
    }
    return ctx_ok(ctx);
}

bool hermite_basis(element_basis *B, omf_context *ctx)
{
    const model *K = B->model;
    relem common = {0};
    rpoly *vectors = common_numerators(&common, B);
    make_entries_short(vectors, K, ctx);
    for (slong j = K->n - 1; j > 0 && ctx_ok(ctx); j--)
        clear_column(vectors, j, K->A, ctx);
    for (slong i = 0; i < K->n && ctx_poll(ctx, "Hermite form", i, K->n); i++) {
        fraction *element = &B->members[i].element;
        for (slong j = i - 1; j >= 0; j--)
            reduce_entry(vectors + i, vectors + j, K->A);
        rpoly_set(&element->num, vectors + i, K->A);
        rpoly_set_constant(&element->den, &common, K->A);
        fraction_make_monic(element, K->A);
    }
    rpoly_array_free(vectors, K->n, K->A);
    K->A->op->clear(&common);
    return ctx_ok(ctx);
}
