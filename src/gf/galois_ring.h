/* The Galois ring Z_q/p^k: the unramified lift of F_q, to k digits.
 *
 * The kernels for residues and coordinates never ask that the modulus be prime, so the ring is an
 * ffield whose p is p^k, with all its products and its division by monic polynomials. Only op.inv
 * does not carry over. */
#ifndef OMF_GF_GALOIS_RING_H
#define OMF_GF_GALOIS_RING_H

#include "gf/field.h"

typedef struct {
    const ffield *F; /* the residue field, borrowed; its p is one word */
    ffield *R;
    ulong p;
    slong digits;     /* at least those asked for */
    ulong *untwisted; /* the images of the powers of the generator under galois_untwist */
} galois_ring;

/* False for a power of 2 above one word, which has no form of Montgomery's. */
bool galois_ring_exists(const ffield *F, slong digits);
/* Of one product in a long sum, in cycles, roughly. */
double galois_term_cost(const ffield *F, slong digits);
void galois_ring_init(galois_ring *W, const ffield *F, slong digits);
void galois_ring_clear(galois_ring *W);

/* Lifts or reduces each coordinate, between a field and its Galois rings. r does not overlap a. */
void galois_convert(ulong *r, const ffield *to, const ulong *a, const ffield *from, slong n);
/* The inverse of a unit. */
void galois_inverse(ulong *r, const ulong *a, const galois_ring *W);
/* The root of unity, or zero, that lifts an element of the residue field. */
void galois_teichmuller(ulong *r, const ulong *a, const galois_ring *W);
/* Applies the inverse of Frobenius's automorphism to a vector. */
void galois_untwist(ulong *a, slong n, const galois_ring *W);
/* Divides a vector exactly by the power of p in the divisor; the last digits become arbitrary. */
void galois_divide_by_p_part(ulong *a, slong n, ulong divisor, const galois_ring *W);
/* The inverses of n > 0 units of R->prime; r is not a. */
void galois_invert_scalars(ulong *r, const ulong *a, slong n, const galois_ring *W);
/* In R->prime: the inverses of first > 0, first + 1, ..., each without its factors p. */
void galois_reciprocals(ulong *r, ulong first, slong n, const galois_ring *W);

#endif
