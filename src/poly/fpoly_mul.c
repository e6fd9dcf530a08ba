/* Products, sums of products, and what is made of them. */
#include "poly/fpoly_internal.h"

enum { HORNER_LENGTH = 64, SHARED_PRODUCT_LENGTH = 1024, MANY_PRODUCTS = 6 };

void fpoly_mullow(fpoly *r, const fpoly *a, const fpoly *b, slong length, const ffield *F)
{
    length = FLINT_MIN(length, a->length + b->length - 1);
    if (a->length == 0 || b->length == 0 || length <= 0) {
        r->length = 0;
    } else if (r == a || r == b) {
        scratch space;
        ulong *product = scratch_take(&space, length * F->words);
        ff_vec_mullow(product, length, a->c, a->length, b->c, b->length, F);
        fpoly_set_vec(r, product, length, F);
        scratch_release(&space);
    } else {
        fpoly_reserve(r, length, F);
        ff_vec_mullow(r->c, length, a->c, a->length, b->c, b->length, F);
        r->length = length;
        fpoly_normalise(r, F);
    }
}

void fpoly_mul(fpoly *r, const fpoly *a, const fpoly *b, const ffield *F)
{
    fpoly_mullow(r, a, b, WORD_MAX, F);
}

/* Alone, a product would gain by the zeros at its low end. */
static bool may_share_transform(const fpoly *a, slong length, const ffield *F)
{
    length = FLINT_MIN(length, a->length);
    return length >= F->transform_length && ff_vec_valuation(a->c, length, F) <= length / 4;
}

static void sum_products(fpoly *r, const fpoly *a, slong a_step, const fpoly *b, slong b_step,
                         slong count, slong length, const ffield *F)
{
    slong longest = 0;
    for (slong i = 0; i < count && longest < length; i++)
        if (a[i * a_step].length > 0 && b[i * b_step].length > 0)
            longest = FLINT_MAX(longest, a[i * a_step].length + b[i * b_step].length - 1);
    r->length = FLINT_MAX(0, FLINT_MIN(length, longest));
    if (r->length == 0)
        return;
    fpoly_reserve(r, r->length, F);
    product_sum sum = product_sum_start(r->c, r->length, F);
    ff_factors *shared = NULL;
    slong sharing = 0;
    for (slong i = 0; i < count; i++) {
        const fpoly *x = a + i * a_step, *y = b + i * b_step;
        if (x->length == 0 || y->length == 0)
            continue;
        if (r->length >= F->transform_length && may_share_transform(x, r->length, F) &&
            may_share_transform(y, r->length, F))
            *APPEND(ff_factors, shared, sharing) =
                ff_factors_of(x->c, x->length, y->c, y->length, r->length);
        else
            product_sum_add(&sum, x->c, x->length, y->c, y->length, F);
    }
    if (shared != NULL) {
        product_sum_add_all(&sum, shared, sharing, F);
        flint_free(shared);
    }
    product_sum_finish(&sum, F);
    fpoly_normalise(r, F);
}

/* The arguments of fpoly_dot, and the sums of its two halves. */
typedef struct {
    fpoly *halves[2];
    const fpoly *a, *b;
    slong a_step, b_step, count, length;
    const ffield *F;
} halved_dot;

static void sum_half(void *data, slong i)
{
    const halved_dot *D = data;
    slong first = i * (D->count / 2), count = (D->count + i) / 2;
    sum_products(D->halves[i], D->a + first * D->a_step, D->a_step, D->b + first * D->b_step,
                 D->b_step, count, D->length, D->F);
}

/* A few long products are left out: they share one transform, and that shares its own work. */
static double cost_of_products(const halved_dot *D)
{
    double cost = 0;
    for (slong i = 0; i < D->count; i++) {
        slong x = D->a[i * D->a_step].length, y = D->b[i * D->b_step].length;
        if (x > 0 && y > 0 &&
            (D->count >= MANY_PRODUCTS || FLINT_MIN(x, y) < SHARED_PRODUCT_LENGTH))
            cost += ff_schoolbook_cost(D->length, x, y, D->F);
    }
    return cost;
}

static void share_products(halved_dot D)
{
    double cost = cost_of_products(&D) / 2;
    if (cost < SHARED_WORK) {
        sum_products(D.halves[0], D.a, D.a_step, D.b, D.b_step, D.count, D.length, D.F);
        return;
    }
    fpoly second = {0};
    D.halves[1] = &second;
    crew_share(ff_crew(D.F), 2, cost, sum_half, &D);
    fpoly_add(D.halves[0], D.halves[0], &second, D.F);
    fpoly_clear(&second);
}

