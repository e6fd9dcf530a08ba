/* Finite sets of places that isomorphisms respect, from genus 2 on. */
#ifndef OMF_SYMMETRY_MARKS_H
#define OMF_SYMMETRY_MARKS_H

#include "curve/curve.h"

/* Whether Weierstrass places cost less than listing all the places of a degree. */
bool prefers_weierstrass(const curve *C, bool hyperelliptic);
/* The places of least degree, among the Weierstrass places or among all; into an empty
 * list. */
bool marked_places(place_list *list, curve *C, bool weierstrass, bool hyperelliptic,
                   omf_context *ctx);

#endif
