#include "api/api.h"
#include "curve/space.h"

#include "report/report.h"

static bool require_choice(unsigned choice, unsigned last, const char *what, omf_context *ctx)
{
    return choice <= last || ctx_refuse(ctx, "there is no such %s", what);
}

static char *text_of(const relem *a, const notation *N)
{
    buffer text = {0};
    print_relem(&text, a, N);
    return buffer_take(&text);
}

omf_status deliver_basis(omf_basis **result, omf_field *field, element_basis *B,
                         basis_freedom freedom, omf_context *ctx)
{
    *result = NULL;
    if (!ctx_ok(ctx) || !basis_from_model(B, freedom, embedding_of(field), ctx)) {
        basis_free(B);
        return ctx->status;
    }
    omf_basis *basis = *result = NEW(omf_basis, 1);
    *basis = (omf_basis){.field = field, .elements = B};
    if (B->has_invariants)
        basis->discriminant = text_of(&B->discriminant, &field->names);
    if (B->has_invariants && model_is_monic(B->model) && embedding_of(field)->projection == NULL)
        basis->index = text_of(&B->index, &field->names);
    return ctx->status;
}

omf_status omf_maximal_order(omf_basis **result, omf_field *field, omf_form form, omf_context *ctx)
{
    element_basis *B = basis_new(model_of(field));
    long_call call = begin_long_call(field, ctx);
    bool climbs = field->names.constants != NULL && embedding_of(field)->curve->tower != NULL;
    if (form == OMF_FORM_HERMITE && !climbs)
        global_basis(B, NULL, 0, ctx);
    else if (field->names.constants == NULL)
        ctx_refuse(ctx,
                   "a global reduced basis is for curves; a number field has one at each prime");
    else if (require_choice(form, OMF_FORM_REDUCED, "form", ctx))
        reduced_basis(B, embedding_of(field)->curve, ctx);
    B->has_values &= form != OMF_FORM_HERMITE;
    deliver_basis(result, field, B, form == OMF_FORM_HERMITE ? KEEP_MODULE : KEEP_DEGREES, ctx);
    return end_long_call(call, ctx);
}

static bool read_factor(fmpz_t factor, const char *text, const notation *N, omf_context *ctx)
{
    fraction a = {0};
    if (read_fraction(&a, text, N, ctx) && a.num.length > 0) {
        if (a.num.length == 1 && a.den.length == 1 && fmpz_divisible(&a.num.c->z, &a.den.c->z))
            fmpz_divexact(factor, &a.num.c->z, &a.den.c->z);
        else
            ctx_refuse(ctx, "a factor of the discriminant is an integer, and '%.40s' is not", text);
    }
    fraction_clear(&a, &N->ring);
    return ctx_ok(ctx);
}

omf_status omf_maximal_order_with_factors(omf_basis **result, omf_field *field,
                                          const char *const *factors, int64_t count,
                                          omf_context *ctx)
{
    element_basis *B = basis_new(model_of(field));
    fmpz *hints = NEW(fmpz, count);
    ctx_begin(ctx);
    if (field->names.constants != NULL)
        ctx_refuse(ctx, "known factors are for number fields; a curve needs none");
    for (slong i = 0; i < count && ctx_ok(ctx); i++)
        read_factor(hints + i, factors[i], &field->names, ctx);
    if (ctx_ok(ctx) && require_count(count, ctx) &&
        number_field_singular_primes(B->model, hints, count, ctx))
        global_basis(B, NULL, 0, ctx);
    _fmpz_vec_clear(hints, count);
    return deliver_basis(result, field, B, KEEP_MODULE, ctx);
}

omf_status omf_order_maximal_at(omf_basis **result, omf_field *field, const char *const *primes,
                                int64_t count, omf_context *ctx)
{
    element_basis *B = basis_new(model_of(field));
    fibre **fibres = NEW(fibre *, count);
    slong distinct = 0;
    long_call call = begin_long_call(field, ctx);
    for (slong i = 0; require_count(count, ctx) && i < count && ctx_ok(ctx); i++) {
        fibre *X = fibres[distinct] = fibre_named(primes[i], &field->names, ctx);
        slong j = 0;
        while (fibres[j] != X)
            j++;
        distinct += j == distinct;
        if (X != NULL && X->infinite)
            ctx_refuse(ctx, "inf is no prime of the base ring; it has a local basis only");
    }
    if (ctx_ok(ctx))
        global_basis(B, fibres, distinct, ctx);
    flint_free((void *)fibres);
    deliver_basis(result, field, B, KEEP_MODULE, ctx);
    return end_long_call(call, ctx);
}

