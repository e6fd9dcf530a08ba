/* On a curve few monomials of a degree are standard. So each of the others gets its normal form as
 * a dense vector, from the least monomial up, and a row is a combination of those. */
#include "elimination/macaulay.h"

#include <stdlib.h>

#include "poly/matrix.h"

typedef struct {
    const mvpoly *polynomial; /* NULL for a standard monomial's reducer */
    slong *columns;           /* of its terms */
} sparse_row;

typedef struct {
    const monomial_order *order;
    monomial_table *columns;
    sparse_row *rows, *reducers;
    slong row_count, reducer_count;
    slong *position; /* of a column, among the standard monomials or among the others */
    slong *standard; /* the columns of the former, falling */
    slong *above;    /* for a column: the number of standard monomials above it */
    fmatrix forms;   /* the normal forms of the latter */
    double words;
} reduction;

/* The keys of two monomials compare lexicographically as these do in the order. Each block gives
 * its degree, and then its exponents negated, from the least variable on. */
typedef struct {
    const int32_t *key;
    slong length, column;
} ranked_column;

static int32_t *write_block(int32_t *key, const int32_t *exponents, const slong *variables,
                            slong count)
{
    key[0] = 0;
    for (slong i = 0; i < count; i++) {
        key[0] += exponents[variables[i]];
        key[count - i] = -exponents[variables[i]];
    }
    return key + count + 1;
}

static int compare_falling(const void *left, const void *right)
{
    const ranked_column *a = left, *b = right;
    for (slong i = 0; i < a->length; i++)
        if (a->key[i] != b->key[i])
            return a->key[i] < b->key[i] ? 1 : -1;
    return 0;
}

/* The columns by falling monomials; the keys are gone. */
static ranked_column *rank_columns(const monomial_table *columns, const monomial_order *O)
{
    slong length = columns->variables + 2;
    ranked_column *ranks = NEW(ranked_column, columns->count);
    int32_t *keys = NEW(int32_t, columns->count * length);
    for (slong j = 0; j < columns->count; j++) {
        int32_t *second =
            write_block(keys + j * length, monomials_at(columns, j), O->sequence, O->split);
        write_block(second, monomials_at(columns, j), O->sequence + O->split,
                    columns->variables - O->split);
        ranks[j] = (ranked_column){keys + j * length, length, j};
    }
    qsort(ranks, (size_t)columns->count, sizeof *ranks, compare_falling);
    flint_free(keys);
    return ranks;
}

static sparse_row multiply_row(macaulay_row row, reduction *s)
{
    const mvring *R = &s->order->ring;
    const mvpoly *a = row.polynomial;
    sparse_row product = {a, NEW(slong, a->length)};
    int32_t *shift = NEW(int32_t, R->variables);
    for (slong v = 0; v < R->variables; v++)
        shift[v] = monomials_at(s->columns, row.column)[v] - a->exponents[v];
    monomials_add_products(product.columns, s->columns, a->exponents, a->length, shift);
    s->words += (double)a->length;
    flint_free(shift);
    return product;
}

static bool within_size(const reduction *s, double more, omf_context *ctx)
{
    slong column_words = s->columns->variables / 2 + 4;
    double words = s->words + more + (double)(s->columns->count * column_words);
    return ctx_within(ctx, LIMIT_SIZE, words, "a matrix of the Groebner basis");
}

/* Symbolic preprocessing. */
static bool gather_rows(reduction *s, const macaulay_matrix *M, const mvideal *basis,
                        omf_context *ctx)
{
    for (slong i = 0; i < M->row_count && within_size(s, 0, ctx); i++)
        *APPEND(sparse_row, s->rows, s->row_count) = multiply_row(M->rows[i], s);
    for (slong j = 0; j < s->columns->count && within_size(s, 0, ctx) &&
                      ctx_poll(ctx, "Groebner basis: monomials", j, s->columns->count);
         j++) {
        slong i = monomials_divisor(&basis->leads, s->columns, j);
        sparse_row *reducer = APPEND(sparse_row, s->reducers, s->reducer_count);
        if (i >= 0)
            *reducer = multiply_row((macaulay_row){basis->items + i, j}, s);
    }
    return ctx_ok(ctx);
}

