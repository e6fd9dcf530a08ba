/* The equation of a cyclic cover from the differentials at a totally ramified point.
 *
 * The one that vanishes most there is unique, and is t^n dt for a parameter t that is unique up to
 * a constant. So the cover's automorphism multiplies t by a root of unity, and in the echelon basis
 * each differential has exponents of t that agree modulo m. The classes of exponents give the
 * spaces of the x^i dx/y^j for each j, which are defined over F_q even if the point is not. */
#include "curve/jets.h"
#include "curve/series.h"
#include "gf/representation.h"
#include "model/residue.h"
#include "zeta/branch_points.h"
#include "zeta/linear_system.h"
#include "zeta/relation.h"

/* Times the genus. Finding t costs up to 2 g terms. */
enum { SERIES_TERMS = 6, EXACT_TERMS = 4 };

typedef struct {
    curve *C;
    const differentials *W;
    omf_place *P;
    const ffield *k; /* its residue field */
    slong genus, terms;
    fmatrix M; /* the series of differentials, and after the terms their coordinates in W */
    slong *orders;
} expansion;

/* dx/(f_y ds) for the uniformizer s, divided by its power of s. */
static void differential_unit(fpoly *r, const expansion *X, omf_context *ctx)
{
    const model *K = X->C->model;
    fraction *g = NEW(fraction, 2);
    fpoly x = {0};
    slong valuation = 0, other = 0;
    FF_TEMP(exponent, X->k);
    set_coordinates(g, K);
    rpoly_swap(&g[1].num, &g[1].den);
    model_derivative(&g[1].den, K);
    if (place_laurent(&x, &valuation, X->P, g, X->terms + X->P->e, ctx) &&
        place_laurent(r, &other, X->P, g + 1, X->terms, ctx)) {
        for (slong i = 0; i < x.length; i++) {
            ff_set_si(exponent, valuation + i, X->k);
            X->k->op.mul(FF_AT(x.c, i, X->k), FF_AT(x.c, i, X->k), exponent, X->k);
        }
        fpoly_normalise(&x, X->k);
        fpoly_shift(&x, &x, -fpoly_valuation(&x, X->k), X->k);
        fpoly_mullow(r, r, &x, X->terms, X->k);
    }
    fpoly_clear(&x);
    fraction_array_free(g, 2, K->A);
}

static bool expand_differentials(expansion *X, omf_context *ctx)
{
    fpoly *series = NEW(fpoly, X->genus + 1), *unit = series + X->genus;
    slong from = 0;
    if (differential_order(&from, X->P, 0, ctx) &&
        place_series(series, X->P, X->W->numerators, X->genus, from, X->terms, ctx))
        differential_unit(unit, X, ctx);
    for (slong i = 0; i < X->genus && ctx_ok(ctx); i++) {
        fpoly_mullow(series + i, series + i, unit, X->terms, X->k);
        ff_vec_copy(fmatrix_at(&X->M, i, 0, X->k), series[i].c, series[i].length, X->k);
        ff_one(fmatrix_at(&X->M, i, X->terms + i, X->k), X->k);
    }
    fpoly_array_free(series, X->genus + 1);
    return ctx_ok(ctx) && fmatrix_rref(&X->M, X->orders, X->k, ctx) == X->genus;
}

static void scale_by_ratio(ulong *r, const ulong *a, slong above, slong below, const ffield *k)
{
    FF_TEMP(c, k);
    ff_set_si(c, above, k);
    k->op.mul(r, a, c, k);
    ff_set_si(c, below, k);
    ff_div(r, r, c, k);
}

/* t = s u, where t^n dt = s^n w(s) ds. So u is the root of degree n + 1 of the series a with the
 * coefficients w_j (n + 1)/(n + 1 + j), and a u' (n + 1) = a' u gives it term by term. */
static void find_parameter(fpoly *t, const ulong *w, slong n, slong terms, const ffield *k)
{
    ulong *a = ff_vec_new(terms, k);
    FF_TEMP(c, k);
    fpoly_resize(t, terms + 1, k);
    ulong *u = FF_AT(t->c, 1, k);
    ff_one(u, k);
    for (slong i = 1; i < terms; i++) {
        scale_by_ratio(FF_AT(a, i, k), FF_AT(w, i, k), n + 1, n + 1 + i, k);
        for (slong j = 1; j <= i; j++) {
            ff_set_si(c, j - (n + 1) * (i - j), k);
            k->op.mul(c, c, FF_AT(a, j, k), k);
            k->op.vec_addmul(FF_AT(u, i, k), FF_AT(u, i - j, k), 1, c, k);
        }
        scale_by_ratio(FF_AT(u, i, k), FF_AT(u, i, k), 1, (n + 1) * i, k);
    }
    fpoly_normalise(t, k);
    flint_free(a);
}

