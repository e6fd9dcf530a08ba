#include "zeta/linear_system.h"

#include "poly/matrix.h"

void combine_numerators(rpoly *r, const ulong *factors, const differentials *W, const model *K)
{
    rpoly_clear(r, K->A);
    rpoly_resize(r, K->n, K->A);
    for (slong i = 0; i < W->count; i++)
        for (slong j = 0; j < W->numerators[i].length; j++)
            fpoly_addmul_term(&r->c[j].poly, &W->numerators[i].c[j].poly, FF_AT(factors, i, K->F),
                              0, K->F);
    rpoly_normalise(r, K->A);
}

bool linear_system_top(linear_system *L, omf_context *ctx)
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
            combine_numerators(L->top + i, fmatrix_at(&M, count - 1 - i, width, K->F), L->W, K);
            L->third_order = pivots[count - 1 - i] / L->B.X->degree;
        }
    fmatrix_clear(&M);
    fpoly_clear(&series);
    flint_free(pivots);
    return ctx_ok(ctx);
}

void linear_system_clear(linear_system *L)
{
    for (slong i = 0; i < 3; i++)
        rpoly_clear(L->top + i, L->C->model->A);
    smooth_branch_clear(&L->B);
}
