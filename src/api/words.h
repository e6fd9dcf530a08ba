/* What the entry points for words and for decoding share. */
#ifndef OMF_API_WORDS_H
#define OMF_API_WORDS_H

#include "api/api.h"
#include "text/entries.h"

struct omf_words {
    omf_field *field;
    word_list value;
    row_printer printer;
};

/* Uses the list up, also after a failure. The result may be NULL if it is not wanted. */
omf_status deliver_words(omf_words **result, omf_field *field, word_list *list, omf_context *ctx);

#endif
