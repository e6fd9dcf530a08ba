/* The subresultant sequence over F[x]: the method for sparse input and for small degree in y. */
#include "poly/resultant_internal.h"

#include <math.h>

enum { CALL_COST = 100, VISIT_COST = 10, FAST_PRODUCT_LENGTH = 200, TELLING_STEPS = 3 };

/* Arithmetic in F[x] that does nothing once the budget is spent. */
typedef struct {
    const ffield *F;
    double budget;
} meter;

/* A polynomial in y that owns its coefficients. */
typedef struct {
    fpoly *c;
    slong degree, capacity;
} ypoly;

double product_cost(double a_length, double b_length, const ffield *F)
{
    double speed = F->representation == FF_SMALL_PRIME ? 4 : 1;
    return CALL_COST + (a_length + b_length) *
                           fmin(fmin(a_length, b_length) / speed + 1, FAST_PRODUCT_LENGTH) / 2;
}

static bool spend(meter *M, double cost)
{
    M->budget -= cost;
    return M->budget >= 0;
}

static double span(const fpoly *a, const ffield *F)
{
    return (double)(a->length - fpoly_valuation(a, F));
}

static void multiply(fpoly *r, const fpoly *a, const fpoly *b, meter *M)
{
    if (a->length == 0 || b->length == 0) {
        spend(M, VISIT_COST);
        r->length = 0;
    } else if (spend(M, product_cost(span(a, M->F), span(b, M->F), M->F) +
                            (double)(a->length + b->length) / 2)) {
        fpoly_mul(r, a, b, M->F);
    }
}

static void divide_exactly(fpoly *a, const fpoly *b, meter *M)
{
    double length = fmax(1, (double)(a->length - b->length + 1));
    if (a->length > 0 && spend(M, 2 * product_cost(length, fmin(length, span(b, M->F)), M->F)))
        fpoly_divrem(a, NULL, a, b, M->F);
}

/* r *= a^k */
static void multiply_by_power(fpoly *r, const fpoly *a, slong k, meter *M)
{
    fpoly power = {0};
    double half = (double)k * fmax(span(a, M->F) - 1, 0) / 2 + 1;
    if (k > 0 && r->length > 0 && (k == 1 || spend(M, product_cost(half, half, M->F)))) {
        fpoly_pow(&power, a, k, M->F);
        multiply(r, r, &power, M);
    }
    fpoly_clear(&power);
}

static void trim(ypoly *a)
{
    while (a->degree >= 0 && a->c[a->degree].length == 0)
        a->degree--;
}

static ypoly ypoly_copy(const fpoly *c, slong length, const ffield *F)
{
    ypoly a = {NEW(fpoly, length), length - 1, length};
    for (slong i = 0; i < length; i++)
        fpoly_set(a.c + i, c + i, F);
    trim(&a);
    return a;
}

/* a becomes (-l)^(deg a - deg b + 1) a modulo b, where l leads b. A coefficient receives the
 * factors of the earlier steps only when b reaches it. */
static void pseudo_remainder(ypoly *a, const ypoly *b, meter *M, omf_context *ctx)
{
    slong e = b->degree;
    fpoly factor = {0}, owed = {0}, t = {0};
    fpoly_neg(&factor, b->c + e, M->F);
    fpoly_monomial(&owed, 0, M->F);
    for (slong i = a->degree - e; i >= 0 && M->budget >= 0; i--) {
        if (i < a->degree - e) {
            multiply(&owed, &owed, &factor, M);
            multiply(a->c + i, a->c + i, &owed, M);
        }
        for (slong j = 0; j < e; j++) {
            multiply(a->c + i + j, a->c + i + j, &factor, M);
            multiply(&t, a->c + i + e, b->c + j, M);
            fpoly_add(a->c + i + j, a->c + i + j, &t, M->F);
        }
        fpoly_clear(a->c + i + e);
        if (!ctx_poll(ctx, "resultant", 0, e))
            M->budget = -1;
    }
    a->degree = e - 1;
    trim(a);
    fpoly_clear(&factor);
    fpoly_clear(&owed);
    fpoly_clear(&t);
}

/* r = a (l/s)^k, where l leads a: Lazard's passage from a defective subresultant to the regular
 * one of the same degree. Every division is exact. */
