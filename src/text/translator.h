/* What the translations of names and of constants within expressions share. */
#ifndef OMF_TEXT_TRANSLATOR_H
#define OMF_TEXT_TRANSLATOR_H

#include "text/pasted.h"
#include "text/pattern.h"

enum { REMEMBERED_MODULI = 2 }; /* GP's Mod(Mod(1, 3)*t, ...) has two */

typedef struct {
    const source *source;
    const notation *N;
    const name_list *declared; /* for an equation; NULL once the field has its names */
    bool is_divisor;
    span sage_name; /* such as z4, if it is a constant here */
    slong sage_degree;
    name_list constant_prefixes, variable_prefixes; /* the F of F.1, and the R of R.1 */
    ulong *conway_root;
    span last_order; /* of the last Z(...), and its value in our notation */
    buffer last_root;
    span moduli[REMEMBERED_MODULI]; /* that are known to vanish */
    const char
        *after_summand; /* past the sign after the last Z(...) that was a summand on its own */
    slong steps;
} translator;

/* Appends the text in our own notation. */
bool translate(source *out, translator *T, span text);

bool translate_conway_root(source *out, translator *T, const match *m);
bool translate_sage_generator(source *out, translator *T, span word);
/* Whether the m of Mod(a, m) is zero in the field. */
bool check_residue(translator *T, const match *m);

/* For x[1], x(1) and R.1. False without a failure if the text is to stay as it is. */
bool translate_indexed(source *out, translator *T, const match *m);
/* Whether the word is a variable, or F_q's generator. */
bool is_known_name(const translator *T, span word);
/* Whether any word of the text is a variable of the field. */
bool mentions_variable(const translator *T);

#endif
