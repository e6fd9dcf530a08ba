/* The centre of a place is the point that it lies at in the projective closure of the curve. */
#include "curve/tower/tower.h"
#include "embedding/function.h"
#include "embedding/points.h"
#include "model/residue.h"
#include "model/zeros.h"

/* NULL on failure. */
static const ffield *field_of_place(omf_place *P, omf_context *ctx)
{
    if (place_degree(P) == 1)
        return place_model(P)->F;
    om_prime *prime = place_prime(P, ctx);
    return prime != NULL ? om_prime_field(prime) : NULL;
}

static void normalise_point(ulong *point, const embedding *E, const ffield *k)
{
    slong first = ff_is_zero(FF_AT(point, E->chart, k), k) ? 0 : E->chart;
    FF_TEMP(inverse, k);
    while (ff_is_zero(FF_AT(point, first, k), k))
        first++;
    k->op.inv(inverse, FF_AT(point, first, k), k);
    k->op.vec_scale(point, point, embedding_width(E), inverse, k);
}

/* The residues of the coordinates of least valuation. The chart comes first, as it is not zero. */
static bool find_centre(ulong *centre, omf_place *P, const ffield *k, embedding *E,
                        omf_context *ctx)
{
    const rpoly *coordinates = homogeneous_coordinates(E, ctx);
    slong width = embedding_width(E), least = OM_INFINITY - 1;
    FF_TEMP(residue, k);
    for (slong step = 0; step < width && ctx_ok(ctx); step++) {
        slong i = (E->chart + step) % width, value;
        if (!place_value_with(E->memos + i, &value, residue, P, coordinates + i, least + 1, ctx) ||
            value > least)
            continue;
        if (value < least)
            memset(centre, 0, (size_t)(width * k->words) * sizeof(ulong));
        least = value;
        ff_set(FF_AT(centre, i, k), residue, k);
    }
    if (ctx_ok(ctx))
        normalise_point(centre, E, k);
    return ctx_ok(ctx);
}

/* Whether it is rational, and then the centre. */
static bool centre_on_tower(ulong *centre, omf_place *P, embedding *E, omf_context *ctx)
{
    bool rational = tower_centre(centre, P, E->curve->tower, ctx);
    if (rational)
        normalise_point(centre, E, E->ring.F);
    return rational;
}

const ulong *place_centre(omf_place *P, embedding *E, omf_context *ctx)
{
    ulong *centre = *annex_at(&E->centres, P);
    const ffield *k = centre == NULL ? field_of_place(P, ctx) : NULL;
    if (k == NULL)
        return centre;
    centre = ff_vec_new(embedding_width(E), k);
    if (E->curve->tower != NULL && place_degree(P) == 1 ? centre_on_tower(centre, P, E, ctx)
                                                        : find_centre(centre, P, k, E, ctx))
        return *annex_at(&E->centres, P) = centre;
    flint_free(centre);
    return NULL;
}

static bool is_centred_on_tower(omf_place *P, const ulong *point, embedding *E, omf_context *ctx)
{
    ulong *centre = ff_vec_new(embedding_width(E), E->ring.F);
    bool same =
        centre_on_tower(centre, P, E, ctx) &&
        memcmp(centre, point, (size_t)(embedding_width(E) * E->ring.F->words) * sizeof(ulong)) == 0;
    flint_free(centre);
    return same;
}

static bool is_centred_at(omf_place *P, const ulong *point, embedding *E, omf_context *ctx)
{
    if (E->curve->tower != NULL && place_degree(P) > 1)
        return is_centred_on_tower(P, point, E, ctx);
    const ulong *centre = place_centre(P, E, ctx);
    if (centre == NULL)
        return false;
    const ffield *k = field_of_place(P, ctx), *F = E->ring.F;
    FF_TEMP(c, k);
    for (slong i = 0; i < embedding_width(E); i++) {
        if (k == F)
            ff_set(c, FF_AT(point, i, F), F);
        else
            residue_of_constant(c, FF_AT(point, i, F), P);
        if (!ff_equal(c, FF_AT(centre, i, k), k))
            return false;
    }
    return true;
}

/* False at a pole. */
static bool generator_at(ulong *value, const ulong *point, const embedding *E)
{
    const ffield *F = E->ring.F;
    mvfraction theta = {0};
    FF_TEMP(below, F);
    embedding_generator(&theta, E);
    mvpoly_evaluate(value, &theta.num, point, &E->ring);
    mvpoly_evaluate(below, &theta.den, point, &E->ring);
    mvfraction_clear(&theta);
    if (!ff_is_zero(below, F))
        ff_div(value, value, below, F);
    return !ff_is_zero(below, F);
}

/* The places at the image of an affine point, without a look at the rest of its fibre if that is
 * affine too. */
