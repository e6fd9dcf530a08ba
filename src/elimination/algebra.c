/* The rules and the basis. */
#include "elimination/algebra.h"

void algebra_init(algebra *U, const mvring *R, slong base)
{
    *U = (algebra){.ring = *R, .A = ring_of_polynomials(R->F), .base = base};
    U->leads.variables = U->basis.variables = R->variables;
    U->products = NEW(fraction *, R->variables);
}

void algebra_clear(algebra *U)
{
    FOR_EACH (rule, r, U->rules, U->leads.count) {
        mvpoly_clear(&r->coefficient);
        mvpoly_clear(&r->tail);
    }
    FOR_EACH (fraction *, row, U->products, U->ring.variables)
        fraction_array_free(*row, U->n, &U->A);
    flint_free(U->rules);
    flint_free((void *)U->products);
    monomials_clear(&U->leads);
    monomials_clear(&U->basis);
    *U = (algebra){0};
}

void algebra_add_rule(algebra *U, const mvpoly *equation, const int32_t *lead, slong span)
{
    const mvring *R = &U->ring;
    slong count = U->leads.count;
    rule *r = APPEND(rule, U->rules, count);
    monomials_add(&U->leads, lead);
    r->span = span;
    for (slong i = 0; i < equation->length; i++) {
        const int32_t *exponents = mvpoly_exponents(equation, i, R);
        bool leads = true;
        for (slong v = 0; v < R->variables; v++)
            leads &= exponents[v] >= lead[v];
        int32_t *copy = mvpoly_append(leads ? &r->coefficient : &r->tail,
                                      FF_AT(equation->c, i, R->F), exponents, R);
        for (slong v = 0; leads && v < R->variables; v++)
            copy[v] -= lead[v];
    }
}

/* Appends the standard ones among the monomials so far times powers of a coordinate. */
static bool extend_basis(algebra *U, slong coordinate, omf_context *ctx)
{
    size_t bytes = (size_t)U->ring.variables * sizeof(int32_t);
    int32_t *exponents = flint_malloc(bytes);
    monomial_table met = {.variables = U->ring.variables};
    for (slong j = 0; j < U->basis.count && ctx_within(ctx, LIMIT_DEGREE, (double)U->basis.count,
                                                       "the degree of the curve over F_q(x)");
         j++) {
        memcpy(exponents, monomials_at(&U->basis, j), bytes);
        exponents[coordinate]++;
        if (monomials_divisor(&U->leads, &met, monomials_add(&met, exponents)) < 0)
            monomials_add(&U->basis, exponents);
    }
    monomials_clear(&met);
    flint_free(exponents);
    return ctx_ok(ctx);
}

static void sort_by_degree(monomial_table *T)
{
    monomial_table sorted = {.variables = T->variables};
    for (slong degree = 0; sorted.count < T->count; degree++)
        for (slong j = 0; j < T->count; j++)
            if (monomials_degree(T, j) == degree)
                monomials_add(&sorted, monomials_at(T, j));
    monomials_clear(T);
    *T = sorted;
}

bool algebra_find_basis(algebra *U, const slong *coordinates, bool graded, omf_context *ctx)
{
    int32_t *one = NEW(int32_t, U->ring.variables);
    monomials_add(&U->basis, one);
    flint_free(one);
    for (slong i = 0; i < U->ring.variables - 1 && ctx_ok(ctx); i++)
        extend_basis(U, coordinates[i], ctx);
    if (graded && ctx_ok(ctx))
        sort_by_degree(&U->basis);
    U->n = U->basis.count;
    return ctx_ok(ctx);
}
