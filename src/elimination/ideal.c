/* Any ideal of a curve. In an order that counts the base variable x last, a Groebner basis over F_q
 * is one over F_q(x), which gives the algebra. That holds the components on which x is not
 * constant; any other lies above a root of a leading coefficient. */
#include "elimination/closure.h"
#include "elimination/projection.h"

/* The leads without x and the chart, in the user's ring. That of element i is number i of the
 * array. */
static slong *leads_over_base(monomial_table *leads, const mvideal *basis, slong base, slong chart)
{
    slong *numbers = NEW(slong, basis->count), variables = basis->leads.variables;
    int32_t *exponents = NEW(int32_t, variables);
    for (slong i = 0; i < basis->count; i++) {
        memcpy(exponents, monomials_at(&basis->leads, i), (size_t)variables * sizeof(int32_t));
        exponents[base] = exponents[chart] = 0;
        numbers[i] = monomials_add(leads, exponents);
    }
    flint_free(exponents);
    return numbers;
}

static bool is_minimal(const monomial_table *leads, slong j)
{
    for (slong i = 0; i < leads->count; i++)
        if (i != j && monomials_divides(leads, i, leads, j))
            return false;
    return true;
}

static void add_rule(algebra *U, const mvpoly *form, const int32_t *lead, const closure *X)
{
    mvpoly equation = {0};
    mvpoly_change_ring(&equation, form, &U->ring, &X->order.ring);
    for (slong t = 0; X->chart < U->ring.variables && t < equation.length; t++)
        mvpoly_exponents(&equation, t, &U->ring)[X->chart] = 0;
    mvpoly_normalise(&equation, &U->ring);
    algebra_add_rule(U, &equation, lead, 1);
    mvpoly_clear(&equation);
}

static void add_chart_rule(algebra *U, slong chart)
{
    mvpoly coordinate = {0}, equation = {0};
    mvpoly_power_of(&coordinate, chart, 1, &U->ring);
    mvpoly_power_of(&equation, chart, 0, &U->ring);
    mvpoly_sub(&equation, &coordinate, &equation, &U->ring);
    algebra_add_rule(U, &equation, coordinate.exponents, 1);
    mvpoly_clear(&coordinate);
    mvpoly_clear(&equation);
}

/* False if x is constant, which shows in an element that is free of the other coordinates. */
static bool set_rules(algebra *U, const mvideal *basis, const closure *X)
{
    monomial_table leads = {.variables = U->ring.variables};
    slong *numbers = leads_over_base(&leads, basis, U->base, X->chart);
    bool varies = true;
    for (slong i = 0; i < basis->count && varies; i++) {
        const int32_t *lead = monomials_at(&leads, numbers[i]);
        varies = monomials_degree(&leads, numbers[i]) > 0;
        if (varies && monomials_find(&U->leads, lead) < 0 && is_minimal(&leads, numbers[i]))
            add_rule(U, basis->items + i, lead, X);
    }
    if (X->chart < U->ring.variables)
        add_chart_rule(U, X->chart);
    monomials_clear(&leads);
    flint_free(numbers);
    return varies;
}

static bool find_algebra(algebra *U, closure *X, const mvring *R, omf_context *ctx)
{
    mvideal basis = {0};
    for (slong base = 0; U->products == NULL && base < R->variables && ctx_ok(ctx); base++) {
        if (base == X->chart || !closure_basis_over(&basis, X, base, ctx))
            continue;
        algebra_init(U, R, base);
        if (!set_rules(U, &basis, X))
            algebra_clear(U);
    }
    mvideal_clear(&basis);
    if (U->products == NULL)
        return ctx_refuse(ctx,
                          "the curve is reducible over F_q: each coordinate is constant on it");
    slong *coordinates = NEW(slong, R->variables);
    for (slong i = 0; i + 1 < R->variables; i++)
        coordinates[i] = i + (i >= U->base);
    algebra_find_basis(U, coordinates, true, ctx);
    flint_free(coordinates);
    return ctx_ok(ctx);
}

/* The primes of the rules' coefficients, outside which the coordinate ring is free over F_q[x]. */
static void special_primes(fpoly_factors *primes, const algebra *U)
{
    const ffield *F = U->ring.F;
    fpoly lcm = {0}, c = {0}, common = {0};
    fpoly_monomial(&lcm, 0, F);
    FOR_EACH (const rule, r, U->rules, U->leads.count) {
        c.length = 0;
        for (slong t = 0; t < r->coefficient.length; t++)
            fpoly_set_coeff(&c, mvpoly_exponents(&r->coefficient, t, &U->ring)[U->base],
                            FF_AT(r->coefficient.c, t, F), F);
        fpoly_gcd(&common, &lcm, &c, F);
        fpoly_divrem(&c, NULL, &c, &common, F);
        fpoly_mul(&lcm, &lcm, &c, F);
    }
    fpoly_factor(primes, &lcm, F);
    fpoly_clear(&lcm);
    fpoly_clear(&c);
    fpoly_clear(&common);
}

static bool check_special_fibres(closure *X, const algebra *U, omf_context *ctx)
{
    fpoly_factors primes = {0};
    mvpoly prime = {0};
    special_primes(&primes, U);
    for (slong i = 0; i < primes.count && ctx_ok(ctx); i++) {
        mvpoly_set_fpoly(&prime, &primes.items[i].poly, U->base, &X->order.ring);
        double degree = closure_degree_within(X, &prime, ctx);
        if (degree > 0)
            closure_refuse_part(X, degree, ctx);
    }
    fpoly_factors_clear(&primes);
    mvpoly_clear(&prime);
    return ctx_ok(ctx);
}

static void refuse_factors(slong degree, slong n, const char *remark, omf_context *ctx)
{
    if (degree == 0)
        ctx_refuse(ctx,
                   "the curve is reducible over F_q: it has several components, or a multiple one, "
                   "of degree %ld in all over the base variable%s",
                   (long)n, remark);
    else
        ctx_refuse(
            ctx,
            "the curve is reducible over F_q: its components have the degrees %ld and %ld "
            "over the base variable, or divide these parts further; add equations that leave "
            "one of them%s",
            (long)degree, (long)(n - degree), remark);
}

static curve *project_algebra(projection *p, const equations *S, omf_context *ctx)
{
    bool is_cone = p->chart == S->ring.variables && equations_are_homogeneous(S);
    rpoly f = {0};
    slong factor_degree = 0;
    curve *C = NULL;
    if (find_generator(&f, p, ctx) && f.length > 0) {
        p->inverted = S->ring.variables > 2 && invert_generator(&p->generator, &f, &S->ring);
        if (p->inverted)
            algebra_matrix_clear(&p->theta);
        C = irreducible_curve(&factor_degree, &f, S->ring.F, ctx);
    }
    if (C == NULL)
        refuse_factors(factor_degree, p->algebra.n, is_cone ? FINITE_IN_PROJECTIVE_SPACE : "", ctx);
    rpoly_clear(&f, &p->algebra.A);
    return C;
}

curve *project_ideal(projection *p, const equations *S, omf_context *ctx)
{
    closure X;
    if (closure_init(&X, S, ctx) && find_algebra(&p->algebra, &X, &S->ring, ctx))
        check_special_fibres(&X, &p->algebra, ctx);
    p->chart = X.chart;
    p->drops_points = X.drops_points;
    closure_clear(&X);
    return ctx_ok(ctx) ? project_algebra(p, S, ctx) : NULL;
}
