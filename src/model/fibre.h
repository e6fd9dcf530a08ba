/* A prime of the base ring, or infinity, with the equation on which the engine runs
 * there.
 *
 * A prime of degree 1 is moved to t by a chart: x = root + t, or x = 1/t. With pi the prime in that
 * chart, theta = pi^scale y is integral, and the local polynomial is its equation. */
#ifndef OMF_MODEL_FIBRE_H
#define OMF_MODEL_FIBRE_H

#include "model/model.h"
#include "om/local.h"

struct fibre {
    model *model;
    bool infinite;
    relem prime;  /* in the model's variable; zero at infinity */
    slong degree; /* of the residue field over F_q; 1 in a number field */
    ulong *root;  /* of a finite prime of degree 1 of a curve; else NULL */

    om_local local; /* its polynomial waits for fibre_local */
    slong scale;
    slong lead_valuation; /* of a_n, once f is primitive at the prime */
    slong twist;          /* v(local polynomial's derivative) - v(df/dy) */

    point **points; /* those met so far, in order */
    slong point_count;
    bool complete; /* all the points are there */
};

/* A fibre apart from the model's table; prime is NULL for infinity. Threads may make their own. */
fibre *fibre_new(model *K, const relem *prime);
void fibre_free(fibre *X);
/* The model's own fibre at a prime, at x = root, or at infinity. */
fibre *model_fibre(model *K, const relem *prime);
fibre *model_fibre_at(model *K, const ulong *root);
/* The model's own fibre at the finite prime of X, which is X itself unless there was one. */
fibre *model_adopt_fibre(fibre *X);
int fibre_compare(const fibre *a, const fibre *b);
/* Monic polynomials in their listing order: by degree, and the linear ones by their roots. */
int compare_monic(const fpoly *a, const fpoly *b, const ffield *F);

/* One more than the degree in x of a polynomial over F_q[x]. */
slong greatest_length(const rpoly *g);

void partial_in_x(rpoly *r, const rpoly *g, const ring *A);
/* g(root, y), given that many powers of the root. */
void specialise(fpoly *r, const rpoly *g, const ulong *powers, const ffield *E);

/* Whether theta = y, so that the fibre's points are those of the affine plane model. */
static inline bool fibre_is_affine(const fibre *X)
{
    return !X->infinite && X->scale == 0;
}

const om_local *fibre_local(fibre *X);
/* The monic reduction of the local polynomial. */
void fibre_reduction(fpoly *r, fibre *X);
bool fibre_is_squarefree(fibre *X);
/* The reduction of a polynomial in y, in an affine fibre. */
void fibre_reduce(fpoly *r, const rpoly *g, const fibre *X);
/* The index of R_f, given that of the local polynomial; at infinity the latter itself. */
slong fibre_order_index(const fibre *X, slong local_index);

/* g(x, y) = r(pi, theta) pi^k, with the k that it returns. */
slong fibre_localise(rpoly *r, const rpoly *g, const fibre *X);
/* numerator(theta)/pi^exponent in the model's variables, where theta is read as pi^scale y. */
void fibre_globalise(fraction *r, const rpoly *numerator, slong exponent, slong scale,
                     const fibre *X);
/* An element of the base ring, back from the chart of a finite prime. */
void fibre_unchart(relem *r, const relem *a, const fibre *X);

#endif
