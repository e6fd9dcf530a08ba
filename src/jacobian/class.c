/* The group law. If f has the least pole order in an ideal, its cofactor is reduced in the opposite
 * class, so two such steps reduce (Hess; Arita). */
#include "jacobian/class.h"

#include "curve/genus.h"
#include "gf/representation.h"

static void negate_by(ideal *r, fpoly *used, const ulong *f, slong top, const ideal *a,
                      const affine_ring *R)
{
    if (used != NULL)
        fpoly_set_vec(used, f, top + 1, R->F);
    ideal_cofactor(r, f, top, a, R);
}

/* Reduced, but in no normal form. */
static void negate_roughly(ideal *r, fpoly *f, const ideal *a, const affine_ring *R)
{
    slong c = ideal_least_row(a, R);
    negate_by(r, f, ideal_row(a, c, R), a->tops[c], a, R);
}

/* Row lead of a, plus the combination of the rows before it that has this number. */
static void combine_rows(ulong *f, const slong *rows, slong lead, ulong number, const ideal *a,
                         const affine_ring *R)
{
    const ffield *F = R->F;
    FF_TEMP(factor, F);
    ff_vec_copy(f, ideal_row(a, rows[lead], R), a->stride, F);
    for (slong i = 0; i < lead; i++, number /= F->small_q) {
        ff_set_number(factor, number % F->small_q, F);
        F->op.vec_addmul(f, ideal_row(a, rows[i], R), a->tops[rows[i]] + 1, factor, F);
    }
}

/* Tries every element of least pole order, up to scalars. There are several only on a curve without
 * a rational place, so over a small field. */
static void negate_by_first(ideal *r, fpoly *used, const slong *rows, slong count, const ideal *a,
                            const affine_ring *R)
{
    ideal first = {0}, other = {0};
    ulong *f = ff_vec_new(a->stride, R->F), combinations = 1;
    for (slong lead = 0; lead < count; lead++, combinations *= R->F->small_q) {
        for (ulong number = 0; number < combinations; number++) {
            combine_rows(f, rows, lead, number, a, R);
            ideal_cofactor(&other, f, a->tops[rows[lead]], a, R);
            ideal_normalise(&other, R);
            if (first.tops != NULL && ideal_compare(&other, &first, R) >= 0)
                continue;
            ideal_set(&first, &other, R);
            if (used != NULL)
                fpoly_set_vec(used, f, a->tops[rows[lead]] + 1, R->F);
        }
    }
    ideal_set(r, &first, R);
    ideal_clear(&first);
    ideal_clear(&other);
    flint_free(f);
}

void class_negate(ideal *r, fpoly *f, const ideal *a, const affine_ring *R)
{
    slong d = R->base_degree, count = 0, rows[d];
    if (d > R->curve->constant_degree) {
        slong order = a->tops[ideal_least_row(a, R)] / d;
        for (slong index = order * d; index < (order + 1) * d; index++)
            if (a->tops[index % R->n] == index)
                rows[count++] = index % R->n;
    }
    if (count > R->curve->constant_degree) {
        negate_by_first(r, f, rows, count, a, R);
    } else {
        negate_roughly(r, f, a, R);
        ideal_normalise(r, R);
    }
}

void class_reduce(ideal *r, quotient_used *used, const ideal *a, const affine_ring *R)
{
    negate_roughly(r, used != NULL ? &used->above : NULL, a, R);
    class_negate(r, used != NULL ? &used->below : NULL, r, R);
}

void class_add(ideal *r, const ideal *a, const ideal *b, const affine_ring *R)
{
    ideal_mul(r, a, b, R);
    class_reduce(r, NULL, r, R);
}

void class_sub(ideal *r, const ideal *a, const ideal *b, const affine_ring *R)
{
    ideal opposite = {0};
    negate_roughly(&opposite, NULL, a, R);
    ideal_mul(r, &opposite, b, R);
    class_negate(r, NULL, r, R);
    ideal_clear(&opposite);
}

/* Digit i of the non-adjacent form of k, which is bit i + 1 of 3k less that of k. */
static int signed_digit(const fmpz_t k, const fmpz_t triple, slong i)
{
    return fmpz_tstbit(triple, (ulong)i + 1) - fmpz_tstbit(k, (ulong)i + 1);
}

/* Straus's method: the terms share their doublings. */
bool class_combination(ideal *r, const fmpz *k, const ideal *a, slong count, const affine_ring *R,
                       omf_context *ctx)
{
    ideal sum = {0};
    fmpz *triples = _fmpz_vec_init(count + 1);
    _fmpz_vec_scalar_mul_ui(triples, k, count, 3);
    slong bits = FLINT_ABS(_fmpz_vec_max_bits(triples, count));
    ideal_one(&sum, R);
    for (slong bit = bits - 1; bit >= 0 && ctx_poll(ctx, "multiple", bits - bit, bits); bit--) {
        if (!class_is_zero(&sum))
            class_add(&sum, &sum, &sum, R);
        for (slong i = 0; i < count; i++) {
            int digit = signed_digit(k + i, triples + i, bit);
            if (digit != 0)
                (digit > 0 ? class_add : class_sub)(&sum, &sum, a + i, R);
        }
    }
    _fmpz_vec_clear(triples, count + 1);
    ideal_clear(r);
    *r = sum;
    return ctx_ok(ctx);
}

bool class_multiple(ideal *r, const fmpz_t k, const ideal *a, const affine_ring *R,
                    omf_context *ctx)
{
    return class_combination(r, k, a, 1, R, ctx);
}

double class_addition_cost(const affine_ring *R)
{
    double size = (double)(R->curve->genus * R->curve->constant_degree + R->base_degree);
    double ties = R->base_degree > R->curve->constant_degree
                      ? pow(fmpz_get_d(R->F->q), (double)(R->base_degree - 1) / 2)
                      : 1;
    double words = ceil((double)fmpz_bits(R->F->q) / 31);
    return ties * (size * (double)R->n * (1000 + 20 * size) + 2000) * pow(words, 1.5);
}

/* D is equivalent to m base - E for the opposite E, and L(m base - E) is the low part of E. */
slong class_dimension(const ideal *a, slong degree, const affine_ring *R)
{
    ideal opposite = {0};
    negate_roughly(&opposite, NULL, a, R);
    slong last = degree + opposite.degree + R->base_degree - 1, dimension = 0;
    for (slong c = 0; c < R->n; c++)
        dimension += FLINT_MAX(floor_div(last - opposite.tops[c], R->n) + 1, 0);
    ideal_clear(&opposite);
    return dimension;
}
