/* The choice of the model. */
#include "elimination/projection.h"

#include <math.h>

#include "curve/genus.h"
#include "elimination/sampling.h"

enum { CONSTANT_ATTEMPTS = 4, SAFETY_BITS = 10, SAFE_ATTEMPTS = 6 };

void projection_clear(projection *p)
{
    algebra_clear(&p->algebra);
    mvpoly_clear(&p->generator);
    algebra_matrix_clear(&p->theta);
    algebra_matrix_clear(&p->images);
    *p = (projection){0};
}

/* Small constants, then x, then polynomials that look random. At most n^2 values of c fail. */
static bool choose_multiplier(fpoly *c, slong attempt, slong n, const ffield *F)
{
    slong constants = CONSTANT_ATTEMPTS;
    if (F->small_q != 0)
        constants = FLINT_MIN(constants, (slong)F->small_q - 1);
    slong safe = (slong)ceil((2 * log((double)n) + SAFETY_BITS * log(2)) / fmpz_dlog(F->q));
    slong round = attempt - constants - 1;
    uint64_t state = (uint64_t)attempt;
    fpoly_monomial(c, round < 0 ? 0 : FLINT_MAX(FLINT_MIN(round, safe), 1), F);
    if (round < 0)
        ff_set_number(c->c, (ulong)attempt, F);
    for (slong i = 0; round > 0 && i < fpoly_degree(c); i++)
        scattered_element(FF_AT(c->c, i, F), &state, F);
    return round < safe + SAFE_ATTEMPTS;
}

bool candidate_generator(mvpoly *r, const mvpoly *theta, slong coordinate, slong attempt, slong n,
                         slong base, const mvring *R)
{
    mvpoly_power_of(r, coordinate, 1, R);
    if (attempt == 0)
        return true;
    fpoly c = {0};
    bool more = choose_multiplier(&c, attempt, n, R->F);
    mvpoly_set_fpoly(r, &c, base, R);
    for (slong i = 0; i < r->length; i++)
        mvpoly_exponents(r, i, R)[coordinate] = 1;
    mvpoly_add(r, r, theta, R);
    fpoly_clear(&c);
    return more;
}

curve *irreducible_curve(slong *factor_degree, rpoly *f, const ffield *F, omf_context *ctx)
{
    curve *C = curve_new(model_new(F, f, NULL));
    if (curve_require_irreducible(C, ctx))
        return C;
    *factor_degree = C->model->factor_degree;
    if (ctx->status == OMF_REFUSED)
        ctx_begin(ctx);
    curve_free(C);
    return NULL;
}

curve *eliminate(projection *p, const equations *S, omf_context *ctx)
{
    curve *C = project_tower(p, S, ctx);
    if (C != NULL || !ctx_ok(ctx))
        return C;
    projection_clear(p);
    return project_ideal(p, S, ctx);
}
