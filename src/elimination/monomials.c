#include "elimination/monomials.h"

void monomials_clear(monomial_table *T)
{
    flint_free(T->exponents);
    flint_free(T->supports);
    flint_free(T->slots);
    *T = (monomial_table){.variables = T->variables};
}

/* A slot holds one more than a monomial's number. */
static slong *find_slot(const monomial_table *T, const int32_t *exponents)
{
    uint64_t hash = 0;
    for (slong v = 0; v < T->variables; v++)
        hash = (hash + (uint64_t)exponents[v]) * UINT64_C(0x9E3779B97F4A7C15);
    for (hash >>= 32;; hash++) {
        slong *slot = T->slots + (hash & (uint64_t)(T->slot_count - 1));
        if (*slot == 0 || memcmp(monomials_at(T, *slot - 1), exponents,
                                 (size_t)T->variables * sizeof(int32_t)) == 0)
            return slot;
    }
}

static void grow(monomial_table *T)
{
    slong room = FLINT_MAX(T->slot_count, 8);
    T->exponents = flint_realloc(T->exponents, (size_t)(room * T->variables) * sizeof(int32_t));
    T->supports = flint_realloc(T->supports, (size_t)room * sizeof(uint64_t));
    flint_free(T->slots);
    T->slot_count = 2 * room;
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
    if (2 * T->count >= T->slot_count)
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
