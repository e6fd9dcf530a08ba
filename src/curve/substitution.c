#include "curve/substitution.h"

#include "model/fibre.h"

void substitution_init(substitution *S, const fpoly *s, slong e, slong precision, slong uses,
                       slong length, const ffield *F)
{
    slong useful = FLINT_MAX(FLINT_MIN(length, precision / e + 1), 1);
    slong count = FLINT_MIN(useful, (slong)n_sqrt((ulong)(useful * FLINT_MIN(uses, 64))) + 1);
    slong levels = (slong)FLINT_BIT_COUNT((ulong)useful);
    /* Each level of halves costs about a product for every e terms of s. */
    bool by_halves = levels * s->length / e < useful / count + count / FLINT_MAX(uses, 1);
    *S = (substitution){NULL, by_halves, by_halves ? levels - 1 : count, e, precision, F};
    if (s->length == 2 && ff_is_one(fpoly_lead(s, F), F))
        return;
    S->powers = NEW(fpoly, S->count + 1);
    if (by_halves)
        fpoly_truncate(S->powers, s, precision, F);
    else
        fpoly_monomial(S->powers, 0, F);
    for (slong i = 1; i <= S->count; i++)
        fpoly_mullow(S->powers + i, S->powers + i - 1, by_halves ? S->powers + i - 1 : s, precision,
                     F);
}

void substitution_clear(substitution *S)
{
    fpoly_array_free(S->powers, S->count + 1);
}

/* For length > 0 coefficients. The upper half is needed to fewer terms. */
static void substitute_halves(fpoly *r, const ulong *c, slong length, slong precision,
                              const substitution *S)
{
    if (length == 1 || precision <= S->e) {
        fpoly_set_vec(r, c, 1, S->F);
        return;
    }
    slong level = FLINT_MIN((slong)FLINT_BIT_COUNT((ulong)length - 1) - 1, S->count);
    slong half = WORD(1) << level;
    fpoly upper = {0};
    substitute_halves(r, c, half, precision, S);
    if (precision > half * S->e)
        substitute_halves(&upper, FF_AT(c, half, S->F), length - half, precision - half * S->e, S);
    fpoly_mullow(&upper, &upper, S->powers + level, precision, S->F);
    fpoly_add(r, r, &upper, S->F);
    fpoly_clear(&upper);
}

static void substitute_by_steps(fpoly *r, const ulong *c, slong length, const substitution *S)
{
    r->length = 0;
    for (slong i = length - 1; i >= 0; i--) {
        fpoly_addmul_term(r, S->powers + i % S->count, FF_AT(c, i, S->F), 0, S->F);
        if (i % S->count == 0 && i > 0)
            fpoly_mullow(r, r, S->powers + S->count, S->precision, S->F);
    }
}

static void substitute(fpoly *r, const fpoly *c, const substitution *S)
{
    slong length = FLINT_MIN(c->length, S->precision / S->e + 1);
    if (S->powers == NULL || length == 0 || S->precision == 0)
        fpoly_truncate(r, c, S->precision, S->F);
    else if (S->by_halves)
        substitute_halves(r, c->c, length, S->precision, S);
    else
        substitute_by_steps(r, c->c, length, S);
}

/* By Horner's rule. */
void substitution_apply(fpoly *r, const rpoly *g, const fpoly *z, const substitution *S)
{
    fpoly c = {0};
    r->length = 0;
    for (slong k = g->length - 1; k >= 0; k--) {
        fpoly_mullow(r, r, z, S->precision, S->F);
        substitute(&c, &g->c[k].poly, S);
        fpoly_add(r, r, &c, S->F);
    }
    fpoly_clear(&c);
}

typedef struct {
    fpoly *r;
    const rpoly *g;
    const fpoly *powers;
    const substitution *S;
} sums_of_powers;

static void sum_powers(void *data, slong i, omf_context *worker)
{
    const sums_of_powers *job = data;
    const rpoly *g = job->g + i;
    fpoly *c = NEW(fpoly, g->length);
    (void)worker;
    for (slong k = 0; k < g->length; k++)
        substitute(c + k, &g->c[k].poly, job->S);
    fpoly_dot(job->r + i, c, 1, job->powers, 1, g->length, job->S->precision, job->S->F);
    fpoly_array_free(c, g->length);
}

