/* A loop over independent tasks that may fail. The calling thread takes part, and alone runs the
 * progress hook. */
#include "base/context.h"

typedef struct {
    omf_context ctx;
    slong last; /* the task that failed, if ctx has a failure */
} worker;

typedef struct {
    const char *stage;
    slong count;
    parallel_task task;
    void *data;
    worker *workers;
    atomic_long next;
    atomic_bool abandoned; /* for this loop and those inside it, unless it is inside one itself */
} shared_loop;

/* After a failure no task starts, but the earlier ones finish: the least failure is always seen. */
static void work(void *data, slong i)
{
    shared_loop *loop = data;
    worker *w = loop->workers + i;
    while (ctx_ok(&w->ctx) && (w->last = atomic_fetch_add(&loop->next, 1)) < loop->count)
        if (ctx_poll(&w->ctx, loop->stage, w->last, loop->count))
            loop->task(loop->data, w->last, &w->ctx);
    atomic_store(&loop->next, loop->count);
    if (w->ctx.status == OMF_CANCELLED)
        atomic_store(w->ctx.abandoned, true);
}

static void report_failure(omf_context *ctx, const worker *workers, slong count)
{
    const worker *failed = NULL;
    FOR_EACH (const worker, w, workers, count)
        if (!ctx_ok(&w->ctx) && (failed == NULL || w->last < failed->last))
            failed = w;
    if (failed != NULL)
        ctx_fail(ctx, failed->ctx.status, "%s", failed->ctx.message);
}

static void run_workers(omf_context *ctx, shared_loop *loop, double cycles)
{
    slong count = FLINT_MIN(ctx->threads, loop->count);
    crew *C = ctx->crew != NULL ? ctx->crew : crew_new(ctx->threads);
    loop->workers = NEW(worker, count);
    FOR_EACH (worker, w, loop->workers, count) {
        w->ctx = *ctx;
        w->ctx.note = NULL;
        w->ctx.crew = C;
        w->ctx.abandoned = ctx->abandoned != NULL ? ctx->abandoned : &loop->abandoned;
        w->ctx.hook = w == loop->workers ? ctx->hook : NULL;
    }
    crew_share(C, count, cycles, work, loop);
    report_failure(ctx, loop->workers, count);
    FOR_EACH (worker, w, loop->workers, count)
        ctx_begin(&w->ctx);
    flint_free(loop->workers);
    if (C != ctx->crew)
        crew_free(C);
}

bool parallel_for_work(omf_context *ctx, const char *stage, slong count, double work,
                       parallel_task task, void *data)
{
    if (ctx_ok(ctx) && ctx->threads > 1 && count > 1 && work >= SHARED_WORK) {
        shared_loop loop = {.stage = stage, .count = count, .task = task, .data = data};
        run_workers(ctx, &loop, work);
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
