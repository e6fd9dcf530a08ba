/* Where the order of a number field's equation is not maximal. The discriminant is factored only as
 * far as the proof needs: a part of it that has no ramified prime is settled whole. */
#include "model/bases.h"
#include "model/unramified.h"

static part_outcome settle_part(void *data, fmpz_t factor, const fmpz_t N, slong exponent,
                                omf_context *ctx)
{
    model *K = data;
    singular_locus *S = &K->singular;
    const ring *A = K->A;
    slong in_lead = A->op->remove(NULL, rpoly_lead(&K->f), &(relem){.z = *N}, A);
    slong weight = exponent + in_lead * (K->n - 1) * (K->n - 2);
    if (!global_basis_fits(K, ctx))
        return PART_OPEN;
    triangular T = {0};
    rpoly monic = {0};
    monic_equation(&monic, K);
    part_outcome outcome = unramified_order(&T, factor, &monic, N, weight, A, ctx);
    if (outcome == PART_SETTLED) {
        struct settled_part *part = APPEND(struct settled_part, S->settled, S->settled_count);
        fmpz_set(&part->modulus.z, N);
        part->basis = T;
    }
    rpoly_clear(&monic, A);
    return outcome;
}

/* Large primes of the first and last coefficients enter the discriminant to high powers, so those
 * coefficients are hints too. */
bool number_field_singular_primes(model *K, const fmpz *hints, slong count, omf_context *ctx)
{
    singular_locus *S = &K->singular;
    if (S->primes_known || !model_discriminant(K, ctx))
        return ctx_ok(ctx);
    model_forget_singular_primes(K);
    fmpz_one(&S->nodes.z);
    fmpz *views = NEW(fmpz, count + 2);
    fmpz_factor_t primes;
    fmpz_factor_init(primes);
    for (slong i = 0; i < count; i++)
        views[i] = hints[i];
    views[count] = rpoly_lead(&K->f)->z;
    views[count + 1] = K->f.c->z;
    factor_plan plan = {.only_repeated = true,
                        .hints = views,
                        .hint_count = count + 2,
                        .settle = settle_part,
                        .data = K};
    S->primes_known = integer_factor(primes, &S->discriminant.z, &plan, ctx);
    for (slong i = 0; i < primes->num; i++)
        if (primes->exp[i] >= 2)
            fmpz_swap(&APPEND(struct ring_factor, S->primes.items, S->primes.count)->prime.z,
                      primes->p + i);
    fmpz_factor_clear(primes);
    flint_free(views);
    return S->primes_known;
}
