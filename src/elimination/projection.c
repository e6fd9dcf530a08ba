/* The choice of the model. */
#include "elimination/projection.h"

#include <math.h>

#include "curve/genus.h"
#include "elimination/sampling.h"

enum { CONSTANT_ATTEMPTS = 4, SAFETY_BITS = 10, SAFE_ATTEMPTS = 6 };

void projection_clear(projection *p)
{
    fraction_array_free(p->powers, p->power_count, &p->algebra.A);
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

/* The inputs are f and df/dx. A repeated factor would divide both and df/dy. */
static bool is_smooth_at(ulong *results, const ulong *inputs, const ffield *E, void *data)
{
    slong length = *(const slong *)data;
    fpoly f = {0}, common = {0};
    fpoly_set_vec(&f, inputs, length, E);
    fpoly_derivative(&common, &f, E);
    fpoly_gcd(&common, &common, &f, E);
    bool whole = f.length == length;
    fpoly_set_vec(&f, FF_AT(inputs, length, E), length, E);
    fpoly_gcd(&common, &common, &f, E);
    bool smooth = whole && common.length == 1;
    ff_zero(results, E);
    fpoly_clear(&f);
    fpoly_clear(&common);
    return smooth;
}

bool is_squarefree(const rpoly *f, const ffield *F)
{
    slong length = f->length;
    fpoly *inputs = NEW(fpoly, 2 * length);
    for (slong k = 0; k < length; k++) {
        fpoly_set(inputs + k, &f->c[k].poly, F);
        fpoly_derivative(inputs + length + k, inputs + k, F);
    }
    sampling job = {inputs,       2 * length,     1, (double)length * (double)length,
                    is_smooth_at, .data = &length};
    bool squarefree = succeeds_somewhere(&job, 2.0 * (double)(length * greatest_length(f)), F);
    fpoly_array_free(inputs, 2 * length);
    return squarefree;
}

/* Not every proof of reducibility has found a factor. */
static slong degree_of_factor(model *K, omf_context *ctx)
{
    if (K->A->op->is_zero(K->f.c))
        return 1;
    if (K->factor_degree == 0 && is_squarefree(&K->f, K->F))
        model_recombine(K, ctx);
    return K->factor_degree;
}

static void forget_refusal(omf_context *ctx)
{
    if (ctx->status == OMF_REFUSED)
        ctx_begin(ctx);
}

curve *irreducible_curve(slong *factor_degree, rpoly *f, const ffield *F, omf_context *ctx)
{
    curve *C = curve_new(model_new(F, f, NULL));
    if (curve_require_irreducible(C, ctx))
        return C;
    forget_refusal(ctx);
    if (factor_degree != NULL && ctx_ok(ctx))
        *factor_degree = degree_of_factor(C->model, ctx);
    forget_refusal(ctx);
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
