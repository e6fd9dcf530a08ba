/* dim L(D) by the cheapest means that applies. */
#include "curve/exchange.h"
#include "curve/genus.h"
#include "curve/jets.h"
#include "curve/space.h"
#include "curve/tower/basis.h"

/* Up to this many differentials, a rank of cached jets beats a relation basis. A negative part
 * brings in whole fibres, which repay their expansion only if there are few enough to recur. */
enum { JET_GENUS = 48, JET_PLACE_DEGREE = 4, JET_FIBRE_DEGREE = 12, JET_FIELD_ORDER = 256 };

static bool suits_jets(const divisor *D)
{
    const model *K = D->curve->model;
    slong poles = jets_pole_order(D);
    bool small = D->curve->genus * D->curve->constant_degree <= JET_GENUS;
    for (slong i = 0; i < D->count; i++)
        small &= place_degree(D->places[i]) <= JET_PLACE_DEGREE;
    return small && (poles == 0 || (poles < JET_POLES && K->n <= JET_FIBRE_DEGREE &&
                                    fmpz_cmp_ui(K->F->q, JET_FIELD_ORDER) <= 0));
}

static bool dimension_by_duality(slong *dimension, const divisor *D, slong half, omf_context *ctx)
{
    divisor *residual = divisor_combine(-1, D, 1, &(divisor){D->curve, .canonical = 1}, ctx);
    if (residual != NULL && divisor_dimension(dimension, residual, ctx))
        *dimension += D->degree - half;
    divisor_free(residual);
    return ctx_ok(ctx);
}

/* An equivalent divisor, in which whole finite fibres have become poles of x. The points of a code
 * mostly vanish so. Only the fibres whose places stand together are seen. NULL on failure. */
static divisor *move_whole_fibres(const divisor *D, omf_context *ctx)
{
    divisor_sum sum = {0};
    sum_add_divisor(&sum, 1, D, ctx);
    for (slong i = 0; i < D->count && ctx_ok(ctx);) {
        fibre *X = place_fibre(D->places[i]);
        slong covered = 0, copies = D->multiplicities[i] / D->places[i]->e;
        for (; i < D->count && place_fibre(D->places[i]) == X; i++) {
            slong own = D->multiplicities[i] / D->places[i]->e;
            covered += D->places[i]->e * D->places[i]->f;
            copies = (own < 0) != (copies < 0)            ? 0
                     : FLINT_ABS(own) < FLINT_ABS(copies) ? own
                                                          : copies;
        }
        if (covered == D->curve->model->n && copies != 0 && !X->infinite &&
            sum_add_fibre(&sum, -copies, X, ctx))
            sum_add_fibre(&sum, copies * X->degree, model_fibre(D->curve->model, NULL), ctx);
    }
    return divisor_new(D->curve, &sum, ctx);
}

bool dimension_by_basis(slong *dimension, const divisor *D, omf_context *ctx)
{
    bool effective = true, climbs = tower_suits(D);
    for (slong i = 0; i < D->count; i++)
        effective &= D->multiplicities[i] > 0 || place_fibre(D->places[i])->infinite;
    if (effective && !climbs)
        return dimension_by_adjoints(dimension, D, ctx);
    space L = {0};
    divisor copy = *D;
    if (climbs ? tower_space(&L, D, ctx) : riemann_roch(&L, &copy, ctx))
        *dimension = space_dimension(&L);
    space_clear(&L, D->curve->model->A);
    return ctx_ok(ctx);
}

/* A tower takes K as it is. */
static bool special_dimension(slong *dimension, divisor *D, slong half, omf_context *ctx)
{
    bool climbs = tower_suits(D);
    const divisor *E = climbs ? D : divisor_expanded(D, ctx);
    if (E == NULL)
        return false;
    if (!climbs && suits_jets(E)) {
        jets_speciality(dimension, E, ctx);
        *dimension += E->degree - half;
        return ctx_ok(ctx);
    }
    divisor *moved = move_whole_fibres(E, ctx);
    if (moved != NULL)
        dimension_by_basis(dimension, moved, ctx);
    divisor_free(moved);
    return ctx_ok(ctx);
}

static bool dimension_by_exchange(slong *dimension, const divisor *D, curve *other,
                                  omf_context *ctx)
{
    divisor *E = exchange_divisor(D, other, ctx);
    if (E != NULL)
        divisor_dimension(dimension, E, ctx);
    divisor_free(E);
    return ctx_ok(ctx);
}

bool divisor_dimension(slong *dimension, divisor *D, omf_context *ctx)
{
    *dimension = 0;
    if (D->degree < 0)
        return true;
    if (!curve_genus(D->curve, ctx))
        return false;
    slong half = half_canonical_degree(D->curve);
    if (D->degree > 2 * half) {
        *dimension = D->degree - half;
        return true;
    }
    curve *other = exchanged_if_far_cheaper(D->curve);
    if (other != NULL)
        return dimension_by_exchange(dimension, D, other, ctx);
    return D->canonical == 1 ? dimension_by_duality(dimension, D, half, ctx)
                             : special_dimension(dimension, D, half, ctx);
}
