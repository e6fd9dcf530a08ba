#include "curve/genus.h"

#include "curve/exchange.h"
#include "curve/space.h"
#include "curve/tower/tower.h"
#include "model/bases.h"

/* k (g - 1) from the indices alone: the arithmetic genus of the model, less its singularities. */
static bool half_degree_by_indices(slong *half, model *K, omf_context *ctx)
{
    fibre *X = model_fibre(K, NULL);
    slong n = K->n, at_infinity = 0, index = 0;
    if (model_index_degree(&index, K, ctx) && om_index(&at_infinity, fibre_local(X), ctx))
        *half = X->scale * (n * (n - 1) / 2) + (n - 1) * fpoly_degree(&rpoly_lead(&K->f)->poly) -
                n - index - at_infinity;
    return ctx_ok(ctx);
}

/* The degrees of the adjoints give dim L(0) = k and dim L(K) = k g. */
static void read_adjoints(curve *C)
{
    slong n = C->model->n, constants = 0, differentials = 0;
    for (slong i = 0; i < n; i++) {
        slong count = floor_div(prow_top(C->basis.measured.rows + i), n) + 1;
        *(count > 0 ? &constants : &differentials) += FLINT_ABS(count);
    }
    C->constant_degree = constants;
    /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): L(0) holds the constants */
    C->genus = differentials / constants;
}

/* k divides the degree of every place, which usually shows that it is 1. */
static bool find_genus(curve *C, omf_context *ctx)
{
    model *K = C->model;
    slong half = 0;
    if (greatest_length(&K->f) == 1) {
        C->constant_degree = K->n;
    } else if (K->degree_gcd != 1 || C->adjoints_known) {
        if (curve_adjoints(C, ctx) != NULL)
            read_adjoints(C);
    } else if (half_degree_by_indices(&half, K, ctx)) {
        C->constant_degree = 1;
        C->genus = half + 1;
    }
    return ctx_ok(ctx);
}

static bool genus_by_tower(curve *C, omf_context *ctx)
{
    slong degree = 0, constants = 0;
    if (tower_canonical_degree(&degree, &constants, C->tower, ctx) && constants != 1)
        dimension_by_basis(&constants, &(divisor){.curve = C}, ctx);
    C->constant_degree = constants;
    C->genus = ctx_ok(ctx) ? degree / (2 * constants) + 1 : 0;
    return ctx_ok(ctx);
}

bool curve_genus(curve *C, omf_context *ctx)
{
    if (C->genus_known)
        return true;
    if (C->tower != NULL)
        return C->genus_known = genus_by_tower(C, ctx);
    bool begun = C->model->singular.resultant_known;
    curve *cheapest = begun ? C : curve_cheapest(C);
    C->genus_known = cheapest == C ? find_genus(C, ctx) : curve_genus(cheapest, ctx);
    C->genus = cheapest->genus;
    C->constant_degree = cheapest->constant_degree;
    return C->genus_known;
}

bool curve_genus_for_spaces(curve *C, omf_context *ctx)
{
    bool needs_adjoints = C->tower == NULL && exchanged_if_far_cheaper(C) == NULL;
    return (!needs_adjoints || curve_adjoints(C, ctx) != NULL) && curve_genus(C, ctx);
}

/* A squarefree equation is irreducible when no function but 0 is regular everywhere and vanishes at
 * one given place: on several components, one that is constant on each would do. */
static bool test_by_constants(curve *C, omf_context *ctx)
{
    model *K = C->model;
    if (curve_adjoints(C, ctx) == NULL || !curve_genus(C, ctx) || C->constant_degree == 1)
        return ctx_ok(ctx);
    place_list places = {0};
    slong dimension = 0;
    if (fibre_places(&places, model_fibre(K, NULL), ctx)) {
        divisor negative = {C, places.items, (int64_t[]){-1}, .count = 1};
        if (dimension_by_adjoints(&dimension, &negative, ctx) && dimension > 0)
            model_refuse_reducible(K, ctx);
    }
    flint_free((void *)places.items);
    return ctx_ok(ctx);
}

/* The fibres that this decomposes serve later only on the curve's own model, so the other has to
 * halve the degree. */
bool curve_require_irreducible(curve *C, omf_context *ctx)
{
    bool halves = 2 * (greatest_length(&C->model->f) - 1) <= C->model->n;
    curve *cheapest = halves ? curve_cheapest(C) : C;
    model *K = cheapest->model;
    bool proved = false;
    if (cheapest != C && greatest_length(&K->f) <= C->model->n)
        return model_refuse_reducible(K, ctx);
    if (model_test_irreducibility(&proved, K, ctx) && !proved && !model_recombine(K, ctx) &&
        ctx_ok(ctx))
        test_by_constants(cheapest, ctx);
    C->model->degree_gcd = K->degree_gcd;
    return ctx_ok(ctx);
}
