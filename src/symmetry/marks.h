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
/* A polynomial in x, or in y where the equation is inseparable in y, whose roots are the finite
 * values at the Weierstrass points; and the gaps at all other points, less 1. */
bool wronskian_norm(fpoly *norm, slong *orders, curve *C, omf_context *ctx);

#endif
