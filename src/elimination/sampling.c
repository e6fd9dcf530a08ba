#include "elimination/sampling.h"

#include <math.h>

#include "poly/interpolate.h"

enum {
    FIRST_LENGTH = 16,
    SLACK_BITS = 12, /* a guess must leave so much of the data unused, and an eighth of it */
    SCATTERED_BITS = 47,
    TRIES = 3,
    POINTS_PER_USELESS = 64
};

/* The inputs over the field of the points. */
typedef struct {
    const sampling *s;
    const ffield *E;
    fpoly *embedded; /* NULL if that is their own field */
    slong longest;
} evaluator;

static evaluator evaluator_new(const sampling *s, const ffield *F, const ff_extension *X)
{
    evaluator v = {s, X != NULL ? X->field : F, NULL, 1};
    v.embedded = v.E != F ? NEW(fpoly, s->input_count) : NULL;
    for (slong i = 0; i < s->input_count; i++) {
        v.longest = FLINT_MAX(v.longest, s->inputs[i].length);
        if (v.embedded != NULL && s->inputs[i].length > 0)
            fpoly_embed(v.embedded + i, s->inputs + i, X);
    }
    return v;
}

static bool sample_at(ulong *results, const ulong *point, const evaluator *v)
{
    const ffield *E = v->E;
    const fpoly *inputs = v->embedded != NULL ? v->embedded : v->s->inputs;
    ulong *powers = ff_vec_new(v->longest + v->s->input_count, E);
    ulong *values = FF_AT(powers, v->longest, E);
    ff_powers(powers, point, v->longest, E);
    for (slong i = 0; i < v->s->input_count; i++)
        if (inputs[i].length > 0)
            E->op.vec_dot(FF_AT(values, i, E), inputs[i].c, powers, inputs[i].length, E);
    bool useful = v->s->sample(results, values, E, v->s->data);
    flint_free(powers);
    return useful;
}

static ulong scattered_number(uint64_t *state)
{
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (ulong)(*state >> (64 - SCATTERED_BITS));
}

void scattered_element(ulong *r, uint64_t *state, const ffield *F)
{
    if (fmpz_bits(F->q) <= SCATTERED_BITS) {
        ff_set_number(r, scattered_number(state) % fmpz_get_ui(F->q), F);
        return;
    }
    /* One number would reach only the first coordinates. */
    fmpz_poly_t coordinates;
    fmpz_poly_init(coordinates);
    for (slong i = 0; i < F->degree; i++)
        fmpz_poly_set_coeff_ui(coordinates, i, scattered_number(state));
    ff_set_fmpz_poly(r, coordinates, F);
    fmpz_poly_clear(coordinates);
}

static double bits_of(const ffield *F)
{
    return fmpz_dlog(F->q) / log(2);
}

bool succeeds_somewhere(const sampling *s, double useless, const ffield *F)
{
    slong degree = (slong)ceil(log2(POINTS_PER_USELESS * (useless + 1)) / bits_of(F));
    ff_extension *X = ff_extension_of_degree(F, degree, (slong)fmin(s->work / 16, 1e9));
    evaluator v = evaluator_new(s, F, X);
    ulong *point = ff_vec_new(1 + s->count, v.E);
    uint64_t state = 1;
    bool useful = false;
    for (int i = 0; i < TRIES && !useful; i++) {
        scattered_element(point, &state, v.E);
        useful = sample_at(FF_AT(point, 1, v.E), point, &v);
    }
    flint_free(point);
    fpoly_array_free(v.embedded, s->input_count);
    ff_extension_free(X);
    return useful;
}

/* One round: the results at each point, and the product of the useful points' minimal polynomials.
 */
typedef struct {
    interpolator I;
    evaluator v;
    ulong *table;
    bool *useful;
    fpoly modulus;
    slong slack;
} samples;

static void sample_point(void *data, slong i, omf_context *worker)
{
    const samples *S = data;
    const ffield *E = S->I.field;
    (void)worker;
    S->useful[i] =
        sample_at(FF_AT(S->table, i * S->v.s->count, E), FF_AT(S->I.points, i, E), &S->v);
}

static void find_modulus(samples *S, const ffield *F)
{
    fpoly factor = {0};
    fpoly_monomial(&S->modulus, 0, F);
    for (slong i = 0; i < S->I.count; i++) {
        const ulong *point = FF_AT(S->I.points, i, S->I.field);
        if (!S->useful[i])
            continue;
        if (S->I.extension != NULL)
            ff_minimal_polynomial(&factor, point, S->I.extension);
        else
            fpoly_linear(&factor, point, F);
        fpoly_mul(&S->modulus, &S->modulus, &factor, F);
    }
    S->slack = S->modulus.length / 8 + (slong)(SLACK_BITS / bits_of(F)) + 1;
    fpoly_clear(&factor);
}

