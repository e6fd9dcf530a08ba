/* Prime fields above one word, in Montgomery's form: with w limbs in p and R = 2^(64 (w + 1)), the
 * residue x is stored as x R. The extra limb of R lets one reduction finish any sum of products. */
#include "gf/representation.h"

/* Wider residues go to GMP. */
enum { MAX_UNROLLED_LIMBS = 6 };

static void add(ulong *r, const ulong *a, const ulong *b, const ffield *F)
{
    if (mpn_add_n(r, a, b, F->words) != 0 || mpn_cmp(r, F->large.p, F->words) >= 0)
        mpn_sub_n(r, r, F->large.p, F->words);
}

static void sub(ulong *r, const ulong *a, const ulong *b, const ffield *F)
{
    if (mpn_sub_n(r, a, b, F->words) != 0)
        mpn_add_n(r, r, F->large.p, F->words);
}

static void neg(ulong *r, const ulong *a, const ffield *F)
{
    if (ff_is_zero(a, F))
        ff_zero(r, F);
    else
        mpn_sub_n(r, F->large.p, a, F->words);
}

/* Brings limbs with a carry from below 3 p to below p; they are seldom above 2 p. */
static FF_INLINE void finish(ulong *r, const ulong *x, ulong carry, slong w, const ffield *F)
{
    const ulong *p = F->large.p;
    ulong difference[MAX_UNROLLED_LIMBS], borrow = 0; /* which is 0 or -1 */
    FF_UNROLL
    for (slong i = 0; i < w; i++) {
        ulong high, low;
        sub_ddmmss(high, low, UWORD(0), x[i], UWORD(0), p[i]);
        if (i > 0)
            add_ssaaaa(high, low, high, low, borrow, borrow);
        difference[i] = low;
        borrow = high;
    }
    carry += borrow;
    ulong negative = -(carry >> (FLINT_BITS - 1));
    FF_UNROLL
    for (slong i = 0; i < w; i++)
        r[i] = difference[i] ^ ((difference[i] ^ x[i]) & negative);
    if (carry == 1 || (r[w - 1] >= p[w - 1] && mpn_cmp(r, p, w) >= 0))
        mpn_sub_n(r, r, p, w);
}

/* One sum, a column of limbs at a time, with its reduction in the same pass: the product scanning
 * of Koc, Acar and Kaliski. The stride counts limbs. */
static FF_INLINE void scan_columns(ulong *r, const ulong *a, slong stride, const ulong *b,
                                   slong count, bool adding, slong w, const ffield *F)
{
    const ulong *p = F->large.p;
    ulong multiple[MAX_UNROLLED_LIMBS + 1], total[MAX_UNROLLED_LIMBS];
    wide_sum sum = {0};
    FF_UNROLL
    for (slong k = 0; k <= 2 * w; k++) {
        for (slong term = 0; k < 2 * w - 1 && term < count; term++) {
            FF_UNROLL
            for (slong i = 0; i < w; i++)
                if (i <= k && k - i < w)
                    wide_sum_addmul(&sum, a[term * stride + i], b[term * w + k - i]);
        }
        FF_UNROLL
        for (slong i = 0; i <= w; i++)
            if (i < k && k - i < w)
                wide_sum_addmul(&sum, multiple[i], p[k - i]);
        if (k <= w) {
            multiple[k] = sum.low * F->large.negated_inverse;
            wide_sum_addmul(&sum, multiple[k], p[0]);
        } else {
            wide_sum_add(&sum, 0, adding ? r[k - w - 1] : 0);
            total[k - w - 1] = sum.low;
        }
        sum = (wide_sum){sum.middle, sum.high, 0};
    }
    finish(r, total, sum.low, w, F);
}

static FF_INLINE void sums_of_width(ulong *r, slong n, ff_sums s, slong w, const ffield *F)
{
    if (s.count == 1)
        for (slong j = 0; j < n; j++)
            scan_columns(r + j * w, s.a + j * w, 0, s.b + j * s.b_step * w, 1, s.adding, w, F);
    else
        for (slong j = 0; j < n; j++)
            scan_columns(r + j * w, s.a + j * w, s.a_stride * w, s.b + j * s.b_step * w, s.count,
                         s.adding, w, F);
}

