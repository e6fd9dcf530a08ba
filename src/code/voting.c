#include "code/voting.h"

#include "gf/representation.h"
#include "poly/matrix.h"

typedef struct {
    const electorate *V;
    slong dimension;
    slong tracked;    /* entries that record a row's make-up, after its coefficients */
    pmatrix *winners; /* if they are sought; */
    series_list *roots;
    slong depth; /* else the roots, to so many terms */
    omf_context *ctx;
} election;

/* A basis of V at Z = prefix + t^depth Z', in echelon form. The term t^v Z'^j has the position
 * v (list + 1) + list - j. */
typedef struct {
    fmatrix rows;
    slong *owners; /* by position, one more than the row that begins there */
    fpoly prefix;
    slong depth;
} branch;

static slong positions(const electorate *V)
{
    return V->terms * (V->list + 1);
}

static ulong *term_at(const branch *b, slong row, slong power, slong order, const electorate *V)
{
    return fmatrix_at(&b->rows, row, power * V->terms + order, V->F);
}

static ulong *record_of(const branch *b, slong row, const electorate *V)
{
    return fmatrix_at(&b->rows, row, positions(V), V->F);
}

static void branch_init(branch *b, const election *E)
{
    *b = (branch){.owners = NEW(slong, positions(E->V))};
    fmatrix_init(&b->rows, E->dimension, positions(E->V) + E->tracked, E->V->F);
}

static void branch_clear(branch *b)
{
    fmatrix_clear(&b->rows);
    flint_free(b->owners);
    fpoly_clear(&b->prefix);
}

static void add_winner(const election *E, const ulong *record)
{
    prow *row = APPEND(prow, E->winners->rows, E->winners->count);
    fpoly_set_vec(&row->terms, record, E->tracked, E->V->F);
}

/* Puts a row of at least this order into the echelon form. False if it vanishes there, which ends
 * the branch with a winner. */
static bool insert(branch *b, slong row, slong order, const election *E)
{
    const electorate *V = E->V;
    const ffield *F = V->F;
    FF_TEMP(c, F);
    for (slong position = order * (V->list + 1); order < V->terms; order++) {
        for (slong power = V->list; power >= 0; power--, position++) {
            const ulong *lead = term_at(b, row, power, order, V);
            slong other = b->owners[position] - 1;
            if (ff_is_zero(lead, F))
                continue;
            if (other < 0) {
                b->owners[position] = row + 1;
                return true;
            }
            ff_div(c, lead, term_at(b, other, power, order, V), F);
            F->op.neg(c, c, F);
            for (slong j = 0; j <= V->list; j++)
                F->op.vec_addmul(term_at(b, row, j, order, V), term_at(b, other, j, order, V),
                                 V->terms - order, c, F);
            F->op.vec_addmul(record_of(b, row, V), record_of(b, other, V), E->tracked, c, F);
        }
    }
    if (E->winners != NULL)
        add_winner(E, record_of(b, row, V));
    return false;
}

/* Z' becomes c + t Z' in a row of this order. */
static void substitute(branch *b, slong row, slong order, const ulong *c, const electorate *V)
{
    const ffield *F = V->F;
    slong length = V->terms - order;
    for (slong k = 0; k < V->list && !ff_is_zero(c, F); k++)
        for (slong j = V->list; j > k; j--)
            F->op.vec_addmul(term_at(b, row, j - 1, order, V), term_at(b, row, j, order, V), length,
                             c, F);
    for (slong j = 1; j <= V->list; j++) {
        ulong *series = term_at(b, row, j, order, V);
        slong shift = FLINT_MIN(j, length);
        memmove(FF_AT(series, shift, F), series,
                (size_t)((length - shift) * F->words) * sizeof(ulong));
        ff_vec_zero(series, shift, F);
    }
}

