/* Long products in characteristic 2: Kronecker's substitution into bits, then Karatsuba's method.
 * Sums carry nothing, so a coefficient needs only the 2 d - 1 bits of an unreduced product. */
#include "gf/carry_less.h"

#ifdef FF_HAVE_AVX2

enum { KARATSUBA_WORDS = 48 };

static void add_words(ulong *r, const ulong *a, slong n)
{
    for (slong i = 0; i < n; i++)
        r[i] ^= a[i];
}

static void bits_addmul(ulong *r, const ulong *a, slong a_words, const ulong *b, slong b_words);

/* Adds a b (1 + x^half) to r, where half counts words. */
static void add_product_twice(ulong *r, const ulong *a, slong a_words, const ulong *b,
                              slong b_words, slong half)
{
    scratch space;
    slong words = a_words + b_words;
    ulong *product = memset(scratch_take(&space, words), 0, (size_t)words * sizeof(ulong));
    bits_addmul(product, a, a_words, b, b_words);
    add_words(r, product, words);
    add_words(r + half, product, words);
    scratch_release(&space);
}

/* With z = x^half, a b = (a0 b0 + z a1 b1) (1 + z) + z (a0 + a1) (b0 + b1). */
static void karatsuba(ulong *r, const ulong *a, slong a_words, const ulong *b, slong b_words,
                      slong half)
{
    scratch space;
    ulong *a_sum = scratch_take(&space, 2 * half), *b_sum = a_sum + half;
    memcpy(a_sum, a, (size_t)half * sizeof(ulong));
    memcpy(b_sum, b, (size_t)half * sizeof(ulong));
    add_words(a_sum, a + half, a_words - half);
    add_words(b_sum, b + half, b_words - half);
    bits_addmul(r + half, a_sum, half, b_sum, half);
    scratch_release(&space);
    add_product_twice(r, a, half, b, half, half);
    add_product_twice(r + half, a + half, a_words - half, b + half, b_words - half, half);
}

/* r += a b, where a is not the longer. */
CARRY_LESS static void bits_addmul(ulong *r, const ulong *a, slong a_words, const ulong *b,
                                   slong b_words)
{
    slong half = (b_words + 1) / 2;
    if (a_words < KARATSUBA_WORDS) {
        bits_add_columns(r, 0, a_words + b_words, a, a_words, b, b_words);
    } else if (a_words > half) {
        karatsuba(r, a, a_words, b, b_words, half);
    } else {
        slong lower = FLINT_MAX(b_words / 2, a_words), upper = b_words - lower;
        bits_addmul(r, a, a_words, b, lower);
        if (upper < a_words)
            bits_addmul(r + lower, b + lower, upper, a, a_words);
        else
            bits_addmul(r + lower, a, a_words, b + lower, upper);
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
CARRY_LESS static void unpack(ulong *r, slong n, ulong *bits, const ffield *F)
{
    ulong slot = (ulong)slot_bits(F), position = 0;
    for (slong i = 0; i < n; i++, position += slot) {
        ulong *first = bits + position / FLINT_BITS, shift = position % FLINT_BITS;
        if (slot == 1) {
            r[i] = *first >> shift & 1;
        } else if (slot < FLINT_BITS) {
            ulong word = first[0] >> shift | first[1] << 1 << (FLINT_BITS - 1 - shift);
            bits_reduce(r + i, (ulong[]){word & ((UWORD(1) << slot) - 1), 0}, 1, F);
        } else {
            bits_reduce(FF_AT(r, i, F), first, F->words, F);
        }
    }
}

static void mullow(ulong *r, slong n, const ulong *a, slong a_length, const ulong *b,
                   slong b_length, const ffield *F)
{
    slong a_words = packed_words(a_length, F), b_words = packed_words(b_length, F);
    slong words = 2 * (a_words + b_words) + 1;
    scratch space;
    ulong *x = memset(scratch_take(&space, words), 0, (size_t)words * sizeof(ulong));
    ulong *y = x + a_words, *product = y + b_words;
    pack(x, a, a_length, F);
    pack(y, b, b_length, F);
    bits_addmul(product, x, a_words, y, b_words);
    unpack(r, n, product, F);
    scratch_release(&space);
}

/* The quotient of x^(d + 64 w) by the modulus is x^(64 w) plus the reciprocal. */
void ff_use_carry_less(ffield *F)
{
    if (!__builtin_cpu_supports("pclmul"))
        return;
    slong d = F->degree, w = (d + FLINT_BITS - 1) / FLINT_BITS;
    ulong *modulus = NEW(ulong, 2 * w + 1), *reciprocal = modulus + w + 1;
    ulong *rest = NEW(ulong, 2 * w + 2);
    for (slong i = 0; i <= d; i++)
        modulus[i / FLINT_BITS] |= F->modulus[i] << i % FLINT_BITS;
    bits_add_shifted(rest, modulus, w + 1, w * FLINT_BITS);
    for (slong i = w * FLINT_BITS - 1; i >= 0; i--) {
        if (rest[(d + i) / FLINT_BITS] >> (d + i) % FLINT_BITS & 1) {
            reciprocal[i / FLINT_BITS] |= UWORD(1) << i % FLINT_BITS;
            bits_add_shifted(rest, modulus, w + 1, i);
        }
    }
    flint_free(rest);
    F->binary = (ff_binary){modulus, reciprocal, mullow};
}

#endif
