/* Finds the items of a list in plain text. What is only dressing is overwritten with blanks, so
 * that every place still traces back to what the user typed. */
#ifndef OMF_TEXT_LAYOUT_H
#define OMF_TEXT_LAYOUT_H

#include "text/source.h"

void source_blank(source *s, const char *start, const char *end);
/* The bracket that closes the one here, or NULL. */
const char *closing_bracket(const char *opening);
/* The first of the characters that stands outside all brackets, else the end of the text or of the
 * enclosing bracket. */
const char *find_outside_brackets(const char *at, const char *characters);

/* Blanks the brackets or the ideal(...) around all the text; false if there are none. */
bool unwrap_list(source *s, const char *at);
/* Writes a comma for each line break that ends an equation, and counts the equations. A line that
 * starts with a minus sign goes on with the last one, unless lines are known to be equations. */
bool separate_equations(slong *count, source *s, const char *at, bool by_lines);

#endif
