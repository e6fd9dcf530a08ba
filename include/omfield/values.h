/* Fields, elements, points and results as FLINT's objects, with no text between.
 *
 * Everything is written over Z, so that the same types serve Q and every F_q = F_p[a]/(modulus).
 * Integers that go in are reduced modulo p, and those that come out lie in [0, p).
 *  - A constant of F_q is an fmpz_poly_t in a, which is also what FLINT's fq_t is.
 *  - A polynomial is an fmpz_mpoly_t. Its parent has any ordering, and the field's variables: the
 *    coordinates, and then a unless q is prime. A number field has one variable.
 *  - Residues at a place are the rows of an fmpz_poly_mat_t of constants. Column j belongs to b^j,
 *    where b generates the residue field over F_q or F_p; a rational place has one column.
 * The caller initialises and clears these objects; a matrix is given the size that it needs. */
#ifndef OMFIELD_VALUES_H
#define OMFIELD_VALUES_H

#include <omfield/code.h>

#include <flint/fmpz.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_poly_mat.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The curve on which count polynomials vanish, or for a NULL p the number field of one.
 * modulus is NULL for F_p. names has one for each variable; NULL gives x, y, z, w, or x0, x1, ...
 * for more, and a. One equation has two coordinates; a third, if it is homogeneous, is set to 1 and
 * is no variable of the curve. */
OMF_API omf_status omf_field_from_fmpz_mpoly(omf_field **field, const fmpz_mpoly_struct *equations,
                                             int64_t count, const fmpz_mpoly_ctx_t parent,
                                             const fmpz *p, const fmpz_poly_struct *modulus,
                                             const char *const *names, omf_context *ctx);

/* Returns the degree of F_q over F_p. In a number field it is 0, and so is p. The modulus is 0
 * unless that degree is above 1. */
OMF_API int64_t omf_field_constants(fmpz_t p, fmpz_poly_t modulus, const omf_field *field);
OMF_API int64_t omf_field_variable_count(const omf_field *field);
/* NULL if i is out of range. The string lives as long as the field. */
OMF_API const char *omf_field_variable_name(const omf_field *field, int64_t i);
/* The index of the base variable; -1 in a number field. */
OMF_API int64_t omf_field_base_variable(const omf_field *field);
/* The index of the coordinate that is set to 1; -1 unless the coordinates are homogeneous. */
OMF_API int64_t omf_field_chart_variable(const omf_field *field);

OMF_API int64_t omf_field_equation_count(const omf_field *field);
/* Equation i is numerator/denominator = 0. Only one of several can have a denominator. */
OMF_API omf_status omf_field_equation(fmpz_mpoly_t numerator, fmpz_mpoly_t denominator,
                                      const omf_field *field, int64_t i,
                                      const fmpz_mpoly_ctx_t parent, omf_context *ctx);
OMF_API omf_status omf_field_equation_text(char **text, const omf_field *field, int64_t i,
                                           omf_context *ctx);

/* A NULL denominator is 1. */
OMF_API omf_status omf_element_from_fmpz_mpoly(omf_element **result, omf_field *field,
                                               const fmpz_mpoly_t numerator,
                                               const fmpz_mpoly_struct *denominator,
                                               const fmpz_mpoly_ctx_t parent, omf_context *ctx);
/* The quotient that omf_element_text prints. */
OMF_API omf_status omf_element_get_fmpz_mpoly(fmpz_mpoly_t numerator, fmpz_mpoly_t denominator,
                                              const omf_element *a, const fmpz_mpoly_ctx_t parent,
                                              omf_context *ctx);

/* The one place at a point, given by its affine or its homogeneous coordinates. */
OMF_API omf_status omf_place_from_point(omf_place **place, omf_field *curve,
                                        const fmpz_poly_struct *coordinates, int64_t count,
                                        omf_context *ctx);
/* The homogeneous coordinates of the point that a place lies at, one a row. On an affine curve the
 * chart is an extra, last one. The chart is 1, or else the first coordinate that is not 0 is. */
OMF_API omf_status omf_place_centre(fmpz_poly_mat_t coordinates, omf_place *place,
                                    omf_context *ctx);
/* The minimal polynomial of b as one row, with one column more than a residue. */
OMF_API omf_status omf_place_residue_modulus(fmpz_poly_mat_t minimal, omf_place *place,
                                             omf_context *ctx);
/* What omf_place_value and omf_place_expand print: one row, and one for each term. */
OMF_API omf_status omf_place_evaluate(fmpz_poly_mat_t value, omf_place *place, const omf_element *a,
                                      omf_context *ctx);
OMF_API omf_status omf_place_series(fmpz_poly_mat_t coefficients, int64_t *valuation,
                                    omf_place *place, const omf_element *g, int64_t terms,
                                    omf_context *ctx);

/* The properties "discriminant" and "index" as elements; NULL where the basis has none. */
OMF_API omf_status omf_basis_discriminant(omf_element **result, const omf_basis *basis,
                                          omf_context *ctx);
OMF_API omf_status omf_basis_index(omf_element **result, const omf_basis *basis, omf_context *ctx);

/* count rows of the generator matrix from row `first` on, one after the other. The constant
 * sum c_i a^i is the number sum c_i p^i. From q = 2^62 on this is refused: use omf_code_entry. */
OMF_API omf_status omf_code_rows(int64_t *entries, const omf_code *code, int64_t first,
                                 int64_t count, omf_context *ctx);

/* As omf_decompose, for a prime of A, or 1/x for infinity. */
OMF_API omf_status omf_decompose_at(omf_decomposition **result, const omf_element *prime,
                                    omf_context *ctx);
/* What omf_decomposition_generator prints. */
OMF_API omf_status omf_decomposition_local_generator(omf_element **result, omf_decomposition *d,
                                                     omf_context *ctx);

typedef enum {
    OMF_OKUTSU_DEPTH = 0,
    OMF_OKUTSU_EXPONENT = 1,
    OMF_OKUTSU_INDEX = 2,
    OMF_OKUTSU_ISOLATED = 3
} omf_okutsu_invariant;

/* As omf_decomposition_invariant. */
OMF_API int64_t omf_decomposition_okutsu(const omf_decomposition *d, int64_t i,
                                         omf_okutsu_invariant invariant);

typedef enum {
    OMF_LEVEL_E = 0,
    OMF_LEVEL_F = 1,
    OMF_LEVEL_H = 2,
    OMF_LEVEL_M = 3,
    OMF_LEVEL_V = 4
} omf_level_number;

/* As omf_decomposition_level, with -1 where there is no h. From level 1 on the slope is -h/e. */
OMF_API omf_status omf_decomposition_level_number(int64_t *value, omf_decomposition *d, int64_t i,
                                                  int64_t level, omf_level_number number,
                                                  omf_context *ctx);
/* The phi of a level from 1 on, and the local factor modulo prime^precision. These are not reduced
 * modulo the equation, and at infinity the denominator is a power of x. With several equations
 * their coordinates are the base variable and the generator of the plane model. */
OMF_API omf_status omf_decomposition_phi(fmpz_mpoly_t numerator, fmpz_mpoly_t denominator,
                                         omf_decomposition *d, int64_t i, int64_t level,
                                         const fmpz_mpoly_ctx_t parent, omf_context *ctx);
OMF_API omf_status omf_decomposition_local_factor(fmpz_mpoly_t numerator, fmpz_mpoly_t denominator,
                                                  omf_decomposition *d, int64_t i,
                                                  int64_t precision, const fmpz_mpoly_ctx_t parent,
                                                  omf_context *ctx);

#ifdef __cplusplus
}
#endif

#endif
