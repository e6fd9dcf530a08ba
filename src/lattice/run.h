/* A short run of linear conditions, met one at a time. Private to src/lattice. */
#ifndef OMF_LATTICE_RUN_H
#define OMF_LATTICE_RUN_H

#include "lattice/row.h"

/* The values of n rows under the conditions. A condition is one coefficient of a series in
 * x - root; x moves it on to the next digit, which lies some conditions later. */
typedef struct {
    slong n, length;
    ulong *values; /* by rows */
    ulong *roots;
    slong *steps; /* back to the previous digit, or 0 in the first */
    slong filled;
    const ffield *F;
} condition_run;

void run_init(condition_run *run, slong n, slong length, const ffield *F);
/* Appends the indices of V from `from` to before `end`, where V is zero below them. Index i has the
 * root i root_step of the vector. */
void run_append(condition_run *run, const pmatrix *V, slong from, slong end, const ulong *roots,
                slong root_step);
/* Initialises the basis that meets the conditions, and clears the run. x adds key_step to a key. */
void run_solve(pmatrix *basis, condition_run *run, slong *keys, slong key_step, omf_context *ctx);

#endif
