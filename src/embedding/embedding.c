#include "embedding/embedding.h"

#include "curve/genus.h"

embedding *embedding_of_equation(const ffield *F, rpoly *f, relem *content, omf_context *ctx)
{
    embedding *E = NEW(embedding, 1);
    bool proved;
    *E = (embedding){.model = model_new(F, f, content), .ring = {F, 2}, .chart = 2};
    E->curve = F != NULL ? curve_new(E->model) : NULL;
    if (F != NULL ? curve_require_irreducible(E->curve, ctx)
                  : model_test_irreducibility(&proved, E->model, ctx))
        return E;
    embedding_free(E);
    return NULL;
}

embedding *embedding_of_equations(const equations *S, omf_context *ctx)
{
    ctx_refuse(ctx, "a curve is given by one equation, not %ld", (long)S->count);
    return NULL;
}

void embedding_free(embedding *E)
{
    if (E == NULL)
        return;
    rpoly_array_free(E->coordinates, embedding_width(E), E->model->A);
    annex_clear(&E->centres, flint_free);
    if (E->curve != NULL)
        curve_free(E->curve);
    else
        model_free(E->model);
    flint_free(E);
}

void embedding_generator(mvpoly *r, const embedding *E)
{
    mvpoly_power_of(r, 1, 1, &E->ring);
}
