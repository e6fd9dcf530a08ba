/* Sparse polynomials in several variables over a finite field. FLINT has no type for them that
 * serves every F_q.
 *
 * All zeros is the zero polynomial. The terms fall in the lexicographic order, in which variable 0
 * counts most. Outputs may be the same as inputs. What takes a context checks the limits. */
#ifndef OMF_POLY_MVPOLY_H
#define OMF_POLY_MVPOLY_H

#include "poly/fpoly.h"

typedef struct {
    const ffield *F;
    slong variables;
} mvring;

typedef struct {
    ulong *c;
    int32_t *exponents; /* term by term */
    slong length, capacity;
} mvpoly;

/* The denominator is not zero. */
typedef struct {
    mvpoly num, den;
} mvfraction;

/* Releases the memory and leaves zero. */
void mvpoly_clear(mvpoly *a);
/* Clears each entry of an array from NEW, then releases the array, which may be NULL. */
void mvpoly_array_free(mvpoly *array, slong count);
void mvfraction_clear(mvfraction *a);

static inline int32_t *mvpoly_exponents(const mvpoly *a, slong term, const mvring *R)
{
    /* NOLINTNEXTLINE(clang-analyzer-core.NullPointerArithm): the term exists */
    return a->exponents + term * R->variables;
}

static inline void mvpoly_swap(mvpoly *a, mvpoly *b)
{
    mvpoly t = *a;
    *a = *b;
    *b = t;
}

/* Adds a last term with a copy of the exponents (NULL for zeros), which are not a's own, and gives
 * that copy. Call mvpoly_normalise unless the terms are in order and none is zero. */
int32_t *mvpoly_append(mvpoly *a, const ulong *c, const int32_t *exponents, const mvring *R);
void mvpoly_normalise(mvpoly *a, const mvring *R);

void mvpoly_set(mvpoly *r, const mvpoly *a, const mvring *R);
/* The variable to a power k >= 0. */
void mvpoly_power_of(mvpoly *r, slong variable, slong k, const mvring *R);
/* The same terms over more variables, or over fewer, which sets the last ones to 1. */
void mvpoly_change_ring(mvpoly *r, const mvpoly *a, const mvring *to, const mvring *from);
/* A polynomial in one variable. */
void mvpoly_set_fpoly(mvpoly *r, const fpoly *a, slong variable, const mvring *R);

bool mvpoly_equal(const mvpoly *a, const mvpoly *b, const mvring *R);
/* The degrees of zero are -1. */
slong mvpoly_degree(const mvpoly *a, slong variable, const mvring *R);
slong mvpoly_term_degree(const mvpoly *a, slong term, const mvring *R);
slong mvpoly_total_degree(const mvpoly *a, const mvring *R);
bool mvpoly_is_homogeneous(const mvpoly *a, const mvring *R);

void mvpoly_evaluate(ulong *r, const mvpoly *a, const ulong *point, const mvring *R);

/* The coefficients of the powers of one variable, as an array of 1 + the degree. */
mvpoly *mvpoly_coefficients(slong *length, const mvpoly *a, slong variable, const mvring *R);
void mvpoly_from_coefficients(mvpoly *r, const mvpoly *c, slong length, slong variable,
                              const mvring *R);

void mvpoly_add(mvpoly *r, const mvpoly *a, const mvpoly *b, const mvring *R);
void mvpoly_sub(mvpoly *r, const mvpoly *a, const mvpoly *b, const mvring *R);
/* c is not zero, and is no coefficient of r. */
void mvpoly_scale(mvpoly *r, const mvpoly *a, const ulong *c, const mvring *R);

bool mvpoly_mul(mvpoly *r, const mvpoly *a, const mvpoly *b, const mvring *R, omf_context *ctx);
bool mvpoly_pow(mvpoly *r, const mvpoly *a, slong k, const mvring *R, omf_context *ctx);
/* b divides a. */
bool mvpoly_divexact(mvpoly *r, const mvpoly *a, const mvpoly *b, const mvring *R,
                     omf_context *ctx);

/* With respect to one variable, in which b has the degree d: the remainder of
 * lc(b)^(deg a - d + 1) a, or a itself if its degree is below d. */
bool mvpoly_pseudo_rem(mvpoly *r, const mvpoly *a, const mvpoly *b, slong variable, const mvring *R,
                       omf_context *ctx);
/* Up to sign. */
bool mvpoly_resultant(mvpoly *r, const mvpoly *a, const mvpoly *b, slong variable, const mvring *R,
                      omf_context *ctx);
/* With the first coefficient 1, or zero. */
bool mvpoly_gcd(mvpoly *r, const mvpoly *a, const mvpoly *b, const mvring *R, omf_context *ctx);
/* The gcd of the coefficients of the powers of one variable. r is not a. */
bool mvpoly_content(mvpoly *r, const mvpoly *a, slong variable, const mvring *R, omf_context *ctx);

#endif
