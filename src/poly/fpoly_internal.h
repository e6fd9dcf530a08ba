/* The parts that polynomial arithmetic is built from. Private to src/poly. */
#ifndef OMF_POLY_FPOLY_INTERNAL_H
#define OMF_POLY_FPOLY_INTERNAL_H

#include "gf/convolution.h"
#include "poly/fpoly.h"

/* The ring F[x]/(m). Threads may share it. */
typedef struct {
    const ffield *F;
    fpoly m; /* monic */
    slong degree;
    ulong *inverse, *high_powers; /* to reduce products, where one of them repays */
} residue_ring;

/* m has positive degree. Operands are reduced. */
void residue_ring_init(residue_ring *R, const fpoly *m, const ffield *F);
void residue_ring_clear(residue_ring *R);
void residue_mul(fpoly *r, const fpoly *a, const fpoly *b, const residue_ring *R);
void residue_pow(fpoly *r, const fpoly *a, const fmpz_t k, const residue_ring *R);
/* A sum of products, which is reduced once. */
void residue_dot(fpoly *r, const fpoly *a, const fpoly *b, slong count, const residue_ring *R);
/* Of one product, in cycles, roughly. */
double residue_cost(const residue_ring *R);

/* The map a -> a^e of a residue ring, for a power e of p. It raises to the power, or
 * substitutes the image of x by the method of Brent and Kung. Its table of the powers of that image
 * grows by as much work as has gone into the applications. */
typedef struct frobenius_map {
    const residue_ring *ring;
    const fmpz *exponent; /* p or q, and NULL for any other */
    fpoly image;
    struct frobenius_map *constants; /* unless NULL: the same map of F, as polynomials over F_p */
    ulong *powers;                   /* so many rows, from 1 on */
    slong rows;
    fpoly *leaps; /* the powers that are multiples of that, up to the degree; at least two */
    slong leap_count;
    slong spent; /* in products, since the table last grew */
} frobenius_map;

/* The map for e = q. */
void frobenius_init(frobenius_map *map, const residue_ring *R);
/* That for e = p, and any that takes x to this image and fixes F unless the caller sets
 * `constants`; each with at least so many uses to come. */
void frobenius_init_absolute(frobenius_map *map, slong uses, const residue_ring *R);
void frobenius_init_power(frobenius_map *map, const fpoly *image, slong uses,
                          const residue_ring *R);
void frobenius_clear(frobenius_map *map);
void frobenius_apply(fpoly *a, frobenius_map *map);
/* a becomes the sum of its powers p^i, for i below the degree of F. */
void residue_absolute_trace(fpoly *a, const residue_ring *R);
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
/* Moves the factors of a monic squarefree rest to the list, by degree: all of them, which leaves 1,
 * unless the first will do. */
void fpoly_split_by_degree(fpoly_factors *parts, fpoly *rest, bool first_only, const ffield *F);
/* These three are for a prime field of one word. The first appends the irreducible factors of a
 * monic squarefree a; m has positive degree. */
void fpoly_factor_by_flint(fpoly_factors *factors, const fpoly *a, slong exponent, const ffield *F);
void fpoly_gcd_by_flint(fpoly *g, const fpoly *a, const fpoly *b, const ffield *F);
bool fpoly_invmod_by_flint(fpoly *r, const fpoly *a, const fpoly *m, const ffield *F);
/* The first monic irreducible polynomial of a degree in a fixed order. */
void fpoly_first_irreducible(fpoly *r, slong degree, const ffield *F);

#endif
