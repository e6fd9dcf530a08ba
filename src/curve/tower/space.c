/* A basis in the tower's form as a Riemann-Roch space. */
#include "curve/tower/basis.h"

bool tower_suits(const divisor *D)
{
    bool suits = D->curve->tower != NULL;
    for (slong i = 0; i < D->count && suits; i++)
        suits = tower_fibre_is_cheap(place_fibre(D->places[i])->degree, D->curve->model->n);
    return suits;
}

bool tower_space(space *L, const divisor *D, omf_context *ctx)
{
    L->climbed = tower_basis_new(D, ctx);
    for (slong i = 0; L->climbed != NULL && i < D->curve->model->n; i++) {
        struct generator *g = APPEND(struct generator, L->generators, L->count);
        g->degree = L->climbed->degrees[i];
        g->count = FLINT_MAX(ratio_floor(ratio_neg(g->degree)) + 1, 0);
    }
    return ctx_ok(ctx);
}

bool tower_space_polynomials(space *L, bool all, omf_context *ctx)
{
    const model *K = L->climbed->tower->model;
    slong count = 0;
    pmatrix vectors;
    while (count < L->count && (all || L->generators[count].count > 0))
        count++;
    if (tower_basis_vectors(&vectors, L->climbed, count, ctx))
        for (slong i = 0; i < count; i++)
            row_to_rpoly(&L->generators[i].numerator, vectors.rows + i, K);
    rpoly_set_constant(&L->denominator, &(relem){.poly = L->climbed->denominator}, K->A);
    pmatrix_clear(&vectors);
    return ctx_ok(ctx);
}

bool riemann_roch_for_values(space *L, divisor *D, omf_context *ctx)
{
    const divisor *places =
        D->curve->tower != NULL && D->degree >= 0 ? divisor_expanded(D, ctx) : NULL;
    if (places != NULL && tower_suits(places))
        return tower_space(L, places, ctx);
    return ctx_ok(ctx) && riemann_roch_generators(L, D, ctx);
}
