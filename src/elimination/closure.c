#include "elimination/closure.h"

/* Later coordinates count more, so that the earlier ones stay in the basis. The two variables
 * given count least. */
static void arrange(monomial_order *order, slong base, slong chart)
{
    slong count = 0;
    for (slong v = order->ring.variables - 1; v >= 0; v--)
        if (v != base && v != chart)
            order->sequence[count++] = v;
    order->sequence[count] = base;
    order->sequence[order->ring.variables - 1] = chart;
    order->split = 0;
}

/* Pads each term with the chart's variable; or for a negative degree, divides by its greatest
 * power. */
static void homogenise(mvpoly *a, slong degree, slong chart, const mvring *R)
{
    int32_t least = INT32_MAX;
    for (slong i = 0; i < a->length; i++)
        least = FLINT_MIN(least, mvpoly_exponents(a, i, R)[chart]);
    for (slong i = 0; i < a->length; i++)
        mvpoly_exponents(a, i, R)[chart] +=
            degree < 0 ? -least : (int32_t)(degree - mvpoly_term_degree(a, i, R));
}

static mvpoly *append_form(mvideal *I, const mvpoly *a, const mvring *from, slong chart,
                           const mvring *R)
{
    mvpoly *form = APPEND(mvpoly, I->items, I->count);
    mvpoly_change_ring(form, a, R, from);
    homogenise(form, mvpoly_total_degree(form, R), chart, R);
    return form;
}

/* Removes what lies in the zeros of a polynomial, by Rabinowitsch's t g = 1, unless that is at
 * infinity. */
static bool saturate(closure *X, const mvpoly *g, const mvring *from, omf_context *ctx)
{
    const mvring *R = &X->order.ring;
    monomial_order wide = {{R->F, R->variables + 1}, NEW(slong, R->variables + 1), 0};
    mvideal J = {0};
    mvpoly relation = {0}, term = {0};
    FOR_EACH (const mvpoly, a, X->mvideal.items, X->mvideal.count)
        append_form(&J, a, R, X->chart, &wide.ring);
    mvpoly_change_ring(&relation, g, &wide.ring, from);
    for (slong i = 0; i < relation.length; i++)
        mvpoly_exponents(&relation, i, &wide.ring)[R->variables] = 1;
    mvpoly_power_of(&term, 0, 0, &wide.ring);
    mvpoly_sub(&relation, &relation, &term, &wide.ring);
    append_form(&J, &relation, &wide.ring, X->chart, &wide.ring);
    arrange(&wide, 0, X->chart);
    wide.split = 1;
    groebner_basis(&J, &J, &wide, ctx);
    mvideal_clear(&X->mvideal);
    FOR_EACH (mvpoly, a, J.items, J.count)
        if (a->exponents[R->variables] == 0)
            homogenise(append_form(&X->mvideal, a, &wide.ring, X->chart, R), -1, X->chart, R);
    mvideal_clear(&J);
    mvpoly_clear(&relation);
    mvpoly_clear(&term);
    flint_free(wide.sequence);
    return ctx_ok(ctx);
}

static bool measure(closure *X, omf_context *ctx)
{
    if (ctx_ok(ctx) && groebner_basis(&X->mvideal, &X->mvideal, &X->order, ctx))
        X->size = monomial_cone(&X->mvideal.leads, ctx);
    return ctx_ok(ctx);
}

static bool read_equations(closure *X, const equations *S, bool projective, omf_context *ctx)
{
    slong variables = S->ring.variables + !projective;
    *X = (closure){{{S->ring.F, variables}, NEW(slong, variables), 0}, .chart = variables - 1};
    arrange(&X->order, 0, X->chart);
    FOR_EACH (const mvfraction, a, S->items, S->count)
        append_form(&X->mvideal, &a->num, &S->ring, X->chart, &X->order.ring);
    FOR_EACH (const mvfraction, a, S->items, S->count)
        if (mvpoly_total_degree(&a->den, &S->ring) > 0 && ctx_ok(ctx))
            saturate(X, &a->den, &S->ring, ctx);
    if (!measure(X, ctx) || projective)
        return ctx_ok(ctx);
    /* After Bayer: the last variable of this order divides an element if it divides its lead. */
    FOR_EACH (mvpoly, a, X->mvideal.items, X->mvideal.count)
        homogenise(a, -1, X->chart, &X->order.ring);
    return measure(X, ctx);
}

