#include "api/api.h"
#include "curve/census.h"
#include "curve/gaps.h"
#include "curve/genus.h"
#include "curve/space.h"

omf_status omf_curve_genus(int64_t *genus, int64_t *constant_field_degree, omf_field *curve,
                           omf_context *ctx)
{
    long_call call = begin_long_call(curve, ctx);
    if (require_curve(curve, ctx) && curve_genus(embedding_of(curve)->curve, ctx)) {
        *genus = embedding_of(curve)->curve->genus;
        *constant_field_degree = embedding_of(curve)->curve->constant_degree;
    }
    return end_long_call(call, ctx);
}

omf_status omf_curve_places(omf_place ***places, int64_t *count, omf_field *curve, int64_t degree,
                            omf_context *ctx)
{
    place_list list = {0};
    long_call call = begin_long_call(curve, ctx);
    if (require_curve(curve, ctx) && list_places(&list, embedding_of(curve)->curve, degree, ctx))
        sort_places(list.items, NULL, list.count, embedding_of(curve), ctx);
    deliver_places(places, count, &list, ctx);
    return end_long_call(call, ctx);
}

const char *separating_variable(omf_field *field, omf_context *ctx)
{
    embedding *E = embedding_of(field);
    if (!E->model->inseparable)
        return field->names.base;
    if (embedding_generator_coordinate(E) >= 0)
        return field->names.generator;
    mvfraction theta = {0};
    fraction g = {0};
    buffer text = {0};
    embedding_generator(&theta, E);
    if (field->generator == NULL && function_from_terms(&g, &theta, E, ctx)) {
        buffer_puts(&text, "(");
        print_fraction(&text, &g, &field->names);
        buffer_puts(&text, ")");
        field->generator = buffer_take(&text);
    }
    mvfraction_clear(&theta);
    fraction_clear(&g, E->model->A);
    return field->generator;
}

omf_status omf_curve_differentials(omf_basis **result, const char **variable, omf_field *curve,
                                   omf_context *ctx)
{
    omf_divisor *canonical = NULL;
    *result = NULL;
    *variable = NULL;
    if (omf_divisor_canonical(&canonical, curve, ctx) == OMF_OK)
        *variable = separating_variable(curve, ctx);
    if (ctx_ok(ctx))
        omf_riemann_roch(result, canonical, ctx);
    omf_divisor_free(canonical);
    return ctx->status;
}

typedef bool (*gap_finder)(integer_list *gaps, curve *C, omf_place *P, omf_context *ctx);

static omf_status deliver_gaps(int64_t **gaps, int64_t *count, gap_finder find, omf_place *P,
                               omf_context *ctx)
{
    integer_list list = {0};
    long_call call = begin_long_call(owner_of(P), ctx);
    if (!require_curve(owner_of(P), ctx) ||
        !find(&list, embedding_of(owner_of(P))->curve, P, ctx)) {
        flint_free(list.items);
        list = (integer_list){0};
    }
    *gaps = list.items;
    *count = list.count;
    return end_long_call(call, ctx);
}

omf_status omf_place_gaps(int64_t **gaps, int64_t *count, omf_place *place, omf_context *ctx)
{
    return deliver_gaps(gaps, count, place_gaps, place, ctx);
}

omf_status omf_place_geometric_gaps(int64_t **gaps, int64_t *count, omf_place *place,
                                    omf_context *ctx)
{
    return deliver_gaps(gaps, count, geometric_gaps, place, ctx);
}

omf_status omf_place_semigroup(int64_t **generators, int64_t *count, omf_place *place,
                               omf_context *ctx)
{
    integer_list gaps = {0}, list = {0};
    long_call call = begin_long_call(owner_of(place), ctx);
    if (require_curve(owner_of(place), ctx) &&
        place_gaps(&gaps, embedding_of(owner_of(place))->curve, place, ctx))
        semigroup_generators(&list, &gaps);
    flint_free(gaps.items);
    *generators = list.items;
    *count = list.count;
    return end_long_call(call, ctx);
}

void omf_integers_free(int64_t *integers)
{
    flint_free(integers);
}
