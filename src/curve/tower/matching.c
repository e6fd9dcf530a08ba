/* The germ of each place of the plane model. The point of a germ is told by the value of theta, and
 * its leaf by the values of the representatives along the point's tree.
 *
 * The trees are dear where many branches of the model meet. If those are all rational, unramified
 * and apart on the tower, the tower tells the model so. The point's places are then in the order of
 * the germs, and if the tree is ever grown, its leaves are put in that order. */
#include "curve/tower/germ.h"

/* A polynomial in the variable of the fibre's chart. */
static void in_chart(prow *r, germ *g, const fpoly *a, slong end, omf_context *ctx)
{
    germ_in_chart(r, g, a, 0, g->fibre->degree > 1, end, ctx);
}

/* The fibre's theta, which is integral. */
static const prow *local_generator(germ *g, slong end, omf_context *ctx)
{
    const tower *T = g->tower;
    const ffield *E = g->field;
    prow *theta = &g->residue.series, factor = {0};
    if (g->residue.end >= end)
        return theta;
    slong shift = g->fibre->scale * g->e;
    if (!T->inverted)
        germ_evaluate(theta, g, &T->generator, end - shift, ctx);
    else if (germ_leading_terms(theta, g, &T->generator, 1, ctx) &&
             germ_leading_terms(theta, g, &T->generator, end - shift + theta->low, ctx))
        laurent_power(theta, theta, -1, end - shift, E);
    if (shift != 0 && !prow_is_zero(theta) && ctx_ok(ctx))
        in_chart(&factor, g, &g->fibre->local.prime.poly, end - shift - theta->low + g->e, ctx);
    if (!prow_is_zero(&factor) && ctx_ok(ctx)) {
        laurent_power(&factor, &factor, g->fibre->scale, end - theta->low, E);
        laurent_mul(theta, theta, &factor, end, E);
    }
    g->residue.end = ctx_ok(ctx) ? end : 0;
    fpoly_clear(&factor.terms);
    return theta;
}

static bool lies_at(germ *g, const point *p, omf_context *ctx)
{
    const ffield *E = g->field;
    const ulong *root = prow_at(local_generator(g, 1, ctx), 0, E);
    const ffield *k = g->fibre->local.k.field;
    FF_TEMP(value, E);
    FF_TEMP(c, E);
    ff_zero(value, E);
    for (slong j = root != NULL ? fpoly_degree(&p->psi) : 0; j >= 0; j--) {
        germ_embed(c, FF_AT(p->psi.c, j, k), fibre_links(g), g);
        if (root != NULL)
            E->op.mul(value, value, root, E);
        E->op.add(value, value, c, E);
    }
    return ff_is_zero(value, E);
}

/* Into an empty list: those whose f divides this number. */
static bool germs_at(germ_list *list, const point *p, slong f, tower *T, omf_context *ctx)
{
    slong kept = 0;
    germs_above(list, base_germ(T, p->fibre), f, ctx);
    for (slong i = 0; i < list->count && ctx_ok(ctx); i++)
        if (lies_at(list->items[i], p, ctx))
            list->items[kept++] = list->items[i];
    list->count = kept;
    return ctx_ok(ctx);
}

/* Whether a representative of the type has more than its generic value. */
static bool follows(germ *g, const rpoly *phi, const om_type *t, omf_context *ctx)
{
    slong end = t->V * g->e / t->ramification + 1;
    prow *c = NEW(prow, phi->length + 1), *value = c + phi->length;
    for (slong j = 0; j < phi->length; j++)
        in_chart(c + j, g, &phi->c[j].poly, end, ctx);
    const prow *theta = local_generator(g, end, ctx);
    if (ctx_ok(ctx))
        laurent_horner(value, c, phi->length, theta, end, g->field);
    bool greater = prow_is_zero(value);
    laurent_array_free(c, phi->length + 1);
    return greater;
}

static bool lost(omf_context *ctx)
{
    return ctx_fail(ctx, OMF_FAILED, "internal error: the tower and its model differ at a place");
}

