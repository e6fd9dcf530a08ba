/* The algorithm of Beckermann and Labahn. A long run of conditions is halved: the basis of the
 * first half is applied to the second, and the bases of the halves are multiplied. */
#include "lattice/relation.h"

#include "gf/representation.h"
#include "lattice/run.h"

/* Runs of up to this many conditions, and as many for each row, are met one at a time. */
enum { SHORT_RUN = 64, SHORT_RUN_PER_ROW = 1 };
/* So many conditions at single points are kept side by side. */
enum { PACKED_POINTS = 64 };

typedef struct {
    slong *keys;
    slong n; /* what x adds to a key */
    const ffield *F;
    omf_context *ctx;
} solver;

static bool is_short(slong run, const solver *s)
{
    return run <= SHORT_RUN + SHORT_RUN_PER_ROW * s->n;
}

/* Initialises the basis that clears these indices of a residual that is zero below them. */
static void approximate(pmatrix *basis, const pmatrix *residual, slong from, slong end,
                        const solver *s)
{
    slong digits = (end - from) / residual->width;
    if (digits == 1 || is_short(end - from, s) || !ctx_ok(s->ctx)) {
        condition_run run;
        FF_TEMP(zero, s->F);
        ff_zero(zero, s->F);
        run_init(&run, residual->count, ctx_ok(s->ctx) ? end - from : 0, s->F);
        run_append(&run, residual, from, from + run.length, zero, 0);
        run_solve(basis, &run, s->keys, s->n, s->ctx);
        return;
    }
    slong middle = from + digits / 2 * residual->width;
    pmatrix part, rest, second;
    approximate(basis, residual, from, middle, s);
    pmatrix_init_window(&part, residual, from, end, s->F);
    pmatrix_mul_range(&rest, basis, &part, middle, end, s->F, s->ctx);
    pmatrix_clear(&part);
    approximate(&second, &rest, middle, end, s);
    pmatrix_clear(&rest);
    pmatrix_premultiply(basis, &second, WORD_MAX, s->F, s->ctx);
    pmatrix_clear(&second);
}

static void solve_series(pmatrix *basis, const pmatrix *residual, const condition *c,
                         const solver *s)
{
    pmatrix local;
    FF_TEMP(back, s->F);
    s->F->op.neg(back, c->root, s->F);
    approximate(&local, residual, 0, c->digits * residual->width, s);
    pmatrix_translate(basis, &local, back, WORD_MAX, s->F);
    pmatrix_clear(&local);
}

static bool rows_vanish(const pmatrix *M, slong count)
{
    for (slong i = 0; i < count; i++)
        if (!prow_is_zero(M->rows + i))
            return false;
    return true;
}

/* Initialises M without its last row and column. */
static void drop_last(pmatrix *basis, const pmatrix *M, const ffield *F)
{
    slong n = M->count - 1;
    pmatrix_init(basis, n, n);
    pmatrix_copy_columns(basis, 0, &(pmatrix){M->rows, n, n + 1}, 0, WORD_MAX, n, F);
    FOR_EACH (prow, row, basis->rows, n)
        prow_trim(row, F);
}

/* A modulus m without a root in sight: solve c V + q m = 0 exactly, from the constant term up. The
 * extra row stands for q, with a key so low that it decides nothing in a solution. */
static void solve_modulus(pmatrix *basis, pmatrix *residual, const fpoly *m, const solver *s)
{
    slong n = s->n;
    pmatrix whole = {0}, next;
    residual->rows = flint_realloc(residual->rows, (size_t)(n + 1) * sizeof(prow));
    residual->rows[residual->count++] = (prow){0};
    fpoly_set(&residual->rows[n].terms, m, s->F);
    s->keys[n] = s->keys[0] - 1;
    for (slong i = 1; i < n; i++)
        s->keys[n] = FLINT_MIN(s->keys[n], s->keys[i] - 1);
    slong end = m->length + m->length / n + 1;
    approximate(&whole, residual, 0, end, s);
    pmatrix_premultiply(residual, &whole, WORD_MAX, s->F, s->ctx);
    for (slong run = 4; ctx_ok(s->ctx) && !rows_vanish(residual, n); end += run, run *= 2) {
        approximate(&next, residual, end, end + run, s);
        pmatrix_premultiply(residual, &next, WORD_MAX, s->F, s->ctx);
        pmatrix_premultiply(&whole, &next, WORD_MAX, s->F, s->ctx);
        pmatrix_clear(&next);
    }
    drop_last(basis, &whole, s->F);
    pmatrix_clear(&whole);
}

