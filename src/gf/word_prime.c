/* Prime fields of one word, on FLINT's nmod. */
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

static void vec_dot(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    ulong top = 0, middle = 0, bottom = 0;
    for (slong i = 0; i < n; i++) {
        ulong high, low;
        umul_ppmm(high, low, a[i], b[i]);
        add_sssaaaaaa(top, middle, bottom, top, middle, bottom, UWORD(0), high, low);
    }
    middle = n_ll_mod_preinv(top, middle, F->mod.n, F->mod.ninv);
    *r = n_ll_mod_preinv(middle, bottom, F->mod.n, F->mod.ninv);
}

void ff_init_word_prime(ffield *F)
{
    F->representation = FF_WORD_PRIME;
    F->words = 1;
    F->op.add = add;
    F->op.sub = sub;
    F->op.neg = neg;
    F->op.mul = mul;
    F->op.inv = inv;
    F->op.vec_add = vec_add;
    F->op.vec_sub = vec_sub;
    F->op.vec_scale = vec_scale;
    F->op.vec_addmul = vec_addmul;
    F->op.vec_dot = vec_dot;
}
