#include "curve/tower/laurent.h"

#include "curve/substitution.h"

void laurent_array_free(prow *array, slong count)
{
    FOR_EACH (prow, a, array, count)
        fpoly_clear(&a->terms);
    flint_free(array);
}

void laurent_set(prow *r, const fpoly *a, slong low, slong end, const ffield *F)
{
    fpoly_truncate(&r->terms, a, FLINT_MAX(end - low, 0), F);
    r->low = low;
    prow_trim(r, F);
}

void laurent_add(prow *r, const prow *a, slong end, const ffield *F)
{
    prow part = *a;
    prow_truncate(&part, end, F);
    prow_truncate(r, end, F);
    if (prow_is_zero(&part))
        return;
    prow_cover(r, part.low, prow_top(&part), F);
    /* NOLINTNEXTLINE(clang-analyzer-core.NullPointerArithm): prow_cover has made room */
    ulong *first = FF_AT(r->terms.c, part.low - r->low, F);
    F->op.vec_add(first, first, part.terms.c, part.terms.length, F);
    fpoly_normalise(&r->terms, F);
    prow_trim(r, F);
}

void laurent_mul(prow *r, const prow *a, const prow *b, slong end, const ffield *F)
{
    slong low = a->low + b->low;
    if (prow_is_zero(a) || prow_is_zero(b) || low >= end)
        r->terms.length = 0;
    else
        fpoly_mullow(&r->terms, &a->terms, &b->terms, end - low, F);
    r->low = low;
}

void laurent_power(prow *r, const prow *a, slong k, slong end, const ffield *F)
{
    slong low = k * a->low, terms = end - low;
    fpoly base = {0};
    if (terms > 0)
        fpoly_truncate(&base, &a->terms, terms, F);
    if (terms > 0 && k < 0)
        fpoly_inv_series(&base, &base, base.length > 1 ? terms : 1, F);
    r->terms.length = 0;
    r->low = low;
    if (terms > 0)
        fpoly_monomial(&r->terms, 0, F);
    for (ulong bits = terms > 0 ? (ulong)FLINT_ABS(k) : 0; bits > 0; bits >>= 1) {
        if (bits & 1)
            fpoly_mullow(&r->terms, &r->terms, &base, terms, F);
        if (bits > 1)
            fpoly_mullow(&base, &base, &base, terms, F);
    }
    fpoly_clear(&base);
}

void laurent_compose(prow *r, const prow *a, const prow *t, slong end, const ffield *F)
{
    slong terms = end - a->low * t->low;
    if (prow_is_zero(a) || terms <= 0 || (t->low == 1 && fpoly_is_one(&t->terms, F))) {
        laurent_set(r, &a->terms, a->low, terms > 0 ? end : a->low, F);
        return;
    }
    substitution S;
    fpoly inner = {0};
    prow rest = {0}, first = {0};
    relem outer = {.poly = a->terms};
    fpoly_shift(&inner, &t->terms, t->low, F);
    substitution_init(&S, &inner, t->low, terms, 1, a->terms.length, F);
    substitution_apply(&rest.terms, &(rpoly){&outer, 1, 1}, &inner, &S);
    laurent_power(&first, t, a->low, end, F);
    laurent_mul(r, &first, &rest, end, F);
    substitution_clear(&S);
    fpoly_clear(&inner);
    fpoly_clear(&rest.terms);
    fpoly_clear(&first.terms);
}

/* A run of zero coefficients takes one power. */
void laurent_horner(prow *r, const prow *c, slong length, const prow *y, slong end, const ffield *F)
{
    slong pole = laurent_pole(y), last = length - 1;
    prow power = {0};
    r->terms.length = 0;
    for (slong j = length - 1; j >= 0; j--) {
        if (j > 0 && prow_is_zero(c + j))
            continue;
        if (!prow_is_zero(r) && last - j > 1)
            laurent_power(&power, y, last - j, end + j * pole - r->low, F);
        laurent_mul(r, r, last - j > 1 ? &power : y, end + j * pole, F);
        laurent_add(r, c + j, end + j * pole, F);
        last = j;
    }
    fpoly_clear(&power.terms);
}

/* Takes the multiples of the powers of t out of the first terms of a, and records them. */
static void take_digits(ulong *digits, prow *a, const prow *powers, slong count, slong e, slong end,
                        const ffield *F)
{
    FF_TEMP(factor, F);
    for (slong i = 0; i < FLINT_MIN(count * e, end); i++) {
        const ulong *c = prow_at(a, i, F);
        if (c == NULL)
            continue;
        prow power = powers[i / e];
        ff_div(FF_AT(digits, i, F), c, power.terms.c, F);
        F->op.neg(factor, FF_AT(digits, i, F), F);
        prow_truncate(&power, end - i % e, F);
        prow_addmul(a, &power, factor, i % e, WORD_MIN, F);
    }
    prow_trim(a, F);
}

/* By baby steps and giant steps. */
void laurent_digits(prow *a, const prow *t, slong end, const ffield *F)
{
    slong e = t->low, first = floor_div(a->low, e), terms = end - first * e;
    prow_truncate(a, end, F);
    if (prow_is_zero(a) || (t->terms.length == 1 && ff_is_one(t->terms.c, F)))
        return;
    slong count = (slong)n_sqrt((ulong)(terms / e)) + 1;
    prow *powers = NEW(prow, count + 1), *leap = powers + count;
    fpoly digits = {0};
    fpoly_resize(&digits, terms, F);
    fpoly_monomial(&powers->terms, 0, F);
    for (slong i = 1; i < count; i++)
        laurent_mul(powers + i, powers + i - 1, t, terms, F);
    laurent_power(leap, t, -first, terms - a->low, F);
    laurent_mul(a, a, leap, terms, F);
    laurent_power(leap, t, -count, terms - 2 * count * e, F);
    for (slong done = 0; done < terms; done += count * e) {
        take_digits(FF_AT(digits.c, done, F), a, powers, count, e, terms - done, F);
        laurent_mul(a, a, leap, terms - done - count * e, F);
    }
    fpoly_normalise(&digits, F);
    laurent_set(a, &digits, first * e, end, F);
    laurent_array_free(powers, count + 1);
    fpoly_clear(&digits);
}