/* What is left of one condition, or of several at single points, by the basis so far. */
typedef struct {
    const condition *c;
    pmatrix values;
    ulong *points; /* if there are any: one for each column */
    slong weight;  /* the number of conditions over F */
} remnant;

static bool is_at_point(const condition *c)
{
    return c->root != NULL && c->digits == 1 && c->values.width <= 1;
}

/* Column j of V holds the values of condition j. */
static void pack_values(pmatrix *V, const condition *c, slong count, const solver *s)
{
    const ffield *F = s->F;
    ulong *bases = ff_vec_new(2 * count, F), *powers = FF_AT(bases, count, F);
    pmatrix_init(V, s->n, count);
    for (slong j = 0; j < count; j++) {
        if (c[j].base != NULL) {
            ff_set(FF_AT(bases, j, F), c[j].base, F);
            ff_one(FF_AT(powers, j, F), F);
        }
    }
    for (slong i = 0; i < s->n; i++) {
        fpoly *row = &V->rows[i].terms;
        fpoly_resize(row, count, F);
        ff_vec_copy(row->c, powers, count, F);
        F->op.vec_mul(powers, powers, bases, count, F);
        for (slong j = 0; j < count; j++)
            if (c[j].base == NULL && prow_at(c[j].values.rows + i, 0, F) != NULL)
                ff_set(FF_AT(row->c, j, F), prow_at(c[j].values.rows + i, 0, F), F);
        fpoly_normalise(row, F);
    }
    flint_free(bases);
}

/* Initialises r from the first of count conditions, and gives the number that it has taken. */
static slong take_conditions(remnant *r, const condition *c, slong count, const solver *s)
{
    const ffield *F = s->F;
    slong taken = 0;
    while (taken < FLINT_MIN(count, PACKED_POINTS) && is_at_point(c + taken))
        taken++;
    *r = (remnant){.c = c, .weight = taken};
    if (taken == 0) {
        r->weight = c->root != NULL ? c->digits * c->values.width : fpoly_degree(&c->modulus);
        pmatrix_init_copy(&r->values, &c->values, F);
        return 1;
    }
    r->points = ff_vec_new(taken, F);
    for (slong j = 0; j < taken; j++)
        ff_set(FF_AT(r->points, j, F), c[j].root, F);
    pack_values(&r->values, c, taken, s);
    return taken;
}

static slong total_weight(const remnant *list, slong count)
{
    slong weight = 0;
    for (slong i = 0; i < count; i++)
        weight += list[i].weight;
    return weight;
}

typedef struct {
    remnant *list;
    const pmatrix *M;
    slong heavy; /* from this weight on, a remnant has all the threads to itself */
    const ffield *F;
} update;

static void apply(remnant *r, const update *u, omf_context *ctx)
{
    if (r->points != NULL)
        pmatrix_apply_at_points(&r->values, u->M, r->points, u->F);
    else
        condition_apply(&r->values, u->M, r->c, u->F, ctx);
}

static void apply_if_light(void *data, slong i, omf_context *worker)
{
    const update *u = data;
    if (u->list[i].weight < u->heavy)
        apply(u->list + i, u, worker);
}

