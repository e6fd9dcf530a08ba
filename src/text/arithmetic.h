/* Arithmetic on polynomials and fractions that checks the limits before it allocates. */
#ifndef OMF_TEXT_ARITHMETIC_H
#define OMF_TEXT_ARITHMETIC_H

#include "ring/rpoly.h"

/* The degrees of a polynomial, and over Z the logarithm of its largest coefficient. The extent of a
 * product is about the sum of the extents. */
typedef struct {
    double base, generator, bits;
} extent;

/* a + k b */
static inline extent extent_add(extent a, extent b, double k)
{
    return (extent){a.base + k * b.base, a.generator + k * b.generator, a.bits + k * b.bits};
}

static inline extent extent_max(extent a, extent b)
{
    return (extent){FLINT_MAX(a.base, b.base), FLINT_MAX(a.generator, b.generator),
                    FLINT_MAX(a.bits, b.bits)};
}

extent extent_of(const rpoly *a, const ring *A);
/* Checks the degrees, and the size of a dense polynomial of this extent. */
bool extent_within(extent e, const ring *A, omf_context *ctx);

/* coefficient gen^gen_power x^base y^generator, where only gen_power may be negative. */
typedef struct {
    slong coefficient, gen_power, base, generator;
} monomial;

void monomial_constant(ulong *c, const monomial *m, const ffield *F);
/* sum += m, and sum += m a, in time that does not depend on the size of sum. They may leave
 * leading zeros, which finish_sum removes. */
void add_monomial(rpoly *sum, const monomial *m, const ring *A);
void add_multiple(rpoly *sum, const monomial *m, const rpoly *a, const ring *A);
void finish_sum(rpoly *sum, const ring *A);

void set_integer(rpoly *r, const fmpz_t n, const ring *A);
/* r *= a, and r = r^k for k >= 0 */
bool multiply_by(rpoly *r, const rpoly *a, const ring *A, omf_context *ctx);
bool raise_to(rpoly *r, slong k, const ring *A, omf_context *ctx);
/* Scales by a unit so that the denominator's leading coefficient is positive, or monic. */
void normalise_denominator(fraction *a, const ring *A);

/* Replaces the numerator by that of the fraction in lowest terms; the denominator is spent. */
bool numerator_in_lowest_terms(fraction *a, const ring *A, omf_context *ctx);

#endif
