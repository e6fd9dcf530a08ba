/* The choice between the remainder sequence and interpolation, and the interpolation itself. */
#include "poly/subresultant.h"

#include "gf/representation.h"
#include "poly/interpolate.h"
#include "poly/resultant_internal.h"

#include <math.h>

enum {
    /* Costs in the unit of product_cost. */
    POINT_COST = 300,
    EXTENSION_SLOWDOWN = 4,
    /* The sequence may prove short on sparse input, so it gets this fraction of the other cost. */
    TRIAL_FRACTION = 16,
    WORDS_PER_POINT = 12
};

typedef struct {
    bivariate a, b;
    const ffield *F;
    slong wanted;      /* how many of the parts */
    bool always_first; /* or only where the resultant has a repeated factor */
    exponent_range ranges[SUBRESULTANT_PARTS];
    fpoly parts[SUBRESULTANT_PARTS];
    double length;     /* of the widest range */
    double point_cost; /* of the work at one point */
} job;

static bool has_repeated_factor(const fpoly *a, const ffield *F)
{
    if (a->length == 0 || fpoly_valuation(a, F) >= 2)
        return true;
    fpoly common = {0};
    fpoly_derivative(&common, a, F);
    fpoly_gcd(&common, a, &common, F);
    bool repeated = common.length > 1;
    fpoly_clear(&common);
    return repeated;
}

/* Where the resultant is squarefree, the constant 1 stands for the first subresultant. */
static bool spare_first(job *J)
{
    if (J->wanted == 1 || J->always_first || has_repeated_factor(J->parts, J->F))
        return false;
    fpoly_monomial(J->parts + FIRST_CONSTANT, 0, J->F);
    J->parts[FIRST_LINEAR].length = 0;
    return true;
}

static void interpolate_part(job *J, slong part, ulong *values, const interpolator *I)
{
    const ffield *E = I->field;
    slong low = (slong)J->ranges[part].low;
    if (J->ranges[part].high < J->ranges[part].low)
        return;
    if (low > 0) { /* the known power of x is divided out */
        ulong *powers = ff_vec_new(I->count, E);
        ff_vec_inv(powers, I->points, I->count, E);
        for (slong k = low; k > 0; k /= 2) {
            if (k % 2 == 1)
                E->op.vec_mul(values, values, powers, I->count, E);
            E->op.vec_mul(powers, powers, powers, I->count, E);
        }
        flint_free(powers);
    }
    interpolate(J->parts + part, values, I);
    fpoly_shift(J->parts + part, J->parts + part, low, J->F);
}

static bool values_at_points(ulong *values, const job *J, const interpolator *I, omf_context *ctx)
{
    bivariate a = J->a, b = J->b;
    if (I->extension == NULL)
        return subresultants_at_points(values, I->points, I->count, a, b, J->F, ctx);
    fpoly *c = NEW(fpoly, a.length + b.length);
    for (slong i = 0; i < a.length + b.length; i++)
        fpoly_embed(c + i, i < a.length ? a.c + i : b.c + i - a.length, I->extension);
    a.c = c;
    b.c = c + a.length;
    bool done = subresultants_at_points(values, I->points, I->count, a, b, I->field, ctx);
    fpoly_array_free(c, a.length + b.length);
    return done;
}

static bool by_interpolation(job *J, omf_context *ctx)
{
    double words = J->length * WORDS_PER_POINT * (double)J->F->words;
    if (!ctx_within(ctx, LIMIT_SIZE, words, "the working space of a resultant"))
        return false;
    interpolator I;
    interpolator_init(&I, (slong)J->length, J->point_cost, J->F);
    ulong *values = ff_vec_new(SUBRESULTANT_PARTS * I.count, I.field);
    bool done = values_at_points(values, J, &I, ctx);
    for (slong part = 0; done && part < J->wanted; part++) {
        interpolate_part(J, part, FF_AT(values, part * I.count, I.field), &I);
        if (part == RESULTANT && spare_first(J))
            break;
    }
    flint_free(values);
    interpolator_clear(&I);
    return done;
}

