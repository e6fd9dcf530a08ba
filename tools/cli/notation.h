/* How a language writes nested data: JSON, and the `result` of a script. */
#ifndef CLI_NOTATION_H
#define CLI_NOTATION_H

/* JSON and text show them all as strings, and a script builds each in its system. */
typedef enum {
    MEANS_TEXT,
    MEANS_NUMBER,   /* an integer or fraction of any size */
    MEANS_CONSTANT, /* in F_q */
    MEANS_ELEMENT,  /* of the field that the script defines */
    MEANING_COUNT
} meaning;

typedef struct {
    const char *open, *close;
} brackets;

typedef struct {
    brackets result, list, record;
    brackets key;           /* around its name, and before its value */
    const char *after_pair; /* of a key and its value */
    const char *yes, *no, *none;
    brackets values[MEANING_COUNT]; /* but for text */
    brackets word;                  /* constants, joined by commas */
    brackets permutation;           /* the images of 1, 2, ... */
} notation;

#endif
