#include "api/exchange.h"

#include "model/element.h"
#include "report/report.h"

/* X is NULL after a failure. */
static omf_status deliver_decomposition(omf_decomposition **result, omf_field *field, fibre *X,
                                        omf_context *ctx)
{
    omf_decomposition *d = NEW(omf_decomposition, 1);
    *d = (omf_decomposition){.names = &field->names, .fibre = X};
    *result = NULL;
    if (X != NULL && fibre_leaves(&d->primes, &d->places, &d->index, X, ctx))
        *result = d;
    else
        omf_decomposition_free(d);
    return ctx->status;
}

omf_status omf_decompose(omf_decomposition **result, omf_field *field, const char *prime,
                         omf_context *ctx)
{
    long_call call = begin_long_call(field, ctx);
    deliver_decomposition(result, field, fibre_named(prime, &field->names, ctx), ctx);
    return end_long_call(call, ctx);
}

omf_status omf_decompose_at(omf_decomposition **result, const omf_element *prime, omf_context *ctx)
{
    omf_field *field = prime->field;
    fraction image = {0}, normal = {0};
    fibre *X = NULL;
    ctx_begin(ctx);
    if (function_to_model(&image, &prime->value, embedding_of(field), ctx) &&
        element_normal_form(&normal, &image, model_of(field), ctx))
        X = fibre_of_element(&normal, &field->names, ctx);
    fraction_clear(&image, &field->names.ring);
    fraction_clear(&normal, &field->names.ring);
    return deliver_decomposition(result, field, X, ctx);
}

void omf_decomposition_free(omf_decomposition *d)
{
    if (d == NULL)
        return;
    flint_free((void *)d->places.items);
    flint_free((void *)d->primes.items);
    flint_free(d);
}

int64_t omf_decomposition_length(const omf_decomposition *d)
{
    return d->places.count;
}

omf_place *omf_decomposition_place(const omf_decomposition *d, int64_t i)
{
    return i >= 0 && i < d->places.count ? d->places.items[i] : NULL;
}

int64_t omf_decomposition_index_valuation(const omf_decomposition *d)
{
    return fibre_order_index(d->fibre, d->index);
}

int64_t omf_decomposition_okutsu(const omf_decomposition *d, int64_t i,
                                 omf_okutsu_invariant invariant)
{
    if (omf_decomposition_place(d, i) == NULL)
        return -1;
    const om_prime *P = d->primes.items[i];
    switch (invariant) {
    case OMF_OKUTSU_DEPTH:
        return P->type->order;
    case OMF_OKUTSU_EXPONENT:
        return om_prime_exponent(P);
    case OMF_OKUTSU_INDEX:
        return om_prime_index(P);
    case OMF_OKUTSU_ISOLATED:
        return om_prime_is_isolated(P);
    }
    return -1;
}

int64_t omf_decomposition_invariant(const omf_decomposition *d, int64_t i, const char *name)
{
    static const char *const NAMES[] = {"depth", "exponent", "index", "isolated"};
    for (int k = 0; k <= OMF_OKUTSU_ISOLATED; k++)
        if (strcmp(name, NAMES[k]) == 0)
            return omf_decomposition_okutsu(d, i, (omf_okutsu_invariant)k);
    return -1;
}

int64_t omf_decomposition_coincidence(const omf_decomposition *d, int64_t i, int64_t j)
{
    if (i == j || omf_decomposition_place(d, i) == NULL || omf_decomposition_place(d, j) == NULL)
        return -1;
    return om_coincidence(d->primes.items[i], d->primes.items[j]);
}

omf_status omf_decomposition_level(char **text, omf_decomposition *d, int64_t i, int64_t level,
                                   const char *name, omf_context *ctx)
{
    buffer out = {0};
    ctx_begin(ctx);
    if (require_index(i, d->primes.count, ctx))
        print_level(&out, d->primes.items[i], level, name, d, ctx);
    return deliver_text(text, &out, ctx);
}

omf_status omf_decomposition_level_number(int64_t *value, omf_decomposition *d, int64_t i,
                                          int64_t level, omf_level_number number, omf_context *ctx)
{
    ctx_begin(ctx);
    if ((unsigned)number > OMF_LEVEL_V)
        ctx_refuse(ctx, "a level has no such number");
    else if (require_index(i, d->primes.count, ctx))
        *value = level_number(d->primes.items[i], level, number, ctx);
    return ctx->status;
}

