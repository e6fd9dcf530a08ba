#include "api/api.h"

#include "report/report.h"

omf_status omf_decompose(omf_decomposition **result, omf_field *field, const char *prime,
                         omf_context *ctx)
{
    omf_decomposition *d = NEW(omf_decomposition, 1);
    ctx_begin(ctx);
    d->names = &field->names;
    d->fibre = fibre_named(prime, d->names, ctx);
    *result = NULL;
    if (d->fibre != NULL && fibre_places(&d->places, d->fibre, ctx) &&
        fibre_primes(&d->primes, &d->index, d->fibre, ctx))
        *result = d;
    else
        omf_decomposition_free(d);
    return ctx->status;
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

int64_t omf_decomposition_invariant(const omf_decomposition *d, int64_t i, const char *name)
{
    if (omf_decomposition_place(d, i) == NULL)
        return -1;
    const om_prime *P = d->primes.items[i];
    if (strcmp(name, "depth") == 0)
        return P->type->order;
    if (strcmp(name, "exponent") == 0)
        return om_prime_exponent(P);
    if (strcmp(name, "index") == 0)
        return om_prime_index(P);
    return strcmp(name, "isolated") == 0 ? om_prime_is_isolated(P) : -1;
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

omf_status omf_decomposition_factor(char **text, omf_decomposition *d, int64_t i, int64_t precision,
                                    omf_context *ctx)
{
    const om_local *L = &d->fibre->local;
    buffer out = {0};
    modulus m = {0};
    rpoly factor = {0};
    ctx_begin(ctx);
    if (precision < 1)
        ctx_refuse(ctx, "the precision must be at least 1");
    else if (require_index(i, d->primes.count, ctx) &&
             om_modulus(&m, precision, L->f.length, L, ctx) &&
             om_prime_factor(&factor, d->primes.items[i], &m, ctx))
        print_local(&out, &factor, d);
    L->A->op->clear(&m.value);
    rpoly_clear(&factor, L->A);
    return deliver_text(text, &out, ctx);
}

omf_status omf_decomposition_generator(char **text, omf_decomposition *d, omf_context *ctx)
{
    const model *K = d->fibre->model;
    buffer out = {0};
    fraction theta = {0};
    ctx_begin(ctx);
    rpoly_monomial(&theta.num, 1, K->A);
    fibre_globalise(&theta, &theta.num, 0, d->fibre->scale, d->fibre);
    if (function_from_model(&theta, d->names->embedding, ctx))
        print_fraction(&out, &theta, d->names);
    fraction_clear(&theta, K->A);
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
