/* The declarations of release 1.0. A later header that contradicts one does not compile. */
#include <omfield/omfield.h>

_Static_assert(OMF_FORM_HERMITE == 0, "");
_Static_assert(OMF_FORM_REDUCED == 1, "");
_Static_assert(OMF_METHOD_DEFAULT == 0, "");
_Static_assert(OMF_METHOD_QUOTIENTS == 1, "");
_Static_assert(OMF_METHOD_MULTIPLIERS == 2, "");
_Static_assert(OMF_METHOD_MAXMIN == 3, "");
_Static_assert(OMF_COMPLETION_OKUTSU == 0, "");
_Static_assert(OMF_COMPLETION_QUOTIENTS == 1, "");
_Static_assert(OMF_COMPLETION_SIMPLIFIED == 2, "");
_Static_assert(OMF_IS_INTEGRAL == 1, "");
_Static_assert(OMF_IS_BASIS == 2, "");
_Static_assert(OMF_IS_REDUCED == 4, "");
_Static_assert(OMF_CODE_DUAL == 1, "");
_Static_assert(OMF_CODE_SYSTEMATIC == 2, "");
_Static_assert(OMF_CODE_PARAMETERS == 4, "");
_Static_assert(OMF_OK == 0, "");
_Static_assert(OMF_FAILED == 1, "");
_Static_assert(OMF_REFUSED == 2, "");
_Static_assert(OMF_LIMIT == 3, "");
_Static_assert(OMF_CANCELLED == 4, "");

omf_status omf_maximal_order(omf_basis **result, omf_field *field, omf_form form, omf_context *ctx);
omf_status omf_order_maximal_at(omf_basis **result, omf_field *field, const char *const *primes,
                                int64_t count, omf_context *ctx);
omf_status omf_local_order(omf_basis **result, omf_decomposition *d, omf_method method,
                           omf_form form, omf_context *ctx);
omf_status omf_local_ideal(omf_basis **result, omf_decomposition *d, const int64_t *exponents,
                           int64_t count, omf_form form, omf_context *ctx);
omf_status omf_completion_basis(omf_basis **result, omf_place *place, omf_completion_method method,
                                omf_context *ctx);
void omf_basis_free(omf_basis *basis);
int64_t omf_basis_length(const omf_basis *basis);
omf_status omf_basis_element(omf_element **result, const omf_basis *basis, int64_t i,
                             omf_context *ctx);
bool omf_basis_value(int64_t *numerator, int64_t *denominator, const omf_basis *basis, int64_t i);
const char *omf_basis_property(const omf_basis *basis, const char *name);
omf_status omf_verify(unsigned *flags, char **reason, omf_decomposition *d,
                      const omf_element *const *family, int64_t count, omf_context *ctx);
omf_status omf_code_new(omf_code **result, omf_divisor *g, omf_place *const *points, int64_t count,
                        unsigned flags, omf_context *ctx);
void omf_code_free(omf_code *code);
int64_t omf_code_length(const omf_code *code);
int64_t omf_code_dimension(const omf_code *code);
int64_t omf_code_designed_distance(const omf_code *code);
omf_place *omf_code_point(const omf_code *code, int64_t column);
omf_status omf_code_entry(fmpz_poly_t entry, const omf_code *code, int64_t row, int64_t column,
                          omf_context *ctx);
omf_status omf_code_format_row(const char **text, size_t *length, omf_code *code, int64_t row,
                               const char *separator, omf_context *ctx);
const char *omf_version(void);
void omf_string_free(char *text);
omf_context *omf_context_new(void);
void omf_context_free(omf_context *ctx);
const char *omf_context_message(const omf_context *ctx);
const char *omf_context_note(const omf_context *ctx);
void omf_context_set_progress(omf_context *ctx, omf_progress_hook hook, void *data);
omf_status omf_context_set_threads(omf_context *ctx, int64_t threads);
const char *omf_limit_name(int64_t index);
const char *omf_limit_description(int64_t index);
int64_t omf_context_limit(const omf_context *ctx, const char *name);
omf_status omf_context_set_limit(omf_context *ctx, const char *name, int64_t value);
omf_status omf_curve_genus(int64_t *genus, int64_t *constant_field_degree, omf_field *curve,
                           omf_context *ctx);
omf_status omf_curve_count_places(int64_t *count, omf_field *curve, int64_t degree,
                                  omf_context *ctx);
omf_status omf_curve_places(omf_place ***places, int64_t *count, omf_field *curve, int64_t degree,
                            omf_context *ctx);
omf_status omf_curve_differentials(omf_basis **result, const char **variable, omf_field *curve,
                                   omf_context *ctx);
omf_status omf_curve_l_polynomial(fmpz_poly_t result, omf_field *curve, omf_context *ctx);
omf_status omf_place_gaps(int64_t **gaps, int64_t *count, omf_place *place, omf_context *ctx);
omf_status omf_place_semigroup(int64_t **generators, int64_t *count, omf_place *place,
                               omf_context *ctx);
void omf_integers_free(int64_t *integers);
omf_status omf_place_expand(char ***coefficients, int64_t *valuation, omf_place *place,
                            const omf_element *g, int64_t terms, omf_context *ctx);
void omf_strings_free(char **strings);
omf_status omf_divisor_parse(omf_divisor **result, omf_field *curve, const char *text,
                             omf_context *ctx);
