/* Between messages, functions and codewords, without the generator matrix.
 *
 * A function is a row of polynomials in x, one for each generator of L(E), where E is G or the
 * divisor of residues.h. A message is the row that the generator matrix takes to the codeword. */
#ifndef OMF_CODE_ENCODER_H
#define OMF_CODE_ENCODER_H

#include "code/code.h"
#include "code/sections.h"
#include "code/words.h"
#include "gf/packed.h"

typedef struct encoder {
    const ag_code *code;
    const ffield *F;
    ff_packing *packing;
    bool trivial; /* the matrix is empty or the identity, and the rest is left out */
    divisor *E;
    sections basis, constants;
    ulong *factors, *inverses; /* from values to entries and back; NULL if they are all 1 */
    slong *places;             /* of a message's entries: in the word if the matrix is in echelon
                                  form, else in the function */
} encoder;

/* It stays with the code, which does not move from then on. NULL on failure. */
encoder *code_encoder(ag_code *C, omf_context *ctx);
void encoder_free(encoder *X);

/* The first columns of full rank, for a space with these values. */
bool information_set(slong *columns, const sections *S, const place_list *points, const ffield *F,
                     omf_context *ctx);

/* A codeword with its message. All zeros is fit to be cleared. */
typedef struct {
    ulong *entries, *message;
} codeword;

void codeword_init(codeword *c, const encoder *X);
void codeword_clear(codeword *c);

/* The rest change nothing in the encoder, so threads may share it. */
void encode_function(codeword *c, const encoder *X, const prow *f);
/* The values that the entries of a word stand for, in a vector for flint_free. */
ulong *word_values(word w, const encoder *X);
/* A codeword that has the entries that are not erased. False if there is none, or on failure. */
bool complete_word(codeword *c, const encoder *X, word w, omf_context *ctx);

/* Each initialises its result, and takes words of the right length without erasures. The message
 * of a word that is not found to be a codeword is erased. */
bool code_encode(word_list *codewords, ag_code *C, const word_list *messages, omf_context *ctx);
bool code_messages(word_list *messages, bool *found, ag_code *C, const word_list *words,
                   omf_context *ctx);
bool code_syndromes(word_list *syndromes, ag_code *C, const word_list *words, omf_context *ctx);

#endif
