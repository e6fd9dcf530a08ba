/* A table that numbers monomials in the order in which they are met. */
#ifndef OMF_ELIMINATION_MONOMIALS_H
#define OMF_ELIMINATION_MONOMIALS_H

#include <stdint.h>

#include "base/memory.h"

/* It starts as zeros, but for the number of variables. */
typedef struct {
    slong variables, count;
    int32_t *exponents; /* they move when the table grows */
    uint64_t *supports; /* bit v modulo 64 is set if variable v occurs */
    slong *slots, slot_count;
} monomial_table;

/* Releases the memory and leaves the table empty. */
void monomials_clear(monomial_table *T);
/* The number of a monomial, or -1 if it is not there. */
slong monomials_find(const monomial_table *T, const int32_t *exponents);
/* The same, but adds it. The exponents are not the table's own. */
slong monomials_add(monomial_table *T, const int32_t *exponents);
/* The same for the products of a factor with monomials that stand side by side. */
void monomials_add_products(slong *numbers, monomial_table *T, const int32_t *exponents,
                            slong count, const int32_t *factor);

static inline const int32_t *monomials_at(const monomial_table *T, slong i)
{
    return T->exponents + i * T->variables;
}

slong monomials_degree(const monomial_table *T, slong i);
/* Whether monomial i of T divides monomial j of U. */
bool monomials_divides(const monomial_table *T, slong i, const monomial_table *U, slong j);
/* The first monomial of T that divides monomial j of U, or -1. */
slong monomials_divisor(const monomial_table *T, const monomial_table *U, slong j);

#endif
