#include "differential/wronskian.h"

/* The inputs are the factor, and then for f and each numerator the Hasse derivatives in x of its
 * n + 1 coefficients, from the highest derivative down. */
static void append_derivatives(fpoly *inputs, const rpoly *g, const wronskian *W, const ffield *F)
{
    slong length = greatest_length(g);
    ulong *binomials = ff_vec_new(length + 1, F); /* C(a + i, a) */
    for (slong i = 0; i < length; i++)
        ff_one(FF_AT(binomials, i, F), F);
    for (slong a = 0; a < W->derivatives; a++) {
        for (slong k = 0; k < g->length; k++) {
            fpoly *r = inputs + (W->derivatives - 1 - a) * (W->n + 1) + k;
            fpoly_shift(r, &g->c[k].poly, -a, F);
            if (r->length > 0)
                F->op.vec_mul(r->c, r->c, binomials, r->length, F);
            fpoly_normalise(r, F);
        }
        for (slong i = 1; i < length; i++)
            F->op.add(FF_AT(binomials, i, F), FF_AT(binomials, i, F), FF_AT(binomials, i - 1, F),
                      F);
    }
    flint_free(binomials);
}

void wronskian_init(wronskian *W, const model *K, const rpoly *numerators, slong rows, slong terms,
                    const fpoly *factor)
{
    slong length = greatest_length(&K->f);
    for (slong i = 0; i < rows; i++)
        length = FLINT_MAX(length, greatest_length(numerators + i));
    W->n = K->n;
    W->rows = rows;
    W->terms = terms;
    W->derivatives = FLINT_MIN(terms, length);
    atomic_init(&W->refuted, false);
    slong each = W->derivatives * (K->n + 1);
    W->input_count = 1 + (rows + 1) * each;
    W->inputs = NEW(fpoly, W->input_count);
    fpoly_set(W->inputs, factor, K->F);
    for (slong i = 0; i <= rows; i++)
        append_derivatives(W->inputs + 1 + i * each, i == 0 ? &K->f : numerators + i - 1, W, K->F);
}

void wronskian_clear(wronskian *W)
{
    fpoly_array_free(W->inputs, W->input_count);
    W->inputs = NULL;
}

/* The series of y in t = x - x0, over the algebra. */
typedef struct {
    const wronskian *W;
    const ffield *E;
    const ulong *inputs;
    fpoly f, slope; /* f and f_y on the fibre, and f is made monic */
    fpoly *powers;  /* term j of y^k, at j (n + 1) + k */
    ulong *flat;    /* the same, as vectors of length n */
} expansion;

static void reduce(fpoly *a, const expansion *X)
{
    fpoly_divrem(NULL, a, a, &X->f, X->E);
}

static void flatten_term(expansion *X, slong j)
{
    slong n = X->W->n;
    for (slong at = j * (n + 1); at < (j + 1) * (n + 1); at++) {
        memset(FF_AT(X->flat, at * n, X->E), 0, (size_t)(n * X->E->words) * sizeof(ulong));
        ff_vec_gather(FF_AT(X->flat, at * n, X->E), X->powers[at].c, 1, X->powers[at].length, X->E);
    }
}

/* Term j of numerator i, or of f for i = -1. */
static void term_of(fpoly *r, slong i, slong j, const expansion *X)
{
    const wronskian *W = X->W;
    const ffield *E = X->E;
    slong n = W->n, used = FLINT_MIN(j + 1, W->derivatives);
    r->length = 0;
    fpoly_resize(r, n, E);
    E->op.vec_addmul_rows(r->c, FF_AT(X->flat, (j + 1 - used) * (n + 1) * n, E), n, used * (n + 1),
                          n, FF_AT(X->inputs, 1 + ((i + 2) * W->derivatives - used) * (n + 1), E),
                          E);
    fpoly_normalise(r, E);
}

/* Term j of the powers with that of y taken as 0; f then tells the true one, on which the others
 * depend linearly. */
static void extend(expansion *X, slong j, const fpoly *inverse_slope)
{
    const ffield *E = X->E;
    slong width = X->W->n + 1;
    fpoly *term = X->powers + j * width, change = {0}, product = {0};
    FF_TEMP(factor, E);
    for (slong k = 2; k < width; k++) {
        fpoly_dot(term + k, X->powers + k - 1, width, term + 1, -width, j + 1, WORD_MAX, E);
        reduce(term + k, X);
    }
    flatten_term(X, j);
    term_of(&change, -1, j, X);
    fpoly_mulmod(&change, &change, inverse_slope, &X->f, E);
    for (slong k = 1; k < width; k++) {
        ff_set_si(factor, -k, E);
        fpoly_addmul_term(term + k, &change, factor, 0, E);
        fpoly_shift(&product, &change, 1, E);
        fpoly_divrem(NULL, &change, &product, &X->f, E);
    }
    flatten_term(X, j);
    fpoly_clear(&change);
    fpoly_clear(&product);
}

/* False unless the fibre has n distinct affine points. */
static bool expansion_init(expansion *X, const wronskian *W, const ulong *inputs, const ffield *E)
{
    slong n = W->n, count = W->terms * (n + 1);
    fpoly inverse = {0};
    *X = (expansion){W, E, inputs, .powers = NEW(fpoly, count), .flat = ff_vec_new(count * n, E)};
    fpoly_set_vec(&X->f, FF_AT(inputs, 1 + (W->derivatives - 1) * (n + 1), E), n + 1, E);
    fpoly_derivative(&X->slope, &X->f, E);
    bool smooth =
        X->f.length > n && X->slope.length > 0 && fpoly_invmod(&inverse, &X->slope, &X->f, E);
    if (smooth)
        fpoly_make_monic(&X->f, &X->f, E);
    for (slong k = 0; smooth && k <= n; k++) {
        fpoly_monomial(X->powers + k, k, E);
        reduce(X->powers + k, X);
    }
    flatten_term(X, 0);
    for (slong j = 1; smooth && j < W->terms; j++)
        extend(X, j, &inverse);
    fpoly_clear(&inverse);
    return smooth;
}