/* Takes c as the next term. False if that ends the branch. */
static bool advance(branch *b, const ulong *c, const election *E)
{
    const electorate *V = E->V;
    fpoly_set_coeff(&b->prefix, b->depth++, c, V->F);
    if (E->roots != NULL && b->depth == E->depth) {
        fpoly_swap(APPEND(fpoly, E->roots->items, E->roots->count), &b->prefix);
        return false;
    }
    slong *before = b->owners;
    bool open = true;
    b->owners = NEW(slong, positions(V));
    for (slong position = 0, left = E->dimension; left > 0 && open; position++) {
        if (before[position] == 0)
            continue;
        substitute(b, before[position] - 1, position / (V->list + 1), c, V);
        open = insert(b, before[position] - 1, position / (V->list + 1), E);
        left--;
    }
    flint_free(before);
    return open;
}

/* The greatest common divisor of the leading forms of one order; zero if there are none. */
static void common_factor(fpoly *gcd, const branch *b, slong order, const electorate *V)
{
    const slong *owners = b->owners + order * (V->list + 1);
    fpoly form = {0};
    gcd->length = 0;
    for (slong power = 0; power <= V->list && gcd->length != 1; power++) {
        if (owners[V->list - power] == 0)
            continue;
        fpoly *next = gcd->length == 0 ? gcd : &form;
        fpoly_resize(next, power + 1, V->F);
        ff_vec_gather(next->c, term_at(b, owners[V->list - power] - 1, 0, order, V), V->terms,
                      power + 1, V->F);
        if (next != gcd)
            fpoly_gcd(gcd, gcd, &form, V->F);
    }
    fpoly_clear(&form);
}

/* The terms that are not voted down, into a vector of `list` elements; their number. */
static slong count_votes(ulong *left, const branch *b, const electorate *V)
{
    const ffield *F = V->F;
    fpoly gcd = {0}, abstentions = {0}; /* a vector: the roots of each order in turn */
    slong voters = 0, count = 0;
    for (slong order = 0; order < V->terms; order++) {
        common_factor(&gcd, b, order, V);
        voters += gcd.length > 0;
        if (gcd.length > 1) {
            fpoly_reserve(&abstentions, abstentions.length + gcd.length, F);
            abstentions.length += fpoly_roots(FF_AT(abstentions.c, abstentions.length, F), &gcd, F);
        }
    }
    for (slong i = 0; i < abstentions.length && count < V->list; i++) {
        const ulong *c = FF_AT(abstentions.c, i, F);
        slong votes = voters;
        for (slong k = i; k < abstentions.length; k++)
            votes -= ff_equal(c, FF_AT(abstentions.c, k, F), F);
        /* Equality holds at one occurrence of c at most. */
        if (votes == V->bound)
            ff_set(FF_AT(left, count++, F), c, F);
    }
    fpoly_clear(&gcd);
    fpoly_clear(&abstentions);
    return count;
}

static void explore(branch *b, const election *E);

static void explore_copy(const branch *b, const ulong *c, const election *E)
{
    const ffield *F = E->V->F;
    branch copy;
    branch_init(&copy, E);
    ff_vec_copy(copy.rows.entries, b->rows.entries, b->rows.rows * b->rows.columns, F);
    memcpy(copy.owners, b->owners, (size_t)positions(E->V) * sizeof(slong));
    fpoly_set(&copy.prefix, &b->prefix, F);
    copy.depth = b->depth;
    if (advance(&copy, c, E))
        explore(&copy, E);
    branch_clear(&copy);
}

static void explore(branch *b, const election *E)
{
    const ffield *F = E->V->F;
    ulong *left = ff_vec_new(E->V->list, F);
    for (bool open = true; open && ctx_poll(E->ctx, "voting", 0, 0);) {
        slong count = count_votes(left, b, E->V);
        for (slong i = 1; i < count; i++)
            explore_copy(b, FF_AT(left, i, F), E);
        open = count > 0 && advance(b, left, E);
    }
    flint_free(left);
}

static void set_series(branch *b, slong row, slong power, const fpoly *series, const electorate *V)
{
    ff_vec_copy(term_at(b, row, power, 0, V), series->c, FLINT_MIN(series->length, V->terms), V->F);
}

