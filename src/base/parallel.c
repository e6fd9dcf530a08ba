/* A loop over independent tasks. The calling thread takes part, and alone runs the progress hook.
 */
#include <pthread.h>

#include "base/context.h"

enum { THREADED_WORK = 400000 }; /* cycles that repay starting a thread */

typedef struct {
    const char *stage;
    slong count;
    parallel_task task;
    void *data;
    atomic_long next;
    atomic_bool abandoned;
} shared_loop;

typedef struct {
    shared_loop *loop;
    omf_context ctx;
    slong last; /* the task that failed, if ctx has a failure */
    pthread_t thread;
    bool started;
} worker;

/* After a failure no task starts, but the earlier ones finish: the least failure is always seen. */
static void work(worker *w)
{
    shared_loop *loop = w->loop;
    while (ctx_ok(&w->ctx) && (w->last = atomic_fetch_add(&loop->next, 1)) < loop->count)
        if (ctx_poll(&w->ctx, loop->stage, w->last, loop->count))
            loop->task(loop->data, w->last, &w->ctx);
    atomic_store(&loop->next, loop->count);
    if (w->ctx.status == OMF_CANCELLED)
        atomic_store(&loop->abandoned, true);
}

static void *work_in_thread(void *argument)
{
    work(argument);
    flint_cleanup();
    return NULL;
}

static void run_workers(omf_context *ctx, shared_loop *loop, slong count)
{
    worker *workers = NEW(worker, count);
    for (slong i = count - 1; i >= 0; i--) {
        worker *w = workers + i;
        w->loop = loop;
        w->ctx = *ctx;
        w->ctx.note = NULL;
        w->ctx.threads = 1;
        w->ctx.abandoned = &loop->abandoned;
        w->ctx.hook = i == 0 ? ctx->hook : NULL;
        w->started = i > 0 && pthread_create(&w->thread, NULL, work_in_thread, w) == 0;
    }
    work(workers);
    const worker *failed = NULL;
    FOR_EACH (worker, w, workers, count) {
        if (w->started)
            pthread_join(w->thread, NULL);
        if (!ctx_ok(&w->ctx) && (failed == NULL || w->last < failed->last))
            failed = w;
    }
    if (failed != NULL)
        ctx_fail(ctx, failed->ctx.status, "%s", failed->ctx.message);
    for (slong i = 0; i < count; i++)
        ctx_begin(&workers[i].ctx);
    flint_free(workers);
}

bool parallel_for_work(omf_context *ctx, const char *stage, slong count, double work,
                       parallel_task task, void *data)
{
    if (ctx_ok(ctx) && ctx->threads > 1 && count > 1 && work >= THREADED_WORK) {
        shared_loop loop = {.stage = stage, .count = count, .task = task, .data = data};
        run_workers(ctx, &loop, FLINT_MIN(ctx->threads, count));
    } else {
        for (slong i = 0; i < count && ctx_poll(ctx, stage, i, count); i++)
            task(data, i, ctx);
    }
    return ctx_ok(ctx);
}

bool parallel_for(omf_context *ctx, const char *stage, slong count, parallel_task task, void *data)
{
    return parallel_for_work(ctx, stage, count, INFINITY, task, data);
}