void fpoly_dot(fpoly *r, const fpoly *a, slong a_step, const fpoly *b, slong b_step, slong count,
               slong length, const ffield *F)
{
    if (count > 1 && ff_crew(F) != NULL)
        share_products((halved_dot){{r, NULL}, a, b, a_step, b_step, count, length, F});
    else
        sum_products(r, a, a_step, b, b_step, count, length, F);
}

/* r = r^p, term by term. */
static void frobenius(fpoly *r, slong p, const ffield *F)
{
    fpoly image = {0};
    ulong *powers = ff_vec_new(r->length, F);
    ff_vec_pow(powers, r->c, r->length, F->p, F);
    fpoly_resize(&image, fpoly_degree(r) * p + 1, F);
    for (slong i = 0; i < r->length; i++)
        ff_set(FF_AT(image.c, i * p, F), FF_AT(powers, i, F), F);
    fpoly_swap(r, &image);
    fpoly_clear(&image);
    flint_free(powers);
}

/* For k > 0, by its digits in base p, or else 2; r is not a. */
static void power_of_unit(fpoly *r, const fpoly *a, slong k, const ffield *F)
{
    bool by_frobenius = fmpz_cmp_si(F->p, k) <= 0;
    slong base = by_frobenius ? fmpz_get_si(F->p) : 2;
    fpoly rest = {0};
    if (k == 1) {
        fpoly_set(r, a, F);
        return;
    }
    power_of_unit(r, a, k / base, F);
    if (by_frobenius)
        frobenius(r, base, F);
    else
        fpoly_mul(r, r, r, F);
    if (k % base > 0) {
        power_of_unit(&rest, a, k % base, F);
        fpoly_mul(r, r, &rest, F);
    }
    fpoly_clear(&rest);
}

void fpoly_pow(fpoly *r, const fpoly *a, slong k, const ffield *F)
{
    if (k == 0 || a->length == 0) {
        fpoly_monomial(r, 0, F);
        r->length = k == 0;
        return;
    }
    slong valuation = fpoly_valuation(a, F);
    fpoly base = {0};
    fpoly_shift(&base, a, -valuation, F);
    power_of_unit(r, &base, k, F);
    fpoly_shift(r, r, valuation * k, F);
    fpoly_clear(&base);
}

/* Horner's rule in place: the coefficients from i on hold the translate of that part of a. */
static void translate_short(fpoly *r, const ulong *a, slong n, const ulong *c, slong length,
                            const ffield *F)
{
    scratch space;
    ulong *multiple = scratch_take(&space, FLINT_MIN(n, length) * F->words);
    fpoly_set_vec(r, a, n, F);
    for (slong i = r->length - 2; i >= 0; i--) {
        slong count = FLINT_MIN(r->length - 1 - i, length);
        F->op.vec_scale(multiple, FF_AT(r->c, i + 1, F), count, c, F);
        F->op.vec_add(FF_AT(r->c, i, F), FF_AT(r->c, i, F), multiple, count, F);
    }
    fpoly_truncate(r, r, length, F);
    scratch_release(&space);
}

/* squares[k] is (x + c)^(2^k). */
static void translate_by_halves(fpoly *r, const ulong *a, slong n, const fpoly *squares,
                                const ulong *c, slong length, const ffield *F)
{
    if (n <= HORNER_LENGTH) {
        translate_short(r, a, n, c, length, F);
        return;
    }
    slong level = (slong)FLINT_BIT_COUNT((ulong)n - 1) - 1, half = WORD(1) << level;
    fpoly upper = {0};
    translate_by_halves(r, a, half, squares, c, length, F);
    translate_by_halves(&upper, FF_AT(a, half, F), n - half, squares, c, length, F);
    fpoly_mullow(&upper, &upper, squares + level, length, F);
    fpoly_add(r, r, &upper, F);
    fpoly_clear(&upper);
}

void fpoly_translate(fpoly *r, const fpoly *a, const ulong *c, slong length, const ffield *F)
{
    if (length <= 0 || a->length <= 1 || ff_is_zero(c, F)) {
        fpoly_truncate(r, a, length, F);
        return;
    }
    FF_TEMP(shift, F);
    ff_set(shift, c, F);
    if (FLINT_MIN(a->length, length) <= HORNER_LENGTH) {
        translate_short(r, a->c, a->length, shift, length, F);
        return;
    }
    slong levels = (slong)FLINT_BIT_COUNT((ulong)a->length - 1);
    fpoly *squares = NEW(fpoly, levels), result = {0};
    fpoly_monomial(squares, 1, F);
    ff_set(squares->c, shift, F);
    for (slong k = 1; k < levels; k++)
        fpoly_mullow(squares + k, squares + k - 1, squares + k - 1, length, F);
    translate_by_halves(&result, a->c, a->length, squares, shift, length, F);
    fpoly_swap(r, &result);
    fpoly_clear(&result);
    fpoly_array_free(squares, levels);
}
