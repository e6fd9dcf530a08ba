/* The coordinate ring of a curve over F_q(x), where x is its base variable: a vector space with a
 * basis of monomials m_0 = 1, ..., m_(n-1) in the other coordinates, and rules that rewrite every
 * other monomial. Products are found when they are first needed, as by Faugere, Gianni, Lazard and
 * Mora.
 *
 * A vector is an rpoly over F_q[x] whose coefficient j belongs to m_j. A fraction here is a vector
 * over a denominator in x. Results are in lowest terms, and are not operands. */
#ifndef OMF_ELIMINATION_ALGEBRA_H
#define OMF_ELIMINATION_ALGEBRA_H

#include "elimination/monomials.h"
#include "poly/mvpoly.h"
#include "ring/rpoly.h"

/* coefficient lead + tail = 0, where the tail has lower monomials. The coefficient is a polynomial
 * in x, or in a tower any unit. */
typedef struct {
    mvpoly coefficient, tail;
    slong span; /* for the latter: the steps below have the first so many monomials */
} rule;

typedef struct {
    mvring ring;
    ring A;
    slong base, n;
    monomial_table leads, basis;
    rule *rules; /* one for each lead */
    fraction *
        *products; /* by coordinate and monomial; the denominator is zero until one is known */
} algebra;

void algebra_init(algebra *U, const mvring *R, slong base);
void algebra_clear(algebra *U);
/* Adds the rule that an equation gives for this monomial, which is free of x. */
void algebra_add_rule(algebra *U, const mvpoly *equation, const int32_t *lead, slong span);
/* Lists the basis lexicographically, where each of the coordinates counts more than those before
 * it; if graded, by degree first. */
bool algebra_find_basis(algebra *U, const slong *coordinates, bool graded, omf_context *ctx);

bool algebra_evaluate(fraction *r, const mvpoly *a, algebra *U, omf_context *ctx);
bool algebra_mul(fraction *r, const rpoly *a, const rpoly *b, algebra *U, omf_context *ctx);
/* r *= a, where a may be r. */
bool algebra_multiply(fraction *r, const fraction *a, algebra *U, omf_context *ctx);
/* r = (the sum of a_j rows[j]) / denominator, over the rows that are not all zeros. */
bool algebra_combine(fraction *r, const rpoly *a, const rpoly *denominator, const fraction *rows,
                     const ring *A, omf_context *ctx);
/* The denominator may be any vector; it and the numerator lie in the subfield that the first `span`
 * monomials span. */
bool algebra_divide(fraction *r, const fraction *a, slong span, algebra *U, omf_context *ctx);
/* A polynomial in x outside whose primes every coordinate is integral. */
bool algebra_poles(relem *r, algebra *U, omf_context *ctx);

/* A square matrix by rows, and after its entries their common denominator. */
typedef struct {
    fpoly *entries;
    slong n;
} algebra_matrix;

void algebra_matrix_clear(algebra_matrix *M);
/* Initialises the matrix with these rows, which are used up. */
void algebra_matrix_init(algebra_matrix *M, fraction *rows, slong n, const ring *A);
/* Initialises the matrix whose row j is m_j a. */
bool algebra_matrix_of(algebra_matrix *M, const rpoly *a, slong span, algebra *U, omf_context *ctx);
/* M/d, in lowest terms. */
void algebra_matrix_divide(algebra_matrix *M, const relem *d, const ring *A);
/* a M, or M a for a column, without the matrix's denominator. */
void algebra_matrix_apply(rpoly *r, const rpoly *a, const algebra_matrix *M, bool column,
                          const ring *A);

static inline const relem *algebra_matrix_denominator(const algebra_matrix *M)
{
    return (const relem *)(M->entries + M->n * M->n);
}

/* Takes over n numerators. */
void fraction_take(fraction *r, fpoly *numerators, slong n, const fpoly *denominator,
                   const ring *A);
/* The monic lcm of the denominators. */
void common_denominator(relem *r, const fraction *a, slong count, const ring *A);
/* The numerator of a over a multiple of its denominator. */
void numerator_over(rpoly *r, const fraction *a, const relem *denominator, const ring *A);

#endif
