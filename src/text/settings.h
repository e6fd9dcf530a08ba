/* The field and the names, from options and from the first lines of a curve file. */
#ifndef OMF_TEXT_SETTINGS_H
#define OMF_TEXT_SETTINGS_H

#include "gf/field.h"
#include "text/names.h"

typedef enum { SETTING_Q, SETTING_MODULUS, SETTING_GEN, SETTING_VARS, SETTING_COUNT } setting_id;
enum { FROM_OPTION, FROM_FILE, ORIGIN_COUNT };

/* Terminated plain text; at is NULL if the setting is not given. */
typedef struct {
    const source *source;
    const char *at;
} setting;

typedef struct {
    setting given[SETTING_COUNT][ORIGIN_COUNT];
    source options[SETTING_COUNT];
    const char *equation; /* what follows the settings in the file */
    omf_context *ctx;
} settings;

/* Ends each setting in the file's plain text with a terminator. S starts as zeros. */
bool settings_read(settings *S, source *file, const char *const *options);
void settings_clear(settings *S);
bool settings_has(const settings *S, setting_id id);
/* Refuses an option that contradicts the file. */
bool settings_conflict(const settings *S, setting_id id);
/* The names of "gen" or "vars"; none if the setting is not given. */
bool settings_names(name_list *names, const settings *S, setting_id id);

/* Makes F_q, and tells the variable in which the modulus was written, if it was. */
bool read_constant_field(ffield **F, name_list *modulus_variable, const settings *S);

#endif
