/* Only the generators of the compact form are evaluated; each further row is the one before it
 * times the x-coordinates. */
#include "code/code.h"
#include "curve/tower/basis.h"
#include "model/branch.h"

enum { COLUMN_BLOCK = 256 };

typedef struct {
    fmatrix *M;
    const space *L;
    const place_list *points;
    slong *first_rows; /* of each generator, counted generator by generator */
    slong *rows;       /* from that count to the order of the basis */
    ulong *abscissas;
    bool *done;        /* the columns that substitution has settled */
    value_memo *memos; /* of each generator, and of the denominator */
    const ffield *F;
} evaluation;

/* The row of x^power times generator i. */
static ulong *entry_of(const evaluation *v, slong i, slong power, slong column)
{
    return fmatrix_at(v->M, v->rows[v->first_rows[i] + power], column, v->F);
}

/* g(root, y) for all g of one fibre are kept, as its points follow one another. */
static void substitute_block(void *data, slong block, omf_context *worker)
{
    const evaluation *v = data;
    const ffield *F = v->F;
    const space *L = v->L;
    const fibre *current = NULL;
    fpoly *reduced = NEW(fpoly, L->count + 1);
    FF_TEMP(y, F);
    FF_TEMP(scale, F);
    FF_TEMP(value, F);
    (void)worker;
    for (slong j = block * COLUMN_BLOCK;
         j < FLINT_MIN((block + 1) * COLUMN_BLOCK, v->points->count); j++) {
        const omf_place *P = v->points->items[j];
        if (!place_has_coordinates(P))
            continue;
        for (slong i = 0; i <= L->count && current != place_fibre(P); i++)
            if (i == L->count || L->generators[i].count > 0)
                fibre_reduce(reduced + i,
                             i < L->count ? &L->generators[i].numerator : &L->denominator,
                             place_fibre(P));
        current = place_fibre(P);
        F->op.neg(y, P->point->psi.c, F);
        fpoly_evaluate(scale, reduced + L->count, y, F);
        v->done[j] = !ff_is_zero(scale, F);
        if (v->done[j])
            F->op.inv(scale, scale, F);
        for (slong i = 0; i < L->count && v->done[j] && L->generators[i].count > 0; i++) {
            fpoly_evaluate(value, reduced + i, y, F);
            F->op.mul(entry_of(v, i, 0, j), value, scale, F);
        }
    }
    fpoly_array_free(reduced, L->count + 1);
}

/* The term of g of a valuation that g is known to reach, up to a factor that depends only on that.
 */
static void leading_term(ulong *term, branch *b, value_memo *memo, const rpoly *g, slong valuation,
                         omf_context *ctx)
{
    slong value = 0;
    if (place_is_branch(b->place))
        branch_term(term, b, memo, g, valuation, ctx);
    else if (place_value_with(memo, &value, term, b->place, g, valuation + 1, ctx) &&
             value > valuation)
        ff_zero(term, place_model(b->place)->F);
}

/* At infinity, only the last multiple of a generator can have a value other than 0. */
static void evaluate_by_valuations(const evaluation *v, slong j, omf_context *ctx)
{
    const ffield *F = v->F;
    const space *L = v->L;
    branch b = {.place = v->points->items[j]};
    bool infinite = place_fibre(b.place)->infinite;
    rpoly numerator = {0};
    relem x = {0};
    FF_TEMP(below, F);
    FF_TEMP(above, F);
    slong pole = 0;
    fpoly_monomial(&x.poly, 1, F);
    if (place_value_with(v->memos + L->count, &pole, NULL, b.place, &L->denominator, OM_INFINITY,
                         ctx))
        leading_term(below, &b, v->memos + L->count, &L->denominator, pole, ctx);
    for (slong i = 0; i < L->count && L->generators[i].count > 0 && ctx_ok(ctx); i++) {
        slong power = infinite ? L->generators[i].count - 1 : 0;
        const rpoly *g = &L->generators[i].numerator;
        if (power > 0)
            rpoly_scale_power(&numerator, g, &x, power, place_model(b.place)->A);
        leading_term(above, &b, v->memos + i, power > 0 ? &numerator : g, pole, ctx);
        if (ctx_ok(ctx))
            ff_div(entry_of(v, i, power, j), above, below, F);
    }
    rpoly_clear(&numerator, place_model(b.place)->A);
    fpoly_clear(&x.poly);
    branch_clear(&b);
}

