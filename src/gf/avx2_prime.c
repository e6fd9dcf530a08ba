/* AVX2 kernels for small primes, with one residue in each lane. */
#include "gf/avx2.h"

#ifdef FF_HAVE_AVX2

/* For p of s + 1 bits: the multiplier is just below 2^(s + 32) / p. */
typedef struct {
    __m256i p, multiplier, shift;
    ulong word_p, reciprocal;
} reducer;

AVX2_INLINE static reducer make_reducer(const ffield *F)
{
    ulong s = FLINT_BITS - 1 - F->mod.norm;
    return (reducer){spread(F->mod.n), spread(F->small.reciprocal >> (32 - s)), spread(s), F->mod.n,
                     F->small.reciprocal};
}

/* For x < 2^(s + 32) the quotient is short by at most two. One is added to it, so that the
 * remainder lies in [-p, 2 p) and its upper half tells the sign. */
AVX2_INLINE static __m256i reduce(__m256i x, const reducer *m)
{
    __m256i top = _mm256_srlv_epi64(x, m->shift);
    __m256i quotient = _mm256_srli_epi64(_mm256_mul_epu32(top, m->multiplier), 32);
    x = _mm256_sub_epi64(_mm256_sub_epi64(x, m->p), _mm256_mul_epu32(quotient, m->p));
    x = _mm256_add_epi64(x, _mm256_and_si256(_mm256_srli_epi64(x, 32), m->p));
    return correct(x, m->p);
}

/* For x < 2^32 no bits are lost, so the quotient is short by at most one. */
AVX2_INLINE static __m256i reduce_half_words(__m256i x, const reducer *m)
{
    __m256i quotient = _mm256_srli_epi64(_mm256_mul_epu32(x, spread(m->reciprocal >> 32)), 32);
    return correct(_mm256_sub_epi64(x, _mm256_mul_epu32(quotient, m->p)), m->p);
}

AVX2_INLINE static ulong reduce_word(ulong x, const reducer *m)
{
    return small_prime_reduce(x, m->word_p, m->reciprocal);
}

AVX2 static void vec_add(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    __m256i p = spread(F->mod.n);
    slong i = 0;
    for (; i + LANES <= n; i += LANES)
        store(r + i, correct(_mm256_add_epi64(load(a + i), load(b + i)), p));
    for (; i < n; i++)
        r[i] = nmod_add(a[i], b[i], F->mod);
}

AVX2 static void vec_sub(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    __m256i p = spread(F->mod.n);
    slong i = 0;
    for (; i + LANES <= n; i += LANES)
        store(r + i, correct(_mm256_add_epi64(load(a + i), _mm256_sub_epi64(p, load(b + i))), p));
    for (; i < n; i++)
        r[i] = nmod_sub(a[i], b[i], F->mod);
}

/* r = a b or r += a b, where b is a vector or a scalar; the flags are constants. */
AVX2_INLINE static void multiply(ulong *r, const ulong *a, const ulong *b, slong n, bool adding,
                                 bool scalar, const ffield *F)
{
    reducer m = make_reducer(F);
    ulong c = scalar ? *b : 0;
    slong i = 0;
    for (; i + LANES <= n; i += LANES) {
        __m256i sum = adding ? load(r + i) : _mm256_setzero_si256();
        sum = add_product(sum, load(a + i), scalar ? spread(c) : load(b + i));
        store(r + i, m.word_p <= UINT16_MAX ? reduce_half_words(sum, &m) : reduce(sum, &m));
    }
    for (; i < n; i++)
        r[i] = reduce_word((adding ? r[i] : 0) + a[i] * (scalar ? c : b[i]), &m);
}

AVX2 static void vec_mul(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    multiply(r, a, b, n, false, false, F);
}

AVX2 static void vec_scale(ulong *r, const ulong *a, slong n, const ulong *c, const ffield *F)
{
    multiply(r, a, c, n, false, true, F);
}

