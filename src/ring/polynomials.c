/* The backend F_q[t]. The field's kernels decide the arithmetic: nmod_poly for word-size primes,
 * tables or FLINT's fq types for the rest. */
#include "poly/subresultant.h"
#include "ring/ring.h"

_Static_assert(sizeof(relem) == sizeof(fpoly), "an array of relem is read as an array of fpoly");

/* A product of polynomials over F_q[t] is packed into one over F_q from this many terms on, if the
 * packed one is not mostly padding. */
enum { KRONECKER_LENGTH = 24 };

static void polynomial_clear(relem *a)
{
    fpoly_clear(&a->poly);
}

static void polynomial_set(relem *r, const relem *a, const ring *A)
{
    fpoly_set(&r->poly, &a->poly, A->constants);
}

static void polynomial_set_si(relem *r, slong c, const ring *A)
{
    FF_TEMP(constant, A->constants);
    ff_set_si(constant, c, A->constants);
    fpoly_set_vec(&r->poly, constant, 1, A->constants);
}

static void polynomial_random(relem *r, flint_rand_t state, slong size, const ring *A)
{
    fpoly_random(&r->poly, state, size, A->constants);
}

static bool polynomial_is_zero(const relem *a)
{
    return a->poly.length == 0;
}

static bool polynomial_is_one(const relem *a, const ring *A)
{
    return fpoly_is_one(&a->poly, A->constants);
}

static int polynomial_compare(const relem *a, const relem *b, const ring *A)
{
    return fpoly_compare(&a->poly, &b->poly, A->constants);
}

static ulong polynomial_hash(const relem *a, const ring *A)
{
    ulong hash = 0;
    for (slong i = 0; i < a->poly.length * A->constants->words; i++)
        hash = hash * UWORD(2654435761) + a->poly.c[i];
    return hash;
}

static slong polynomial_words(const relem *a, const ring *A)
{
    return a->poly.length * A->constants->words;
}

static void polynomial_add(relem *r, const relem *a, const relem *b, const ring *A)
{
    fpoly_add(&r->poly, &a->poly, &b->poly, A->constants);
}

static void polynomial_sub(relem *r, const relem *a, const relem *b, const ring *A)
{
    fpoly_sub(&r->poly, &a->poly, &b->poly, A->constants);
}

static void polynomial_neg(relem *r, const relem *a, const ring *A)
{
    fpoly_neg(&r->poly, &a->poly, A->constants);
}

/* The k with a = t^k, or -1. Powers of t are the everyday factors and divisors. */
static slong monomial_degree(const fpoly *a, const ffield *F)
{
    if (a->length > 0 && fpoly_valuation(a, F) == a->length - 1 && ff_is_one(fpoly_lead(a, F), F))
        return a->length - 1;
    return -1;
}

static void polynomial_mul(relem *r, const relem *a, const relem *b, const ring *A)
{
    slong k = monomial_degree(&b->poly, A->constants);
    if (k >= 0)
        fpoly_shift(&r->poly, &a->poly, k, A->constants);
    else
        fpoly_mul(&r->poly, &a->poly, &b->poly, A->constants);
}

static void polynomial_pow(relem *r, const relem *a, slong k, const ring *A)
{
    slong degree = monomial_degree(&a->poly, A->constants);
    if (degree >= 0)
        fpoly_monomial(&r->poly, degree * k, A->constants);
    else
        fpoly_pow(&r->poly, &a->poly, k, A->constants);
}

static slong kept_length(const modulus *m)
{
    return m != NULL && m->truncates ? m->exponent : WORD_MAX;
}

static void polynomial_dot(relem *r, const relem *a, slong a_step, const relem *b, slong b_step,
                           slong count, const modulus *m, const ring *A)
{
    fpoly_dot(&r->poly, &a->poly, a_step, &b->poly, b_step, count, kept_length(m), A->constants);
}

