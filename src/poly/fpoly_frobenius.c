/* The Frobenius map of F[x]/(m). */
#include "poly/fpoly_internal.h"

enum { MAX_TABLE_WORDS = 1 << 24, CACHED_COLUMNS = 256 };

/* The products in one powering, roughly. */
static slong powering_cost(const frobenius_map *map)
{
    return map->exponent != NULL ? 3 * ((slong)fmpz_bits(map->exponent) - 1) / 2 : WORD_MAX;
}

/* Those in one substitution, with a table of so many rows; one in a sum costs about a third. */
static slong substitution_cost(const frobenius_map *map, slong rows)
{
    return rows > 0 ? ((map->ring->degree - 1) / rows + 2) / 3 : WORD_MAX;
}

typedef struct {
    frobenius_map *map;
    slong rows; /* that there will be */
    fpoly leap;
} growth;

static void add_rows(void *data, slong from, slong end)
{
    growth *G = data;
    const frobenius_map *map = G->map;
    const residue_ring *R = map->ring;
    fpoly power = {0};
    if (from > 0)
        residue_pow(&power, &map->image, (fmpz[]){map->rows + from}, R);
    else if (map->rows > 0)
        fpoly_set(&power, map->leaps + 1, R->F);
    else
        fpoly_monomial(&power, 0, R->F);
    for (slong i = map->rows + from; i < map->rows + end; i++) {
        ulong *row = FF_AT(map->powers, i * R->degree, R->F);
        ff_vec_copy(row, power.c, power.length, R->F);
        ff_vec_zero(FF_AT(row, power.length, R->F), R->degree - power.length, R->F);
        if (i + 1 < R->degree)
            residue_mul(&power, &power, &map->image, R);
    }
    if (map->rows + end == G->rows)
        fpoly_swap(&G->leap, &power);
    fpoly_clear(&power);
}

/* Takes over the first. */
static void list_leaps(frobenius_map *map, fpoly leap, slong count)
{
    fpoly_array_free(map->leaps, map->leap_count);
    map->leap_count = FLINT_MAX(count, 2);
    map->leaps = NEW(fpoly, map->leap_count);
    fpoly_monomial(map->leaps, 0, map->ring->F);
    map->leaps[1] = leap;
    for (slong k = 2; k < count; k++)
        residue_mul(map->leaps + k, map->leaps + k - 1, map->leaps + 1, map->ring);
}

static void grow_table(frobenius_map *map, slong rows)
{
    const residue_ring *R = map->ring;
    growth G = {map, rows, {0}};
    map->powers =
        flint_realloc(map->powers, (size_t)(rows * R->degree * R->F->words) * sizeof(ulong));
    /* A thread starts with a powering, which a few rows do not repay. */
    slong count = rows - map->rows, repaying = count - 4 * (slong)FLINT_BIT_COUNT((ulong)rows);
    crew_for_ranges(ff_crew(R->F), count, (double)repaying * residue_cost(R), add_rows, &G);
    list_leaps(map, G.leap, (R->degree + rows - 1) / rows);
    map->rows = rows;
    map->spent = 0;
}

/* The table at least doubles. A row costs a fraction of a product if the image is short. */
static void grow_if_repaid(frobenius_map *map)
{
    slong n = map->ring->degree, most = FLINT_MIN(n, MAX_TABLE_WORDS / (n * map->ring->F->words));
    slong affordable = map->spent * n / FLINT_MAX(map->image.length, 1);
    slong rows = FLINT_MAX(FLINT_MIN(most, map->rows + affordable + 2), 1);
    bool leaps_repay = map->exponent == NULL || (n - 1) / rows <= map->spent;
    if (rows > map->rows && rows >= FLINT_MIN(2 * map->rows, most) && leaps_repay &&
        substitution_cost(map, rows) < powering_cost(map))
        grow_table(map, rows);
}

typedef struct {
    ulong *blocks;
    const fpoly *a;
    const frobenius_map *map;
} combination;

/* Block k is the combination of the rows by the coefficients of a from k times their number on. */
static void combine_columns(void *data, slong from, slong end)
{
    const combination *C = data;
    const ffield *F = C->map->ring->F;
    slong n = C->map->ring->degree, rows = C->map->rows;
    for (slong j = from; j < end; j += CACHED_COLUMNS)
        for (slong first = 0, k = 0; first < C->a->length; first += rows, k++)
            F->op.vec_addmul_rows(FF_AT(C->blocks, k * n + j, F), FF_AT(C->map->powers, j, F), n,
                                  FLINT_MIN(rows, C->a->length - first),
                                  FLINT_MIN(CACHED_COLUMNS, end - j), FF_AT(C->a->c, first, F), F);
}