/* r += the normal form of the row, from this term on. */
static void add_form(ulong *r, const sparse_row *row, slong first, const reduction *s)
{
    const ffield *F = s->order->ring.F;
    for (slong i = first; i < row->polynomial->length; i++) {
        const ulong *c = FF_AT(row->polynomial->c, i, F);
        slong k = s->position[row->columns[i]], zeros = s->above[row->columns[i]];
        if (s->reducers[row->columns[i]].polynomial == NULL)
            F->op.add(FF_AT(r, k, F), FF_AT(r, k, F), c, F);
        else
            F->op.vec_addmul(FF_AT(r, zeros, F), fmatrix_at(&s->forms, k, zeros, F),
                             s->forms.columns - zeros, c, F);
    }
}

static bool find_forms(reduction *s, omf_context *ctx)
{
    const ffield *F = s->order->ring.F;
    slong count = s->columns->count, width = 0, height = 0;
    ranked_column *ranks = rank_columns(s->columns, s->order);
    FF_TEMP(minus_one, F);
    ff_set_si(minus_one, -1, F);
    s->above = NEW(slong, count);
    s->position = NEW(slong, count);
    s->standard = NEW(slong, count);
    FOR_EACH (const ranked_column, r, ranks, count) {
        bool is_standard = s->reducers[r->column].polynomial == NULL;
        s->standard[width] = r->column;
        s->above[r->column] = width;
        s->position[r->column] = is_standard ? width++ : height++;
    }
    if (within_size(s, (double)(height + s->row_count) * (double)(width * F->words), ctx))
        fmatrix_init(&s->forms, height, width, F);
    for (slong j = count - 1; j >= 0 && ctx_poll(ctx, "Groebner basis: forms", count - j, count);
         j--) {
        /* NOLINTNEXTLINE(clang-analyzer-core.NullPointerArithm): each column has a reducer */
        const sparse_row *reducer = s->reducers + ranks[j].column;
        if (reducer->polynomial == NULL)
            continue;
        ulong *form = fmatrix_at(&s->forms, s->position[ranks[j].column], 0, F);
        add_form(form, reducer, 1, s);
        F->op.vec_scale(form, form, width, minus_one, F);
    }
    flint_free(ranks);
    return ctx_ok(ctx);
}

static void append_element(mvideal *basis, const ulong *row, const reduction *s)
{
    const mvring *R = &s->order->ring;
    mvpoly *g = APPEND(mvpoly, basis->items, basis->count);
    for (slong k = 0; k < s->forms.columns; k++)
        if (!ff_is_zero(FF_AT(row, k, R->F), R->F))
            mvpoly_append(g, FF_AT(row, k, R->F), monomials_at(s->columns, s->standard[k]), R);
    monomials_add(&basis->leads, g->exponents);
}

static void echelonise(mvideal *basis, const reduction *s, omf_context *ctx)
{
    const ffield *F = s->order->ring.F;
    fmatrix reduced;
    fmatrix_init(&reduced, s->row_count, s->forms.columns, F);
    for (slong i = 0; i < s->row_count && ctx_poll(ctx, "Groebner basis: rows", i, s->row_count);
         i++)
        add_form(fmatrix_at(&reduced, i, 0, F), s->rows + i, 0, s);
    slong rank = ctx_ok(ctx) && reduced.columns > 0 ? fmatrix_rref(&reduced, NULL, F, ctx) : 0;
    for (slong i = 0; i < rank; i++)
        append_element(basis, fmatrix_at(&reduced, i, 0, F), s);
    fmatrix_clear(&reduced);
}

static void free_rows(sparse_row *rows, slong count)
{
    FOR_EACH (sparse_row, row, rows, count)
        flint_free(row->columns);
    flint_free(rows);
}

bool macaulay_reduce(mvideal *basis, macaulay_matrix *M, const monomial_order *order,
                     omf_context *ctx)
{
    reduction s = {.order = order, .columns = &M->columns};
    if (M->row_count > 0 && gather_rows(&s, M, basis, ctx) && find_forms(&s, ctx))
        echelonise(basis, &s, ctx);
    free_rows(s.rows, s.row_count);
    free_rows(s.reducers, s.reducer_count);
    flint_free(s.position);
    flint_free(s.standard);
    flint_free(s.above);
    fmatrix_clear(&s.forms);
    monomials_clear(&M->columns);
    flint_free(M->rows);
    *M = (macaulay_matrix){.columns = M->columns};
    return ctx_ok(ctx);
}
