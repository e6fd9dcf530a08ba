/* Factoring by distinct and equal degrees, after Cantor and Zassenhaus. */
#include "poly/fpoly_internal.h"

/* Between these degrees, and over a prime of 32 to 64 bits, FLINT is about as fast. */
enum { FLINT_FIRST_DEGREE = 40, FLINT_LAST_DEGREE = 200 };

static void find_distinct_degrees(fpoly_factors *parts, const fpoly *a, bool first_only,
                                  const ffield *F)
{
    fpoly rest = {0};
    fpoly_make_monic(&rest, a, F);
    fpoly_factors_clear(parts);
    fpoly_split_by_degree(parts, &rest, first_only, F);
    fpoly_clear(&rest);
}

void fpoly_distinct_degree(fpoly_factors *factors, const fpoly *a, const ffield *F)
{
    find_distinct_degrees(factors, a, false, F);
}

/* A reducible polynomial, squarefree or not, has a factor of at most half its degree. */
bool fpoly_is_irreducible(const fpoly *a, const ffield *F)
{
    if (a->length <= 2 || ff_is_zero(a->c, F))
        return a->length == 2;
    fpoly_factors parts = {0};
    find_distinct_degrees(&parts, a, true, F);
    bool irreducible = parts.items[0].exponent == fpoly_degree(a);
    fpoly_factors_clear(&parts);
    return irreducible;
}

/* t lies in F_q modulo each factor of a. Finds those where its trace to F_p is a nonzero square, or
 * for even q zero. */
static void separate(fpoly *part, const fpoly *a, const fpoly *t, const ffield *F)
{
    residue_ring R;
    residue_ring_init(&R, a, F);
    fpoly term = {0};
    fpoly_divrem(NULL, part, t, a, F);
    residue_absolute_trace(part, &R);
    if (F->mod.n != 2) {
        fmpz_t half;
        fmpz_init(half);
        fmpz_fdiv_q_2exp(half, F->p, 1);
        residue_pow(part, part, half, &R);
        fpoly_monomial(&term, 0, F);
        fpoly_sub(part, part, &term, F);
        fmpz_clear(half);
    }
    fpoly_gcd(part, a, part, F);
    fpoly_clear(&term);
    residue_ring_clear(&R);
}

/* The trace from F_(q^degree) to F_q of a random residue; for degree 1, a random line. */
static void random_trace(fpoly *trace, slong degree, frobenius_map *map, flint_rand_t state,
                         const ffield *F)
{
    fpoly term = {0};
    fpoly_random(&term, state, degree == 1 ? 2 : map->ring->degree, F);
    fpoly_set(trace, &term, F);
    for (slong i = 1; i < degree; i++) {
        frobenius_apply(&term, map);
        fpoly_add(trace, trace, &term, F);
    }
    fpoly_clear(&term);
}

/* Splits the last entry of the list, whose factors all have the degree. */
static void split_last(fpoly_factors *factors, slong degree, frobenius_map *map, const ffield *F)
{
    slong first = factors->count - 1;
    slong goal = first + fpoly_degree(&factors->items[first].poly) / degree;
    fpoly trace = {0}, part = {0};
    flint_rand_t state;
    flint_rand_init(state);
    while (factors->count < goal) {
        random_trace(&trace, degree, map, state, F);
        for (slong i = factors->count - 1; i >= first; i--) {
            fpoly *piece = &factors->items[i].poly;
            if (fpoly_degree(piece) == degree)
                continue;
            separate(&part, piece, &trace, F);
            if (part.length > 1 && part.length < piece->length) {
                fpoly_divrem(piece, NULL, piece, &part, F);
                fpoly_factors_take(factors, &part, factors->items[first].exponent);
            }
        }
    }
    flint_rand_clear(state);
    fpoly_clear(&trace);
    fpoly_clear(&part);
}

void fpoly_equal_degree(fpoly_factors *factors, const fpoly *a, slong degree, slong exponent,
                        const ffield *F)
{
    fpoly copy = {0};
    fpoly_set(&copy, a, F);
    fpoly_factors_take(factors, &copy, exponent);
    if (fpoly_degree(a) == degree)
        return;
    if (degree == 1) {
        split_last(factors, 1, NULL, F);
        return;
    }
    residue_ring R;
    frobenius_map map;
    residue_ring_init(&R, a, F);
    frobenius_init(&map, &R);
    split_last(factors, degree, &map, F);
    frobenius_clear(&map);
    residue_ring_clear(&R);
}

static void append_linear_factors(fpoly_factors *factors, const fpoly *a, slong exponent,
                                  const ffield *F)
{
    ulong *roots = ff_vec_new(fpoly_degree(a), F);
    fpoly linear = {0};
    fpoly_split_roots(roots, a, F);
    for (slong i = 0; i < fpoly_degree(a); i++) {
        fpoly_linear(&linear, FF_AT(roots, i, F), F);
        fpoly_factors_take(factors, &linear, exponent);
    }
    flint_free(roots);
}

/* a is monic and squarefree, and is destroyed. */
static void factor_squarefree(fpoly_factors *factors, fpoly *a, slong exponent, const ffield *F)
{
    if (a->length == 2) {
        fpoly_factors_take(factors, a, exponent);
        return;
    }
    fpoly_factors parts = {0};
    if (F->representation != FF_WORD_PRIME || fpoly_degree(a) < FLINT_FIRST_DEGREE ||
        fpoly_degree(a) > FLINT_LAST_DEGREE)
        fpoly_split_by_degree(&parts, a, false, F);
    for (slong i = 0; i < parts.count; i++)
        if (parts.items[i].exponent == 1)
            append_linear_factors(factors, &parts.items[i].poly, exponent, F);
        else
            fpoly_equal_degree(factors, &parts.items[i].poly, parts.items[i].exponent, exponent, F);
    if (a->length > 1)
        fpoly_factor_by_flint(factors, a, exponent, F);
    fpoly_factors_clear(&parts);
}

/* Shell's sort: qsort has no argument for the field. */
void fpoly_factors_sort(fpoly_factors *factors, const ffield *F)
{
    struct fpoly_factor *items = factors->items;
    for (slong gap = factors->count; gap > 1;) {
        gap = (gap + 1) / 3;
        for (slong i = gap; i < factors->count; i++) {
            struct fpoly_factor item = items[i];
            slong j = i;
            for (; j >= gap && fpoly_compare(&items[j - gap].poly, &item.poly, F) > 0; j -= gap)
                items[j] = items[j - gap];
            items[j] = item;
        }
    }
}

void fpoly_factor(fpoly_factors *factors, const fpoly *a, const ffield *F)
{
    fpoly_factors parts = {0};
    fpoly_squarefree(&parts, a, F);
    fpoly_factors_clear(factors);
    for (slong i = 0; i < parts.count; i++)
        factor_squarefree(factors, &parts.items[i].poly, parts.items[i].exponent, F);
    fpoly_factors_sort(factors, F);
    fpoly_factors_clear(&parts);
}
