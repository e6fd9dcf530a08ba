#include "code/code.h"

#include "curve/census.h"
#include "curve/genus.h"

static divisor *sum_of_points(const place_list *points, curve *C, omf_context *ctx)
{
    divisor_sum sum = {0};
    for (slong i = 0; i < points->count && ctx_ok(ctx); i++)
        sum_add_place(&sum, 1, 1, points->items[i], ctx);
    return divisor_new(C, &sum, ctx);
}

omf_place *unfit_point(point_fault *fault, const place_list *points, divisor *G, omf_context *ctx)
{
    const divisor *support = divisor_expanded(G, ctx);
    for (slong i = 0; support != NULL && i < points->count; i++) {
        omf_place *P = points->items[i];
        *fault = place_degree(P) != 1 ? POINT_NOT_RATIONAL : POINT_IN_SUPPORT;
        if (place_degree(P) != 1 || divisor_multiplicity(support, P) != 0)
            return P;
    }
    divisor *D = sum_of_points(points, G->curve, ctx);
    omf_place *repeated = NULL;
    for (slong i = 0; D != NULL && i < D->count && repeated == NULL; i++)
        repeated = D->multiplicities[i] > 1 ? D->places[i] : NULL;
    *fault = POINT_REPEATED;
    divisor_free(D);
    return repeated;
}

bool default_points(place_list *points, divisor *G, omf_context *ctx)
{
    const divisor *support = divisor_expanded(G, ctx);
    slong kept = 0;
    if (support == NULL || !list_places(points, G->curve->model, 1, ctx))
        return false;
    for (slong i = 0; i < points->count; i++)
        if (divisor_multiplicity(support, points->items[i]) == 0)
            points->items[kept++] = points->items[i];
    points->count = kept;
    return ctx_ok(ctx);
}

/* dim L(G) - dim L(G - D) */
static bool primal_dimension(slong *dimension, divisor *G, const divisor *D, omf_context *ctx)
{
    divisor *kernel = divisor_combine(1, G, -1, D, ctx);
    slong lost = 0;
    if (kernel != NULL && divisor_dimension(dimension, G, ctx) &&
        divisor_dimension(&lost, kernel, ctx))
        *dimension -= lost;
    divisor_free(kernel);
    return ctx_ok(ctx);
}

static bool primal_matrix(fmatrix *M, divisor *G, const place_list *points, slong dimension,
                          omf_context *ctx)
{
    model *K = G->curve->model;
    space L = {0};
    /* Here G is so large that L(G) itself need not be small. */
    if (G->degree - points->count > 2 * half_canonical_degree(G->curve)) {
        fmatrix_init(M, dimension, dimension, K->F);
        for (slong i = 0; i < dimension; i++)
            ff_one(fmatrix_at(M, i, i, K->F), K->F);
    } else if (riemann_roch_for_values(&L, G, ctx) && evaluate_space(M, &L, points, K, ctx) &&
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

static bool build(ag_code *C, divisor *G, const divisor *D, unsigned flags, omf_context *ctx)
{
    model *K = G->curve->model;
    slong length = C->points.count, dimension = 0;
    bool dual = (flags & OMF_CODE_DUAL) != 0;
    C->has_matrix = (flags & OMF_CODE_PARAMETERS) == 0;
    if (length == 0)
        return ctx_refuse(ctx,
                          "there is no rational place outside the support of G to evaluate at");
    if (!(C->has_matrix ? curve_genus_for_spaces : curve_genus)(G->curve, ctx) ||
        !primal_dimension(&dimension, G, D, ctx))
        return false;
    C->dimension = dual ? length - dimension : dimension;
    C->designed_distance =
        dual ? G->degree - 2 * half_canonical_degree(G->curve) : length - G->degree;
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

bool code_init(ag_code *code, divisor *G, place_list *points, unsigned flags, omf_context *ctx)
{
    *code = (ag_code){.curve = G->curve, .points = *points};
    *points = (place_list){0};
    divisor *D = sum_of_points(&code->points, G->curve, ctx);
    if (D != NULL)
        build(code, G, D, flags, ctx);
    divisor_free(D);
    return ctx_ok(ctx);
}

void code_clear(ag_code *code)
{
    fmatrix_clear(&code->matrix);
    flint_free((void *)code->points.items);
}
