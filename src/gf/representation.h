/* What the representations of a field share. Private to src/gf and src/poly. */
#ifndef OMF_GF_REPRESENTATION_H
#define OMF_GF_REPRESENTATION_H

#include "gf/field.h"

enum {
    FF_SMALL_PRIME_BITS = 31,
    FF_CONVOLUTION_LENGTH = 512,
    /* Below this prime, FF_CONVOLUTION_LENGTH products of residues sum to less than 2^32. */
    FF_NARROW_PRIME_BOUND = 2896,
    FF_PAIR_PADDING = 64, /* pairs that addmul_pairs may read past the end of a row */
    FF_NIBBLE_TABLE_BYTES = 32,
    FF_BYTE_PADDING = 128,
    FF_MIN_TRANSFORM_COST = 4000, /* in cycles */
    SCRATCH_WORDS = 512
};

/* Kernels are written once for any width, and compiled for each constant one. */
#define FF_INLINE __attribute__((always_inline)) inline
#define FF_UNROLL _Pragma("GCC unroll 16")
/* Defines the kernel sums_<width>. */
#define FF_DEFINE_SUMS(function, width)                                            \
    static void sums_##width(ulong *r, slong n, const ff_sums *s, const ffield *F) \
    {                                                                              \
        function(r, n, *s, width, F);                                              \
    }

/* A sum of products of words. */
typedef struct {
    ulong low, middle, high;
} wide_sum;

static FF_INLINE void wide_sum_add(wide_sum *s, ulong high, ulong low)
{
    add_sssaaaaaa(s->high, s->middle, s->low, s->high, s->middle, s->low, UWORD(0), high, low);
}

static FF_INLINE void wide_sum_addmul(wide_sum *s, ulong a, ulong b)
{
    ulong high, low;
    umul_ppmm(high, low, a, b);
    wide_sum_add(s, high, low);
}

static FF_INLINE ulong wide_sum_residue(wide_sum s, nmod_t mod)
{
    ulong r;
    if (s.high == 0 && s.middle < mod.n)
        NMOD_RED2(r, s.middle, s.low, mod);
    else
        NMOD_RED3(r, s.high, s.middle, s.low, mod);
    return r;
}

/* Temporary words, not initialised, that stay on the stack when they are few. */
typedef struct {
    ulong *heap;
    ulong local[SCRATCH_WORDS];
} scratch;

static inline ulong *scratch_take(scratch *s, slong words)
{
    s->heap = words > SCRATCH_WORDS ? flint_malloc((size_t)words * sizeof(ulong)) : NULL;
    return s->heap != NULL ? s->heap : s->local;
}

static inline void scratch_release(scratch *s)
{
    if (s->heap != NULL)
        flint_free(s->heap);
}

/* The vectors may overlap, and may be NULL when n is zero. */
static inline void ff_vec_copy(ulong *r, const ulong *a, slong n, const ffield *F)
{
    if (n > 0)
        memmove(r, a, (size_t)(n * F->words) * sizeof(ulong));
}

static inline void ff_vec_zero(ulong *r, slong n, const ffield *F)
{
    if (n > 0)
        memset(r, 0, (size_t)(n * F->words) * sizeof(ulong));
}

/* The index of the first nonzero word, or n. */
static inline slong ff_words_valuation(const ulong *a, slong n)
{
    if (n <= 0 || a[0] != 0)
        return 0;
    slong i = 1;
    while (i + 4 <= n && (a[i] | a[i + 1] | a[i + 2] | a[i + 3]) == 0)
        i += 4;
    while (i < n && a[i] == 0)
        i++;
    return i;
}

/* The same for elements. */
static inline slong ff_vec_valuation(const ulong *a, slong n, const ffield *F)
{
    slong i = ff_words_valuation(a, n * F->words);
    return F->words == 1 ? i : i / F->words;
}

static inline bool ff_vec_is_zero(const ulong *a, slong n, const ffield *F)
{
    return n == 0 || (a[0] == 0 && memcmp(a, a + 1, (size_t)(n * F->words - 1) * sizeof *a) == 0);
}

static inline bool ff_has_tables(const ffield *F)
{
    return F->representation == FF_BINARY_TABLE || F->representation == FF_ZECH_TABLE;
}

/* Whether FLINT's division and gcd are as quick as ours on polynomials of this length. */
static inline bool ff_suits_nmod_poly(slong length, const ffield *F)
{
    return F->representation == FF_WORD_PRIME ||
           (F->representation == FF_SMALL_PRIME && length <= FLINT_QUICK_LENGTH);
}

