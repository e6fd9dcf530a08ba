/* Relation bases for many conditions with roots on dense rows, as decoding has them. */
#ifndef OMF_LATTICE_DENSE_H
#define OMF_LATTICE_DENSE_H

#include "gf/packed.h"
#include "lattice/relation.h"

/* As relation_basis, where R is wanted and each condition has a root. The packing may be NULL. */
bool dense_relation_basis(pmatrix *R, slong *keys, slong n, const pmatrix *M,
                          const conditions *list, const ff_packing *K, const ffield *F,
                          omf_context *ctx);
/* The same without M, by one pass over packed rows. */
bool packed_relation_basis(pmatrix *R, slong *keys, slong n, const conditions *list,
                           const ff_packing *K, omf_context *ctx);

#endif
