/* A search goes in stages, by the greatest degree of a place in the divisor. The places that can
 * occur below another are kept in a table. The others, which are nearly all, are made a block at a
 * time and forgotten. */
#include "gonality/search.h"

#include "curve/jets.h"

enum {
    SURVEY_WORK = 100,   /* of one value of x, in candidates */
    SURVEY_BLOCK = 2048, /* values of x in a task that fills the table */
    HUNTED_ORDER = 2000, /* from so many places on, a hunt comes first */
    HUNT_SHARE = 16      /* of the limit */
};

typedef struct {
    curve *C;
    const differentials *W;
    site_table table;
    work_table work;
    share share;
    double spent;
    divisor_list *found;
    char what[64]; /* the search, for a message */
    char stage[80];

    /* The present stage. */
    task_list tasks;
    site_list special;
    slong units;
    ulong block;
    step_list *results; /* by task */
    atomic_long first_success;
} search;

void divisor_list_clear(divisor_list *list)
{
    for (slong i = 0; i < list->count; i++)
        divisor_free(list->items[i]);
    flint_free((void *)list->items);
    *list = (divisor_list){0};
}

static double field_order(const search *s, slong units)
{
    return pow(fmpz_get_d(s->table.F->q), (double)(units * s->table.unit));
}

static bool spend(search *s, double work, omf_context *ctx)
{
    return ctx_within(ctx, LIMIT_SEARCH, s->spent += work, s->what);
}

/* Starts the group of the next degree, which is empty. Its survey's cost is for one part in so
 * many. NULL on failure. */
static site_group *open_group(search *s, slong units, slong terms, slong parts, omf_context *ctx)
{
    double order = field_order(s, units);
    if (!spend(s, order < 4e18 ? SURVEY_WORK * order / (double)parts : INFINITY, ctx))
        return NULL;
    s->W = find_differentials(s->C, 0, ctx);
    if (s->W == NULL)
        return NULL;
    site_group *G = s->table.groups + units - 1;
    survey_init(&G->survey, s->C->model, s->W, units * s->table.unit, terms);
    (void)snprintf(s->stage, sizeof s->stage, "divisors with places up to degree %ld",
                   (long)G->survey.degree);
    return G;
}

typedef struct {
    const survey *S;
    site_list *blocks;
} filling;

static void fill_block(void *data, slong i, omf_context *worker)
{
    const filling *job = data;
    (void)worker;
    survey_points(job->blocks + i, job->S, (ulong)i * SURVEY_BLOCK, (ulong)(i + 1) * SURVEY_BLOCK);
}

static bool fill_group(site_group *G, curve *C, omf_context *ctx)
{
    const survey *S = &G->survey;
    double words = (double)S->X->field->small_q / (double)S->degree * (double)(S->jet_words + 3);
    if (!ctx_within(ctx, LIMIT_SIZE, words, "the table of places") ||
        !survey_special_places(&G->sites, C, S, ctx))
        return false;
    slong count = ceil_div((slong)S->X->field->small_q, SURVEY_BLOCK);
    filling job = {S, NEW(site_list, count)};
    parallel_for(ctx, "places", count, fill_block, &job);
    FOR_EACH (site_list, block, job.blocks, count) {
        for (slong i = 0; i < block->count; i++)
            memcpy(site_append(&G->sites, block->items[i], S), block->jets + i * S->jet_words,
                   (size_t)S->jet_words * sizeof(ulong));
        site_list_clear(block);
    }
    flint_free(job.blocks);
    return ctx_ok(ctx);
}

/* Takes the forced multiple of the first site out of its jets, and chooses the short rows. */
static bool fix_root(search *s, omf_context *ctx)
{
    site_table *T = &s->table;
    const site_group *G = T->groups;
    slong rows = T->forced * T->unit;
    fmatrix *M = &T->forced_span;
    fmatrix_init(M, rows + G->survey.terms * T->unit, T->width, T->F);
    omf_place *P = rows > 0 ? site_place(G->sites.items, &G->survey, ctx) : NULL;
    if (P != NULL && place_jets(M->entries, s->C, P, T->forced + G->survey.terms, s->W, ctx))
        memcpy(G->sites.jets, fmatrix_at(M, rows, 0, T->F),
               (size_t)G->survey.jet_words * sizeof(ulong));
    M->rows = rows;
    M->rows = rows > 0 && T->width > 0 ? fmatrix_rref(M, NULL, T->F, NULL) : 0;
    T->root.corank = rows - M->rows;
    row_space_init(&T->space, M, T->root.left * T->unit, T->F);
    return ctx_ok(ctx);
}

