#include "ring/bivariate.h"

bool rpoly_set_mvpoly(rpoly *r, const mvpoly *a, slong x, slong y, const mvring *R,
                      omf_context *ctx)
{
    ring A = ring_of_polynomials(R->F);
    slong length = mvpoly_degree(a, y, R) + 1, width = mvpoly_degree(a, x, R) + 1;
    double words = (double)width * (double)(FLINT_MIN(length, a->length) * R->F->words);
    r->length = 0;
    if (!ctx_within(ctx, LIMIT_DEGREE, (double)(FLINT_MAX(length, width) - 1), "the degree") ||
        !ctx_within(ctx, LIMIT_SIZE, words, "a polynomial in two variables"))
        return false;
    rpoly_resize(r, length, &A);
    for (slong i = 0; i < a->length; i++) {
        const int32_t *exponents = mvpoly_exponents(a, i, R);
        fpoly_set_coeff(&r->c[exponents[y]].poly, exponents[x], FF_AT(a->c, i, R->F), R->F);
    }
    return true;
}

void rpoly_transpose(rpoly *r, const rpoly *a, const ring *A)
{
    const ffield *F = A->constants;
    rpoly result = {0};
    for (slong i = a->length - 1; i >= 0; i--) {
        const fpoly *c = &a->c[i].poly;
        rpoly_resize(&result, FLINT_MAX(result.length, c->length), A);
        for (slong j = 0; j < c->length; j++)
            if (!ff_is_zero(FF_AT(c->c, j, F), F))
                fpoly_set_coeff(&result.c[j].poly, i, FF_AT(c->c, j, F), F);
    }
    rpoly_swap(r, &result);
    rpoly_clear(&result, A);
}

void fraction_transpose(fraction *a, const ring *A)
{
    rpoly_transpose(&a->num, &a->num, A);
    rpoly_transpose(&a->den, &a->den, A);
}
