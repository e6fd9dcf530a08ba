#include "gonality/walk.h"

enum { POLL_WORK = 1 << 20 };

/* The rows of a node, laid out as the table's. Those of its last site start at the next term. */
typedef struct {
    ulong *rows;
    step step;         /* that leads on from here */
    const ulong *jets; /* of that step */
    slong index;       /* of its site; -1 outside the table */
} level;

typedef struct {
    const site_table *T;
    level *levels;
    pivot_rows pivots;
    uint64_t *keys; /* a hash set */
    bool *marks[2]; /* of the sites, by the degree left */
    step_list *found;
    slong work;
    bool finished;
    omf_context *ctx;
} walk;

static walk walk_new(step_list *found, const site_table *T, omf_context *ctx)
{
    slong rows = T->root.left * T->unit + 1;
    walk w = {T,
              NEW(level, T->root.left + 1),
              {NEW(ulong, rows * T->space.words), NEW(slong, rows), 0},
              flint_malloc((size_t)(8 * T->groups->sites.count + 1) * sizeof(uint64_t)),
              {NEW(bool, T->count), NEW(bool, T->count)},
              found,
              .ctx = ctx};
    w.levels->rows = T->rows;
    return w;
}

static bool walk_finish(walk *w)
{
    for (slong depth = 1; depth <= w->T->root.left; depth++)
        flint_free(w->levels[depth].rows);
    flint_free(w->levels);
    flint_free(w->pivots.rows);
    flint_free(w->pivots.columns);
    flint_free(w->keys);
    flint_free(w->marks[0]);
    flint_free(w->marks[1]);
    return ctx_ok(w->ctx);
}

/* The true corank of the path's divisor: whole, or without the first site. */
static slong true_corank(const walk *w, slong depth, bool whole)
{
    const site_table *T = w->T;
    slong rows = whole ? T->forced_span.rows : 0, degree = whole ? T->forced * T->unit : 0;
    size_t row_bytes = (size_t)(T->width * T->F->words) * sizeof(ulong);
    fmatrix M;
    fmatrix_init(&M, rows + T->root.left * T->unit, T->width, T->F);
    memcpy(M.entries, T->forced_span.entries, (size_t)rows * row_bytes);
    FOR_EACH (const level, L, w->levels, depth) {
        slong count = whole || L->index != 0 ? L->step.units * T->unit : 0;
        memcpy(fmatrix_at(&M, rows, 0, T->F), L->jets, (size_t)count * row_bytes);
        rows += count;
        degree += count;
    }
    M.rows = rows;
    slong rank = rows > 0 && T->width > 0 ? fmatrix_rank(&M, T->F) : 0;
    fmatrix_clear(&M);
    return degree - rank;
}

static void confirm(walk *w, slong depth)
{
    const site_table *T = w->T;
    w->work += T->width * depth;
    if (true_corank(w, depth, true) < T->wanted ||
        (T->listing && T->groups->sites.count > 0 && true_corank(w, depth, false) > 0))
        return;
    for (slong i = 0; i <= depth; i++)
        *APPEND(step, w->found->items, w->found->count) = i < depth ? w->levels[i].step : (step){0};
    w->finished =
        !ctx_within(w->ctx, LIMIT_SIZE, 4 * (double)w->found->count, "the list of divisors") ||
        !T->listing;
}

/* The offset in words of the rows of site i. */
static inline slong rows_at(const site_table *T, const site_group *G, slong i)
{
    return (G->first_row + (i - G->first) * G->survey.terms * G->survey.degree) * T->space.words;
}

static void reduce_sites(walk *w, slong depth, const site_group *G, slong from, slong to,
                         slong terms)
{
    slong at = rows_at(w->T, G, from), degree = G->survey.degree;
    if (from >= to || terms == 0)
        return;
    rows_reduce(w->levels[depth + 1].rows + at, w->levels[depth].rows + at, to - from,
                terms * degree, G->survey.terms * degree, &w->pivots, &w->T->space);
    w->work += (to - from) * terms;
}

/* Eliminates a step's rows from as many terms of the sites before `end` as the child can use. */
static void eliminate(walk *w, slong depth, node *child, const ulong *rows, slong end)
{
    const site_table *T = w->T;
    slong count = w->levels[depth].step.units * T->unit, spare = child->left - child->need;
    rows_to_pivots(&w->pivots, rows, count, &T->space);
    child->corank += count - w->pivots.count;
    if (child->left == 0)
        return;
    if (w->levels[depth + 1].rows == NULL)
        w->levels[depth + 1].rows =
            flint_malloc((size_t)(T->row_count * T->space.words + 1) * sizeof(ulong));
    slong anchors = child->need > 0 ? child->anchors : 0;
    reduce_sites(w, depth, T->groups, 0, anchors, spare + 1);
    for (slong u = 1; u <= FLINT_MIN(spare, T->group_count); u++) {
        const site_group *G = T->groups + u - 1;
        reduce_sites(w, depth, G, FLINT_MAX(G->first, anchors),
                     FLINT_MIN(G->first + G->sites.count, end), u == 1 ? spare : spare / u);
    }
}

