/* Prime fields above one word: a residue is as many limbs as p has. */
#include "gf/representation.h"

void ff_large_prime_reduce(ulong *r, const ulong *limbs, slong count, const ffield *F)
{
    ulong quotient[count - F->words + 1];
    mpn_tdiv_qr(quotient, r, 0, limbs, count, F->p_limbs, F->words);
}

static void add(ulong *r, const ulong *a, const ulong *b, const ffield *F)
{
    if (mpn_add_n(r, a, b, F->words) != 0 || mpn_cmp(r, F->p_limbs, F->words) >= 0)
        mpn_sub_n(r, r, F->p_limbs, F->words);
}

static void sub(ulong *r, const ulong *a, const ulong *b, const ffield *F)
{
    if (mpn_sub_n(r, a, b, F->words) != 0)
        mpn_add_n(r, r, F->p_limbs, F->words);
}

static void neg(ulong *r, const ulong *a, const ffield *F)
{
    if (ff_is_zero(a, F))
        ff_zero(r, F);
    else
        mpn_sub_n(r, F->p_limbs, a, F->words);
}

static void mul(ulong *r, const ulong *a, const ulong *b, const ffield *F)
{
    ulong product[2 * F->words];
    mpn_mul_n(product, a, b, F->words);
    ff_large_prime_reduce(r, product, 2 * F->words, F);
}

static void inv(ulong *r, const ulong *a, const ffield *F)
{
    fmpz_t x;
    fmpz_init(x);
    fmpz_set_ui_array(x, a, F->words);
    fmpz_invmod(x, x, F->p);
    fmpz_get_ui_array(r, F->words, x);
    fmpz_clear(x);
}

/* r += the sum of the a[i a_step] b[i], with one reduction. */
static void add_dot(ulong *r, const ulong *a, slong a_step, const ulong *b, slong n,
                    const ffield *F)
{
    slong width = 2 * F->words;
    ulong product[width], sum[width + 1];
    memset(sum, 0, sizeof sum);
    ff_set(sum, r, F);
    for (slong i = 0; i < n; i++) {
        mpn_mul_n(product, FF_AT(a, i * a_step, F), FF_AT(b, i, F), F->words);
        sum[width] += mpn_add_n(sum, sum, product, width);
    }
    ff_large_prime_reduce(r, sum, width + (sum[width] != 0), F);
}

static void vec_dot(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    FF_TEMP(sum, F);
    ff_zero(sum, F);
    add_dot(sum, a, 1, b, n, F);
    ff_set(r, sum, F);
}

static void vec_addmul_rows(ulong *r, const ulong *rows, slong stride, slong count, slong n,
                            const ulong *c, const ffield *F)
{
    for (slong j = 0; j < n; j++)
        add_dot(FF_AT(r, j, F), FF_AT(rows, j, F), stride, c, count, F);
}

void ff_init_large_prime(ffield *F)
{
    F->representation = FF_LARGE_PRIME;
    F->words = (slong)fmpz_size(F->p);
    F->p_limbs = NEW(ulong, F->words);
    fmpz_get_ui_array(F->p_limbs, F->words, F->p);
    F->op.add = add;
    F->op.sub = sub;
    F->op.neg = neg;
    F->op.mul = mul;
    F->op.inv = inv;
    F->op.vec_dot = vec_dot;
    F->op.vec_addmul_rows = vec_addmul_rows;
}
