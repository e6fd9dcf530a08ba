/* One proper factor: by Pollard's rho, Lenstra's elliptic curve method, or the quadratic sieve. */
#include "base/buffer.h"
#include "integer/integer.h"

enum {
    RHO_STEPS = 2048,      /* on a number of two limbs, before ECM */
    UNTESTED_BITS = 20000, /* from here on even a probable-prime test takes seconds */
    SHOWN_DIGITS = 400,    /* of an unfactored part, in a message */
    LAST_EFFORT = 1600000, /* of ECM, on a number that is too long for the sieve */
    ECM_SHARE = 4,         /* ECM gets this fraction of the sieve's time before it */
};

static bool is_proper(const fmpz_t factor, const fmpz_t n)
{
    return fmpz_cmp_ui(factor, 1) > 0 && fmpz_cmp(factor, n) < 0;
}

/* Rho finds the small factors that everyday discriminants have. */
static bool split_by_rho(fmpz_t factor, const fmpz_t n)
{
    flint_rand_t state;
    flint_rand_init(state);
    bool found = fmpz_factor_pollard_brent(factor, state, (fmpz *)n, 1, RHO_STEPS);
    flint_rand_clear(state);
    return found && is_proper(factor, n);
}

static bool split_by_ecm(fmpz_t factor, const fmpz_t n, double effort, omf_context *ctx)
{
    flint_rand_t state;
    bool found = false;
    double limbs = (double)fmpz_size(n);
    flint_rand_init(state);
    for (ulong bound = 200; !found; bound += bound / (bound < 2000 ? 6 : 32)) {
        effort -= (double)bound * limbs * (1 + limbs / 16);
        if (effort < 0 || !ctx_poll(ctx, "factoring", 0, 0))
            break;
        found = fmpz_factor_ecm(factor, 1, bound, 50 * bound, state, n) && is_proper(factor, n);
    }
    flint_rand_clear(state);
    return found;
}

static bool may_sieve(const fmpz_t n, const omf_context *ctx)
{
    return (slong)fmpz_sizeinbase(n, 10) <= ctx->limits[LIMIT_FACTOR_DIGITS];
}

/* A fit to the times from 20 to 70 digits. */
static double sieve_effort(const fmpz_t n)
{
    return 1000 + 20000 * exp2(((double)fmpz_bits(n) - 133) / 10);
}

/* Should the sieve run out of polynomials, ECM goes on to the end. */
static bool split_composite(fmpz_t factor, const fmpz_t n, omf_context *ctx)
{
    return (fmpz_size(n) == 2 && split_by_rho(factor, n)) ||
           split_by_ecm(factor, n, sieve_effort(n) / ECM_SHARE, ctx) ||
           integer_sieve(factor, n, ctx) || split_by_ecm(factor, n, INFINITY, ctx);
}

static bool give_up(const fmpz_t n, limit_id limit, omf_context *ctx)
{
    buffer digits = {0};
    buffer_fmpz(&digits, n);
    ctx_fail(
        ctx, OMF_LIMIT,
        "a part of the discriminant with %zu digits is past the limit '%s' = %lld; an order that "
        "is maximal at given primes (--primes) needs no factoring, and known factors can be given "
        "(--factors). The unfactored part is %.*s%s",
        digits.length, omf_limit_name(limit), (long long)ctx->limits[limit], SHOWN_DIGITS,
        buffer_text(&digits), digits.length > SHOWN_DIGITS ? "..." : "");
    buffer_clear(&digits);
    return false;
}

static bool seems_prime(const fmpz_t n)
{
    return fmpz_bits(n) < UNTESTED_BITS && fmpz_is_probabprime(n);
}

bool integer_try_split(fmpz_t factor, const fmpz_t n, double effort, omf_context *ctx)
{
    if (may_sieve(n, ctx) && sieve_effort(n) <= effort)
        return !seems_prime(n) && split_composite(factor, n, ctx);
    return split_by_ecm(factor, n, fmin(effort, LAST_EFFORT), ctx);
}

bool integer_split(fmpz_t factor, const fmpz_t n, omf_context *ctx)
{
    if ((slong)fmpz_bits(n) > ctx->limits[LIMIT_PRIME_BITS] && seems_prime(n))
        return give_up(n, LIMIT_PRIME_BITS, ctx);
    if (may_sieve(n, ctx))
        return split_composite(factor, n, ctx);
    return split_by_ecm(factor, n, LAST_EFFORT, ctx) || give_up(n, LIMIT_FACTOR_DIGITS, ctx);
}
