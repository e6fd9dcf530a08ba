/* Checking, composing and inverting maps, by their series at one point of the source. */
#include "map/map.h"

#include "embedding/points.h"

curve_map *map_new(embedding *source, embedding *target, fraction *images, ulong *constant,
                   slong degree)
{
    curve_map *m = NEW(curve_map, 1);
    *m = (curve_map){source, target, images, target->ring.variables, constant, .degree = degree};
    return m;
}

void map_free(curve_map *m)
{
    if (m == NULL)
        return;
    const ring *A = m->source->model->A;
    fraction_array_free(m->images, m->count, A);
    for (int i = 0; i < 2; i++) {
        fraction_clear(m->plane + i, A);
        fraction_clear(m->on_model + i, A);
    }
    flint_free(m->constant);
    flint_free(m);
}

void map_constant(ulong *r, const ulong *c, const curve_map *m)
{
    const ffield *F = m->source->ring.F;
    if (m->constant == NULL) {
        ff_set(r, c, F);
        return;
    }
    fmpz_poly_t a;
    FF_TEMP(digit, F);
    fmpz_poly_init(a);
    ff_get_fmpz_poly(a, c, m->target->ring.F);
    ff_zero(r, F);
    for (slong i = a->length - 1; i >= 0; i--) {
        ff_set_fmpz(digit, a->coeffs + i, F);
        F->op.mul(r, r, m->constant, F);
        F->op.add(r, r, digit, F);
    }
    fmpz_poly_clear(a);
}

void map_coefficients(mvfraction *r, const mvfraction *a, const curve_map *m)
{
    const mvring *from = &m->target->ring, to = {m->source->ring.F, m->count};
    FF_TEMP(c, to.F);
    for (int side = 0; side < 2; side++) {
        const mvpoly *part = side == 0 ? &a->num : &a->den;
        for (slong i = 0; i < part->length; i++) {
            map_constant(c, FF_AT(part->c, i, from->F), m);
            mvpoly_append(side == 0 ? &r->num : &r->den, c, mvpoly_exponents(part, i, from), &to);
        }
    }
}

static void mvfraction_array_free(mvfraction *array, slong count)
{
    FOR_EACH (mvfraction, a, array, count)
        mvfraction_clear(a);
    flint_free(array);
}

/* A map at a point, and some functions of its images. */
typedef struct {
    curve_map *m;
    geometric_point p;
    pole_table poles;   /* of the source */
    mvfraction *images; /* as terms */
    mvfraction *outer;  /* over the source's F_q */
    slong outer_count;
} local_map;

static bool local_map_init(local_map *G, curve_map *m, const mvfraction *outer, slong count,
                           omf_context *ctx)
{
    *G = (local_map){m, .images = NEW(mvfraction, m->count), NEW(mvfraction, count), count};
    for (slong i = 0; i < m->count; i++)
        function_terms(G->images + i, m->images + i, m->source);
    for (slong i = 0; i < count; i++)
        map_coefficients(G->outer + i, outer + i, m);
    return point_open(&G->p, least_place(m->source->curve, ctx), ctx) &&
           pole_table_init(&G->poles, m->source, ctx);
}

static void local_map_clear(local_map *G)
{
    mvfraction_array_free(G->images, G->m->count);
    mvfraction_array_free(G->outer, G->outer_count);
    flint_free(G->poles.entries);
    point_close(&G->p);
}

static bool evaluate_all(expansion *r, const mvfraction *a, slong count, const expansion *values,
                         slong variables, const ff_extension *X, omf_context *ctx)
{
    evaluator V;
    evaluator_init(&V, values, variables, X);
    for (slong i = 0; i < count && ctx_ok(ctx); i++)
        evaluator_apply_fraction(r + i, a + i, &V, ctx);
    evaluator_clear(&V);
    return ctx_ok(ctx);
}

static bool expand_images(expansion *images, expansion *coordinates, slong terms, local_map *G,
                          omf_context *ctx)
{
    embedding *E = G->m->source;
    return point_expand_coordinates(coordinates, &G->p, E, terms, ctx) &&
           evaluate_all(images, G->images, G->m->count, coordinates, E->ring.variables, G->p.X,
                        ctx);
}

/* The coordinates of the source, and then the outer functions. */
static bool expand_pullbacks(expansion *r, slong terms, void *data, omf_context *ctx)
{
    local_map *G = data;
    expansion *images = NEW(expansion, G->m->count);
    if (expand_images(images, r, terms, G, ctx))
        evaluate_all(r + G->poles.variables, G->outer, G->outer_count, images, G->m->count, G->p.X,
                     ctx);
    expansion_array_free(images, G->m->count);
    return ctx_ok(ctx);
}

/* The images, and then the coordinates of the source. */
static bool expand_inverse(expansion *r, slong terms, void *data, omf_context *ctx)
{
    local_map *G = data;
    return expand_images(r, r + G->m->count, terms, G, ctx);
}

