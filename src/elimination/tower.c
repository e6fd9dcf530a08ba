/* Towers, in which each equation brings in one new coordinate. The equation of a generator is its
 * norm, taken by resultants from the top step down; that keeps a recursive tower in two variables
 * throughout. The steps are proved irreducible from the bottom up. */
#include "elimination/steps.h"
#include "ring/bivariate.h"

/* The one coordinate of an equation that is not known; -1 if there are none or several. */
static slong new_coordinate(const mvpoly *a, const bool *known, const mvring *R)
{
    slong found = -1;
    for (slong i = 0; i < a->length; i++) {
        for (slong v = 0; v < R->variables; v++) {
            if (known[v] || v == found || mvpoly_exponents(a, i, R)[v] == 0)
                continue;
            if (found >= 0)
                return -1;
            found = v;
        }
    }
    return found;
}

/* Whether the equations bring in all the coordinates one by one. */
static bool is_triangular(const equations *S)
{
    bool *known = NEW(bool, S->ring.variables);
    slong count = 1;
    known[0] = true;
    for (slong e = 0; e < S->count; e++) {
        slong v = new_coordinate(&S->items[e].num, known, &S->ring);
        if (v >= 0) {
            known[v] = true;
            count++;
            e = -1;
        }
    }
    flint_free(known);
    return count == S->ring.variables && count > 1;
}

/* Whether a polynomial of this ring is zero in the field of the first steps. */
static bool vanishes(const mvpoly *a, const mvring *R, slong height, const ascent *T,
                     omf_context *ctx)
{
    mvpoly norm = {0};
    bool is_power = false;
    mvpoly_change_ring(&norm, a, &T->ring, R);
    bool zero = take_norm(&norm, &is_power, height, T, ctx) && norm.length == 0;
    mvpoly_clear(&norm);
    return zero;
}

/* An equation as the next step, without the leading terms that are zero in the field below. */
static step step_of(slong equation, slong coordinate, const ascent *T, omf_context *ctx)
{
    step s = {.coordinate = coordinate, .equation = equation};
    slong length;
    mvpoly_change_ring(&s.polynomial, &T->S->items[equation].num, &T->ring, &T->S->ring);
    mvpoly *c = mvpoly_coefficients(&length, &s.polynomial, coordinate, &T->ring);
    s.degree = length - 1;
    while (s.degree > 0 && vanishes(c + s.degree, &T->ring, T->height, T, ctx))
        s.degree--;
    mvpoly_from_coefficients(&s.polynomial, c, s.degree + 1, coordinate, &T->ring);
    mvpoly_array_free(c, length);
    return s;
}

static bool are_proportional(const mvpoly *a, const mvpoly *b, const mvring *R)
{
    mvpoly multiple = {0};
    FF_TEMP(c, R->F);
    ff_div(c, a->c, b->c, R->F);
    mvpoly_scale(&multiple, b, c, R);
    bool proportional = mvpoly_equal(a, &multiple, R);
    mvpoly_clear(&multiple);
    return proportional;
}

/* Whether there are just as many equations as steps, but for repetitions. */
static bool has_no_others(const equations *S)
{
    slong distinct = 0;
    for (slong e = 0; e < S->count && distinct < S->ring.variables; e++) {
        bool is_new = S->items[e].num.length > 0;
        for (slong before = 0; before < e && is_new; before++)
            is_new = S->items[before].num.length == 0 ||
                     !are_proportional(&S->items[e].num, &S->items[before].num, &S->ring);
        distinct += is_new;
    }
    return distinct < S->ring.variables;
}

/* A factor without the new coordinate is a unit of the field below. Among more equations than a
 * tower has, it is the sign of an ideal with other components; false then. */
static bool drop_content(step *s, ascent *T, omf_context *ctx)
{
    mvpoly content = {0};
    bool found = mvpoly_content(&content, &s->polynomial, s->coordinate, &T->ring, ctx) &&
                 mvpoly_total_degree(&content, &T->ring) > 0;
    if (found && mvpoly_divexact(&s->polynomial, &s->polynomial, &content, &T->ring, ctx))
        T->shortened_equation = s->equation + 1;
    mvpoly_clear(&content);
    return ctx_ok(ctx) && (!found || has_no_others(T->S));
}

/* Adds the first coordinate that an equation brings in, with its equation of least degree. */
static bool add_step(ascent *T, omf_context *ctx)
{
    step best = {0};
    for (slong e = 0; e < T->S->count && ctx_ok(ctx); e++) {
        slong v = new_coordinate(&T->S->items[e].num, T->known, &T->S->ring);
        if (v < 0 || (best.degree > 0 && v != best.coordinate))
            continue;
        step s = step_of(e, v, T, ctx), worse = s;
        if (s.degree > 0 && (best.degree == 0 || s.degree < best.degree)) {
            worse = best;
            best = s;
        }
        mvpoly_clear(&worse.polynomial);
    }
    if (best.degree > 0) {
        T->known[best.coordinate] = T->used[best.equation] = true;
        T->steps[T->height++] = best;
    }
    return best.degree > 0 && ctx_ok(ctx) && drop_content(T->steps + T->height - 1, T, ctx);
}

