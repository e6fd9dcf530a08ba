#include "model/branch.h"

void branch_clear(branch *b)
{
    flint_free(b->powers);
    *b = (branch){.place = b->place};
}

static void tabulate_powers(branch *b, const fpoly *theta, slong terms)
{
    const model *K = place_model(b->place);
    fpoly power = {0};
    branch_clear(b);
    b->terms = terms;
    b->powers = ff_vec_new(K->n * terms, K->F);
    fpoly_monomial(&power, 0, K->F);
    for (slong k = 0; k < K->n; k++) {
        if (k > 0)
            fpoly_mullow(&power, &power, theta, terms, K->F);
        for (slong i = 0; i < power.length; i++)
            ff_set(FF_AT(b->powers, (k + 1) * terms - 1 - i, K->F), FF_AT(power.c, i, K->F), K->F);
    }
    fpoly_clear(&power);
}

static bool extend(branch *b, slong terms, omf_context *ctx)
{
    const model *K = place_model(b->place);
    om_prime *prime = place_prime(b->place, ctx);
    modulus m = {0};
    rpoly factor = {0};
    if (prime != NULL && om_modulus(&m, terms, K->n, prime->type->local, ctx) &&
        om_prime_factor(&factor, prime, &m, ctx)) {
        fpoly_neg(&factor.c->poly, &factor.c->poly, K->F);
        tabulate_powers(b, &factor.c->poly, terms);
    }
    rpoly_clear(&factor, K->A);
    fpoly_clear(&m.value.poly);
    return ctx_ok(ctx);
}

bool branch_term(ulong *term, branch *b, value_memo *memo, const rpoly *g, slong power,
                 omf_context *ctx)
{
    const ffield *F = place_model(b->place)->F;
    const rpoly *local = value_memo_localise(memo, g, place_fibre(b->place));
    slong terms = power - memo->power + 1;
    ff_zero(term, F);
    if (terms > b->terms && !extend(b, FLINT_MAX(terms, b->terms + b->terms / 2), ctx))
        return false;
    FF_TEMP(sum, F);
    for (slong k = 0; k < local->length && terms > 0; k++) {
        const fpoly *c = &local->c[k].poly;
        F->op.vec_dot(sum, c->c, FF_AT(b->powers, (k + 1) * b->terms - terms, F),
                      FLINT_MIN(c->length, terms), F);
        F->op.add(term, term, sum, F);
    }
    return true;
}
