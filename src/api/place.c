#include "api/api.h"
#include "embedding/probe.h"
#include "model/element.h"
#include "model/residue.h"

/* The places of a sum, each with the multiplicity 1, in the order written. */
static bool find_places(place_list *list, omf_field *K, const char *text, omf_context *ctx)
{
    divisor_terms terms = {0};
    read_places(&terms, text, &K->names, ctx);
    for (slong i = 0; i < terms.count && ctx_poll(ctx, "places", i, terms.count); i++) {
        if (terms.items[i].multiplicity != 1)
            ctx_refuse(ctx, "%s has a multiplicity other than 1, where a place is wanted",
                       terms.items[i].source);
        else
            *APPEND(omf_place *, list->items, list->count) =
                place_named(terms.items + i, &K->names, ctx);
    }
    divisor_terms_clear(&terms, &K->names.ring);
    return ctx_ok(ctx);
}

omf_status omf_places_parse(omf_place ***places, int64_t *count, omf_field *curve, const char *text,
                            omf_context *ctx)
{
    place_list list = {0};
    ctx_begin(ctx);
    find_places(&list, curve, text, ctx);
    return deliver_places(places, count, &list, ctx);
}

void omf_places_free(omf_place **places)
{
    flint_free((void *)places);
}

omf_status omf_place_parse(omf_place **place, omf_field *field, const char *text, omf_context *ctx)
{
    place_list list = {0};
    long_call call = begin_long_call(field, ctx);
    *place = NULL;
    if (find_places(&list, field, text, ctx) && list.count == 1)
        *place = list.items[0];
    else
        ctx_refuse(ctx, "one place is wanted, not %ld", (long)list.count);
    flint_free((void *)list.items);
    return end_long_call(call, ctx);
}

omf_status omf_place_text(char **text, omf_place *place, omf_context *ctx)
{
    buffer out = {0};
    long_call call = begin_long_call(owner_of(place), ctx);
    print_place(&out, place, &owner_of(place)->names, ctx);
    deliver_text(text, &out, ctx);
    return end_long_call(call, ctx);
}

int omf_place_compare(const omf_place *a, const omf_place *b)
{
    embedding *E = embedding_of(owner_of(a));
    if (E->projection == NULL)
        return place_compare(a, b);
    omf_context *ctx = omf_context_new();
    int order = compare_places((omf_place *)a, (omf_place *)b, E, ctx);
    omf_context_free(ctx);
    return order;
}

int64_t omf_place_degree(const omf_place *place)
{
    return place_degree(place);
}

int64_t omf_place_ramification_index(const omf_place *place)
{
    return place->e;
}

int64_t omf_place_residue_degree(const omf_place *place)
{
    return place->f;
}

omf_status omf_place_valuation(int64_t *valuation, omf_place *place, const omf_element *a,
                               omf_context *ctx)
{
    probe p = {&a->value, .E = embedding_of(a->field)};
    slong value = 0;
    ctx_begin(ctx);
    if (omf_element_is_zero(a))
        ctx_refuse(ctx, "zero has no valuation");
    else if (require_same(owner_of(place), a->field, ctx))
        value = probe_at(NULL, &p, place, OM_INFINITY, ctx);
    probe_clear(&p);
    *valuation = ctx_ok(ctx) ? value : 0;
    return ctx->status;
}

omf_status omf_place_residue_field(char **name, char **minimal, omf_place *place, omf_context *ctx)
{
    const omf_field *K = owner_of(place);
    buffer out = {0};
    ctx_begin(ctx);
    const residue_basis *basis = place_degree(place) > 1 ? place_residue_basis(place, ctx) : NULL;
    *name = basis != NULL ? residue_generator_name(&K->names) : NULL;
    if (basis != NULL)
        print_fpoly(&out, &basis->minimal, *name, basis->constants, K->names.gen);
    return deliver_text(minimal, &out, ctx);
}

omf_status omf_place_uniformizer(omf_element **result, omf_place *place, omf_context *ctx)
{
    fraction t = {0};
    ctx_begin(ctx);
    place_uniformizer(&t, place, ctx);
    return deliver_from_model(result, owner_of(place), &t, ctx);
}

omf_status omf_place_generators(omf_element **prime, omf_element **second, omf_place *place,
                                omf_context *ctx)
{
    fraction g = {0};
    ctx_begin(ctx);
    if (place_second_generator(&g, place, ctx))
        element_reduce(&g, place_model(place), ctx);
    deliver_from_model(second, owner_of(place), &g, ctx);
    place_first_generator(&g, place);
    return deliver_from_model(prime, owner_of(place), &g, ctx);
}