static void places_at_image(place_list *list, fibre *X, const ulong *point, embedding *E,
                            omf_context *ctx)
{
    if (!fibre_is_affine(X)) {
        fibre_places(list, X, ctx);
        return;
    }
    const ffield *F = E->ring.F;
    fpoly reduction = {0}, psi = {0};
    FF_TEMP(value, F);
    if (!generator_at(value, point, E))
        return;
    fpoly_linear(&psi, value, F);
    fibre_reduction(&reduction, X);
    fpoly_evaluate(value, &reduction, value, F);
    struct point *p = ff_is_zero(value, F) ? fibre_point(X, &psi, &reduction, ctx) : NULL;
    for (slong i = 0; p != NULL && i < p->place_count; i++)
        *APPEND(omf_place *, list->items, list->count) = p->places + i;
    fpoly_clear(&reduction);
    fpoly_clear(&psi);
}

/* Places among which are those at a normalised point. True if they are all there. */
static bool places_near(place_list *list, const ulong *point, embedding *E, omf_context *ctx)
{
    const ffield *F = E->ring.F;
    const ulong *x = FF_AT(point, E->base, F);
    if (!ff_is_zero(FF_AT(point, E->chart, F), F)) {
        fibre *X = model_fibre_at(E->model, x);
        places_at_image(list, X, point, E, ctx);
        return E->projection == NULL && fibre_is_affine(X);
    }
    if (ff_is_zero(x, F))
        finite_poles(list, E, ctx);
    fibre_places(list, model_fibre(E->model, NULL), ctx);
    return false;
}

bool places_at_point(place_list *list, const ulong *point, embedding *E, omf_context *ctx)
{
    const ffield *F = E->ring.F;
    ulong *normal = ff_vec_new(embedding_width(E), F);
    place_list near = {0};
    memcpy(normal, point, (size_t)(embedding_width(E) * F->words) * sizeof(ulong));
    normalise_point(normal, E, F);
    bool exact = places_near(&near, normal, E, ctx);
    for (slong i = 0; i < near.count && ctx_ok(ctx); i++)
        if (exact || is_centred_at(near.items[i], normal, E, ctx))
            *APPEND(omf_place *, list->items, list->count) = near.items[i];
    flint_free((void *)near.items);
    flint_free(normal);
    return ctx_ok(ctx);
}

bool named_by_centre(ulong *point, omf_place *P, embedding *E, omf_context *ctx)
{
    const ffield *F = E->ring.F;
    if (place_degree(P) > 1)
        return false;
    if (E->projection == NULL && place_has_coordinates(P)) {
        ff_set(point, place_fibre(P)->root, F);
        F->op.neg(FF_AT(point, 1, F), P->point->psi.c, F);
        ff_one(FF_AT(point, 2, F), F);
        return P->point->place_count == 1;
    }
    const ulong *centre = place_centre(P, E, ctx);
    place_list list = {0};
    bool alone = centre != NULL && places_at_point(&list, centre, E, ctx) && list.count == 1;
    if (alone)
        memcpy(point, centre, (size_t)(embedding_width(E) * F->words) * sizeof(ulong));
    flint_free((void *)list.items);
    return alone;
}

int compare_places(omf_place *a, omf_place *b, embedding *E, omf_context *ctx)
{
    if (E->projection == NULL || place_fibre(a) != place_fibre(b) || place_degree(a) > 1 ||
        place_degree(b) > 1)
        return place_compare(a, b);
    const ffield *F = E->ring.F;
    const ulong *left = place_centre(a, E, ctx), *right = place_centre(b, E, ctx);
    if (left == NULL || right == NULL)
        return place_compare(a, b);
    int order = ff_compare(FF_AT(right, E->chart, F), FF_AT(left, E->chart, F), F);
    for (slong i = 0; order == 0 && i < embedding_width(E); i++)
        order = ff_compare(FF_AT(left, i, F), FF_AT(right, i, F), F);
    return order != 0 ? order : place_compare(a, b);
}

/* By insertion, as a place moves only within its fibre. */
bool sort_places(omf_place **places, int64_t *multiplicities, slong count, embedding *E,
                 omf_context *ctx)
{
    for (slong i = 1; E->projection != NULL && i < count && ctx_poll(ctx, "points", i, count);
         i++) {
        omf_place *P = places[i];
        int64_t m = multiplicities != NULL ? multiplicities[i] : 0;
        slong j = i;
        for (; j > 0 && compare_places(places[j - 1], P, E, ctx) > 0; j--) {
            places[j] = places[j - 1];
            if (multiplicities != NULL)
                multiplicities[j] = multiplicities[j - 1];
        }
        places[j] = P;
        if (multiplicities != NULL)
            multiplicities[j] = m;
    }
    return ctx_ok(ctx);
}
