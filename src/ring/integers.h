/* The entries of the table of Z that have files of their own. */
#ifndef OMF_RING_INTEGERS_H
#define OMF_RING_INTEGERS_H

#include "ring/ring.h"

void integer_dot(relem *r, const relem *a, slong a_step, const relem *b, slong b_step, slong count,
                 const modulus *m, const ring *A);
bool integer_resultant(relem *r, relem *first, const relem *a, slong a_length, const relem *b,
                       slong b_length, const ring *A, omf_context *ctx);

/* FLINT wants plain arrays, so it gets shallow copies, to be released with flint_free. */
fmpz *integer_array(const relem *a, slong length);

#endif
