/* The pivots of the generator matrix, from the values of n generators. The functions that vanish at
 * the points so far keep a compact form: at each pivot, the generator with most multiples among
 * those that are not zero there clears the others, and gives up one multiple. With x = X/Z the
 * multiples of a generator are those by the forms of one degree, which covers infinity too. */
#include "code/encoder.h"
#include "gf/representation.h"

typedef struct {
    fmatrix values; /* by generator, then X, Z and a spare row */
    slong count, *counts;
    bool finite; /* whether Z is 1 throughout */
    const ffield *F;
} descent;

static ulong *from_column(const descent *d, slong row, slong column)
{
    return fmatrix_at(&d->values, row, column, d->F);
}

static bool is_active(const descent *d, slong i, slong column)
{
    return d->counts[i] > 0 && !ff_is_zero(from_column(d, i, column), d->F);
}

/* The pivot is raised to the other's degree by a power of X or Z that is 1 at the point. */
static void clear_value(const descent *d, slong i, slong pivot, slong column, bool infinite)
{
    const ffield *F = d->F;
    slong length = d->values.columns - column;
    const ulong *source = from_column(d, pivot, column);
    FF_TEMP(c, F);
    ff_div(c, from_column(d, i, column), source, F);
    F->op.neg(c, c, F);
    slong excess = d->finite ? 0 : d->counts[pivot] - d->counts[i];
    for (slong k = 0; k < (infinite ? excess : FLINT_MIN(excess, 1)); k++) {
        ulong *raised = from_column(d, d->count + 2, column);
        F->op.vec_mul(raised, source, from_column(d, d->count + !infinite, column), length, F);
        source = raised;
    }
    F->op.vec_addmul(from_column(d, i, column), source, length, c, F);
}

static void give_up_multiple(descent *d, slong pivot, slong column, const fibre *X)
{
    const ffield *F = d->F;
    slong length = d->values.columns - column;
    const ulong *vanishing = from_column(d, d->count + 1, column);
    if (!X->infinite) {
        ulong *linear = from_column(d, d->count + 2, column);
        F->op.vec_scale(linear, vanishing, length, X->root, F);
        F->op.vec_sub(linear, from_column(d, d->count, column), linear, length, F);
        vanishing = linear;
    }
    ulong *values = from_column(d, pivot, column);
    F->op.vec_mul(values, values, vanishing, length, F);
    d->counts[pivot]--;
}

static void descent_init(descent *d, const sections *S, const place_list *points, const ffield *F)
{
    *d = (descent){.count = S->count, .counts = NEW(slong, S->count), .finite = true, .F = F};
    fmatrix_init(&d->values, S->count + 3, points->count, F);
    for (slong i = 0; i < S->count; i++) {
        d->counts[i] = S->counts[i];
        ff_vec_gather(from_column(d, i, 0), FF_AT(S->values, i, F), S->count, points->count, F);
    }
    for (slong j = 0; j < points->count; j++) {
        const fibre *X = place_fibre(points->items[j]);
        ff_one(from_column(d, S->count + !X->infinite, j), F);
        if (!X->infinite)
            ff_set(from_column(d, S->count, j), X->root, F);
        d->finite &= !X->infinite;
    }
}

bool information_set(slong *columns, const sections *S, const place_list *points, const ffield *F,
                     omf_context *ctx)
{
    descent d;
    descent_init(&d, S, points, F);
    for (slong j = 0; j < points->count && ctx_poll(ctx, "pivots", j, points->count); j++) {
        const fibre *X = place_fibre(points->items[j]);
        slong pivot = -1;
        for (slong i = 0; i < d.count; i++)
            if (is_active(&d, i, j) && (pivot < 0 || d.counts[i] > d.counts[pivot]))
                pivot = i;
        if (pivot < 0)
            continue;
        for (slong i = 0; i < d.count; i++)
            if (i != pivot && is_active(&d, i, j))
                clear_value(&d, i, pivot, j, X->infinite);
        give_up_multiple(&d, pivot, j, X);
        *columns++ = j;
    }
    fmatrix_clear(&d.values);
    flint_free(d.counts);
    return ctx_ok(ctx);
}
