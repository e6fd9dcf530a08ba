/* The algorithm of Brouwer and Zimmermann. The generator matrix is made systematic on information
 * sets that overlap as little as they can. Once all messages of weight up to w have been tried on
 * each, any other codeword has more than w nonzero entries on each set. The search ends when the
 * lightest word found meets that bound, or the order bound. */
#include "code/distance.h"

#include "gf/representation.h"

/* A round that is past the limit gets so many candidates, since one may meet the order bound. */
enum { TRIAL_CANDIDATES = 1 << 20, POLL_INTERVAL = 1 << 10 };

typedef struct {
    fmatrix rest;  /* the columns outside the information set */
    slong overlap; /* with the sets before it */
    slong done;    /* the weight up to which its messages have been tried */
} systematic_form;

typedef struct {
    systematic_form *forms;
    slong form_count, dimension, redundancy;
    slong lower, upper;
    double tried, allowed;
    slong weight;   /* of the messages of this round */
    fmatrix stack;  /* weight rows for each depth of the search */
    ulong *ratios;  /* room for a row */
    slong *tallies; /* by serial number, if q is small */
    const ffield *F;
    omf_context *ctx;
} search;

/* The columns that no set has yet are put first. False if those have rank 0. */
static bool add_form(search *s, const fmatrix *G, bool *used)
{
    const ffield *F = s->F;
    slong *order = NEW(slong, G->columns), *pivots = NEW(slong, G->rows), count = 0, overlap = 0;
    for (int pass = 0; pass < 2; pass++)
        for (slong j = 0; j < G->columns; j++)
            if (used[j] == (pass == 1))
                order[count++] = j;
    fmatrix M;
    fmatrix_init(&M, G->rows, G->columns, F);
    for (slong i = 0; i < G->rows; i++)
        for (slong j = 0; j < G->columns; j++)
            ff_set(fmatrix_at(&M, i, j, F), fmatrix_at(G, i, order[j], F), F);
    bool reduced = fmatrix_rref(&M, pivots, F, s->ctx) >= 0;
    for (slong i = 0; reduced && i < G->rows; i++) {
        overlap += used[order[pivots[i]]];
        used[order[pivots[i]]] = true;
    }
    if (reduced && overlap < G->rows) {
        systematic_form *form = APPEND(systematic_form, s->forms, s->form_count);
        form->overlap = overlap;
        fmatrix_init(&form->rest, G->rows, s->redundancy, F);
        for (slong j = 0, passed = 0; j < G->columns; j++) {
            bool is_pivot = passed < G->rows && pivots[passed] == j;
            for (slong i = 0; !is_pivot && i < G->rows; i++)
                ff_set(fmatrix_at(&form->rest, i, j - passed, F), fmatrix_at(&M, i, j, F), F);
            passed += is_pivot;
        }
    }
    fmatrix_clear(&M);
    flint_free(order);
    flint_free(pivots);
    return reduced && overlap < G->rows;
}

static bool goes_on(const search *s)
{
    return s->upper > s->lower && s->tried <= s->allowed && ctx_ok(s->ctx);
}

/* How often the commonest of so many ratios occurs. */
static slong commonest(search *s, slong count)
{
    const ffield *F = s->F;
    slong most = 0;
    for (slong i = 0; i < count; i++) {
        const ulong *ratio = FF_AT(s->ratios, i, F);
        slong times = s->tallies != NULL ? ++s->tallies[ff_get_serial(ratio, F)] : 1;
        for (slong k = 0; s->tallies == NULL && k < i; k++)
            times += ff_equal(ratio, FF_AT(s->ratios, k, F), F);
        most = FLINT_MAX(most, times);
    }
    for (slong i = 0; s->tallies != NULL && i < count; i++)
        s->tallies[ff_get_serial(FF_AT(s->ratios, i, F), F)] = 0;
    return most;
}

/* A message is counted with the round's weight; if it is lighter, an earlier round has seen it. */
static void try_row(search *s, const ulong *a)
{
    slong weight = s->weight;
    for (slong j = 0; j < s->redundancy; j++)
        weight += !ff_is_zero(FF_AT(a, j, s->F), s->F);
    s->upper = FLINT_MIN(s->upper, weight);
}

/* One candidate is all the a + c b, of which the lightest has the commonest ratio as -c. */
static void try_pencil(search *s, const ulong *a, const ulong *b)
{
    const ffield *F = s->F;
    slong weight = s->weight, count = 0;
    for (slong j = 0; j < s->redundancy; j++, a += F->words, b += F->words) {
        bool moves = !ff_is_zero(b, F);
        weight += moves || !ff_is_zero(a, F);
        if (moves)
            ff_div(FF_AT(s->ratios, count++, F), a, b, F);
    }
    weight -= commonest(s, count);
    s->upper = FLINT_MIN(s->upper, weight);
    if ((slong)++s->tried % POLL_INTERVAL == 0)
        ctx_poll(s->ctx, "codewords", 0, 0);
}

/* The space of the rows at some depth, which are `count`, is cut down to pencils. */
static ulong *stack_row(const search *s, slong count, slong i)
{
    return fmatrix_at(&s->stack, (count - 1) * s->weight + i, 0, s->F);
}

/* By each nonzero multiple of the last row, which is added to the first. */
static void cut_by_scalars(search *s, const ulong *first, slong count)
{
    const ffield *F = s->F;
    const ulong *last = stack_row(s, s->weight, count - 1);
    if (count == 2) {
        try_pencil(s, first, last);
        return;
    }
    ulong *sum = stack_row(s, count - 1, 0);
    FF_TEMP(c, F);
    for (ulong serial = 1; serial < F->small_q && goes_on(s); serial++) {
        ff_set_serial(c, serial, F);
        ff_vec_copy(sum, first, s->redundancy, F);
        F->op.vec_addmul(sum, last, s->redundancy, c, F);
        cut_by_scalars(s, sum, count - 1);
    }
}

