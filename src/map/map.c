/* Pullbacks of functions, compositions and inverses, by their series at one point of the source. */
#include "map/local_map.h"

curve_map *map_new(embedding *source, embedding *target, fraction *images, ulong *constant,
                   slong degree)
{
    curve_map *m = NEW(curve_map, 1);
    *m = (curve_map){source, target, images, target->ring.variables, .degree = degree};
    m->constant = constant;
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
