/* Rational functions of x from their values, at a cost that follows their true size. */
#ifndef OMF_ELIMINATION_SAMPLING_H
#define OMF_ELIMINATION_SAMPLING_H

#include "poly/extension.h"

/* `count` rational functions of some polynomials, the inputs. */
typedef struct {
    const fpoly *inputs;
    slong input_count, count;
    double work; /* operations at one point */
    /* From the values of the inputs to those of the results; false at a point of no use, of which
     * there are finitely many. */
    bool (*sample)(ulong *results, const ulong *inputs, const ffield *E, void *data);
    /* Decides exactly whether these are the results. It may take the numerators over. */
    bool (*accept)(fpoly *numerators, const fpoly *denominator, void *data, omf_context *ctx);
    void *data;
} sampling;

/* Doubles the number of points until a guess is accepted. */
bool reconstruct(const sampling *s, const ffield *F, omf_context *ctx);
/* For polynomials of at most this positive length, which need no guess. At least so many values of
 * x, conjugates included, have then been of use. */
bool reconstruct_polynomials(const sampling *s, slong length, const ffield *F, omf_context *ctx);

/* Whether sample succeeds at one of a few fixed points that look random. Up to a chance of 2^-18 it
 * does, if the points of no use are at most so many. */
bool succeeds_somewhere(const sampling *s, double useless, const ffield *F);

/* The same sequence everywhere, which FLINT's generators do not promise. It spans F over F_p. */
void scattered_element(ulong *r, uint64_t *state, const ffield *F);

#endif
