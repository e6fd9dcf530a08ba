/* A place lies above the minimal polynomial of its value of y. It is told from the others there by
 * its prime in x, and if that is not enough by its separator. */
#include "curve/exchange.h"

#include "model/residue.h"
#include "ring/bivariate.h"

enum { LEAST_DEGREE = 64, LEAST_GAIN = 4 };

curve *exchanged_if_far_cheaper(curve *C)
{
    const model *K = C->model;
    if (K->n < LEAST_DEGREE || C->tower != NULL)
        return NULL;
    slong m = greatest_length(&K->f) - 1;
    return m > 0 && K->n >= LEAST_GAIN * m ? curve_cheapest(C) : NULL;
}

/* It is left zero at a pole. */
static bool minimal_polynomial_of_y(fpoly *r, omf_place *P, omf_context *ctx)
{
    const fibre *X = place_fibre(P);
    const model *K = X->model;
    if (fibre_is_affine(X) && X->degree == 1) {
        fpoly_set(r, &P->point->psi, K->F);
        return true;
    }
    const ffield *E = place_residue_field(P, ctx);
    if (E == NULL)
        return false;
    rpoly y = {0};
    slong value = 0;
    FF_TEMP(residue, E);
    rpoly_monomial(&y, 1, K->A);
    if (place_value(&value, residue, P, &y, 1, ctx) && value > 0)
        fpoly_monomial(r, 1, K->F);
    else if (ctx_ok(ctx) && value == 0)
        residue_minimal_polynomial(r, residue, P, ctx);
    rpoly_clear(&y, K->A);
    return ctx_ok(ctx);
}

static void keep_zeros(place_list *list, const fraction *g, omf_context *ctx)
{
    slong kept = 0;
    for (slong i = 0, value = 0; i < list->count; i++)
        if (place_value_of_fraction(&value, NULL, list->items[i], g, 1, ctx) && value > 0)
            list->items[kept++] = list->items[i];
    list->count = kept;
}

static void find_image(place_list *list, omf_place *P, fibre *X, omf_context *ctx)
{
    const ring *A = X->model->A;
    fraction g = {0};
    place_first_generator(&g, P);
    fraction_transpose(&g, A);
    if (place_fibre(P)->infinite)
        fibre_places(list, X, ctx);
    else
        fibre_places_on(list, X, &g.num, ctx);
    keep_places_of_degree(list, 0, place_degree(P));
    if (list->count > 1)
        keep_zeros(list, &g, ctx);
    if (list->count > 1 && ctx_ok(ctx) && place_separator(&g, P, ctx)) {
        fraction_transpose(&g, A);
        keep_zeros(list, &g, ctx);
    }
    fraction_clear(&g, A);
    if (list->count != 1)
        ctx_fail(ctx, OMF_FAILED, "internal error: a place is lost when x and y are exchanged");
}

omf_place *exchange_place(omf_place *P, curve *to, omf_context *ctx)
{
    omf_place *image = *annex_at(&to->counterparts, P);
    relem prime = {0};
    place_list list = {0};
    if (image == NULL && ctx_ok(ctx) && minimal_polynomial_of_y(&prime.poly, P, ctx))
        find_image(&list, P, model_fibre(to->model, prime.poly.length > 0 ? &prime : NULL), ctx);
    if (list.count == 1 && ctx_ok(ctx))
        image = *annex_at(&to->counterparts, P) = list.items[0];
    flint_free((void *)list.items);
    fpoly_clear(&prime.poly);
    return ctx_ok(ctx) ? image : NULL;
}

bool exchange_places(place_list *list, curve *to, omf_context *ctx)
{
    for (slong i = 0; i < list->count && ctx_poll(ctx, "places", i, list->count); i++)
        list->items[i] = exchange_place(list->items[i], to, ctx);
    return ctx_ok(ctx);
}

divisor *exchange_divisor(const divisor *D, curve *to, omf_context *ctx)
{
    divisor_sum sum = {.canonical = D->canonical};
    for (slong i = 0; i < D->count && ctx_poll(ctx, "places", i, D->count); i++) {
        omf_place *P = exchange_place(D->places[i], to, ctx);
        if (P != NULL)
            sum_add_place(&sum, 1, D->multiplicities[i], P, ctx);
    }
    return divisor_new(to, &sum, ctx);
}
