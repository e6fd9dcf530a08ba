/* Words over F_q, in which entries may be erased. */
#ifndef OMF_CODE_WORDS_H
#define OMF_CODE_WORDS_H

#include "poly/matrix.h"

/* A view. An erased entry is zero. */
typedef struct {
    const ulong *entries;
    const bool *erased; /* may be NULL */
} word;

/* Words of one length, as rows. All zeros is fit to be cleared. */
typedef struct {
    fmatrix matrix;
    bool *erased;
} word_list;

static inline bool word_is_erased(word w, slong position)
{
    return w.erased != NULL && w.erased[position];
}

static inline word word_at(const word_list *list, slong i, const ffield *F)
{
    return (word){fmatrix_at(&list->matrix, i, 0, F), list->erased + i * list->matrix.columns};
}

/* Zero words, under the limit on output; false, with the list empty, if they are past it. */
bool word_list_init(word_list *list, slong count, slong length, const ffield *F, omf_context *ctx);
void word_list_clear(word_list *list);
/* Erases all entries of word i, which is how a word is shown to be missing. */
void word_list_erase(word_list *list, slong i, const ffield *F);

slong word_erasures(word w, slong length);
/* The number of entries of w that are neither erased nor those of the vector. */
slong word_distance(word w, const ulong *vector, slong length, const ffield *F);

#endif
