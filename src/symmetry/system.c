#include "symmetry/system.h"

#include "curve/space.h"

static bool system_init(linear_system *S, divisor_sum *sum, omf_context *ctx)
{
    curve *C = S->E->curve;
    const ring *A = C->model->A;
    divisor *D = divisor_new(C, sum, ctx);
    space L = {0};
    if (D != NULL && riemann_roch(&L, D, ctx)) {
        S->count = space_dimension(&L);
        S->dimension = S->count / C->constant_degree;
        S->degree = D->degree / C->constant_degree;
        rpoly *numerators = space_numerators(&L, C->model);
        S->polynomials = NEW(rpoly, S->count + 2);
        memcpy(S->polynomials, numerators, (size_t)S->count * sizeof(rpoly));
        flint_free(numerators);
        rpoly_swap(S->polynomials + S->count, &L.denominator);
        rpoly *v = S->polynomials + S->count + 1;
        rpoly_monomial(v, C->model->inseparable, A);
        fpoly_monomial(&rpoly_lead(v)->poly, !C->model->inseparable, A->constants);
        /* The ideal has generators of degree up to 4 for a plane quartic, else 3 by Petri's theorem
         * or by Saint-Donat's, and 2 from the degree 2g + 2 on. */
        bool is_quartic = S->dimension == 3 && S->degree == 4;
        S->decisive = S->degree * (is_quartic ? 4 : S->degree >= 2 * C->genus + 2 ? 2 : 3);
    }
    space_clear(&L, A);
    divisor_free(D);
    return ctx_ok(ctx);
}

bool system_init_canonical(linear_system *S, embedding *E, bool hyperelliptic, omf_context *ctx)
{
    *S = (linear_system){E, .power = E->curve->genus == 2 ? 3 : 1 + hyperelliptic};
    return system_init(S, &(divisor_sum){.canonical = S->power}, ctx);
}

bool system_init_pointed(linear_system *S, embedding *E, omf_place *P, omf_context *ctx)
{
    divisor_sum sum = {0};
    *S = (linear_system){E, .shift = -(2 * E->curve->genus + 1)};
    sum_add_place(&sum, 1, -S->shift, P, ctx);
    return system_init(S, &sum, ctx);
}

void system_clear(linear_system *S)
{
    if (S->polynomials != NULL)
        rpoly_array_free(S->polynomials, S->count + 2, S->E->model->A);
    flint_free(S->poles.entries);
    *S = (linear_system){0};
}

static bool expand_sections(expansion *r, slong terms, void *data, omf_context *ctx)
{
    const site *s = data;
    const linear_system *S = s->S;
    const ffield *E = s->p.X->field;
    expansion *series = NEW(expansion, S->count + 3), *slope = series + S->count + 1,
              *unit = slope + 1;
    if (point_expand(series, &s->p, S->polynomials, S->count + 2, terms, ctx)) {
        expansion_derivative(slope, slope, E);
        expansion_set_constant(unit, NULL, E);
        for (slong i = 0; i < S->power; i++)
            expansion_mul(unit, unit, slope, E);
        expansion_div(unit, unit, series + S->count, E);
        unit->valuation -= S->shift;
        unit->end -= S->shift;
        for (slong i = 0; i < S->count; i++)
            expansion_mul(r + i, series + i, unit, E);
    }
    expansion_array_free(series, S->count + 3);
    return ctx_ok(ctx);
}

bool site_expand(site *s, slong terms, omf_context *ctx)
{
    const ffield *E = s->p.X->field;
    slong count = s->S->count;
    if (s->terms.columns >= terms)
        return ctx_ok(ctx);
    expansion *series = NEW(expansion, count);
    if (expand_to(series, &(series_source){expand_sections, s, count, s->p.X}, terms, ctx)) {
        fmatrix_clear(&s->terms);
        fmatrix_init(&s->terms, count, terms, E);
        for (slong i = 0; i < count; i++)
            expansion_window(fmatrix_at(&s->terms, i, 0, E), series + i, 0, terms, E);
    }
    expansion_array_free(series, count);
    return ctx_ok(ctx);
}

