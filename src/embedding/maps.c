/* From the user's coordinates to the model, and back. */
#include "embedding/function.h"

bool function_to_model(fraction *r, const fraction *a, embedding *E, omf_context *ctx)
{
    fraction_set(r, a, E->model->A);
    return ctx_ok(ctx);
}

bool function_from_model(fraction *a, embedding *E, omf_context *ctx)
{
    (void)a;
    (void)E;
    return ctx_ok(ctx);
}

bool basis_from_model(element_basis *B, basis_freedom freedom, embedding *E, omf_context *ctx)
{
    (void)B;
    (void)freedom;
    (void)E;
    return ctx_ok(ctx);
}
