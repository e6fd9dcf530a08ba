/* Finite fields F_q = F_p[a]/(modulus), behind one table of kernels.
 *
 * An element is F->words machine words of plain data: it is copied with memcpy, equal elements have
 * equal words, and zero is all zeros. A vector is elements side by side. A field never changes
 * after it is made, but for ff_lend_crew, so threads may share it. Outputs may be the same as
 * inputs unless stated. */
#ifndef OMF_GF_FIELD_H
#define OMF_GF_FIELD_H

#include "base/context.h"

typedef struct ffield ffield;

/* Declares one temporary element, not initialised. */
#define FF_TEMP(name, F) ulong name[(F)->words]
/* Element i of a vector. */
#define FF_AT(vector, i, F) ((vector) + (i) * (F)->words)

typedef struct {
    void (*add)(ulong *r, const ulong *a, const ulong *b, const ffield *F);
    void (*sub)(ulong *r, const ulong *a, const ulong *b, const ffield *F);
    void (*neg)(ulong *r, const ulong *a, const ffield *F);
    void (*mul)(ulong *r, const ulong *a, const ulong *b, const ffield *F);
    void (*inv)(ulong *r, const ulong *a, const ffield *F); /* a is not zero */

    /* Vectors of length n >= 0. The scalar c does not lie in r. */
    void (*vec_add)(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F);
    void (*vec_sub)(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F);
    void (*vec_mul)(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F);
    /* r = c a, and r += c a */
    void (*vec_scale)(ulong *r, const ulong *a, slong n, const ulong *c, const ffield *F);
    void (*vec_addmul)(ulong *r, const ulong *a, slong n, const ulong *c, const ffield *F);
    void (*vec_dot)(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F);
    /* r[i] += a[i] b[i] */
    void (*vec_addmul_each)(ulong *r, const ulong *a, const ulong *b, slong n, const ffield *F);
    /* r += the sum of c[i] times the vector at element i * stride of rows, over i < count.
     * The stride may be negative; r overlaps neither rows nor c. */
    void (*vec_addmul_rows)(ulong *r, const ulong *rows, slong stride, slong count, slong n,
                            const ulong *c, const ffield *F);
    /* r += a b modulo x^n by the schoolbook method; r overlaps neither. The lengths satisfy
     * 1 <= a_length <= b_length <= n < a_length + b_length. */
    void (*vec_convolve)(ulong *r, slong n, const ulong *a, slong a_length, const ulong *b,
                         slong b_length, const ffield *F);
} ff_kernels;

/* r[j] is the sum of the a[j + i a_stride] b[j b_step + i] over i < count, or gains it. */
typedef struct {
    const ulong *a, *b;
    slong a_stride, b_step, count;
    bool adding;
} ff_sums;
typedef void ff_sums_kernel(ulong *r, slong n, const ff_sums *s, const ffield *F);

/* How an element is stored. */
typedef enum {
    FF_SMALL_PRIME,  /* the residue modulo p < 2^31 */
    FF_WORD_PRIME,   /* the residue modulo any other prime of one word */
    FF_LARGE_PRIME,  /* the limbs of Montgomery's form of the residue */
    FF_BINARY_TABLE, /* the element's number */
    FF_BINARY,       /* the same in any number of words, without tables */
    FF_ZECH_TABLE,   /* one more than the logarithm */
    FF_LANES,        /* the coordinates over a tiny F_p, in 16 bits each */
    FF_COORDINATES   /* the coordinates over F_p */
} ff_representation;

/* Sums of products modulo a small prime are kept unreduced in words. */
typedef struct {
    ulong reciprocal; /* floor((2^64 - 1) / p) */
    slong lazy_terms; /* so many products may be added to a residue before vec_reduce */
    uint32_t *inverses;
    /* sum += a b modulo x^n, where the lengths are at most n and FF_CONVOLUTION_LENGTH */
    void (*convolve)(ulong *sum, slong n, const ulong *a, slong a_length, const ulong *b,
                     slong b_length);
    /* sum += factors times rows, for pairs of residues in half words; NULL if there is no kernel */
    void (*addmul_pairs)(ulong *sum, slong n, const uint32_t *rows, slong stride,
                         const uint32_t *factors, slong count);
    void (*vec_reduce)(ulong *r, slong n, const ffield *F);
} ff_small_prime;

/* Logarithms to a primitive element g. */
typedef struct {
    uint32_t *log, *exp; /* between numbers and exponents */
    uint32_t *zech;      /* for odd p: the element 1 + g^i */
    uint8_t *nibbles;    /* for p = 2 and q <= 256: each c times the 16 low and 16 high nibbles */
    void (*bytes_addmul)(uint8_t *r, const uint8_t *a, slong n, const uint8_t *nibbles);
    /* vec_addmul_rows for rows of bytes, which may be read FF_BYTE_PADDING past their end; NULL if
     * there is no kernel */
    void (*addmul_byte_rows)(ulong *r, const uint8_t *rows, slong stride, slong count, slong n,
                             const ulong *c, const ffield *F);
} ff_tables;

/* For p of several words, and Montgomery's R; otherwise all zeros. */
typedef struct {
    ulong *p, *one, *r_squared; /* in one allocation */
    ulong negated_inverse;      /* of p, modulo one word */
} ff_large_prime;

/* Polynomials over F_2 as bits, in characteristic 2; otherwise all zeros. */
typedef struct {
    bool carry_less;            /* whether the processor has that product */
    ulong *modulus, *reduction; /* as bits, and what the kernels have precomputed from it */
    ff_sums_kernel *sums;
    /* The elements that n products of twice the words stand for; t is destroyed. */
    void (*reduce)(ulong *r, ulong *t, slong n, const ffield *F);
    /* r += a b, where a is not the longer and is below the threshold. */
    void (*addmul)(ulong *r, const ulong *a, slong a_words, const ulong *b, slong b_words);
    slong karatsuba_words;
} ff_binary;

