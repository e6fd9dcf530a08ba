/* Functions of one field of the tower, expanded at some germs of one fibre.
 *
 * Let k be the fibre's residue field and t its parameter, x - x(P) or 1/x. A completion is free
 * over k[[t]] on the e f elements s^j b_c, where the b_c are a basis of its residue field. So a
 * function is a row over k, in which t^d s^j b_c has the index (d e + j) f + c. The index shows the
 * valuation, and a polynomial in x acts on such rows as on any polynomial matrix.
 *
 * At infinity each function has a nominal degree m, and its row is that of its product with t^m. */
#ifndef OMF_CURVE_TOWER_SHEET_H
#define OMF_CURVE_TOWER_SHEET_H

#include "curve/tower/germ.h"
#include "lattice/condition.h"

typedef struct {
    germ *germ;
    /* For each level up to the germ's, in its valuation: what the functions are to reach, unless
     * that is NULL; and how far they are expanded. */
    slong *bounds, *ends;
    slong first_level; /* from which it speaks for the places below it */
    pmatrix rows;
} sheet;

/* It starts as zeros, but for the fibre. */
typedef struct {
    fibre *fibre;
    sheet *sheets;
    slong count;
} stack;

enum { ONE_DIGIT = -1 }; /* as a number of terms: e of them */

void stack_clear(stack *S);
/* Expands one function of F_0. The functions at the germs' own levels will be right to this many
 * terms past their bounds, or past `from` if they have none. */
bool stack_start(stack *S, const fpoly *numerator, const fpoly *denominator, slong degree,
                 slong from, slong terms, omf_context *ctx);
/* From functions b_i to the b_i y_k^j, in the order of j. */
bool stack_climb(stack *S, slong k, omf_context *ctx);
/* Multiplies the functions of level k by a matrix over F_q[x], or at infinity over F_q[1/x]. If
 * that makes them reach their bounds, they are `settled`. */
bool stack_apply(stack *S, const pmatrix *R, slong k, bool settled, omf_context *ctx);
/* Appends the conditions for a combination of them to reach the bounds. */
void stack_conditions(conditions *list, const stack *S, slong k);

/* Initialises the matrix with the entries t^(after_i - before_j) R_ij(1/t). */
void pmatrix_reflect(pmatrix *M, const pmatrix *R, const slong *after, const slong *before,
                     const ffield *F);

#endif
