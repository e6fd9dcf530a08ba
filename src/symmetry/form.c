#include "symmetry/form.h"

static slong form_length(const form *V)
{
    return V->orders[V->rows - 1] + V->reach + 1;
}

static ulong *column(const form *V, slong j)
{
    return FF_AT(V->columns, j * V->rows, V->E);
}

static void allocate(form *V, const slong *orders)
{
    V->orders = NEW(slong, V->rows);
    memcpy(V->orders, orders, (size_t)V->rows * sizeof(slong));
    V->columns = ff_vec_new(form_length(V) * V->rows, V->E);
}

void form_init(form *V, const fmatrix *echelon, const slong *orders, slong rows, slong power,
               slong shift, slong reach, const ffield *E)
{
    *V = (form){E, power, shift, .rows = rows, .reach = reach};
    allocate(V, orders);
    for (slong j = 0; j < form_length(V); j++)
        ff_vec_gather(column(V, j), fmatrix_at(echelon, 0, j, E), echelon->columns, rows, E);
    fpoly_monomial(&V->parameter, 1, E);
}

void form_init_copy(form *V, const form *source, slong reach)
{
    *V = (form){source->E, source->power, source->shift, .rows = source->rows, .reach = reach};
    allocate(V, source->orders);
    memcpy(V->columns, source->columns,
           (size_t)(form_length(V) * V->rows * V->E->words) * sizeof(ulong));
    fpoly_set(&V->parameter, &source->parameter, V->E);
}

void form_clear(form *V)
{
    flint_free(V->orders);
    flint_free(V->columns);
    fpoly_clear(&V->parameter);
    *V = (form){0};
}

slong form_difference(const form *a, const form *b)
{
    for (slong w = 1; w <= a->reach; w++)
        for (slong i = 0; i < a->rows; i++)
            if (b != NULL ? !ff_equal(form_term(a, i, w), form_term(b, i, w), a->E)
                          : !ff_is_zero(form_term(a, i, w), a->E))
                return w;
    return 0;
}

void form_scale(form *V, const ulong *c)
{
    const ffield *E = V->E;
    slong length = form_length(V);
    ulong *powers = ff_vec_new(length + 1, E);
    ff_powers(powers, c, length + 1, E);
    for (slong i = 0; i < V->rows; i++)
        for (slong w = 1; V->orders[i] + w < length; w++)
            E->op.mul(form_term(V, i, w), form_term(V, i, w), FF_AT(powers, w, E), E);
    E->op.vec_mul(V->parameter.c, V->parameter.c, powers, V->parameter.length, E);
    flint_free(powers);
}

/* The first row whose term of weight k a shear moves, and the rate; -1 if the layer is wild. */
static slong moved_row(ulong *rate, const form *V, slong k)
{
    for (slong i = 0, next = 0; i < V->rows; i++) {
        while (next < V->rows && V->orders[next] < V->orders[i] + k)
            next++;
        if (next < V->rows && V->orders[next] == V->orders[i] + k)
            continue;
        ff_set_si(rate, V->orders[i] + V->shift + V->power * (k + 1), V->E);
        if (!ff_is_zero(rate, V->E))
            return i;
    }
    return -1;
}

bool form_layer_is_wild(const form *V, slong k)
{
    FF_TEMP(rate, V->E);
    return moved_row(rate, V, k) < 0;
}

/* a (1 + c z)^exponent, for a series of this length. */
static void multiply_by_binomial(ulong *a, slong length, const ulong *c, slong exponent,
                                 ulong *scratch, const ffield *E)
{
    for (; exponent > 0; exponent--) {
        E->op.vec_scale(scratch, a, length - 1, c, E);
        E->op.vec_add(FF_AT(a, 1, E), FF_AT(a, 1, E), scratch, length - 1, E);
    }
    for (; exponent < 0; exponent++) {
        for (slong i = 1; i < length; i++) {
            E->op.mul(scratch, FF_AT(a, i - 1, E), c, E);
            E->op.sub(FF_AT(a, i, E), FF_AT(a, i, E), scratch, E);
        }
    }
}

