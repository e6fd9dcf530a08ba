/* The norm of a function. Its divisor is the pushforward, which gives it up to a constant; and its
 * value at a place Q is the product of the norms of the values above Q. */
#include "curve/space.h"
#include "elimination/sampling.h"
#include "embedding/points.h"
#include "map/map.h"
#include "model/residue.h"

enum { ATTEMPTS_PER_DEGREE = 8 };

/* A place outside a divisor, at a simple point of the affine plane, so that the values of x and y
 * generate its residue field. NULL on failure. */
static omf_place *plain_place(const divisor *avoided, omf_context *ctx)
{
    model *K = avoided->curve->model;
    omf_place *found = NULL;
    place_list list = {0};
    relem prime = {0};
    uint64_t state = 0;
    for (slong attempt = 0; found == NULL && ctx_poll(ctx, "places", 0, 0); attempt++) {
        fpoly_monomial(&prime.poly, 1 + attempt / ATTEMPTS_PER_DEGREE, K->F);
        for (slong i = 0; i < fpoly_degree(&prime.poly); i++)
            scattered_element(FF_AT(prime.poly.c, i, K->F), &state, K->F);
        fibre *X = fpoly_is_irreducible(&prime.poly, K->F) ? model_fibre(K, &prime) : NULL;
        list.count = 0;
        if (X != NULL && fibre_is_affine(X))
            fibre_places(&list, X, ctx);
        for (slong i = list.count - 1; i >= 0; i--)
            if (list.items[i]->point->multiplicity == 1 &&
                divisor_multiplicity(avoided, list.items[i]) == 0)
                found = list.items[i];
    }
    flint_free((void *)list.items);
    fpoly_clear(&prime.poly);
    return ctx_ok(ctx) ? found : NULL;
}

/* The a^i x^j y^k that are a basis over F_p at Q, as their pullbacks are at a place P above it. */
static ulong *residue_monomials(omf_place *P, const ulong *a, const fraction *plane,
                                const omf_place *Q, omf_context *ctx)
{
    const ffield *k = P->residue_basis->field;
    const slong degrees[] = {place_model(Q)->F->degree, place_fibre(Q)->degree, Q->f};
    ulong *basis = ff_vec_new(degrees[0] * degrees[1] * degrees[2], k);
    FF_TEMP(factor, k);
    ff_one(basis, k);
    for (slong v = 0, count = 1; v < 3; count *= degrees[v++]) {
        if (v == 0)
            residue_of_constant(factor, a, P);
        else
            place_finite_value(factor, P, plane + v - 1, ctx);
        for (slong i = count; i < count * degrees[v]; i++)
            k->op.mul(FF_AT(basis, i, k), FF_AT(basis, i - count, k), factor, k);
    }
    return basis;
}

/* The norm of g(P), in the residue field at Q, which has this basis. */
static void local_norm(ulong *r, curve_map *m, const fraction *g, omf_place *P, omf_place *Q,
                       const ulong *basis, omf_context *ctx)
{
    const ffield *k = P->residue_basis->field, *below = Q->residue_basis->field;
    fmpz *v = _fmpz_vec_init(below->degree + 2), *exponent = v, *units = v + 1, *digits = v + 2;
    FF_TEMP(value, k);
    FF_TEMP(own, m->target->ring.F);
    FF_TEMP(a, m->source->ring.F);
    FF_TEMP(term, below);
    ff_generator(own, m->target->ring.F);
    map_constant(a, own, m);
    ulong *images = residue_monomials(P, a, m->on_model, Q, ctx);
    place_finite_value(value, P, g, ctx);
    fmpz_sub_ui(exponent, k->q, 1);
    fmpz_sub_ui(units, below->q, 1);
    fmpz_divexact(exponent, exponent, units);
    ff_pow_fmpz(value, value, exponent, k);
    prime_coordinates(digits, value, images, below->degree, k);
    ff_zero(r, below);
    for (slong i = 0; i < below->degree; i++) {
        ff_set_fmpz(term, digits + i, below);
        below->op.vec_addmul(r, FF_AT(basis, i, below), 1, term, below);
    }
    flint_free(images);
    _fmpz_vec_clear(v, below->degree + 2);
}

