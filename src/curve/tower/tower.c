/* What the germs tell at once: the canonical divisor, values and centres. */
#include "curve/tower/germ.h"
#include "model/zeros.h"

/* Below the first degree the plane model is as quick. The germs of a fibre have residue fields of
 * up to n times its degree, which past the second cost more than the model's index. */
enum { LEAST_DEGREE = 16, DEAR_FIBRE = 1024, DEAR_SPECIAL = 4, LONG_NORM = 256 };

bool tower_degree_suffices(slong n)
{
    return n >= LEAST_DEGREE;
}

bool tower_fibre_is_cheap(slong degree, slong n)
{
    return (degree - 1) * n <= DEAR_FIBRE;
}

static slong greatest_degree(const fpoly_factors *primes)
{
    return primes->count > 0 ? fpoly_degree(&primes->items[primes->count - 1].poly) : 0;
}

static bool are_cheap(const fpoly_factors *primes, slong n)
{
    return tower_fibre_is_cheap(greatest_degree(primes), n);
}

/* Above a special prime of degree d the germs cost about (d n)^2, and the model's index n^4. */
void curve_adopt_tower(curve *C, tower *T)
{
    if (greatest_degree(&T->special) > DEAR_SPECIAL * C->model->n) {
        tower_free(T);
        return;
    }
    T->model = C->model;
    C->tower = T;
    C->model->oracle = tower_oracle(T);
}

static void free_germ(void *g)
{
    germ_clear(g);
    flint_free(g);
}

static void leave(void *g)
{
    (void)g;
}

void tower_free(tower *T)
{
    if (T == NULL)
        return;
    if (T->model != NULL)
        T->model->oracle = (place_oracle){0};
    annex_clear(&T->germs, leave);
    annex_clear(&T->bases, free_germ);
    FOR_EACH (tower_step, s, T->steps, T->height + 1)
        mvpoly_array_free(s->coefficients, s->degree + 1);
    flint_free(T->steps);
    mvpoly_clear(&T->generator);
    fpoly_factors_clear(&T->special);
    fpoly_clear(&T->ramified);
    flint_free(T);
}

bool tower_is_special(const tower *T, const fibre *X)
{
    FOR_EACH (const struct fpoly_factor, prime, T->special.items, T->special.count)
        if (fpoly_equal(&prime->poly, &X->prime.poly, T->ring.F))
            return true;
    return X->infinite;
}

fibre *tower_special_fibre(const tower *T, slong i)
{
    return model_fibre(T->model,
                       i < T->special.count ? &(relem){.poly = T->special.items[i].poly} : NULL);
}

bool tower_canonical_degree(slong *degree, slong *degree_gcd, tower *T, omf_context *ctx)
{
    *degree = 0;
    *degree_gcd = T->model->degree_gcd;
    for (slong i = 0; i <= T->special.count && ctx_poll(ctx, "genus", i, T->special.count); i++) {
        fibre *X = tower_special_fibre(T, i);
        slong sum = 0, gcd = 0;
        germ_total_order(&sum, &gcd, base_germ(T, X), ctx);
        *degree += sum * X->degree;
        *degree_gcd = (slong)n_gcd((ulong)*degree_gcd, (ulong)(gcd * X->degree));
    }
    return ctx_ok(ctx);
}

bool tower_differential_order(slong *order, omf_place *P, tower *T, omf_context *ctx)
{
    const germ *g = place_germ(P, T, ctx);
    *order = g != NULL ? -g->order_of_form : 0;
    return g != NULL;
}

static bool add_fibres(place_list *list, const fpoly_factors *primes, tower *T, omf_context *ctx)
{
    for (slong i = 0; i < primes->count && ctx_poll(ctx, "places", i, primes->count); i++)
        fibre_places(list, model_fibre(T->model, &(relem){.poly = primes->items[i].poly}), ctx);
    return ctx_ok(ctx);
}

bool tower_add_canonical(divisor_sum *sum, slong factor, tower *T, omf_context *ctx)
{
    fpoly_factors primes = {0};
    place_list places = {0};
    fpoly_factor(&primes, &T->ramified, T->ring.F);
    bool cheap = are_cheap(&primes, T->model->n);
    if (cheap && add_fibres(&places, &primes, T, ctx) && add_fibres(&places, &T->special, T, ctx))
        fibre_places(&places, model_fibre(T->model, NULL), ctx);
    for (slong i = 0; i < places.count && ctx_poll(ctx, "divisor", i, places.count); i++) {
        omf_place *P = places.items[i];
        const germ *g = P->e > 1 || place_fibre(P)->infinite ? place_germ(P, T, ctx) : NULL;
        if (g != NULL)
            sum_add_place(sum, factor, g->order_of_dx, P, ctx);
    }
    fpoly_factors_clear(&primes);
    flint_free((void *)places.items);
    return cheap && ctx_ok(ctx);
}

const ffield *tower_residue_field(omf_place *P, tower *T, omf_context *ctx)
{
    const germ *g = place_germ(P, T, ctx);
    return g != NULL ? g->field : NULL;
}

void tower_residue_coordinates(ulong *r, const ulong *value, omf_place *P, tower *T,
                               omf_context *ctx)
{
    const germ *g = place_germ(P, T, ctx);
    if (g != NULL)
        germ_coordinates(r, value, 0, g);
}

