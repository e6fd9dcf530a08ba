/* From the user's coordinates to the model, and back. */
#include "embedding/function.h"
#include "embedding/shortening.h"
#include "model/element.h"

static bool is_in_base(const fraction *a)
{
    return a->num.length <= 1 && a->den.length == 1;
}

bool function_to_model(fraction *r, const fraction *a, embedding *E, omf_context *ctx)
{
    if (E->projection == NULL || is_in_base(a)) {
        fraction_set(r, a, E->model->A);
        return ctx_ok(ctx);
    }
    return projection_to_model(&r->num, &a->num, E->projection, E->model, ctx) &&
           projection_to_model(&r->den, &a->den, E->projection, E->model, ctx);
}

bool function_from_model(fraction *a, embedding *E, omf_context *ctx)
{
    if (E->projection == NULL || is_in_base(a))
        return true;
    return a->den.length == 1 ? projection_from_powers(a, E->projection, ctx)
                              : projection_from_model(a, 1, E->projection, E->model, ctx);
}

bool basis_from_model(element_basis *B, basis_freedom freedom, embedding *E, omf_context *ctx)
{
    if (E->projection == NULL || B->member_count == 0)
        return true;
    if (B->powers_of_y)
        basis_write_out(B);
    slong count = B->in_monomials ? 0 : B->member_count;
    fraction *elements = NEW(fraction, count);
    for (slong i = 0; i < count; i++)
        elements[i] = B->members[i].element;
    projection_from_model(elements, count, E->projection, E->model, ctx);
    for (slong i = 0; i < count; i++)
        B->members[i].element = elements[i];
    flint_free(elements);
    if (ctx_ok(ctx) && freedom == KEEP_DEGREES)
        shorten_basis(B, &E->projection->algebra, ctx);
    else if (ctx_ok(ctx) && freedom == KEEP_MODULE)
        hermite_basis(B, ctx);
    return ctx_ok(ctx);
}

bool coordinate_on_model(fraction *r, slong i, embedding *E, omf_context *ctx)
{
    const ring *A = E->model->A;
    fraction coordinate = {0};
    if (i == embedding_generator_coordinate(E)) {
        rpoly_monomial(&r->num, 1, A);
        rpoly_monomial(&r->den, 0, A);
    } else if (function_coordinate(&coordinate, i, E, ctx)) {
        function_to_model(r, &coordinate, E, ctx);
    }
    fraction_clear(&coordinate, A);
    return ctx_ok(ctx) && element_reduce(r, E->model, ctx);
}

static bool project_coordinates(rpoly *images, embedding *E, omf_context *ctx)
{
    const ring *A = E->model->A;
    slong width = embedding_width(E);
    fraction *vectors = NEW(fraction, width);
    relem common = {0};
    for (slong i = 0; i < width && ctx_ok(ctx); i++)
        function_coordinate(vectors + i, i, E, ctx);
    common_denominator(&common, vectors, width, A);
    for (slong i = 0; i < width && ctx_ok(ctx); i++) {
        numerator_over(&vectors[i].num, vectors + i, &common, A);
        projection_to_model(images + i, &vectors[i].num, E->projection, E->model, ctx);
    }
    fraction_array_free(vectors, width, A);
    A->op->clear(&common);
    return ctx_ok(ctx);
}

const rpoly *homogeneous_coordinates(embedding *E, omf_context *ctx)
{
    if (E->coordinates != NULL)
        return E->coordinates;
    rpoly *images = NEW(rpoly, embedding_width(E));
    if (E->projection == NULL) {
        for (slong i = 0; i < 3; i++)
            rpoly_monomial(images + i, i == 1, E->model->A);
        fpoly_monomial(&images->c->poly, 1, E->ring.F);
    } else if (!project_coordinates(images, E, ctx)) {
        rpoly_array_free(images, embedding_width(E), E->model->A);
        return NULL;
    }
    E->memos = NEW(value_memo, embedding_width(E));
    return E->coordinates = images;
}
