/* The basis and its table, from one Riemann-Roch space. A function of R is known by its principal
 * part at the base, with the constant term, so all is linear algebra on series. */
#include "ideal/affine_ring.h"

#include "curve/genus.h"
#include "curve/series.h"
#include "curve/space.h"
#include "model/residue.h"

/* A principal part, with d coordinates for each pole order, and how it was combined. */
typedef struct {
    fpoly part, recipe;
} traced;

/* t^-order series, in the uniformizer t of the base. */
typedef struct {
    fpoly series;
    slong order;
} laurent;

typedef struct {
    affine_ring *R;
    const ffield *E; /* the residue field */
    slong order;     /* of the space L = L(order base) */
    slong dimension;
    rpoly *numerators;
    fpoly *series;            /* of its basis, from t^-order on */
    traced *space, *powers;   /* by top index: echelon forms of L, and of the monomials */
    laurent x, *basis, *last; /* last[i] is the latest x^a w_i */
    slong found;
} construction;

static void traced_clear(traced *a)
{
    fpoly_clear(&a->part);
    fpoly_clear(&a->recipe);
}

static void set_principal_part(traced *r, const fpoly *series, slong order, const construction *c)
{
    const ffield *F = c->R->F;
    slong d = c->R->base_degree;
    r->part.length = r->recipe.length = 0;
    fpoly_resize(&r->part, (order + 1) * d, F);
    for (slong k = 0; k <= order && k < series->length; k++)
        coordinates_at(FF_AT(r->part.c, (order - k) * d, F), FF_AT(series->c, k, c->E), c->R->base);
    fpoly_normalise(&r->part, F);
}

static void eliminate(traced *a, const traced *echelon, const ffield *F)
{
    FF_TEMP(factor, F);
    while (a->part.length > 0 && echelon[a->part.length - 1].part.length > 0) {
        const traced *pivot = echelon + a->part.length - 1;
        F->op.neg(factor, fpoly_lead(&a->part, F), F);
        fpoly_addmul_term(&a->part, &pivot->part, factor, 0, F);
        fpoly_addmul_term(&a->recipe, &pivot->recipe, factor, 0, F);
    }
}

/* Adds a series to an echelon form under this label, and tells whether it is independent. */
static bool extend(traced *echelon, const fpoly *series, slong order, slong label,
                   const construction *c)
{
    const ffield *F = c->R->F;
    traced a = {0};
    FF_TEMP(inverse, F);
    set_principal_part(&a, series, order, c);
    fpoly_monomial(&a.recipe, label, F);
    eliminate(&a, echelon, F);
    bool independent = a.part.length > 0;
    if (independent) {
        F->op.inv(inverse, fpoly_lead(&a.part, F), F);
        fpoly_scale(&echelon[a.part.length - 1].part, &a.part, inverse, F);
        fpoly_scale(&echelon[a.part.length - 1].recipe, &a.recipe, inverse, F);
    }
    traced_clear(&a);
    return independent;
}

/* The coefficients, by label, of a function that the echelon form spans. */
static void express(fpoly *r, const laurent *g, const traced *echelon, const construction *c)
{
    traced a = {0};
    set_principal_part(&a, &g->series, g->order, c);
    eliminate(&a, echelon, c->R->F);
    fpoly_neg(r, &a.recipe, c->R->F);
    traced_clear(&a);
}

/* Enough terms are kept for the principal part of any product of pole order up to twice L's. */
static bool expand_space(construction *c, omf_context *ctx)
{
    affine_ring *R = c->R;
    model *K = R->curve->model;
    int64_t multiplicity = c->order;
    divisor D = {R->curve, &R->base, &multiplicity, 1, .degree = c->order * R->base_degree};
    space L = {0};
    fpoly inverse = {0};
    slong terms = 3 * c->order + 1, value = 0;
    if (riemann_roch(&L, &D, ctx)) {
        c->dimension = space_dimension(&L);
        c->numerators = space_numerators(&L, K);
        c->series = NEW(fpoly, c->dimension);
        rpoly_swap(&R->denominator, &L.denominator);
    }
    if (ctx_ok(ctx) && place_value(&value, NULL, R->base, &R->denominator, OM_INFINITY, ctx) &&
        place_series(&inverse, R->base, &R->denominator, 1, value, terms, ctx) &&
        place_series(c->series, R->base, c->numerators, c->dimension, value - c->order, terms, ctx))
        fpoly_inv_series(&inverse, &inverse, terms, c->E);
    for (slong i = 0; i < c->dimension && ctx_poll(ctx, "Jacobian", i, c->dimension); i++) {
        fpoly_mullow(c->series + i, c->series + i, &inverse, terms, c->E);
        extend(c->space, c->series + i, c->order, i, c);
    }
    fpoly_clear(&inverse);
    space_clear(&L, K->A);
    return ctx_ok(ctx);
}

