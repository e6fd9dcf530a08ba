/* Factoring gives back the primes that were multiplied, in threads too, and can be cancelled. */
#include <pthread.h>

#include "check.h"
#include "integer/integer.h"

/* FLINT's own sieve never ends on this one, before version 3.6. */
static const char ENDLESS[] = "322580645161290322580645161290322654733";

static void check_factorisation(const fmpz_t n, const factor_plan *plan, omf_context *ctx)
{
    fmpz_factor_t primes;
    fmpz_t rest;
    fmpz_factor_init(primes);
    fmpz_init_set(rest, n);
    CHECK(integer_factor(primes, n, plan, ctx));
    for (slong i = 0; i < primes->num; i++) {
        CHECK(fmpz_is_probabprime(primes->p + i) && primes->exp[i] > 0);
        CHECK(fmpz_remove(rest, rest, primes->p + i) == (slong)primes->exp[i]);
    }
    CHECK(fmpz_is_pm1(rest));
    fmpz_clear(rest);
    fmpz_factor_clear(primes);
}

static void multiply_by_prime(fmpz_t n, ulong bits, ulong exponent, flint_rand_t state)
{
    fmpz_t p;
    fmpz_init(p);
    fmpz_randprime(p, state, bits, 0);
    fmpz_pow_ui(p, p, exponent);
    fmpz_mul(n, n, p);
    fmpz_clear(p);
}

/* The sieve alone, from the least size on: pq, pqr and p^2 q. */
static void test_sieve(flint_rand_t state, omf_context *ctx)
{
    fmpz n = 0, factor = 0;
    for (ulong bits = 67; bits < 140; bits += bits < 100 ? 1 : 5) {
        fmpz_one(&n);
        multiply_by_prime(&n, bits % 3 == 0 ? bits / 2 : bits / 3, bits % 3 == 2 ? 2 : 1, state);
        if (bits % 3 == 1)
            multiply_by_prime(&n, 15, 1, state);
        multiply_by_prime(&n, bits - fmpz_bits(&n), 1, state);
        CHECK(integer_sieve(&factor, &n, ctx));
        CHECK(fmpz_cmp_ui(&factor, 1) > 0 && fmpz_cmp(&factor, &n) < 0);
        CHECK(fmpz_divisible(&n, &factor));
    }
    fmpz_clear(&n);
    fmpz_clear(&factor);
}

static void test_products(flint_rand_t state, omf_context *ctx)
{
    fmpz n = 0;
    for (int round = 0; round < 150; round++) {
        fmpz_set_si(&n, round % 2 ? 1 : -1);
        for (int i = 0; i < round % 5; i++)
            multiply_by_prime(&n, 2 + n_randint(state, 38), 1 + n_randint(state, 3), state);
        check_factorisation(&n, &(factor_plan){0}, ctx);
    }
    fmpz_clear(&n);
}

/* Hints that overlap, or are wrong, part primes that are far out of reach. */
static void test_hints(flint_rand_t state, omf_context *ctx)
{
    fmpz n = 1, hints[] = {0, 1, -7, 1000003, 1};
    multiply_by_prime(hints + 2, 120, 2, state);
    multiply_by_prime(hints + 4, 120, 1, state);
    fmpz_mul(&n, hints + 2, hints + 4);
    fmpz_mul(hints + 3, hints + 3, &n);
    multiply_by_prime(&n, 120, 3, state);
    check_factorisation(&n, &(factor_plan){.hints = hints, .hint_count = 5}, ctx);
    for (int i = 0; i < 5; i++)
        fmpz_clear(hints + i);
    fmpz_clear(&n);
}

static void *factor_endless(void *unused)
{
    omf_context *ctx = omf_context_new();
    fmpz n = 0, factor = 0;
    fmpz_set_str(&n, ENDLESS, 10);
    for (int i = 0; i < 4; i++)
        CHECK(integer_sieve(&factor, &n, ctx) && fmpz_divisible(&n, &factor));
    check_factorisation(&n, &(factor_plan){0}, ctx);
    fmpz_clear(&n);
    fmpz_clear(&factor);
    omf_context_free(ctx);
    flint_cleanup();
    return unused;
}

static void test_threads(void)
{
    pthread_t threads[2];
    for (int i = 0; i < 2; i++)
        CHECK(pthread_create(threads + i, NULL, factor_endless, NULL) == 0);
    for (int i = 0; i < 2; i++)
        CHECK(pthread_join(threads[i], NULL) == 0);
}

static bool stop_in_sieve(void *data, const char *stage, int64_t done, int64_t total)
{
    (void)data;
    CHECK(done <= total);
    return strcmp(stage, "quadratic sieve") == 0 && done > 10;
}

static void test_cancellation(flint_rand_t state, omf_context *ctx)
{
    fmpz n = 1, factor = 0;
    multiply_by_prime(&n, 80, 1, state);
    multiply_by_prime(&n, 80, 1, state);
    ctx->hook = stop_in_sieve;
    CHECK(!integer_split(&factor, &n, ctx) && ctx->status == OMF_CANCELLED);
    fmpz_clear(&n);
    fmpz_clear(&factor);
}

/* Primes with and without a smooth neighbour; the odd numbers after them are composite. */
static void test_proofs(omf_context *ctx)
{
    static const ulong PRIMES[][2] = {{127, 1}, {192, 237}, {255, 19}, {521, 1}}; /* 2^k - c */
    fmpz n = 0;
    for (size_t i = 0; i < sizeof PRIMES / sizeof PRIMES[0]; i++) {
        fmpz_one(&n);
        fmpz_mul_2exp(&n, &n, PRIMES[i][0]);
        fmpz_sub_ui(&n, &n, PRIMES[i][1]);
        CHECK(integer_is_proved_prime(&n, ctx));
        fmpz_add_ui(&n, &n, 2);
        CHECK(!integer_is_proved_prime(&n, ctx));
    }
    fmpz_clear(&n);
}

int main(void)
{
    omf_context *ctx = omf_context_new();
    flint_rand_t state;
    flint_rand_init(state);
    test_proofs(ctx);
    test_sieve(state, ctx);
    test_products(state, ctx);
    test_hints(state, ctx);
    test_threads();
    test_cancellation(state, ctx);
    flint_rand_clear(state);
    omf_context_free(ctx);
    flint_cleanup_master();
    return 0;
}
