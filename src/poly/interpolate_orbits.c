/* Interpolation over F from points in an extension E: Chinese remaindering over their minimal
 * polynomials. A node of the tree covers count points; its children follow it, the left one with
 * count/2 of them. */
#include "poly/interpolate.h"

#include "poly/fpoly_internal.h"

enum { EVALUATED_LENGTH = 24 };

static void conjugate(ulong *r, const ulong *a, const interpolator *I)
{
    ff_pow_si(r, a, (slong)I->base->small_q, I->field);
}

/* The size of the orbit of the element with this number, or 0 unless it is the least there. */
static slong orbit_size(ulong *point, ulong number, const interpolator *I)
{
    FF_TEMP(image, I->field);
    ff_set_number(point, number, I->field);
    conjugate(image, point, I);
    slong size = 1;
    for (; ff_get_number(image, I->field) > number; size++)
        conjugate(image, image, I);
    return ff_equal(image, point, I->field) ? size : 0;
}

/* Coefficients in E that lie in F. */
static void descend(fpoly *r, const ulong *c, slong length, const interpolator *I)
{
    const ffield *F = I->base, *E = I->field;
    fpoly constant = {0};
    fpoly_resize(r, length, F);
    for (slong i = 0; i < length; i++)
        if (F->degree == 1) {
            r->c[i] = ff_get_number(FF_AT(c, i, E), E);
        } else {
            ff_to_poly(&constant, FF_AT(c, i, E), I->extension);
            fpoly_get_coeff(FF_AT(r->c, i, F), &constant, 0, F);
        }
    fpoly_normalise(r, F);
    fpoly_clear(&constant);
}

static void minimal_polynomial(fpoly *r, const ulong *point, const interpolator *I)
{
    const ffield *E = I->field;
    slong top = I->extension->degree, low = top;
    ulong c[(top + 1) * E->words], t[top * E->words];
    FF_TEMP(root, E);
    ff_set(root, point, E);
    ff_vec_zero(c, top, E);
    ff_one(FF_AT(c, top, E), E);
    do { /* c[low..top] is multiplied by x - root */
        E->op.vec_scale(t, FF_AT(c, low, E), top - low + 1, root, E);
        low--;
        E->op.vec_sub(FF_AT(c, low, E), FF_AT(c, low, E), t, top - low, E);
        conjugate(root, root, I);
    } while (!ff_equal(root, point, E));
    descend(r, FF_AT(c, low, E), top - low + 1, I);
}

static void build_tree(fpoly *node, slong first, slong count, const interpolator *I)
{
    if (count == 1) {
        minimal_polynomial(node, FF_AT(I->points, first, I->field), I);
        return;
    }
    slong half = count / 2;
    build_tree(node + 1, first, half, I);
    build_tree(node + 2 * half, first + half, count - half, I);
    fpoly_mul(node, node + 1, node + 2 * half, I->base);
}

/* The values of a at the points below a node, by remainders and then Horner's rule. */
static void evaluate_below(ulong *values, const fpoly *a, const fpoly *node, slong first,
                           slong count, const interpolator *I)
{
    const ffield *E = I->field;
    fpoly rest = {0};
    fpoly_divrem(NULL, &rest, a, node, I->base);
    if (count > 1 && rest.length > EVALUATED_LENGTH) {
        slong half = count / 2;
        evaluate_below(values, &rest, node + 1, first, half, I);
        evaluate_below(values, &rest, node + 2 * half, first + half, count - half, I);
    } else {
        ulong *sums = FF_AT(values, first, E);
        FF_TEMP(c, E);
        for (slong i = rest.length - 1; i >= 0; i--) {
            E->op.vec_mul(sums, sums, FF_AT(I->points, first, E), count, E);
            ff_embed(c, FF_AT(rest.c, i, I->base), I->extension);
            for (slong k = 0; k < count; k++)
                E->op.add(FF_AT(sums, k, E), FF_AT(sums, k, E), c, E);
        }
    }
    fpoly_clear(&rest);
}

void orbits_init(interpolator *I, slong length)
{
    const ffield *E = I->field;
    I->points = ff_vec_new(length, E);
    for (ulong number = 1; length > 0; number++) {
        slong size = orbit_size(FF_AT(I->points, I->count, E), number, I);
        I->count += size > 0;
        length -= size;
    }
    I->tree = NEW(fpoly, 2 * I->count - 1);
    build_tree(I->tree, 0, I->count, I);
    fpoly derivative = {0};
    fpoly_derivative(&derivative, I->tree, I->base);
    ulong *values = ff_vec_new(I->count, E);
    evaluate_below(values, &derivative, I->tree, 0, I->count, I);
    I->weights = ff_vec_new(I->count, E);
    ff_vec_inv(I->weights, values, I->count, E);
    flint_free(values);
    fpoly_clear(&derivative);
}

/* The numerator over m of the sum of the conjugates of u/(x - point): the trace of u m/(x - point).
 */
static void orbit_numerator(fpoly *r, const ulong *u, const ulong *point, const fpoly *m,
                            const interpolator *I)
{
    const ffield *E = I->field;
    slong size = fpoly_degree(m);
    ulong traces[size * E->words];
    FF_TEMP(quotient, E);
    FF_TEMP(t, E);
    ff_zero(quotient, E);
    for (slong i = size - 1; i >= 0; i--) {
        ulong *trace = FF_AT(traces, i, E);
        ff_embed(t, FF_AT(m->c, i + 1, I->base), I->extension);
        E->op.mul(quotient, quotient, point, E);
        E->op.add(quotient, quotient, t, E);
        E->op.mul(t, quotient, u, E);
        ff_set(trace, t, E);
        for (slong k = 1; k < size; k++) {
            conjugate(t, t, I);
            E->op.add(trace, trace, t, E);
        }
    }
    descend(r, traces, size, I);
}

static void add_fractions(fpoly *numerator, const ulong *u, const fpoly *node, slong first,
                          slong count, const interpolator *I)
{
    if (count == 1) {
        orbit_numerator(numerator, FF_AT(u, first, I->field), FF_AT(I->points, first, I->field),
                        node, I);
        return;
    }
    slong half = count / 2;
    fpoly parts[2] = {{0}}, cofactors[2] = {node[2 * half], node[1]};
    add_fractions(parts, u, node + 1, first, half, I);
    add_fractions(parts + 1, u, node + 2 * half, first + half, count - half, I);
    fpoly_dot(numerator, parts, 1, cofactors, 1, 2, WORD_MAX, I->base);
    fpoly_clear(parts);
    fpoly_clear(parts + 1);
}

void orbits_interpolate(fpoly *r, const ulong *weighted, const interpolator *I)
{
    add_fractions(r, weighted, I->tree, 0, I->count, I);
}
