/* The notations of other systems, as patterns, and a matcher for them.
 *
 * A pattern is a row of tokens between spaces; the text may have blanks between any two.
 *
 *   Curve|Scheme   one of these; a word of several letters matches in either case, and with
 *                  underscores in it, so EllipticCurve is elliptic_curve too
 *   { ... }        optional
 *   %n %g %y       a name, perhaps quoted: any, that of F_q's generator, that of a field's
 *   %i             digits
 *   %e %v %x       text that may have commas: equations, variables, something without effect
 *   %q %p %k       integers: an order, a prime, and a degree over either
 *   %F %R          a field of constants; that, a ring or a space
 *   %f %m %a ...   other text without commas: a polynomial, a modulus, anything
 */
#ifndef OMF_TEXT_PATTERN_H
#define OMF_TEXT_PATTERN_H

#include "text/settings.h"

typedef enum {
    /* Statements, and their parts. */
    FORM_ASSIGNMENT, /* it may be an equation as well */
    FORM_DEFINITION,
    FORM_FIELD,
    FORM_RING,
    FORM_VARIABLE, /* one more variable of the ring */
    FORM_CURVE,
    FORM_MODEL,     /* a curve that brings its own variable y */
    FORM_QUALIFIED, /* equations with a remark on their field */
    /* Within expressions. */
    FORM_SYNONYM,
    FORM_CONWAY_ROOT,
    FORM_RESIDUE,
    FORM_INDEXED,
    FORM_CALLED,
    FORM_NUMBERED
} form_kind;

typedef struct {
    form_kind kind;
    field_claim claim;
    const char *pattern;
    const char *meaning; /* in our own notation, with the captures */
} pasted_form;

extern const pasted_form PASTED_FORMS[];
extern const size_t PASTED_FORM_COUNT;

#define CAPTURE_LETTERS "abcdefghikmnpqvxyFR"

typedef struct {
    const pasted_form *form;
    span captures[sizeof CAPTURE_LETTERS]; /* with a NULL start where there is none */
    span text;
} match;

static inline span captured(const match *m, char letter)
{
    return m->captures[strchr(CAPTURE_LETTERS, letter) - CAPTURE_LETTERS];
}

static inline bool has_capture(const match *m, char letter)
{
    return captured(m, letter).start != NULL;
}

typedef struct {
    form_kind first, last; /* the kinds to try */
    bool whole;            /* else the form need only begin the text */
    bool (*accepts)(void *data, char letter, span text);
    void *data;
} form_query;

/* Finds the first form that fits, in time linear in the text. */
bool match_form(match *m, span text, const form_query *query);

/* A quick test that is false for the plain polynomials that programs print. */
bool may_be_pasted(const char *text);

#endif
