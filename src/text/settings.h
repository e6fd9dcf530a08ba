/* The field and the names: from options, from the first lines of a curve file, and from what a
 * pasted text says of itself. All that is said of one thing must agree. */
#ifndef OMF_TEXT_SETTINGS_H
#define OMF_TEXT_SETTINGS_H

#include "gf/field.h"
#include "text/names.h"

typedef enum { SETTING_Q, SETTING_MODULUS, SETTING_GEN, SETTING_VARS, SETTING_COUNT } setting_id;
typedef enum { FROM_OPTION, FROM_FILE, FROM_TEXT } setting_origin;

/* What a setting of q says of the field of constants. */
typedef enum { CLAIM_EXACT, CLAIM_SUBFIELD, CLAIM_RATIONALS } field_claim;

typedef struct setting {
    setting_id id;
    setting_origin origin;
    field_claim claim;
    bool is_prime; /* the integers modulo it are meant */
    source value;
    struct setting *next;
} setting;

typedef struct {
    setting *first, *last; /* in the order given */
    source options[SETTING_COUNT];
    span order;          /* the value of the file's line "q = ...", if there is one */
    name_list generator; /* the name that the text gives the field's generator, if any */
    omf_context *ctx;
} settings;

/* The setting with this key, or -1. */
int setting_named(const char *start, const char *end);
/* Gives what follows the settings in the file, or NULL on failure. S starts as zeros. */
const char *settings_read(settings *S, const source *file, const char *const *options);
/* The value is empty, and is to be written from the parent's text and terminated. */
setting *settings_add(settings *S, setting_id id, setting_origin origin, const source *parent);
void settings_clear(settings *S);
/* The first setting of this kind from the given one on, or NULL. */
const setting *find_setting(const setting *from, setting_id id);

// NOLINTBEGIN(bugprone-macro-parentheses)
#define FOR_EACH_SETTING(item, S, id)                                        \
    for (const setting *item = find_setting((S)->first, id); (item) != NULL; \
         (item) = find_setting((item)->next, id))
// NOLINTEND(bugprone-macro-parentheses)

static inline bool settings_has(const settings *S, setting_id id)
{
    return find_setting(S->first, id) != NULL;
}

/* Refuses two settings that contradict each other. */
bool settings_conflict(const setting *a, const setting *b);
/* The names of "gen" or "vars", into an empty list; none if the setting is not given. */
bool settings_names(name_list *names, const settings *S, setting_id id);

/* Makes F_q, or leaves NULL for a number field. Tells the variable in which the modulus was
 * written, if it was. */
bool read_constant_field(ffield **F, name_list *modulus_variable, const settings *S);

#endif