slong tower_parting_level(omf_place *P, omf_place *Q, tower *T, omf_context *ctx)
{
    const germ *a = place_germ(P, T, ctx), *b = place_germ(Q, T, ctx);
    if (a == NULL || b == NULL)
        return 0;
    while (a->parent != b->parent) {
        a = a->parent;
        b = b->parent;
    }
    return a->level;
}

bool tower_value(slong *valuation, ulong *value, omf_place *P, const mvfraction *g, slong bound,
                 tower *T, omf_context *ctx)
{
    germ *at = place_germ(P, T, ctx);
    prow above = {0}, below = {0};
    *valuation = bound;
    if (at != NULL && germ_leading_terms(&below, at, &g->den, 1, ctx) &&
        (bound == OM_INFINITY ? germ_leading_terms(&above, at, &g->num, 1, ctx)
                              : germ_evaluate(&above, at, &g->num, below.low + bound, ctx)) &&
        !prow_is_zero(&above)) {
        *valuation = above.low - below.low;
        if (value != NULL)
            ff_div(value, above.terms.c, below.terms.c, at->field);
    }
    fpoly_clear(&above.terms);
    fpoly_clear(&below.terms);
    return ctx_ok(ctx);
}

bool tower_laurent(fpoly *series, slong *valuation, omf_place *P, const mvfraction *g, slong terms,
                   tower *T, omf_context *ctx)
{
    germ *at = place_germ(P, T, ctx);
    prow above = {0}, below = {0};
    if (at != NULL && ctx_within(ctx, LIMIT_PRECISION, (double)terms, "the number of terms") &&
        germ_leading_terms(&below, at, &g->den, terms, ctx) &&
        germ_leading_terms(&above, at, &g->num, terms, ctx)) {
        *valuation = above.low - below.low;
        fpoly_inv_series(series, &below.terms, terms, at->field);
        fpoly_mullow(series, series, &above.terms, terms, at->field);
    }
    fpoly_clear(&above.terms);
    fpoly_clear(&below.terms);
    return ctx_ok(ctx);
}

/* The resultants of a long polynomial grow too fast. */
bool tower_zeros(place_list *list, const mvpoly *a, tower *T, omf_context *ctx)
{
    const mvring *R = &T->ring;
    mvpoly norm = {0}, equation = {0};
    fpoly in_x = {0};
    fpoly_factors primes = {0};
    bool cheap = true;
    mvpoly_set(&norm, a, R);
    for (slong k = T->height; k > 0 && cheap && ctx_ok(ctx); k--) {
        const tower_step *s = T->steps + k;
        if (mvpoly_degree(&norm, s->coordinate, R) <= 0)
            continue;
        mvpoly_from_coefficients(&equation, s->coefficients, s->degree + 1, s->coordinate, R);
        cheap = norm.length <= LONG_NORM &&
                mvpoly_resultant(&norm, &norm, &equation, s->coordinate, R, ctx);
    }
    for (slong i = 0; cheap && i < norm.length; i++)
        fpoly_set_coeff(&in_x, mvpoly_exponents(&norm, i, R)[0], FF_AT(norm.c, i, R->F), R->F);
    cheap = cheap && in_x.length > 0 && ctx_ok(ctx);
    if (cheap)
        fpoly_factor(&primes, &in_x, R->F);
    cheap = cheap && are_cheap(&primes, T->model->n) && add_fibres(list, &primes, T, ctx);
    fpoly_factors_clear(&primes);
    fpoly_clear(&in_x);
    mvpoly_clear(&norm);
    mvpoly_clear(&equation);
    return cheap;
}

/* Whether an element of the residue field is a constant, and which. */
static bool is_constant(ulong *r, const ulong *a, const germ *g)
{
    const ffield *F = g->tower->ring.F;
    ulong *coordinates = ff_vec_new(g->f * g->fibre->degree, F);
    FF_TEMP(image, g->field);
    germ_coordinates(coordinates, a, 0, g);
    ff_set(r, coordinates, F);
    germ_embed(image, r, 0, g);
    flint_free(coordinates);
    return ff_equal(image, a, g->field);
}

bool tower_centre(ulong *centre, omf_place *P, tower *T, omf_context *ctx)
{
    const ffield *F = T->ring.F;
    germ *g = place_germ(P, T, ctx);
    if (g == NULL)
        return false;
    slong least = 0;
    FF_TEMP(scale, g->field);
    FF_TEMP(ratio, g->field);
    ff_one(scale, g->field);
    for (slong k = 0; k <= T->height; k++) {
        const prow *y = germ_coordinate(g, k, 1, ctx);
        if (laurent_valuation(y, least) < least) {
            least = y->low;
            g->field->op.inv(scale, y->terms.c, g->field);
        }
    }
    bool rational = ctx_ok(ctx);
    ff_set_si(FF_AT(centre, T->ring.variables, F), least == 0, F);
    for (slong k = 0; k <= T->height && rational; k++) {
        const ulong *term = prow_at(&g->known[k].series, least, g->field);
        ff_zero(ratio, g->field);
        if (term != NULL)
            g->field->op.mul(ratio, term, scale, g->field);
        rational = is_constant(FF_AT(centre, T->steps[k].coordinate, F), ratio, g);
    }
    return rational;
}
