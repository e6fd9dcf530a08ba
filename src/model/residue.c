#include "model/residue.h"

void residue_basis_free(residue_basis *basis)
{
    if (basis == NULL)
        return;
    fpoly_clear(&basis->minimal);
    fmatrix_clear(&basis->inverse);
    flint_free(basis);
}

static const om_type *type_of(const omf_place *P)
{
    return P->point->tree->primes[P->ordinal]->type;
}

/* The coordinates over the base of one extension, padded with zeros. */
static void descend(fpoly *r, const ulong *a, const ff_extension *X)
{
    ff_to_poly(r, a, X);
    fpoly_resize(r, X->degree, X->base);
}

void tower_coordinates(ulong *r, const ulong *residue, const om_type *t)
{
    const ffield *k = t->local->k.field, *below = om_type_field_below(t);
    fpoly c = {0};
    descend(&c, residue, t->extension);
    for (slong j = 0; j < t->f; j++) {
        if (t->below == NULL)
            ff_set(FF_AT(r, j, k), FF_AT(c.c, j, k), k);
        else
            tower_coordinates(FF_AT(r, j * t->below->residue_degree, k), FF_AT(c.c, j, below),
                              t->below);
    }
    fpoly_clear(&c);
}

void residue_coordinates(ulong *r, const ulong *residue, const omf_place *P)
{
    const fibre *X = place_fibre(P);
    const ffield *k = X->local.k.field, *F = X->model->F;
    if (X->degree == 1) {
        tower_coordinates(r, residue, type_of(P));
        return;
    }
    ulong *over_k = ff_vec_new(P->f, k);
    fpoly c = {0};
    tower_coordinates(over_k, residue, type_of(P));
    for (slong j = 0; j < P->f; j++) {
        descend(&c, FF_AT(over_k, j, k), X->local.k.extension);
        memcpy(FF_AT(r, j * X->degree, F), c.c, (size_t)(X->degree * F->words) * sizeof(ulong));
    }
    fpoly_clear(&c);
    flint_free(over_k);
}

/* From the residue field of the base ring up to that of the type. */
static void ascend(ulong *r, const ulong *a, const om_type *t)
{
    FF_TEMP(below, om_type_field_below(t));
    if (t->below != NULL)
        ascend(below, a, t->below);
    ff_embed(r, t->below != NULL ? below : a, t->extension);
}

void residue_of_constant(ulong *r, const ulong *c, const omf_place *P)
{
    const residue_field *k = &place_fibre(P)->local.k;
    FF_TEMP(image, k->field);
    ff_embed(image, c, k->extension);
    ascend(r, image, type_of(P));
}

/* Succeeds if b generates the residue field: the columns 1, b, ..., b^d beside an identity matrix
 * reduce to the minimal polynomial and the inverse. */
static bool try_generator(residue_basis *basis, const ulong *b, const omf_place *P,
                          omf_context *ctx)
{
    const ffield *E = basis->field, *F = basis->constants;
    slong d = place_degree(P);
    ulong *powers = ff_vec_new(d + 1, E), *column = ff_vec_new(d, F);
    fmatrix M;
    fmatrix_init(&M, d, 2 * d + 1, F);
    ff_powers(powers, b, d + 1, E);
    for (slong j = 0; j <= d; j++) {
        residue_coordinates(column, FF_AT(powers, j, E), P);
        for (slong i = 0; i < d; i++)
            ff_set(fmatrix_at(&M, i, j, F), FF_AT(column, i, F), F);
        if (j < d)
            ff_one(fmatrix_at(&M, j, d + 1 + j, F), F);
    }
    bool generates =
        fmatrix_rref(&M, NULL, F, ctx) == d && ff_is_one(fmatrix_at(&M, d - 1, d - 1, F), F);
    fpoly_monomial(&basis->minimal, d, F);
    for (slong i = 0; i < d && generates; i++) {
        F->op.neg(FF_AT(basis->minimal.c, i, F), fmatrix_at(&M, i, d, F), F);
        memcpy(fmatrix_at(&basis->inverse, i, 0, F), fmatrix_at(&M, i, d + 1, F),
               (size_t)(d * F->words) * sizeof(ulong));
    }
    fmatrix_clear(&M);
    flint_free(powers);
    flint_free(column);
    return generates;
}

