#include "curve/curve.h"

#include "curve/tower/tower.h"
#include "ring/bivariate.h"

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
    annex_clear(&C->counterparts, NULL);
    model_free(C->model);
    flint_free(C);
}

static model *exchange_variables(const model *K)
{
    rpoly f = {0};
    rpoly_transpose(&f, &K->f, K->A);
    return model_new(K->F, &f, NULL);
}

curve *curve_cheapest(curve *C)
{
    slong length = greatest_length(&C->model->f);
    if (length == 1 || length > C->model->n)
        return C;
    if (C->exchanged == NULL) {
        C->exchanged = curve_new(exchange_variables(C->model));
        C->exchanged->model->degree_gcd = C->model->degree_gcd;
    }
    return C->exchanged;
}
