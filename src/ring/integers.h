/* The entry of the table of Z that has a file of its own. */
#ifndef OMF_RING_INTEGERS_H
#define OMF_RING_INTEGERS_H

#include "ring/ring.h"

void integer_dot(relem *r, const relem *a, slong a_step, const relem *b, slong b_step, slong count,
                 const modulus *m, const ring *A);

#endif
