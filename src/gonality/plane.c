/* Bounds from the plane model. The degree of x^a y^b, for coprime a and b, is the width of the
 * Newton polygon across (a, b). After a change of the origin or a shear, these functions include
 * the projection from any rational point. */
#include "gonality/bounds.h"

enum { MOST_CENTRES = 24, AFFINE_TRIES = 4096 };

typedef struct {
    slong a, b;
} direction;

static slong width(const rpoly *f, direction d, const ffield *F)
{
    slong least = WORD_MAX, most = WORD_MIN;
    for (slong k = 0; k < f->length; k++) {
        const fpoly *c = &f->c[k].poly;
        for (int end = 0; end < 2 && c->length > 0; end++) {
            slong value = d.a * k - d.b * (end ? c->length - 1 : fpoly_valuation(c, F));
            least = FLINT_MIN(least, value);
            most = FLINT_MAX(most, value);
        }
    }
    return most - least;
}

/* Gauss's reduction finds the shortest vector for any norm in the plane. */
static direction narrowest(const rpoly *f, const ffield *F)
{
    direction u = {1, 0}, v = {0, 1};
    for (;;) {
        for (slong sign = -1; sign <= 1; sign += 2) {
            direction next = {v.a + sign * u.a, v.b + sign * u.b};
            for (; width(f, next, F) < width(f, v, F); next.a += sign * u.a, next.b += sign * u.b)
                v = next;
        }
        if (width(f, v, F) >= width(f, u, F))
            return u;
        direction shorter = v;
        v = u;
        u = shorter;
    }
}

static void multiply_by_power(fraction *g, const rpoly *factor, slong exponent, const ring *A)
{
    rpoly *side = exponent > 0 ? &g->num : &g->den;
    for (slong i = 0; i < FLINT_ABS(exponent); i++)
        rpoly_mul(side, side, factor, NULL, A);
}

static void offer_monomial(gonality_bounds *B, direction d, slong degree, const ulong *shift,
                           const fpoly *line, omf_context *ctx)
{
    const model *K = B->C->model;
    slong sign = d.b < 0 ? -1 : 1;
    fraction g = {0};
    rpoly factor = {0};
    rpoly_monomial(&g.num, 0, K->A);
    rpoly_monomial(&g.den, 0, K->A);
    rpoly_monomial(&factor, 0, K->A);
    fpoly_linear(&factor.c->poly, shift, K->F);
    multiply_by_power(&g, &factor, sign * d.a, K->A);
    rpoly_monomial(&factor, 1, K->A);
    fpoly_neg(&factor.c->poly, line, K->F);
    multiply_by_power(&g, &factor, sign * d.b, K->A);
    offer_function(B, &g, degree, true, ctx);
    fraction_clear(&g, K->A);
    rpoly_clear(&factor, K->A);
}

/* The best monomial in x - shift and y - c x^power, where the shift or the power is 0. */
static void try_chart(gonality_bounds *B, const ulong *shift, const ulong *c, slong power,
                      omf_context *ctx)
{
    const model *K = B->C->model;
    rpoly f = {0};
    fpoly line = {0};
    rpoly_set(&f, &K->f, K->A);
    for (slong k = 0; k < f.length && !ff_is_zero(shift, K->F); k++)
        fpoly_translate(&f.c[k].poly, &f.c[k].poly, shift, f.c[k].poly.length, K->F);
    for (slong first = 0; first < K->n && !ff_is_zero(c, K->F) && ctx_poll(ctx, "charts", 0, 0);
         first++)
        for (slong k = K->n - 1; k >= first; k--)
            fpoly_addmul_term(&f.c[k].poly, &f.c[k + 1].poly, c, power, K->F);
    direction d = narrowest(&f, K->F);
    slong degree = width(&f, d, K->F) / B->C->constant_degree;
    fpoly_set_coeff(&line, power, c, K->F);
    if (degree > 0 && degree < B->upper)
        offer_monomial(B, d, degree, shift, &line, ctx);
    rpoly_clear(&f, K->A);
    fpoly_clear(&line);
}

static slong total_degree(const rpoly *f)
{
    slong degree = 0;
    for (slong k = 0; k < f->length; k++)
        degree = FLINT_MAX(degree, f->c[k].poly.length > 0 ? k + f->c[k].poly.length - 1 : 0);
    return degree;
}