/* A form that vanishes on no part of the scheme cuts it in as many points as Bezout says. */
double closure_degree_within(closure *X, const mvpoly *a, omf_context *ctx)
{
    const mvring *R = &X->order.ring;
    mvideal J = {0};
    append_form(&J, a, R, X->chart, R);
    cone_size section = groebner_section(&X->mvideal, &J, &X->order, ctx);
    X->drops_points |= section.dimension == 1 &&
                       section.degree > X->size.degree * (double)mvpoly_total_degree(a, R);
    mvideal_clear(&J);
    return section.dimension == 2 ? section.degree : 0;
}

bool closure_refuse_part(const closure *X, double degree, omf_context *ctx)
{
    return ctx_refuse(ctx,
                      "the curve is reducible over F_q: its components have the degrees %.0f and "
                      "%.0f, or divide these parts further; add equations that leave one of them",
                      degree, X->size.degree - degree);
}

/* A variable that is in no lead divides no zero. */
static bool is_in_a_lead(const closure *X, slong v)
{
    for (slong i = 0; i < X->mvideal.count; i++)
        if (monomials_at(&X->mvideal.leads, i)[v] > 0)
            return true;
    return false;
}

static bool choose_chart(closure *X, omf_context *ctx)
{
    mvpoly coordinate = {0};
    double lost = X->size.degree;
    for (slong v = X->chart; v >= 0 && lost == X->size.degree && ctx_ok(ctx); v--) {
        X->chart = v;
        mvpoly_power_of(&coordinate, v, 1, &X->order.ring);
        lost = is_in_a_lead(X, v) ? closure_degree_within(X, &coordinate, ctx) : 0;
    }
    mvpoly_clear(&coordinate);
    return ctx_ok(ctx) && (lost == 0 || closure_refuse_part(X, lost, ctx));
}

static bool require_curve(const closure *X, bool projective, omf_context *ctx)
{
    long dimension = (long)X->size.dimension - 1;
    if (dimension < 0)
        return ctx_refuse(ctx, "the equations have no solution: they define the empty set");
    if (dimension == 0)
        return ctx_refuse(ctx, "the equations define a finite set, of dimension 0, and no curve");
    return dimension == 1 ||
           ctx_refuse(
               ctx,
               "the equations define %s of dimension %ld in %s space of dimension %ld, and no "
               "curve; an equation may be missing",
               dimension == 2 ? "a surface" : "a set", dimension,
               projective ? "projective" : "affine", (long)X->order.ring.variables - 1);
}

bool closure_init(closure *X, const equations *S, omf_context *ctx)
{
    bool projective = S->ring.variables > 2 && equations_are_homogeneous(S);
    if (read_equations(X, S, projective, ctx) && projective && X->size.dimension < 2) {
        bool is_empty = X->size.dimension < 1;
        closure_clear(X);
        if (is_empty)
            return ctx_refuse(ctx, "the equations define the empty set in projective space, and in "
                                   "affine space at most the origin, of dimension 0");
        projective = false;
        read_equations(X, S, projective, ctx);
    }
    return ctx_ok(ctx) && require_curve(X, projective, ctx) &&
           (!projective || choose_chart(X, ctx));
}

void closure_clear(closure *X)
{
    mvideal_clear(&X->mvideal);
    flint_free(X->order.sequence);
    *X = (closure){0};
}

bool closure_basis_over(mvideal *basis, const closure *X, slong base, omf_context *ctx)
{
    const mvring *R = &X->order.ring;
    monomial_order order = {*R, NEW(slong, R->variables), 0};
    arrange(&order, base, X->chart);
    order.split = R->variables - 2;
    groebner_basis(basis, &X->mvideal, &order, ctx);
    flint_free(order.sequence);
    return ctx_ok(ctx);
}
