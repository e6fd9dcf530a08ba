/* The residue field of a place as a vector space. */
#ifndef OMF_MODEL_RESIDUE_H
#define OMF_MODEL_RESIDUE_H

#include "model/place.h"
#include "poly/matrix.h"

/* The residue field as k[b]/(minimal), where k is F_q, or F_p in a number field. */
typedef struct residue_basis {
    const ffield *field, *constants;
    fpoly minimal;
    fmatrix inverse; /* from the coordinates of the tower to those in the powers of b */
} residue_basis;

void residue_basis_free(residue_basis *basis);
/* It stays with the place. NULL on failure. */
const residue_basis *place_residue_basis(omf_place *P, omf_context *ctx);

/* The f coordinates of a residue over the residue field of the base ring. */
void tower_coordinates(ulong *r, const ulong *residue, const om_type *t);
/* The coordinates over F_q of a residue that place_value or place_series gave. */
void coordinates_at(ulong *r, const ulong *residue, const omf_place *P);
/* The minimal polynomial over F_q of such a residue. */
bool residue_minimal_polynomial(fpoly *r, const ulong *residue, omf_place *P, omf_context *ctx);
/* The functions below need the place's residue basis to exist. */
/* Its coordinates over F_q, as many as the degree of the place. */
void residue_coordinates(ulong *r, const ulong *residue, const omf_place *P);
/* The image of a constant of F_q. */
void residue_of_constant(ulong *r, const ulong *c, const omf_place *P);

/* A residue as a polynomial in b. */
void residue_polynomial(fpoly *r, const ulong *residue, const omf_place *P);

#endif
