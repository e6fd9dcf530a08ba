/* The search for better models.
 *
 * The three differentials that vanish most at a point map the curve to a plane curve of degree at
 * most g + 1, and the last two of them give the double cover of a hyperelliptic curve. The smallest
 * function of the reduced basis undoes any disguise of y. Other cyclic covers show at their branch
 * points. */
#include "curve/jets.h"
#include "curve/space.h"
#include "zeta/branch_points.h"
#include "zeta/linear_system.h"
#include "zeta/relation.h"

enum { MOST_POINTS = 16 };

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
    for (slong i = 0; i <= points && A->lowest->model->n > 2 && linear_system_top(&L, ctx); i++) {
        offer_double_cover(A, &L, ctx);
        if (A->lowest->model->n > 2 && L.W->count > 2)
            offer_projection(A, &L, ctx);
        smooth_branch_next(&L.B);
    }
    linear_system_clear(&L);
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
        search_branch_points(A, budget / 2, ctx);
    return ctx_ok(ctx);
}
