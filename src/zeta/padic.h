/* What the p-adic methods share.
 *
 * Both work with Dwork's operator psi, which keeps the terms whose exponents are multiples of p,
 * divides those by p, and applies the inverse of Frobenius's automorphism sigma to the
 * coefficients. It is a left inverse of the lift of Frobenius that takes x to x^p. */
#ifndef OMF_ZETA_PADIC_H
#define OMF_ZETA_PADIC_H

#include "base/ratio.h"
#include "gf/galois_ring.h"
#include "poly/fpoly.h"
#include "poly/matrix.h"

/* The greatest k with p^k <= n, for n >= 1. */
slong floor_log(double n, ulong p);

/* The c_k, k < terms, with u^(-b) = sum c_k u^k modulo (u - 1)^terms. For u = f^p/f^sigma(x^p),
 * which is 1 modulo p, this expands a negative power of f in positive ones. The denominator of b is
 * prime to p. */
void expansion_weights(ulong *c, ratio b, slong terms, const ffield *R);

/* r += the sum of c[t] times the vector at element offsets[t] of a, over t < count; r overlaps none
 * of these. */
void add_shifted(ulong *r, slong n, const ulong *a, const slong *offsets, const ulong *c,
                 slong count, const ffield *R);

/* Square matrices of one size: r += a b, where r is neither; and the trace of a b. */
void square_addmul(fmatrix *r, const fmatrix *a, const fmatrix *b, const ffield *R);
void square_trace_of_product(ulong *r, const fmatrix *a, const fmatrix *b, const ffield *R);
/* An array of zero matrices, and of identities. */
fmatrix *squares_new(slong count, slong size, bool identity, const ffield *R);
void squares_free(fmatrix *squares, slong count);

/* psi on a sum of spaces of one dimension: row i of blocks[j] is the image of basis vector i of
 * space j, and lies in space targets[j]. Gives the traces of psi^(a r), where q = p^a, as integers
 * in traces[r] for 1 <= r <= last. */
bool block_traces(fmpz *traces, slong last, const fmatrix *blocks, const slong *targets,
                  slong count, const galois_ring *W, omf_context *ctx);
/* An element that lies in Z/p^k. */
void constant_coordinate(fmpz_t r, const ulong *a, const ffield *R);

/* Adds factor to counts[r] for each distinct root of a in the field of degree r/degree over F,
 * where degree divides r <= last. */
void tally_roots(slong *counts, slong last, const fpoly *a, slong degree, slong factor,
                 const ffield *F);

#endif
