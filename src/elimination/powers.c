/* The powers of the model's generator in the algebra. The polynomial that it is, or is the inverse
 * of, has few terms, so each power comes from a neighbour by a cheap product. */
#include "elimination/projection.h"

/* 1/a for an a of degree 1 in the last coordinate y of a tower. The pseudo-division of the last
 * equation by a is c g = q a + r, so that 1/a = -q/r, with r in the field below. */
static bool invert_linear(fraction *inverse, const mvpoly *a, slong y, algebra *U, omf_context *ctx)
{
    const mvring *R = &U->ring;
    const rule *last = U->rules + U->leads.count - 1;
    slong degree = monomials_at(&U->leads, U->leads.count - 1)[y], length;
    mvpoly *c = mvpoly_coefficients(&length, a, y, R), g = {0}, r = {0};
    fraction below = {0}, quotient = {0};
    mvpoly_power_of(&g, y, degree, R);
    mvpoly_mul(&g, &g, &last->coefficient, R, ctx);
    mvpoly_add(&g, &g, &last->tail, R);
    if (mvpoly_pseudo_rem(&r, &g, a, y, R, ctx) && mvpoly_pow(c + 1, c + 1, degree, R, ctx) &&
        mvpoly_mul(&g, &g, c + 1, R, ctx))
        mvpoly_sub(&g, &r, &g, R);
    if (ctx_ok(ctx) && mvpoly_divexact(&g, &g, a, R, ctx) &&
        algebra_evaluate(&quotient, &g, U, ctx) && algebra_evaluate(&below, &r, U, ctx) &&
        algebra_divide(inverse, &(fraction){below.den, below.num}, last->span, U, ctx))
        algebra_multiply(inverse, &quotient, U, ctx);
    mvpoly_array_free(c, length);
    mvpoly_clear(&g);
    mvpoly_clear(&r);
    fraction_clear(&below, &U->A);
    fraction_clear(&quotient, &U->A);
    return ctx_ok(ctx);
}

/* Only a tower has an inverted generator, and its last coordinate is a term of that. */
static bool find_theta(fraction *theta, projection *p, omf_context *ctx)
{
    algebra *U = &p->algebra;
    if (!p->inverted)
        return algebra_evaluate(theta, &p->generator, U, ctx);
    slong y = 0;
    while (monomials_at(&U->leads, U->leads.count - 1)[y] == 0)
        y++;
    return invert_linear(theta, &p->generator, y, U, ctx);
}

/* Sets powers[last] as a product of two that are known; then the others from the nearest. */
static bool fill_powers(fraction *powers, slong first, slong last, projection *p, omf_context *ctx)
{
    algebra *U = &p->algebra;
    fraction generator = {0};
    if (p->inverted) {
        fraction_set(powers + last, powers + last / 2, &U->A);
        algebra_multiply(powers + last, powers + last - last / 2, U, ctx);
    }
    algebra_evaluate(&generator, &p->generator, U, ctx);
    for (slong i = first + p->inverted; i <= last && ctx_poll(ctx, "maps from the model", i, last);
         i++) {
        slong k = p->inverted ? last + first - i : i;
        fraction_set(powers + k, powers + (p->inverted ? k + 1 : k - 1), &U->A);
        algebra_multiply(powers + k, &generator, U, ctx);
    }
    fraction_clear(&generator, &U->A);
    return ctx_ok(ctx);
}

static bool extend_powers(projection *p, slong count, omf_context *ctx)
{
    const ring *A = &p->algebra.A;
    while (p->power_count < count && ctx_ok(ctx)) {
        slong first = p->power_count, end = first == 0 ? 2 : FLINT_MIN(count, 2 * first - 1);
        p->powers = flint_realloc(p->powers, (size_t)end * sizeof(fraction));
        memset(p->powers + first, 0, (size_t)(end - first) * sizeof(fraction));
        if (first == 0) {
            rpoly_monomial(&p->powers->num, 0, A);
            rpoly_monomial(&p->powers->den, 0, A);
            find_theta(p->powers + 1, p, ctx);
        } else if (ctx_within(ctx, LIMIT_SIZE,
                              (double)end * (double)rpoly_words(&p->powers[first - 1].num, A),
                              "the map from the model")) {
            fill_powers(p->powers, first, end - 1, p, ctx);
        }
        for (slong k = first; k < end && !ctx_ok(ctx); k++)
            fraction_clear(p->powers + k, A);
        p->power_count = ctx_ok(ctx) ? end : first;
    }
    return ctx_ok(ctx);
}

const fraction *projection_theta(projection *p, omf_context *ctx)
{
    return extend_powers(p, 2, ctx) ? p->powers + 1 : NULL;
}

bool projection_from_powers(fraction *a, projection *p, omf_context *ctx)
{
    const ring *A = &p->algebra.A;
    fraction vector = {0};
    if (extend_powers(p, a->num.length, ctx) &&
        algebra_combine(&vector, &a->num, &a->den, p->powers, A, ctx))
        fraction_set(a, &vector, A);
    fraction_clear(&vector, A);
    return ctx_ok(ctx);
}
