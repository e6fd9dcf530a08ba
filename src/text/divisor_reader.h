/* What the readers of divisors and of lists of places share. */
#ifndef OMF_TEXT_DIVISOR_READER_H
#define OMF_TEXT_DIVISOR_READER_H

#include "text/expression.h"

typedef struct {
    source *text;
    parser parser;
    divisor_terms *terms;
    vocabulary functions, constants;
    slong width;      /* the homogeneous coordinates of a point */
    double words;     /* held by all the terms */
    bool places_only; /* then 0 is no term */
    bool any_size;    /* of the multiplicities */
} divisor_reader;

/* With a reader, a word that names F_q's generator is none. */
bool find_keyword(term_kind *kind, const char *word, const divisor_reader *R);
/* Whether the bracket here is that of a point. */
bool at_point(const divisor_reader *R);
/* One term, or a bracket of them, with its signs and multipliers. */
bool parse_item(divisor_reader *R);

/* A term is opened, gets its arguments, and is closed with the text that it came from. */
divisor_term *open_term(divisor_reader *R, term_kind kind);
bool parse_argument(divisor_reader *R, divisor_term *term);
bool check_point(const divisor_reader *R, const divisor_term *term, bool projective,
                 const char *at);
bool close_term_at(divisor_reader *R, divisor_term *term, span text);

bool parse_place_list(divisor_reader *R);

#endif
