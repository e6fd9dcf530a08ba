/* Long products in characteristic 2: Kronecker's substitution into bits, then Karatsuba's method.
 * Sums carry nothing, so a coefficient needs only the 2 d - 1 bits of an unreduced product. */
#include "gf/convolution.h"

static void add_words(ulong *r, const ulong *a, slong n)
{
    for (slong i = 0; i < n; i++)
        r[i] ^= a[i];
}

/* r += a b, in words. */
typedef struct {
    ulong *r;
    const ulong *a, *b;
    slong a_words, b_words;
    const ffield *F;
} bit_product;

static void bits_addmul(bit_product P);

static void add_listed_product(void *list, slong i)
{
    bits_addmul(((const bit_product *)list)[i]);
}

/* The products have separate results. A product of two words takes about a cycle. */
static void add_products(bit_product *list, slong count)
{
    double work = (double)count * (double)list->a_words * (double)list->b_words;
    crew_for(ff_crew(list->F), count, work, add_listed_product, list);
}

/* With z = x^half, a b = (a0 b0 + z a1 b1) (1 + z) + z (a0 + a1) (b0 + b1). */
static void karatsuba(bit_product P, slong half)
{
    scratch space;
    slong words = P.a_words + P.b_words;
    ulong *ends = scratch_take(&space, words + 2 * half), *a_sum = ends + words;
    ulong *b_sum = a_sum + half;
    memset(ends, 0, (size_t)words * sizeof(ulong));
    memcpy(a_sum, P.a, (size_t)half * sizeof(ulong));
    memcpy(b_sum, P.b, (size_t)half * sizeof(ulong));
    add_words(a_sum, P.a + half, P.a_words - half);
    add_words(b_sum, P.b + half, P.b_words - half);
    bit_product parts[] = {
        {P.r + half, a_sum, b_sum, half, half, P.F},
        {ends, P.a, P.b, half, half, P.F},
        {ends + 2 * half, P.a + half, P.b + half, P.a_words - half, P.b_words - half, P.F}};
    add_products(parts, 3);
    add_words(P.r, ends, words);
    add_words(P.r + half, ends, 2 * half);
    add_words(P.r + half, ends + 2 * half, words - 2 * half);
    scratch_release(&space);
}

/* For an a of at most half the length of b. */
static void split_longer_factor(bit_product P)
{
    scratch space;
    slong lower = FLINT_MAX(P.b_words / 2, P.a_words), upper = P.b_words - lower;
    ulong *high = scratch_take(&space, P.a_words + upper);
    memset(high, 0, (size_t)(P.a_words + upper) * sizeof(ulong));
    bit_product parts[] = {{P.r, P.a, P.b, P.a_words, lower, P.F},
                           {high, P.a, P.b + lower, P.a_words, upper, P.F}};
    add_products(parts, 2);
    add_words(P.r + lower, high, P.a_words + upper);
    scratch_release(&space);
}

static void bits_addmul(bit_product P)
{
    if (P.a_words > P.b_words)
        P = (bit_product){P.r, P.b, P.a, P.b_words, P.a_words, P.F};
    slong half = (P.b_words + 1) / 2;
    if (P.a_words < P.F->binary.karatsuba_words)
        P.F->binary.addmul(P.r, P.a, P.a_words, P.b, P.b_words);
    else if (P.a_words > half)
        karatsuba(P, half);
    else
        split_longer_factor(P);
}

/* Slots that do not fit a word begin at a word. */
static slong slot_bits(const ffield *F)
{
    return 2 * F->degree <= FLINT_BITS ? 2 * F->degree - 1 : 2 * F->words * FLINT_BITS;
}

static slong packed_words(slong length, const ffield *F)
{
    return (length * slot_bits(F) + FLINT_BITS - 1) / FLINT_BITS;
}

/* bits is zero to begin with. */
static void pack(ulong *bits, const ulong *a, slong length, const ffield *F)
{
    slong slot = slot_bits(F), filled = 0;
    if (slot >= FLINT_BITS) {
        for (slong i = 0; i < length; i++)
            ff_set(bits + 2 * i * F->words, FF_AT(a, i, F), F);
        return;
    }
    ulong word = 0;
    for (slong i = 0; i < length; i++) {
        word |= a[i] << filled;
        filled += slot;
        if (filled >= FLINT_BITS) {
            *bits++ = word;
            filled -= FLINT_BITS;
            word = a[i] >> (slot - filled);
        }
    }
    if (filled > 0)
        *bits = word;
}

/* bits has a spare word at its end, and is destroyed. */
static void unpack(ulong *r, slong n, ulong *bits, const ffield *F)
{
    enum { BATCH = 64 };
    ulong slot = (ulong)slot_bits(F), position = 0, products[2 * BATCH];
    if (slot > FLINT_BITS) {
        F->binary.reduce(r, bits, n, F);
        return;
    }
    for (slong i = 0; slot == 1 && i < n; i++)
        r[i] = bits[i / FLINT_BITS] >> i % FLINT_BITS & 1;
    for (slong done = 0; slot > 1 && done < n; done += BATCH) {
        slong count = FLINT_MIN(BATCH, n - done);
        for (slong i = 0; i < count; i++, position += slot) {
            ulong *first = bits + position / FLINT_BITS, shift = position % FLINT_BITS;
            ulong word = first[0] >> shift | first[1] << 1 << (FLINT_BITS - 1 - shift);
            products[2 * i] = word & ((UWORD(1) << slot) - 1);
            products[2 * i + 1] = 0;
        }
        F->binary.reduce(r + done, products, count, F);
    }
}

void ff_vec_mullow_bits(ulong *r, slong n, const ulong *a, slong a_length, const ulong *b,
                        slong b_length, const ffield *F)
{
    slong a_words = packed_words(a_length, F), b_words = packed_words(b_length, F);
    slong words = 2 * (a_words + b_words) + 1;
    scratch space;
    ulong *x = memset(scratch_take(&space, words), 0, (size_t)words * sizeof(ulong));
    ulong *y = x + a_words, *product = y + b_words;
    pack(x, a, a_length, F);
    pack(y, b, b_length, F);
    bits_addmul((bit_product){product, x, y, a_words, b_words, F});
    unpack(r, n, product, F);
    scratch_release(&space);
}
