#include "curve/genus.h"

#include "curve/space.h"
#include "model/bases.h"

/* k (g - 1) from the indices alone: the arithmetic genus of the model, less its singularities. */
static bool half_degree_by_indices(slong *half, omf_field *K, omf_context *ctx)
{
    fibre *X = field_fibre(K, NULL);
    slong n = K->n, at_infinity = 0;
    relem index = {0};
    if (field_index(&index, K, ctx) && om_index(&at_infinity, fibre_local(X), ctx))
        *half = X->scale * (n * (n - 1) / 2) + (n - 1) * fpoly_degree(&rpoly_lead(&K->f)->poly) -
                n - fpoly_degree(&index.poly) - at_infinity;
    fpoly_clear(&index.poly);
    return ctx_ok(ctx);
}

/* The curve with x and y exchanged, if that lowers the degree and the work on this model has not
 * begun; else NULL. An equation with a factor in y alone loses it. */
static omf_field *cheaper_model(const omf_field *K, omf_context *ctx)
{
    slong length = greatest_length(&K->f);
    if (length > K->n || K->singular.resultant_known)
        return NULL;
    rpoly f = {0};
    rpoly_resize(&f, length, K->A);
    for (slong i = K->n; i >= 0; i--)
        for (slong j = 0; j < K->f.c[i].poly.length; j++)
            fpoly_set_coeff(&f.c[j].poly, i, FF_AT(K->f.c[i].poly.c, j, K->F), K->F);
    return field_new_unnamed(K->F, &f, ctx);
}

static bool half_degree(slong *half, omf_field *K, omf_context *ctx)
{
    omf_field *swapped = cheaper_model(K, ctx);
    half_degree_by_indices(half, swapped != NULL ? swapped : K, ctx);
    curve_free(swapped);
    return ctx_ok(ctx);
}

/* The degrees of a frame give dim L(0) = k and dim L(K) = k g. */
static void read_frame(curve_cache *cache, slong n)
{
    slong constants = 0, differentials = 0;
    for (slong i = 0; i < n; i++) {
        slong count = floor_div(prow_top(cache->frame.measured.rows + i), n) + 1;
        *(count > 0 ? &constants : &differentials) += FLINT_ABS(count);
    }
    cache->constant_degree = constants;
    /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): L(0) holds the constants */
    cache->genus = differentials / constants;
}

const curve_cache *curve_genus(omf_field *K, omf_context *ctx)
{
    curve_cache *cache = curve_cache_of(K);
    slong half = 0;
    if (cache->genus_known)
        return cache;
    /* k divides the degree of every place, which usually shows that it is 1. */
    if (greatest_length(&K->f) == 1) {
        cache->constant_degree = K->n;
    } else if (K->degree_gcd != 1 || cache->frame_known) {
        if (curve_frame(K, ctx) != NULL)
            read_frame(cache, K->n);
    } else if (half_degree(&half, K, ctx)) {
        cache->constant_degree = 1;
        cache->genus = half + 1;
    }
    cache->genus_known = ctx_ok(ctx);
    return cache->genus_known ? cache : NULL;
}

/* A squarefree equation is irreducible when no function but 0 is regular everywhere and vanishes at
 * one given place: on several components, one that is constant on each would do. */
static bool test_by_constants(omf_field *K, omf_context *ctx)
{
    if (curve_frame(K, ctx) == NULL || curve_genus(K, ctx)->constant_degree == 1)
        return ctx_ok(ctx);
    place_list places = {0};
    slong dimension = 0;
    if (fibre_places(&places, field_fibre(K, NULL), ctx)) {
        omf_divisor negative = {K, places.items, (int64_t[]){-1}, .count = 1};
        if (dimension_by_adjoints(&dimension, &negative, ctx) && dimension > 0)
            field_refuse_reducible(K, ctx);
    }
    flint_free((void *)places.items);
    return ctx_ok(ctx);
}

/* Singular points make the frame dear, and then the local factors are tried first. */
static bool test_undecided(omf_field *K, omf_context *ctx)
{
    if (!field_singular_primes(K, ctx))
        return false;
    bool singular = K->singular.primes.count > 0 || K->singular.nodes.poly.length > 1;
    return (singular && field_recombine(K, ctx)) || (ctx_ok(ctx) && test_by_constants(K, ctx));
}

bool require_irreducible(omf_field *K, omf_context *ctx)
{
    bool proved = false;
    if (!field_test_irreducibility(&proved, K, ctx) || proved)
        return ctx_ok(ctx);
    omf_field *swapped = cheaper_model(K, ctx);
    if (swapped == NULL)
        test_undecided(K, ctx);
    else if (greatest_length(&swapped->f) < K->f.length)
        field_refuse_reducible(K, ctx);
    else
        require_irreducible(swapped, ctx);
    curve_free(swapped);
    return ctx_ok(ctx);
}
