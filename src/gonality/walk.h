/* The depth-first search for effective divisors whose jets are dependent. By Riemann-Roch the
 * corank of the jets of D is dim L(D) - dim L(0).
 *
 * Degrees count in units of the degree k of the constant field, and a place of one unit is called
 * rational. A path takes the sites in falling order, with repetition. Each step eliminates its rows
 * from those of all the sites that may follow, so the work is shared by all that lies below. */
#ifndef OMF_GONALITY_WALK_H
#define OMF_GONALITY_WALK_H

#include "gonality/rows.h"
#include "gonality/sites.h"

/* The sites of one degree. */
typedef struct {
    survey survey;
    site_list sites;
    slong first, first_row; /* in the table */
} site_group;

/* A node of the search, which is a divisor and the ways to extend it. */
typedef struct {
    slong end;           /* the sites before this one may follow */
    slong left;          /* the degree that may still be added */
    slong need, anchors; /* it must still get `need` different sites among the first `anchors` */
    slong corank;        /* of its short rows, which is at least the true one */
} node;

typedef struct {
    const ffield *F;
    slong unit, width;  /* the jets have a column for each differential */
    site_group *groups; /* that of u units at u - 1 */
    slong group_count, count;
    row_space space;
    ulong *rows;
    slong row_count;

    /* Every divisor contains the first site `forced` times, and that site's jets begin after. */
    slong forced;
    fmatrix forced_span;
    node root;
    slong wanted; /* the corank */
    /* Whether to find all the divisors of the full degree, and not the first of any degree. If
     * there is a rational site, only those are found that are fixed without the first site. */
    bool listing;
} site_table;

/* A divisor is a run of steps, of which the last has no units. The forced part is left out. */
typedef struct {
    site site;
    slong units;
} step;

typedef struct {
    step *items;
    slong count;
} step_list;

static inline slong site_units(const site_table *T, slong i)
{
    slong u = 1;
    while (i >= T->groups[u - 1].first + T->groups[u - 1].sites.count)
        u++;
    return u;
}

/* Whether site i may follow, and the node that this leads to. */
static inline bool node_child(node *child, const node *n, slong i, slong units)
{
    slong need = n->need - (n->need > 0 && i < n->anchors);
    *child = (node){i + 1, n->left - units, need, FLINT_MIN(n->anchors, i), n->corank};
    return child->left >= need && child->anchors >= need;
}

/* Whether one pass over the rows finds all that lies below a node with this degree left. */
static inline bool is_last_pass(const site_table *T, slong left)
{
    return T->unit == 1 && left <= 2;
}

/* Both append what they find. The first searches below the path of these sites, where the next
 * site lies in [from, to). The second starts from each of some sites outside the table, which
 * are too large to occur twice. */
bool walk_below(step_list *found, const site_table *T, const int32_t *path, slong depth, slong from,
                slong to, omf_context *ctx);
bool walk_from(step_list *found, const site_table *T, const site_list *sites, slong units,
               omf_context *ctx);

#endif
