/* The primes that may divide the index: those whose square divides the discriminant. */
#include "model/fibre.h"

/* From this degree over F_p on, a second resultant is cheaper than factoring what it would rule
 * out. */
enum { FILTER_DEGREE = 48, FILTER_SHARE = 64 };

void model_derivative(rpoly *r, const model *K)
{
    if (K->inseparable)
        partial_in_x(r, &K->f, K->A);
    else
        rpoly_derivative(r, &K->f, K->A);
}

bool model_discriminant(model *K, omf_context *ctx)
{
    const ring *A = K->A;
    singular_locus *S = &K->singular;
    if (S->resultant_known)
        return true;
    rpoly derivative = {0};
    bool nodes = !K->inseparable && K->F != NULL && !fmpz_equal_ui(K->F->p, 2);
    model_derivative(&derivative, K);
    if (K->inseparable)
        rpoly_resize(&derivative, K->n + 1, A);
    S->resultant_known = A->op->resultant(&S->discriminant, nodes ? S->first : NULL, K->f.c,
                                          K->f.length, derivative.c, derivative.length, A, ctx);
    if (!K->inseparable) {
        relem_shift(&S->discriminant, &S->discriminant, rpoly_lead(&K->f),
                    K->n - derivative.length - 1, A);
        if (K->n % 4 >= 2)
            A->op->neg(&S->discriminant, &S->discriminant, A);
    }
    for (int i = 0; nodes && K->n == 2 && i < 2; i++)
        relem_swap(S->first + i, derivative.c + i);
    rpoly_clear(&derivative, A);
    return ctx_ok(ctx);
}

static bool add_primes(singular_locus *S, const relem *product, const ring *A, omf_context *ctx)
{
    ring_factors found = {0};
    if (!A->op->is_one(product, A) && A->op->factor(&found, product, 1, A, ctx))
        for (slong i = 0; i < found.count; i++)
            relem_swap(&APPEND(struct ring_factor, S->primes.items, S->primes.count)->prime,
                       &found.items[i].prime);
    ring_factors_clear(&found, A);
    return ctx_ok(ctx);
}

/* In odd characteristic, at a prime that divides neither the leading coefficient of f nor that of
 * the first subresultant, f has just one double root. Its quadratic factor has the discriminant's
 * valuation k, so the index is floor(k/2). All such primes are settled without factoring, and
 * leave their part. Gives the degree of what remains. */
static slong split_off_nodes(fpoly_factors *parts, model *K, omf_context *ctx)
{
    const ffield *F = K->F;
    singular_locus *S = &K->singular;
    fpoly others = {0}, nodes = {0};
    slong degree = 0;
    FOR_EACH (struct fpoly_factor, part, parts->items, parts->count) {
        if (part->exponent == 1 || !ctx_poll(ctx, "singular points", 0, 0)) {
            fpoly_monomial(&part->poly, 0, F);
            continue;
        }
        fpoly_mul(&others, &S->first[1].poly, &rpoly_lead(&K->f)->poly, F);
        fpoly_gcd(&others, &others, &part->poly, F);
        fpoly_divrem(&nodes, NULL, &part->poly, &others, F);
        fpoly_pow(&nodes, &nodes, part->exponent / 2, F);
        fpoly_mul(&S->nodes.poly, &S->nodes.poly, &nodes, F);
        fpoly_swap(&part->poly, &others);
        degree += fpoly_degree(&part->poly);
    }
    fpoly_clear(&others);
    fpoly_clear(&nodes);
    return degree;
}

/* Ramification alone repeats a factor of the discriminant, in a Kummer cover and always in
 * characteristic 2. A singular point also gives a repeated factor of the resultant with df/dx. */
static bool drop_smooth_primes(fpoly_factors *parts, const model *K, omf_context *ctx)
{
    rpoly partial = {0};
    relem resultant = {0};
    partial_in_x(&partial, &K->f, K->A);
    rpoly_resize(&partial, K->f.length, K->A);
    K->A->op->resultant(&resultant, NULL, K->f.c, K->f.length, partial.c, partial.length, K->A,
                        ctx);
    for (int order = 0; order < 2 && ctx_ok(ctx); order++) {
        FOR_EACH (struct fpoly_factor, part, parts->items, parts->count)
            fpoly_gcd(&part->poly, &part->poly, &resultant.poly, K->F);
        fpoly_derivative(&resultant.poly, &resultant.poly, K->F);
    }
    rpoly_clear(&partial, K->A);
    fpoly_clear(&resultant.poly);
    return ctx_ok(ctx);
}

/* A long resultant does not repay ruling out a few primes, unless it is a mere power. */
static bool filter_repays(slong degree, const model *K)
{
    bool is_power = true;
    for (slong k = 1; k <= K->n; k++)
        is_power &= K->f.c[k].poly.length <= 1;
    return !K->inseparable && degree * K->F->degree >= FILTER_DEGREE &&
           degree > fpoly_degree(&K->singular.nodes.poly) &&
           (is_power || degree * FILTER_SHARE >= K->singular.discriminant.poly.length);
}

static bool singular_primes_of_curve(model *K, omf_context *ctx)
{
    singular_locus *S = &K->singular;
    fpoly_factors parts = {0};
    /* A first subresultant of 1 shows that the resultant is squarefree. */
    if (!model_is_monic(K) || !fpoly_is_one(&S->first[0].poly, K->F) || S->first[1].poly.length > 0)
        fpoly_squarefree(&parts, &S->discriminant.poly, K->F);
    slong degree = split_off_nodes(&parts, K, ctx);
    if (ctx_ok(ctx) && filter_repays(degree, K))
        drop_smooth_primes(&parts, K, ctx);
    for (slong i = 0; i < parts.count && ctx_ok(ctx); i++)
        add_primes(S, &(relem){.poly = parts.items[i].poly}, K->A, ctx);
    fpoly_factors_clear(&parts);
    return ctx_ok(ctx);
}

void model_forget_singular_primes(model *K)
{
    singular_locus *S = &K->singular;
    ring_factors_clear(&S->primes, K->A);
    FOR_EACH (struct settled_part, part, S->settled, S->settled_count) {
        K->A->op->clear(&part->modulus);
        triangular_clear(&part->basis, K->A);
    }
    flint_free(S->settled);
    S->settled = NULL;
    S->settled_count = 0;
}

bool model_singular_primes(model *K, omf_context *ctx)
{
    singular_locus *S = &K->singular;
    if (K->F == NULL)
        return number_field_singular_primes(K, NULL, 0, ctx);
    if (S->primes_known || !model_discriminant(K, ctx))
        return ctx_ok(ctx);
    model_forget_singular_primes(K);
    K->A->op->set_si(&S->nodes, 1, K->A);
    S->primes_known = singular_primes_of_curve(K, ctx);
    return S->primes_known;
}

/* The subresultant is a combination of f and f', so it vanishes at the double root. */
void model_node_root(relem *root, const model *K)
{
    const singular_locus *S = &K->singular;
    fpoly_invmod(&root->poly, &S->first[1].poly, &S->nodes.poly, K->F);
    fpoly_mul(&root->poly, &root->poly, &S->first[0].poly, K->F);
    fpoly_divrem(NULL, &root->poly, &root->poly, &S->nodes.poly, K->F);
    fpoly_neg(&root->poly, &root->poly, K->F);
}
