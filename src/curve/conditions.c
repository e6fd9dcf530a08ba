/* The linear conditions that finite places put on polynomials in x and y. */
#include "basis/family.h"
#include "curve/adjoints.h"
#include "curve/pairing.h"

/* One column of conditions: coefficient n - 1 - k belongs to y^k, modulo the prime to the order. */
typedef struct {
    rpoly entries;
    slong order;
} column;

static condition *append_condition(conditions *list, slong n, slong width)
{
    condition *c = APPEND(condition, list->items, list->count);
    pmatrix_init(&c->values, n, width);
    return c;
}

static void set_column(condition *c, slong j, const column *source, slong delay, const ffield *F)
{
    for (slong i = 0; i < source->entries.length; i++)
        prow_set_entry(c->values.rows + c->values.count - 1 - i, &source->entries.c[i].poly,
                       j + delay * c->values.width, c->values.width, F);
}

/* At a prime of degree 1 the columns share the greatest order; otherwise each stands alone. */
static void append_columns(conditions *list, const column *columns, slong count, const fibre *X)
{
    const model *K = X->model;
    if (X->root == NULL) {
        for (slong j = 0; j < count; j++) {
            condition *c = append_condition(list, K->n, 1);
            fpoly_pow(&c->modulus, &X->prime.poly, columns[j].order, K->F);
            set_column(c, 0, columns + j, 0, K->F);
        }
    } else if (count > 0) {
        condition *c = append_condition(list, K->n, count);
        c->root = ff_vec_new(1, K->F);
        ff_set(c->root, X->root, K->F);
        for (slong j = 0; j < count; j++)
            c->digits = FLINT_MAX(c->digits, columns[j].order);
        for (slong j = 0; j < count; j++)
            set_column(c, j, columns + j, c->digits - columns[j].order, K->F);
    }
}

/* From the pairings with the powers of theta to those with the powers of y, in lowest terms. */
static bool finish_column(column *c, const modulus *m, const fibre *X)
{
    const om_local *L = &X->local;
    for (slong i = 1; i < c->entries.length && X->scale != 0; i++) {
        if (X->scale * i < m->exponent)
            relem_shift(c->entries.c + i, c->entries.c + i, &L->prime, X->scale * i, L->A);
        else
            L->A->op->clear(c->entries.c + i);
    }
    rpoly_reduce(&c->entries, &c->entries, m, L->A);
    if (c->entries.length == 0)
        return false;
    slong content = rpoly_valuation(&c->entries, &L->prime, L->A);
    rpoly_scale_power(&c->entries, &c->entries, &L->prime, -content, L->A);
    c->order = m->exponent - content;
    return true;
}

/* A member N/pi^mu modulo the factor G asks <g, N>_G to vanish modulo pi^(mu + v(a_n)). G is the
 * whole local polynomial, or else the point's factor of it. */
static bool family_conditions(conditions *list, const om_family *B, const point *p, bool whole,
                              omf_context *ctx)
{
    const fibre *X = p->fibre;
    const om_local *L = &X->local;
    slong n = X->model->n, count = 0, highest = om_family_top(B) + X->lead_valuation;
    column *columns = NEW(column, B->count + 1);
    pairing G = {.n = n, .A = L->A};
    modulus m = {0};
    if (highest > 0 && om_modulus(&G.m, highest, n, L, ctx)) {
        if (whole)
            om_monic(&G.monic, L, &G.m);
        else
            om_hensel_factor(&G.monic, &p->psi, p->multiplicity, &G.m, L, ctx);
    }
    for (slong j = 0; j < B->count && ctx_ok(ctx); j++) {
        const struct om_member *b = B->items + j;
        slong order = ratio_floor(b->value) + X->lead_valuation;
        if (order > 0 && om_modulus(&m, order, n, L, ctx)) {
            pair_with_powers(&columns[count].entries, &b->numerator, &G, &m);
            count += finish_column(columns + count, &m, X);
            ctx_within(ctx, LIMIT_SIZE,
                       (double)n * (double)count * (double)highest * L->digit_words / 2,
                       "the matrix of a singular point");
        }
    }
    append_columns(list, columns, count, X);
    for (slong j = 0; j <= count; j++)
        rpoly_clear(&columns[j].entries, L->A);
    flint_free(columns);
    pairing_clear(&G);
    L->A->op->clear(&m.value);
    return ctx_ok(ctx);
}

