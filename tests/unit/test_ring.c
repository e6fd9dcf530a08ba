/* The axioms of a base ring, on every backend. */
#include "backends.h"
#include "ring/expansion.h"

static bool same(const relem *a, const relem *b, const ring *A)
{
    return A->op->compare(a, b, A) == 0;
}

static void ring_axioms(relem *v, const ring *A)
{
    const ring_table *op = A->op;
    relem *a = v, *b = v + 1, *c = v + 2, *s = v + 3, *t = v + 4;
    op->add(s, b, c, A);
    op->mul(s, s, a, A);
    op->mul(t, a, b, A);
    op->sub(s, s, t, A);
    op->mul(t, c, a, A);
    CHECK(same(s, t, A));
    op->mul(s, s, b, A);
    op->mul(t, b, c, A);
    op->mul(t, a, t, A);
    CHECK(same(s, t, A));
    op->neg(s, a, A);
    op->add(s, s, a, A);
    CHECK(op->is_zero(s));
    op->pow(s, a, 2, A);
    op->dot(t, a, 1, a, 1, 1, NULL, A);
    CHECK(same(s, t, A));
}

static void euclidean_axioms(relem *v, const ring *A)
{
    const ring_table *op = A->op;
    relem *a = v, *b = v + 1, *g = v + 2, *s = v + 3, *t = v + 4;
    op->divrem(s, t, a, b, A);
    op->mul(s, s, b, A);
    op->add(s, s, t, A);
    CHECK(same(s, a, A));
    op->gcd(g, a, b, A);
    op->normaliser(s, g, A);
    CHECK(op->is_one(s, A));
    op->divrem(a, s, a, g, A);
    op->divrem(b, t, b, g, A);
    CHECK(op->is_zero(s) && op->is_zero(t));
    CHECK(op->invmod(s, a, b, A));
    op->mul(s, s, a, A);
    op->set_si(t, 1, A);
    op->sub(s, s, t, A);
    op->divrem(NULL, s, s, b, A);
    CHECK(op->is_zero(s));
}

static void prime_axioms(relem *v, const relem *prime, const ring *A, omf_context *ctx)
{
    const ring_table *op = A->op;
    relem *a = v, *b = v + 1, *s = v + 3, *t = v + 4;
    residue_field k = {0};
    op->residue_field(&k, prime, A);
    FF_TEMP(x, k.field);
    FF_TEMP(y, k.field);
    op->residue(x, a, 1, &k);
    op->residue(y, b, 1, &k);
    k.field->op.mul(x, x, y, k.field);
    op->lift(s, x, &k);
    op->mul(t, a, b, A);
    op->sub(s, s, t, A);
    CHECK(op->is_zero(s) || op->remove(NULL, s, prime, A) > 0);
    relem_shift(s, b, prime, 11, A);
    CHECK(op->remove(s, s, prime, A) == 11 + op->remove(t, b, prime, A) && same(s, t, A));
    residue_field_clear(&k);

    ring_factors factors = {0};
    op->pow(s, prime, 3, A);
    CHECK(op->factor(&factors, s, 2, A, ctx) && factors.count == 1);
    CHECK(same(&factors.items[0].prime, prime, A) && factors.items[0].exponent == 3);
    CHECK(op->require_prime(prime, A, ctx) && !op->require_prime(s, A, ctx));
    ctx_begin(ctx);
    ring_factors_clear(&factors, A);
}

/* (b q + r) divided by b gives q and r back, exactly and modulo a power of the prime. */
static void division(slong length, const relem *prime, flint_rand_t state, const ring *A)
{
    rpoly *v = NEW(rpoly, 6), *a = v, *b = v + 1, *q = v + 2, *r = v + 3, *s = v + 4, *t = v + 5;
    modulus m = {0};
    modulus_set(&m, prime, 3, A);
    random_monic(b, state, length, 12, A);
    random_rpoly(q, state, length, 12, A);
    random_rpoly(r, state, length, 12, A);
    rpoly_mul(a, b, q, NULL, A);
    rpoly_add(a, a, r, A);
    for (int exact = length < 20; exact >= 0; exact--) {
        const modulus *optional = exact ? NULL : &m;
        rpoly_divrem(s, t, a, b, optional, A);
        rpoly_reduce(q, q, optional, A);
        rpoly_reduce(r, r, optional, A);
        CHECK(rpoly_equal(s, q, A) && rpoly_equal(t, r, A));
    }
    A->op->clear(&m.value);
    rpoly_array_free(v, 6, A);
}

