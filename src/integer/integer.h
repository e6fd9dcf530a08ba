/* Proving primes and factoring integers, in memory and with bounded effort.
 *
 * FLINT's fmpz_factor and fmpz_factor_smooth must not be called: their sieve writes a file, crashes
 * in two threads and, before version 3.6, does not always end. */
#ifndef OMF_INTEGER_INTEGER_H
#define OMF_INTEGER_INTEGER_H

#include "base/context.h"

#include <flint/fmpz_factor.h>

/* Whether n > 1 is proved prime, which is tried up to the limit on bits. */
bool integer_is_proved_prime(const fmpz_t n, const omf_context *ctx);
/* Whether n is a probable prime whose proof is allowed, and takes under `effort` microseconds. */
bool integer_is_easy_prime(const fmpz_t n, double effort, const omf_context *ctx);
/* Succeeds if p is proved prime; else refuses with "<what> is not prime", or reaches the limit. */
bool integer_require_prime(const fmpz_t p, const char *what, omf_context *ctx);

/* These look for a proper factor of n, which is above one word, has no small factor and is no
 * perfect power. The first spends about `effort` microseconds. The second is for an n that is not
 * proved prime: it finds a factor, or fails at the limit. */
bool integer_try_split(fmpz_t factor, const fmpz_t n, double effort, omf_context *ctx);
bool integer_split(fmpz_t factor, const fmpz_t n, omf_context *ctx);
/* The self-initialising quadratic sieve, for such an n that is composite. */
bool integer_sieve(fmpz_t factor, const fmpz_t n, omf_context *ctx);

/* What became of a part of the number that is being factored. */
typedef enum { PART_OPEN, PART_SPLIT, PART_SETTLED } part_outcome;

typedef struct {
    bool only_repeated; /* a prime may be left out unless its square divides the number */
    const fmpz *hints;  /* any integers; their common factors with the number are used */
    slong hint_count;
    /* If not NULL, sees each part above one word before it is factored, and may settle it or give a
     * proper factor. The number is part^exponent times a cofactor prime to it. */
    part_outcome (*settle)(void *data, fmpz_t factor, const fmpz_t part, slong exponent,
                           omf_context *ctx);
    void *data;
} factor_plan;

/* Appends the primes of n != 0 outside the settled parts, with their exponents, in no order. */
bool integer_factor(fmpz_factor_t primes, const fmpz_t n, const factor_plan *plan,
                    omf_context *ctx);

#endif
