/* Storage of polynomials, and the operations that are linear. */
#include "poly/fpoly_internal.h"

enum { MIN_CAPACITY = 4, EVALUATION_BLOCK = 32 };

void fpoly_clear(fpoly *a)
{
    if (a->c != NULL)
        flint_free(a->c);
    *a = (fpoly){0};
}

void fpoly_array_free(fpoly *array, slong count)
{
    for (slong i = 0; array != NULL && i < count; i++)
        fpoly_clear(array + i);
    flint_free(array);
}

void fpoly_reserve(fpoly *a, slong length, const ffield *F)
{
    slong words = length * F->words;
    if (words <= a->capacity)
        return;
    a->capacity = FLINT_MAX(words, FLINT_MAX(2 * a->capacity, MIN_CAPACITY));
    size_t bytes = (size_t)a->capacity * sizeof(ulong);
    a->c = a->c == NULL ? flint_malloc(bytes) : flint_realloc(a->c, bytes);
}

void fpoly_resize(fpoly *a, slong length, const ffield *F)
{
    /* The old length may count the narrower elements of another field. */
    fpoly_reserve(a, length, F);
    if (length > a->length)
        ff_vec_zero(FF_AT(a->c, a->length, F), length - a->length, F);
    a->length = length;
}

void fpoly_normalise(fpoly *a, const ffield *F)
{
    slong words = a->length * F->words;
    while (words > 0 && a->c[words - 1] == 0)
        words--;
    a->length = F->words == 1 ? words : (words + F->words - 1) / F->words;
}

void fpoly_set(fpoly *r, const fpoly *a, const ffield *F)
{
    if (r == a)
        return;
    fpoly_reserve(r, a->length, F);
    ff_vec_copy(r->c, a->c, a->length, F);
    r->length = a->length;
}

void fpoly_set_vec(fpoly *r, const ulong *c, slong length, const ffield *F)
{
    fpoly_reserve(r, length, F);
    ff_vec_copy(r->c, c, length, F);
    r->length = length;
    fpoly_normalise(r, F);
}

void fpoly_monomial(fpoly *r, slong k, const ffield *F)
{
    r->length = 0;
    fpoly_resize(r, k + 1, F);
    ff_one(fpoly_lead(r, F), F);
}

void fpoly_linear(fpoly *r, const ulong *root, const ffield *F)
{
    FF_TEMP(constant, F);
    F->op.neg(constant, root, F);
    fpoly_monomial(r, 1, F);
    ff_set(r->c, constant, F);
}

void fpoly_get_coeff(ulong *c, const fpoly *a, slong i, const ffield *F)
{
    if (i >= 0 && i < a->length)
        ff_set(c, FF_AT(a->c, i, F), F);
    else
        ff_zero(c, F);
}

void fpoly_set_coeff(fpoly *a, slong i, const ulong *c, const ffield *F)
{
    if (i >= a->length && ff_is_zero(c, F))
        return;
    FF_TEMP(copy, F);
    ff_set(copy, c, F);
    fpoly_resize(a, FLINT_MAX(a->length, i + 1), F);
    ff_set(FF_AT(a->c, i, F), copy, F);
    fpoly_normalise(a, F);
}

void fpoly_random(fpoly *r, flint_rand_t state, slong max_length, const ffield *F)
{
    fpoly_reserve(r, max_length, F);
    for (slong i = 0; i < max_length; i++)
        ff_random(FF_AT(r->c, i, F), state, F);
    r->length = max_length;
    fpoly_normalise(r, F);
}

bool fpoly_is_one(const fpoly *a, const ffield *F)
{
    return a->length == 1 && ff_is_one(a->c, F);
}

bool fpoly_equal(const fpoly *a, const fpoly *b, const ffield *F)
{
    size_t bytes = (size_t)(a->length * F->words) * sizeof(ulong);
    return a->length == b->length && (bytes == 0 || memcmp(a->c, b->c, bytes) == 0);
}

int fpoly_compare(const fpoly *a, const fpoly *b, const ffield *F)
{
    int order = (a->length > b->length) - (a->length < b->length);
    for (slong i = a->length - 1; order == 0 && i >= 0; i--)
        order = ff_compare(FF_AT(a->c, i, F), FF_AT(b->c, i, F), F);
    return order;
}

slong fpoly_valuation(const fpoly *a, const ffield *F)
{
    return ff_vec_valuation(a->c, a->length, F);
}

/* The sign of c | -c tells a word from zero in a way that compilers turn into vectors. */
slong fpoly_weight(const fpoly *a, const ffield *F)
{
    ulong count = 0;
    if (F->words == 1)
        for (slong i = 0; i < a->length; i++)
            count += (a->c[i] | -a->c[i]) >> (FLINT_BITS - 1);
    else
        for (slong i = 0; i < a->length; i++)
            count += !ff_is_zero(FF_AT(a->c, i, F), F);
    return (slong)count;
}

void fpoly_add(fpoly *r, const fpoly *a, const fpoly *b, const ffield *F)
{
    const fpoly *longer = a->length >= b->length ? a : b;
    slong common = FLINT_MIN(a->length, b->length), length = longer->length;
    fpoly_reserve(r, length, F);
    F->op.vec_add(r->c, a->c, b->c, common, F);
    if (r != longer && length > common)
        ff_vec_copy(FF_AT(r->c, common, F), FF_AT(longer->c, common, F), length - common, F);
    r->length = length;
    fpoly_normalise(r, F);
}