FF_DEFINE_SUMS(sums_of_width, 2)
FF_DEFINE_SUMS(sums_of_width, 3)
FF_DEFINE_SUMS(sums_of_width, 4)
FF_DEFINE_SUMS(sums_of_width, 5)
FF_DEFINE_SUMS(sums_of_width, 6)

void ff_large_prime_reduce(ulong *r, const ulong *limbs, slong count, const ffield *F)
{
    slong w = F->words;
    ulong t[2 * w + 1];
    memset(t, 0, sizeof t);
    memcpy(t, limbs, (size_t)count * sizeof(ulong));
    ulong carry = 0;
    for (slong k = 0; k <= w; k++) {
        ulong high = mpn_addmul_1(t + k, F->large.p, w, t[k] * F->large.negated_inverse);
        ulong top = t[k + w];
        add_ssaaaa(carry, top, UWORD(0), top, UWORD(0), carry);
        add_ssaaaa(carry, top, carry, top, UWORD(0), high);
        t[k + w] = top;
    }
    ff_set(r, t + w + 1, F);
    if (carry != 0 || mpn_cmp(r, F->large.p, w) >= 0)
        mpn_sub_n(r, r, F->large.p, w);
}

static void sums_by_gmp(ulong *r, slong n, const ff_sums *s, const ffield *F)
{
    slong w = F->words;
    ulong product[2 * w], sum[2 * w + 1];
    for (slong j = 0; j < n; j++, r += w) {
        memset(sum, 0, sizeof sum);
        for (slong i = 0; i < s->count; i++) {
            mpn_mul_n(product, s->a + (j + i * s->a_stride) * w, s->b + (j * s->b_step + i) * w, w);
            sum[2 * w] += mpn_add_n(sum, sum, product, 2 * w);
        }
        ff_large_prime_reduce(s->adding ? sum : r, sum, 2 * w + 1, F);
        if (s->adding)
            add(r, r, sum, F);
    }
}

void ff_large_prime_set(ulong *r, const ulong *limbs, const ffield *F)
{
    F->op.mul(r, limbs, F->large.r_squared, F);
}

void ff_large_prime_get(ulong *limbs, const ulong *a, const ffield *F)
{
    ff_large_prime_reduce(limbs, a, F->words, F);
}

static void inv(ulong *r, const ulong *a, const ffield *F)
{
    fmpz_t x;
    fmpz_init(x);
    ff_large_prime_get(r, a, F);
    fmpz_set_ui_array(x, r, F->words);
    fmpz_invmod(x, x, F->p);
    ff_set_fmpz(r, x, F);
    fmpz_clear(x);
}

static void set_power_of_r(ulong *limbs, ulong exponent, const ffield *F)
{
    fmpz_t power;
    fmpz_init_set_ui(power, 1);
    fmpz_mul_2exp(power, power, exponent * FLINT_BITS * (ulong)(F->words + 1));
    fmpz_mod(power, power, F->p);
    fmpz_get_ui_array(limbs, F->words, power);
    fmpz_clear(power);
}

void ff_init_large_prime(ffield *F)
{
    static ff_sums_kernel *const UNROLLED[] = {sums_2, sums_3, sums_4, sums_5, sums_6};
    slong w = F->words = (slong)fmpz_size(F->p);
    ulong *p = NEW(ulong, 3 * w), inverse = 1;
    fmpz_get_ui_array(p, w, F->p);
    while (inverse * p[0] != 1) /* Newton's iteration */
        inverse *= 2 - inverse * p[0];
    F->large = (ff_large_prime){p, p + w, p + 2 * w, -inverse};
    set_power_of_r(F->large.one, 1, F);
    set_power_of_r(F->large.r_squared, 2, F);
    F->representation = FF_LARGE_PRIME;
    F->op.add = add;
    F->op.sub = sub;
    F->op.neg = neg;
    F->op.inv = inv;
    ff_use_sums(F, w <= MAX_UNROLLED_LIMBS ? UNROLLED[w - 2] : sums_by_gmp);
}
