/* The tree of germs above a fibre, and their residue fields. */
#include "curve/tower/germ.h"

static const slong UNKNOWN = WORD_MIN / 4;

static approximation *approximations(slong count)
{
    approximation *list = NEW(approximation, count);
    FOR_EACH (approximation, a, list, count)
        a->end = UNKNOWN;
    return list;
}

static void approximations_free(approximation *list, slong count)
{
    FOR_EACH (approximation, a, list, count)
        fpoly_clear(&a->series.terms);
    flint_free(list);
}

static slong next_length(const germ *g)
{
    return g->level < g->tower->height ? g->tower->steps[g->level + 1].degree + 1 : 0;
}

static void allocate(germ *g)
{
    g->known = approximations(g->level + 2);
    g->equation = next_length(g) > 0 ? approximations(next_length(g)) : NULL;
    g->residue.end = UNKNOWN;
}

germ *base_germ(tower *T, fibre *X)
{
    germ *g = *annex_at(&T->bases, X);
    if (g != NULL)
        return g;
    *annex_at(&T->bases, X) = g = NEW(germ, 1);
    *g = (germ){T, X, .e = 1, .f = 1};
    g->order_of_dx = g->order_of_form = X->infinite ? -2 : 0;
    allocate(g);
    germ_set_links(g, (const ff_extension *[]){X->local.k.extension}, 1);
    prow *x = &g->known[0].series, *parameter = &g->known[1].series;
    fpoly_monomial(&x->terms, !X->infinite, g->field);
    if (!X->infinite)
        ff_set(x->terms.c, X->root != NULL ? X->root : X->local.k.extension->root, g->field);
    x->low = -(slong)X->infinite;
    prow_trim(x, g->field);
    fpoly_monomial(&parameter->terms, 0, g->field);
    parameter->low = 1;
    g->known[0].end = g->known[1].end = OM_INFINITY;
    return g;
}

void germ_init(germ *g, germ *parent, slong e, slong f)
{
    *g = (germ){parent->tower,     parent->fibre, parent,
                parent->level + 1, e * parent->e, .f = f * parent->f};
    allocate(g);
}

void germ_clear(germ *g)
{
    FOR_EACH (germ, child, g->children, g->child_count)
        germ_clear(child);
    flint_free(g->children);
    if (g->local_model != NULL)
        model_free(g->local_model);
    approximations_free(g->known, g->level + 2);
    approximations_free(g->equation, next_length(g));
    fpoly_clear(&g->residue.series.terms);
    fpoly_clear(&g->below.terms);
    fpoly_clear(&g->psi);
    flint_free((void *)g->links);
    if (g->own_link != NULL)
        ff_extension_free(g->own_link);
}

void germ_set_links(germ *g, const ff_extension *const *links, slong count)
{
    for (slong i = 0; g->parent != NULL && i < g->parent->link_count; i++)
        *APPEND(const ff_extension *, g->links, g->link_count) = g->parent->links[i];
    for (slong i = 0; i < count; i++)
        if (links[i]->degree > 1)
            *APPEND(const ff_extension *, g->links, g->link_count) = links[i];
    g->field = g->link_count > 0 ? g->links[g->link_count - 1]->field : g->tower->ring.F;
}

const ffield *germ_field(germ *g)
{
    if (g->field != NULL)
        return g->field;
    if (g->psi.length > 2)
        g->own_link =
            ff_extension_new(g->parent->field, &g->psi, RESIDUE_WORKLOAD * g->tower->model->n);
    germ_set_links(g, (const ff_extension *[]){g->own_link}, g->own_link != NULL);
    const ffield *E = g->field;
    FF_TEMP(root, E);
    if (g->own_link != NULL)
        ff_set(root, g->own_link->root, E);
    else
        E->op.neg(root, g->psi.c, E);
    fpoly_set_vec(&g->known[g->level].series.terms, root, 1, E);
    g->known[g->level].end = 1;
    fpoly_monomial(&g->below.terms, 0, E);
    g->below.low = 1;
    return E;
}

bool germs_above(germ_list *list, germ *g, slong f, omf_context *ctx)
{
    if (f % g->f != 0)
        return true;
    germ_field(g);
    if (g->level == g->tower->height)
        *APPEND(germ *, list->items, list->count) = g;
    else if (germ_branch(g, ctx))
        for (slong i = 0; i < g->child_count && ctx_poll(ctx, "places", 0, 0); i++)
            germs_above(list, g->children + i, f, ctx);
    return ctx_ok(ctx);
}

static void embed_through(ulong *r, const ulong *a, const ff_extension *const *links, slong count)
{
    const ff_extension *last = links[count - 1];
    FF_TEMP(below, last->base);
    if (count > 1)
        embed_through(below, a, links, count - 1);
    ff_embed(r, count > 1 ? below : a, last);
}

void germ_embed(ulong *r, const ulong *a, slong from, const germ *g)
{
    if (from == g->link_count)
        ff_set(r, a, g->field);
    else
        embed_through(r, a, g->links + from, g->link_count - from);
}

void germ_embed_series(prow *r, const fpoly *a, slong low, slong from, const germ *g)
{
    fpoly below = {0};
    if (from == g->link_count)
        fpoly_set(&r->terms, a, g->field);
    for (slong i = from; i < g->link_count; i++) {
        fpoly_swap(&below, &r->terms);
        fpoly_embed(&r->terms, i == from ? a : &below, g->links[i]);
    }
    r->low = low;
    prow_trim(r, g->field);
    fpoly_clear(&below);
}

/* Gives the end of what it has written. */
static ulong *descend(ulong *r, const ulong *a, const ff_extension *const *links, slong count)
{
    const ff_extension *last = links[count - 1];
    const ffield *F = last->base;
    fpoly c = {0};
    ff_to_poly(&c, a, last);
    fpoly_resize(&c, last->degree, F);
    for (slong j = 0; j < last->degree; j++) {
        if (count == 1)
            ff_set(r, FF_AT(c.c, j, F), F);
        r = count == 1 ? FF_AT(r, 1, F) : descend(r, FF_AT(c.c, j, F), links, count - 1);
    }
    fpoly_clear(&c);
    return r;
}

void germ_coordinates(ulong *r, const ulong *a, slong from, const germ *g)
{
    if (from == g->link_count)
        ff_set(r, a, g->field);
    else
        descend(r, a, g->links + from, g->link_count - from);
}

void germ_basis(ulong *basis, slong from, const germ *g)
{
    const ffield *E = g->field;
    FF_TEMP(root, E);
    ff_one(basis, E);
    for (slong i = from, count = 1; i < g->link_count; count *= g->links[i++]->degree) {
        germ_embed(root, g->links[i]->root, i + 1, g);
        for (slong j = count; j < count * g->links[i]->degree; j++)
            E->op.mul(FF_AT(basis, j, E), FF_AT(basis, j - count, E), root, E);
    }
}