/* The a_s come back from the sum of the a_s phi^s, for a binomial phi. The first two, and the first
 * alone, take other routes than all together. */
static void expansion(slong count, slong degree, const relem *prime, flint_rand_t state,
                      const ring *A)
{
    rpoly *v = NEW(rpoly, 2 * count + 2), *a = v, *phi = v + 1, *digits = v + 2;
    rpoly *found = digits + count;
    modulus m = {0};
    modulus_set(&m, prime, 20, A);
    rpoly_monomial(phi, degree, A);
    A->op->random(phi->c, state, A->constants != NULL ? 16 : 900, A);
    for (slong s = count - 1; s >= 0; s--) {
        random_rpoly(digits + s, state, s % 3 == 2 ? 0 : degree, 12, A);
        rpoly_reduce(digits + s, digits + s, &m, A);
        rpoly_mul(a, a, phi, &m, A);
        rpoly_add(a, a, digits + s, A);
    }
    for (slong wanted = count; wanted > 0; wanted = FLINT_MIN(wanted - 1, 2)) {
        rpoly_expand(found, wanted, a, phi, &m, A);
        for (slong s = 0; s < wanted; s++)
            CHECK(rpoly_equal(found + s, digits + s, A));
    }
    A->op->clear(&m.value);
    rpoly_array_free(v, 2 * count + 2, A);
}

static void axioms(const ring *A, const relem *prime, flint_rand_t state, omf_context *ctx)
{
    relem *v = NEW(relem, 5);
    for (slong round = 0; round < 12; round++) {
        for (int i = 0; i < 3; i++)
            A->op->random(v + i, state, 3 + 4 * round, A);
        ring_axioms(v, A);
        if (!A->op->is_zero(v + 1)) {
            prime_axioms(v, prime, A, ctx);
            euclidean_axioms(v, A);
        }
        division(round, prime, state, A);
    }
    expansion(40, 1, prime, state, A);
    if (A->constants == NULL || A->constants->words == 1) {
        division(260, prime, state, A);
        expansion(17, 16, prime, state, A);
    }
    relem_array_free(v, 5, A);
}

/* Products of primes on both sides of the bound of trial division, to small powers. */
static void repeated_prime_factors(void)
{
    ring Z = ring_of_integers();
    omf_context *ctx = omf_context_new();
    ring_factors factors = {0};
    flint_rand_t state;
    flint_rand_init(state);
    for (int round = 0; round < 600; round++) {
        relem n = {0};
        ulong primes[4], p = 1;
        slong exponents[4], count = 1 + round % 4, least = 1 + round / 4 % 2, next = 0;
        fmpz_one(&n.z);
        for (slong i = 0; i < count; i++) {
            primes[i] = p = n_nextprime(p + n_randbits(state, 8 + n_randint(state, 12)), 1);
            exponents[i] = 1 + (slong)n_randint(state, 5) / 2;
            for (slong k = 0; k < exponents[i]; k++)
                fmpz_mul_ui(&n.z, &n.z, p);
        }
        CHECK(Z.op->factor(&factors, &n, least, &Z, ctx));
        for (slong i = 0; i < count; i++) {
            if (exponents[i] < least)
                continue;
            CHECK(next < factors.count && fmpz_equal_ui(&factors.items[next].prime.z, primes[i]));
            CHECK(factors.items[next++].exponent == exponents[i]);
        }
        CHECK(next == factors.count);
        Z.op->clear(&n);
    }
    ring_factors_clear(&factors, &Z);
    flint_rand_clear(state);
    omf_context_free(ctx);
}

int main(void)
{
    repeated_prime_factors();
    on_every_backend(axioms);
    return 0;
}
