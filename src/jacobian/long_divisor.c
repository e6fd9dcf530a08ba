/* The class of a divisor by doubling and adding, with the function that witnesses it (Miller). */
#include "curve/space.h"
#include "jacobian/class.h"
#include "model/element.h"

void long_divisor_clear(long_divisor *D)
{
    for (slong i = 0; i < D->count; i++)
        fmpz_clear(D->multiplicities + i);
    flint_free(D->multiplicities);
    flint_free((void *)D->places);
    *D = (long_divisor){0};
}

fmpz *long_divisor_append(long_divisor *D, omf_place *P)
{
    slong count = D->count;
    *APPEND(omf_place *, D->places, count) = P;
    return APPEND(fmpz, D->multiplicities, D->count);
}

bool long_divisor_add(long_divisor *D, const fmpz_t k, divisor *E, omf_context *ctx)
{
    const divisor *support = divisor_expanded(E, ctx);
    for (slong i = 0; support != NULL && i < support->count; i++)
        fmpz_mul_si(long_divisor_append(D, support->places[i]), k, support->multiplicities[i]);
    return ctx_ok(ctx);
}

void long_divisor_degree(fmpz_t degree, const long_divisor *D)
{
    fmpz_zero(degree);
    for (slong i = 0; i < D->count; i++)
        fmpz_addmul_ui(degree, D->multiplicities + i, (ulong)place_degree(D->places[i]));
}

void factored_function_clear(factored_function *g, const ring *A)
{
    for (slong i = 0; i < g->count; i++)
        fmpz_clear(g->exponents + i);
    flint_free(g->exponents);
    fraction_array_free(g->factors, g->count, A);
    *g = (factored_function){0};
}

/* Takes the fraction over, and leaves it out if it is constant. */
static void append_factor(factored_function *g, fraction *factor, const fmpz_t exponent,
                          const ring *A)
{
    fraction_make_monic(factor, A);
    if (rpoly_equal(&factor->num, &factor->den, A)) {
        fraction_clear(factor, A);
        return;
    }
    slong count = g->count;
    *APPEND(fraction, g->factors, count) = *factor;
    fmpz_set(APPEND(fmpz, g->exponents, g->count), exponent);
}

/* Reduces an ideal that counts so many times in the sum. */
static void reduce_and_record(ideal *a, factored_function *g, const fmpz_t weight,
                              const affine_ring *R)
{
    quotient_used used = {0};
    fraction factor = {0};
    class_reduce(a, g != NULL ? &used : NULL, a, R);
    if (g != NULL) {
        affine_numerator(&factor.num, &used.above, R);
        affine_numerator(&factor.den, &used.below, R);
        append_factor(g, &factor, weight, R->curve->model->A);
    }
    fpoly_clear(&used.above);
    fpoly_clear(&used.below);
}

/* The least element of the ideal of a place may lie past the monomials that the ring knows. */
static bool record_large_place(factored_function *g, omf_place *P, const ideal *cofactor,
                               const fmpz_t k, affine_ring *R, omf_context *ctx)
{
    divisor_sum sum = {0};
    space L = {0};
    sum_add_ideal(&sum, cofactor, R, ctx);
    sum_add_place(&sum, 1, 1, P, ctx);
    sum_add_place(&sum, -1, (cofactor->degree + place_degree(P)) / R->base_degree, R->base, ctx);
    divisor *D = divisor_new(R->curve, &sum, ctx);
    divisor *opposite = D != NULL ? divisor_combine(-1, D, 0, D, ctx) : NULL;
    if (opposite != NULL && riemann_roch(&L, opposite, ctx)) {
        fraction factor = {0};
        fraction_set(&factor, &(fraction){L.generators->numerator, L.denominator},
                     R->curve->model->A);
        append_factor(g, &factor, k, R->curve->model->A);
    }
    space_clear(&L, R->curve->model->A);
    divisor_free(D);
    divisor_free(opposite);
    return ctx_ok(ctx);
}

/* Replaces an ideal that counts k times by its cofactor, which counts -k times. */
static void negate_and_record(ideal *a, fmpz_t k, omf_place *P, factored_function *g,
                              affine_ring *R, omf_context *ctx)
{
    fpoly used = {0};
    fraction factor = {0};
    class_negate(a, &used, a, R);
    if (g != NULL && used.length > R->known) {
        record_large_place(g, P, a, k, R, ctx);
    } else if (g != NULL) {
        affine_numerator(&factor.num, &used, R);
        rpoly_set(&factor.den, &R->denominator, R->curve->model->A);
        append_factor(g, &factor, k, R->curve->model->A);
    }
    fmpz_neg(k, k);
    fpoly_clear(&used);
}

/* A short ideal with a multiplicity that is not negative, which stands for k P. */
static bool prepare_term(ideal *a, fmpz_t k, omf_place *P, factored_function *g, affine_ring *R,
                         omf_context *ctx)
{
    if (P == R->base)
        fmpz_zero(k);
    if (fmpz_is_zero(k) || !ideal_of_place(a, P, R, ctx))
        return ctx_ok(ctx);
    if (a->degree > R->curve->genus * R->curve->constant_degree)
        negate_and_record(a, k, P, g, R, ctx);
    if (fmpz_sgn(k) < 0)
        negate_and_record(a, k, P, g, R, ctx);
    return ctx_ok(ctx);
}

bool class_of_divisor(ideal *r, factored_function *g, const long_divisor *D, affine_ring *R,
                      omf_context *ctx)
{
    ideal *terms = NEW(ideal, D->count);
    fmpz *k = _fmpz_vec_init(D->count + 1), *weight = k + D->count;
    _fmpz_vec_set(k, D->multiplicities, D->count);
    for (slong i = 0; i < D->count && ctx_poll(ctx, "class", i, D->count); i++)
        prepare_term(terms + i, k + i, D->places[i], g, R, ctx);
    ideal_one(r, R);
    slong bits = FLINT_ABS(_fmpz_vec_max_bits(k, D->count));
    for (slong bit = bits - 1; bit >= 0 && ctx_ok(ctx); bit--) {
        fmpz_zero(weight);
        fmpz_setbit(weight, (ulong)bit);
        for (slong i = -1; i < D->count && ctx_poll(ctx, "class", bits - bit, bits); i++) {
            if (i >= 0 && !fmpz_tstbit(k + i, (ulong)bit))
                continue;
            ideal_mul(r, r, i < 0 ? r : terms + i, R);
            reduce_and_record(r, g, weight, R);
        }
    }
    ideal_array_free(terms, D->count);
    _fmpz_vec_clear(k, D->count + 1);
    return ctx_ok(ctx);
}
