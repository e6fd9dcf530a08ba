/* From the traces of psi to the points of the smooth curve.
 *
 * With Q = q^r, the torus has (Q - 1)^2 t points off the curve, where t is the trace on all h/f^k
 * with h in k N. The faces of N give the same formula in lower dimensions, so with the trace t' for
 * the interior, the plane curve has (Q - 1)^2 (1 - t') + (Q - 1) e points in the torus, where e
 * counts the roots of the edges. The places differ from those points in a few fibres only, where
 * the OM engine lists them. */
#include "model/place.h"
#include "zeta/harvey.h"
#include "zeta/padic.h"

/* excess[r] gains the fibre's points on the smooth curve, and loses those in the torus. */
static void compare_fibre(slong *excess, slong last, fibre *X, omf_context *ctx)
{
    place_list places = {0};
    fibre_places(&places, X, ctx);
    for (slong i = 0; i < places.count; i++)
        for (slong degree = place_degree(places.items[i]), r = degree; r <= last; r += degree)
            excess[r] += degree;
    flint_free((void *)places.items);
    if (X->infinite || (X->root != NULL && ff_is_zero(X->root, X->model->F)))
        return;
    const ffield *k = X->local.k.field;
    fpoly reduction = {0};
    fibre_reduce(&reduction, &X->model->f, X);
    fpoly_shift(&reduction, &reduction, -fpoly_valuation(&reduction, k), k);
    tally_roots(excess, last, &reduction, X->degree, -X->degree, k);
    fpoly_clear(&reduction);
}

/* Outside the zeros of this, the curve is smooth, and x and y are units. */
static void special_fibres(fpoly *r, const model *K)
{
    fpoly_mul(r, &K->f.c->poly, &rpoly_lead(&K->f)->poly, K->F);
    fpoly_mul(r, r, &K->singular.nodes.poly, K->F);
    FOR_EACH (struct ring_factor, factor, K->singular.primes.items, K->singular.primes.count)
        fpoly_mul(r, r, &factor->prime.poly, K->F);
    fpoly_shift(r, r, 1, K->F);
}

static bool count_excess(slong *excess, slong last, model *K, omf_context *ctx)
{
    if (!model_singular_primes(K, ctx))
        return false;
    fpoly product = {0};
    fpoly_factors primes = {0};
    special_fibres(&product, K);
    fpoly_factor(&primes, &product, K->F);
    compare_fibre(excess, last, model_fibre(K, NULL), ctx);
    FOR_EACH (struct fpoly_factor, prime, primes.items, primes.count)
        if (fpoly_degree(&prime->poly) <= last && ctx_poll(ctx, "singular points", 0, 0))
            compare_fibre(excess, last, model_fibre(K, &(relem){.poly = prime->poly}), ctx);
    fpoly_clear(&product);
    fpoly_factors_clear(&primes);
    return ctx_ok(ctx);
}

static void count_edge_roots(slong *roots, slong last, const toric_equation *T)
{
    fpoly edge = {0};
    for (slong i = 0; i < T->vertex_count; i++) {
        toric_edge(&edge, T, i);
        tally_roots(roots, last, &edge, 1, 1, T->F);
    }
    fpoly_clear(&edge);
}

/* Modulo Q, which is all that is known: Q + 1 - N = t' + e - excess. */
bool harvey_sums(fmpz *sums, slong last, model *K, const toric_equation *T, slong digits,
                 omf_context *ctx)
{
    slong *excess = NEW(slong, last + 1), *roots = NEW(slong, last + 1);
    if (count_excess(excess, last, K, ctx) && harvey_traces(sums, last, T, digits, ctx)) {
        count_edge_roots(roots, last, T);
        for (slong r = 1; r <= last; r++)
            fmpz_add_si(sums + r, sums + r, roots[r] - excess[r]);
    }
    flint_free(excess);
    flint_free(roots);
    return ctx_ok(ctx);
}
