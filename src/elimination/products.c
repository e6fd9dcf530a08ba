/* Products in the algebra. Each needs only the products that give lower monomials, so the recursion
 * ends. */
#include "elimination/algebra.h"
#include "model/element.h"

static const fraction *basic_product(slong i, slong j, algebra *U, omf_context *ctx);

static bool is_known(const fraction *a)
{
    return a->den.length > 0;
}

static void set_monomial(fraction *r, slong j, const ring *A)
{
    rpoly_monomial(&r->num, j, A);
    rpoly_monomial(&r->den, 0, A);
}

bool algebra_combine(fraction *r, const rpoly *a, const rpoly *denominator, const fraction *rows,
                     const ring *A, omf_context *ctx)
{
    relem common = {0}, *weights = NEW(relem, a->length);
    relem *left = NEW(relem, 2 * a->length), *right = left + a->length;
    slong *used = NEW(slong, a->length), count = 0, length = 0;
    common_denominator(&common, rows, a->length, A);
    for (slong j = 0; j < a->length; j++) {
        if (!is_known(rows + j))
            continue;
        A->op->divrem(weights + j, NULL, &common, rows[j].den.c, A);
        A->op->mul(weights + j, weights + j, a->c + j, A);
        length = FLINT_MAX(length, rows[j].num.length);
        used[count++] = j;
    }
    rpoly_resize(&r->num, length, A);
    for (slong l = 0; l < length; l++) {
        slong terms = 0;
        FOR_EACH (const slong, j, used, count) {
            if (l < rows[*j].num.length && rows[*j].num.c[l].poly.length > 0) {
                left[terms] = weights[*j];
                right[terms++] = rows[*j].num.c[l];
            }
        }
        A->op->dot(r->num.c + l, left, 1, right, 1, terms, NULL, A);
    }
    rpoly_normalise(&r->num, A);
    rpoly_scale(&r->den, denominator, &common, A);
    fraction_cancel(r, A);
    relem_array_free(weights, a->length, A);
    flint_free(left);
    flint_free(used);
    A->op->clear(&common);
    return ctx_within(ctx, LIMIT_SIZE, (double)rpoly_words(&r->num, A),
                      "a function on the curve") &&
           ctx_poll(ctx, "arithmetic", 0, 0);
}

/* a times a coordinate other than x; r may be a. */
static bool times_coordinate(fraction *r, const fraction *a, slong i, algebra *U, omf_context *ctx)
{
    fraction *rows = NEW(fraction, a->num.length), product = {0};
    for (slong j = 0; j < a->num.length && ctx_ok(ctx); j++)
        if (a->num.c[j].poly.length > 0)
            rows[j] = *basic_product(i, j, U, ctx);
    if (ctx_ok(ctx))
        algebra_combine(&product, &a->num, &a->den, rows, &U->A, ctx);
    fraction_clear(r, &U->A);
    *r = product;
    flint_free(rows);
    return ctx_ok(ctx);
}

static int32_t *copy_exponents(const int32_t *exponents, const algebra *U)
{
    size_t bytes = (size_t)U->ring.variables * sizeof(int32_t);
    return memcpy(flint_malloc(bytes), exponents, bytes);
}

/* The number of m_j over a coordinate that divides it. */
static slong predecessor(slong j, slong i, const algebra *U)
{
    int32_t *exponents = copy_exponents(monomials_at(&U->basis, j), U);
    exponents[i]--;
    slong found = monomials_find(&U->basis, exponents);
    flint_free(exponents);
    return found;
}

/* Fills in multiples[j] = m_j multiples[0]. */
static bool find_multiple(fraction *multiples, slong j, algebra *U, omf_context *ctx)
{
    if (is_known(multiples + j))
        return true;
    slong i = 0;
    while (monomials_at(&U->basis, j)[i] == 0)
        i++;
    slong before = predecessor(j, i, U);
    return find_multiple(multiples, before, U, ctx) &&
           times_coordinate(multiples + j, multiples + before, i, U, ctx);
}

static fraction *multiples_of(const rpoly *a, slong count, const algebra *U)
{
    fraction *multiples = NEW(fraction, FLINT_MAX(count, 1));
    set_monomial(multiples, 0, &U->A);
    rpoly_set(&multiples->num, a, &U->A);
    return multiples;
}

