/* Maps between curves, which are immutable and never constant; isomorphisms and automorphisms; and
 * the curves that come with a map: images, special models, quotients and extensions of constants.
 *
 * The source and the target must both outlive a map, and it serves one thread at a time with them.
 */
#ifndef OMFIELD_MAP_H
#define OMFIELD_MAP_H

#include <omfield/jacobian.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct omf_map omf_map;

/* The map with these images of the target's affine coordinates, as in "y/x, 1/x", or of its
 * homogeneous ones, as in "(y : z : x)". It is refused if it is constant or misses the target. The
 * target's F_q is the source's, or a subfield of it. */
OMF_API omf_status omf_map_parse(omf_map **result, omf_field *source, omf_field *target,
                                 const char *text, omf_context *ctx);
/* The same from functions on the source; their number tells which coordinates are meant. */
OMF_API omf_status omf_map_from_elements(omf_map **result, omf_field *source, omf_field *target,
                                         const omf_element *const *images, int64_t count,
                                         omf_context *ctx);
OMF_API void omf_map_free(omf_map *map);

OMF_API omf_status omf_map_text(char **text, const omf_map *map, omf_context *ctx);
/* One for each coordinate of the target, where a projective chart is 1. */
OMF_API omf_status omf_map_images(omf_basis **images, const omf_map *map, omf_context *ctx);
/* The degree of the extension of function fields. */
OMF_API int64_t omf_map_degree(const omf_map *map);
OMF_API omf_status omf_map_is_separable(bool *separable, omf_map *map, omf_context *ctx);
/* The different, on the source. An inseparable map is refused. */
OMF_API omf_status omf_map_ramification(omf_divisor **result, omf_map *map, omf_context *ctx);

/* The map that applies inner first. */
OMF_API omf_status omf_map_compose(omf_map **result, const omf_map *outer, omf_map *inner,
                                   omf_context *ctx);
/* A map of degree above 1 is refused. */
OMF_API omf_status omf_map_inverse(omf_map **result, omf_map *map, omf_context *ctx);

/* The place of the target below one of the source. */
OMF_API omf_status omf_map_place(omf_place **image, omf_map *map, omf_place *place,
                                 omf_context *ctx);
/* For an automorphism: it takes place i of omf_curve_places for this degree to place images[i]. The
 * list is for omf_integers_free. */
OMF_API omf_status omf_map_permutation(int64_t **images, int64_t *count, omf_map *map,
                                       int64_t degree, omf_context *ctx);

/* Pullbacks go from the target to the source, and pushforwards, which are norms, the other way. */
OMF_API omf_status omf_map_pullback_element(omf_element **result, omf_map *map,
                                            const omf_element *g, omf_context *ctx);
OMF_API omf_status omf_map_pushforward_element(omf_element **result, omf_map *map,
                                               const omf_element *g, omf_context *ctx);
OMF_API omf_status omf_map_pullback_divisor(omf_divisor **result, omf_map *map,
                                            omf_divisor *divisor, omf_context *ctx);
OMF_API omf_status omf_map_pushforward_divisor(omf_divisor **result, omf_map *map,
                                               omf_divisor *divisor, omf_context *ctx);
OMF_API omf_status omf_map_pullback_class(omf_class **result, omf_map *map, const omf_class *a,
                                          omf_context *ctx);
OMF_API omf_status omf_map_pushforward_class(omf_class **result, omf_map *map, const omf_class *a,
                                             omf_context *ctx);

/* The order of the group of automorphisms of the function field over F_q, and generators, which are
 * for omf_maps_free. */
OMF_API omf_status omf_curve_automorphisms(fmpz_t order, omf_map ***generators, int64_t *count,
                                           omf_field *curve, omf_context *ctx);
OMF_API void omf_maps_free(omf_map **maps, int64_t count);
/* A birational map over F_q, or NULL if there is none. The curves have one q and one modulus. */
OMF_API omf_status omf_curve_isomorphism(omf_map **result, omf_field *source, omf_field *target,
                                         omf_context *ctx);
/* Whether the genus is at least 2 and a function over the constant field has degree 2. */
OMF_API omf_status omf_curve_is_hyperelliptic(bool *hyperelliptic, omf_field *curve,
                                              omf_context *ctx);

/* Each of the following gives a new curve, and a map. The line is the curve y = 0. */

/* The quotient by the group that some automorphisms generate, and the map to it. */
OMF_API omf_status omf_curve_quotient(omf_field **quotient, omf_map **map, omf_field *curve,
                                      omf_map *const *generators, int64_t count, omf_context *ctx);
/* The image of the map (g_1 : ... : g_r : g_0), for the basis g_0, ..., g_r of omf_riemann_roch.
 * For r up to 2 it is given in the affine plane. */
OMF_API omf_status omf_divisor_map(omf_field **image, omf_map **map, omf_divisor *divisor,
                                   omf_context *ctx);

typedef enum {
    OMF_MODEL_CANONICAL,     /* the image of L(K), for a curve that is not hyperelliptic */
    OMF_MODEL_HYPERELLIPTIC, /* y^2 + h(x) y = f(x), where h = 0 unless the characteristic is 2 */
    OMF_MODEL_WEIERSTRASS,   /* in genus 1 */
    OMF_MODEL_RATIONAL       /* the line, in genus 0; the map's inverse is a parametrisation */
} omf_model_kind;

/* The map to it is birational. A curve that has no such model is refused. */
OMF_API omf_status omf_curve_special_model(omf_field **model, omf_map **map, omf_field *curve,
                                           omf_model_kind kind, omf_context *ctx);
/* The same equations over F_(q^degree), and the map from that curve to the given one. Its pullback
 * is the conorm. */
OMF_API omf_status omf_curve_extend(omf_field **extended, omf_map **map, omf_field *curve,
                                    int64_t degree, omf_context *ctx);

#ifdef __cplusplus
}
#endif

#endif
