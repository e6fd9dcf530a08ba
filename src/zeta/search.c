/* The search for better models.
 *
 * The three differentials that vanish most at a point map the curve to a plane curve of degree at
 * most g + 1, and the last two of them give the double cover of a hyperelliptic curve. The smallest
 * function of the reduced basis undoes any disguise of y. At a totally ramified place of a cyclic
 * cover, the two functions with the smallest poles are its x and y, however the curve was given. */
#include "curve/gaps.h"
#include "curve/jets.h"
#include "curve/space.h"
#include "ideal/affine_ring.h"
#include "zeta/atlas.h"
#include "zeta/relation.h"

enum { MOST_POINTS = 16 };

/* A linear system of this degree, which has more than one function. */
typedef struct {
    curve *C;
    const differentials *W;
    slong degree;
    smooth_branch B;
    rpoly top[3]; /* the numerators of the highest orders at the point, from the highest down */
    slong third_order;
} linear_system;

static void combine(rpoly *r, const ulong *factors, const differentials *W, const model *K)
{
    rpoly_clear(r, K->A);
    rpoly_resize(r, K->n, K->A);
    for (slong i = 0; i < W->count; i++)
        for (slong j = 0; j < W->numerators[i].length; j++)
            fpoly_addmul_term(&r->c[j].poly, &W->numerators[i].c[j].poly, FF_AT(factors, i, K->F),
                              0, K->F);
    rpoly_normalise(r, K->A);
}

static bool find_top(linear_system *L, omf_context *ctx)
{
    const model *K = L->C->model;
    slong count = L->W->count, terms = L->degree + 1, width = terms * L->B.X->degree;
    slong *pivots = NEW(slong, count);
    fpoly series = {0};
    fmatrix M;
    fmatrix_init(&M, count, width + count, K->F);
    for (slong i = 0; i < count && smooth_branch_lift(&L->B, terms, ctx); i++) {
        smooth_branch_series(&series, L->W->numerators + i, &L->B);
        smooth_branch_coordinates(fmatrix_at(&M, i, 0, K->F), 1, &series, terms, &L->B);
        ff_one(fmatrix_at(&M, i, width + i, K->F), K->F);
    }
    if (ctx_ok(ctx) && fmatrix_rref(&M, pivots, K->F, ctx) == count)
        for (slong i = 0; i < FLINT_MIN(count, 3); i++) {
            combine(L->top + i, fmatrix_at(&M, count - 1 - i, width, K->F), L->W, K);
            L->third_order = pivots[count - 1 - i] / L->B.X->degree;
        }
    fmatrix_clear(&M);
    fpoly_clear(&series);
    flint_free(pivots);
    return ctx_ok(ctx);
}

/* A function of degree 2 generates the field with x or with y. */
static void offer_double_cover(atlas *A, linear_system *L, omf_context *ctx)
{
    const model *K = L->C->model;
    fraction *xy = NEW(fraction, 2), pencil = {L->top[0], L->top[1]};
    rpoly f = {0};
    set_coordinates(xy, K);
    for (slong i = 0; i < 2 && A->lowest->model->n > 2; i++) {
        slong d = i == 0 ? K->n : curve_degree_in_x(L->C);
        relation_shape shape = {d, 2, d + 2, d * (L->degree - L->third_order + 2)};
        if (!find_relation(&f, &pencil, xy + i, shape, &L->B, ctx))
            break;
        atlas_offer(A, &f, ctx);
    }
    fraction_array_free(xy, 2, K->A);
}

/* From f(u, v) to the equation of v/u and 1/u. */
static void change_chart(rpoly *r, const rpoly *f, const model *K)
{
    slong degree = 0;
    for (slong j = 0; j < f->length; j++)
        if (f->c[j].poly.length > 0)
            degree = FLINT_MAX(degree, j + fpoly_degree(&f->c[j].poly));
    rpoly_resize(r, degree + 1, K->A);
    for (slong j = 0; j < f->length; j++)
        for (slong i = 0; i < f->c[j].poly.length; i++)
            fpoly_set_coeff(&r->c[degree - i - j].poly, j, FF_AT(f->c[j].poly.c, i, K->F), K->F);
    rpoly_normalise(r, K->A);
}

