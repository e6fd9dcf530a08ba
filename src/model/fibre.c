#include "model/place.h"

slong greatest_length(const rpoly *g)
{
    slong length = 0;
    for (slong i = 0; i < g->length; i++)
        length = FLINT_MAX(length, g->c[i].poly.length);
    return length;
}

void partial_in_x(rpoly *r, const rpoly *g, const ring *A)
{
    rpoly_set(r, g, A);
    FOR_EACH (relem, c, r->c, r->length)
        fpoly_derivative(&c->poly, &c->poly, A->constants);
    rpoly_normalise(r, A);
}

static slong coefficient_valuation(const fibre *X, const relem *a, slong length)
{
    const ring *A = X->model->A;
    return X->infinite ? length - a->poly.length : A->op->remove(NULL, a, &X->prime, A);
}

/* The least scale that makes theta integral; at a finite prime no less than 0. */
static void choose_scale(fibre *X)
{
    const model *K = X->model;
    slong length = X->infinite ? greatest_length(&K->f) : 1;
    slong k = X->lead_valuation = coefficient_valuation(X, rpoly_lead(&K->f), length);
    X->scale = X->infinite ? k + 1 - length : 0;
    for (slong i = 0; i < K->n && (k > 0 || X->infinite); i++) {
        if (K->A->op->is_zero(K->f.c + i))
            continue;
        slong needed = ceil_div(k - coefficient_valuation(X, K->f.c + i, length), K->n - i);
        X->scale = FLINT_MAX(X->scale, needed);
    }
    X->twist = X->scale * (K->n - 1) - k + length - 1;
}

fibre *fibre_new(model *K, const relem *prime)
{
    fibre *X = NEW(fibre, 1);
    relem t = {0};
    *X = (fibre){.model = K, .infinite = prime == NULL, .degree = 1};
    if (prime != NULL) {
        K->A->op->set(&X->prime, prime, K->A);
        X->degree = K->F != NULL ? fpoly_degree(&prime->poly) : 1;
    }
    if (K->F != NULL && X->degree == 1)
        fpoly_monomial(&t.poly, 1, K->F);
    if (K->F != NULL && X->degree == 1 && prime != NULL) {
        X->root = ff_vec_new(1, K->F);
        K->F->op.neg(X->root, prime->poly.c, K->F);
    }
    om_local_init(&X->local, K->A->op->is_zero(&t) ? prime : &t, K->A);
    choose_scale(X);
    K->A->op->clear(&t);
    return X;
}

void fibre_free(fibre *X)
{
    if (X == NULL)
        return;
    for (slong i = 0; i < X->point_count; i++)
        point_free(X->points[i]);
    flint_free((void *)X->points);
    flint_free(X->root);
    om_local_clear(&X->local);
    X->model->A->op->clear(&X->prime);
    flint_free(X);
}

static fibre **find_slot(const model *K, const relem *prime)
{
    ulong mask = (ulong)K->fibre_slots - 1, slot = K->A->op->hash(prime, K->A) * UWORD(2654435761);
    for (slot ^= slot >> 29;; slot++) {
        fibre **X = K->fibres + (slot & mask);
        if (*X == NULL || K->A->op->compare(&(*X)->prime, prime, K->A) == 0)
            return X;
    }
}

static void grow_table(model *K)
{
    fibre **old = K->fibres;
    slong slots = K->fibre_slots;
    K->fibre_slots = FLINT_MAX(2 * slots, 16);
    K->fibres = NEW(fibre *, K->fibre_slots);
    for (slong i = 0; i < slots; i++)
        if (old[i] != NULL)
            *find_slot(K, &old[i]->prime) = old[i];
    flint_free((void *)old);
}

static fibre **slot_for(model *K, const relem *prime)
{
    if (prime != NULL && 2 * K->fibre_count >= K->fibre_slots)
        grow_table(K);
    fibre **X = prime != NULL ? find_slot(K, prime) : &K->infinity;
    K->fibre_count += prime != NULL && *X == NULL;
    return X;
}

fibre *model_fibre(model *K, const relem *prime)
{
    fibre **X = slot_for(K, prime);
    if (*X == NULL)
        *X = fibre_new(K, prime);
    return *X;
}

fibre *model_adopt_fibre(fibre *X)
{
    fibre **own = slot_for(X->model, &X->prime);
    if (*own == NULL)
        *own = X;
    return *own;
}

fibre *model_fibre_at(model *K, const ulong *root)
{
    relem prime = {0};
    fpoly_linear(&prime.poly, root, K->F);
    fibre *X = model_fibre(K, &prime);
    fpoly_clear(&prime.poly);
    return X;
}

int compare_monic(const fpoly *a, const fpoly *b, const ffield *F)
{
    if (a->length != 2 || b->length != 2)
        return fpoly_compare(a, b, F);
    FF_TEMP(left, F);
    FF_TEMP(right, F);
    F->op.neg(left, a->c, F);
    F->op.neg(right, b->c, F);
    return ff_compare(left, right, F);
}

