/* A group as a stabiliser and an orbit. Its matrices act on the points in projective space. */
#include "symmetry/search.h"

/* Scales a vector, and copies its words. */
static void make_key(int32_t *key, ulong *vector, const search *S)
{
    const ffield *E = S->base.p.X->field;
    slong first = 0;
    FF_TEMP(inverse, E);
    while (ff_is_zero(FF_AT(vector, first, E), E))
        first++;
    E->op.inv(inverse, FF_AT(vector, first, E), E);
    E->op.vec_scale(vector, vector, S->base.S->count, inverse, E);
    memcpy(key, vector, (size_t)S->orbit.variables * sizeof(int32_t));
}

static bool site_key(int32_t *key, const site *s, const search *S, omf_context *ctx)
{
    ulong *vector = ff_vec_new(s->S->count, s->p.X->field);
    if (point_in_space(vector, &s->p, s->S->polynomials, s->S->count, ctx))
        make_key(key, vector, S);
    flint_free(vector);
    return ctx_ok(ctx);
}

/* Adds the orbits of the points from number `first` on. */
static void close_orbits(monomial_table *points, slong first, const search *S, omf_context *ctx)
{
    const ff_extension *X = S->base.p.X;
    const ffield *E = X->field;
    slong n = S->base.S->count, count = S->matrices.count;
    ulong *columns = ff_vec_new((count * n + 2) * n, E), *point = FF_AT(columns, count * n * n, E);
    ulong *image = FF_AT(point, n, E);
    int32_t *key = NEW(int32_t, points->variables);
    for (slong i = 0; i < count * n * n; i++)
        ff_embed(FF_AT(columns, i, E),
                 fmatrix_at(S->matrices.items + i / (n * n), i % n, i / n % n, X->base), X);
    for (slong i = first; i < points->count && ctx_poll(ctx, "orbit", i, points->count); i++) {
        memcpy(point, monomials_at(points, i), (size_t)points->variables * sizeof(int32_t));
        for (slong g = 0; g < count; g++) {
            memset(image, 0, (size_t)(n * E->words) * sizeof(ulong));
            E->op.vec_addmul_rows(image, FF_AT(columns, g * n * n, E), n, n, n, point, E);
            make_key(key, image, S);
            monomials_add(points, key);
        }
    }
    flint_free(columns);
    flint_free(key);
}

/* One point decides for its orbit under the generators so far. */
static void classify(search *S, site *to, omf_context *ctx)
{
    int32_t *key = NEW(int32_t, S->orbit.variables);
    if (site_key(key, to, S, ctx) && monomials_find(&S->orbit, key) < 0 &&
        monomials_find(&S->rejected, key) < 0) {
        if (S->orbit.count == 0)
            monomials_add(&S->orbit, key);
        else if (try_point(S, to, ctx))
            close_orbits(&S->orbit, 0, S, ctx);
        else
            close_orbits(&S->rejected, monomials_add(&S->rejected, key), S, ctx);
    }
    flint_free(key);
}

/* The first point is the base. */
void add_marked_group(search *S, fmpz_t order, marked_curve *X, omf_context *ctx)
{
    slong degree = S->base.p.X->degree, points = X->places.count * degree;
    find_stabiliser(&S->matrices, order, &S->anchor, ctx);
    FOR_EACH (const fmatrix, M, S->matrices.items, S->matrices.count)
        add_map(S, &S->base, M, ctx);
    for (slong i = 0; i < X->places.count && S->orbit.count + S->rejected.count < points &&
                      ctx_poll(ctx, "points", i, X->places.count);
         i++) {
        site to;
        site_open(&to, &X->system, X->places.items[i], &S->base.p, ctx);
        for (slong j = 0; j < degree && ctx_ok(ctx); j++) {
            if (j > 0)
                site_conjugate(&to);
            classify(S, &to, ctx);
        }
        site_close(&to);
    }
    fmpz_mul_si(order, order, S->orbit.count);
}
