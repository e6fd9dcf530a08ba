/* Expressions are parsed into nodes and only then expanded, so that a syntax error or an excessive
 * size anywhere in the text is found before any heavy work. */
#ifndef OMF_TEXT_EXPRESSION_H
#define OMF_TEXT_EXPRESSION_H

#include "text/arithmetic.h"
#include "text/names.h"
#include "text/text.h"

/* In the place of the children of a factor that is no sum. */
enum { LEAF_NUMBER = 0, LEAF_COORDINATE = -1 };

/* Nodes are stored in prefix order. A term is one monomial times its factors, which are sums, long
 * numbers and the coordinates of several equations; so a term of an expanded polynomial is a single
 * node. The lowest powers of the variables in a sum are moved out to the term around it, so no sum
 * has negative exponents. */
typedef struct {
    const char *at;
    slong children;          /* the terms of a sum, the factors of a term; or the kind of a leaf */
    slong power;             /* of a factor; in a term, that of F_q's generator */
    slong coefficient;       /* of a term; the index of a coordinate */
    int32_t base, generator; /* the exponents of a term; the lowest ones of a sum */
} node;

typedef struct {
    const source *source;
    omf_context *ctx;
    const char *at; /* never at a blank */
    const ring *ring;
    const vocabulary *vocabulary; /* NULL where only integers may stand */
    embedding *embedding;         /* whose coordinates the vocabulary has, if any */
    slong depth;
    node *nodes;
    slong count, capacity;
} parser;

/* What parsing foresees of an expression. */
typedef struct {
    slong root;
    extent num, den;                    /* without the lowest powers */
    slong lowest[ROLE_HOMOGENISER + 1]; /* these add up to the degree of a homogeneous sum */
} outline;

parser parser_new(const source *s, const char *at, const ring *A, const vocabulary *V);
void parser_clear(parser *P);
vocabulary notation_vocabulary(const notation *N);
/* For the elements of a field. V is filled in, and outlives the parser. */
parser parser_of_notation(const source *s, const char *at, vocabulary *V, const notation *N);

static inline void parser_advance(parser *P, size_t length)
{
    P->at = skip_blanks(P->at + length);
}

static inline bool parser_accept(parser *P, char c)
{
    if (*P->at != c)
        return false;
    parser_advance(P, 1);
    return true;
}

static inline bool is_opening(char c)
{
    return c == '(' || c == '[' || c == '{';
}

/* Steps over digits. The value is -1 if they are too many for a word. */
static inline const char *scan_number(slong *value, const char *start)
{
    enum { SHORT_DIGITS = 18 };
    const char *at = start;
    ulong n = 0;
    for (; is_digit(*at); at++)
        n = 10 * n + (ulong)(*at - '0');
    *value = at - start <= SHORT_DIGITS ? (slong)n : -1;
    return at;
}

/* Steps into the bracket or the exponent here, one level deeper. */
bool parser_descend(parser *P);
/* Steps out of the bracket that was opened at that place. */
bool parser_close(parser *P, const char *opening);
/* Reads any run of signs, and negates *sign for each minus. */
bool parser_signs(parser *P, slong *sign);
/* Refuses what is here, in favour of what was expected. */
bool parser_unexpected(const parser *P, const char *expected);
/* Succeeds if nothing is left but a final semicolon or full stop. */
bool parser_finish(parser *P);

/* Parses a sum; as an equation it may have two sides. */
bool parse_sum(parser *P, outline *sum, bool equation);
/* Parses one factor with its power, as a sum of one term. */
bool parse_lone_factor(parser *P, outline *sum);
/* Expands what was parsed last and drops its nodes. The denominator is normalised. */
bool evaluate(fraction *value, parser *P, const outline *sum);
/* The same for a vocabulary with coordinates. */
bool evaluate_terms(mvfraction *value, parser *P, const outline *sum, const mvring *R);
/* The value in F_q of a leaf that is no coordinate. */
void leaf_constant(ulong *c, const node *leaf, const parser *P);

static inline slong terms_words(const mvpoly *a, const mvring *R)
{
    return a->length * (R->F->words + (R->variables + 1) / 2);
}

/* Parses and expands a sum. */
bool parse_value(fraction *value, parser *P);
/* The same for all the text that is left; it clears the parser. */
bool parse_to_end(fraction *value, parser *P);

/* An integer, and how much of it is allowed. */
typedef struct {
    const char *what;
    limit_id limit; /* named if the integer has more than max_bits bits */
    double max_bits;
} integer_kind;

/* Reads an expression without names: a whole sum, or else one number or bracket with its power. */
bool parse_integer(fmpz_t n, parser *P, const integer_kind *kind, bool whole_sum);
/* The same for one power below 2^62. */
bool parse_small_integer(slong *n, parser *P, const char *what, limit_id limit);

#endif