/* Whether each outer function, a polynomial, vanishes at the images. */
static bool find_zeros(bool *vanishes, local_map *G, omf_context *ctx)
{
    mvring R = {G->p.X->base, G->m->count};
    double *poles = NEW(double, G->outer_count), worst = 0;
    for (slong i = 0; i < R.variables; i++) {
        double degree = pole_table_bound(&G->poles, G->images + i);
        for (slong j = 0; j < G->outer_count; j++) {
            poles[j] += degree * (double)FLINT_MAX(mvpoly_degree(&G->outer[j].num, i, &R), 0);
            worst = FLINT_MAX(worst, poles[j]);
        }
    }
    series_source S = {expand_pullbacks, G, G->poles.variables + G->outer_count, G->p.X};
    expansion *values = NEW(expansion, S.count);
    if (ctx_within(ctx, LIMIT_PRECISION, worst, "the degree of an equation at the map") &&
        expand_to(values, &S, (slong)worst / G->p.X->degree + 1, ctx))
        for (slong j = 0; j < G->outer_count; j++)
            vanishes[j] = values[G->poles.variables + j].terms.length == 0;
    expansion_array_free(values, S.count);
    flint_free(poles);
    return ctx_ok(ctx);
}

/* The numerator and the denominator of each equation, as polynomials. */
static mvfraction *split_equations(slong *count, const equations *system, const embedding *E)
{
    mvfraction plane = {0};
    if (E->projection == NULL) {
        function_terms(&plane, &(fraction){.num = E->model->f}, E);
        mvpoly_power_of(&plane.den, 0, 0, &E->ring);
    }
    const mvfraction *items = E->projection == NULL ? &plane : system->items;
    *count = 2 * (E->projection == NULL ? 1 : system->count);
    mvfraction *parts = NEW(mvfraction, *count);
    for (slong i = 0; i < *count; i++) {
        mvpoly_set(&parts[i].num, i % 2 == 0 ? &items[i / 2].num : &items[i / 2].den, &E->ring);
        mvpoly_power_of(&parts[i].den, 0, 0, &E->ring);
    }
    mvfraction_clear(&plane);
    return parts;
}

static bool check_equations(curve_map *m, const equations *system, omf_context *ctx)
{
    slong count;
    mvfraction *parts = split_equations(&count, system, m->target);
    bool *vanishes = NEW(bool, count);
    local_map G;
    if (local_map_init(&G, m, parts, count, ctx))
        find_zeros(vanishes, &G, ctx);
    for (slong i = 0; i < count && ctx_ok(ctx); i++) {
        if (vanishes[i] == (i % 2 == 0))
            continue;
        if (count == 2)
            ctx_refuse(ctx, "the map misses the target: the images do not satisfy its equation");
        else
            ctx_refuse(ctx, "the map misses the target: the images %s its equation %ld",
                       i % 2 == 0 ? "do not satisfy" : "are a pole of", (long)(i / 2 + 1));
    }
    local_map_clear(&G);
    flint_free(vanishes);
    mvfraction_array_free(parts, count);
    return ctx_ok(ctx);
}

static slong degree_of_function(const fraction *g, embedding *E, omf_context *ctx)
{
    divisor_sum sum = {0};
    slong degree = 0;
    if (g->num.length > 0 && sum_add_part(&sum, 1, PART_POLES, g, E, ctx))
        FOR_EACH (const struct summand, item, sum.items, sum.count)
            degree += item->multiplicity * place_degree(item->place);
    flint_free(sum.items);
    return degree;
}

bool map_find_degree(curve_map *m, omf_context *ctx)
{
    slong degree = degree_of_function(m->images + m->target->base, m->source, ctx);
    m->degree = degree * map_constant_degree(m) / m->target->model->n;
    return ctx_ok(ctx) &&
           (degree > 0 || ctx_refuse(ctx, "the map is constant, so it has no degree or pullback"));
}

/* Whatever else the target's equations cut out has a constant base variable. */
bool map_check(curve_map *m, const equations *system, omf_context *ctx)
{
    return check_equations(m, system, ctx) && map_find_degree(m, ctx);
}

static bool pull_shortly(fraction *r, curve_map *m, const mvfraction *outer, const slong *degrees,
                         slong count, omf_context *ctx)
{
    local_map G;
    if (local_map_init(&G, m, outer, count, ctx))
        express_series(r, &(series_source){expand_pullbacks, &G, G.poles.variables + count, G.p.X},
                       degrees, m->source, &G.poles, ctx);
    local_map_clear(&G);
    return ctx_ok(ctx);
}

/* Turns bounds on the degrees of some functions, where 0 is none, into bounds for their pullbacks.
 * Gives the greatest. */
