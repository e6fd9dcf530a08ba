/* From expansions to linear conditions over F_q[x]. */
#include "curve/tower/sheet.h"

/* Functions of a lower field have their first terms at multiples of this. */
static slong valuation_step(const sheet *h, slong k)
{
    const germ *below = h->germ;
    while (below->level > k)
        below = below->parent;
    return h->germ->e / below->e;
}

/* The powers of t by which the functions fall short of their bound, if the sheet is to say so. */
static slong shortfall(const sheet *h, slong k)
{
    slong low, top;
    if (k < h->first_level || k > h->germ->level || !pmatrix_indices(&low, &top, &h->rows))
        return 0;
    return FLINT_MAX(ceil_div(h->bounds[k] * h->germ->f - low, h->rows.width), 0);
}

/* Initialises the terms below the bounds of the sheets that fall short by so much, side by side. */
static void gather(pmatrix *V, const stack *S, slong k, const slong *shortfalls, slong digits)
{
    const ffield *F = S->fibre->local.k.field;
    slong width = 0, count = 0, column = 0;
    for (slong i = 0; i < S->count; i++) {
        width += shortfalls[i] == digits
                     ? S->sheets[i].rows.width / valuation_step(S->sheets + i, k)
                     : 0;
        count = FLINT_MAX(count, S->sheets[i].rows.count);
    }
    pmatrix_init(V, count, width);
    for (const sheet *h = S->sheets; column < width; h++) {
        if (shortfalls[h - S->sheets] != digits)
            continue;
        slong f = h->germ->f, end = h->bounds[k] * f, step = valuation_step(h, k);
        slong run = step == 1 ? h->rows.width : f;
        for (slong j = 0; j < h->rows.width; j += step * run, column += run)
            pmatrix_copy_columns(V, column, &h->rows, end - digits * h->rows.width + j, end, run,
                                 F);
    }
}

/* At a prime p of higher degree, with the root r: a series c in x - r vanishes to the order m if
 * and only if one coordinate over F_q of c (p/(x - r))^m is a multiple of p^m, since the conjugates
 * of that product vanish at r already. */
static void add_columns(conditions *list, const pmatrix *V, slong digits, const fibre *X)
{
    const ff_extension *k = X->local.k.extension;
    const ffield *E = k->field, *F = k->base;
    fpoly *p = NEW(fpoly, 4), *cofactor = p + 1, *entry = p + 2, *coordinates = p + 3;
    FF_TEMP(back, E);
    E->op.neg(back, k->root, E);
    fpoly_pow(p, &X->prime.poly, digits, F);
    fpoly_embed(cofactor, p, k);
    fpoly_translate(cofactor, cofactor, k->root, cofactor->length, E);
    fpoly_shift(cofactor, cofactor, -digits, E);
    for (slong j = 0; j < V->width; j++) {
        condition *c = APPEND(condition, list->items, list->count);
        fpoly_set(&c->modulus, p, F);
        pmatrix_init(&c->values, V->count, 1);
        for (slong i = 0; i < V->count; i++) {
            prow_get_entry(entry, V->rows + i, j, V->width, E);
            fpoly_mul(entry, entry, cofactor, E);
            fpoly_translate(entry, entry, back, entry->length, E);
            for (slong d = entry->length - 1; d >= 0; d--) {
                ff_to_poly(coordinates, FF_AT(entry->c, d, E), k);
                if (coordinates->length > 0)
                    fpoly_set_coeff(&c->values.rows[i].terms, d, coordinates->c, F);
            }
        }
    }
    fpoly_array_free(p, 4);
}

static void add_condition(conditions *list, pmatrix *V, slong digits, const fibre *X)
{
    if (X->degree > 1) {
        add_columns(list, V, digits, X);
        pmatrix_clear(V);
        return;
    }
    condition *c = APPEND(condition, list->items, list->count);
    *c = (condition){*V, ff_vec_new(1, X->model->F), .digits = digits};
    if (!X->infinite)
        ff_set(c->root, X->root, X->model->F);
}

void stack_conditions(conditions *list, const stack *S, slong k)
{
    slong *shortfalls = NEW(slong, S->count);
    for (slong i = 0; i < S->count; i++)
        shortfalls[i] = shortfall(S->sheets + i, k);
    for (slong i = 0; i < S->count; i++) {
        slong digits = shortfalls[i];
        pmatrix V;
        if (digits == 0)
            continue;
        gather(&V, S, k, shortfalls, digits);
        add_condition(list, &V, digits, S->fibre);
        for (slong j = i; j < S->count; j++)
            shortfalls[j] = shortfalls[j] == digits ? 0 : shortfalls[j];
    }
    flint_free(shortfalls);
}
