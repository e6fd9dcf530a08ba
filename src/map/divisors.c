/* Places and divisors under a map. A place of the target is singled out by its prime and its
 * separator, so the places above it are those where the pullbacks of both vanish. */
#include "embedding/points.h"
#include "map/map.h"
#include "model/residue.h"

void prime_coordinates(fmpz *r, const ulong *a, const ulong *basis, slong count, const ffield *E)
{
    ffield *Fp = ff_new_prime(E->p);
    fmatrix M;
    fmpz_poly_t c;
    fmpz_poly_init(c);
    fmatrix_init(&M, E->degree, count + 1, Fp);
    for (slong j = 0; j <= count; j++) {
        ff_get_fmpz_poly(c, j < count ? FF_AT(basis, j, E) : a, E);
        for (slong i = 0; i < c->length; i++)
            ff_set_fmpz(fmatrix_at(&M, i, j, Fp), c->coeffs + i, Fp);
    }
    fmatrix_rref(&M, NULL, Fp, NULL);
    for (slong i = 0; i < count; i++) {
        ff_get_fmpz_poly(c, fmatrix_at(&M, i, count, Fp), Fp);
        fmpz_poly_get_coeff_fmpz(r + i, c, 0);
    }
    fmpz_poly_clear(c);
    fmatrix_clear(&M);
    ff_free(Fp);
}

/* The prime below it over the target's F_q is the product of its conjugates. */
static void descend_prime(fpoly *prime, const curve_map *m)
{
    const ffield *F = m->source->ring.F, *small = m->target->ring.F;
    fpoly product = {0}, conjugate = {0}, next = {0};
    ulong *basis = ff_vec_new(small->degree, F);
    fmpz_poly_t c;
    fpoly_monomial(&product, 0, F);
    fpoly_set(&conjugate, prime, F);
    do {
        fpoly_mul(&product, &product, &conjugate, F);
        fpoly_resize(&next, conjugate.length, F);
        ff_vec_pow(next.c, conjugate.c, conjugate.length, small->q, F);
        fpoly_swap(&conjugate, &next);
    } while (!fpoly_equal(&conjugate, prime, F));
    ff_powers(basis, m->constant, small->degree, F);
    fmpz_poly_init2(c, small->degree);
    prime->length = 0;
    fpoly_resize(prime, product.length, small);
    for (slong i = 0; i < product.length; i++) {
        prime_coordinates(c->coeffs, FF_AT(product.c, i, F), basis, small->degree, F);
        _fmpz_poly_set_length(c, small->degree);
        _fmpz_poly_normalise(c);
        ff_set_fmpz_poly(FF_AT(prime->c, i, small), c, small);
    }
    fmpz_poly_clear(c);
    fpoly_clear(&product);
    fpoly_clear(&conjugate);
    fpoly_clear(&next);
    flint_free(basis);
}

static fibre *image_fibre(curve_map *m, omf_place *P, omf_context *ctx)
{
    const ffield *k = place_residue_field(P, ctx);
    if (k == NULL)
        return NULL;
    relem prime = {0};
    FF_TEMP(x, k);
    if (!place_finite_value(x, P, m->on_model, ctx))
        return ctx_ok(ctx) ? model_fibre(m->target->model, NULL) : NULL;
    if (!residue_minimal_polynomial(&prime.poly, x, P, ctx))
        return NULL;
    if (m->constant != NULL)
        descend_prime(&prime.poly, m);
    fibre *X = model_fibre(m->target->model, &prime);
    fpoly_clear(&prime.poly);
    return X;
}

/* Places of the fibre among which is the image. A rational place leads straight to its point. */
static bool possible_images(place_list *list, curve_map *m, omf_place *P, fibre *X,
                            omf_context *ctx)
{
    if (place_degree(P) > 1 || m->constant != NULL || !fibre_is_affine(X))
        return fibre_places(list, X, ctx);
    const ring *A = X->model->A;
    rpoly line = {0};
    FF_TEMP(y, A->constants);
    if (place_finite_value(y, P, m->on_model + 1, ctx)) {
        rpoly_monomial(&line, 1, A);
        A->constants->op.neg(y, y, A->constants);
        fpoly_set_vec(&line.c->poly, y, 1, A->constants);
        fibre_places_on(list, X, &line, ctx);
    }
    rpoly_clear(&line, A);
    return ctx_ok(ctx);
}

