/* Prime fields of one word, on FLINT's nmod, except that sums of products are reduced once. */
#include "gf/representation.h"

static void add(ulong *r, const ulong *a, const ulong *b, const ffield *F)
{
    *r = nmod_add(*a, *b, F->mod);
}

static void sub(ulong *r, const ulong *a, const ulong *b, const ffield *F)
{
    *r = nmod_sub(*a, *b, F->mod);
}

static void neg(ulong *r, const ulong *a, const ffield *F)
{
    *r = nmod_neg(*a, F->mod);
}

static void mul(ulong *r, const ulong *a, const ulong *b, const ffield *F)
{
    *r = nmod_mul(*a, *b, F->mod);
}

static void inv(ulong *r, const ulong *a, const ffield *F)
{
    *r = n_invmod(*a, F->mod.n);
}

static void vec_add(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    _nmod_vec_add(r, a, b, n, F->mod);
}

static void vec_sub(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    _nmod_vec_sub(r, a, b, n, F->mod);
}

static void vec_scale(ulong *r, const ulong *a, slong n, const ulong *c, const ffield *F)
{
    if (n > 0)
        _nmod_vec_scalar_mul_nmod(r, a, n, *c, F->mod);
}

static void vec_addmul(ulong *r, const ulong *a, slong n, const ulong *c, const ffield *F)
{
    if (n > 0)
        _nmod_vec_scalar_addmul_nmod(r, a, n, *c, F->mod);
}

/* A constant number of neighbouring sums that share b. */
static FF_INLINE void sum_together(ulong *r, slong width, const ulong *a, const ulong *b,
                                   const ff_sums *s, nmod_t mod)
{
    wide_sum sum[2];
    for (slong j = 0; j < width; j++)
        sum[j] = (wide_sum){s->adding ? r[j] : 0, 0, 0};
    for (slong i = 0; i < s->count; i++)
        for (slong j = 0; j < width; j++)
            wide_sum_addmul(sum + j, a[i * s->a_stride + j], b[i]);
    for (slong j = 0; j < width; j++)
        r[j] = wide_sum_residue(sum[j], mod);
}

static void sums(ulong *r, slong n, const ff_sums *given, const ffield *F)
{
    ff_sums s = *given;
    nmod_t mod = F->mod;
    slong j = 0;
    for (; s.b_step == 0 && j + 2 <= n; j += 2)
        sum_together(r + j, 2, s.a + j, s.b, &s, mod);
    for (; j < n; j++)
        sum_together(r + j, 1, s.a + j, s.b + j * s.b_step, &s, mod);
}

void ff_init_word_prime(ffield *F)
{
    F->representation = FF_WORD_PRIME;
    F->words = 1;
    ff_use_sums(F, sums);
    F->op.add = add;
    F->op.sub = sub;
    F->op.neg = neg;
    F->op.mul = mul;
    F->op.inv = inv;
    F->op.vec_add = vec_add;
    F->op.vec_sub = vec_sub;
    F->op.vec_scale = vec_scale;
    F->op.vec_addmul = vec_addmul;
}
