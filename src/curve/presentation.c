/* Riemann-Roch spaces and the reduced basis as the user gets them: tidy, ordered, and within
 * limits. */
#include "curve/exchange.h"
#include "curve/space.h"
#include "curve/tower/basis.h"
#include "model/element.h"

static struct basis_member *append_function(element_basis *B, const rpoly *numerator,
                                            const rpoly *denominator)
{
    struct basis_member *member = basis_append(B);
    fraction_set(&member->element, &(fraction){*numerator, *denominator}, B->model->A);
    fraction_make_monic(&member->element, B->model->A);
    return member;
}

static void append_generators(element_basis *B, space *L, bool all)
{
    FOR_EACH (const struct generator, g, L->generators, L->count) {
        if (g->count > 0 || all) {
            struct basis_member *member = append_function(B, &g->numerator, &L->denominator);
            member->value = ratio_neg(g->degree);
            member->count = all ? 1 : g->count;
        }
    }
}

/* Writing x^j out counts a little towards the limit too. */
static bool expand(element_basis *B, const space *L, omf_context *ctx)
{
    const ffield *F = B->model->F;
    double size = 0;
    FOR_EACH (const struct basis_member, g, B->members, B->member_count)
        size += (double)g->count * (nonzero_terms(&g->element.num, F) +
                                    nonzero_terms(&g->element.den, F) + (double)g->count / 128);
    if (!ctx_within(ctx, LIMIT_OUTPUT, size, "the size of the basis"))
        return false;
    B->length = space_dimension(L);
    B->terms = space_terms(L);
    return true;
}

static bool append_by_pole_order(element_basis *B, space *L, const divisor *D, omf_context *ctx)
{
    slong count = space_dimension(L);
    rpoly *numerators = NEW(rpoly, count);
    pole_order_basis(numerators, L, D->places[0], D->multiplicities[0], ctx);
    for (slong i = 0; i < count && ctx_poll(ctx, "basis", i, count); i++)
        append_function(B, numerators + i, &L->denominator);
    rpoly_array_free(numerators, count, B->model->A);
    return ctx_ok(ctx);
}

/* At the one place above infinity, the degrees of the compact form are the pole orders already. */
static bool needs_pole_orders(const divisor *D)
{
    return D->canonical == 0 && D->count == 1 && D->degree > 0 && place_degree(D->places[0]) == 1 &&
           !(place_fibre(D->places[0])->infinite && D->places[0]->e == D->curve->model->n);
}

bool riemann_roch_basis(element_basis *B, divisor *D, bool compact, omf_context *ctx)
{
    bool by_pole_order = !compact && needs_pole_orders(D);
    double degree = (double)D->degree;
    if (by_pole_order &&
        !ctx_within(ctx, LIMIT_OUTPUT, 2 * degree * degree, "the size of the basis"))
        return false;
    if (basis_by_exchange(B, D, compact, ctx) || !ctx_ok(ctx))
        return ctx_ok(ctx);
    space L = {0};
    if (riemann_roch_for_values(&L, D, ctx) && L.climbed != NULL)
        B->in_monomials = tower_space_polynomials(&L, false, ctx);
    if (ctx_ok(ctx) && by_pole_order) {
        append_by_pole_order(B, &L, D, ctx);
    } else if (ctx_ok(ctx)) {
        append_generators(B, &L, false);
        if (!compact)
            expand(B, &L, ctx);
    }
    space_clear(&L, B->model->A);
    return ctx_ok(ctx);
}

/* The norm of the different. False without a failure if the plane model is cheaper. */
static bool discriminant_by_tower(element_basis *B, tower *T, omf_context *ctx)
{
    const ffield *F = B->model->F;
    divisor_sum sum = {0};
    fpoly power = {0};
    B->has_invariants = tower_add_canonical(&sum, 1, T, ctx);
    fpoly_monomial(&B->discriminant.poly, 0, F);
    FOR_EACH (const struct summand, term, sum.items, sum.count) {
        if (place_fibre(term->place)->infinite)
            continue;
        fpoly_pow(&power, &place_fibre(term->place)->prime.poly,
                  term->multiplicity * term->place->f, F);
        fpoly_mul(&B->discriminant.poly, &B->discriminant.poly, &power, F);
    }
    fpoly_clear(&power);
    flint_free(sum.items);
    return B->has_invariants;
}

bool reduced_basis(element_basis *B, curve *C, omf_context *ctx)
{
    space L = {0};
    relem index = {0};
    divisor zero = {.curve = C};
    if (C->tower == NULL)
        riemann_roch(&L, &zero, ctx);
    else if (tower_space(&L, &zero, ctx))
        B->in_monomials = tower_space_polynomials(&L, true, ctx);
    if (ctx_ok(ctx))
        append_generators(B, &L, true);
    if (ctx_ok(ctx) && (C->tower == NULL || !discriminant_by_tower(B, C->tower, ctx)) &&
        ctx_ok(ctx) && model_index(&index, B->model, ctx))
        set_invariants(B, &index, ctx);
    B->has_values = true;
    space_clear(&L, B->model->A);
    fpoly_clear(&index.poly);
    return ctx_ok(ctx);
}
