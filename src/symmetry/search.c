#include "symmetry/search.h"

#include "model/residue.h"

void marked_curve_clear(marked_curve *Y)
{
    system_clear(&Y->system);
    flint_free((void *)Y->places.items);
}

bool mark_one_place(marked_curve *Y, embedding *E, omf_place *P, omf_context *ctx)
{
    *Y = (marked_curve){0};
    *APPEND(omf_place *, Y->places.items, Y->places.count) = P;
    return P != NULL && system_init_pointed(&Y->system, E, P, ctx);
}

bool site_open(site *s, ample_system *S, omf_place *P, const geometric_point *anchor,
               omf_context *ctx)
{
    const ff_extension *X = anchor->X;
    ulong *root = ff_vec_new(1, X->field);
    *s = (site){S, .p = {P, X, root}};
    ff_set(root, anchor->root, X->field);
    if (X->degree > 1 && P != anchor->place && place_residue_basis(P, ctx) != NULL)
        extension_root(root, &P->residue_basis->minimal, X);
    return ctx_ok(ctx);
}

void site_close(site *s)
{
    flint_free((void *)s->p.root);
    fmatrix_clear(&s->terms);
}

void site_conjugate(site *s)
{
    const ffield *E = s->p.X->field;
    const fmpz *q = s->p.X->base->q;
    fmatrix moved;
    fmatrix_init(&moved, s->terms.rows, s->terms.columns, E);
    ff_vec_pow(moved.entries, s->terms.entries, moved.rows * moved.columns, q, E);
    ff_pow_fmpz((ulong *)s->p.root, s->p.root, q, E);
    fmatrix_clear(&s->terms);
    s->terms = moved;
}

bool search_init(search *S, marked_curve *X, map_list *maps, omf_context *ctx)
{
    *S = (search){.base.S = &X->system, .anchor.site = &S->base, .maps = maps};
    if (!ctx_ok(ctx) || !point_open(&S->base.p, X->places.items[0], ctx))
        return false;
    S->orbit.variables =
        X->system.count * S->base.p.X->field->words * (slong)(sizeof(ulong) / sizeof(int32_t));
    S->rejected.variables = S->orbit.variables;
    return true;
}

void search_clear(search *S)
{
    anchor_clear(&S->anchor);
    fmatrix_clear(&S->base.terms);
    point_close(&S->base.p);
    matrix_list_clear(&S->matrices);
    monomials_clear(&S->orbit);
    monomials_clear(&S->rejected);
}

void add_map(search *S, site *to, const fmatrix *M, omf_context *ctx)
{
    curve_map *m = ctx_ok(ctx) ? match_map(&S->base, to, M, ctx) : NULL;
    if (m != NULL)
        *APPEND(curve_map *, S->maps->items, S->maps->count) = m;
}

void add_line_map(search *S, site *to, const fpoly *parameter, omf_context *ctx)
{
    fpoly t = {0};
    fmatrix M = {0};
    fpoly_monomial(&t, 1, to->p.X->field);
    if (site_expand(&S->base, 2, ctx) && site_expand(to, 2, ctx) &&
        match_matrix(&M, &(local_match){&S->base, to, parameter != NULL ? parameter : &t, &t, 2}))
        add_map(S, to, &M, ctx);
    fmatrix_clear(&M);
    fpoly_clear(&t);
}

bool try_point(search *S, site *to, omf_context *ctx)
{
    if (S->base.S->E->curve->genus == 0)
        add_line_map(S, to, NULL, ctx);
    else if (find_match(&S->matrices, &S->anchor, to, ctx))
        add_map(S, to, S->matrices.items + S->matrices.count - 1, ctx);
    else
        return false;
    return ctx_ok(ctx);
}

void add_isomorphism(search *S, marked_curve *Y, omf_context *ctx)
{
    bool found = false;
    for (slong i = 0; i < Y->places.count && !found && ctx_poll(ctx, "points", i, Y->places.count);
         i++) {
        site to;
        site_open(&to, &Y->system, Y->places.items[i], &S->base.p, ctx);
        for (slong j = 0; j < to.p.X->degree && !found && ctx_ok(ctx); j++) {
            if (j > 0)
                site_conjugate(&to);
            found = try_point(S, &to, ctx);
        }
        site_close(&to);
    }
}