static void set_generator(branch *b, slong row, slong i, const election *E)
{
    const electorate *V = E->V;
    for (slong j = 0; j <= V->list; j++)
        set_series(b, row, j, V->coefficients + i * (V->list + 1) + j, V);
    if (E->tracked > 0)
        ff_one(FF_AT(record_of(b, row, V), i, V->F), V->F);
}

/* Sets a row to s times another. */
static void set_multiple(branch *b, slong row, slong source, const election *E)
{
    const electorate *V = E->V;
    fpoly series = {0};
    for (slong j = 0; j <= V->list; j++) {
        fpoly_set_vec(&series, term_at(b, source, j, 0, V), V->terms, V->F);
        if (V->e > 1)
            fpoly_mullow(&series, &series, V->unit, V->terms, V->F);
        fpoly_shift(&series, &series, V->e, V->F);
        set_series(b, row, j, &series, V);
    }
    ff_vec_copy(FF_AT(record_of(b, row, V), V->rank, V->F), record_of(b, source, V),
                E->tracked - V->rank, V->F);
    fpoly_clear(&series);
}

/* The Q_i with most multiples come in first. Each multiple is taken of the one before it as that
 * was left by the elimination, so that little is left to eliminate. */
static void hold(const election *E, slong most)
{
    const electorate *V = E->V;
    slong *last = NEW(slong, V->rank), row = 0;
    bool open = true;
    branch b;
    branch_init(&b, E);
    for (slong count = most; count > 0; count--) {
        for (slong i = 0; i < V->rank && open; i++) {
            if (V->counts[i] < count)
                continue;
            if (V->counts[i] == count)
                set_generator(&b, row, i, E);
            else
                set_multiple(&b, row, last[i], E);
            last[i] = row++;
            open = insert(&b, last[i], 0, E) && ctx_poll(E->ctx, "voting", row, E->dimension);
        }
    }
    if (open)
        explore(&b, E);
    branch_clear(&b);
    flint_free(last);
}

bool vote(pmatrix *winners, const electorate *V, omf_context *ctx)
{
    election E = {.V = V, .winners = winners, .ctx = ctx};
    slong most = 0;
    *winners = (pmatrix){.width = V->rank};
    for (slong i = 0; i < V->rank; i++) {
        E.dimension += FLINT_MAX(V->counts[i], 0);
        most = FLINT_MAX(most, V->counts[i]);
    }
    E.tracked = most * V->rank;
    double words = (double)E.dimension * (double)(positions(V) + E.tracked) * (double)V->F->words;
    if (ctx_within(ctx, LIMIT_SIZE, words, "the table of votes"))
        hold(&E, most);
    return ctx_ok(ctx);
}

/* With one root at most, the search is a division. */
static void divide(series_list *roots, const fpoly *coefficients, slong terms, const ffield *F)
{
    slong order = fpoly_valuation(coefficients + 1, F);
    if (coefficients[1].length == 0 ||
        (coefficients->length > 0 && fpoly_valuation(coefficients, F) < order))
        return;
    fpoly *root = APPEND(fpoly, roots->items, roots->count), inverse = {0};
    fpoly_shift(&inverse, coefficients + 1, -order, F);
    fpoly_inv_series(&inverse, &inverse, terms, F);
    fpoly_shift(root, coefficients, -order, F);
    fpoly_mullow(root, root, &inverse, terms, F);
    fpoly_neg(root, root, F);
    fpoly_clear(&inverse);
}

bool series_roots(series_list *roots, const fpoly *coefficients, slong list, slong precision,
                  slong terms, const ffield *F, omf_context *ctx)
{
    slong one = 1;
    electorate V = {coefficients, &one, .rank = 1, .list = list, .terms = precision, .F = F};
    if (list == 1)
        divide(roots, coefficients, terms, F);
    else
        hold(&(election){&V, .dimension = 1, .roots = roots, .depth = terms, .ctx = ctx}, 1);
    return ctx_ok(ctx);
}
