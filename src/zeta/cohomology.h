/* Reduction of forms h w F^(-level) dx on the line, where F is a product of polynomials f_e, and w
 * that of the f_e^(-b_e/m). */
#ifndef OMF_ZETA_COHOMOLOGY_H
#define OMF_ZETA_COHOMOLOGY_H

#include "zeta/cyclic.h"
#include "zeta/padic.h"

/* A cover, lifted to a Galois ring. The arrays go by the parts f_e. */
typedef struct {
    galois_ring W;
    slong m, count;
    fpoly *parts, radical;
    fpoly *slopes;   /* f_e' F/f_e */
    fpoly *inverses; /* of those modulo f_e, and 0 modulo the other parts */
} lifted_cover;

void lifted_cover_init(lifted_cover *L, const cyclic_cover *cover, slong digits, const ffield *F);
void lifted_cover_clear(lifted_cover *L);

/* Replaces h by a numerator of the same class for the next lower level. If p divides some
 * b_e + (level - 1) m, the caller must know that the result is integral. */
void lower_pole(fpoly *h, const slong *b, slong level, const lifted_cover *L);

#endif
