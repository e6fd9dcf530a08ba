/* Cooley and Tukey's transform with Harvey's lazy butterflies. Block b of any level is split by
 * root b of the table. The way back is the transposed algorithm, which needs no inverse roots. */
#include "gf/ntt.h"

#ifdef FF_HAVE_AVX2

/* The prime is k NTT_MAX_SIZE + 1, and root / 2^32 has the order NTT_MAX_SIZE. */
static const struct {
    uint32_t k, root;
} PRIMES[NTT_PRIMES] = {
    {1005, 175202096}, {1003, 152961312}, {997, 482741036}, {966, 222855391}, {961, 889982723},
    {958, 374681899},  {952, 219694500},  {940, 49433963},  {931, 429893928}, {930, 784809829},
    {927, 886119023},  {918, 439996987},  {913, 624659758}, {906, 6987625},   {900, 592373506},
    {897, 781006849},  {895, 614849145},  {892, 370949933}, {883, 310477060}, {882, 627491969},
    {877, 502741834},  {876, 147569007},  {871, 782909765}, {865, 613575426}, {858, 846669910},
    {856, 406319216},  {843, 295259192},  {840, 337800176}, {823, 64672531},  {811, 460906446},
    {795, 701702815},  {786, 510688108},  {781, 17715641},  {765, 86617738},  {763, 131024613},
    {762, 320872986},  {750, 192095792},  {735, 266810069}, {720, 503117164}, {711, 591157783},
    {706, 38785354},   {685, 503771958},  {682, 216788208}, {678, 130483513}, {652, 305488698},
    {636, 264145947},  {625, 136641461},  {618, 474864124}};

enum { CACHED_SIZE = 2048, SHARED_SIZE = 16384 };

typedef struct {
    __m256i m, twice, inverse;
} constants;

AVX2_INLINE static __m256i spread_half(uint32_t c)
{
    return _mm256_set1_epi32((int)c);
}

AVX2_INLINE static constants constants_of(const ntt *t)
{
    return (constants){spread_half(t->m), spread_half(2 * t->m), spread_half(t->inverse)};
}

AVX2_INLINE static __m256i odd_lanes(__m256i x)
{
    return _mm256_castps_si256(_mm256_movehdup_ps(_mm256_castsi256_ps(x)));
}

AVX2_INLINE static __m256i high_halves(__m256i even, __m256i odd)
{
    return _mm256_blend_epi32(odd_lanes(even), odd, 0xaa);
}

/* Sums of products, in the even and the odd lanes. */
typedef struct {
    __m256i even, odd;
} wide;

AVX2_INLINE static wide add_products(wide sum, __m256i a, __m256i b)
{
    return (wide){add_product(sum.even, a, b), add_product(sum.odd, odd_lanes(a), odd_lanes(b))};
}

/* x / 2^32, from below k m 2^32 to below (k + 1) m. */
AVX2_INLINE static __m256i montgomery(wide x, const constants *c)
{
    __m256i even = _mm256_mul_epu32(_mm256_mul_epu32(x.even, c->inverse), c->m);
    __m256i odd = _mm256_mul_epu32(_mm256_mul_epu32(x.odd, c->inverse), c->m);
    return _mm256_add_epi32(
        high_halves(_mm256_sub_epi64(x.even, even), _mm256_sub_epi64(x.odd, odd)), c->m);
}

AVX2_INLINE static __m256i product(__m256i a, __m256i b, const constants *c)
{
    return montgomery(add_products((wide){0}, a, b), c);
}

static uint32_t scalar_product(uint32_t a, uint32_t b, const ntt *t)
{
    ulong x = (ulong)a * b;
    uint32_t r = (uint32_t)((x - (ulong)((uint32_t)x * t->inverse) * t->m) >> 32);
    return FLINT_MIN(r, r + t->m);
}

uint32_t ntt_prime(slong index)
{
    return PRIMES[index].k * NTT_MAX_SIZE + 1;
}

/* The roots are listed times 2^32, from which follow their quotients floor(2^32 root / m). */
AVX2 void ntt_init(ntt *t, slong index, slong size, uint32_t *space)
{
    uint32_t m = ntt_prime(index), steps[FLINT_BITS], root = PRIMES[index].root;
    *t = (ntt){m, 2 - m, space, space + size / 2, NULL};
    constants c = constants_of(t);
    for (slong level = (slong)FLINT_BIT_COUNT(NTT_MAX_SIZE) - 3; level >= 0; level--) {
        steps[level] = root;
        root = scalar_product(root, root, t);
    }
    space[0] = m - root; /* which has come to -1 */
    for (slong level = 0, done = 1; done < size / 2; level++, done *= 2) {
        for (slong i = 0; done < NTT_LANES && i < done; i++)
            space[done + i] = scalar_product(space[i], steps[level], t);
        for (slong i = 0; done >= NTT_LANES && i < done; i += NTT_LANES)
            store(space + done + i,
                  correct(product(load(space + i), spread_half(steps[level]), &c), c.m));
    }
    for (slong i = 0; i < size / 2; i += NTT_LANES) {
        store(t->quotients + i, _mm256_mullo_epi32(load(space + i), spread_half(-t->inverse)));
        store(space + i, product(load(space + i), spread_half(1), &c));
    }
}

