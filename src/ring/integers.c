/* The backend Z, on fmpz. */
#include "ring/integers.h"

static void integer_clear(relem *a)
{
    fmpz_zero(&a->z);
}

static void integer_set(relem *r, const relem *a, const ring *A)
{
    (void)A;
    fmpz_set(&r->z, &a->z);
}

static void integer_set_si(relem *r, slong c, const ring *A)
{
    (void)A;
    fmpz_set_si(&r->z, c);
}

static void integer_random(relem *r, flint_rand_t state, slong size, const ring *A)
{
    (void)A;
    fmpz_randtest(&r->z, state, (flint_bitcnt_t)(4 * size));
}

static bool integer_is_zero(const relem *a)
{
    return fmpz_is_zero(&a->z);
}

static bool integer_is_one(const relem *a, const ring *A)
{
    (void)A;
    return fmpz_is_one(&a->z);
}

static int integer_compare(const relem *a, const relem *b, const ring *A)
{
    (void)A;
    return fmpz_cmp(&a->z, &b->z);
}

static ulong integer_hash(const relem *a, const ring *A)
{
    (void)A;
    return fmpz_fdiv_ui(&a->z, UWORD(4294967291));
}

static slong integer_words(const relem *a, const ring *A)
{
    (void)A;
    return (slong)fmpz_size(&a->z);
}

static void integer_add(relem *r, const relem *a, const relem *b, const ring *A)
{
    (void)A;
    fmpz_add(&r->z, &a->z, &b->z);
}

static void integer_sub(relem *r, const relem *a, const relem *b, const ring *A)
{
    (void)A;
    fmpz_sub(&r->z, &a->z, &b->z);
}

static void integer_neg(relem *r, const relem *a, const ring *A)
{
    (void)A;
    fmpz_neg(&r->z, &a->z);
}

static void integer_mul(relem *r, const relem *a, const relem *b, const ring *A)
{
    (void)A;
    fmpz_mul(&r->z, &a->z, &b->z);
}

static void integer_pow(relem *r, const relem *a, slong k, const ring *A)
{
    (void)A;
    fmpz_pow_ui(&r->z, &a->z, (ulong)k);
}

fmpz *integer_array(const relem *a, slong length)
{
    fmpz *array = NEW(fmpz, length);
    for (slong i = 0; i < length; i++)
        array[i] = a[i].z;
    return array;
}

static void integer_poly_mul(relem *r, const relem *a, slong a_length, const relem *b,
                             slong b_length, const modulus *m, const ring *A)
{
    (void)A;
    (void)m;
    slong length = a_length + b_length - 1;
    fmpz *left = integer_array(a, a_length), *right = integer_array(b, b_length);
    fmpz *product = NEW(fmpz, length);
    if (a_length >= b_length)
        _fmpz_poly_mul(product, left, a_length, right, b_length);
    else
        _fmpz_poly_mul(product, right, b_length, left, a_length);
    for (slong i = 0; i < length; i++) {
        fmpz_clear(&r[i].z);
        r[i].z = product[i];
    }
    flint_free(left);
    flint_free(right);
    flint_free(product);
}

static void integer_divrem(relem *q, relem *r, const relem *a, const relem *b, const ring *A)
{
    (void)A;
    if (q != NULL && r != NULL)
        fmpz_fdiv_qr(&q->z, &r->z, &a->z, &b->z);
    else if (q != NULL)
        fmpz_fdiv_q(&q->z, &a->z, &b->z);
    else if (r != NULL)
        fmpz_fdiv_r(&r->z, &a->z, &b->z);
}

static void integer_gcd(relem *r, const relem *a, const relem *b, const ring *A)
{
    (void)A;
    fmpz_gcd(&r->z, &a->z, &b->z);
}

static bool integer_invmod(relem *r, const relem *a, const relem *b, const ring *A)
{
    (void)A;
    return fmpz_invmod(&r->z, &a->z, &b->z) != 0;
}

static void integer_normaliser(relem *r, const relem *a, const ring *A)
{
    (void)A;
    fmpz_set_si(&r->z, fmpz_sgn(&a->z));
}

