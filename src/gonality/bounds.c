#include "gonality/bounds.h"

#include "curve/census.h"
#include "curve/gaps.h"
#include "curve/genus.h"
#include "curve/smooth_branch.h"
#include "curve/space.h"
#include "elimination/sampling.h"
#include "embedding/function.h"
#include "embedding/points.h"
#include "model/element.h"
#include "model/zeros.h"
#include "ring/bivariate.h"

enum { SAMPLED_FIBRES = 48, FIRST_FIBRES = 64, POINT_FIBRES = 4096 };

static bool keep_if_better(gonality_bounds *B, const fraction *g, slong degree, bool exact)
{
    if (degree < 1 || degree >= B->upper)
        return false;
    fraction_set(&B->function, g, B->E->model->A);
    B->upper = degree;
    B->map_degrees[2] = exact ? degree : B->map_degrees[2];
    return true;
}

bool offer_function(gonality_bounds *B, const fraction *g, slong degree, bool exact,
                    omf_context *ctx)
{
    if (!ctx_ok(ctx) || !keep_if_better(B, g, degree, exact))
        return ctx_ok(ctx);
    if (B->C != B->E->curve) {
        rpoly_transpose(&B->function.num, &g->num, B->E->model->A);
        rpoly_transpose(&B->function.den, &g->den, B->E->model->A);
    }
    return element_reduce(&B->function, B->E->model, ctx);
}

bool gonality_bounds_init(gonality_bounds *B, embedding *E, omf_context *ctx)
{
    const model *K = E->model;
    *B = (gonality_bounds){E, curve_cheapest(E->curve), .upper = WORD_MAX, .points = -1};
    if (!curve_genus(B->C, ctx))
        return false;
    slong unit = B->C->constant_degree;
    fraction g = {0};
    B->q = pow(fmpz_get_d(K->F->q), (double)unit);
    B->lower = B->C->genus == 0 ? 1 : 2;
    B->map_degrees[0] = K->n / unit;
    B->map_degrees[1] = (greatest_length(&K->f) - 1) / unit;
    rpoly_monomial(&g.den, 0, K->A);
    for (slong i = 0; i < 2; i++) {
        rpoly_monomial(&g.num, i, K->A);
        fpoly_monomial(&g.num.c[i].poly, 1 - i, K->F);
        if (keep_if_better(B, &g, B->map_degrees[i], true))
            element_reduce(&B->function, K, ctx);
    }
    fraction_clear(&g, K->A);
    return ctx_ok(ctx);
}

void gonality_bounds_clear(gonality_bounds *B)
{
    fraction_clear(&B->function, B->E->model->A);
    flint_free(B->local_degrees);
}

static slong degree_of_sum(divisor_sum *sum, curve *C, omf_context *ctx)
{
    divisor *D = divisor_new(C, sum, ctx);
    slong degree = D != NULL ? D->degree : 0;
    divisor_free(D);
    return degree;
}

/* Over F_q. */
static slong function_degree(const fraction *g, curve *C, omf_context *ctx)
{
    place_list places = {0};
    divisor_sum sum = {0};
    if (places_on(&places, C->model, &g->den, ctx))
        sum_add_function(&sum, 1, PART_POLES, g, &places, ctx);
    flint_free((void *)places.items);
    return degree_of_sum(&sum, C, ctx);
}

/* The quotient of two functions of L(D) has at most the degree of D, and is constant only if the
 * constant field is larger than F_q. */
bool offer_pencil(gonality_bounds *B, divisor *D, slong degree, omf_context *ctx)
{
    const model *K = B->C->model;
    slong unit = B->C->constant_degree, found = 0;
    space L = {0};
    fraction g = {0};
    slong count = D != NULL && riemann_roch(&L, D, ctx) ? space_dimension(&L) : 0;
    rpoly *numerators = count > 0 ? space_numerators(&L, K) : NULL;
    for (slong i = 1; i < count && found == 0 && ctx_ok(ctx); i++) {
        fraction_set(&g, &(fraction){numerators[i], numerators[0]}, K->A);
        fraction_make_monic(&g, K->A);
        found = degree > 0 && unit == 1 ? degree : function_degree(&g, B->C, ctx) / unit;
    }
    if (found == 0)
        ctx_fail(ctx, OMF_FAILED, "internal error: a divisor does not move");
    offer_function(B, &g, found, degree == 0, ctx);
    fraction_clear(&g, K->A);
    rpoly_array_free(numerators, count, K->A);
    space_clear(&L, K->A);
    divisor_free(D);
    return ctx_ok(ctx);
}

/* Whether the field may have index j over a subfield that contains x. The local degree e f of a
 * place would be the product of those of the two steps. */
static bool may_have_subfield(const gonality_bounds *B, slong j)
{
    slong n = B->C->model->n;
    for (slong local = 1; B->local_degrees != NULL && local <= n; local++) {
        bool splits = !B->local_degrees[local];
        for (slong a = 1; a <= j && !splits; a++)
            splits = local % a == 0 && local / a <= n / j;
        if (!splits)
            return false;
    }
    return true;
}

/* By Castelnuovo and Severi, functions of the degrees n and d that generate the field have
 * g <= (n - 1)(d - 1). If they do not generate it, the index divides both. */
static bool contradicts_map(const gonality_bounds *B, slong n, slong d, bool is_x)
{
    if (n == 0 || (double)B->C->genus <= (double)(n - 1) * (double)(d - 1))
        return false;
    for (slong j = 2; j <= d; j++)
        if (n % j == 0 && d % j == 0 && (!is_x || may_have_subfield(B, j)))
            return false;
    return true;
}

