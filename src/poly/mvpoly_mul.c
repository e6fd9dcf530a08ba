/* Products and exact quotients: by Kronecker's substitution where the terms fill enough of the box
 * of their exponents, and term by term where they do not. */
#include "poly/mvpoly.h"

enum {
    CELLS_PER_PRODUCT = 4, /* a product of two terms costs as much as so many cells of a box */
    POLLED_TERMS = 256
};

/* The sides of the box of a b, and its volume. */
static double box_of(slong *sides, const mvpoly *a, const mvpoly *b, const mvring *R)
{
    double volume = 1;
    for (slong v = 0; v < R->variables; v++) {
        sides[v] = mvpoly_degree(a, v, R) + (b != NULL ? mvpoly_degree(b, v, R) : 0) + 1;
        volume = FLINT_MIN(volume * (double)sides[v], 1e30);
    }
    return volume;
}

static bool box_repays(double volume, double products, const mvring *R, const omf_context *ctx)
{
    return volume * CELLS_PER_PRODUCT < products &&
           volume * (double)R->F->words <= (double)ctx->limits[LIMIT_SIZE];
}

static void pack(fpoly *r, const mvpoly *a, const slong *sides, const mvring *R)
{
    for (slong i = 0; i < a->length; i++) {
        slong index = 0;
        for (slong v = 0; v < R->variables; v++)
            index = index * sides[v] + mvpoly_exponents(a, i, R)[v];
        fpoly_set_coeff(r, index, FF_AT(a->c, i, R->F), R->F);
    }
}

static void unpack(mvpoly *r, const fpoly *a, const slong *sides, const mvring *R)
{
    for (slong index = a->length - 1; index >= 0; index--) {
        if (ff_is_zero(FF_AT(a->c, index, R->F), R->F))
            continue;
        int32_t *exponents = mvpoly_append(r, FF_AT(a->c, index, R->F), NULL, R);
        for (slong v = R->variables - 1, rest = index; v >= 0; rest /= sides[v--])
            exponents[v] = (int32_t)(rest % sides[v]);
    }
}

/* r = a b or a/b, into a zero r. */
static void by_substitution(mvpoly *r, const mvpoly *a, const mvpoly *b, bool divide,
                            const slong *sides, const mvring *R)
{
    fpoly left = {0}, right = {0};
    pack(&left, a, sides, R);
    pack(&right, b, sides, R);
    if (divide)
        fpoly_divrem(&left, NULL, &left, &right, R->F);
    else
        fpoly_mul(&left, &left, &right, R->F);
    unpack(r, &left, sides, R);
    fpoly_clear(&left);
    fpoly_clear(&right);
}

/* Appends the first count terms of a, times term i of b to the power 1 or -1. */
static void append_multiple(mvpoly *r, const mvpoly *a, slong count, const mvpoly *b, slong i,
                            int power, const mvring *R)
{
    const ffield *F = R->F;
    FF_TEMP(factor, F);
    FF_TEMP(c, F);
    ff_pow_si(factor, FF_AT(b->c, i, F), power, F);
    for (slong j = 0; j < count; j++) {
        F->op.mul(c, FF_AT(a->c, j, F), factor, F);
        int32_t *exponents = mvpoly_append(r, c, mvpoly_exponents(a, j, R), R);
        for (slong v = 0; v < R->variables; v++)
            exponents[v] += power * mvpoly_exponents(b, i, R)[v];
    }
}

static bool within_size(const mvpoly *a, const mvring *R, omf_context *ctx)
{
    double words = (double)a->length * ((double)R->F->words + (double)R->variables / 2);
    return ctx_within(ctx, LIMIT_SIZE, words, "a polynomial in several variables");
}

/* a times the terms of b from first to before end, into a zero r. */
static bool mul_terms(mvpoly *r, const mvpoly *a, const mvpoly *b, slong first, slong end,
                      const mvring *R, omf_context *ctx)
{
    if (end - first == 1) {
        append_multiple(r, a, a->length, b, first, 1, R);
        return a->length < POLLED_TERMS || ctx_poll(ctx, "multiplying", first, b->length);
    }
    mvpoly second = {0};
    slong middle = (first + end) / 2;
    if (mul_terms(r, a, b, first, middle, R, ctx) && mul_terms(&second, a, b, middle, end, R, ctx))
        mvpoly_add(r, r, &second, R);
    mvpoly_clear(&second);
    return within_size(r, R, ctx);
}

bool mvpoly_mul(mvpoly *r, const mvpoly *a, const mvpoly *b, const mvring *R, omf_context *ctx)
{
    if (a->length < b->length)
        return mvpoly_mul(r, b, a, R, ctx);
    mvpoly product = {0};
    slong *sides = NEW(slong, R->variables);
    double volume = box_of(sides, a, b, R);
    for (slong v = 0; v < R->variables; v++)
        ctx_within(ctx, LIMIT_DEGREE, (double)(sides[v] - 1), "the degree of a product");
    if (b->length > 0 && ctx_ok(ctx)) {
        if (box_repays(volume, (double)a->length * (double)b->length, R, ctx))
            by_substitution(&product, a, b, false, sides, R);
        else
            mul_terms(&product, a, b, 0, b->length, R, ctx);
    }
    mvpoly_swap(r, &product);
    mvpoly_clear(&product);
    flint_free(sides);
    return within_size(r, R, ctx) &&
           (r->length < POLLED_TERMS || ctx_poll(ctx, "multiplying", 0, 0));
}

bool mvpoly_pow(mvpoly *r, const mvpoly *a, slong k, const mvring *R, omf_context *ctx)
{
    mvpoly power = {0};
    mvpoly_power_of(&power, 0, 0, R);
    for (int bit = (int)FLINT_BIT_COUNT((ulong)k) - 1; bit >= 0 && ctx_ok(ctx); bit--)
        if (mvpoly_mul(&power, &power, &power, R, ctx) && (k >> bit & 1))
            mvpoly_mul(&power, &power, a, R, ctx);
    mvpoly_swap(r, &power);
    mvpoly_clear(&power);
    return ctx_ok(ctx);
}

static void divide_terms(mvpoly *quotient, const mvpoly *a, const mvpoly *b, const mvring *R,
                         omf_context *ctx)
{
    mvpoly rest = {0}, multiple = {0};
    mvpoly_set(&rest, a, R);
    while (rest.length > 0 && ctx_poll(ctx, "dividing", 0, 0)) {
        append_multiple(quotient, &rest, 1, b, 0, -1, R);
        multiple.length = 0;
        append_multiple(&multiple, b, b->length, quotient, quotient->length - 1, 1, R);
        mvpoly_sub(&rest, &rest, &multiple, R);
    }
    mvpoly_clear(&rest);
    mvpoly_clear(&multiple);
}

bool mvpoly_divexact(mvpoly *r, const mvpoly *a, const mvpoly *b, const mvring *R, omf_context *ctx)
{
    if (!ctx_ok(ctx))
        return false;
    mvpoly quotient = {0};
    slong *sides = NEW(slong, R->variables);
    if (b->length == 1 || a->length == 0)
        append_multiple(&quotient, a, a->length, b, 0, -1, R);
    else if (box_repays(box_of(sides, a, NULL, R), (double)a->length * (double)a->length, R, ctx))
        by_substitution(&quotient, a, b, true, sides, R);
    else
        divide_terms(&quotient, a, b, R, ctx);
    mvpoly_swap(r, &quotient);
    mvpoly_clear(&quotient);
    flint_free(sides);
    return ctx_ok(ctx);
}
