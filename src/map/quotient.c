/* The quotient by a group G. For the orbit D of a place, the invariants in L(k D) are a space of
 * functions with one pole on the quotient. The first that is not constant, and the first that
 * generates the field with it, give a model with the least pole orders there. */
#include "curve/space.h"
#include "map/image.h"
#include "poly/matrix.h"

static bool same_images(const curve_map *a, const curve_map *b)
{
    const ring *A = a->source->model->A;
    for (slong i = 0; i < a->count; i++)
        if (!rpoly_equal(&a->images[i].num, &b->images[i].num, A) ||
            !rpoly_equal(&a->images[i].den, &b->images[i].den, A))
            return false;
    return true;
}

/* The quotient map has this degree, so there is time to list the elements. */
static slong group_order(curve_map *const *generators, slong count, omf_context *ctx)
{
    curve_map **elements = NULL;
    slong order = 0;
    for (slong i = -1; i < order && ctx_poll(ctx, "group", i + 1, order); i++) {
        for (slong j = 0; j < count && ctx_ok(ctx); j++) {
            curve_map *product =
                map_compose(i < 0 ? generators[j] : elements[i], generators[j], ctx);
            slong k = 0;
            while (product != NULL && k < order && !same_images(elements[k], product))
                k++;
            if (product != NULL && k == order)
                *APPEND(curve_map *, elements, order) = product;
            else
                map_free(product);
        }
        ctx_within(ctx, LIMIT_SIZE, 4 * (double)order * (double)order,
                   "the work space for a quotient by so large a group");
    }
    for (slong i = 0; i < order; i++)
        map_free(elements[i]);
    flint_free((void *)elements);
    return FLINT_MAX(order, 1);
}

static divisor *orbit_of(omf_place *P, curve *C, curve_map *const *generators, slong count,
                         omf_context *ctx)
{
    divisor_sum sum = {0};
    sum_add_place(&sum, 1, 1, P, ctx);
    for (slong i = 0; i < sum.count && ctx_poll(ctx, "orbit", i, sum.count); i++) {
        for (slong j = 0; j < count && ctx_ok(ctx); j++) {
            omf_place *Q = map_image(generators[j], sum.items[i].place, ctx);
            slong k = 0;
            while (k < sum.count && sum.items[k].place != Q)
                k++;
            if (Q != NULL && k == sum.count)
                sum_add_place(&sum, 1, 1, Q, ctx);
        }
    }
    return divisor_new(C, &sum, ctx);
}

typedef struct {
    embedding *E;
    curve_map *const *generators;
    slong count, order;
    geometric_point p;
    divisor *orbit;
    space L; /* of a multiple of the orbit */
    slong multiple, dimension;
} invariant_search;

/* The basis of L at the series of x and y. */
static void evaluate_space(expansion *r, const expansion *plane, invariant_search *S,
                           omf_context *ctx)
{
    const ffield *k = S->p.X->field;
    embedding view = model_as_plane(S->E->model);
    mvfraction terms = {0};
    evaluator V;
    evaluator_init(&V, plane, 2, S->p.X);
    FOR_EACH (const struct generator, g, S->L.generators, S->L.count) {
        if (g->count == 0)
            continue;
        function_terms(&terms, &(fraction){g->numerator, S->L.denominator}, &view);
        evaluator_apply_fraction(r++, &terms, &V, ctx);
        for (slong j = 1; j < g->count; j++, r++)
            expansion_mul(r, r - 1, plane, k);
    }
    evaluator_clear(&V);
    mvfraction_clear(&terms);
}

/* The pullbacks of the basis by each generator, and then the basis. */
static bool expand_translates(expansion *r, slong terms, void *data, omf_context *ctx)
{
    invariant_search *S = data;
    embedding view = model_as_plane(S->E->model);
    fraction *identity = NEW(fraction, 2);
    expansion *plane = NEW(expansion, 2);
    function_coordinate(identity, 0, &view, ctx);
    function_coordinate(identity + 1, 1, &view, ctx);
    for (slong j = 0; j <= S->count && ctx_ok(ctx); j++)
        if (point_expand_fractions(
                plane, &S->p, j < S->count ? S->generators[j]->on_model : identity, 2, terms, ctx))
            evaluate_space(r + j * S->dimension, plane, S, ctx);
    expansion_array_free(plane, 2);
    fraction_array_free(identity, 2, view.model->A);
    return ctx_ok(ctx);
}