typedef struct {
    __m256i root, quotient;
} twiddle;

AVX2_INLINE static twiddle twiddle_of_block(slong block, const ntt *t)
{
    return (twiddle){spread_half(t->roots[block]), spread_half(t->quotients[block])};
}

/* For the three last levels, in which a vector holds 2, 4 and 8 blocks. */
AVX2_INLINE static twiddle twiddle_of_lanes(slong first, slong blocks, const ntt *t)
{
    twiddle w = {load(t->roots + first), load(t->quotients + first)};
    if (blocks == NTT_LANES)
        return w;
    __m256i order = blocks == 2 ? _mm256_setr_epi32(0, 0, 0, 0, 1, 1, 1, 1)
                                : _mm256_setr_epi32(0, 1, 0, 1, 2, 3, 2, 3);
    return (twiddle){_mm256_permutevar8x32_epi32(w.root, order),
                     _mm256_permutevar8x32_epi32(w.quotient, order)};
}

/* Shoup's product, below 2 m. */
AVX2_INLINE static __m256i twist(__m256i x, twiddle w, const constants *c)
{
    wide q = add_products((wide){0}, x, w.quotient);
    return _mm256_sub_epi32(_mm256_mullo_epi32(x, w.root),
                            _mm256_mullo_epi32(high_halves(q.even, q.odd), c->m));
}

typedef struct {
    __m256i u, v;
} pair;

/* Forward residues stay below 4 m, and backward ones below 2 m. */
AVX2_INLINE static pair butterfly(pair x, twiddle w, bool forward, const constants *c)
{
    if (forward)
        x = (pair){correct(x.u, c->twice), twist(x.v, w, c)};
    x = (pair){_mm256_add_epi32(x.u, x.v), _mm256_sub_epi32(_mm256_add_epi32(x.u, c->twice), x.v)};
    return forward ? x : (pair){correct(x.u, c->twice), twist(x.v, w, c)};
}

/* One level, on count blocks of 2 half residues from this one on. */
AVX2_INLINE static void run_level(uint32_t *a, slong half, slong block, slong count, bool forward,
                                  const ntt *t)
{
    constants c = constants_of(t);
    for (slong end = block + count; block < end; block++, a += 2 * half) {
        twiddle w = twiddle_of_block(block, t);
        for (slong i = 0; i < half; i += NTT_LANES) {
            pair x = butterfly((pair){load(a + i), load(a + half + i)}, w, forward, &c);
            store(a + i, x.u);
            store(a + half + i, x.v);
        }
    }
}

AVX2_INLINE static pair exchange_halves(pair x)
{
    return (pair){_mm256_permute2x128_si256(x.u, x.v, 0x20),
                  _mm256_permute2x128_si256(x.u, x.v, 0x31)};
}

AVX2_INLINE static pair interleave(pair x)
{
    return (pair){_mm256_unpacklo_epi32(x.u, x.v), _mm256_unpackhi_epi32(x.u, x.v)};
}

AVX2_INLINE static pair separate(pair x)
{
    __m256 u = _mm256_castsi256_ps(x.u), v = _mm256_castsi256_ps(x.v);
    return (pair){_mm256_castps_si256(_mm256_shuffle_ps(u, v, 0x88)),
                  _mm256_castps_si256(_mm256_shuffle_ps(u, v, 0xdd))};
}

/* One of the three levels within vectors, on n residues that start at this vector of the whole. It
 * is a pass of its own, since a chain of three butterflies would leave the processor waiting. */
AVX2_INLINE static void run_lane_level(uint32_t *a, slong n, slong first, slong blocks,
                                       bool forward, const ntt *t)
{
    constants c = constants_of(t);
    for (slong i = 0; i < n; i += 2 * NTT_LANES, first += 2) {
        pair x = {load(a + i), load(a + i + NTT_LANES)};
        if (forward)
            x = blocks == 2 ? exchange_halves(x) : interleave(x);
        x = butterfly(x, twiddle_of_lanes(first * blocks / 2, blocks, t), forward, &c);
        if (!forward)
            x = blocks == 2 ? exchange_halves(x) : separate(x);
        store(a + i, x.u);
        store(a + i + NTT_LANES, x.v);
    }
}

