/* An isomorphism takes a chosen point to one of a finite set of marked points, as in Hess's method.
 * A group is the stabiliser of that point, and one match for each marked point that its orbit under
 * the generators so far has not reached. Below genus 2 the group is transitive on the rational
 * points, so one place is enough. */
#include "symmetry/symmetry.h"

#include "curve/genus.h"
#include "elimination/sampling.h"
#include "embedding/points.h"
#include "map/image.h"
#include "model/residue.h"
#include "symmetry/marks.h"
#include "symmetry/match.h"

/* A curve with its system and its marked places. */
typedef struct {
    linear_system system;
    place_list places;
} marked_curve;

static void marked_curve_clear(marked_curve *Y)
{
    system_clear(&Y->system);
    flint_free((void *)Y->places.items);
}

static bool mark_one_place(marked_curve *Y, embedding *E, omf_place *P, omf_context *ctx)
{
    *Y = (marked_curve){0};
    *APPEND(omf_place *, Y->places.items, Y->places.count) = P;
    return P != NULL && system_init_pointed(&Y->system, E, P, ctx);
}

static bool mark_curve(marked_curve *Y, embedding *E, bool weierstrass, bool hyperelliptic,
                       omf_context *ctx)
{
    if (E->curve->genus < 2)
        return mark_one_place(Y, E, least_place(E->curve, ctx), ctx);
    *Y = (marked_curve){0};
    return marked_places(&Y->places, E->curve, weierstrass, hyperelliptic, ctx) &&
           system_init_canonical(&Y->system, E, hyperelliptic, ctx);
}

/* A site above a place of the anchor's degree, with its own root. It is to be closed in any case.
 */
static bool site_open(site *s, linear_system *S, omf_place *P, const geometric_point *anchor,
                      omf_context *ctx)
{
    const ff_extension *X = anchor->X;
    ulong *roots = ff_vec_new(X->degree, X->field);
    fpoly minimal = {0};
    *s = (site){S, .p = {P, X, roots}};
    ff_set(roots, anchor->root, X->field);
    if (X->degree > 1 && P != anchor->place && place_residue_basis(P, ctx) != NULL) {
        fpoly_embed(&minimal, &P->residue_basis->minimal, X);
        fpoly_roots(roots, &minimal, X->field);
    }
    fpoly_clear(&minimal);
    return ctx_ok(ctx);
}

static void site_close(site *s)
{
    flint_free((void *)s->p.root);
    fmatrix_clear(&s->terms);
}

/* Moves to the next point above the same place. */
static void site_conjugate(site *s)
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

/* The first marked point of a curve, and what is found from it. */
typedef struct {
    site base;
    anchor anchor;
    map_list *maps;
    matrix_list matrices; /* one for each map that this search has added */
    /* The points that the maps reach, and those that no map does, as words of scaled vectors. */
    monomial_table orbit, rejected;
} search;

static bool search_init(search *S, marked_curve *X, map_list *maps, omf_context *ctx)
{
    *S = (search){.base.S = &X->system, .anchor.site = &S->base, .maps = maps};
    if (!ctx_ok(ctx) || !point_open(&S->base.p, X->places.items[0], ctx))
        return false;
    S->orbit.variables =
        X->system.count * S->base.p.X->field->words * (slong)(sizeof(ulong) / sizeof(int32_t));
    S->rejected.variables = S->orbit.variables;
    return true;
}

static void search_clear(search *S)
{
    anchor_clear(&S->anchor);
    fmatrix_clear(&S->base.terms);
    point_close(&S->base.p);
    matrix_list_clear(&S->matrices);
    monomials_clear(&S->orbit);
    monomials_clear(&S->rejected);
}

static void add_map(search *S, site *to, const fmatrix *M, omf_context *ctx)
{
    curve_map *m = ctx_ok(ctx) ? match_map(&S->base, to, M, ctx) : NULL;
    if (m != NULL)
        *APPEND(curve_map *, S->maps->items, S->maps->count) = m;
}

/* In genus 0 any change of parameter gives an isomorphism. */
static void add_line_map(search *S, site *to, const fpoly *parameter, omf_context *ctx)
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

static bool try_point(search *S, site *to, omf_context *ctx)
{
    if (S->base.S->E->curve->genus == 0)
        add_line_map(S, to, NULL, ctx);
    else if (find_match(&S->matrices, &S->anchor, to, ctx))
        add_map(S, to, S->matrices.items + S->matrices.count - 1, ctx);
    else
        return false;
    return ctx_ok(ctx);
}

/* Adds an isomorphism to one of the marked points, if there is one. */
static void add_isomorphism(search *S, marked_curve *Y, omf_context *ctx)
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

/* The automorphisms that respect the marked places. The first point is the base. */
static void add_marked_group(search *S, fmpz_t order, marked_curve *X, omf_context *ctx)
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

/* Uses the sum up, which is one place. */
static void add_move_to(search *S, divisor_sum *sum, omf_context *ctx)
{
    marked_curve Y = {0};
    divisor *D = divisor_new(S->base.S->E->curve, sum, ctx);
    if (D != NULL && mark_one_place(&Y, S->base.S->E, D->places[0], ctx))
        add_isomorphism(S, &Y, ctx);
    marked_curve_clear(&Y);
    divisor_free(D);
}

