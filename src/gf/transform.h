/* Polynomials over any finite field as vectors of values, in which products are taken point by
 * point. A factor is transformed once however often it is used, and a sum of products comes back
 * once. Products wrap around: terms that lie a multiple of `points` apart may spoil each other.
 * Defined only with FF_HAVE_AVX2. */
#ifndef OMF_GF_TRANSFORM_H
#define OMF_GF_TRANSFORM_H

#include "gf/avx2.h"

/* Values come in chunks of this many; a product of matrices takes this many rows at a time. */
enum { TRANSFORM_CHUNK = 8, TRANSFORM_ROWS = 4 };

/* Never changed by its use, so threads may share it. */
typedef struct {
    const ffield *F;
    slong points;
    slong values; /* of one polynomial */
    slong size, primes, digits;
    /* What ff_transform_init adds to the plan. */
    struct ntt *ntts;
    uint32_t *tables, *weights, *scales;
    ulong *cofactors;
} ff_transform;

/* Chooses the sizes for at least so many points, where a coefficient of a result is a sum of at
 * most so many products in F. False if the processor or the sizes do not allow it. */
bool ff_transform_plan(ff_transform *T, slong points, slong terms, const ffield *F);
/* Gives room for the values of so many polynomials, which T owns. With one large block, the
 * allocator does not return its pages to the system after every product. */
uint32_t *ff_transform_init(ff_transform *T, slong polynomials);
void ff_transform_clear(ff_transform *T);

/* In the unit of F->term_cost, about a cycle: of the set-up, of the way there or back with this
 * many coefficients, and of one product in a product of matrices. */
double ff_transform_init_cost(const ff_transform *T);
double ff_transform_cost(const ff_transform *T, slong length);
double ff_transform_product_cost(const ff_transform *T);

/* The values of at most T->points coefficients; each chunk goes stride chunks after the last. */
void ff_transform_forward(uint32_t *values, slong stride, const ulong *a, slong length,
                          const ff_transform *T);
/* The n coefficients from first on, below T->points. The values lie together, and are destroyed. */
void ff_transform_backward(ulong *r, slong first, slong n, uint32_t *values, const ff_transform *T);

/* r becomes or gains a b, for values that lie together; r is neither factor. */
void ff_transform_mul(uint32_t *r, bool adding, const uint32_t *a, const uint32_t *b,
                      const ff_transform *T);
/* The chunks of a interleave the entries of TRANSFORM_ROWS rows, and those of b the entries of the
 * columns. Entry (i, j) of the product lies together, as number j TRANSFORM_ROWS + i in r. */
void ff_transform_matrix_product(uint32_t *r, const uint32_t *a, const uint32_t *b, slong inner,
                                 slong columns, const ff_transform *T);

#endif