/* A block, whose two halves are independent below its first level. */
typedef struct {
    void (*transform)(uint32_t *a, slong size, slong block, const ntt *t);
    uint32_t *a;
    slong size, block;
    const ntt *t;
} halves;

static void transform_half(void *data, slong i)
{
    const halves *H = data;
    H->transform(H->a + i * H->size / 2, H->size / 2, 2 * H->block + i, H->t);
}

static void transform_halves(halves H)
{
    crew_for(H.size >= SHARED_SIZE ? H.t->crew : NULL, 2, ntt_cost(H.size), transform_half, &H);
}

AVX2 static void forward_block(uint32_t *a, slong size, slong block, const ntt *t)
{
    if (size > CACHED_SIZE) {
        run_level(a, size / 2, block, 1, true, t);
        transform_halves((halves){forward_block, a, size, block, t});
        return;
    }
    for (slong half = size / 2, count = 1; half >= NTT_LANES; half /= 2, count *= 2)
        run_level(a, half, block * count, count, true, t);
    run_lane_level(a, size, block * size / NTT_LANES, 2, true, t);
    run_lane_level(a, size, block * size / NTT_LANES, 4, true, t);
    run_lane_level(a, size, block * size / NTT_LANES, 8, true, t);
}

AVX2 static void backward_block(uint32_t *a, slong size, slong block, const ntt *t)
{
    if (size > CACHED_SIZE) {
        transform_halves((halves){backward_block, a, size, block, t});
        run_level(a, size / 2, block, 1, false, t);
        return;
    }
    run_lane_level(a, size, block * size / NTT_LANES, 8, false, t);
    run_lane_level(a, size, block * size / NTT_LANES, 4, false, t);
    run_lane_level(a, size, block * size / NTT_LANES, 2, false, t);
    for (slong half = NTT_LANES, count = size / (2 * half); half < size; half *= 2, count /= 2)
        run_level(a, half, block * count, count, false, t);
}

AVX2 void ntt_forward(uint32_t *values, slong stride, uint32_t *a, slong size, const ntt *t)
{
    constants c = constants_of(t);
    forward_block(a, size, 0, t);
    for (slong i = 0; i < size; i += NTT_LANES, values += stride)
        store(values, correct(correct(load(a + i), c.twice), c.m));
}

void ntt_backward(uint32_t *a, slong size, const ntt *t)
{
    backward_block(a, size, 0, t);
}

AVX2 void ntt_combine(uint32_t *r, const uint32_t *planes, slong n, const uint32_t *weights,
                      slong count, const ntt *t)
{
    constants c = constants_of(t);
    for (slong i = 0; i < n; i += NTT_LANES) {
        wide sum = {0};
        for (slong j = 0; j < count; j++) {
            __m256i x = load(planes + j * n + i), weight = spread_half(weights[j]);
            sum = (wide){add_product(sum.even, x, weight),
                         add_product(sum.odd, odd_lanes(x), weight)};
        }
        store(r + i, montgomery(sum, &c));
    }
}

AVX2 void ntt_scale(uint32_t *a, slong n, uint32_t factor, const ntt *t)
{
    constants c = constants_of(t);
    for (slong i = 0; i < n; i += NTT_LANES)
        store(a + i, correct(product(load(a + i), spread_half(factor), &c), c.m));
}

AVX2 void ntt_addmul(uint32_t *r, const uint32_t *a, const uint32_t *b, slong n, const ntt *t)
{
    constants c = constants_of(t);
    for (slong i = 0; i < n; i += NTT_LANES)
        store(r + i, correct(_mm256_add_epi32(load(r + i), product(load(a + i), load(b + i), &c)),
                             c.twice));
}

/* A sum below 2 m 2^32 has room for eight more products. */
AVX2 void ntt_matrix_product(uint32_t *r, slong stride, const uint32_t *a, const uint32_t *b,
                             slong inner, slong columns, const ntt *t)
{
    constants c = constants_of(t);
    __m256i bound = spread((ulong)t->m << 33);
    for (slong j = 0; j < columns; j++, b += inner * NTT_LANES) {
        wide sums[NTT_ROWS] = {0};
        for (slong k = 0; k < inner;) {
            for (slong end = FLINT_MIN(inner, k + 8); k < end; k++)
                for (slong i = 0; i < NTT_ROWS; i++)
                    sums[i] = add_products(sums[i], load(a + (i * inner + k) * NTT_LANES),
                                           load(b + k * NTT_LANES));
            for (slong i = 0; i < NTT_ROWS; i++)
                sums[i] = (wide){correct(sums[i].even, bound), correct(sums[i].odd, bound)};
        }
        for (slong i = 0; i < NTT_ROWS; i++, r += stride)
            store(r, correct(montgomery(sums[i], &c), c.twice));
    }
}

#endif