/* The greatest and the total length of the coefficients. */
static slong measure(double *total, const relem *a, slong length, slong kept)
{
    slong greatest = 0;
    *total = 0;
    for (slong i = 0; i < length; i++) {
        greatest = FLINT_MAX(greatest, FLINT_MIN(a[i].poly.length, kept));
        *total += (double)FLINT_MIN(a[i].poly.length, kept);
    }
    return greatest;
}

/* Kronecker's substitution x = t^stride. */
static void pack(fpoly *r, const relem *a, slong length, slong stride, slong kept, const ffield *F)
{
    fpoly_resize(r, length * stride, F);
    for (slong i = 0; i < length; i++)
        if (a[i].poly.length > 0)
            memcpy(FF_AT(r->c, i * stride, F), a[i].poly.c,
                   (size_t)(FLINT_MIN(a[i].poly.length, kept) * F->words) * sizeof(ulong));
    fpoly_normalise(r, F);
}

static void mul_packed(relem *r, const relem *a, slong a_length, const relem *b, slong b_length,
                       slong stride, slong kept, const ffield *F)
{
    fpoly left = {0}, right = {0};
    slong length = a_length + b_length - 1;
    pack(&left, a, a_length, stride, kept, F);
    pack(&right, b, b_length, stride, kept, F);
    fpoly_mul(&left, &left, &right, F);
    fpoly_resize(&left, length * stride, F);
    for (slong i = 0; i < length; i++)
        fpoly_set_vec(&r[i].poly, FF_AT(left.c, i * stride, F), FLINT_MIN(stride, kept), F);
    fpoly_clear(&left);
    fpoly_clear(&right);
}

typedef struct {
    relem *r;
    const relem *a, *b;
    slong a_length, b_length;
    const modulus *m;
    const ring *A;
} convolution;

static void convolve_range(void *data, slong from, slong end)
{
    const convolution *C = data;
    for (slong k = from; k < end; k++) {
        slong first = FLINT_MAX(0, k - C->b_length + 1), last = FLINT_MIN(k, C->a_length - 1);
        polynomial_dot(C->r + k, C->a + first, 1, C->b + k - first, -1, last - first + 1, C->m,
                       C->A);
    }
}

static void polynomial_poly_mul(relem *r, const relem *a, slong a_length, const relem *b,
                                slong b_length, const modulus *m, const ring *A)
{
    const ffield *F = A->constants;
    double a_total, b_total;
    slong kept = kept_length(m), length = a_length + b_length - 1;
    slong stride = measure(&a_total, a, a_length, kept) + measure(&b_total, b, b_length, kept);
    double schoolbook = a_total * b_total + 16.0 * (double)a_length * (double)b_length;
    if (FLINT_MIN(a_length, b_length) > 1 && stride > 0 &&
        schoolbook > 16.0 * KRONECKER_LENGTH * (double)length * (double)stride)
        mul_packed(r, a, a_length, b, b_length, stride, kept, F);
    else
        crew_for_ranges(ff_crew(F), length, a_total * b_total * F->term_cost + a_total + b_total,
                        convolve_range, &(convolution){r, a, b, a_length, b_length, m, A});
}

static bool polynomial_resultant(relem *r, relem *first, const relem *a, slong a_length,
                                 const relem *b, slong b_length, const ring *A, omf_context *ctx)
{
    return bivariate_resultant(&r->poly, first != NULL ? &first->poly : NULL,
                               (bivariate){&a->poly, a_length}, (bivariate){&b->poly, b_length},
                               A->constants, ctx);
}

static void polynomial_divrem(relem *q, relem *r, const relem *a, const relem *b, const ring *A)
{
    slong k = monomial_degree(&b->poly, A->constants);
    if (k < 0) {
        fpoly_divrem(q != NULL ? &q->poly : NULL, r != NULL ? &r->poly : NULL, &a->poly, &b->poly,
                     A->constants);
        return;
    }
    if (r != NULL && r != a)
        fpoly_truncate(&r->poly, &a->poly, k, A->constants);
    if (q != NULL)
        fpoly_shift(&q->poly, &a->poly, -k, A->constants);
    if (r == a)
        fpoly_truncate(&r->poly, &a->poly, k, A->constants);
}

