/* Invariants of a curve, its places, and local expansions. A number field is refused. */
#ifndef OMFIELD_CURVE_H
#define OMFIELD_CURVE_H

#include <omfield/basis.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The plane curve that the work is done on, as a new field, and the birational maps both ways.
 * to_model has the plane curve's two variables as functions on the curve; from_model has each
 * coordinate of the curve, in which a projective curve's chart is 1, as a function on the plane
 * curve. One equation is its own model. */
OMF_API omf_status omf_curve_model(omf_field **plane, omf_basis **to_model, omf_basis **from_model,
                                   omf_field *curve, omf_context *ctx);

/* The genus over the exact constant field, and that field's degree over F_q. */
OMF_API omf_status omf_curve_genus(int64_t *genus, int64_t *constant_field_degree, omf_field *curve,
                                   omf_context *ctx);

OMF_API omf_status omf_curve_count_places(int64_t *count, omf_field *curve, int64_t degree,
                                          omf_context *ctx);
/* The places of this degree, in the order of omf_place_compare; for omf_places_free. */
OMF_API omf_status omf_curve_places(omf_place ***places, int64_t *count, omf_field *curve,
                                    int64_t degree, omf_context *ctx);

/* Functions g such that the g * d(variable) are a basis over F_q of the regular differentials.
 * variable is the base variable, or the generator where the equation is inseparable in it; with
 * several equations that may be a function in brackets. */
OMF_API omf_status omf_curve_differentials(omf_basis **result, const char **variable,
                                           omf_field *curve, omf_context *ctx);

/* The numerator L(T) of the zeta function over the exact constant field; L(1) is the class number.
 */
OMF_API omf_status omf_curve_l_polynomial(fmpz_poly_t result, omf_field *curve, omf_context *ctx);

/* The gaps at a place: the k > 0 with L(kP) = L((k - 1)P), in rising order. */
OMF_API omf_status omf_place_gaps(int64_t **gaps, int64_t *count, omf_place *place,
                                  omf_context *ctx);
/* The genus many gaps at a point above the place, over its residue field. At a rational place they
 * are the same. */
OMF_API omf_status omf_place_geometric_gaps(int64_t **gaps, int64_t *count, omf_place *place,
                                            omf_context *ctx);
/* The minimal generators of the Weierstrass semigroup, the complement of the gaps. */
OMF_API omf_status omf_place_semigroup(int64_t **generators, int64_t *count, omf_place *place,
                                       omf_context *ctx);
OMF_API void omf_integers_free(int64_t *integers);

/* The first terms of the Laurent series of a nonzero function in t = omf_place_uniformizer:
 * coefficients[i], written as by omf_place_value, belongs to t^(valuation + i), for i < terms.
 * The list ends with NULL, and is for omf_strings_free. */
OMF_API omf_status omf_place_expand(char ***coefficients, int64_t *valuation, omf_place *place,
                                    const omf_element *g, int64_t terms, omf_context *ctx);

#ifdef __cplusplus
}
#endif

#endif
