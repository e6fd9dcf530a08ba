/* Divisor classes on a curve, which are immutable, and the finite groups of those of degree 0. */
#ifndef OMFIELD_JACOBIAN_H
#define OMFIELD_JACOBIAN_H

#include <omfield/divisor.h>

#include <flint/fmpz.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct omf_class omf_class;
typedef struct omf_class_group omf_class_group;
typedef struct omf_witness omf_witness;

OMF_API omf_status omf_class_from_divisor(omf_class **result, omf_divisor *divisor,
                                          omf_context *ctx);
/* The text is that of a divisor, whose multiplicities may have any size. */
OMF_API omf_status omf_class_parse(omf_class **result, omf_field *curve, const char *text,
                                   omf_context *ctx);
/* A class of degree 0 that depends on the seed alone; the classes are about equally likely. */
OMF_API omf_status omf_class_random(omf_class **result, omf_field *curve, uint64_t seed,
                                    omf_context *ctx);
OMF_API omf_status omf_class_add(omf_class **result, const omf_class *a, const omf_class *b,
                                 omf_context *ctx);
OMF_API omf_status omf_class_sub(omf_class **result, const omf_class *a, const omf_class *b,
                                 omf_context *ctx);
/* k * a; -1 gives the negative. */
OMF_API omf_status omf_class_multiple(omf_class **result, const fmpz_t k, const omf_class *a,
                                      omf_context *ctx);
OMF_API void omf_class_free(omf_class *a);

OMF_API void omf_class_degree(fmpz_t degree, const omf_class *a);
OMF_API bool omf_class_is_zero(const omf_class *a);
/* Classes of different fields are not equal. */
OMF_API bool omf_class_equal(const omf_class *a, const omf_class *b);
/* The same for equal classes. It is not to be stored. */
OMF_API uint64_t omf_class_hash(const omf_class *a);

/* The divisor E + m * base in the class, with E effective and m as great as can be. The base has
 * the least degree of any place. NULL stands for the first such place at infinity, or else on the
 * curve. Where the base is not rational there may be several E, and each class always gives the
 * same. */
OMF_API omf_status omf_class_reduce(omf_divisor **result, const omf_class *a, omf_place *base,
                                    omf_context *ctx);
/* The same divisor, with the base last and whatever the size of m. */
OMF_API omf_status omf_class_text(char **text, const omf_class *a, omf_place *base,
                                  omf_context *ctx);

/* The order of a class of degree 0. */
OMF_API omf_status omf_class_order(fmpz_t order, const omf_class *a, omf_context *ctx);
/* The number of classes of degree 0. */
OMF_API omf_status omf_curve_class_number(fmpz_t number, omf_field *curve, omf_context *ctx);

/* The group of all the classes of degree 0, and the subgroup that some of them span. */
OMF_API omf_status omf_curve_class_group(omf_class_group **result, omf_field *curve,
                                         omf_context *ctx);
OMF_API omf_status omf_curve_class_subgroup(omf_class_group **result, omf_field *curve,
                                            const omf_class *const *classes, int64_t count,
                                            omf_context *ctx);
OMF_API void omf_class_group_free(omf_class_group *group);

/* The group is the product of so many cyclic ones. */
OMF_API int64_t omf_class_group_rank(const omf_class_group *group);
/* Their orders, each dividing the next and none 1. The array lives as long as the group. */
OMF_API const fmpz *omf_class_group_invariants(const omf_class_group *group);
OMF_API omf_status omf_class_group_generator(omf_class **result, const omf_class_group *group,
                                             int64_t i, omf_context *ctx);
/* Whether a class of degree 0 lies in the group. If it does, and unless coordinates is NULL, that
 * initialised array of rank integers gets the least multiples of the generators that sum to it. */
OMF_API omf_status omf_class_group_contains(bool *contains, fmpz *coordinates,
                                            omf_class_group *group, const omf_class *a,
                                            omf_context *ctx);

/* A product of powers of functions whose divisor is the sum of multiplicities[i] * places[i], or
 * NULL if that is not principal. Its length grows with the digits of the multiplicities. */
OMF_API omf_status omf_witness_from_places(omf_witness **result, omf_field *curve,
                                           omf_place *const *places, const fmpz *multiplicities,
                                           int64_t count, omf_context *ctx);
/* The same for the divisor a - b, where both are read as by omf_class_parse. */
OMF_API omf_status omf_witness_parse(omf_witness **result, omf_field *curve, const char *a,
                                     const char *b, omf_context *ctx);
OMF_API int64_t omf_witness_length(const omf_witness *witness);
OMF_API omf_status omf_witness_factor(omf_element **function, fmpz_t exponent,
                                      const omf_witness *witness, int64_t i, omf_context *ctx);
OMF_API void omf_witness_free(omf_witness *witness);

#ifdef __cplusplus
}
#endif

#endif
