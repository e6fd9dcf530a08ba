/* A totally ramified place of a cyclic cover is a Weierstrass point, and some have a weight
 * above 1. So they lie above multiple roots of the Wronskian's norm. That is dear in large genus,
 * and most changes of coordinates leave one at infinity, or at a singular point or a higher flex:
 * those two are multiple zeros of the curvature. */
#include "zeta/branch_points.h"

#include "curve/gaps.h"
#include "differential/differential.h"
#include "ideal/affine_ring.h"
#include "zeta/relation.h"

enum { MOST_POLE_MODELS = 16 };

typedef struct {
    atlas *A;
    curve *C;
    slong pole_models; /* that may still be tried */
} search;

static bool goes_on(const search *S, const omf_context *ctx)
{
    return S->A->cover.m == 0 && ctx_ok(ctx);
}

/* The equation of the first two generators of the functions whose only pole is a Weierstrass point.
 * False if P is none. */
static bool offer_pole_model(atlas *A, curve *C, omf_place *P, omf_context *ctx)
{
    const model *K = C->model;
    integer_list gaps = {0};
    bool special = place_gaps(&gaps, C, P, ctx) && gaps.items[gaps.count - 1] > A->genus;
    affine_ring *R = special ? affine_ring_new(P, C, ctx) : NULL;
    flint_free(gaps.items);
    if (R == NULL)
        return false;
    slong m = R->offsets[1], n = R->n;
    fraction x = {R->x, R->denominator}, y = {R->numerators[m], R->denominator};
    relation_shape shape = {m, n, m, 2 * m * n};
    rpoly f = {0};
    smooth_branch B;
    smooth_branch_init(&B, K, 1);
    for (slong i = 0; i < 2 && !find_relation(&f, &x, &y, shape, &B, ctx) && ctx_ok(ctx); i++)
        smooth_branch_next(&B);
    atlas_offer(A, &f, ctx);
    smooth_branch_clear(&B);
    affine_ring_free(R);
    return true;
}

/* By Hurwitz's formula, a cover of degree above 2 has at most g + 2 totally ramified points. */
static bool may_be_branch_degree(slong degree, const search *S)
{
    return degree <= S->A->genus + 2;
}

static void try_fibre(search *S, fibre *X, omf_context *ctx)
{
    place_list places = {0};
    fibre_places(&places, X, ctx);
    for (slong i = 0; i < places.count && goes_on(S, ctx); i++) {
        omf_place *P = places.items[i];
        if (place_degree(P) == 1 && S->pole_models > 0)
            S->pole_models -= offer_pole_model(S->A, S->C, P, ctx);
        if (may_be_branch_degree(place_degree(P), S) && goes_on(S, ctx))
            offer_cover_at(S->A, S->C, P, ctx);
    }
    flint_free((void *)places.items);
}

/* From the highest multiplicity down. */
static void try_multiple_roots(search *S, const fpoly *norm, omf_context *ctx)
{
    model *K = S->C->model;
    fpoly_factors parts = {0}, primes = {0};
    if (ctx_ok(ctx) && norm->length > 1)
        fpoly_squarefree(&parts, norm, K->F);
    for (slong i = parts.count - 1; i >= 0 && parts.items[i].exponent > 1 && goes_on(S, ctx); i--) {
        fpoly_factor(&primes, &parts.items[i].poly, K->F);
        FOR_EACH (const struct fpoly_factor, prime, primes.items, primes.count)
            if (may_be_branch_degree(fpoly_degree(&prime->poly), S) && goes_on(S, ctx))
                try_fibre(S, model_fibre(K, &(relem){.poly = prime->poly}), ctx);
    }
    fpoly_factors_clear(&parts);
    fpoly_factors_clear(&primes);
}

/* f_xx f_y^2 - 2 f_xy f_x f_y + f_yy f_x^2, which vanishes where the curve does not bend. */
static void curvature(rpoly *r, const model *K)
{
    const ring *P = K->A;
    rpoly *t = NEW(rpoly, 5), *fx = t, *fy = t + 1, *a = t + 2, *b = t + 3, *term = t + 4;
    partial_in_x(fx, &K->f, P);
    rpoly_derivative(fy, &K->f, P);
    for (slong i = 0; i < 2; i++) {
        partial_in_x(a, i == 0 ? fx : fy, P);
        rpoly_derivative(b, i == 0 ? fx : fy, P);
        rpoly_mul(a, a, fy, NULL, P);
        rpoly_mul(b, b, fx, NULL, P);
        rpoly_sub(term, a, b, P);
        rpoly_mul(term, term, i == 0 ? fy : fx, NULL, P);
        (i == 0 ? rpoly_add : rpoly_sub)(r, r, term, P);
    }
    rpoly_array_free(t, 5, P);
}

static void try_flexes(search *S, omf_context *ctx)
{
    const model *K = S->C->model;
    rpoly H = {0};
    relem norm = {0};
    curvature(&H, K);
    if (H.length >= K->f.length)
        K->A->op->resultant(&norm, NULL, H.c, H.length, K->f.c, K->f.length, K->A, ctx);
    try_multiple_roots(S, &norm.poly, ctx);
    fpoly_clear(&norm.poly);
    rpoly_clear(&H, K->A);
}

static void try_weierstrass_points(search *S, omf_context *ctx)
{
    fpoly norm = {0};
    try_fibre(S, model_fibre(S->C->model, NULL), ctx);
    if (goes_on(S, ctx) && weierstrass_norm(&norm, NULL, S->C, ctx))
        try_multiple_roots(S, &norm, ctx);
    fpoly_clear(&norm);
}

static double plane_degree(const curve *C)
{
    return (double)FLINT_MAX(C->model->n, curve_degree_in_x(C));
}

static double wronskian_cost(const curve *C)
{
    double g = (double)C->genus, n = (double)C->model->n;
    return pow(g, 4) * n * n * plane_degree(C) * (n + g) * fmax(C->model->F->term_cost, 1);
}

void search_branch_points(atlas *A, double budget, omf_context *ctx)
{
    search S = {A, A->given, (slong)fmin(budget / atlas_search_cost(A) + 1, MOST_POLE_MODELS)};
    try_fibre(&S, model_fibre(S.C->model, NULL), ctx);
    if (goes_on(&S, ctx) && 100 * pow(plane_degree(S.C), 4) <= budget)
        try_flexes(&S, ctx);
    S.C = A->lowest;
    if (goes_on(&S, ctx) && !S.C->model->inseparable && wronskian_cost(S.C) <= budget)
        try_weierstrass_points(&S, ctx);
}
