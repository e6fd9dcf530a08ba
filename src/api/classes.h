/* What the entry points for divisor classes share. */
#ifndef OMF_API_CLASSES_H
#define OMF_API_CLASSES_H

#include "api/api.h"
#include "jacobian/jacobian.h"

struct omf_class {
    omf_field *field;
    ideal reduced; /* in the ring of the field's Jacobian */
    fmpz_t degree;
};

/* It stays with the field; a number field is refused. NULL on failure. */
jacobian *jacobian_of(omf_field *field, omf_context *ctx);
/* L(1), from the field's L-polynomial if it is known or within the budget. */
other_class_number class_number_by_zeta;
/* Uses the ideal up, also after a failure. A NULL degree is 0. */
omf_status deliver_class(omf_class **result, omf_field *field, ideal *reduced, const fmpz_t degree,
                         omf_context *ctx);
/* Uses the divisor up. */
omf_status deliver_class_of(omf_class **result, omf_field *field, long_divisor *D,
                            omf_context *ctx);
/* Succeeds if the class belongs to the field and has degree 0. */
bool require_degree_zero(const omf_class *a, const omf_field *field, omf_context *ctx);
/* dim L(D). Multiplicities far above the genus are taken down by the group law first. */
bool dimension_of_divisor(slong *dimension, omf_divisor *D, omf_context *ctx);
/* Whether D has such multiplicities. False on failure too. */
bool is_heavy(const divisor *D, omf_context *ctx);

#endif
