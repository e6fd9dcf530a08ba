/* Division of polynomials over the base ring. */
#include "ring/rpoly.h"

/* Newton's iteration takes over when the divisor and the quotient are both this long. */
enum { NEWTON_LENGTH = 160 };
/* A divisor is sparse if at most one coefficient in so many is not zero. */
enum { SPARSENESS = 8 };
/* From this length on, a remainder by x - z is found as a value, unless z is short. */
enum { EVALUATION_LENGTH = 12, BABY_WORDS = 1 << 23 };

/* The terms of a divisor below its leading one. Those of a sparse divisor are listed; otherwise
 * only the zeros at its low end are left out, which makes division by a power of x a copy. */
typedef struct {
    const rpoly *b;
    slong low;
    slong *exponents, count;
    relem *views; /* of those coefficients, and room for as many of the quotient's */
} lower_terms;

static slong nonzero_terms(const rpoly *a, const ring *A)
{
    slong count = 0;
    for (slong i = 0; i < a->length; i++)
        count += !A->op->is_zero(a->c + i);
    return count;
}

static lower_terms list_lower_terms(const rpoly *b, const ring *A)
{
    lower_terms T = {.b = b};
    while (A->op->is_zero(b->c + T.low))
        T.low++;
    slong span = b->length - T.low;
    if (span < 2 * SPARSENESS || SPARSENESS * nonzero_terms(b, A) > span)
        return T;
    T.exponents = NEW(slong, span / SPARSENESS);
    T.views = NEW(relem, 2 * (span / SPARSENESS));
    for (slong j = T.low; j < rpoly_degree(b); j++)
        if (!A->op->is_zero(b->c + j))
            T.exponents[T.count++] = j;
    return T;
}

/* Coefficient k of their product with q. False, with r not set, if it has no terms. */
static bool product_coefficient(relem *r, slong k, const lower_terms *T, const rpoly *q,
                                const modulus *m, const ring *A)
{
    slong first = FLINT_MAX(k - rpoly_degree(T->b) + 1, 0), count = 0;
    slong end = FLINT_MIN(k - T->low + 1, q->length);
    if (T->views == NULL) {
        if (first < end)
            A->op->dot(r, q->c + first, 1, T->b->c + k - first, -1, end - first, m, A);
        return first < end;
    }
    for (slong i = 0; i < T->count; i++) {
        slong j = k - T->exponents[i];
        if (j >= first && j < end && !A->op->is_zero(q->c + j)) {
            T->views[2 * count] = q->c[j];
            T->views[2 * count++ + 1] = T->b->c[T->exponents[i]];
        }
    }
    if (count > 0)
        A->op->dot(r, T->views, 2, T->views + 1, 2, count, m, A);
    return count > 0;
}

/* r = a - sum modulo m, where the sum is used up, or is NULL for zero. */
static void subtract_sum(relem *r, const relem *a, relem *sum, const modulus *m, const ring *A)
{
    if (sum != NULL)
        A->op->sub(m != NULL ? sum : r, a, sum, A);
    if (m != NULL)
        A->op->reduce(r, sum != NULL ? sum : a, 1, m, A);
    else if (sum == NULL)
        A->op->set(r, a, A);
}

/* Each coefficient of the quotient, then of the remainder, is one dot product. */
static void divide_schoolbook(rpoly *q, rpoly *r, const rpoly *a, const rpoly *b, const modulus *m,
                              const ring *A)
{
    slong d = rpoly_degree(b);
    lower_terms T = list_lower_terms(b, A);
    relem sum = {0};
    rpoly_resize(q, a->length - d, A);
    for (slong k = a->length - 1; k >= d; k--) {
        bool any = product_coefficient(&sum, k, &T, q, m, A);
        subtract_sum(q->c + k - d, a->c + k, any ? &sum : NULL, m, A);
    }
    if (r != NULL) {
        rpoly_resize(r, d, A);
        for (slong k = 0; k < d; k++) {
            bool any = product_coefficient(&sum, k, &T, q, m, A);
            subtract_sum(r->c + k, a->c + k, any ? &sum : NULL, m, A);
        }
        rpoly_normalise(r, A);
    }
    rpoly_normalise(q, A);
    A->op->clear(&sum);
    flint_free(T.exponents);
    flint_free(T.views);
}

/* A view of a modulo x^length. */
static rpoly low_part(const rpoly *a, slong length, const ring *A)
{
    rpoly view = {a->c, FLINT_MIN(a->length, length), 0};
    rpoly_normalise(&view, A);
    return view;
}

static void mul_low(rpoly *r, const rpoly *a, const rpoly *b, slong length, const modulus *m,
                    const ring *A)
{
    rpoly left = low_part(a, length, A), right = low_part(b, length, A), product = {0};
    rpoly_mul(&product, &left, &right, m, A);
    product.length = low_part(&product, length, A).length;
    rpoly_swap(r, &product);
    rpoly_clear(&product, A);
}

/* 1/a modulo x^length, where a(0) = 1. */
static void invert_series(rpoly *r, const rpoly *a, slong length, const modulus *m, const ring *A)
{
    if (length == 1) {
        rpoly_monomial(r, 0, A);
        return;
    }
    slong half = (length + 1) / 2;
    rpoly error = {0};
    invert_series(r, a, half, m, A);
    mul_low(&error, a, r, length, m, A);
    rpoly_shift(&error, &error, -half, A);
    mul_low(&error, &error, r, length - half, m, A);
    rpoly_shift(&error, &error, half, A);
    rpoly_sub(r, r, &error, A);
    rpoly_clear(&error, A);
}

