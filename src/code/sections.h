/* A reduced basis of O(E) over F_q[x], as it is seen from the points of a code.
 *
 * At a point P a function is multiplied by t^E(P), so the points may lie in the support of E. At
 * infinity a generator g stands for x^(count - 1) g, its last multiple in L(E). */
#ifndef OMF_CODE_SECTIONS_H
#define OMF_CODE_SECTIONS_H

#include "curve/tower/basis.h"

/* All zeros is fit to be cleared. */
typedef struct {
    space L;     /* of E plus twist times the poles of x */
    slong twist; /* which makes every generator show its degree */
    divisor *E;
    const divisor *support; /* the same with K written out */
    slong count;            /* of the generators that are kept */
    slong *counts;          /* of the multiples of each in L(E), continued below 0 */
    ulong *values;          /* by point, then generator */

    slong terms;
    ulong *jets; /* by point, then generator: so many digits of local.h */

    slong precision;
    fpoly *series; /* of each generator at one chosen point, modulo t^precision */
    ulong *digits; /* the same as digits, by generator */
} sections;

/* The tower on which the multiples of G are computed and expanded, or NULL for the model. */
tower *tower_of(divisor *G, omf_context *ctx);
/* For E = multiple G. All n generators are kept if the basis is to be whole, and otherwise those
 * in L(E), as riemann_roch_for_values gives them. */
bool sections_init(sections *S, divisor *G, slong multiple, bool whole, const place_list *points,
                   omf_context *ctx);
/* The one generator 1, with its values alone. */
void sections_init_constants(sections *S, slong length, const ffield *F);
void sections_clear(sections *S, const ring *A);

/* Each does nothing if it has been done to at least this length. The chosen point never changes. */
bool sections_find_jets(sections *S, const place_list *points, slong terms, omf_context *ctx);
bool sections_find_series(sections *S, omf_place *P, slong precision, omf_context *ctx);

#endif
