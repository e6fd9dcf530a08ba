#include "model/fibre.h"

static void make_primitive(model *K, relem *content)
{
    const ring *A = K->A;
    relem c = {0};
    rpoly_content(&c, &K->f, A);
    if (!A->op->is_one(&c, A))
        rpoly_divexact(&K->f, &K->f, &c, A);
    if (content != NULL)
        relem_swap(content, &c);
    A->op->normaliser(&c, rpoly_lead(&K->f), A);
    if (!A->op->is_one(&c, A))
        rpoly_scale(&K->f, &K->f, &c, A);
    A->op->clear(&c);
}

model *model_new(const ffield *F, rpoly *f, relem *content)
{
    model *K = NEW(model, 1);
    K->base = F != NULL ? ring_of_polynomials(F) : ring_of_integers();
    K->A = &K->base;
    K->F = F;
    rpoly_swap(&K->f, f);
    K->n = rpoly_degree(&K->f);
    make_primitive(K, content);
    K->inseparable = K->F != NULL && fmpz_cmp_si(K->F->p, K->n) <= 0;
    for (slong i = 1; K->inseparable && i <= K->n; i++)
        K->inseparable = i % fmpz_get_si(K->F->p) == 0 || K->A->op->is_zero(K->f.c + i);
    return K;
}

void model_free(model *K)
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
    model_forget_singular_primes(K);

    rpoly_clear(&K->f, A);

    flint_free(K);
}