static double pulled_degrees(slong *degrees, const curve_map *m, const mvfraction *outer,
                             slong count, omf_context *ctx)
{
    pole_table T;
    double greatest = 0;
    pole_table_init(&T, m->target, ctx);
    for (slong i = 0; i < count && ctx_ok(ctx); i++) {
        double degree = degrees[i] > 0 ? (double)degrees[i] : pole_table_bound(&T, outer + i);
        degree *= (double)m->degree;
        if (ctx_within(ctx, LIMIT_MULTIPLICITY, degree, "the degree of a pullback"))
            degrees[i] = (slong)degree / map_constant_degree(m);
        greatest = FLINT_MAX(greatest, (double)degrees[i]);
    }
    flint_free(T.entries);
    return greatest;
}

bool map_find_plane(curve_map *m, omf_context *ctx)
{
    if (m->on_model[1].den.length > 0)
        return ctx_ok(ctx);
    const ring *A = m->source->model->A;
    slong generator = embedding_generator_coordinate(m->target), degree = 0;
    mvfraction theta = {0};
    fraction_set(m->plane, m->images + m->target->base, A);
    if (generator >= 0) {
        fraction_set(m->plane + 1, m->images + generator, A);
    } else {
        embedding_generator(&theta, m->target);
        pulled_degrees(&degree, m, &theta, 1, ctx);
        pull_shortly(m->plane + 1, m, &theta, &degree, 1, ctx);
    }
    mvfraction_clear(&theta);
    for (int i = 0; i < 2 && ctx_ok(ctx); i++)
        if (!function_to_model(m->on_model + i, m->plane + i, m->source, ctx))
            fraction_clear(m->on_model + i, A);
    return ctx_ok(ctx);
}

static bool pull_functions(fraction *r, curve_map *m, const fraction *g, slong *degrees,
                           slong count, bool always_short, omf_context *ctx)
{
    mvfraction *outer = NEW(mvfraction, count);
    fraction image = {0};
    for (slong i = 0; i < count; i++)
        function_terms(outer + i, g + i, m->target);
    if (pulled_degrees(degrees, m, outer, count, ctx) <= SHORT_FORM_DEGREE || always_short)
        pull_shortly(r, m, outer, degrees, count, ctx);
    else
        for (slong i = 0; i < count && function_to_model(&image, g + i, m->target, ctx); i++)
            map_substitute(r + i, m, &image, false, ctx);
    fraction_clear(&image, m->target->model->A);
    mvfraction_array_free(outer, count);
    return ctx_ok(ctx);
}

bool map_pull_function(fraction *r, curve_map *m, const fraction *g, omf_context *ctx)
{
    return pull_functions(r, m, g, &(slong){0}, 1, false, ctx);
}

static curve_map *unless_failed(curve_map *m, omf_context *ctx)
{
    if (ctx_ok(ctx))
        return m;
    map_free(m);
    return NULL;
}

curve_map *map_compose(const curve_map *outer, curve_map *inner, omf_context *ctx)
{
    curve_map *m = map_new(inner->source, outer->target, NEW(fraction, outer->count), NULL, 0);
    if (outer->constant != NULL || inner->constant != NULL) {
        FF_TEMP(generator, outer->source->ring.F);
        ff_generator(generator, outer->source->ring.F);
        m->constant = ff_vec_new(1, m->source->ring.F);
        map_constant(m->constant, outer->constant != NULL ? outer->constant : generator, inner);
    }
    slong *degrees = NEW(slong, m->count);
    pole_table T;
    if (pole_table_init(&T, m->target, ctx) &&
        ctx_within(ctx, LIMIT_DEGREE, (double)outer->degree * (double)inner->degree,
                   "the degree of a map")) {
        m->degree = outer->degree * inner->degree;
        for (slong i = 0; i < m->count; i++)
            degrees[i] = pole_table_weight(&T, i) * outer->degree;
        pull_functions(m->images, inner, outer->images, degrees, m->count, m->degree == 1, ctx);
    }
    flint_free(T.entries);
    flint_free(degrees);
    return unless_failed(m, ctx);
}

curve_map *map_inverse(curve_map *m, omf_context *ctx)
{
    if (m->degree > 1)
        ctx_refuse(ctx, "the map has degree %ld, so it has no inverse", (long)m->degree);
    else if (m->constant != NULL)
        ctx_refuse(ctx, "an inverse needs both curves over one F_q, with one modulus");
    if (!ctx_ok(ctx))
        return NULL;
    slong count = m->source->ring.variables, *degrees = NEW(slong, count);
    curve_map *inverse = map_new(m->target, m->source, NEW(fraction, count), NULL, 1);
    pole_table poles = {0};
    local_map G;
    if (local_map_init(&G, m, NULL, 0, ctx) && pole_table_init(&poles, m->target, ctx)) {
        for (slong i = 0; i < count; i++)
            degrees[i] = pole_table_weight(&G.poles, i);
        express_series(inverse->images,
                       &(series_source){expand_inverse, &G, m->count + count, G.p.X}, degrees,
                       m->target, &poles, ctx);
    }
    local_map_clear(&G);
    flint_free(poles.entries);
    flint_free(degrees);
    return unless_failed(inverse, ctx);
}
