#include "zeta/zeta.h"

#include "api/classes.h"
#include "zeta/counts.h"

/* A method that is named is always run. */
static bool find_l(omf_field *field, omf_zeta_method method, omf_context *ctx)
{
    if (!require_curve(field, ctx))
        return false;
    if ((unsigned)method > OMF_ZETA_CLASSES)
        return ctx_refuse(ctx, "there is no such method for the zeta function");
    if (method == OMF_ZETA_AUTO && field->l_polynomial.length > 0)
        return true;
    fmpz_poly_t L;
    fmpz_poly_init(L);
    if (l_polynomial(L, embedding_of(field)->curve, method, ctx))
        fmpz_poly_swap(&field->l_polynomial, L);
    fmpz_poly_clear(L);
    return ctx_ok(ctx);
}

omf_status omf_curve_l_polynomial_by(fmpz_poly_t result, omf_field *curve, omf_zeta_method method,
                                     omf_context *ctx)
{
    long_call call = begin_long_call(curve, ctx);
    if (find_l(curve, method, ctx))
        fmpz_poly_set(result, &curve->l_polynomial);
    return end_long_call(call, ctx);
}

omf_status omf_curve_l_polynomial(fmpz_poly_t result, omf_field *curve, omf_context *ctx)
{
    return omf_curve_l_polynomial_by(result, curve, OMF_ZETA_AUTO, ctx);
}

bool class_number_by_zeta(fmpz_t h, curve *C, double budget, omf_context *ctx)
{
    fmpz_poly_struct *L = &((omf_field *)C->model->owner)->l_polynomial;
    if (L->length == 0)
        l_polynomial_if_cheaper(L, C, budget, ctx);
    _fmpz_vec_sum(h, L->coeffs, L->length);
    return L->length > 0;
}

omf_status omf_curve_number_of_places(fmpz_t count, omf_field *curve, int64_t degree,
                                      omf_context *ctx)
{
    long_call call = begin_long_call(curve, ctx);
    if (require_curve(curve, ctx))
        number_of_places(count, &curve->l_polynomial, embedding_of(curve)->curve, degree, ctx);
    return end_long_call(call, ctx);
}

omf_status omf_curve_count_places(int64_t *count, omf_field *curve, int64_t degree,
                                  omf_context *ctx)
{
    fmpz_t number;
    fmpz_init(number);
    if (omf_curve_number_of_places(number, curve, degree, ctx) == OMF_OK && !fmpz_fits_si(number))
        ctx_refuse(ctx, "the count does not fit 64 bits; omf_curve_number_of_places gives it");
    *count = ctx_ok(ctx) ? fmpz_get_si(number) : 0;
    fmpz_clear(number);
    return ctx->status;
}

omf_status omf_curve_number_of_points(fmpz_t count, omf_field *curve, int64_t degree,
                                      omf_context *ctx)
{
    long_call call = begin_long_call(curve, ctx);
    if (require_curve(curve, ctx))
        number_of_points(count, &curve->l_polynomial, embedding_of(curve)->curve, degree, ctx);
    return end_long_call(call, ctx);
}

omf_status omf_curve_newton_slopes(int64_t **slopes, int64_t *count, omf_field *curve,
                                   omf_context *ctx)
{
    ctx_begin(ctx);
    *slopes = NULL;
    *count = 0;
    if (!find_l(curve, OMF_ZETA_AUTO, ctx))
        return ctx->status;
    *count = curve->l_polynomial.length - 1;
    *slopes = NEW(int64_t, 2 * *count);
    ratio *found = NEW(ratio, *count);
    newton_slopes(found, &curve->l_polynomial, embedding_of(curve)->curve);
    for (slong i = 0; i < *count; i++) {
        (*slopes)[2 * i] = found[i].num;
        (*slopes)[2 * i + 1] = found[i].den;
    }
    flint_free(found);
    return ctx->status;
}
