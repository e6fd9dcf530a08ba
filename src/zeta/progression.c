#include "zeta/progression.h"

void progression_clear(progression *P)
{
    fmpz_clear(P->first);
    fmpz_clear(P->step);
    fmpz_clear(P->count);
}

void progression_around(progression *P, const fmpz_t centre, const fmpz_t radius)
{
    fmpz_sub(P->first, centre, radius);
    fmpz_one(P->step);
    fmpz_mul_2exp(P->count, radius, 1);
    fmpz_add_ui(P->count, P->count, 1);
}

void progression_meet(progression *P, const fmpz_t residue, const fmpz_t modulus)
{
    fmpz *t = _fmpz_vec_init(4), *common = t, *index = t + 1, *period = t + 2, *inverse = t + 3;
    fmpz_xgcd(common, inverse, index, P->step, modulus);
    fmpz_sub(index, residue, P->first);
    if (fmpz_divisible(index, common)) {
        fmpz_divexact(period, modulus, common);
        fmpz_divexact(index, index, common);
        fmpz_mul(index, index, inverse);
        fmpz_mod(index, index, period);
        fmpz_addmul(P->first, index, P->step);
        fmpz_mul(P->step, P->step, period);
        fmpz_sub(P->count, P->count, index);
        fmpz_cdiv_q(P->count, P->count, period);
    } else {
        fmpz_zero(P->count);
    }
    _fmpz_vec_clear(t, 4);
}

bool progression_overlaps(const progression *P, const progression *interval)
{
    fmpz_t t;
    fmpz_init(t);
    fmpz_sub(t, interval->first, P->first);
    fmpz_cdiv_q(t, t, P->step);
    if (fmpz_sgn(t) < 0)
        fmpz_zero(t);
    bool found = fmpz_cmp(t, P->count) < 0;
    fmpz_mul(t, t, P->step);
    fmpz_add(t, t, P->first);
    fmpz_sub(t, t, interval->first);
    found = found && fmpz_cmp(t, interval->count) < 0;
    fmpz_clear(t);
    return found;
}

bool progression_has(const progression *P, const fmpz_t n)
{
    return progression_overlaps(P, &(progression){{*n}, {1}, {1}});
}

void progression_through(progression *P, const fmpz *values, slong count)
{
    fmpz_t difference;
    fmpz_init(difference);
    fmpz_set(P->first, values);
    fmpz_set(P->count, values);
    FOR_EACH (const fmpz, value, values, count) {
        fmpz_sub(difference, value, values);
        fmpz_gcd(P->step, P->step, difference);
        fmpz_set(P->first, fmpz_cmp(value, P->first) < 0 ? value : P->first);
        fmpz_set(P->count, fmpz_cmp(value, P->count) > 0 ? value : P->count);
    }
    if (fmpz_is_zero(P->step))
        fmpz_one(P->step);
    fmpz_sub(P->count, P->count, P->first);
    fmpz_divexact(P->count, P->count, P->step);
    fmpz_add_ui(P->count, P->count, 1);
    fmpz_clear(difference);
}
