/* Roots in F: by trying every element of a small field, or from the gcd with x^q - x. */
#include "poly/fpoly_internal.h"

/* Rough costs in field operations, of counting and of splitting, for each bit of q. */
enum { COUNTING_OVERHEAD = 60, SPLITTING_FACTOR = 6, MAX_SEARCHED_ORDER = 1 << 20 };

static bool search_repays(const fpoly *a, slong factor, const ffield *F)
{
    ulong q = F->small_q;
    if (q == 0 || q > MAX_SEARCHED_ORDER || F->words > 1 || F->representation == FF_BINARY)
        return false;
    slong n = fpoly_degree(a), terms = 0;
    for (slong i = 0; i <= n; i++)
        terms += a->c[i] != 0 || !ff_has_tables(F);
    slong powering =
        (slong)FLINT_BIT_COUNT(q) * (n * FLINT_MIN(n, F->kronecker_length) + COUNTING_OVERHEAD);
    return (slong)q * terms <= factor * powering;
}

/* Horner's rule at all of 0, ..., p - 1 together. */
static slong search_prime_field(ulong *roots, const fpoly *a, const ffield *F)
{
    slong p = (slong)F->mod.n, count = 0;
    scratch space;
    ulong *points = scratch_take(&space, 3 * p), *values = points + p, *next = values + p;
    for (slong x = 0; x < p; x++) {
        points[x] = (ulong)x;
        values[x] = *fpoly_lead(a, F);
    }
    for (slong i = a->length - 2; i >= 0; i--) {
        for (slong x = 0; x < p; x++)
            next[x] = a->c[i];
        F->op.vec_addmul_each(next, values, points, p, F);
        ulong *last = values;
        values = next;
        next = last;
    }
    for (slong x = 0; x < p; x++)
        if (values[x] == 0)
            roots[count++] = (ulong)x;
    scratch_release(&space);
    return count;
}

static int compare_words(const void *a, const void *b)
{
    ulong x = *(const ulong *)a, y = *(const ulong *)b;
    return (x > y) - (x < y);
}

static slong search_tables(ulong *roots, const fpoly *a, const ffield *F)
{
    slong units = (slong)F->small_q - 1, count = 0;
    scratch space;
    ulong *values = scratch_take(&space, units);
    ff_table_evaluate(values, a->c, a->length, F);
    if (a->c[0] == 0)
        roots[count++] = 0;
    for (slong i = 0; i < units; i++)
        if (values[i] == 0)
            roots[count++] = F->table.exp[i];
    qsort(roots, (size_t)count, sizeof(ulong), compare_words);
    for (slong i = 0; i < count; i++)
        roots[i] = ff_table_set_number(roots[i], F);
    scratch_release(&space);
    return count;
}

static slong search(ulong *roots, const fpoly *a, const ffield *F)
{
    return ff_has_tables(F) ? search_tables(roots, a, F) : search_prime_field(roots, a, F);
}

void fpoly_factors_of_degree(fpoly *r, const fpoly *a, slong degree, const ffield *F)
{
    residue_ring R;
    frobenius_map map;
    residue_ring_init(&R, a, F);
    frobenius_init(&map, &R);
    fpoly_set(r, &map.image, F);
    for (slong i = 1; i < degree; i++)
        frobenius_apply(r, &map);
    fpoly_subtract_x(r, r, F);
    fpoly_gcd(r, &R.m, r, F);
    frobenius_clear(&map);
    residue_ring_clear(&R);
}

void fpoly_split_roots(ulong *roots, const fpoly *a, const ffield *F)
{
    if (a->length == 2) {
        F->op.neg(roots, a->c, F);
        return;
    }
    if (search_repays(a, SPLITTING_FACTOR, F)) {
        search(roots, a, F);
        return;
    }
    fpoly_factors linear = {0};
    fpoly_equal_degree(&linear, a, 1, 1, F);
    /* x + root sorts as the root does. */
    for (slong i = 0; i < linear.count; i++)
        F->op.neg(linear.items[i].poly.c, linear.items[i].poly.c, F);
    fpoly_factors_sort(&linear, F);
    for (slong i = 0; i < linear.count; i++)
        ff_set(FF_AT(roots, i, F), linear.items[i].poly.c, F);
    fpoly_factors_clear(&linear);
}

slong fpoly_roots(ulong *roots, const fpoly *a, const ffield *F)
{
    if (a->length == 2) {
        ff_div(roots, a->c, fpoly_lead(a, F), F);
        F->op.neg(roots, roots, F);
    }
    if (a->length <= 2)
        return a->length - 1;
    if (search_repays(a, 2, F))
        return search(roots, a, F);
    fpoly split = {0};
    fpoly_factors_of_degree(&split, a, 1, F);
    slong count = fpoly_degree(&split);
    if (count > 0)
        fpoly_split_roots(roots, &split, F);
    fpoly_clear(&split);
    return count;
}

slong fpoly_count_roots(const fpoly *a, const ffield *F)
{
    slong count;
    if (a->length <= 2) {
        count = a->length - 1;
    } else if (search_repays(a, 1, F)) {
        scratch space;
        count = search(scratch_take(&space, a->length), a, F);
        scratch_release(&space);
    } else {
        fpoly split = {0};
        fpoly_factors_of_degree(&split, a, 1, F);
        count = fpoly_degree(&split);
        fpoly_clear(&split);
    }
    return count;
}