/* The first terms of each row become its coefficients in the t^j dt. */
static bool change_parameter(expansion *X, omf_context *ctx)
{
    const ffield *k = X->k;
    slong terms = EXACT_TERMS * X->genus, n = X->orders[X->genus - 1];
    fpoly t = {0}, form = {0};
    FF_TEMP(c, k);
    find_parameter(&t, fmatrix_at(&X->M, X->genus - 1, n, k), n, terms, k);
    fpoly_derivative(&form, &t, k);
    for (slong j = 0; j < terms; j++) {
        for (slong i = 0; i < X->genus && form.length > j + 1; i++) {
            k->op.neg(c, fmatrix_at(&X->M, i, j, k), k);
            k->op.vec_addmul(fmatrix_at(&X->M, i, j + 1, k), FF_AT(form.c, j + 1, k),
                             form.length - j - 1, c, k);
        }
        fpoly_mullow(&form, &form, &t, terms, k);
    }
    fpoly_clear(&t);
    fpoly_clear(&form);
    return fmatrix_rref(&X->M, X->orders, k, ctx) == X->genus;
}

static slong period(const expansion *X)
{
    ulong m = 0;
    for (slong i = 0; i < X->genus; i++)
        for (slong j = X->orders[i] + 1; j < EXACT_TERMS * X->genus; j++)
            if (!ff_is_zero(fmatrix_at(&X->M, i, j, X->k), X->k))
                m = n_gcd(m, (ulong)(j - X->orders[i]));
    return (slong)m;
}

/* The rows with orders j modulo m, in echelon form over W. Their entries are then in F_q, if the
 * space is defined over it. */
static differentials eigenspace(const expansion *X, slong j, slong m)
{
    const model *K = X->C->model;
    slong g = X->genus, count = 0;
    ulong *factors = ff_vec_new(g + place_degree(X->P), K->F);
    fmatrix rows;
    fmatrix_init(&rows, g, g, X->k);
    for (slong i = 0; i < g; i++)
        if (X->orders[i] % m == j)
            ff_vec_copy(fmatrix_at(&rows, count++, 0, X->k), fmatrix_at(&X->M, i, X->terms, X->k),
                        g, X->k);
    fmatrix_rref(&rows, NULL, X->k, NULL);
    differentials space = {NEW(rpoly, count), count, 0};
    for (slong i = 0; i < count; i++) {
        for (slong column = 0; column < g; column++) /* only the first coordinate is kept */
            residue_coordinates(FF_AT(factors, column, K->F), fmatrix_at(&rows, i, column, X->k),
                                X->P);
        combine_numerators(space.numerators + i, factors, X->W, K);
    }
    fmatrix_clear(&rows);
    flint_free(factors);
    return space;
}

/* In one space, the two that vanish most at a rational point have the quotient x. One from the next
 * space, over one of those, is y. Whatever they are, each has at most 2 g - 2 poles. */
static void offer_quotients(atlas *A, linear_system *L, const rpoly *next, slong m,
                            omf_context *ctx)
{
    relation_shape shape = {L->degree, m, L->degree + m, L->degree * (L->degree + m)};
    rpoly f = {0};
    smooth_branch_init(&L->B, L->C->model, 1);
    if (linear_system_top(L, ctx)) {
        fraction x = {L->top[0], L->top[1]}, y = {*next, L->top[1]};
        bool found = false;
        for (slong i = 0; i < 3 && !found && ctx_ok(ctx); i++) {
            smooth_branch_next(&L->B);
            found = find_relation(&f, &x, &y, shape, &L->B, ctx);
        }
    }
    atlas_offer(A, &f, ctx);
    linear_system_clear(L);
}

static void offer_cover_of_degree(atlas *A, const expansion *X, slong m, omf_context *ctx)
{
    bool offered = false;
    for (slong j = 0; j < m && !offered && ctx_ok(ctx); j++) {
        differentials spaces[] = {eigenspace(X, j, m), eigenspace(X, (j + 1) % m, m)};
        linear_system L = {.C = X->C, .W = spaces, .degree = 2 * X->genus - 2};
        offered = spaces[0].count > 1 && spaces[1].count > 0;
        if (offered)
            offer_quotients(A, &L, spaces[1].numerators, m, ctx);
        FOR_EACH (differentials, space, spaces, 2)
            rpoly_array_free(space->numerators, space->count, X->C->model->A);
    }
}

static bool is_weierstrass(const expansion *X)
{
    return X->orders[X->genus - 1] >= X->genus;
}

void offer_cover_at(atlas *A, curve *C, omf_place *P, omf_context *ctx)
{
    expansion X = {C, .P = P, .genus = C->genus, .terms = SERIES_TERMS * C->genus};
    if (fmpz_cmp_si(A->F->p, X.terms + C->model->n) <= 0)
        return;
    X.W = find_differentials(C, 0, ctx);
    om_prime *prime = X.W != NULL ? place_prime(P, ctx) : NULL;
    if (prime == NULL)
        return;
    X.k = om_prime_field(prime);
    X.orders = NEW(slong, X.genus);
    fmatrix_init(&X.M, X.genus, X.terms + X.genus, X.k);
    bool special = expand_differentials(&X, ctx) && is_weierstrass(&X) && change_parameter(&X, ctx);
    for (slong all = special ? period(&X) : 0, m = all; m > 2 && A->cover.m == 0; m--)
        if (all % m == 0)
            offer_cover_of_degree(A, &X, m, ctx);
    fmatrix_clear(&X.M);
    flint_free(X.orders);
}
