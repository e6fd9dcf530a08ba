#include "model/fibre.h"

static void drop_content(omf_field *K, omf_context *ctx)
{
    const ring *A = K->A;
    relem c = {0};
    rpoly_content(&c, &K->f, A);
    if (!A->op->is_one(&c, A)) {
        rpoly_divexact(&K->f, &K->f, &c, A);
        if (K->names.base != NULL) {
            buffer factor = {0};
            print_relem(&factor, &c, &K->names);
            ctx_note(ctx, "dropped the factor %.200s, which does not involve %s",
                     buffer_text(&factor), K->names.generator);
            buffer_clear(&factor);
        }
    }
    A->op->normaliser(&c, rpoly_lead(&K->f), A);
    if (!A->op->is_one(&c, A))
        rpoly_scale(&K->f, &K->f, &c, A);
    A->op->clear(&c);
}

omf_field *field_new(notation *names, rpoly *f, omf_context *ctx)
{
    omf_field *K = NEW(omf_field, 1);
    K->names = *names;
    *names = (notation){0};
    K->A = &K->names.ring;
    K->F = K->A->constants;
    rpoly_swap(&K->f, f);
    K->n = rpoly_degree(&K->f);
    drop_content(K, ctx);
    K->inseparable = K->F != NULL && fmpz_cmp_si(K->F->p, K->n) <= 0;
    for (slong i = 1; K->inseparable && i <= K->n; i++)
        K->inseparable = i % fmpz_get_si(K->F->p) == 0 || K->A->op->is_zero(K->f.c + i);
    return K;
}

omf_field *field_new_unnamed(const ffield *F, rpoly *f, omf_context *ctx)
{
    return field_new(&(notation){.ring = ring_of_polynomials(F)}, f, ctx);
}

void field_free(omf_field *K)
{
    const ring *A = K->A;
    for (slong i = 0; i < K->fibre_slots; i++)
        fibre_free(K->fibres[i]);
    fibre_free(K->infinity);
    flint_free((void *)K->fibres);
    A->op->clear(&K->singular.discriminant);
    A->op->clear(K->singular.first);
    A->op->clear(K->singular.first + 1);
    A->op->clear(&K->singular.nodes);
    ring_factors_clear(&K->singular.primes, A);
    for (int i = 0; i < PROPERTY_COUNT; i++)
        flint_free(K->properties[i]);
    rpoly_clear(&K->f, A);
    notation_clear(&K->names);
    flint_free(K);
}
