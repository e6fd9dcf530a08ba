/* The coefficients of a product of high powers that lie just below the multiples of p. */
#ifndef OMF_ZETA_SAMPLES_H
#define OMF_ZETA_SAMPLES_H

#include "zeta/padic.h"

/* Sets entry (v - 1) width + i - 1 of a zero vector to the coefficient of x^(p v - i) in the
 * product g of the factors[k]^exponents[k], for 1 <= i <= width <= p. The lowest term of each
 * factor is a unit. The last log_p(deg g) digits are lost. */
bool sample_product(ulong *samples, slong width, const fpoly *factors, const slong *exponents,
                    slong count, const galois_ring *W, omf_context *ctx);
/* For factors of this total degree and mean exponent: in cycles, and in words besides the samples.
 */
double sampling_cost(double *size, slong degree, double e, const ffield *F, slong digits);

#endif
