#include "curve/curve.h"

#include "curve/tower/tower.h"

curve *curve_new(model *K)
{
    curve *C = NEW(curve, 1);
    C->model = K;
    return C;
}

static void free_jets(void *value)
{
    FOR_EACH (jets, J, (jets *)value, JET_POLES)
        flint_free(J->rows);
    flint_free(value);
}

void curve_free(curve *C)
{
    if (C == NULL)
        return;
    curve_free(C->exchanged);
    tower_free(C->tower);
    conditions_clear(&C->adjoint);
    adjoint_basis_clear(&C->basis);
    FOR_EACH (differentials, W, C->differentials, JET_POLES)
        rpoly_array_free(W->numerators, W->count, C->model->A);
    annex_clear(&C->gaps, flint_free);
    annex_clear(&C->jets, free_jets);
    model_free(C->model);
    flint_free(C);
}

static model *exchange_variables(const model *K, slong length)
{
    rpoly f = {0};
    rpoly_resize(&f, length, K->A);
    for (slong i = K->n; i >= 0; i--)
        for (slong j = 0; j < K->f.c[i].poly.length; j++)
            fpoly_set_coeff(&f.c[j].poly, i, FF_AT(K->f.c[i].poly.c, j, K->F), K->F);
    return model_new(K->F, &f, NULL);
}

curve *curve_cheapest(curve *C)
{
    slong length = greatest_length(&C->model->f);
    if (length == 1 || length > C->model->n)
        return C;
    if (C->exchanged == NULL) {
        C->exchanged = curve_new(exchange_variables(C->model, length));
        C->exchanged->model->degree_gcd = C->model->degree_gcd;
    }
    return C->exchanged;
}
