/* Finding and ordering the points and places of a fibre. */
#include "model/residue.h"

void point_free(point *p)
{
    for (slong i = 0; i < p->place_count; i++)
        residue_basis_free(p->places[i].residue_basis);
    flint_free(p->places);
    om_tree_free(p->tree);
    fpoly_clear(&p->psi);
    flint_free(p);
}

om_primes point_primes(point *p, omf_context *ctx)
{
    const place_oracle *oracle = &p->fibre->model->oracle;
    if (p->tree == NULL) {
        p->tree = om_tree_new(&p->psi, p->multiplicity, OM_COMPLETE, fibre_local(p->fibre), ctx);
        if (p->tree != NULL && p->foretold && !oracle->arrange(p, oracle->data, ctx)) {
            om_tree_free(p->tree);
            p->tree = NULL;
        }
    }
    return p->tree != NULL ? (om_primes){p->tree->primes, p->tree->prime_count} : (om_primes){0};
}

om_prime *place_prime(omf_place *P, omf_context *ctx)
{
    om_primes primes = point_primes(P->point, ctx);
    return primes.count > 0 ? primes.items[P->ordinal] : NULL;
}

static point *point_new(fibre *X, const fpoly *psi, slong multiplicity, omf_context *ctx)
{
    point *p = NEW(point, 1);
    *p = (point){.fibre = X, .multiplicity = multiplicity};
    fpoly_set(&p->psi, psi, X->local.k.field);
    const place_oracle *oracle = &X->model->oracle;
    p->foretold =
        multiplicity > 1 && oracle->splits != NULL && oracle->splits(p, oracle->data, ctx);
    p->place_count = multiplicity == 1 || p->foretold ? multiplicity : point_primes(p, ctx).count;
    if (p->place_count == 0) {
        point_free(p);
        return NULL;
    }
    p->places = NEW(omf_place, p->place_count);
    for (slong i = 0; i < p->place_count; i++) {
        const om_type *t = p->tree != NULL ? p->tree->primes[i]->type : NULL;
        p->places[i] = (omf_place){.point = p, .ordinal = i};
        p->places[i].e = t != NULL ? t->ramification : 1;
        p->places[i].f = t != NULL ? t->residue_degree : fpoly_degree(psi);
    }
    return p;
}