static void fill_multiples(void *data, slong i, omf_context *worker)
{
    const evaluation *v = data;
    (void)worker;
    for (slong power = 1; power < v->L->generators[i].count; power++)
        v->F->op.vec_mul(entry_of(v, i, power, 0), entry_of(v, i, power - 1, 0), v->abscissas,
                         v->M->columns, v->F);
}

static void number_rows(evaluation *v)
{
    const space *L = v->L;
    slong dimension = space_dimension(L);
    struct basis_term *terms = space_terms(L);
    v->first_rows = NEW(slong, L->count + 1);
    v->rows = NEW(slong, dimension);
    for (slong i = 0; i < L->count; i++)
        v->first_rows[i + 1] = v->first_rows[i] + L->generators[i].count;
    for (slong row = 0; row < dimension; row++)
        v->rows[v->first_rows[terms[row].member] + terms[row].power] = row;
    flint_free(terms);
}

static bool fill_all_multiples(evaluation *v, omf_context *ctx)
{
    for (slong j = 0; j < v->points->count; j++) {
        const fibre *X = place_fibre(v->points->items[j]);
        if (!X->infinite)
            ff_set(FF_AT(v->abscissas, j, v->F), X->root, v->F);
    }
    return ctx_ok(ctx) && parallel_for(ctx, "evaluation", v->L->count, fill_multiples, v);
}

static void evaluate_on_model(evaluation *v, omf_context *ctx)
{
    slong length = v->points->count;
    parallel_for(ctx, "evaluation", ceil_div(length, COLUMN_BLOCK), substitute_block, v);
    for (slong j = 0; j < length && ctx_poll(ctx, "evaluation", j, length); j++)
        if (!place_fibre(v->points->items[j])->infinite && !v->done[j])
            evaluate_by_valuations(v, j, ctx);
    fill_all_multiples(v, ctx);
    for (slong j = 0; j < length && ctx_ok(ctx); j++)
        if (place_fibre(v->points->items[j])->infinite)
            evaluate_by_valuations(v, j, ctx);
}

/* At infinity the value belongs to the multiple of degree above -1, unless that is left out. */
static void place_values(const evaluation *v, const fmatrix *values, bool infinite)
{
    for (slong i = 0; i < values->rows; i++) {
        slong power = infinite ? ratio_floor(ratio_neg(v->L->climbed->degrees[i])) : 0;
        for (slong j = 0; j < values->columns && power >= 0 && power < v->L->generators[i].count;
             j++)
            if (place_fibre(v->points->items[j])->infinite == infinite)
                ff_set(entry_of(v, i, power, j), fmatrix_at(values, i, j, v->F), v->F);
    }
}

static void evaluate_on_tower(evaluation *v, omf_context *ctx)
{
    slong count = v->L->count;
    fmatrix values;
    while (v->L->generators[count - 1].count == 0)
        count--;
    if (tower_basis_values(&values, v->L->climbed, count, v->points, ctx))
        place_values(v, &values, false);
    if (fill_all_multiples(v, ctx))
        place_values(v, &values, true);
    fmatrix_clear(&values);
}

bool evaluate_space(fmatrix *M, const space *L, const place_list *points, model *K,
                    omf_context *ctx)
{
    slong length = points->count;
    evaluation v = {.M = M, .L = L, .points = points, .F = K->F};
    v.abscissas = ff_vec_new(length, K->F);
    v.done = NEW(bool, length);
    v.memos = NEW(value_memo, L->count + 1);
    number_rows(&v);
    fmatrix_init(M, space_dimension(L), length, K->F);
    if (M->rows > 0)
        (L->climbed != NULL ? evaluate_on_tower : evaluate_on_model)(&v, ctx);
    flint_free(v.first_rows);
    flint_free(v.rows);
    flint_free(v.abscissas);
    flint_free(v.done);
    FOR_EACH (value_memo, memo, v.memos, L->count + 1)
        value_memo_clear(memo);
    flint_free(v.memos);
    return ctx_ok(ctx);
}
