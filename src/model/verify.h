/* Whether a family is integral, a basis, and reduced at a prime. Paper, section 5.1. */
#ifndef OMF_MODEL_VERIFY_H
#define OMF_MODEL_VERIFY_H

#include "model/place.h"

/* The flags of omf_verify, and the evidence against those that fail. Elements count from 0. */
typedef struct {
    unsigned flags;
    slong count;
    struct {
        slong element;
        ratio w;
        omf_place *place;
    } pole;
    slong missing_index; /* the valuation of the span's index; -1 if the span is smaller still */
    struct {
        slong element;
        ratio w;
        bool is_zero;
    } dependent;
} verdict;

bool verify_family(verdict *v, fibre *X, const fraction *family, slong count, omf_context *ctx);

#endif
