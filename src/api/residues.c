/* What lies in the residue field of a place: values, series and coordinates, as text or as rows. */
#include "api/exchange.h"
#include "embedding/probe.h"
#include "model/residue.h"
#include "report/report.h"

/* The first two give a vector over the field of the place's residue basis, or NULL on failure. */

static ulong *value_at(omf_place *P, const omf_element *a, omf_context *ctx)
{
    probe p = {&a->value, .E = embedding_of(a->field)};
    ulong *residue = NULL;
    if (require_same(owner_of(P), a->field, ctx) && place_residue_basis(P, ctx) != NULL) {
        residue = ff_vec_new(1, P->residue_basis->field);
        slong order = probe_at(residue, &p, P, 1, ctx);
        if (order < 0)
            ctx_refuse(ctx, "the element has a pole of order %ld at the place, and so no value",
                       (long)-order);
        if (order > 0)
            ff_zero(residue, P->residue_basis->field);
    }
    probe_clear(&p);
    if (ctx_ok(ctx))
        return residue;
    flint_free(residue);
    return NULL;
}

static ulong *series_at(int64_t *valuation, omf_place *P, const omf_element *g, slong terms,
                        omf_context *ctx)
{
    fpoly series = {0};
    probe p = {&g->value, .E = embedding_of(g->field)};
    slong order = 0;
    if (omf_element_is_zero(g))
        ctx_refuse(ctx, "the function is zero on the curve, so its series has no first term");
    else if (terms < 1)
        ctx_refuse(ctx, "the number of terms must be at least 1");
    else if (require_curve(g->field, ctx) && require_same(owner_of(P), g->field, ctx) &&
             place_residue_basis(P, ctx) != NULL &&
             probe_laurent(&series, &order, &p, P, terms, ctx))
        fpoly_resize(&series, terms, P->residue_basis->field);
    if (!ctx_ok(ctx))
        fpoly_clear(&series);
    probe_clear(&p);
    *valuation = order;
    return series.c;
}

static void reshape(fmpz_poly_mat_t M, slong rows, slong columns)
{
    fmpz_poly_mat_clear(M);
    fmpz_poly_mat_init(M, rows, columns);
}

static void export_row(fmpz_poly_mat_t M, slong row, const ulong *c, slong length, const ffield *F)
{
    for (slong j = 0; j < length; j++)
        ff_get_fmpz_poly(fmpz_poly_mat_entry(M, row, j), FF_AT(c, j, F), F);
}

void export_residues(fmpz_poly_mat_t M, const ulong *residues, slong count, const omf_place *P)
{
    const residue_basis *basis = P->residue_basis;
    fpoly in_b = {0};
    reshape(M, count, place_degree(P));
    for (slong i = 0; i < count; i++) {
        residue_polynomial(&in_b, FF_AT(residues, i, basis->field), P);
        export_row(M, i, in_b.c, in_b.length, basis->constants);
    }
    fpoly_clear(&in_b);
}

omf_status omf_place_evaluate(fmpz_poly_mat_t value, omf_place *place, const omf_element *a,
                              omf_context *ctx)
{
    ctx_begin(ctx);
    ulong *residue = value_at(place, a, ctx);
    if (residue != NULL)
        export_residues(value, residue, 1, place);
    flint_free(residue);
    return ctx->status;
}

omf_status omf_place_value(char **value, omf_place *place, const omf_element *a, omf_context *ctx)
{
    buffer out = {0};
    ctx_begin(ctx);
    ulong *residue = value_at(place, a, ctx);
    if (residue != NULL)
        print_residue(&out, residue, place, &a->field->names);
    flint_free(residue);
    return deliver_text(value, &out, ctx);
}

omf_status omf_place_series(fmpz_poly_mat_t coefficients, int64_t *valuation, omf_place *place,
                            const omf_element *g, int64_t terms, omf_context *ctx)
{
    long_call call = begin_long_call(g->field, ctx);
    ulong *series = series_at(valuation, place, g, terms, ctx);
    if (series != NULL)
        export_residues(coefficients, series, terms, place);
    flint_free(series);
    return end_long_call(call, ctx);
}

