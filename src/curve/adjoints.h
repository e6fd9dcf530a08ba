/* Modules of adjoint polynomials, reduced at infinity.
 *
 * The pairing <g, z> = Tr(g z/f_y), which is the coefficient of y^(n-1) in g z/a_n, is perfect even
 * if f is inseparable. For a divisor D, the functions with no worse poles at finite places form a
 * module O(D) over F_q[x]. If D is effective there, the dual S(D) of O(D) consists of polynomials
 * in x and y, cut out by one linear condition for each unit of D and of the index. These adjoints
 * are far smaller than a basis of O(D) with denominators in x, so all work starts from them.
 *
 * At infinity, let the beta_j be a reduced basis for w = min (v_P + D_P)/e_P. The degree of an
 * adjoint g is max (deg <g, beta_j> + w(beta_j)). The dual basis of a reduced basis of S(D) is a
 * reduced basis of O(D) with the opposite degrees. */
#ifndef OMF_CURVE_ADJOINTS_H
#define OMF_CURVE_ADJOINTS_H

#include "lattice/popov.h"
#include "lattice/relation.h"
#include "model/place.h"

typedef struct {
    pmatrix rows;     /* a reduced basis of S(0), in the powers of y */
    pmatrix pairing;  /* the <y^k, beta_j>, with offsets for the w(beta_j) */
    pmatrix measured; /* rows times pairing, in weak Popov form: its tops give the degrees */
    ratio *fractions; /* for degree_of_index */
} adjoint_basis;

typedef struct curve curve;

void adjoint_basis_clear(adjoint_basis *S);
/* The curve's own basis. NULL on failure. */
const adjoint_basis *curve_adjoints(curve *C, omf_context *ctx);
/* The basis for the divisor with these multiplicities at all the places at infinity, in order. */
bool adjoint_basis_init(adjoint_basis *S, curve *C, const slong *multiplicities, omf_context *ctx);

/* Sets S->pairing and S->fractions; NULL multiplicities are zeros. */
bool pair_at_infinity(adjoint_basis *S, model *K, const slong *multiplicities, omf_context *ctx);
/* Appends the conditions for a polynomial to pair integrally with the ideal that has these
 * exponents (NULL for zeros) at the places of a finite point. */
bool point_conditions(conditions *list, point *p, const slong *exponents, omf_context *ctx);
bool adjoint_conditions(conditions *list, model *K, omf_context *ctx);

void row_to_rpoly(rpoly *g, const prow *row, const model *K);
void rpoly_to_row(prow *row, const rpoly *g, const model *K);

#endif
