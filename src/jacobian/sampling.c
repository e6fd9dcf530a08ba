#include "jacobian/sampling.h"

#include "curve/census.h"

affine_ring *default_affine_ring(curve *C, omf_context *ctx)
{
    place_list places = {0};
    bool found = least_places(&places, C, ctx) && places.count > 0;
    affine_ring *R = found ? affine_ring_new(places.items[0], C, ctx) : NULL;
    flint_free((void *)places.items);
    return R;
}

static slong sampling_degree(const affine_ring *R)
{
    slong degree = R->base_degree;
    while (q_to_the(R->curve->model, degree) < plentiful_order(R->curve))
        degree += R->base_degree;
    return degree;
}

bool random_place_class(ideal *r, uint64_t *state, const affine_ring *R, omf_context *ctx)
{
    place_list places = {0};
    fibre *X = random_fibre(&places, sampling_degree(R), state, R->curve->model, ctx);
    const fibre *own = place_fibre(R->base);
    ideal_one(r, R);
    if (X != NULL && (own->infinite || !fpoly_equal(&own->prime.poly, &X->prime.poly, R->F)) &&
        ideal_of_place(r, places.items[random_below(state, places.count)], R, ctx))
        class_reduce(r, NULL, r, R);
    fibre_free(X);
    flint_free((void *)places.items);
    return ctx_ok(ctx);
}

bool random_class(ideal *r, uint64_t *state, const affine_ring *R, omf_context *ctx)
{
    enum { SPARE_TERMS = 6 };
    ideal term = {0};
    slong degree = R->curve->genus * R->curve->constant_degree;
    slong terms = degree > 0 ? 2 * degree / sampling_degree(R) + SPARE_TERMS : 0;
    ideal_one(r, R);
    for (slong i = 0; i < terms && random_place_class(&term, state, R, ctx); i++)
        class_add(r, r, &term, R);
    ideal_clear(&term);
    return ctx_ok(ctx);
}