/* Puts the germs that grow from a branch in the order of their leaves. */
static void sort_by_leaves(germ **germs, slong count, const om_branch *b, omf_context *ctx)
{
    if (b->child == NULL && count != 1)
        lost(ctx);
    if (b->child == NULL || count == 1)
        return;
    const om_node *node = b->child;
    rpoly phi = {0};
    for (slong k = 0; k < node->branch_count && ctx_poll(ctx, "places", 0, 0); k++) {
        const om_type *t = &node->branches[k].type;
        slong taken = k + 1 < node->branch_count ? 0 : count;
        slong missing = taken > 0 ? 0 : node->branches[k].multiplicity * t->degree;
        if (missing > 0)
            om_representative(&phi, t);
        for (slong i = 0; i < count && missing > 0 && ctx_ok(ctx); i++) {
            germ *g = germs[i];
            if (g->e % t->ramification != 0 || g->f % t->residue_degree != 0 ||
                !follows(g, &phi, t, ctx))
                continue;
            germs[i] = germs[taken];
            germs[taken++] = g;
            missing -= g->e * g->f;
        }
        sort_by_leaves(germs, taken, node->branches + k, ctx);
        germs += taken;
        count -= taken;
    }
    rpoly_clear(&phi, node->type->local->A);
}

static bool splits_point(point *p, void *data, omf_context *ctx)
{
    tower *T = data;
    germ_list list = {0};
    bool splits = p->fibre->root != NULL && p->psi.length == 2 && !tower_is_special(T, p->fibre) &&
                  germs_at(&list, p, 1, T, ctx) && list.count == p->multiplicity;
    flint_free((void *)list.items);
    return splits;
}

static bool arrange_leaves(point *p, void *data, omf_context *ctx)
{
    germ_list list = {0};
    germs_at(&list, p, 1, data, ctx);
    slong count = list.count;
    germ **sorted = NEW(germ *, count);
    om_prime **primes = NEW(om_prime *, count);
    for (slong i = 0; i < count; i++)
        sorted[i] = list.items[i];
    if (ctx_ok(ctx) && (count == p->tree->prime_count || lost(ctx)))
        sort_by_leaves(sorted, count, &p->tree->root, ctx);
    for (slong i = 0; i < count && ctx_ok(ctx); i++)
        for (slong leaf = 0; leaf < count; leaf++)
            if (sorted[leaf] == list.items[i])
                primes[i] = p->tree->primes[leaf];
    for (slong i = 0; i < count && ctx_ok(ctx); i++)
        p->tree->primes[i] = primes[i];
    flint_free((void *)list.items);
    flint_free((void *)sorted);
    flint_free((void *)primes);
    return ctx_ok(ctx);
}

place_oracle tower_oracle(tower *T)
{
    return (place_oracle){splits_point, arrange_leaves, T};
}

static bool match_point(point *p, tower *T, omf_context *ctx)
{
    germ_list list = {0};
    slong f = 1;
    FOR_EACH (const omf_place, P, p->places, p->place_count)
        f *= P->f / (slong)n_gcd((ulong)f, (ulong)P->f);
    if (germs_at(&list, p, f, T, ctx) && (list.count == p->place_count || lost(ctx)) &&
        p->place_count > 1 && !p->foretold)
        sort_by_leaves(list.items, list.count, &p->tree->root, ctx);
    for (slong i = 0; i < list.count && ctx_ok(ctx); i++)
        if (list.items[i]->e != p->places[i].e || list.items[i]->f != p->places[i].f)
            lost(ctx);
    for (slong i = 0; i < list.count && ctx_ok(ctx); i++)
        *annex_at(&T->germs, p->places + i) = list.items[i];
    flint_free((void *)list.items);
    return ctx_ok(ctx);
}

germ *place_germ(omf_place *P, tower *T, omf_context *ctx)
{
    if (*annex_at(&T->germs, P) == NULL && ctx_ok(ctx))
        match_point(P->point, T, ctx);
    return ctx_ok(ctx) ? *annex_at(&T->germs, P) : NULL;
}