static void expansion_clear(expansion *X)
{
    fpoly_array_free(X->powers, X->W->terms * (X->W->n + 1));
    flint_free(X->flat);
    fpoly_clear(&X->f);
    fpoly_clear(&X->slope);
}

/* Crout's elimination, a column at a time, so that a sum of products is reduced once. */
typedef struct {
    const expansion *X;
    slong rank, *rows;  /* the pivots' rows come first */
    fpoly *multipliers; /* the genus many for each row */
    fpoly *column;      /* in the order of `rows` */
    fpoly determinant, inverse;
} elimination;

/* Tells whether the column is zero below the pivots. */
static bool reduce_column(elimination *e, slong j)
{
    const wronskian *W = e->X->W;
    bool is_zero = true;
    for (slong i = 0; i < W->rows; i++) {
        term_of(e->column + i, e->rows[i], j, e->X);
        fpoly_dot(&e->inverse, e->multipliers + e->rows[i] * W->genus, 1, e->column, 1,
                  FLINT_MIN(i, e->rank), WORD_MAX, e->X->E);
        fpoly_sub(e->column + i, e->column + i, &e->inverse, e->X->E);
        reduce(e->column + i, e->X);
        is_zero &= i < e->rank || e->column[i].length == 0;
    }
    return is_zero;
}

/* False if no entry is a unit. */
static bool take_pivot(elimination *e)
{
    const expansion *X = e->X;
    slong i = e->rank, r = e->rank;
    while (i < X->W->rows &&
           (e->column[i].length == 0 || !fpoly_invmod(&e->inverse, e->column + i, &X->f, X->E)))
        i++;
    if (i == X->W->rows)
        return false;
    if (i > r) {
        slong row = e->rows[i];
        e->rows[i] = e->rows[r];
        e->rows[r] = row;
        fpoly_swap(e->column + i, e->column + r);
        fpoly_neg(&e->determinant, &e->determinant, X->E);
    }
    fpoly_mulmod(&e->determinant, &e->determinant, e->column + r, &X->f, X->E);
    for (i = ++e->rank; i < X->W->rows; i++)
        fpoly_mulmod(e->multipliers + e->rows[i] * X->W->genus + r, e->column + i, &e->inverse,
                     &X->f, X->E);
    return true;
}

/* Sets the columns and rows of the pivots, as far as they go, and tells how many there are. */
static slong eliminate_columns(fpoly *determinant, slong *columns, slong *rows, const expansion *X)
{
    const wronskian *W = X->W;
    elimination e = {X, 0, rows, NEW(fpoly, W->rows * W->genus), .column = NEW(fpoly, W->rows)};
    for (slong i = 0; i < W->rows; i++)
        rows[i] = i;
    fpoly_monomial(&e.determinant, 0, X->E);
    for (slong j = 0; j < W->terms && e.rank < W->genus; j++) {
        columns[e.rank] = j;
        if (!reduce_column(&e, j) && !take_pivot(&e))
            break;
    }
    fpoly_swap(determinant, &e.determinant);
    fpoly_array_free(e.multipliers, W->rows * W->genus);
    fpoly_array_free(e.column, W->rows);
    fpoly_clear(&e.determinant);
    fpoly_clear(&e.inverse);
    return e.rank;
}

bool sample_orders(ulong *results, const ulong *inputs, const ffield *E, void *data)
{
    wronskian *W = data;
    expansion X;
    fpoly determinant = {0};
    bool found = expansion_init(&X, W, inputs, E) &&
                 eliminate_columns(&determinant, W->orders, W->chosen, &X) == W->genus;
    ff_zero(results, E);
    fpoly_clear(&determinant);
    expansion_clear(&X);
    return found;
}

bool sample_wronskian(ulong *results, const ulong *inputs, const ffield *E, void *data)
{
    wronskian *W = data;
    expansion X;
    fpoly determinant = {0}, power = {0};
    slong *columns = NEW(slong, W->genus + W->rows), agreed = 0;
    slong rank = expansion_init(&X, W, inputs, E)
                     ? eliminate_columns(&determinant, columns, columns + W->genus, &X)
                     : 0;
    fmpz_t sum = {0};
    for (; agreed < rank && columns[agreed] == W->orders[agreed]; agreed++)
        fmpz_add_ui(sum, sum, (ulong)columns[agreed]);
    if (agreed < rank && columns[agreed] < W->orders[agreed])
        atomic_store(&W->refuted, true);
    if (agreed == W->genus) {
        fpoly_powmod(&power, &X.slope, sum, &X.f, E);
        fpoly_mulmod(&determinant, &determinant, &power, &X.f, E);
        memset(results, 0, (size_t)(W->n * E->words) * sizeof(ulong));
        E->op.vec_scale(results, determinant.c, determinant.length, inputs, E);
    }
    fmpz_clear(sum);
    fpoly_clear(&determinant);
    fpoly_clear(&power);
    flint_free(columns);
    expansion_clear(&X);
    /* Once the orders are refuted, any value will do to end the round. */
    return agreed == W->genus || atomic_load(&W->refuted);
}