/* Tries a chart for each root of a polynomial, as far as the allowance goes. */
static void try_roots(gonality_bounds *B, const fpoly *a, const ulong *shift, slong power,
                      slong *allowance, omf_context *ctx)
{
    const ffield *F = B->C->model->F;
    ulong *roots = ff_vec_new(a->length, F);
    slong count = a->length > 1 ? fpoly_roots(roots, a, F) : 0;
    for (slong i = 0; i<count && * allowance> 0 && B->lower < B->upper; i++, --*allowance)
        try_chart(B, shift, FF_AT(roots, i, F), power, ctx);
    flint_free(roots);
}

/* g(x, y) at this x. */
static void restrict_to(fpoly *r, const rpoly *g, const ulong *x, const ffield *F)
{
    ulong *powers = ff_vec_new(greatest_length(g) + 1, F);
    ff_powers(powers, x, greatest_length(g) + 1, F);
    specialise(r, g, powers, F);
    flint_free(powers);
}

static void try_singular_points(gonality_bounds *B, omf_context *ctx)
{
    model *K = B->C->model;
    const ffield *F = K->F;
    fpoly *t = NEW(fpoly, 3), *below = t, *common = t + 1, *slope = t + 2;
    rpoly f_x = {0};
    partial_in_x(&f_x, &K->f, K->A);
    fpoly_set(below, &K->singular.nodes.poly, F);
    FOR_EACH (const struct ring_factor, p, K->singular.primes.items, K->singular.primes.count)
        if (p->prime.poly.length == 2)
            fpoly_mul(below, below, &p->prime.poly, F);
    ulong *roots = ff_vec_new(below->length, F);
    slong count = below->length > 1 ? fpoly_roots(roots, below, F) : 0, allowance = MOST_CENTRES;
    for (slong i = 0; i < count && allowance > 0 && ctx_ok(ctx); i++) {
        restrict_to(common, &K->f, FF_AT(roots, i, F), F);
        fpoly_derivative(slope, common, F);
        fpoly_gcd(common, common, slope, F);
        restrict_to(slope, &f_x, FF_AT(roots, i, F), F);
        fpoly_gcd(common, common, slope, F);
        try_roots(B, common, FF_AT(roots, i, F), 0, &allowance, ctx);
    }
    flint_free(roots);
    fpoly_array_free(t, 3);
    rpoly_clear(&f_x, K->A);
}

static void try_one_affine_point(gonality_bounds *B, omf_context *ctx)
{
    const model *K = B->C->model;
    fpoly reduction = {0};
    FF_TEMP(x, K->F);
    for (slong i = 0, allowance = 1;
         allowance > 0 && i < AFFINE_TRIES && fmpz_cmp_si(K->F->q, i) > 0 && ctx_ok(ctx); i++) {
        ff_set_number(x, (ulong)i, K->F);
        restrict_to(&reduction, &K->f, x, K->F);
        try_roots(B, &reduction, x, 0, &allowance, ctx);
    }
    fpoly_clear(&reduction);
}

static void try_points_at_infinity(gonality_bounds *B, slong degree, const ulong *zero,
                                   omf_context *ctx)
{
    const model *K = B->C->model;
    fpoly top = {0};
    slong allowance = MOST_CENTRES;
    for (slong k = K->n; k >= 0; k--)
        if (K->f.c[k].poly.length > 0 && K->f.c[k].poly.length == degree - k + 1)
            fpoly_set_coeff(&top, k, fpoly_lead(&K->f.c[k].poly, K->F), K->F);
    try_roots(B, &top, zero, 1, &allowance, ctx);
    fpoly_clear(&top);
}

/* A smooth plane curve of degree n has no function of degree below n - 1, and those of that degree
 * are the projections from its points (Noether; Hartshorne in any characteristic). */
bool bound_by_plane_model(gonality_bounds *B, omf_context *ctx)
{
    model *K = B->C->model;
    slong n = total_degree(&K->f), genus = B->C->genus;
    bool smooth = genus > 1 && B->C->constant_degree == 1 && genus == (n - 1) * (n - 2) / 2;
    FF_TEMP(zero, K->F);
    ff_zero(zero, K->F);
    B->lower = smooth ? FLINT_MAX(B->lower, n - 1) : B->lower;
    try_chart(B, zero, zero, 0, ctx);
    if (!smooth && B->lower < B->upper && model_singular_primes(K, ctx))
        try_singular_points(B, ctx);
    if (B->lower < B->upper && ctx_ok(ctx))
        try_points_at_infinity(B, n, zero, ctx);
    if (B->lower < B->upper && B->upper == n)
        try_one_affine_point(B, ctx);
    if (smooth && B->upper == n && fmpz_cmp_si(K->F->q, AFFINE_TRIES) <= 0)
        B->lower = n;
    return ctx_ok(ctx);
}