static void substitute(fpoly *a, const frobenius_map *map)
{
    const ffield *F = map->ring->F;
    slong n = map->ring->degree, count = (a->length + map->rows - 1) / map->rows;
    scratch space;
    combination C = {scratch_take(&space, count * n * F->words), a, map};
    ff_vec_zero(C.blocks, count * n, F);
    crew_for_ranges(ff_crew(F), n, (double)(n * a->length) * F->term_cost, combine_columns, &C);
    if (count <= 1) {
        fpoly_set_vec(a, C.blocks, count * n, F);
    } else {
        fpoly *blocks = NEW(fpoly, count);
        for (slong k = 0; k < count; k++) {
            blocks[k] = (fpoly){FF_AT(C.blocks, k * n, F), n, 0};
            fpoly_normalise(blocks + k, F);
        }
        residue_dot(a, blocks, map->leaps, count, map->ring);
        flint_free(blocks);
    }
    scratch_release(&space);
}

static void conjugate_coefficients(fpoly *a, frobenius_map *constants, const ffield *F)
{
    fpoly c = {0};
    for (slong i = 0; i < a->length; i++) {
        fpoly_resize(&c, F->degree, F->prime);
        ff_vec_get_coordinates(c.c, FF_AT(a->c, i, F), 1, F);
        fpoly_normalise(&c, F->prime);
        frobenius_apply(&c, constants);
        fpoly_resize(&c, F->degree, F->prime);
        ff_vec_set_coordinates(FF_AT(a->c, i, F), c.c, 1, F);
    }
    fpoly_clear(&c);
}

void frobenius_apply(fpoly *a, frobenius_map *map)
{
    const ffield *F = map->ring->F;
    if (map->rows < map->ring->degree) {
        if (map->rows > 0 || map->exponent != NULL)
            map->spent += FLINT_MIN(powering_cost(map), substitution_cost(map, map->rows));
        grow_if_repaid(map);
    }
    if (map->rows == 0) {
        residue_pow(a, a, map->exponent, map->ring);
        return;
    }
    if (map->constants != NULL)
        conjugate_coefficients(a, map->constants, F);
    else if (map->exponent == F->p && F->degree > 1)
        for (slong i = 0; i < a->length; i++)
            ff_pow_fmpz(FF_AT(a->c, i, F), FF_AT(a->c, i, F), F->p, F);
    substitute(a, map);
}

/* A table with about so many rows costs as much as it leaves for the uses. */
static slong balanced_rows(slong uses, const residue_ring *R)
{
    return (slong)n_sqrt((ulong)(uses * R->degree));
}

void frobenius_init_power(frobenius_map *map, const fpoly *image, slong uses, const residue_ring *R)
{
    *map = (frobenius_map){.ring = R, .spent = balanced_rows(uses, R)};
    fpoly_set(&map->image, image, R->F);
}

void frobenius_init_absolute(frobenius_map *map, slong uses, const residue_ring *R)
{
    *map = (frobenius_map){.ring = R, .exponent = R->F->p};
    fpoly_monomial(&map->image, 1, R->F);
    fpoly_divrem(NULL, &map->image, &map->image, &R->m, R->F);
    residue_pow(&map->image, &map->image, R->F->p, R);
    if (uses > 1)
        map->spent = FLINT_MIN((uses - 1) * powering_cost(map), balanced_rows(2 * uses, R));
}

void frobenius_clear(frobenius_map *map)
{
    fpoly_clear(&map->image);
    fpoly_array_free(map->leaps, map->leap_count);
    flint_free(map->powers);
}

void fpoly_subtract_x(fpoly *r, const fpoly *a, const ffield *F)
{
    FF_TEMP(one, F);
    ff_one(one, F);
    fpoly_set(r, a, F);
    fpoly_resize(r, FLINT_MAX(r->length, 2), F);
    F->op.sub(FF_AT(r->c, 1, F), FF_AT(r->c, 1, F), one, F);
    fpoly_normalise(r, F);
}
