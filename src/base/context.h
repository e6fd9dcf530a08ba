/* Failure, limits and cancellation inside the library.
 *
 * The first failure sticks to the context until the next public call. A function that can fail
 * returns false, leaving its outputs fit to be cleared. */
#ifndef OMF_BASE_CONTEXT_H
#define OMF_BASE_CONTEXT_H

#include <stdatomic.h>

#include <omfield/context.h>

#include "base/crew.h"

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

typedef enum {
    LIMIT_DEGREE,
    LIMIT_NESTING,
    LIMIT_SIZE,
    LIMIT_FIELD_BITS,
    LIMIT_PRIME_BITS,
    LIMIT_FACTOR_DIGITS,
    LIMIT_MULTIPLICITY,
    LIMIT_PRECISION,
    LIMIT_PLACES,
    LIMIT_POINTS,
    LIMIT_OUTPUT,
    LIMIT_SEARCH,
    LIMIT_COST,
    LIMIT_COUNT
} limit_id;

struct omf_context {
    omf_status status;
    char *message, *note;
    int64_t limits[LIMIT_COUNT];
    slong threads;
    crew *crew; /* those threads, during a call or a loop that keeps them */
    omf_progress_hook hook;
    void *hook_data;
    atomic_bool *abandoned; /* in a worker of parallel_for: set when the loop has been cancelled */
};

static inline bool ctx_ok(const omf_context *ctx)
{
    return ctx->status == OMF_OK;
}

/* Starts a public call: forgets the last status, message and note. */
void ctx_begin(omf_context *ctx);
/* Both record the failure, unless there is one already, and return false. */
bool ctx_fail(omf_context *ctx, omf_status status, const char *format, ...) PRINTF_LIKE(3);
#define ctx_refuse(ctx, ...) ctx_fail(ctx, OMF_REFUSED, __VA_ARGS__)
void ctx_note(omf_context *ctx, const char *format, ...) PRINTF_LIKE(2);

/* Fails with OMF_LIMIT if amount is past the limit. The amount is a double so that estimates cannot
 * overflow; what is a noun phrase such as "the degree in y". */
bool ctx_within(omf_context *ctx, limit_id limit, double amount, const char *what);
/* Reports progress; false if the work should stop, because of a cancellation or any failure. */
bool ctx_poll(omf_context *ctx, const char *stage, slong done, slong total);

/* Runs task(data, i, worker) for 0 <= i < count on the context's threads. Tasks write to separate
 * places and use only the worker context. The failure with the least i is the one reported. */
typedef void (*parallel_task)(void *data, slong i, omf_context *worker);
bool parallel_for(omf_context *ctx, const char *stage, slong count, parallel_task task, void *data);
/* The same, but on one thread unless the work, in cycles, repays more. */
bool parallel_for_work(omf_context *ctx, const char *stage, slong count, double work,
                       parallel_task task, void *data);

#endif
