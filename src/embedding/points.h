/* Places in the user's terms: their centres, their order, and the functions that name them. */
#ifndef OMF_EMBEDDING_POINTS_H
#define OMF_EMBEDDING_POINTS_H

#include "curve/divisor.h"
#include "embedding/embedding.h"

/* A point is embedding_width homogeneous coordinates in F_q, not all zero. */

/* Over the residue field, and normalised as by named_by_centre. It stays with E; NULL on failure.
 */
const ulong *place_centre(omf_place *P, embedding *E, omf_context *ctx);
/* Appends the places of the finite fibres in which a coordinate may have a pole. */
bool finite_poles(place_list *list, embedding *E, omf_context *ctx);
/* Appends the places that are centred at the point. */
bool places_at_point(place_list *list, const ulong *point, embedding *E, omf_context *ctx);
/* Whether the place is rational and alone at its centre, which is then set. The chart's coordinate
 * is 1, or else the first that is not zero. False on failure too. */
bool named_by_centre(ulong *point, omf_place *P, embedding *E, omf_context *ctx);

/* Functions whose only common zero is the place, the prime below first. The array has count
 * entries, and is to be released even on failure. */
fraction *naming_functions(slong *count, omf_place *P, embedding *E, omf_context *ctx);
/* Appends the places where all the functions vanish; they are not all zero. */
bool places_at_zeros(place_list *list, const fraction *g, slong count, embedding *E,
                     omf_context *ctx);
/* Adds factor times that part of the divisor of a function, which is refused if it is zero. */
bool sum_add_part(divisor_sum *sum, slong factor, divisor_part part, const fraction *g,
                  embedding *E, omf_context *ctx);

/* The order in which places are listed. For several equations, the rational places of a fibre go by
 * their centres, so that the choice of the model does not show. */
int compare_places(omf_place *a, omf_place *b, embedding *E, omf_context *ctx);
/* From the model's order to that one, with any multiplicities. */
bool sort_places(omf_place **places, int64_t *multiplicities, slong count, embedding *E,
                 omf_context *ctx);

#endif
