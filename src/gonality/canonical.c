#include "gonality/canonical.h"

#include "curve/jets.h"

enum { GREATEST_GENUS = 64 }; /* there are about g^2/2 quadrics of as many terms */

bool canonical_curve_init(canonical_curve *X, const gonality_bounds *B, omf_context *ctx)
{
    curve *C = B->C;
    slong g = C->genus;
    *X = (canonical_curve){C->model->F, NULL, g, 4 * g - 3, NULL};
    if (B->point == NULL || C->constant_degree > 1 || g < 4 || g > GREATEST_GENUS)
        return false;
    X->W = find_differentials(C, 0, ctx);
    if (X->W == NULL)
        return false;
    const ulong *jets = find_jets(C, B->point, X->terms, X->W, ctx);
    X->series = jets != NULL ? NEW(fpoly, g) : NULL;
    for (slong i = 0; jets != NULL && i < g; i++) {
        fpoly_resize(X->series + i, X->terms, X->F);
        ff_vec_gather(X->series[i].c, FF_AT(jets, i, X->F), g, X->terms, X->F);
        fpoly_normalise(X->series + i, X->F);
    }
    return jets != NULL;
}

void canonical_curve_clear(canonical_curve *X)
{
    fpoly_array_free(X->series, X->genus);
}

static void set_product(fmatrix *M, slong column, slong i, slong j, const canonical_curve *X)
{
    fpoly product = {0};
    fpoly_mullow(&product, X->series + i, X->series + j, X->terms, X->F);
    for (slong t = 0; t < product.length; t++)
        ff_set(fmatrix_at(M, t, column, X->F), FF_AT(product.c, t, X->F), X->F);
    fpoly_clear(&product);
}

void canonical_products(fmatrix *M, const canonical_curve *X)
{
    fmatrix_init(M, X->terms, X->genus * (X->genus + 1) / 2, X->F);
    for (slong i = 0, column = 0; i < X->genus; i++)
        for (slong j = i; j < X->genus; j++)
            set_product(M, column++, i, j, X);
}
