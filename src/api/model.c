/* The plane model of a curve, with the maps both ways. */
#include "api/api.h"

ffield *copy_constants(const ffield *F)
{
    fmpz_poly_t modulus;
    fmpz_poly_init(modulus);
    ff_get_modulus(modulus, F);
    ffield *copy = F->degree == 1 ? ff_new_prime(F->p) : ff_new(F->p, modulus, CONSTANTS_WORKLOAD);
    fmpz_poly_clear(modulus);
    return copy;
}

/* x and y, so that the equation reads back with no options; one equation keeps its names. */
static notation plane_notation(const notation *N)
{
    notation plane = {.constants = copy_constants(N->constants), .gen = string_copy(N->gen)};
    bool own = N->embedding->projection == NULL;
    plane.ring = ring_of_polynomials(plane.constants);
    plane.base = own ? string_copy(N->base) : free_name("xt", &plane);
    plane.generator = own ? string_copy(N->generator) : free_name("yz", &plane);
    return plane;
}

static omf_basis *list_new(omf_field *field)
{
    omf_basis *list = NEW(omf_basis, 1);
    *list = (omf_basis){.field = field, .elements = basis_new(model_of(field))};
    return list;
}

static bool append_to_model(element_basis *B, embedding *E, omf_context *ctx)
{
    mvfraction theta = {0};
    embedding_generator(&theta, E);
    if (function_coordinate(&basis_append(B)->element, E->base, E, ctx))
        function_from_terms(&basis_append(B)->element, &theta, E, ctx);
    mvfraction_clear(&theta);
    return ctx_ok(ctx);
}

/* The two fields of constants are made alike, so their elements have the same words. */
omf_status omf_curve_model(omf_field **plane, omf_basis **to_model, omf_basis **from_model,
                           omf_field *curve, omf_context *ctx)
{
    embedding *E = embedding_of(curve);
    ctx_begin(ctx);
    *plane = NULL;
    *to_model = *from_model = NULL;
    if (!require_curve(curve, ctx))
        return ctx->status;
    notation names = plane_notation(&curve->names);
    rpoly f = {0};
    rpoly_set(&f, &E->model->f, &names.ring);
    if (deliver_field(plane, &names, &f, &(equations){0}, ctx) != OMF_OK)
        return ctx->status;
    *to_model = list_new(curve);
    *from_model = list_new(*plane);
    append_to_model((*to_model)->elements, E, ctx);
    for (slong i = 0; i < E->ring.variables && ctx_ok(ctx); i++)
        coordinate_on_model(&basis_append((*from_model)->elements)->element, i, E, ctx);
    if (!ctx_ok(ctx)) {
        omf_basis_free(*to_model);
        omf_basis_free(*from_model);
        omf_field_free(*plane);
        *plane = NULL;
        *to_model = *from_model = NULL;
    }
    return ctx->status;
}
