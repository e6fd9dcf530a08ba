/* Points and places. A point is an irreducible factor psi of the reduction of a fibre's local
 * polynomial; its places are the leaves of its tree. Points are independent of one another, so a
 * place costs nothing for the rest of its fibre, and a simple point needs no tree at all. */
#ifndef OMF_MODEL_PLACE_H
#define OMF_MODEL_PLACE_H

#include "model/fibre.h"
#include "om/prime.h"

struct omf_place {
    point *point;
    slong ordinal; /* among the leaves */
    slong e, f;
    struct residue_basis *residue_basis; /* see residue.h */
};

struct point {
    fibre *fibre;
    fpoly psi;
    slong multiplicity;
    om_tree *tree; /* see point_primes */
    bool foretold; /* whether its places are from the model's oracle */
    omf_place *places;
    slong place_count;
};

/* All zeros is the empty list; items is released with flint_free. */
typedef struct {
    omf_place **items;
    slong count;
} place_list;

void point_free(point *p);
/* The point of a monic irreducible factor of the reduction, which may be NULL if it is squarefree.
 * NULL on failure. */
point *fibre_point(fibre *X, const fpoly *psi, const fpoly *reduction, omf_context *ctx);
/* The leaves, in the order of the places; none on failure. */
om_primes point_primes(point *p, omf_context *ctx);

/* Both append in order: every place of the fibre; and at least those where g is not a unit. */
bool fibre_places(place_list *list, fibre *X, omf_context *ctx);
bool fibre_places_on(place_list *list, fibre *X, const rpoly *g, omf_context *ctx);
/* Appends those of this degree, in order. */
bool fibre_places_of_degree(place_list *list, fibre *X, slong degree, omf_context *ctx);
/* Drops the others from the first on. */
void keep_places_of_degree(place_list *list, slong first, slong degree);
/* All the primes, in an array to be released with flint_free, and the local polynomial's index. */
bool fibre_primes(om_primes *primes, slong *index, fibre *X, omf_context *ctx);
/* The same in the order of the trees, from which that of foretold places differs; and those places,
 * into an empty list unless that is NULL. */
bool fibre_leaves(om_primes *primes, place_list *list, slong *index, fibre *X, omf_context *ctx);

static inline fibre *place_fibre(const omf_place *P)
{
    return P->point->fibre;
}

static inline model *place_model(const omf_place *P)
{
    return P->point->fibre->model;
}

static inline slong place_degree(const omf_place *P)
{
    return P->f * place_fibre(P)->degree;
}

/* Whether x and y have values in F_q at the place: X->root, and the root of psi. */
static inline bool place_has_coordinates(const omf_place *P)
{
    return place_fibre(P)->root != NULL && place_fibre(P)->scale == 0 && P->f == 1;
}

int place_compare(const omf_place *a, const omf_place *b);
/* The same for qsort, on an array of pointers. */
int place_compare_pointers(const void *a, const void *b);
/* NULL on failure. */
om_prime *place_prime(omf_place *P, omf_context *ctx);

/* The field in which place_value gives residues. NULL on failure. */
const ffield *place_residue_field(omf_place *P, omf_context *ctx);
/* The valuation of a polynomial in y, as om_prime_value gives it with its residue. */
bool place_value(slong *value, ulong *residue, omf_place *P, const rpoly *g, slong bound,
                 omf_context *ctx);
/* What place_value has found out about one polynomial in the last fibre, which saves the work at
 * that fibre's other places. It starts as zeros. */
typedef struct {
    const fibre *fibre;
    fpoly reduction;
    rpoly local; /* zero until it is needed */
    slong power;
} value_memo;

void value_memo_clear(value_memo *memo);
/* g as fibre_localise gives it, with the power in the memo. */
const rpoly *value_memo_localise(value_memo *memo, const rpoly *g, const fibre *X);
bool place_value_with(value_memo *memo, slong *value, ulong *residue, omf_place *P, const rpoly *g,
                      slong bound, omf_context *ctx);
bool place_value_of_fraction(slong *value, ulong *residue, omf_place *P, const fraction *g,
                             slong bound, omf_context *ctx);
/* The exponent of P in the module dual to the maximal order, for the pairing Tr(g z/f_y). */
bool place_conductor(slong *exponent, omf_place *P, omf_context *ctx);

/* The least valuation of g for which g dx/f_y has no worse poles than this power of x. */
bool differential_order(slong *order, omf_place *P, slong poles, omf_context *ctx);

bool place_uniformizer(fraction *r, omf_place *P, omf_context *ctx);
/* A short function that vanishes at P and at no other place of its fibre; it may have poles. The
 * fibre has other places. */
bool place_separator(fraction *r, omf_place *P, omf_context *ctx);
/* The prime below, or 1/x; and an integral element that generates P with it. */
void place_first_generator(fraction *r, const omf_place *P);
bool place_second_generator(fraction *r, omf_place *P, omf_context *ctx);

#endif
