/* Divisor classes, modulo the base of an affine ring: the ideal classes of that ring.
 *
 * A class is kept as its reduced ideal, which has the least degree and is in Popov's form. Where
 * the base is not rational there may be several, and it is the first by ideal_compare. So
 * ideal_compare and ideal_hash serve for classes. Those of degree 0 are the classes of the ideals
 * whose degree is a multiple of the base's. */
#ifndef OMF_JACOBIAN_CLASS_H
#define OMF_JACOBIAN_CLASS_H

#include "ideal/ideal.h"

/* The functions that a step has divided by, as elements of the ring. */
typedef struct {
    fpoly above, below;
} quotient_used;

static inline bool class_is_zero(const ideal *a)
{
    return a->degree == 0;
}

/* Outputs may be the same as inputs, which need not be reduced. ideal_one gives zero. */

/* The reduced ideal r with r a = (f); f may be NULL. */
void class_negate(ideal *r, fpoly *f, const ideal *a, const affine_ring *R);
/* r = a (below/above), where `used` may be NULL. */
void class_reduce(ideal *r, quotient_used *used, const ideal *a, const affine_ring *R);
void class_add(ideal *r, const ideal *a, const ideal *b, const affine_ring *R);
void class_sub(ideal *r, const ideal *a, const ideal *b, const affine_ring *R);
bool class_multiple(ideal *r, const fmpz_t k, const ideal *a, const affine_ring *R,
                    omf_context *ctx);
/* The sum of the k[i] a[i]. */
bool class_combination(ideal *r, const fmpz *k, const ideal *a, slong count, const affine_ring *R,
                       omf_context *ctx);

/* An estimate of the machine operations in one addition, the same on every processor. */
double class_addition_cost(const affine_ring *R);
/* The dimension of L(D), for D of this degree in the class of a. */
slong class_dimension(const ideal *a, slong degree, const affine_ring *R);

/* A sum of places with multiplicities of any size. All zeros is the empty sum. */
typedef struct {
    omf_place **places;
    fmpz *multiplicities;
    slong count;
} long_divisor;

void long_divisor_clear(long_divisor *D);
/* The multiplicity of a new term, which is 0. */
fmpz *long_divisor_append(long_divisor *D, omf_place *P);
/* D += k E */
bool long_divisor_add(long_divisor *D, const fmpz_t k, divisor *E, omf_context *ctx);
void long_divisor_degree(fmpz_t degree, const long_divisor *D);

/* A product of powers of functions on the model. All zeros is the empty product. */
typedef struct {
    fraction *factors;
    fmpz *exponents;
    slong count;
} factored_function;

void factored_function_clear(factored_function *g, const ring *A);
/* The class of D. Unless g is NULL it receives a function whose divisor is D - r outside the base.
 */
bool class_of_divisor(ideal *r, factored_function *g, const long_divisor *D, affine_ring *R,
                      omf_context *ctx);

#endif
