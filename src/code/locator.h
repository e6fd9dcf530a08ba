/* A short cut for many words of a short code over a small field: Pellikaan's error-locating pair,
 * as tables of packed rows.
 *
 * Let U be the values of a space of degree t + g, so that one of its functions vanishes at any t
 * errors, and let V be the dual of the span of the products of U with the code. The u for which u
 * times the word is orthogonal to V include those, and for all but about one word in q no others.
 * The errors among their zeros then follow from the syndrome. */
#ifndef OMF_CODE_LOCATOR_H
#define OMF_CODE_LOCATOR_H

#include "code/encoder.h"

typedef struct locator locator;

/* Whether the tables would be small and of use, for this radius. */
bool locator_suits(const encoder *X, slong radius);
/* The code is the encoder's, and the functions have their poles at P. NULL on failure. */
locator *locator_new(ag_code *C, omf_place *P, slong radius, omf_context *ctx);
void locator_free(locator *L);

/* The codeword of a word without erasures, if it finds one within the radius. Failing to find one
 * proves nothing. */
bool locate_errors(codeword *c, const locator *L, const ulong *entries);

#endif
