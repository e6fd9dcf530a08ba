/* Bases of orders and ideals, in the user's variables. */
#ifndef OMF_MODEL_BASES_H
#define OMF_MODEL_BASES_H

#include "basis/family.h"
#include "model/place.h"

/* Generators g with counts, standing for the x^j g with j below the count if the basis is expanded.
 */
struct omf_basis {
    omf_field *field;
    struct basis_member {
        fraction element;
        ratio value;
        slong count;
    } * members;
    slong member_count;
    bool has_values;
    struct basis_term {
        slong member, power;
    } * terms; /* of an expanded basis; else NULL */
    slong length;
    char *discriminant, *index;
};

omf_basis *basis_new(omf_field *K);
void basis_free(omf_basis *B);
/* A new last member with count 1, for the caller to set. */
struct basis_member *basis_append(omf_basis *B);
void basis_element(fraction *r, const omf_basis *B, slong i);

/* The fibre's reduced basis by one of the methods; by default, any triangular basis. */
bool fibre_family(om_family *B, fibre *X, omf_method method, omf_context *ctx);
/* These append to B. exponents is NULL for the maximal order. */
bool local_basis(omf_basis *B, fibre *X, omf_method method, const slong *exponents, omf_form form,
                 omf_context *ctx);
bool completion_basis(omf_basis *B, omf_place *P, omf_completion_method method, omf_context *ctx);
/* The Hermite basis of the order that is maximal at the fibres, or everywhere if they are NULL. */
bool global_basis(omf_basis *B, fibre *const *fibres, slong count, omf_context *ctx);
/* Sets the discriminant and index of B, given the index of R_f in its order. */
bool set_invariants(omf_basis *B, const relem *index, omf_context *ctx);
/* The index of R_f in the maximal order. */
bool field_index(relem *index, omf_field *K, omf_context *ctx);

/* The flags of omf_verify, and a line for each that fails. */
bool verify_family(unsigned *flags, buffer *reason, fibre *X, const fraction *family, slong count,
                   omf_context *ctx);

#endif
