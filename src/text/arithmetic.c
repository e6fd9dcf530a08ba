#include "text/arithmetic.h"

extent extent_of(const rpoly *a, const ring *A)
{
    slong longest = 1;
    for (slong j = 0; j < a->length; j++) {
        slong length = A->constants != NULL ? a->c[j].poly.length : (slong)fmpz_bits(&a->c[j].z);
        longest = FLINT_MAX(longest, length);
    }
    extent e = {.generator = (double)FLINT_MAX(rpoly_degree(a), 0)};
    *(A->constants != NULL ? &e.base : &e.bits) = (double)(longest - 1);
    return e;
}

bool extent_within(extent e, const ring *A, omf_context *ctx)
{
    double words = A->constants != NULL ? (double)A->constants->words : 1 + e.bits / FLINT_BITS;
    return ctx_within(ctx, LIMIT_DEGREE, FLINT_MAX(e.base, e.generator),
                      "the degree of the expanded expression") &&
           ctx_within(ctx, LIMIT_SIZE, (e.base + 1) * (e.generator + 1) * words,
                      "the size of the expanded expression");
}

void monomial_constant(ulong *c, const monomial *m, const ffield *F)
{
    ff_set_si(c, m->coefficient, F);
    if (m->gen_power != 0) {
        FF_TEMP(power, F);
        ff_generator(power, F);
        ff_pow_si(power, power, m->gen_power, F);
        F->op.mul(c, c, power, F);
    }
}

/* Room for length coefficients from the given one on, and the address of that one. */
static ulong *coefficients_from(fpoly *a, slong first, slong length, const ffield *F)
{
    if (a->length < first + length)
        fpoly_resize(a, first + length, F);
    return FF_AT(a->c, first, F);
}

void add_monomial(rpoly *sum, const monomial *m, const ring *A)
{
    const ffield *F = A->constants;
    if (sum->length <= m->generator)
        rpoly_resize(sum, m->generator + 1, A);
    relem *row = &sum->c[m->generator];
    if (F == NULL) {
        fmpz_add_si(&row->z, &row->z, m->coefficient);
        return;
    }
    FF_TEMP(c, F);
    monomial_constant(c, m, F);
    ulong *target = coefficients_from(&row->poly, m->base, 1, F);
    F->op.add(target, target, c, F);
}

static void add_integer_multiple(relem *rows, slong coefficient, const rpoly *a)
{
    fmpz_t c;
    fmpz_init(c);
    fmpz_set_si(c, coefficient);
    for (slong j = 0; j < a->length; j++)
        fmpz_addmul(&rows[j].z, &a->c[j].z, c);
    fmpz_clear(c);
}

void add_multiple(rpoly *sum, const monomial *m, const rpoly *a, const ring *A)
{
    const ffield *F = A->constants;
    if (a->length == 0)
        return;
    if (sum->length < m->generator + a->length)
        rpoly_resize(sum, m->generator + a->length, A);
    relem *rows = &sum->c[m->generator];
    if (F == NULL) {
        add_integer_multiple(rows, m->coefficient, a);
        return;
    }
    FF_TEMP(c, F);
    monomial_constant(c, m, F);
    for (slong j = 0; j < a->length; j++) {
        const fpoly *row = &a->c[j].poly;
        if (row->length > 0)
            F->op.vec_addmul(coefficients_from(&rows[j].poly, m->base, row->length, F), row->c,
                             row->length, c, F);
    }
}

void finish_sum(rpoly *sum, const ring *A)
{
    if (A->constants != NULL)
        for (slong j = 0; j < sum->length; j++)
            fpoly_normalise(&sum->c[j].poly, A->constants);
    rpoly_normalise(sum, A);
}

void set_integer(rpoly *r, const fmpz_t n, const ring *A)
{
    rpoly_monomial(r, 0, A);
    if (A->constants != NULL)
        ff_set_fmpz(r->c[0].poly.c, n, A->constants);
    else
        fmpz_set(&r->c[0].z, n);
    finish_sum(r, A);
}

bool multiply_by(rpoly *r, const rpoly *a, const ring *A, omf_context *ctx)
{
    if (rpoly_is_one(a, A))
        return true;
    if (!extent_within(extent_add(extent_of(r, A), extent_of(a, A), 1), A, ctx) ||
        !ctx_poll(ctx, "expanding", 0, 0))
        return false;
    rpoly_mul(r, r, a, NULL, A);
    return true;
}

bool raise_to(rpoly *r, slong k, const ring *A, omf_context *ctx)
{
    if (k == 0)
        rpoly_monomial(r, 0, A);
    if (k <= 1)
        return true;
    if (!extent_within(extent_add((extent){0}, extent_of(r, A), (double)k), A, ctx))
        return false;
    rpoly base = {0};
    rpoly_set(&base, r, A);
    bool ok = true;
    for (int bit = (int)FLINT_BIT_COUNT((ulong)k) - 2; ok && bit >= 0; bit--)
        ok = multiply_by(r, r, A, ctx) && ((k >> bit & 1) == 0 || multiply_by(r, &base, A, ctx));
    rpoly_clear(&base, A);
    return ok;
}

void normalise_denominator(fraction *a, const ring *A)
{
    relem unit = {0};
    A->op->normaliser(&unit, rpoly_lead(&a->den), A);
    if (!A->op->is_one(&unit, A)) {
        rpoly_scale(&a->num, &a->num, &unit, A);
        rpoly_scale(&a->den, &a->den, &unit, A);
    }
    A->op->clear(&unit);
}