static void integer_reduce(relem *r, const relem *a, slong count, const modulus *m, const ring *A)
{
    (void)A;
    flint_bitcnt_t bits = fmpz_bits(&m->value.z);
    for (slong i = 0; i < count; i++) {
        if (fmpz_bits(&a[i].z) + 2 <= bits)
            fmpz_set(&r[i].z, &a[i].z);
        else
            fmpz_smod(&r[i].z, &a[i].z, &m->value.z);
    }
}

static slong integer_remove(relem *r, const relem *a, const relem *prime, const ring *A)
{
    (void)A;
    if (fmpz_equal_ui(&prime->z, 2)) {
        flint_bitcnt_t twos = fmpz_val2(&a->z);
        if (r != NULL)
            fmpz_tdiv_q_2exp(&r->z, &a->z, twos);
        return (slong)twos;
    }
    fmpz_t rest;
    fmpz_init(rest);
    slong count = fmpz_remove(rest, &a->z, &prime->z);
    if (r != NULL)
        fmpz_swap(&r->z, rest);
    fmpz_clear(rest);
    return count;
}

static bool integer_is_variable(const relem *a, const ring *A)
{
    (void)A;
    (void)a;
    return false;
}

static bool integer_require_prime_element(const relem *a, const ring *A, omf_context *ctx)
{
    (void)A;
    bool short_enough = fmpz_sizeinbase(&a->z, 10) <= 60;
    char digits[64];
    return integer_require_prime(
        &a->z, short_enough ? fmpz_get_str(digits, 10, &a->z) : "the number", ctx);
}

static int compare_primes(const void *a, const void *b)
{
    const struct ring_factor *left = a, *right = b;
    return fmpz_cmp(&left->prime.z, &right->prime.z);
}

static bool integer_prime_powers(ring_factors *factors, const relem *a, slong least, const ring *A,
                                 omf_context *ctx)
{
    fmpz_factor_t primes;
    fmpz_factor_init(primes);
    ring_factors_clear(factors, A);
    integer_factor(primes, &a->z, &(factor_plan){.only_repeated = least >= 2}, ctx);
    for (slong i = 0; i < primes->num && ctx_ok(ctx); i++) {
        if ((slong)primes->exp[i] >= least) {
            struct ring_factor *item = APPEND(struct ring_factor, factors->items, factors->count);
            fmpz_swap(&item->prime.z, primes->p + i);
            item->exponent = (slong)primes->exp[i];
        }
    }
    if (factors->count > 1)
        qsort(factors->items, (size_t)factors->count, sizeof *factors->items, compare_primes);
    fmpz_factor_clear(primes);
    return ctx_ok(ctx);
}

static void integer_residue_field(residue_field *k, const relem *prime, const ring *A)
{
    (void)A;
    k->field = k->prime_field = ff_new_prime(&prime->z);
}

static void integer_residue(ulong *r, const relem *a, slong count, const residue_field *k)
{
    for (slong i = 0; i < count; i++)
        ff_set_fmpz(FF_AT(r, i, k->field), &a[i].z, k->field);
}

static void integer_lift(relem *r, const ulong *a, const residue_field *k)
{
    fmpz_poly_t c;
    fmpz_poly_init(c);
    ff_get_fmpz_poly(c, a, k->field);
    fmpz_poly_get_coeff_fmpz(&r->z, c, 0);
    fmpz_smod(&r->z, &r->z, k->field->p);
    fmpz_poly_clear(c);
}

static const ring_table TABLE = {
    .clear = integer_clear,
    .set = integer_set,
    .set_si = integer_set_si,
    .random = integer_random,
    .is_zero = integer_is_zero,
    .is_one = integer_is_one,
    .compare = integer_compare,
    .hash = integer_hash,
    .words = integer_words,
    .add = integer_add,
    .sub = integer_sub,
    .neg = integer_neg,
    .mul = integer_mul,
    .pow = integer_pow,
    .dot = integer_dot,
    .poly_mul = integer_poly_mul,
    .resultant = integer_resultant,
    .divrem = integer_divrem,
    .gcd = integer_gcd,
    .invmod = integer_invmod,
    .normaliser = integer_normaliser,
    .reduce = integer_reduce,
    .remove = integer_remove,
    .is_variable = integer_is_variable,
    .require_prime = integer_require_prime_element,
    .factor = integer_prime_powers,
    .residue_field = integer_residue_field,
    .residue = integer_residue,
    .lift = integer_lift,
};

ring ring_of_integers(void)
{
    return (ring){&TABLE, NULL};
}
