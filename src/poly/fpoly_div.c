/* Division, and arithmetic modulo a polynomial. */
#include "poly/fpoly_internal.h"

enum { WINDOW_BITS = 4, WINDOW_EXPONENT_BITS = 48 };

/* Remainders come from a table of powers if each row has this many uses, and it fits the cache. */
enum { TABLE_USES = 4, TABLE_WORDS = 1 << 15 };

void fpoly_inv_series(fpoly *r, const fpoly *a, slong length, const ffield *F)
{
    if (length <= 0) {
        r->length = 0;
        return;
    }
    if (a->length == 1)
        length = 1;
    scratch space;
    ulong *inverse = scratch_take(&space, length * F->words);
    ff_vec_inv_series(inverse, length, a->c, a->length, F);
    fpoly_set_vec(r, inverse, length, F);
    scratch_release(&space);
}

void fpoly_divrem(fpoly *q, fpoly *r, const fpoly *a, const fpoly *b, const ffield *F)
{
    slong q_length = a->length - b->length + 1;
    if (q_length <= 0) {
        if (r != NULL)
            fpoly_set(r, a, F);
        if (q != NULL)
            q->length = 0;
        return;
    }
    /* The low part of the remainder is that of a where b has zeros, and the quotient depends on
     * only as many terms of b as it has itself. */
    slong skip = fpoly_valuation(b, F);
    if (r == NULL)
        skip = FLINT_MAX(skip, b->length - q_length);
    scratch space;
    ulong *quotient =
        scratch_take(&space, (q_length + (r == a && r != b ? 0 : a->length)) * F->words);
    ulong *rest = r == a && r != b ? r->c : FF_AT(quotient, q_length, F);
    if (rest != a->c)
        ff_vec_copy(rest, a->c, a->length, F);
    ff_vec_divide(quotient, FF_AT(rest, skip, F), a->length - skip, FF_AT(b->c, skip, F),
                  b->length - skip, F);
    if (r != NULL && rest == r->c)
        fpoly_truncate(r, r, b->length - 1, F);
    else if (r != NULL)
        fpoly_set_vec(r, rest, b->length - 1, F);
    if (q != NULL)
        fpoly_set_vec(q, quotient, q_length, F);
    scratch_release(&space);
}

void fpoly_mulmod(fpoly *r, const fpoly *a, const fpoly *b, const fpoly *m, const ffield *F)
{
    if (a->length == 0 || b->length == 0) {
        r->length = 0;
        return;
    }
    scratch space;
    slong length = a->length + b->length - 1;
    fpoly product = {scratch_take(&space, length * F->words), length, length * F->words};
    ff_vec_mullow(product.c, length, a->c, a->length, b->c, b->length, F);
    fpoly_divrem(NULL, &product, &product, m, F);
    fpoly_set(r, &product, F);
    scratch_release(&space);
}

void fpoly_remainders(fpoly *r, const fpoly *a, slong count, const fpoly *m, const ffield *F)
{
    slong n = fpoly_degree(m), rows = 0, uses = 0;
    for (slong i = 0; i < count; i++) {
        rows = FLINT_MAX(rows, a[i].length - n);
        uses += FLINT_MAX(a[i].length - n, 0);
    }
    bool repays =
        rows > 0 && n > 0 && uses >= TABLE_USES * rows && n * rows * F->words <= TABLE_WORDS;
    ulong *powers = repays ? ff_vec_high_powers(m->c, n, rows, F) : NULL;
    for (slong i = 0; i < count; i++) {
        slong high = a[i].length - n;
        if (powers == NULL || high <= 0) {
            fpoly_divrem(NULL, r + i, a + i, m, F);
            continue;
        }
        fpoly_set(r + i, a + i, F);
        F->op.vec_addmul_rows(r[i].c, powers, n, high, n, FF_AT(r[i].c, n, F), F);
        fpoly_truncate(r + i, r + i, n, F);
    }
    flint_free(powers);
}

void residue_ring_init(residue_ring *R, const fpoly *m, const ffield *F)
{
    slong n = fpoly_degree(m);
    *R = (residue_ring){.F = F, .degree = n};
    fpoly_make_monic(&R->m, m, F);
    if (n >= F->newton_length / 2)
        R->inverse = ff_vec_divisor_inverse(R->m.c, n + 1, n - 1, F);
    else if (n > 1 && n * n * F->words <= TABLE_WORDS)
        R->high_powers = ff_vec_high_powers(R->m.c, n, n - 1, F);
}

