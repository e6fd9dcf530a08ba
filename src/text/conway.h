/* The generators that GAP and Sage give to finite fields: roots of Conway's polynomials, each the
 * norm of those above it. */
#ifndef OMF_TEXT_CONWAY_H
#define OMF_TEXT_CONWAY_H

#include "gf/field.h"

/* That of F itself: its generator if the modulus is Conway's, else the least root. False if the
 * polynomial is not known. */
bool conway_root(ulong *root, const ffield *F);
/* That of the subfield of this degree. */
void conway_subfield_root(ulong *r, const ulong *root, slong degree, const ffield *F);

#endif
