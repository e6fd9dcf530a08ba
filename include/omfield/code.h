/* Algebraic-geometry codes C_L(D, G) and their duals. */
#ifndef OMFIELD_CODE_H
#define OMFIELD_CODE_H

#include <omfield/divisor.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct omf_code omf_code;

enum {
    OMF_CODE_DUAL = 1,       /* the dual code C_Omega(D, G) */
    OMF_CODE_SYSTEMATIC = 2, /* the generator matrix in reduced row echelon form */
    OMF_CODE_PARAMETERS = 4  /* the numbers alone, and no matrix */
};

/* points are distinct rational places outside G, in column order; NULL stands for all of them. */
OMF_API omf_status omf_code_new(omf_code **result, omf_divisor *g, omf_place *const *points,
                                int64_t count, unsigned flags, omf_context *ctx);
OMF_API void omf_code_free(omf_code *code);

OMF_API int64_t omf_code_length(const omf_code *code);
OMF_API int64_t omf_code_dimension(const omf_code *code);
/* Goppa's bound: length - deg G, or deg G - (2 genus - 2) for the dual. It may be negative. */
OMF_API int64_t omf_code_designed_distance(const omf_code *code);
/* The order bound of Feng and Rao, which is never below Goppa's or 1; and the exact distance, which
 * is under the limit "search". Both are 0 for the zero code. */
OMF_API omf_status omf_code_order_bound(int64_t *bound, omf_code *code, omf_context *ctx);
OMF_API omf_status omf_code_minimum_distance(int64_t *distance, omf_code *code, omf_context *ctx);
/* The place of a column, or NULL if it is out of range. */
OMF_API omf_place *omf_code_point(const omf_code *code, int64_t column);

/* An entry of the generator matrix, as a polynomial in F_q's generator with coefficients in [0, p).
 */
OMF_API omf_status omf_code_entry(fmpz_poly_t entry, const omf_code *code, int64_t row,
                                  int64_t column, omf_context *ctx);
/* One row as text, with the separator between entries. The text lives until the next call. */
OMF_API omf_status omf_code_format_row(const char **text, size_t *length, omf_code *code,
                                       int64_t row, const char *separator, omf_context *ctx);

#ifdef __cplusplus
}
#endif

#endif