int fibre_compare(const fibre *a, const fibre *b)
{
    const model *K = a->model;
    if (a->infinite || b->infinite)
        return a->infinite - b->infinite;
    if (a->root != NULL && b->root != NULL)
        return ff_compare(a->root, b->root, K->F);
    return K->F != NULL ? compare_monic(&a->prime.poly, &b->prime.poly, K->F)
                        : K->A->op->compare(&a->prime, &b->prime, K->A);
}

/* g = r pi^k in the chart, with the k that it returns. */
static slong apply_chart(rpoly *r, const rpoly *g, const fibre *X)
{
    const model *K = X->model;
    slong length = X->infinite ? greatest_length(g) : 1;
    rpoly_set(r, g, K->A);
    FOR_EACH (relem, c, r->c, r->length) {
        if (X->infinite && c->poly.length > 0)
            fpoly_reverse(&c->poly, &c->poly, length, K->F);
        else if (X->root != NULL && c->poly.length > 1)
            fpoly_translate(&c->poly, &c->poly, X->root, c->poly.length, K->F);
    }
    return 1 - length;
}

/* Turns r(y) into the primitive part of r(pi^step y), and gives the valuation of the content. */
static slong substitute_scaled(rpoly *r, slong step, const om_local *L)
{
    slong least = WORD_MAX;
    for (slong i = 0; i < r->length; i++) {
        if (!L->A->op->is_zero(r->c + i) && (step != 0 || least > 0)) {
            slong v = L->A->op->remove(NULL, r->c + i, &L->prime, L->A) + step * i;
            least = FLINT_MIN(least, v);
        }
    }
    for (slong i = 0; i < r->length; i++)
        relem_shift(r->c + i, r->c + i, &L->prime, step * i - least, L->A);
    return r->length > 0 ? least : 0;
}

slong fibre_localise(rpoly *r, const rpoly *g, const fibre *X)
{
    slong k = apply_chart(r, g, X);
    return k + substitute_scaled(r, -X->scale, &X->local);
}

const om_local *fibre_local(fibre *X)
{
    if (X->local.f.length == 0)
        fibre_localise(&X->local.f, &X->model->f, X);
    return &X->local;
}

void specialise(fpoly *r, const rpoly *g, const ulong *powers, const ffield *E)
{
    r->length = 0;
    fpoly_resize(r, g->length, E);
    for (slong k = 0; k < g->length; k++)
        if (g->c[k].poly.length > 0)
            E->op.vec_dot(FF_AT(r->c, k, E), g->c[k].poly.c, powers, g->c[k].poly.length, E);
    fpoly_normalise(r, E);
}

void fibre_reduce(fpoly *r, const rpoly *g, const fibre *X)
{
    const ffield *F = X->model->F;
    if (X->root == NULL) {
        rpoly_residue(r, g, &X->local.k, X->model->A);
        return;
    }
    slong length = greatest_length(g);
    ulong *powers = ff_vec_new(length, F);
    ff_powers(powers, X->root, length, F);
    specialise(r, g, powers, F);
    flint_free(powers);
}

void fibre_reduction(fpoly *r, fibre *X)
{
    if (fibre_is_affine(X)) {
        fibre_reduce(r, &X->model->f, X);
        fpoly_make_monic(r, r, X->local.k.field);
    } else {
        om_reduction(r, fibre_local(X));
    }
}

bool fibre_is_squarefree(fibre *X)
{
    fpoly reduction = {0}, common = {0};
    fibre_reduction(&reduction, X);
    fpoly_derivative(&common, &reduction, X->local.k.field);
    fpoly_gcd(&common, &common, &reduction, X->local.k.field);
    bool squarefree = common.length == 1;
    fpoly_clear(&reduction);
    fpoly_clear(&common);
    return squarefree;
}

/* The discriminants of f and of the local polynomial differ by twice this shift. */
slong fibre_order_index(const fibre *X, slong local_index)
{
    slong n = X->model->n;
    if (X->infinite)
        return local_index;
    return local_index - X->scale * (n * (n - 1) / 2) + X->lead_valuation * (n - 1);
}

void fibre_unchart(relem *r, const relem *a, const fibre *X)
{
    const ffield *F = X->model->F;
    if (X->root == NULL || a->poly.length <= 1) {
        X->model->A->op->set(r, a, X->model->A);
        return;
    }
    FF_TEMP(back, F);
    F->op.neg(back, X->root, F);
    fpoly_translate(&r->poly, &a->poly, back, a->poly.length, F);
}

void fibre_globalise(fraction *r, const rpoly *numerator, slong exponent, slong scale,
                     const fibre *X)
{
    const ring *A = X->model->A;
    rpoly_set(&r->num, numerator, A);
    rpoly_monomial(&r->den, 0, A);
    if (numerator->length == 0)
        return;
    slong k = substitute_scaled(&r->num, scale, &X->local) - exponent;
    relem power = {0};
    if (X->infinite) {
        k = apply_chart(&r->num, &r->num, X) - k;
    } else {
        for (slong i = 0; i < r->num.length; i++)
            fibre_unchart(r->num.c + i, r->num.c + i, X);
    }
    A->op->pow(&power, X->infinite ? &X->local.prime : &X->prime, FLINT_ABS(k), A);
    rpoly *side = k > 0 ? &r->num : &r->den;
    if (k != 0)
        rpoly_scale(side, side, &power, A);
    A->op->clear(&power);
}
