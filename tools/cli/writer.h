/* The one writer of results. A command describes its result once, as keys, lists and records, and
 * the writer sets it as JSON, as text for people, or as a script. */
#ifndef CLI_WRITER_H
#define CLI_WRITER_H

#include "script.h"

typedef enum { AS_TEXT, AS_JSON, AS_SCRIPT } output_format;

/* How text and scripts show a key of the result. JSON shows them all alike. */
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
    script script;
    visibility visibility;
    group groups[MAX_GROUP_DEPTH];
    int depth;
} writer;

/* For AS_SCRIPT the caller then initialises the script. */
void begin_result(writer *w, sink *out, output_format format);
void end_result(writer *w);
/* Sets the visibility of the keys that follow. */
void show(writer *w, visibility v);

/* The key is NULL inside a list. */
void put_string(writer *w, const char *key, const char *text);
void put_integer(writer *w, const char *key, int64_t value);
void put_boolean(writer *w, const char *key, bool value);
void put_null(writer *w, const char *key);
/* Text that is JSON already, such as the digits of a number. */
void put_literal(writer *w, const char *key, const char *json);
/* Lines of text: a list of strings in JSON. */
void put_lines(writer *w, const char *key, const char *lines);

void open_list(writer *w, const char *key, layout l);
void open_record(writer *w, const char *key, layout l);
/* The lists that a script defines; they are shown bare. Elements go in with put_string. */
void open_basis(writer *w);
void open_matrix(writer *w, int64_t rows, int64_t columns);
void close_group(writer *w);

/* A row of the matrix: its entries, joined by entry_separator, need no escaping. */
const char *entry_separator(const writer *w);
void put_row(writer *w, const char *entries, size_t length);
/* The same under a key, where there may be no entries. */
void put_entries(writer *w, const char *key, const char *entries);

#endif
