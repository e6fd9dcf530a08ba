/* Zeta functions, and what follows from them. A number field is refused. */
#ifndef OMFIELD_ZETA_H
#define OMFIELD_ZETA_H

#include <omfield/field.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Every method gives the same proved result. Each but the first two still counts points over the
 * few small fields that it cannot settle. */
typedef enum {
    OMF_ZETA_AUTO,    /* the combination of the others with the least estimated cost */
    OMF_ZETA_COUNT,   /* points over the extensions up to the genus; see the limit "points" */
    OMF_ZETA_HARVEY,  /* the p-adic trace formula, for any curve */
    OMF_ZETA_KEDLAYA, /* p-adic cohomology; refused unless a model y^m = f(x) is found */
    OMF_ZETA_CARTIER, /* the Cartier matrix, with the orders of divisor classes */
    OMF_ZETA_CLASSES  /* the orders of divisor classes */
} omf_zeta_method;

/* omf_curve_l_polynomial by this method. */
OMF_API omf_status omf_curve_l_polynomial_by(fmpz_poly_t result, omf_field *curve,
                                             omf_zeta_method method, omf_context *ctx);

/* The number of places of this degree, and of points of the smooth projective curve over the
 * extension of F_q of this degree. They are counted or taken from L(T), whichever is cheaper.
 * Unlike that of omf_curve_count_places, the count may have any size. */
OMF_API omf_status omf_curve_number_of_places(fmpz_t count, omf_field *curve, int64_t degree,
                                              omf_context *ctx);
OMF_API omf_status omf_curve_number_of_points(fmpz_t count, omf_field *curve, int64_t degree,
                                              omf_context *ctx);

/* The 2 g slopes of the Newton polygon of L(T), rising from 0 to 1 at most, for the valuation in
 * which the order of the exact constant field has the value 1. For i < *count, slope i is
 * slopes[2 i]/slopes[2 i + 1] in lowest terms. For omf_integers_free. */
OMF_API omf_status omf_curve_newton_slopes(int64_t **slopes, int64_t *count, omf_field *curve,
                                           omf_context *ctx);

typedef enum {
    OMF_REDUCTION_GOOD,
    OMF_REDUCTION_GENUS_DROPS,
    OMF_REDUCTION_REDUCIBLE, /* over F_p or an extension; or a multiple curve */
    OMF_REDUCTION_DEGENERATE /* no curve, as where p divides a denominator */
} omf_reduction;

/* Receives one prime, on the calling thread. For the first two kinds of reduction the field is the
 * curve over F_p, whose L-polynomial is then known; otherwise it is NULL. It is freed afterwards.
 * Returning true cancels the call. */
typedef bool (*omf_prime_visitor)(void *data, int64_t p, omf_reduction reduction, omf_field *curve);

/* Visits the primes from first to last in rising order, and shares them among the context's
 * threads. The text and options are those of omf_field_parse, without a field of constants, for an
 * absolutely irreducible curve with rational coefficients. *genus is set before the first visit, to
 * the greater genus modulo two primes of 62 bits: that over Q, unless both are bad. */
OMF_API omf_status omf_zeta_at_primes(int64_t *genus, const char *text, size_t length,
                                      const char *const *options, int64_t first, int64_t last,
                                      omf_zeta_method method, omf_prime_visitor visit, void *data,
                                      omf_context *ctx);

#ifdef __cplusplus
}
#endif

#endif
