/* Products in a residue field F_q[b]/(minimal), by FLINT. */
#ifndef OMF_PYTHON_RESIDUES_H
#define OMF_PYTHON_RESIDUES_H

#include <omfield/values.h>

/* r = a b^k, where b is not zero if k is negative. Each is a row of constants, as is the minimal
 * polynomial. The row `numbers` has p, the modulus of F_q (any linear one over F_p), and k. */
void residue_product(fmpz_poly_mat_t r, const fmpz_poly_mat_t numbers,
                     const fmpz_poly_mat_t minimal, const fmpz_poly_mat_t a,
                     const fmpz_poly_mat_t b);

#endif
