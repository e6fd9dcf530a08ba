#include "curve/jets.h"

#include "curve/series.h"
#include "curve/space.h"
#include "model/residue.h"

const differentials *find_differentials(curve *C, slong poles, omf_context *ctx)
{
    model *K = C->model;
    differentials *W = C->differentials + poles;
    if (W->numerators != NULL)
        return W;
    divisor_sum sum = {.canonical = 1};
    space L = {0};
    if (poles > 0)
        sum_add_fibre(&sum, poles, model_fibre(K, NULL), ctx);
    divisor *D = divisor_new(C, &sum, ctx);
    if (D != NULL && riemann_roch(&L, D, ctx))
        *W = (differentials){space_numerators(&L, K), space_dimension(&L), poles};
    space_clear(&L, K->A);
    divisor_free(D);
    return ctx_ok(ctx) ? W : NULL;
}

static bool expand_differentials(fpoly *series, omf_place *P, slong terms, const differentials *W,
                                 omf_context *ctx)
{
    slong from = 0;
    if (terms == 1 && P->point->multiplicity == 1 && place_has_coordinates(P)) {
        for (slong i = 0; i < W->count; i++) {
            fibre_reduce(series + i, W->numerators + i, place_fibre(P));
            fpoly_divrem(NULL, series + i, series + i, &P->point->psi, place_model(P)->F);
        }
    } else if (differential_order(&from, P, W->poles, ctx)) {
        place_series(series, P, W->numerators, W->count, from, terms, ctx);
    }
    return ctx_ok(ctx);
}

static ulong *jet_rows(const fpoly *series, slong width, slong terms, omf_place *P,
                       omf_context *ctx)
{
    const ffield *F = place_model(P)->F;
    slong d = place_degree(P);
    const ffield *E = d == 1 ? F : om_prime_field(place_prime(P, ctx));
    ulong *rows = ff_vec_new(terms * d * width, F), *coordinates = ff_vec_new(d, F);
    for (slong i = 0; i < width; i++) {
        for (slong k = 0; k < series[i].length; k++) {
            if (d > 1)
                residue_coordinates(coordinates, FF_AT(series[i].c, k, E), P);
            else
                ff_set(coordinates, FF_AT(series[i].c, k, E), F);
            for (slong j = 0; j < d; j++)
                ff_set(FF_AT(rows, (k * d + j) * width + i, F), FF_AT(coordinates, j, F), F);
        }
    }
    flint_free(coordinates);
    return rows;
}

const ulong *find_jets(curve *C, omf_place *P, slong terms, const differentials *W,
                       omf_context *ctx)
{
    void **kept = annex_at(&C->jets, P);
    *kept = *kept != NULL ? *kept : NEW(jets, JET_POLES);
    jets *J = (jets *)*kept + W->poles;
    if (J->terms >= terms)
        return J->rows;
    fpoly *series = NEW(fpoly, W->count);
    terms = FLINT_MAX(terms, 2 * J->terms);
    if (expand_differentials(series, P, terms, W, ctx)) {
        flint_free(J->rows);
        *J = (jets){jet_rows(series, W->count, terms, P, ctx), terms};
    }
    fpoly_array_free(series, W->count);
    return ctx_ok(ctx) ? J->rows : NULL;
}

/* The dimension of the differentials in W that vanish on the effective divisor E. */
static bool corank(slong *dimension, const divisor *E, const differentials *W, omf_context *ctx)
{
    const ffield *F = E->curve->model->F;
    fmatrix M;
    fmatrix_init(&M, E->degree, W->count, F);
    for (slong i = 0, row = 0; i < E->count && ctx_ok(ctx); i++) {
        const ulong *found = find_jets(E->curve, E->places[i], E->multiplicities[i], W, ctx);
        slong rows = E->multiplicities[i] * place_degree(E->places[i]);
        if (found != NULL)
            memcpy(fmatrix_at(&M, row, 0, F), found,
                   (size_t)(rows * M.columns * F->words) * sizeof(ulong));
        row += rows;
    }
    *dimension = W->count - fmatrix_rank(&M, F);
    fmatrix_clear(&M);
    return ctx_ok(ctx);
}

slong jets_pole_order(const divisor *D)
{
    slong poles = 0;
    for (slong i = 0; i < D->count && poles < JET_POLES; i++)
        if (D->multiplicities[i] < 0)
            poles += FLINT_MIN(ceil_div(-D->multiplicities[i], D->places[i]->e), JET_POLES) *
                     place_fibre(D->places[i])->degree;
    return poles;
}

/* Whole fibres, which are equivalent to multiples of the poles of x, cover the negative part. */
bool jets_speciality(slong *dimension, const divisor *D, omf_context *ctx)
{
    slong poles = jets_pole_order(D);
    const differentials *W = find_differentials(D->curve, poles, ctx);
    if (W == NULL || poles == 0)
        return W != NULL && corank(dimension, D, W, ctx);
    divisor_sum sum = {0};
    sum_add_divisor(&sum, 1, D, ctx);
    for (slong i = 0; i < D->count && ctx_ok(ctx); i++)
        if (D->multiplicities[i] < 0)
            sum_add_fibre(&sum, ceil_div(-D->multiplicities[i], D->places[i]->e),
                          place_fibre(D->places[i]), ctx);
    divisor *E = divisor_new(D->curve, &sum, ctx);
    if (E != NULL)
        corank(dimension, E, W, ctx);
    divisor_free(E);
    return ctx_ok(ctx);
}
