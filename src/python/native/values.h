/* FLINT's objects as Python's integers, tuples and dictionaries.
 *
 * A constant is the tuple of its coefficients, and a polynomial is {exponents: coefficient}. A
 * reader sets its result even when it fails with an exception, and that is to be freed. */
#ifndef OMF_PYTHON_VALUES_H
#define OMF_PYTHON_VALUES_H

#include "core.h"

#include <flint/fmpz_vec.h>

typedef struct {
    fmpz_mpoly_ctx_t parent;
    fmpz_mpoly_struct *items;
    slong count;
} polynomials;

polynomials *polynomials_new(slong variables, slong count);
void polynomials_free(polynomials *list);
/* From the tuple (number of variables, polynomial, ...). */
bool polynomials_read(polynomials **list, PyObject *value);
/* A tuple of polynomials. */
PyObject *polynomials_to_python(const polynomials *list);

fmpz_poly_mat_struct *rows_new(slong rows, slong columns);
void rows_free(fmpz_poly_mat_struct *M);
/* One row, from a tuple of constants. */
bool rows_read(fmpz_poly_mat_struct **M, PyObject *value);
/* A tuple of such rows. */
PyObject *rows_to_python(const fmpz_poly_mat_t M);

/* Integers of any size, and tuples of them. A vector has one spare entry, so that it is never
 * empty. */
bool read_fmpz(fmpz_t r, PyObject *value);
PyObject *fmpz_to_python(const fmpz_t a);
bool vector_read(fmpz **a, int64_t *length, PyObject *value);
PyObject *vector_to_python(const fmpz *a, slong length);

#endif