/* The member of L's echelon form with this top index. */
static void echelon_series(laurent *r, slong top, const construction *c)
{
    const fpoly *recipe = &c->space[top].recipe;
    FF_TEMP(factor, c->E);
    r->series.length = 0;
    r->order = top / c->R->base_degree;
    for (slong i = 0; i < recipe->length; i++) {
        if (c->R->base_degree > 1)
            residue_of_constant(factor, FF_AT(recipe->c, i, c->R->F), c->R->base);
        else
            ff_set(factor, FF_AT(recipe->c, i, c->E), c->E);
        fpoly_addmul_term(&r->series, c->series + i, factor, 0, c->E);
    }
    fpoly_shift(&r->series, &r->series, r->order - c->order, c->E);
}

static void combine_numerators(rpoly *r, const fpoly *coefficients, const rpoly *numerators,
                               const model *K)
{
    rpoly_resize(r, 0, K->A);
    rpoly_resize(r, K->n, K->A);
    for (slong i = 0; i < coefficients->length; i++) {
        const ulong *factor = FF_AT(coefficients->c, i, K->F);
        for (slong k = 0; k < numerators[i].length && !ff_is_zero(factor, K->F); k++)
            fpoly_addmul_term(&r->c[k].poly, &numerators[i].c[k].poly, factor, 0, K->F);
    }
    rpoly_normalise(r, K->A);
}

void affine_numerator(rpoly *r, const fpoly *a, const affine_ring *R)
{
    combine_numerators(r, a, R->numerators, R->curve->model);
}

static bool add_monomial(construction *c, const laurent *g, slong index)
{
    if (!extend(c->powers, &g->series, g->order, index, c))
        return false;
    if (index < c->R->known) {
        fpoly recipe = {0};
        express(&recipe, g, c->space, c);
        combine_numerators(c->R->numerators + index, &recipe, c->numerators, c->R->curve->model);
        fpoly_clear(&recipe);
    }
    return true;
}

/* The monomials of one pole order: multiples by x first, and then new members of the basis. */
static void add_pole_order(construction *c, slong order)
{
    affine_ring *R = c->R;
    slong d = R->base_degree, index = order * d;
    for (laurent *g = c->last; g < c->last + c->found; g++) {
        if (g->order + c->x.order == order) {
            fpoly_mullow(&g->series, &g->series, &c->x.series, 2 * c->order + 1, c->E);
            g->order = order;
            add_monomial(c, g, index++);
        }
    }
    for (slong top = order * d; top < (order + 1) * d && index < (order + 1) * d; top++) {
        if (top >= R->known || c->space[top].part.length == 0)
            continue;
        laurent *g = c->basis + c->found;
        echelon_series(g, top, c);
        if (add_monomial(c, g, index)) {
            fpoly_set(&c->last[c->found].series, &g->series, c->E);
            c->last[c->found].order = order;
            R->offsets[c->found++] = index++;
        }
    }
}

static bool find_basis(construction *c, omf_context *ctx)
{
    affine_ring *R = c->R;
    slong top = R->base_degree;
    while (c->space[top].part.length == 0)
        top++;
    echelon_series(&c->x, top, c);
    combine_numerators(&R->x, &c->space[top].recipe, c->numerators, R->curve->model);
    R->n = c->x.order * R->base_degree;
    R->offsets = NEW(slong, R->n);
    c->basis = NEW(laurent, 2 * R->n);
    c->last = c->basis + R->n;
    for (slong order = 0; order <= 2 * c->order && ctx_poll(ctx, "Jacobian", 0, 0); order++)
        if (order <= c->order || order <= 2 * c->basis[R->n - 1].order)
            add_pole_order(c, order);
    return ctx_ok(ctx);
}

