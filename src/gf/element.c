/* Conversions and powers, for every representation. */
#include "gf/representation.h"

/* 1 is the word 1 except over a large prime, and then zeros. */
void ff_one(ulong *r, const ffield *F)
{
    r[0] = 1;
    for (slong i = 1; i < F->words; i++)
        r[i] = 0;
    if (F->mod.n == 0)
        ff_set(r, F->prime->large.one, F->prime);
}

bool ff_is_one(const ulong *a, const ffield *F)
{
    for (slong i = F->prime->words; i < F->words; i++)
        if (a[i] != 0)
            return false;
    return F->mod.n == 0 ? ff_equal(a, F->prime->large.one, F->prime) : a[0] == 1;
}

void ff_generator(ulong *r, const ffield *F)
{
    if (F->degree == 1) {
        F->op.neg(r, F->modulus, F);
    } else if (F->representation != FF_COORDINATES) {
        ff_set_number(r, F->mod.n, F);
    } else {
        ff_zero(r, F);
        ff_one(FF_AT(r, 1, F->prime), F->prime);
    }
}

/* The base p digits of a number. */
static void split_number(ulong *coordinates, ulong number, const ffield *F)
{
    ulong p = F->mod.n;
    ff_vec_zero(coordinates, F->degree, F->prime);
    for (; number >= p; number /= p)
        *coordinates++ = number % p;
    *coordinates = number;
}

static ulong join_number(const ulong *coordinates, const ffield *F)
{
    ulong number = 0;
    for (slong i = F->degree - 1; i >= 0; i--)
        number = number * F->mod.n + coordinates[i];
    return number;
}

void ff_set_number(ulong *r, ulong number, const ffield *F)
{
    if (ff_has_tables(F)) {
        r[0] = ff_table_set_number(number, F);
    } else if (F->mod.n == 0) {
        ff_zero(r, F);
        r[0] = number;
        ff_large_prime_set(r, r, F->prime);
    } else if (F->representation == FF_COORDINATES) {
        split_number(r, number, F);
    } else if (F->representation == FF_LANES) {
        ulong coordinates[F->degree];
        split_number(coordinates, number, F);
        ff_lanes_set(r, coordinates, F);
    } else {
        r[0] = number;
        for (slong i = 1; i < F->words; i++)
            r[i] = 0;
    }
}

ulong ff_get_number(const ulong *a, const ffield *F)
{
    if (ff_has_tables(F))
        return ff_table_get_number(a[0], F);
    if (F->representation != FF_LANES)
        return F->words == 1 ? a[0] : join_number(a, F);
    ulong coordinates[F->degree];
    ff_lanes_get(coordinates, a, F);
    return join_number(coordinates, F);
}

static int compare_words(const ulong *a, const ulong *b, slong words)
{
    int order = mpn_cmp(a, b, words);
    return (order > 0) - (order < 0);
}

static int compare_over_large_prime(const ulong *a, const ulong *b, const ffield *F)
{
    const ffield *P = F->prime;
    FF_TEMP(x, F);
    FF_TEMP(y, F);
    for (slong i = 0; i < F->degree; i++) {
        ff_large_prime_get(FF_AT(x, i, P), FF_AT(a, i, P), P);
        ff_large_prime_get(FF_AT(y, i, P), FF_AT(b, i, P), P);
    }
    return compare_words(x, y, F->words);
}

int ff_compare(const ulong *a, const ulong *b, const ffield *F)
{
    if (F->mod.n == 0)
        return compare_over_large_prime(a, b, F);
    if (!ff_has_tables(F))
        return compare_words(a, b, F->words);
    ulong x = ff_table_get_number(a[0], F), y = ff_table_get_number(b[0], F);
    return (x > y) - (x < y);
}

static bool is_bits(const ffield *F)
{
    return F->representation == FF_BINARY || F->representation == FF_BINARY_TABLE;
}

