/* The commands and options: the one source of the argument parser, the help and the man page. */
#ifndef CLI_MANUAL_H
#define CLI_MANUAL_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    OPT_AT,
    OPT_COMPLETION,
    OPT_FORM,
    OPT_METHOD,
    OPT_EXPONENTS,
    OPT_PRIMES,
    OPT_FACTORS,
    OPT_GENERATORS,
    OPT_PRECISION,
    OPT_SVG,
    OPT_FAMILY,
    OPT_DEGREE,
    OPT_COUNT,
    OPT_SLOPES,
    OPT_AT_MOST,
    OPT_RANK,
    OPT_PART,
    OPT_DIVISOR,
    OPT_TO,
    OPT_FACTORED,
    OPT_BASE,
    OPT_SEED,
    OPT_SPAN,
    OPT_MAP,
    OPT_BY,
    OPT_KIND,
    OPT_GCD,
    OPT_LCM,
    OPT_VALUATIONS,
    OPT_DIMENSION,
    OPT_COMPACT,
    OPT_ELEMENT,
    OPT_TERMS,
    OPT_G,
    OPT_POINTS,
    OPT_DUAL,
    OPT_SYSTEMATIC,
    OPT_PARAMETERS,
    OPT_BOUND,
    OPT_DISTANCE,
    OPT_PARITY_CHECK,
    OPT_MESSAGE,
    OPT_MESSAGES,
    OPT_WORD,
    OPT_WORDS,
    OPT_LIST,
    OPT_RADIUS,
    OPT_FORMAT,
    OPT_JOBS,
    OPT_RESUME,
    OPT_Q,
    OPT_MODULUS,
    OPT_GEN,
    OPT_VARS,
    OPT_FILE,
    OPT_JSON,
    OPT_OUTPUT,
    OPT_THREADS,
    OPT_LIMIT,
    OPT_TIMEOUT,
    OPT_HELP,
    OPT_VERSION,
    OPTION_COUNT
} option_id;

__extension__ typedef unsigned __int128 option_set;
#define OPTION(name) ((option_set)1 << OPT_##name)
#define FIELD_OPTIONS (OPTION(Q) | OPTION(MODULUS) | OPTION(GEN) | OPTION(VARS))
#define GENERAL_OPTIONS                                                               \
    (OPTION(FILE) | OPTION(JSON) | OPTION(OUTPUT) | OPTION(THREADS) | OPTION(LIMIT) | \
     OPTION(TIMEOUT) | OPTION(HELP) | OPTION(VERSION))

static inline bool in_set(option_set set, option_id option)
{
    return set >> option & 1;
}

typedef enum {
    VALUE_NONE,
    VALUE_TEXT,
    VALUE_LONG_TEXT, /* may be given as @FILE */
    VALUE_CHOICE,    /* one of the words in the option's value name, which '|' separates */
    VALUE_POSITIVE,
    VALUE_SECONDS
} value_kind;

/* In the order of the words in the table. */
typedef enum { FORM_HERMITE, FORM_REDUCED } form_choice;
typedef enum {
    METHOD_QUOTIENTS,
    METHOD_MULTIPLIERS,
    METHOD_MAXMIN,
    METHOD_OKUTSU,
    METHOD_SIMPLIFIED,
    METHOD_ZETA /* the first of those of omf_zeta_method, which follow in its order */
} method_choice;
typedef enum { LANGUAGE_SAGE, LANGUAGE_MAGMA, LANGUAGE_GAP, LANGUAGE_GP } language;

typedef struct {
    const char *name, *alias; /* with their dashes; alias may be NULL */
    value_kind kind;
    const char *value_name;
    const char *description;
    int64_t greatest; /* of a number; 0 for no bound */
    option_set needs_one_of, excludes;
} option_entry;

typedef enum {
    CMD_GENUS,
    CMD_MODEL,
    CMD_BASIS,
    CMD_DECOMPOSE,
    CMD_VERIFY,
    CMD_PLACES,
    CMD_DIVISOR,
    CMD_RR,
    CMD_EQUIVALENT,
    CMD_REDUCE,
    CMD_ORDER,
    CMD_CLASS_GROUP,
    CMD_DIFFERENTIALS,
    CMD_DERIVATIVE,
    CMD_RESIDUE,
    CMD_CARTIER,
    CMD_WEIERSTRASS,
    CMD_FUNCTION,
    CMD_VALUE,
    CMD_EXPAND,
    CMD_GAPS,
    CMD_GONALITY,
    CMD_LINEAR_SYSTEMS,
    CMD_ZETA,
    CMD_MAP,
    CMD_PULLBACK,
    CMD_PUSHFORWARD,
    CMD_AUTOMORPHISMS,
    CMD_ISOMORPHISM,
    CMD_QUOTIENT,
    CMD_IMAGE,
    CMD_HYPERELLIPTIC,
    CMD_EXTEND,
    CMD_CODE,
    CMD_ENCODE,
    CMD_SYNDROME,
    CMD_DECODE,
    CMD_BATCH,
    COMMAND_COUNT
} command_id;

typedef struct {
    const char *name, *summary, *description;
    const char *example; /* a shell command */
    option_set required, optional;
} command_entry;

typedef struct {
    const char *title, *text;
} topic_entry;

extern const option_entry OPTIONS[OPTION_COUNT];
extern const command_entry COMMANDS[COMMAND_COUNT];
extern const topic_entry TOPICS[]; /* ends with a NULL title */
extern const char SUMMARY[], SYNOPSIS[], LIMITS_INTRODUCTION[];

/* Every option that the command accepts. */
option_set options_of(command_id command);

#endif
