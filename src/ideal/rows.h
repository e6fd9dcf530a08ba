/* Row operations on the basis of an ideal. Private to src/ideal. */
#ifndef OMF_IDEAL_ROWS_H
#define OMF_IDEAL_ROWS_H

#include "gf/representation.h"
#include "ideal/ideal.h"

/* A division of half words is much the quicker. */
static inline slong column_at(slong index, const affine_ring *R)
{
    return (slong)((uint32_t)index % (uint32_t)R->n);
}

/* The greatest index up to this one with a nonzero coefficient, or -1. */
static inline slong top_from(const ulong *a, slong index, const ffield *F)
{
    while (index >= 0 && ff_is_zero(FF_AT(a, index, F), F))
        index--;
    return index;
}

/* Cancels the term of a at this index with a multiple of a row of I, if one is low enough. The
 * terms below the index `from` are not kept up. */
static inline bool cancel_term(ulong *a, slong index, slong from, const ideal *I,
                               const affine_ring *R)
{
    const ffield *F = R->F;
    slong c = column_at(index, R), top = I->tops[c];
    if (top < 0 || top > index)
        return false;
    slong length = FLINT_MIN(top, index - from) + 1;
    FF_TEMP(factor, F);
    F->op.neg(factor, FF_AT(a, index, F), F);
    F->op.vec_addmul(FF_AT(a, index + 1 - length, F),
                     FF_AT(ideal_row(I, c, R), top + 1 - length, F), length, factor, F);
    return true;
}

/* Initialises a module without rows, with room for indices below the stride. */
void module_init(ideal *I, slong stride, const affine_ring *R);
/* Makes such a module the whole ring. */
void module_fill(ideal *r, const affine_ring *R);
/* Adds an element with room for I->stride indices, which is destroyed. A module that has all its
 * rows has a degree; nothing more is done once that is down to the goal. */
void module_insert(ideal *I, ulong *a, slong top, slong goal, const affine_ring *R);
/* Replaces r by I, which it takes over. */
void ideal_move(ideal *r, const ideal *I);
slong ideal_greatest_top(const ideal *I, const affine_ring *R);
/* The row with the least top above this one, or -1. */
slong ideal_next_row(const ideal *I, slong above, const affine_ring *R);
void make_monic(ulong *a, slong top, const ffield *F);

#endif
