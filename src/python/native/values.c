#include "values.h"

/* Long integers cross as bytes, the least first: Python limits the length of decimal text. */
static bool read_long_integer(fmpz_t r, PyObject *value, int sign)
{
    PyObject *size = PyNumber_Absolute(value);
    PyObject *bits = size != NULL ? PyObject_CallMethod(size, "bit_length", NULL) : NULL;
    Py_ssize_t length = bits != NULL ? PyLong_AsSsize_t(bits) / 8 + 1 : 0;
    PyObject *bytes = bits ? PyObject_CallMethod(size, "to_bytes", "ns", length, "little") : NULL;
    bool ok = bytes != NULL;
    if (ok) {
        mpz_t n;
        mpz_init(n);
        mpz_import(n, (size_t)length, -1, 1, 0, 0, PyBytes_AS_STRING(bytes));
        fmpz_set_mpz(r, n);
        fmpz_mul_si(r, r, sign);
        mpz_clear(n);
    }
    Py_XDECREF(bytes);
    Py_XDECREF(bits);
    Py_XDECREF(size);
    return ok;
}

/* Exact types run no code of the user's, which could change a container while it is read. */
static bool require_type(PyObject *value, PyTypeObject *type)
{
    if (!Py_IS_TYPE(value, type))
        PyErr_Format(PyExc_TypeError, "expected %s, not %s", type->tp_name,
                     Py_TYPE(value)->tp_name);
    return Py_IS_TYPE(value, type);
}

bool read_fmpz(fmpz_t r, PyObject *value)
{
    int overflow = 0;
    if (!require_type(value, &PyLong_Type))
        return false;
    fmpz_set_si(r, PyLong_AsLongAndOverflow(value, &overflow));
    return overflow == 0 || read_long_integer(r, value, overflow);
}

PyObject *fmpz_to_python(const fmpz_t a)
{
    if (fmpz_fits_si(a))
        return PyLong_FromLong(fmpz_get_si(a));
    PyObject *bytes = PyBytes_FromStringAndSize(NULL, (Py_ssize_t)(fmpz_bits(a) + 7) / 8);
    if (bytes == NULL)
        return NULL;
    mpz_export(PyBytes_AS_STRING(bytes), NULL, -1, 1, 0, 0, COEFF_TO_PTR(*a));
    PyObject *n =
        PyObject_CallMethod((PyObject *)&PyLong_Type, "from_bytes", "Ns", bytes, "little");
    if (n != NULL && fmpz_sgn(a) < 0)
        Py_SETREF(n, PyNumber_Negative(n));
    return n;
}

/* Takes the item over. If it is NULL, the tuple is dropped. */
static void put_item(PyObject **tuple, slong i, PyObject *item)
{
    if (item != NULL)
        PyTuple_SET_ITEM(*tuple, i, item);
    else
        Py_CLEAR(*tuple);
}

PyObject *vector_to_python(const fmpz *a, slong length)
{
    PyObject *tuple = PyTuple_New(length);
    for (slong i = 0; tuple != NULL && i < length; i++)
        put_item(&tuple, i, fmpz_to_python(a + i));
    return tuple;
}

bool vector_read(fmpz **a, int64_t *length, PyObject *value)
{
    bool ok = require_type(value, &PyTuple_Type);
    *length = ok ? PyTuple_GET_SIZE(value) : 0;
    *a = _fmpz_vec_init(*length + 1);
    for (slong i = 0; ok && i < *length; i++)
        ok = read_fmpz(*a + i, PyTuple_GET_ITEM(value, i));
    return ok;
}

polynomials *polynomials_new(slong variables, slong count)
{
    polynomials *list = flint_malloc(sizeof(polynomials));
    fmpz_mpoly_ctx_init(list->parent, variables, ORD_LEX);
    list->items = flint_malloc((size_t)(count + 1) * sizeof(fmpz_mpoly_struct));
    list->count = count;
    for (slong i = 0; i < count; i++)
        fmpz_mpoly_init(list->items + i, list->parent);
    return list;
}

void polynomials_free(polynomials *list)
{
    if (list == NULL)
        return;
    for (slong i = 0; i < list->count; i++)
        fmpz_mpoly_clear(list->items + i, list->parent);
    fmpz_mpoly_ctx_clear(list->parent);
    flint_free(list->items);
    flint_free(list);
}

static bool read_exponents(ulong *exponents, slong variables, PyObject *value)
{
    if (!require_type(value, &PyTuple_Type))
        return false;
    if (PyTuple_GET_SIZE(value) != variables)
        PyErr_SetString(PyExc_TypeError, "expected one exponent for each variable");
    for (slong i = 0; i < variables && !PyErr_Occurred(); i++)
        exponents[i] = PyLong_AsUnsignedLong(PyTuple_GET_ITEM(value, i));
    return !PyErr_Occurred();
}

