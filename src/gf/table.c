/* Arithmetic by logarithms, with u = q - 1 units.
 *
 * In characteristic 2 an element is its number, and sums are exclusive ors. Zero has the logarithm
 * 2 u, and exp runs twice through the units and then holds zeros, so products need no test.
 * Otherwise g^i is stored as i + 1, and sums come from x + y = y (1 + x/y). */
#include "gf/representation.h"

/* A copy of the tables that stores to a vector cannot change. binary is a constant in each kernel.
 */
typedef struct {
    const uint32_t *log, *exp, *zech;
    ulong units;
    bool binary;
} tables;

static FF_INLINE tables tables_of(const ffield *F, bool binary)
{
    return (tables){F->table.log, F->table.exp, F->table.zech, F->small_q - 1, binary};
}

/* From below 2 u to below u. */
static FF_INLINE ulong wrap(ulong exponent, tables T)
{
    return FLINT_MIN(exponent, exponent - T.units);
}

static FF_INLINE ulong power_of_g(ulong exponent, tables T)
{
    return T.binary ? T.exp[exponent] : exponent + 1;
}

static FF_INLINE ulong logarithm(ulong a, tables T)
{
    return T.binary ? T.log[a] : a - 1;
}

/* a g^exponent */
static FF_INLINE ulong shifted(ulong a, ulong exponent, tables T)
{
    if (T.binary)
        return T.exp[T.log[a] + exponent];
    return a == 0 ? 0 : wrap(a - 1 + exponent, T) + 1;
}

static FF_INLINE ulong product(ulong a, ulong b, tables T)
{
    return !T.binary && b == 0 ? 0 : shifted(a, logarithm(b, T), T);
}

static FF_INLINE ulong sum(ulong a, ulong b, tables T)
{
    if (T.binary || a == 0 || b == 0)
        return a ^ b;
    return shifted(T.zech[wrap(a - b + T.units, T)], b - 1, T);
}

static FF_INLINE ulong negative(ulong a, tables T)
{
    return T.binary ? a : shifted(a, T.units / 2, T);
}

/* Runs a statement with T in scope, compiled once for each kind of table. */
#define WITH_TABLES(F, ...)                           \
    do {                                              \
        if ((F)->representation == FF_BINARY_TABLE) { \
            const tables T = tables_of(F, true);      \
            __VA_ARGS__;                              \
        } else {                                      \
            const tables T = tables_of(F, false);     \
            __VA_ARGS__;                              \
        }                                             \
    } while (0)
/* The same for each i < n. */
#define OVER_VECTOR(F, n, ...) WITH_TABLES(F, for (slong i = 0; i < (n); i++) __VA_ARGS__)

static void add(ulong *r, const ulong *a, const ulong *b, const ffield *F)
{
    WITH_TABLES(F, *r = sum(*a, *b, T));
}

static void sub(ulong *r, const ulong *a, const ulong *b, const ffield *F)
{
    WITH_TABLES(F, *r = sum(*a, negative(*b, T), T));
}

static void neg(ulong *r, const ulong *a, const ffield *F)
{
    WITH_TABLES(F, *r = negative(*a, T));
}

static void mul(ulong *r, const ulong *a, const ulong *b, const ffield *F)
{
    WITH_TABLES(F, *r = product(*a, *b, T));
}

static void inv(ulong *r, const ulong *a, const ffield *F)
{
    WITH_TABLES(F, *r = power_of_g(wrap(T.units - logarithm(*a, T), T), T));
}

static void vec_add(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    OVER_VECTOR(F, n, r[i] = sum(a[i], b[i], T));
}

static void vec_sub(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    OVER_VECTOR(F, n, r[i] = sum(a[i], negative(b[i], T), T));
}

static void vec_mul(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    OVER_VECTOR(F, n, r[i] = product(a[i], b[i], T));
}

