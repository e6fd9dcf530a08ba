/* A germ is a place of one field of the tower, with its completion E((s)). It knows the uniformizer
 * of the place below as a polynomial in s, which Krasner's lemma allows, and enough of its own
 * coordinate for Newton's method. So it gives any function to any precision, at a cost that does
 * not depend on the rest of its fibre. */
#ifndef OMF_CURVE_TOWER_GERM_H
#define OMF_CURVE_TOWER_GERM_H

#include "curve/tower/laurent.h"
#include "curve/tower/tower.h"

/* A series that is right modulo s^end. */
typedef struct {
    prow series;
    slong end;
} approximation;

typedef struct germ germ;
struct germ {
    tower *tower;
    fibre *fibre;
    germ *parent;
    slong level;
    slong e, f; /* over the fibre's prime */

    /* E, and the proper extensions that lead to it from F_q. An unramified germ leaves them out
     * until germ_field is called, and keeps its residual polynomial. */
    const ffield *field;
    const ff_extension **links;
    slong link_count;
    fpoly psi;
    ff_extension *own_link;

    prow below;              /* the parent's uniformizer */
    approximation *known;    /* x, the y_k up to the level, and then the local parameter */
    approximation residue;   /* the model's theta, in the chart of the fibre */
    slong radius;            /* y is the only root of its equation g that is within s^radius */
    slong slope;             /* v(g'(y)) */
    slong trace_gain;        /* see branching.c */
    slong order_of_dx;       /* its valuation */
    slong order_of_form;     /* that of dx/(g_1'(y_1) ... g_k'(y_k)), which is 0 unless special */
    approximation *equation; /* the coefficients of the next step */

    germ *children;
    slong child_count;
    model *local_model; /* which owns the links of the children */
};

/* All zeros is the empty list; items is released with flint_free. */
typedef struct {
    germ **items;
    slong count;
} germ_list;

germ *base_germ(tower *T, fibre *X);
/* Starts a child with these invariants over its parent. */
void germ_init(germ *g, germ *parent, slong e, slong f);
void germ_clear(germ *g);
const ffield *germ_field(germ *g);
/* Sets the field from the parent's links and these, of which those of degree 1 are left out. */
void germ_set_links(germ *g, const ff_extension *const *links, slong count);
/* Finds the children, unless they are known. */
bool germ_branch(germ *g, omf_context *ctx);
/* Over the places of the top field above g: the sum of f times order_of_form, and the gcd of the f,
 * where f is relative to g. */
bool germ_total_order(slong *sum, slong *gcd, germ *g, omf_context *ctx);
/* Appends the germs of the top field above g whose f divides this number, which may be 0. */
bool germs_above(germ_list *list, germ *g, slong f, omf_context *ctx);
/* NULL on failure. */
germ *place_germ(omf_place *P, tower *T, omf_context *ctx);
/* What the tower tells the model about its places. */
place_oracle tower_oracle(tower *T);

/* From the field that the first `from` links lead to. r is not a. */
void germ_embed(ulong *r, const ulong *a, slong from, const germ *g);
void germ_embed_series(prow *r, const fpoly *a, slong low, slong from, const germ *g);
/* The coordinates over that field, of which the first belongs to 1; and the basis. */
void germ_coordinates(ulong *r, const ulong *a, slong from, const germ *g);
void germ_basis(ulong *basis, slong from, const germ *g);

/* The number of links that lead to the residue field of the fibre. */
static inline slong fibre_links(const germ *g)
{
    return g->fibre->degree > 1;
}

/* These are right modulo s^end at least, and stay with the germ until it is next asked for a
 * series. They are of no use after a failure. */

/* x for k = 0, else y_k. */
const prow *germ_coordinate(germ *g, slong k, slong end, omf_context *ctx);
/* x - x(P), or 1/x. */
const prow *germ_parameter(germ *g, slong end, omf_context *ctx);
/* Coefficient j of the next step. */
const prow *germ_coefficient(germ *g, slong j, slong end, omf_context *ctx);

/* The coefficients of the germ's own equation modulo s^end, for laurent_array_free. */
prow *germ_own_equation(germ *g, slong end, omf_context *ctx);
/* t^low a(t) for the parameter t, or if it is `moved`, a(x). */
bool germ_in_chart(prow *r, germ *g, const fpoly *a, slong low, bool moved, slong end,
                   omf_context *ctx);
/* A polynomial in the coordinates up to the level, modulo s^end. */
bool germ_evaluate(prow *r, germ *g, const mvpoly *a, slong end, omf_context *ctx);
/* The same for one that is not zero in the field, with at least this many terms from its first. */
bool germ_leading_terms(prow *r, germ *g, const mvpoly *a, slong terms, omf_context *ctx);

#endif
