/* The code C_L(D, G) of the values of L(G) at the points of D, and its dual. */
#ifndef OMF_CODE_CODE_H
#define OMF_CODE_CODE_H

#include "curve/space.h"
#include "poly/matrix.h"

struct omf_code {
    omf_field *field;
    place_list points;
    slong dimension, designed_distance;
    bool has_matrix;
    fmatrix matrix;
    struct row_printer *printer; /* see code_format_row */
};

/* points is NULL for all the rational places outside G. NULL on failure. */
omf_code *code_new(omf_divisor *G, omf_place *const *points, slong count, unsigned flags,
                   omf_context *ctx);
void code_free(omf_code *C);

/* Initialises the matrix of the values of a basis of L, which has no poles at the points. */
bool evaluate_space(fmatrix *M, const space *L, const place_list *points, omf_field *K,
                    omf_context *ctx);

/* The text stays with the code until the next call. */
buffer *code_format_row(omf_code *C, slong row, const char *separator);
void row_printer_free(struct row_printer *printer);

#endif
