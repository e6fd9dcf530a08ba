/* Functions that tell a place from the others of its fibre. */
#include "embedding/function.h"
#include "embedding/points.h"

fraction *naming_functions(slong *count, omf_place *P, embedding *E, omf_context *ctx)
{
    fraction *g = NEW(fraction, 2);
    *count = P->e * P->f < E->model->n ? 2 : 1;
    place_first_generator(g, P);
    if (*count > 1 && place_separator(g + 1, P, ctx))
        function_from_model(g + 1, E, ctx);
    return g;
}
