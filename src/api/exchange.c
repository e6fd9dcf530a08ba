#include "api/exchange.h"

static bool require_parent(const fmpz_mpoly_ctx_t parent, slong coordinates, const ffield *F,
                           omf_context *ctx)
{
    slong given = fmpz_mpoly_ctx_nvars(parent), needed = coordinates + has_gen(F);
    return given == needed ||
           ctx_refuse(ctx, "the polynomials' parent has %ld variables, and needs %ld%s",
                      (long)given, (long)needed,
                      has_gen(F) ? ": the coordinates, then the generator of F_q" : "");
}

/* A power of a only has to fit in a word. */
static bool degrees_fit(const fmpz_mpoly_t a, slong coordinates, const fmpz_mpoly_ctx_t parent,
                        omf_context *ctx)
{
    slong *degrees = NEW(slong, fmpz_mpoly_ctx_nvars(parent)), greatest = 0;
    bool fit = fmpz_mpoly_degrees_fit_si(a, parent);
    if (fit)
        fmpz_mpoly_degrees_si(degrees, a, parent);
    for (slong i = 0; i < coordinates; i++)
        greatest = FLINT_MAX(greatest, fit ? degrees[i] : WORD_MAX);
    flint_free(degrees);
    return ctx_within(ctx, LIMIT_DEGREE, (double)greatest, "the degree") &&
           (greatest <= INT32_MAX || ctx_fail(ctx, OMF_LIMIT, "a degree is past 31 bits"));
}

bool import_terms(mvpoly *r, const fmpz_mpoly_t a, const fmpz_mpoly_ctx_t parent, const mvring *R,
                  omf_context *ctx)
{
    const ffield *F = R->F;
    double words = (double)a->length * ((double)F->words + (double)R->variables / 2);
    if (!require_parent(parent, R->variables, F, ctx) ||
        !degrees_fit(a, R->variables, parent, ctx) ||
        !ctx_within(ctx, LIMIT_SIZE, words, "a polynomial"))
        return false;
    slong *exponents = NEW(slong, R->variables + 1);
    FF_TEMP(c, F);
    FF_TEMP(power, F);
    mvpoly_clear(r);
    for (slong i = 0; i < a->length && ctx_poll(ctx, "terms", i, a->length); i++) {
        fmpz_mpoly_get_term_exp_si(exponents, a, i, parent);
        ff_set_fmpz(c, a->coeffs + i, F);
        if (exponents[R->variables] > 0) {
            ff_generator(power, F);
            ff_pow_si(power, power, exponents[R->variables], F);
            F->op.mul(c, c, power, F);
        }
        int32_t *own = mvpoly_append(r, c, NULL, R);
        for (slong k = 0; k < R->variables; k++)
            own[k] = (int32_t)exponents[k];
    }
    mvpoly_normalise(r, R);
    flint_free(exponents);
    return ctx_ok(ctx);
}

bool import_over_z(rpoly *r, const fmpz_mpoly_t a, const fmpz_mpoly_ctx_t parent, omf_context *ctx)
{
    ring Z = ring_of_integers();
    if (!require_parent(parent, 1, NULL, ctx) || !degrees_fit(a, 1, parent, ctx))
        return false;
    rpoly_clear(r, &Z);
    rpoly_resize(r, fmpz_mpoly_degree_si(a, 0, parent) + 1, &Z);
    for (slong i = 0; i < a->length; i++) {
        fmpz *c = &r->c[fmpz_mpoly_get_term_var_exp_si(a, i, 0, parent)].z;
        fmpz_add(c, c, a->coeffs + i);
    }
    rpoly_normalise(r, &Z);
    return true;
}

/* Appends a constant times a monomial. exponents has room for that of a, after the coordinates. */
static void push_constant(fmpz_mpoly_t r, const fmpz_poly_t c, ulong *exponents, slong coordinates,
                          const fmpz_mpoly_ctx_t parent)
{
    for (slong k = c->length - 1; k >= 0; k--) {
        exponents[coordinates] = (ulong)k;
        if (!fmpz_is_zero(c->coeffs + k))
            fmpz_mpoly_push_term_fmpz_ui(r, c->coeffs + k, exponents, parent);
    }
}

bool export_terms(fmpz_mpoly_t r, const mvpoly *a, const fmpz_mpoly_ctx_t parent, const mvring *R,
                  omf_context *ctx)
{
    if (!require_parent(parent, R->variables, R->F, ctx))
        return false;
    ulong *exponents = NEW(ulong, R->variables + 1);
    fmpz_poly_t c;
    fmpz_poly_init(c);
    fmpz_mpoly_zero(r, parent);
    for (slong i = 0; i < a->length; i++) {
        for (slong k = 0; k < R->variables; k++)
            exponents[k] = (ulong)mvpoly_exponents(a, i, R)[k];
        ff_get_fmpz_poly(c, FF_AT(a->c, i, R->F), R->F);
        push_constant(r, c, exponents, R->variables, parent);
    }
    fmpz_mpoly_sort_terms(r, parent);
    fmpz_poly_clear(c);
    flint_free(exponents);
    return true;
}

bool export_rpoly(fmpz_mpoly_t r, const rpoly *a, const fmpz_mpoly_ctx_t parent, const ring *A,
                  omf_context *ctx)
{
    const ffield *F = A->constants;
    if (!require_parent(parent, F != NULL ? 2 : 1, F, ctx))
        return false;
    fmpz_poly_t c;
    fmpz_poly_init(c);
    fmpz_mpoly_zero(r, parent);
    for (slong j = a->length - 1; j >= 0; j--) {
        if (F == NULL && !fmpz_is_zero(&a->c[j].z))
            fmpz_mpoly_push_term_fmpz_ui(r, &a->c[j].z, (ulong[]){(ulong)j}, parent);
        for (slong i = 0; F != NULL && i < a->c[j].poly.length; i++) {
            ff_get_fmpz_poly(c, FF_AT(a->c[j].poly.c, i, F), F);
            push_constant(r, c, (ulong[]){(ulong)i, (ulong)j, 0}, 2, parent);
        }
    }
    fmpz_mpoly_sort_terms(r, parent);
    fmpz_poly_clear(c);
    return true;
}
