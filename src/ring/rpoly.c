#include "ring/rpoly.h"

void rpoly_clear(rpoly *a, const ring *A)
{
    if (a->c != NULL)
        relem_array_free(a->c, a->capacity, A);
    *a = (rpoly){0};
}

void rpoly_array_free(rpoly *array, slong count, const ring *A)
{
    for (slong i = 0; array != NULL && i < count; i++)
        rpoly_clear(array + i, A);
    flint_free(array);
}

/* Sets the length. Coefficients past the old length keep their memory and hold anything. */
static void fit(rpoly *a, slong length)
{
    if (length > a->capacity) {
        slong capacity = FLINT_MAX(length, 2 * a->capacity);
        a->c = flint_realloc(a->c, (size_t)capacity * sizeof(relem));
        memset(a->c + a->capacity, 0, (size_t)(capacity - a->capacity) * sizeof(relem));
        a->capacity = capacity;
    }
    a->length = length;
}

void rpoly_resize(rpoly *a, slong length, const ring *A)
{
    slong used = FLINT_MIN(length, a->capacity);
    for (slong i = a->length; i < used; i++)
        if (!A->op->is_zero(a->c + i))
            A->op->set_si(a->c + i, 0, A);
    fit(a, length);
}

void rpoly_normalise(rpoly *a, const ring *A)
{
    while (a->length > 0 && A->op->is_zero(rpoly_lead(a)))
        a->length--;
}

void rpoly_set(rpoly *r, const rpoly *a, const ring *A)
{
    if (r == a)
        return;
    fit(r, a->length);
    for (slong i = 0; i < a->length; i++)
        A->op->set(r->c + i, a->c + i, A);
}

void rpoly_set_constant(rpoly *r, const relem *c, const ring *A)
{
    fit(r, 1);
    A->op->set(r->c, c, A);
    rpoly_normalise(r, A);
}

void rpoly_monomial(rpoly *r, slong k, const ring *A)
{
    r->length = 0;
    rpoly_resize(r, k + 1, A);
    A->op->set_si(r->c + k, 1, A);
}

bool rpoly_is_one(const rpoly *a, const ring *A)
{
    return a->length == 1 && A->op->is_one(a->c, A);
}

bool rpoly_equal(const rpoly *a, const rpoly *b, const ring *A)
{
    bool equal = a->length == b->length;
    for (slong i = 0; equal && i < a->length; i++)
        equal = A->op->compare(a->c + i, b->c + i, A) == 0;
    return equal;
}

slong rpoly_words(const rpoly *a, const ring *A)
{
    slong words = a->length;
    for (slong i = 0; i < a->length; i++)
        words += A->op->words(a->c + i, A);
    return words;
}

static void add_signed(rpoly *r, const rpoly *a, const rpoly *b, bool subtract, const ring *A)
{
    slong a_length = a->length, b_length = b->length;
    fit(r, FLINT_MAX(a_length, b_length));
    for (slong i = 0; i < r->length; i++) {
        if (i >= b_length)
            A->op->set(r->c + i, a->c + i, A);
        else if (i >= a_length)
            (subtract ? A->op->neg : A->op->set)(r->c + i, b->c + i, A);
        else
            (subtract ? A->op->sub : A->op->add)(r->c + i, a->c + i, b->c + i, A);
    }
    rpoly_normalise(r, A);
}

void rpoly_add(rpoly *r, const rpoly *a, const rpoly *b, const ring *A)
{
    add_signed(r, a, b, false, A);
}

void rpoly_sub(rpoly *r, const rpoly *a, const rpoly *b, const ring *A)
{
    add_signed(r, a, b, true, A);
}

void rpoly_neg(rpoly *r, const rpoly *a, const ring *A)
{
    add_signed(r, &(rpoly){0}, a, true, A);
}

void rpoly_scale(rpoly *r, const rpoly *a, const relem *c, const ring *A)
{
    fit(r, a->length);
    for (slong i = 0; i < a->length; i++)
        A->op->mul(r->c + i, a->c + i, c, A);
    rpoly_normalise(r, A);
}

void rpoly_divexact(rpoly *r, const rpoly *a, const relem *c, const ring *A)
{
    fit(r, a->length);
    for (slong i = 0; i < a->length; i++)
        A->op->divrem(r->c + i, NULL, a->c + i, c, A);
    rpoly_normalise(r, A);
}

