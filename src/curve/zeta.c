/* The L-polynomial over the exact constant field F_Q, from the places of degree up to the genus. */
#include "curve/census.h"
#include "curve/genus.h"

/* sums[r] = N_r - Q^r - 1, where N_r counts the points over F_(Q^r). */
static bool point_sums(fmpz *sums, curve *C, const fmpz_t Q, omf_context *ctx)
{
    slong g = C->genus, count = 0;
    for (slong r = 1; r <= g; r++) {
        fmpz_pow_ui(sums + r, Q, (ulong)r);
        fmpz_add_ui(sums + r, sums + r, 1);
        fmpz_neg(sums + r, sums + r);
    }
    for (slong d = 1; d <= g && count_places(&count, C, d * C->constant_degree, ctx); d++)
        for (slong r = d; r <= g; r += d)
            fmpz_add_ui(sums + r, sums + r, (ulong)(d * count));
    return ctx_ok(ctx);
}

/* Newton's identities give the first half, and the functional equation the second. */
static void from_sums(fmpz_poly_t L, const fmpz *sums, slong g, const fmpz_t Q)
{
    fmpz_t c;
    fmpz_init(c);
    fmpz_poly_one(L);
    for (slong i = 1; i <= 2 * g; i++) {
        if (i <= g) {
            fmpz_zero(c);
            for (slong j = 0; j < L->length; j++)
                fmpz_addmul(c, L->coeffs + j, sums + i - j);
            fmpz_divexact_si(c, c, i);
        } else if (2 * g - i < L->length) {
            fmpz_pow_ui(c, Q, (ulong)(i - g));
            fmpz_mul(c, c, L->coeffs + 2 * g - i);
        } else {
            fmpz_zero(c);
        }
        fmpz_poly_set_coeff_fmpz(L, i, c);
    }
    fmpz_clear(c);
}

bool l_polynomial(fmpz_poly_t L, curve *C, omf_context *ctx)
{
    const model *K = C->model;
    if (!curve_genus(C, ctx) ||
        !ctx_within(ctx, LIMIT_POINTS, q_to_the(K, C->genus * C->constant_degree),
                    "q to the power of the genus"))
        return false;
    fmpz *sums = _fmpz_vec_init(C->genus + 1);
    fmpz_t Q;
    fmpz_init(Q);
    fmpz_pow_ui(Q, K->F->q, (ulong)C->constant_degree);
    if (point_sums(sums, C, Q, ctx))
        from_sums(L, sums, C->genus, Q);
    _fmpz_vec_clear(sums, C->genus + 1);
    fmpz_clear(Q);
    return ctx_ok(ctx);
}
