/* dim L(D) by the cheapest means that applies. */
#include "curve/genus.h"
#include "curve/jets.h"
#include "curve/space.h"

/* Up to this many differentials, a rank of cached jets beats a relation basis. A negative part
 * brings in whole fibres, which repay their expansion only if there are few enough to recur. */
enum { JET_GENUS = 48, JET_PLACE_DEGREE = 4, JET_FIBRE_DEGREE = 12, JET_FIELD_ORDER = 256 };

static bool suits_jets(const omf_divisor *D)
{
    const omf_field *K = D->field;
    slong poles = jets_pole_order(D);
    bool small = K->curve->genus * K->curve->constant_degree <= JET_GENUS;
    for (slong i = 0; i < D->count; i++)
        small &= place_degree(D->places[i]) <= JET_PLACE_DEGREE;
    return small && (poles == 0 || (poles < JET_POLES && K->n <= JET_FIBRE_DEGREE &&
                                    fmpz_cmp_ui(K->F->q, JET_FIELD_ORDER) <= 0));
}

static bool dimension_by_duality(slong *dimension, const omf_divisor *D, slong half,
                                 omf_context *ctx)
{
    omf_divisor *residual =
        divisor_combine(-1, D, 1, &(omf_divisor){D->field, .canonical = 1}, ctx);
    if (residual != NULL && divisor_dimension(dimension, residual, ctx))
        *dimension += D->degree - half;
    divisor_free(residual);
    return ctx_ok(ctx);
}

/* An equivalent divisor, in which whole finite fibres have become poles of x. The points of a code
 * mostly vanish so. Only the fibres whose places stand together are seen. NULL on failure. */
static omf_divisor *move_whole_fibres(const omf_divisor *D, omf_context *ctx)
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
        if (covered == D->field->n && copies != 0 && !X->infinite &&
            sum_add_fibre(&sum, -copies, X, ctx))
            sum_add_fibre(&sum, copies * X->degree, field_fibre(D->field, NULL), ctx);
    }
    return divisor_new(D->field, &sum, ctx);
}

static bool dimension_by_lattice(slong *dimension, omf_divisor *D, omf_context *ctx)
{
    bool effective = true;
    for (slong i = 0; i < D->count; i++)
        effective &= D->multiplicities[i] > 0 || place_fibre(D->places[i])->infinite;
    if (effective)
        return dimension_by_adjoints(dimension, D, ctx);
    space L = {0};
    if (riemann_roch(&L, D, ctx))
        *dimension = space_dimension(&L);
    space_clear(&L, D->field->A);
    return ctx_ok(ctx);
}

static bool special_dimension(slong *dimension, omf_divisor *D, slong half, omf_context *ctx)
{
    const omf_divisor *E = divisor_expanded(D, ctx);
    if (E == NULL)
        return false;
    if (suits_jets(E)) {
        jets_speciality(dimension, E, ctx);
        *dimension += E->degree - half;
        return ctx_ok(ctx);
    }
    omf_divisor *moved = move_whole_fibres(E, ctx);
    if (moved != NULL)
        dimension_by_lattice(dimension, moved, ctx);
    divisor_free(moved);
    return ctx_ok(ctx);
}

bool divisor_dimension(slong *dimension, omf_divisor *D, omf_context *ctx)
{
    *dimension = 0;
    if (D->degree < 0)
        return true;
    const curve_cache *cache = curve_genus(D->field, ctx);
    if (cache == NULL)
        return false;
    slong half = half_canonical_degree(cache);
    if (D->degree > 2 * half) {
        *dimension = D->degree - half;
        return true;
    }
    return D->canonical == 1 ? dimension_by_duality(dimension, D, half, ctx)
                             : special_dimension(dimension, D, half, ctx);
}