struct ffield {
    ff_kernels op;
    slong words;
    slong degree; /* over F_p */
    fmpz_t p, q;
    ulong small_q; /* q if it is below 2^62, else 0 */

    /* The rest belongs to src/gf and src/poly. */
    ff_representation representation;
    const ffield *prime; /* F_p; the field itself in degree 1 */
    ffield *owned_prime;
    crew *crew;           /* of a prime field: see ff_lend_crew */
    nmod_t mod;           /* if p is one word */
    ulong *modulus;       /* degree + 1 elements of F_p */
    ulong *reduction;     /* what a polynomial basis has precomputed from the modulus */
    ff_sums_kernel *sums; /* if the products are made from one */
    ff_small_prime small;
    ff_large_prime large;
    ff_tables table;
    ff_binary binary;
    /* The lengths of polynomials at which schoolbook methods give way. */
    slong kronecker_length, newton_length, half_gcd_length;
    slong transform_length; /* from which one is considered for polynomials */
    bool has_transform;     /* whether the processor can run gf/transform.h */
    bool lazy_sums;         /* whether a sum of products costs much less than its terms apart */
    double term_cost;       /* of one product in a long sum, in cycles, roughly */
};

/* F_p, for a prime of any size. */
ffield *ff_new_prime(const fmpz_t p);
/* F_p[a]/(modulus) for a monic irreducible modulus, which need not be primitive. workload estimates
 * the operations to come; tables are built when it repays them. The results never depend on it. */
ffield *ff_new(const fmpz_t p, const fmpz_poly_t modulus, slong workload);
void ff_free(ffield *F);
/* Arithmetic has no context, so a call lends its threads to its constants, from ff_new or
 * ff_new_prime, and thereby to all their extensions. NULL takes them back. */
void ff_lend_crew(ffield *F, crew *C);

/* The cycles for so many products in operations on rows, which are seldom the quickest kernel's. */
static inline double ff_row_work(double terms, const ffield *F)
{
    return terms * FLINT_MAX(F->term_cost, 0.25);
}

static inline crew *ff_crew(const ffield *F)
{
    return F->prime->crew;
}

void ff_get_modulus(fmpz_poly_t modulus, const ffield *F);

static inline void ff_zero(ulong *r, const ffield *F)
{
    memset(r, 0, (size_t)F->words * sizeof(ulong));
}

static inline void ff_set(ulong *r, const ulong *a, const ffield *F)
{
    for (slong i = 0, words = F->words; i < words; i++)
        r[i] = a[i];
}

static inline bool ff_is_zero(const ulong *a, const ffield *F)
{
    for (slong i = 0; i < F->words; i++)
        if (a[i] != 0)
            return false;
    return true;
}

static inline bool ff_equal(const ulong *a, const ulong *b, const ffield *F)
{
    return memcmp(a, b, (size_t)F->words * sizeof(ulong)) == 0;
}

/* A zero vector, released with flint_free. */
static inline ulong *ff_vec_new(slong n, const ffield *F)
{
    return NEW(ulong, n * F->words);
}

/* r[i] = a[i step] for i < n; r does not overlap a. */
void ff_vec_gather(ulong *r, const ulong *a, slong step, slong n, const ffield *F);

void ff_one(ulong *r, const ffield *F);
bool ff_is_one(const ulong *a, const ffield *F);
void ff_generator(ulong *r, const ffield *F);
void ff_set_si(ulong *r, slong c, const ffield *F);
void ff_set_fmpz(ulong *r, const fmpz_t c, const ffield *F);
void ff_div(ulong *r, const ulong *a, const ulong *b, const ffield *F);
/* a^k; k may be negative if a is not zero, and 0^0 = 1. */
void ff_pow_si(ulong *r, const ulong *a, slong k, const ffield *F);
void ff_pow_fmpz(ulong *r, const ulong *a, const fmpz_t k, const ffield *F);
/* Each element to the power k > 0; r is not a. */
void ff_vec_pow(ulong *r, const ulong *a, slong n, const fmpz_t k, const ffield *F);
/* 1, a, ..., a^(n - 1) */
void ff_powers(ulong *r, const ulong *a, slong n, const ffield *F);
void ff_random(ulong *r, flint_rand_t state, const ffield *F);

/* As a polynomial in the generator: any polynomial in, coefficients in [0, p) out. */
void ff_set_fmpz_poly(ulong *r, const fmpz_poly_t a, const ffield *F);
void ff_get_fmpz_poly(fmpz_poly_t r, const ulong *a, const ffield *F);
/* The element sum c_i a^i has the number sum c_i p^i. Setting takes any number below q; getting
 * needs F->small_q. ff_compare orders any field by these numbers. */
void ff_set_number(ulong *r, ulong number, const ffield *F);
ulong ff_get_number(const ulong *a, const ffield *F);
int ff_compare(const ulong *a, const ulong *b, const ffield *F);

/* A quicker numbering from 0 to q - 1, which depends on the representation. */
static inline void ff_set_serial(ulong *r, ulong serial, const ffield *F)
{
    if (F->words == 1)
        *r = serial;
    else
        ff_set_number(r, serial, F);
}

static inline ulong ff_get_serial(const ulong *a, const ffield *F)
{
    return F->words == 1 ? *a : ff_get_number(a, F);
}

#endif
