/* F_(2^d) with an element's coordinates as the bits of w words. Such fields are too large for
 * tables that stay in the cache, or too little used to repay them. */
#include "gf/bits.h"

static void vec_add(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    for (slong i = 0, words = n * F->words; i < words; i++)
        r[i] = a[i] ^ b[i];
}

static void add(ulong *r, const ulong *a, const ulong *b, const ffield *F)
{
    vec_add(r, a, b, 1, F);
}

/* Of bits that are not zero, given a bound on it. */
static inline slong degree_of(const ulong *a, slong bound)
{
    slong i = bound / FLINT_BITS;
    while (a[i] == 0)
        i--;
    return i * FLINT_BITS + FLINT_BITS - 1 - __builtin_clzl(a[i]);
}

/* A remainder of Euclid's algorithm, which is its factor times the element to invert. */
typedef struct {
    ulong *bits, *factor;
    slong degree;
} euclid_row;

static void inv(ulong *r, const ulong *a, const ffield *F)
{
    slong w = F->words, room = w + 2;
    ulong space[4 * room];
    memset(space, 0, sizeof space);
    euclid_row u = {space, space + room, degree_of(a, F->degree - 1)};
    euclid_row v = {space + 2 * room, space + 3 * room, F->degree};
    ff_set(u.bits, a, F);
    u.factor[0] = 1;
    memcpy(v.bits, F->binary.modulus, (size_t)(w + 1) * sizeof(ulong));
    while (u.degree > 0) {
        if (u.degree < v.degree) {
            euclid_row lower = u;
            u = v;
            v = lower;
        }
        slong shift = u.degree - v.degree;
        bits_add_shifted(u.bits, v.bits, v.degree / FLINT_BITS + 1, shift);
        bits_add_shifted(u.factor, v.factor, (F->degree - u.degree) / FLINT_BITS + 1, shift);
        u.degree = degree_of(u.bits, u.degree);
    }
    ff_set(r, u.factor, F);
}

void ff_init_binary(ffield *F)
{
    F->representation = FF_BINARY;
    F->words = (F->degree + FLINT_BITS - 1) / FLINT_BITS;
    F->op.add = F->op.sub = add;
    F->op.neg = ff_set;
    F->op.inv = inv;
    F->op.vec_add = F->op.vec_sub = vec_add;
    ff_use_sums(F, F->binary.sums);
    if (!F->binary.carry_less) /* one table for each term of the shorter factor */
        F->op.vec_convolve = ff_generic_vec_convolve;
}

void ff_prepare_bits(ffield *F)
{
    F->binary.modulus = NEW(ulong, (F->degree + FLINT_BITS - 1) / FLINT_BITS + 1);
    for (slong i = 0; i <= F->degree; i++)
        F->binary.modulus[i / FLINT_BITS] |= F->modulus[i] << i % FLINT_BITS;
    if (!ff_use_carry_less(F))
        ff_use_combs(F);
}
