#include "base/crew.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

enum {
    STARTING_WORK = 400000, /* cycles that repay starting a thread */
    /* Waking a thread takes longer than many tasks, so it looks out for a while before it sleeps.
     */
    LOOKS = 1000,
    ROUNDS_OF_LOOKS = 2000
};

/* It lives on the stack of the thread that posts it. */
typedef struct job {
    crew_task task;
    void *data;
    slong count, taken, finished;
    struct job *newer;
} job;

struct crew {
    slong size;
    atomic_long events;   /* counts postings, ends of jobs and the dismissal */
    pthread_mutex_t lock; /* of all that follows */
    pthread_cond_t event;
    job *oldest;
    double work; /* posted so far */
    bool dismissed;
    slong started, sleeping;
    pthread_t *threads;
};

static void lock(crew *C)
{
    for (int i = 0; i < LOOKS; i++)
        if (pthread_mutex_trylock(&C->lock) == 0)
            return;
    pthread_mutex_lock(&C->lock);
}

static void announce(crew *C)
{
    atomic_fetch_add(&C->events, 1);
    if (C->sleeping > 0)
        pthread_cond_broadcast(&C->event);
}

static bool await_briefly(crew *C, long seen)
{
    for (int round = 0; round < ROUNDS_OF_LOOKS; round++, sched_yield())
        for (int i = 0; i < LOOKS; i++)
            if (atomic_load_explicit(&C->events, memory_order_relaxed) != seen)
                return true;
    return false;
}

/* Gives up the lock meanwhile. */
static void await_event(crew *C)
{
    long seen = atomic_load(&C->events);
    pthread_mutex_unlock(&C->lock);
    bool happened = await_briefly(C, seen);
    lock(C);
    C->sleeping++;
    while (!happened && atomic_load(&C->events) == seen)
        pthread_cond_wait(&C->event, &C->lock);
    C->sleeping--;
}

/* With the lock: runs a task of the oldest job from this one on that has any left, or else waits.
 * A thread whose own job is under way serves only newer ones, so no two wait for each other. */
static void serve(crew *C, job *J)
{
    while (J != NULL && J->taken == J->count)
        J = J->newer;
    if (J == NULL) {
        await_event(C);
        return;
    }
    slong i = J->taken++;
    pthread_mutex_unlock(&C->lock);
    J->task(J->data, i);
    lock(C);
    if (++J->finished == J->count)
        announce(C);
}

static void *serve_until_dismissed(void *argument)
{
    crew *C = argument;
    lock(C);
    while (!C->dismissed)
        serve(C, C->oldest);
    pthread_mutex_unlock(&C->lock);
    flint_cleanup();
    return NULL;
}

/* If the system has no more threads, those that there are do the work. */
static void start_threads(crew *C, slong wanted)
{
    while (C->started < FLINT_MIN(wanted, C->size - 1) &&
           pthread_create(C->threads + C->started, NULL, serve_until_dismissed, C) == 0)
        C->started++;
}

static job **link_to(const job *J, crew *C)
{
    job **link = &C->oldest;
    while (*link != J)
        link = &(*link)->newer;
    return link;
}

void crew_share(crew *C, slong count, double work, crew_task task, void *data)
{
    job J = {.task = task, .data = data, .count = count};
    lock(C);
    C->work += work;
    if (C->work >= STARTING_WORK)
        start_threads(C, count - 1);
    *link_to(NULL, C) = &J;
    announce(C);
    while (J.finished < count)
        serve(C, &J);
    *link_to(&J, C) = J.newer;
    pthread_mutex_unlock(&C->lock);
}

typedef struct {
    range_task task;
    void *data;
    slong length, count;
} ranges;

static void run_range(void *data, slong i)
{
    const ranges *R = data;
    R->task(R->data, R->length * i / R->count, R->length * (i + 1) / R->count);
}

void crew_share_ranges(crew *C, slong length, double work, range_task task, void *data)
{
    double most = (double)FLINT_MIN(C->size, length), repaid = 2 * work / SHARED_WORK;
    ranges R = {task, data, length, (slong)FLINT_MAX(FLINT_MIN(most, repaid), 1)};
    crew_share(C, R.count, work, run_range, &R);
}

crew *crew_new(slong size)
{
    if (size == 1)
        return NULL;
    crew *C = NEW(crew, 1);
    C->size = size;
    C->threads = NEW(pthread_t, size - 1);
    pthread_mutex_init(&C->lock, NULL);
    pthread_cond_init(&C->event, NULL);
    return C;
}

void crew_free(crew *C)
{
    if (C == NULL)
        return;
    lock(C);
    C->dismissed = true;
    announce(C);
    pthread_mutex_unlock(&C->lock);
    for (slong i = 0; i < C->started; i++)
        pthread_join(C->threads[i], NULL);
    pthread_mutex_destroy(&C->lock);
    pthread_cond_destroy(&C->event);
    flint_free(C->threads);
    flint_free(C);
}