static bool add_to_table(search *s, slong units, omf_context *ctx)
{
    site_table *T = &s->table;
    slong spare = T->root.left - T->root.need;
    slong terms = FLINT_MAX(spare / units + (units == 1 && T->root.need > 0), 1);
    site_group *G = open_group(s, units, terms, 1, ctx);
    if (G == NULL || !fill_group(G, s->C, ctx) || (units == 1 && !fix_root(s, ctx)))
        return false;
    slong rows = G->sites.count * terms * G->survey.degree;
    G->first = T->count;
    G->first_row = T->row_count;
    T->group_count = units;
    T->root.end = T->count += G->sites.count;
    T->row_count += rows;
    T->rows = flint_realloc(T->rows, (size_t)(T->row_count * T->space.words + 1) * sizeof(ulong));
    rows_from_jets(T->rows + G->first_row * T->space.words, G->sites.jets, rows, &T->space);
    work_table_clear(&s->work);
    return work_table_init(&s->work, T, ctx);
}

/* Each stage starts its round of the parts at another one. */
static share stage_share(const search *s)
{
    return (share){(s->share.part + s->units) % s->share.parts, s->share.parts};
}

/* Outside the table, task 0 has the special places, and each other one a block of values of x. */
static void walk_block(step_list *found, const search *s, slong task, omf_context *ctx)
{
    site_list sites = {0};
    if (task > 0)
        survey_points(&sites, &s->table.groups[s->units - 1].survey, (ulong)(task - 1) * s->block,
                      (ulong)task * s->block);
    walk_from(found, &s->table, task > 0 ? &sites : &s->special, s->units, ctx);
    site_list_clear(&sites);
}

/* A success makes the later tasks needless. */
static void run_task(void *data, slong i, omf_context *worker)
{
    search *s = data;
    long first = atomic_load(&s->first_success);
    if (first < i)
        return;
    if (s->units > s->table.group_count) {
        walk_block(s->results + i, s, i * s->share.parts + stage_share(s).part, worker);
    } else {
        const struct walk_task *t = s->tasks.items + i;
        walk_below(s->results + i, &s->table, t->depth > 0 ? s->tasks.paths + t->path : NULL,
                   t->depth, t->from, t->to, worker);
    }
    while (s->results[i].count > 0 && !s->table.listing && i < first &&
           !atomic_compare_exchange_weak(&s->first_success, &first, i)) {
    }
}

static void collect(search *s, const step_list *steps, omf_context *ctx)
{
    const site_table *T = &s->table;
    divisor_sum sum = {0};
    for (slong i = 0; i < steps->count && ctx_poll(ctx, "listing", i, steps->count); i++) {
        step own = steps->items[i];
        bool last = own.units == 0;
        if (last && T->forced > 0)
            own = (step){*T->groups->sites.items, 1};
        omf_place *P =
            own.units > 0 ? site_place(&own.site, &T->groups[own.units - 1].survey, ctx) : NULL;
        if (P != NULL)
            sum_add_place(&sum, 1, last ? T->forced : 1, P, ctx);
        if (last) {
            *APPEND(divisor *, s->found->items, s->found->count) = divisor_new(s->C, &sum, ctx);
            sum = (divisor_sum){0};
        }
    }
    flint_free(sum.items);
}

static bool is_over(const search *s, const omf_context *ctx)
{
    return !ctx_ok(ctx) || (!s->table.listing && s->found->count > 0);
}

static void run_stage(search *s, slong count, omf_context *ctx)
{
    s->results = NEW(step_list, count);
    atomic_store(&s->first_success, count);
    parallel_for(ctx, s->stage, count, run_task, s);
    FOR_EACH (step_list, steps, s->results, count) {
        if (!is_over(s, ctx))
            collect(s, steps, ctx);
        flint_free(steps->items);
    }
    flint_free(s->results);
    task_list_clear(&s->tasks);
}

static void search_table(search *s, double budget, omf_context *ctx)
{
    if (!add_to_table(s, s->units, ctx))
        return;
    slong from = s->table.groups[s->units - 1].first, to = s->table.count;
    double work = fmin(budget, work_of_range(&s->work, from, to));
    if (spend(s, work / (double)s->share.parts, ctx)) {
        make_walk_tasks(&s->tasks, &s->work, from, to, budget, stage_share(s));
        run_stage(s, s->tasks.count, ctx);
    }
}

static void search_outside(search *s, omf_context *ctx)
{
    share own = stage_share(s);
    double order = field_order(s, s->units);
    double each = work_from_outside(&s->work, s->units) / (double)(s->units * s->table.unit);
    if (!spend(s, order * each / (double)own.parts, ctx))
        return;
    const site_group *G = open_group(s, s->units, 1, own.parts, ctx);
    if (G == NULL || (own.part == 0 && !survey_special_places(&s->special, s->C, &G->survey, ctx)))
        return;
    slong values = (slong)G->survey.X->field->small_q;
    s->block = (ulong)FLINT_MAX(TASK_WORK / (SURVEY_WORK + (slong)each), values / MOST_TASKS + 1);
    run_stage(s, ceil_div(1 + ceil_div(values, (slong)s->block) - own.part, own.parts), ctx);
    site_list_clear(&s->special);
}

