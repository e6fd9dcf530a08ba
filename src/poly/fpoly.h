/* Polynomials over a finite field. All zeros is the zero polynomial; the leading coefficient is
 * never zero. Outputs may be the same as inputs unless stated. */
#ifndef OMF_POLY_FPOLY_H
#define OMF_POLY_FPOLY_H

#include "gf/field.h"

typedef struct {
    ulong *c;
    slong length;
    slong capacity; /* in words, so a variable may serve several fields in turn */
} fpoly;

/* Releases the memory and leaves zero. */
void fpoly_clear(fpoly *a);
/* Clears each entry of an array from NEW, then releases the array, which may be NULL. */
void fpoly_array_free(fpoly *array, slong count);
/* Room for length coefficients; keeps the present ones and the length. */
void fpoly_reserve(fpoly *a, slong length, const ffield *F);
/* Sets the length, padding with zeros. Call fpoly_normalise after writing coefficients. */
void fpoly_resize(fpoly *a, slong length, const ffield *F);
void fpoly_normalise(fpoly *a, const ffield *F);

static inline slong fpoly_degree(const fpoly *a)
{
    return a->length - 1;
}

static inline ulong *fpoly_lead(const fpoly *a, const ffield *F)
{
    return FF_AT(a->c, a->length - 1, F);
}

static inline void fpoly_swap(fpoly *a, fpoly *b)
{
    fpoly t = *a;
    *a = *b;
    *b = t;
}

void fpoly_set(fpoly *r, const fpoly *a, const ffield *F);
void fpoly_set_vec(fpoly *r, const ulong *c, slong length, const ffield *F);
/* x^k, and x - root */
void fpoly_monomial(fpoly *r, slong k, const ffield *F);
void fpoly_linear(fpoly *r, const ulong *root, const ffield *F);
void fpoly_get_coeff(ulong *c, const fpoly *a, slong i, const ffield *F);
void fpoly_set_coeff(fpoly *a, slong i, const ulong *c, const ffield *F);
void fpoly_random(fpoly *r, flint_rand_t state, slong max_length, const ffield *F);

bool fpoly_is_one(const fpoly *a, const ffield *F);
bool fpoly_equal(const fpoly *a, const fpoly *b, const ffield *F);
/* By degree, then by ff_compare from the leading coefficient down. */
int fpoly_compare(const fpoly *a, const fpoly *b, const ffield *F);
/* The index of the first nonzero coefficient; the length if there is none. */
slong fpoly_valuation(const fpoly *a, const ffield *F);
/* The number of terms that are not zero. */
slong fpoly_weight(const fpoly *a, const ffield *F);

void fpoly_add(fpoly *r, const fpoly *a, const fpoly *b, const ffield *F);
void fpoly_sub(fpoly *r, const fpoly *a, const fpoly *b, const ffield *F);
void fpoly_neg(fpoly *r, const fpoly *a, const ffield *F);
void fpoly_scale(fpoly *r, const fpoly *a, const ulong *c, const ffield *F);
void fpoly_make_monic(fpoly *r, const fpoly *a, const ffield *F);
/* r += c x^k a for k >= 0, where r is not a. */
void fpoly_addmul_term(fpoly *r, const fpoly *a, const ulong *c, slong k, const ffield *F);
/* a x^k; for k < 0 the terms of negative degree are dropped. */
void fpoly_shift(fpoly *r, const fpoly *a, slong k, const ffield *F);
void fpoly_truncate(fpoly *r, const fpoly *a, slong length, const ffield *F);
/* x^(length - 1) a(1/x), for a of at most that length. */
void fpoly_reverse(fpoly *r, const fpoly *a, slong length, const ffield *F);
void fpoly_derivative(fpoly *r, const fpoly *a, const ffield *F);
void fpoly_evaluate(ulong *r, const fpoly *a, const ulong *point, const ffield *F);
/* a(x + c) modulo x^length */
void fpoly_translate(fpoly *r, const fpoly *a, const ulong *c, slong length, const ffield *F);

