/* One linear condition is met by the row of least key among those that violate it: multiples of it
 * correct the others, and it is then multiplied by x - root.
 *
 * Where sums of products are cheaper than their terms, the corrections are put off: a few pivots
 * are kept with their factors, and a row catches up when it becomes the pivot. */
#include "lattice/run.h"

#include "gf/representation.h"

enum { DEFERRED = 32, MIN_DEFERRING_ROWS = 8 };

typedef struct {
    condition_run *run;
    pmatrix *basis;
    const ffield *F;
    slong index;      /* of the present condition; the values before it no longer matter */
    slong count;      /* of the pivots that are kept */
    ulong *factors;   /* for each of them, one for each row */
    ulong *values;    /* their rows of the run */
    ulong *rows;      /* and of the basis, from the index 0 */
    slong room, used; /* of the indices in those */
} elimination;

void run_init(condition_run *run, slong n, slong length, const ffield *F)
{
    *run = (condition_run){
        n, length, ff_vec_new(n * length, F), ff_vec_new(length, F), NEW(slong, length), 0, F};
}

static ulong *value_at(const condition_run *run, slong row, slong index)
{
    return FF_AT(run->values, row * run->length + index, run->F);
}

void run_append(condition_run *run, const pmatrix *V, slong from, slong end, const ulong *roots,
                slong root_step)
{
    const ffield *F = run->F;
    for (slong i = 0; i < run->n; i++) {
        const prow *row = V->rows + i;
        slong low = FLINT_MAX(row->low, from), count = FLINT_MIN(prow_top(row) + 1, end) - low;
        if (count > 0)
            ff_vec_copy(value_at(run, i, run->filled + low - from),
                        FF_AT(row->terms.c, low - row->low, F), count, F);
    }
    ff_vec_gather(FF_AT(run->roots, run->filled, F), roots, root_step, end - from, F);
    for (slong i = V->width; i < end - from; i++)
        run->steps[run->filled + i] = V->width;
    run->filled += end - from;
}

/* Makes the corrections that row i is owed. */
static void catch_up(elimination *E, slong i)
{
    const ffield *F = E->F;
    slong n = E->run->n, length = E->run->length, index = E->index;
    if (E->count == 0)
        return;
    ulong c[DEFERRED * F->words];
    ff_vec_gather(c, FF_AT(E->factors, i, F), n, E->count, F);
    slong first = ff_vec_valuation(c, E->count, F), count = E->count - first;
    if (count == 0)
        return;
    prow *row = E->basis->rows + i;
    F->op.vec_addmul_rows(value_at(E->run, i, index), FF_AT(E->values, first * length + index, F),
                          length, count, length - index, FF_AT(c, first, F), F);
    prow_cover(row, 0, E->used - 1, F);
    F->op.vec_addmul_rows(row->terms.c, FF_AT(E->rows, first * E->room, F), E->room, count, E->used,
                          FF_AT(c, first, F), F);
    fpoly_normalise(&row->terms, F);
    for (slong k = first; k < E->count; k++)
        ff_zero(FF_AT(E->factors, k * n + i, F), F);
}

static void catch_up_rows(void *data, slong from, slong end)
{
    for (slong i = from; i < end; i++)
        catch_up(data, i);
}

/* Runs the task on all rows, where each gains multiples of so many pivots. */
static void for_all_rows(range_task task, void *data, slong pivots, const elimination *E)
{
    slong n = E->run->n;
    double terms = (double)(pivots * n) * (double)(E->run->length + n);
    crew_for_ranges(ff_crew(E->F), n, ff_row_work(terms, E->F), task, data);
}

static void catch_up_all(elimination *E)
{
    for_all_rows(catch_up_rows, E, E->count, E);
    E->count = 0;
}

static void list_violations(ulong *violations, const elimination *E)
{
    const ffield *F = E->F;
    slong n = E->run->n, index = E->index;
    ff_vec_gather(violations, value_at(E->run, 0, index), E->run->length, n, F);
    if (E->count == 0)
        return;
    ulong c[DEFERRED * F->words];
    ff_vec_gather(c, FF_AT(E->values, index, F), E->run->length, E->count, F);
    F->op.vec_addmul_rows(violations, E->factors, n, E->count, n, c, F);
}

static void defer(elimination *E, slong pivot, const ulong *factors)
{
    const ffield *F = E->F;
    const prow *row = E->basis->rows + pivot;
    slong n = E->run->n, length = E->run->length;
    if (E->count == DEFERRED || prow_top(row) >= E->room)
        catch_up_all(E);
    if (prow_top(row) >= E->room) {
        E->room = prow_top(row) + 3 * n;
        E->rows = flint_realloc(E->rows, (size_t)(DEFERRED * E->room * F->words) * sizeof(ulong));
    }
    if (E->factors == NULL) {
        E->factors = ff_vec_new(DEFERRED * (n + length), F);
        E->values = FF_AT(E->factors, DEFERRED * n, F);
    }
    ulong *kept = FF_AT(E->rows, E->count * E->room, F);
    ff_vec_zero(kept, E->room, F);
    ff_vec_copy(FF_AT(kept, row->low, F), row->terms.c, row->terms.length, F);
    ff_vec_copy(FF_AT(E->values, E->count * length, F), value_at(E->run, pivot, 0), length, F);
    ff_vec_copy(FF_AT(E->factors, E->count * n, F), factors, n, F);
    E->used = FLINT_MAX(E->count > 0 ? E->used : 0, prow_top(row) + 1);
    E->count++;
}

