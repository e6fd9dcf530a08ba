/* The base ring A, a Dedekind domain with Euclidean division: Z or F_q[t].
 *
 * This table is all that om/ and basis/ know about A. All zeros is the element 0, and outputs may
 * be the same as inputs unless stated. A ring never changes after it is made. */
#ifndef OMF_RING_RING_H
#define OMF_RING_RING_H

#include "integer/integer.h"
#include "poly/extension.h"

typedef union {
    fpoly poly; /* in F_q[t] */
    fmpz z;     /* in Z */
} relem;

typedef struct ring ring;

/* A power of a prime, to work modulo. Where a modulus is optional, NULL means exact work. */
typedef struct {
    relem value;
    slong exponent;
    bool truncates; /* the prime is t, so reducing drops terms */
} modulus;

/* Few operations fall on each residue field, so only tiny ones get tables. */
enum { RESIDUE_WORKLOAD = 512 };

/* The residue field A/(prime). */
typedef struct {
    const ffield *field;
    ffield *prime_field;     /* over Z: the field, owned */
    ff_extension *extension; /* over F_q[t]: the field as an extension of F_q */
} residue_field;

/* A list of prime powers; all zeros is the empty list. */
typedef struct {
    struct ring_factor {
        relem prime;
        slong exponent;
    } * items;
    slong count;
} ring_factors;

typedef struct {
    void (*clear)(relem *a); /* releases the memory and leaves zero */
    void (*set)(relem *r, const relem *a, const ring *A);
    void (*set_si)(relem *r, slong c, const ring *A);
    void (*random)(relem *r, flint_rand_t state, slong size, const ring *A);
    bool (*is_zero)(const relem *a);
    bool (*is_one)(const relem *a, const ring *A);
    int (*compare)(const relem *a, const relem *b, const ring *A);
    ulong (*hash)(const relem *a, const ring *A);
    slong (*words)(const relem *a, const ring *A); /* the size in memory, for limits */

    void (*add)(relem *r, const relem *a, const relem *b, const ring *A);
    void (*sub)(relem *r, const relem *a, const relem *b, const ring *A);
    void (*neg)(relem *r, const relem *a, const ring *A);
    void (*mul)(relem *r, const relem *a, const relem *b, const ring *A);
    void (*pow)(relem *r, const relem *a, slong k, const ring *A);
    /* The sum of a[i * a_step] b[i * b_step] over i < count, congruent to the true one modulo the
     * optional m but not always reduced. r is none of the factors. */
    void (*dot)(relem *r, const relem *a, slong a_step, const relem *b, slong b_step, slong count,
                const modulus *m, const ring *A);
    /* The same for all a_length + b_length - 1 coefficients of a product of two polynomials. */
    void (*poly_mul)(relem *r, const relem *a, slong a_length, const relem *b, slong b_length,
                     const modulus *m, const ring *A);

    /* The resultant of polynomials with a_length >= b_length >= 1. first is NULL or
     * two elements, which over F_q[t] are set as by bivariate_resultant. */
    bool (*resultant)(relem *r, relem *first, const relem *a, slong a_length, const relem *b,
                      slong b_length, const ring *A, omf_context *ctx);

    /* Either of q and r may be NULL. Over Z the remainder is in [0, b) for b > 0. */
    void (*divrem)(relem *q, relem *r, const relem *a, const relem *b, const ring *A);
    void (*gcd)(relem *g, const relem *a, const relem *b, const ring *A); /* normalised */
    bool (*invmod)(relem *r, const relem *a, const relem *m, const ring *A);
    /* The unit u such that u a is normalised (positive, or monic), for a not zero. */
    void (*normaliser)(relem *u, const relem *a, const ring *A);

    /* The least residues of an array: over Z, in (-m/2, m/2]. */
    void (*reduce)(relem *r, const relem *a, slong count, const modulus *m, const ring *A);
    /* Divides a, which is not zero, by the prime as often as possible, and tells how often.
     * r may be NULL. */
    slong (*remove)(relem *r, const relem *a, const relem *prime, const ring *A);
    /* In characteristic p, for a power of p: a root of a, as near as a is to such a power at any
     * prime. NULL in characteristic 0. */
    void (*inseparable_root)(relem *r, const relem *a, slong power, const ring *A);
    bool (*is_variable)(const relem *a, const ring *A); /* whether a is t */
    /* Succeeds if a is proved to be a normalised prime; refuses it otherwise. */
    bool (*require_prime)(const relem *a, const ring *A, omf_context *ctx);
    /* The primes that divide a, which is not zero, at least `least` times, in rising order. */
    bool (*factor)(ring_factors *factors, const relem *a, slong least, const ring *A,
                   omf_context *ctx);

    void (*residue_field)(residue_field *k, const relem *prime, const ring *A);
    void (*residue)(ulong *r, const relem *a, slong count,
                    const residue_field *k); /* of an array */
    void (*lift)(relem *r, const ulong *a, const residue_field *k);
} ring_table;

struct ring {
    const ring_table *op;
    const ffield *constants; /* F_q, borrowed; NULL for Z */
};

ring ring_of_integers(void);
ring ring_of_polynomials(const ffield *constants);

static inline void relem_swap(relem *a, relem *b)
{
    relem t = *a;
    *a = *b;
    *b = t;
}

/* Clears each entry of an array from NEW, then releases the array, which may be NULL. */
void relem_array_free(relem *array, slong count, const ring *A);
/* a prime^k, where for k < 0 the remainder of the division is dropped. */
void relem_shift(relem *r, const relem *a, const relem *prime, slong k, const ring *A);

void modulus_set(modulus *m, const relem *prime, slong exponent, const ring *A);
void residue_field_clear(residue_field *k);
void ring_factors_clear(ring_factors *factors, const ring *A);

#endif