/* b is the class of x if that generates, else that of theta, else the absolute generator. */
static void choose_generator(residue_basis *basis, const omf_place *P, omf_context *ctx)
{
    const fibre *X = place_fibre(P);
    const om_type *t = type_of(P);
    rpoly theta = {0};
    FF_TEMP(b, basis->field);
    rpoly_monomial(&theta, 1, X->model->A);
    if (P->f == 1 && X->degree > 1)
        ascend(b, X->local.k.extension->root, t);
    else if (P->f == 1 || om_value(b, &theta, t, NULL) != 0)
        ff_zero(b, basis->field);
    if (!try_generator(basis, b, P, ctx) && ctx_ok(ctx)) {
        ff_generator(b, basis->field);
        try_generator(basis, b, P, ctx);
    }
    rpoly_clear(&theta, X->model->A);
}

const residue_basis *place_residue_basis(omf_place *P, omf_context *ctx)
{
    om_prime *prime = place_prime(P, ctx);
    slong d = place_degree(P);
    if (prime == NULL || P->residue_basis != NULL ||
        !ctx_within(ctx, LIMIT_SIZE, 2.0 * (double)d * (double)d, "a residue field"))
        return P->residue_basis;
    residue_basis *basis = NEW(residue_basis, 1);
    basis->field = om_prime_field(prime);
    basis->constants =
        place_model(P)->F != NULL ? place_model(P)->F : place_fibre(P)->local.k.field;
    fmatrix_init(&basis->inverse, d, d, basis->constants);
    choose_generator(basis, P, ctx);
    if (ctx_ok(ctx))
        P->residue_basis = basis;
    else
        residue_basis_free(basis);
    return P->residue_basis;
}

void residue_polynomial(fpoly *r, const ulong *residue, const omf_place *P)
{
    const residue_basis *basis = P->residue_basis;
    const ffield *F = basis->constants;
    slong d = place_degree(P);
    ulong *coordinates = ff_vec_new(d, F);
    residue_coordinates(coordinates, residue, P);
    fpoly_resize(r, d, F);
    for (slong i = 0; i < d; i++)
        F->op.vec_dot(FF_AT(r->c, i, F), fmatrix_at(&basis->inverse, i, 0, F), coordinates, d, F);
    fpoly_normalise(r, F);
    flint_free(coordinates);
}

void coordinates_at(ulong *r, const ulong *residue, const omf_place *P)
{
    const fibre *X = place_fibre(P);
    const ffield *F = X->model->F;
    if (P->f > 1) {
        residue_coordinates(r, residue, P);
    } else if (X->degree == 1) {
        ff_set(r, residue, F);
    } else {
        fpoly c = {0};
        ff_to_poly(&c, residue, X->local.k.extension);
        fpoly_resize(&c, X->degree, F);
        memcpy(r, c.c, (size_t)(X->degree * F->words) * sizeof(ulong));
        fpoly_clear(&c);
    }
}

/* It is irreducible, so it is the least recurrence of any coordinate of the powers that is not
 * always zero. The first coordinate of 1 is 1. */
bool residue_minimal_polynomial(fpoly *r, const ulong *residue, omf_place *P, omf_context *ctx)
{
    const ffield *F = place_model(P)->F, *E = place_residue_field(P, ctx);
    slong d = place_degree(P);
    if (E == NULL)
        return false;
    if (d == 1) {
        fpoly_linear(r, residue, F);
        return true;
    }
    ulong *coordinates = ff_vec_new(d, F);
    fpoly terms = {0};
    FF_TEMP(power, E);
    ff_one(power, E);
    for (slong i = 0; i < 2 * d && ctx_poll(ctx, "minimal polynomial", i, 2 * d); i++) {
        coordinates_at(coordinates, power, P);
        fpoly_set_coeff(&terms, 2 * d - 1 - i, coordinates, F);
        E->op.mul(power, power, residue, E);
    }
    if (ctx_ok(ctx))
        fpoly_recurrence(r, &terms, d, F);
    fpoly_clear(&terms);
    flint_free(coordinates);
    return ctx_ok(ctx);
}