omf_status omf_divisor_from_places(omf_divisor **result, omf_field *curve, omf_place *const *places,
                                   const int64_t *multiplicities, int64_t count, omf_context *ctx);
omf_status omf_divisor_principal(omf_divisor **result, const omf_element *g, omf_context *ctx);
omf_status omf_divisor_canonical(omf_divisor **result, omf_field *curve, omf_context *ctx);
omf_status omf_divisor_combine(omf_divisor **result, int64_t s, const omf_divisor *a, int64_t t,
                               const omf_divisor *b, omf_context *ctx);
void omf_divisor_free(omf_divisor *divisor);
int64_t omf_divisor_degree(const omf_divisor *divisor);
omf_status omf_divisor_support(int64_t *count, omf_place *const **places,
                               const int64_t **multiplicities, omf_divisor *divisor,
                               omf_context *ctx);
omf_status omf_divisor_text(char **text, omf_divisor *divisor, omf_context *ctx);
omf_status omf_divisor_dimension(int64_t *dimension, omf_divisor *divisor, omf_context *ctx);
omf_status omf_riemann_roch(omf_basis **result, omf_divisor *divisor, omf_context *ctx);
omf_status omf_riemann_roch_compact(omf_basis **result, omf_divisor *divisor, omf_context *ctx);
int64_t omf_basis_multiples(const omf_basis *basis, int64_t i);
omf_status omf_divisor_equivalence(omf_element **witness, omf_divisor *a, omf_divisor *b,
                                   omf_context *ctx);
omf_status omf_element_parse(omf_element **result, omf_field *field, const char *text,
                             omf_context *ctx);
void omf_element_free(omf_element *a);
omf_status omf_element_text(char **text, const omf_element *a, omf_context *ctx);
omf_status omf_element_normal_form(omf_element **result, const omf_element *a, omf_context *ctx);
bool omf_element_is_zero(const omf_element *a);
omf_status omf_element_add(omf_element **result, const omf_element *a, const omf_element *b,
                           omf_context *ctx);
omf_status omf_element_sub(omf_element **result, const omf_element *a, const omf_element *b,
                           omf_context *ctx);
omf_status omf_element_mul(omf_element **result, const omf_element *a, const omf_element *b,
                           omf_context *ctx);
omf_status omf_element_div(omf_element **result, const omf_element *a, const omf_element *b,
                           omf_context *ctx);
omf_status omf_element_pow(omf_element **result, const omf_element *a, int64_t exponent,
                           omf_context *ctx);
omf_status omf_field_parse(omf_field **field, const char *text, size_t length,
                           const char *const *options, omf_context *ctx);
omf_status omf_field_from_fmpz_poly(omf_field **field, const fmpz_poly_t f, omf_context *ctx);
omf_status omf_field_from_nmod_mpoly(omf_field **field, const nmod_mpoly_t f,
                                     const nmod_mpoly_ctx_t parent, omf_context *ctx);
void omf_field_free(omf_field *field);
int64_t omf_field_degree(const omf_field *field);
const char *omf_field_property(omf_field *field, const char *name);
omf_status omf_place_parse(omf_place **place, omf_field *field, const char *text, omf_context *ctx);
omf_status omf_places_parse(omf_place ***places, int64_t *count, omf_field *curve, const char *text,
                            omf_context *ctx);
void omf_places_free(omf_place **places);
omf_status omf_place_text(char **text, omf_place *place, omf_context *ctx);
int omf_place_compare(const omf_place *a, const omf_place *b);
int64_t omf_place_degree(const omf_place *place);
int64_t omf_place_ramification_index(const omf_place *place);
int64_t omf_place_residue_degree(const omf_place *place);
omf_status omf_place_valuation(int64_t *valuation, omf_place *place, const omf_element *a,
                               omf_context *ctx);
omf_status omf_place_value(char **value, omf_place *place, const omf_element *a, omf_context *ctx);
omf_status omf_place_residue_field(char **name, char **minimal, omf_place *place, omf_context *ctx);
omf_status omf_place_uniformizer(omf_element **result, omf_place *place, omf_context *ctx);
omf_status omf_place_generators(omf_element **prime, omf_element **second, omf_place *place,
                                omf_context *ctx);
omf_status omf_decompose(omf_decomposition **result, omf_field *field, const char *prime,
                         omf_context *ctx);
void omf_decomposition_free(omf_decomposition *d);
int64_t omf_decomposition_length(const omf_decomposition *d);
omf_place *omf_decomposition_place(const omf_decomposition *d, int64_t i);
int64_t omf_decomposition_index_valuation(const omf_decomposition *d);
int64_t omf_decomposition_invariant(const omf_decomposition *d, int64_t i, const char *name);
int64_t omf_decomposition_coincidence(const omf_decomposition *d, int64_t i, int64_t j);
omf_status omf_decomposition_level(char **text, omf_decomposition *d, int64_t i, int64_t level,
                                   const char *name, omf_context *ctx);
omf_status omf_decomposition_factor(char **text, omf_decomposition *d, int64_t i, int64_t precision,
                                    omf_context *ctx);
omf_status omf_decomposition_generator(char **text, omf_decomposition *d, omf_context *ctx);
omf_status omf_decomposition_tree(char **text, omf_decomposition *d, omf_context *ctx);
omf_status omf_decomposition_svg(char **text, omf_decomposition *d, omf_context *ctx);
