/* Words over F_q as text, with ? for an erasure. */
#ifndef OMF_TEXT_ENTRIES_H
#define OMF_TEXT_ENTRIES_H

#include "code/words.h"
#include "text/text.h"

/* Initialises the words, one from each list. */
bool read_words(word_list *words, const char *const *lists, slong count, slong length,
                const notation *N, omf_context *ctx);
void print_word(buffer *out, word w, slong length, const char *separator, const notation *N);

/* How messages name word i of so many: "the word", or "word 3". */
typedef struct {
    char text[32];
} word_name;

word_name name_word(slong i, slong count);

#endif
