/* A curve: a model over F_q[x], and what has been found out about it. */
#ifndef OMF_CURVE_CURVE_H
#define OMF_CURVE_CURVE_H

#include "base/annex.h"
#include "curve/adjoints.h"

enum { JET_POLES = 6 }; /* the pole orders 0, 1, ... for which differentials and jets are kept */

/* The polynomials g of a basis g dx/f_y of the differentials whose poles are at worst those of a
 * power of x. All zeros until they are known. */
typedef struct {
    rpoly *numerators;
    slong count, poles;
} differentials;

/* What a place keeps for each pole order: see jets.h. */
typedef struct {
    ulong *rows;
    slong terms;
} jets;

struct curve {
    model *model;
    curve *exchanged;    /* see curve_cheapest */
    struct tower *tower; /* NULL unless the curve is one, and gains by it; see tower/tower.h */
    bool adjoints_known, genus_known;
    conditions adjoint;  /* those of S(0) */
    adjoint_basis basis; /* for a divisor that is zero at infinity */
    slong genus, constant_degree;
    differentials differentials[JET_POLES];
    annex gaps;         /* by place: for each k < 2 genus - 1, whether k + 1 is a geometric gap */
    annex jets;         /* JET_POLES of them, by place */
    annex counterparts; /* its places, by those of the curve with x and y exchanged */
};

/* Takes the model over. */
curve *curve_new(model *K);
void curve_free(curve *C);

/* The model on which to ask whatever does not depend on x: irreducibility, the genus, the number
 * of places. It is the curve itself, or that with x and y exchanged if this lowers the degree. The
 * exchange loses any factor of the equation in y alone. */
curve *curve_cheapest(curve *C);

#endif