static bool pull_separator(fraction *r, curve_map *m, omf_place *Q, omf_context *ctx)
{
    fraction separator = {0};
    if (place_separator(&separator, Q, ctx))
        map_substitute(r, m, &separator, true, ctx);
    fraction_clear(&separator, m->target->model->A);
    return ctx_ok(ctx);
}

static bool vanishes_at(omf_place *P, const fraction *g, omf_context *ctx)
{
    slong value = 0;
    return place_value_of_fraction(&value, NULL, P, g, 1, ctx) && value > 0;
}

omf_place *map_image(curve_map *m, omf_place *P, omf_context *ctx)
{
    fibre *X = map_find_plane(m, ctx) ? image_fibre(m, P, ctx) : NULL;
    place_list list = {0};
    fraction separator = {0};
    omf_place *Q = NULL;
    if (X != NULL)
        possible_images(&list, m, P, X, ctx);
    for (slong i = 0; i < list.count && Q == NULL && ctx_ok(ctx); i++)
        if (i == list.count - 1 ||
            (place_degree(P) * map_constant_degree(m) % place_degree(list.items[i]) == 0 &&
             pull_separator(&separator, m, list.items[i], ctx) && vanishes_at(P, &separator, ctx)))
            Q = list.items[i];
    flint_free((void *)list.items);
    fraction_clear(&separator, m->source->model->A);
    return ctx_ok(ctx) ? Q : NULL;
}

divisor *map_push_divisor(curve_map *m, divisor *D, omf_context *ctx)
{
    const divisor *places = divisor_expanded(D, ctx);
    divisor_sum sum = {0};
    for (slong i = 0;
         places != NULL && i < places->count && ctx_poll(ctx, "pushforward", i, places->count);
         i++) {
        omf_place *P = places->places[i], *Q = map_image(m, P, ctx);
        if (Q != NULL)
            sum_add_place(&sum, place_degree(P) * map_constant_degree(m) / place_degree(Q),
                          places->multiplicities[i], Q, ctx);
    }
    return divisor_new(m->target->curve, &sum, ctx);
}

/* The pullback of the zeros of the prime below Q. */
static bool pull_fibre(divisor_sum *zeros, curve_map *m, const omf_place *Q, omf_context *ctx)
{
    fraction prime = {0}, pulled = {0};
    flint_free(zeros->items);
    *zeros = (divisor_sum){0};
    place_first_generator(&prime, Q);
    if (map_substitute(&pulled, m, &prime, false, ctx))
        sum_add_part(zeros, 1, PART_ZEROS, &pulled, m->source, ctx);
    fraction_clear(&prime, m->target->model->A);
    fraction_clear(&pulled, m->source->model->A);
    return ctx_ok(ctx);
}

static bool sum_add_pullback(divisor_sum *sum, slong factor, curve_map *m, const divisor *D,
                             omf_context *ctx)
{
    divisor_sum zeros = {0};
    fraction separator = {0};
    for (slong i = 0; i < D->count && ctx_poll(ctx, "pullback", i, D->count); i++) {
        omf_place *Q = D->places[i];
        bool alone = Q->e * Q->f == m->target->model->n;
        if (i == 0 || place_fibre(Q) != place_fibre(D->places[i - 1]))
            pull_fibre(&zeros, m, Q, ctx);
        if (!alone && ctx_ok(ctx))
            pull_separator(&separator, m, Q, ctx);
        FOR_EACH (const struct summand, zero, zeros.items, zeros.count)
            if (ctx_ok(ctx) && (alone || vanishes_at(zero->place, &separator, ctx)))
                sum_add_place(sum, factor * zero->multiplicity / Q->e, D->multiplicities[i],
                              zero->place, ctx);
    }
    flint_free(zeros.items);
    fraction_clear(&separator, m->source->model->A);
    return ctx_ok(ctx);
}

divisor *map_pull_divisor(curve_map *m, divisor *D, omf_context *ctx)
{
    const divisor *places = divisor_expanded(D, ctx);
    divisor_sum sum = {0};
    if (places != NULL)
        sum_add_pullback(&sum, 1, m, places, ctx);
    return divisor_new(m->source->curve, &sum, ctx);
}
