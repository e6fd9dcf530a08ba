/* Reading and printing: equations, elements and divisors as people write them. */
#ifndef OMF_TEXT_TEXT_H
#define OMF_TEXT_TEXT_H

#include "base/buffer.h"
#include "embedding/embedding.h"

/* Enough work to come that every field of up to 2^16 elements gets its tables. */
enum { CONSTANTS_WORKLOAD = 1 << 17 };

/* The user's notation, and the rings it speaks of. */
typedef struct {
    ring ring;
    ffield *constants; /* F_q, owned; NULL over Z */
    char *base;        /* the variable of F_q[x]; NULL over Z */
    char *generator;   /* the variable of the equation over the base ring */
    char *gen;         /* the generator of F_q; NULL where q is prime */
    /* For several equations; else NULL. The generator is then that of the model. */
    char **coordinates;
    slong coordinate_count;
    embedding *embedding; /* owned; NULL while the equations are being read */
    char *homogeniser;    /* the third variable of one projective equation; else NULL */
} notation;

void notation_clear(notation *N);
/* The first of the letters that names nothing yet, or else the first with an index; to be released
 * with flint_free. */
char *free_name(const char *letters, const notation *N);

/* A view in which polynomials are in the model's base variable and generator. */
static inline notation model_notation(const notation *N)
{
    return (notation){N->ring, N->constants, N->base, N->generator, .gen = N->gen};
}

/* Reads a curve file or an equation, with the options of omf_field_parse. f is the numerator of
 * the equation in lowest terms, and has positive degree in the generator. Several equations go to
 * the system instead, and their coordinates to N. All three start as zeros. */
bool read_equation(notation *N, rpoly *f, equations *system, const char *bytes, size_t length,
                   const char *const *options, omf_context *ctx);
/* A rational function of the variables, for function_reduce. */
bool read_fraction(fraction *a, const char *text, const notation *N, omf_context *ctx);
/* Appends the images in a map, likewise, and tells whether colons part them. */
bool read_map(fraction **images, slong *count, bool *projective, const char *text,
              const notation *N, omf_context *ctx);
/* "inf" (curves only), or an element of the base ring: nonzero, normalised, not tested for
 * primality. */
bool read_prime(relem *prime, bool *infinite, const char *text, const notation *N,
                omf_context *ctx);
/* The same from an element of the model, where 1/x is infinity. */
bool prime_of_element(relem *prime, bool *infinite, const fraction *a, const notation *N,
                      omf_context *ctx);

typedef enum {
    TERM_POINT,     /* two arguments (a,b) or three (a:b:c), not all zero; each has den = 1 and a
                       numerator that is a constant of F_q */
    TERM_INFINITY,  /* inf */
    TERM_PLACE,     /* Place(g1, g2, ...) */
    TERM_PRINCIPAL, /* div(g) */
    TERM_ZEROS,
    TERM_POLES,
    TERM_CANONICAL /* K */
} term_kind;

typedef struct {
    term_kind kind;
    fmpz multiplicity; /* within the limit; brackets are multiplied out, and it may be 0 */
    fraction *arguments;
    slong argument_count;
    char *source; /* the term as written, shortened, for messages */
} divisor_term;

/* The terms of a divisor in the order written; "0" has none. All zeros is the empty list. */
typedef struct {
    divisor_term *items;
    slong count;
} divisor_terms;

bool read_divisor(divisor_terms *terms, const char *text, const notation *N, omf_context *ctx);
/* The same, without the limit on multiplicities. */
bool read_long_divisor(divisor_terms *terms, const char *text, const notation *N, omf_context *ctx);
/* The terms of a list of places, in any of the forms of omf_places_parse. */
bool read_places(divisor_terms *terms, const char *text, const notation *N, omf_context *ctx);
void divisor_terms_clear(divisor_terms *terms, const ring *A);

/* Printers append text that Sage, Magma, GAP and GP read as it stands, highest terms first. */
/* An element of F_q, such as "a^2 + 2"; gen may be NULL where q is prime. */
void print_constant(buffer *out, const ulong *c, const ffield *F, const char *gen);
void print_fpoly(buffer *out, const fpoly *a, const char *variable, const ffield *F,
                 const char *gen);
void print_relem(buffer *out, const relem *a, const notation *N);
void print_rpoly(buffer *out, const rpoly *a, const notation *N);
/* "y^2", "x^3/2", "y/x^2", "(y^2 + (a + 1)*x)/(x^3 + 1)": brackets only where they are needed. */
void print_fraction(buffer *out, const fraction *a, const notation *N);

/* For several equations. A constant denominator is left out of one. */
void print_mvpoly(buffer *out, const mvpoly *a, const notation *N);
void print_equation(buffer *out, const mvfraction *a, const notation *N);

#endif