bool algebra_mul(fraction *r, const rpoly *a, const rpoly *b, algebra *U, omf_context *ctx)
{
    if (a->length > b->length)
        return algebra_mul(r, b, a, U, ctx);
    fraction *multiples = multiples_of(b, a->length, U);
    for (slong j = 0; j < a->length && ctx_ok(ctx); j++)
        if (a->c[j].poly.length > 0)
            find_multiple(multiples, j, U, ctx);
    if (ctx_ok(ctx))
        algebra_combine(r, a, &multiples->den, multiples, &U->A, ctx);
    fraction_array_free(multiples, FLINT_MAX(a->length, 1), &U->A);
    return ctx_ok(ctx);
}

bool algebra_matrix_of(algebra_matrix *M, const rpoly *a, slong span, algebra *U, omf_context *ctx)
{
    fraction *multiples = multiples_of(a, span, U);
    double words = 0;
    *M = (algebra_matrix){0};
    for (slong j = 0; j < span && ctx_ok(ctx) && find_multiple(multiples, j, U, ctx); j++) {
        words += (double)(rpoly_words(&multiples[j].num, &U->A) + 3 * span);
        ctx_within(ctx, LIMIT_SIZE, words, "the matrix of a function");
    }
    if (ctx_ok(ctx))
        algebra_matrix_init(M, multiples, span, &U->A);
    fraction_array_free(multiples, span, &U->A);
    return ctx_ok(ctx);
}

bool algebra_multiply(fraction *r, const fraction *a, algebra *U, omf_context *ctx)
{
    fraction product = {0};
    if (algebra_mul(&product, &r->num, &a->num, U, ctx)) {
        rpoly_scale(&product.den, &product.den, a->den.c, &U->A);
        rpoly_scale(&product.den, &product.den, r->den.c, &U->A);
        fraction_cancel(&product, &U->A);
    }
    fraction_clear(r, &U->A);
    *r = product;
    return ctx_ok(ctx);
}

/* r *= a coordinate to the power k: by squaring, if k products with it would cost more. */
static bool times_power(fraction *r, slong i, slong k, algebra *U, omf_context *ctx)
{
    fraction power = {0};
    if (k > 4 * U->n) {
        set_monomial(&power, 0, &U->A);
        if (times_power(&power, i, k / 2, U, ctx) && algebra_multiply(&power, &power, U, ctx))
            algebra_multiply(r, &power, U, ctx);
        k %= 2;
    }
    for (; k > 0 && ctx_ok(ctx); k--)
        times_coordinate(r, r, i, U, ctx);
    fraction_clear(&power, &U->A);
    return ctx_ok(ctx);
}

static void add_fraction(fraction *r, const fraction *a, const ring *A)
{
    relem common = {0};
    rpoly term = {0};
    common_denominator(&common, (fraction[]){*r, *a}, 2, A);
    numerator_over(&term, a, &common, A);
    numerator_over(&r->num, r, &common, A);
    rpoly_add(&r->num, &r->num, &term, A);
    rpoly_set_constant(&r->den, &common, A);
    fraction_cancel(r, A);
    rpoly_clear(&term, A);
    A->op->clear(&common);
}

/* The terms in standard monomials go to r as they are, and the others to the rest. */
static void split_terms(rpoly *r, mvpoly *rest, const mvpoly *a, const algebra *U)
{
    const mvring *R = &U->ring;
    for (slong t = 0; t < a->length; t++) {
        int32_t *exponents = copy_exponents(mvpoly_exponents(a, t, R), U);
        slong degree = exponents[U->base];
        exponents[U->base] = 0;
        slong j = monomials_find(&U->basis, exponents);
        if (j >= r->length)
            rpoly_resize(r, j + 1, &U->A);
        if (j >= 0)
            fpoly_set_coeff(&r->c[j].poly, degree, FF_AT(a->c, t, R->F), R->F);
        else
            mvpoly_append(rest, FF_AT(a->c, t, R->F), mvpoly_exponents(a, t, R), R);
        flint_free(exponents);
    }
}

