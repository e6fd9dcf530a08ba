#include "symmetry/marks.h"

#include "curve/census.h"
#include "curve/gaps.h"
#include "differential/differential.h"
#include "embedding/points.h"
#include "map/image.h"
#include "model/zeros.h"
#include "ring/bivariate.h"

/* Up to these q, and to that multiple of the number of Weierstrass points, places are listed. */
enum { LISTED_HYPERELLIPTIC = 256, LISTED_ORDER = 400, LISTED_PER_POINT = 8 };

static bool has_branch_places(const curve *C, bool hyperelliptic)
{
    return hyperelliptic && C->constant_degree == 1;
}

bool prefers_weierstrass(const curve *C, bool hyperelliptic)
{
    double q = q_to_the(C->model, C->constant_degree), g = (double)C->genus;
    if (has_branch_places(C, hyperelliptic))
        return q > LISTED_HYPERELLIPTIC;
    return q > LISTED_ORDER && q > LISTED_PER_POINT * (double)C->constant_degree * g * g * g;
}

static bool is_wanted(const place_list *list, const omf_place *P)
{
    for (slong i = 0; i < list->count; i++)
        if (list->items[i] == P)
            return false;
    return list->count == 0 || place_degree(P) <= place_degree(list->items[0]);
}

/* For a place that is wanted. */
static void mark(place_list *list, omf_place *P)
{
    if (list->count > 0 && place_degree(P) < place_degree(list->items[0]))
        list->count = 0;
    *APPEND(omf_place *, list->items, list->count) = P;
}

/* The different of the function u of degree 2 is div(du) + 2 poles(u). */
static void mark_branch_places(place_list *list, curve *C, omf_context *ctx)
{
    embedding plane = model_as_plane(C->model);
    divisor_sum sum = {0};
    fraction u = {0};
    if (hyperelliptic_function(&u, C, ctx) && sum_add_exact_differential(&sum, &u, C, ctx))
        sum_add_part(&sum, 2, PART_POLES, &u, &plane, ctx);
    divisor *D = divisor_new(C, &sum, ctx);
    const divisor *different = D != NULL ? divisor_expanded(D, ctx) : NULL;
    for (slong i = 0; different != NULL && i < different->count; i++)
        if (is_wanted(list, different->places[i]))
            mark(list, different->places[i]);
    divisor_free(D);
    fraction_clear(&u, C->model->A);
}

static bool has_orders(omf_place *P, const slong *orders, curve *C, omf_context *ctx)
{
    integer_list gaps = {0};
    slong i = 0;
    geometric_gaps(&gaps, C, P, ctx);
    while (i < gaps.count && gaps.items[i] == orders[i] + 1)
        i++;
    flint_free(gaps.items);
    return i == gaps.count;
}

/* Among the zeros and poles of a polynomial in the variable of the Wronskian's norm. */
static void mark_special_places(place_list *list, const fpoly *a, const slong *orders, curve *C,
                                omf_context *ctx)
{
    model *K = C->model;
    place_list places = {0};
    rpoly in_x = {&(relem){.poly = *a}, 1, 0}, in_y = {0};
    rpoly_transpose(&in_y, &in_x, K->A);
    places_on(&places, K, K->inseparable ? &in_y : &in_x, ctx);
    for (slong i = 0; i < places.count && ctx_ok(ctx); i++)
        if (is_wanted(list, places.items[i]) && !has_orders(places.items[i], orders, C, ctx))
            mark(list, places.items[i]);
    flint_free((void *)places.items);
    rpoly_clear(&in_y, K->A);
}

/* The norm's factors are taken by rising degree, as long as their places can be the least. */
static void mark_wronskian_zeros(place_list *list, curve *C, omf_context *ctx)
{
    const ffield *F = C->model->F;
    slong *orders = NEW(slong, C->genus);
    fpoly norm = {0}, x = {0}, power = {0}, common = {0};
    fpoly_factors factors = {0};
    fpoly_monomial(&x, 1, F);
    fpoly_set(&power, &x, F);
    if (weierstrass_norm(&norm, orders, C, ctx))
        mark_special_places(list, &x, orders, C, ctx);
    for (slong d = 1; d < norm.length && (list->count == 0 || d <= place_degree(list->items[0])) &&
                      ctx_poll(ctx, "Weierstrass places", d, norm.length);
         d++) {
        fpoly_powmod(&power, &power, F->q, &norm, F);
        fpoly_sub(&common, &power, &x, F);
        fpoly_gcd(&common, &common, &norm, F);
        fpoly_factor(&factors, &common, F);
        FOR_EACH (const struct fpoly_factor, prime, factors.items, factors.count)
            if (fpoly_degree(&prime->poly) == d && ctx_ok(ctx))
                mark_special_places(list, &prime->poly, orders, C, ctx);
    }
    fpoly_factors_clear(&factors);
    fpoly_clear(&norm);
    fpoly_clear(&x);
    fpoly_clear(&power);
    fpoly_clear(&common);
    flint_free(orders);
}

bool marked_places(place_list *list, curve *C, bool weierstrass, bool hyperelliptic,
                   omf_context *ctx)
{
    if (!weierstrass)
        for (slong d = C->constant_degree; list->count == 0 && ctx_ok(ctx); d += C->constant_degree)
            list_places(list, C, d, ctx);
    else if (has_branch_places(C, hyperelliptic))
        mark_branch_places(list, C, ctx);
    else
        mark_wronskian_zeros(list, C, ctx);
    return ctx_ok(ctx);
}