typedef struct {
    const elimination *E;
    slong pivot, length; /* of its values after the present one */
    const ulong *factors;
} correction;

static void correct_rows(void *data, slong from, slong end)
{
    const correction *C = data;
    const elimination *E = C->E;
    const ffield *F = E->F;
    const ulong *values = value_at(E->run, C->pivot, E->index + 1);
    for (slong i = from; i < end; i++) {
        const ulong *c = FF_AT(C->factors, i, F);
        if (ff_is_zero(c, F))
            continue;
        F->op.vec_addmul(value_at(E->run, i, E->index + 1), values, C->length, c, F);
        prow_addmul(E->basis->rows + i, E->basis->rows + C->pivot, c, 0, WORD_MIN, F);
    }
}

static void correct_now(elimination *E, slong pivot, const ulong *factors)
{
    correction C = {E, pivot, E->run->length - E->index - 1, factors};
    while (C.length > 0 && ff_is_zero(value_at(E->run, pivot, E->index + C.length), E->F))
        C.length--;
    for_all_rows(correct_rows, &C, 1, E);
}

/* Multiplies the pivot row by x minus the root of this condition; space is as long as the run. */
static void multiply_by_linear(elimination *E, slong pivot, ulong *space)
{
    const ffield *F = E->F;
    slong index = E->index;
    const condition_run *run = E->run;
    const ulong *root = FF_AT(run->roots, index, F);
    ulong *values = value_at(run, pivot, 0);
    slong other = index; /* the first condition at another root */
    while (other < run->length && ff_equal(FF_AT(run->roots, other, F), root, F))
        other++;
    ff_vec_zero(space, other, F);
    ff_vec_gather(FF_AT(space, other, F), root, 0, run->length - other, F);
    ulong *rest = FF_AT(space, other, F);
    F->op.vec_sub(rest, FF_AT(run->roots, other, F), rest, run->length - other, F);
    F->op.vec_mul(rest, rest, FF_AT(values, other, F), run->length - other, F);
    for (slong i = run->length - 1; i >= index; i--) {
        if (run->steps[i] > 0 && i - run->steps[i] >= index)
            ff_set(FF_AT(values, i, F), FF_AT(values, i - run->steps[i], F), F);
        else
            ff_zero(FF_AT(values, i, F), F);
    }
    F->op.vec_add(FF_AT(values, other, F), FF_AT(values, other, F), rest, run->length - other, F);
    prow_multiply_by_linear(E->basis->rows + pivot, run->n, root, F);
}

/* The pivot, or -1 if the condition holds; factors has one element for each row. */
static slong eliminate(elimination *E, const slong *keys, ulong *factors)
{
    const ffield *F = E->F;
    slong n = E->run->n, pivot = -1, violators = 0;
    list_violations(factors, E);
    for (slong i = 0; i < n; i++) {
        if (ff_is_zero(FF_AT(factors, i, F), F))
            continue;
        violators++;
        pivot = pivot < 0 || keys[i] < keys[pivot] ? i : pivot;
    }
    if (pivot < 0)
        return pivot;
    FF_TEMP(inverse, F);
    F->op.inv(inverse, FF_AT(factors, pivot, F), F);
    F->op.neg(inverse, inverse, F);
    ff_zero(FF_AT(factors, pivot, F), F);
    F->op.vec_scale(factors, factors, n, inverse, F);
    catch_up(E, pivot);
    const prow *row = E->basis->rows + pivot;
    bool dense =
        2 * violators > n && 4 * (row->terms.length + n) > FLINT_MAX(prow_top(row), E->used);
    (F->lazy_sums && n >= MIN_DEFERRING_ROWS && dense ? defer : correct_now)(E, pivot, factors);
    return pivot;
}

void run_solve(pmatrix *basis, condition_run *run, slong *keys, slong key_step, omf_context *ctx)
{
    elimination E = {.run = run, .basis = basis, .F = run->F};
    ulong *space = ff_vec_new(FLINT_MAX(run->n, run->length), run->F);
    pmatrix_init_identity(basis, run->n, run->F);
    for (; E.index < run->length && ctx_poll(ctx, "linear conditions", 0, 0); E.index++) {
        slong pivot = eliminate(&E, keys, space);
        if (pivot >= 0) {
            multiply_by_linear(&E, pivot, space);
            keys[pivot] += key_step;
        }
    }
    catch_up_all(&E);
    flint_free(space);
    flint_free(E.factors);
    flint_free(E.rows);
    flint_free(run->values);
    flint_free(run->roots);
    flint_free(run->steps);
}
