/* From a match of two points to its matrix, and to the images of the coordinates. */
#include "symmetry/system.h"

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

static void pull_section(rpoly *r, const fmatrix *M, slong i, const ample_system *S)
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

static const pole_table *poles_of(ample_system *S, omf_context *ctx)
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