static void offer_projection(atlas *A, linear_system *L, omf_context *ctx)
{
    slong d = L->degree - L->third_order;
    fraction u = {L->top[1], L->top[2]}, v = {L->top[0], L->top[2]};
    rpoly f = {0}, changed = {0};
    if (find_relation(&f, &u, &v, (relation_shape){d, d, d, d * d}, &L->B, ctx)) {
        change_chart(&changed, &f, L->C->model);
        atlas_offer(A, &changed, ctx);
    }
    rpoly_clear(&f, L->C->model->A);
}

static double projection_cost(const atlas *A)
{
    slong d = A->genus + 2;
    return 1e6 + 2 * relation_cost((relation_shape){d, d, d, d * d}, A->F);
}

/* In genus 1 the differentials are allowed the poles of x. */
static void project_from_points(atlas *A, double budget, omf_context *ctx)
{
    linear_system L = {.C = A->lowest};
    slong poles = A->genus == 1, points = (slong)fmin(budget / projection_cost(A), MOST_POINTS);
    L.degree = 2 * A->genus - 2 + poles * L.C->model->n;
    L.W = find_differentials(L.C, poles, ctx);
    if (L.W == NULL)
        return;
    smooth_branch_init(&L.B, L.C->model, 1);
    for (slong i = 0; i <= points && A->lowest->model->n > 2 && find_top(&L, ctx); i++) {
        offer_double_cover(A, &L, ctx);
        if (A->lowest->model->n > 2 && L.W->count > 2)
            offer_projection(A, &L, ctx);
        smooth_branch_next(&L.B);
    }
    for (slong i = 0; i < 3; i++)
        rpoly_clear(L.top + i, L.C->model->A);
    smooth_branch_clear(&L.B);
}

static void offer_reduced_generator(atlas *A, curve *C, double budget, omf_context *ctx)
{
    const model *K = C->model;
    divisor *zero = divisor_new(C, &(divisor_sum){0}, ctx);
    space O = {0};
    if (zero != NULL && riemann_roch(&O, zero, ctx)) {
        ratio height = O.generators[1].degree;
        slong d = floor_div(K->n * height.num, height.den);
        relation_shape shape = {d, K->n, d + K->n, 2 * d * K->n};
        fraction *xy = NEW(fraction, 2), z = {O.generators[1].numerator, O.denominator};
        rpoly f = {0};
        smooth_branch B;
        smooth_branch_init(&B, K, 1);
        set_coordinates(xy, K);
        if (relation_cost(shape, A->F) <= budget && find_relation(&f, xy, &z, shape, &B, ctx))
            atlas_offer(A, &f, ctx);
        smooth_branch_clear(&B);
        fraction_array_free(xy, 2, K->A);
    }
    space_clear(&O, K->A);
    divisor_free(zero);
}

/* The equation of the first two generators of the functions whose only pole is a Weierstrass point.
 * False if P is none. */
static bool offer_pole_model(atlas *A, omf_place *P, omf_context *ctx)
{
    const model *K = A->given->model;
    integer_list gaps = {0};
    bool special = place_gaps(&gaps, A->given, P, ctx) && gaps.items[gaps.count - 1] > A->genus;
    affine_ring *R = special ? affine_ring_new(P, A->given, ctx) : NULL;
    flint_free(gaps.items);
    if (R == NULL)
        return false;
    slong m = R->offsets[1], n = R->n;
    fraction x = {R->x, R->denominator}, y = {R->numerators[m], R->denominator};
    relation_shape shape = {m, n, m, 2 * m * n};
    rpoly f = {0};
    smooth_branch B;
    smooth_branch_init(&B, K, 1);
    for (slong i = 0; i < 2 && !find_relation(&f, &x, &y, shape, &B, ctx) && ctx_ok(ctx); i++)
        smooth_branch_next(&B);
    atlas_offer(A, &f, ctx);
    smooth_branch_clear(&B);
    affine_ring_free(R);
    return true;
}

