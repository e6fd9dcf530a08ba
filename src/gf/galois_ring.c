#include "gf/galois_ring.h"

#include "gf/representation.h"

/* A smaller modulus might be given tables or lanes. */
enum { LEAST_MODULUS = 257 };

bool galois_ring_exists(const ffield *F, slong digits)
{
    return F->mod.n == 2 ? digits < FLINT_BITS : F->mod.n != 0;
}

double galois_term_cost(const ffield *F, slong digits)
{
    double bits = (double)digits * log2((double)F->mod.n), words = ceil(bits / FLINT_BITS);
    double degree = (double)F->degree;
    double prime = bits < 27 ? 0.5 : bits < FF_SMALL_PRIME_BITS ? 1.2 : 2.6 * words * words;
    return F->degree == 1 ? prime : degree * degree * fmax(prime, 1.2);
}

void galois_convert(ulong *r, const ffield *to, const ulong *a, const ffield *from, slong n)
{
    if (to->degree == 1 && to->words == 1 && from->words == 1) {
        for (slong i = 0; i < n; i++)
            r[i] = n_mod2_preinv(a[i], to->mod.n, to->mod.ninv);
        return;
    }
    fmpz_poly_t lift;
    fmpz_poly_init(lift);
    for (slong i = 0; i < n; i++) {
        ff_get_fmpz_poly(lift, FF_AT(a, i, from), from);
        ff_set_fmpz_poly(FF_AT(r, i, to), lift, to);
    }
    fmpz_poly_clear(lift);
}

/* Newton's method, from the inverse in the residue field. */
void galois_inverse(ulong *r, const ulong *a, const galois_ring *W)
{
    const ffield *R = W->R, *F = W->F;
    FF_TEMP(residue, F);
    FF_TEMP(x, R);
    FF_TEMP(t, R);
    galois_convert(residue, F, a, R, 1);
    F->op.inv(residue, residue, F);
    galois_convert(x, R, residue, F, 1);
    for (slong known = 1; known < W->digits; known *= 2) {
        R->op.mul(t, a, x, R);
        R->op.mul(t, t, x, R);
        R->op.add(x, x, x, R);
        R->op.sub(x, x, t, R);
    }
    ff_set(r, x, R);
}

/* One step of Newton's method towards a root of the modulus. */
static void improve_root(ulong *root, const fmpz_poly_t modulus, const galois_ring *W)
{
    const ffield *R = W->R;
    FF_TEMP(value, R);
    FF_TEMP(slope, R);
    FF_TEMP(c, R);
    ff_zero(value, R);
    ff_zero(slope, R);
    for (slong i = modulus->length - 1; i >= 0; i--) {
        R->op.mul(slope, slope, root, R);
        R->op.add(slope, slope, value, R);
        ff_set_fmpz(c, modulus->coeffs + i, R);
        R->op.mul(value, value, root, R);
        R->op.add(value, value, c, R);
    }
    galois_inverse(slope, slope, W);
    R->op.mul(value, value, slope, R);
    R->op.sub(root, root, value, R);
}

static void find_untwisted(galois_ring *W, const fmpz_poly_t modulus)
{
    const ffield *R = W->R, *F = W->F;
    FF_TEMP(residue, F);
    FF_TEMP(root, R);
    ff_generator(residue, F);
    for (slong i = 1; i < F->degree; i++)
        ff_pow_fmpz(residue, residue, F->p, F);
    galois_convert(root, R, residue, F, 1);
    for (slong known = 1; known < W->digits; known *= 2)
        improve_root(root, modulus, W);
    W->untwisted = ff_vec_new(F->degree, R);
    ff_powers(W->untwisted, root, F->degree, R);
}

/* The kernel of a small prime inverts by a recursion that passes through other residues. */
static void invert_residue(ulong *r, const ulong *a, const ffield *P)
{
    *r = n_invmod(*a, P->mod.n);
}

void galois_ring_init(galois_ring *W, const ffield *F, slong digits)
{
    fmpz_t power;
    fmpz_poly_t modulus;
    fmpz_init(power);
    fmpz_poly_init(modulus);
    fmpz_pow_ui(power, F->p, (ulong)digits);
    for (; fmpz_cmp_ui(power, LEAST_MODULUS) < 0; digits++)
        fmpz_mul(power, power, F->p);
    ff_get_modulus(modulus, F);
    *W = (galois_ring){F, ff_new(power, modulus, 0), F->mod.n, .digits = digits};
    ffield *P = F->degree == 1 ? W->R : W->R->owned_prime;
    if (P->representation == FF_SMALL_PRIME)
        P->op.inv = invert_residue;
    if (F->degree > 1)
        find_untwisted(W, modulus);
    fmpz_clear(power);
    fmpz_poly_clear(modulus);
}

void galois_ring_clear(galois_ring *W)
{
    ff_free(W->R);
    flint_free(W->untwisted);
}

void galois_untwist(ulong *a, slong n, const galois_ring *W)
{
    const ffield *R = W->R, *P = R->prime;
    FF_TEMP(x, R);
    for (slong i = 0; R->degree > 1 && i < n; i++, a += R->words) {
        ff_set(x, a, R);
        ff_zero(a, R);
        P->op.vec_addmul_rows(a, W->untwisted, R->degree, R->degree, R->degree, x, P);
    }
}

/* The p-th power gains a digit, and agrees with Frobenius's automorphism on roots of unity. */
void galois_teichmuller(ulong *r, const ulong *a, const galois_ring *W)
{
    galois_convert(r, W->R, a, W->F, 1);
    for (slong known = 1; known < W->digits; known++) {
        ff_pow_fmpz(r, r, W->F->p, W->R);
        galois_untwist(r, 1, W);
    }
}

/* Montgomery's form is a unit times the residue, so it can be divided as it stands. */
void galois_divide_by_p_part(ulong *a, slong n, ulong divisor, const galois_ring *W)
{
    slong words = W->R->prime->words;
    ulong power = 1;
    for (; divisor % W->p == 0; divisor /= W->p)
        power *= W->p;
    for (slong i = 0; power > 1 && i < n * W->R->degree; i++, a += words)
        mpn_divrem_1(a, 0, a, words, power);
}

void galois_invert_scalars(ulong *r, const ulong *a, slong n, const galois_ring *W)
{
    ff_vec_inv(r, a, n, W->R->prime);
}

void galois_reciprocals(ulong *r, ulong first, slong n, const galois_ring *W)
{
    const ffield *P = W->R->prime;
    ulong *units = ff_vec_new(n, P);
    FF_TEMP(one, P);
    ff_one(one, P);
    ff_set_si(units, (slong)first, P);
    for (slong i = 1; i < n; i++)
        P->op.add(FF_AT(units, i, P), FF_AT(units, i - 1, P), one, P);
    for (ulong i = (W->p - first % W->p) % W->p; i < (ulong)n; i += W->p) {
        ulong unit = first + i;
        while (unit % W->p == 0)
            unit /= W->p;
        ff_set_si(FF_AT(units, (slong)i, P), (slong)unit, P);
    }
    ff_vec_inv(r, units, n, P);
    flint_free(units);
}
