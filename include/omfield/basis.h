/* Integral bases, global and local, and their verification. */
#ifndef OMFIELD_BASIS_H
#define OMFIELD_BASIS_H

#include <omfield/place.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A list of elements, with what is known about them. */
typedef struct omf_basis omf_basis;

typedef enum {
    OMF_FORM_HERMITE = 0, /* element i has degree i, and what stands below a pivot is reduced */
    OMF_FORM_REDUCED = 1  /* at a prime, the method's own family; globally, reduced at 1/x */
} omf_form;

typedef enum {
    OMF_METHOD_DEFAULT = 0, /* the quotients; for the Hermite form, which is unique, the fastest */
    OMF_METHOD_QUOTIENTS = 1,
    OMF_METHOD_MULTIPLIERS = 2,
    OMF_METHOD_MAXMIN = 3
} omf_method;

typedef enum {
    OMF_COMPLETION_OKUTSU = 0,
    OMF_COMPLETION_QUOTIENTS = 1,
    OMF_COMPLETION_SIMPLIFIED = 2 /* the quotients, with 1 for the first of each level */
} omf_completion_method;

/* A basis over A of the maximal order. */
OMF_API omf_status omf_maximal_order(omf_basis **result, omf_field *field, omf_form form,
                                     omf_context *ctx);
/* The same Hermite basis of a number field, with integers that may share factors with the
 * discriminant. They need be neither prime nor right: they only save factoring. */
OMF_API omf_status omf_maximal_order_with_factors(omf_basis **result, omf_field *field,
                                                  const char *const *factors, int64_t count,
                                                  omf_context *ctx);
/* The Hermite basis of the order that is maximal at these primes and is the equation's own order
 * elsewhere. The discriminant is not factored. */
OMF_API omf_status omf_order_maximal_at(omf_basis **result, omf_field *field,
                                        const char *const *primes, int64_t count, omf_context *ctx);
/* A basis of the maximal order over the localisation of A at the decomposed prime. */
OMF_API omf_status omf_local_order(omf_basis **result, omf_decomposition *d, omf_method method,
                                   omf_form form, omf_context *ctx);
/* The same for the fractional ideal with one exponent for each place of d, by MaxMin. */
OMF_API omf_status omf_local_ideal(omf_basis **result, omf_decomposition *d,
                                   const int64_t *exponents, int64_t count, omf_form form,
                                   omf_context *ctx);
/* A basis in standard form of the integers of the completion at one place. */
OMF_API omf_status omf_completion_basis(omf_basis **result, omf_place *place,
                                        omf_completion_method method, omf_context *ctx);

OMF_API void omf_basis_free(omf_basis *basis);
OMF_API int64_t omf_basis_length(const omf_basis *basis);
OMF_API omf_status omf_basis_element(omf_element **result, const omf_basis *basis, int64_t i,
                                     omf_context *ctx);
/* The value w of element i of a reduced basis, in lowest terms; false if the basis has none.
 * For the basis reduced at 1/x, the degree of the element is -w. */
OMF_API bool omf_basis_value(int64_t *numerator, int64_t *denominator, const omf_basis *basis,
                             int64_t i);
/* For a global basis, the order's "discriminant" and, if the equation is monic, its "index";
 * NULL otherwise. The string lives as long as the basis. */
OMF_API const char *omf_basis_property(const omf_basis *basis, const char *name);

enum { OMF_IS_INTEGRAL = 1, OMF_IS_BASIS = 2, OMF_IS_REDUCED = 4 };

/* Sets the flags that hold for the family at the decomposed prime. reason receives one line for
 * each that fails, or NULL if all hold. */
OMF_API omf_status omf_verify(unsigned *flags, char **reason, omf_decomposition *d,
                              const omf_element *const *family, int64_t count, omf_context *ctx);

#ifdef __cplusplus
}
#endif

#endif
