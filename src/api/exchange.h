/* Between FLINT's polynomials over Z, as omfield/values.h reads them, and our own. Each function
 * refuses a parent with the wrong number of variables. */
#ifndef OMF_API_EXCHANGE_H
#define OMF_API_EXCHANGE_H

#include "api/api.h"

/* Whether a is a variable; F is NULL over Z. */
static inline bool has_gen(const ffield *F)
{
    return F != NULL && F->degree > 1;
}

bool import_terms(mvpoly *r, const fmpz_mpoly_t a, const fmpz_mpoly_ctx_t parent, const mvring *R,
                  omf_context *ctx);
bool export_terms(fmpz_mpoly_t r, const mvpoly *a, const fmpz_mpoly_ctx_t parent, const mvring *R,
                  omf_context *ctx);

/* A row for each residue at a place whose residue basis exists. */
void export_residues(fmpz_poly_mat_t M, const ulong *residues, slong count, const omf_place *P);

/* A polynomial in one variable over Z. */
bool import_over_z(rpoly *r, const fmpz_mpoly_t a, const fmpz_mpoly_ctx_t parent, omf_context *ctx);
/* A polynomial in a model's generator, over Z or F_q[x]. */
bool export_rpoly(fmpz_mpoly_t r, const rpoly *a, const fmpz_mpoly_ctx_t parent, const ring *A,
                  omf_context *ctx);

#endif
