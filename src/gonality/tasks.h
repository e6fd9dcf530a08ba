/* The work below the nodes of a search, and its division into tasks. Work counts the candidates
 * that are looked at, each a row or two. It depends on nothing but the numbers of sites, so every
 * machine makes the same tasks. */
#ifndef OMF_GONALITY_TASKS_H
#define OMF_GONALITY_TASKS_H

#include "gonality/walk.h"

enum { TASK_WORK = 1 << 18, MOST_TASKS = 1 << 20 };

typedef struct {
    const site_table *table;
    double *before; /* by site, degree left and need: the work of the children before that site */
} work_table;

/* Of every `parts` tasks in turn, this part takes one. */
typedef struct {
    slong part, parts; /* the part counts from 0 */
} share;

/* The arguments of walk_below. All zeros is the empty list. */
typedef struct {
    struct walk_task {
        slong path, depth, from, to; /* the path is a position in `paths` */
    } * items;
    int32_t *paths;
    slong count, path_length;
} task_list;

bool work_table_init(work_table *W, const site_table *T, omf_context *ctx);
void work_table_clear(work_table *W);
/* Of the root's children in [from, to); and below a site outside the table. */
double work_of_range(const work_table *W, slong from, slong to);
double work_from_outside(const work_table *W, slong units);

/* A share of the tasks for those children, in the order of the search, until the budget is spent.
 */
void make_walk_tasks(task_list *list, const work_table *W, slong from, slong to, double budget,
                     share s);
void task_list_clear(task_list *list);

#endif
