/* The search for maps from one marked point. Private to src/symmetry. */
#ifndef OMF_SYMMETRY_SEARCH_H
#define OMF_SYMMETRY_SEARCH_H

#include "symmetry/match.h"
#include "symmetry/symmetry.h"

/* A curve with its system and its marked places. */
typedef struct {
    ample_system system;
    place_list places;
} marked_curve;

/* Below genus 2. P is NULL after a failure. */
bool mark_one_place(marked_curve *Y, embedding *E, omf_place *P, omf_context *ctx);
void marked_curve_clear(marked_curve *Y);

/* psi is monic and irreducible over X->base, of X's degree. */
void extension_root(ulong *r, const fpoly *psi, const ff_extension *X);

/* A site above a place of the anchor's degree, with its own root. It is to be closed in any case.
 */
bool site_open(site *s, ample_system *S, omf_place *P, const geometric_point *anchor,
               omf_context *ctx);
void site_close(site *s);
/* Moves to the next point above the same place. */
void site_conjugate(site *s);

/* The first marked point of a curve, and what is found from it. */
typedef struct {
    site base;
    anchor anchor;
    map_list *maps;
    matrix_list matrices; /* one for each map that this search has added */
    /* The points that the maps reach, and those that no map does, as words of scaled vectors. */
    monomial_table orbit, rejected;
} search;

/* It is to be cleared even after a failure. */
bool search_init(search *S, marked_curve *X, map_list *maps, omf_context *ctx);
void search_clear(search *S);

/* These add maps that take the base to a point: that with a matrix; in genus 0 that with any change
 * of parameter, where NULL is t; and any one, if there is one. */
void add_map(search *S, site *to, const fmatrix *M, omf_context *ctx);
void add_line_map(search *S, site *to, const fpoly *parameter, omf_context *ctx);
bool try_point(search *S, site *to, omf_context *ctx);
/* Adds an isomorphism to one of the marked points, if there is one. */
void add_isomorphism(search *S, marked_curve *Y, omf_context *ctx);

/* Both add generators and set the order: of the group that respects the marked places, from genus 1
 * on; and of the whole group in genus 0. */
void add_marked_group(search *S, fmpz_t order, marked_curve *X, omf_context *ctx);
void add_line_group(search *S, fmpz_t order, omf_context *ctx);
/* Completes the group of one place in genus 1. */
void add_translations(search *S, fmpz_t order, jacobian *J, omf_context *ctx);

#endif
