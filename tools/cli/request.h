/* A command line, read and checked against the manual. */
#ifndef CLI_REQUEST_H
#define CLI_REQUEST_H

#include "manual.h"
#include "outcome.h"

enum { MAX_LIMITS = 32, MAX_GENERATORS = 64 };

/* The strings are borrowed from the arguments. */
typedef struct {
    command_id command; /* COMMAND_COUNT if there is none, as in "omfield --help" */
    const char *equation;
    option_set given;
    const char *text[OPTION_COUNT];
    int64_t number[OPTION_COUNT]; /* a positive number, the index of a choice, or microseconds */
    int64_t limits[MAX_LIMITS];   /* by the library's index; 0 keeps the default */
    const char *generators[MAX_GENERATORS]; /* the values of --by */
    int generator_count;
} request;

/* The arguments come without the program's name. */
bool read_request(request *r, const char *const *arguments, size_t count, outcome *o);
/* Reads a decimal integer that fills the text. */
bool read_integer(int64_t *value, const char *text);

static inline bool has(const request *r, option_id option)
{
    return in_set(r->given, option);
}

static inline int64_t number_or(const request *r, option_id option, int64_t otherwise)
{
    return has(r, option) ? r->number[option] : otherwise;
}

#endif