static void apply_to_all(remnant *list, slong count, const pmatrix *M, const solver *s)
{
    slong weight = total_weight(list, count);
    update u = {list, M, FLINT_MAX(weight / 3, PACKED_POINTS + 1), s->F};
    for (slong i = 0; i < count && ctx_ok(s->ctx); i++) {
        if (list[i].weight >= u.heavy) {
            apply(list + i, &u, s->ctx);
            weight -= list[i].weight;
        }
    }
    double work = ff_row_work(pmatrix_terms(M) * (double)weight, s->F);
    parallel_for_work(s->ctx, "linear conditions", count, work, apply_if_light, &u);
}

/* Whether all are met in one run. */
static bool make_one_run(const remnant *list, slong count, const solver *s)
{
    slong weight = 0;
    for (slong i = 0; i < count; i++) {
        weight += list[i].weight;
        if (list[i].c->root == NULL ||
            (!is_short(weight, s) && (count > 1 || list->points == NULL)))
            return false;
    }
    return true;
}

static void solve_run(pmatrix *basis, const remnant *list, slong count, const solver *s)
{
    condition_run run;
    run_init(&run, s->n, total_weight(list, count), s->F);
    for (const remnant *r = list; r < list + count; r++)
        run_append(&run, &r->values, 0, r->weight, r->points != NULL ? r->points : r->c->root,
                   r->points != NULL);
    run_solve(basis, &run, s->keys, s->n, s->ctx);
}

/* Of at least two remnants, how many make up half of the weight. */
static slong first_half(const remnant *list, slong count)
{
    slong half = 1, excess = total_weight(list, count) - 2 * list->weight;
    for (; half < count - 1 && list[half].weight < excess; half++)
        excess -= 2 * list[half].weight;
    return half;
}

/* Initialises the basis, which is left without rows for the identity, and is of no use unless it
 * is wanted. */
static void solve(pmatrix *basis, remnant *list, slong count, bool wanted, const solver *s)
{
    *basis = (pmatrix){0};
    for (; count > 0 && rows_vanish(&list->values, s->n); count--)
        list++;
    if (count == 0 || !ctx_ok(s->ctx))
        return;
    if (make_one_run(list, count, s)) {
        solve_run(basis, list, count, s);
    } else if (count == 1 && list->c->root != NULL) {
        solve_series(basis, &list->values, list->c, s);
    } else if (count == 1) {
        solve_modulus(basis, &list->values, &list->c->modulus, s);
    } else {
        slong half = first_half(list, count);
        pmatrix second;
        solve(basis, list, half, true, s);
        apply_to_all(list + half, count - half, basis, s);
        solve(&second, list + half, count - half, wanted, s);
        if (wanted && second.rows != NULL)
            pmatrix_premultiply(basis, &second, WORD_MAX, s->F, s->ctx);
        pmatrix_clear(&second);
    }
    for (slong i = 0; i < count; i++)
        pmatrix_clear(&list[i].values);
}

bool relation_basis(pmatrix *R, slong *keys, slong n, const pmatrix *M, const conditions *list,
                    const ffield *F, omf_context *ctx)
{
    solver s = {NEW(slong, n + 1), n, F, ctx};
    remnant *remnants = NEW(remnant, list->count);
    slong count = 0;
    pmatrix basis;
    memcpy(s.keys, keys, (size_t)n * sizeof(slong));
    for (slong i = 0; i < list->count; count++)
        i += take_conditions(remnants + count, list->items + i, list->count - i, &s);
    if (M != NULL)
        apply_to_all(remnants, count, M, &s);
    solve(&basis, remnants, count, R != NULL, &s);
    if (R == NULL)
        pmatrix_clear(&basis);
    else if (basis.rows == NULL)
        pmatrix_init_identity(R, n, F);
    else
        *R = basis;
    memcpy(keys, s.keys, (size_t)n * sizeof(slong));
    FOR_EACH (remnant, r, remnants, count) {
        pmatrix_clear(&r->values);
        flint_free(r->points);
    }
    flint_free(remnants);
    flint_free(s.keys);
    return ctx_ok(ctx);
}