/* Result j times a polynomial, modulo the modulus. */
static void residue_of(fpoly *r, slong j, const fpoly *factor, const samples *S, const ffield *F)
{
    const ffield *E = S->I.field;
    ulong *values = ff_vec_new(S->I.count, E);
    bool is_zero = true;
    for (slong i = 0; i < S->I.count; i++) {
        if (S->useful[i])
            ff_set(FF_AT(values, i, E), FF_AT(S->table, i * S->v.s->count + j, E), E);
        is_zero &= ff_is_zero(FF_AT(values, i, E), E);
    }
    r->length = 0;
    if (!is_zero) {
        interpolate(r, values, &S->I);
        fpoly_mulmod(r, r, factor, &S->modulus, F);
    }
    flint_free(values);
}

/* Euclid's algorithm up to the first long quotient, which makes a into a short remainder and gives
 * its cofactor. False if there is no such quotient. */
static bool make_short(fpoly *a, fpoly *cofactor, const samples *S, const ffield *F)
{
    fpoly *t = NEW(fpoly, 3), *before = t, *its_cofactor = t + 1, *quotient = t + 2;
    fpoly_set(before, &S->modulus, F);
    fpoly_monomial(cofactor, 0, F);
    while (before->length - a->length <= S->slack && a->length > 0) {
        fpoly_divrem(quotient, before, before, a, F);
        fpoly_mul(quotient, quotient, cofactor, F);
        fpoly_sub(its_cofactor, its_cofactor, quotient, F);
        fpoly_swap(before, a);
        fpoly_swap(its_cofactor, cofactor);
    }
    bool found = before->length - a->length > S->slack && (a->length > 0 || cofactor->length == 1);
    fpoly_array_free(t, 3);
    return found;
}

/* The denominator grows as the results need it. */
static bool guess(fpoly *numerators, fpoly *denominator, const samples *S, const ffield *F,
                  omf_context *ctx)
{
    fpoly factor = {0};
    bool found = S->modulus.length > 2 * S->slack;
    fpoly_monomial(denominator, 0, F);
    for (slong j = 0; found && j < S->v.s->count; j++) {
        residue_of(numerators + j, j, denominator, S, F);
        found = make_short(numerators + j, &factor, S, F) &&
                denominator->length + factor.length < S->modulus.length &&
                ctx_poll(ctx, "interpolating", j, S->v.s->count);
        for (slong i = 0; found && factor.length > 1 && i <= j; i++) {
            fpoly *scaled = i < j ? numerators + i : denominator;
            fpoly_mul(scaled, scaled, &factor, F);
        }
    }
    fpoly_clear(&factor);
    return found;
}

/* The results, if they are polynomials of at most this length and the points are enough. */
static bool determine(fpoly *numerators, fpoly *denominator, slong length, const samples *S,
                      const ffield *F, omf_context *ctx)
{
    fpoly_monomial(denominator, 0, F);
    for (slong j = 0; S->modulus.length > length && j < S->v.s->count &&
                      ctx_poll(ctx, "interpolating", j, S->v.s->count);
         j++)
        residue_of(numerators + j, j, denominator, S, F);
    return S->modulus.length > length && ctx_ok(ctx);
}

/* `known` is the length of the results if they are polynomials, and otherwise 0. */
static bool try_length(const sampling *s, slong length, slong known, const ffield *F,
                       omf_context *ctx)
{
    samples S = {0};
    fpoly *results = NEW(fpoly, s->count + 1), *denominator = results + s->count;
    interpolator_init(&S.I, length, s->work, F);
    S.v = evaluator_new(s, F, S.I.extension);
    S.table = ff_vec_new(S.I.count * s->count, S.I.field);
    S.useful = NEW(bool, S.I.count);
    if (parallel_for(ctx, "evaluating", S.I.count, sample_point, &S))
        find_modulus(&S, F);
    bool accepted = ctx_ok(ctx) &&
                    (known > 0 ? determine(results, denominator, known, &S, F, ctx)
                               : guess(results, denominator, &S, F, ctx)) &&
                    s->accept(results, denominator, s->data, ctx);
    fpoly_array_free(results, s->count + 1);
    fpoly_array_free(S.v.embedded, s->input_count);
    fpoly_clear(&S.modulus);
    flint_free(S.table);
    flint_free(S.useful);
    interpolator_clear(&S.I);
    return accepted;
}

static bool try_lengths(const sampling *s, slong known, const ffield *F, omf_context *ctx)
{
    for (slong length = FIRST_LENGTH + known + known / 8;; length *= 2) {
        double words = (double)length * (double)(s->count * F->words);
        if (!ctx_within(ctx, LIMIT_SIZE, words, "a function in the curve's coordinates") ||
            !ctx_within(ctx, LIMIT_DEGREE, (double)length, "the degree of a function") ||
            try_length(s, length, known, F, ctx))
            return ctx_ok(ctx);
    }
}

bool reconstruct(const sampling *s, const ffield *F, omf_context *ctx)
{
    return try_lengths(s, 0, F, ctx);
}

bool reconstruct_polynomials(const sampling *s, slong length, const ffield *F, omf_context *ctx)
{
    return try_lengths(s, length, F, ctx);
}
