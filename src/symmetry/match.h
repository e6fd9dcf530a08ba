/* The isomorphisms that take one point to another. */
#ifndef OMF_SYMMETRY_MATCH_H
#define OMF_SYMMETRY_MATCH_H

#include "symmetry/system.h"

enum { MOST_STAGES = 40 };

/* The point that others are compared with, and its normal forms for a reach that grows by stages.
 * It starts as zeros, but for the site. */
typedef struct {
    site *site;
    form forms[MOST_STAGES];
    wild_group wild; /* at the last stage */
    double tried;    /* matches, for the limit on searches */
} anchor;

void anchor_clear(anchor *a);

/* All zeros is the empty list. */
typedef struct {
    fmatrix *items;
    slong count;
} matrix_list;

void matrix_list_clear(matrix_list *list);

/* Appends the matrix of an isomorphism over F_q that takes the anchor to the other point, and tells
 * whether there is one. */
bool find_match(matrix_list *list, anchor *a, site *to, omf_context *ctx);
/* Appends generators of the automorphisms over F_q that fix the point, and sets their number. */
bool find_stabiliser(matrix_list *list, fmpz_t order, anchor *a, omf_context *ctx);

#endif
