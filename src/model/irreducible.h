/* What the tests of irreducibility for curves and for number fields share. */
#ifndef OMF_MODEL_IRREDUCIBLE_H
#define OMF_MODEL_IRREDUCIBLE_H

#include "model/model.h"

enum {
    QUICK_FIBRES = 4,  /* fibres tried before infinity, unless powers to q are dear */
    SMALL_DEGREE = 16, /* from here on, a prime at which f is a power is looked for */
};

typedef struct {
    model *K;
    bool *possible; /* the degrees that a factor may have */
    bool *sums;     /* those that the current prime allows */
    bool proved, squarefree;
    ulong counter;    /* for next_prime */
    ulong best_prime; /* over Z: 0, or the last that suits recombination with the fewest factors */
    slong fewest;
} sieve;

/* Each narrows the possible degrees: by one prime, by the next few, and by one where f is a power.
 */
void try_reduction(sieve *s, const relem *prime);
void try_fibres(sieve *s, int count, omf_context *ctx);
void try_power(sieve *s, omf_context *ctx);

/* Proves f irreducible over Z, or refuses it. */
void test_number_field(sieve *s, omf_context *ctx);

#endif
