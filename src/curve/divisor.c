#include "curve/divisor.h"

#include "curve/genus.h"
#include "curve/tower/tower.h"
#include "model/bases.h"
#include "model/zeros.h"

/* *total += a b, unless that is past the limit. */
static bool add_product(slong *total, slong a, slong b, omf_context *ctx)
{
    const char *what = "a multiplicity or the degree of a divisor";
    if (!ctx_within(ctx, LIMIT_MULTIPLICITY, fabs((double)a * (double)b), what))
        return false;
    *total += a * b;
    return ctx_within(ctx, LIMIT_MULTIPLICITY, fabs((double)*total), what);
}

bool sum_add_place(divisor_sum *sum, slong factor, slong multiplicity, omf_place *P,
                   omf_context *ctx)
{
    struct summand *item = APPEND(struct summand, sum->items, sum->count);
    item->place = P;
    return add_product(&item->multiplicity, factor, multiplicity, ctx);
}

bool sum_add_divisor(divisor_sum *sum, slong factor, const divisor *D, omf_context *ctx)
{
    for (slong i = 0; i < D->count && ctx_ok(ctx); i++)
        sum_add_place(sum, factor, D->multiplicities[i], D->places[i], ctx);
    return add_product(&sum->canonical, factor, D->canonical, ctx);
}

bool sum_add_fibre(divisor_sum *sum, slong factor, fibre *X, omf_context *ctx)
{
    place_list places = {0};
    fibre_places(&places, X, ctx);
    for (slong i = 0; i < places.count; i++)
        sum_add_place(sum, factor, places.items[i]->e, places.items[i], ctx);
    flint_free((void *)places.items);
    return ctx_ok(ctx);
}

/* At finite places div(dx) is the different, whose norm is the discriminant over the square of the
 * index. So singular points that are not ramified are never looked for. */
static bool places_on_canonical(place_list *list, model *K, const rpoly *derivative,
                                omf_context *ctx)
{
    if (K->inseparable)
        return places_on(list, K, derivative, ctx);
    relem norm = {0};
    if (model_index(&norm, K, ctx)) {
        K->A->op->mul(&norm, &norm, &norm, K->A);
        K->A->op->divrem(&norm, NULL, &K->singular.discriminant, &norm, K->A);
        places_above(list, K, &norm, derivative, ctx);
    }
    K->A->op->clear(&norm);
    return ctx_ok(ctx) && fibre_places(list, model_fibre(K, NULL), ctx);
}

/* The divisor of the differential f_y dx/f_y. */
static bool add_canonical(divisor_sum *sum, slong factor, model *K, omf_context *ctx)
{
    place_list places = {0};
    rpoly derivative = {0};
    model_derivative(&derivative, K);
    places_on_canonical(&places, K, &derivative, ctx);
    for (slong i = 0; i < places.count && ctx_poll(ctx, "divisor", i, places.count); i++) {
        omf_place *P = places.items[i];
        slong value = 0, conductor = 0;
        if (differential_order(&conductor, P, 0, ctx) &&
            place_value(&value, NULL, P, &derivative, OM_INFINITY, ctx))
            sum_add_place(sum, factor, value - conductor, P, ctx);
    }
    flint_free((void *)places.items);
    rpoly_clear(&derivative, K->A);
    return ctx_ok(ctx);
}

bool sum_add_function(divisor_sum *sum, slong factor, divisor_part part, const fraction *g,
                      const place_list *places, omf_context *ctx)
{
    for (slong i = 0; i < places->count && ctx_poll(ctx, "divisor", i, places->count); i++) {
        slong m = 0, bound = part == PART_POLES ? 0 : OM_INFINITY;
        place_value_of_fraction(&m, NULL, places->items[i], g, bound, ctx);
        m = part == PART_POLES ? -m : m;
        if (ctx_ok(ctx) && (m > 0 || part == PART_ALL))
            sum_add_place(sum, factor, m, places->items[i], ctx);
    }
    return ctx_ok(ctx);
}

bool sum_add_canonical(divisor_sum *sum, slong factor, omf_context *ctx)
{
    return add_product(&sum->canonical, 1, factor, ctx);
}

static void collect_terms(divisor *D, divisor_sum *sum, omf_context *ctx)
{
    if (sum->count > 1)
        qsort(sum->items, (size_t)sum->count, sizeof(struct summand), place_compare_pointers);
    for (slong i = 0; i < sum->count && ctx_ok(ctx);) {
        omf_place *P = sum->items[i].place;
        slong multiplicity = 0;
        while (i < sum->count && sum->items[i].place == P && ctx_ok(ctx))
            add_product(&multiplicity, 1, sum->items[i++].multiplicity, ctx);
        if (multiplicity != 0 && add_product(&D->degree, multiplicity, place_degree(P), ctx)) {
            D->places[D->count] = P;
            D->multiplicities[D->count++] = multiplicity;
        }
    }
}

divisor *divisor_new(curve *C, divisor_sum *sum, omf_context *ctx)
{
    divisor *D = NEW(divisor, 1);
    *D = (divisor){C, NEW(omf_place *, sum->count), NEW(int64_t, sum->count),
                   .canonical = sum->canonical};
    collect_terms(D, sum, ctx);
    if (D->canonical != 0 && ctx_ok(ctx) && curve_genus_for_spaces(C, ctx))
        add_product(&D->degree, D->canonical, 2 * half_canonical_degree(C), ctx);
    flint_free(sum->items);
    *sum = (divisor_sum){0};
    if (ctx_ok(ctx))
        return D;
    divisor_free(D);
    return NULL;
}

void divisor_free(divisor *D)
{
    if (D == NULL)
        return;
    divisor_free(D->expanded);
    flint_free((void *)D->places);
    flint_free(D->multiplicities);
    flint_free(D);
}

divisor *divisor_combine(slong s, const divisor *a, slong t, const divisor *b, omf_context *ctx)
{
    divisor_sum sum = {0};
    sum_add_divisor(&sum, s, a, ctx);
    sum_add_divisor(&sum, t, b, ctx);
    return divisor_new(a->curve, &sum, ctx);
}

const divisor *divisor_expanded(divisor *D, omf_context *ctx)
{
    if (D->canonical == 0)
        return D;
    if (D->expanded == NULL) {
        divisor_sum sum = {0};

        sum_add_divisor(&sum, 1, D, ctx);
        sum.canonical = 0;
        tower *T = D->curve->tower;
        if ((T == NULL || !tower_add_canonical(&sum, D->canonical, T, ctx)) && ctx_ok(ctx))
            add_canonical(&sum, D->canonical, D->curve->model, ctx);
        D->expanded = divisor_new(D->curve, &sum, ctx);
    }
    return D->expanded;
}

slong divisor_multiplicity(const divisor *D, const omf_place *P)
{
    omf_place *const *found =
        (omf_place *const *)bsearch((const void *)&P, (const void *)D->places, (size_t)D->count,
                                    sizeof(omf_place *), place_compare_pointers);
    return found != NULL ? D->multiplicities[found - D->places] : 0;
}
