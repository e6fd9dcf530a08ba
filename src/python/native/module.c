/* The extension module omfield._native. */
#include "call.h"

/* Each function is bound to its number in the table. */
static PyObject *dispatch(PyObject *number, PyObject *const *arguments, Py_ssize_t count)
{
    return call_binding(BINDINGS + PyLong_AsSize_t(number), arguments, count);
}

static bool add_function(PyObject *module, PyMethodDef *method, size_t i)
{
    *method =
        (PyMethodDef){BINDINGS[i].name, (PyCFunction)(void (*)(void))dispatch, METH_FASTCALL, NULL};
    PyObject *number = PyLong_FromSize_t(i);
    PyObject *function = number != NULL ? PyCFunction_New(method, number) : NULL;
    bool ok = PyModule_AddObjectRef(module, method->ml_name, function) == 0;
    Py_XDECREF(function);
    Py_XDECREF(number);
    return ok;
}

static bool add_functions(PyObject *module)
{
    static PyMethodDef *methods; /* as long-lived as the process */
    methods = PyMem_RawCalloc(BINDING_COUNT, sizeof(PyMethodDef));
    bool ok = methods != NULL || PyErr_NoMemory() != NULL;
    for (size_t i = 0; ok && i < BINDING_COUNT; i++)
        ok = add_function(module, methods + i, i);
    return ok;
}

static bool import_errors(void)
{
    PyObject *errors = PyImport_ImportModule("omfield._errors");
    base_error = errors ? PyObject_GetAttrString(errors, "Error") : NULL;
    refused_error = base_error ? PyObject_GetAttrString(errors, "RefusedError") : NULL;
    limit_error = refused_error ? PyObject_GetAttrString(errors, "LimitError") : NULL;
    in_python_terms = limit_error ? PyObject_GetAttrString(errors, "in_python_terms") : NULL;
    Py_XDECREF(errors);
    return in_python_terms != NULL;
}

/* Where _loader.py cannot keep another FLINT away, an exception is better than a crash. The layout
 * of FLINT's types changes with its minor version. */
static bool check_flint(void)
{
    size_t length = (size_t)snprintf(NULL, 0, "%d.%d.", __FLINT_VERSION, __FLINT_VERSION_MINOR);
    if (strncmp(flint_version, FLINT_VERSION, length) == 0)
        return true;
    PyErr_Format(PyExc_ImportError,
                 "omfield was built with FLINT %s, but this process gives it FLINT %s; import "
                 "omfield before other packages, or build it again with that FLINT",
                 FLINT_VERSION, flint_version);
    return false;
}

PyMODINIT_FUNC PyInit__native(void)
{
    static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "omfield._native",
                                     .m_size = -1};
    bool ready = check_flint() && import_errors() && call_setup();
    PyObject *module = ready ? PyModule_Create(&definition) : NULL;
    if (module != NULL &&
        (PyModule_AddType(module, &core_type) != 0 || PyModule_AddType(module, &handle_type) != 0 ||
         PyModule_AddStringConstant(module, "version", omf_version()) != 0 ||
         !add_functions(module)))
        Py_CLEAR(module);
    return module;
}
