#include "curve/adjoints.h"

curve_cache *curve_cache_of(omf_field *K)
{
    if (K->curve == NULL)
        K->curve = NEW(curve_cache, 1);
    return K->curve;
}

void curve_free(omf_field *K)
{
    if (K == NULL)
        return;
    if (K->curve != NULL) {
        conditions_clear(&K->curve->adjoint);
        frame_clear(&K->curve->frame);
        FOR_EACH (differentials, W, K->curve->differentials, JET_POLES)
            rpoly_array_free(W->numerators, W->count, K->A);
        flint_free(K->curve);
    }
    field_free(K);
}

void frame_clear(frame *S)
{
    pmatrix_clear(&S->rows);
    pmatrix_clear(&S->pairing);
    pmatrix_clear(&S->measured);
    flint_free(S->fractions);
    S->fractions = NULL;
}

static bool reduce_rows(frame *S, const ffield *F, omf_context *ctx)
{
    return pmatrix_mul(&S->measured, &S->rows, &S->pairing, F, ctx) &&
           pmatrix_weak_popov(&S->measured, &S->rows, F, ctx);
}

/* The relations are ranked by the degrees of the powers of y. Unless terms cancel at infinity, that
 * leaves nothing to reduce. */
static bool find_adjoints(curve_cache *cache, omf_field *K, omf_context *ctx)
{
    frame *S = &cache->frame;
    if (!pair_at_infinity(S, K, NULL, ctx) || !adjoint_conditions(&cache->adjoint, K, ctx))
        return false;
    slong *keys = NEW(slong, K->n);
    for (slong k = 0; k < K->n; k++)
        keys[k] = prow_top(S->pairing.rows + k);
    relation_basis(&S->rows, keys, K->n, NULL, &cache->adjoint, K->F, ctx);
    flint_free(keys);
    return ctx_ok(ctx);
}

const frame *curve_frame(omf_field *K, omf_context *ctx)
{
    curve_cache *cache = curve_cache_of(K);
    if (!cache->frame_known) {
        cache->frame_known = find_adjoints(cache, K, ctx) && reduce_rows(&cache->frame, K->F, ctx);
        if (!cache->frame_known) {
            conditions_clear(&cache->adjoint);
            frame_clear(&cache->frame);
            return NULL;
        }
    }
    return &cache->frame;
}

bool frame_init(frame *S, omf_field *K, const slong *multiplicities, omf_context *ctx)
{
    const frame *own = curve_frame(K, ctx);
    *S = (frame){0};
    if (own == NULL)
        return false;
    pmatrix_init_copy(&S->rows, &own->rows, K->F);
    return pair_at_infinity(S, K, multiplicities, ctx) && reduce_rows(S, K->F, ctx);
}

void row_to_rpoly(rpoly *g, const prow *row, const omf_field *K)
{
    rpoly_resize(g, K->n, K->A);
    for (slong k = 0; k < K->n; k++)
        prow_get_entry(&g->c[k].poly, row, k, K->n, K->F);
    rpoly_normalise(g, K->A);
}

void rpoly_to_row(prow *row, const rpoly *g, const omf_field *K)
{
    row->terms.length = 0;
    for (slong k = 0; k < g->length; k++)
        prow_set_entry(row, &g->c[k].poly, k, K->n, K->F);
}