static void vec_scale(ulong *r, const ulong *a, slong n, const ulong *c, const ffield *F)
{
    ulong exponent;
    WITH_TABLES(F, exponent = logarithm(*c, T));
    if (*c == 0)
        ff_vec_zero(r, n, F);
    else
        OVER_VECTOR(F, n, r[i] = shifted(a[i], exponent, T));
}

static FF_INLINE void add_multiple(ulong *r, const ulong *a, slong n, ulong c, tables T)
{
    ulong exponent = logarithm(c, T);
    for (slong i = 0; c != 0 && i < n; i++)
        r[i] = sum(r[i], shifted(a[i], exponent, T), T);
}

void ff_table_vec_addmul(ulong *r, const ulong *a, slong n, const ulong *c, const ffield *F)
{
    WITH_TABLES(F, add_multiple(r, a, n, *c, T));
}

void ff_table_vec_addmul_rows(ulong *r, const ulong *rows, slong stride, slong count, slong n,
                              const ulong *c, const ffield *F)
{
    OVER_VECTOR(F, count, add_multiple(r, rows + i * stride, n, c[i], T));
}

void ff_table_vec_addmul_each(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    OVER_VECTOR(F, n, r[i] = sum(r[i], product(a[i], b[i], T), T));
}

static void vec_dot(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    ulong total = 0;
    OVER_VECTOR(F, n, total = sum(total, product(a[i], b[i], T), T));
    *r = total;
}

static void bytes_addmul(uint8_t *r, const uint8_t *a, slong n, const uint8_t *nibbles)
{
    for (slong i = 0; i < n; i++)
        r[i] ^= nibbles[a[i] & 15] ^ nibbles[16 + (a[i] >> 4)];
}

void ff_use_table_kernels(ffield *F)
{
    ff_init_generic(F);
    F->op.add = add;
    F->op.sub = sub;
    F->op.neg = neg;
    F->op.mul = mul;
    F->op.inv = inv;
    F->op.vec_add = vec_add;
    F->op.vec_sub = vec_sub;
    F->op.vec_mul = vec_mul;
    F->op.vec_scale = vec_scale;
    F->op.vec_addmul = ff_table_vec_addmul;
    F->op.vec_addmul_each = ff_table_vec_addmul_each;
    F->op.vec_dot = vec_dot;
    F->op.vec_addmul_rows = ff_table_vec_addmul_rows;
    F->table.bytes_addmul = bytes_addmul;
}

ulong ff_table_get_number(ulong a, const ffield *F)
{
    return F->representation == FF_BINARY_TABLE || a == 0 ? a : F->table.exp[a - 1];
}

ulong ff_table_set_number(ulong number, const ffield *F)
{
    return F->representation == FF_BINARY_TABLE || number == 0 ? number : F->table.log[number] + 1;
}

static FF_INLINE ulong power(ulong a, ulong k, tables T)
{
    if (k == 2)
        return product(a, a, T);
    ulong exponent = logarithm(a, T) * (k < T.units ? k : k % T.units);
    /* The shorter division is much quicker. */
    return power_of_g(exponent >> 32 ? exponent % T.units : (uint32_t)exponent % (uint32_t)T.units,
                      T);
}

ulong ff_table_pow(ulong a, ulong k, const ffield *F)
{
    WITH_TABLES(F, a = power(a, k, T));
    return a;
}

/* The logarithms of c x^k at the powers of g are an arithmetic progression. */
static FF_INLINE void add_term_values(ulong *values, ulong c, ulong k, tables T)
{
    if (c == 0)
        return;
    ulong exponent = logarithm(c, T), step = k % T.units;
    for (ulong i = 0; i < T.units; i++, exponent = wrap(exponent + step, T))
        values[i] = sum(values[i], power_of_g(exponent, T), T);
}

void ff_table_evaluate(ulong *values, const ulong *a, slong length, const ffield *F)
{
    ff_vec_zero(values, (slong)F->small_q - 1, F);
    OVER_VECTOR(F, length, add_term_values(values, a[i], (ulong)i, T));
}