AVX2 static void vec_addmul(ulong *r, const ulong *a, slong n, const ulong *c, const ffield *F)
{
    multiply(r, a, c, n, true, true, F);
}

AVX2 static void vec_addmul_each(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    multiply(r, a, b, n, true, false, F);
}

AVX2 static void vec_reduce(ulong *r, slong n, const ffield *F)
{
    reducer m = make_reducer(F);
    slong i = 0;
    for (; i + LANES <= n; i += LANES)
        store(r + i, reduce(load(r + i), &m));
    for (; i < n; i++)
        r[i] = reduce_word(r[i], &m);
}

AVX2 static void vec_dot(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F)
{
    reducer m = make_reducer(F);
    __m256i sum = _mm256_setzero_si256();
    slong i = 0, whole = n - n % LANES;
    while (i < whole) {
        for (slong end = FLINT_MIN(whole, i + LANES * F->small.lazy_terms); i < end; i += LANES)
            sum = add_product(sum, load(a + i), load(b + i));
        sum = reduce(sum, &m);
    }
    ulong lanes[LANES];
    store(lanes, sum);
    ulong total = lanes[0] + lanes[1] + lanes[2] + lanes[3];
    for (; i < n; i++)
        total += a[i] * b[i];
    *r = reduce_word(total, &m);
}

/* Adds the combination of the rows to a constant number of vectors at r. */
AVX2_INLINE static void combine_vectors(ulong *r, slong vectors, const ulong *rows, slong stride,
                                        slong count, const ulong *c, const reducer *m)
{
    __m256i sums[BLOCK];
    for (slong v = 0; v < vectors; v++)
        sums[v] = load(r + v * LANES);
    for (slong i = 0; i < count; i++)
        for (slong v = 0; v < vectors; v++)
            sums[v] = add_product(sums[v], spread(c[i]), load(rows + i * stride + v * LANES));
    for (slong v = 0; v < vectors; v++)
        store(r + v * LANES, reduce(sums[v], m));
}

AVX2_INLINE static void combine(ulong *r, const ulong *rows, slong stride, slong count, slong n,
                                const ulong *c, const reducer *m)
{
    slong j = 0;
    for (; j + BLOCK * LANES <= n; j += BLOCK * LANES)
        combine_vectors(r + j, BLOCK, rows + j, stride, count, c, m);
    for (; j + LANES <= n; j += LANES)
        combine_vectors(r + j, 1, rows + j, stride, count, c, m);
    for (; j < n; j++) {
        ulong sum = r[j];
        for (slong i = 0; i < count; i++)
            sum += c[i] * rows[i * stride + j];
        r[j] = reduce_word(sum, m);
    }
}

AVX2 static void vec_addmul_rows(ulong *r, const ulong *rows, slong stride, slong count, slong n,
                                 const ulong *c, const ffield *F)
{
    enum { STREAMS = 32 }; /* rows read side by side: more would defeat the prefetcher */
    reducer m = make_reducer(F);
    slong batch = FLINT_MIN(F->small.lazy_terms, STREAMS);
    if (count == 2 && batch >= 2) { /* a step of Euclid's algorithm */
        ulong pair[2] = {c[0], c[1]};
        combine(r, rows, stride, 2, n, pair, &m);
        return;
    }
    for (slong i = 0; i < count; i += batch)
        combine(r, rows + i * stride, stride, FLINT_MIN(batch, count - i), n, c + i, &m);
}

void ff_use_avx2_prime(ffield *F)
{
    F->op.vec_add = vec_add;
    F->op.vec_sub = vec_sub;
    F->op.vec_mul = vec_mul;
    F->op.vec_scale = vec_scale;
    F->op.vec_addmul = vec_addmul;
    F->op.vec_addmul_each = vec_addmul_each;
    F->op.vec_addmul_rows = vec_addmul_rows;
    F->op.vec_dot = vec_dot;
    F->small.vec_reduce = vec_reduce;
    ff_use_avx2_convolution(F);
}

#endif