void rpoly_scale_power(rpoly *r, const rpoly *a, const relem *prime, slong k, const ring *A)
{
    if (k == 0) {
        rpoly_set(r, a, A);
        return;
    }
    relem power = {0};
    A->op->pow(&power, prime, FLINT_ABS(k), A);
    (k > 0 ? rpoly_scale : rpoly_divexact)(r, a, &power, A);
    A->op->clear(&power);
}

void rpoly_shift(rpoly *r, const rpoly *a, slong k, const ring *A)
{
    rpoly shifted = {0};
    fit(&shifted, a->length > 0 ? FLINT_MAX(a->length + k, 0) : 0);
    for (slong i = FLINT_MAX(k, 0); i < shifted.length; i++) {
        if (r == a)
            relem_swap(shifted.c + i, r->c + i - k);
        else
            A->op->set(shifted.c + i, a->c + i - k, A);
    }
    rpoly_swap(r, &shifted);
    rpoly_clear(&shifted, A);
}

void rpoly_reverse(rpoly *r, const rpoly *a, slong length, const ring *A)
{
    rpoly_set(r, a, A);
    rpoly_resize(r, length, A);
    for (slong i = 0; 2 * i + 1 < length; i++)
        relem_swap(r->c + i, r->c + length - 1 - i);
    rpoly_normalise(r, A);
}

void rpoly_derivative(rpoly *r, const rpoly *a, const ring *A)
{
    relem k = {0};
    rpoly_shift(r, a, -1, A);
    for (slong i = 1; i < r->length; i++) {
        A->op->set_si(&k, i + 1, A);
        A->op->mul(r->c + i, r->c + i, &k, A);
    }
    rpoly_normalise(r, A);
    A->op->clear(&k);
}

void rpoly_content(relem *c, const rpoly *a, const ring *A)
{
    A->op->set_si(c, 0, A);
    for (slong i = a->length - 1; i >= 0 && !A->op->is_one(c, A); i--)
        A->op->gcd(c, c, a->c + i, A);
}

slong rpoly_valuation(const rpoly *a, const relem *prime, const ring *A)
{
    slong least = WORD_MAX;
    for (slong i = a->length - 1; i >= 0 && least > 0; i--) {
        if (!A->op->is_zero(a->c + i)) {
            slong value = A->op->remove(NULL, a->c + i, prime, A);
            least = FLINT_MIN(least, value);
        }
    }
    return least;
}

void rpoly_reduce(rpoly *r, const rpoly *a, const modulus *m, const ring *A)
{
    if (m == NULL) {
        rpoly_set(r, a, A);
        return;
    }
    fit(r, a->length);
    A->op->reduce(r->c, a->c, a->length, m, A);
    rpoly_normalise(r, A);
}

void rpoly_mul(rpoly *r, const rpoly *a, const rpoly *b, const modulus *m, const ring *A)
{
    if (a->length == 0 || b->length == 0) {
        r->length = 0;
        return;
    }
    rpoly spare = {0}, *product = r == a || r == b ? &spare : r;
    fit(product, a->length + b->length - 1);
    A->op->poly_mul(product->c, a->c, a->length, b->c, b->length, m, A);
    rpoly_reduce(product, product, m, A);
    rpoly_swap(r, product);
    rpoly_clear(&spare, A);
}

void rpoly_residue(fpoly *r, const rpoly *a, const residue_field *k, const ring *A)
{
    fpoly_resize(r, a->length, k->field);
    A->op->residue(r->c, a->c, a->length, k);
    fpoly_normalise(r, k->field);
}

void rpoly_lift(rpoly *r, const fpoly *a, const residue_field *k, const ring *A)
{
    fit(r, a->length);
    for (slong i = 0; i < a->length; i++)
        A->op->lift(r->c + i, FF_AT(a->c, i, k->field), k);
}

void fraction_clear(fraction *a, const ring *A)
{
    rpoly_clear(&a->num, A);
    rpoly_clear(&a->den, A);
}

void fraction_set(fraction *r, const fraction *a, const ring *A)
{
    rpoly_set(&r->num, &a->num, A);
    rpoly_set(&r->den, &a->den, A);
}

void fraction_array_free(fraction *array, slong count, const ring *A)
{
    FOR_EACH (fraction, a, array, count)
        fraction_clear(a, A);
    flint_free(array);
}
