/* Long products in characteristic 2: Kronecker's substitution into bits, then Karatsuba's method.
 * Sums carry nothing, so a coefficient needs only the 2 d - 1 bits of an unreduced product. */
#include "gf/convolution.h"

static void add_words(ulong *r, const ulong *a, slong n)
{
    for (slong i = 0; i < n; i++)
        r[i] ^= a[i];
}

static void bits_addmul(ulong *r, const ulong *a, slong a_words, const ulong *b, slong b_words,
                        const ff_binary *B);

/* Adds a b (1 + x^half) to r, where half counts words. */
static void add_product_twice(ulong *r, const ulong *a, slong a_words, const ulong *b,
                              slong b_words, slong half, const ff_binary *B)
{
    scratch space;
    slong words = a_words + b_words;
    ulong *product = memset(scratch_take(&space, words), 0, (size_t)words * sizeof(ulong));
    bits_addmul(product, a, a_words, b, b_words, B);
    add_words(r, product, words);
    add_words(r + half, product, words);
    scratch_release(&space);
}

/* With z = x^half, a b = (a0 b0 + z a1 b1) (1 + z) + z (a0 + a1) (b0 + b1). */
static void karatsuba(ulong *r, const ulong *a, slong a_words, const ulong *b, slong b_words,
                      slong half, const ff_binary *B)
{
    scratch space;
    ulong *a_sum = scratch_take(&space, 2 * half), *b_sum = a_sum + half;
    memcpy(a_sum, a, (size_t)half * sizeof(ulong));
    memcpy(b_sum, b, (size_t)half * sizeof(ulong));
    add_words(a_sum, a + half, a_words - half);
    add_words(b_sum, b + half, b_words - half);
    bits_addmul(r + half, a_sum, half, b_sum, half, B);
    scratch_release(&space);
    add_product_twice(r, a, half, b, half, half, B);
    add_product_twice(r + half, a + half, a_words - half, b + half, b_words - half, half, B);
}

/* r += a b, where a is not the longer. */
static void bits_addmul(ulong *r, const ulong *a, slong a_words, const ulong *b, slong b_words,
                        const ff_binary *B)
{
    slong half = (b_words + 1) / 2;
    if (a_words < B->karatsuba_words) {
        B->addmul(r, a, a_words, b, b_words);
    } else if (a_words > half) {
        karatsuba(r, a, a_words, b, b_words, half, B);
    } else {
        slong lower = FLINT_MAX(b_words / 2, a_words), upper = b_words - lower;
        bits_addmul(r, a, a_words, b, lower, B);
        if (upper < a_words)
            bits_addmul(r + lower, b + lower, upper, a, a_words, B);
        else
            bits_addmul(r + lower, a, a_words, b + lower, upper, B);
    }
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
    if (slot > FLINT_BITS) {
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
    bits_addmul(product, x, a_words, y, b_words, &F->binary);
    unpack(r, n, product, F);
    scratch_release(&space);
}
