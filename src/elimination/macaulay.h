/* One degree of a Groebner basis, by the linear algebra of Faugere's F4. */
#ifndef OMF_ELIMINATION_MACAULAY_H
#define OMF_ELIMINATION_MACAULAY_H

#include "elimination/groebner.h"

/* A polynomial, to be multiplied so that its first term becomes a monomial of the matrix. */
typedef struct {
    const mvpoly *polynomial;
    slong column;
} macaulay_row;

/* It starts as zeros, but for the number of variables in the table. */
typedef struct {
    monomial_table columns;
    macaulay_row *rows;
    slong row_count;
} macaulay_matrix;

/* Reduces the rows by the basis, each monomial by the first element whose lead divides it, and
 * appends what is new to the basis. The matrix is left empty. */
bool macaulay_reduce(mvideal *basis, macaulay_matrix *M, const monomial_order *order,
                     omf_context *ctx);

#endif
