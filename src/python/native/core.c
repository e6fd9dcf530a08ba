#include "core.h"

#include <structmember.h>

enum { WAIT_MICROSECONDS = 50000 };

typedef struct orphan {
    struct orphan *next;
    void *pointer;
    object_kind kind;
} orphan;

PyObject *base_error, *refused_error, *limit_error, *in_python_terms;
static unsigned long forks;

static void free_object(object_kind kind, void *pointer)
{
    switch (kind) {
    case KIND_BASIS:
        omf_basis_free(pointer);
        break;
    case KIND_CLASS:
        omf_class_free(pointer);
        break;
    case KIND_CLASS_GROUP:
        omf_class_group_free(pointer);
        break;
    case KIND_WITNESS:
        omf_witness_free(pointer);
        break;
    case KIND_CODE:
        omf_code_free(pointer);
        break;
    case KIND_DECODER:
        omf_decoder_free(pointer);
        break;
    case KIND_WORDS:
        omf_words_free(pointer);
        break;
    case KIND_CONTEXT:
        omf_context_free(pointer);
        break;
    case KIND_DECOMPOSITION:
        omf_decomposition_free(pointer);
        break;
    case KIND_DIFFERENTIAL:
        omf_differential_free(pointer);
        break;
    case KIND_DIVISOR:
        omf_divisor_free(pointer);
        break;
    case KIND_ELEMENT:
        omf_element_free(pointer);
        break;
    case KIND_MAP:
        omf_map_free(pointer);
        break;
    case KIND_PLACE:
        break;
    }
}

/* A destructor must not wait, so the holder of the lock frees the object when it is done. */
static void discard(core *c, object_kind kind, void *pointer)
{
    if (c->holder == 0) {
        free_object(kind, pointer);
        return;
    }
    orphan *item = PyMem_Malloc(sizeof(orphan));
    if (item != NULL) {
        *item = (orphan){c->orphans, pointer, kind};
        c->orphans = item;
    }
}

void core_count_fork(void)
{
    forks++;
}

/* A call that was running at a fork never ends in the child, and leaves the field half changed. */
static bool is_torn(const core *c)
{
    return c->forks != forks && c->holder != 0;
}

/* An inherited lock may have gone to a thread that was still waiting for the GIL. */
static bool renew_lock(core *c)
{
    c->lock = PyThread_allocate_lock();
    if (c->lock == NULL) {
        PyErr_NoMemory();
        return false;
    }
    c->forks = forks;
    return true;
}

static bool wait_for_lock(core *c)
{
    PyLockStatus status;
    do {
        PyThreadState *thread = PyEval_SaveThread();
        status = PyThread_acquire_lock_timed(c->lock, WAIT_MICROSECONDS, 0);
        PyEval_RestoreThread(thread);
    } while (status != PY_LOCK_ACQUIRED && PyErr_CheckSignals() == 0);
    return status == PY_LOCK_ACQUIRED;
}

bool core_acquire(core *c)
{
    unsigned long thread = PyThread_get_thread_ident();
    if (is_torn(c) || c->holder == thread) {
        PyErr_SetString(base_error, is_torn(c)
                                        ? "the field was at work in another thread when this "
                                          "process forked; make or unpickle it again"
                                        : "the field is in the middle of a call in this thread");
        return false;
    }
    if ((c->lock == NULL || c->forks != forks) && !renew_lock(c))
        return false;
    if (!PyThread_acquire_lock(c->lock, NOWAIT_LOCK) && !wait_for_lock(c))
        return false;
    c->holder = thread;
    return true;
}

void core_release(core *c)
{
    while (c->orphans != NULL) {
        orphan *item = c->orphans;
        c->orphans = item->next;
        free_object(item->kind, item->pointer);
        PyMem_Free(item);
    }
    c->holder = 0;
    PyThread_release_lock(c->lock);
}

static void core_dealloc(PyObject *self)
{
    core *c = (core *)self;
    if (c->weak_references != NULL)
        PyObject_ClearWeakRefs(self);
    if (c->holder == 0 && c->field != NULL)
        omf_field_free(c->field);
    if (c->lock != NULL && c->forks == forks)
        PyThread_free_lock(c->lock);
    PyObject_Free(self);
}

static PyObject *core_new_context(PyObject *self, PyObject *locked)
{
    PyObject *context = handle_new((core *)self, KIND_CONTEXT, omf_context_new());
    if (context != NULL && PyTuple_GET_SIZE(locked) > 1)
        ((handle *)context)->locked = Py_NewRef(locked);
    return context;
}

static PyObject *core_is_torn(PyObject *self, PyObject *Py_UNUSED(arguments))
{
    return PyBool_FromLong(is_torn((core *)self));
}

static PyMethodDef core_methods[] = {
    {"new_context", core_new_context, METH_VARARGS, NULL},
    {"is_torn", core_is_torn, METH_NOARGS, NULL},
    {0},
};

PyTypeObject core_type = {
    .ob_base = {PyObject_HEAD_INIT(NULL) 0},
    .tp_name = "omfield._native.Core",
    .tp_basicsize = sizeof(core),
    .tp_dealloc = core_dealloc,
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_weaklistoffset = offsetof(core, weak_references),
    .tp_methods = core_methods,
    .tp_new = PyType_GenericNew,
};

PyObject *handle_new(core *owner, object_kind kind, void *pointer)
{
    if (pointer == NULL)
        Py_RETURN_NONE;
    handle *h = PyObject_New(handle, &handle_type);
    if (h == NULL) {
        discard(owner, kind, pointer);
        return NULL;
    }
    h->owner = (core *)Py_NewRef((PyObject *)owner);
    h->pointer = pointer;
    h->kind = kind;
    h->locked = NULL;
    return (PyObject *)h;
}

static void handle_dealloc(PyObject *self)
{
    handle *h = (handle *)self;
    discard(h->owner, h->kind, h->pointer);
    Py_DECREF(h->owner);
    Py_XDECREF(h->locked);
    PyObject_Free(self);
}

static PyObject *handle_address(PyObject *self, void *Py_UNUSED(closure))
{
    return PyLong_FromVoidPtr(((handle *)self)->pointer);
}

static PyGetSetDef handle_properties[] = {{.name = "address", .get = handle_address}, {0}};

static PyMemberDef handle_members[] = {
    {"core", T_OBJECT, offsetof(handle, owner), READONLY, NULL},
    {0},
};

PyTypeObject handle_type = {
    .ob_base = {PyObject_HEAD_INIT(NULL) 0},
    .tp_name = "omfield._native.Handle",
    .tp_basicsize = sizeof(handle),
    .tp_dealloc = handle_dealloc,
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_members = handle_members,
    .tp_getset = handle_properties,
};
