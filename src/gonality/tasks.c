#include "gonality/tasks.h"

#include <math.h>

static double *work_before(const work_table *W, slong i, slong left, slong need)
{
    const node *root = &W->table->root;
    return W->before + (i * (root->left + 1) + left) * (root->need + 1) + need;
}

/* The rows that a node with this degree left holds of the sites before `end`, roughly. */
static double rows_held(const site_table *T, slong end, slong left, slong need)
{
    slong groups = FLINT_MIN(left - need, T->group_count);
    if (groups == 0)
        return need > 0 ? (double)FLINT_MIN(end, T->root.anchors) : 0;
    return (double)FLINT_MIN(end, T->groups[groups - 1].first + T->groups[groups - 1].sites.count);
}

/* Below a node whose last site is i, which may be repeated. */
static double work_below(const work_table *W, slong i, slong units, slong left, slong need)
{
    double work = 0;
    for (; left >= need; left -= units) {
        work += 1 + rows_held(W->table, i + 1, left, need);
        if (is_last_pass(W->table, left))
            break;
        work += *work_before(W, i, left, need);
    }
    return work;
}

bool work_table_init(work_table *W, const site_table *T, omf_context *ctx)
{
    const node *root = &T->root;
    double size = (double)(T->count + 1) * (double)(root->left + 1) * (double)(root->need + 1);
    *W = (work_table){T, NULL};
    if (!ctx_within(ctx, LIMIT_SIZE, size, "the table of places"))
        return false;
    W->before = NEW(double, (slong)size);
    for (slong i = 0; i < T->count; i++) {
        slong units = site_units(T, i);
        for (slong left = 0; left <= root->left; left++) {
            for (slong need = 0; need <= FLINT_MIN(left, root->need); need++) {
                node n = {i + 1, left, need, root->anchors, 0}, child;
                double own = node_child(&child, &n, i, units)
                                 ? work_below(W, i, units, child.left, child.need)
                                 : 0;
                *work_before(W, i + 1, left, need) = *work_before(W, i, left, need) + own;
            }
        }
    }
    return true;
}

void work_table_clear(work_table *W)
{
    flint_free(W->before);
    W->before = NULL;
}

double work_of_range(const work_table *W, slong from, slong to)
{
    const node *root = &W->table->root;
    if (is_last_pass(W->table, root->left))
        return (double)(to - from);
    return *work_before(W, to, root->left, root->need) -
           *work_before(W, from, root->left, root->need);
}

double work_from_outside(const work_table *W, slong units)
{
    const site_table *T = W->table;
    return work_below(W, T->count, T->root.left + 1, T->root.left - units, T->root.need);
}

typedef struct {
    task_list *list;
    const work_table *W;
    share share;
    slong made;
    double size, budget; /* of one task, and what is left for all */
    int32_t *path;
} division;

static void add_task(division *d, slong depth, slong from, slong to)
{
    task_list *list = d->list;
    if (d->made++ % d->share.parts != d->share.part)
        return;
    *APPEND(struct walk_task, list->items, list->count) =
        (struct walk_task){list->path_length, depth, from, to};
    for (slong i = 0; i < depth; i++)
        *APPEND(int32_t, list->paths, list->path_length) = d->path[i];
}

/* Light children go together, and a heavy one is divided in turn. */
static void divide(division *d, slong depth, const node *n, slong from, slong to)
{
    const site_table *T = d->W->table;
    double gathered = 0;
    for (slong i = to - 1; i >= from && d->budget > 0; i--) {
        node child;
        slong units = site_units(T, i);
        double work = node_child(&child, n, i, units)
                          ? work_below(d->W, i, units, child.left, child.need)
                          : 0;
        bool heavy = work > d->size && child.left > 0 && !is_last_pass(T, child.left);
        if (heavy) {
            if (gathered > 0)
                add_task(d, depth, i + 1, to);
            d->path[depth] = (int32_t)i;
            divide(d, depth + 1, &child, 0, child.end);
        } else {
            gathered += work;
            d->budget -= work;
            if (gathered < d->size && i > from && d->budget > 0)
                continue;
            if (gathered > 0)
                add_task(d, depth, i, to);
        }
        gathered = 0;
        to = i;
    }
}

void make_walk_tasks(task_list *list, const work_table *W, slong from, slong to, double budget,
                     share s)
{
    const node *root = &W->table->root;
    double size = fmax(TASK_WORK, fmin(budget, work_of_range(W, from, to)) / MOST_TASKS);
    division d = {list, W, s, 0, size, budget, NEW(int32_t, root->left)};
    if (root->left == 0 || is_last_pass(W->table, root->left))
        add_task(&d, 0, from, to);
    else
        divide(&d, 0, root, from, to);
    flint_free(d.path);
}

void task_list_clear(task_list *list)
{
    flint_free(list->items);
    flint_free(list->paths);
    *list = (task_list){0};
}