bool substitution_apply_all(fpoly *r, const rpoly *g, slong count, const fpoly *z,
                            const substitution *S, omf_context *ctx)
{
    if (count == 1) {
        substitution_apply(r, g, z, S);
        return true;
    }
    slong length = 1;
    for (slong i = 0; i < count; i++)
        length = FLINT_MAX(length, g[i].length);
    fpoly *powers = NEW(fpoly, length);
    fpoly_monomial(powers, 0, S->F);
    for (slong k = 1; k < length && ctx_poll(ctx, "series", k, length); k++)
        fpoly_mullow(powers + k, powers + k - 1, z, S->precision, S->F);
    double work = (double)(count * length) * (double)S->precision * S->F->term_cost;
    if (ctx_ok(ctx))
        parallel_for_work(ctx, "series", count, work, sum_powers,
                          &(sums_of_powers){r, g, powers, S});
    fpoly_array_free(powers, length);
    return ctx_ok(ctx);
}

/* A polynomial and its derivatives in s and theta, on the branch. */
static void linearise(fpoly *r, const rpoly *g, const branch *b, const substitution *S,
                      const ring *A)
{
    rpoly partial = {0};
    substitution_apply(r, g, &b->theta, S);
    partial_in_x(&partial, g, A);
    substitution_apply(r + 1, &partial, &b->theta, S);
    rpoly_derivative(&partial, g, A);
    substitution_apply(r + 2, &partial, &b->theta, S);
    rpoly_clear(&partial, A);
}

/* The minor of the two linearised equations in columns i and j. */
static void minor(fpoly *r, const fpoly *f, const fpoly *g, int i, int j, const substitution *S)
{
    fpoly other = {0};
    fpoly_mullow(r, f + i, g + j, S->precision, S->F);
    fpoly_mullow(&other, f + j, g + i, S->precision, S->F);
    fpoly_sub(r, r, &other, S->F);
    fpoly_clear(&other);
}

/* Works modulo t^working, and gives the valuation d of the Jacobian. If that is below the precision
 * m, the step makes the precision the lesser of 2m - d and working - d. */
static slong newton_step(branch *b, slong working, const ring *A)
{
    const ffield *F = A->constants;
    fpoly *f = NEW(fpoly, 11), *g = f + 3, *below = f + 6, *jacobian = f + 9, *change = f + 10;
    slong length = FLINT_MAX(greatest_length(&b->f), greatest_length(&b->numerator));
    substitution S;
    substitution_init(&S, &b->s, b->e, working, 3 * b->f.length,
                      FLINT_MAX(length, greatest_length(&b->denominator)), F);
    linearise(f, &b->f, b, &S, A);
    linearise(g, &b->numerator, b, &S, A);
    linearise(below, &b->denominator, b, &S, A);
    for (int i = 0; i < 2; i++) {
        fpoly_shift(below + i, below + i, 1, F);
        fpoly_sub(g + i, g + i, below + i, F);
    }
    minor(jacobian, f, g, 1, 2, &S);
    slong d = jacobian->length > 0 ? fpoly_valuation(jacobian, F) : working;
    slong reached = FLINT_MIN(2 * b->precision, working) - d;
    if (d < b->precision && reached > b->precision) {
        fpoly_shift(jacobian, jacobian, -d, F);
        fpoly_inv_series(jacobian, jacobian, reached, F);
        for (int i = 0; i < 2; i++) {
            fpoly *unknown = i == 0 ? &b->s : &b->theta;
            minor(change, f, g, i == 0 ? 0 : 1, i == 0 ? 2 : 0, &S);
            fpoly_shift(change, change, -d, F);
            fpoly_mullow(change, change, jacobian, reached, F);
            fpoly_sub(unknown, unknown, change, F);
        }
        b->precision = reached;
    }
    substitution_clear(&S);
    fpoly_array_free(f, 11);
    return d;
}

bool branch_lift(branch *b, slong precision, const ring *A, omf_context *ctx)
{
    slong d = newton_step(b, b->precision, A);
    while (2 * d < b->precision && b->precision < precision &&
           ctx_poll(ctx, "series", b->precision, precision)) {
        slong goal = precision;
        while (goal > 2 * b->precision - d)
            goal = (goal + d + 1) / 2;
        newton_step(b, goal + d, A);
    }
    return ctx_ok(ctx);
}
