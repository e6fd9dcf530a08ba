/* More on functions and their divisors: norms, zeros and poles, parts of divisors, coordinates in a
 * basis, and functions and places that are made to order. */
#ifndef OMFIELD_FUNCTION_H
#define OMFIELD_FUNCTION_H

#include <omfield/divisor.h>

#include <flint/fmpz_poly_mat.h>

#ifdef __cplusplus
extern "C" {
#endif

/* These three are over F_q(x), or over Q in a number field. */
OMF_API omf_status omf_element_norm(omf_element **result, const omf_element *a, omf_context *ctx);
OMF_API omf_status omf_element_trace(omf_element **result, const omf_element *a, omf_context *ctx);
/* The coefficients of the monic polynomial, the constant term first. */
OMF_API omf_status omf_element_minimal_polynomial(omf_basis **coefficients, const omf_element *a,
                                                  omf_context *ctx);

/* The effective divisors whose difference is div(g). Their degree is that of the function. */
OMF_API omf_status omf_divisor_zeros(omf_divisor **result, const omf_element *g, omf_context *ctx);
OMF_API omf_status omf_divisor_poles(omf_divisor **result, const omf_element *g, omf_context *ctx);
/* The different over F_q(x). An equation that is inseparable over it is refused. */
OMF_API omf_status omf_divisor_different(omf_divisor **result, omf_field *curve, omf_context *ctx);
/* The lesser and the greater multiplicity at each place. The lcm with 0 is the positive part. */
OMF_API omf_status omf_divisor_gcd(omf_divisor **result, omf_divisor *a, omf_divisor *b,
                                   omf_context *ctx);
OMF_API omf_status omf_divisor_lcm(omf_divisor **result, omf_divisor *a, omf_divisor *b,
                                   omf_context *ctx);
/* The index of speciality, dim L(K - D). */
OMF_API omf_status omf_divisor_speciality(int64_t *index, omf_divisor *divisor, omf_context *ctx);

/* Whether g is a combination over F_q of functions that are independent, as a basis of L(D) is. If
 * so the matrix becomes a column of the coefficients, as constants in the sense of values.h. */
OMF_API omf_status omf_basis_coordinates(bool *contains, fmpz_poly_mat_t coefficients,
                                         const omf_basis *basis, const omf_element *g,
                                         omf_context *ctx);
/* The same as text, for omf_strings_free: a list that ends with NULL, or NULL if g is none. */
OMF_API omf_status omf_basis_coordinates_text(char ***coefficients, const omf_basis *basis,
                                              const omf_element *g, omf_context *ctx);

/* A function with exactly these valuations at distinct places. Its other poles are at infinity, or
 * at one more place if some of the given ones are there. */
OMF_API omf_status omf_element_with_valuations(omf_element **result, omf_field *curve,
                                               omf_place *const *places, const int64_t *valuations,
                                               int64_t count, omf_context *ctx);
/* A place of this degree that depends on the seed alone; refused if there is none. */
OMF_API omf_status omf_curve_random_place(omf_place **place, omf_field *curve, int64_t degree,
                                          uint64_t seed, omf_context *ctx);

#ifdef __cplusplus
}
#endif

#endif
