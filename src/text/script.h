/* What the reader of statements shares with that of their fields and rings. */
#ifndef OMF_TEXT_SCRIPT_H
#define OMF_TEXT_SCRIPT_H

#include "text/pattern.h"

typedef enum {
    STATEMENT_PLAIN,    /* equations in our own notation */
    STATEMENT_DOUBTFUL, /* "f = ...": a definition if a pasted form uses it, else plain */
    STATEMENT_VALUE,
    STATEMENT_FIELD,
    STATEMENT_RING,
    STATEMENT_CURVE
} statement_kind;

typedef struct {
    statement_kind kind;
    span text, name, value;
    match *curve;
    span variable, renamed; /* a ring's variable, and its name in the extension */
    slong named_before;     /* one more than the index of the last earlier statement with a name */
    bool used;
} statement;

typedef struct {
    const source *source;
    settings *settings;
    setting_origin origin;
    statement *statements;
    slong count;
    name_list variables; /* of the last ring */
    int depth;           /* of forms within forms */
} script;

/* The last statement before the given one that defines the name, or NULL. */
statement *find_definition(const script *C, span name, slong before);
/* Appends the text, with the definitions before the given statement written out. */
bool write_expanded(source *out, script *C, span text, slong before);

bool match_statement(match *m, script *C, span text, form_kind first, form_kind last);
/* Notes what a form says of the field and the variables. names are those that an assignment gives
 * to the generators, if any. */
bool declare(script *C, const match *m, span names);
/* Leaves the list empty unless the text is names, with any quotes and brackets. */
bool read_declared_names(name_list *list, const source *s, span text);

#endif
