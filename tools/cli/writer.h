/* The one writer of results. A command describes its result once, as keys, lists and records, and
 * the writer sets it as JSON, as text for people, or as a script. */
#ifndef CLI_WRITER_H
#define CLI_WRITER_H

#include "script.h"

/* A script defines a basis or a matrix and has the other keys as comments; or it defines `result`,
 * which has the keys of JSON. */
typedef enum { AS_TEXT, AS_JSON, AS_LIST_SCRIPT, AS_RESULT_SCRIPT } output_format;

/* How a key of the result is shown where the output is not nested data. */
typedef enum {
    SHOW_LABELLED, /* "key: value" */
    SHOW_BARE,     /* the value alone */
    SHOW_COMMENT,  /* "# key: value" */
    SHOW_NEVER
} visibility;

/* How text sets the members of a list or record. */
typedef enum { ONE_LINE, LINE_EACH } layout;

typedef struct {
    bool is_list;
    layout layout;
    int indent;
    int64_t count;
    const list_syntax *syntax; /* of a basis or matrix in a script */
} group;

enum { MAX_GROUP_DEPTH = 6 };

typedef struct {
    sink *out;
    output_format format;
    const notation *notation; /* of nested data; else NULL */
    bool is_open;             /* whether the notation's result has begun */
    script script;
    visibility visibility;
    group groups[MAX_GROUP_DEPTH];
    int depth;
} writer;

void begin_result(writer *w, sink *out, output_format format);
void begin_script(writer *w, sink *out, output_format format, language target);
/* Whether every key is shown, and alike. */
bool is_data(const writer *w);
/* Names the field of the elements. A script needs this before the first key. */
void define_field(writer *w, omf_field *field, bool constants_only);
void end_result(writer *w);
/* Sets the visibility of the keys that follow. */
void show(writer *w, visibility v);

/* The key is NULL inside a list. */
void put_string(writer *w, const char *key, const char *text);
void put_value(writer *w, const char *key, meaning m, const char *text);
void put_integer(writer *w, const char *key, int64_t value);
void put_boolean(writer *w, const char *key, bool value);
/* Text says the word instead. */
void put_null(writer *w, const char *key, const char *word);
/* Text that is JSON already, such as the digits of a number. */
void put_literal(writer *w, const char *key, const char *json);
/* Lines of text: a list of strings in JSON. */
void put_lines(writer *w, const char *key, const char *lines);

void open_list(writer *w, const char *key, layout l);
void open_record(writer *w, const char *key, layout l);
/* The lists that a script defines; they are shown bare. Elements go in with put_value. */
void open_basis(writer *w);
void open_matrix(writer *w, const char *key, int64_t rows, int64_t columns);
void close_group(writer *w);

/* A row of the matrix: its entries, joined by entry_separator, need no escaping. */
const char *entry_separator(const writer *w);
void put_row(writer *w, const char *entries, size_t length);
/* The same under a key, where there may be no entries. */
void put_entries(writer *w, const char *key, const char *entries);
/* Given by the images of 0, 1, ..., which are destroyed. */
void put_permutation(writer *w, int64_t *images, int64_t count);

#endif
