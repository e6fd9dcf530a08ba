/* The names in an expression, and what each stands for. */
#ifndef OMF_TEXT_NAMES_H
#define OMF_TEXT_NAMES_H

#include "text/source.h"

enum { MAX_NAME_LENGTH = 40, PLANE_VARIABLES = 3 };

typedef enum {
    ROLE_BASE,
    ROLE_GENERATOR,
    ROLE_HOMOGENISER, /* the variable of a projective equation that is set to 1 */
    ROLE_GEN,         /* the generator of F_q */
    ROLE_COUNT
} name_role;

/* Borrowed names, NULL for a role that is not played. With several equations the coordinates take
 * the place of the first three roles; coordinate i has the role ROLE_COUNT + i. */
typedef struct vocabulary {
    const char *names[ROLE_COUNT];
    char *const *coordinates;
    slong coordinate_count;
} vocabulary;

/* The length of the name if the text begins with it, else 0; x1 does not begin x12. */
size_t name_prefix(const char *at, const char *name);
/* The length of the longest name that begins the text, else 0. Failing that, a name in the other
 * case will do. */
size_t vocabulary_match(slong *role, const vocabulary *V, const char *at);
/* Whether the text after a letter cannot be Singular's exponent, as in x0, x1 and x_2. */
static inline bool is_unlike_exponent(const char *at)
{
    return *at == '_' || *at == '0' || (*at == '1' && !is_digit(at[1]));
}

/* Compares as strcmp does, but without regard to case. */
int compare_names(const char *a, const char *b);
/* Whether the text from start to end is this word, in either case. */
bool is_word(const char *start, const char *end, const char *word);
bool is_infinity(const char *start, const char *end);

/* All zeros is the empty list. */
typedef struct {
    char **names;
    slong count;
} name_list;

void name_list_clear(name_list *list);
/* The index of the name, or -1. */
slong name_list_find(const name_list *list, const char *name);
/* Adds the name from start to end unless it is there already. */
bool name_list_add(name_list *list, const source *s, const char *start, const char *end);
/* Reads different names, separated by commas or blanks, up to the terminator. */
bool read_name_list(name_list *list, const source *s, const char *at);

/* The variables of an expression, taking words such as xy and x3y apart.
 * gen, which is not listed, may be NULL. */
bool find_variables(name_list *found, const name_list *declared, const char *gen, const source *s,
                    const char *at);
/* The first place where the name is a whole word, else the end of the text. */
const char *first_mention(const char *text, const char *name);

static inline bool mentions(const char *text, const char *name)
{
    return *first_mention(text, name) != '\0';
}

/* Both give the variables their roles, or say why they cannot. V borrows from the lists. For a
 * curve, gen is the name of F_q's generator even if q is prime. */
bool assign_number_field_roles(vocabulary *V, const name_list *found, const name_list *declared,
                               omf_context *ctx);
bool assign_curve_roles(vocabulary *V, const name_list *found, const name_list *declared,
                        const char *gen, omf_context *ctx);
/* The coordinates of several equations, in their order. */
bool order_coordinates(name_list *coordinates, name_list *found, name_list *declared,
                       const vocabulary *V, const char *gen, omf_context *ctx);

#endif
