/* The index of the equation's own order, without a basis. */
#include "model/bases.h"

static void find_index(void *data, slong i, omf_context *worker)
{
    model *K = data;
    struct ring_factor *item = K->singular.primes.items + i;
    fibre *X = fibre_new(K, &item->prime);
    slong index;
    if (om_index(&index, fibre_local(X), worker))
        item->exponent = fibre_order_index(X, index);
    fibre_free(X);
}

static bool find_exponents(model *K, omf_context *ctx)
{
    return model_singular_primes(K, ctx) &&
           parallel_for(ctx, "index", K->singular.primes.count, find_index, K);
}

bool model_index_degree(slong *degree, model *K, omf_context *ctx)
{
    if (!find_exponents(K, ctx))
        return false;
    *degree = fpoly_degree(&K->singular.nodes.poly);
    FOR_EACH (const struct ring_factor, item, K->singular.primes.items, K->singular.primes.count)
        *degree += item->exponent * fpoly_degree(&item->prime.poly);
    return true;
}

bool model_index(relem *index, model *K, omf_context *ctx)
{
    const ring_factors *primes = &K->singular.primes;
    if (!find_exponents(K, ctx))
        return false;
    K->A->op->set_si(index, 1, K->A);
    for (slong i = 0; i < primes->count; i++)
        relem_shift(index, index, &primes->items[i].prime, primes->items[i].exponent, K->A);
    K->A->op->mul(index, index, &K->singular.nodes, K->A);
    return true;
}