void ff_vec_get_coordinates(ulong *coordinates, const ulong *a, slong n, const ffield *F)
{
    slong d = F->degree;
    if (is_bits(F))
        for (slong i = 0; i < n; i++, a += F->words)
            for (slong j = 0; j < d; j++)
                *coordinates++ = a[j / FLINT_BITS] >> j % FLINT_BITS & 1;
    else if (ff_has_tables(F))
        for (slong i = 0; i < n; i++)
            split_number(coordinates + i * d, ff_get_number(a + i, F), F);
    else if (F->representation == FF_LANES)
        for (slong i = 0; i < n; i++)
            ff_lanes_get(coordinates + i * d, FF_AT(a, i, F), F);
    else
        ff_vec_copy(coordinates, a, n, F);
}

static void join_bits(ulong *r, const ulong *coordinates, slong degree)
{
    for (slong first = 0; first < degree; first += FLINT_BITS) {
        ulong word = 0;
        for (slong j = FLINT_MIN(degree, first + FLINT_BITS) - 1; j >= first; j--)
            word = 2 * word + coordinates[j];
        *r++ = word;
    }
}

void ff_vec_set_coordinates(ulong *r, const ulong *coordinates, slong n, const ffield *F)
{
    if (is_bits(F))
        for (slong i = 0; i < n; i++)
            join_bits(FF_AT(r, i, F), coordinates + i * F->degree, F->degree);
    else if (ff_has_tables(F))
        for (slong i = 0; i < n; i++)
            ff_set_number(r + i, join_number(coordinates + i * F->degree, F), F);
    else if (F->representation == FF_LANES)
        for (slong i = 0; i < n; i++)
            ff_lanes_set(FF_AT(r, i, F), coordinates + i * F->degree, F);
    else
        ff_vec_copy(r, coordinates, n, F);
}

void ff_set_si(ulong *r, slong c, const ffield *F)
{
    ulong size = c < 0 ? -(ulong)c : (ulong)c, p = F->mod.n;
    ff_set_number(r, p != 0 && size >= p ? size % p : size, F);
    if (c < 0)
        F->op.neg(r, r, F);
}

void ff_set_fmpz(ulong *r, const fmpz_t c, const ffield *F)
{
    if (F->mod.n != 0) {
        ff_set_number(r, fmpz_fdiv_ui(c, F->mod.n), F);
        return;
    }
    fmpz_t residue;
    fmpz_init(residue);
    fmpz_mod(residue, c, F->p);
    fmpz_get_ui_array(r, F->words, residue);
    ff_large_prime_set(r, r, F->prime);
    fmpz_clear(residue);
}

void ff_set_fmpz_poly(ulong *r, const fmpz_poly_t a, const ffield *F)
{
    FF_TEMP(generator, F);
    FF_TEMP(c, F);
    ff_zero(r, F);
    if (a->length <= F->degree) {
        ulong coordinates[F->degree * F->prime->words];
        ff_vec_zero(coordinates, F->degree, F->prime);
        for (slong i = 0; i < a->length; i++)
            ff_set_fmpz(FF_AT(coordinates, i, F->prime), a->coeffs + i, F->prime);
        ff_vec_set_coordinates(r, coordinates, 1, F);
        return;
    }
    ff_generator(generator, F);
    for (slong i = a->length - 1; i >= 0; i--) {
        ff_set_fmpz(c, a->coeffs + i, F);
        F->op.mul(r, r, generator, F);
        F->op.add(r, r, c, F);
    }
}

void ff_lift_residues(fmpz_poly_t r, const ulong *residues, slong length, const ffield *prime)
{
    fmpz_poly_fit_length(r, length);
    FF_TEMP(limbs, prime);
    for (slong i = 0; i < length; i++) {
        if (prime->words == 1)
            limbs[0] = residues[i];
        else
            ff_large_prime_get(limbs, FF_AT(residues, i, prime), prime);
        fmpz_set_ui_array(r->coeffs + i, limbs, prime->words);
    }
    _fmpz_poly_set_length(r, length);
    _fmpz_poly_normalise(r);
}