static bool take_site(walk *w, slong depth, node *child, const node *n, slong i)
{
    const site_table *T = w->T;
    slong units = site_units(T, i);
    if (!node_child(child, n, i, units))
        return false;
    const site_group *G = T->groups + units - 1;
    level *L = w->levels + depth;
    slong degree = G->survey.degree, at = rows_at(T, G, i), spare = child->left - child->need;
    L->jets = depth > 0 && L[-1].index == i ? FF_AT(L[-1].jets, degree * T->width, T->F)
                                            : G->sites.jets + (i - G->first) * G->survey.jet_words;
    L->step = (step){G->sites.items[i - G->first], units};
    L->index = i;
    eliminate(w, depth, child, L->rows + at, i);
    if (spare >= units)
        rows_reduce(L[1].rows + at, L->rows + at + degree * T->space.words, 1,
                    (units == 1 ? spare : spare / units) * degree, 0, &w->pivots, &T->space);
    return true;
}

/* The sites before this one are those that may follow. */
static slong followers(const site_table *T, const node *n)
{
    slong spare = n->left - n->need;
    if (spare == 0)
        return n->need > 0 ? n->anchors : 0;
    const site_group *G = T->groups + FLINT_MIN(spare, T->group_count) - 1;
    return FLINT_MIN(n->end, G->first + G->sites.count);
}

static bool was_seen(uint64_t *keys, uint64_t mask, uint64_t key)
{
    uint64_t slot = key & mask;
    while (keys[slot] != 0 && keys[slot] != key)
        slot = (slot + 1) & mask;
    bool seen = keys[slot] != 0;
    keys[slot] = key;
    return seen;
}

static bool are_dependent(uint64_t key, const ulong *row, const row_space *R)
{
    uint64_t other = row_key(row, R);
    return key == 0 || other == 0 || other == key;
}

/* With one or two rows to go, the corank can only rise by a zero row or by two that are
 * proportional. Marks the later site of each such pair, and tells whether there is one. */
static bool mark_dependences(bool *marks, walk *w, const ulong *rows, const node *n, slong end)
{
    const site_table *T = w->T;
    const row_space *R = &T->space;
    slong points = FLINT_MIN(end, T->groups->sites.count), spare = n->left - n->need;
    uint64_t slots = points > 0 ? UINT64_C(4) << FLINT_CLOG2(points) : 1;
    bool any = false, after_zero = false;
    if (n->left == 2)
        memset(w->keys, 0, slots * sizeof(uint64_t));
    for (slong i = 0; i < end; i++) {
        const ulong *row = rows + rows_at(T, T->groups + (i >= points), i);
        if (n->left == 1) {
            marks[i] = mpn_zero_p(row, R->words);
        } else {
            uint64_t key = row_key(row, R);
            bool twice = spare + (n->need > 0 && i < n->anchors) == 2;
            after_zero |= key == 0;
            marks[i] = after_zero || (i < points && was_seen(w->keys, slots - 1, key)) ||
                       (twice && are_dependent(key, row + R->words, R));
        }
        any |= marks[i];
    }
    w->work += end;
    return any;
}

static void visit(walk *w, slong depth, const node *n, slong from, slong to)
{
    const site_table *T = w->T;
    bool *marks = NULL;
    if (n->corank >= T->wanted && (n->left == 0 || !T->listing))
        confirm(w, depth);
    if (++w->work > POLL_WORK) {
        w->work = 0;
        w->finished |= !ctx_poll(w->ctx, "divisors", 0, 0);
    }
    if (w->finished || n->left == 0 || n->corank + n->left * T->unit < T->wanted)
        return;
    to = FLINT_MIN(to, followers(T, n));
    if (is_last_pass(T, n->left) && n->corank < T->wanted) {
        marks = w->marks[n->left - 1];
        if (!mark_dependences(marks, w, w->levels[depth].rows, n, to))
            return;
    }
    node child;
    for (slong i = to - 1; i >= from && !w->finished; i--)
        if ((marks == NULL || marks[i]) && take_site(w, depth, &child, n, i))
            visit(w, depth + 1, &child, 0, child.end);
}

bool walk_below(step_list *found, const site_table *T, const int32_t *path, slong depth, slong from,
                slong to, omf_context *ctx)
{
    walk w = walk_new(found, T, ctx);
    node n = T->root, child;
    for (slong i = 0; i < depth; i++, n = child)
        take_site(&w, i, &child, &n, path[i]);
    visit(&w, depth, &n, from, to);
    return walk_finish(&w);
}

bool walk_from(step_list *found, const site_table *T, const site_list *sites, slong units,
               omf_context *ctx)
{
    walk w = walk_new(found, T, ctx);
    slong degree = units * T->unit;
    ulong *rows = NEW(ulong, degree * T->space.words);
    for (slong i = 0; i < sites->count && !w.finished; i++) {
        const ulong *jets = FF_AT(sites->jets, i * degree * T->width, T->F);
        node child = T->root;
        child.end = T->count;
        child.left -= units;
        *w.levels = (level){T->rows, {sites->items[i], units}, jets, -1};
        rows_from_jets(rows, jets, degree, &T->space);
        eliminate(&w, 0, &child, rows, T->count);
        visit(&w, 1, &child, 0, T->count);
    }
    flint_free(rows);
    return walk_finish(&w);
}