static void polynomial_gcd(relem *r, const relem *a, const relem *b, const ring *A)
{
    fpoly_gcd(&r->poly, &a->poly, &b->poly, A->constants);
}

static bool polynomial_invmod(relem *r, const relem *a, const relem *b, const ring *A)
{
    slong k = monomial_degree(&b->poly, A->constants);
    if (k <= 0 || a->poly.length == 0 || ff_is_zero(a->poly.c, A->constants))
        return fpoly_invmod(&r->poly, &a->poly, &b->poly, A->constants);
    fpoly_inv_series(&r->poly, &a->poly, k, A->constants);
    return true;
}

static void polynomial_normaliser(relem *r, const relem *a, const ring *A)
{
    const ffield *F = A->constants;
    FF_TEMP(inverse, F);
    F->op.inv(inverse, fpoly_lead(&a->poly, F), F);
    fpoly_set_vec(&r->poly, inverse, 1, F);
}

typedef struct {
    relem *r;
    const relem *a;
    const modulus *m;
    const ffield *F;
} reduction;

static void reduce_range(void *data, slong from, slong end)
{
    const reduction *R = data;
    if (R->m->truncates)
        for (slong i = from; i < end; i++)
            fpoly_truncate(&R->r[i].poly, &R->a[i].poly, R->m->exponent, R->F);
    else if (from < end)
        fpoly_remainders(&R->r[from].poly, &R->a[from].poly, end - from, &R->m->value.poly, R->F);
}

static void polynomial_reduce(relem *r, const relem *a, slong count, const modulus *m,
                              const ring *A)
{
    const ffield *F = A->constants;
    if (count == 1 || ff_crew(F) == NULL || (r == a && m->truncates)) {
        reduce_range(&(reduction){r, a, m, F}, 0, count);
        return;
    }
    double terms;
    measure(&terms, a, count, kept_length(m));
    double each = m->truncates ? (double)F->words : (double)m->value.poly.length * F->term_cost;
    crew_for_ranges(ff_crew(F), count, terms * each, reduce_range, &(reduction){r, a, m, F});
}

/* Removes the powers of b^2 first, so that a high multiplicity takes few divisions. */
static slong remove_factor(fpoly *a, const fpoly *b, const ffield *F)
{
    fpoly q = {0}, r = {0};
    slong count = 0;
    for (int pass = 0; pass < 2 && a->length >= b->length; pass++) {
        fpoly_divrem(&q, &r, a, b, F);
        if (r.length > 0)
            break;
        fpoly_swap(a, &q);
        count++;
        if (pass == 0 && a->length >= 2 * b->length - 1) {
            fpoly_mul(&q, b, b, F);
            count += 2 * remove_factor(a, &q, F);
        }
    }
    fpoly_clear(&q);
    fpoly_clear(&r);
    return count;
}

static slong polynomial_remove(relem *r, const relem *a, const relem *prime, const ring *A)
{
    const ffield *F = A->constants;
    if (monomial_degree(&prime->poly, F) == 1) {
        slong count = fpoly_valuation(&a->poly, F);
        if (r != NULL)
            fpoly_shift(&r->poly, &a->poly, -count, F);
        return count;
    }
    fpoly rest = {0};
    fpoly_set(&rest, &a->poly, F);
    slong count = remove_factor(&rest, &prime->poly, F);
    if (r != NULL)
        fpoly_swap(&r->poly, &rest);
    fpoly_clear(&rest);
    return count;
}