/* Up to the stabiliser, a map that moves the base to the place in a class is that translation. */
static void add_translations(search *S, fmpz_t order, jacobian *J, omf_context *ctx)
{
    const class_group *G = ctx_ok(ctx) ? whole_class_group(J, ctx) : NULL;
    for (slong i = 0; G != NULL && i < G->span.rank && ctx_ok(ctx); i++) {
        divisor_sum sum = {0};
        sum_add_ideal(&sum, G->generators + i, J->R, ctx);
        add_move_to(S, &sum, ctx);
    }
    if (G != NULL)
        fmpz_mul(order, order, G->span.order);
}

/* For a field with more than two elements. */
static bool primitive_element(ulong *r, const ffield *E, omf_context *ctx)
{
    fmpz_factor_t primes;
    fmpz_t units, index;
    uint64_t state = 0;
    FF_TEMP(power, E);
    fmpz_factor_init(primes);
    fmpz_init(units);
    fmpz_init(index);
    fmpz_sub_ui(units, E->q, 1);
    integer_factor(primes, units, &(factor_plan){0}, ctx);
    ff_generator(r, E);
    for (slong i = 0, attempt = 0; i < primes->num && ctx_ok(ctx);) {
        fmpz_divexact(index, units, primes->p + i);
        ff_pow_fmpz(power, r, index, E);
        i = ff_is_zero(r, E) || ff_is_one(power, E) ? 0 : i + 1;
        if (i == 0 && E->degree == 1)
            ff_set_si(r, ++attempt, E);
        else if (i == 0)
            scattered_element(r, &state, E);
    }
    fmpz_factor_clear(primes);
    fmpz_clear(units);
    fmpz_clear(index);
    return ctx_ok(ctx);
}

/* The group of a line is generated by that of one place, which is maximal, and any other element.
 */
static void add_line_group(search *S, fmpz_t order, omf_context *ctx)
{
    const ffield *E = S->base.p.X->field;
    linear_system *system = S->base.S;
    embedding plane = model_as_plane(system->E->model);
    fpoly parameter = {0};
    divisor_sum zero = {0};
    fpoly_monomial(&parameter, 1, E);
    if (E->small_q != 2 && primitive_element(fpoly_lead(&parameter, E), E, ctx))
        add_line_map(S, &S->base, &parameter, ctx);
    fpoly_monomial(&parameter, 2, E);
    ff_one(FF_AT(parameter.c, 1, E), E);
    add_line_map(S, &S->base, &parameter, ctx);
    site other;
    if (site_open(&other, system, S->base.p.place, &S->base.p, ctx) && S->base.p.X->degree > 1) {
        site_conjugate(&other);
        add_line_map(S, &other, NULL, ctx);
    }
    site_close(&other);
    for (slong i = 0; zero.count == 0 && ctx_ok(ctx); i++)
        sum_add_part(&zero, 1, PART_ZEROS,
                     &(fraction){system->polynomials[i], system->polynomials[system->count]},
                     &plane, ctx);
    add_move_to(S, &zero, ctx);
    fmpz_pow_ui(order, E->q, 3);
    fmpz_sub(order, order, E->q);
    fmpz_mul_si(order, order, S->base.p.X->degree);
    fpoly_clear(&parameter);
}

bool find_automorphisms(map_list *generators, fmpz_t order, embedding *E, jacobian *J,
                        omf_context *ctx)
{
    bool hyperelliptic = curve_is_hyperelliptic(E->curve, ctx);
    marked_curve X = {0};
    search S;
    if (J != NULL)
        mark_one_place(&X, E, J->R->base, ctx);
    else if (ctx_ok(ctx))
        mark_curve(&X, E, prefers_weierstrass(E->curve, hyperelliptic), hyperelliptic, ctx);
    if (search_init(&S, &X, generators, ctx) && E->curve->genus == 0)
        add_line_group(&S, order, ctx);
    else if (ctx_ok(ctx))
        add_marked_group(&S, order, &X, ctx);
    if (J != NULL)
        add_translations(&S, order, J, ctx);
    search_clear(&S);
    marked_curve_clear(&X);
    return ctx_ok(ctx);
}

curve_map *find_isomorphism(embedding *from, embedding *to, omf_context *ctx)
{
    curve *C = from->curve, *D = to->curve;
    if (!curve_genus(C, ctx) || !curve_genus(D, ctx) || C->genus != D->genus ||
        C->constant_degree != D->constant_degree)
        return NULL;
    bool hyperelliptic = curve_is_hyperelliptic(C, ctx);
    bool weierstrass = prefers_weierstrass(C, hyperelliptic);
    marked_curve X = {0}, Y = {0};
    map_list found = {0};
    if (hyperelliptic == curve_is_hyperelliptic(D, ctx) && ctx_ok(ctx) &&
        mark_curve(&X, from, weierstrass, hyperelliptic, ctx) &&
        mark_curve(&Y, to, weierstrass, hyperelliptic, ctx) && X.places.count == Y.places.count &&
        place_degree(X.places.items[0]) == place_degree(Y.places.items[0])) {
        search S;
        if (search_init(&S, &X, &found, ctx))
            add_isomorphism(&S, &Y, ctx);
        search_clear(&S);
    }
    curve_map *m = found.count > 0 ? found.items[0] : NULL;
    flint_free((void *)found.items);
    marked_curve_clear(&X);
    marked_curve_clear(&Y);
    return m;
}
