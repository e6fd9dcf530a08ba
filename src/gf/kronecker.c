/* Long products by Kronecker substitution: from an extension to its prime field, and from there to
 * FLINT's polynomials or GMP's integers. */
#include "gf/convolution.h"

static ulong *spread_limbs(const ulong *a, slong length, slong slot, const ffield *F)
{
    ulong *limbs = NEW(ulong, length * slot);
    for (slong i = 0; i < length; i++)
        ff_set(limbs + i * slot, FF_AT(a, i, F), F);
    return limbs;
}

static void mullow_large_prime(ulong *r, slong n, const ulong *a, slong a_length, const ulong *b,
                               slong b_length, const ffield *F)
{
    slong bits = 2 * (slong)fmpz_bits(F->p) + (slong)FLINT_BIT_COUNT((ulong)a_length);
    slong slot = (bits + FLINT_BITS - 1) / FLINT_BITS;
    ulong *x = spread_limbs(a, a_length, slot, F), *y = spread_limbs(b, b_length, slot, F);
    ulong *product = NEW(ulong, (a_length + b_length) * slot);
    if (a == b && a_length == b_length)
        mpn_sqr(product, x, a_length * slot);
    else
        mpn_mul(product, y, b_length * slot, x, a_length * slot);
    for (slong i = 0; i < n; i++)
        ff_large_prime_reduce(FF_AT(r, i, F), product + i * slot, slot, F);
    flint_free(x);
    flint_free(y);
    flint_free(product);
}

void ff_vec_to_slots(ulong *slots, const ulong *a, slong n, const ffield *F)
{
    slong slot = 2 * F->degree - 1;
    ff_vec_zero(slots, n * slot, F->prime);
    for (slong i = 0; i < n; i++)
        ff_vec_get_coordinates(FF_AT(slots, i * slot, F->prime), FF_AT(a, i, F), 1, F);
}

static ulong *spread_coordinates(const ulong *a, slong length, slong slot, const ffield *F)
{
    ulong *slots = ff_vec_new(length * slot, F->prime);
    ff_vec_to_slots(slots, a, length, F);
    return slots;
}

/* A slot is low + a^(d - 1) high, where low has d - 1 coordinates and high has d. */
void ff_vec_from_slots(ulong *r, ulong *slots, slong n, const ffield *F)
{
    const ffield *P = F->prime;
    slong d = F->degree;
    FF_TEMP(power, F);
    ulong unit[d * P->words], *high = ff_vec_new(n, F);
    ff_vec_zero(unit, d, P);
    ff_one(FF_AT(unit, d - 1, P), P);
    ff_vec_set_coordinates(power, unit, 1, F);
    for (slong i = 0; i < n; i++) {
        ulong *slot = FF_AT(slots, i * (2 * d - 1), P);
        ff_vec_set_coordinates(FF_AT(high, i, F), FF_AT(slot, d - 1, P), 1, F);
        ff_zero(FF_AT(slot, d - 1, P), P);
        ff_vec_set_coordinates(FF_AT(r, i, F), slot, 1, F);
    }
    F->op.vec_addmul(r, high, n, power, F);
    flint_free(high);
}

static void mullow_extension(ulong *r, slong n, const ulong *a, slong a_length, const ulong *b,
                             slong b_length, const ffield *F)
{
    slong slot = 2 * F->degree - 1, gap = F->degree - 1;
    bool square = a == b && a_length == b_length;
    ulong *x = spread_coordinates(a, a_length, slot, F);
    ulong *y = square ? x : spread_coordinates(b, b_length, slot, F);
    ulong *product = ff_vec_new(n * slot, F->prime);
    ff_vec_mullow(product, n * slot, x, a_length * slot - gap, y, b_length * slot - gap, F->prime);
    ff_vec_from_slots(r, product, n, F);
    flint_free(x);
    if (!square)
        flint_free(y);
    flint_free(product);
}

void ff_vec_mullow_kronecker(ulong *r, slong n, const ulong *a, slong a_length, const ulong *b,
                             slong b_length, const ffield *F)
{
    if (F->mod.n == 2) {
        ff_vec_mullow_bits(r, n, a, a_length, b, b_length, F);
    } else if (F->degree > 1) {
        mullow_extension(r, n, a, a_length, b, b_length, F);
    } else if (F->representation == FF_LARGE_PRIME) {
        mullow_large_prime(r, n, a, a_length, b, b_length, F);
    } else if (n == a_length + b_length - 1) {
        _nmod_poly_mul(r, b, b_length, a, a_length, F->mod);
    } else {
        _nmod_poly_mullow(r, b, b_length, a, a_length, n, F->mod);
    }
}

/* Fitted to GMP's products of so many limbs, and to FLINT's own transform where it has one. Over a
 * prime of one word it is rated low, since our transform has to beat FLINT clearly. */
double ff_kronecker_cost(slong a_length, slong b_length, const ffield *F)
{
    double slots = (double)(a_length * (2 * F->degree - 1));
    double limbs = slots * (2 * (double)fmpz_bits(F->p) + log2(slots)) / FLINT_BITS;
    double each = 22 * pow(fmin(limbs, 20000), 0.37);
    if (FLINT_HAS_TRANSFORM && F->prime->words == 1)
        each = fmin(each, 100);
    double cost = (limbs * each + 16 * slots) * (double)b_length / (double)a_length;
    return F->words == 1 && F->degree == 1 ? cost / 1.5 : 1.5 * cost;
}
