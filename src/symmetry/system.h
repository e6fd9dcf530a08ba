/* A linear system that embeds a curve, and that isomorphisms respect. An isomorphism is then a
 * matrix over F_q, which the series at one point and at its image determine. */
#ifndef OMF_SYMMETRY_SYSTEM_H
#define OMF_SYMMETRY_SYSTEM_H

#include "map/map.h"
#include "symmetry/form.h"

/* The sections numerator/denominator (dv)^power, for the v of K = div(dv). They have a pole of
 * order -shift at the one place that they are made for, or else none. */
typedef struct {
    embedding *E;
    rpoly *polynomials; /* `count` numerators, the denominator, and v */
    slong count, power, shift;
    slong dimension, degree; /* over the constant field */
    slong decisive;          /* forms that agree up to this weight belong to isomorphic curves */
    pole_table poles;        /* of the coordinates, once they are needed */
} ample_system;

/* Both are to be cleared even after a failure. From genus 2 on: the least very ample multiple of K.
 * Below: L((2g + 1) P), for a place whose residue field is the constant field. */
bool system_init_canonical(ample_system *S, embedding *E, bool hyperelliptic, omf_context *ctx);
bool system_init_pointed(ample_system *S, embedding *E, omf_place *P, omf_context *ctx);
void system_clear(ample_system *S);

/* A point with the first terms of the sections over t^shift (dt)^power, one in each row. It starts
 * as zeros, but for the system and the point. */
typedef struct {
    ample_system *S;
    geometric_point p;
    fmatrix terms;
} site;

bool site_expand(site *s, slong terms, omf_context *ctx);
/* Initialises its form, which is to be cleared in any case. False if an order is past `last`, and
 * on failure. */
bool site_form(form *V, site *s, slong last, slong reach, omf_context *ctx);

/* Two sites with their parameters as series in a common one, which makes the spaces equal. */
typedef struct {
    site *from, *to;
    const fpoly *from_parameter, *to_parameter;
    slong terms; /* more than the last order */
} local_match;

/* Whether the match is defined over F_q. If so this initialises the matrix that gives the pullbacks
 * of the sections of `to` in those of `from`. */
bool match_matrix(fmatrix *M, const local_match *match);
/* The isomorphism with that matrix. NULL on failure. */
curve_map *match_map(site *from, site *to, const fmatrix *M, omf_context *ctx);

#endif
