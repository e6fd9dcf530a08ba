/* The OM representations above one prime, as text and as pictures. */
#ifndef OMF_REPORT_REPORT_H
#define OMF_REPORT_REPORT_H

#include <omfield/values.h>

#include "model/verify.h"
#include "text/text.h"

struct omf_decomposition {
    const notation *names;
    fibre *fibre;
    place_list places;
    om_primes primes; /* in the same order */
    slong index;
};

/* A polynomial in theta, with the generator's name standing for theta. */
void print_local(buffer *out, const rpoly *a, const omf_decomposition *d);
/* A polynomial in Y over the residue field of `below`, or of the prime if that is NULL. */
void print_residual(buffer *out, const fpoly *psi, const om_type *below,
                    const omf_decomposition *d);
/* These give -1 and false on failure, and where the level has no such datum. */
slong level_number(om_prime *P, slong level, omf_level_number number, omf_context *ctx);
bool level_phi(rpoly *phi, om_prime *P, slong level, omf_context *ctx);
/* Leaves the text empty where the level has no such datum. */
bool print_level(buffer *out, om_prime *P, slong level, const char *name,
                 const omf_decomposition *d, omf_context *ctx);

/* The label of a branch in the tree; places counts the leaves met so far. */
void print_branch(buffer *out, const om_branch *b, slong *places, const omf_decomposition *d);
void print_tree(buffer *out, const omf_decomposition *d);
void print_svg(buffer *out, const omf_decomposition *d);
/* One line for each property that the family lacks. */
bool print_verdict(buffer *out, const verdict *v, const omf_decomposition *d, omf_context *ctx);

/* Cuts what was written from `start` on to about this many characters. */
void abbreviate(buffer *out, size_t start, size_t length);

#endif
