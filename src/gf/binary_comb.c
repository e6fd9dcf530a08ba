/* Characteristic 2 without a carry-less product: four bits at a time, from tables.
 *
 * Products are by the comb of Lopez and Dahab. A fixed element c has instead a table of slices, the
 * reduced c v x^(4 k) for the 16 nibbles v at the 16 places k of a word; F->binary.reduction is
 * that of c = x^d. */
#include "gf/bits.h"

enum {
    NIBBLES = 16, /* the values of one, and the places in a word */
    SLICES = NIBBLES * NIBBLES,
    COMB_WORDS = 32,
    SLICE_USES = 6 /* so many products by one element repay its slices */
};

/* Rows 1, 2, 4 and 8 of the table are given; the others become their sums. */
static FF_INLINE void span_nibble(ulong *table, slong w)
{
    for (slong j = 0; j < w; j++)
        table[j] = 0;
    FF_UNROLL
    for (slong v = 3; v < NIBBLES; v++)
        for (slong j = 0; (v & (v - 1)) != 0 && j < w; j++)
            table[v * w + j] = table[(v & (v - 1)) * w + j] ^ table[(v & -v) * w + j];
}

/* r += a b, for lengths of at most COMB_WORDS; a has only so many nibbles in each word. */
static FF_INLINE void comb(ulong *r, const ulong *a, slong a_words, slong nibbles, const ulong *b,
                           slong b_words)
{
    slong w = b_words + 1, words = a_words + b_words;
    ulong table[NIBBLES * (COMB_WORDS + 1)], sum[2 * COMB_WORDS];
    for (slong j = 0; j < w; j++) {
        ulong word = j < b_words ? b[j] : 0, below = j > 0 ? b[j - 1] : 0;
        for (slong bit = 0; bit < 4; bit++)
            table[(w << bit) + j] = word << bit | below >> 1 >> (FLINT_BITS - 1 - bit);
    }
    span_nibble(table, w);
    for (slong j = 0; j < words; j++)
        sum[j] = 0;
    for (slong k = nibbles - 1; k >= 0; k--) {
        for (slong j = words - 1; j >= 0; j--)
            sum[j] = sum[j] << 4 | (j > 0 ? sum[j - 1] >> (FLINT_BITS - 4) : 0);
        for (slong i = 0; i < a_words; i++) {
            const ulong *row = table + (a[i] >> 4 * k & 15) * (ulong)w;
            for (slong j = 0; j < w; j++)
                sum[i + j] ^= row[j];
        }
    }
    for (slong j = 0; j < words; j++)
        r[j] ^= sum[j];
}

/* Blocks of a constant size keep the sum of a comb in registers. */
static void addmul(ulong *r, const ulong *a, slong a_words, const ulong *b, slong b_words)
{
    enum { BLOCK = 4 };
    for (slong j = 0; j < b_words; j += BLOCK) {
        for (slong i = 0; i < a_words; i += BLOCK) {
            slong rows = FLINT_MIN(BLOCK, a_words - i), columns = FLINT_MIN(BLOCK, b_words - j);
            if (rows == BLOCK && columns == BLOCK)
                comb(r + i + j, a + i, BLOCK, NIBBLES, b + j, BLOCK);
            else
                comb(r + i + j, a + i, rows, NIBBLES, b + j, columns);
        }
    }
}

/* Of a word of an element: only a field of one word saves any. */
static FF_INLINE slong used_nibbles(slong w, const ffield *F)
{
    return w == 1 ? (F->degree + 3) / 4 : NIBBLES;
}

/* r += word c, for the slices of c. */
static FF_INLINE void add_slices(ulong *restrict r, ulong word, const ulong *restrict slices,
                                 slong w, const ffield *F)
{
    for (slong k = used_nibbles(w, F); k > 0; k -= 4) {
        FF_UNROLL
        for (int i = 0; i < 4; i++, word >>= 4, slices += NIBBLES * w)
            for (slong j = 0; j < w; j++)
                r[j] ^= slices[(word & 15) * (ulong)w + (ulong)j];
    }
}

static FF_INLINE ulong last_word_mask(slong w, const ffield *F)
{
    return UWORD_MAX >> (w * FLINT_BITS - F->degree);
}