/* Any word modulo a small prime: Barrett's quotient is short by at most one. */
static inline ulong small_prime_reduce(ulong x, ulong p, ulong reciprocal)
{
    ulong quotient, low;
    umul_ppmm(quotient, low, x, reciprocal);
    (void)low;
    x -= quotient * p;
    return FLINT_MIN(x, x - p);
}

/* F_p[a]/(modulus) in a degree above 1, which borrows the prime field. */
ffield *ff_new_over(const ffield *prime, const ulong *modulus, slong degree, slong workload);

/* Each installs its kernels over the generic ones, which loop over the scalar operations. */
void ff_init_generic(ffield *F);
void ff_generic_vec_addmul(ulong *r, const ulong *a, slong n, const ulong *c, const ffield *F);
void ff_generic_vec_addmul_rows(ulong *r, const ulong *rows, slong stride, slong count, slong n,
                                const ulong *c, const ffield *F);
void ff_generic_vec_convolve(ulong *r, slong n, const ulong *a, slong a_length, const ulong *b,
                             slong b_length, const ffield *F);
void ff_init_word_prime(ffield *F);
void ff_init_large_prime(ffield *F);
void ff_init_coordinates(ffield *F);
void ff_init_binary(ffield *F);
void ff_init_lanes(ffield *F);
bool ff_fits_lanes(const ffield *F);
/* Prepares F->binary, for any representation in characteristic 2. */
void ff_prepare_bits(ffield *F);
/* Installs every product from the one kernel. */
void ff_use_sums(ffield *F, ff_sums_kernel *sums);
/* Installs sums and negation from the vector kernels, and inversion by the coordinates. */
void ff_use_coordinate_scalars(ffield *F);
/* These refine a word prime and a polynomial basis; the last two do nothing where they cannot help.
 */
void ff_init_small_prime(ffield *F);
void ff_init_tables(ffield *F);
void ff_init_word_coordinates(ffield *F);
void ff_init_small_coordinates(ffield *F);
/* The portable kernels alone, for a field whose tables are filled in. */
void ff_use_table_kernels(ffield *F);
void ff_use_small_prime_kernels(ffield *F);

/* The F->degree coordinates over F->prime of each of n elements. */
void ff_vec_get_coordinates(ulong *coordinates, const ulong *a, slong n, const ffield *F);
void ff_vec_set_coordinates(ulong *r, const ulong *coordinates, slong n, const ffield *F);
/* The same for one element in lanes. */
void ff_lanes_get(ulong *coordinates, const ulong *a, const ffield *F);
void ff_lanes_set(ulong *r, const ulong *coordinates, const ffield *F);

/* The polynomial whose coefficients, in [0, p), are these elements of a prime field. */
void ff_lift_residues(fmpz_poly_t r, const ulong *residues, slong length, const ffield *prime);

/* For a large prime: from any F->words limbs, and to those of the residue. */
void ff_large_prime_set(ulong *r, const ulong *limbs, const ffield *F);
void ff_large_prime_get(ulong *limbs, const ulong *a, const ffield *F);
/* The element that a sum of products of elements stands for, in at most 2 F->words + 1 limbs. */
void ff_large_prime_reduce(ulong *r, const ulong *limbs, slong count, const ffield *F);

/* For fields with tables. The number of an element, and back; a^k for a not zero. */
ulong ff_table_get_number(ulong a, const ffield *F);
ulong ff_table_set_number(ulong number, const ffield *F);
ulong ff_table_pow(ulong a, ulong k, const ffield *F);
/* Portable kernels, which finish what the tuned ones leave. */
void ff_table_vec_addmul(ulong *r, const ulong *a, slong n, const ulong *c, const ffield *F);
void ff_table_vec_addmul_each(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F);
void ff_table_vec_addmul_rows(ulong *r, const ulong *rows, slong stride, slong count, slong n,
                              const ulong *c, const ffield *F);
/* The values of a polynomial at g^i for 0 <= i < q - 1. */
void ff_table_evaluate(ulong *values, const ulong *a, slong length, const ffield *F);

/* The inverses of n >= 1 nonzero elements for the price of one; r is not a. */
void ff_vec_inv(ulong *r, const ulong *a, slong n, const ffield *F);
/* r is not a. */
void ff_vec_reverse(ulong *r, const ulong *a, slong n, const ffield *F);

#endif
