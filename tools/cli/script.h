/* The syntax of exported scripts: Sage, Magma, GAP and GP. */
#ifndef CLI_SCRIPT_H
#define CLI_SCRIPT_H

#include "manual.h"
#include "notation.h"
#include "sink.h"

#include <omfield/field.h>

typedef struct {
    const char *open, *before_item, *after_item, *close;
} list_syntax;

/* Templates, in which $p, $m and $f stand for the characteristic, the modulus and the equation,
 * $a, $x and $y for the names of F_q's generator, the base variable and the generator, and $l, $k
 * and $n for the name of a matrix and its numbers of rows and columns. For several equations $f
 * lists them, $v lists the coordinates, $d is their number, and $c and $i are the name and number
 * of the current one. */
typedef struct {
    const char *comment;
    const char *taken_names; /* the one-letter names that a script must not assign */
    bool groups_sums;        /* for a system that fails or is slow on long sums */
    const char *prime_field, *extension_field, *function_field, *number_field;
    const char *ring, *coordinate, *equations; /* instead of the function field, for several */
    list_syntax basis, matrix;
    const char *helpers; /* the functions that the notation calls */
    notation notation;
} dialect;

extern const dialect DIALECTS[];

typedef enum { NAME_GEN, NAME_BASE, NAME_GENERATOR, NAME_COUNT } name_role;

typedef struct {
    const dialect *syntax;
    omf_field *field;
    const char *names[NAME_COUNT]; /* the user's; NULL where the field has none */
    bool renames;                  /* whether the script spells any of them differently */
    const char *matrix_name;
    int64_t rows, columns, coordinate;
} script;

/* The field in which the script works from now on. */
void script_set_field(script *s, omf_field *field);
void script_template(const script *s, sink *out, const char *template);
/* Defines Fq, and unless constants_only also the equation, the field and its variables. */
void script_field(const script *s, sink *out, bool constants_only);
/* The library's text, with names that the language accepts. */
void script_text(const script *s, sink *out, const char *text, size_t length);
void script_expression(const script *s, sink *out, const char *text);

#endif
