#include "curve/drawing.h"

#include "curve/census.h"
#include "curve/genus.h"

enum {
    SCANNED_FIBRES = 4096,   /* rational ones, before places of the constants' degree are drawn */
    ORDER_PER_ATTEMPT = 512, /* so that the draws cost little beside the list that they may save */
    LISTED_ORDER = 1 << 20   /* up to this q^d, all the places of degree d are looked at */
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

/* Replaces the list, and tells whether there are any. */
static bool keep_degree(place_list *list, fibre *X, slong degree, omf_context *ctx)
{
    list->count = 0;
    if (!fibre_places_of_degree(list, X, degree, ctx))
        list->count = 0;
    return list->count > 0;
}

static fibre *try_fibres(place_list *list, slong degree, slong attempts, uint64_t *state, model *K,
                         omf_context *ctx)
{
    relem prime = {0};
    fibre *X = NULL;
    fpoly_monomial(&prime.poly, degree, K->F);
    while (X == NULL && attempts-- > 0 && ctx_poll(ctx, "random place", 0, 0)) {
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

fibre *random_fibre(place_list *list, slong degree, uint64_t *state, model *K, omf_context *ctx)
{
    return try_fibres(list, degree, WORD_MAX, state, K, ctx);
}

/* Those of a random fibre, which joins the model's table. */
static bool draw_places(place_list *list, slong degree, slong attempts, uint64_t *state, model *K,
                        omf_context *ctx)
{
    fibre *X = try_fibres(list, degree, attempts, state, K, ctx);
    if (X == NULL)
        return false;
    fibre *own = model_adopt_fibre(X);
    if (own == X)
        return true;
    fibre_free(X);
    return keep_degree(list, own, degree, ctx);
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
    return draw_places(list, degree, WORD_MAX, &(uint64_t){0}, K, ctx);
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
    double order = q_to_the(C->model, degree);
    /* Below this order there may be no such place above a prime of that degree. */
    bool scarce = order < plentiful_order(C) / 16;
    slong attempts = scarce ? (slong)order / ORDER_PER_ATTEMPT : WORD_MAX;
    if (!draw_places(&list, degree, attempts, state, C->model, ctx) && ctx_ok(ctx))
        list_places(&list, C, degree, ctx);
    omf_place *P =
        ctx_ok(ctx) && list.count > 0 ? list.items[random_below(state, list.count)] : NULL;
    flint_free((void *)list.items);
    return P;
}