bool is_excluded(const gonality_bounds *B, slong degree)
{
    bool excluded = degree < B->lower;
    for (int i = 0; i < 3; i++)
        excluded |= contradicts_map(B, B->map_degrees[i], degree, i == (B->C != B->E->curve));
    return excluded;
}

bool know_rational_places(gonality_bounds *B, omf_context *ctx)
{
    slong count = B->points;
    if (count < 0 && count_places(&count, B->C, B->C->constant_degree, ctx))
        B->points = count;
    return ctx_ok(ctx);
}

/* A function of degree d takes each of the Q + 1 values at most d times at the points over F_Q.
 * They are counted only if Weil's bound lets that say something. */
static bool points_may_exclude(const gonality_bounds *B, double order, const omf_context *ctx)
{
    return order <= (double)ctx->limits[LIMIT_POINTS] &&
           2 * (double)B->C->genus * sqrt(order) > (double)(B->lower - 1) * (order + 1);
}

bool bound_by_points(gonality_bounds *B, omf_context *ctx)
{
    if (points_may_exclude(B, B->q, ctx) && know_rational_places(B, ctx))
        B->lower = FLINT_MAX(B->lower, ceil_div(B->points, (slong)B->q + 1));
    return ctx_ok(ctx);
}

bool bound_by_quadratic_points(gonality_bounds *B, omf_context *ctx)
{
    slong pairs = 0;
    if (points_may_exclude(B, B->q * B->q, ctx) && know_rational_places(B, ctx) &&
        count_places(&pairs, B->C, 2 * B->C->constant_degree, ctx))
        B->lower = FLINT_MAX(B->lower, ceil_div(B->points + 2 * pairs, (slong)(B->q * B->q) + 1));
    return ctx_ok(ctx);
}

/* Appends the places of fibre i in a fixed sequence: infinity, the first values of x, and values
 * that look random. False at its end, and on failure. */
static bool sample_fibre(place_list *list, model *K, slong i, omf_context *ctx)
{
    FF_TEMP(root, K->F);
    uint64_t state = (uint64_t)i;
    if (fmpz_cmp_si(K->F->q, i) < 0 || !ctx_poll(ctx, "fibres", i, 0))
        return false;
    if (i > FIRST_FIBRES && fmpz_cmp_si(K->F->q, POINT_FIBRES) > 0)
        scattered_element(root, &state, K->F);
    else if (i > 0)
        ff_set_number(root, (ulong)i - 1, K->F);
    return fibre_places(list, i == 0 ? model_fibre(K, NULL) : model_fibre_at(K, root), ctx);
}

bool bound_by_fibres(gonality_bounds *B, omf_context *ctx)
{
    model *K = B->C->model;
    place_list places = {0};
    if (B->C->constant_degree > 1 || n_is_prime((ulong)K->n))
        return true;
    B->local_degrees = NEW(bool, K->n + 1);
    for (slong i = 0; i < SAMPLED_FIBRES && sample_fibre(&places, K, i, ctx); i++)
        for (; places.count > 0; places.count--)
            B->local_degrees[places.items[places.count - 1]->e *
                             places.items[places.count - 1]->f] = true;
    flint_free((void *)places.items);
    return ctx_ok(ctx);
}

bool bound_by_coordinates(gonality_bounds *B, omf_context *ctx)
{
    embedding *E = B->E;
    fraction coordinate = {0}, image = {0};
    for (slong i = 0; E->projection != NULL && i < E->ring.variables && ctx_ok(ctx); i++) {
        divisor_sum sum = {0};
        if (function_coordinate(&coordinate, i, E, ctx) && coordinate.num.length > 0)
            sum_add_part(&sum, 1, PART_POLES, &coordinate, E, ctx);
        slong degree = degree_of_sum(&sum, E->curve, ctx) / B->C->constant_degree;
        if (degree > 0 && degree < B->upper && coordinate_on_model(&image, i, E, ctx))
            keep_if_better(B, &image, degree, true);
    }
    fraction_clear(&coordinate, E->model->A);
    fraction_clear(&image, E->model->A);
    return ctx_ok(ctx);
}

static void find_point(gonality_bounds *B, omf_context *ctx)
{
    place_list places = {0};
    for (slong i = 0;
         B->point == NULL && i <= POINT_FIBRES && sample_fibre(&places, B->C->model, i, ctx); i++)
        for (; places.count > 0; places.count--)
            if (place_degree(places.items[places.count - 1]) == B->C->constant_degree)
                B->point = places.items[places.count - 1];
    flint_free((void *)places.items);
}

static divisor *multiple_of_point(const gonality_bounds *B, slong canonical, slong multiplicity,
                                  omf_context *ctx)
{
    divisor_sum sum = {.canonical = canonical};
    sum_add_place(&sum, 1, multiplicity, B->point, ctx);
    return divisor_new(B->C, &sum, ctx);
}

/* The first pole order at a point is the degree of a function. The two differentials that vanish
 * most there have a quotient of degree at most g, which is 2 if the curve is hyperelliptic. */
bool bound_by_gaps(gonality_bounds *B, omf_context *ctx)
{
    integer_list gaps = {0};
    slong genus = B->C->genus, first = 1;
    find_point(B, ctx);
    if (B->point != NULL && place_gaps(&gaps, B->C, B->point, ctx)) {
        while (first <= genus && gaps.items[first - 1] == first)
            first++;
        if (genus >= 2 &&
            offer_pencil(B, multiple_of_point(B, 1, 1 - gaps.items[genus - 2], ctx), 0, ctx))
            B->lower = FLINT_MAX(B->lower, FLINT_MIN(B->upper, 3));
        if (first < B->upper && ctx_ok(ctx))
            offer_pencil(B, multiple_of_point(B, 0, first, ctx), first, ctx);
    }
    flint_free(gaps.items);
    return ctx_ok(ctx);
}
