/* Polynomials over the base ring, exact or modulo a power of a prime (m may be NULL throughout).
 * All zeros is the zero polynomial. Outputs may be the same as inputs unless stated. */
#ifndef OMF_RING_RPOLY_H
#define OMF_RING_RPOLY_H

#include "ring/ring.h"

typedef struct {
    relem *c;
    slong length, capacity;
} rpoly;

/* Releases the memory and leaves zero. */
void rpoly_clear(rpoly *a, const ring *A);
/* Clears each entry of an array from NEW, then releases the array, which may be NULL. */
void rpoly_array_free(rpoly *array, slong count, const ring *A);
/* Sets the length, padding with zeros. Call rpoly_normalise after writing coefficients. */
void rpoly_resize(rpoly *a, slong length, const ring *A);
void rpoly_normalise(rpoly *a, const ring *A);

static inline slong rpoly_degree(const rpoly *a)
{
    return a->length - 1;
}

static inline relem *rpoly_lead(const rpoly *a)
{
    return a->c + a->length - 1;
}

static inline void rpoly_swap(rpoly *a, rpoly *b)
{
    rpoly t = *a;
    *a = *b;
    *b = t;
}

void rpoly_set(rpoly *r, const rpoly *a, const ring *A);
/* c is not a coefficient of r. */
void rpoly_set_constant(rpoly *r, const relem *c, const ring *A);
void rpoly_monomial(rpoly *r, slong k, const ring *A);
bool rpoly_is_one(const rpoly *a, const ring *A);
bool rpoly_equal(const rpoly *a, const rpoly *b, const ring *A);
slong rpoly_words(const rpoly *a, const ring *A);

void rpoly_add(rpoly *r, const rpoly *a, const rpoly *b, const ring *A);
void rpoly_sub(rpoly *r, const rpoly *a, const rpoly *b, const ring *A);
void rpoly_neg(rpoly *r, const rpoly *a, const ring *A);
/* a c and a/c (exactly), where c is not a coefficient of r. */
void rpoly_scale(rpoly *r, const rpoly *a, const relem *c, const ring *A);
void rpoly_divexact(rpoly *r, const rpoly *a, const relem *c, const ring *A);
/* a prime^k, as relem_shift does it. */
void rpoly_scale_power(rpoly *r, const rpoly *a, const relem *prime, slong k, const ring *A);
/* a x^k; for k < 0 the terms of negative degree are dropped. */
void rpoly_shift(rpoly *r, const rpoly *a, slong k, const ring *A);
/* x^(length - 1) a(1/x), ignoring the terms of a from that length on. */
void rpoly_reverse(rpoly *r, const rpoly *a, slong length, const ring *A);
void rpoly_derivative(rpoly *r, const rpoly *a, const ring *A);
/* The normalised gcd of the coefficients. */
void rpoly_content(relem *c, const rpoly *a, const ring *A);
/* The least valuation of a coefficient; WORD_MAX for zero. */
slong rpoly_valuation(const rpoly *a, const relem *prime, const ring *A);

void rpoly_reduce(rpoly *r, const rpoly *a, const modulus *m, const ring *A);
void rpoly_mul(rpoly *r, const rpoly *a, const rpoly *b, const modulus *m, const ring *A);
/* b is monic. Either of q and r may be NULL; neither is b. */
void rpoly_divrem(rpoly *q, rpoly *r, const rpoly *a, const rpoly *b, const modulus *m,
                  const ring *A);
/* The same with a q that is right only modulo b, and not reduced; neither output is NULL or a. */
void rpoly_divrem_modulo_square(rpoly *q, rpoly *r, const rpoly *a, const rpoly *b,
                                const modulus *m, const ring *A);
/* a(z) modulo m, which is not NULL; r is neither z nor a coefficient. */
void rpoly_evaluate(relem *r, const rpoly *a, const relem *z, const modulus *m, const ring *A);
void rpoly_mulmod(rpoly *r, const rpoly *a, const rpoly *b, const rpoly *monic, const modulus *m,
                  const ring *A);
/* lc(b)^k a modulo b, exactly, with the k that it returns. */
slong rpoly_pseudo_rem(rpoly *r, const rpoly *a, const rpoly *b, const ring *A);

/* To and from polynomials over the residue field. */
void rpoly_residue(fpoly *r, const rpoly *a, const residue_field *k, const ring *A);
void rpoly_lift(rpoly *r, const fpoly *a, const residue_field *k, const ring *A);

/* A quotient of polynomials; the denominator is not zero. */
typedef struct {
    rpoly num, den;
} fraction;

void fraction_clear(fraction *a, const ring *A);
/* Clears each entry of an array from NEW, then releases the array, which may be NULL. */
void fraction_array_free(fraction *array, slong count, const ring *A);
void fraction_set(fraction *r, const fraction *a, const ring *A);

#endif
