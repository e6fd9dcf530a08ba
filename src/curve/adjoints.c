#include "curve/curve.h"

void adjoint_basis_clear(adjoint_basis *S)
{
    pmatrix_clear(&S->rows);
    pmatrix_clear(&S->pairing);
    pmatrix_clear(&S->measured);
    flint_free(S->fractions);
    S->fractions = NULL;
}

static bool reduce_rows(adjoint_basis *S, const ffield *F, omf_context *ctx)
{
    return pmatrix_mul(&S->measured, &S->rows, &S->pairing, F, ctx) &&
           pmatrix_weak_popov(&S->measured, &S->rows, F, ctx);
}

/* The relations are ranked by the degrees of the powers of y. Unless terms cancel at infinity, that
 * leaves nothing to reduce. */
static bool find_adjoints(curve *C, omf_context *ctx)
{
    model *K = C->model;
    adjoint_basis *S = &C->basis;
    if (!pair_at_infinity(S, K, NULL, ctx) || !adjoint_conditions(&C->adjoint, K, ctx))
        return false;
    slong *keys = NEW(slong, K->n);
    for (slong k = 0; k < K->n; k++)
        keys[k] = prow_top(S->pairing.rows + k);
    relation_basis(&S->rows, keys, K->n, NULL, &C->adjoint, K->F, ctx);
    flint_free(keys);
    return ctx_ok(ctx);
}

const adjoint_basis *curve_adjoints(curve *C, omf_context *ctx)
{
    if (!C->adjoints_known) {
        C->adjoints_known = find_adjoints(C, ctx) && reduce_rows(&C->basis, C->model->F, ctx);
        if (!C->adjoints_known) {
            conditions_clear(&C->adjoint);
            adjoint_basis_clear(&C->basis);
            return NULL;
        }
    }
    return &C->basis;
}

bool adjoint_basis_init(adjoint_basis *S, curve *C, const slong *multiplicities, omf_context *ctx)
{
    model *K = C->model;
    const adjoint_basis *own = curve_adjoints(C, ctx);
    *S = (adjoint_basis){0};
    if (own == NULL)
        return false;
    pmatrix_init_copy(&S->rows, &own->rows, K->F);
    return pair_at_infinity(S, K, multiplicities, ctx) && reduce_rows(S, K->F, ctx);
}

void row_to_rpoly(rpoly *g, const prow *row, const model *K)
{
    slong length = prow_is_zero(row) ? 0 : FLINT_MIN(K->n, prow_top(row) + 1);
    rpoly_resize(g, length, K->A);
    for (slong k = 0; k < length; k++)
        prow_get_entry(&g->c[k].poly, row, k, K->n, K->F);
    rpoly_normalise(g, K->A);
}

void rpoly_to_row(prow *row, const rpoly *g, const model *K)
{
    row->terms.length = 0;
    for (slong k = 0; k < g->length; k++)
        prow_set_entry(row, &g->c[k].poly, k, K->n, K->F);
}
