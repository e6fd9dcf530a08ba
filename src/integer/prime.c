/* Proofs of primality. */
#include "integer/integer.h"

#include <flint/aprcl.h>

enum { QUICK_SEARCH_BITS = 140, TRIAL_BOUND = 1 << 14 };

/* FLINT proves n prime from factors of n^2 - 1 that reach its cube root. Where small primes do not
 * give those, its search for more takes about as long as the test by Jacobi sums that follows. */
static bool has_smooth_neighbours(const fmpz_t n)
{
    fmpz_t rest, primes;
    fmpz_init(rest);
    fmpz_init(primes);
    fmpz_mul(rest, n, n);
    fmpz_sub_ui(rest, rest, 1);
    fmpz_primorial(primes, TRIAL_BOUND);
    for (fmpz_gcd(primes, primes, rest); !fmpz_is_one(primes); fmpz_gcd(primes, primes, rest))
        fmpz_divexact(rest, rest, primes);
    bool smooth = 3 * fmpz_bits(rest) < 5 * fmpz_bits(n);
    fmpz_clear(rest);
    fmpz_clear(primes);
    return smooth;
}

bool integer_is_proved_prime(const fmpz_t n, const omf_context *ctx)
{
    if (fmpz_abs_fits_ui(n))
        return n_is_prime(fmpz_get_ui(n));
    if ((slong)fmpz_bits(n) > ctx->limits[LIMIT_PRIME_BITS] || !fmpz_is_probabprime(n))
        return false;
    bool by_factors = fmpz_bits(n) <= QUICK_SEARCH_BITS || has_smooth_neighbours(n);
    return (by_factors ? fmpz_is_prime(n) : aprcl_is_prime(n)) == 1;
}

bool integer_is_easy_prime(const fmpz_t n, double effort, const omf_context *ctx)
{
    slong bits = (slong)fmpz_bits(n);
    return bits <= ctx->limits[LIMIT_PRIME_BITS] && pow((double)bits / 15, 3.5) < effort &&
           fmpz_is_probabprime(n);
}

bool integer_require_prime(const fmpz_t p, const char *what, omf_context *ctx)
{
    bool possible = fmpz_cmp_ui(p, 2) == 0 || (fmpz_cmp_ui(p, 2) > 0 && fmpz_is_odd(p));
    if (possible && !fmpz_abs_fits_ui(p) &&
        !ctx_within(ctx, LIMIT_PRIME_BITS, (double)fmpz_bits(p), "the size of the prime"))
        return false;
    return (possible && integer_is_proved_prime(p, ctx)) ||
           ctx_refuse(ctx, "%s is not prime; type a prime number, such as one of its prime factors",
                      what);
}