static ypoly regular_multiple(const ypoly *a, const fpoly *s, slong k, meter *M)
{
    ypoly r = ypoly_copy(a->c, a->degree + 1, M->F);
    if (k == 0)
        return r;
    const fpoly *lead = a->c + a->degree;
    fpoly factor = {0};
    fpoly_set(&factor, lead, M->F);
    for (slong bit = (slong)FLINT_BIT_COUNT((ulong)k) - 2; bit >= 0; bit--) {
        multiply(&factor, &factor, &factor, M);
        divide_exactly(&factor, s, M);
        if (k >> bit & 1) {
            multiply(&factor, &factor, lead, M);
            divide_exactly(&factor, s, M);
        }
    }
    for (slong i = 0; i <= r.degree; i++) {
        multiply(r.c + i, r.c + i, &factor, M);
        divide_exactly(r.c + i, s, M);
    }
    fpoly_clear(&factor);
    return r;
}

static void record_first(fpoly *parts, const ypoly *S, const ffield *F)
{
    for (slong i = 0; i <= S->degree; i++)
        fpoly_set(parts + FIRST_CONSTANT + i, S->c + i, F);
}

/* After a few steps that each lower the degree by one, the rest will mostly do so too, at a cost
 * that does not fall as fast as the degree. */
static void give_up_if_dense(meter *M, slong normal_steps, double last_cost, slong degree)
{
    if (normal_steps >= TELLING_STEPS && last_cost * (double)degree / 2 > M->budget)
        M->budget = -1;
}

/* For deg A >= deg B >= 1. In the loop A is a multiple of the regular S_d, s leads S_d, and B is
 * S_(d - 1). */
static void run_sequence(fpoly *parts, ypoly *A, ypoly *B, meter *M, omf_context *ctx)
{
    fpoly s = {0}, divisor = {0};
    fpoly_monomial(&s, 0, M->F);
    multiply_by_power(&s, B->c + B->degree, A->degree - B->degree, M);
    pseudo_remainder(A, B, M, ctx);
    ypoly remainder = *A;
    *A = *B;
    *B = remainder;
    for (slong normal_steps = 0; B->degree >= 0 && M->budget >= 0;) {
        slong gap = A->degree - B->degree;
        double before = M->budget;
        normal_steps = gap == 1 ? normal_steps + 1 : 0;
        ypoly C = regular_multiple(B, &s, gap - 1, M);
        if (A->degree == 2 || C.degree == 1)
            record_first(parts, A->degree == 2 ? B : &C, M->F);
        if (C.degree == 0) {
            fpoly_swap(parts + RESULTANT, C.c);
            A->degree = -1;
        } else {
            fpoly_set(&divisor, A->c + A->degree, M->F);
            multiply_by_power(&divisor, &s, gap, M);
            pseudo_remainder(A, B, M, ctx);
            for (slong i = 0; i <= A->degree; i++)
                divide_exactly(A->c + i, &divisor, M);
            fpoly_set(&s, C.c + C.degree, M->F);
        }
        fpoly_array_free(B->c, B->capacity);
        *B = *A;
        *A = C;
        give_up_if_dense(M, normal_steps, before - M->budget, B->degree);
    }
    fpoly_clear(&s);
    fpoly_clear(&divisor);
}

bool subresultants_by_sequence(fpoly *parts, bivariate a, bivariate b, double budget,
                               const ffield *F, omf_context *ctx)
{
    meter M = {F, budget};
    ypoly A = ypoly_copy(a.c, a.length, F), B = ypoly_copy(b.c, b.length, F);
    slong m = a.length - 1, n = b.length - 1, true_n = FLINT_MAX(B.degree, 0);
    if (true_n <= 1 && n >= 1 && m >= 2) {
        record_first(parts, &B, F);
        for (int i = FIRST_CONSTANT; i <= FIRST_LINEAR; i++)
            multiply_by_power(parts + i, b.c + 1, m - 2, &M);
    }
    if (true_n == 0) {
        fpoly_monomial(parts + RESULTANT, 0, F);
        multiply_by_power(parts + RESULTANT, b.c, m, &M);
    } else {
        run_sequence(parts, &A, &B, &M, ctx);
    }
    /* Each zero at the top of b leaves the leading coefficient of a alone in a column. */
    for (slong i = 0; i < SUBRESULTANT_PARTS; i++)
        multiply_by_power(parts + i, a.c + m, n - FLINT_MAX(true_n, i != RESULTANT), &M);
    fpoly_array_free(A.c, A.capacity);
    fpoly_array_free(B.c, B.capacity);
    return M.budget >= 0;
}