static void negate(ulong *r, const ulong *a, slong n, const ffield *F)
{
    FF_TEMP(minus_one, F);
    ff_set_si(minus_one, -1, F);
    F->op.vec_scale(r, a, n, minus_one, F);
}

void fpoly_sub(fpoly *r, const fpoly *a, const fpoly *b, const ffield *F)
{
    slong common = FLINT_MIN(a->length, b->length), length = FLINT_MAX(a->length, b->length);
    fpoly_reserve(r, length, F);
    F->op.vec_sub(r->c, a->c, b->c, common, F);
    if (b->length > common)
        negate(FF_AT(r->c, common, F), FF_AT(b->c, common, F), length - common, F);
    else if (r != a && length > common)
        ff_vec_copy(FF_AT(r->c, common, F), FF_AT(a->c, common, F), length - common, F);
    r->length = length;
    fpoly_normalise(r, F);
}

void fpoly_neg(fpoly *r, const fpoly *a, const ffield *F)
{
    fpoly_reserve(r, a->length, F);
    negate(r->c, a->c, a->length, F);
    r->length = a->length;
}

void fpoly_scale(fpoly *r, const fpoly *a, const ulong *c, const ffield *F)
{
    FF_TEMP(scalar, F);
    ff_set(scalar, c, F);
    r->length = ff_is_zero(scalar, F) ? 0 : a->length;
    fpoly_reserve(r, r->length, F);
    F->op.vec_scale(r->c, a->c, r->length, scalar, F);
}

void fpoly_make_monic(fpoly *r, const fpoly *a, const ffield *F)
{
    if (a->length == 0 || ff_is_one(fpoly_lead(a, F), F)) {
        fpoly_set(r, a, F);
        return;
    }
    FF_TEMP(inverse, F);
    F->op.inv(inverse, fpoly_lead(a, F), F);
    fpoly_scale(r, a, inverse, F);
}

void fpoly_addmul_term(fpoly *r, const fpoly *a, const ulong *c, slong k, const ffield *F)
{
    if (a->length == 0 || ff_is_zero(c, F))
        return;
    FF_TEMP(scalar, F);
    ff_set(scalar, c, F);
    if (r->length < a->length + k)
        fpoly_resize(r, a->length + k, F);
    F->op.vec_addmul(FF_AT(r->c, k, F), a->c, a->length, scalar, F);
    fpoly_normalise(r, F);
}

void fpoly_shift(fpoly *r, const fpoly *a, slong k, const ffield *F)
{
    slong length = a->length == 0 ? 0 : FLINT_MAX(a->length + k, 0);
    fpoly_reserve(r, length, F);
    if (length > 0 && k >= 0) {
        ff_vec_copy(FF_AT(r->c, k, F), a->c, a->length, F);
        ff_vec_zero(r->c, k, F);
    } else if (length > 0) {
        ff_vec_copy(r->c, FF_AT(a->c, -k, F), length, F);
    }
    r->length = length;
}

void fpoly_truncate(fpoly *r, const fpoly *a, slong length, const ffield *F)
{
    length = FLINT_MAX(0, FLINT_MIN(length, a->length));
    if (r != a) {
        fpoly_reserve(r, length, F);
        ff_vec_copy(r->c, a->c, length, F);
    }
    r->length = length;
    fpoly_normalise(r, F);
}

void fpoly_reverse(fpoly *r, const fpoly *a, slong length, const ffield *F)
{
    slong n = a->length;
    scratch space;
    ulong *reversed = scratch_take(&space, n * F->words);
    ff_vec_reverse(reversed, a->c, n, F);
    fpoly_set_vec(r, reversed, n, F);
    fpoly_shift(r, r, length - n, F);
    scratch_release(&space);
}

void fpoly_derivative(fpoly *r, const fpoly *a, const ffield *F)
{
    slong length = FLINT_MAX(a->length - 1, 0);
    FF_TEMP(exponent, F);
    FF_TEMP(one, F);
    ff_zero(exponent, F);
    ff_one(one, F);
    fpoly_reserve(r, length, F);
    for (slong i = 0; i < length; i++) {
        F->op.add(exponent, exponent, one, F);
        F->op.mul(FF_AT(r->c, i, F), FF_AT(a->c, i + 1, F), exponent, F);
    }
    r->length = length;
    fpoly_normalise(r, F);
}

/* Horner's rule, on blocks of coefficients when a is long. */
void fpoly_evaluate(ulong *r, const fpoly *a, const ulong *point, const ffield *F)
{
    if (a->length <= 1 || ff_is_zero(point, F)) {
        fpoly_get_coeff(r, a, 0, F);
        return;
    }
    FF_TEMP(value, F);
    FF_TEMP(part, F);
    slong i = a->length - 1;
    ff_vec_copy(value, FF_AT(a->c, i, F), 1, F);
    for (; i % EVALUATION_BLOCK != 0; i--) {
        F->op.mul(value, value, point, F);
        F->op.add(value, value, FF_AT(a->c, i - 1, F), F);
    }
    if (i > 0) {
        scratch space;
        ulong *powers = scratch_take(&space, (EVALUATION_BLOCK + 1) * F->words);
        ff_powers(powers, point, EVALUATION_BLOCK + 1, F);
        for (i -= EVALUATION_BLOCK; i >= 0; i -= EVALUATION_BLOCK) {
            F->op.vec_dot(part, FF_AT(a->c, i, F), powers, EVALUATION_BLOCK, F);
            F->op.mul(value, value, FF_AT(powers, EVALUATION_BLOCK, F), F);
            F->op.add(value, value, part, F);
        }
        scratch_release(&space);
    }
    ff_set(r, value, F);
}
