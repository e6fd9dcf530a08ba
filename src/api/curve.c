#include "api/api.h"
#include "curve/census.h"
#include "curve/gaps.h"
#include "curve/genus.h"
#include "curve/series.h"
#include "curve/space.h"
#include "model/residue.h"

omf_status omf_curve_genus(int64_t *genus, int64_t *constant_field_degree, omf_field *curve,
                           omf_context *ctx)
{
    ctx_begin(ctx);
    if (require_curve(curve, ctx) && curve_genus(embedding_of(curve)->curve, ctx)) {
        *genus = embedding_of(curve)->curve->genus;
        *constant_field_degree = embedding_of(curve)->curve->constant_degree;
    }
    return ctx->status;
}

omf_status omf_curve_count_places(int64_t *count, omf_field *curve, int64_t degree,
                                  omf_context *ctx)
{
    slong found = 0;
    ctx_begin(ctx);
    if (require_curve(curve, ctx))
        count_places(&found, embedding_of(curve)->curve, degree, ctx);
    *count = found;
    return ctx->status;
}

omf_status omf_curve_places(omf_place ***places, int64_t *count, omf_field *curve, int64_t degree,
                            omf_context *ctx)
{
    place_list list = {0};
    ctx_begin(ctx);
    if (require_curve(curve, ctx) && list_places(&list, model_of(curve), degree, ctx))
        sort_places(list.items, NULL, list.count, embedding_of(curve), ctx);
    return deliver_places(places, count, &list, ctx);
}

omf_status omf_curve_differentials(omf_basis **result, const char **variable, omf_field *curve,
                                   omf_context *ctx)
{
    omf_divisor *canonical = NULL;
    *result = NULL;
    *variable = model_of(curve)->inseparable ? curve->names.generator : curve->names.base;
    if (omf_divisor_canonical(&canonical, curve, ctx) == OMF_OK)
        omf_riemann_roch(result, canonical, ctx);
    omf_divisor_free(canonical);
    return ctx->status;
}

omf_status omf_curve_l_polynomial(fmpz_poly_t result, omf_field *curve, omf_context *ctx)
{
    ctx_begin(ctx);
    if (require_curve(curve, ctx))
        l_polynomial(result, embedding_of(curve)->curve, ctx);
    return ctx->status;
}

omf_status omf_place_gaps(int64_t **gaps, int64_t *count, omf_place *place, omf_context *ctx)
{
    integer_list list = {0};
    ctx_begin(ctx);
    if (!require_curve(owner_of(place), ctx) ||
        !place_gaps(&list, embedding_of(owner_of(place))->curve, place, ctx)) {
        flint_free(list.items);
        list = (integer_list){0};
    }
    *gaps = list.items;
    *count = list.count;
    return ctx->status;
}

omf_status omf_place_semigroup(int64_t **generators, int64_t *count, omf_place *place,
                               omf_context *ctx)
{
    integer_list gaps = {0}, list = {0};
    ctx_begin(ctx);
    if (require_curve(owner_of(place), ctx) &&
        place_gaps(&gaps, embedding_of(owner_of(place))->curve, place, ctx))
        semigroup_generators(&list, &gaps);
    flint_free(gaps.items);
    *generators = list.items;
    *count = list.count;
    return ctx->status;
}

void omf_integers_free(int64_t *integers)
{
    flint_free(integers);
}

static char **print_series(const fpoly *series, slong terms, const omf_place *P)
{
    const ffield *E = P->residue_basis->field;
    char **strings = NEW(char *, terms + 1);
    buffer out = {0};
    FF_TEMP(c, E);
    for (slong i = 0; i < terms; i++) {
        fpoly_get_coeff(c, series, i, E);
        out.length = 0;
        print_residue(&out, c, P, &owner_of(P)->names);
        strings[i] = string_copy(buffer_text(&out));
    }
    buffer_clear(&out);
    return strings;
}

omf_status omf_place_expand(char ***coefficients, int64_t *valuation, omf_place *place,
                            const omf_element *g, int64_t terms, omf_context *ctx)
{
    fpoly series = {0};
    fraction image = {0};
    slong order = 0;
    ctx_begin(ctx);
    *coefficients = NULL;
    if (omf_element_is_zero(g))
        ctx_refuse(ctx, "the function is zero on the curve, so its series has no first term");
    else if (terms < 1)
        ctx_refuse(ctx, "the number of terms must be at least 1");
    else if (require_curve(g->field, ctx) && image_at(&image, place, g, ctx) &&
             place_residue_basis(place, ctx) != NULL &&
             place_laurent(&series, &order, place, &image, terms, ctx))
        *coefficients = print_series(&series, terms, place);
    *valuation = order;
    fpoly_clear(&series);
    fraction_clear(&image, &g->field->names.ring);
    return ctx->status;
}

void omf_strings_free(char **strings)
{
    for (char **s = strings; s != NULL && *s != NULL; s++)
        flint_free(*s);
    flint_free((void *)strings);
}