/* A row has the series of s(h) - h for each generator s, that of h, and the coordinates of h. */
static bool set_up_rows(fmatrix *M, slong terms, invariant_search *S, omf_context *ctx)
{
    const ffield *F = S->E->ring.F;
    slong width = terms * S->p.X->degree, count = (S->count + 1) * S->dimension;
    double columns = (double)(S->count + 1) * (double)width + (double)S->dimension;
    if (!ctx_within(ctx, LIMIT_SIZE, columns * (double)(S->dimension * F->words),
                    "the work space for a quotient"))
        return false;
    expansion *series = NEW(expansion, count);
    fmatrix_init(M, S->dimension, (slong)columns, F);
    expand_to(series, &(series_source){expand_translates, S, count, S->p.X}, terms, ctx);
    for (slong i = 0; i < S->dimension && ctx_ok(ctx); i++) {
        for (slong j = S->count; j >= 0; j--) {
            ulong *block = fmatrix_at(M, i, j * width, F);
            expansion_flatten(block, series + j * S->dimension + i, -S->multiple, terms, S->p.X);
            if (j < S->count)
                F->op.vec_sub(block, block, fmatrix_at(M, i, S->count * width, F), width, F);
        }
        ff_one(fmatrix_at(M, i, (S->count + 1) * width + i, F), F);
    }
    expansion_array_free(series, count);
    return ctx_ok(ctx);
}

static void combine(fraction *r, const ulong *c, const space *L, const model *K)
{
    relem factor = {0};
    rpoly term = {0};
    rpoly_clear(&r->num, K->A);
    rpoly_set(&r->den, &L->denominator, K->A);
    FOR_EACH (const struct generator, g, L->generators, L->count) {
        fpoly_set_vec(&factor.poly, c, g->count, K->F);
        rpoly_scale(&term, &g->numerator, &factor, K->A);
        rpoly_add(&r->num, &r->num, &term, K->A);
        c = FF_AT(c, g->count, K->F);
    }
    rpoly_clear(&term, K->A);
    fpoly_clear(&factor.poly);
}

/* Takes invariants by rising degree, and tells whether this one completes the model. */
static bool offer(plane_image *I, fraction *pair, slong *degrees, const ulong *c, slong degree,
                  invariant_search *S, omf_context *ctx)
{
    const model *K = S->E->model;
    slong n = degrees[0] / S->order;
    if (n == 0) {
        combine(pair, c, &S->L, K);
        degrees[0] = degree;
        rpoly_monomial(&pair[1].den, 0, K->A);
        rpoly_monomial(&I->f, 1, K->A);
        return degree == S->order;
    }
    if ((slong)n_gcd((ulong)n, (ulong)(degree / S->order)) > S->p.X->degree)
        return false;
    combine(pair + 1, c, &S->L, K);
    degrees[1] = degree;
    return plane_equation(&I->f, pair, degrees, S->E, ctx) && rpoly_degree(&I->f) == n;
}

static void try_multiple(plane_image *I, invariant_search *S, omf_context *ctx)
{
    const model *K = S->E->model;
    slong d = S->p.X->degree, terms = S->multiple * S->orbit->degree / d + 1, degrees[2] = {0, 0};
    slong first = S->count * terms * d, *pivots = NEW(slong, S->dimension);
    fraction *pair = NEW(fraction, 2);
    fmatrix M = {0};
    bool reduced = set_up_rows(&M, terms, S, ctx) && fmatrix_rref(&M, pivots, K->F, ctx) >= 0;
    for (slong i = S->dimension - 1; reduced && i >= 0 && pivots[i] >= first && ctx_ok(ctx); i--) {
        slong degree = (S->multiple - (pivots[i] - first) / d) * S->orbit->degree;
        const ulong *c = fmatrix_at(&M, i, first + terms * d, K->F);
        if (degree > 0 && offer(I, pair, degrees, c, degree, S, ctx)) {
            plane_images(I, pair, degrees, S->E, ctx);
            break;
        }
    }
    fmatrix_clear(&M);
    fraction_array_free(pair, 2, K->A);
    flint_free(pivots);
}

bool quotient_curve(plane_image *I, embedding *E, curve_map *const *generators, slong count,
                    omf_context *ctx)
{
    invariant_search S = {E, generators, count, .order = group_order(generators, count, ctx)};
    I->degree = S.order;
    for (slong j = 0; j < count && ctx_ok(ctx); j++)
        map_find_plane(generators[j], ctx);
    if (point_open(&S.p, least_place(E->curve, ctx), ctx))
        S.orbit = orbit_of(S.p.place, E->curve, generators, count, ctx);
    while (I->images == NULL && S.orbit != NULL && ctx_ok(ctx)) {
        S.multiple += FLINT_MAX(ceil_div(S.order, S.orbit->degree), S.multiple / 2);
        divisor *D = divisor_combine(S.multiple, S.orbit, 0, S.orbit, ctx);
        if (D != NULL && riemann_roch(&S.L, D, ctx)) {
            S.dimension = space_dimension(&S.L);
            try_multiple(I, &S, ctx);
        }
        space_clear(&S.L, E->model->A);
        divisor_free(D);
    }
    divisor_free(S.orbit);
    point_close(&S.p);
    return ctx_ok(ctx);
}