void ff_get_fmpz_poly(fmpz_poly_t r, const ulong *a, const ffield *F)
{
    ulong coordinates[F->degree * F->prime->words];
    ff_vec_get_coordinates(coordinates, a, 1, F);
    ff_lift_residues(r, coordinates, F->degree, F->prime);
}

void ff_get_modulus(fmpz_poly_t modulus, const ffield *F)
{
    ff_lift_residues(modulus, F->modulus, F->degree + 1, F->prime);
}

void ff_random(ulong *r, flint_rand_t state, const ffield *F)
{
    if (F->representation == FF_COORDINATES || F->representation == FF_LANES) {
        ulong coordinates[F->degree * F->prime->words];
        for (slong i = 0; i < F->degree; i++)
            ff_random(FF_AT(coordinates, i, F->prime), state, F->prime);
        ff_vec_set_coordinates(r, coordinates, 1, F);
    } else if (F->representation == FF_BINARY) {
        for (slong i = 0; i < F->words; i++)
            r[i] = n_randlimb(state);
        r[F->words - 1] >>= F->words * FLINT_BITS - F->degree;
    } else if (F->representation == FF_LARGE_PRIME) {
        for (slong i = 0; i < F->words; i++)
            r[i] = n_randlimb(state);
        ff_large_prime_set(r, r, F);
    } else {
        ff_set_number(r, n_randint(state, fmpz_get_ui(F->q)), F);
    }
}

void ff_div(ulong *r, const ulong *a, const ulong *b, const ffield *F)
{
    FF_TEMP(inverse, F);
    F->op.inv(inverse, b, F);
    F->op.mul(r, a, inverse, F);
}

/* The exponent is given by its limbs, the last of which is not zero. */
static void power_by_squaring(ulong *r, const ulong *a, const ulong *k, slong limbs,
                              const ffield *F)
{
    FF_TEMP(base, F);
    ff_set(base, a, F);
    ff_set(r, base, F);
    slong bits = (limbs - 1) * FLINT_BITS + (slong)FLINT_BIT_COUNT(k[limbs - 1]);
    for (slong i = bits - 2; i >= 0; i--) {
        F->op.mul(r, r, r, F);
        if (k[i / FLINT_BITS] >> (i % FLINT_BITS) & 1)
            F->op.mul(r, r, base, F);
    }
}

void ff_pow_si(ulong *r, const ulong *a, slong k, const ffield *F)
{
    ulong size = k < 0 ? -(ulong)k : (ulong)k;
    if (k == 0)
        ff_one(r, F);
    else if (ff_has_tables(F))
        r[0] = a[0] == 0 ? 0 : ff_table_pow(a[0], size, F);
    else
        power_by_squaring(r, a, &size, 1, F);
    if (k < 0)
        F->op.inv(r, r, F);
}

void ff_pow_fmpz(ulong *r, const ulong *a, const fmpz_t k, const ffield *F)
{
    if (fmpz_fits_si(k)) {
        ff_pow_si(r, a, fmpz_get_si(k), F);
        return;
    }
    /* An exponent in [1, q - 1] that is congruent to k serves for zero too. */
    fmpz_t units, exponent;
    fmpz_init(units);
    fmpz_init(exponent);
    fmpz_sub_ui(units, F->q, 1);
    fmpz_mod(exponent, k, units);
    if (fmpz_is_zero(exponent))
        fmpz_set(exponent, units);
    slong count = (slong)fmpz_size(exponent);
    ulong limbs[count];
    fmpz_get_ui_array(limbs, count, exponent);
    power_by_squaring(r, a, limbs, count, F);
    fmpz_clear(units);
    fmpz_clear(exponent);
}

void ff_powers(ulong *r, const ulong *a, slong n, const ffield *F)
{
    FF_TEMP(step, F);
    ff_set(step, a, F);
    if (n > 0)
        ff_one(r, F);
    for (slong done = 1; done < n; done *= 2) {
        if (done > 1)
            F->op.mul(step, step, step, F);
        F->op.vec_scale(FF_AT(r, done, F), r, FLINT_MIN(done, n - done), step, F);
    }
}
