/* The places of one degree with the jets of the regular differentials, in bulk.
 *
 * The jets of a place of degree e are e rows over F_q for each term, with a column for each
 * differential. The first m terms span the conditions to vanish on m times the place. */
#ifndef OMF_GONALITY_SITES_H
#define OMF_GONALITY_SITES_H

#include "curve/curve.h"

/* A place. At a smooth affine point it is only the numbers of one point (x, y) over F_(q^e). */
typedef struct {
    omf_place *place;
    ulong x, y;
} site;

/* All zeros is the empty list. */
typedef struct {
    site *items;
    ulong *jets;
    slong count;
} site_list;

typedef struct {
    model *K;
    const differentials *W;
    slong degree, terms;
    slong jet_words; /* of one site */
    ff_extension *X;
    ring over;
    rpoly f, f_x;   /* over F_(q^e) */
    slong *lengths; /* in x, of the monomials with each power of y */
    slong longest, monomials;
    ulong *coefficients; /* a row for each monomial: those of the differentials, and that of f */
} survey;

void site_list_clear(site_list *list);
/* Adds a site with jets of zero, and gives their address. */
ulong *site_append(site_list *list, site s, const survey *S);

/* q^degree is below 2^62. */
void survey_init(survey *S, model *K, const differentials *W, slong degree, slong terms);
void survey_clear(survey *S);
/* Appends the smooth affine points whose x has a number in [first, end), one of each Frobenius
 * orbit, in an order that is the same on every machine. Threads may share the survey. */
void survey_points(site_list *list, const survey *S, ulong first, ulong end);
/* Appends all the other places. */
bool survey_special_places(site_list *list, curve *C, const survey *S, omf_context *ctx);
/* NULL on failure. */
omf_place *site_place(const site *s, const survey *S, omf_context *ctx);

/* The jets of any place, into zeros. */
bool place_jets(ulong *rows, curve *C, omf_place *P, slong terms, const differentials *W,
                omf_context *ctx);

#endif
