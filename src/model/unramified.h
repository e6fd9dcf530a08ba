/* The maximal order of Q[x]/(F) at all the primes of an integer N at once, with N unfactored.
 *
 * It is found, with a proof, if none of those primes is ramified. Otherwise the square factors of N
 * are needed, and no method is known that avoids factoring (Buchmann and Lenstra). */
#ifndef OMF_MODEL_UNRAMIFIED_H
#define OMF_MODEL_UNRAMIFIED_H

#include "basis/hermite.h"

/* F is monic over Z, and its discriminant has about the exponent `weight` > 0 at N, a part as
 * integer_factor gives them. If N is settled, T is the last T->n elements of a triangular basis at
 * N, whose others are powers of x. N may be split instead, by a non-unit or because factoring is
 * quicker; it stays open if it has a ramified prime, or is an easy prime itself. */
part_outcome unramified_order(triangular *T, fmpz_t factor, const rpoly *F, const fmpz_t N,
                              slong weight, const ring *A, omf_context *ctx);

#endif