omf_status omf_place_expand(char ***coefficients, int64_t *valuation, omf_place *place,
                            const omf_element *g, int64_t terms, omf_context *ctx)
{
    buffer out = {0};
    long_call call = begin_long_call(g->field, ctx);
    ulong *series = series_at(valuation, place, g, terms, ctx);
    *coefficients = series != NULL ? NEW(char *, terms + 1) : NULL;
    for (slong i = 0; series != NULL && i < terms; i++) {
        out.length = 0;
        print_residue(&out, FF_AT(series, i, place->residue_basis->field), place, &g->field->names);
        (*coefficients)[i] = string_copy(buffer_text(&out));
    }
    buffer_clear(&out);
    flint_free(series);
    return end_long_call(call, ctx);
}

omf_status omf_place_residue_modulus(fmpz_poly_mat_t minimal, omf_place *place, omf_context *ctx)
{
    ctx_begin(ctx);
    const residue_basis *basis = place_residue_basis(place, ctx);
    if (basis != NULL) {
        reshape(minimal, 1, basis->minimal.length);
        export_row(minimal, 0, basis->minimal.c, basis->minimal.length, basis->constants);
    }
    return ctx->status;
}

omf_status omf_place_centre(fmpz_poly_mat_t coordinates, omf_place *place, omf_context *ctx)
{
    embedding *E = embedding_of(owner_of(place));
    ctx_begin(ctx);
    const ulong *centre = require_curve(owner_of(place), ctx) ? place_centre(place, E, ctx) : NULL;
    if (centre != NULL && place_degree(place) == 1) {
        reshape(coordinates, embedding_width(E), 1);
        for (slong i = 0; i < embedding_width(E); i++)
            export_row(coordinates, i, FF_AT(centre, i, E->ring.F), 1, E->ring.F);
    } else if (centre != NULL && place_residue_basis(place, ctx) != NULL) {
        export_residues(coordinates, centre, embedding_width(E), place);
    }
    return ctx->status;
}

/* Sets the homogeneous coordinates, and the name by which a refusal speaks of them. */
static bool import_point(ulong *point, buffer *name, const fmpz_poly_struct *coordinates,
                         slong count, const notation *N, omf_context *ctx)
{
    const embedding *E = N->embedding;
    const ffield *F = N->constants;
    bool affine = count < embedding_width(E), zero = !affine;
    ff_one(FF_AT(point, E->chart, F), F);
    for (slong i = 0; i < count; i++) {
        ulong *c = FF_AT(point, i + (affine && i >= E->chart), F);
        ff_set_fmpz_poly(c, coordinates + i, F);
        zero &= ff_is_zero(c, F);
        buffer_puts(name, i == 0 ? "(" : affine ? "," : ":");
        print_constant(name, c, F, N->gen);
    }
    buffer_puts(name, ")");
    abbreviate(name, 0, 200);
    return !zero || ctx_refuse(ctx, "the homogeneous coordinates of a point are not all zero");
}

omf_status omf_place_from_point(omf_place **place, omf_field *curve,
                                const fmpz_poly_struct *coordinates, int64_t count,
                                omf_context *ctx)
{
    slong width = embedding_width(embedding_of(curve));
    ctx_begin(ctx);
    *place = NULL;
    if (require_curve(curve, ctx) && count != width && count != width - 1)
        ctx_refuse(ctx, "a point has %ld coordinates, or %ld homogeneous ones, and not %lld",
                   (long)width - 1, (long)width, (long long)count);
    if (!ctx_ok(ctx))
        return ctx->status;
    ulong *point = ff_vec_new(width, curve->names.constants);
    buffer name = {0};
    if (import_point(point, &name, coordinates, count, &curve->names, ctx))
        *place = place_at_point(point, buffer_text(&name), &curve->names, ctx);
    buffer_clear(&name);
    flint_free(point);
    return ctx->status;
}
