/* The basis object, and the local constructions carried back to the model's variables. */
#include "basis/hermite.h"
#include "model/bases.h"
#include "model/element.h"

element_basis *basis_new(model *K)
{
    element_basis *B = NEW(element_basis, 1);
    B->model = K;
    return B;
}

void basis_free(element_basis *B)
{
    if (B == NULL)
        return;
    for (slong i = 0; i < B->member_count; i++)
        fraction_clear(&B->members[i].element, B->model->A);
    flint_free(B->members);
    flint_free(B->terms);
    B->model->A->op->clear(&B->discriminant);
    B->model->A->op->clear(&B->index);
    flint_free(B);
}

struct basis_member *basis_append(element_basis *B)
{
    struct basis_member *member = APPEND(struct basis_member, B->members, B->member_count);
    member->count = 1;
    B->length = B->member_count;
    return member;
}

static void multiply_by_power_of_x(fraction *r, slong power, const model *K)
{
    relem x = {0};
    fpoly_monomial(&x.poly, 1, K->F);
    slong cancelled = FLINT_MIN(power, rpoly_valuation(&r->den, &x, K->A));
    rpoly_scale_power(&r->den, &r->den, &x, -cancelled, K->A);
    rpoly_scale_power(&r->num, &r->num, &x, power - cancelled, K->A);
    fpoly_clear(&x.poly);
}

static void multiply_by_power_of_y(fraction *r, slong power, const model *K)
{
    slong cancelled = 0;
    while (cancelled < power && K->A->op->is_zero(r->den.c + cancelled))
        cancelled++;
    rpoly_shift(&r->den, &r->den, -cancelled, K->A);
    rpoly_shift(&r->num, &r->num, power - cancelled, K->A);
    if (r->num.length > K->n) {
        reduce_beside(&r->num, &r->den, K);
        fraction_make_monic(r, K->A);
    }
}

void basis_element(fraction *r, const element_basis *B, slong i)
{
    const model *K = B->model;
    fraction_set(r, &B->members[B->terms != NULL ? B->terms[i].member : i].element, K->A);
    slong power = B->terms != NULL ? B->terms[i].power : 0;
    if (power > 0)
        (B->powers_of_y ? multiply_by_power_of_y : multiply_by_power_of_x)(r, power, K);
}

void basis_write_out(element_basis *B)
{
    element_basis *short_form = basis_new(B->model);
    *short_form = *B;
    *B = (element_basis){.model = B->model};
    for (slong i = 0; i < short_form->length; i++)
        basis_element(&basis_append(B)->element, short_form, i);
    basis_free(short_form);
}

static void append_family(element_basis *B, const om_family *family, const fibre *X,
                          omf_context *ctx)
{
    for (slong i = 0; i < family->count && ctx_poll(ctx, "basis", i, family->count); i++) {
        const struct om_member *b = family->items + i;
        struct basis_member *member = basis_append(B);
        fibre_globalise(&member->element, &b->numerator, ratio_floor(b->value), X->scale, X);
        member->value = ratio_fraction(b->value);
    }
}

bool fibre_family(om_family *B, fibre *X, omf_method method, omf_context *ctx)
{
    om_primes primes;
    slong index;
    fibre_leaves(&primes, NULL, &index, X, ctx);
    if (method == OMF_METHOD_DEFAULT && index == 0 && om_family_fits(X->model->n, X->model->n, ctx))
        om_family_append_powers(B, X->model->n, X->model->A);
    else if (ctx_ok(ctx) && method == OMF_METHOD_MULTIPLIERS)
        om_multiplier_basis(B, primes, ctx);
    else if (ctx_ok(ctx) && method != OMF_METHOD_QUOTIENTS)
        om_maxmin_basis(B, primes, NULL, ctx);
    else
        for (slong i = 0; i < X->point_count && ctx_ok(ctx); i++)
            om_quotient_basis(B, X->points[i]->tree, ctx);
    flint_free((void *)primes.items);
    return ctx_ok(ctx);
}

static bool ideal_family(om_family *B, fibre *X, const slong *exponents, omf_context *ctx)
{
    om_primes primes;
    slong index;
    fibre_leaves(&primes, NULL, &index, X, ctx);
    for (slong i = 0; i < primes.count && ctx_ok(ctx); i++)
        ctx_within(ctx, LIMIT_PRECISION, fabs((double)exponents[i]), "an exponent of the ideal");
    if (ctx_ok(ctx))
        om_maxmin_basis(B, primes, exponents, ctx);
    flint_free((void *)primes.items);
    return ctx_ok(ctx);
}

bool local_basis(element_basis *B, fibre *X, omf_method method, const slong *exponents,
                 omf_form form, omf_context *ctx)
{
    om_family family = {0};
    /* The Hermite form is unique, and a triangular basis is the short way to it. */
    if (method == OMF_METHOD_DEFAULT && form != OMF_FORM_HERMITE)
        method = OMF_METHOD_QUOTIENTS;
    if (exponents != NULL)
        ideal_family(&family, X, exponents, ctx);
    else
        fibre_family(&family, X, method, ctx);
    if (ctx_ok(ctx) && form == OMF_FORM_HERMITE)
        om_hermite_form(&family, &X->local, ctx);
    append_family(B, &family, X, ctx);
    B->has_values = form == OMF_FORM_REDUCED;
    om_family_clear(&family, X->model->A);
    return ctx_ok(ctx);
}

bool completion_basis(element_basis *B, omf_place *P, omf_completion_method method,
                      omf_context *ctx)
{
    om_family family = {0};
    const om_prime *prime = place_prime(P, ctx);
    if (prime != NULL && method == OMF_COMPLETION_OKUTSU)
        om_okutsu_basis(&family, prime, ctx);
    else if (prime != NULL)
        om_quotient_basis_at(&family, prime, method == OMF_COMPLETION_SIMPLIFIED, ctx);
    append_family(B, &family, place_fibre(P), ctx);
    B->has_values = true;
    om_family_clear(&family, place_model(P)->A);
    return ctx_ok(ctx);
}
