/* The threads of one call. Whoever has independent tasks, at any depth, posts them and starts on
 * them; a thread with nothing to do joins in. So a long product inside one task still finds the
 * threads that the other tasks have left idle. NULL is the crew of one thread. */
#ifndef OMF_BASE_CREW_H
#define OMF_BASE_CREW_H

#include "base/memory.h"

typedef struct crew crew;

enum { SHARED_WORK = 32000 }; /* cycles that repay handing a part to another thread */

/* The size counts the caller. The other threads start when there is work for them. */
crew *crew_new(slong size);
void crew_free(crew *C);

/* Runs task(data, i) for 0 <= i < count, with task 0 on this thread. The work of all is in cycles.
 */
typedef void (*crew_task)(void *data, slong i);
void crew_share(crew *C, slong count, double work, crew_task task, void *data);

/* Covers 0 <= i < length with calls task(data, from, end), at most one for each thread. A loop that
 * is repeated tends to give a thread the same range, which is then still in its cache. */
typedef void (*range_task)(void *data, slong from, slong end);
void crew_share_ranges(crew *C, slong length, double work, range_task task, void *data);

static inline bool crew_repays(const crew *C, double work)
{
    return C != NULL && work >= SHARED_WORK;
}

/* The same two, for work that may be small, with no call where it is not shared. */
static inline void crew_for(crew *C, slong count, double work, crew_task task, void *data)
{
    if (crew_repays(C, work) && count > 1)
        crew_share(C, count, work, task, data);
    else
        for (slong i = 0; i < count; i++)
            task(data, i);
}

static inline void crew_for_ranges(crew *C, slong length, double work, range_task task, void *data)
{
    if (crew_repays(C, work) && length > 1)
        crew_share_ranges(C, length, work, task, data);
    else
        task(data, 0, length);
}

#endif
