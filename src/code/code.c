#include "code/code.h"

#include "curve/census.h"
#include "curve/genus.h"
#include "model/naming.h"

static void refuse_point(omf_place *P, const char *fault, omf_context *ctx)
{
    buffer name = {0};
    print_place(&name, P, ctx);
    ctx_refuse(ctx, "the evaluation point %.300s %s", buffer_text(&name), fault);
    buffer_clear(&name);
}

/* The divisor D of the points, if they are distinct, rational and outside G. */
static omf_divisor *sum_of_points(const place_list *points, const omf_divisor *G, omf_context *ctx)
{
    divisor_sum sum = {0};
    for (slong i = 0; i < points->count && ctx_ok(ctx); i++) {
        omf_place *P = points->items[i];
        if (place_degree(P) != 1)
            refuse_point(P, "is not rational", ctx);
        else if (divisor_multiplicity(G, P) != 0)
            refuse_point(P, "lies in the support of G; leave it out, or move G", ctx);
        sum_add_place(&sum, 1, 1, P, ctx);
    }
    omf_divisor *D = divisor_new(G->field, &sum, ctx);
    for (slong i = 0; D != NULL && i < D->count && ctx_ok(ctx); i++)
        if (D->multiplicities[i] > 1)
            refuse_point(D->places[i], "is given more than once", ctx);
    return D;
}

static bool default_points(place_list *points, const omf_divisor *G, omf_context *ctx)
{
    slong kept = 0;
    list_places(points, G->field, 1, ctx);
    for (slong i = 0; i < points->count; i++)
        if (divisor_multiplicity(G, points->items[i]) == 0)
            points->items[kept++] = points->items[i];
    points->count = kept;
    return ctx_ok(ctx);
}

/* dim L(G) - dim L(G - D) */
static bool primal_dimension(slong *dimension, omf_divisor *G, const omf_divisor *D,
                             omf_context *ctx)
{
    omf_divisor *kernel = divisor_combine(1, G, -1, D, ctx);
    slong lost = 0;
    if (kernel != NULL && divisor_dimension(dimension, G, ctx) &&
        divisor_dimension(&lost, kernel, ctx))
        *dimension -= lost;
    divisor_free(kernel);
    return ctx_ok(ctx);
}

static bool primal_matrix(fmatrix *M, omf_divisor *G, const place_list *points, slong dimension,
                          omf_context *ctx)
{
    omf_field *K = G->field;
    space L = {0};
    /* Here G is so large that L(G) itself need not be small. */
    if (G->degree - points->count > 2 * half_canonical_degree(K->curve)) {
        fmatrix_init(M, dimension, dimension, K->F);
        for (slong i = 0; i < dimension; i++)
            ff_one(fmatrix_at(M, i, i, K->F), K->F);
    } else if (riemann_roch(&L, G, ctx) && evaluate_space(M, &L, points, K, ctx) &&
               M->rows > dimension) {
        M->rows = FLINT_MAX(fmatrix_rref(M, NULL, K->F, ctx), 0);
    }
    space_clear(&L, K->A);
    return ctx_ok(ctx);
}

static void reverse_matrix(fmatrix *M, bool rows_too, const ffield *F)
{
    FF_TEMP(c, F);
    slong length = rows_too ? M->rows * M->columns : M->columns;
    for (slong i = 0; i < (rows_too ? 1 : M->rows); i++) {
        ulong *left = fmatrix_at(M, i, 0, F), *right = FF_AT(left, length - 1, F);
        for (slong j = 0; j < length / 2; j++, left += F->words, right -= F->words) {
            ff_set(c, left, F);
            ff_set(left, right, F);
            ff_set(right, c, F);
        }
    }
}

/* The kernel, taken from the right, comes out in reduced row echelon form. */
static bool dualise(fmatrix *M, const ffield *F, omf_context *ctx)
{
    fmatrix kernel = {0};
    reverse_matrix(M, false, F);
    if (fmatrix_kernel(&kernel, M, F, ctx))
        reverse_matrix(&kernel, true, F);
    fmatrix_clear(M);
    *M = kernel;
    return ctx_ok(ctx);
}

static bool build(omf_code *C, omf_divisor *G, const omf_divisor *D, unsigned flags,
                  omf_context *ctx)
{
    omf_field *K = C->field;
    slong length = C->points.count, dimension = 0;
    bool dual = (flags & OMF_CODE_DUAL) != 0;
    C->has_matrix = (flags & OMF_CODE_PARAMETERS) == 0;
    if (length == 0)
        return ctx_refuse(ctx,
                          "there is no rational place outside the support of G to evaluate at");
    if ((C->has_matrix && curve_frame(K, ctx) == NULL) || curve_genus(K, ctx) == NULL ||
        !primal_dimension(&dimension, G, D, ctx))
        return false;
    C->dimension = dual ? length - dimension : dimension;
    C->designed_distance =
        dual ? G->degree - 2 * half_canonical_degree(K->curve) : length - G->degree;
    if (!C->has_matrix)
        return true;
    double entries = (double)length * (double)(dual ? length : dimension) * (double)K->F->words;
    if (!ctx_within(ctx, LIMIT_OUTPUT, entries, "the generator matrix") ||
        !primal_matrix(&C->matrix, G, &C->points, dimension, ctx))
        return false;
    if (dual)
        return dualise(&C->matrix, K->F, ctx);
    return (flags & OMF_CODE_SYSTEMATIC) == 0 || fmatrix_rref(&C->matrix, NULL, K->F, ctx) >= 0;
}

omf_code *code_new(omf_divisor *G, omf_place *const *points, slong count, unsigned flags,
                   omf_context *ctx)
{
    omf_code *C = NEW(omf_code, 1);
    const omf_divisor *support = divisor_expanded(G, ctx);
    C->field = G->field;
    for (slong i = 0; points != NULL && i < count; i++)
        *APPEND(omf_place *, C->points.items, C->points.count) = points[i];
    if (support != NULL && (points != NULL || default_points(&C->points, support, ctx))) {
        omf_divisor *D = sum_of_points(&C->points, support, ctx);
        if (ctx_ok(ctx))
            build(C, G, D, flags, ctx);
        divisor_free(D);
    }
    if (ctx_ok(ctx))
        return C;
    code_free(C);
    return NULL;
}

void code_free(omf_code *C)
{
    if (C == NULL)
        return;
    row_printer_free(C->printer);
    fmatrix_clear(&C->matrix);
    flint_free((void *)C->points.items);
    flint_free(C);
}
