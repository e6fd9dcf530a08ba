#include "zeta/atlas.h"

#include "curve/genus.h"
#include "zeta/relation.h"

curve *curve_of_equation(rpoly *f, const ffield *F)
{
    curve *C = curve_new(model_new(F, f, NULL));
    C->model->degree_gcd = 1;
    return C;
}

/* Kedlaya's method is quickest with one part, and then with few sheets. */
static double cover_weight(const cyclic_cover *cover)
{
    return (double)cover->m * (cover->parts.count > 1 ? 1e6 : 1) *
           pow((double)cyclic_cover_degree(cover), 2);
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
        (C->model->n == A->lowest->model->n && curve_degree_in_x(C) < curve_degree_in_x(A->lowest)))
        A->lowest = C;
    cyclic_cover cover = {0};
    bool better = cyclic_cover_of_model(&cover, C->model) &&
                  (A->cover.m == 0 || cover_weight(&cover) < cover_weight(&A->cover));
    cyclic_cover_clear(better ? &A->cover : &cover);
    if (better)
        A->cover = cover;
}

void atlas_offer(atlas *A, rpoly *f, omf_context *ctx)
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

/* Over the exact constants the equation has k conjugate factors, and a smooth point lies on one. */
static void take_component(atlas *A, const curve *C, omf_context *ctx)
{
    slong k = C->constant_degree, m = curve_degree_in_x(C) / k, n = C->model->n / k;
    rpoly f = {0};
    A->constants = ff_extension_of_degree(C->model->F, k, 1 << 16);
    A->F = A->constants->field;
    rpoly_embed(&f, &C->model->f, A->constants);
    model *K = model_new(A->F, &f, NULL);
    fraction *xy = NEW(fraction, 2);
    smooth_branch B;
    smooth_branch_init(&B, K, 1);
    set_coordinates(xy, K);
    relation_shape shape = {m, n, m + n, 2 * m * n};
    if (ctx_within(ctx, LIMIT_SIZE, relation_size(shape, &B), "the equation over the constants") &&
        find_relation(&f, xy, xy + 1, shape, &B, ctx))
        atlas_offer(A, &f, ctx);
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
    cyclic_cover_clear(&A->cover);
    for (slong i = 0; i < A->made_count; i++)
        curve_free(A->made[i]);
    flint_free((void *)A->made);
    if (A->constants != NULL)
        ff_extension_free(A->constants);
}
