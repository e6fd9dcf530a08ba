/* Finds the items of a list in plain text. What is only dressing is overwritten with blanks, so
 * that every place still traces back to what the user typed. */
#ifndef OMF_TEXT_LAYOUT_H
#define OMF_TEXT_LAYOUT_H

#include "text/source.h"

void source_overwrite(source *s, const char *at, char c);
void source_blank(source *s, const char *start, const char *end);
/* Blanks "sage:", "gap>", GP's "%1 =" and their like at the starts of lines. */
void blank_prompts(source *s, const char *at);
/* Without blanks around it, and without a final semicolon or full stop. */
span without_ending(span text);
/* Bounds the depth of brackets, and with it the time spent on finding where they close. */
bool check_nesting(const source *s, const char *at);
/* The bracket that closes the one here, or NULL. */
const char *closing_bracket(const char *opening);
/* The first of the characters that stands outside all brackets, else the end of the text or of the
 * enclosing bracket. */
const char *find_outside_brackets(const char *at, const char *characters);

/* Blanks what is no part of the items of a list: a prompt, a label such as "P :=", Excel's line
 * "sep=;" and quotes. */
bool undress_list(source *s);
/* The bracket that closes the one here, if nothing follows but an ending or GP's ~; else NULL. */
const char *list_bracket(const char *opening);
/* Whether the blank here stands between two operands, as in "1 x" or "1 -x". */
bool parts_operands(const char *blank);
/* Blanks the brackets or the ideal(...) around all the text; false if there are none. */
bool unwrap_list(source *s, const char *at);
/* Writes a comma for each line break that ends an equation, and counts the equations. A line that
 * starts with a minus sign goes on with the last one, unless lines are known to be equations. */
bool separate_equations(slong *count, source *s, const char *at, bool by_lines);

#endif