static bool read_polynomial(fmpz_mpoly_t r, const fmpz_mpoly_ctx_t parent, PyObject *terms)
{
    slong variables = fmpz_mpoly_ctx_nvars(parent);
    ulong *exponents = flint_malloc((size_t)variables * sizeof(ulong));
    PyObject *key, *value;
    fmpz_t c = {0};
    bool ok = require_type(terms, &PyDict_Type);
    for (Py_ssize_t at = 0; ok && PyDict_Next(terms, &at, &key, &value);) {
        ok = read_exponents(exponents, variables, key) && read_fmpz(c, value);
        if (ok && !fmpz_is_zero(c))
            fmpz_mpoly_push_term_fmpz_ui(r, c, exponents, parent);
    }
    fmpz_mpoly_sort_terms(r, parent);
    fmpz_clear(c);
    flint_free(exponents);
    return ok;
}

bool polynomials_read(polynomials **list, PyObject *value)
{
    PyObject *first = require_type(value, &PyTuple_Type) ? PyTuple_GetItem(value, 0) : NULL;
    slong variables = first != NULL ? PyLong_AsLong(first) : 0;
    if (variables < 1 && !PyErr_Occurred())
        PyErr_SetString(PyExc_TypeError, "a polynomial has at least one variable");
    bool ok = variables >= 1;
    *list = ok ? polynomials_new(variables, PyTuple_GET_SIZE(value) - 1) : NULL;
    for (slong i = 0; ok && i < (*list)->count; i++)
        ok = read_polynomial((*list)->items + i, (*list)->parent, PyTuple_GET_ITEM(value, i + 1));
    return ok;
}

static PyObject *polynomial_to_python(const fmpz_mpoly_t a, const fmpz_mpoly_ctx_t parent)
{
    slong variables = fmpz_mpoly_ctx_nvars(parent);
    slong *exponents = flint_malloc((size_t)variables * sizeof(slong));
    PyObject *terms = PyDict_New();
    for (slong i = 0; terms != NULL && i < a->length; i++) {
        PyObject *key = PyTuple_New(variables);
        fmpz_mpoly_get_term_exp_si(exponents, a, i, parent);
        for (slong k = 0; key != NULL && k < variables; k++)
            put_item(&key, k, PyLong_FromLong(exponents[k]));
        PyObject *c = key != NULL ? fmpz_to_python(a->coeffs + i) : NULL;
        if (c == NULL || PyDict_SetItem(terms, key, c) != 0)
            Py_CLEAR(terms);
        Py_XDECREF(c);
        Py_XDECREF(key);
    }
    flint_free(exponents);
    return terms;
}

PyObject *polynomials_to_python(const polynomials *list)
{
    PyObject *tuple = PyTuple_New(list->count);
    for (slong i = 0; tuple != NULL && i < list->count; i++)
        put_item(&tuple, i, polynomial_to_python(list->items + i, list->parent));
    return tuple;
}

fmpz_poly_mat_struct *rows_new(slong rows, slong columns)
{
    fmpz_poly_mat_struct *M = flint_malloc(sizeof(fmpz_poly_mat_struct));
    fmpz_poly_mat_init(M, rows, columns);
    return M;
}

void rows_free(fmpz_poly_mat_struct *M)
{
    if (M == NULL)
        return;
    fmpz_poly_mat_clear(M);
    flint_free(M);
}

static bool read_constant(fmpz_poly_t r, PyObject *value)
{
    fmpz_t c = {0};
    bool ok = require_type(value, &PyTuple_Type);
    for (slong i = 0; ok && i < PyTuple_GET_SIZE(value); i++) {
        ok = read_fmpz(c, PyTuple_GET_ITEM(value, i));
        fmpz_poly_set_coeff_fmpz(r, i, c);
    }
    fmpz_clear(c);
    return ok;
}

bool rows_read(fmpz_poly_mat_struct **M, PyObject *value)
{
    bool ok = require_type(value, &PyTuple_Type);
    *M = ok ? rows_new(1, PyTuple_GET_SIZE(value)) : NULL;
    for (slong j = 0; ok && j < PyTuple_GET_SIZE(value); j++)
        ok = read_constant(fmpz_poly_mat_entry(*M, 0, j), PyTuple_GET_ITEM(value, j));
    return ok;
}

PyObject *rows_to_python(const fmpz_poly_mat_t M)
{
    PyObject *rows = PyTuple_New(M->r);
    for (slong i = 0; rows != NULL && i < M->r; i++) {
        PyObject *row = PyTuple_New(M->c);
        for (slong j = 0; row != NULL && j < M->c; j++) {
            const fmpz_poly_struct *c = fmpz_poly_mat_entry(M, i, j);
            put_item(&row, j, vector_to_python(c->coeffs, c->length));
        }
        put_item(&rows, i, row);
    }
    return rows;
}
