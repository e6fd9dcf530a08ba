/* The field L = K[y]/(f) over the fraction field K of the base ring A, and what it has cached.
 *
 * f = a_n y^n + ... + a_0 need not be monic. Its own order is R_f, spanned by 1 and the polynomials
 * a_n y^i + ... + a_{n-i+1} y; it is A[y] for monic f, and its discriminant is that of f. */
#ifndef OMF_MODEL_MODEL_H
#define OMF_MODEL_MODEL_H

#include <omfield/omfield.h>

#include "text/text.h"

typedef struct fibre fibre;

/* Where R_f may fail to be maximal. */
typedef struct {
    bool resultant_known, primes_known;
    relem discriminant;  /* of f; if f is inseparable, the resultant of f and df/dx instead */
    relem first[2];      /* curves: the first subresultant of f and df/dy, if it is of use */
    ring_factors primes; /* those that need the OM engine */
    relem nodes; /* curves: the product of p^index over the rest, where f has one double root */
} singular_locus;

enum { PROPERTY_COUNT = 4 };

struct omf_field {
    notation names;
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

    struct curve_cache *curve; /* the curve layer's, which also releases it */
    char *properties[PROPERTY_COUNT];
};

/* Takes over the notation and f, of positive degree; its content is dropped with a note. */
omf_field *field_new(notation *names, rpoly *f, omf_context *ctx);
/* The same curve, or another, without names: over borrowed constants, and with f taken over. */
omf_field *field_new_unnamed(const ffield *F, rpoly *f, omf_context *ctx);
void field_free(omf_field *K);

static inline bool field_is_monic(const omf_field *K)
{
    return K->A->op->is_one(rpoly_lead(&K->f), K->A);
}

/* df/dy, or df/dx if f is inseparable: g dx/f_y = -g dy/f_x. */
void field_derivative(rpoly *r, const omf_field *K);
bool field_discriminant(omf_field *K, omf_context *ctx);
/* Fills in the singular locus; the discriminant is not zero. */
bool field_singular_primes(omf_field *K, omf_context *ctx);
/* The double root of f modulo singular.nodes. */
void field_node_root(relem *root, const omf_field *K);

/* Refuses f if it is shown to be reducible. *proved tells whether it is shown to be irreducible,
 * which a number field always is; an undecided f is squarefree. */
bool field_test_irreducibility(bool *proved, omf_field *K, omf_context *ctx);
/* For a squarefree curve: whether its local factors prove it irreducible; they may also refuse it.
 */
bool field_recombine(omf_field *K, omf_context *ctx);
bool field_refuse_reducible(const omf_field *K, omf_context *ctx);

#endif
