/* The commands, and the pieces of results that they share. Each returns false after a failure. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "job.h"

bool run_basis(job *j);
bool run_verify(job *j);
bool run_decompose(job *j);

bool run_genus(job *j);
bool run_model(job *j);
bool run_places(job *j);
bool run_differentials(job *j);

bool run_zeta(job *j);
bool run_place_count(job *j, int64_t degree);

bool run_divisor(job *j);
bool run_rr(job *j);

bool run_equivalent(job *j);
bool run_reduce(job *j);
bool run_order(job *j);
bool run_class_group(job *j);

bool run_function(job *j);
bool run_value(job *j);
bool run_expand(job *j);
bool run_gaps(job *j);

bool run_derivative(job *j);
bool run_residue(job *j);
bool run_cartier(job *j);
bool run_weierstrass(job *j);

bool run_gonality(job *j);
bool run_linear_systems(job *j);

bool run_code(job *j);
bool run_encode(job *j);
bool run_syndrome(job *j);
bool run_decode(job *j);
/* The code that the options name, without its matrix unless that is wanted. NULL on failure. */
omf_code *make_code(job *j, bool with_matrix);
/* A word as a list on one line. */
void put_word(job *j, const char *key, omf_words *words, int64_t i);

bool run_map(job *j);
bool run_transfer(job *j);
bool run_automorphisms(job *j);
bool run_isomorphism(job *j);
bool run_quotient(job *j);
bool run_image(job *j);
bool run_special_model(job *j);
bool run_hyperelliptic(job *j);
bool run_extend(job *j);

/* JSON always names the modulus of F_q and the coordinates of several equations; text does where
 * the result can contain them. A script defines the field here, so this comes first. */
typedef enum { ONLY_NUMBERS, WITH_CONSTANTS, WITH_ELEMENTS } result_kind;
void put_modulus(job *j, result_kind kind);

/* The modulus alone, for a result whose own key is `coordinates`. */
void put_modulus_alone(job *j);

/* The whole numbers that an option lists, for free. */
int64_t *read_integers(int64_t *count, job *j, option_id option);

/* Writes and releases the text that a library call has just set; a NULL text is left out. */
bool put_result(job *j, const char *key, omf_status status, char **text);
bool put_result_as(job *j, const char *key, meaning m, omf_status status, char **text);
/* The list ends at NULL, or after count texts unless that is negative. */
void put_strings(job *j, const char *key, meaning m, char *const *texts, int64_t count);
/* MEANS_TEXT is for those of a second curve. */
void put_elements(job *j, const char *key, meaning m, const omf_basis *elements);
bool put_element(job *j, const char *key, const omf_element *a);
bool put_place(job *j, const char *key, omf_place *place);
/* The keys of the command divisor. */
void put_divisor(job *j, omf_divisor *divisor);
bool put_uniformizer(job *j, omf_place *place);
/* Values at a place of higher degree are written in a root of this polynomial. */
bool put_residue_field(job *j, omf_place *place);
/* Whether those values lie in F_q. */
meaning meaning_of_values(job *j, omf_place *place);
/* The dv by which a coefficient is to be multiplied. */
bool put_basic_differential(job *j);
bool put_basis_element(job *j, const char *key, const omf_basis *basis, int64_t i);
/* Streams the elements, so it comes last in a result. */
bool put_basis(job *j, const omf_basis *basis);
/* An integer of any size, as a string. */
void put_long_integer(job *j, const char *key, const fmpz_t value);
void put_integers(job *j, const char *key, const int64_t *values, int64_t count);

#endif