/* By zeros in the columns from this one on, since a lightest word is determined by its zeros. */
static void cut_by_zeros(search *s, slong count, slong column)
{
    const ffield *F = s->F;
    if (count == 2) {
        try_pencil(s, stack_row(s, 2, 0), stack_row(s, 2, 1));
        try_row(s, stack_row(s, 2, 1));
        return;
    }
    FF_TEMP(c, F);
    for (; column < s->redundancy && goes_on(s); column++) {
        slong pivot = 0;
        while (pivot < count && ff_is_zero(FF_AT(stack_row(s, count, pivot), column, F), F))
            pivot++;
        for (slong i = 0; pivot < count && i < count - 1; i++) {
            const ulong *row = stack_row(s, count, i + (i >= pivot));
            ff_div(c, FF_AT(row, column, F), FF_AT(stack_row(s, count, pivot), column, F), F);
            F->op.neg(c, c, F);
            ff_vec_copy(stack_row(s, count - 1, i), row, s->redundancy, F);
            F->op.vec_addmul(stack_row(s, count - 1, i), stack_row(s, count, pivot), s->redundancy,
                             c, F);
        }
        if (pivot < count)
            cut_by_zeros(s, count - 1, column + 1);
    }
}

static double binomial(slong n, slong k)
{
    double product = 1;
    for (slong i = 0; i < k; i++)
        product *= (double)(n - i) / (double)(i + 1);
    return product;
}

/* The pencils for one support, by each of the two ways. */
static double pencils_by_scalars(const search *s)
{
    return pow(fmpz_get_d(s->F->q) - 1, (double)(s->weight - 2));
}

static double pencils_by_zeros(const search *s)
{
    return binomial(s->redundancy, s->weight - 2);
}

static void try_supports(search *s, const fmatrix *rest, slong chosen, slong next)
{
    if (chosen == s->weight && s->weight == 1) {
        try_row(s, stack_row(s, 1, 0));
    } else if (chosen == s->weight && pencils_by_scalars(s) <= pencils_by_zeros(s)) {
        cut_by_scalars(s, stack_row(s, chosen, 0), chosen);
    } else if (chosen == s->weight) {
        cut_by_zeros(s, chosen, 0);
    }
    for (slong i = next; chosen < s->weight && i + s->weight - chosen <= rest->rows && goes_on(s);
         i++) {
        ff_vec_copy(stack_row(s, s->weight, chosen), fmatrix_at(rest, i, 0, s->F), s->redundancy,
                    s->F);
        try_supports(s, rest, chosen + 1, i + 1);
    }
}

/* The messages of the next weight on one set. */
static void run_round(search *s, systematic_form *form)
{
    s->weight = ++form->done;
    double pencils = s->weight <= 2 ? 1 : fmin(pencils_by_scalars(s), pencils_by_zeros(s));
    double total = s->tried + binomial(s->dimension, s->weight) * pencils;
    double limit = (double)s->ctx->limits[LIMIT_SEARCH];
    s->allowed = total <= limit ? INFINITY : fmin(limit, s->tried + TRIAL_CANDIDATES);
    fmatrix_init(&s->stack, s->weight * s->weight, s->redundancy, s->F);
    try_supports(s, &form->rest, 0, 0);
    fmatrix_clear(&s->stack);
    if (total > limit && s->upper > s->lower) {
        char what[128];
        (void)snprintf(what, sizeof what, "the minimum distance is from %lld to %lld; the search",
                       (long long)s->lower, (long long)s->upper);
        ctx_within(s->ctx, LIMIT_SEARCH, total, what);
    }
}

static void raise_lower_bound(search *s)
{
    slong bound = 0;
    FOR_EACH (const systematic_form, form, s->forms, s->form_count)
        bound +=
            form->done == s->dimension ? s->upper : FLINT_MAX(form->done + 1 - form->overlap, 0);
    s->lower = FLINT_MAX(s->lower, FLINT_MIN(bound, s->upper));
}

bool minimum_distance(slong *distance, ag_code *C, omf_context *ctx)
{
    enum { TALLIED_ORDER = 1 << 16 };
    const ffield *F = C->curve->model->F;
    slong length = C->points.count, k = C->dimension;
    if (!order_bound(distance, C, ctx) || k == 0 || *distance == length - k + 1)
        return ctx_ok(ctx);
    search s = {.dimension = k, .redundancy = length - k, .lower = *distance, .F = F, .ctx = ctx};
    const fmatrix *G = code_find_matrix(C, ctx);
    bool *used = NEW(bool, length);
    s.upper = length - k + 1;
    s.ratios = ff_vec_new(length, F);
    if (F->small_q > 0 && F->small_q <= TALLIED_ORDER)
        s.tallies = NEW(slong, (slong)F->small_q);
    for (bool more = G != NULL; more;)
        more = add_form(&s, G, used);
    for (slong weight = 1; s.upper > s.lower && ctx_ok(ctx); weight++) {
        /* A set adds to the bound only from the weight of its overlap on. */
        FOR_EACH (systematic_form, form, s.forms, s.form_count) {
            while (form->overlap <= weight && form->done < weight && s.upper > s.lower &&
                   ctx_ok(ctx)) {
                run_round(&s, form);
                raise_lower_bound(&s);
            }
        }
    }
    *distance = s.upper;
    FOR_EACH (systematic_form, form, s.forms, s.form_count)
        fmatrix_clear(&form->rest);
    flint_free(s.forms);
    flint_free(s.ratios);
    flint_free(s.tallies);
    flint_free(used);
    return ctx_ok(ctx);
}