/* Series side by side, by columns. With z = t^k, column j spreads by the terms of
 * (1 + c z)^(j + shift) (1 + (k + 1) c z)^power. */
static void spread(ulong *columns, slong length, slong rows, slong power, slong shift, slong k,
                   const ulong *c, const ffield *E)
{
    slong terms = (length - 1) / k + 1;
    ulong *old = ff_vec_new(length * rows + 2 * terms, E), *factors = FF_AT(old, length * rows, E);
    ulong *scratch = FF_AT(factors, terms, E);
    FF_TEMP(slope, E);
    memcpy(old, columns, (size_t)(length * rows * E->words) * sizeof(ulong));
    ff_one(factors, E);
    ff_set_si(slope, k + 1, E);
    E->op.mul(slope, slope, c, E);
    multiply_by_binomial(factors, terms, slope, power, scratch, E);
    multiply_by_binomial(factors, terms, c, shift, scratch, E);
    for (slong j = 0; j + k < length; j++) {
        for (slong i = 1; j + i * k < length; i++)
            if (!ff_is_zero(FF_AT(factors, i, E), E))
                E->op.vec_addmul(FF_AT(columns, (j + i * k) * rows, E), FF_AT(old, j * rows, E),
                                 rows, FF_AT(factors, i, E), E);
        multiply_by_binomial(factors, (length - 1 - j) / k + 1, c, 1, scratch, E);
    }
    flint_free(old);
}

/* Only rows at least k orders before a pivot have gained a term there. */
static void restore_echelon(form *V, slong k)
{
    const ffield *E = V->E;
    ulong *factors = ff_vec_new(V->rows, E);
    for (slong r = 1, above = 0; r < V->rows; r++) {
        while (V->orders[above] + k <= V->orders[r])
            above++;
        for (slong i = 0; i < above; i++)
            E->op.neg(FF_AT(factors, i, E), FF_AT(column(V, V->orders[r]), i, E), E);
        for (slong j = V->orders[r]; above > 0 && j < form_length(V); j++)
            if (!ff_is_zero(FF_AT(column(V, j), r, E), E))
                E->op.vec_addmul(column(V, j), factors, above, FF_AT(column(V, j), r, E), E);
    }
    flint_free(factors);
}

static void shear(form *V, fpoly *change, slong k, const ulong *c)
{
    spread(V->columns, form_length(V), V->rows, V->power, V->shift, k, c, V->E);
    restore_echelon(V, k);
    if (k + 1 < change->length)
        spread(change->c, change->length, 1, 0, 0, k, c, V->E);
}

bool form_move(form *V, fpoly *h, omf_context *ctx)
{
    const ffield *E = V->E;
    fpoly change = {0};
    FF_TEMP(c, E);
    fpoly_monomial(&change, 1, E);
    fpoly_resize(&change, form_prefix(V), E);
    for (slong k = 1; k <= V->reach && ctx_poll(ctx, "normal form", 0, 0); k++) {
        slong row = moved_row(c, V, k);
        if (row >= 0) {
            ff_div(c, form_term(V, row, k), c, E);
            E->op.neg(c, c, E);
        } else if (h != NULL) {
            fpoly_get_coeff(c, h, k + 1, E);
            E->op.sub(c, c, FF_AT(change.c, k + 1, E), E);
        } else {
            continue;
        }
        if (!ff_is_zero(c, E))
            shear(V, &change, k, c);
    }
    fpoly_normalise(&change, E);
    series_compose(&V->parameter, &V->parameter, &change, form_prefix(V), E);
    if (h != NULL)
        fpoly_swap(h, &change);
    fpoly_clear(&change);
    return ctx_ok(ctx);
}
