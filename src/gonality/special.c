/* The sites that need the OM engine: above infinity, a pole of y, or a singular point. */
#include "curve/jets.h"
#include "gonality/sites.h"
#include "model/residue.h"
#include "model/zeros.h"

/* Column i is the residue of numerator i, whose valuation is at least this order. */
static bool leading_terms(fmatrix *M, omf_place *P, const rpoly *numerators, slong order,
                          omf_context *ctx)
{
    const ffield *F = place_model(P)->F, *E = om_prime_field(place_prime(P, ctx));
    ulong *coordinates = ff_vec_new(M->rows, F);
    FF_TEMP(residue, E);
    for (slong i = 0, value = 0; i < M->columns && ctx_poll(ctx, "jets", i, M->columns); i++) {
        if (numerators[i].length == 0 ||
            !place_value(&value, residue, P, numerators + i, order + 1, ctx) || value > order)
            continue;
        residue_coordinates(coordinates, residue, P);
        for (slong r = 0; r < M->rows; r++)
            ff_set(fmatrix_at(M, r, i, F), FF_AT(coordinates, r, F), F);
    }
    flint_free(coordinates);
    return ctx_ok(ctx);
}

/* Changes the numerators to a basis of the kernel of M, and zeros in the pivots' positions. A
 * vector of the kernel has the same coordinates in this basis as before. */
static void keep_kernel(rpoly *numerators, fmatrix *M, const model *K)
{
    slong *pivots = NEW(slong, M->rows), rank = fmatrix_rref(M, pivots, K->F, NULL);
    relem c = {0};
    rpoly term = {0};
    for (slong r = 0; r < rank; r++) {
        for (slong i = M->columns - 1; i >= pivots[r]; i--) {
            fpoly_set_vec(&c.poly, fmatrix_at(M, r, i, K->F), 1, K->F);
            rpoly_scale(&term, numerators + pivots[r], &c, K->A);
            rpoly_sub(numerators + i, numerators + i, &term, K->A);
        }
    }
    rpoly_clear(&term, K->A);
    fpoly_clear(&c.poly);
    flint_free(pivots);
}

/* A term matters only on the differentials whose earlier terms vanish, and there it is a residue.
 * That spares the curve over the residue field, which a true series would need. */
static bool jets_by_residues(ulong *rows, omf_place *P, slong terms, const differentials *W,
                             omf_context *ctx)
{
    const model *K = place_model(P);
    slong order = 0, words = place_degree(P) * W->count * K->F->words;
    if (place_prime(P, ctx) == NULL || !differential_order(&order, P, 0, ctx))
        return false;
    rpoly *numerators = NEW(rpoly, W->count);
    for (slong i = 0; i < W->count; i++)
        rpoly_set(numerators + i, W->numerators + i, K->A);
    for (slong j = 0; j < terms && ctx_ok(ctx); j++) {
        fmatrix M;
        fmatrix_init(&M, place_degree(P), W->count, K->F);
        leading_terms(&M, P, numerators, order + j, ctx);
        memcpy(rows + j * words, M.entries, (size_t)words * sizeof(ulong));
        if (j + 1 < terms)
            keep_kernel(numerators, &M, K);
        fmatrix_clear(&M);
    }
    rpoly_array_free(numerators, W->count, K->A);
    return ctx_ok(ctx);
}

bool place_jets(ulong *rows, curve *C, omf_place *P, slong terms, const differentials *W,
                omf_context *ctx)
{
    /* No differential vanishes to the order 2g - 1. */
    terms = FLINT_MIN(terms, 2 * W->count - 1);
    if (terms <= 0 || place_degree(P) > 1)
        return terms <= 0 || jets_by_residues(rows, P, terms, W, ctx);
    const ulong *found = find_jets(C, P, terms, W, ctx);
    if (found != NULL)
        memcpy(rows, found, (size_t)(terms * W->count * C->model->F->words) * sizeof(ulong));
    return ctx_ok(ctx);
}

