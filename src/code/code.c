#include "code/code.h"

#include "code/encoder.h"
#include "curve/census.h"
#include "curve/exchange.h"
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
    if (support == NULL || !list_places(points, G->curve, 1, ctx))
        return false;
    for (slong i = 0; i < points->count; i++)
        if (divisor_multiplicity(support, points->items[i]) == 0)
            points->items[kept++] = points->items[i];
    points->count = kept;
    return ctx_ok(ctx);
}

/* Then L(G) itself need not be small, and it takes all values. */
static bool is_huge(const divisor *G, slong length)
{
    return G->degree - length > 2 * half_canonical_degree(G->curve);
}

static bool primal_matrix(fmatrix *M, divisor *G, const place_list *points, slong dimension,
                          omf_context *ctx)
{
    model *K = G->curve->model;
    space L = {0};
    if (is_huge(G, points->count)) {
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

/* An echelon form is the same on any model. Other rows come from the curve's own generators, and a
 * stored code must find them again. */
static curve *cheaper_model(const ag_code *C)
{
    return C->echelon ? exchanged_if_far_cheaper(C->curve) : NULL;
}

static const fmatrix *matrix_by_exchange(ag_code *C, omf_context *ctx)
{
    ag_code other = {0};
    if (code_init_cheapest(&other, C, ctx) && code_find_matrix(&other, ctx) != NULL) {
        C->matrix = other.matrix;
        other.matrix = (fmatrix){0};
    }
    code_clear(&other);
    return ctx_ok(ctx) ? &C->matrix : NULL;
}

const fmatrix *code_find_matrix(ag_code *C, omf_context *ctx)
{
    const ffield *F = C->curve->model->F;
    slong length = C->points.count;
    bool dual = code_is_dual(C);
    if (C->matrix.entries != NULL)
        return &C->matrix;
    if (cheaper_model(C) != NULL)
        return matrix_by_exchange(C, ctx);
    double entries = (double)length * (double)(dual ? length : C->dimension) * (double)F->words;
    if (ctx_within(ctx, LIMIT_OUTPUT, entries, "the generator matrix") &&
        primal_matrix(&C->matrix, C->G, &C->points, dual ? length - C->dimension : C->dimension,
                      ctx)) {
        if (dual)
            dualise(&C->matrix, F, ctx);
        else if ((C->flags & OMF_CODE_SYSTEMATIC) != 0)
            fmatrix_rref(&C->matrix, NULL, F, ctx);
    }
    if (!ctx_ok(ctx))
        fmatrix_clear(&C->matrix);
    return ctx_ok(ctx) ? &C->matrix : NULL;
}

static void forget_dual(ag_code *C)
{
    if (C->dual != NULL)
        code_clear(C->dual);
    flint_free(C->dual);
    C->dual = NULL;
}

const fmatrix *code_find_checks(ag_code *C, omf_context *ctx)
{
    if (C->dual == NULL) {
        C->dual = NEW(ag_code, 1);
        if (!code_init_like(C->dual, C, code_is_dual(C) ? 0 : OMF_CODE_DUAL, ctx))
            forget_dual(C);
    }
    return C->dual != NULL ? &C->dual->matrix : NULL;
}

/* The dimension of C_L(D, G) is dim L(G) - dim L(G - D). */
static bool find_parameters(ag_code *C, omf_context *ctx)
{
    slong length = C->points.count, whole = 0, lost = 0;
    bool dual = code_is_dual(C);
    divisor *kernel = divisor_combine(1, C->G, -1, C->D, ctx);
    if (kernel != NULL && divisor_dimension(&whole, C->G, ctx) &&
        divisor_dimension(&lost, kernel, ctx)) {
        C->dimension = dual ? length - (whole - lost) : whole - lost;
        C->designed_distance =
            dual ? C->G->degree - 2 * half_canonical_degree(C->curve) : length - C->G->degree;
        C->echelon =
            dual || (C->flags & OMF_CODE_SYSTEMATIC) != 0 || lost > 0 || is_huge(C->G, length);
    }
    divisor_free(kernel);
    return ctx_ok(ctx);
}

bool code_init(ag_code *C, divisor *G, place_list *points, unsigned flags, omf_context *ctx)
{
    *C = (ag_code){.curve = G->curve, .points = *points, .flags = flags};
    *points = (place_list){0};
    C->has_matrix = (flags & OMF_CODE_PARAMETERS) == 0;
    if (C->points.count == 0)
        return ctx_refuse(ctx,
                          "there is no rational place outside the support of G to evaluate at");
    C->G = divisor_combine(1, G, 0, G, ctx);
    C->D = sum_of_points(&C->points, G->curve, ctx);
    return ctx_ok(ctx) && (C->has_matrix ? curve_genus_for_spaces : curve_genus)(G->curve, ctx) &&
           find_parameters(C, ctx) && (!C->has_matrix || code_find_matrix(C, ctx) != NULL);
}

static place_list copy_points(const ag_code *C)
{
    place_list points = {NEW(omf_place *, C->points.count), C->points.count};
    for (slong j = 0; j < points.count; j++)
        points.items[j] = C->points.items[j];
    return points;
}

bool code_init_like(ag_code *C, const ag_code *source, unsigned flags, omf_context *ctx)
{
    place_list points = copy_points(source);
    return code_init(C, source->G, &points, flags, ctx);
}

bool code_init_cheapest(ag_code *C, const ag_code *source, omf_context *ctx)
{
    unsigned flags = source->flags | OMF_CODE_PARAMETERS;
    curve *other = cheaper_model(source);
    if (other == NULL)
        return code_init_like(C, source, flags, ctx);
    place_list points = copy_points(source);
    const divisor *support = divisor_expanded(source->G, ctx);
    divisor *G = support != NULL ? exchange_divisor(support, other, ctx) : NULL;
    bool made =
        G != NULL && exchange_places(&points, other, ctx) && code_init(C, G, &points, flags, ctx);
    flint_free((void *)points.items);
    divisor_free(G);
    return made;
}

void code_clear(ag_code *C)
{
    forget_dual(C);
    encoder_free(C->encoder);
    fmatrix_clear(&C->matrix);
    divisor_free(C->G);
    divisor_free(C->D);
    flint_free((void *)C->points.items);
}
