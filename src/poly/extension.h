/* An extension E = F[z]/(psi) with explicit maps. E is again an absolute field, so towers cost
 * nothing to compute in. */
#ifndef OMF_POLY_EXTENSION_H
#define OMF_POLY_EXTENSION_H

#include "poly/fpoly.h"

typedef struct {
    const ffield *base;  /* F, borrowed */
    const ffield *field; /* E; it is F itself when psi is linear */
    slong degree;
    fpoly modulus; /* psi */
    ulong *root;   /* the class of z */
    /* Unless F is prime or psi linear, E is generated over F_p by t = z + shift. */
    ulong *shift;
    fpoly shifted;    /* psi(t - shift) */
    ulong *embedding; /* the powers of F's generator, in E */
} ff_extension;

/* psi is monic and irreducible; workload is as for ff_new. The absolute modulus of E and the maps
 * depend only on F's modulus and psi. */
ff_extension *ff_extension_new(const ffield *F, const fpoly *psi, slong workload);
/* The extension by the first irreducible psi of this degree in a fixed order. */
ff_extension *ff_extension_of_degree(const ffield *F, slong degree, slong workload);
void ff_extension_free(ff_extension *X);

/* In these maps the output is not the input. */
void ff_embed(ulong *r, const ulong *a, const ff_extension *X);
void fpoly_embed(fpoly *r, const fpoly *a, const ff_extension *X);
/* a(z), for any polynomial over F; and its inverse, the representative of degree below deg psi. */
void ff_from_poly(ulong *r, const fpoly *a, const ff_extension *X);
void ff_to_poly(fpoly *r, const ulong *a, const ff_extension *X);
/* The minimal polynomial over F of an element of E. */
void ff_minimal_polynomial(fpoly *r, const ulong *a, const ff_extension *X);

#endif
