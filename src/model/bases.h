/* Bases of orders and ideals, in the model's variables. */
#ifndef OMF_MODEL_BASES_H
#define OMF_MODEL_BASES_H

#include "basis/family.h"
#include "model/place.h"

/* Generators g with counts, standing for the x^j g with j below the count if the basis is expanded.
 */
typedef struct {
    model *model;
    struct basis_member {
        fraction element;
        ratio value;
        slong count;
    } * members;
    slong member_count;
    bool has_values;
    bool in_monomials; /* whether the elements are in those of the curve's tower instead */
    struct basis_term {
        slong member, power;
    } * terms; /* of an expanded basis; else NULL */
    slong length;
    bool powers_of_y; /* whether the terms have those, in place of powers of x */
    bool has_invariants;
    relem discriminant, index; /* of the order that a global basis spans */
} element_basis;

element_basis *basis_new(model *K);
void basis_free(element_basis *B);
/* A new last member with count 1, for the caller to set. */
struct basis_member *basis_append(element_basis *B);
void basis_element(fraction *r, const element_basis *B, slong i);
/* Makes each element a member of its own, without a value. */
void basis_write_out(element_basis *B);

/* The fibre's reduced basis by one of the methods; by default, any triangular basis. */
bool fibre_family(om_family *B, fibre *X, omf_method method, omf_context *ctx);
/* These append to B. exponents is NULL for the maximal order. */
bool local_basis(element_basis *B, fibre *X, omf_method method, const slong *exponents,
                 omf_form form, omf_context *ctx);
bool completion_basis(element_basis *B, omf_place *P, omf_completion_method method,
                      omf_context *ctx);
/* The equation of Theta = a_n y, in whose powers a global basis is found; and the limit on that. */
void monic_equation(rpoly *monic, const model *K);
bool global_basis_fits(const model *K, omf_context *ctx);
/* The Hermite basis of the order that is maximal at the fibres, or everywhere if they are NULL. */
bool global_basis(element_basis *B, fibre *const *fibres, slong count, omf_context *ctx);
/* Sets the discriminant and index of B, given the index of R_f in its order. */
bool set_invariants(element_basis *B, const relem *index, omf_context *ctx);
/* The index of R_f in the maximal order; and for a curve, its degree alone. */
bool model_index(relem *index, model *K, omf_context *ctx);
bool model_index_degree(slong *degree, model *K, omf_context *ctx);

#endif