/* Whether an element generates the first steps, and if so its equation. */
static bool generates(rpoly *f, const mvpoly *candidate, slong height, const ascent *T,
                      omf_context *ctx)
{
    slong variable = T->ring.variables - 1;
    mvpoly norm = {0};
    bool is_power = false;
    mvpoly_power_of(&norm, variable, 1, &T->ring);
    mvpoly_sub(&norm, &norm, candidate, &T->ring);
    bool found = take_norm(&norm, &is_power, height, T, ctx) && !is_power &&
                 rpoly_set_mvpoly(f, &norm, 0, variable, &T->ring, ctx) &&
                 is_squarefree(f, T->ring.F);
    mvpoly_clear(&norm);
    return found;
}

/* False if step k is reducible, or on failure. */
static bool climb(slong k, ascent *T, omf_context *ctx)
{
    const step *s = T->steps + k;
    if (s->degree == 1 && k > 0)
        return true;
    double n = (double)s->degree * (double)(k > 0 ? T->curve->model->n : 1);
    ring A = ring_of_polynomials(T->ring.F);
    mvpoly candidate = {0};
    rpoly f = {0};
    bool found = false;

    for (slong attempt = 0; !found && ctx_within(ctx, LIMIT_DEGREE, n, "the degree of the tower") &&
                            candidate_generator(&candidate, &T->generator, s->coordinate, attempt,
                                                (slong)n, 0, &T->ring);
         attempt++)
        found = generates(&f, &candidate, k + 1, T, ctx);
    T->inverted = found && k > 0 && k == T->S->ring.variables - 2 &&
                  invert_generator(&candidate, &f, &T->ring);
    curve_free(T->curve);
    T->curve = found ? irreducible_curve(NULL, &f, T->ring.F, ctx) : NULL;
    mvpoly_swap(&T->generator, &candidate);
    mvpoly_clear(&candidate);
    rpoly_clear(&f, &A);
    return T->curve != NULL;
}

/* Further equations, or a denominator in the new coordinate, may leave just one of the factors. */
static void refuse_step(const step *s, const ascent *T, omf_context *ctx)
{
    bool decided = mvpoly_degree(&T->S->items[s->equation].den, s->coordinate, &T->S->ring) == 0;
    if (decided && has_no_others(T->S))
        ctx_refuse(ctx,
                   "the tower is reducible over F_q: step %ld, which is equation %ld, factors over "
                   "the field below it; give one irreducible factor%s",
                   (long)(s - T->steps) + 1, (long)s->equation + 1,
                   equations_are_homogeneous(T->S) ? FINITE_IN_PROJECTIVE_SPACE : "");
}

static bool others_hold(const ascent *T, omf_context *ctx)
{
    for (slong e = 0; e < T->S->count && ctx_ok(ctx); e++) {
        const mvfraction *a = T->S->items + e;
        if (vanishes(&a->den, &T->S->ring, T->height, T, ctx))
            ctx_refuse(ctx,
                       "the curve is empty: the denominator of equation %ld vanishes on the tower",
                       (long)e + 1);
        else if (!T->used[e] && !vanishes(&a->num, &T->S->ring, T->height, T, ctx))
            return false;
    }
    return ctx_ok(ctx);
}

static bool climb_all(ascent *T, omf_context *ctx)
{
    T->known[0] = true;
    for (slong k = 0; k + 1 < T->S->ring.variables; k++) {
        if (!add_step(T, ctx))
            return false;
        if (!climb(k, T, ctx)) {
            refuse_step(T->steps + k, T, ctx);
            return false;
        }
    }
    return others_hold(T, ctx);
}

static bool set_projection(projection *p, const ascent *T, omf_context *ctx)
{
    const mvring *R = &T->S->ring;
    slong *coordinates = NEW(slong, T->height), span = 1;
    mvpoly equation = {0}, lead = {0};
    p->chart = R->variables;
    p->inverted = T->inverted;
    p->shortened_equation = T->shortened_equation;
    mvpoly_change_ring(&p->generator, &T->generator, R, &T->ring);
    algebra_init(&p->algebra, R, 0);
    for (slong k = 0; k < T->height; span *= T->steps[k++].degree) {
        coordinates[k] = T->steps[k].coordinate;
        mvpoly_change_ring(&equation, &T->steps[k].polynomial, R, &T->ring);
        mvpoly_power_of(&lead, coordinates[k], T->steps[k].degree, R);
        algebra_add_rule(&p->algebra, &equation, lead.exponents, span);
    }
    algebra_find_basis(&p->algebra, coordinates, false, ctx);
    flint_free(coordinates);
    mvpoly_clear(&equation);
    mvpoly_clear(&lead);
    return ctx_ok(ctx);
}

curve *project_tower(projection *p, const equations *S, omf_context *ctx)
{
    ascent T = {.S = S, .ring = {S->ring.F, S->ring.variables + 1}};
    T.steps = NEW(step, S->ring.variables);
    T.known = NEW(bool, S->ring.variables);
    T.used = NEW(bool, S->count);
    if (!(is_triangular(S) && climb_all(&T, ctx) && set_projection(p, &T, ctx) &&
          offer_tower(&T, ctx))) {
        curve_free(T.curve);
        T.curve = NULL;
    }
    FOR_EACH (step, s, T.steps, T.height)
        mvpoly_clear(&s->polynomial);
    flint_free(T.steps);
    flint_free(T.known);
    flint_free(T.used);
    mvpoly_clear(&T.generator);
    return T.curve;
}
