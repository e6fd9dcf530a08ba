/* A number field Q[x]/(f), or the function field of a curve f(x, y) = 0 over F_q.
 * The base ring A is Z or F_q[x]. */
#ifndef OMFIELD_FIELD_H
#define OMFIELD_FIELD_H

#include <gmp.h>

#include <flint/fmpz_poly.h>
#include <flint/nmod_mpoly.h>
#include <omfield/context.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct omf_field omf_field;

/* Reads an equation, or the bytes of a curve file. options is NULL or a list name, value, name,
 * value, ..., NULL with the names "q", "modulus", "gen" and "vars", as in the command. Without a q,
 * here or in the file, the result is a number field. A reducible equation is refused. */
OMF_API omf_status omf_field_parse(omf_field **field, const char *text, size_t length,
                                   const char *const *options, omf_context *ctx);

/* The number field of f, in the variable x. */
OMF_API omf_status omf_field_from_fmpz_poly(omf_field **field, const fmpz_poly_t f,
                                            omf_context *ctx);
/* The curve f = 0 over a prime field; the two variables of the ring become x and y. */
OMF_API omf_status omf_field_from_nmod_mpoly(omf_field **field, const nmod_mpoly_t f,
                                             const nmod_mpoly_ctx_t parent, omf_context *ctx);

OMF_API void omf_field_free(omf_field *field);

/* The degree n over Q or F_q(x). */
OMF_API int64_t omf_field_degree(const omf_field *field);

/* A property by name, or NULL where the field has none:
 *   "equation"       the polynomial f, expanded and without denominators;
 *                    or several equations, separated by commas
 *   "coordinates"    for several equations: their names, separated by commas
 *   "generator"      the name of the generator over Q or F_q(x)
 *   "base", "q", "p" for a curve: the name of the base variable, the order and characteristic
 *   "gen", "modulus" where q is not prime: the name of F_q's generator and its minimal polynomial
 * The string lives as long as the field. */
OMF_API const char *omf_field_property(omf_field *field, const char *name);

#ifdef __cplusplus
}
#endif

#endif
