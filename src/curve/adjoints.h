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
} frame;

/* The polynomials g of a basis g dx/f_y of the differentials whose poles are at worst those of a
 * power of x. All zeros until they are known. */
typedef struct {
    rpoly *numerators;
    slong count, poles;
} differentials;

typedef struct curve_cache {
    bool frame_known, genus_known;
    conditions adjoint; /* those of S(0) */
    frame frame;        /* for a divisor that is zero at infinity */
    slong genus, constant_degree;
    differentials differentials[JET_POLES];
} curve_cache;

curve_cache *curve_cache_of(omf_field *K);
/* Releases the field together with its cache. */
void curve_free(omf_field *K);

void frame_clear(frame *S);
/* The curve's own frame. NULL on failure. */
const frame *curve_frame(omf_field *K, omf_context *ctx);
/* The frame for the divisor with these multiplicities at all the places at infinity, in order. */
bool frame_init(frame *S, omf_field *K, const slong *multiplicities, omf_context *ctx);

/* Sets S->pairing and S->fractions; NULL multiplicities are zeros. */
bool pair_at_infinity(frame *S, omf_field *K, const slong *multiplicities, omf_context *ctx);
/* Appends the conditions for a polynomial to pair integrally with the ideal that has these
 * exponents (NULL for zeros) at the places of a finite point. */
bool point_conditions(conditions *list, point *p, const slong *exponents, omf_context *ctx);
bool adjoint_conditions(conditions *list, omf_field *K, omf_context *ctx);

void row_to_rpoly(rpoly *g, const prow *row, const omf_field *K);
void rpoly_to_row(prow *row, const rpoly *g, const omf_field *K);

#endif
