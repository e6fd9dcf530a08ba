/* Number-theoretic transforms modulo primes of 30 bits, in AVX2. Private to src/gf, and without
 * definitions on other processors. All lengths are multiples of NTT_LANES. */
#ifndef OMF_GF_NTT_H
#define OMF_GF_NTT_H

#include "gf/avx2.h"

enum { NTT_LANES = 8, NTT_MIN_SIZE = 16, NTT_MAX_SIZE = 1 << 20, NTT_PRIMES = 48 };

typedef struct ntt {
    uint32_t m, inverse;         /* the prime, and its inverse modulo 2^32 */
    uint32_t *roots, *quotients; /* half as many as the size, by bit-reversed exponent */
    crew *crew;                  /* for the halves of a long transform; ntt_init leaves it NULL */
} ntt;

/* Between 2^29 and 2^30, falling. */
uint32_t ntt_prime(slong index);
/* The tables go into space, of that size. */
void ntt_init(ntt *t, slong index, slong size, uint32_t *space);

/* In cycles, either way. */
static inline double ntt_cost(slong size)
{
    return 0.3 * (double)size * (double)FLINT_BIT_COUNT((ulong)size);
}

/* From residues below 4 m to their values at the roots of unity, below m; each vector of them goes
 * stride residues after the last. a is destroyed, and may be values if they lie together. */
void ntt_forward(uint32_t *values, slong stride, uint32_t *a, slong size, const ntt *t);
/* From values below 2 m to size times the coefficients, with coefficient i at -i modulo the size.
 */
void ntt_backward(uint32_t *a, slong size, const ntt *t);

/* These divide their results by 2^32, as Montgomery's product does.
 * r[i] is the sum of the weights[j] planes[j n + i] over j < count. It is below 4 m, for at most 48
 * planes of 28 bits. */
void ntt_combine(uint32_t *r, const uint32_t *planes, slong n, const uint32_t *weights, slong count,
                 const ntt *t);
/* a = factor a, below m. */
void ntt_scale(uint32_t *a, slong n, uint32_t factor, const ntt *t);
/* r += a b, below 2 m. */
void ntt_addmul(uint32_t *r, const uint32_t *a, const uint32_t *b, slong n, const ntt *t);
/* A product of matrices whose entries are single vectors: a has NTT_ROWS rows of inner entries, and
 * b has columns of them. Entry (i, j) goes to r + (j NTT_ROWS + i) stride, below 2 m. */
enum { NTT_ROWS = 4 };
void ntt_matrix_product(uint32_t *r, slong stride, const uint32_t *a, const uint32_t *b,
                        slong inner, slong columns, const ntt *t);

#endif
