/* Nonzero ideals of an affine ring, which are the effective divisors outside its base. */
#ifndef OMF_IDEAL_IDEAL_H
#define OMF_IDEAL_IDEAL_H

#include "ideal/affine_ring.h"

/* A basis over F_q[x] in weak Popov form: row c is monic, and its top index is c modulo n. All
 * zeros is fit to be cleared or set. */
typedef struct {
    slong *tops; /* the rows follow in the same allocation */
    slong stride, degree;
} ideal;

static inline ulong *ideal_row(const ideal *I, slong c, const affine_ring *R)
{
    return FF_AT((ulong *)(I->tops + R->n), c * I->stride, R->F);
}

void ideal_clear(ideal *I);
/* Clears each entry of an array from NEW, then releases the array, which may be NULL. */
void ideal_array_free(ideal *array, slong count);

/* Outputs may be the same as inputs, and threads may share a ring. */

void ideal_set(ideal *r, const ideal *I, const affine_ring *R);
void ideal_one(ideal *r, const affine_ring *R);
void ideal_mul(ideal *r, const ideal *I, const ideal *J, const affine_ring *R);
/* The ideal r with r I = (f), for an f in I of least pole order, with this top index. */
void ideal_cofactor(ideal *r, const ulong *f, slong top, const ideal *I, const affine_ring *R);
/* The row with the least top. */
slong ideal_least_row(const ideal *I, const affine_ring *R);
/* Whether J lies in I. */
bool ideal_divides(const ideal *I, const ideal *J, const affine_ring *R);

/* Popov's form, which is unique. The two functions after it need that form. */
void ideal_normalise(ideal *I, const affine_ring *R);
int ideal_compare(const ideal *I, const ideal *J, const affine_ring *R);
uint64_t ideal_hash(const ideal *I, const affine_ring *R);

/* The ideal of a place; that of the base is the whole ring. */
bool ideal_of_place(ideal *r, omf_place *P, const affine_ring *R, omf_context *ctx);
/* Adds the places of an ideal whose least element has an index below R->known. */
bool sum_add_ideal(divisor_sum *sum, const ideal *I, affine_ring *R, omf_context *ctx);

#endif
