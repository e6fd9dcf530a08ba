/* From expansions to linear conditions over F_q[x]. */
#include "curve/tower/sheet.h"

/* Initialises the terms from the valuation `start` to before `end`, moved to the index 0. Functions
 * of a lower field have their first terms at multiples of `step`, so the others are left out. */
static void gather(pmatrix *V, const sheet *h, slong start, slong end, slong step)
{
    const ffield *k = h->germ->fibre->local.k.field;
    slong f = h->germ->f;
    pmatrix_init_window(V, &h->rows, start * f, end * f, k);
    V->width /= step;
    FOR_EACH (prow, row, V->rows, V->count) {
        row->low = prow_is_zero(row) ? 0 : row->low - start * f;
        if (step == 1 || prow_is_zero(row))
            continue;
        prow all = *row;
        fpoly column = {0};
        *row = (prow){0};
        for (slong c = 0; c < f; c++) {
            prow_get_entry(&column, &all, c, step * f, k);
            prow_set_entry(row, &column, c, f, k);
        }
        fpoly_clear(&all.terms);
        fpoly_clear(&column);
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

static void sheet_conditions(conditions *list, const sheet *h, slong k)
{
    const germ *g = h->germ, *below = g;
    const fibre *X = g->fibre;
    slong low, top, bound = h->bounds[k];
    if (!pmatrix_indices(&low, &top, &h->rows) || low >= bound * g->f)
        return;
    while (below->level > k)
        below = below->parent;
    slong digits = ceil_div(bound * g->f - low, h->rows.width);
    pmatrix V;
    gather(&V, h, bound - digits * g->e, bound, g->e / below->e);
    if (X->degree > 1) {
        add_columns(list, &V, digits, X);
        pmatrix_clear(&V);
        return;
    }
    condition *c = APPEND(condition, list->items, list->count);
    *c = (condition){V, ff_vec_new(1, X->model->F), .digits = digits};
    if (!X->infinite)
        ff_set(c->root, X->root, X->model->F);
}

void stack_conditions(conditions *list, const stack *S, slong k)
{
    FOR_EACH (const sheet, h, S->sheets, S->count)
        if (h->first_level <= k && k <= h->germ->level)
            sheet_conditions(list, h, k);
}
