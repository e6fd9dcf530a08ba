/* The Frobenius map of F[x]/(m). */
#include "poly/fpoly_internal.h"

enum { MAX_MATRIX_WORDS = 1 << 24 };

/* The products in one powering, roughly. */
static slong powering_cost(const frobenius_map *map)
{
    return 3 * ((slong)fmpz_bits(map->exponent) - 1) / 2;
}

/* Row i is x^(e i). While e is below the degree, a row costs only that fraction of a product. */
static void build_matrix_if_repaid(frobenius_map *map)
{
    const ffield *F = map->ring->F;
    slong n = map->ring->degree;
    slong cost = fmpz_cmp_si(map->exponent, n) < 0 ? fmpz_get_si(map->exponent) : n - 2;
    if (map->spent < cost || n * n * F->words > MAX_MATRIX_WORDS)
        return;
    map->matrix = ff_vec_new(n * n, F);
    ff_one(map->matrix, F);
    fpoly power = {0};
    fpoly_reserve(&power, n, F);
    fpoly_set(&power, &map->image, F);
    for (slong i = 1; i < n; i++) {
        if (i > 1)
            residue_mul(&power, &power, &map->image, map->ring);
        ff_vec_copy(FF_AT(map->matrix, i * n, F), power.c, power.length, F);
    }
    fpoly_clear(&power);
}

void frobenius_apply(fpoly *a, frobenius_map *map)
{
    residue_ring *R = map->ring;
    const ffield *F = R->F;
    if (map->matrix == NULL) {
        map->spent += powering_cost(map);
        build_matrix_if_repaid(map);
    }
    if (map->matrix == NULL) {
        residue_pow(a, a, map->exponent, R);
        return;
    }
    if (map->exponent != F->q)
        for (slong i = 0; i < a->length; i++)
            ff_pow_fmpz(FF_AT(a->c, i, F), FF_AT(a->c, i, F), map->exponent, F);
    ff_vec_zero(R->space, R->degree, F);
    F->op.vec_addmul_rows(R->space, map->matrix, R->degree, a->length, R->degree, a->c, F);
    fpoly_set_vec(a, R->space, R->degree, F);
}

/* x^q comes from x^p by the map for e = p, whose uses are known in advance. */
void frobenius_init(frobenius_map *map, residue_ring *R)
{
    const ffield *F = R->F;
    frobenius_map absolute = {.ring = R, .exponent = F->p};
    fpoly_monomial(&absolute.image, 1, F);
    fpoly_divrem(NULL, &absolute.image, &absolute.image, &R->m, F);
    residue_pow(&absolute.image, &absolute.image, F->p, R);
    absolute.spent = (F->degree - 2) * powering_cost(&absolute);
    *map = (frobenius_map){.ring = R, .exponent = F->q};
    fpoly_reserve(&map->image, R->degree, F);
    fpoly_set(&map->image, &absolute.image, F);
    for (slong i = 1; i < F->degree; i++)
        frobenius_apply(&map->image, &absolute);
    frobenius_clear(&absolute);
}

void frobenius_clear(frobenius_map *map)
{
    fpoly_clear(&map->image);
    flint_free(map->matrix);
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
