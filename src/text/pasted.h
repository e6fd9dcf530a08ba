/* Translates what other systems write into our own notation, before any of it is parsed. The forms
 * are listed in forms.c. */
#ifndef OMF_TEXT_PASTED_H
#define OMF_TEXT_PASTED_H

#include "text/settings.h"
#include "text/text.h"

/* Reads declarations, constructors and printed descriptions from this place of the file on. What
 * they say of the field goes to the settings, and the equations to the body, which is derived from
 * the file. */
bool read_script(source *body, settings *S, source *file, const char *at);
/* Adds the settings of a value of q, which is an integer or a field such as GF(9, 'w'). */
bool read_field_name(settings *S, setting_origin origin, const source *s, span text);
/* Adds the settings that constants such as Z(4) and Mod(3, 7) imply. */
bool read_implied_field(settings *S, const source *s);

/* N has the constants and their generator; an equation's variables are not known yet, apart from
 * those that are declared. The result is derived from s. */
bool translate_equations(source *result, const source *s, const notation *N,
                         const name_list *declared);

/* An element, a divisor or a list, in the notation of a field that has been read. */
typedef struct {
    source typed, translated;
    source *text; /* one of the two */
} phrase;

/* It is to be cleared even after a failure. In a divisor, a constant may stand on its own. */
bool phrase_open(phrase *p, const char *what, const char *text, bool is_divisor, const notation *N,
                 omf_context *ctx);
void phrase_clear(phrase *p);

/* The name, such as z4, if the text has Sage's generator of a subfield of F, and its degree; else
 * a degree of 0. */
slong find_sage_generator(span *name, const char *text, bool is_equation, const ffield *F);

#endif
