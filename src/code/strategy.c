/* The multiplicity and the list size, from the inequality of decoder.h. */
#include "code/decoder.h"

/* No limit admits more conditions. The products below then stay exact in 64 bits. */
static const double MOST_CONDITIONS = 1e12;

static slong degree_of(const decoder *d)
{
    return d->code.points.count - d->code.designed_distance;
}

static double conditions_of(const strategy *S)
{
    return (double)S->length * (double)S->multiplicity * (double)(S->multiplicity + 1) / 2;
}

static double rank_of(const strategy *S, const decoder *d)
{
    return (double)(S->list + 1) * (double)d->code.curve->model->n;
}

/* The words in the conditions, and the operations to meet them. */
static double size_of(const strategy *S, const decoder *d)
{
    return conditions_of(S) * rank_of(S, d) * (double)d->X->F->words;
}

static double cost_of(const strategy *S, const decoder *d)
{
    double halvings = log2(2 + conditions_of(S) / rank_of(S, d));
    return size_of(S, d) * rank_of(S, d) * halvings * halvings * 4;
}

/* Twice the margin of the inequality, which is concave in the list size. */
static slong margin(const strategy *S, slong list, slong degree)
{
    slong s = S->multiplicity;
    return (list + 1) * (2 * s * (S->length - S->radius) - list * degree) - S->length * s * (s + 1);
}

/* The least multiplicity that has a list size, and the least of those. */
static bool find_parameters(strategy *S, slong degree)
{
    slong agreements = S->length - S->radius;
    for (S->multiplicity = 1; conditions_of(S) <= MOST_CONDITIONS; S->multiplicity++) {
        slong high = degree > 0 ? S->multiplicity * agreements / degree : S->length / agreements;
        if (margin(S, high, degree) <= 0)
            continue;
        for (slong low = 0; low + 1 < high;) {
            slong middle = (low + high) / 2;
            *(margin(S, middle, degree) > 0 ? &high : &low) = middle;
        }
        S->list = high;
        return true;
    }
    return false;
}

/* The radius of Guruswami and Sudan, which is Johnson's bound. */
static slong johnson_radius(const decoder *d, slong erasures)
{
    slong length = d->code.points.count - erasures, degree = degree_of(d);
    if (degree >= length)
        return decoder_radius(d, erasures);
    return length - (slong)n_sqrt((ulong)(length * FLINT_MAX(degree, 0))) - 1;
}

slong greatest_radius(const decoder *d, slong erasures, const omf_context *ctx)
{
    slong least = decoder_radius(d, erasures);
    strategy S = {.length = d->code.points.count - erasures, .radius = johnson_radius(d, erasures)};
    if (d->code.dimension == 0)
        return FLINT_MAX(S.length, least);
    while (S.radius > least && !(find_parameters(&S, degree_of(d)) &&
                                 size_of(&S, d) <= (double)ctx->limits[LIMIT_SIZE] &&
                                 cost_of(&S, d) <= (double)ctx->limits[LIMIT_COST]))
        S.radius--;
    return FLINT_MAX(S.radius, least);
}

static bool refuse_radius(slong radius, slong reach, slong greatest, omf_context *ctx)
{
    if (reach < 0)
        return ctx_refuse(ctx, "the erasures are too many for any radius");
    if (greatest < reach)
        return ctx_refuse(ctx,
                          "the radius %lld is past the reach of list decoding; the largest radius "
                          "that can be done is %lld, or %lld with higher limits",
                          (long long)radius, (long long)greatest, (long long)reach);
    return ctx_refuse(ctx,
                      "the radius %lld is past the reach of list decoding; the largest radius that "
                      "can be done is %lld",
                      (long long)radius, (long long)greatest);
}

bool choose_strategy(strategy *S, const decoder *d, slong erasures, slong radius, omf_context *ctx)
{
    slong greatest = greatest_radius(d, erasures, ctx), reach = johnson_radius(d, erasures);
    if (radius > reach)
        return refuse_radius(radius, reach, greatest, ctx);
    char what[128];
    (void)snprintf(what, sizeof what,
                   "the largest radius that can be done is %lld; list decoding to %lld",
                   (long long)greatest, (long long)radius);
    *S = (strategy){.length = d->code.points.count - erasures, .radius = radius};
    bool found = find_parameters(S, degree_of(d));
    return ctx_within(ctx, LIMIT_COST, found ? cost_of(S, d) : INFINITY, what) &&
           ctx_within(ctx, LIMIT_SIZE, size_of(S, d), what);
}
