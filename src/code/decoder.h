/* Unique decoding and list decoding, by one method.
 *
 * The code is C_L(D, E) of length N, and a codeword f is to agree with the word in a points. The
 * polynomials Q(Z) of degree at most l with coefficients in the L(A - jE) and a zero of
 * multiplicity s at each entry are those of Guruswami and Sudan. Each Q(f) lies in L(A - s
 * Agreements). That space is usually made zero, which costs g in the degree of A. Here A is instead
 * so large that its dimension b is known, and voting.h applies as soon as
 *
 *     (l + 1) s a > N s (s + 1)/2 + deg E l (l + 1)/2,
 *
 * in which the genus has no part. For s = l = 1 that is half the designed distance, and as s grows
 * it is a^2 > N deg E. The votes are taken at one of the points, and go on until they give a Q with
 * Q(f) = 0, whose roots are then found as series there. */
#ifndef OMF_CODE_DECODER_H
#define OMF_CODE_DECODER_H

#include "code/locator.h"

typedef struct {
    slong multiplicity, list;
    slong length, radius; /* the entries that are not erased, and the errors among them */
} strategy;

/* It does not move. All zeros is fit to be cleared. */
typedef struct {
    ag_code code;
    encoder *X;
    slong chosen;         /* the point of the votes */
    fpoly unit;           /* there, as local.h has it */
    sections **multiples; /* of O(iE); that for i = 1 may be the encoder's */
    slong multiple_count;
    slong words;       /* decoded so far */
    locator *shortcut; /* once they repay it */
} decoder;

typedef struct {
    codeword *items;
    slong count;
} codeword_list;

void codeword_list_clear(codeword_list *list);

bool decoder_init(decoder *d, const ag_code *C, omf_context *ctx);
void decoder_clear(decoder *d);
/* The errors that are corrected beside so many erasures; -1 if those are too many. */
slong decoder_radius(const decoder *d, slong erasures);
/* Both initialise their results. Where no codeword is within the radius, these are erased. */
bool decode_words(word_list *codewords, word_list *messages, decoder *d, const word_list *words,
                  omf_context *ctx);
/* All the codewords within the radius, nearest first and then by their entries. */
bool decode_list(word_list *codewords, word_list *messages, decoder *d, word w, slong radius,
                 omf_context *ctx);

/* The cheapest strategy for a radius beyond the unique one; refuses one that is out of reach. */
bool choose_strategy(strategy *S, const decoder *d, slong erasures, slong radius, omf_context *ctx);
/* The greatest radius that has one within the limits, or the unique radius. */
slong greatest_radius(const decoder *d, slong erasures, const omf_context *ctx);
/* Appends the codewords within the radius to an empty list. The decoder is ready for S. */
bool find_codewords(codeword_list *found, const decoder *d, const strategy *S, word w,
                    omf_context *ctx);

#endif