/* To vanish at a smooth rational point. */
static void evaluation_condition(conditions *list, const point *p)
{
    const ffield *F = p->fibre->model->F;
    condition *c = APPEND(condition, list->items, list->count);
    *c = (condition){.root = ff_vec_new(1, F), .digits = 1, .base = ff_vec_new(1, F)};
    ff_set(c->root, p->fibre->root, F);
    F->op.neg(c->base, p->psi.c, F);
}

bool point_conditions(conditions *list, point *p, const slong *exponents, omf_context *ctx)
{
    bool smooth = p->multiplicity == 1 || (!p->foretold && p->tree->index == 0);
    if (smooth && exponents == NULL && fibre_is_affine(p->fibre))
        return true;
    if (smooth && exponents != NULL && exponents[0] == -1 && place_has_coordinates(p->places)) {
        evaluation_condition(list, p);
        return true;
    }
    /* The quotients need no lifting, but they serve the maximal order only. */
    om_family B = {0};
    om_primes primes = point_primes(p, ctx);
    if (ctx_ok(ctx) && (exponents == NULL ? om_quotient_basis(&B, p->tree, ctx)
                                          : om_maxmin_basis(&B, primes, exponents, ctx)))
        family_conditions(list, &B, p, exponents == NULL, ctx);
    om_family_clear(&B, p->fibre->model->A);
    return ctx_ok(ctx);
}

/* The dual of R_f asks a_n to divide the coefficient of y^(n-1); a node, to vanish at it. */
static void own_order_conditions(conditions *list, const model *K)
{
    const ffield *F = K->F;
    if (!model_is_monic(K)) {
        condition *c = append_condition(list, K->n, 1);
        fpoly_set(&c->modulus, &rpoly_lead(&K->f)->poly, F);
        fpoly_monomial(&c->values.rows[K->n - 1].terms, 0, F);
    }
    if (K->singular.nodes.poly.length > 1) {
        condition *c = append_condition(list, K->n, 1);
        prow *powers = c->values.rows;
        relem root = {0};
        model_node_root(&root, K);
        fpoly_set(&c->modulus, &K->singular.nodes.poly, F);
        fpoly_monomial(&powers[0].terms, 0, F);
        for (slong k = 1; k < K->n; k++)
            fpoly_mulmod(&powers[k].terms, &powers[k - 1].terms, &root.poly, &c->modulus, F);
        fpoly_clear(&root.poly);
    }
}

typedef struct {
    fibre **fibres;
    conditions *found;
    rpoly derivative;
} singular_job;

static void singular_conditions(void *data, slong i, omf_context *worker)
{
    singular_job *job = data;
    place_list places = {0};
    fibre_places_on(&places, job->fibres[i], &job->derivative, worker);
    for (slong j = 0; j < places.count && ctx_ok(worker); j++)
        if (places.items[j]->ordinal == 0)
            point_conditions(job->found + i, places.items[j]->point, NULL, worker);
    flint_free((void *)places.items);
}

bool adjoint_conditions(conditions *list, model *K, omf_context *ctx)
{
    if (!model_singular_primes(K, ctx))
        return false;
    slong count = K->singular.primes.count;
    singular_job job = {NEW(fibre *, count), NEW(conditions, count), {0}};
    model_derivative(&job.derivative, K);
    for (slong i = 0; i < count; i++)
        job.fibres[i] = model_fibre(K, &K->singular.primes.items[i].prime);
    parallel_for(ctx, "singular points", count, singular_conditions, &job);
    for (slong i = 0; i < count; i++) {
        for (slong j = 0; j < job.found[i].count; j++)
            *APPEND(condition, list->items, list->count) = job.found[i].items[j];
        flint_free(job.found[i].items);
    }
    /* The nodes come last, so that the many small conditions meet a basis that is still short. */
    own_order_conditions(list, K);
    flint_free((void *)job.fibres);
    flint_free(job.found);
    rpoly_clear(&job.derivative, K->A);
    return ctx_ok(ctx);
}
