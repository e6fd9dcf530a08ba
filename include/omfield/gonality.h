/* Functions of low degree, and linear systems. Degrees are over F_q, like those of divisors.
 *
 * A search may be cut into `parts`, from 1 to 1000000, which can run anywhere and in any order;
 * `part` is from 1 to that number. The whole search is part 1 of 1. Each obeys the limit "search".
 */
#ifndef OMFIELD_GONALITY_H
#define OMFIELD_GONALITY_H

#include <omfield/divisor.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The least degree of a function that is not constant, and such a function unless `function` is
 * NULL. */
OMF_API omf_status omf_curve_gonality(int64_t *gonality, omf_element **function, omf_field *curve,
                                      omf_context *ctx);
/* A function that is not constant and has at most this degree, or NULL. If every part gives NULL,
 * it is proved that there is none. */
OMF_API omf_status omf_curve_function_of_degree_at_most(omf_element **function, omf_field *curve,
                                                        int64_t degree, int64_t part, int64_t parts,
                                                        omf_context *ctx);

/* An effective divisor from each class of this degree whose L(D) has a dimension above `rank` over
 * the exact constant field. Each class is in exactly one part. For omf_divisors_free. */
OMF_API omf_status omf_curve_linear_systems(omf_divisor ***divisors, int64_t *count,
                                            omf_field *curve, int64_t degree, int64_t rank,
                                            int64_t part, int64_t parts, omf_context *ctx);
/* Releases the list and its divisors; set an entry to NULL to keep that one. */
OMF_API void omf_divisors_free(omf_divisor **divisors, int64_t count);

#ifdef __cplusplus
}
#endif

#endif