static void try_fibre(atlas *A, fibre *X, slong *tries, omf_context *ctx)
{
    place_list places = {0};
    fibre_places(&places, X, ctx);
    for (slong i = 0; i<places.count && * tries> 0 && A->cover.m == 0 && ctx_ok(ctx); i++)
        if (place_degree(places.items[i]) == 1)
            *tries -= offer_pole_model(A, places.items[i], ctx);
    flint_free((void *)places.items);
}

/* f_xx f_y^2 - 2 f_xy f_x f_y + f_yy f_x^2, which vanishes where the curve does not bend. */
static void curvature(rpoly *r, const model *K)
{
    const ring *P = K->A;
    rpoly *t = NEW(rpoly, 5), *fx = t, *fy = t + 1, *a = t + 2, *b = t + 3, *term = t + 4;
    partial_in_x(fx, &K->f, P);
    rpoly_derivative(fy, &K->f, P);
    for (slong i = 0; i < 2; i++) {
        partial_in_x(a, i == 0 ? fx : fy, P);
        rpoly_derivative(b, i == 0 ? fx : fy, P);
        rpoly_mul(a, a, fy, NULL, P);
        rpoly_mul(b, b, fx, NULL, P);
        rpoly_sub(term, a, b, P);
        rpoly_mul(term, term, i == 0 ? fy : fx, NULL, P);
        (i == 0 ? rpoly_add : rpoly_sub)(r, r, term, P);
    }
    rpoly_array_free(t, 5, P);
}

/* A change of coordinates leaves such a place at infinity, or at a singular point or a higher flex.
 * Those two are multiple zeros of the curvature. */
static void try_special_places(atlas *A, double budget, omf_context *ctx)
{
    model *K = A->given->model;
    double n = (double)FLINT_MAX(K->n, curve_degree_in_x(A->given));
    slong tries = (slong)fmin(budget / atlas_search_cost(A) + 1, MOST_POINTS);
    try_fibre(A, model_fibre(K, NULL), &tries, ctx);
    if (A->cover.m != 0 || tries == 0 || 100 * n * n * n * n > budget || !ctx_ok(ctx))
        return;
    rpoly H = {0};
    relem norm = {0};
    fpoly_factors parts = {0};
    curvature(&H, K);
    if (H.length >= K->f.length)
        K->A->op->resultant(&norm, NULL, H.c, H.length, K->f.c, K->f.length, K->A, ctx);
    if (ctx_ok(ctx) && norm.poly.length > 1)
        fpoly_squarefree(&parts, &norm.poly, K->F);
    for (slong i = parts.count - 1; i >= 0 && parts.items[i].exponent > 1; i--) {
        ulong *roots = ff_vec_new(parts.items[i].poly.length, K->F);
        for (slong j = fpoly_roots(roots, &parts.items[i].poly, K->F) - 1; j >= 0 && tries > 0; j--)
            try_fibre(A, model_fibre_at(K, FF_AT(roots, j, K->F)), &tries, ctx);
        flint_free(roots);
    }
    fpoly_factors_clear(&parts);
    fpoly_clear(&norm.poly);
    rpoly_clear(&H, K->A);
}

double atlas_search_cost(const atlas *A)
{
    double n = (double)A->lowest->model->n;
    return 2 * projection_cost(A) + 100 * n * n * n * (double)curve_degree_in_x(A->lowest);
}

bool atlas_search(atlas *A, double budget, omf_context *ctx)
{
    curve *first = A->lowest;
    bool singular = toric_interior(&A->toric, 1) > (double)A->genus;
    if (A->cover.m == 0)
        offer_reduced_generator(A, first, budget, ctx);
    if (A->cover.m == 0 && A->given != first && ctx_ok(ctx))
        offer_reduced_generator(A, A->given, budget, ctx);
    if (A->cover.m != 2 && ctx_ok(ctx))
        project_from_points(A, singular ? budget / 2 : 0, ctx);
    if (A->lowest != first && ctx_ok(ctx))
        offer_reduced_generator(A, A->lowest, budget, ctx);
    if (A->cover.m == 0 && A->genus > 2 && ctx_ok(ctx))
        try_special_places(A, budget / 2, ctx);
    return ctx_ok(ctx);
}