bool site_form(form *V, site *s, slong last, slong reach, omf_context *ctx)
{
    const linear_system *S = s->S;
    const ffield *E = s->p.X->field;
    *V = (form){0};
    if (!site_expand(s, last + reach + 1, ctx))
        return false;
    slong *orders = NEW(slong, S->count);
    fmatrix M;
    fmatrix_init(&M, S->count, last + reach + 1, E);
    for (slong i = 0; i < S->count; i++)
        memcpy(fmatrix_at(&M, i, 0, E), fmatrix_at(&s->terms, i, 0, E),
               (size_t)(M.columns * E->words) * sizeof(ulong));
    if (fmatrix_rref(&M, orders, E, ctx) == S->dimension && orders[S->dimension - 1] <= last)
        form_init(V, &M, orders, S->dimension, S->power, S->shift, reach, E);
    fmatrix_clear(&M);
    flint_free(orders);
    return V->rows > 0;
}

/* Writes the sections in the common parameter to some columns, as coordinates over F_q. */
static void write_sections(fmatrix *M, slong first, const site *s, const fpoly *parameter,
                           slong terms)
{
    const ff_extension *X = s->p.X;
    const ffield *E = X->field;
    expansion *series = NEW(expansion, s->S->count + 1), *a = series + s->S->count;
    ulong *flat = ff_vec_new(M->rows, X->base);
    for (slong i = 0; i <= s->S->count; i++) {
        series[i].valuation = i < s->S->count ? s->S->shift : 0;
        series[i].end = series[i].valuation + terms + (i == s->S->count);
        if (i < s->S->count)
            fpoly_set_vec(&series[i].terms, fmatrix_at(&s->terms, i, 0, E), terms, E);
        else
            fpoly_set(&a->terms, parameter, E);
        expansion_normalise(series + i, E);
    }
    expansion_compose(series, s->S->count, a, E);
    expansion_derivative(a, a, E);
    for (slong i = 0; i < s->S->count; i++) {
        for (slong j = 0; j < s->S->power; j++)
            expansion_mul(series + i, series + i, a, E);
        memset(flat, 0, (size_t)(M->rows * X->base->words) * sizeof(ulong));
        expansion_flatten(flat, series + i, s->S->shift, terms, X);
        for (slong j = 0; j < M->rows; j++)
            ff_set(fmatrix_at(M, j, first + i, X->base), FF_AT(flat, j, X->base), X->base);
    }
    flint_free(flat);
    expansion_array_free(series, s->S->count + 1);
}

bool match_matrix(fmatrix *M, const local_match *match)
{
    const ff_extension *X = match->from->p.X;
    const ffield *F = X->base;
    slong n = match->from->S->count;
    fmatrix both;
    fmatrix_init(&both, match->terms * X->degree, 2 * n, F);
    write_sections(&both, 0, match->from, match->from_parameter, match->terms);
    write_sections(&both, n, match->to, match->to_parameter, match->terms);
    bool rational = fmatrix_rref(&both, NULL, F, NULL) == n;
    if (rational)
        fmatrix_init(M, n, n, F);
    for (slong i = 0; rational && i < n; i++)
        ff_vec_gather(fmatrix_at(M, i, 0, F), fmatrix_at(&both, 0, n + i, F), 2 * n, n, F);
    fmatrix_clear(&both);
    return rational;
}

/* A quotient of two sections that is a parameter on the target, and its pullback. */
typedef struct {
    site *from, *to;
    fraction ratio, pulled;
} isomorphism_germ;

static void pull_section(rpoly *r, const fmatrix *M, slong i, const linear_system *S)
{
    const ring *A = S->E->model->A;
    relem c = {0};
    rpoly term = {0};
    for (slong j = 0; j < S->count; j++) {
        fpoly_set_vec(&c.poly, fmatrix_at(M, i, j, A->constants), 1, A->constants);
        rpoly_scale(&term, S->polynomials + j, &c, A);
        rpoly_add(r, r, &term, A);
    }
    rpoly_clear(&term, A);
    fpoly_clear(&c.poly);
}