static void measure(job *J)
{
    double m = (double)(J->a.length - 1), n = (double)(J->b.length - 1), terms = 0, x_length = 0;
    for (slong i = 0; i < J->a.length; i++) {
        terms += (double)J->a.c[i].length;
        x_length = fmax(x_length, (double)J->a.c[i].length);
    }
    J->point_cost = POINT_COST + m * n + terms / 2 + x_length;
    J->length = 1;
    for (slong part = 0; part < J->wanted; part++)
        J->length = fmax(J->length, J->ranges[part].high - J->ranges[part].low + 1);
}

/* Unlimited where even a dense sequence is the cheaper: it takes about m n / 2 coefficients through
 * a few products each, at a third of the final length on average. */
static double sequence_budget(const job *J)
{
    slong degree = interpolation_degree(J->length, J->F);
    double interpolation = J->length * J->point_cost;
    interpolation *= (J->F->degree == 1 ? EXTENSION_SLOWDOWN : 1) / (double)degree;
    double products = 3 * (double)(J->a.length - 1) * (double)(J->b.length - 1);
    double sequence = products * product_cost(J->length / 3, J->length / 3, J->F);
    return sequence <= interpolation ? INFINITY : interpolation / TRIAL_FRACTION;
}

static void clear_parts(job *J)
{
    for (slong part = 0; part < SUBRESULTANT_PARTS; part++)
        fpoly_clear(J->parts + part);
}

static bool by_sequence(job *J, double budget, omf_context *ctx)
{
    bool done = subresultants_by_sequence(J->parts, J->a, J->b, budget, J->F, ctx);
    if (!done)
        clear_parts(J);
    else
        spare_first(J);
    return done;
}

static bool within_limits(const job *J, omf_context *ctx)
{
    double degree = J->ranges[RESULTANT].high;
    return ctx_within(ctx, LIMIT_DEGREE, degree, "the degree of a resultant") &&
           ctx_within(ctx, LIMIT_SIZE, degree * (double)J->F->words, "the size of a resultant");
}

static bool compute(job *J, omf_context *ctx)
{
    slong m = J->a.length - 1;
    if (J->b.length == 1) {
        J->ranges[RESULTANT].high = (double)m * (double)fpoly_degree(J->b.c);
        return within_limits(J, ctx) && by_sequence(J, INFINITY, ctx);
    }
    subresultant_ranges(J->ranges, J->a, J->b, J->F);
    if (!within_limits(J, ctx))
        return false;
    measure(J);
    if (J->a.c[m].length > 0 && by_sequence(J, sequence_budget(J), ctx))
        return true;
    return ctx_ok(ctx) && by_interpolation(J, ctx);
}

bool bivariate_resultant(fpoly *resultant, fpoly *first, bivariate a, bivariate b, const ffield *F,
                         omf_context *ctx)
{
    bool with_first = first != NULL && a.length >= 3 && b.length >= 2;
    job J = {.a = a, .b = b, .F = F, .wanted = with_first ? SUBRESULTANT_PARTS : 1};
    bool done = compute(&J, ctx);
    fpoly_swap(resultant, J.parts + RESULTANT);
    for (slong i = 0; first != NULL && i < 2; i++) {
        first[i].length = 0;
        if (with_first)
            fpoly_swap(first + i, J.parts + FIRST_CONSTANT + i);
    }
    clear_parts(&J);
    return done;
}

bool bivariate_first_subresultant(fpoly *first, bivariate a, bivariate b, const ffield *F,
                                  omf_context *ctx)
{
    job J = {.a = a, .b = b, .F = F, .wanted = SUBRESULTANT_PARTS, .always_first = true};
    bool done = compute(&J, ctx);
    for (slong i = 0; i < 2; i++)
        fpoly_swap(first + i, J.parts + FIRST_CONSTANT + i);
    clear_parts(&J);
    return done;
}