/* With a budget, only so much of the first stage is done. */
static bool run_search(divisor_list *found, curve *C, site_table table, double budget, share own,
                       omf_context *ctx)
{
    slong spare = table.root.left - table.root.need;
    slong stages = isinf(budget) ? FLINT_MAX(spare, 1) : 1;
    search s = {C, .table = table, .share = own, .found = found};
    site_table *T = &s.table;
    T->F = C->model->F;
    T->unit = C->constant_degree;
    T->width = C->genus * T->unit;
    T->groups = NEW(site_group, stages);
    (void)snprintf(s.what, sizeof s.what, "the search in degree %ld",
                   (long)((T->forced + T->root.left) * T->unit));
    for (s.units = 1; s.units <= stages && !is_over(&s, ctx); s.units++) {
        if (s.units == 1 || 2 * s.units <= spare)
            search_table(&s, budget, ctx);
        else
            search_outside(&s, ctx);
    }
    FOR_EACH (site_group, G, T->groups, stages) {
        survey_clear(&G->survey);
        site_list_clear(&G->sites);
    }
    flint_free(T->groups);
    flint_free(T->rows);
    fmatrix_clear(&T->forced_span);
    row_space_clear(&T->space);
    site_list_clear(&s.special);
    work_table_clear(&s.work);
    return ctx_ok(ctx);
}

/* A function sends the rational places to q + 1 values. So among any (m - 1)(q + 1) + 1 of them, m
 * lie in one fibre. */
static site_table pigeonhole(slong degree, slong points, double q)
{
    slong m = FLINT_MIN((slong)ceil((double)points / (q + 1)), degree);
    if (m <= 1)
        return (site_table){.forced = m, .root.left = degree - m, .wanted = 1};
    return (site_table){
        .root = {.left = degree, .need = m, .anchors = (m - 1) * ((slong)q + 1) + 1}, .wanted = 1};
}

/* Besides its anchors, a divisor has some rational places and about q^e/e choices for the rest. The
 * last place costs nothing. */
double pencil_work(slong degree, slong points, double q)
{
    site_table T = pigeonhole(degree, points, q);
    slong spare = T.root.left - T.root.need, chosen = T.root.need > 0 ? spare : spare - 1;
    double divisors = 0, rational = 1;
    for (slong j = 0; j <= chosen; j++) {
        divisors += rational * pow(q, (double)(chosen - j)) / (double)FLINT_MAX(chosen - j, 1);
        rational *= (double)(points + j) / (double)(j + 1);
    }
    for (slong i = 1; i < T.root.need; i++)
        divisors *= (double)(T.root.anchors - i) / (double)i;
    return SURVEY_WORK * pow(q, (double)spare) + divisors;
}

/* Over a large field about one fibre in d! consists of rational places. A hunt through those finds
 * a pencil in about d q^(d - 2) steps, where a proof takes q^(d - 1) places. */
bool search_pencil(divisor_list *found, curve *C, slong degree, slong points, share s,
                   omf_context *ctx)
{
    double q = pow(fmpz_get_d(C->model->F->q), (double)C->constant_degree);
    site_table table = pigeonhole(degree, points, q);
    double places = pow(q, (double)(table.root.left - table.root.need));
    double budget = fmin(4 * (double)degree * pow((double)points, (double)degree - 2),
                         SURVEY_WORK * places / HUNT_SHARE);
    budget = fmin(budget, (double)ctx->limits[LIMIT_SEARCH] * (double)s.parts / HUNT_SHARE);
    if (degree > 2 && points > 0 && places >= HUNTED_ORDER)
        run_search(found, C, (site_table){.root.left = degree, .wanted = 1}, budget, s, ctx);
    return ctx_ok(ctx) && (found->count > 0 || run_search(found, C, table, INFINITY, s, ctx));
}

/* A system of dimension r has a member that contains any rational place r times. */
bool search_systems(divisor_list *found, curve *C, slong degree, slong rank, slong points, share s,
                    omf_context *ctx)
{
    slong forced = points > 0 ? rank : 0;
    site_table table = {.forced = forced,
                        .root.left = degree - forced,
                        .wanted = rank * C->constant_degree,
                        .listing = true};
    double words =
        (double)(degree * C->constant_degree) * (double)(C->genus * C->constant_degree + 1);
    return ctx_within(ctx, LIMIT_SIZE, words * (double)C->model->F->words, "the divisor's jets") &&
           run_search(found, C, table, INFINITY, s, ctx);
}
