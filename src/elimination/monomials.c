#include "elimination/monomials.h"

#include <string.h>

#define MIXER UINT64_C(0x9E3779B97F4A7C15)
enum { SLOTS_EACH = 4 };

void monomials_clear(monomial_table *T)
{
    flint_free(T->exponents);
    flint_free(T->supports);
    flint_free(T->slots);
    *T = (monomial_table){.variables = T->variables};
}

/* Exponents are never negative, so they can be added, hashed and compared two in a word. */
static inline uint64_t pair_at(const int32_t *exponents, slong v)
{
    uint64_t pair;
    memcpy(&pair, exponents + v, sizeof pair);
    return pair;
}

/* The slot of a monomial times a factor, which may be NULL. A slot holds one more than a number. */
static inline slong *find_product(const monomial_table *T, const int32_t *exponents,
                                  const int32_t *factor)
{
    slong even = T->variables & -2;
    int32_t odd = even < T->variables ? exponents[even] + (factor != NULL ? factor[even] : 0) : 0;
    uint64_t hash = (uint64_t)odd * MIXER;
    for (slong v = 0; v < even; v += 2)
        hash = (hash + pair_at(exponents, v) + (factor != NULL ? pair_at(factor, v) : 0)) * MIXER;
    for (hash = (hash ^ hash >> 32) * MIXER >> 32;; hash++) {
        slong *slot = T->slots + (hash & (uint64_t)(T->slot_count - 1)), v = 0;
        if (*slot == 0)
            return slot;
        const int32_t *other = monomials_at(T, *slot - 1);
        while (v < even && pair_at(other, v) ==
                               pair_at(exponents, v) + (factor != NULL ? pair_at(factor, v) : 0))
            v += 2;
        if (v == even && (even == T->variables || other[even] == odd))
            return slot;
    }
}

static slong *find_slot(const monomial_table *T, const int32_t *exponents)
{
    return find_product(T, exponents, NULL);
}

static void grow(monomial_table *T)
{
    slong room = FLINT_MAX(2 * T->count, 8);
    T->exponents = flint_realloc(T->exponents, (size_t)(room * T->variables) * sizeof(int32_t));
    T->supports = flint_realloc(T->supports, (size_t)room * sizeof(uint64_t));
    flint_free(T->slots);
    T->slot_count = SLOTS_EACH * room;
    T->slots = NEW(slong, T->slot_count);
    for (slong i = 0; i < T->count; i++)
        *find_slot(T, monomials_at(T, i)) = i + 1;
}

slong monomials_find(const monomial_table *T, const int32_t *exponents)
{
    return T->count > 0 ? *find_slot(T, exponents) - 1 : -1;
}

slong monomials_add(monomial_table *T, const int32_t *exponents)
{
    if (SLOTS_EACH * T->count >= T->slot_count)
        grow(T);
    slong *slot = find_slot(T, exponents);
    if (*slot == 0) {
        T->supports[T->count] = 0;
        for (slong v = 0; v < T->variables; v++) {
            T->exponents[T->count * T->variables + v] = exponents[v];
            T->supports[T->count] |= (uint64_t)(exponents[v] > 0) << v % 64;
        }
        *slot = ++T->count;
    }
    return *slot - 1;
}

void monomials_add_products(slong *numbers, monomial_table *T, const int32_t *exponents,
                            slong count, const int32_t *factor)
{
    slong variables = T->variables;
    int32_t product[variables];
    memset(product, 0, sizeof product);
    for (slong i = 0; i < count; i++, exponents += variables) {
        numbers[i] = T->count > 0 ? *find_product(T, exponents, factor) - 1 : -1;
        if (numbers[i] >= 0)
            continue;
        for (slong v = 0; v < variables; v++)
            product[v] = exponents[v] + factor[v];
        numbers[i] = monomials_add(T, product);
    }
}

slong monomials_degree(const monomial_table *T, slong i)
{
    slong degree = 0;
    for (slong v = 0; v < T->variables; v++)
        degree += monomials_at(T, i)[v];
    return degree;
}

bool monomials_divides(const monomial_table *T, slong i, const monomial_table *U, slong j)
{
    if (T->supports[i] & ~U->supports[j])
        return false;
    for (slong v = 0; v < T->variables; v++)
        if (monomials_at(T, i)[v] > monomials_at(U, j)[v])
            return false;
    return true;
}

slong monomials_divisor(const monomial_table *T, const monomial_table *U, slong j)
{
    for (slong i = 0; i < T->count; i++)
        if (monomials_divides(T, i, U, j))
            return i;
    return -1;
}
