/* Norms, coordinates, and functions with given valuations. */
#include "api/api.h"
#include "curve/approximation.h"
#include "curve/drawing.h"
#include "embedding/linear.h"

omf_status omf_element_norm(omf_element **result, const omf_element *a, omf_context *ctx)
{
    fraction r = {0};
    long_call call = begin_long_call(a->field, ctx);
    function_norm(&r, &a->value, embedding_of(a->field), ctx);
    deliver_element(result, a->field, &r, ctx);
    return end_long_call(call, ctx);
}

omf_status omf_element_trace(omf_element **result, const omf_element *a, omf_context *ctx)
{
    fraction r = {0};
    ctx_begin(ctx);
    function_trace(&r, &a->value, embedding_of(a->field), ctx);
    return deliver_element(result, a->field, &r, ctx);
}

/* Elements of F_q(x) read the same on the model. */
omf_status omf_element_minimal_polynomial(omf_basis **coefficients, const omf_element *a,
                                          omf_context *ctx)
{
    element_basis *B = basis_new(model_of(a->field));
    long_call call = begin_long_call(a->field, ctx);
    function_minimal_polynomial(B, &a->value, embedding_of(a->field), ctx);
    deliver_basis(coefficients, a->field, B, KEEP_ELEMENTS, ctx);
    return end_long_call(call, ctx);
}

/* A vector for flint_free; NULL if g is no combination, and on failure. */
static ulong *coordinates_in(const omf_basis *basis, const omf_element *g, omf_context *ctx)
{
    ctx_begin(ctx);
    if (!require_curve(g->field, ctx) || !require_same(basis->field, g->field, ctx))
        return NULL;
    ulong *c = ff_vec_new(basis->elements->length, model_of(g->field)->F);
    if (function_coordinates(c, basis->elements, &g->value, embedding_of(g->field), ctx))
        return c;
    flint_free(c);
    return NULL;
}

omf_status omf_basis_coordinates(bool *contains, fmpz_poly_mat_t coefficients,
                                 const omf_basis *basis, const omf_element *g, omf_context *ctx)
{
    const ffield *F = model_of(g->field)->F;
    ulong *c = coordinates_in(basis, g, ctx);
    *contains = c != NULL;
    if (c != NULL) {
        fmpz_poly_mat_clear(coefficients);
        fmpz_poly_mat_init(coefficients, basis->elements->length, 1);
    }
    for (slong i = 0; c != NULL && i < basis->elements->length; i++)
        ff_get_fmpz_poly(fmpz_poly_mat_entry(coefficients, i, 0), FF_AT(c, i, F), F);
    flint_free(c);
    return ctx->status;
}

omf_status omf_basis_coordinates_text(char ***coefficients, const omf_basis *basis,
                                      const omf_element *g, omf_context *ctx)
{
    const notation *N = &g->field->names;
    ulong *c = coordinates_in(basis, g, ctx);
    *coefficients = c != NULL ? NEW(char *, basis->elements->length + 1) : NULL;
    for (slong i = 0; c != NULL && i < basis->elements->length; i++) {
        buffer text = {0};
        print_constant(&text, FF_AT(c, i, N->constants), N->constants, N->gen);
        (*coefficients)[i] = buffer_take(&text);
    }
    flint_free(c);
    return ctx->status;
}

omf_status omf_curve_random_place(omf_place **place, omf_field *curve, int64_t degree,
                                  uint64_t seed, omf_context *ctx)
{
    long_call call = begin_long_call(curve, ctx);
    uint64_t state = next_random(&seed);
    *place = require_curve(curve, ctx)
                 ? random_place(degree, &state, embedding_of(curve)->curve, ctx)
                 : NULL;
    if (*place == NULL)
        ctx_refuse(ctx, "the curve has no place of degree %lld", (long long)degree);
    return end_long_call(call, ctx);
}

omf_status omf_element_with_valuations(omf_element **result, omf_field *curve,
                                       omf_place *const *places, const int64_t *valuations,
                                       int64_t count, omf_context *ctx)
{
    fraction g = {0};
    ctx_begin(ctx);
    bool fit = require_curve(curve, ctx) && require_count(count, ctx);
    for (slong i = 0; i < count && fit; i++)
        fit = require_same(curve, owner_of(places[i]), ctx);
    if (fit)
        approximate(&g, places, valuations, count, embedding_of(curve)->curve, ctx);
    return deliver_from_model(result, curve, &g, ctx);
}
