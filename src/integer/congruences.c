#include "integer/congruences.h"

typedef struct congruence {
    fmpz y;
    ulong large;
    slong partner; /* the earlier one with the same large factor, if that is not 1 */
    uint32_t *columns;
    slong length;
} congruence;

/* A row whose last odd exponent is in this column. Its bits are those of the exponents, then those
 * of the columns whose items it is the product of. */
typedef struct pivot {
    ulong *row;
    slong item;
} pivot;

static slong row_words(const congruences *C)
{
    return C->size / FLINT_BITS + 1;
}

static bool bit(const ulong *row, slong i)
{
    return row[i / FLINT_BITS] >> i % FLINT_BITS & 1;
}

static void flip(ulong *row, slong i)
{
    row[i / FLINT_BITS] ^= UWORD(1) << i % FLINT_BITS;
}

void congruences_init(congruences *C, const fmpz_t n, const uint32_t *base, slong size)
{
    *C = (congruences){.n = n, .base = base, .size = size, .pivots = NEW(pivot, size)};
}

void congruences_clear(congruences *C)
{
    FOR_EACH (congruence, c, C->items, C->count) {
        fmpz_clear(&c->y);
        flint_free(c->columns);
    }
    FOR_EACH (pivot, p, C->pivots, C->size)
        flint_free(p->row);
    flint_free(C->items);
    flint_free(C->by_large);
    flint_free(C->pivots);
}

static slong *slot_of(const congruences *C, ulong large)
{
    for (ulong i = large / 2;; i++) {
        slong *slot = C->by_large + i % (ulong)C->slots;
        if (*slot == 0 || C->items[*slot - 1].large == large)
            return slot;
    }
}

/* The first item that has the large factor of the last one. */
static slong first_with_large(congruences *C)
{
    slong unlisted = C->count - 1, *slot = NULL;
    if (2 * C->count > C->slots) {
        flint_free(C->by_large);
        C->slots = 8 * C->count + 1;
        C->by_large = NEW(slong, C->slots);
        unlisted = 0;
    }
    do {
        slot = slot_of(C, C->items[unlisted++].large);
        if (*slot == 0)
            *slot = unlisted;
    } while (unlisted < C->count);
    return *slot - 1;
}

/* Multiplies x^2 = y^2 * (the small numbers to the exponents) by an item and its partner. */
static void multiply_by(fmpz_t x, fmpz_t y, ulong *exponents, const congruences *C, slong item)
{
    const congruence *c = C->items + item;
    fmpz_mul_ui(y, y, c->large);
    fmpz_mod(y, y, C->n);
    for (int left = c->large == 1 ? 1 : 2; left > 0; left--, c = C->items + c->partner) {
        fmpz_mul(x, x, &c->y);
        fmpz_mod(x, x, C->n);
        for (slong i = 0; i < c->length; i++)
            exponents[c->columns[i]]++;
    }
}

/* The last item and those of the chosen columns multiply to x^2 = y^2. */
static bool split_by_squares(fmpz_t factor, const congruences *C, const ulong *chosen)
{
    fmpz x = 1, y = 1;
    ulong *exponents = NEW(ulong, C->size);
    multiply_by(&x, &y, exponents, C, C->count - 1);
    for (slong j = 0; j < C->size; j++)
        if (bit(chosen, j))
            multiply_by(&x, &y, exponents, C, C->pivots[j].item);
    for (slong j = 1; j < C->size; j++) {
        fmpz_set_ui(factor, C->base[j]);
        fmpz_powm_ui(factor, factor, exponents[j] / 2, C->n);
        fmpz_mul(&y, &y, factor);
        fmpz_mod(&y, &y, C->n);
    }
    fmpz_sub(&x, &x, &y);
    fmpz_gcd(factor, &x, C->n);
    fmpz_clear(&x);
    fmpz_clear(&y);
    flint_free(exponents);
    return !fmpz_is_one(factor) && !fmpz_equal(factor, C->n);
}

/* Clears the row from its sparse end, and gives the first column that has no pivot, or -1. */
static slong reduce_row(ulong *restrict row, const congruences *C)
{
    slong words = row_words(C);
    for (slong w = words - 1; w >= 0; w--) {
        while (row[w] != 0) {
            slong j = w * FLINT_BITS + (slong)FLINT_BIT_COUNT(row[w]) - 1;
            const ulong *other = C->pivots[j].row;
            if (other == NULL)
                return j;
            /* A pivot is made of items of its own and later columns. */
            for (slong i = 0; i <= w; i++)
                row[i] ^= other[i];
            for (slong i = words + w; i < 2 * words; i++)
                row[i] ^= other[i];
        }
    }
    return -1;
}

static void add_exponents(ulong *row, const congruence *c)
{
    for (slong i = 0; i < c->length; i++)
        flip(row, c->columns[i]);
}

static bool eliminate(fmpz_t factor, congruences *C, const congruence *last)
{
    ulong *row = NEW(ulong, 2 * row_words(C)), *chosen = row + row_words(C);
    add_exponents(row, last);
    if (last->large != 1)
        add_exponents(row, C->items + last->partner);
    slong j = reduce_row(row, C);
    if (j >= 0) {
        flip(chosen, j);
        C->pivots[j] = (pivot){row, C->count - 1};
        C->rank++;
        return false;
    }
    bool found = split_by_squares(factor, C, chosen);
    C->failures += !found;
    flint_free(row);
    return found;
}

bool congruences_add(fmpz_t factor, congruences *C, const fmpz_t y, ulong large,
                     const uint32_t *columns, slong length)
{
    congruence *c = APPEND(congruence, C->items, C->count);
    fmpz_set(&c->y, y);
    c->large = large;
    c->length = length;
    c->columns = memcpy(NEW(uint32_t, length), columns, (size_t)length * sizeof(uint32_t));
    c->partner = first_with_large(C);
    return (large == 1 || c->partner < C->count - 1) && eliminate(factor, C, c);
}