/* Uses up a polynomial in theta. */
static omf_status export_local(fmpz_mpoly_t numerator, fmpz_mpoly_t denominator, rpoly *a,
                               const omf_decomposition *d, const fmpz_mpoly_ctx_t parent,
                               omf_context *ctx)
{
    const ring *A = &d->names->ring;
    fraction g = {0};
    if (ctx_ok(ctx))
        fibre_globalise(&g, a, 0, 0, d->fibre);
    if (ctx_ok(ctx) && export_rpoly(numerator, &g.num, parent, A, ctx))
        export_rpoly(denominator, &g.den, parent, A, ctx);
    fraction_clear(&g, A);
    rpoly_clear(a, A);
    return ctx->status;
}

omf_status omf_decomposition_phi(fmpz_mpoly_t numerator, fmpz_mpoly_t denominator,
                                 omf_decomposition *d, int64_t i, int64_t level,
                                 const fmpz_mpoly_ctx_t parent, omf_context *ctx)
{
    rpoly phi = {0};
    ctx_begin(ctx);
    if (require_index(i, d->primes.count, ctx) && !level_phi(&phi, d->primes.items[i], level, ctx))
        ctx_refuse(ctx, "level 0 has no phi");
    return export_local(numerator, denominator, &phi, d, parent, ctx);
}

static bool local_factor(rpoly *factor, omf_decomposition *d, slong i, slong precision,
                         omf_context *ctx)
{
    const om_local *L = &d->fibre->local;
    modulus m = {0};
    if (precision < 1)
        ctx_refuse(ctx, "the precision must be at least 1");
    else if (require_index(i, d->primes.count, ctx) &&
             om_modulus(&m, precision, L->f.length, L, ctx))
        om_prime_factor(factor, d->primes.items[i], &m, ctx);
    L->A->op->clear(&m.value);
    return ctx_ok(ctx);
}

omf_status omf_decomposition_local_factor(fmpz_mpoly_t numerator, fmpz_mpoly_t denominator,
                                          omf_decomposition *d, int64_t i, int64_t precision,
                                          const fmpz_mpoly_ctx_t parent, omf_context *ctx)
{
    rpoly factor = {0};
    ctx_begin(ctx);
    local_factor(&factor, d, i, precision, ctx);
    return export_local(numerator, denominator, &factor, d, parent, ctx);
}

omf_status omf_decomposition_factor(char **text, omf_decomposition *d, int64_t i, int64_t precision,
                                    omf_context *ctx)
{
    buffer out = {0};
    rpoly factor = {0};
    ctx_begin(ctx);
    if (local_factor(&factor, d, i, precision, ctx))
        print_local(&out, &factor, d);
    rpoly_clear(&factor, &d->names->ring);
    return deliver_text(text, &out, ctx);
}

static void local_generator(fraction *theta, const fibre *X)
{
    rpoly_monomial(&theta->num, 1, X->model->A);
    fibre_globalise(theta, &theta->num, 0, X->scale, X);
}

omf_status omf_decomposition_local_generator(omf_element **result, omf_decomposition *d,
                                             omf_context *ctx)
{
    fraction theta = {0};
    ctx_begin(ctx);
    local_generator(&theta, d->fibre);
    element_reduce(&theta, d->fibre->model, ctx);
    return deliver_from_model(result, d->fibre->model->owner, &theta, ctx);
}

/* Not reduced modulo the equation, so the text has the generator even in degree 1. */
omf_status omf_decomposition_generator(char **text, omf_decomposition *d, omf_context *ctx)
{
    buffer out = {0};
    fraction theta = {0};
    ctx_begin(ctx);
    local_generator(&theta, d->fibre);
    if (function_from_model(&theta, d->names->embedding, ctx))
        print_fraction(&out, &theta, d->names);
    fraction_clear(&theta, &d->names->ring);
    return deliver_text(text, &out, ctx);
}

omf_status omf_decomposition_tree(char **text, omf_decomposition *d, omf_context *ctx)
{
    buffer out = {0};
    ctx_begin(ctx);
    print_tree(&out, d);
    return deliver_text(text, &out, ctx);
}

omf_status omf_decomposition_svg(char **text, omf_decomposition *d, omf_context *ctx)
{
    buffer out = {0};
    ctx_begin(ctx);
    print_svg(&out, d);
    return deliver_text(text, &out, ctx);
}