static void choose_ratio(isomorphism_germ *G, const fmatrix *M)
{
    const fmatrix *T = &G->to->terms;
    const ffield *E = G->to->p.X->field;
    slong below = 0, above = -1;
    FF_TEMP(left, E);
    FF_TEMP(right, E);
    while (ff_is_zero(fmatrix_at(T, below, 0, E), E))
        below++;
    do {
        above++;
        E->op.mul(left, fmatrix_at(T, above, 1, E), fmatrix_at(T, below, 0, E), E);
        E->op.mul(right, fmatrix_at(T, above, 0, E), fmatrix_at(T, below, 1, E), E);
    } while (ff_equal(left, right, E));
    G->ratio = (fraction){G->to->S->polynomials[above], G->to->S->polynomials[below]};
    pull_section(&G->pulled.num, M, above, G->from->S);
    pull_section(&G->pulled.den, M, below, G->from->S);
}

static bool expand_less_value(fpoly *r, const site *s, const fraction *g, slong terms,
                              omf_context *ctx)
{
    const ffield *E = s->p.X->field;
    expansion series = {0};
    r->length = 0;
    fpoly_resize(r, terms, E);
    if (point_expand_fractions(&series, &s->p, g, 1, terms, ctx))
        expansion_window(FF_AT(r->c, 1, E), &series, 1, terms - 1, E);
    fpoly_normalise(r, E);
    expansion_clear(&series);
    return ctx_ok(ctx);
}

/* The coordinates of the source, and the pullbacks of those of the target. */
static bool expand_isomorphism(expansion *r, slong terms, void *data, omf_context *ctx)
{
    const isomorphism_germ *G = data;
    embedding *source = G->from->S->E, *target = G->to->S->E;
    const ffield *E = G->from->p.X->field;
    expansion parameter = {.end = terms + 1}, *images = r + source->ring.variables;
    fpoly ratio = {0};
    if (point_expand_coordinates(r, &G->from->p, source, terms, ctx) &&
        point_expand_coordinates(images, &G->to->p, target, terms, ctx) &&
        expand_less_value(&ratio, G->to, &G->ratio, terms + 1, ctx) &&
        expand_less_value(&parameter.terms, G->from, &G->pulled, terms + 1, ctx)) {
        series_revert(&ratio, &ratio, terms + 1, E);
        series_compose(&parameter.terms, &ratio, &parameter.terms, terms + 1, E);
        expansion_normalise(&parameter, E);
        expansion_compose(images, target->ring.variables, &parameter, E);
    }
    expansion_clear(&parameter);
    fpoly_clear(&ratio);
    return ctx_ok(ctx);
}

static const pole_table *poles_of(linear_system *S, omf_context *ctx)
{
    if (S->poles.entries == NULL)
        pole_table_init(&S->poles, S->E, ctx);
    return &S->poles;
}

curve_map *match_map(site *from, site *to, const fmatrix *M, omf_context *ctx)
{
    embedding *source = from->S->E, *target = to->S->E;
    slong count = target->ring.variables, *degrees = NEW(slong, count);
    curve_map *m = map_new(source, target, NEW(fraction, count), NULL, 1);
    const pole_table *own = poles_of(from->S, ctx), *other = poles_of(to->S, ctx);
    isomorphism_germ G = {.from = from, .to = to};
    choose_ratio(&G, M);
    for (slong i = 0; i < count; i++)
        degrees[i] = pole_table_weight(other, i);
    if (ctx_ok(ctx))
        express_series(m->images,
                       &(series_source){expand_isomorphism, &G, own->variables + count, from->p.X},
                       degrees, source, own, ctx);
    fraction_clear(&G.pulled, source->model->A);
    flint_free(degrees);
    if (ctx_ok(ctx))
        return m;
    map_free(m);
    return NULL;
}
