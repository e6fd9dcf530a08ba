#include "map/point.h"

#include "curve/series.h"
#include "jacobian/sampling.h"
#include "model/residue.h"

enum { POINT_WORKLOAD = 1 << 13 };

bool point_open(geometric_point *p, omf_place *P, omf_context *ctx)
{
    *p = (geometric_point){.place = P};
    if (P == NULL || !ctx_ok(ctx))
        return false;
    const ffield *F = place_model(P)->F;
    if (place_degree(P) == 1)
        p->X = ff_extension_of_degree(F, 1, 0);
    else if (place_residue_basis(P, ctx) != NULL)
        p->X = ff_extension_new(F, &P->residue_basis->minimal, POINT_WORKLOAD);
    p->root = p->X != NULL ? p->X->root : NULL;
    return p->X != NULL;
}

bool point_open_easiest(geometric_point *p, curve *C, omf_context *ctx)
{
    place_list list = {0};
    omf_place *easiest = ctx_ok(ctx) && least_places(&list, C, ctx) ? list.items[0] : NULL;
    for (slong i = 1; easiest != NULL && i < list.count; i++)
        easiest = list.items[i]->e < easiest->e ? list.items[i] : easiest;
    flint_free((void *)list.items);
    return point_open(p, easiest, ctx);
}

void point_close(geometric_point *p)
{
    ff_extension_free((ff_extension *)p->X);
    *p = (geometric_point){0};
}

/* From the place's own residue field to that of the point. */
static void transport(fpoly *series, const geometric_point *p)
{
    const ffield *own = p->place->residue_basis->field, *E = p->X->field;
    ulong *powers = ff_vec_new(p->X->degree, E);
    fpoly moved = {0}, c = {0}, embedded = {0};
    ff_powers(powers, p->root, p->X->degree, E);
    fpoly_resize(&moved, series->length, E);
    for (slong i = 0; i < series->length; i++) {
        residue_polynomial(&c, FF_AT(series->c, i, own), p->place);
        fpoly_embed(&embedded, &c, p->X);
        E->op.vec_dot(FF_AT(moved.c, i, E), embedded.c, powers, embedded.length, E);
    }
    fpoly_swap(series, &moved);
    fpoly_clear(&moved);
    fpoly_clear(&c);
    fpoly_clear(&embedded);
    flint_free(powers);
}

/* On the line y = 0 the coordinate y is the equation. */
static bool is_zero(const rpoly *g, const model *K)
{
    return g->length == 0 || rpoly_equal(g, &K->f, K->A);
}

bool point_expand(expansion *r, const geometric_point *p, const rpoly *g, slong count, slong terms,
                  omf_context *ctx)
{
    omf_place *P = p->place;
    slong least = WORD_MAX, greatest = WORD_MIN, nonzero = 0;
    rpoly *list = NEW(rpoly, count);
    fpoly *series = NEW(fpoly, count);
    for (slong i = 0; i < count && ctx_ok(ctx); i++) {
        r[i].terms.length = 0;
        r[i].valuation = r[i].end = EXPANSION_EXACT;
        if (!is_zero(g + i, place_model(P)) &&
            place_value(&r[i].valuation, NULL, P, g + i, OM_INFINITY, ctx)) {
            least = FLINT_MIN(least, r[i].valuation);
            greatest = FLINT_MAX(greatest, r[i].valuation);
            list[nonzero++] = g[i];
        }
    }
    if (nonzero > 0 && ctx_ok(ctx) && (p->X->degree == 1 || place_residue_basis(P, ctx) != NULL))
        place_series(series, P, list, nonzero, least, terms + greatest - least, ctx);
    for (slong i = 0, next = 0; i < count && ctx_ok(ctx); i++) {
        if (r[i].valuation == EXPANSION_EXACT)
            continue;
        fpoly_swap(&r[i].terms, series + next++);
        if (p->X->degree > 1)
            transport(&r[i].terms, p);
        r[i].end = r[i].valuation + terms;
        r[i].valuation = least;
        expansion_normalise(r + i, p->X->field);
    }
    flint_free(list);
    fpoly_array_free(series, count);
    return ctx_ok(ctx);
}

bool point_expand_fractions(expansion *r, const geometric_point *p, const fraction *g, slong count,
                            slong terms, omf_context *ctx)
{
    rpoly *parts = NEW(rpoly, 2 * count);
    expansion *series = NEW(expansion, 2 * count);
    for (slong i = 0; i < count; i++) {
        parts[2 * i] = g[i].num;
        parts[2 * i + 1] = g[i].den;
    }
    point_expand(series, p, parts, 2 * count, terms, ctx);
    for (slong i = 0; i < count && ctx_ok(ctx); i++)
        expansion_div(r + i, series + 2 * i, series + 2 * i + 1, p->X->field);
    flint_free(parts);
    expansion_array_free(series, 2 * count);
    return ctx_ok(ctx);
}

bool point_expand_coordinates(expansion *r, const geometric_point *p, embedding *E, slong terms,
                              omf_context *ctx)
{
    const rpoly *coordinates = homogeneous_coordinates(E, ctx);
    slong width = embedding_width(E);
    expansion *series = NEW(expansion, width);
    if (coordinates != NULL && point_expand(series, p, coordinates, width, terms, ctx))
        for (slong i = 0; i < E->ring.variables; i++)
            expansion_div(r + i, series + i, series + E->chart, p->X->field);
    expansion_array_free(series, width);
    return ctx_ok(ctx);
}

bool point_in_space(ulong *r, const geometric_point *p, const rpoly *g, slong count,
                    omf_context *ctx)
{
    omf_place *P = p->place;
    if (p->X->degree > 1 && place_residue_basis(P, ctx) == NULL)
        return false;
    const ffield *own = p->X->degree > 1 ? P->residue_basis->field : p->X->field;
    fpoly values = {0};
    FF_TEMP(residue, own);
    for (slong i = 0, least = OM_INFINITY - 1, value; i < count; i++) {
        if (!place_value(&value, residue, P, g + i, least + 1, ctx) || value > least)
            continue;
        values.length = value < least ? 0 : values.length;
        least = value;
        fpoly_set_coeff(&values, i, residue, own);
    }
    if (p->X->degree > 1)
        transport(&values, p);
    for (slong i = 0; i < count; i++)
        fpoly_get_coeff(FF_AT(r, i, p->X->field), &values, i, p->X->field);
    fpoly_clear(&values);
    return ctx_ok(ctx);
}

bool place_finite_value(ulong *r, omf_place *P, const fraction *g, omf_context *ctx)
{
    slong valuation = 1;
    if (g->num.length > 0 && ctx_ok(ctx))
        place_value_of_fraction(&valuation, r, P, g, 1, ctx);
    const ffield *k = place_residue_field(P, ctx);
    if (k != NULL && valuation > 0)
        ff_zero(r, k);
    return valuation >= 0 && ctx_ok(ctx);
}

omf_place *least_place(curve *C, omf_context *ctx)
{
    place_list list = {0};
    omf_place *P = ctx_ok(ctx) && least_places(&list, C, ctx) ? list.items[0] : NULL;
    flint_free((void *)list.items);
    return P;
}
