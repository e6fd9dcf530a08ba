/* Reduced bases of O(D), one step of the tower at a time.
 *
 * Traces bound the poles of the coefficients of a function of O(D) in the powers of the last
 * coordinate y. That gives a divisor D' of the field below, with O(D) inside the sum of the O(D')
 * y^j. The index is about the genus, whatever that of a plane model, and it is removed by a
 * relation basis; a second one, in 1/x, does the same at infinity. So the basis of each field is a
 * small matrix times the products b_i y^j from the one below, and it is kept in that form. */
#ifndef OMF_CURVE_TOWER_BASIS_H
#define OMF_CURVE_TOWER_BASIS_H

#include "curve/space.h"
#include "curve/tower/tower.h"
#include "poly/matrix.h"

typedef struct tower_basis {
    tower *tower;
    fpoly numerator, denominator; /* the basis at level 0 */
    struct tower_level {
        pmatrix matrix;
        slong *degrees; /* nominal ones, for D less `twist` times the poles of x */
    } * levels;
    slong twist;
    ratio *degrees; /* of the n functions, rising; x^j b lies in L(D) if j + degree <= 0 */
} tower_basis;

/* K stands here for the equivalent divisor of dx/(g_1'(y_1) ... g_h'(y_h)). NULL on failure. */
tower_basis *tower_basis_new(const divisor *D, omf_context *ctx);
void tower_basis_free(tower_basis *B);

/* Initialises the rows of the functions at a place, as in sheet.h, with the valuation `from` at the
 * index 0, and this many terms. At infinity they are those of the multiples of degree above -1. */
bool tower_basis_series(pmatrix *rows, const tower_basis *B, omf_place *P, slong from, slong terms,
                        omf_context *ctx);
/* Initialises the values of the first `count` functions at rational places where D is zero; at
 * infinity, likewise. */
bool tower_basis_values(fmatrix *values, const tower_basis *B, slong count,
                        const place_list *points, omf_context *ctx);
/* Initialises the numerators of the first `count` functions, in the tower's monomials. */
bool tower_basis_vectors(pmatrix *vectors, const tower_basis *B, slong count, omf_context *ctx);

/* Whether the curve has a tower on which the fibres of D are cheap enough. */
bool tower_suits(const divisor *D);
/* L(D) without polynomials, with K as above. */
bool tower_space(space *L, const divisor *D, omf_context *ctx);
/* Adds those of all the generators, or of those that lie in L(D), in the tower's monomials. */
bool tower_space_polynomials(space *L, bool all, omf_context *ctx);

/* The nominal degrees of the products b_i y_k^j, for flint_free. */
slong *tower_product_degrees(const tower_basis *B, slong k);

#endif
