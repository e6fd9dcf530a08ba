/* The three differentials that vanish most at a point map the curve to a plane curve of degree at
 * most g + 1, and the last two of them give the double cover of a hyperelliptic curve. The smallest
 * function of the reduced basis undoes any disguise of y. */
#include "zeta/atlas.h"

#include "curve/genus.h"
#include "curve/jets.h"
#include "curve/space.h"
#include "poly/matrix.h"
#include "zeta/relation.h"

enum { MOST_POINTS = 16 };

curve *curve_of_equation(rpoly *f, const ffield *F)
{
    curve *C = curve_new(model_new(F, f, NULL));
    C->model->degree_gcd = 1;
    return C;
}

static slong degree_in_x(const curve *C)
{
    return greatest_length(&C->model->f) - 1;
}

static void consider(atlas *A, curve *C)
{
    toric_equation T;
    toric_init(&T, C->model);
    if (A->smallest == NULL || T.twice_area < A->toric.twice_area) {
        toric_clear(&A->toric);
        A->toric = T;
        A->smallest = C;
    } else {
        toric_clear(&T);
    }
    if (A->lowest == NULL || C->model->n < A->lowest->model->n ||
        (C->model->n == A->lowest->model->n && degree_in_x(C) < degree_in_x(A->lowest)))
        A->lowest = C;
    if (A->cover.m == 0)
        cyclic_cover_of_model(&A->cover, C->model);
}

/* Uses the equation up. */
static void offer(atlas *A, rpoly *f, omf_context *ctx)
{
    ring over = ring_of_polynomials(A->F);
    if (f->length > 2 && greatest_length(f) > 2) {
        curve *C = *APPEND(curve *, A->made, A->made_count) = curve_of_equation(f, A->F);
        C = curve_cheapest(C);
        if (curve_genus(C, ctx) && C->genus == A->genus)
            consider(A, C);
    }
    rpoly_clear(f, &over);
}

/* Into zero fractions. */
static void set_coordinates(fraction *xy, const model *K)
{
    rpoly_monomial(&xy[0].num, 0, K->A);
    fpoly_monomial(&xy[0].num.c->poly, 1, K->F);
    rpoly_monomial(&xy[1].num, 1, K->A);
    for (slong i = 0; i < 2; i++)
        rpoly_monomial(&xy[i].den, 0, K->A);
}

/* Over the exact constants the equation has k conjugate factors, and a smooth point lies on one. */
static void take_component(atlas *A, const curve *C, omf_context *ctx)
{
    slong k = C->constant_degree, m = degree_in_x(C) / k, n = C->model->n / k;
    rpoly f = {0};
    A->constants = ff_extension_of_degree(C->model->F, k, 1 << 16);
    A->F = A->constants->field;
    rpoly_embed(&f, &C->model->f, A->constants);
    model *K = model_new(A->F, &f, NULL);
    fraction *xy = NEW(fraction, 2);
    smooth_branch B;
    smooth_branch_init(&B, K, 1);
    set_coordinates(xy, K);
    if (find_relation(&f, xy, xy + 1, (relation_shape){m, n, m + n, 2 * m * n}, &B, ctx))
        offer(A, &f, ctx);
    if (A->lowest == NULL)
        ctx_fail(ctx, OMF_FAILED, "no component was found over the field of constants");
    fraction_array_free(xy, 2, K->A);
    smooth_branch_clear(&B);
    model_free(K);
}

bool atlas_init(atlas *A, curve *C, omf_context *ctx)
{
    *A = (atlas){.F = C->model->F, .genus = C->genus};
    if (C->constant_degree > 1)
        take_component(A, C, ctx);
    else if (curve_genus(curve_cheapest(C), ctx))
        consider(A, curve_cheapest(C));
    A->given = C->constant_degree > 1 ? A->lowest : C;
    return ctx_ok(ctx);
}

void atlas_clear(atlas *A)
{
    toric_clear(&A->toric);
    fpoly_clear(&A->cover.f);
    for (slong i = 0; i < A->made_count; i++)
        curve_free(A->made[i]);
    flint_free((void *)A->made);
    if (A->constants != NULL)
        ff_extension_free(A->constants);
}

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
        slong d = i == 0 ? K->n : degree_in_x(L->C);
        relation_shape shape = {d, 2, d + 2, d * (L->degree - L->third_order + 2)};
        if (!find_relation(&f, &pencil, xy + i, shape, &L->B, ctx))
            break;
        offer(A, &f, ctx);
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
        offer(A, &changed, ctx);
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
            offer(A, &f, ctx);
        smooth_branch_clear(&B);
        fraction_array_free(xy, 2, K->A);
    }
    space_clear(&O, K->A);
    divisor_free(zero);
}

double atlas_search_cost(const atlas *A)
{
    double n = (double)A->lowest->model->n;
    return 2 * projection_cost(A) + 100 * n * n * n * (double)degree_in_x(A->lowest);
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
    return ctx_ok(ctx);
}
