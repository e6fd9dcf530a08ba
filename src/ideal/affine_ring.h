/* The ring R of the functions with no pole outside one place, the base, of degree d.
 *
 * With x of least pole order in R, it is the maximal order over F_q[x], of rank n. It has a basis
 * w_0, ..., w_(n-1) that is reduced at 1/x, which has the base as its only zero. So n is at most
 * the genus plus d, and no size depends on the model, whatever its degree or its index.
 *
 * An element is packed as the rows of lattice/ are: x^a w_i has the index offsets[i] + a n, and the
 * pole order of an element is its top index divided by d. Indices at the gaps stay zero. */
#ifndef OMF_IDEAL_AFFINE_RING_H
#define OMF_IDEAL_AFFINE_RING_H

#include "curve/divisor.h"
#include "poly/matrix.h"

/* The products of one element with the w_i, as rows. Row i ends before reach + offsets[i]. */
typedef struct {
    fmatrix products;
    slong reach;
} multiplier;

typedef struct {
    curve *curve;
    const ffield *F;
    omf_place *base;
    slong base_degree, n;
    slong *offsets;    /* rising, and distinct modulo n */
    multiplier *table; /* of each w_i */

    /* On the model, over one denominator: the monomials below this index, with zeros at the gaps.
     * They include the w_i, and the least element of a product of two reduced ideals. */
    slong known;
    rpoly *numerators, denominator;
    rpoly x;    /* its numerator */
    relem norm; /* of the denominator, once it is needed */
} affine_ring;

/* The curve's genus is known afterwards. NULL on failure. */
affine_ring *affine_ring_new(omf_place *base, curve *C, omf_context *ctx);
void affine_ring_free(affine_ring *R);

/* The numerator of an element whose indices are below R->known. */
void affine_numerator(rpoly *r, const fpoly *a, const affine_ring *R);
/* Initialises the matrix whose row i < count has the coordinates over F_q of the value of the
 * monomial with index i, at a place other than the base. */
bool affine_values(fmatrix *values, slong count, omf_place *P, const affine_ring *R,
                   omf_context *ctx);

/* Initialises the multiplier of the element with this top index. */
void multiplier_init(multiplier *M, const ulong *a, slong top, const affine_ring *R);
/* r += b times the multiplier's element; r has room up to top + M->reach. */
void multiplier_apply(ulong *r, const ulong *b, slong top, const multiplier *M,
                      const affine_ring *R);

#endif
