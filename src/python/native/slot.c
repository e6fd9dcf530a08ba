#include "slot.h"

static bool wrong_type(const char *wanted, PyObject *value)
{
    PyErr_Format(PyExc_TypeError, "expected %s, not %s", wanted, Py_TYPE(value)->tp_name);
    return false;
}

static bool read_integer(slot *s, PyObject *value)
{
    int overflow;
    s->integer = PyLong_AsLongLongAndOverflow(value, &overflow);
    if (overflow != 0)
        PyErr_SetString(limit_error, "an integer argument is past the limit of 64 bits");
    return s->integer != -1 || !PyErr_Occurred();
}

static bool read_text(slot *s, PyObject *value)
{
    Py_ssize_t length;
    if (!PyUnicode_Check(value))
        return wrong_type("a str", value);
    s->name = PyUnicode_AsUTF8AndSize(value, &length);
    if (s->name != NULL && strlen(s->name) != (size_t)length) {
        PyErr_SetString(refused_error, "the text contains a null character");
        return false;
    }
    return s->name != NULL;
}

static bool read_bytes(slot *s, PyObject *value)
{
    if (!PyBytes_Check(value))
        return wrong_type("bytes", value);
    s->name = PyBytes_AS_STRING(value);
    s->count = PyBytes_GET_SIZE(value);
    return true;
}

static bool read_buffer(slot *s, PyObject *value)
{
    s->buffer = flint_calloc(1, sizeof(Py_buffer));
    if (PyObject_GetBuffer(value, s->buffer, PyBUF_WRITABLE) != 0)
        return false;
    s->count = s->buffer->len;
    return true;
}

static bool read_handle(slot *s, char type, PyObject *value, const handle *context)
{
    const handle *h = (handle *)value;
    if (!Py_IS_TYPE(value, &handle_type) || h->kind != (object_kind)type)
        return wrong_type("the right kind of handle", value);
    Py_ssize_t i = 0;
    while (context_core(context, i) != NULL && context_core(context, i) != h->owner)
        i++;
    if (context_core(context, i) == NULL) {
        PyErr_SetString(refused_error, "the arguments belong to different fields");
        return false;
    }
    s->pointer = h->pointer;
    s->field = h->owner->field;
    return true;
}

/* The type of the items of a list, or 0 for any other type. */
static char item_type(char type)
{
    switch (type) {
    case 'p':
    case 'q':
        return KIND_PLACE;
    case 'd':
        return KIND_DIVISOR;
    case 'e':
        return KIND_ELEMENT;
    case 'l':
        return KIND_CLASS;
    case 'a':
        return KIND_MAP;
    case 'j':
    case 'k':
        return 'i';
    case 's':
        return 'n';
    default:
        return 0;
    }
}

/* A tuple cannot change, so its items stay alive while the GIL is released. NULL ends the array. */
static bool read_tuple(slot *s, char type, PyObject *value, const handle *context)
{
    if (!PyTuple_Check(value))
        return value == Py_None || wrong_type("a tuple", value);
    s->count = PyTuple_GET_SIZE(value);
    s->pointer = PyMem_Calloc((size_t)s->count + 1, sizeof(int64_t));
    if (s->pointer == NULL) {
        PyErr_NoMemory();
        return false;
    }
    for (int64_t i = 0; i < s->count; i++) {
        slot item = {0};
        if (!slot_read(&item, type, PyTuple_GET_ITEM(value, i), context))
            return false;
        if (type == 'i')
            s->integers[i] = item.integer;
        else
            ((void **)s->pointer)[i] = item.pointer;
    }
    return true;
}

bool slot_read(slot *s, char type, PyObject *value, const handle *context)
{
    if (type == 'i')
        return read_integer(s, value);
    if (type == 't' || type == 'n')
        return read_text(s, value);
    if (type == 'z')
        return read_fmpz(s->long_integer, value);
    if (type == 'y')
        return vector_read(&s->long_integers, &s->count, value);
    if (type == 'b')
        return read_bytes(s, value);
    if (type == 'w')
        return read_buffer(s, value);
    if (type == 'm')
        return polynomials_read(&s->polynomials, value);
    if (type == 'r')
        return rows_read(&s->rows, value);
    if (item_type(type) != 0)
        return read_tuple(s, item_type(type), value, context);
    return read_handle(s, type, value, context);
}

void slot_abandon(slot *s, char type)
{
    if (type == 'm')
        polynomials_free(s->polynomials);
    else if (type == 'r')
        rows_free(s->rows);
    else if (type == 'z')
        fmpz_clear(s->long_integer);
    else if (type == 'y' && s->long_integers != NULL)
        _fmpz_vec_clear(s->long_integers, s->count + 1);
}

void slot_clear(slot *s, char type)
{
    slot_abandon(s, type);
    if (type == 'w' && s->buffer != NULL) {
        PyBuffer_Release(s->buffer);
        flint_free(s->buffer);
    }
    if (item_type(type) != 0)
        PyMem_Free(s->pointer);
}

static PyObject *deliver_list(const slot *s, char type, core *owner)
{
    PyObject *list = PyList_New((Py_ssize_t)s->count);
    for (int64_t i = 0; list != NULL && i < s->count; i++) {
        slot item = type == 'i' ? (slot){.integer = s->integers[i]}
                                : (slot){.pointer = ((void **)s->pointer)[i]};
        PyObject *value = slot_deliver(&item, type, owner);
        if (value != NULL)
            PyList_SET_ITEM(list, i, value);
        else
            Py_CLEAR(list);
    }
    return list;
}

/* The handle is all that holds the new core. */
static PyObject *deliver_with_field(const slot *s, char type)
{
    core *owner = (core *)PyObject_CallNoArgs((PyObject *)&core_type);
    if (owner == NULL) {
        omf_basis_free(s->basis);
        omf_field_free(s->field);
        return NULL;
    }
    owner->field = s->field;
    PyObject *result = type == 'N' ? handle_new(owner, KIND_BASIS, s->basis)
                                   : handle_new(owner, KIND_CONTEXT, omf_context_new());
    Py_DECREF(owner);
    return result;
}

static PyObject *converted(const slot *s, char type, core *owner)
{
    if (type == 'i')
        return PyLong_FromLongLong(s->integer);
    if (type == 't' || type == 'n')
        return s->name != NULL ? PyUnicode_FromString(s->name) : Py_NewRef(Py_None);
    if (type == 'm')
        return polynomials_to_python(s->polynomials);
    if (type == 'r')
        return rows_to_python(s->rows);
    if (type == 'z')
        return fmpz_to_python(s->long_integer);
    if (type == 'y')
        return vector_to_python(s->long_integers, s->count);
    if (type == 'N' || type == 'F')
        return deliver_with_field(s, type);
    if (item_type(type) != 0)
        return deliver_list(s, item_type(type), owner);
    return handle_new(owner, (object_kind)type, s->pointer);
}

PyObject *slot_deliver(slot *s, char type, core *owner)
{
    PyObject *value = converted(s, type, owner);
    if (type == 't')
        omf_string_free(s->text);
    else if (type == 'p')
        omf_places_free(s->places);
    else if (type == 'a')
        omf_maps_free(s->maps, 0);
    else if (type == 'j')
        omf_integers_free(s->integers);
    else if (type == 'd')
        omf_divisors_free(s->divisors, 0);
    else
        slot_abandon(s, type);
    return value;
}
