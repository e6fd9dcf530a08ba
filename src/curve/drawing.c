#include "curve/drawing.h"

#include "curve/census.h"
#include "curve/genus.h"

enum {
    SCANNED_FIBRES = 4096, /* rational ones, before places of the constants' degree are drawn */
    LISTED_ORDER = 1 << 20 /* up to this q^d, all the places of degree d are looked at */
};

static void random_constant(ulong *c, uint64_t *state, const ffield *F)
{
    fmpz_poly_t coordinates;
    fmpz_t digit;
    fmpz_poly_init(coordinates);
    fmpz_init(digit);
    for (slong i = 0; i < F->degree; i++) {
        fmpz_zero(digit);
        while (fmpz_bits(digit) < fmpz_bits(F->p) + 32) {
            fmpz_mul_2exp(digit, digit, 32);
            fmpz_add_ui(digit, digit, (ulong)(next_random(state) >> 32));
        }
        fmpz_poly_set_coeff_fmpz(coordinates, i, digit);
    }
    ff_set_fmpz_poly(c, coordinates, F);
    fmpz_poly_clear(coordinates);
    fmpz_clear(digit);
}

static bool keep_degree(place_list *list, fibre *X, slong degree, omf_context *ctx)
{
    slong kept = list->count = 0;
    fibre_places(list, X, ctx);
    for (slong i = 0; i < list->count; i++)
        if (place_degree(list->items[i]) == degree)
            list->items[kept++] = list->items[i];
    list->count = ctx_ok(ctx) ? kept : 0;
    return list->count > 0;
}

fibre *random_fibre(place_list *list, slong degree, uint64_t *state, model *K, omf_context *ctx)
{
    relem prime = {0};
    fibre *X = NULL;
    fpoly_monomial(&prime.poly, degree, K->F);
    while (X == NULL && ctx_poll(ctx, "random place", 0, 0)) {
        for (slong i = 0; i < degree; i++)
            random_constant(FF_AT(prime.poly.c, i, K->F), state, K->F);
        X = fpoly_is_irreducible(&prime.poly, K->F) ? fibre_new(K, &prime) : NULL;
        if (X != NULL && !keep_degree(list, X, degree, ctx)) {
            fibre_free(X);
            X = NULL;
        }
    }
    fpoly_clear(&prime.poly);
    return X;
}

/* Those of a random fibre, which joins the model's table. */
static bool draw_places(place_list *list, slong degree, uint64_t *state, model *K, omf_context *ctx)
{
    fibre *X = random_fibre(list, degree, state, K, ctx);
    list->count = 0;
    bool found = X != NULL && keep_degree(list, model_fibre(K, &X->prime), degree, ctx);
    fibre_free(X);
    return found;
}

/* This finds the first rational place without listing the others. Tells whether it found one. */
static bool scan_fibres(place_list *list, slong degree, model *K, omf_context *ctx)
{
    FF_TEMP(root, K->F);
    for (ulong i = 0; fmpz_cmp_ui(K->F->q, i) > 0 && ctx_poll(ctx, "base place", 0, 0); i++) {
        if (i == SCANNED_FIBRES)
            return false;
        ff_set_number(root, i, K->F);
        if (keep_degree(list, model_fibre_at(K, root), degree, ctx))
            return true;
    }
    return false;
}

static bool find_finite(place_list *list, slong degree, curve *C, omf_context *ctx)
{
    model *K = C->model;
    if (q_to_the(K, degree) <= LISTED_ORDER) {
        return list_places(list, C, degree, ctx) && list->count > 0 &&
               keep_degree(list, place_fibre(list->items[0]), degree, ctx);
    }
    return draw_places(list, degree, &(uint64_t){0}, K, ctx);
}

bool least_places(place_list *list, curve *C, omf_context *ctx)
{
    model *K = C->model;
    if (!curve_genus(C, ctx))
        return false;
    for (slong degree = C->constant_degree; ctx_ok(ctx); degree += C->constant_degree)
        if (keep_degree(list, model_fibre(K, NULL), degree, ctx) ||
            (degree == C->constant_degree && scan_fibres(list, degree, K, ctx)) ||
            (ctx_ok(ctx) && find_finite(list, degree, C, ctx)))
            break;
    return ctx_ok(ctx);
}

/* By Weil's bound, a character that is not trivial has a mean of about 2g/q^(d/2) on the places of
 * degree d. The degree n of the model bounds those that lie above smaller primes. */
double plentiful_order(const curve *C)
{
    return pow(16.0 * (double)(C->genus + C->model->n), 2);
}

omf_place *random_place(slong degree, uint64_t *state, curve *C, omf_context *ctx)
{
    place_list list = {0};
    if (!curve_genus(C, ctx) || degree % C->constant_degree != 0 ||
        !ctx_within(ctx, LIMIT_DEGREE, (double)degree, "the degree of a place"))
        return NULL;
    if (q_to_the(C->model, degree) < plentiful_order(C) / 16)
        list_places(&list, C, degree, ctx);
    else
        draw_places(&list, degree, state, C->model, ctx);
    omf_place *P =
        ctx_ok(ctx) && list.count > 0 ? list.items[random_below(state, list.count)] : NULL;
    flint_free((void *)list.items);
    return P;
}
