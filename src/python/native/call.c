#include "call.h"

#include <pthread.h>
#include <time.h>

/* The coarse clock is read from memory, in a few nanoseconds. */
#ifdef CLOCK_MONOTONIC_COARSE
#define CHEAP_CLOCK CLOCK_MONOTONIC_COARSE
#else
#define CHEAP_CLOCK CLOCK_MONOTONIC
#endif

enum { SIGNAL_CHECK_NANOSECONDS = 50000000 };

typedef struct {
    PyThreadState *thread;
    int64_t next_check;
    bool interrupted; /* a signal handler has raised an exception */
} watch;

static unsigned long main_thread; /* the only one in which Python handles signals */
static pthread_key_t thread_end;

static void after_fork(void)
{
    main_thread = PyThread_get_thread_ident();
    core_count_fork();
}

static void free_thread_caches(void *Py_UNUSED(value))
{
    flint_cleanup();
}

bool call_setup(void)
{
    PyObject *threading = PyImport_ImportModule("threading");
    PyObject *thread = threading ? PyObject_CallMethod(threading, "main_thread", NULL) : NULL;
    PyObject *ident = thread ? PyObject_GetAttrString(thread, "ident") : NULL;
    if (ident != NULL)
        main_thread = PyLong_AsUnsignedLong(ident);
    Py_XDECREF(ident);
    Py_XDECREF(thread);
    Py_XDECREF(threading);
    if (pthread_atfork(NULL, NULL, after_fork) != 0 ||
        pthread_key_create(&thread_end, free_thread_caches) != 0)
        PyErr_NoMemory();
    return !PyErr_Occurred();
}

static int64_t now(void)
{
    struct timespec time;
    clock_gettime(CHEAP_CLOCK, &time);
    return (int64_t)time.tv_sec * 1000000000 + time.tv_nsec;
}

/* Lets Python run its handlers now and then. Installing none of our own keeps Sage's intact. */
static bool check_signals(void *data, const char *Py_UNUSED(stage), int64_t Py_UNUSED(done),
                          int64_t Py_UNUSED(total))
{
    watch *w = data;
    if (!w->interrupted && now() >= w->next_check) {
        PyEval_RestoreThread(w->thread);
        w->interrupted = PyErr_CheckSignals() != 0;
        w->thread = PyEval_SaveThread();
        w->next_check = now() + SIGNAL_CHECK_NANOSECONDS;
    }
    return w->interrupted;
}

static omf_status run_without_gil(const binding *b, frame *f)
{
    watch w = {.next_check = now() + SIGNAL_CHECK_NANOSECONDS};
    if (PyThread_get_thread_ident() == main_thread)
        omf_context_set_progress(f->ctx, check_signals, &w);
    else
        (void)pthread_setspecific(thread_end, &thread_end);
    w.thread = PyEval_SaveThread();
    omf_status status = b->run(f);
    PyEval_RestoreThread(w.thread);
    omf_context_set_progress(f->ctx, NULL, NULL);
    return status;
}

static PyObject *lenient_text(const char *text)
{
    return PyUnicode_DecodeUTF8(text, (Py_ssize_t)strlen(text), "replace");
}

static void raise_failure(omf_status status, const omf_context *ctx)
{
    PyObject *type = status == OMF_REFUSED ? refused_error
                     : status == OMF_LIMIT ? limit_error
                                           : base_error;
    PyObject *text = lenient_text(omf_context_message(ctx));
    PyObject *message = text != NULL ? PyObject_CallOneArg(in_python_terms, text) : NULL;
    if (message != NULL)
        PyErr_SetObject(type, message);
    Py_XDECREF(message);
    Py_XDECREF(text);
}

static PyObject *deliver_results(const char *types, frame *f, core *owner)
{
    size_t count = strlen(types);
    if (count <= 1)
        return count == 1 ? slot_deliver(f->out, types[0], owner) : Py_NewRef(Py_None);
    PyObject *results = PyTuple_New((Py_ssize_t)count);
    for (size_t i = 0; i < count; i++) {
        PyObject *value = slot_deliver(f->out + i, types[i], owner);
        if (results != NULL && value != NULL) {
            PyTuple_SET_ITEM(results, i, value);
        } else {
            Py_XDECREF(value);
            Py_CLEAR(results);
        }
    }
    return results;
}

static PyObject *run_locked(const binding *b, frame *f, core *owner)
{
    omf_status status = b->duration == LONG ? run_without_gil(b, f) : b->run(f);
    bool interrupted = PyErr_Occurred() != NULL;
    PyObject *results = status == OMF_OK ? deliver_results(b->results, f, owner) : NULL;
    for (size_t i = 0; status != OMF_OK && b->results[i] != '\0'; i++)
        slot_abandon(f->out + i, b->results[i]);
    if (interrupted)
        Py_CLEAR(results);
    else if (status != OMF_OK)
        raise_failure(status, f->ctx);
    return results;
}

static void release_cores(const handle *context, Py_ssize_t count)
{
    while (count > 0)
        core_release(context_core(context, --count));
}

/* A note becomes a warning once the lock is free, since a warning runs Python code. */
static PyObject *run(const binding *b, frame *f, const handle *context)
{
    Py_ssize_t held = 0;
    for (; context_core(context, held) != NULL; held++) {
        if (!core_acquire(context_core(context, held))) {
            release_cores(context, held);
            return NULL;
        }
    }
    PyObject *results = run_locked(b, f, context->owner), *note = NULL;
    if (results != NULL && b->duration == LONG && *omf_context_note(f->ctx) != '\0') {
        note = lenient_text(omf_context_note(f->ctx));
        if (note == NULL)
            Py_CLEAR(results);
    }
    release_cores(context, held);
    if (note != NULL && PyErr_WarnFormat(PyExc_UserWarning, 2, "%U", note) != 0)
        Py_CLEAR(results);
    Py_XDECREF(note);
    return results;
}

PyObject *call_binding(const binding *b, PyObject *const *arguments, Py_ssize_t count)
{
    const char *types = b->arguments;
    const handle *context = count > 0 ? (handle *)arguments[0] : NULL;
    if (context == NULL || (size_t)count != strlen(types) + 1 ||
        !Py_IS_TYPE(arguments[0], &handle_type) || context->kind != KIND_CONTEXT)
        return PyErr_Format(PyExc_TypeError, "%s takes a context and '%s'", b->name, types);
    frame f = {.field = &context->owner->field, .ctx = context->pointer};
    bool ok = true;
    for (size_t i = 0; ok && types[i] != '\0'; i++)
        ok = slot_read(f.in + i, types[i], arguments[i + 1], context);
    PyObject *results = ok ? run(b, &f, context) : NULL;
    for (size_t i = 0; types[i] != '\0'; i++)
        slot_clear(f.in + i, types[i]);
    return results;
}