void residue_ring_clear(residue_ring *R)
{
    fpoly_clear(&R->m);
    flint_free(R->inverse);
    flint_free(R->high_powers);
}

/* The product has at most 2 n - 1 coefficients and room for 3 n, and is destroyed. */
static void reduce_product(fpoly *r, ulong *product, slong length, const residue_ring *R)
{
    const ffield *F = R->F;
    slong n = R->degree;
    ulong *quotient = FF_AT(product, 2 * n, F);
    if (length > n && R->inverse != NULL)
        ff_vec_divide_newton(quotient, product, length, R->m.c, n + 1, R->inverse, n - 1, F);
    else if (length > n && R->high_powers != NULL)
        F->op.vec_addmul_rows(product, R->high_powers, n, length - n, n, FF_AT(product, n, F), F);
    else if (length > n)
        ff_vec_divide(quotient, product, length, R->m.c, n + 1, F);
    fpoly_set_vec(r, product, FLINT_MIN(length, n), F);
}

void residue_mul(fpoly *r, const fpoly *a, const fpoly *b, const residue_ring *R)
{
    slong length = FLINT_MAX(a->length + b->length - 1, 0);
    scratch space;
    ulong *product = scratch_take(&space, 3 * R->degree * R->F->words);
    ff_vec_mullow(product, length, a->c, a->length, b->c, b->length, R->F);
    reduce_product(r, product, length, R);
    scratch_release(&space);
}

void residue_dot(fpoly *r, const fpoly *a, const fpoly *b, slong count, const residue_ring *R)
{
    fpoly sum = {0};
    fpoly_reserve(&sum, 3 * R->degree, R->F);
    fpoly_dot(&sum, a, 1, b, 1, count, WORD_MAX, R->F);
    reduce_product(r, sum.c, sum.length, R);
    fpoly_clear(&sum);
}

double residue_cost(const residue_ring *R)
{
    slong n = R->degree;
    return 2 * fmin(ff_schoolbook_cost(2 * n, n, n, R->F), ff_kronecker_cost(n, n, R->F));
}

void residue_pow(fpoly *r, const fpoly *a, const fmpz_t k, const residue_ring *R)
{
    if (fmpz_is_zero(k)) {
        fpoly_monomial(r, 0, R->F);
        return;
    }
    /* By sliding windows, unless the products by a are few or cheap. */
    slong top = (slong)fmpz_bits(k) - 1,
          width = a->length > 2 && top > WINDOW_EXPONENT_BITS ? WINDOW_BITS : 1;
    slong count = WORD(1) << (width - 1);
    fpoly odd_powers[1 << (WINDOW_BITS - 1)] = {{0}};
    fpoly_set(odd_powers, a, R->F);
    fpoly_reserve(r, R->degree, R->F);
    if (count > 1)
        residue_mul(r, a, a, R);
    for (slong i = 1; i < count; i++)
        residue_mul(odd_powers + i, odd_powers + i - 1, r, R);
    fpoly_set(r, odd_powers, R->F);
    for (slong i = top - 1; i >= 0;) {
        slong low = fmpz_tstbit(k, (ulong)i) ? FLINT_MAX(i + 1 - width, 0) : i, window = 0;
        while (low < i && !fmpz_tstbit(k, (ulong)low))
            low++;
        for (; i >= low; i--) {
            residue_mul(r, r, r, R);
            window = 2 * window + fmpz_tstbit(k, (ulong)i);
        }
        if (window > 0)
            residue_mul(r, r, odd_powers + window / 2, R);
    }
    for (slong i = 0; i < count; i++)
        fpoly_clear(odd_powers + i);
}

void fpoly_powmod(fpoly *r, const fpoly *a, const fmpz_t k, const fpoly *m, const ffield *F)
{
    if (m->length == 1) {
        r->length = 0;
        return;
    }
    residue_ring R;
    residue_ring_init(&R, m, F);
    fpoly_divrem(NULL, r, a, &R.m, F);
    residue_pow(r, r, k, &R);
    residue_ring_clear(&R);
}
