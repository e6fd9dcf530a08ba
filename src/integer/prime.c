/* Proofs of primality. FLINT's factors n - 1 and n + 1 by trial division only. */
#include "integer/integer.h"

bool integer_is_proved_prime(const fmpz_t n, const omf_context *ctx)
{
    if (fmpz_abs_fits_ui(n))
        return n_is_prime(fmpz_get_ui(n));
    return (slong)fmpz_bits(n) <= ctx->limits[LIMIT_PRIME_BITS] && fmpz_is_probabprime(n) &&
           fmpz_is_prime(n) == 1;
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
