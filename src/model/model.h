/* A model: the field K[y]/(f) over the fraction field K of the base ring A, with its fibres.
 *
 * f = a_n y^n + ... + a_0 need not be monic. Its own order is R_f, spanned by 1 and the polynomials
 * a_n y^i + ... + a_{n-i+1} y; it is A[y] for monic f, and its discriminant is that of f. */
#ifndef OMF_MODEL_MODEL_H
#define OMF_MODEL_MODEL_H

#include <omfield/basis.h>

#include "basis/hermite.h"

typedef struct fibre fibre;
typedef struct point point;

/* What knows the field in other terms may spare a singular point its tree. `splits` tells whether
 * the point has as many places as its multiplicity; if so, `arrange` puts the leaves in the order
 * of those places, should the tree be grown after all. */
typedef struct {
    bool (*splits)(point *p, void *data, omf_context *ctx);
    bool (*arrange)(point *p, void *data, omf_context *ctx);
    void *data;
} place_oracle;

/* Where R_f may fail to be maximal. */
typedef struct {
    bool resultant_known, primes_known;
    relem discriminant;  /* of f; if f is inseparable, the resultant of f and df/dx instead */
    relem first[2];      /* curves: the first subresultant of f and df/dy, if it is of use */
    ring_factors primes; /* those that need the OM engine */
    relem nodes; /* curves: the product of p^index over the rest, where f has one double root */
    /* Number fields: the rest, as unfactored numbers, each with the last elements of a basis at its
     * primes, in the powers of a_n y. */
    struct settled_part {
        relem modulus;
        triangular basis;
    } * settled;
    slong settled_count;
} singular_locus;

typedef struct {
    ring base;
    const ring *A;
    const ffield *F; /* the constants of a curve; NULL for a number field */
    rpoly f;         /* primitive, with a normalised leading coefficient */
    slong n;
    bool inseparable;

    fibre **fibres; /* a hash table of the finite primes met so far */
    slong fibre_count, fibre_slots;
    fibre *infinity;
    singular_locus singular;
    slong degree_gcd; /* of the places seen while proving irreducibility; 0 if none */

    place_oracle oracle; /* all zeros if there is none */
    slong factor_degree; /* in y, of a proper factor of f that has been found; else 0 */
    void *owner;         /* the caller's, so that a place leads back to what it was asked of */
} model;

/* Takes over f, of positive degree, and borrows the constants, which are NULL over Z. The content
 * of f is divided out, and is given unless that is NULL. */
model *model_new(const ffield *F, rpoly *f, relem *content);
void model_free(model *K);

static inline bool model_is_monic(const model *K)
{
    return K->A->op->is_one(rpoly_lead(&K->f), K->A);
}

/* df/dy, or df/dx if f is inseparable: g dx/f_y = -g dy/f_x. */
void model_derivative(rpoly *r, const model *K);
bool model_discriminant(model *K, omf_context *ctx);
/* Fills in the singular locus; the discriminant is not zero. */
bool model_singular_primes(model *K, omf_context *ctx);
/* The same for a number field, with any integers as hints at the factors of the discriminant. */
bool number_field_singular_primes(model *K, const fmpz *hints, slong count, omf_context *ctx);
/* Empties the lists of the locus. */
void model_forget_singular_primes(model *K);
/* The double root of f modulo singular.nodes. */
void model_node_root(relem *root, const model *K);

/* Refuses f if it is shown to be reducible. *proved tells whether it is shown to be irreducible,
 * which a number field always is; an undecided f is squarefree. */
bool model_test_irreducibility(bool *proved, model *K, omf_context *ctx);
/* For a squarefree curve: whether its local factors prove it irreducible; they may also refuse it.
 */
bool model_recombine(model *K, omf_context *ctx);
bool model_refuse_reducible(const model *K, omf_context *ctx);

#endif