static FF_INLINE void fill_slices(ulong *slices, const ulong *c, slong w, const ffield *F)
{
    ulong power[w];
    for (slong j = 0; j < w; j++)
        power[j] = c[j];
    for (slong k = 0; k < (used_nibbles(w, F) + 3) / 4 * 4; k++, slices += NIBBLES * w) {
        for (slong bit = 0; bit < 4; bit++) {
            ulong overflow = -(power[w - 1] >> (F->degree - 1) % FLINT_BITS & 1);
            for (slong j = w - 1; j >= 0; j--) {
                slices[(w << bit) + j] = power[j];
                power[j] = (power[j] << 1 | (j > 0 ? power[j - 1] >> (FLINT_BITS - 1) : 0)) ^
                           (overflow & F->binary.modulus[j]);
            }
        }
        span_nibble(slices, w);
    }
}

/* From the top, each word above x^d is replaced by its remainder; t is destroyed. */
static FF_INLINE void reduce_one(ulong *r, ulong *t, slong w, const ffield *F)
{
    ulong mask = last_word_mask(w, F);
    for (slong i = w - 1; i >= 0; i--) {
        add_slices(t + i, bits_high_word(t, i, F->degree, w), F->binary.reduction, w, F);
        t[w - 1 + i] &= mask;
    }
    for (slong j = 0; j < w; j++)
        r[j] = t[j];
}

static FF_INLINE void reduce_all(ulong *r, ulong *t, slong n, slong w, const ffield *F)
{
    for (slong i = 0; i < n; i++)
        reduce_one(r + i * w, t + 2 * i * w, w, F);
}

static void reduce(ulong *r, ulong *t, slong n, const ffield *F)
{
    WITH_WIDTH(reduce_all, F, r, t, n);
}

static FF_INLINE void sum_by_combs(ulong *r, slong n, const ff_sums *s, slong w, const ffield *F)
{
    ulong t[2 * w];
    for (slong j = 0; j < n; j++, r += w) {
        for (slong k = 0; k < 2 * w; k++)
            t[k] = s->adding && k < w ? r[k] : 0;
        for (slong i = 0; i < s->count; i++) {
            const ulong *a = s->a + (j + i * s->a_stride) * w, *b = s->b + (j * s->b_step + i) * w;
            if (w <= 4)
                comb(t, a, w, used_nibbles(w, F), b, w);
            else
                addmul(t, a, w, b, w);
        }
        reduce_one(r, t, w, F);
    }
}

/* The products stay unreduced until every row has been added. In one word, slices reduce them. */
static FF_INLINE void sum_by_slices(ulong *r, slong n, const ff_sums *s, slong w, const ffield *F)
{
    slong slot = w == 1 ? 1 : 2 * w;
    scratch space;
    ulong *slices = scratch_take(&space, SLICES * w + n * slot), *t = slices + SLICES * w;
    for (slong j = 0; j < n; j++)
        for (slong k = 0; k < slot; k++)
            t[j * slot + k] = s->adding && k < w ? r[j * w + k] : 0;
    for (slong i = 0; i < s->count; i++) {
        const ulong *a = s->a + i * s->a_stride * w;
        fill_slices(slices, s->b + i * w, w, F);
        for (slong j = 0; j < n; j++)
            for (slong k = 0; k < w; k++)
                add_slices(t + j * slot + k, a[j * w + k], slices, w, F);
    }
    if (w == 1)
        ff_vec_copy(r, t, n, F);
    else
        reduce(r, t, n, F);
    scratch_release(&space);
}

static void sums(ulong *r, slong n, const ff_sums *s, const ffield *F)
{
    if (s->b_step == 0 && n >= SLICE_USES)
        WITH_WIDTH(sum_by_slices, F, r, n, s);
    else
        WITH_WIDTH(sum_by_combs, F, r, n, s);
}

void ff_use_combs(ffield *F)
{
    slong w = (F->degree + FLINT_BITS - 1) / FLINT_BITS;
    ulong tail[w];
    memcpy(tail, F->binary.modulus, sizeof tail);
    tail[w - 1] &= last_word_mask(w, F);
    F->binary.reduction = NEW(ulong, SLICES * w);
    fill_slices(F->binary.reduction, tail, w, F);
    F->binary.carry_less = false;
    F->binary.sums = sums;
    F->binary.reduce = reduce;
    F->binary.addmul = addmul;
    F->binary.karatsuba_words = 8;
}