static void set_product(multiplier *M, slong i, const fpoly *product, const ffield *F)
{
    memcpy(fmatrix_at(&M->products, i, 0, F), product->c,
           (size_t)(product->length * F->words) * sizeof(ulong));
}

static bool find_table(construction *c, omf_context *ctx)
{
    affine_ring *R = c->R;
    slong n = R->n, last = R->offsets[n - 1];
    if (!ctx_within(ctx, LIMIT_SIZE, 2.0 * (double)(n * n) * (double)(last * R->F->words),
                    "the multiplication table for the Jacobian"))
        return false;
    laurent product = {0};
    fpoly coefficients = {0};
    R->table = NEW(multiplier, n);
    for (slong i = 0; i < n && ctx_poll(ctx, "Jacobian", i, n); i++) {
        R->table[i].reach = R->offsets[i] + R->base_degree;
        fmatrix_init(&R->table[i].products, n, R->table[i].reach + last, R->F);
        for (slong j = 0; j <= i; j++) {
            product.order = c->basis[i].order + c->basis[j].order;
            fpoly_mullow(&product.series, &c->basis[i].series, &c->basis[j].series,
                         product.order + 1, c->E);
            express(&coefficients, &product, c->powers, c);
            set_product(R->table + i, j, &coefficients, R->F);
            set_product(R->table + j, i, &coefficients, R->F);
        }
    }
    fpoly_clear(&product.series);
    fpoly_clear(&coefficients);
    return ctx_ok(ctx);
}

static void construction_clear(construction *c)
{
    for (slong i = 0; i < 3 * c->R->known; i++)
        traced_clear(c->space + i);
    for (slong i = 0; i < 2 * c->R->n; i++)
        fpoly_clear(&c->basis[i].series);
    flint_free(c->space);
    flint_free(c->basis);
    fpoly_clear(&c->x.series);
    fpoly_array_free(c->series, c->dimension);
    rpoly_array_free(c->numerators, c->dimension, c->R->curve->model->A);
}

/* With G the genus times the degree of the constants, a reduced ideal has a degree below G + d, so
 * a product of two has an element of degree below 3 (G + d). Every w_i has less. */
affine_ring *affine_ring_new(omf_place *base, curve *C, omf_context *ctx)
{
    om_prime *prime = place_prime(base, ctx);
    if (prime == NULL || !curve_genus(C, ctx))
        return NULL;
    slong d = place_degree(base), order = 3 * C->genus * C->constant_degree / d + 3;
    slong known = (order + 1) * d;
    if (!ctx_within(ctx, LIMIT_SIZE, 4.0 * (double)known * (double)(known * C->model->F->words),
                    "the basis for the Jacobian"))
        return NULL;
    affine_ring *R = NEW(affine_ring, 1);
    *R = (affine_ring){C, C->model->F, base, d, .known = known, .numerators = NEW(rpoly, known)};
    construction c = {R, om_prime_field(prime), order, .space = NEW(traced, 3 * known)};
    c.powers = c.space + known;
    bool made = expand_space(&c, ctx) && find_basis(&c, ctx) && find_table(&c, ctx);
    construction_clear(&c);
    if (!made)
        affine_ring_free(R);
    return made ? R : NULL;
}

void affine_ring_free(affine_ring *R)
{
    if (R == NULL)
        return;
    const ring *A = R->curve->model->A;
    for (slong i = 0; i < R->n && R->table != NULL; i++)
        fmatrix_clear(&R->table[i].products);
    flint_free(R->table);
    flint_free(R->offsets);
    rpoly_array_free(R->numerators, R->known, A);
    rpoly_clear(&R->denominator, A);
    rpoly_clear(&R->x, A);
    A->op->clear(&R->norm);
    flint_free(R);
}
