/* Lists of elements, primes or integers, as people type them and as other systems print them. */
#ifndef OMF_TEXT_LIST_H
#define OMF_TEXT_LIST_H

#include "base/buffer.h"

/* The items as they were typed, in UTF-8, each with its terminator. */
bool split_list(buffer *items, slong *count, const char *text, omf_context *ctx);
/* The bytes of a file as UTF-8, without a byte-order mark and with line feeds. */
bool decode_text(buffer *out, const char *bytes, size_t length, omf_context *ctx);

#endif
