/* The Cartier operator on the regular differentials. */
#ifndef OMF_CURVE_CARTIER_H
#define OMF_CURVE_CARTIER_H

#include "curve/curve.h"
#include "poly/matrix.h"

/* Initialises the square matrix M with C(w_i) = sum M[i][j] w_j, where the w_i are the basis over
 * F_q of find_differentials without poles. C(c w) = c^(1/p) C(w). */
bool cartier_matrix(fmatrix *M, curve *C, omf_context *ctx);

/* Estimates for a curve of known genus: in cycles, and in words of memory. */
double cartier_cost(const curve *C);
double cartier_size(const curve *C);

#endif
