/* Turns a field in a polynomial basis into one with tables of logarithms. */
#include "gf/representation.h"

enum { PLANE_LENGTH = 64, MAX_NIBBLE_ORDER = 256 };

static bool is_primitive(const ulong *g, const n_factor_t *primes, const ffield *F)
{
    FF_TEMP(power, F);
    for (int i = 0; i < primes->num; i++) {
        ff_pow_si(power, g, (slong)((F->small_q - 1) / primes->p[i]), F);
        if (ff_is_one(power, F))
            return false;
    }
    return true;
}

static void find_primitive(ulong *g, const ffield *F)
{
    /* Trial division by hand: FLINT's would first sieve a table of primes. */
    n_factor_t primes;
    n_factor_init(&primes);
    uint32_t rest = (uint32_t)F->small_q - 1;
    for (uint32_t l = 2; rest > 1; l++) {
        if (l * l > rest)
            l = rest;
        if (rest % l == 0)
            primes.p[primes.num++] = l;
        while (rest % l == 0)
            rest /= l;
    }
    ulong number = F->mod.n;
    do
        ff_set_number(g, number++, F);
    while (!is_primitive(g, &primes, F));
}

/* g has few bits, so a product takes few shifts. */
static void list_binary_powers(uint32_t *numbers, const ulong *g, const ffield *F)
{
    ulong modulus = F->binary.modulus[0], bits = ff_get_number(g, F);
    ulong x = 1;
    for (ulong i = 0; i < F->small_q - 1; i++) {
        numbers[i] = (uint32_t)x;
        ulong product = bits & 1 ? x : 0;
        for (ulong rest = bits >> 1; rest != 0; rest >>= 1) {
            x = x << 1 ^ (-(x >> (F->degree - 1)) & modulus);
            product ^= rest & 1 ? x : 0;
        }
        x = product;
    }
}

/* Entry (j, i) is coordinate j of first ratio^i. */
static void progression_by_planes(ulong *planes, const ulong *first, const ulong *ratio,
                                  slong length, const ffield *F)
{
    ulong *terms = ff_vec_new(length, F);
    ff_powers(terms, ratio, length, F);
    if (first != NULL)
        F->op.vec_scale(terms, terms, length, first, F);
    for (slong i = 0; i < length; i++)
        for (slong j = 0; j < F->degree; j++)
            planes[j * length + i] = terms[i * F->degree + j];
    flint_free(terms);
}

/* Blocks of powers are stored by coordinate; the next block is a matrix times the last. */
static void list_odd_powers(uint32_t *numbers, const ulong *g, const ffield *F)
{
    slong d = F->degree, units = (slong)F->small_q - 1, width = FLINT_MIN(units, PLANE_LENGTH);
    ulong space[2 * d * width], *block = space, *next = space + d * width, matrix[d * d];
    FF_TEMP(leap, F);
    FF_TEMP(generator, F);
    ff_pow_si(leap, g, width, F);
    ff_generator(generator, F);
    progression_by_planes(matrix, leap, generator, d, F);
    progression_by_planes(block, NULL, g, width, F);
    for (slong done = 0; done < units; done += width) {
        slong count = FLINT_MIN(width, units - done);
        ff_vec_zero(next, width, F);
        for (slong j = d - 1; j >= 0; j--) {
            for (slong i = 0; i < count; i++)
                numbers[done + i] =
                    numbers[done + i] * (uint32_t)F->mod.n + (uint32_t)block[j * width + i];
            F->prime->op.vec_addmul_rows(next + j * width, block, width, d, width, matrix + j * d,
                                         F->prime);
        }
        ulong *last = block;
        block = next;
        next = last;
    }
}

/* Adding 1 raises the last digit of the number. */
static void fill_zech(ff_tables *T, ulong q, ulong p)
{
    T->zech = NEW(uint32_t, (slong)q); /* with a spare entry */
    for (ulong start = 0; start < q; start += p)
        for (ulong number = FLINT_MAX(start, 1); number < start + p; number++) {
            ulong next = number + 1 < start + p ? number + 1 : start;
            T->zech[T->log[number]] = next == 0 ? 0 : T->log[next] + 1;
        }
}

static void fill_nibbles(ff_tables *T, ulong q)
{
    T->nibbles = NEW(uint8_t, (slong)q * FF_NIBBLE_TABLE_BYTES);
    for (ulong c = 1; c < q; c++) {
        uint8_t *products = T->nibbles + c * FF_NIBBLE_TABLE_BYTES;
        for (ulong x = 1; x < 16 && x < q; x++)
            products[x] = (uint8_t)T->exp[T->log[c] + T->log[x]];
        for (ulong x = 1; 16 * x < q; x++)
            products[16 + x] = (uint8_t)T->exp[T->log[c] + T->log[16 * x]];
    }
}

void ff_init_tables(ffield *F)
{
    ff_tables *T = &F->table;
    ulong q = F->small_q, units = q - 1;
    bool binary = F->mod.n == 2;
    FF_TEMP(g, F);
    find_primitive(g, F);
    T->exp = NEW(uint32_t, (slong)(binary ? 4 * q : q));
    T->log = NEW(uint32_t, (slong)q);
    (binary ? list_binary_powers : list_odd_powers)(T->exp, g, F);
    for (ulong i = 0; i < units; i++)
        T->log[T->exp[i]] = (uint32_t)i;
    if (binary) {
        T->log[0] = (uint32_t)(2 * units);
        memcpy(T->exp + units, T->exp, units * sizeof(uint32_t));
        if (q <= MAX_NIBBLE_ORDER)
            fill_nibbles(T, q);
    } else {
        fill_zech(T, q, F->mod.n);
    }
    F->representation = binary ? FF_BINARY_TABLE : FF_ZECH_TABLE;
    F->words = 1;
    ff_use_table_kernels(F);
}
