#include "om/local.h"

void om_local_init(om_local *L, const relem *prime, const ring *A)
{
    *L = (om_local){.A = A};
    A->op->set(&L->prime, prime, A);
    A->op->residue_field(&L->k, prime, A);
    const ffield *k = L->k.field;
    L->digit_words = A->constants != NULL ? (double)k->words : (double)fmpz_bits(k->p) / FLINT_BITS;
}

void om_local_clear(om_local *L)
{
    rpoly_clear(&L->f, L->A);
    residue_field_clear(&L->k);
    L->A->op->clear(&L->prime);
}

bool om_modulus(modulus *m, slong precision, slong length, const om_local *L, omf_context *ctx)
{
    if (!ctx_within(ctx, LIMIT_PRECISION, (double)precision, "the precision needed at a prime") ||
        !ctx_within(ctx, LIMIT_SIZE, (double)precision * (double)length * L->digit_words,
                    "a polynomial at the precision needed") ||
        !ctx_poll(ctx, "local work", 0, 0))
        return false;
    modulus_set(m, &L->prime, precision, L->A);
    return true;
}

void om_monic(rpoly *r, const om_local *L, const modulus *m)
{
    const ring *A = L->A;
    rpoly_reduce(r, &L->f, m, A);
    if (!A->op->is_one(rpoly_lead(r), A)) {
        rpoly inverse = {0};
        rpoly_resize(&inverse, 1, A);
        A->op->invmod(inverse.c, rpoly_lead(r), &m->value, A);
        rpoly_mul(r, r, &inverse, m, A);
        rpoly_clear(&inverse, A);
    }
}

void om_reduction(fpoly *r, const om_local *L)
{
    rpoly_residue(r, &L->f, &L->k, L->A);
    fpoly_make_monic(r, r, L->k.field);
}

/* The factor modulo the prime, and the inverse of its cofactor modulo both. */
static void hensel_start(rpoly *factor, rpoly *inverse, const fpoly *psi, slong multiplicity,
                         const om_local *L)
{
    const ffield *k = L->k.field;
    fpoly power = {0}, cofactor = {0};
    fpoly_pow(&power, psi, multiplicity, k);
    om_reduction(&cofactor, L);
    fpoly_divrem(&cofactor, NULL, &cofactor, &power, k);
    fpoly_invmod(&cofactor, &cofactor, &power, k);
    rpoly_lift(factor, &power, &L->k, L->A);
    rpoly_lift(inverse, &cofactor, &L->k, L->A);
    fpoly_clear(&power);
    fpoly_clear(&cofactor);
}

/* With f = G H + R, the better factor is G + R/H modulo G. The inverse of H lags one step, so it is
 * found modulo the last modulus, which divides R. */
static void hensel_step(rpoly *factor, rpoly *inverse, const rpoly *f, const modulus *last,
                        const modulus *m, const ring *A)
{
    rpoly cofactor = {0}, rest = {0};
    rpoly_divrem_modulo_square(&cofactor, &rest, f, factor, m, A);
    rpoly_reduce(&cofactor, &cofactor, last, A);
    rpoly_divrem(NULL, &cofactor, &cofactor, factor, last, A);
    rpoly_mulmod(&cofactor, &cofactor, inverse, factor, last, A);
    rpoly_mulmod(&cofactor, &cofactor, inverse, factor, last, A);
    rpoly_add(inverse, inverse, inverse, A);
    rpoly_sub(inverse, inverse, &cofactor, A);
    rpoly_mulmod(&rest, &rest, inverse, factor, m, A);
    rpoly_add(factor, factor, &rest, A);
    rpoly_clear(&cofactor, A);
    rpoly_clear(&rest, A);
}

bool om_hensel_factor(rpoly *factor, const fpoly *psi, slong multiplicity, const modulus *m,
                      const om_local *L, omf_context *ctx)
{
    const ring *A = L->A;
    if (fpoly_degree(psi) * multiplicity == rpoly_degree(&L->f)) {
        om_monic(factor, L, m);
        return true;
    }
    rpoly inverse = {0}, f = {0}, truncated = {0};
    modulus last = {0}, step = {0};
    hensel_start(factor, &inverse, psi, multiplicity, L);
    om_monic(&f, L, m);
    for (int halvings = (int)FLINT_CLOG2(m->exponent) - 1; halvings >= 0; halvings--) {
        modulus_set(&last, &L->prime, FLINT_MAX(step.exponent, 1), A);
        if (!om_modulus(&step, ((m->exponent - 1) >> halvings) + 1, f.length, L, ctx))
            break;
        rpoly_reduce(&truncated, &f, &step, A);
        hensel_step(factor, &inverse, &truncated, &last, &step, A);
    }
    rpoly_reduce(factor, factor, m, A);
    rpoly_clear(&inverse, A);
    rpoly_clear(&f, A);
    rpoly_clear(&truncated, A);
    A->op->clear(&last.value);
    A->op->clear(&step.value);
    return ctx_ok(ctx);
}
