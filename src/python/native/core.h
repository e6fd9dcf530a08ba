/* The lifetime and the lock of a field, and handles to the objects made from it.
 *
 * A handle owns a reference to its core, and a core refers to no Python object. So neither is part
 * of a cycle, and a field outlives its objects in whatever order Python collects them. */
#ifndef OMF_PYTHON_CORE_H
#define OMF_PYTHON_CORE_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <omfield/omfield.h>

/* The letters also stand in the signatures of bindings.h. */
typedef enum {
    KIND_BASIS = 'B',
    KIND_CLASS = 'L',
    KIND_CLASS_GROUP = 'G',
    KIND_WITNESS = 'W',
    KIND_CODE = 'C',
    KIND_DECODER = 'Z',
    KIND_WORDS = 'V',
    KIND_CONTEXT = 'S',
    KIND_DECOMPOSITION = 'X',
    KIND_DIFFERENTIAL = 'O',
    KIND_DIVISOR = 'D',
    KIND_ELEMENT = 'E',
    KIND_MAP = 'M',
    KIND_PLACE = 'P'
} object_kind;

/* The GIL guards every member but the field, which is the lock's. */
typedef struct {
    PyObject ob_base;
    omf_field *field;
    PyThread_type_lock lock;
    unsigned long holder;   /* the thread that has the lock, or 0 */
    unsigned long forks;    /* how many forks lay behind the process that made the lock */
    struct orphan *orphans; /* objects dropped while the lock was held */
    PyObject *weak_references;
} core;

typedef struct {
    PyObject ob_base;
    core *owner;
    void *pointer;
    object_kind kind;
    PyObject
        *locked; /* of a context for several fields: all their cores, in the order of locking */
} handle;

extern PyTypeObject core_type, handle_type;
extern PyObject *base_error, *refused_error, *limit_error, *in_python_terms;

/* Waits without the GIL. False, with an exception, on a signal or if the wait could never end. */
bool core_acquire(core *c);
void core_release(core *c);
/* To be called in the child of a fork. */
void core_count_fork(void);

/* The cores that a call in this context locks, and whose objects it takes. NULL after the last. */
static inline core *context_core(const handle *context, Py_ssize_t i)
{
    if (context->locked == NULL)
        return i == 0 ? context->owner : NULL;
    return i < PyTuple_GET_SIZE(context->locked) ? (core *)PyTuple_GET_ITEM(context->locked, i)
                                                 : NULL;
}

/* Takes the object over, even on failure. NULL gives None. */
PyObject *handle_new(core *owner, object_kind kind, void *pointer);

#endif
