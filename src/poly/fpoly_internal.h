/* The parts that polynomial arithmetic is built from. Private to src/poly. */
#ifndef OMF_POLY_FPOLY_INTERNAL_H
#define OMF_POLY_FPOLY_INTERNAL_H

#include "gf/convolution.h"
#include "poly/fpoly.h"

/* The ring F[x]/(m), with working space: it serves one thread. */
typedef struct {
    const ffield *F;
    fpoly m; /* monic */
    slong degree;
    ulong *space;
    ulong *inverse, *high_powers; /* to reduce products, where one of them repays */
} residue_ring;

/* m has positive degree. Operands are reduced. */
void residue_ring_init(residue_ring *R, const fpoly *m, const ffield *F);
void residue_ring_clear(residue_ring *R);
void residue_mul(fpoly *r, const fpoly *a, const fpoly *b, residue_ring *R);
void residue_pow(fpoly *r, const fpoly *a, const fmpz_t k, residue_ring *R);

/* The map a -> a^e of a residue ring, for e = p or q. It raises to the power until that has cost as
 * much as the matrix of the map, and then builds the matrix. */
typedef struct {
    residue_ring *ring;
    const fmpz *exponent;
    fpoly image; /* of x */
    ulong *matrix;
    slong spent; /* in products */
} frobenius_map;

/* The map for e = q. */
void frobenius_init(frobenius_map *map, residue_ring *R);
void frobenius_clear(frobenius_map *map);
void frobenius_apply(fpoly *a, frobenius_map *map);
void fpoly_subtract_x(fpoly *r, const fpoly *a, const ffield *F);

/* Moves a to the end of the list, and leaves it zero. */
void fpoly_factors_take(fpoly_factors *factors, fpoly *a, slong exponent);
/* Multiplies a into the entry with this exponent, in a list by rising exponent; a is left zero. */
void fpoly_factors_merge(fpoly_factors *factors, fpoly *a, slong exponent, const ffield *F);
/* By fpoly_compare. */
void fpoly_factors_sort(fpoly_factors *factors, const ffield *F);
/* The sorted roots of a monic product of distinct linear factors. */
void fpoly_split_roots(ulong *roots, const fpoly *a, const ffield *F);
/* Appends the factors of a monic product of distinct irreducibles of one degree. */
void fpoly_equal_degree(fpoly_factors *factors, const fpoly *a, slong degree, slong exponent,
                        const ffield *F);
/* Appends the irreducible factors of a monic squarefree a, by FLINT; p is one word. */
void fpoly_factor_by_flint(fpoly_factors *factors, const fpoly *a, slong exponent, const ffield *F);
/* For a prime field of one word; m has positive degree. */
void fpoly_gcd_by_flint(fpoly *g, const fpoly *a, const fpoly *b, const ffield *F);
bool fpoly_invmod_by_flint(fpoly *r, const fpoly *a, const fpoly *m, const ffield *F);
/* The first monic irreducible polynomial of a degree in a fixed order. */
void fpoly_first_irreducible(fpoly *r, slong degree, const ffield *F);

#endif
