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

static void free_projection(projection *p)
{
    if (p != NULL)
        projection_clear(p);
    flint_free(p);
}

/* Two coordinates with the first as base are those of the model, as for one equation. */
static bool is_identity(const projection *p)
{
    const algebra *U = &p->algebra;
    return U->ring.variables == 2 && U->base == 0;
}

embedding *embedding_of_equations(const equations *S, omf_context *ctx)
{
    projection *p = NEW(projection, 1);
    curve *C = eliminate(p, S, ctx);
    embedding *E = C != NULL ? NEW(embedding, 1) : NULL;
    if (C != NULL && p->drops_points)
        ctx_note(
            ctx,
            "dropped the isolated or embedded points that the equations have beside the curve");
    if (C != NULL && p->shortened_equation > 0)
        ctx_note(ctx,
                 "dropped a factor of equation %ld, which does not involve the coordinate that it "
                 "brings into the tower",
                 (long)p->shortened_equation);
    if (C != NULL)
        *E = (embedding){C->model,        C,        S->ring,
                         p->algebra.base, p->chart, .projection = is_identity(p) ? NULL : p};
    if (C == NULL || E->projection == NULL)
        free_projection(p);
    return E;
}

void embedding_free(embedding *E)
{
    if (E == NULL)
        return;
    FOR_EACH (value_memo, memo, E->memos, embedding_width(E))
        value_memo_clear(memo);
    flint_free(E->memos);
    rpoly_array_free(E->coordinates, embedding_width(E), E->model->A);
    free_projection(E->projection);
    annex_clear(&E->centres, flint_free);
    if (E->curve != NULL)
        curve_free(E->curve);
    else
        model_free(E->model);
    flint_free(E);
}

void embedding_generator(mvfraction *r, const embedding *E)
{
    mvpoly_power_of(&r->num, 1, 1, &E->ring);
    mvpoly_power_of(&r->den, 0, 0, &E->ring);
    if (E->projection != NULL)
        mvpoly_set(&r->num, &E->projection->generator, &E->ring);
    if (E->projection != NULL && E->projection->inverted)
        mvpoly_swap(&r->num, &r->den);
}

slong embedding_generator_coordinate(const embedding *E)
{
    if (E->projection == NULL)
        return 1;
    const mvpoly *theta = &E->projection->generator;
    if (E->projection->inverted || theta->length != 1 || !ff_is_one(theta->c, E->ring.F) ||
        mvpoly_total_degree(theta, &E->ring) != 1)
        return -1;
    slong i = 0;
    while (theta->exponents[i] == 0)
        i++;
    return i;
}