/* The product of the primes of a degree dividing e that may lie below a special place. */
static void special_primes(fpoly *r, const survey *S)
{
    const model *K = S->K;
    fpoly x = {0}, power = {0};
    fpoly_mul(r, &rpoly_lead(&K->f)->poly, &K->singular.nodes.poly, K->F);
    FOR_EACH (const struct ring_factor, p, K->singular.primes.items, K->singular.primes.count)
        if (S->degree % fpoly_degree(&p->prime.poly) == 0)
            fpoly_mul(r, r, &p->prime.poly, K->F);
    fpoly_make_monic(r, r, K->F);
    if (r->length > 1) {
        fpoly_monomial(&x, 1, K->F);
        fpoly_powmod(&power, &x, S->X->field->q, r, K->F);
        fpoly_sub(&power, &power, &x, K->F);
        fpoly_gcd(r, r, &power, K->F);
    }
    fpoly_clear(&x);
    fpoly_clear(&power);
}

static bool is_special(const omf_place *P, omf_context *ctx)
{
    point *p = P->point;
    return !fibre_is_affine(p->fibre) ||
           (p->multiplicity > 1 && point_primes(p, ctx).count > 0 && p->tree->index > 0);
}

bool survey_special_places(site_list *list, curve *C, const survey *S, omf_context *ctx)
{
    model *K = S->K;
    place_list places = {0};
    relem primes = {0};
    rpoly derivative = {0};
    if (model_singular_primes(K, ctx) && fibre_places(&places, model_fibre(K, NULL), ctx)) {
        special_primes(&primes.poly, S);
        model_derivative(&derivative, K);
        if (primes.poly.length > 1)
            places_above(&places, K, &primes, &derivative, ctx);
    }
    for (slong i = 0; i < places.count && ctx_ok(ctx); i++) {
        omf_place *P = places.items[i];
        if (place_degree(P) == S->degree && is_special(P, ctx))
            place_jets(site_append(list, (site){.place = P}, S), C, P, S->terms, S->W, ctx);
    }
    flint_free((void *)places.items);
    fpoly_clear(&primes.poly);
    rpoly_clear(&derivative, K->A);
    return ctx_ok(ctx);
}

/* Whether the point (x, y) is a root of psi, whose coefficients are polynomials in x. */
static bool passes_through(const point *p, const ulong *x, const ulong *y, const ff_extension *X)
{
    const ffield *E = X->field;
    const residue_field *k = &p->fibre->local.k;
    fpoly c = {0}, embedded = {0};
    FF_TEMP(sum, E);
    FF_TEMP(term, E);
    ff_zero(sum, E);
    for (slong i = p->psi.length - 1; i >= 0; i--) {
        ff_to_poly(&c, FF_AT(p->psi.c, i, k->field), k->extension);
        fpoly_embed(&embedded, &c, X);
        fpoly_evaluate(term, &embedded, x, E);
        E->op.mul(sum, sum, y, E);
        E->op.add(sum, sum, term, E);
    }
    fpoly_clear(&c);
    fpoly_clear(&embedded);
    return ff_is_zero(sum, E);
}

omf_place *site_place(const site *s, const survey *S, omf_context *ctx)
{
    if (s->place != NULL)
        return s->place;
    const ffield *E = S->X->field;
    FF_TEMP(x, E);
    FF_TEMP(y, E);
    relem prime = {0};
    place_list places = {0};
    omf_place *found = NULL;
    ff_set_number(x, s->x, E);
    ff_set_number(y, s->y, E);
    ff_minimal_polynomial(&prime.poly, x, S->X);
    fibre_places(&places, model_fibre(S->K, &prime), ctx);
    for (slong i = 0; i < places.count && found == NULL; i++)
        if (place_degree(places.items[i]) == S->degree &&
            passes_through(places.items[i]->point, x, y, S->X))
            found = places.items[i];
    if (found == NULL)
        ctx_fail(ctx, OMF_FAILED, "internal error: a point has no place");
    flint_free((void *)places.items);
    fpoly_clear(&prime.poly);
    return found;
}
