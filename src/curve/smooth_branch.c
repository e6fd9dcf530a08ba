#include "curve/smooth_branch.h"

#include "ring/bivariate.h"

/* About one fibre in n has a rational point, if the field is not tiny. */
enum { TRIES_PER_SHEET = 32, TABLE_WORKLOAD = 1 << 12 };

void rpoly_embed(rpoly *r, const rpoly *g, const ff_extension *X)
{
    ring over = ring_of_polynomials(X->field);
    rpoly_resize(r, g->length, &over);
    for (slong i = 0; i < g->length; i++)
        fpoly_embed(&r->c[i].poly, &g->c[i].poly, X);
}

static void carry_over(rpoly *r, const rpoly *g, const smooth_branch *B)
{
    rpoly exchanged = {0};
    if (B->K->inseparable)
        rpoly_transpose(&exchanged, g, B->K->A);
    rpoly_embed(r, B->K->inseparable ? &exchanged : g, B->X);
    rpoly_clear(&exchanged, B->K->A);
}

void smooth_branch_localise(rpoly *r, const rpoly *g, const smooth_branch *B)
{
    carry_over(r, g, B);
    FOR_EACH (relem, c, r->c, r->length)
        fpoly_translate(&c->poly, &c->poly, B->x0, c->poly.length, B->X->field);
}

static void leave_field(smooth_branch *B)
{
    rpoly_clear(&B->f, &B->over);
    flint_free(B->x0);
    ff_extension_free(B->X);
}

static void enter_field(smooth_branch *B, slong degree)
{
    B->X = ff_extension_of_degree(B->K->F, degree, TABLE_WORKLOAD);
    B->over = ring_of_polynomials(B->X->field);
    B->x0 = ff_vec_new(1, B->X->field);
    B->tried = 0;
}

/* Sets y to a simple root of f(x0, y), if there is one. */
static bool find_simple_root(smooth_branch *B, const rpoly *f)
{
    const ffield *E = B->X->field;
    slong length = greatest_length(f);
    ulong *powers = ff_vec_new(length + f->length, E), *roots = FF_AT(powers, length, E);
    fpoly reduction = {0};
    FF_TEMP(slope, E);
    ff_powers(powers, B->x0, length, E);
    specialise(&reduction, f, powers, E);
    slong count = reduction.length > 1 ? fpoly_roots(roots, &reduction, E) : 0;
    fpoly_derivative(&reduction, &reduction, E);
    bool found = false;
    for (slong i = 0; i < count && !found; i++) {
        fpoly_evaluate(slope, &reduction, FF_AT(roots, i, E), E);
        fpoly_set_vec(&B->y, FF_AT(roots, i, E), 1, E);
        found = !ff_is_zero(slope, E);
    }
    fpoly_clear(&reduction);
    flint_free(powers);
    return found;
}

static bool search_field(smooth_branch *B)
{
    const ffield *E = B->X->field;
    rpoly f = {0};
    carry_over(&f, &B->K->f, B);
    ulong tries = TRIES_PER_SHEET * (ulong)f.length;
    bool exhaustive = E->small_q != 0 && E->small_q <= tries, found = false;
    for (ulong end = exhaustive ? E->small_q : B->tried + tries; !found && B->tried < end;
         B->tried++) {
        if (exhaustive)
            ff_set_number(B->x0, B->tried, E);
        else
            ff_random(B->x0, B->state, E);
        found = find_simple_root(B, &f);
    }
    rpoly_clear(&f, &B->over);
    return found;
}

void smooth_branch_next(smooth_branch *B)
{
    while (!search_field(B)) {
        slong degree = B->X->degree + B->degree_step;
        leave_field(B);
        enter_field(B, degree);
    }
    smooth_branch_localise(&B->f, &B->K->f, B);
    B->precision = 1;
}

void smooth_branch_init(smooth_branch *B, const model *K, slong degree_step)
{
    *B = (smooth_branch){.K = K, .degree_step = degree_step};
    flint_rand_init(B->state);
    enter_field(B, degree_step);
    smooth_branch_next(B);
}

void smooth_branch_clear(smooth_branch *B)
{
    leave_field(B);
    fpoly_clear(&B->y);
    flint_rand_clear(B->state);
}

static void evaluate(fpoly *r, const rpoly *g, slong precision, const smooth_branch *B)
{
    modulus m = {.exponent = precision, .truncates = true};
    relem value = {.poly = *r};
    fpoly_monomial(&m.value.poly, precision, B->X->field);
    rpoly_evaluate(&value, g, &(relem){.poly = B->y}, &m, &B->over);
    *r = value.poly;
    fpoly_clear(&m.value.poly);
}

static void invert_slope(fpoly *r, slong precision, const smooth_branch *B)
{
    rpoly derivative = {0};
    rpoly_derivative(&derivative, &B->f, &B->over);
    evaluate(r, &derivative, precision, B);
    fpoly_inv_series(r, r, precision, B->X->field);
    rpoly_clear(&derivative, &B->over);
}

/* Newton's method. */
bool smooth_branch_lift(smooth_branch *B, slong precision, omf_context *ctx)
{
    if (precision <= B->precision || !smooth_branch_lift(B, (precision + 1) / 2, ctx) ||
        !ctx_poll(ctx, "series", B->precision, 0))
        return ctx_ok(ctx);
    const ffield *E = B->X->field;
    slong known = B->precision;
    fpoly error = {0}, inverse = {0};
    evaluate(&error, &B->f, precision, B);
    invert_slope(&inverse, precision - known, B);
    fpoly_shift(&error, &error, -known, E);
    fpoly_mullow(&error, &error, &inverse, precision - known, E);
    fpoly_shift(&error, &error, known, E);
    fpoly_sub(&B->y, &B->y, &error, E);
    B->precision = precision;
    fpoly_clear(&error);
    fpoly_clear(&inverse);
    return true;
}

void smooth_branch_series(fpoly *r, const rpoly *g, const smooth_branch *B)
{
    rpoly local = {0};
    smooth_branch_localise(&local, g, B);
    evaluate(r, &local, B->precision, B);
    rpoly_clear(&local, &B->over);
}

void smooth_branch_differential(fpoly *r, const smooth_branch *B)
{
    invert_slope(r, B->precision, B);
}

void smooth_branch_coordinates(ulong *r, slong step, const fpoly *series, slong terms,
                               const smooth_branch *B)
{
    const ffield *F = B->K->F, *E = B->X->field;
    fpoly coordinates = {0};
    FF_TEMP(c, E);
    for (slong i = 0; i < terms; i++) {
        fpoly_get_coeff(c, series, i, E);
        ff_to_poly(&coordinates, c, B->X);
        for (slong j = 0; j < B->X->degree; j++, r = FF_AT(r, step, F))
            fpoly_get_coeff(r, &coordinates, j, F);
    }
    fpoly_clear(&coordinates);
}
