/* F_(2^d) with an element's coordinates as the bits of w words. Such fields are too large for
 * tables that stay in the cache, or too little used to repay them. */
#include "gf/carry_less.h"

#ifdef FF_HAVE_AVX2

/* Calls function(..., w, F) with the commonest widths as constants, so that its loops unroll. */
#define WITH_WIDTH(function, F, ...)                 \
    ((F)->words == 1   ? function(__VA_ARGS__, 1, F) \
     : (F)->words == 2 ? function(__VA_ARGS__, 2, F) \
     : (F)->words == 3 ? function(__VA_ARGS__, 3, F) \
     : (F)->words == 4 ? function(__VA_ARGS__, 4, F) \
                       : function(__VA_ARGS__, (F)->words, F))

/* r[j] is the sum of the a[j + i a_stride] b[j b_step + i] over i < count, or gains it. */
typedef struct {
    const ulong *a, *b;
    slong a_stride, b_step, count;
    bool adding;
} sums;

CARRY_LESS_INLINE static void multiply(ulong *r, slong n, sums s, slong w, const ffield *F)
{
    for (slong j = 0; j < n; j++) {
        ulong t[2 * w];
        for (slong k = 0; k < 2 * w; k++)
            t[k] = s.adding && k < w ? r[j * w + k] : 0;
        for (slong i = 0; i < s.count; i++)
            bits_add_columns(t, 0, 2 * w, s.a + (j + i * s.a_stride) * w, w,
                             s.b + (j * s.b_step + i) * w, w);
        bits_reduce(r + j * w, t, w, F);
    }
}

CARRY_LESS static void vec_mul(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    sums s = {a, b, .b_step = 1, .count = 1};
    WITH_WIDTH(multiply, F, r, n, s);
}

CARRY_LESS static void vec_scale(ulong *r, const ulong *a, slong n, const ulong *c, const ffield *F)
{
    sums s = {a, c, .count = 1};
    WITH_WIDTH(multiply, F, r, n, s);
}

CARRY_LESS static void vec_addmul(ulong *r, const ulong *a, slong n, const ulong *c,
                                  const ffield *F)
{
    sums s = {a, c, .count = 1, .adding = true};
    WITH_WIDTH(multiply, F, r, n, s);
}

CARRY_LESS static void vec_addmul_each(ulong *r, const ulong *a, const ulong *b, slong n,
                                       const ffield *F)
{
    sums s = {a, b, .b_step = 1, .count = 1, .adding = true};
    WITH_WIDTH(multiply, F, r, n, s);
}

CARRY_LESS static void vec_dot(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    sums s = {a, b, .a_stride = 1, .count = n};
    WITH_WIDTH(multiply, F, r, 1, s);
}

CARRY_LESS static void vec_addmul_rows(ulong *r, const ulong *rows, slong stride, slong count,
                                       slong n, const ulong *c, const ffield *F)
{
    sums s = {rows, c, .a_stride = stride, .count = count, .adding = true};
    WITH_WIDTH(multiply, F, r, n, s);
}

static void mul(ulong *r, const ulong *a, const ulong *b, const ffield *F)
{
    vec_mul(r, a, b, 1, F);
}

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
    F->op = (ff_kernels){.add = add,
                         .sub = add,
                         .neg = ff_set,
                         .mul = mul,
                         .inv = inv,
                         .vec_add = vec_add,
                         .vec_sub = vec_add,
                         .vec_mul = vec_mul,
                         .vec_scale = vec_scale,
                         .vec_addmul = vec_addmul,
                         .vec_dot = vec_dot,
                         .vec_addmul_each = vec_addmul_each,
                         .vec_addmul_rows = vec_addmul_rows};
}

#endif