static void divide_newton(rpoly *q, rpoly *r, const rpoly *a, const rpoly *b, const modulus *m,
                          const ring *A)
{
    slong length = a->length - rpoly_degree(b);
    rpoly t = {0}, inverse = {0};
    rpoly_reverse(&t, b, b->length, A);
    invert_series(&inverse, &t, length, m, A);
    rpoly_reverse(&t, a, a->length, A);
    mul_low(q, &t, &inverse, length, m, A);
    rpoly_reverse(q, q, length, A);
    if (r != NULL) {
        rpoly low = low_part(a, rpoly_degree(b), A);
        mul_low(&t, q, b, rpoly_degree(b), m, A);
        rpoly_sub(&t, &low, &t, A);
        rpoly_reduce(r, &t, m, A);
    }
    rpoly_clear(&t, A);
    rpoly_clear(&inverse, A);
}

/* By the baby steps and giant steps of Paterson and Stockmeyer. */
void rpoly_evaluate(relem *r, const rpoly *a, const relem *z, const modulus *m, const ring *A)
{
    slong room = FLINT_MAX(BABY_WORDS / A->op->words(&m->value, A), 1);
    slong k = FLINT_MIN((slong)n_sqrt((ulong)a->length) + 1, room);
    relem *powers = NEW(relem, k + 3), *block = powers + k + 1, *product = block + 1;
    A->op->set_si(powers, 1, A);
    A->op->reduce(powers + 1, z, 1, m, A);
    for (slong i = 2; i <= FLINT_MIN(k, a->length - 1); i++) {
        A->op->dot(powers + i, powers + i / 2, 1, powers + i - i / 2, 1, 1, m, A);
        A->op->reduce(powers + i, powers + i, 1, m, A);
    }
    A->op->set_si(r, 0, A);
    for (slong first = (a->length - 1) / k * k; first >= 0 && a->length > 0; first -= k) {
        A->op->dot(block, a->c + first, 1, powers, 1, FLINT_MIN(k, a->length - first), m, A);
        A->op->dot(product, r, 1, powers + k, 1, 1, m, A);
        A->op->add(block, block, product, A);
        A->op->reduce(r, block, 1, m, A);
    }
    relem_array_free(powers, k + 3, A);
}

/* The powers of a short z would be as long as the modulus, and Horner's rule then costs less. */
static bool divides_by_evaluation(const rpoly *a, const rpoly *b, const modulus *m, const ring *A)
{
    return b->length == 2 && a->length >= EVALUATION_LENGTH && m != NULL &&
           A->op->words(b->c, A) >= EVALUATION_LENGTH &&
           4 * A->op->words(b->c, A) >= A->op->words(&m->value, A);
}

static void remainder_by_evaluation(rpoly *r, const rpoly *a, const rpoly *b, const modulus *m,
                                    const ring *A)
{
    relem z = {0}, value = {0};
    A->op->neg(&z, b->c, A);
    rpoly_evaluate(&value, a, &z, m, A);
    rpoly_set_constant(r, &value, A);
    A->op->clear(&z);
    A->op->clear(&value);
}

void rpoly_divrem(rpoly *q, rpoly *r, const rpoly *a, const rpoly *b, const modulus *m,
                  const ring *A)
{
    if (a->length < b->length) {
        if (r != NULL)
            rpoly_reduce(r, a, m, A);
        if (q != NULL)
            q->length = 0;
        return;
    }
    if (q == NULL && r != NULL && divides_by_evaluation(a, b, m, A)) {
        remainder_by_evaluation(r, a, b, m, A);
        return;
    }
    rpoly spare = {0}, *quotient = q == NULL || q == a ? &spare : q;
    if (m != NULL && a->length - b->length >= NEWTON_LENGTH && nonzero_terms(b, A) >= NEWTON_LENGTH)
        divide_newton(quotient, r, a, b, m, A);
    else
        divide_schoolbook(quotient, r, a, b, m, A);
    if (q != NULL)
        rpoly_swap(q, quotient);
    rpoly_clear(&spare, A);
}

/* Modulo a linear b, the quotient is the derivative. */
void rpoly_divrem_modulo_square(rpoly *q, rpoly *r, const rpoly *a, const rpoly *b,
                                const modulus *m, const ring *A)
{
    if (divides_by_evaluation(a, b, m, A)) {
        remainder_by_evaluation(r, a, b, m, A);
        rpoly_derivative(q, a, A);
    } else {
        rpoly_divrem(q, r, a, b, m, A);
    }
}

void rpoly_mulmod(rpoly *r, const rpoly *a, const rpoly *b, const rpoly *monic, const modulus *m,
                  const ring *A)
{
    rpoly_mul(r, a, b, m, A);
    if (r->length >= monic->length)
        rpoly_divrem(NULL, r, r, monic, m, A);
}

slong rpoly_pseudo_rem(rpoly *r, const rpoly *a, const rpoly *b, const ring *A)
{
    if (A->op->is_one(rpoly_lead(b), A)) {
        rpoly_divrem(NULL, r, a, b, NULL, A);
        return 0;
    }
    rpoly rest = {0};
    relem lead = {0}, term = {0};
    slong k = 0;
    rpoly_set(&rest, a, A);
    for (; rest.length >= b->length; k++) {
        slong offset = rest.length - b->length;
        relem_swap(&lead, rest.c + --rest.length);
        for (slong i = 0; i < rest.length; i++)
            A->op->mul(rest.c + i, rest.c + i, rpoly_lead(b), A);
        for (slong i = offset; i < rest.length; i++) {
            A->op->mul(&term, &lead, b->c + i - offset, A);
            A->op->sub(rest.c + i, rest.c + i, &term, A);
        }
        rpoly_normalise(&rest, A);
    }
    rpoly_swap(r, &rest);
    rpoly_clear(&rest, A);
    A->op->clear(&lead);
    A->op->clear(&term);
    return k;
}
