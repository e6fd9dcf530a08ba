/* Places (prime ideals) of a field, and the decomposition of a prime of the base ring. */
#ifndef OMFIELD_PLACE_H
#define OMFIELD_PLACE_H

#include <omfield/element.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A place belongs to its field and lives as long. Equal places are equal pointers. */
typedef struct omf_place omf_place;

/* Reads one place: "(a,b)", "(a:b:c)", "inf" or "Place(g1, g2, ...)"; a number field has the last.
 */
OMF_API omf_status omf_place_parse(omf_place **place, omf_field *field, const char *text,
                                   omf_context *ctx);
/* Reads places between commas, plus signs or lines, or rows of coordinates as in a CSV file. The
 * list is in the order written, and is to be released with omf_places_free. */
OMF_API omf_status omf_places_parse(omf_place ***places, int64_t *count, omf_field *curve,
                                    const char *text, omf_context *ctx);
/* Releases a list of places; the places stay with their field. */
OMF_API void omf_places_free(omf_place **places);
/* A point or "inf" where that names the place, else "Place(g1, g2)". */
OMF_API omf_status omf_place_text(char **text, omf_place *place, omf_context *ctx);
/* The order in which the places of one field are listed: negative, zero or positive. */
OMF_API int omf_place_compare(const omf_place *a, const omf_place *b);

/* The degree of the residue field over F_q, or over F_p in a number field. */
OMF_API int64_t omf_place_degree(const omf_place *place);
/* The ramification index e and the residue degree f over the prime of A below. */
OMF_API int64_t omf_place_ramification_index(const omf_place *place);
OMF_API int64_t omf_place_residue_degree(const omf_place *place);

/* Zero has no valuation and is refused. */
OMF_API omf_status omf_place_valuation(int64_t *valuation, omf_place *place, const omf_element *a,
                                       omf_context *ctx);
/* The value (residue) of an element without a pole at the place: an element of F_q or F_p at a
 * place of degree 1, else a polynomial in the root named by omf_place_residue_field. */
OMF_API omf_status omf_place_value(char **value, omf_place *place, const omf_element *a,
                                   omf_context *ctx);
/* For a place of degree above 1: the name of a generator of the residue field over F_q or F_p, and
 * its minimal polynomial. Both are NULL at degree 1. */
OMF_API omf_status omf_place_residue_field(char **name, char **minimal, omf_place *place,
                                           omf_context *ctx);
/* An element of valuation 1 at the place. */
OMF_API omf_status omf_place_uniformizer(omf_element **result, omf_place *place, omf_context *ctx);
/* Two generators of the prime ideal: the prime below (1/x at infinity) and an integral element. */
OMF_API omf_status omf_place_generators(omf_element **prime, omf_element **second, omf_place *place,
                                        omf_context *ctx);

/* The places above one prime of A with their OM representations. These describe the local
 * polynomial: f itself, or f rescaled where its generator is not integral at the prime. */
typedef struct omf_decomposition omf_decomposition;

/* prime is a prime number, an irreducible polynomial in the base variable, or "inf". */
OMF_API omf_status omf_decompose(omf_decomposition **result, omf_field *field, const char *prime,
                                 omf_context *ctx);
OMF_API void omf_decomposition_free(omf_decomposition *d);

OMF_API int64_t omf_decomposition_length(const omf_decomposition *d);
/* NULL if i is out of range. */
OMF_API omf_place *omf_decomposition_place(const omf_decomposition *d, int64_t i);
/* The valuation of the index; see the manual for equations that are not monic, and for infinity. */
OMF_API int64_t omf_decomposition_index_valuation(const omf_decomposition *d);

/* The Okutsu invariant of place i with this name, or -1 if there is none:
 *   "depth"     the Okutsu depth r
 *   "exponent"  the least k with prime^k O_P inside the order of the local factor
 *   "index"     the valuation of the local factor's index
 *   "isolated"  1 if the place is isolated in the tree of types, else 0 */
OMF_API int64_t omf_decomposition_invariant(const omf_decomposition *d, int64_t i,
                                            const char *name);
/* The index of coincidence of places i and j, or -1 if they are equal or out of range. */
OMF_API int64_t omf_decomposition_coincidence(const omf_decomposition *d, int64_t i, int64_t j);

/* One datum of level 0 <= level <= r + 1 of the OM representation of place i, by the paper's name:
 * "phi", "slope", "psi", "e", "f", "h", "m" or "V". The text is NULL where the level has no such
 * datum: level 0 has no phi or slope, and where the approximation phi of level r + 1 is the factor
 * itself, that level has no slope, h or psi. psi is a polynomial in Y over the classes z0, z1, ...
 */
OMF_API omf_status omf_decomposition_level(char **text, omf_decomposition *d, int64_t i,
                                           int64_t level, const char *name, omf_context *ctx);
/* The monic local factor of place i, right modulo prime^precision. */
OMF_API omf_status omf_decomposition_factor(char **text, omf_decomposition *d, int64_t i,
                                            int64_t precision, omf_context *ctx);
/* What the variable of the local polynomial stands for, such as "y" or "y/x^2". */
OMF_API omf_status omf_decomposition_generator(char **text, omf_decomposition *d, omf_context *ctx);

/* The tree of types as lines of text; the Newton polygons and the tree as an SVG document. */
OMF_API omf_status omf_decomposition_tree(char **text, omf_decomposition *d, omf_context *ctx);
OMF_API omf_status omf_decomposition_svg(char **text, omf_decomposition *d, omf_context *ctx);

#ifdef __cplusplus
}
#endif

#endif