/* Horner's rule in the last coordinate that occurs, of which there is one other than x. */
static bool add_by_horner(fraction *r, const mvpoly *a, algebra *U, omf_context *ctx)
{
    slong i = U->ring.variables - 1, length;
    while (i == U->base || mvpoly_degree(a, i, &U->ring) == 0)
        i--;
    mvpoly *c = mvpoly_coefficients(&length, a, i, &U->ring);
    fraction sum = {0}, term = {0};
    algebra_evaluate(&sum, c + length - 1, U, ctx);
    for (slong k = length - 2, last = length - 1; k >= 0 && ctx_ok(ctx); k--) {
        if (k > 0 && c[k].length == 0)
            continue;
        if (times_power(&sum, i, last - k, U, ctx) && algebra_evaluate(&term, c + k, U, ctx))
            add_fraction(&sum, &term, &U->A);
        last = k;
    }
    if (ctx_ok(ctx))
        add_fraction(r, &sum, &U->A);
    fraction_clear(&sum, &U->A);
    fraction_clear(&term, &U->A);
    mvpoly_array_free(c, length);
    return ctx_ok(ctx);
}

bool algebra_evaluate(fraction *r, const mvpoly *a, algebra *U, omf_context *ctx)
{
    mvpoly rest = {0};
    double width = (double)mvpoly_degree(a, U->base, &U->ring) * (double)U->ring.F->words;
    fraction_clear(r, &U->A);
    rpoly_monomial(&r->den, 0, &U->A);
    if (ctx_within(ctx, LIMIT_SIZE, width * (double)FLINT_MIN(a->length, U->n), "a function"))
        split_terms(&r->num, &rest, a, U);
    if (rest.length > 0)
        add_by_horner(r, &rest, U, ctx);
    mvpoly_clear(&rest);
    return ctx_ok(ctx);
}

static bool apply_rule(fraction *r, const rule *how, algebra *U, omf_context *ctx)
{
    fraction coefficient = {0}, inverse = {0};
    if (algebra_evaluate(r, &how->tail, U, ctx) &&
        algebra_evaluate(&coefficient, &how->coefficient, U, ctx) &&
        algebra_divide(&inverse, &(fraction){coefficient.den, coefficient.num}, how->span, U,
                       ctx) &&
        algebra_multiply(r, &inverse, U, ctx))
        rpoly_neg(&r->num, &r->num, &U->A);
    fraction_clear(&coefficient, &U->A);
    fraction_clear(&inverse, &U->A);
    return ctx_ok(ctx);
}

/* A monomial that is neither standard nor a lead stays outside the basis without one of the factors
 * of m_j. */
static void find_product(fraction *r, slong i, slong j, algebra *U, omf_context *ctx)
{
    int32_t *exponents = copy_exponents(monomials_at(&U->basis, j), U);
    exponents[i]++;
    slong standard = monomials_find(&U->basis, exponents),
          lead = monomials_find(&U->leads, exponents);
    if (standard >= 0)
        set_monomial(r, standard, &U->A);
    else if (lead >= 0)
        apply_rule(r, U->rules + lead, U, ctx);
    for (slong k = 0; k < U->ring.variables && !is_known(r) && ctx_ok(ctx); k++) {
        if (exponents[k] == 0 || k == i)
            continue;
        exponents[k]--;
        if (monomials_find(&U->basis, exponents) < 0) {
            const fraction *lower = basic_product(i, predecessor(j, k, U), U, ctx);
            times_coordinate(r, lower, k, U, ctx);
        }
        exponents[k]++;
    }
    flint_free(exponents);
}

/* Coordinate i times m_j, which is all zeros after a failure. */
static const fraction *basic_product(slong i, slong j, algebra *U, omf_context *ctx)
{
    if (U->products[i] == NULL)
        U->products[i] = NEW(fraction, U->n);
    fraction *product = U->products[i] + j;
    if (!is_known(product) && ctx_ok(ctx)) {
        find_product(product, i, j, U, ctx);
        if (!ctx_ok(ctx))
            fraction_clear(product, &U->A);
    }
    return product;
}

/* All products come from those of the rules, without further division. */
bool algebra_poles(relem *r, algebra *U, omf_context *ctx)
{
    fraction *leads = NEW(fraction, U->leads.count);
    for (slong k = 0; k < U->leads.count && ctx_ok(ctx); k++) {
        int32_t *exponents = copy_exponents(monomials_at(&U->leads, k), U);
        slong i = 0;
        while (exponents[i] == 0)
            i++;
        exponents[i]--;
        leads[k] = *basic_product(i, monomials_find(&U->basis, exponents), U, ctx);
        flint_free(exponents);
    }
    common_denominator(r, leads, U->leads.count, &U->A);
    flint_free(leads);
    return ctx_ok(ctx);
}