void fpoly_mul(fpoly *r, const fpoly *a, const fpoly *b, const ffield *F);
void fpoly_mullow(fpoly *r, const fpoly *a, const fpoly *b, slong length, const ffield *F);
/* The sum of a[i * a_step] b[i * b_step] over i < count, modulo x^length; WORD_MAX for no
 * truncation. Steps may be negative, and many factors may be zero. r is none of the factors. */
void fpoly_dot(fpoly *r, const fpoly *a, slong a_step, const fpoly *b, slong b_step, slong count,
               slong length, const ffield *F);
void fpoly_pow(fpoly *r, const fpoly *a, slong k, const ffield *F);
/* 1/a modulo x^length, where a(0) is not zero. */
void fpoly_inv_series(fpoly *r, const fpoly *a, slong length, const ffield *F);

/* b is not zero. Either of q and r may be NULL. */
void fpoly_divrem(fpoly *q, fpoly *r, const fpoly *a, const fpoly *b, const ffield *F);
/* The remainders of an array modulo a monic m. */
void fpoly_remainders(fpoly *r, const fpoly *a, slong count, const fpoly *m, const ffield *F);
void fpoly_mulmod(fpoly *r, const fpoly *a, const fpoly *b, const fpoly *m, const ffield *F);
void fpoly_powmod(fpoly *r, const fpoly *a, const fmpz_t k, const fpoly *m, const ffield *F);
/* Monic, or zero. */
void fpoly_gcd(fpoly *g, const fpoly *a, const fpoly *b, const ffield *F);
/* False if a is not invertible modulo m, which is not zero. */
bool fpoly_invmod(fpoly *r, const fpoly *a, const fpoly *m, const ffield *F);
/* The monic minimal polynomial of a sequence that has a recurrence of order at most n. The 2 n
 * coefficients of terms are the sequence from the top down. */
void fpoly_recurrence(fpoly *r, const fpoly *terms, slong n, const ffield *F);

/* A list of monic factors; all zeros is the empty list. */
typedef struct {
    struct fpoly_factor {
        fpoly poly;
        slong exponent;
    } * items;
    slong count;
} fpoly_factors;

void fpoly_factors_clear(fpoly_factors *factors);
/* In what follows a is not zero, and a result replaces what the list held. */
/* The products of the irreducible factors of each multiplicity, by rising multiplicity. */
void fpoly_squarefree(fpoly_factors *factors, const fpoly *a, const ffield *F);
/* The monic product of the distinct irreducible factors whose degree divides this one. */
void fpoly_factors_of_degree(fpoly *r, const fpoly *a, slong degree, const ffield *F);
/* The irreducible factors, sorted by fpoly_compare. */
void fpoly_factor(fpoly_factors *factors, const fpoly *a, const ffield *F);
/* For squarefree a: the products of the irreducible factors of each degree, by rising degree,
 * with that degree as the exponent. */
void fpoly_distinct_degree(fpoly_factors *factors, const fpoly *a, const ffield *F);
bool fpoly_is_irreducible(const fpoly *a, const ffield *F);
/* Into a zero polynomial; false if FLINT does not have it. */
bool conway_polynomial(fmpz_poly_t modulus, const fmpz_t p, slong degree);
/* Conway's polynomial where FLINT has it, else the first irreducible one in an order that does not
 * depend on the FLINT version. False if the search is cancelled; ctx may be NULL. */
bool ff_standard_modulus(fmpz_poly_t modulus, const fmpz_t p, slong degree, omf_context *ctx);
/* The distinct roots in F, sorted by ff_compare, into a vector of deg a elements; their number. */
slong fpoly_roots(ulong *roots, const fpoly *a, const ffield *F);
slong fpoly_count_roots(const fpoly *a, const ffield *F);
/* The same for an array. A count is left as -1 unless the polynomial is squarefree of this degree,
 * and so are all if that degree does not gain from treating them together. */
void fpoly_count_roots_together(slong *counts, const fpoly *a, slong count, slong degree,
                                const ffield *F);

#endif
