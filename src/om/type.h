/* Types (psi_0; (phi_1, lambda_1, psi_1); ...; (phi_i, lambda_i, psi_i)) and what they carry: the
 * MacLane valuation v_{i+1}, residues in F_{i+1}, and representatives. Paper, section 1.
 *
 * With G = e V + h and l G - l' e = 1, put Pi_{i+1} = phi_i^l / Pi_i^l' and Pi_1 = the prime. The
 * residue of a is that of a / Pi_{i+1}^v(a), so it is multiplicative, and z_i is the class of
 * phi_i^e / Pi_i^G. Residual polynomials differ from the paper's by a scaling of y. */
#ifndef OMF_OM_TYPE_H
#define OMF_OM_TYPE_H

#include "om/local.h"

/* The value of zero, or of what vanishes at the working precision. */
#define OM_INFINITY (WORD_MAX / 4)

typedef struct om_type om_type;
struct om_type {
    const om_local *local;
    const om_type *below; /* the truncation; NULL at order 0 */
    slong order;

    /* The last level. At order 0: no phi, e = 1, and h = G = 0. */
    const rpoly *phi;
    fpoly psi;
    slong e, f, h, l;
    slong G; /* v_{i+1}(phi) = e V_i + h */

    slong ramification;      /* e_0 ... e_i, the value of the prime */
    slong residue_degree;    /* f_0 ... f_i */
    slong degree;            /* m_{i+1} */
    slong V;                 /* V_{i+1}, the value of a representative */
    ff_extension *extension; /* F_{i+1} over F_i; NULL until om_type_extend */
};

void om_type_init_root(om_type *t, const fpoly *psi, const om_local *L);
/* Borrows below and phi. The slope is -h/e. */
void om_type_init(om_type *t, const om_type *below, const rpoly *phi, slong h, slong e,
                  const fpoly *psi);
void om_type_clear(om_type *t);
/* Builds F_{i+1}, which residues, lifts and longer types need. */
void om_type_extend(om_type *t);

static inline const ffield *om_type_field(const om_type *t)
{
    return t->extension->field;
}

/* The field of psi's coefficients. */
static inline const ffield *om_type_field_below(const om_type *t)
{
    return t->below != NULL ? om_type_field(t->below) : t->local->k.field;
}

/* The value of a, for deg a < t->degree, and its residue unless that is NULL. The work is modulo m,
 * and a value that m does not certify is given as OM_INFINITY. */
slong om_value(ulong *residue, const rpoly *a, const om_type *t, const modulus *m);
/* The residue of prime^k. */
void om_residue_of_prime(ulong *residue, slong k, const om_type *t);
/* A polynomial of degree below t->degree with this residue and value, for a value >= t->V. */
void om_lift(rpoly *r, const ulong *residue, slong value, const om_type *t);
/* A representative of t; t need not be extended. */
void om_representative(rpoly *r, const om_type *t);

#endif
