/* The models of a curve on which its zeta function is cheapest, all over the exact constant field.
 *
 * They are plane equations between functions on the curve. One that keeps the genus has the same
 * L-polynomial: if it is not birational, it is the image under an isogeny or a power of Frobenius.
 */
#ifndef OMF_ZETA_ATLAS_H
#define OMF_ZETA_ATLAS_H

#include "curve/curve.h"
#include "model/fibre.h"
#include "poly/extension.h"
#include "zeta/kedlaya.h"
#include "zeta/toric.h"

typedef struct {
    const ffield *F;
    slong genus;
    curve *given;
    curve *lowest;   /* of least degree, for counts, series and classes */
    curve *smallest; /* with the smallest Newton polygon, */
    toric_equation toric;
    cyclic_cover cover;
    ff_extension *constants; /* if they are more than the curve's F_q */
    curve **made;
    slong made_count;
} atlas;

/* Starts from the curve's own model; its genus is known and positive. */
bool atlas_init(atlas *A, curve *C, omf_context *ctx);
void atlas_clear(atlas *A);

/* Keeps the equation, which is used up, if it has the genus and is better in some way. */
void atlas_offer(atlas *A, rpoly *f, omf_context *ctx);

/* The least that a search costs, in cycles. */
double atlas_search_cost(const atlas *A);
/* Looks for better models, at about this cost at most. */
bool atlas_search(atlas *A, double budget, omf_context *ctx);

/* An absolutely irreducible equation, which is used up, as a curve. */
curve *curve_of_equation(rpoly *f, const ffield *F);

static inline slong curve_degree_in_x(const curve *C)
{
    return greatest_length(&C->model->f) - 1;
}

#endif