/* The position of the first point that does not come before psi. */
static slong point_position(const fibre *X, const fpoly *psi)
{
    slong low = 0, high = X->point_count;
    while (low < high) {
        slong middle = (low + high) / 2;
        if (compare_monic(&X->points[middle]->psi, psi, X->local.k.field) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool is_simple_root(const fpoly *reduction, const fpoly *linear, const ffield *k)
{
    fpoly derivative = {0};
    FF_TEMP(value, k);
    k->op.neg(value, linear->c, k);
    fpoly_derivative(&derivative, reduction, k);
    fpoly_evaluate(value, &derivative, value, k);
    fpoly_clear(&derivative);
    return !ff_is_zero(value, k);
}

static slong multiplicity_in(const fpoly *reduction, const fpoly *psi, const ffield *k)
{
    if (psi->length == 2 && is_simple_root(reduction, psi, k))
        return 1;
    ring polynomials = ring_of_polynomials(k);
    return polynomials.op->remove(NULL, &(relem){.poly = *reduction}, &(relem){.poly = *psi},
                                  &polynomials);
}

point *fibre_point(fibre *X, const fpoly *psi, const fpoly *reduction, omf_context *ctx)
{
    const ffield *k = X->local.k.field;
    slong position = point_position(X, psi);
    if (position < X->point_count && fpoly_equal(&X->points[position]->psi, psi, k))
        return X->points[position];
    point *p = point_new(X, psi, reduction != NULL ? multiplicity_in(reduction, psi, k) : 1, ctx);
    if (p == NULL)
        return NULL;
    (void)APPEND(point *, X->points, X->point_count);
    memmove((void *)(X->points + position + 1), (void *)(X->points + position),
            (size_t)(X->point_count - 1 - position) * sizeof(point *));
    X->points[position] = p;
    return p;
}

/* Makes the points of a divisor of the reduction, and appends their places unless list is NULL. */
static bool add_points(place_list *list, fibre *X, const fpoly *part, const fpoly *reduction,
                       omf_context *ctx)
{
    fpoly_factors factors = {0};
    fpoly_factor(&factors, part, X->local.k.field);
    for (slong i = 0; i < factors.count && ctx_ok(ctx); i++) {
        point *p = fibre_point(X, &factors.items[i].poly, reduction, ctx);
        for (slong j = 0; p != NULL && list != NULL && j < p->place_count; j++)
            *APPEND(omf_place *, list->items, list->count) = p->places + j;
    }
    fpoly_factors_clear(&factors);
    return ctx_ok(ctx);
}

static bool complete_fibre(fibre *X, omf_context *ctx)
{
    fpoly reduction = {0};
    if (!X->complete) {
        fibre_reduction(&reduction, X);
        X->complete = add_points(NULL, X, &reduction, &reduction, ctx);
    }
    fpoly_clear(&reduction);
    return X->complete;
}

bool fibre_places(place_list *list, fibre *X, omf_context *ctx)
{
    if (!complete_fibre(X, ctx))
        return false;
    for (slong i = 0; i < X->point_count; i++)
        for (slong j = 0; j < X->points[i]->place_count; j++)
            *APPEND(omf_place *, list->items, list->count) = X->points[i]->places + j;
    return true;
}

bool fibre_places_on(place_list *list, fibre *X, const rpoly *g, omf_context *ctx)
{
    if (!fibre_is_affine(X))
        return fibre_places(list, X, ctx);
    fpoly reduction = {0}, common = {0};
    fibre_reduction(&reduction, X);
    fibre_reduce(&common, g, X);
    fpoly_gcd(&common, &common, &reduction, X->local.k.field);
    add_points(list, X, &common, &reduction, ctx);
    fpoly_clear(&reduction);
    fpoly_clear(&common);
    return ctx_ok(ctx);
}

void keep_places_of_degree(place_list *list, slong first, slong degree)
{
    slong kept = first;
    for (slong i = first; i < list->count; i++)
        if (place_degree(list->items[i]) == degree)
            list->items[kept++] = list->items[i];
    list->count = kept;
}

/* Only the points whose degree divides that of the places are made. A short reduction is factored
 * whole, and so is that at a pole of y, which is mostly a high power. */
bool fibre_places_of_degree(place_list *list, fibre *X, slong degree, omf_context *ctx)
{
    slong first = list->count, f = degree / X->degree;
    fpoly reduction = {0}, part = {0};
    if (X->complete || X->model->n <= 4 * f || !fibre_is_affine(X)) {
        fibre_places(list, X, ctx);
    } else if (degree % X->degree == 0) {
        fibre_reduction(&reduction, X);
        fpoly_factors_of_degree(&part, &reduction, f, X->local.k.field);
        add_points(list, X, &part, &reduction, ctx);
        if (list->count > first + 1)
            qsort((void *)(list->items + first), (size_t)(list->count - first), sizeof(omf_place *),
                  place_compare_pointers);
    }
    keep_places_of_degree(list, first, degree);
    fpoly_clear(&reduction);
    fpoly_clear(&part);
    return ctx_ok(ctx);
}

bool fibre_primes(om_primes *primes, slong *index, fibre *X, omf_context *ctx)
{
    *primes = (om_primes){0};
    *index = 0;
    complete_fibre(X, ctx);
    for (slong i = 0; i < X->point_count && ctx_ok(ctx); i++) {
        om_primes own = point_primes(X->points[i], ctx);
        for (slong j = 0; j < own.count; j++)
            *APPEND(om_prime *, primes->items, primes->count) = own.items[j];
        *index += own.count > 0 ? X->points[i]->tree->index : 0;
    }
    return ctx_ok(ctx);
}

bool fibre_leaves(om_primes *primes, place_list *list, slong *index, fibre *X, omf_context *ctx)
{
    fibre_primes(primes, index, X, ctx);
    for (slong i = 0, next = 0; i < X->point_count && ctx_ok(ctx); i++) {
        const point *p = X->points[i];
        for (const om_branch *b = &p->tree->root; b != NULL; b = om_next_branch(b)) {
            if (b->prime == NULL)
                continue;
            slong j = 0;
            while (p->tree->primes[j] != b->prime)
                j++;
            /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): the leaf has been listed */
            primes->items[next++] = b->prime;
            if (list != NULL)
                *APPEND(omf_place *, list->items, list->count) = p->places + j;
        }
    }
    return ctx_ok(ctx);
}

int place_compare(const omf_place *a, const omf_place *b)
{
    if (place_degree(a) != place_degree(b))
        return place_degree(a) < place_degree(b) ? -1 : 1;
    if (place_fibre(a) != place_fibre(b))
        return fibre_compare(place_fibre(a), place_fibre(b));
    if (a->point != b->point)
        return compare_monic(&a->point->psi, &b->point->psi, place_fibre(a)->local.k.field);
    return (a->ordinal > b->ordinal) - (a->ordinal < b->ordinal);
}

int place_compare_pointers(const void *a, const void *b)
{
    return place_compare(*(omf_place *const *)a, *(omf_place *const *)b);
}
