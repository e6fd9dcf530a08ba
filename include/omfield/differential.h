/* Differentials on a curve, the Cartier operator, and Weierstrass points.
 *
 * Each differential is g dv for one function g, its coefficient, where v is the variable that
 * omf_curve_differentials names. K is the divisor of dv. */
#ifndef OMFIELD_DIFFERENTIAL_H
#define OMFIELD_DIFFERENTIAL_H

#include <omfield/values.h>

#ifdef __cplusplus
extern "C" {
#endif

/* It is immutable, and must be freed before its curve. */
typedef struct omf_differential omf_differential;

/* dg, and g dv. */
OMF_API omf_status omf_differential_of(omf_differential **result, const omf_element *g,
                                       omf_context *ctx);
OMF_API omf_status omf_differential_from_coefficient(omf_differential **result,
                                                     const omf_element *g, omf_context *ctx);
OMF_API void omf_differential_free(omf_differential *w);

/* Borrowed from the differential. It tells whether that is zero, and gives quotients. */
OMF_API const omf_element *omf_differential_coefficient(const omf_differential *w);
/* Such as "dx", "(y + 1)*dx" or "0". */
OMF_API omf_status omf_differential_text(char **text, const omf_differential *w, omf_context *ctx);

OMF_API omf_status omf_differential_add(omf_differential **result, const omf_differential *a,
                                        const omf_differential *b, omf_context *ctx);
OMF_API omf_status omf_differential_sub(omf_differential **result, const omf_differential *a,
                                        const omf_differential *b, omf_context *ctx);
OMF_API omf_status omf_differential_mul(omf_differential **result, const omf_element *g,
                                        const omf_differential *w, omf_context *ctx);

/* Zero has neither, and is refused. */
OMF_API omf_status omf_differential_divisor(omf_divisor **result, const omf_differential *w,
                                            omf_context *ctx);
OMF_API omf_status omf_differential_valuation(int64_t *valuation, const omf_differential *w,
                                              omf_place *place, omf_context *ctx);
/* The residue, which lies in the place's residue field, and its trace to F_q; the traces sum to 0.
 * They are written as by omf_place_value, or are the two rows of a matrix as in
 * omf_place_evaluate. */
OMF_API omf_status omf_differential_residue_text(char **residue, char **trace,
                                                 const omf_differential *w, omf_place *place,
                                                 omf_context *ctx);
OMF_API omf_status omf_differential_residue(fmpz_poly_mat_t residue_and_trace,
                                            const omf_differential *w, omf_place *place,
                                            omf_context *ctx);

/* The coefficients of a basis over F_q of the differentials whose divisor is at least D. */
OMF_API omf_status omf_differential_space(omf_basis **result, const omf_divisor *divisor,
                                          omf_context *ctx);

/* The image under the Cartier operator C. */
OMF_API omf_status omf_differential_cartier(omf_differential **result, const omf_differential *w,
                                            omf_context *ctx);
/* The p-rank and the a-number over the exact constant field; and unless it is NULL the matrix M
 * with C(w_i) = sum M[i][j] w_j for the basis of omf_curve_differentials. C(c w) = c^(1/p) C(w).
 * The matrix is resized, and its entries are constants as in omfield/values.h. */
OMF_API omf_status omf_curve_cartier(fmpz_poly_mat_t matrix, int64_t *p_rank, int64_t *a_number,
                                     omf_field *curve, omf_context *ctx);
/* The same with the entries as text, row after row, for omf_strings_free. */
OMF_API omf_status omf_curve_cartier_text(char ***entries, int64_t *p_rank, int64_t *a_number,
                                          omf_field *curve, omf_context *ctx);

/* The genus many orders of the canonical system, from 0, for omf_integers_free; and its
 * ramification divisor, whose places are the Weierstrass points. */
OMF_API omf_status omf_curve_weierstrass(int64_t **orders, int64_t *count, omf_divisor **divisor,
                                         omf_field *curve, omf_context *ctx);

#ifdef __cplusplus
}
#endif

#endif