/* a is the sum of the a_j^power t^j for j < power, and this is a_0. */
static void polynomial_inseparable_root(relem *r, const relem *a, slong power, const ring *A)
{
    const ffield *F = A->constants;
    fmpz_t exponent;
    fmpz_init(exponent);
    fmpz_divexact(exponent, F->q, F->p);
    fpoly_set(&r->poly, &a->poly, F);
    r->poly.length = (r->poly.length + power - 1) / power;
    for (slong i = 0; i < r->poly.length; i++) {
        ulong *c = FF_AT(r->poly.c, i, F);
        ff_set(c, FF_AT(r->poly.c, i * power, F), F);
        for (slong rest = power; rest > 1 && F->degree > 1; rest /= fmpz_get_si(F->p))
            ff_pow_fmpz(c, c, exponent, F);
    }
    fpoly_normalise(&r->poly, F);
    fmpz_clear(exponent);
}

static bool polynomial_is_variable(const relem *a, const ring *A)
{
    return monomial_degree(&a->poly, A->constants) == 1;
}

static bool polynomial_require_prime(const relem *a, const ring *A, omf_context *ctx)
{
    if (a->poly.length > 1 && fpoly_is_irreducible(&a->poly, A->constants))
        return true;
    return ctx_refuse(
        ctx,
        "the prime is not an irreducible polynomial; type one of its irreducible factors, or inf");
}

static bool polynomial_factor(ring_factors *factors, const relem *a, slong least, const ring *A,
                              omf_context *ctx)
{
    fpoly_factors found = {0};
    ring_factors_clear(factors, A);
    fpoly_factor(&found, &a->poly, A->constants);
    for (slong i = 0; i < found.count; i++) {
        if (found.items[i].exponent < least)
            continue;
        struct ring_factor *item = APPEND(struct ring_factor, factors->items, factors->count);
        fpoly_swap(&item->prime.poly, &found.items[i].poly);
        item->exponent = found.items[i].exponent;
    }
    fpoly_factors_clear(&found);
    return ctx_poll(ctx, "factoring", 0, 0);
}

static void polynomial_residue_field(residue_field *k, const relem *prime, const ring *A)
{
    k->extension = ff_extension_new(A->constants, &prime->poly, RESIDUE_WORKLOAD);
    k->field = k->extension->field;
}

static void polynomial_residue(ulong *r, const relem *a, slong count, const residue_field *k)
{
    const ff_extension *X = k->extension;
    fpoly *reduced = X->degree > 1 && count > 1 ? NEW(fpoly, count) : NULL;
    if (reduced != NULL)
        fpoly_remainders(reduced, &a->poly, count, &X->modulus, X->base);
    for (slong i = 0; i < count; i++)
        ff_from_poly(FF_AT(r, i, k->field), reduced != NULL ? reduced + i : &a[i].poly, X);
    fpoly_array_free(reduced, count);
}

static void polynomial_lift(relem *r, const ulong *a, const residue_field *k)
{
    ff_to_poly(&r->poly, a, k->extension);
}

static const ring_table TABLE = {
    .clear = polynomial_clear,
    .set = polynomial_set,
    .set_si = polynomial_set_si,
    .random = polynomial_random,
    .is_zero = polynomial_is_zero,
    .is_one = polynomial_is_one,
    .compare = polynomial_compare,
    .hash = polynomial_hash,
    .words = polynomial_words,
    .add = polynomial_add,
    .sub = polynomial_sub,
    .neg = polynomial_neg,
    .mul = polynomial_mul,
    .pow = polynomial_pow,
    .dot = polynomial_dot,
    .poly_mul = polynomial_poly_mul,
    .resultant = polynomial_resultant,
    .divrem = polynomial_divrem,
    .gcd = polynomial_gcd,
    .invmod = polynomial_invmod,
    .normaliser = polynomial_normaliser,
    .reduce = polynomial_reduce,
    .remove = polynomial_remove,
    .inseparable_root = polynomial_inseparable_root,
    .is_variable = polynomial_is_variable,
    .require_prime = polynomial_require_prime,
    .factor = polynomial_factor,
    .residue_field = polynomial_residue_field,
    .residue = polynomial_residue,
    .lift = polynomial_lift,
};

ring ring_of_polynomials(const ffield *constants)
{
    return (ring){&TABLE, constants};
}