/* Multiplies r by the value at Q of the norm of g, which is on the model. */
static void multiply_by_norm(ulong *r, curve_map *m, const fraction *g, omf_place *Q,
                             omf_context *ctx)
{
    const model *K = m->target->model;
    const ffield *k = Q->residue_basis->field;
    embedding plane = model_as_plane(m->target->model);
    fraction *variables = NEW(fraction, 2);
    FF_TEMP(a, K->F);
    FF_TEMP(norm, k);
    ff_generator(a, K->F);
    function_coordinate(variables, 0, &plane, ctx);
    function_coordinate(variables + 1, 1, &plane, ctx);
    ulong *basis = residue_monomials(Q, a, variables, Q, ctx);
    divisor one = {m->target->curve, &Q, (int64_t[]){1}, .count = 1};
    divisor *above = ctx_ok(ctx) ? map_pull_divisor(m, &one, ctx) : NULL;
    for (slong i = 0;
         above != NULL && i < above->count && place_residue_basis(above->places[i], ctx) != NULL;
         i++) {
        local_norm(norm, m, g, above->places[i], Q, basis, ctx);
        ff_pow_si(norm, norm, above->multiplicities[i], k);
        k->op.mul(r, r, norm, k);
    }
    divisor_free(above);
    flint_free(basis);
    fraction_array_free(variables, 2, K->A);
}

/* The sum of multiples of the x^j numerator that has this value at Q. They span one line over the
 * curve's constant field, on which the norm lies. */
static void match_value(fraction *r, const space *L, const ulong *value, omf_place *Q,
                        omf_context *ctx)
{
    const model *K = place_model(Q);
    slong count = space_dimension(L), d = place_degree(Q);
    rpoly *numerators = space_numerators(L, K);
    ulong *column = ff_vec_new(d, K->F);
    relem c = {0};
    fmatrix M;
    FF_TEMP(residue, Q->residue_basis->field);
    fmatrix_init(&M, d, count + 1, K->F);
    for (slong j = 0; j <= count; j++) {
        if (j < count)
            place_finite_value(residue, Q, &(fraction){numerators[j], L->denominator}, ctx);
        residue_coordinates(column, j < count ? residue : value, Q);
        for (slong i = 0; i < d; i++)
            ff_set(fmatrix_at(&M, i, j, K->F), FF_AT(column, i, K->F), K->F);
    }
    fmatrix_rref(&M, NULL, K->F, NULL);
    rpoly_set(&r->den, &L->denominator, K->A);
    for (slong j = 0; j < count; j++) {
        fpoly_set_vec(&c.poly, fmatrix_at(&M, j, count, K->F), 1, K->F);
        rpoly_scale(numerators + j, numerators + j, &c, K->A);
        rpoly_add(&r->num, &r->num, numerators + j, K->A);
    }
    fmatrix_clear(&M);
    fpoly_clear(&c.poly);
    flint_free(column);
    rpoly_array_free(numerators, count, K->A);
}

/* The pushforwards of -div(g), and of its support. */
static bool push_divisors(divisor **pushed, curve_map *m, const fraction *g, omf_context *ctx)
{
    divisor_sum sum = {0};
    sum_add_part(&sum, -1, PART_ALL, g, m->source, ctx);
    divisor *D = divisor_new(m->source->curve, &sum, ctx);
    pushed[0] = D != NULL ? map_push_divisor(m, D, ctx) : NULL;
    if (pushed[0] != NULL) {
        for (slong i = 0; i < D->count; i++)
            D->multiplicities[i] = 1;
        pushed[1] = map_push_divisor(m, D, ctx);
    }
    divisor_free(D);
    return ctx_ok(ctx);
}

bool map_push_function(fraction *r, curve_map *m, const fraction *g, omf_context *ctx)
{
    const ring *A = m->target->model->A;
    divisor *pushed[2] = {NULL, NULL};
    fraction image = {0};
    space L = {0};
    omf_place *Q = NULL;
    fraction_clear(r, A);
    rpoly_monomial(&r->den, 0, A);
    if (g->num.length > 0 && push_divisors(pushed, m, g, ctx) && pushed[1] != NULL &&
        riemann_roch(&L, pushed[0], ctx) && function_to_model(&image, g, m->source, ctx) &&
        map_find_plane(m, ctx))
        Q = plain_place(pushed[1], ctx);
    if (Q != NULL && place_residue_basis(Q, ctx) != NULL) {
        FF_TEMP(value, Q->residue_basis->field);
        ff_one(value, Q->residue_basis->field);
        multiply_by_norm(value, m, &image, Q, ctx);
        match_value(r, &L, value, Q, ctx);
        if (ctx_ok(ctx) && function_from_model(r, m->target, ctx))
            function_reduce(r, m->target, ctx);
    }
    space_clear(&L, A);
    fraction_clear(&image, m->source->model->A);
    divisor_free(pushed[0]);
    divisor_free(pushed[1]);
    return ctx_ok(ctx);
}