omf_status omf_local_order(omf_basis **result, omf_decomposition *d, omf_method method,
                           omf_form form, omf_context *ctx)
{
    element_basis *B = basis_new(d->fibre->model);
    long_call call = begin_long_call(B->model->owner, ctx);
    if (require_choice(method, OMF_METHOD_MAXMIN, "method", ctx) &&
        require_choice(form, OMF_FORM_REDUCED, "form", ctx))
        local_basis(B, d->fibre, method, NULL, form, ctx);
    deliver_basis(result, B->model->owner, B, KEEP_ELEMENTS, ctx);
    return end_long_call(call, ctx);
}

omf_status omf_local_ideal(omf_basis **result, omf_decomposition *d, const int64_t *exponents,
                           int64_t count, omf_form form, omf_context *ctx)
{
    element_basis *B = basis_new(d->fibre->model);
    slong *own = NEW(slong, d->places.count);
    long_call call = begin_long_call(B->model->owner, ctx);
    if (count != d->places.count)
        ctx_refuse(ctx, "the ideal needs one exponent for each of the %ld places, not %lld",
                   (long)d->places.count, (long long)count);
    for (slong i = 0; i < count && ctx_ok(ctx); i++)
        own[i] = exponents[i];
    if (ctx_ok(ctx) && require_choice(form, OMF_FORM_REDUCED, "form", ctx))
        local_basis(B, d->fibre, OMF_METHOD_MAXMIN, own, form, ctx);
    flint_free(own);
    deliver_basis(result, B->model->owner, B, KEEP_ELEMENTS, ctx);
    return end_long_call(call, ctx);
}

omf_status omf_completion_basis(omf_basis **result, omf_place *place, omf_completion_method method,
                                omf_context *ctx)
{
    element_basis *B = basis_new(place_model(place));
    ctx_begin(ctx);
    if (require_choice(method, OMF_COMPLETION_SIMPLIFIED, "method", ctx))
        completion_basis(B, place, method, ctx);
    return deliver_basis(result, B->model->owner, B, KEEP_ELEMENTS, ctx);
}

void omf_basis_free(omf_basis *basis)
{
    if (basis == NULL)
        return;
    basis_free(basis->elements);
    flint_free(basis->discriminant);
    flint_free(basis->index);
    flint_free(basis);
}

int64_t omf_basis_length(const omf_basis *basis)
{
    return basis->elements->length;
}

omf_status omf_basis_element(omf_element **result, const omf_basis *basis, int64_t i,
                             omf_context *ctx)
{
    fraction g = {0};
    ctx_begin(ctx);
    if (require_index(i, basis->elements->length, ctx))
        basis_element(&g, basis->elements, i);
    return deliver_element(result, basis->field, &g, ctx);
}

bool omf_basis_value(int64_t *numerator, int64_t *denominator, const omf_basis *basis, int64_t i)
{
    if (!basis->elements->has_values || i < 0 || i >= basis->elements->length)
        return false;
    *numerator = basis->elements->members[i].value.num;
    *denominator = basis->elements->members[i].value.den;
    return true;
}

int64_t omf_basis_multiples(const omf_basis *basis, int64_t i)
{
    if (i < 0 || i >= basis->elements->length)
        return 0;
    return basis->elements->terms != NULL ? 1 : basis->elements->members[i].count;
}

const char *omf_basis_property(const omf_basis *basis, const char *name)
{
    if (strcmp(name, "discriminant") == 0)
        return basis->discriminant;
    return strcmp(name, "index") == 0 ? basis->index : NULL;
}

omf_status omf_verify(unsigned *flags, char **reason, omf_decomposition *d,
                      const omf_element *const *family, int64_t count, omf_context *ctx)
{
    omf_field *field = d->fibre->model->owner;
    fraction *images = NEW(fraction, count);
    buffer out = {0};
    verdict v = {0};
    ctx_begin(ctx);
    for (slong i = 0; i < count && ctx_ok(ctx) && require_same(field, family[i]->field, ctx); i++)
        function_to_model(images + i, &family[i]->value, embedding_of(field), ctx);
    if (ctx_ok(ctx) && require_count(count, ctx) && verify_family(&v, d->fibre, images, count, ctx))
        print_verdict(&out, &v, d, ctx);
    *flags = v.flags;
    fraction_array_free(images, FLINT_MAX(count, 0), &field->names.ring);
    return deliver_text(reason, &out, ctx);
}
