/* Congruences y^2 = (a product of small numbers) modulo n, combined into one of two squares.
 *
 * Each may have one large factor as well, and is of use once another has the same. Elimination over
 * F_2 goes on as they arrive, so the search ends at the first dependency that splits n. */
#ifndef OMF_INTEGER_CONGRUENCES_H
#define OMF_INTEGER_CONGRUENCES_H

#include "base/context.h"

typedef struct {
    const fmpz *n;
    const uint32_t *base; /* borrowed: the small numbers; entry 0 stands for -1 */
    slong size;

    struct congruence *items;
    slong count;
    slong *by_large; /* a hash table: 1 + the first item with each large factor, or 0 */
    slong slots;
    struct pivot *pivots; /* one for each small number */
    slong rank;
    slong failures; /* dependencies that did not split n */
} congruences;

void congruences_init(congruences *C, const fmpz_t n, const uint32_t *base, slong size);
void congruences_clear(congruences *C);
/* Adds y^2 = large * the product of the base[columns[i]]; true if that gives a proper factor. */
bool congruences_add(fmpz_t factor, congruences *C, const fmpz_t y, ulong large,
                     const uint32_t *columns, slong length);

#endif
