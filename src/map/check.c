/* Whether some functions are a map, and its degree. */
#include "embedding/points.h"
#include "map/local_map.h"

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
